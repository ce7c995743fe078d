// Floyd and Steinberg's dithering, from rows of grey to the bit planes of a band.
import { MAX_PANEL_PX } from "../limits";
import { DITHERING, DITHERING_BYTES } from "../memory";
import { GREY_ROW } from "./down";

/** What each pixel of the next row is owed, in 16ths, with one more at each end. */
export const ERRORS: usize = GREY_ROW + MAX_PANEL_PX;
export const ERRORS_BYTES: usize = (MAX_PANEL_PX + 2) * 2;
export const DITHERED_ROW: usize = ERRORS + ERRORS_BYTES;
if (DITHERED_ROW + 2 * (MAX_PANEL_PX / 8 + 1) > DITHERING + DITHERING_BYTES) ERROR("Dithering does not fit");

/** Paper and ink this near to pure take no error and pass none on, which keeps line art crisp and margins clean. */
const PURE_MARGIN: i32 = 10;

export function beginDither(): void {
  memory.fill(ERRORS, 0, ERRORS_BYTES);
}

export function planeBytes(widthPx: u32, shift: u32): u32 {
  return (widthPx + shift + 7) >> 3;
}

/** Gathers the even bits of a half word. */
function evenBits(bits: u32): u32 {
  bits = (bits & 0x1111) | ((bits >> 1) & 0x2222);
  bits = (bits & 0x0303) | ((bits >> 2) & 0x0c0c);
  return (bits & 0x0f) | ((bits >> 4) & 0xf0);
}

/** The pixels start `shift` bits into each plane. The high plane comes first. */
export function ditherRow(widthPx: u32, shift: u32, planes: u32): void {
  const step = planes == 2 ? 85 : 255;
  const half = step / 2;
  // The chip divides slowly. For sums as small as these, this gives the same.
  const reciprocal = 0x10000 / step + 1;
  const bytes = planeBytes(widthPx, shift);
  let x: u32 = 0;
  // The last pixel's error, and what the pixel below it has been given so far.
  let error = 0;
  let behind = 0;
  for (let byte: u32 = 0; byte < bytes; byte++, shift = 0) {
    const end = min(x + 8 - shift, widthPx);
    let shades: u32 = 0;
    let place = shift * 2;
    do {
      const before = error;
      const owed = x * 2;
      let ink = (load<u8>(x, GREY_ROW) as i32) ^ 255;
      const isPure = ((ink - PURE_MARGIN) as u32) > 255 - 2 * PURE_MARGIN;
      if (!isPure && ((ink += (7 * before + load<i16>(owed, ERRORS + 2) + 8) >> 4) as u32) > 255)
        ink = (~ink >> 31) & 255;
      const shade = (((ink + half) * reciprocal) as u32) >> 16;
      error = isPure ? 0 : ink - shade * step;
      store<i16>(owed, 3 * error + behind, ERRORS);
      behind = 5 * error + before;
      shades |= shade << place;
      place += 2;
    } while (++x < end);
    store<u8>(byte + (planes - 1) * bytes, evenBits(shades), DITHERED_ROW);
    if (planes == 2) store<u8>(byte, evenBits(shades >> 1), DITHERED_ROW);
  }
  store<i16>(widthPx * 2, behind, ERRORS);
}
