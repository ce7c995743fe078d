// Tests on the four bytes of a word at once. A test gives a word whose lanes have their top bits set where it holds.
// A lane after the first of those may be marked wrongly, so only the first counts.

const ONES: u32 = 0x01010101;
export const TOP_BITS: u32 = 0x80808080;


@inline
export function inEachLane(byte: i32): u32 {
  return byte * ONES;
}

/** The result has to go through `asciiLanes`, which drops the lanes that are not ASCII. */
@inline
export function lanesBelow(word: u32, byte: i32): u32 {
  return word - inEachLane(byte);
}


@inline
export function asciiLanes(word: u32, lanes: u32): u32 {
  return lanes & ~word & TOP_BITS;
}


@inline
export function firstLane(lanes: u32): u32 {
  return ctz(lanes) >> 3;
}
