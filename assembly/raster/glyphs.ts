// Inks a run's glyphs into the band.
import { MAX_TILE_WIDTH_PX, SHAPE_BITS } from "../font/format";
import { findCachedTile, findTile } from "../font/glyph-cache";
import { FIRST_BOOK_FONT } from "../font/packs";
import { Tile, TileKey } from "../font/tiles";
import { pollInput } from "../imports";
import { OWN_GLYPHS, Run, RunFlag } from "../layout/display-list";
import { BAND } from "../memory";
import { band } from "./band";

/** A tile starts within a signed byte of its glyph, and a smeared one is a pixel wider. */
const MOST_REACH_PX: i32 = 128 + (MAX_TILE_WIDTH_PX as i32) + 1;

/** `leftPx` is from the band's left edge. */
function drawTile(tile: Tile, leftPx: i32, topPx: i32, planes: i32): void {
  const width: i32 = tile.width;
  const height: i32 = tile.height;
  const firstRow = max(0, band.topPx - topPx);
  const endRow = min(height, band.topPx + band.rows - topPx);
  const cutLeft = max(0, -leftPx);
  const shown = min(width, band.widthPx - leftPx) - cutLeft;
  if (firstRow >= endRow || shown <= 0) return;
  leftPx += cutLeft;
  const mask = (1 << shown) - 1;
  const shift = leftPx & 7;
  const tileRowBytes = (width + 7) >> 3;
  const rowBytes = band.rowBytes;
  for (let plane = 0; plane < planes; plane++) {
    let from = tile.rows + (min(plane, (tile.planes as i32) - 1) * height + firstRow) * tileRowBytes;
    let into = BAND + (plane * band.rows + topPx + firstRow - band.topPx) * rowBytes + (leftPx >> 3);
    for (const end = from + (endRow - firstRow) * tileRowBytes; from < end; from += tileRowBytes, into += rowBytes) {
      store<u32>(into, load<u32>(into) | (((load<u32>(from) >> cutLeft) & mask) << shift));
    }
  }
}

/** Turned a quarter clockwise. Its top row is drawn just left of `rightPx`, which is from the band's left edge. */
function drawSidewaysTile(tile: Tile, rightPx: i32, topPx: i32, planes: i32): void {
  const tileRowBytes = ((tile.width as i32) + 7) >> 3;
  for (let plane = 0; plane < planes; plane++) {
    const rows = tile.rows + min(plane, (tile.planes as i32) - 1) * tile.planeBytes;
    for (let row = max(rightPx - band.widthPx, 0); row < min<i32>(tile.height, rightPx); row++) {
      const x = rightPx - 1 - row;
      for (
        let bits = load<u32>(rows + row * tileRowBytes) & ((1 << (tile.width as u32)) - 1);
        bits != 0;
        bits &= bits - 1
      ) {
        const y: u32 = topPx + ctz(bits) - band.topPx;
        const at = BAND + (plane * band.rows + y) * band.rowBytes + (x >> 3);
        if (y < (band.rows as u32)) store<u8>(at, (load<u8>(at) as i32) | (1 << (x & 7)));
      }
    }
  }
}

/** What all the run's tiles have in their keys. */
function keyOfRun(run: Run): u32 {
  const font: u32 = run.font;
  const grey = run.flags & RunFlag.IsGrey ? TileKey.IsGrey : 0;
  if (font < OWN_GLYPHS) return grey | (font << SHAPE_BITS);
  return (
    grey |
    TileKey.IsGlyph |
    ((font - OWN_GLYPHS + FIRST_BOOK_FONT) << SHAPE_BITS) |
    (((run.flags as u32) & RunFlag.Variant) << 16)
  );
}

/** Returns false if it `mayLoad` no tile and lacks one. Only then is a sideways glyph drawn. */
@inline
function drawGlyph(run: Run, runKey: u32, glyph: u32, mayLoad: bool): bool {
  const isOwn = (runKey & TileKey.IsGlyph) != 0;
  const key = runKey | (glyph & (isOwn ? 0xffff : (1 << SHAPE_BITS) - 1));
  const risePx = isOwn ? ((glyph << (32 - SHAPE_BITS)) as i32) >> (48 - SHAPE_BITS) : 0;
  const alongPx = (glyph >> SHAPE_BITS) as i32;
  const isVertical = (run.flags & (RunFlag.IsUpright | RunFlag.IsSideways)) != 0;
  const xPx = (isVertical ? risePx + run.baselinePx : alongPx) - band.leftPx;
  const yPx = isVertical ? alongPx : (run.baselinePx as i32) - risePx;
  const reachPx = isVertical ? (run.sizePx as i32) * 3 : MOST_REACH_PX;
  if (
    xPx < -reachPx ||
    xPx > band.widthPx + reachPx ||
    yPx < band.topPx - reachPx ||
    yPx > band.topPx + band.rows + reachPx
  )
    return true;
  const isSideways = (run.flags & RunFlag.IsSideways) != 0;
  if (isSideways && !mayLoad) return false;
  for (let sizeAndTile: u32 = run.sizePx, isLast = false; !isLast; sizeAndTile += 0x100) {
    const tile = mayLoad ? findTile(key, sizeAndTile, band.planes) : findCachedTile(key, sizeAndTile);
    if (changetype<usize>(tile) == 0) return false;
    // Grey text with one plane has no edges to soften it.
    const planes = key & TileKey.IsGrey ? min<i32>(tile.planes, band.planes) : band.planes;
    isLast = tile.isLast;
    for (let smear = i32(tile.isSmeared); smear >= 0 && tile.height != 0; smear--) {
      if (mayLoad && isSideways) drawSidewaysTile(tile, xPx - tile.top, yPx + tile.left + smear, planes);
      else drawTile(tile, xPx + tile.left + smear, yPx + tile.top, planes);
    }
  }
  return true;
}

/** Returns where it stopped: at `end`, or at a glyph that is not wholly in the cache. */
function drawCachedGlyphs(run: Run, runKey: u32, at: usize, end: usize): usize {
  while (at < end && drawGlyph(run, runKey, load<u32>(at), false)) at += 4;
  return at;
}

/** Its glyphs start at `at`. */
export function drawRun(run: Run, at: usize): void {
  if (run.flags & RunFlag.IsOnlyText) return;
  const runKey = keyOfRun(run);
  pollInput();
  for (const end = at + (run.glyphCount as u32) * 4; (at = drawCachedGlyphs(run, runKey, at, end)) < end; at += 4)
    drawGlyph(run, runKey, load<u32>(at), true);
}
