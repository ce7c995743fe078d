// Inflate (RFC 1951) that can pause and resume. It never starts on a block header or a symbol
// unless all of it is sure to be in the input buffer, so the only work left half done is a copy.
import { clear } from "../base/record";
import {
  DECODER_STATE,
  DECODER_STATE_BYTES,
  HUFFMAN_TABLES,
  HUFFMAN_TABLES_BYTES,
  INFLATE_WINDOW,
  INFLATE_WINDOW_BYTES,
  PACKED_INPUT,
  PACKED_INPUT_BYTES,
} from "../memory";
import { mayDecodeUpTo } from "../store/arena";
import { SYMBOL_LENGTH_MASK, SYMBOL_SHIFT, buildTable, decodeSymbol } from "./huffman";

export const enum InflateStatus {
  Paused,
  NeedsInput,
  Done,
  Corrupt,
}

const enum Stage {
  BlockHeader,
  Stored,
  Coded,
  Done,
}


@unmanaged
export class Inflater {
  /** What the last call produced, in the window. */
  outputAt: usize;
  outputEnd: usize;
  stage: Stage;
  /** An address in bits. */
  inputBit: u32;
  inputEnd: usize;
  /** What is left of a stored block or a match. */
  copyBytes: u32;
  copyDistance: u32;
  isInputFinal: bool;
  isLastBlock: bool;
  isWindowFull: bool;
}

const LITERAL_QUICK_BITS: u32 = 10;
const DISTANCE_QUICK_BITS: u32 = 8;
const LITERAL_SYMBOLS: u32 = 288;
const DISTANCE_SYMBOLS: u32 = 32;
const END_OF_BLOCK: u32 = 256;

const LITERAL_TABLE: usize = HUFFMAN_TABLES;
const DISTANCE_TABLE: usize = LITERAL_TABLE + (2 << LITERAL_QUICK_BITS) + 32 + LITERAL_SYMBOLS * 2;
const CODE_LENGTHS: usize = DISTANCE_TABLE + (2 << DISTANCE_QUICK_BITS) + 32 + DISTANCE_SYMBOLS * 2;
if (CODE_LENGTHS + LITERAL_SYMBOLS + DISTANCE_SYMBOLS > HUFFMAN_TABLES + HUFFMAN_TABLES_BYTES) {
  ERROR("The Huffman tables do not fit");
}
if (offsetof<Inflater>() > DECODER_STATE_BYTES) ERROR("The inflater's state does not fit");

/** 74 bits, then at most 7 bits for each of 316 code lengths. */
const MOST_HEADER_BYTES: u32 = 288;
const MOST_MATCH_BYTES: u32 = 8;
const WINDOW_END: usize = INFLATE_WINDOW + INFLATE_WINDOW_BYTES;
const CODE_LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

export const inflater = changetype<Inflater>(DECODER_STATE);

export function beginInflate(): void {
  assert(mayDecodeUpTo(INFLATE_WINDOW));
  clear(inflater);
  inflater.outputAt = inflater.outputEnd = INFLATE_WINDOW;
  inflater.inputEnd = PACKED_INPUT;
  inflater.inputBit = PACKED_INPUT << 3;
}

/** Moves the unread input to the front, and returns how many bytes fit at `inflater.inputEnd`. */
export function makeInputRoom(): u32 {
  const usedBytes = (inflater.inputBit >> 3) - PACKED_INPUT;
  inflater.inputEnd -= usedBytes;
  inflater.inputBit -= usedBytes << 3;
  memory.copy(PACKED_INPUT, PACKED_INPUT + usedBytes, inflater.inputEnd - PACKED_INPUT);
  return PACKED_INPUT + PACKED_INPUT_BYTES - inflater.inputEnd;
}

export function addInput(bytes: u32, isFinal: bool): void {
  inflater.inputEnd += bytes;
  inflater.isInputFinal = isFinal;
}

/** At least 25 bits. Those past the input's end are junk, which is noticed before it is used. */
@inline
function peekBits(bit: u32): u32 {
  return load<u32>(bit >> 3) >> (bit & 7);
}

function takeBits(count: u32): u32 {
  const value = peekBits(inflater.inputBit) & ((1 << count) - 1);
  inflater.inputBit += count;
  return value;
}

function buildTables(literalCount: u32, distanceCount: u32): bool {
  return (
    buildTable(LITERAL_TABLE, LITERAL_QUICK_BITS, CODE_LENGTHS, literalCount) &&
    buildTable(DISTANCE_TABLE, DISTANCE_QUICK_BITS, CODE_LENGTHS + literalCount, distanceCount)
  );
}

