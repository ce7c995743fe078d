// The standard sizes of text, in pixels to the em. Font packs are drawn in these.
import { Pack, packs } from "./packs";

const SIZES = memory.data<u8>([14, 16, 18, 20, 22, 24, 26, 28, 32, 38, 46, 60, 72, 84, 96]);
const SIZE_COUNT: u32 = 15;

/** A size that lies midway between two gets the smaller. */
export function nearestSizePx(sizePx: i32): i32 {
  let at = SIZES;
  while (at < SIZES + SIZE_COUNT - 1 && (load<u8>(at) as i32) + load<u8>(at, 1) < sizePx * 2) at++;
  return load<u8>(at);
}

/**
 * The size that text is drawn in. Any that is not `exactPx` moves to a standard one, so that a book's many small differences
 * do not each need glyphs of their own. A pack on the card has only the standard ones.
 */
export function drawnSizePx(sizePx: i32, exactPx: i32): i32 {
  const standardPx = nearestSizePx(sizePx);
  return packs.body != Pack.FirstOnCard && abs(sizePx - exactPx) <= abs(sizePx - standardPx) ? exactPx : standardPx;
}
