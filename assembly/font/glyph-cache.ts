// The tiles drawn lately, in slots of one size. When all are taken, the least recently used one goes.
import { assetByte, assetHalfWord } from "../base/assets";
import { SOFT_HYPHEN, TRAIT_BLANK, TRAIT_IGNORABLE, characterTraits } from "../base/unicode";
import { assetRead } from "../imports";
import { GLYPH_CACHE, GLYPH_CACHE_BYTES } from "../memory";
import { FontBitmaps, GlyphPart, MAX_TILE_BYTES, fontHeader, fontOffset, glyphOf, readFontRecord } from "./pack";

/** Followed by its rows. Slots are numbered from 1: slot 0 stands for none, and closes the ring of uses. */
@unmanaged
export class Tile {
  key: u32;
  older: u8;
  newer: u8;
  nextInBucket: u8;
  isLast: bool;
  left: i8;
  top: i8;
  width: u8;
  height: u8;

  get rows(): usize {
    return changetype<usize>(this) + offsetof<Tile>();
  }
}


@unmanaged
export class GlyphCacheCounts {
  hits: u32;
  misses: u32;
  slotsUsed: u32;
}

const BUCKET_COUNT: u32 = 256;
const BUCKETS: usize = GLYPH_CACHE;
const SLOTS: usize = BUCKETS + BUCKET_COUNT;
const SLOT_BYTES: u32 = offsetof<Tile>() + MAX_TILE_BYTES;
/** Four bytes are spare because rows are read a word at a time. */
export const GLYPH_SLOTS: u32 = (GLYPH_CACHE_BYTES - BUCKET_COUNT - 4) / SLOT_BYTES - 1;
if (GLYPH_SLOTS > 255) ERROR("A slot's number does not fit in a byte");

export const glyphCounts = changetype<GlyphCacheCounts>(memory.data(offsetof<GlyphCacheCounts>()));
const bitmaps = changetype<FontBitmaps>(memory.data(offsetof<FontBitmaps>()));
const part = changetype<GlyphPart>(memory.data(offsetof<GlyphPart>()));


@inline
function tileAt(slot: u32): Tile {
  return changetype<Tile>(SLOTS + slot * SLOT_BYTES);
}


@inline
function bucketOf(key: u32): usize {
  return BUCKETS + ((key * 0x9e3779b1) >> 24);
}

/** Needed whenever the number of planes changes, or another phase has had the memory. */
export function clearGlyphCache(): void {
  memory.fill(BUCKETS, 0, BUCKET_COUNT + offsetof<Tile>());
  glyphCounts.slotsUsed = 0;
}

function leaveRing(tile: Tile): void {
  tileAt(tile.older).newer = tile.newer;
  tileAt(tile.newer).older = tile.older;
}

function makeNewest(slot: u32): void {
  const ring = tileAt(0);
  tileAt(slot).older = ring.older;
  tileAt(slot).newer = 0;
  tileAt(ring.older).newer = slot as u8;
  ring.older = slot as u8;
}

function evictOldest(): u32 {
  const slot: u32 = tileAt(0).newer;
  leaveRing(tileAt(slot));
  let link = bucketOf(tileAt(slot).key);
  while (load<u8>(link) != slot) link = changetype<usize>(tileAt(load<u8>(link))) + offsetof<Tile>("nextInBucket");
  store<u8>(link, tileAt(slot).nextInBucket);
  return slot;
}

function loadTile(tile: Tile, codePoint: u32, strike: u32, partIndex: u32, planes: u32): void {
  tile.width = tile.height = 0;
  tile.isLast = true;
  // A soft hyphen gets this far only at the end of a line.
  if ((characterTraits(codePoint) & (TRAIT_BLANK | TRAIT_IGNORABLE)) != 0 && codePoint != SOFT_HYPHEN) return;
  readFontRecord(fontHeader.bitmapsAt, strike * 2 + planes - 1, bitmaps);
  const indexAt = fontOffset(bitmaps.indexAt + glyphOf(codePoint) * 2);
  const index = assetHalfWord(indexAt) + partIndex;
  const end = assetHalfWord(indexAt + 2);
  if (index >= end) return;
  const tileStart = fontOffset(readFontRecord(bitmaps.partsAt, index, part).tileAt);
  tile.isLast = index + 1 == end;
  tile.left = part.left;
  tile.top = part.top;
  tile.width = assetByte(tileStart) as u8;
  tile.height = assetByte(tileStart + 1) as u8;
  assetRead(tileStart + 2, tile.rows, (((tile.width as u32) + 7) >> 3) * tile.height * planes);
}

/** One part of a glyph, good until the next call. The parts run from 0 to the one that says it is the last. */
export function findTile(codePoint: u32, strike: u32, partIndex: u32, planes: u32): Tile {
  const key = codePoint | (strike << 21) | (partIndex << 27);
  const bucket = bucketOf(key);
  let slot: u32 = load<u8>(bucket);
  while (slot != 0 && tileAt(slot).key != key) slot = tileAt(slot).nextInBucket;
  if (slot != 0) {
    glyphCounts.hits++;
    leaveRing(tileAt(slot));
  } else {
    glyphCounts.misses++;
    slot = glyphCounts.slotsUsed < GLYPH_SLOTS ? ++glyphCounts.slotsUsed : evictOldest();
    tileAt(slot).key = key;
    tileAt(slot).nextInBucket = load<u8>(bucket);
    store<u8>(bucket, slot);
    loadTile(tileAt(slot), codePoint, strike, partIndex, planes);
  }
  makeNewest(slot);
  return tileAt(slot);
}
