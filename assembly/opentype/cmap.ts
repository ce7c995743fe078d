// A font's map from characters to glyphs.
import { firstAtLeast, u16At, u32At, u8At } from "./bytes";

const MOST_MAPS: u32 = 32;
/** A symbol font has its characters here, and books ask for them as if they were Latin. */
const SYMBOL_AREA: u32 = 0xf000;
/** A map with more ranges than this is taken to cover everything. */
const MOST_SURVEYED_RANGES: u32 = 512;
const BLOCK_BITS: u32 = 11;

const enum Platform {
  Unicode,
  Macintosh,
  Windows = 3,
}

/** Higher is better, and 0 is of no use. */
function rankOf(platform: u32, encoding: u32, format: u32): u32 {
  if (format != 0 && format != 4 && format != 6 && format != 12) return 0;
  if (platform == Platform.Macintosh) return u32(encoding == 0);
  if (platform == Platform.Windows && encoding == 0) return 2;
  if (platform != Platform.Unicode && !(platform == Platform.Windows && (encoding == 1 || encoding == 10))) return 0;
  return format == 12 ? 4 : 3;
}

/** The subtable to use, or 0. */
export function chooseCharacterMap(table: u32): u32 {
  let best: u32 = 0;
  for (let index: u32 = 0, bestRank: u32 = 0; table != 0 && index < min(u16At(table + 2), MOST_MAPS); index++) {
    const record = table + 4 + index * 8;
    const map = table + u32At(record + 4);
    const rank = rankOf(u16At(record), u16At(record + 2), u16At(map));
    if (rank <= bestRank) continue;
    bestRank = rank;
    best = map;
  }
  return best;
}

function findInSegments(map: u32, codePoint: u32): u32 {
  const columnBytes = u16At(map + 6);
  const end = map + 14 + firstAtLeast(map + 14, columnBytes / 2, 2, codePoint) * 2;
  const start = u16At(end + 2 + columnBytes);
  if (end == map + 14 + columnBytes || codePoint < start) return 0;
  const delta = u16At(end + 2 + 2 * columnBytes);
  const pointer = end + 2 + 3 * columnBytes;
  if (u16At(pointer) == 0) return (codePoint + delta) & 0xffff;
  const glyph = u16At(pointer + u16At(pointer) + (codePoint - start) * 2);
  return glyph != 0 ? (glyph + delta) & 0xffff : 0;
}

function findInGroups(map: u32, codePoint: u32): u32 {
  for (let low: u32 = 0, high = min<u32>(u32At(map + 12), 0x110000); low < high;) {
    const middle = (low + high) >> 1;
    const group = map + 16 + middle * 12;
    if (codePoint < u32At(group)) high = middle;
    else if (codePoint > u32At(group + 4)) low = middle + 1;
    else return u32At(group + 8) + codePoint - u32At(group);
  }
  return 0;
}

/** 0 if the font lacks the character. */
export function glyphOfCharacter(map: u32, codePoint: u32): u32 {
  const format = u16At(map);
  if (format == 12) return findInGroups(map, codePoint);
  if (format == 0) return codePoint < 0x80 ? u8At(map + 6 + codePoint) : 0;
  if (format == 6)
    return codePoint - u16At(map + 6) < u16At(map + 8) ? u16At(map + 10 + (codePoint - u16At(map + 6)) * 2) : 0;
  const isSymbolic = codePoint < 0x100 && u16At(map + 14) >> 8 == SYMBOL_AREA >> 8;
  return findInSegments(map, isSymbolic ? SYMBOL_AREA + codePoint : codePoint);
}

/** One bit stands for each block of the first plane, and the last for all above too. */
export function blockOf(codePoint: u32): u32 {
  return 1 << min<u32>(codePoint >> BLOCK_BITS, 31);
}

/** The blocks in which the font may have characters. */
export function surveyBlocks(map: u32): u32 {
  const isGrouped = u16At(map) == 12;
  const count = isGrouped ? u32At(map + 12) : u16At(map + 6) / 2;
  if (count > MOST_SURVEYED_RANGES || (!isGrouped && u16At(map) != 4)) return -1;
  let blocks = blockOf(0);
  for (let index: u32 = 0; index < count; index++) {
    const first = isGrouped ? u32At(map + 16 + index * 12) : u16At(map + 16 + (count + index) * 2);
    const last = isGrouped ? u32At(map + 20 + index * 12) : u16At(map + 14 + index * 2);
    blocks |= blockOf(last) * 2 - blockOf(first);
  }
  return blocks;
}
