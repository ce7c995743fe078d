// Draws a glyph from its outline, and cuts it into tiles. A large one is drawn a strip at a time.
import { clear, copy } from "../base/record";
import { appendStored } from "../cache/font-store";
import { pollInput } from "../imports";
import { drawCffGlyph } from "../opentype/charstrings";
import { drawTrueTypeGlyph } from "../opentype/glyf";
import { Sfnt } from "../opentype/sfnt";
import {
  POINT_BITS,
  beginPath,
  cellsOfRow,
  closePath,
  mostWindowRows,
  path,
  resolveCoverage,
  window,
} from "../outline/coverage";
import { Transform, UNIT_SCALE } from "../outline/transform";
import { Glyph, Variant } from "./fallback";
import { MAX_ASCENT_QUARTERS, MAX_DESCENT_QUARTERS, MAX_TILE_BYTES, MAX_TILE_WIDTH_PX } from "./format";
import { SMALL_CAP_PERCENT } from "./outline-glyphs";
import { Tile } from "./tiles";

/** How much heavier than its font all text is drawn. */
export const enum Weight {
  Regular,
  Medium,
  Heavy,
}

/** A glyph that is being cut into tiles. Its bounds are in pixels from the pen. */
@unmanaged
class Cutting {
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
  /** The tile that is asked for, and how many have been cut. */
  wanted: Tile;
  count: u32;
  /** Every tile goes to the font store. */
  isStored: bool;
  isFinished: bool;
}

/** Each step of Weight widens the ink by this part of an em, and so does imitating bold. */
const WEIGHT_DIVISOR: i32 = 56;
const BOLD_DIVISOR: i32 = 28;
const SLANT_DIVISOR: i32 = 5;
/** The least coverage of each shade. Thin strokes are favoured, since e-ink greys are pale. */
export const LIGHT_GREY_FROM: i32 = 36;
export const DARK_GREY_FROM: i32 = 108;
export const BLACK_FROM: i32 = 184;
/** A tile is placed by signed bytes. */
const MOST_REACH_PX: i32 = 127;
const MOST_TILES: u32 = 255;

function fillTile(tile: Tile): void {
  const width: i32 = tile.width;
  const rowBytes = (width + 7) >> 3;
  const planeBytes = rowBytes * tile.height;
  for (let row = 0; row < (tile.height as i32); row++) {
    const cells = cellsOfRow(row + tile.top - window.top) + ((tile.left as i32) - window.left) * 2;
    let high: u32 = 0;
    let low: u32 = 0;
    for (let x = 0; x < width; x++) {
      const coverage: i32 = load<i16>(cells + x * 2);
      high |= u32(coverage >= DARK_GREY_FROM) << x;
      low |= u32(coverage >= BLACK_FROM || (coverage >= LIGHT_GREY_FROM && coverage < DARK_GREY_FROM)) << x;
    }
    for (let byte = 0; byte < rowBytes; byte++) {
      store<u8>(tile.rows + row * rowBytes + byte, high >> (byte * 8));
      if (tile.planes > 1) store<u8>(tile.rows + planeBytes + row * rowBytes + byte, low >> (byte * 8));
    }
  }
}

function deliver(cutting: Cutting, tile: Tile): void {
  cutting.isFinished = tile.isLast = tile.isLast || cutting.count == MOST_TILES - 1;
  if (cutting.isStored) appendStored(tile.image, tile.imageBytes);
  if (cutting.count++ == (cutting.wanted.sizeAndTile as u32) >> 8)
    memory.copy(cutting.wanted.image, tile.image, tile.imageBytes);
}

/** For the rows from `top` to `bottom`, which are in the window. */
function cutStrip(cutting: Cutting, top: i32, bottom: i32): void {
  const tile = changetype<Tile>(localBuffer(offsetof<Tile>() + MAX_TILE_BYTES));
  copy(tile, cutting.wanted);
  for (let x = cutting.left; x < cutting.right; x += MAX_TILE_WIDTH_PX) {
    const width = min<i32>(cutting.right - x, MAX_TILE_WIDTH_PX);
    const mostRows = (MAX_TILE_BYTES as i32) / (((width + 7) >> 3) * tile.planes);
    for (let y = top; y < bottom && !cutting.isFinished; y += mostRows) {
      tile.left = x as i8;
      tile.top = y as i8;
      tile.width = width as u8;
      tile.height = min(bottom - y, mostRows) as u8;
      tile.isLast = x + width == cutting.right && y + tile.height == cutting.bottom;
      fillTile(tile);
      deliver(cutting, tile);
    }
  }
}

