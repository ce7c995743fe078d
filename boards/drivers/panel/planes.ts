// Sends a controller's plane whole, row after row, for glass on which windows are unproved. No framebuffer is needed,
// because the core draws its bands in the order of those rows: as upright slices, when the page is upright.
import { BandOrder } from "../../../assembly/device";
import { HEIGHT_PX, UC8179_GATES, WIDTH_PX } from "../board";
import { pollButtons } from "../buttons";
import { STRIP } from "../memory";
import { sendCommand, sendData } from "./bus";
import { Mix, beginBand, strip, turnStrip } from "./strips";

const ROW_BYTES: i32 = HEIGHT_PX / 8;

/** How many of the plane's rows have gone. */
const sentRows = memory.data(4);

export function wholePlaneOrder(): BandOrder {
  if (strip.isAcross) return strip.flipsY ? BandOrder.Leftward : BandOrder.Rightward;
  return strip.flipsY ? BandOrder.Upward : BandOrder.Downward;
}

/** Takes eight bytes as a square of bits, and mirrors it in its diagonal. */
function transposed(square: u64): u64 {
  let moved = (square ^ (square >> 7)) & 0x00aa00aa00aa00aa;
  square ^= moved ^ (moved << 7);
  moved = (square ^ (square >> 14)) & 0x0000cccc0000cccc;
  square ^= moved ^ (moved << 14);
  moved = (square ^ (square >> 28)) & 0x00000000f0f0f0f0;
  return square ^ moved ^ (moved << 28);
}

/** Four bytes of a column as a word. The first is the lowest. */
@inline
function gathered(at: usize, step: i32): u32 {
  const low = (load<u8>(at) as u32) | ((load<u8>(at + step) as u32) << 8);
  return low | ((load<u8>(at + 2 * step) as u32) << 16) | ((load<u8>(at + 3 * step) as u32) << 24);
}

/** Turns eight columns of a slice into eight of the controller's rows at STRIP. */
function turnColumns(top: usize, sliceRowBytes: i32, flip: u32): void {
  // A controller's byte has its first pixel in its highest bit.
  const step = strip.flipsX ? sliceRowBytes : -sliceRowBytes;
  memory.fill(STRIP, flip as u8, 8 * ROW_BYTES);
  for (let block = 0; block < ROW_BYTES; block++) {
    const from = top + (block * 8 + (strip.flipsX ? 0 : 7)) * sliceRowBytes;
    const low = gathered(from, step);
    const high = gathered(from + 4 * step, step);
    if ((low | high) == 0) continue;
    const into = STRIP + (strip.flipsX ? ROW_BYTES - 1 - block : block);
    for (let column = 0, square = transposed(((high as u64) << 32) | low); column < 8; column++, square >>= 8)
      store<u8>(into + (strip.flipsY ? 7 - column : column) * ROW_BYTES, (square as u32) ^ flip);
  }
}

function sendSlice(columns: i32, pixels: usize, isInverted: bool): void {
  for (let index = 0, count = columns / 8; index < count; index++, pollButtons()) {
    turnColumns(pixels + (strip.flipsY ? count - 1 - index : index), count, isInverted ? -1 : 0);
    sendData(STRIP, 8 * ROW_BYTES);
  }
}

function sendRows(rows: i32, pixels: usize, isInverted: bool): void {
  beginBand(0, rows, 1, pixels);
  strip.height = 1;
  for (let index = 0; index < rows; index++, pollButtons()) {
    strip.done = strip.flipsY ? rows - 1 - index : index;
    turnStrip(Mix.HighBit, isInverted);
    sendData(STRIP, ROW_BYTES);
  }
}

function sendWhiteRows(count: i32): void {
  memory.fill(STRIP, 0xff, ROW_BYTES);
  for (; count > 0; count--, pollButtons()) sendData(STRIP, ROW_BYTES);
}

/** Sends one plane of a band as the controller's rows. Its ones are sent as zeros if it `isInverted`. */
export function sendBand(rows: i32, pixels: usize, isInverted: bool): void {
  if (strip.isAcross) sendSlice(rows, pixels, isInverted);
  else sendRows(rows, pixels, isInverted);
}

/** Of a band's two planes, only the high one counts. */
export function sendBandOfPlane(command: i32, rows: i32, pixels: usize, isInverted: bool): void {
  if (load<i32>(sentRows) == 0) sendCommand(command);
  sendBand(rows, pixels, isInverted);
  store<i32>(sentRows, (load<i32>(sentRows) + rows) % WIDTH_PX);
  // The controller scans more rows than the glass has.
  if (load<i32>(sentRows) == 0) sendWhiteRows(UC8179_GATES - WIDTH_PX);
}

export function sendWhitePlane(command: i32, gates: i32): void {
  sendCommand(command);
  sendWhiteRows(gates);
}
