// The second half of scaling: averages the rows down to the height wanted.
import { clear } from "../base/record";
import { COLUMN_SUMS, DITHERING, SCALED_ROW } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { rowOffset, scaling } from "./across";
import { divided, reciprocalOf } from "./dividing";


@unmanaged
class Down {
  /** How many source rows have been taken. */
  rowCount: u32;
  /** What the row being made still needs. */
  need: u32;
  /** What is left of the source row in SCALED_ROW. */
  left: u32;
}

/** The row that `addToGreyRow` makes. */
export const GREY_ROW: usize = DITHERING;

const down = changetype<Down>(memory.data(offsetof<Down>()));

export function beginDown(): void {
  clear(down);
}

/** Two pixels at a time. The first part of a row starts their sums, and the last gives their greys. */
@inline
function addRow(weight: u32, isFirst: bool, isLast: bool): void {
  const widthPx = scaling.columns;
  const whole = scaling.sourceHeight;
  const half = whole / 2;
  const reciprocal = isLast ? reciprocalOf(whole) : 0;
  let x: u32 = 0;
  do {
    const sums = x * 4;
    const left = weight * load<u8>(x, SCALED_ROW) + (isFirst ? half : load<u32>(sums, COLUMN_SUMS));
    if (isLast) store<u8>(x, divided(left, reciprocal), GREY_ROW);
    else store<u32>(sums, left, COLUMN_SUMS);
    const right = weight * load<u8>(x, SCALED_ROW + 1) + (isFirst ? half : load<u32>(sums, COLUMN_SUMS + 4));
    if (isLast) store<u8>(x, divided(right, reciprocal), GREY_ROW + 1);
    else store<u32>(sums, right, COLUMN_SUMS + 4);
  } while ((x += 2) < widthPx);
}

/** Whether there is any of a source row to add. A row that waits on the card is fetched if it `mayFetch`. */
export function hasSourceRow(mayFetch: bool): bool {
  if (down.left > 0) return true;
  if (scaling.isDirect ? down.rowCount == scaling.rowCount : !mayFetch) return false;
  if (!scaling.isDirect) readBytes(File.Rows, rowOffset(scaling.firstRow + down.rowCount), SCALED_ROW, scaling.columns);
  down.left = scaling.heightPx * scaling.pixelHeight;
  // The first row may start above the window.
  if (down.rowCount++ == 0) down.left -= scaling.sourceHeight * scaling.topPx - down.left * scaling.firstRow;
  return true;
}

/** Adds as much of the source row as is needed, and returns whether GREY_ROW is then whole. */
export function addToGreyRow(): bool {
  assert(isCurrent(Phase.Picture));
  const whole = scaling.sourceHeight;
  const need = down.need == 0 ? whole : down.need;
  const weight = min(need, down.left);
  if (weight == whole) memory.copy(GREY_ROW, SCALED_ROW, scaling.columns);
  else if (need == whole) addRow(weight, true, false);
  else if (need == weight) addRow(weight, false, true);
  else addRow(weight, false, false);
  down.left -= weight;
  return (down.need = need - weight) == 0;
}
