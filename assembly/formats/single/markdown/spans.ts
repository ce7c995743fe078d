// Writes a passage whose bytes have been given their roles.
import { Char, byteAt, findByte, isDigit, isSpace } from "../../../base/ascii";
import { Snippet } from "../../../base/snippets";
import { characterTraits, isPartOfWord, toLowerCase } from "../../../base/unicode";
import { decodeSequence, sequenceBytes } from "../../../base/utf8";
import { schemeEnd } from "./angles";
import { readInlines } from "./inlines";
import { runEnd } from "./line";
import { readLinkTail, writeDestination } from "./links";
import { PASSAGE, ROLES } from "./memory";
import {
  endValueAndTag,
  isMuted,
  writeByte,
  writeCharacter,
  writeEndTag,
  writeMark,
  writeSnippet,
  writeStartTag,
} from "./output";
import { Manner, sourceOf, writePassage } from "./passage";
import { Role, roleAt } from "./roles";

/** Where the role that closes the one at `at` is. */
function findClose(at: usize, end: usize): usize {
  const role = roleAt(at);
  for (let open = 1; ++at < end && (open += i32(roleAt(at) == role) - i32(roleAt(at) == role + 1)) > 0;);
  return at;
}

function roleRunEnd(at: usize, end: usize): usize {
  return runEnd(at + ROLES - PASSAGE, end + ROLES - PASSAGE) - ROLES + PASSAGE;
}

/** An id as GitHub makes it: in lower case, with hyphens for spaces and no other signs. It needs no roles if `isPlain`. */
export function writeName(at: usize, end: usize, isPlain: bool): void {
  for (let bytes: u32 = 0; at < end; at += bytes) {
    const character = decodeSequence(at, (bytes = sequenceBytes(byteAt(at))));
    if (!isPlain && roleAt(at) != Role.Text) continue;
    if (isSpace(character) || character == Char.Minus) writeByte(Char.Minus);
    else if (character == Char.Underscore || isDigit(character) || isPartOfWord(characterTraits(character)))
      writeCharacter(toLowerCase(character));
  }
}

function writePicture(at: usize, end: usize): usize {
  const close = findClose(at, end);
  readLinkTail(at + 1, close, end);
  writeMark(sourceOf(at));
  writeSnippet(Snippet.PictureAt);
  writeDestination();
  writeSnippet(Snippet.Description);
  for (; at < close; at = roleRunEnd(at, close)) {
    const isWords = roleAt(at) == Role.Text || (roleAt(at) == Role.Html && byteAt(at) == Char.Ampersand);
    if (isWords) writePassage(at, roleRunEnd(at, close), Manner.Value);
  }
  endValueAndTag();
  return close + 1;
}

function openLink(at: usize, end: usize): void {
  const role = roleAt(at);
  const close = findClose(at, end);
  if (role == Role.Footnote) writeStartTag(Snippet.Superscript, sourceOf(at));
  writeMark(sourceOf(at));
  writeSnippet(Snippet.LinkTo);
  if (role == Role.Link) {
    readLinkTail(at, close, end);
    writeDestination();
  } else if (role == Role.Footnote) {
    writeByte(Char.Hash);
    writeSnippet(Snippet.FootnoteName);
    writeName(at, close, true);
  } else {
    if (schemeEnd(at, close) == at)
      writeSnippet(findByte(at, close, Char.At) < close ? Snippet.MailScheme : Snippet.WebScheme);
    writePassage(at, close + 1, Manner.Value);
  }
  endValueAndTag();
}

function writeMarker(at: usize, end: usize): void {
  const role = roleAt(at);
  const closes = (role & 1) != 0;
  if (role == Role.Break) return writeStartTag(Snippet.Break, sourceOf(at));
  if (role >= Role.Link && !closes) openLink(at, end);
  if (role >= Role.Address) writePassage(at, at + 1, Manner.Text);
  if (role >= Role.Link && closes) writeEndTag(Snippet.Anchor);
  if (role == Role.Footnote + 1) writeEndTag(Snippet.Superscript);
  if (role >= Role.Link) return;
  const name = role >= Role.Code ? Snippet.Code : Snippet.Emphasis + (role - Role.Emphasis) / 2;
  if (closes) writeEndTag(name);
  else writeStartTag(name, sourceOf(at));
}

export function writeSpans(at: usize, end: usize): void {
  while (at < end) {
    const role = roleAt(at);
    const stop = role <= Role.Html ? roleRunEnd(at, end) : role == Role.Picture ? writePicture(at, end) : at + 1;
    if (role == Role.Text || role == Role.Html) writePassage(at, stop, role == Role.Text ? Manner.Text : Manner.Html);
    else if (role != Role.Hidden && role != Role.Picture) writeMarker(at, end);
    at = stop;
  }
}

export function writeInlines(at: usize, end: usize): void {
  if (isMuted() || at >= end) return;
  readInlines(at, end);
  writeSpans(at, end);
}
