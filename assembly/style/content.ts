// Reads the value of `content` into CONTENT_TEXT. That is a u8 length, then UTF-8 and placeholders.
// Pictures are left out.
import {
  Char,
  afterLast,
  byteAt,
  findByte,
  findEither,
  hexValue,
  isQuote,
  isSpace,
  putByte,
  skipSpace,
  trimEnd,
} from "../base/ascii";
import { hashName } from "../base/hash";
import { REPLACEMENT, isScalar, putUtf8, validSequenceBytes } from "../base/utf8";
import { MAX_CONTENT_BYTES } from "../limits";
import { CONTENT_TEXT } from "../memory";
import { INVALID, ListStyle, Placeholder, Property } from "./properties";
import { keywordValue, wordEnd } from "./values";

const LIMIT = CONTENT_TEXT + 1 + MAX_CONTENT_BYTES;

/** Where the escape's digits end. */
function digitsEnd(at: usize, end: usize): usize {
  for (end = min(end, at + 6); at < end && hexValue(byteAt(at)) >= 0;) at++;
  return at;
}

function putEscaped(into: usize, at: usize, end: usize): usize {
  let codePoint: u32 = 0;
  while (at < end) codePoint = codePoint * 16 + hexValue(byteAt(at++));
  if (codePoint < (Char.Space as u32) && codePoint != Char.LineFeed) codePoint = Char.Space;
  return putUtf8(into, isScalar(codePoint) ? codePoint : REPLACEMENT);
}

function putString(into: usize, at: usize, end: usize): usize {
  for (let quote = byteAt(at++); at < end && into < LIMIT;) {
    if (quote == 0 ? isQuote(byteAt(at)) : byteAt(at) == quote) {
      quote = quote == 0 ? byteAt(at) : 0;
      at++;
    } else if (byteAt(at) == Char.Backslash && digitsEnd(++at, end) > at) {
      into = putEscaped(into, at, (at = digitsEnd(at, end)));
      if (isSpace(byteAt(at))) at++;
    } else {
      const bytes = validSequenceBytes(at, end);
      memory.copy(into, at, bytes);
      if (quote != 0 && byteAt(at) >= Char.Space) into += bytes;
      at += max<u32>(bytes, 1);
    }
  }
  return into;
}

/** For the arguments of `counter()` or `counters()`: a name, then perhaps a separator, then perhaps a style. */
function putCounter(into: usize, at: usize, end: usize): usize {
  const nameEnd = findByte(at, end, Char.Comma);
  const quote = findEither(nameEnd, end, Char.Quote, Char.Apostrophe);
  const style = skipSpace(max(afterLast(at, end, Char.Comma), nameEnd), end);
  const listStyle = keywordValue(Property.ListStyle, style, trimEnd(style, end));
  at = skipSpace(at, nameEnd);
  store<u32>(putByte(into, Placeholder.Counter), hashName(at, trimEnd(at, nameEnd)));
  into = putByte(into + 5, listStyle == INVALID ? ListStyle.Decimal : listStyle);
  return putByte(into, quote == end ? 0 : byteAt(quote + 1) < 0x80 ? byteAt(quote + 1) : Char.Dot);
}

/** A string or a function needs no space after it. */
function pieceEnd(at: usize, end: usize): usize {
  end = wordEnd(at, end);
  for (let quote = 0, isInBrackets = false; at < end; at++) {
    const byte = byteAt(at);
    if (byte == Char.Backslash) at++;
    else if (quote == 0 && isQuote(byte)) quote = byte;
    else if (quote == 0 && byte == Char.OpenParen) isInBrackets = true;
    else if (quote != 0 ? byte == quote && !isInBrackets : byte == Char.CloseParen) return at + 1;
    else if (byte == quote) quote = 0;
  }
  return end;
}

function putWord(into: usize, at: usize, end: usize): usize {
  if (isQuote(byteAt(at))) return putString(into, at, end);
  if (hashName(at, end) == nameOf("open-quote")) return putByte(into, Placeholder.OpenQuote);
  if (hashName(at, end) == nameOf("close-quote")) return putByte(into, Placeholder.CloseQuote);
  const open = findByte(at, end, Char.OpenParen);
  const name = open + 2 < end ? hashName(at, open) : 0;
  if (name == nameOf("counter") || name == nameOf("counters")) return putCounter(into, open + 1, end - 1);
  if (name != nameOf("attr")) return into;
  store<u32>(putByte(into, Placeholder.Attribute), hashName(at + 5, end - 1));
  return into + 5;
}

/** Returns false for `none` and the like. What follows a slash is meant for speech. */
export function readContent(at: usize, end: usize): bool {
  let into = CONTENT_TEXT + 1;
  while ((at = skipSpace(at, end)) < end && byteAt(at) != Char.Slash && into < LIMIT) {
    into = putWord(into, at, (at = max(pieceEnd(at, end), at + 1)));
  }
  store<u8>(CONTENT_TEXT, into - CONTENT_TEXT - 1);
  return into > CONTENT_TEXT + 1;
}
