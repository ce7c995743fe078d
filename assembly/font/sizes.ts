// The sizes that text comes in, in pixels to the em. Font packs are drawn in these.

const SIZES = memory.data<u8>([14, 16, 18, 20, 22, 24, 26, 28, 32, 38, 46, 60, 72, 84, 96]);
const SIZE_COUNT: u32 = 15;

/** A size that lies midway between two gets the smaller. */
export function nearestSizePx(sizePx: i32): i32 {
  let at = SIZES;
  while (at < SIZES + SIZE_COUNT - 1 && (load<u8>(at) as i32) + load<u8>(at, 1) < sizePx * 2) at++;
  return load<u8>(at);
}
