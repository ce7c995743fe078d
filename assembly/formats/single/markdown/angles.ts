// What may stand between angle brackets: HTML, and addresses (CommonMark 6.5 and 6.6). Also addresses that stand bare.
import {
  Char,
  byteAt,
  findByte,
  findEither,
  isAsciiPunctuation,
  isDigit,
  isLetter,
  isQuote,
  isSpace,
  skipSpace,
  skipWord,
} from "../../../base/ascii";
import { MAX_LINK_BYTES } from "../../../limits";

function isAlphanumeric(byte: i32): bool {
  return isLetter(byte) || isDigit(byte);
}

export function tagNameEnd(at: usize, end: usize): usize {
  if (at >= end || !isLetter(byteAt(at))) return at;
  while (at < end && (isAlphanumeric(byteAt(at)) || byteAt(at) == Char.Minus)) at++;
  return at;
}

/** Returns `at` if there is none. */
function skipAttribute(at: usize, end: usize): usize {
  let next = skipSpace(at, end);
  if (next == at || next == end || !(isLetter(byteAt(next)) || byteAt(next) == Char.Underscore)) return at;
  while (next < end && (isAlphanumeric(byteAt(next)) || isNameSign(byteAt(next)))) next++;
  if (byteAt(skipSpace(next, end)) != Char.Equals) return next;
  const value = skipSpace(skipSpace(next, end) + 1, end);
  if (isQuote(byteAt(value))) return min(findByte(value + 1, end, byteAt(value)) + 1, end);
  const stop = findEither(value, skipWord(value, end), Char.Greater, Char.Less);
  return stop > value ? stop : at;
}

function isNameSign(byte: i32): bool {
  return byte == Char.Minus || byte == Char.Underscore || byte == Char.Colon || byte == Char.Dot;
}

/** The place after the first "-->", or 0. */
export function findCommentEnd(at: usize, end: usize): usize {
  for (; (at = findByte(at, end, Char.Greater)) < end; at++)
    if (byteAt(at - 1) == Char.Minus && byteAt(at - 2) == Char.Minus) return at + 1;
  return 0;
}

export function startsComment(at: usize): bool {
  return load<u32>(at) == bswap(tagOf("<!--"));
}

/** For a "<". Returns where the tag or the comment that it opens ends, or 0. */
export function findHtmlEnd(at: usize, end: usize): usize {
  if (startsComment(at)) return findCommentEnd(at + 4, end);
  const name = at + 1 + usize(byteAt(at + 1) == Char.Slash);
  let next = tagNameEnd(name, end);
  if (next == name) return 0;
  for (let after: usize; name == at + 1 && (after = skipAttribute(next, end)) > next;) next = after;
  next = skipSpace(next, end);
  if (name == at + 1 && byteAt(next) == Char.Slash) next++;
  return next < end && byteAt(next) == Char.Greater ? next + 1 : 0;
}

/** Where the scheme that an address starts with ends, or `at`. */
export function schemeEnd(at: usize, end: usize): usize {
  let next = at;
  while (next < end && (isAlphanumeric(byteAt(next)) || byteAt(next) == Char.Plus || byteAt(next) == Char.Minus))
    next++;
  return next >= at + 2 && next < end && byteAt(next) == Char.Colon && isLetter(byteAt(at)) ? next : at;
}

/** For a "<". Returns where the ">" after a URL or an email address is, or 0. */
export function findAddressEnd(at: usize, end: usize): usize {
  let stop = ++at;
  while (stop < end && !isSpace(byteAt(stop)) && byteAt(stop) != Char.Greater && byteAt(stop) != Char.Less) stop++;
  const isAddress = schemeEnd(at, stop) > at || (isAlphanumeric(byteAt(at)) && findByte(at, stop, Char.At) + 1 < stop);
  return stop < end && byteAt(stop) == Char.Greater && isAddress ? stop : 0;
}

function countBytes(at: usize, end: usize, byte: i32): u32 {
  let count: u32 = 0;
  while (at < end) count += u32(byteAt(at++) == byte);
  return count;
}

/** Whether the last byte of a bare address is more likely to be the sentence's. */
function endsSentence(at: usize, end: usize): bool {
  const byte = byteAt(end - 1);
  if (byte == Char.CloseParen) return countBytes(at, end, byte) > countBytes(at, end, Char.OpenParen);
  return isAsciiPunctuation(byte) && byte != Char.Slash && byte != Char.Equals && byte != Char.Minus;
}

/** For the start of a word. Returns where the web address that it is ends, or 0. */
export function findBareAddressEnd(at: usize, end: usize): usize {
  const scheme = schemeEnd(at, min<usize>(end, at + 6));
  const isWeb = load<u32>(at) == bswap(tagOf("http")) && scheme > at && byteAt(scheme + 1) == Char.Slash;
  if (!isWeb && load<u32>(at) != bswap(tagOf("www."))) return 0;
  let stop = at;
  while (stop < min<usize>(end, at + MAX_LINK_BYTES) && load<i8>(stop) > Char.Space && byteAt(stop) != Char.Less)
    stop++;
  while (stop > at && endsSentence(at, stop)) stop--;
  return stop > scheme + 4 ? stop : 0;
}
