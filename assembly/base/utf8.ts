// Reading and writing UTF-8.
import { byteAt } from "./ascii";

export const REPLACEMENT: u32 = 0xfffd;

/** The length of the sequence that a valid first byte opens. */
@inline
export function sequenceBytes(first: i32): u32 {
  return first < 0x80 ? 1 : clz<i32>(~(first << 24));
}


@inline
export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) == 0x80;
}

export function decodeSequence(at: usize, bytes: u32): u32 {
  if (bytes == 1) return byteAt(at);
  let codePoint: u32 = byteAt(at) & (0x7f >> bytes);
  for (let index: u32 = 1; index < bytes; index++) codePoint = (codePoint << 6) | (byteAt(at + index) & 0x3f);
  return codePoint;
}

export function isScalar(codePoint: u32): bool {
  return codePoint <= 0x10ffff && codePoint - 0xd800 >= 0x800;
}

function encodedBytes(codePoint: u32): u32 {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** The length of the well-formed sequence at `at`, or 0 if there is none before `end`. */
export function validSequenceBytes(at: usize, end: usize): u32 {
  const first = byteAt(at);
  if (first < 0x80) return 1;
  const bytes = sequenceBytes(first);
  if (bytes < 2 || bytes > 4 || at + bytes > end) return 0;
  for (let index: u32 = 1; index < bytes; index++) if (!isContinuation(byteAt(at + index))) return 0;
  const codePoint = decodeSequence(at, bytes);
  return isScalar(codePoint) && encodedBytes(codePoint) == bytes ? bytes : 0;
}

export function isUtf8(at: usize, end: usize): bool {
  while (at < end && validSequenceBytes(at, end) > 0) at += validSequenceBytes(at, end);
  return at == end;
}

/** Writes one character and returns where it ends. */
export function putUtf8(into: usize, codePoint: u32): usize {
  const bytes = encodedBytes(codePoint);
  for (let index = bytes - 1; index > 0; index--) {
    store<u8>(into + index, 0x80 | (codePoint & 0x3f));
    codePoint >>= 6;
  }
  store<u8>(into, bytes == 1 ? codePoint : (0xff00 >> bytes) | codePoint);
  return into + bytes;
}

/** Copies as many whole characters as there is room for, and returns how many bytes that is. */
export function copyWhole(into: usize, roomBytes: u32, at: usize, end: usize): u32 {
  const bytes = wholeCharactersEnd(at, min(end, at + roomBytes)) - at;
  memory.copy(into, at, bytes);
  return bytes;
}

/** Shortens valid UTF-8 that was cut anywhere, so that it ends on a whole character. */
export function wholeCharactersEnd(at: usize, end: usize): usize {
  let last = end;
  while (last > at && isContinuation(byteAt(last - 1))) last--;
  if (last == at) return at;
  return last - 1 + sequenceBytes(byteAt(last - 1)) > end ? last - 1 : end;
}

/** These two take a byte that is not UTF-8 as one character. */
export function characterBytes(at: usize, end: usize): u32 {
  return max<u32>(validSequenceBytes(at, end), 1);
}

export function characterIn(at: usize, end: usize): u32 {
  const bytes = validSequenceBytes(at, end);
  return bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT;
}
