// Adds what one scan holds of a block to COEFFICIENTS (ITU-T T.81, F.2.2 and G.2).
import { COEFFICIENTS, frame } from "./frame";
import {
  ScanComponent,
  QUICK_BITS,
  Scan,
  fillBits,
  signedValue,
  takeBits,
  takePlainPair,
  takeSigned,
  takeSymbol,
} from "./scan";

/** The zeros of a symbol with no value that is not an end of block. */
const LONGEST_RUN: u32 = 15;

/** A first scan and its refinements only add bits, so they may be taken in any order. */
export function readDc(scan: Scan, member: ScanComponent): i32 {
  if (scan.isRefinement) return takeBits(scan, 1) << scan.lowBit;
  member.prediction += takeSigned(scan, takeSymbol(scan, member.dcTable) & 15);
  return member.prediction << scan.lowBit;
}

/** The inner loop of decoding, so the bits are kept in locals, and a usual symbol takes no call. */
function readFirstAc(scan: Scan, table: usize, lastWanted: i32): void {
  if (scan.emptyRun > 0) {
    scan.emptyRun--;
    return;
  }
  const last = scan.last as i32;
  let index = max<i32>(scan.first, 1);
  let bits = scan.bits;
  let bitCount = scan.bitCount;
  let symbol: u32;
  do {
    if (bitCount < 16) {
      const pair = takePlainPair(scan);
      if (pair >= 0) {
        bits = (bits << 16) | pair;
        bitCount += 16;
      }
    }
    const entry: u32 = load<u16>(table + (((bits >> (bitCount - QUICK_BITS)) & 0xff) << 1));
    const size = entry & 15;
    // An entry of 0 is a long code.
    if (u32(entry == 0) | u32(bitCount < 16) | u32(size > 8)) {
      scan.bits = bits;
      scan.bitCount = bitCount;
      symbol = takeSymbol(scan, table);
      fillBits(scan);
      bits = scan.bits;
      bitCount = scan.bitCount - (symbol & 15);
    } else {
      symbol = entry & 0xff;
      bitCount -= (entry >> 8) + size;
    }
    if ((symbol & 15) == 0) if (symbol != LONGEST_RUN << 4) break;
    if ((index += symbol >> 4) <= lastWanted)
      store<i16>(index * 2, signedValue(bits >> bitCount, symbol & 15) << scan.lowBit, COEFFICIENTS);
  } while (++index <= last);
  scan.bits = bits;
  scan.bitCount = bitCount;
  if (index <= last && symbol != 0) scan.emptyRun = (1 << (symbol >> 4)) + takeBits(scan, symbol >> 4) - 1;
}

/** Gives each coefficient that is not zero its next bit, until so many that are zero have been passed. */
function refineUpTo(scan: Scan, index: u32, zeros: u32): u32 {
  const bit = 1 << scan.lowBit;
  for (; index <= scan.last; index++) {
    const value: i32 = load<i16>(index * 2, COEFFICIENTS);
    if (value == 0 && zeros-- == 0) break;
    if (value != 0 && takeBits(scan, 1) != 0) store<i16>(index * 2, value + (value > 0 ? bit : -bit), COEFFICIENTS);
  }
  return index;
}

function refineAc(scan: Scan, table: usize): void {
  let index = scan.first;
  for (; scan.emptyRun == 0 && index <= scan.last; index++) {
    const symbol = takeSymbol(scan, table);
    const zeros = symbol >> 4;
    if ((symbol & 15) == 0 && zeros < LONGEST_RUN) {
      scan.emptyRun = (1 << zeros) + takeBits(scan, zeros);
      break;
    }
    const value = symbol & 15 ? ((takeBits(scan, 1) as i32) * 2 - 1) << scan.lowBit : 0;
    index = refineUpTo(scan, index, zeros);
    if (index <= scan.last) store<i16>(index * 2, value, COEFFICIENTS);
  }
  if (scan.emptyRun == 0) return;
  refineUpTo(scan, index, 64);
  scan.emptyRun--;
}

export function readBlock(scan: Scan, member: ScanComponent): void {
  if (scan.first == 0) store<i16>(COEFFICIENTS, readDc(scan, member) + load<i16>(COEFFICIENTS));
  if (scan.last == 0) return;
  if (scan.isRefinement) refineAc(scan, member.acTable);
  else readFirstAc(scan, member.acTable, frame.lastWanted);
}

/** For a block of colour in a baseline scan. */
export function skipBlock(scan: Scan, member: ScanComponent): void {
  takeBits(scan, takeSymbol(scan, member.dcTable) & 15);
  readFirstAc(scan, member.acTable, 0);
}
