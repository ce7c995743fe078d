// The first half of scaling. A decoder hands over its rows in grey, and each is averaged down to the width wanted and
// passed to image/down.ts. A PNG's or a GIF's rows may come out of order, so they wait in File.Rows.
import { copy } from "../base/record";
import { SCALED_ROW } from "../memory";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { divided, reciprocalOf } from "./dividing";

/** A row or column of the source. Its length need not be a whole number of pixels, since a JPEG may be decoded small. */
@unmanaged
export class Scaling {
  /** The size of the whole picture as it is scaled. */
  widthPx: u32;
  heightPx: u32;
  /** What is left out at each edge of that, and the width of the window that remains. */
  leftPx: u16;
  topPx: u16;
  rightPx: u16;
  bottomPx: u16;
  columns: u32;
  /** The source's size, and that of one of its pixels, in the same units. */
  sourceWidth: u32;
  sourceHeight: u32;
  pixelWidth: u32;
  pixelHeight: u32;
  /** Where the rows start in File.Rows. A decoder may use only what comes before, even if it passes its rows on. */
  rowsStart: u32;
  /** The pixel being made: what it has, and what it still needs. */
  sum: u32;
  need: u32;
  into: usize;
  /** The source pixels still to come left of the window, and how much of the next lies outside it too. */
  outsideCount: u32;
  outsideWeight: u32;
  /** The source rows that reach into the window. */
  firstRow: u16;
  endRow: u16;
  /** Each row is left in SCALED_ROW, and `rowCount` says when there is a new one. */
  isDirect: bool;
  /** The rows are to wait in File.Rows whatever the decoder says, since they are wanted twice. */
  keepsRows: bool;
  /** A decoder that can work at a smaller size needs about as many pixels as the result has, and no more. */
  isCoarse: bool;
  /** How many of the window's source rows have come. */
  rowCount: u32;

  /** The window's height. */
  get rows(): u32 {
    return this.heightPx - this.topPx - this.bottomPx;
  }
}

export const scaling = changetype<Scaling>(memory.data(offsetof<Scaling>()));

/** Leaves out so much of each edge of the pictures that are scaled from now on. */
export function cropBy(leftPx: u32, topPx: u32, rightPx: u32, bottomPx: u32): void {
  scaling.leftPx = leftPx as u16;
  scaling.topPx = topPx as u16;
  scaling.rightPx = rightPx as u16;
  scaling.bottomPx = bottomPx as u16;
}

export function chooseManner(keepsRows: bool, isCoarse: bool): void {
  scaling.keepsRows = keepsRows;
  scaling.isCoarse = isCoarse;
}

export function scaleTo(widthPx: u32, heightPx: u32): void {
  scaling.widthPx = widthPx;
  scaling.heightPx = heightPx;
  scaling.columns = widthPx - scaling.leftPx - scaling.rightPx;
  scaling.isDirect = false;
  scaling.rowCount = 0;
}

export function resumeScaling(kept: Scaling): void {
  copy(scaling, kept);
}

/** For a decoder that gives its rows in order, and at most one in a step. */
export function passRowsOn(): void {
  scaling.isDirect = !scaling.keepsRows;
}

function beginRow(): void {
  scaling.sum = 0;
  scaling.need = scaling.sourceWidth;
  scaling.into = SCALED_ROW;
  scaling.outsideCount = scaling.outsideWeight = 0;
  if (scaling.leftPx == 0) return;
  const outside = (scaling.leftPx as u64) * scaling.sourceWidth;
  const weight = scaling.widthPx * scaling.pixelWidth;
  scaling.outsideCount = (outside / weight) as u32;
  scaling.outsideWeight = (outside as u32) - scaling.outsideCount * weight;
}

/** The source row that holds the top of a row of the scaled picture, or with `roundsUp` the first that starts from there on. */
function sourceRowAt(y: u32, roundsUp: bool): u16 {
  const weight = scaling.heightPx * scaling.pixelHeight;
  return (((y as u64) * scaling.sourceHeight + (roundsUp ? weight - 1 : 0)) / weight) as u16;
}

