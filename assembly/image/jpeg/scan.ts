// One scan of a JPEG: its place in the file, its Huffman tables, and its bits.
import { SECTOR_BYTES } from "../../memory";
import { input, notePictureDamaged, readOnwards } from "../input";
import { DEFINITION, MAX_COMPONENTS, frame, freeBytes, take } from "./frame";

/** A coefficient takes at most 26 bits. The rest allows for stuffed bytes, and for reading ahead. */
const COEFFICIENT_BYTES: u32 = 4;
const SPARE_BLOCK_BYTES: u32 = 8;
const LEAST_READ_BYTES: u32 = 64;
export const QUICK_BITS: u32 = 8;
// A table is a u16 of length and symbol for each run of QUICK_BITS bits; for each length, the first code that is too
// large and what to add to a code to index its symbol; and the symbols.
const LIMITS: usize = 2 << QUICK_BITS;
const DELTAS: usize = LIMITS + 17 * 4;
const SYMBOLS: usize = DELTAS + 17 * 4;
export const TABLE_BYTES: u32 = SYMBOLS + 256;

/** One of a scan's components. */
@unmanaged
export class ScanComponent {
  component: u32;
  dcTable: usize;
  acTable: usize;
  prediction: i32;
}

/** Followed by its components, and then its buffer. */
@unmanaged
export class Scan {
  next: usize;
  memberCount: u32;
  /** The coefficients that it holds, and the lowest bit of them. */
  first: u32;
  last: u32;
  lowBit: u32;
  isRefinement: bool;
  /** Its data has run out, at least until the next restart marker. */
  isSpent: bool;
  restartInterval: u32;
  untilRestart: u32;
  /** How many more blocks have nothing in this scan. */
  emptyRun: u32;
  /** Where the bytes after those in the buffer are in the file. */
  offset: u32;
  at: usize;
  end: usize;
  /** The most that an MCU, or a block of a scan with one component, can take; and the room that there is. */
  unitBytes: u32;
  bufferBytes: u32;
  /** The lowest `bitCount` have not been used. */
  bits: u32;
  bitCount: u32;
  /** The marker that its data has come to, and how many zeros have been made up since. */
  marker: u32;
  madeUpBytes: u32;

  member(index: u32): ScanComponent {
    return changetype<ScanComponent>(changetype<usize>(this) + offsetof<Scan>() + index * offsetof<ScanComponent>());
  }
}

export const SCAN_BYTES: u32 = offsetof<Scan>() + MAX_COMPONENTS * offsetof<ScanComponent>();
const END_OF_IMAGE: u32 = 0xd9;
/** Any number of these may come before a marker. */
const FILL: u32 = 0xff;

/** From what is in DEFINITION. */
export function buildTable(): usize {
  const table = take(TABLE_BYTES);
  memory.copy(table + SYMBOLS, DEFINITION + 16, 256);
  for (let length: u32 = 1, code: u32 = 0, index: u32 = 0; length <= 16; length++, code <<= 1) {
    store<i32>(table + length * 4, index - code, DELTAS);
    for (let left: u32 = load<u8>(length, DEFINITION - 1); left > 0; left--, code++, index++) {
      if (length > QUICK_BITS || code >> length != 0) continue;
      const entry = (length << 8) | load<u8>(table + (index & 0xff), SYMBOLS);
      for (let slot = code << (QUICK_BITS - length); slot < (code + 1) << (QUICK_BITS - length); slot++)
        store<u16>(table + slot * 2, entry);
    }
    store<u32>(table + length * 4, code, LIMITS);
  }
  return table;
}

/** For the scan that was taken last, whose unit has so many blocks. Returns false if there is no room. */
export function takeBuffer(scan: Scan, blockCount: u32, keptBytes: u32): bool {
  scan.unitBytes = blockCount * ((scan.last - scan.first + 1) * COEFFICIENT_BYTES + SPARE_BLOCK_BYTES);
  scan.bufferBytes = scan.unitBytes + (frame.isProgressive ? LEAST_READ_BYTES : SECTOR_BYTES);
  scan.at = scan.end = changetype<usize>(scan) + SCAN_BYTES;
  return freeBytes() >= keptBytes + scan.bufferBytes && take(scan.bufferBytes) != 0;
}

