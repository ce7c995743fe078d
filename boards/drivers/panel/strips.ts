// Turns part of a band for the controller, whose x is the upright page's y, and whose rows run from that page's right edge.
import { HEIGHT_PX, WIDTH_PX } from "../board";
import { STRIP, STRIP_BYTES } from "../memory";

/** Which pixels of a band a plane marks. */
export const enum Mix {
  AnyInk,
  HighBit,
  LowBit,
  Grey,
  DarkGrey,
}

/** The band in hand, and the strip of it that is at STRIP, as the controller sees it. */
@unmanaged
export class Strip {
  high: usize;
  low: usize;
  x: i32;
  width: i32;
  y: i32;
  height: i32;
  /** The band's first row, and how many it has. */
  top: i32;
  rows: i32;
  /** How many of the controller's rows the band has given so far. */
  done: i32;
  /** The band's rows are the controller's columns. */
  isAcross: bool;
  flipsX: bool;
  flipsY: bool;

  get bytes(): u32 {
    return (this.width / 8) * this.height;
  }
}

const ROW_BYTES: i32 = WIDTH_PX / 8;
const COLUMNS_PER_WORD: i32 = 32;
const LONG_ROW_BYTES: i32 = HEIGHT_PX / 8;
if (WIDTH_PX % COLUMNS_PER_WORD != 0 || HEIGHT_PX % COLUMNS_PER_WORD != 0) ERROR("The page's rows are not whole words");

export const strip = changetype<Strip>(memory.data(offsetof<Strip>()));

/** `isMirrored` is for glass whose rows are wired the other way. */
export function turnStrips(turns: i32, isMirrored: bool): void {
  strip.isAcross = (turns & 1) == 0;
  strip.flipsX = turns >= 2;
  strip.flipsY = (turns == 0 || turns == 3) != isMirrored;
}

/** A band's rows come in eights. With one plane, ink is black. */
export function beginBand(top: i32, rows: i32, planes: i32, pixels: usize): void {
  strip.high = pixels;
  strip.low = pixels + (planes - 1) * rows * (strip.isAcross ? ROW_BYTES : LONG_ROW_BYTES);
  strip.top = top;
  strip.rows = rows;
  strip.x = !strip.isAcross ? 0 : strip.flipsX ? HEIGHT_PX - top - rows : top;
  strip.width = strip.isAcross ? rows : HEIGHT_PX;
  strip.done = strip.height = 0;
}

export function nextStrip(): bool {
  const room = (STRIP_BYTES as i32) / (strip.width / 8);
  strip.done += strip.height;
  strip.height = strip.isAcross
    ? min(WIDTH_PX - strip.done, room & -COLUMNS_PER_WORD)
    : min(strip.rows - strip.done, room);
  strip.y = strip.done + (strip.isAcross ? 0 : strip.top);
  if (strip.flipsY) strip.y = WIDTH_PX - strip.y - strip.height;
  return strip.height > 0;
}

/** The masks say which of (high only, low only, both) a mix marks. */
@inline
function mixed(at: usize, toLow: usize, highOnly: u32, lowOnly: u32, both: u32): u32 {
  const high = load<u32>(at);
  const low = load<u32>(at + toLow);
  return (high | low) == 0 ? 0 : (high & ~low & highOnly) | (low & ~high & lowOnly) | (high & low & both);
}

// The two halves of one round of a bit-matrix transposition.
@inline
function lower(a: u32, b: u32, shift: u32, mask: u32): u32 {
  return (a & mask) | ((b & mask) << shift);
}


@inline
function upper(a: u32, b: u32, shift: u32, mask: u32): u32 {
  return ((a >> shift) & mask) | (b & ~mask);
}

/** A word's bytes belong to columns that are eight apart. */
@inline
function scatter(word: u32, into: usize, step: i32, flip: u32): void {
  word ^= flip;
  store<u8>(into, word);
  store<u8>(into + step * 8, word >> 8);
  store<u8>(into + step * 16, word >> 16);
  store<u8>(into + step * 24, word >> 24);
}