/** RFC 1951, 3.2.6. */
function useFixedCodes(): bool {
  memory.fill(CODE_LENGTHS, 8, LITERAL_SYMBOLS);
  memory.fill(CODE_LENGTHS + 144, 9, 256 - 144);
  memory.fill(CODE_LENGTHS + 256, 7, 280 - 256);
  memory.fill(CODE_LENGTHS + LITERAL_SYMBOLS, 5, DISTANCE_SYMBOLS);
  return buildTables(LITERAL_SYMBOLS, DISTANCE_SYMBOLS);
}

/** The code for the lengths themselves borrows the distance table. */
function readCodeLengths(end: usize): bool {
  for (let at = CODE_LENGTHS; at < end;) {
    const entry = decodeSymbol(DISTANCE_TABLE, DISTANCE_QUICK_BITS, peekBits(inflater.inputBit));
    const symbol = entry >> SYMBOL_SHIFT;
    inflater.inputBit += entry & SYMBOL_LENGTH_MASK;
    const repeats =
      symbol < 16 ? 1 : symbol == 16 ? 3 + takeBits(2) : symbol == 17 ? 3 + takeBits(3) : 11 + takeBits(7);
    if (entry == 0 || at + repeats > end || (symbol == 16 && at == CODE_LENGTHS)) return false;
    memory.fill(at, symbol < 16 ? (symbol as u8) : symbol == 16 ? load<u8>(at - 1) : 0, repeats);
    at += repeats;
  }
  return true;
}

/** RFC 1951, 3.2.7. */
function readDynamicCodes(): bool {
  const literalCount = takeBits(5) + 257;
  const distanceCount = takeBits(5) + 1;
  const headerCount = takeBits(4) + 4;
  if (literalCount > 286 || distanceCount > 30) return false;
  memory.fill(CODE_LENGTHS, 0, 19);
  for (let index: u32 = 0; index < headerCount; index++) {
    store<u8>(CODE_LENGTHS + load<u8>(CODE_LENGTH_ORDER + index), takeBits(3));
  }
  return (
    buildTable(DISTANCE_TABLE, DISTANCE_QUICK_BITS, CODE_LENGTHS, 19) &&
    readCodeLengths(CODE_LENGTHS + literalCount + distanceCount) &&
    buildTables(literalCount, distanceCount)
  );
}

function readStoredLength(): bool {
  inflater.inputBit = (inflater.inputBit + 7) & ~7;
  inflater.copyBytes = takeBits(16);
  return (inflater.copyBytes ^ takeBits(16)) == 0xffff;
}

function readBlockHeader(): InflateStatus {
  if (!inflater.isInputFinal && (inflater.inputBit >> 3) + MOST_HEADER_BYTES > inflater.inputEnd) {
    return InflateStatus.NeedsInput;
  }
  inflater.isLastBlock = takeBits(1) == 1;
  const type = takeBits(2);
  inflater.stage = type == 0 ? Stage.Stored : Stage.Coded;
  const isSound = type == 0 ? readStoredLength() : type == 1 ? useFixedCodes() : type == 2 && readDynamicCodes();
  return isSound && inflater.inputBit <= inflater.inputEnd << 3 ? InflateStatus.Paused : InflateStatus.Corrupt;
}

function endBlock(): InflateStatus {
  inflater.stage = inflater.isLastBlock ? Stage.Done : Stage.BlockHeader;
  return inflater.isLastBlock ? InflateStatus.Done : InflateStatus.Paused;
}

function outOfInput(): InflateStatus {
  return inflater.isInputFinal ? InflateStatus.Corrupt : InflateStatus.NeedsInput;
}

function copyStored(stop: usize): InflateStatus {
  const from = inflater.inputBit >> 3;
  const bytes = min(inflater.copyBytes, min<u32>(stop - inflater.outputEnd, inflater.inputEnd - from));
  memory.copy(inflater.outputEnd, from, bytes);
  inflater.outputEnd += bytes;
  inflater.inputBit += bytes << 3;
  inflater.copyBytes -= bytes;
  if (inflater.copyBytes == 0) return endBlock();
  return inflater.outputEnd == stop ? InflateStatus.Paused : outOfInput();
}

