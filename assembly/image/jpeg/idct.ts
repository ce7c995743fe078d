// The inverse DCT of a block, to 8, 4, 3, 2 or 1 pixels a side. A smaller one takes only the lowest frequencies.
import { COEFFICIENTS, SPECTRUM, frame } from "./frame";

// cos(n × π / 16) / 2, in 4,096ths.
const C1: i32 = 2009;
const C2: i32 = 1892;
const C3: i32 = 1703;
const C4: i32 = 1448;
const C5: i32 = 1138;
const C6: i32 = 784;
const C7: i32 = 400;
/** The same for π / 6, which three points need. */
const C_SIXTH: i32 = 1774;
/** Three bits of fraction are kept between the two passes. */
const COLUMN_SHIFT: i32 = 9;
const ROW_SHIFT: i32 = 15;
const ROW_BYTES: usize = 32;

/** For each number in zigzag order, its place in a block. */
const zigzag = memory.data(64);

/** The order runs along the diagonals, up and down in turn. */
export function beginIdct(): void {
  for (let diagonal = 0, number = 0; diagonal < 15; diagonal++) {
    for (let step = max(diagonal - 7, 0); step <= min(diagonal, 7); step++) {
      store<u8>(zigzag + number++, diagonal & 1 ? step * 8 + diagonal - step : (diagonal - step) * 8 + step);
    }
  }
}


@inline
function putSample(at: usize, offset: usize, sample: i32, isPixel: bool): void {
  if (!isPixel) return store<i32>(at + offset, sample >> COLUMN_SHIFT);
  if (((sample >>= ROW_SHIFT) as u32) > 255) sample = ~sample >> 31;
  store<u8>(at + offset, sample);
}


@inline
function putPair(at: usize, first: usize, last: usize, even: i32, odd: i32, isPixel: bool): void {
  const step: usize = isPixel ? 1 : ROW_BYTES;
  putSample(at, first * step, even + odd, isPixel);
  putSample(at, last * step, even - odd, isPixel);
}

/** What is added to every sample: half a step for rounding, and for a pixel the middle grey. */
@inline
function baseOf(first: i32, isPixel: bool): i32 {
  return first * C4 + (isPixel ? 257 << (ROW_SHIFT - 1) : 1 << (COLUMN_SHIFT - 1));
}

/** One dimension: into a column of SPECTRUM, or a row of pixels. */
@inline
function fourPoints(into: usize, a: i32, b: i32, c: i32, d: i32, isPixel: bool): void {
  const base = baseOf(a, isPixel);
  const middle = c * C4;
  putPair(into, 0, 3, base + middle, b * C2 + d * C6, isPixel);
  putPair(into, 1, 2, base - middle, b * C6 - d * C2, isPixel);
}


@inline
function threePoints(into: usize, a: i32, b: i32, c: i32, isPixel: bool): void {
  const base = baseOf(a, isPixel);
  putPair(into, 0, 2, base + c * 1024, b * C_SIXTH, isPixel);
  putSample(into, isPixel ? 1 : ROW_BYTES, base - c * 2048, isPixel);
}

/** The even half of eight points is the whole of four. */
@inline
function eightPoints(into: usize, at: usize, isPixel: bool): void {
  const step: usize = isPixel ? 4 : ROW_BYTES;
  const base = baseOf(load<i32>(at), isPixel);
  const middle = load<i32>(at + 4 * step) * C4;
  const second = load<i32>(at + 2 * step);
  const sixth = load<i32>(at + 6 * step);
  const outer = second * C2 + sixth * C6;
  const inner = second * C6 - sixth * C2;
  const a = load<i32>(at + step);
  const b = load<i32>(at + 3 * step);
  const c = load<i32>(at + 5 * step);
  const d = load<i32>(at + 7 * step);
  putPair(into, 0, 7, base + middle + outer, a * C1 + b * C3 + c * C5 + d * C7, isPixel);
  putPair(into, 1, 6, base - middle + inner, a * C3 - b * C7 - c * C1 - d * C5, isPixel);
  putPair(into, 2, 5, base - middle - inner, a * C5 - b * C1 + c * C7 + d * C3, isPixel);
  putPair(into, 3, 4, base + middle - outer, a * C7 - b * C5 + c * C3 - d * C1, isPixel);
}

