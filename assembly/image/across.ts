// The first half of scaling. A decoder hands over its rows in grey, and each is averaged down to the width wanted and
// passed to image/down.ts. A PNG's or a GIF's rows may come out of order, so they wait in File.Rows.
import { SCALED_ROW } from "../memory";
import { writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { divided, reciprocalOf } from "./dividing";

/** A row or column of the source. Its length need not be a whole number of pixels, since a JPEG may be decoded small. */
@unmanaged
export class Scaling {
  widthPx: u32;
  heightPx: u32;
  /** The source's size, and that of one of its pixels, in the same units. */
  sourceWidth: u32;
  sourceHeight: u32;
  pixelWidth: u32;
  pixelHeight: u32;
  /** Where the rows start in File.Rows. A decoder may use what comes before. */
  rowsStart: u32;
  /** The pixel being made: what it has, and what it still needs. */
  sum: u32;
  need: u32;
  into: usize;
  /** Each row is left in SCALED_ROW, and `rowCount` says when there is a new one. */
  isDirect: bool;
  rowCount: u32;
}

export const scaling = changetype<Scaling>(memory.data(offsetof<Scaling>()));

export function scaleTo(widthPx: u32, heightPx: u32): void {
  scaling.widthPx = widthPx;
  scaling.heightPx = heightPx;
  scaling.isDirect = false;
  scaling.rowCount = 0;
}

/** For a decoder that gives its rows in order, and at most one in a step. */
export function passRowsOn(): void {
  scaling.isDirect = true;
}

function beginRow(): void {
  scaling.sum = 0;
  scaling.need = scaling.sourceWidth;
  scaling.into = SCALED_ROW;
}

export function setSourceSize(sourceWidth: u32, sourceHeight: u32, pixelWidth: u32 = 1, pixelHeight: u32 = 1): void {
  scaling.sourceWidth = sourceWidth;
  scaling.sourceHeight = sourceHeight;
  scaling.pixelWidth = pixelWidth;
  scaling.pixelHeight = pixelHeight;
  scaling.rowsStart = 0;
  beginRow();
}

/** A source pixel weighs as much as the result is wide, and a pixel of the result takes as much as the source is. */
export function addPixels(at: usize, end: usize): void {
  const weight = scaling.widthPx * scaling.pixelWidth;
  const whole = scaling.sourceWidth;
  const half = whole / 2;
  const reciprocal = reciprocalOf(whole);
  const rowEnd = SCALED_ROW + scaling.widthPx;
  let sum = scaling.sum;
  let need = scaling.need;
  let into = scaling.into;
  if (at >= end || into == rowEnd) return;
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
  let weight = count * scaling.widthPx * scaling.pixelWidth;
  while (weight >= scaling.need && scaling.into < SCALED_ROW + scaling.widthPx) {
    store<u8>(scaling.into++, (scaling.sum + 255 * scaling.need + whole / 2) / whole);
    weight -= scaling.need;
    scaling.sum = 0;
    scaling.need = whole;
  }
  scaling.sum += 255 * weight;
  scaling.need -= weight;
}

export function endRow(index: u32): void {
  if (scaling.isDirect) scaling.rowCount++;
  else writeBytes(File.Rows, scaling.rowsStart + index * scaling.widthPx, SCALED_ROW, scaling.widthPx);
  beginRow();
}
