// Keeps whole sectors of fonts, and of the font store, in the part of the glyph cache that no tile has taken yet. That part is
// largest when a font is new or the reader has just been switched on, which is when those are read most.
import { GLYPH_CACHE, GLYPH_CACHE_BYTES, SECTOR_BYTES } from "../memory";
import { Phase, isUnderWay } from "./arena";

/** The top bits of a tag say whose the sector is: an open font's, by its number, or 0 for the cache's files. */
export const OWNER_SHIFT: u32 = 28;
const MOST_SECTORS: u32 = 48;
const HINT_COUNT: u32 = 128;
/** Set in a tag when its sector is found, and cleared when `nextTaken` passes it. */
const IS_REUSED: u32 = 1 << 27;
/** A word for each sector. The sectors run down from here, towards the tiles. */
const TAGS: usize = GLYPH_CACHE + GLYPH_CACHE_BYTES - MOST_SECTORS * 4 - HINT_COUNT;
/** By the low bits of a tag, where it was found last. */
const HINTS: usize = TAGS + MOST_SECTORS * 4;

let count: u32 = 0;
let nextTaken: u32 = 0;

function sectorAt(index: u32): usize {
  return TAGS - (index + 1) * SECTOR_BYTES;
}

/** The glyph cache calls this as it fills. */
export function keepSpareSectorsAbove(at: usize): void {
  count = at < TAGS ? min(count, ((TAGS - at) / SECTOR_BYTES) as u32) : 0;
}

/** The glyph cache calls this when it is emptied. */
export function resetSpareSectors(): void {
  count = MOST_SECTORS;
  if (hasSpareSectors()) memory.fill(TAGS, 0, MOST_SECTORS * 4);
}

export function hasSpareSectors(): bool {
  return count > 0 && isUnderWay(Phase.Draw);
}

export function forgetSpareSectors(owner: u32): void {
  if (!hasSpareSectors()) return;
  for (let at = TAGS; at < TAGS + count * 4; at += 4) if (load<u32>(at) >> OWNER_SHIFT == owner) store<u32>(at, 0);
}

function searchFor(tag: u32): u32 {
  let at = TAGS;
  for (const end = TAGS + count * 4; at < end && (load<u32>(at) & ~IS_REUSED) != tag;) at += 4;
  store<u8>(tag % HINT_COUNT, (at - TAGS) / 4, HINTS);
  return (at - TAGS) / 4;
}

/** Its address, or 0. No tag is 0 or has the bit IS_REUSED. */
export function findSpareSector(tag: u32): usize {
  let index: u32 = load<u8>(tag % HINT_COUNT, HINTS);
  if (index >= count || (load<u32>(index * 4, TAGS) & ~IS_REUSED) != tag) index = searchFor(tag);
  if (index >= count) return 0;
  store<u32>(index * 4, tag | IS_REUSED, TAGS);
  return sectorAt(index);
}

/** Gives up one that has not been used lately, for the caller to fill. */
export function takeSpareSector(tag: u32): usize {
  while (true) {
    nextTaken = (nextTaken + 1) % count;
    const old = load<u32>(nextTaken * 4, TAGS);
    store<u32>(nextTaken * 4, old & IS_REUSED ? old ^ IS_REUSED : tag, TAGS);
    if (!(old & IS_REUSED)) break;
  }
  store<u8>(tag % HINT_COUNT, nextTaken, HINTS);
  return sectorAt(nextTaken);
}

export function fillSpareSector(sector: usize, from: usize): void {
  memory.copy(sector, from, SECTOR_BYTES);
}
