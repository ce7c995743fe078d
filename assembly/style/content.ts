// Reads the value of `content` into CONTENT_TEXT. That is a u8 length, then UTF-8 and placeholders.
// Counters and pictures are left out.
import { Char, byteAt, hexValue, isQuote, isSpace, putByte, skipSpace } from "../base/ascii";
import { hashName } from "../base/hash";
import { REPLACEMENT, isScalar, putUtf8, validSequenceBytes } from "../base/utf8";
import { MAX_CONTENT_BYTES } from "../limits";
import { CONTENT_TEXT } from "../memory";
import { Placeholder } from "./properties";
import { wordEnd } from "./values";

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

function putWord(into: usize, at: usize, end: usize): usize {
  if (isQuote(byteAt(at))) return putString(into, at, end);
  if (hashName(at, end) == nameOf("open-quote")) return putByte(into, Placeholder.OpenQuote);
  if (hashName(at, end) == nameOf("close-quote")) return putByte(into, Placeholder.CloseQuote);
  if (end < at + 6 || hashName(at, at + 5) != nameOf("attr(")) return into;
  store<u32>(putByte(into, Placeholder.Attribute), hashName(at + 5, end - 1));
  return into + 5;
}

/** Returns false for `none` and the like. What follows a slash is meant for speech. */
export function readContent(at: usize, end: usize): bool {
  let into = CONTENT_TEXT + 1;
  while ((at = skipSpace(at, end)) < end && byteAt(at) != Char.Slash && into < LIMIT) {
    into = putWord(into, at, (at = max(wordEnd(at, end), at + 1)));
  }
  store<u8>(CONTENT_TEXT, into - CONTENT_TEXT - 1);
  return into > CONTENT_TEXT + 1;
}
