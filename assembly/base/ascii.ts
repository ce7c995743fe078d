// Tests on single ASCII bytes, and on spans of them. A span is `at` up to, but without, `end`.
import { asciiLanes, firstLane, inEachLane, lanesBelow } from "./lanes";

export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Escape = 0x1b,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Percent = 0x25,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  UpperT = 0x54,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerF = 0x66,
  LowerI = 0x69,
  LowerL = 0x6c,
  LowerS = 0x73,
  LowerX = 0x78,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
}


@inline
export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

/** Control characters count as space: none of them is ever drawn. */
@inline
export function isSpace(byte: i32): bool {
  return byte <= Char.Space;
}


@inline
export function isLetter(byte: i32): bool {
  return (((byte | 0x20) - Char.LowerA) as u32) < 26;
}


@inline
export function isDigit(byte: i32): bool {
  return ((byte - Char.Zero) as u32) < 10;
}


@inline
export function isQuote(byte: i32): bool {
  return byte == Char.Quote || byte == Char.Apostrophe;
}


@inline
export function toLower(byte: i32): i32 {
  return ((byte - 0x41) as u32) < 26 ? byte | 0x20 : byte;
}

export function isAsciiPunctuation(byte: i32): bool {
  return byte > Char.Space && byte <= Char.Tilde && !isLetter(byte) && !isDigit(byte);
}

/** In either case. The mask has a bit for each of c, d, i, l, m, v and x. */
export function isRomanDigit(byte: i32): bool {
  return isLetter(byte) && ((0xa0190c >> (toLower(byte) - Char.LowerA)) & 1) != 0;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: i32): i32 {
  if (isDigit(byte)) return byte - Char.Zero;
  const letter = (byte | 0x20) - Char.LowerA;
  return (letter as u32) < 6 ? letter + 10 : -1;
}

export function skipSpace(at: usize, end: usize): usize {
  while (at < end && isSpace(byteAt(at))) at++;
  return at;
}

export function skipWord(at: usize, end: usize): usize {
  while (at < end && !isSpace(byteAt(at))) at++;
  return at;
}

export function trimEnd(at: usize, end: usize): usize {
  while (end > at && isSpace(byteAt(end - 1))) end--;
  return end;
}

/** Where the first of either of two ASCII bytes is, or `end`. It reads up to three bytes past that. */
export function findEither(at: usize, end: usize, one: i32, other: i32): usize {
  const ones = inEachLane(one);
  const others = inEachLane(other);
  for (; at < end; at += 4) {
    const word = load<u32>(at);
    const lanes = asciiLanes(word, lanesBelow(word ^ ones, 1) | lanesBelow(word ^ others, 1));
    if (lanes != 0) return min(at + firstLane(lanes), end);
  }
  return end;
}

/** Where an ASCII byte first occurs, or `end`. */
export function findByte(at: usize, end: usize, byte: i32): usize {
  return max(at, findEither(at, end, byte, byte));
}

/** Where the first byte below an ASCII one is, or `end`. */
export function findBelow(at: usize, end: usize, byte: i32): usize {
  for (; at < end; at += 4) {
    const word = load<u32>(at);
    const lanes = asciiLanes(word, lanesBelow(word, byte));
    if (lanes != 0) return min(at + firstLane(lanes), end);
  }
  return end;
}

/** The place after the last `byte`, or `at`. */
export function afterLast(at: usize, end: usize, byte: i32): usize {
  while (end > at && byteAt(end - 1) != byte) end--;
  return end;
}

export function putByte(into: usize, byte: i32): usize {
  store<u8>(into, byte);
  return into + 1;
}

export function putDecimal(into: usize, value: u32): usize {
  let end = into + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let at = end; at > into; value /= 10) store<u8>(--at, Char.Zero + (value % 10));
  return end;
}

export function putHex(into: usize, value: u64): usize {
  for (let shift: i32 = 60; shift >= 0; shift -= 4) {
    const digit = ((value >> shift) as i32) & 15;
    into = putByte(into, digit < 10 ? Char.Zero + digit : Char.LowerA + digit - 10);
  }
  return into;
}
