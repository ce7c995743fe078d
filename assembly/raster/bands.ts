// Draws the display list one band of rows at a time, and hands each to the panel.
import { Tile, findTile } from "../font/glyph-cache";
import { MAX_ASCENT_QUARTERS, MAX_DESCENT_QUARTERS, strikeSizePx } from "../font/pack";
import { displayBand, pollInput } from "../imports";
import { BLACK, Box, GLYPH_X_SHIFT, ItemKind, Run, displayList } from "../layout/display-list";
import { settings } from "../layout/settings";
import { BAND, BAND_BYTES, DISPLAY_LIST } from "../memory";


@unmanaged
class Band {
  topPx: i32;
  rows: i32;
  rowBytes: i32;
  planes: i32;
}

/** Rows are written a word at a time, which reaches past the last one. */
const SPARE_BYTES: i32 = 4;

const band = changetype<Band>(memory.data(offsetof<Band>()));

function drawTile(tile: Tile, leftPx: i32, topPx: i32): void {
  const width: i32 = tile.width;
  const height: i32 = tile.height;
  const firstRow = max(0, band.topPx - topPx);
  const endRow = min(height, band.topPx + band.rows - topPx);
  const cutLeft = max(0, -leftPx);
  const shown = min(width, settings.widthPx - leftPx) - cutLeft;
  if (firstRow >= endRow || shown <= 0) return;
  leftPx += cutLeft;
  const mask = (1 << shown) - 1;
  const shift = leftPx & 7;
  const tileRowBytes = (width + 7) >> 3;
  const rowBytes = band.rowBytes;
  for (let plane = 0; plane < band.planes; plane++) {
    let from = tile.rows + (plane * height + firstRow) * tileRowBytes;
    let into = BAND + (plane * band.rows + topPx + firstRow - band.topPx) * rowBytes + (leftPx >> 3);
    for (const end = from + (endRow - firstRow) * tileRowBytes; from < end; from += tileRowBytes, into += rowBytes) {
      store<u32>(into, load<u32>(into) | (((load<u32>(from) >> cutLeft) & mask) << shift));
    }
  }
}

function drawRun(run: Run, glyphs: usize): void {
  const baselinePx: i32 = run.baselinePx;
  const sizePx = strikeSizePx(run.strike);
  if (baselinePx + (sizePx * MAX_DESCENT_QUARTERS) / 4 <= band.topPx) return;
  if (baselinePx - (sizePx * MAX_ASCENT_QUARTERS) / 4 >= band.topPx + band.rows) return;
  pollInput();
  for (const end = glyphs + (run.glyphCount as u32) * 4; glyphs < end; glyphs += 4) {
    const glyph = load<u32>(glyphs);
    for (let part: u32 = 0, isLast = false; !isLast; part++) {
      const tile = findTile(glyph & ((1 << GLYPH_X_SHIFT) - 1), run.strike, part, band.planes);
      if (tile.height > 0) drawTile(tile, ((glyph >> GLYPH_X_SHIFT) as i32) + tile.left, baselinePx + tile.top);
      isLast = tile.isLast;
    }
  }
}

/** With one plane, grey is every other pixel. */
function drawBox(box: Box): void {
  const endPx = min((box.leftPx as i32) + box.widthPx, settings.widthPx);
  const bottomPx = min((box.topPx as i32) + box.heightPx, band.topPx + band.rows);
  for (let y = max(box.topPx as i32, band.topPx); y < bottomPx; y++) {
    for (let x = max(box.leftPx as i32, 0); x < endPx; x++) {
      const shade = band.planes == 2 ? (box.shade as i32) : i32((box.shade as u32) == BLACK || ((x + y) & 1) == 0);
      for (let plane = 0; plane < band.planes; plane++) {
        const at = BAND + (plane * band.rows + y - band.topPx) * band.rowBytes + (x >> 3);
        store<u8>(at, (load<u8>(at) as i32) | (((shade >> (band.planes - 1 - plane)) & 1) << (x & 7)));
      }
    }
  }
}

function drawBand(): void {
  memory.fill(BAND, 0, band.rows * band.rowBytes * band.planes);
  for (let at = DISPLAY_LIST; at < displayList.end;) {
    const run = changetype<Run>(at);
    if (run.kind == ItemKind.Run) {
      drawRun(run, at + offsetof<Run>());
      at += offsetof<Run>() + (run.glyphCount as u32) * 4;
    } else {
      drawBox(changetype<Box>(at));
      at += offsetof<Box>();
    }
  }
}

/** Gives the same pixels however often it is called. */
export function drawDisplayList(planes: i32): void {
  band.planes = planes;
  band.rowBytes = (settings.widthPx + 7) >> 3;
  const mostRows = (((BAND_BYTES as i32) - SPARE_BYTES) / (band.rowBytes * planes)) & ~7;
  for (band.topPx = 0; band.topPx < settings.heightPx; band.topPx += band.rows) {
    band.rows = min(mostRows, settings.heightPx - band.topPx);
    drawBand();
    displayBand(band.topPx, band.rows, planes, BAND);
  }
}
