// Floyd and Steinberg's dithering, from rows of grey to the bit planes of a band.
import { MAX_PANEL_PX } from "../limits";
import { DOWN_END, GREY_ROW } from "./down";

/** What each pixel of the next row is owed, in 16ths, with one more at each end. */
const ERRORS: usize = DOWN_END;
const ERRORS_BYTES: usize = (MAX_PANEL_PX + 2) * 2;
export const DITHERED_ROW: usize = ERRORS + ERRORS_BYTES;
/** Paper and ink this near to pure take no error and pass none on, which keeps line art crisp and margins clean. */
const PURE_MARGIN: i32 = 10;

export function beginDither(): void {
  memory.fill(ERRORS, 0, ERRORS_BYTES);
}

export function planeBytes(widthPx: u32, shift: u32): u32 {
  return (widthPx + shift + 7) >> 3;
}

/** The pixels start `shift` bits into each plane. The high plane comes first. */
export function ditherRow(widthPx: u32, shift: u32, planes: u32): void {
  const step = planes == 2 ? 85 : 255;
  const low = (planes - 1) * planeBytes(widthPx, shift);
  memory.fill(DITHERED_ROW, 0, planes * planeBytes(widthPx, shift));
  for (let x: u32 = 0, ahead = 0, below = 0, behind = 0; x < widthPx; x++) {
    const ink = 255 - (load<u8>(x, GREY_ROW) as i32);
    const isPure = ink < PURE_MARGIN || ink > 255 - PURE_MARGIN;
    const wanted = isPure ? ink : max(0, min(255, ink + ((ahead + load<i16>(x * 2, ERRORS + 2) + 8) >> 4)));
    const shade = (wanted + step / 2) / step;
    const error = isPure ? 0 : wanted - shade * step;
    store<i16>(x * 2, behind + 3 * error, ERRORS);
    behind = below + 5 * error;
    below = error;
    ahead = 7 * error;
    if (x + 1 == widthPx) store<i16>(x * 2, behind, ERRORS + 2);
    const at = DITHERED_ROW + ((x + shift) >> 3);
    const bit = 1 << ((x + shift) & 7);
    if (shade & 2) store<u8>(at, (load<u8>(at) as i32) | bit);
    if (shade & 1) store<u8>(at + low, (load<u8>(at + low) as i32) | bit);
  }
}
