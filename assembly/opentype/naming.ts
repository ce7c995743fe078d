// What a font says of itself: its family's name, and which of the family's faces it is.
import { putUtf8 } from "../base/utf8";
import { u16At, u8At } from "./bytes";
import { Sfnt, findTable } from "./sfnt";

export const FAMILY_NAME_BYTES: u32 = 64;
export const REGULAR_WEIGHT: i32 = 400;
export const BOLD_WEIGHT: i32 = 700;

const MOST_NAMES: u32 = 512;
const FAMILY: u32 = 1;
/** Where a family has more than four faces, this names them all. */
const TYPOGRAPHIC_FAMILY: u32 = 16;
const MACINTOSH: u32 = 1;
const US_ENGLISH: u32 = 0x409;
const ITALIC_OR_OBLIQUE: u32 = 0x201;
const NORMAL_WIDTH: i32 = 5;

function findFamilyRecord(table: u32): u32 {
  let best: u32 = 0;
  for (let index: u32 = 0, bestRank: u32 = 0; table != 0 && index < min(u16At(table + 2), MOST_NAMES); index++) {
    const record = table + 6 + index * 12;
    const name = u16At(record + 6);
    if ((name != FAMILY && name != TYPOGRAPHIC_FAMILY) || u16At(record + 8) == 0) continue;
    const rank = name * 4 + u32(u16At(record) != MACINTOSH) + u32(u16At(record + 4) == US_ENGLISH);
    if (rank <= bestRank) continue;
    bestRank = rank;
    best = record;
  }
  return best;
}

/** Copies up to FAMILY_NAME_BYTES of UTF-8, and returns where that ends. */
export function copyFamilyName(font: Sfnt, into: usize): usize {
  const table = findTable(font, tagOf("name"));
  const record = findFamilyRecord(table);
  if (record == 0) return into;
  const unitBytes: u32 = u16At(record) == MACINTOSH ? 1 : 2;
  const start = table + u16At(table + 4) + u16At(record + 10);
  const last = into + FAMILY_NAME_BYTES - 3;
  for (let at = start; at + unitBytes <= start + u16At(record + 8) && into <= last; at += unitBytes) {
    const unit = unitBytes == 1 ? u8At(at) : u16At(at);
    if (unit >= 0x20 && unit - 0xd800 >= 0x800) into = putUtf8(into, unit);
  }
  return into;
}

/** The first bit is for bold, and the second for italic. */
function macStyleOf(font: Sfnt): u32 {
  return u16At(findTable(font, tagOf("head")) + 44);
}

export function isItalic(font: Sfnt): bool {
  const metrics = findTable(font, tagOf("OS/2"));
  return (macStyleOf(font) & 2) != 0 || (metrics != 0 && (u16At(metrics + 62) & ITALIC_OR_OBLIQUE) != 0);
}

export function weightOf(font: Sfnt): i32 {
  const metrics = findTable(font, tagOf("OS/2"));
  const weight: i32 = metrics != 0 ? u16At(metrics + 4) : REGULAR_WEIGHT;
  return macStyleOf(font) & 1 ? max(weight, BOLD_WEIGHT) : weight;
}

/** How many steps narrower or wider than normal it is. */
export function widthStepsOf(font: Sfnt): i32 {
  const metrics = findTable(font, tagOf("OS/2"));
  return metrics != 0 ? abs((u16At(metrics + 6) as i32) - NORMAL_WIDTH) : 0;
}
