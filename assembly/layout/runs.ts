// Adds an arranged line to the display list: runs of glyphs, their marks, and the lines drawn through them.
import { TRAIT_MARK } from "../base/unicode";
import { chooseGlyph, metricsOf } from "../font/fallback";
import { FONT_UNITS_PER_EM, Form, GlyphMetrics, INK_STEP_UNITS, formOf } from "../font/format";
import { SUBPIXEL_BITS, scaleFor, toPx, toSubpixels } from "../font/metrics";
import { Look, riseOfLook, sizeOfLook } from "../style/tokens";
import { Box, Run, Shade, addBox, addGlyph, addOutline, beginRun } from "./display-list";
import { Cell, CellFlag, cellAt, line } from "./line";
import { noteLinks } from "./links";
import { setPicture } from "./pictures";
import { noteShading, shading } from "./shading";

/** A mark's letter: the middle of its ink in subpixels, and its top and bottom with the marks so far, in steps of ink. */
@unmanaged
class Base {
  centre: i32;
  top: i32;
  bottom: i32;
}

const DECORATIONS: u32 = Look.Underline | Look.Strike | Look.Overline | Look.Shaded | Look.Framed;
/** In steps of ink: a mark wholly above or below these is kept clear of its letter. */
const ABOVE_FROM: i32 = 20;
const BELOW_FROM: i32 = 3;
const MARK_GAP: i32 = 3;

const base = changetype<Base>(memory.data(offsetof<Base>()));


@inline
function isPlacedMark(cell: Cell): bool {
  return (cell.flags & TRAIT_MARK) != 0 && cell.advance == 0;
}


@inline
export function startsRun(cell: Cell, previous: Cell): bool {
  return (
    cell.look != previous.look ||
    ((cell.flags | previous.flags) & CellFlag.IsPicture) != 0 ||
    (line.isReordered && cell.level != previous.level)
  );
}

/** At most how much of the display list a run takes, besides its glyphs. */
export function runBytes(look: u32): u32 {
  const boxCount = popcnt(look & (DECORATIONS | Look.Link)) + (look & Look.Framed ? 3 : 0);
  return offsetof<Run>() + boxCount * offsetof<Box>();
}

/** A mark may need a run of its own, and another for what follows it. */
export const MARK_BYTES: u32 = 2 * offsetof<Run>();

function inkOf(cell: Cell): GlyphMetrics {
  return metricsOf(chooseGlyph(cell.shape, cell.look));
}

function centreOf(ink: GlyphMetrics, cell: Cell): i32 {
  return toSubpixels(ink.centre, scaleFor(min<i32>(sizeOfLook(cell.look), ink.largestPx)));
}

/** The hidden first letter of a ligature borrows the ink of the last. */
function takeBase(index: u32): void {
  const isHidden = formOf(cellAt(index).shape) == Form.Hidden;
  if (isHidden)
    while (index + 1 < line.cellCount && (formOf(cellAt(index).shape) == Form.Hidden || isPlacedMark(cellAt(index))))
      index++;
  const cell = cellAt(index);
  const ink = inkOf(cell);
  base.centre = cell.x + centreOf(ink, cell) + (isHidden && cell.level & 1 ? cell.advance / 4 : 0);
  base.top = ink.top;
  base.bottom = ink.bottom;
}

/** Centres a mark on its letter, and returns how many pixels it must rise to clear it. */
function placeMark(index: u32): i32 {
  const cell = cellAt(index);
  if (!isPlacedMark(cellAt(index - 1))) takeBase(index - 1);
  const ink = inkOf(cell);
  let rise = 0;
  if (ink.bottom >= ABOVE_FROM) rise = max(base.top + MARK_GAP - ink.bottom, 0);
  else if (ink.top <= BELOW_FROM) rise = min(base.bottom - MARK_GAP - ink.top, 0);
  base.top = max(base.top, ink.top + rise);
  base.bottom = min(base.bottom, ink.bottom + rise);
  cell.x = base.centre - centreOf(ink, cell);
  // However many are piled up, they stay near their line.
  return (max(-20, min(rise, 24)) * INK_STEP_UNITS * sizeOfLook(cell.look)) / FONT_UNITS_PER_EM;
}

function decorate(start: u32, end: u32, baselinePx: i32): void {
  const look = cellAt(start).look;
  const sizePx = sizeOfLook(look);
  const thicknessPx = max(sizePx / 18, 1);
  const shade = look & Look.Grey ? Shade.DarkGrey : Shade.Black;
  let left = i32.MAX_VALUE;
  let right = 0;
  for (; start < end; start++) {
    left = min(left, cellAt(start).x);
    right = max(right, cellAt(start).end);
  }
  const leftPx = left >> SUBPIXEL_BITS;
  const widthPx = toPx(right) - leftPx;
  if (look & Look.Underline) addBox(leftPx, baselinePx + sizePx / 7, widthPx, thicknessPx, shade);
  if (look & Look.Strike) addBox(leftPx, baselinePx - (sizePx * 3) / 10, widthPx, thicknessPx, shade);
  if (look & Look.Overline) addBox(leftPx, baselinePx - (sizePx * 7) / 8, widthPx, thicknessPx, shade);
  if (look & Look.Framed) addOutline(leftPx - 3, baselinePx - sizePx + 1, widthPx + 6, (sizePx * 11) / 8 - 2);
  if (look & Look.Shaded) addBox(leftPx, baselinePx - (sizePx * 7) / 8, widthPx, (sizePx * 9) / 8, Shade.Pale);
}

/** An empty run starts the line for any text that follows. */
function addPictureRun(index: u32, baselinePx: i32, joint: u32): void {
  if (joint != 0 && line.cellCount > 1) beginRun(0, baselinePx, joint);
  setPicture(cellAt(index), baselinePx);
  if (cellAt(index).look & Look.Link) noteLinks(index, index + 1, baselinePx);
}

function addRun(start: u32, end: u32, baselinePx: i32, joint: u32): void {
  const look = cellAt(start).look;
  if (cellAt(start).flags & CellFlag.IsPicture) return addPictureRun(start, baselinePx + riseOfLook(look), joint);
  beginRun(look, baselinePx, joint);
  for (let index = start, openRisePx = 0; index < end; index++) {
    const cell = cellAt(index);
    if (cell.flags & CellFlag.Unwritten) continue;
    const risePx = isPlacedMark(cell) && index > 0 ? placeMark(index) : 0;
    if (risePx != openRisePx) beginRun(look, baselinePx - (openRisePx = risePx), 0);
    addGlyph(cell.shape, toPx(cell.x));
  }
  if (look & DECORATIONS) decorate(start, end, baselinePx);
  if (look & Look.Link) noteLinks(start, end, baselinePx);
  if (shading.isWatching) noteShading(start, end, baselinePx);
}

export function addRuns(baselinePx: i32): void {
  for (let start: u32 = 0, end = start; start < line.cellCount; start = end) {
    for (end = start + 1; end < line.cellCount && !startsRun(cellAt(end), cellAt(start));) end++;
    addRun(start, end, baselinePx - riseOfLook(cellAt(start).look), start == 0 ? line.joint : 0);
  }
}
