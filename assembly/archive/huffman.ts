// Deflate's canonical Huffman codes (RFC 1951, 3.2.2). Short codes are found with one table read,
// and the rare long ones by counting.

const MAX_CODE_BITS: u32 = 15;
const COUNTS_BYTES: u32 = 32;

/** A decoded symbol: its value above these bits, and its code's length in them. 0 is no symbol. */
export const SYMBOL_SHIFT: u32 = 4;
export const SYMBOL_LENGTH_MASK: u32 = 15;

const nextIndex = memory.data(COUNTS_BYTES);

/** A table is the quick entries, the count of codes of each length, then the symbols in code order. */
@inline
function countsOf(table: usize, quickBits: u32): usize {
  return table + (2 << quickBits);
}

function reverseBits(code: u32, length: u32): u32 {
  let reversed: u32 = 0;
  for (; length > 0; length--, code >>= 1) reversed = (reversed << 1) | (code & 1);
  return reversed;
}

/** Fills in the counts, and returns false if there are more codes than the lengths allow. */
function countLengths(counts: usize, lengths: usize, symbolCount: u32): bool {
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const count = counts + (load<u8>(lengths + symbol) as u32) * 2;
    store<u16>(count, load<u16>(count) + 1);
  }
  let unused: i32 = 1;
  let index: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_BITS; length++) {
    const count: i32 = load<u16>(counts + length * 2);
    store<u16>(nextIndex + length * 2, index);
    index += count;
    unused = unused * 2 - count;
    if (unused < 0) return false;
  }
  return true;
}

function fillQuickEntries(table: usize, quickBits: u32): void {
  const counts = countsOf(table, quickBits);
  let symbols = counts + COUNTS_BYTES;
  let code: u32 = 0;
  for (let length: u32 = 1; length <= quickBits; length++, code <<= 1) {
    for (let left: u32 = load<u16>(counts + length * 2); left > 0; left--, symbols += 2) {
      const entry = ((load<u16>(symbols) as u32) << SYMBOL_SHIFT) | length;
      for (let at = table + reverseBits(code++, length) * 2; at < counts; at += 2 << length) store<u16>(at, entry);
    }
  }
}

export function buildTable(table: usize, quickBits: u32, lengths: usize, symbolCount: u32): bool {
  const counts = countsOf(table, quickBits);
  memory.fill(table, 0, counts + COUNTS_BYTES - table);
  if (!countLengths(counts, lengths, symbolCount)) return false;
  for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length == 0) continue;
    const index: u32 = load<u16>(nextIndex + length * 2);
    store<u16>(nextIndex + length * 2, index + 1);
    store<u16>(counts + COUNTS_BYTES + index * 2, symbol);
  }
  fillQuickEntries(table, quickBits);
  return true;
}

function decodeLong(counts: usize, bits: u32): u32 {
  let rank: u32 = 0;
  let shorter: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_BITS; length++, bits >>= 1) {
    const count: u32 = load<u16>(counts + length * 2);
    rank = (rank << 1) | (bits & 1);
    if (rank < count)
      return ((load<u16>(counts + COUNTS_BYTES + (shorter + rank) * 2) as u32) << SYMBOL_SHIFT) | length;
    rank -= count;
    shorter += count;
  }
  return 0;
}


@inline
export function decodeSymbol(table: usize, quickBits: u32, bits: u32): u32 {
  let entry: u32 = load<u16>(table + ((bits & ((1 << quickBits) - 1)) << 1));
  if (entry == 0) entry = decodeLong(countsOf(table, quickBits), bits);
  return entry;
}