/** Afterwards the buffer has a whole unit, so decoding one never waits for the card. */
function topUp(scan: Scan): void {
  const keptBytes = scan.end - scan.at;
  if (keptBytes >= scan.unitBytes || (scan.offset >= input.bytes && !input.isPartial)) return;
  const buffer = changetype<usize>(scan) + SCAN_BYTES;
  memory.copy(buffer, scan.at, keptBytes);
  const readBytes = readOnwards(scan.offset, buffer + keptBytes, scan.bufferBytes - keptBytes);
  scan.offset += readBytes;
  scan.at = buffer;
  scan.end = buffer + keptBytes + readBytes;
}

function nextByte(scan: Scan): u32 {
  if (scan.at < scan.end) return load<u8>(scan.at++);
  scan.marker = END_OF_IMAGE;
  return 0;
}

function nextDataByte(scan: Scan): u32 {
  if (scan.marker != 0) {
    scan.madeUpBytes++;
    return 0;
  }
  const byte = nextByte(scan);
  if (byte != 0xff) return byte;
  const marker = nextByte(scan);
  if (marker == FILL) scan.at--;
  if (marker != 0) scan.marker = marker;
  return marker == 0 ? byte : 0;
}

/** Afterwards there are at least 16. */
export function fillBits(scan: Scan): void {
  for (; scan.bitCount < 16; scan.bitCount += 8) scan.bits = (scan.bits << 8) | nextDataByte(scan);
}

/** The next two bytes, if they are at hand and need no thought; otherwise -1. */
@inline
export function takePlainPair(scan: Scan): i32 {
  const at = scan.at;
  const high: u32 = load<u8>(at);
  const low: u32 = load<u8>(at, 1);
  if ((((high + 1) | (low + 1)) >> 8) | scan.marker | u32(at + 2 > scan.end)) return -1;
  scan.at = at + 2;
  return (high << 8) | low;
}

export function takeBits(scan: Scan, count: u32): u32 {
  if (scan.bitCount < count) fillBits(scan);
  return (scan.bits >> (scan.bitCount -= count)) & ((1 << count) - 1);
}

/** A number of so many bits, of which those that start with 0 are negative. */
@inline
export function signedValue(bits: u32, count: u32): i32 {
  const mask: u32 = (1 << count) - 1;
  return (bits &= mask) > mask >> 1 ? bits : bits - mask;
}

export function takeSigned(scan: Scan, count: u32): i32 {
  return signedValue(takeBits(scan, count), count);
}

export function takeSymbol(scan: Scan, table: usize): u32 {
  if (scan.bitCount < 16) fillBits(scan);
  const ahead = (scan.bits >> (scan.bitCount - 16)) & 0xffff;
  const entry: u32 = load<u16>(table + (ahead >> (16 - QUICK_BITS)) * 2);
  scan.bitCount -= entry >> 8;
  if (entry != 0) return entry & 0xff;
  let length = QUICK_BITS + 1;
  while (length < 16 && ahead >> (16 - length) >= load<u32>(table + length * 4, LIMITS)) length++;
  scan.bitCount -= length;
  return load<u8>(table + (((ahead >> (16 - length)) + load<u32>(table + length * 4, DELTAS)) & 0xff), SYMBOLS);
}

function isAtRestart(scan: Scan): bool {
  return scan.marker >> 3 == 0xd0 >> 3;
}

/** Whether it is spent for good. */
export function hasEnded(scan: Scan): bool {
  return scan.isSpent && !isAtRestart(scan);
}

function restart(scan: Scan): void {
  for (; scan.marker == 0 || scan.marker == FILL; topUp(scan)) {
    scan.marker = 0;
    nextDataByte(scan);
  }
  if (isAtRestart(scan)) scan.marker = scan.madeUpBytes = 0;
  else scan.madeUpBytes++;
  scan.untilRestart = scan.restartInterval - 1;
  scan.bitCount = scan.emptyRun = 0;
  for (let index: u32 = 0; index < scan.memberCount; index++) scan.member(index).prediction = 0;
}

/** To be called before each MCU, or each block of a scan with one component. */
export function beginUnit(scan: Scan): void {
  topUp(scan);
  if (scan.restartInterval != 0 && scan.untilRestart-- == 0) restart(scan);
  if (scan.madeUpBytes == 0 && !scan.isSpent) return;
  // Reading ahead makes up a few bytes even in a sound file, but none of their bits is used.
  scan.isSpent = scan.madeUpBytes * 8 > scan.bitCount;
  if (scan.isSpent) notePictureDamaged();
}
