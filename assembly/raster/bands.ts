// Draws the display list one band at a time, and hands each to the panel.
import { hashWords } from "../base/hash";
import { BandOrder } from "../device";
import { MAX_ASCENT_QUARTERS, MAX_DESCENT_QUARTERS } from "../font/format";
import { planeBytes } from "../image/dither";
import { KEEPS_BANDS, bandOrder, displayBand, hasBand } from "../imports";
import { Box, ItemKind, PictureItem, Run, RunFlag, Shade, displayList, itemAfter } from "../layout/display-list";
import { settings } from "../layout/settings";
import { MAX_PANEL_PX } from "../limits";
import { BAND, BAND_BYTES, DISPLAY_LIST } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { band } from "./band";
import { drawBox } from "./boxes";
import { drawRun } from "./glyphs";
import { drawStroke } from "./strokes";

/** Rows are written a word at a time, which reaches past the last one. */
const SPARE_BYTES: i32 = 4;

/** Two planes of a picture as wide as any panel, which may start within a byte. */
const MOST_ROW_BYTES: i32 = 2 * (MAX_PANEL_PX / 8 + 1);

function mergeRow(into: usize, from: usize, bytes: u32): void {
  for (const end = from + bytes; from < end; from++, into++) store<u8>(into, load<u8>(into) | load<u8>(from));
}

/** A scaled picture's rows are laid out as the band's are, so they are only merged in. */
function drawPicture(item: PictureItem): void {
  const row = localBuffer(MOST_ROW_BYTES);
  const bytes = planeBytes(item.widthPx, item.shift) as i32;
  const leftByte = max((item.leftPx as i32) >> 3, 0) - (band.leftPx >> 3);
  const firstByte = max(leftByte, 0);
  const shownBytes = min(leftByte + bytes, band.rowBytes) - firstByte;
  const bottomPx = min((item.topPx as i32) + item.heightPx, band.topPx + band.rows);
  if (item.offset == 0 || item.planes != band.planes || bytes * band.planes > MOST_ROW_BYTES) return;
  for (let y = max(item.topPx as i32, band.topPx); y < bottomPx && shownBytes > 0; y++) {
    readBytes(File.Pictures, item.offset + (y - item.topPx) * bytes * band.planes, row, bytes * band.planes);
    for (let plane = 0; plane < band.planes; plane++) {
      const into = BAND + (plane * band.rows + y - band.topPx) * band.rowBytes + firstByte;
      mergeRow(into, row + plane * bytes + firstByte - leftByte, shownBytes);
    }
  }
  // The whole band is about to be inverted, and a picture should not become a negative. It starts as a box does.
  if (settings.isDark) drawBox(changetype<Box>(item), Shade.Inverse);
}

/** The first item from `at` on that may reach into the band's rows, or the list's end. A picture starts as a box does. */
function nextInBand(at: usize): usize {
  for (; at < displayList.end; at = itemAfter(at)) {
    const run = changetype<Run>(at);
    const box = changetype<Box>(at);
    const sizePx = run.sizePx as i32;
    const isRun = run.kind == ItemKind.Run;
    const topPx = isRun ? (run.baselinePx as i32) - (sizePx * MAX_ASCENT_QUARTERS) / 4 : box.topPx;
    const bottomPx = isRun ? (run.baselinePx as i32) + (sizePx * MAX_DESCENT_QUARTERS) / 4 : topPx + box.heightPx;
    if (isRun && run.flags & (RunFlag.IsUpright | RunFlag.IsSideways)) break;
    if (topPx < band.topPx + band.rows && bottomPx > band.topPx) break;
  }
  return at;
}

/** Stands for the band's pixels. */
function bandKey(key: u32): u32 {
  for (let at = nextInBand(DISPLAY_LIST); at < displayList.end; at = nextInBand(itemAfter(at)))
    key = hashWords(key, at, itemAfter(at));
  return key;
}

function drawBand(): void {
  assert(isCurrent(Phase.Draw));
  band.rowBytes = (band.widthPx + 7) >> 3;
  const end = BAND + band.rows * band.rowBytes * band.planes;
  memory.fill(BAND, 0, end - BAND);
  for (let at = nextInBand(DISPLAY_LIST); at < displayList.end; at = nextInBand(itemAfter(at))) {
    const kind = changetype<Run>(at).kind;
    if (kind == ItemKind.Run) drawRun(changetype<Run>(at), at + offsetof<Run>());
    else if (kind != ItemKind.Box) drawPicture(changetype<PictureItem>(at));
    else if ((changetype<Box>(at).shade as Shade) > Shade.Paper) drawStroke(changetype<Box>(at));
    else drawBox(changetype<Box>(at), changetype<Box>(at).shade);
  }
  for (let at = BAND; settings.isDark && at < end; at += 8) store<u64>(at, ~load<u64>(at));
}

function placeBand(startPx: i32, sizePx: i32, isSliced: bool): void {
  band.leftPx = isSliced ? startPx : 0;
  band.widthPx = isSliced ? sizePx : settings.widthPx;
  band.topPx = isSliced ? 0 : startPx;
  band.rows = isSliced ? settings.heightPx : sizePx;
}

/** Gives the same pixels however often it is called. `contextKey` stands for all else that they depend on. */
export function drawDisplayList(planes: i32, contextKey: u32): void {
  const order = bandOrder();
  const isSliced = order >= BandOrder.Rightward;
  const wholePx = isSliced ? settings.widthPx : settings.heightPx;
  const lineBytes = ((isSliced ? settings.heightPx : settings.widthPx) + 7) >> 3;
  const mostPx = (((BAND_BYTES as i32) - SPARE_BYTES) / (lineBytes * planes)) & ~7;
  band.planes = planes;
  for (let donePx = 0; donePx < wholePx; donePx += mostPx) {
    const sizePx = min(mostPx, wholePx - donePx);
    const startPx = order == BandOrder.Upward || order == BandOrder.Leftward ? wholePx - donePx - sizePx : donePx;
    placeBand(startPx, sizePx, isSliced);
    if (KEEPS_BANDS && hasBand(donePx / mostPx, planes, bandKey(contextKey))) continue;
    drawBand();
    displayBand(startPx, sizePx, planes, BAND);
  }
}