export function setSourceSize(sourceWidth: u32, sourceHeight: u32, pixelWidth: u32 = 1, pixelHeight: u32 = 1): void {
  scaling.sourceWidth = sourceWidth;
  scaling.sourceHeight = sourceHeight;
  scaling.pixelWidth = pixelWidth;
  scaling.pixelHeight = pixelHeight;
  scaling.rowsStart = 0;
  scaling.firstRow = sourceRowAt(scaling.topPx, false);
  scaling.endRow = sourceRowAt(scaling.heightPx - scaling.bottomPx, true);
  beginRow();
}

/** In the place of `setSourceSize`, for a decoder that draws just the window, at the very size that is wanted. */
export function takeWindowAsSource(): void {
  scaling.widthPx = scaling.columns;
  scaling.heightPx = scaling.rows;
  cropBy(0, 0, 0, 0);
  setSourceSize(scaling.widthPx, scaling.heightPx);
}

/** Returns how many of the next pixels lie left of the window. */
function passOutside(count: u32): u32 {
  count = min(count, scaling.outsideCount);
  scaling.outsideCount -= count;
  return count;
}

/** The window's first source pixel is added whole, so the part of it that is outside is taken off beforehand. */
function enterWindow(grey: u32): void {
  scaling.sum -= grey * scaling.outsideWeight;
  scaling.need += scaling.outsideWeight;
  scaling.outsideWeight = 0;
}

/** A source pixel weighs as much as the result is wide, and a pixel of the result takes as much as the source is. */
export function addPixels(at: usize, end: usize): void {
  const weight = scaling.widthPx * scaling.pixelWidth;
  const whole = scaling.sourceWidth;
  const half = whole / 2;
  const reciprocal = reciprocalOf(whole);
  const rowEnd = SCALED_ROW + scaling.columns;
  at += passOutside(end - at);
  if (at >= end || scaling.into == rowEnd) return;
  enterWindow(load<u8>(at));
  let sum = scaling.sum;
  let need = scaling.need;
  let into = scaling.into;
  do {
    const grey: u32 = load<u8>(at);
    // This may overshoot, and what is too much starts the next.
    sum += grey * weight;
    if (((need -= weight) as i32) > 0) continue;
    do {
      const excess = grey * -need;
      store<u8>(into, divided(sum - excess + half, reciprocal));
      sum = excess;
      if (++into == rowEnd) end = at;
    } while (i32(((need += whole) as i32) <= 0) & i32(end != at));
  } while (++at < end);
  scaling.sum = sum;
  scaling.need = need;
  scaling.into = into;
}

/** Costs by the result's width. A margin takes no room in a file, so nothing else would bound it. */
export function addWhite(count: u32): void {
  const whole = scaling.sourceWidth;
  if ((count -= passOutside(count)) == 0) return;
  enterWindow(255);
  let weight = count * scaling.widthPx * scaling.pixelWidth;
  while (weight >= scaling.need && scaling.into < SCALED_ROW + scaling.columns) {
    store<u8>(scaling.into++, (scaling.sum + 255 * scaling.need + whole / 2) / whole);
    weight -= scaling.need;
    scaling.sum = 0;
    scaling.need = whole;
  }
  scaling.sum += 255 * weight;
  scaling.need -= weight;
}

export function startRowsAt(offset: u32): void {
  scaling.rowsStart = offset;
}

/** Where a source row waits in File.Rows. */
export function rowOffset(index: u32): u32 {
  return scaling.rowsStart + (index - scaling.firstRow) * scaling.columns;
}

/** Makes the row in hand a copy of one that waits in File.Rows. */
export function repeatRow(index: u32): void {
  readBytes(File.Rows, rowOffset(min(max<u32>(index, scaling.firstRow), scaling.endRow)), SCALED_ROW, scaling.columns);
  scaling.into = SCALED_ROW + scaling.columns;
}

/** Whether the window ends above the picture's foot, and all of its rows have come. */
export function hasWindowEnded(): bool {
  return scaling.bottomPx > 0 && scaling.rowCount > 0 && scaling.rowCount + scaling.firstRow == scaling.endRow;
}

export function endRow(index: u32): void {
  if (index >= scaling.firstRow && index < scaling.endRow) {
    scaling.rowCount++;
    if (!scaling.isDirect) writeBytes(File.Rows, rowOffset(index), SCALED_ROW, scaling.columns);
  }
  beginRow();
}
