// The second half of scaling: averages the rows of File.Rows down to the height wanted.
import { MAX_PANEL_PX } from "../limits";
import { PICTURE_WORK, SCALED_ROW } from "../memory";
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
  memory.fill(SUMS, 0, MAX_PANEL_PX * 4);
}

export function nextGreyRow(): void {
  const widthPx = scaling.widthPx;
  const whole = scaling.sourceHeight;
  for (let need = whole; need > 0;) {
    if (down.left == 0) {
      readBytes(File.Rows, scaling.rowsStart + down.nextRow++ * widthPx, SCALED_ROW, widthPx);
      down.left = scaling.heightPx * scaling.pixelHeight;
    }
    const weight = min(need, down.left);
    for (let x: u32 = 0; x < widthPx; x++)
      store<u32>(x * 4, load<u32>(x * 4, SUMS) + weight * load<u8>(x, SCALED_ROW), SUMS);
    down.left -= weight;
    need -= weight;
  }
  for (let x: u32 = 0; x < widthPx; x++) store<u8>(x, (load<u32>(x * 4, SUMS) + whole / 2) / whole, GREY_ROW);
  memory.fill(SUMS, 0, widthPx * 4);
}
