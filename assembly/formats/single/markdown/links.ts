// Where links lead: destinations in brackets, references, and the definitions that those name (CommonMark 4.7 and 6.3).
import { nextCachedAddress, readAtAddress } from "../../../archive/spans";
import {
  Char,
  byteAt,
  findEither,
  isAsciiPunctuation,
  isQuote,
  isSpace,
  skipSpace,
  trimEnd,
} from "../../../base/ascii";
import { KEY_SEED, keyStep } from "../../../base/hash";
import { NONE } from "../../../base/record";
import { toLowerCase } from "../../../base/unicode";
import { decodeSequence, sequenceBytes } from "../../../base/utf8";
import { book } from "../../../cache/header";
import { MAX_PACKAGE_RECORDS } from "../../../limits";
import { addPair, findValue } from "../../../store/lookup";
import { RECORDS, RECORD_BYTES, Slot } from "./memory";
import { flushOutput, isMuted, mute, writeByte } from "./output";
import { Manner, writePassage } from "./passage";


@unmanaged
class Destination {
  /** In the passage, unless it has an address. */
  at: usize;
  end: usize;
  /** Where a definition's is in File.Strings, as a value with its closing quote; or NONE. */
  address: u32;
  definitionCount: u32;
}

const MOST_LABEL_BYTES: u32 = 999;
const MOST_OPEN_PARENTHESES: i32 = 32;

const destination = changetype<Destination>(RECORDS + Slot.Destination * RECORD_BYTES);

/** Labels match whatever their case and spacing. */
export function labelKey(at: usize, end: usize): u64 {
  let key = KEY_SEED;
  for (end = trimEnd((at = skipSpace(at, end)), end); at < end;) {
    const isGap = isSpace(byteAt(at));
    const bytes = sequenceBytes(byteAt(at));
    key = keyStep(key, isGap ? Char.Space : toLowerCase(decodeSequence(at, bytes)));
    at = isGap ? skipSpace(at, end) : at + bytes;
  }
  return key;
}

/** Where the first of two bytes that has no backslash before it is, or `end`. */
export function findUnescaped(at: usize, end: usize, one: i32, other: i32): usize {
  while (at < end && byteAt(at) != one && byteAt(at) != other) at += byteAt(at) == Char.Backslash ? 2 : 1;
  return min(at, end);
}

/** For a "[". Returns where the "]" is, or 0. */
export function findLabelEnd(at: usize, end: usize): usize {
  const stop = findUnescaped(at + 1, min<usize>(end, at + MOST_LABEL_BYTES + 2), Char.CloseBracket, Char.OpenBracket);
  return stop < end && byteAt(stop) == Char.CloseBracket ? stop : 0;
}

/** Returns where it ends, or 0. */
function readDestination(at: usize, end: usize): usize {
  destination.address = NONE;
  if (at < end && byteAt(at) == Char.Less) {
    destination.end = findUnescaped((destination.at = at + 1), end, Char.Greater, Char.Less);
    return destination.end < end && byteAt(destination.end) == Char.Greater ? destination.end + 1 : 0;
  }
  let open = 0;
  for (destination.at = at; at < end && !isSpace(byteAt(at)) && open <= MOST_OPEN_PARENTHESES; at++) {
    if (byteAt(at) == Char.CloseParen && open == 0) break;
    open += i32(byteAt(at) == Char.OpenParen) - i32(byteAt(at) == Char.CloseParen);
    if (byteAt(at) == Char.Backslash && at + 1 < end && isAsciiPunctuation(byteAt(at + 1))) at++;
  }
  return open == 0 ? (destination.end = at) : 0;
}

/** Passes space and then a title. Returns `at` if there is none. */
function skipTitle(at: usize, end: usize): usize {
  const start = skipSpace(at, end);
  const opening = start > at && start < end ? byteAt(start) : 0;
  if (!isQuote(opening) && opening != Char.OpenParen) return at;
  const closing = isQuote(opening) ? opening : Char.CloseParen;
  const stop = findUnescaped(start + 1, end, closing, opening);
  return stop < end && byteAt(stop) == closing ? stop + 1 : at;
}

export function isDefined(at: usize, end: usize): bool {
  return (destination.address = findValue(book.names, labelKey(at, end))) != NONE;
}

/** For brackets at `open` and `close`. Finds where they lead, and returns where that is said to end; or 0 if they are no link. */
export function readLinkTail(open: usize, close: usize, end: usize): usize {
  const next = close + 1 < end ? byteAt(close + 1) : 0;
  if (next == Char.OpenParen) {
    const after = readDestination(skipSpace(close + 2, end), end);
    const stop = after == 0 ? end : skipSpace(skipTitle(after, end), end);
    if (stop < end && byteAt(stop) == Char.CloseParen) return stop + 1;
  }
  const labelEnd = next == Char.OpenBracket ? findLabelEnd(close + 1, end) : 0;
  if (labelEnd > close + 2) return isDefined(close + 2, labelEnd) ? labelEnd + 1 : 0;
  return close - open <= MOST_LABEL_BYTES && isDefined(open + 1, close) ? max(labelEnd, close) + 1 : 0;
}

/** The one that was found last. */
export function writeDestination(): void {
  const piece = localBuffer(64 + 4);
  if (destination.address == NONE) return writePassage(destination.at, destination.end, Manner.Value);
  for (let address = destination.address; address < nextCachedAddress(); address += 64) {
    readAtAddress(address, piece, 64);
    for (let at = piece; at < piece + 64; writeByte(byteAt(at++))) if (byteAt(at) == Char.Quote) return;
  }
}

/** Labels are gathered while the output is muted. */
export function define(key: u64, hasDestination: bool): void {
  if (!isMuted() || destination.definitionCount++ >= MAX_PACKAGE_RECORDS) return;
  addPair(key, flushOutput());
  mute(false);
  if (hasDestination) writeDestination();
  writeByte(Char.Quote);
  mute(true);
}

/** The place after the end of the line, if only space comes before that; or 0. */
function afterLineEnd(at: usize, end: usize): usize {
  const stop = findEither(at, end, Char.LineFeed, Char.Return);
  return skipSpace(at, stop) == stop ? skipSpace(stop, end) : 0;
}

/** Returns where it ends, or 0 if there is none at `at`. */
function readDefinition(at: usize, end: usize): usize {
  const labelEnd = at < end && byteAt(at) == Char.OpenBracket ? findLabelEnd(at, end) : 0;
  if (labelEnd == 0 || byteAt(labelEnd + 1) != Char.Colon || skipSpace(at + 1, end) == labelEnd) return 0;
  const start = skipSpace(labelEnd + 2, end);
  const after = readDestination(start, end);
  if (after <= start) return 0;
  const stop = afterLineEnd(skipTitle(after, end), end) || afterLineEnd(after, end);
  if (stop != 0) define(labelKey(at + 1, labelEnd), true);
  return stop;
}

/** Returns where those at the start of a paragraph end. */
export function readDefinitions(at: usize, end: usize): usize {
  for (let next: usize; (next = readDefinition(at, end)) != 0;) at = next;
  return at;
}
