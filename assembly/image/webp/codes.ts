// The bits of a lossless WebP, and its prefix codes (RFC 9649, 3.7.2). A code is kept as it is defined: how many symbols
// have each length, and the symbols in order.
import { readInput } from "../input";
import { BIT_INPUT, BIT_INPUT_BYTES, BIT_READER, CODE_LENGTHS, GROUP_DRAFT, LOSSLESS_TABLE } from "./regions";


@unmanaged
export class BitReader {
  /** From the start of BIT_INPUT. */
  position: u32;
  /** Where BIT_INPUT starts in the input, and where the picture ends. */
  start: u32;
  stop: u32;
}

/** A group has a code for each of these. It starts with where each is, and where the last ends, as u16. */
export const enum Alphabet {
  Green,
  Red,
  Blue,
  Alpha,
  Distance,
  Count,
}

export const LENGTH_SYMBOLS: u32 = 24;
const LONGEST_CODE: u32 = 15;
/** A code's counts are u16. The first, for length 0, is 1 if it has just one symbol, which takes no bits. */
const COUNTS_BYTES: u32 = (LONGEST_CODE + 1) * 2;
const GROUP_HEADER_BYTES: u32 = (Alphabet.Count + 1) * 2;
/** More than one pixel can take. */
const MARGIN_BYTES: u32 = 16;

const bits = changetype<BitReader>(BIT_READER);

export function beginBits(start: u32, stop: u32): void {
  bits.position = 0;
  bits.start = start;
  bits.stop = stop;
  readInput(start, BIT_INPUT, BIT_INPUT_BYTES);
}


@inline
export function hasBits(): bool {
  return bits.position < (BIT_INPUT_BYTES - MARGIN_BYTES) * 8;
}

/** Reading never touches the card, so this comes first. */
export function topUpBits(): void {
  if (hasBits()) return;
  const position = bits.position;
  beginBits(bits.start + (position >> 3), bits.stop);
  bits.position = position & 7;
}

export function areBitsSpent(): bool {
  return bits.start + ((bits.position + 7) >> 3) > bits.stop;
}

/** At least 25 of them. */
@inline
function peekBits(): u32 {
  return load<u32>(bits.position >> 3, BIT_INPUT) >> (bits.position & 7);
}

export function takeBits(count: u32): u32 {
  const value = peekBits() & ((1 << count) - 1);
  bits.position += count;
  return value;
}

export function takeSymbol(code: usize): u32 {
  let ahead = peekBits();
  let index: u32 = 0;
  let rank: u32 = 0;
  let at = code;
  for (let count: u32; rank >= (count = load<u16>(at)) && at < code + LONGEST_CODE * 2; at += 2, ahead >>= 1) {
    index += count;
    rank = ((rank - count) << 1) | (ahead & 1);
  }
  bits.position += (at - code) >> 1;
  return load<u16>(code + ((index + rank) & 0xfff) * 2, COUNTS_BYTES);
}


@inline
export function codeOf(group: usize, alphabet: Alphabet): usize {
  return group + load<u16>(group + alphabet * 2);
}

/** From CODE_LENGTHS. Returns where it ends, or 0 if the lengths are not those of a whole code. */
function buildCode(code: usize, symbolCount: u32): usize {
  const places = localBuffer(COUNTS_BYTES);
  let total: u32 = 0;
  let room: i32 = 1;
  memory.fill(code, 0, COUNTS_BYTES);
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const count = code + (load<u8>(symbol, CODE_LENGTHS) as u32) * 2;
    store<u16>(count, load<u16>(count) + 1);
  }
  for (let length: u32 = 1; length <= LONGEST_CODE; length++) {
    store<u16>(places + length * 2, total);
    total += load<u16>(code + length * 2);
    room = 2 * room - load<u16>(code + length * 2);
  }
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const place = places + (load<u8>(symbol, CODE_LENGTHS) as u32) * 2;
    if (place == places) continue;
    store<u16>(code + (load<u16>(place) as u32) * 2, symbol, COUNTS_BYTES);
    store<u16>(place, load<u16>(place) + 1);
  }
  store<u16>(code, u16(total == 1));
  return total == 1 || room == 0 ? code + COUNTS_BYTES + total * 2 : 0;
}

function readListedSymbols(): bool {
  const hasSecond = takeBits(1) != 0;
  store<u8>(takeBits(takeBits(1) ? 8 : 1), 1, CODE_LENGTHS);
  if (hasSecond) store<u8>(takeBits(8), 1, CODE_LENGTHS);
  return true;
}

/** The lengths have a code of their own, which is put at `scratch`. 16 repeats a length, and 17 and 18 are runs of zeros. */
function readCodedLengths(scratch: usize, symbolCount: u32): bool {
  for (let index: u32 = 0, count = takeBits(4) + 4; index < count; index++)
    store<u8>(load<u8>(index, LOSSLESS_TABLE), takeBits(3), CODE_LENGTHS);
  if (buildCode(scratch, 19) == 0) return false;
  memory.fill(CODE_LENGTHS, 0, 19);
  topUpBits();
  let left: u32 = takeBits(1) ? 2 + takeBits(2 + 2 * takeBits(3)) : symbolCount;
  for (let symbol: u32 = 0, previous: u32 = 8; symbol < symbolCount && left > 0; left--) {
    topUpBits();
    const length = takeSymbol(scratch);
    const count: u32 = length < 16 ? 1 : length == 18 ? 11 + takeBits(7) : 3 + takeBits(length - 14);
    if (symbol + count > symbolCount) return false;
    if (length - 1 < LONGEST_CODE) previous = length;
    if (length - 1 < 16) memory.fill(CODE_LENGTHS + symbol, previous as u8, count);
    symbol += count;
  }
  return true;
}

/** Reads a group to GROUP_DRAFT. Returns its length, or 0 if it is damaged. */
export function readGroup(cacheSize: u32): u32 {
  let end = GROUP_DRAFT + GROUP_HEADER_BYTES;
  for (let alphabet = 0; alphabet < Alphabet.Count && end != 0; alphabet++) {
    const count =
      alphabet == Alphabet.Green ? 256 + LENGTH_SYMBOLS + cacheSize : alphabet == Alphabet.Distance ? 40 : 256;
    store<u16>(alphabet * 2, end - GROUP_DRAFT, GROUP_DRAFT);
    memory.fill(CODE_LENGTHS, 0, count);
    topUpBits();
    end = (takeBits(1) ? readListedSymbols() : readCodedLengths(end, count)) ? buildCode(end, count) : 0;
  }
  store<u16>(Alphabet.Count * 2, end - GROUP_DRAFT, GROUP_DRAFT);
  return end == 0 || areBitsSpent() ? 0 : end - GROUP_DRAFT;
}