export function traceOutline(sfnt: Sfnt, number: u32, toPixels: Transform): bool {
  const isSound =
    sfnt.cff.start != 0 ? drawCffGlyph(sfnt.cff, number, toPixels) : drawTrueTypeGlyph(sfnt, number, toPixels);
  closePath();
  pollInput();
  return isSound;
}

/** The ink spreads to the right and down, so the outline is moved to keep it centred and on its baseline. */
export function placeOutline(toPixels: Transform, sfnt: Sfnt, variant: Variant, sizePx: i32, spread: i32): void {
  const percent = variant & Variant.Small ? SMALL_CAP_PERCENT : 100;
  toPixels.xx = (((sizePx * UNIT_SCALE) / 100) * percent + sfnt.unitsPerEm / 2) / sfnt.unitsPerEm;
  toPixels.yy = -toPixels.xx;
  toPixels.xy = 0;
  toPixels.yx = variant & Variant.Slanted ? toPixels.xx / SLANT_DIVISOR : 0;
  toPixels.dx = toPixels.dy = -spread / 2;
}

/** Ink that strays too far from the pen is cut off. */
function takeBounds(cutting: Cutting, sizePx: i32, spread: i32): void {
  const almostOnePx = (1 << POINT_BITS) - 1;
  cutting.left = max(path.left >> POINT_BITS, -MOST_REACH_PX);
  cutting.right = min(
    (path.right + spread + almostOnePx) >> POINT_BITS,
    MOST_REACH_PX + (MAX_TILE_WIDTH_PX as i32) / 2,
  );
  cutting.top = max(path.top >> POINT_BITS, -min((sizePx * MAX_ASCENT_QUARTERS) / 4, MOST_REACH_PX));
  cutting.bottom = min((path.bottom + spread / 2 + almostOnePx) >> POINT_BITS, (sizePx * MAX_DESCENT_QUARTERS) / 4);
  if (cutting.left + ((cutting.right - 1 - cutting.left) / MAX_TILE_WIDTH_PX) * MAX_TILE_WIDTH_PX > MOST_REACH_PX)
    cutting.right = MOST_REACH_PX;
}

function isInWindow(cutting: Cutting): bool {
  const isAcross = cutting.left >= window.left && cutting.right <= window.left + window.width;
  return isAcross && cutting.top >= window.top && cutting.bottom <= window.top + window.rows;
}

/**
 * Fills in a blank tile from its size and its number. If `isStored`, all the glyph's tiles are added to the font store.
 * Returns false, having added none, if the glyph is damaged.
 */
export function rasterize(sfnt: Sfnt, glyph: Glyph, weight: Weight, tile: Tile, isStored: bool): bool {
  const cutting = localRecord<Cutting>();
  const toPixels = localRecord<Transform>();
  const sizePx: i32 = tile.sizeAndTile & 0xff;
  const em = sizePx << POINT_BITS;
  const spread = (em * weight) / WEIGHT_DIVISOR + (glyph.variant & Variant.Bold ? em / BOLD_DIVISOR : 0);
  clear(cutting);
  cutting.wanted = tile;
  cutting.isStored = isStored;
  placeOutline(toPixels, sfnt, glyph.variant, sizePx, spread);
  // Most glyphs fit a window of this size, and are then drawn and measured at once.
  const sidePx = (sizePx * 11) / 8 + 2;
  beginPath(-sizePx / 6 - 1, -sizePx - 1, sidePx, sidePx <= mostWindowRows(sidePx) ? sidePx : 0);
  if (!traceOutline(sfnt, glyph.number, toPixels)) return false;
  takeBounds(cutting, sizePx, spread);
  if (cutting.left >= cutting.right || cutting.top >= cutting.bottom) deliver(cutting, tile);
  const isDrawn = isInWindow(cutting);
  const widthPx = cutting.right - cutting.left;
  for (let top = cutting.top, bottom = top; !cutting.isFinished; top = bottom) {
    bottom = isDrawn ? cutting.bottom : min(cutting.bottom, top + mostWindowRows(widthPx) - 1);
    if (!isDrawn) beginPath(cutting.left, top - 1, widthPx, bottom - top + 1);
    if (!isDrawn) traceOutline(sfnt, glyph.number, toPixels);
    resolveCoverage(spread);
    cutStrip(cutting, top, bottom);
  }
  return true;
}
