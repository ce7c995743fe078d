// The inverse DCT of a block, to 8, 4, 2 or 1 pixels a side. A smaller one takes only the lowest frequencies.
import { COEFFICIENTS, SPECTRUM, frame } from "./frame";

// cos(n × π / 16) / 2, in 4,096ths.
const C1: i32 = 2009;
const C2: i32 = 1892;
const C3: i32 = 1703;
const C4: i32 = 1448;
const C5: i32 = 1138;
const C6: i32 = 784;
const C7: i32 = 400;
/** Three bits of fraction are kept between the two passes. */
const COLUMN_SHIFT: i32 = 9;
const ROW_SHIFT: i32 = 15;
const ROW_BYTES: usize = 32;

/** For each place in a block, its number in zigzag order. */
const zigzag = memory.data(64);

/** The order runs along the diagonals, up and down in turn. */
export function beginIdct(): void {
  for (let diagonal = 0, number = 0; diagonal < 15; diagonal++) {
    for (let step = max(diagonal - 7, 0); step <= min(diagonal, 7); step++) {
      store<u8>(zigzag + (diagonal & 1 ? step * 8 + diagonal - step : (diagonal - step) * 8 + step), number++);
    }
  }
}


@inline
function putPair(at: usize, mirror: usize, even: i32, odd: i32, shift: i32): void {
  store<i32>(at, (even + odd) >> shift);
  store<i32>(mirror, (even - odd) >> shift);
}

/** One dimension, in place. The even half of eight points is the whole of four. */
function transform(at: usize, step: usize, side: u32, shift: i32): void {
  const base = load<i32>(at) * C4 + (1 << (shift - 1));
  if (side <= 2) return putPair(at, at + step, base, side == 2 ? load<i32>(at + step) * C4 : 0, shift);
  const evenStep = side == 8 ? step * 2 : step;
  const middle = load<i32>(at + 2 * evenStep) * C4;
  const outer = load<i32>(at + evenStep) * C2 + load<i32>(at + 3 * evenStep) * C6;
  const inner = load<i32>(at + evenStep) * C6 - load<i32>(at + 3 * evenStep) * C2;
  if (side == 4) {
    putPair(at, at + 3 * step, base + middle, outer, shift);
    return putPair(at + step, at + 2 * step, base - middle, inner, shift);
  }
  const a = load<i32>(at + step);
  const b = load<i32>(at + 3 * step);
  const c = load<i32>(at + 5 * step);
  const d = load<i32>(at + 7 * step);
  putPair(at, at + 7 * step, base + middle + outer, a * C1 + b * C3 + c * C5 + d * C7, shift);
  putPair(at + step, at + 6 * step, base - middle + inner, a * C3 - b * C7 - c * C1 - d * C5, shift);
  putPair(at + 2 * step, at + 5 * step, base - middle - inner, a * C5 - b * C1 + c * C7 + d * C3, shift);
  putPair(at + 3 * step, at + 4 * step, base + middle - outer, a * C7 - b * C5 + c * C3 - d * C1, shift);
}

/** Turns COEFFICIENTS into pixels at `into`, whose rows are `pitch` apart. */
export function drawBlock(quantizer: usize, into: usize, pitch: u32): void {
  const side = frame.side;
  for (let x: u32 = 0; x < side; x++) {
    for (let y: u32 = 0; y < side; y++) {
      const number = (load<u8>(zigzag + y * 8 + x) as u32) * 2;
      store<i32>(
        y * ROW_BYTES + x * 4,
        (load<i16>(number, COEFFICIENTS) as i32) * load<u16>(quantizer + number),
        SPECTRUM,
      );
    }
    transform(SPECTRUM + x * 4, ROW_BYTES, side, COLUMN_SHIFT);
  }
  for (let row = SPECTRUM; row < SPECTRUM + side * ROW_BYTES; row += ROW_BYTES, into += pitch) {
    transform(row, 4, side, ROW_SHIFT);
    for (let x: u32 = 0; x < side; x++) store<u8>(into + x, max(0, min(255, load<i32>(row + x * 4) + 128)));
  }
}
