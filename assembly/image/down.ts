// The second half of scaling: averages the rows of File.Rows down to the height wanted.
import { MAX_PANEL_PX } from "../limits";
import { PICTURE_WORK, SCALED_ROW } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { scaling } from "./across";


@unmanaged
class Down {
  nextRow: u32;
  /** What is left of the source row in SCALED_ROW. */
  left: u32;
}

const SUMS: usize = PICTURE_WORK;
/** The row that `nextGreyRow` makes. */
export const GREY_ROW: usize = SUMS + MAX_PANEL_PX * 4;
export const DOWN_END: usize = GREY_ROW + MAX_PANEL_PX;

const down = changetype<Down>(memory.data(offsetof<Down>()));

export function beginDown(): void {
  down.nextRow = down.left = 0;
}

/** Two pixels at a time. The first part of a row starts their sums, and the last gives their greys. */
@inline
function addRow(weight: u32, isFirst: bool, isLast: bool): void {
  const widthPx = scaling.widthPx;
  const whole = scaling.sourceHeight;
  const half = whole / 2;
  let x: u32 = 0;
  do {
    const sums = x * 4;
    const left = weight * load<u8>(x, SCALED_ROW) + (isFirst ? half : load<u32>(sums, SUMS));
    if (isLast) store<u8>(x, left / whole, GREY_ROW);
    else store<u32>(sums, left, SUMS);
    const right = weight * load<u8>(x, SCALED_ROW + 1) + (isFirst ? half : load<u32>(sums, SUMS + 4));
    if (isLast) store<u8>(x, right / whole, GREY_ROW + 1);
    else store<u32>(sums, right, SUMS + 4);
  } while ((x += 2) < widthPx);
}

export function nextGreyRow(): void {
  assert(isCurrent(Phase.Picture));
  const widthPx = scaling.widthPx;
  const whole = scaling.sourceHeight;
  for (let need = whole; need > 0;) {
    if (down.left == 0) {
      readBytes(File.Rows, scaling.rowsStart + down.nextRow++ * widthPx, SCALED_ROW, widthPx);
      down.left = scaling.heightPx * scaling.pixelHeight;
    }
    const weight = min(need, down.left);
    if (weight == whole) memory.copy(GREY_ROW, SCALED_ROW, widthPx);
    else if (need == whole) addRow(weight, true, false);
    else if (need == weight) addRow(weight, false, true);
    else addRow(weight, false, false);
    down.left -= weight;
    need -= weight;
  }
}