/** The last two rounds, for the four columns that start at `into`. */
function finishColumns(w0: u32, w1: u32, w2: u32, w3: u32, into: usize, step: i32, flip: u32): void {
  const a = lower(w0, w2, 2, 0x33333333);
  const b = lower(w1, w3, 2, 0x33333333);
  const c = upper(w0, w2, 2, 0x33333333);
  const d = upper(w1, w3, 2, 0x33333333);
  scatter(lower(a, b, 1, 0x55555555), into, step, flip);
  scatter(upper(a, b, 1, 0x55555555), into + step, step, flip);
  scatter(lower(c, d, 1, 0x55555555), into + step * 2, step, flip);
  scatter(upper(c, d, 1, 0x55555555), into + step * 3, step, flip);
}

/** Turns eight rows of 32 pixels. The top row ends up in each byte's highest bit. */
function turnBlock(mix: Mix, at: usize, into: usize, step: i32, flip: u32): void {
  const toLow = strip.low - strip.high;
  const highOnly: u32 = mix == Mix.LowBit ? 0 : -1;
  const lowOnly: u32 = mix == Mix.HighBit || mix == Mix.DarkGrey ? 0 : -1;
  const both: u32 = mix >= Mix.Grey ? 0 : -1;
  const down = strip.flipsX ? -ROW_BYTES : ROW_BYTES;
  const w0 = mixed(at + 7 * down, toLow, highOnly, lowOnly, both);
  const w1 = mixed(at + 6 * down, toLow, highOnly, lowOnly, both);
  const w2 = mixed(at + 5 * down, toLow, highOnly, lowOnly, both);
  const w3 = mixed(at + 4 * down, toLow, highOnly, lowOnly, both);
  const w4 = mixed(at + 3 * down, toLow, highOnly, lowOnly, both);
  const w5 = mixed(at + 2 * down, toLow, highOnly, lowOnly, both);
  const w6 = mixed(at + 1 * down, toLow, highOnly, lowOnly, both);
  const w7 = mixed(at, toLow, highOnly, lowOnly, both);
  if ((w0 | w1 | w2 | w3 | w4 | w5 | w6 | w7) == 0) return;
  const mask: u32 = 0x0f0f0f0f;
  finishColumns(
    lower(w0, w4, 4, mask),
    lower(w1, w5, 4, mask),
    lower(w2, w6, 4, mask),
    lower(w3, w7, 4, mask),
    into,
    step,
    flip,
  );
  into += step * 4;
  finishColumns(
    upper(w0, w4, 4, mask),
    upper(w1, w5, 4, mask),
    upper(w2, w6, 4, mask),
    upper(w3, w7, 4, mask),
    into,
    step,
    flip,
  );
}

/** The controller wants a byte's leftmost pixel in its highest bit. */
function copyRow(mix: Mix, at: usize, into: usize, flip: u32): void {
  const highOnly: u32 = mix == Mix.LowBit ? 0 : -1;
  const lowOnly: u32 = mix == Mix.HighBit || mix == Mix.DarkGrey ? 0 : -1;
  for (let byte = 0; byte < LONG_ROW_BYTES; byte += 4) {
    let word = mixed(at + byte, strip.low - strip.high, highOnly, lowOnly, mix >= Mix.Grey ? 0 : -1) ^ flip;
    if (strip.flipsX) {
      store<u32>(into + LONG_ROW_BYTES - 4 - byte, bswap(word));
      continue;
    }
    word = lower(word >> 4, word, 4, 0x0f0f0f0f);
    word = lower(word >> 2, word, 2, 0x33333333);
    store<u32>(into + byte, lower(word >> 1, word, 1, 0x55555555));
  }
}

/** Fills STRIP. Marked pixels are ones, or zeros if it is `inverted`. */
export function turnStrip(mix: Mix, inverted: bool): void {
  const rowBytes = strip.width / 8;
  const flip: u32 = inverted ? -1 : 0;
  const step = strip.flipsY ? -rowBytes : rowBytes;
  const start = strip.flipsY ? STRIP + strip.bytes - rowBytes : STRIP;
  if (!strip.isAcross) {
    for (let row = 0; row < strip.height; row++)
      copyRow(mix, strip.high + (strip.done + row) * LONG_ROW_BYTES, start + row * step, flip);
    return;
  }
  memory.fill(STRIP, flip as u8, strip.bytes);
  for (let column = 0; column < strip.height; column += COLUMNS_PER_WORD) {
    for (let byte = 0; byte < rowBytes; byte++) {
      turnBlock(
        mix,
        strip.high + (strip.flipsX ? strip.rows - 1 - byte * 8 : byte * 8) * ROW_BYTES + (strip.done + column) / 8,
        start + column * step + byte,
        step,
        flip,
      );
    }
  }
}
