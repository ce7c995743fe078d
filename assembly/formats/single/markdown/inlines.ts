// Gives each byte of a passage its role: code, links, emphasis and the rest (CommonMark 6, with GitHub's additions).
import {
  Char,
  byteAt,
  findByte,
  hexValue,
  isAsciiPunctuation,
  isLetter,
  isSpace,
  skipSpace,
  skipWord,
  trimEnd,
} from "../../../base/ascii";
import { NAME_SEED, hashExact } from "../../../base/hash";
import { pollInput } from "../../../imports";
import { MAX_NAME_BYTES } from "../../../limits";
import { isHtmlEntity } from "../../../markup/entities";
import { findAddressEnd, findBareAddressEnd, findHtmlEnd } from "./angles";
import { addDelimiter, addRun, delimiterAt, delimiters, settleEmphasis } from "./emphasis";
import { runEnd } from "./line";
import { findLabelEnd, isDefined, readLinkTail } from "./links";
import { Role, giveMarker, giveRole, roleAt } from "./roles";

const BACKTICK: i32 = 0x60;

function readCode(at: usize, end: usize): usize {
  const start = runEnd(at, end);
  for (let close = start; (close = findByte(close, end, BACKTICK)) < end; close = runEnd(close, end)) {
    const stop = runEnd(close, end);
    if (stop - close != start - at) continue;
    const isPadded = isSpace(byteAt(start)) && isSpace(byteAt(close - 1)) && skipSpace(start, close) < close;
    giveMarker(at, start + usize(isPadded), Role.Code);
    giveMarker(close - usize(isPadded), stop, Role.Code + 1);
    return stop;
  }
  return start;
}

function takeAddress(at: usize, end: usize): usize {
  giveRole(at, at + 1, Role.Address);
  giveRole(end - 1, end, Role.Address + 1);
  return end;
}

function readAngle(at: usize, end: usize): usize {
  const close = findAddressEnd(at, end);
  if (close != 0) {
    giveRole(at, at + 1, Role.Hidden);
    giveRole(close, close + 1, Role.Hidden);
    return takeAddress(at + 1, close) + 1;
  }
  const stop = findHtmlEnd(at, end);
  if (stop != 0) giveRole(at, stop, Role.Html);
  return max(stop, at + 1);
}

function readEntity(at: usize, end: usize): usize {
  const stop = findByte(at, min<usize>(end, at + MAX_NAME_BYTES), Char.Semicolon);
  const isNumber =
    byteAt(at + 1) == Char.Hash && stop - at <= 9 && hexValue(byteAt(stop - 1)) >= 0 && skipWord(at, stop) == stop;
  if (stop == end || byteAt(stop) != Char.Semicolon) return at + 1;
  if (!isNumber && !isHtmlEntity(hashExact(NAME_SEED, at + 1, stop))) return at + 1;
  giveRole(at, stop + 1, Role.Html);
  return stop + 1;
}

function readOpenBracket(at: usize, end: usize): usize {
  const close = byteAt(at + 1) == Char.Caret ? findLabelEnd(at, end) : 0;
  if (close == 0 || !isDefined(at + 1, close)) {
    addDelimiter(at, at + 1, true, false);
    return at + 1;
  }
  giveMarker(at, at + 2, Role.Footnote);
  giveMarker(close, close + 1, Role.Footnote + 1);
  return close + 1;
}

/** The index of the last bracket that is still open, or -1. */
function findOpenBracket(): i32 {
  let index: i32 = delimiters.count;
  while (--index >= 0 && delimiterAt(index).byte != Char.OpenBracket && delimiterAt(index).byte != Char.Bang);
  return index;
}

function readCloseBracket(at: usize, end: usize): usize {
  const index = findOpenBracket();
  if (index < 0) return at + 1;
  const opener = delimiterAt(index);
  const isPicture = opener.byte == Char.Bang;
  const stop = opener.mayOpen ? readLinkTail(opener.at + usize(isPicture), at, end) : 0;
  opener.byte = 0;
  if (stop == 0) return at + 1;
  const role = isPicture ? Role.Picture : Role.Link;
  // An address inside a link is only its text.
  for (let inner = opener.at; inner < at; inner++)
    if (roleAt(inner) >= Role.Address) giveRole(inner, inner + 1, Role.Text);
  giveMarker(opener.at, opener.at + 1 + usize(isPicture), role);
  giveMarker(at, stop, role + 1);
  settleEmphasis(index);
  for (let outer = 0; outer < index && !isPicture; outer++)
    if (delimiterAt(outer).byte == Char.OpenBracket) delimiterAt(outer).mayOpen = false;
  return stop;
}

function readBackslash(at: usize, end: usize): usize {
  const next = at + 1 < end ? byteAt(at + 1) : 0;
  if (next == Char.LineFeed || next == Char.Return) giveMarker(at, at + 2, Role.Break);
  else if (isAsciiPunctuation(next)) giveRole(at, at + 1, Role.Hidden);
  else return at + 1;
  return at + 2;
}

function readLineEnd(at: usize, start: usize): usize {
  const isHard = at >= start + 2 && byteAt(at - 1) == Char.Space && byteAt(at - 2) == Char.Space;
  if (isHard) giveMarker(trimEnd(start, at), at + 1, Role.Break);
  return at + 1;
}

/** For a ":" or a ".", which may follow the start of a bare address. Inside brackets, one would take the "]" too. */
function readBareAddress(at: usize, start: usize, end: usize): usize {
  let word = at;
  while (word > start && at - word < 6 && isLetter(byteAt(word - 1)) && roleAt(word - 1) == Role.Text) word--;
  const stop = at - word >= 3 && at - word <= 5 && findOpenBracket() < 0 ? findBareAddressEnd(word, end) : 0;
  return stop > at ? takeAddress(word, stop) : at + 1;
}

function readSign(at: usize, start: usize, end: usize): usize {
  switch (byteAt(at)) {
    case Char.Backslash:
      return readBackslash(at, end);
    case BACKTICK:
      return readCode(at, end);
    case Char.Less:
      return readAngle(at, end);
    case Char.Ampersand:
      return readEntity(at, end);
    case Char.Bang:
      if (at + 1 == end || byteAt(at + 1) != Char.OpenBracket || byteAt(at + 2) == Char.Caret) return at + 1;
      addDelimiter(at, at + 2, true, false);
      return at + 2;
    case Char.OpenBracket:
      return readOpenBracket(at, end);
    case Char.CloseBracket:
      return readCloseBracket(at, end);
    case Char.Star:
    case Char.Underscore:
    case Char.Tilde:
      return addRun(at, start, end);
    case Char.LineFeed:
    case Char.Return:
      return readLineEnd(at, start);
    case Char.Colon:
    case Char.Dot:
      return isSpace(byteAt(at + 1)) ? at + 1 : readBareAddress(at, start, end);
    default:
      return at + 1;
  }
}

/** Where the first byte that is no letter and no space is, or `end`. */
function findSign(at: usize, end: usize): usize {
  while (at < end && (isLetter(byteAt(at)) || byteAt(at) == Char.Space || byteAt(at) >= 0x80)) at++;
  return at;
}

export function readInlines(start: usize, end: usize): void {
  giveRole(start, end, Role.Text);
  delimiters.count = 0;
  for (let at = start; (at = findSign(at, end)) < end; pollInput()) at = readSign(at, start, end);
  settleEmphasis(0);
}
