// Makes a macroblock's luma: predicts it from its neighbours, and adds what its coefficients say (RFC 6386, 12 and 14).
import { BLOCK_MODES, LossyFrame } from "./lossy-header";
import { BlockMode, Foot, SECOND_ORDER_BLOCK } from "./macroblock";
import { COEFFICIENTS, MACROBLOCK, PREDICTION_TAPS, TRANSFORM_SUMS } from "./regions";

export const BLOCK_STRIDE: u32 = 32;
/** What lies above the picture, and to its left. */
const ABOVE_EDGE: u32 = 0x7f7f7f7f;
const LEFT_EDGE: u8 = 129;
const ABOVE: usize = MACROBLOCK - BLOCK_STRIDE;


@inline
export function toByte(value: i32): i32 {
  return (value as u32) > 255 ? (~value >> 31) & 255 : value;
}

/** The blocks on the right have nothing yet beside the row above them, so they all use what is above the next macroblock. */
function takeNeighbours(frame: LossyFrame, foot: Foot): void {
  const above = changetype<usize>(foot);
  for (let at = ABOVE; at < MACROBLOCK + 16 * BLOCK_STRIDE; at += BLOCK_STRIDE)
    store<u8>(at - 1, frame.column == 0 ? LEFT_EDGE : load<u8>(at, 15));
  const isLast = frame.column + 1 == frame.columns;
  const beside = isLast ? (load<u8>(above, 15) as u32) * 0x01010101 : load<u32>(above + offsetof<Foot>());
  for (let x: u32 = 0; x < 16; x += 4) {
    store<u32>(x, frame.row == 0 ? ABOVE_EDGE : load<u32>(above + x), ABOVE);
    store<u32>(x * BLOCK_STRIDE, frame.row == 0 ? ABOVE_EDGE : beside, ABOVE + 16);
  }
  if (frame.row == 0) store<u8>(ABOVE - 1, ABOVE_EDGE);
}

function meanOf(at: usize, size: u32, hasAbove: bool, hasLeft: bool): u32 {
  const count = size * (u32(hasAbove) + u32(hasLeft));
  let sum = count / 2;
  for (let index: u32 = 0; index < size; index++) {
    if (hasAbove) sum += load<u8>(at - BLOCK_STRIDE + index);
    if (hasLeft) sum += load<u8>(at + index * BLOCK_STRIDE - 1);
  }
  return count == 0 ? 128 : sum / count;
}

function predictPlainly(at: usize, size: u32, mode: BlockMode, mean: u32): void {
  const above = at - BLOCK_STRIDE;
  for (let row = at; row < at + size * BLOCK_STRIDE; row += BLOCK_STRIDE) {
    const left: i32 = load<u8>(row - 1);
    const flat = (mode == BlockMode.Across ? left : mean) * 0x01010101;
    const change = left - load<u8>(above - 1);
    if (mode == BlockMode.TrueMotion)
      for (let x: u32 = 0; x < size; x++) store<u8>(row + x, toByte(change + load<u8>(above + x)));
    else
      for (let x: u32 = 0; x < size; x += 4) store<u32>(row + x, mode == BlockMode.Down ? load<u32>(above + x) : flat);
  }
}

function predictBlock(at: usize, mode: BlockMode): void {
  if (mode < BlockMode.Down) return predictPlainly(at, 4, mode, meanOf(at, 4, true, true));
  const corner = at - BLOCK_STRIDE - 1;
  for (let pixel: u32 = 0, taps = PREDICTION_TAPS + (mode - BlockMode.Down) * 64; pixel < 16; pixel++, taps += 4) {
    const ends = (load<u8>(corner + load<u8>(taps)) as u32) + load<u8>(corner + load<u8>(taps, 2));
    const middle: u32 = load<u8>(corner + load<u8>(taps, 1));
    store<u8>(at + (pixel >> 2) * BLOCK_STRIDE + (pixel & 3), (ends + 2 * middle + 2) >> 2);
  }
}

