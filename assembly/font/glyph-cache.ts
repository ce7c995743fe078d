// The tiles drawn lately, in slots of one size. When all are taken, the least recently used one goes.
import { GLYPH_CACHE, GLYPH_CACHE_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { keepSpareSectorsAbove, resetSpareSectors } from "../store/spare-sectors";
import { MAX_TILE_BYTES } from "./format";
import { Tile, loadTile } from "./tiles";


@unmanaged
export class GlyphCacheCounts {
  hits: u32;
  misses: u32;
  slotsUsed: u32;
}

const BUCKET_COUNT: u32 = 256;
const BUCKETS: usize = GLYPH_CACHE;
/** They are numbered from 1: slot 0 stands for none, and closes the ring of uses. */
const SLOTS: usize = BUCKETS + BUCKET_COUNT;
const SLOT_BYTES: u32 = offsetof<Tile>() + MAX_TILE_BYTES;
/** Four bytes are spare because rows are read a word at a time. */
export const GLYPH_SLOTS: u32 = (GLYPH_CACHE_BYTES - BUCKET_COUNT - 4) / SLOT_BYTES - 1;
if (GLYPH_SLOTS > 255) ERROR("A slot's number does not fit in a byte");

export const glyphCounts = changetype<GlyphCacheCounts>(memory.data(offsetof<GlyphCacheCounts>()));


@inline
function tileAt(slot: u32): Tile {
  return changetype<Tile>(SLOTS + slot * SLOT_BYTES);
}


@inline
function bucketOf(key: u32, sizeAndTile: u32): usize {
  return BUCKETS + (((key + sizeAndTile * 97) * 0x9e3779b1) >> 24);
}

/** Needed whenever the fonts or the number of planes change, or another phase has had the memory. */
export function clearGlyphCache(): void {
  memory.fill(BUCKETS, 0, BUCKET_COUNT + offsetof<Tile>());
  glyphCounts.slotsUsed = 0;
  resetSpareSectors();
  keepSpareSectorsAbove(changetype<usize>(tileAt(1)));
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
  let link = bucketOf(tileAt(slot).key, tileAt(slot).sizeAndTile);
  while (load<u8>(link) != slot) link = changetype<usize>(tileAt(load<u8>(link))) + offsetof<Tile>("nextInBucket");
  store<u8>(link, tileAt(slot).nextInBucket);
  return slot;
}

/** As `findTile`, but gives address 0 for one that is not in the cache. */
export function findCachedTile(key: u32, sizeAndTile: u32): Tile {
  assert(isCurrent(Phase.Draw));
  let slot: u32 = load<u8>(bucketOf(key, sizeAndTile));
  while (slot != 0 && (tileAt(slot).key != key || tileAt(slot).sizeAndTile != sizeAndTile))
    slot = tileAt(slot).nextInBucket;
  if (slot == 0) return changetype<Tile>(0);
  glyphCounts.hits++;
  leaveRing(tileAt(slot));
  makeNewest(slot);
  return tileAt(slot);
}

/** One tile of a glyph, good until the next call. The tiles run from 0 to the one that says it is the last. */
export function findTile(key: u32, sizeAndTile: u32, planes: u32): Tile {
  const cached = findCachedTile(key, sizeAndTile);
  if (changetype<usize>(cached) != 0) return cached;
  const bucket = bucketOf(key, sizeAndTile);
  const slot = glyphCounts.slotsUsed < GLYPH_SLOTS ? ++glyphCounts.slotsUsed : evictOldest();
  glyphCounts.misses++;
  keepSpareSectorsAbove(changetype<usize>(tileAt(glyphCounts.slotsUsed + 1)));
  tileAt(slot).key = key;
  tileAt(slot).sizeAndTile = sizeAndTile as u16;
  tileAt(slot).nextInBucket = load<u8>(bucket);
  store<u8>(bucket, slot);
  loadTile(tileAt(slot), planes);
  makeNewest(slot);
  return tileAt(slot);
}
