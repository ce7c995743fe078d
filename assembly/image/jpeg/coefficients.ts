// Adds what one scan holds of a block to COEFFICIENTS (ITU-T T.81, F.2.2 and G.2).
import { COEFFICIENTS } from "./frame";
import { Part, Scan, takeBits, takeSigned, takeSymbol } from "./scan";

/** The zeros of a symbol with no value that is not an end of block. */
const LONGEST_RUN: u32 = 15;

/** A first scan and its refinements only add bits, so they may be taken in any order. */
export function readDc(scan: Scan, part: Part): i32 {
  if (scan.isRefinement) return takeBits(scan, 1) << scan.lowBit;
  part.prediction += takeSigned(scan, takeSymbol(scan, part.dcTable) & 15);
  return part.prediction << scan.lowBit;
}

function readFirstAc(scan: Scan, table: usize): void {
  if (scan.emptyRun > 0) {
    scan.emptyRun--;
    return;
  }
  for (let index = max<u32>(scan.first, 1); index <= scan.last; index++) {
    const symbol = takeSymbol(scan, table);
    const zeros = symbol >> 4;
    if ((symbol & 15) == 0 && zeros < LONGEST_RUN) {
      if (zeros > 0) scan.emptyRun = (1 << zeros) + takeBits(scan, zeros) - 1;
      return;
    }
    index += zeros;
    store<i16>(index * 2, takeSigned(scan, symbol & 15) << scan.lowBit, COEFFICIENTS);
  }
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

export function readBlock(scan: Scan, part: Part): void {
  if (scan.first == 0) store<i16>(COEFFICIENTS, readDc(scan, part) + load<i16>(COEFFICIENTS));
  if (scan.last == 0) return;
  if (scan.isRefinement) refineAc(scan, part.acTable);
  else readFirstAc(scan, part.acTable);
}