/** The inverse of Walsh and Hadamard's transform gives each block its first coefficient. */
function spreadDcs(): void {
  const from = COEFFICIENTS + SECOND_ORDER_BLOCK * 32;
  for (let pass: u32 = 0; pass < 8; pass++) {
    const isDown = pass < 4;
    const at = isDown ? from + pass * 2 : from + (pass - 4) * 8;
    const step: u32 = isDown ? 8 : 2;
    const first = (load<i16>(at) as i32) + (isDown ? 0 : 3);
    const outerSum = first + load<i16>(at + 3 * step);
    const outerGap = first - load<i16>(at + 3 * step);
    const innerSum = (load<i16>(at + step) as i32) + load<i16>(at + 2 * step);
    const innerGap = (load<i16>(at + step) as i32) - load<i16>(at + 2 * step);
    const into = isDown ? at : COEFFICIENTS + (pass - 4) * 128;
    const stride: u32 = isDown ? 8 : 32;
    const shift = isDown ? 0 : 3;
    store<i16>(into, (outerSum + innerSum) >> shift);
    store<i16>(into + stride, (outerGap + innerGap) >> shift);
    store<i16>(into + 2 * stride, (outerSum - innerSum) >> shift);
    store<i16>(into + 3 * stride, (outerGap - innerGap) >> shift);
  }
  memory.fill(from, 0, 32);
}

/** The inverse cosine transform of each column becomes a row of TRANSFORM_SUMS, so twice turns it back. */
function transformColumns(block: usize): void {
  for (let at = block, into = TRANSFORM_SUMS; at < block + 8; at += 2, into += 8) {
    const second: i32 = load<i16>(at, 8);
    const fourth: i32 = load<i16>(at, 24);
    const sum = (load<i16>(at) as i32) + load<i16>(at, 16);
    const gap = (load<i16>(at) as i32) - load<i16>(at, 16);
    const inner = ((second * 35_468) >> 16) - fourth - ((fourth * 20_091) >> 16);
    const outer = second + ((second * 20_091) >> 16) + ((fourth * 35_468) >> 16);
    const row = block == TRANSFORM_SUMS ? into + 32 : into;
    store<i16>(row, sum + outer);
    store<i16>(row, gap + inner, 2);
    store<i16>(row, gap - inner, 4);
    store<i16>(row, sum - outer, 6);
  }
}

/** Leaves the coefficients as zeros. */
function addResidue(at: usize, block: usize, isCoded: bool): void {
  if (!isCoded && load<i16>(block) == 0) return;
  if (isCoded) {
    transformColumns(block);
    transformColumns(TRANSFORM_SUMS);
  }
  const from = isCoded ? TRANSFORM_SUMS + 32 : block;
  for (let pixel: u32 = 0, step = u32(isCoded) * 2; pixel < 16; pixel++) {
    const place = at + (pixel >> 2) * BLOCK_STRIDE + (pixel & 3);
    store<u8>(place, toByte((((load<i16>(from + pixel * step) as i32) + 4) >> 3) + load<u8>(place)));
  }
  for (let offset: u32 = 0; offset < 32; offset += 4) store<u32>(block + offset, 0);
}

export function reconstruct(frame: LossyFrame, foot: Foot, mode: BlockMode): void {
  takeNeighbours(frame, foot);
  if (mode != BlockMode.Split)
    predictPlainly(MACROBLOCK, 16, mode, meanOf(MACROBLOCK, 16, frame.row > 0, frame.column > 0));
  if ((frame.codedBlocks >> SECOND_ORDER_BLOCK) & 1) spreadDcs();
  for (let block: u32 = 0; block < 16; block++) {
    const at = MACROBLOCK + (block >> 2) * 4 * BLOCK_STRIDE + (block & 3) * 4;
    if (mode == BlockMode.Split) predictBlock(at, load<u8>(block, BLOCK_MODES));
    addResidue(at, COEFFICIENTS + block * 32, ((frame.codedBlocks >> block) & 1) != 0);
  }
  memory.copy(changetype<usize>(foot), MACROBLOCK + 15 * BLOCK_STRIDE, 16);
}