/** By its number in zigzag order. */
@inline
function coefficient(quantizer: usize, number: u32): i32 {
  return (load<i16>(COEFFICIENTS + number * 2) as i32) * load<u16>(quantizer + number * 2);
}


@inline
function fourPointColumn(x: u32, quantizer: usize, a: u32, b: u32, c: u32, d: u32): void {
  fourPoints(
    SPECTRUM + x * 4,
    coefficient(quantizer, a),
    coefficient(quantizer, b),
    coefficient(quantizer, c),
    coefficient(quantizer, d),
    false,
  );
}

function drawEight(quantizer: usize, into: usize, pitch: u32): void {
  // A bit for each column that has any coefficient. The others stay zero.
  let columns: u32 = 1;
  memory.fill(SPECTRUM, 0, 8 * ROW_BYTES);
  for (let number: u32 = 0; number < 64; number++) {
    if (load<i16>(number * 2, COEFFICIENTS) == 0) continue;
    const place: u32 = load<u8>(zigzag + number);
    store<i32>(place * 4, coefficient(quantizer, number), SPECTRUM);
    columns |= 1 << (place % 8);
  }
  for (let at = SPECTRUM; columns != 0; columns >>= 1, at += 4) if (columns & 1) eightPoints(at, at, false);
  for (let row = SPECTRUM; row < SPECTRUM + 8 * ROW_BYTES; row += ROW_BYTES, into += pitch)
    eightPoints(into, row, true);
}

function drawFour(quantizer: usize, into: usize, pitch: u32): void {
  fourPointColumn(0, quantizer, 0, 2, 3, 9);
  fourPointColumn(1, quantizer, 1, 4, 8, 11);
  fourPointColumn(2, quantizer, 5, 7, 12, 18);
  fourPointColumn(3, quantizer, 6, 13, 17, 24);
  for (let row = SPECTRUM; row < SPECTRUM + 4 * ROW_BYTES; row += ROW_BYTES, into += pitch)
    fourPoints(into, load<i32>(row), load<i32>(row, 4), load<i32>(row, 8), load<i32>(row, 12), true);
}

function drawThree(quantizer: usize, into: usize, pitch: u32): void {
  threePoints(SPECTRUM, coefficient(quantizer, 0), coefficient(quantizer, 2), coefficient(quantizer, 3), false);
  threePoints(SPECTRUM + 4, coefficient(quantizer, 1), coefficient(quantizer, 4), coefficient(quantizer, 8), false);
  threePoints(SPECTRUM + 8, coefficient(quantizer, 5), coefficient(quantizer, 7), coefficient(quantizer, 12), false);
  for (let row = SPECTRUM; row < SPECTRUM + 3 * ROW_BYTES; row += ROW_BYTES, into += pitch)
    threePoints(into, load<i32>(row), load<i32>(row, 4), load<i32>(row, 8), true);
}

/** One pixel takes only the first of the four coefficients. */
function drawTwo(quantizer: usize, into: usize, pitch: u32, isOne: bool): void {
  putPair(SPECTRUM, 0, 1, baseOf(coefficient(quantizer, 0), false), isOne ? 0 : coefficient(quantizer, 2) * C4, false);
  if (isOne) return putSample(into, 0, baseOf(load<i32>(SPECTRUM), true), true);
  putPair(SPECTRUM + 4, 0, 1, baseOf(coefficient(quantizer, 1), false), coefficient(quantizer, 4) * C4, false);
  for (let row = SPECTRUM; row < SPECTRUM + 2 * ROW_BYTES; row += ROW_BYTES, into += pitch)
    putPair(into, 0, 1, baseOf(load<i32>(row), true), load<i32>(row, 4) * C4, true);
}

/** Turns COEFFICIENTS into pixels at `into`, whose rows are `pitch` apart. */
export function drawBlock(quantizer: usize, into: usize, pitch: u32): void {
  if (frame.side == 8) drawEight(quantizer, into, pitch);
  else if (frame.side == 4) drawFour(quantizer, into, pitch);
  else if (frame.side == 3) drawThree(quantizer, into, pitch);
  else drawTwo(quantizer, into, pitch, frame.side == 1);
}