/** Copies as much of the current match as fits before `stop`, and returns the new output end. */
function copyMatch(out: usize, stop: usize): usize {
  const end = min<usize>(out + inflater.copyBytes, stop);
  inflater.copyBytes -= end - out;
  for (let from = out - INFLATE_WINDOW - inflater.copyDistance; out < end; out++, from++) {
    store<u8>(out, load<u8>(from & (INFLATE_WINDOW_BYTES - 1), INFLATE_WINDOW));
  }
  return end;
}

/** A length or a distance, less its least value, from its code and the bits after it (RFC 1951, 3.2.5). */
@inline
function withExtraBits(code: u32, groupBits: u32, extraBits: u32, bit: u32): u32 {
  return (((code & ((1 << groupBits) - 1)) | (1 << groupBits)) << extraBits) + (peekBits(bit) & ((1 << extraBits) - 1));
}

/** The inner loop of inflate, so it makes no call for a usual symbol. It stays Corrupt unless it finds otherwise. */
function decodeSymbols(stop: usize): InflateStatus {
  const endBit = inflater.inputEnd << 3;
  const lastSafeBit = inflater.isInputFinal ? endBit : endBit - (MOST_MATCH_BYTES << 3);
  let out = inflater.copyBytes > 0 ? copyMatch(inflater.outputEnd, stop) : inflater.outputEnd;
  let bit = inflater.inputBit;
  let entry: u32 = 0;
  let status = InflateStatus.Corrupt;
  for (;;) {
    if (u32(out >= stop) | u32(bit > lastSafeBit)) {
      status = out >= stop ? InflateStatus.Paused : outOfInput();
      break;
    }
    entry = decodeSymbol(LITERAL_TABLE, LITERAL_QUICK_BITS, peekBits(bit));
    if ((bit += entry & SYMBOL_LENGTH_MASK) > endBit) break;
    if (entry - 1 < (END_OF_BLOCK << SYMBOL_SHIFT) - 1) {
      store<u8>(out++, entry >> SYMBOL_SHIFT);
      continue;
    }
    let bytes = (entry >> SYMBOL_SHIFT) - (END_OF_BLOCK + 1);
    if (bytes >= 8) {
      if (entry >> SYMBOL_SHIFT == END_OF_BLOCK) status = endBlock();
      if (bytes > 28) break;
      const extraBits: u32 = bytes == 28 ? 0 : (bytes >> 2) - 1;
      bytes = bytes == 28 ? 255 : withExtraBits(bytes, 2, extraBits, bit);
      bit += extraBits;
    }
    bytes += 3;
    entry = decodeSymbol(DISTANCE_TABLE, DISTANCE_QUICK_BITS, peekBits(bit));
    if (entry - 1 >= (30 << SYMBOL_SHIFT) - 1) break;
    bit += entry & SYMBOL_LENGTH_MASK;
    let distance = entry >> SYMBOL_SHIFT;
    if (distance >= 4) {
      const extraBits = (distance >> 1) - 1;
      distance = withExtraBits(distance, 1, extraBits, bit);
      bit += extraBits;
    }
    let from = out - ++distance;
    if (bit > endBit) break;
    if ((from as i32) < (INFLATE_WINDOW as i32)) {
      if (!inflater.isWindowFull) break;
      from += INFLATE_WINDOW_BYTES;
    }
    if (u32(bytes <= distance) & u32(out + bytes <= stop) & u32(from + bytes <= WINDOW_END)) {
      memory.copy(out, from, bytes);
      out += bytes;
      continue;
    }
    inflater.copyBytes = bytes;
    inflater.copyDistance = distance;
    out = copyMatch(out, stop);
  }
  inflater.inputBit = bit;
  inflater.outputEnd = out;
  return status;
}

/** Produces up to `mostBytes` more, from at most one block. Whatever the status, the output is good. */
export function inflate(mostBytes: u32): InflateStatus {
  if (inflater.outputEnd == WINDOW_END) {
    inflater.outputEnd = INFLATE_WINDOW;
    inflater.isWindowFull = true;
  }
  inflater.outputAt = inflater.outputEnd;
  if (inflater.stage == Stage.Done) return InflateStatus.Done;
  if (inflater.stage == Stage.BlockHeader) {
    const status = readBlockHeader();
    if (status != InflateStatus.Paused) return status;
  }
  const stop = min<usize>(inflater.outputAt + mostBytes, WINDOW_END);
  assert(mayDecodeUpTo(stop));
  return inflater.stage == Stage.Stored ? copyStored(stop) : decodeSymbols(stop);
}
