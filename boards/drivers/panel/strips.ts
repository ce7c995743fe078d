// Turns part of a band for the controller, whose x is the upright page's y, and whose rows run from that page's right edge.
import { HEIGHT_PX, MAY_HAVE_SSD1677, MAY_HAVE_UC8179, UC8179_TAKES_WINDOWS, WIDTH_PX } from "../board";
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
  /** From one of the controller's rows to the next in STRIP, and the bits that are to be inverted there. */
  step: i32;
  flip: u32;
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
/** Only windows that are narrower than the controller's rows are turned a word at a time. */
const TAKES_STRIPS: bool = MAY_HAVE_SSD1677 || (MAY_HAVE_UC8179 && UC8179_TAKES_WINDOWS);
if (WIDTH_PX % (TAKES_STRIPS ? COLUMNS_PER_WORD : 8) != 0 || HEIGHT_PX % 8 != 0) ERROR("The page is of an odd size");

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

/** A word of a row. The greys are the pixels whose bits differ, and without `light` only the dark ones. */
@inline
function mixed(high: usize, low: usize, row: u32, isGreys: bool, light: u32): u32 {
  if (!isGreys) return load<u32>(high + row * ROW_BYTES) | load<u32>(low + row * ROW_BYTES);
  const bits = load<u32>(high + row * ROW_BYTES);
  return (load<u32>(low + row * ROW_BYTES) ^ bits) & (bits | light);
}

/** The bits that one round of a bit-matrix transposition swaps between two rows. */
@inline
function swapped(a: u32, b: u32, shift: u32, mask: u32): u32 {
  return ((a >> shift) ^ b) & mask;
}

/** A word's bytes belong to columns that are eight apart. */
@inline
function scatter(word: u32, into: usize, eighth: i32): void {
  store<u8>(into, word);
  store<u8>((into += eighth), word >> 8);
  store<u8>((into += eighth), word >> 16);
  store<u8>(into + eighth, word >> 24);
}

/** The last round, for the two columns that start at `into`. */
@inline
function finishColumns(a: u32, b: u32, into: usize, step: i32, eighth: i32): void {
  const bits = swapped(a, b, 1, 0x55555555);
  scatter((bits << 1) ^ a, into, eighth);
  scatter(bits ^ b, into + step, eighth);
}

/** The last two rounds, for four columns. */
@inline
function turnHalf(a: u32, b: u32, c: u32, d: u32, into: usize, step: i32, eighth: i32): void {
  const first = swapped(a, c, 2, 0x33333333);
  const second = swapped(b, d, 2, 0x33333333);
  finishColumns((first << 2) ^ a, (second << 2) ^ b, into, step, eighth);
  finishColumns(first ^ c, second ^ d, into + 2 * step, step, eighth);
}

/** Turns eight rows of 32 pixels. The first ends up in each byte's highest bit. */
function turnBlock(a: u32, b: u32, c: u32, d: u32, e: u32, f: u32, g: u32, h: u32, into: usize): void {
  const step = strip.step;
  const flip = strip.flip;
  const first = swapped(h, d, 4, 0x0f0f0f0f);
  const second = swapped(g, c, 4, 0x0f0f0f0f);
  const third = swapped(f, b, 4, 0x0f0f0f0f);
  const fourth = swapped(e, a, 4, 0x0f0f0f0f);
  turnHalf(
    (first << 4) ^ h ^ flip,
    (second << 4) ^ g ^ flip,
    (third << 4) ^ f ^ flip,
    (fourth << 4) ^ e ^ flip,
    into,
    step,
    step * 8,
  );
  turnHalf(first ^ d ^ flip, second ^ c ^ flip, third ^ b ^ flip, fourth ^ a ^ flip, into + 4 * step, step, step * 8);
}

/** Goes down 32 pixels of the band. Most blocks of most screens are blank, so this does little else but look. */
@inline
function turnBlocks(high: usize, low: usize, into: usize, isGreys: bool, light: u32): void {
  const count = strip.width / 8;
  for (let index = 0; index < count; index++, high += 8 * ROW_BYTES, low += 8 * ROW_BYTES) {
    const a = mixed(high, low, 0, isGreys, light);
    const b = mixed(high, low, 1, isGreys, light);
    const c = mixed(high, low, 2, isGreys, light);
    const d = mixed(high, low, 3, isGreys, light);
    const e = mixed(high, low, 4, isGreys, light);
    const f = mixed(high, low, 5, isGreys, light);
    const g = mixed(high, low, 6, isGreys, light);
    const h = mixed(high, low, 7, isGreys, light);
    if ((a | b | c | d | e | f | g | h) == 0) continue;
    if (strip.flipsX) turnBlock(h, g, f, e, d, c, b, a, into + count - 1 - index);
    else turnBlock(a, b, c, d, e, f, g, h, into + index);
  }
}

/** Exchanges each group of bits that the mask has with the group above it. */
@inline
function exchanged(word: u32, shift: u32, mask: u32): u32 {
  return ((word >> shift) & mask) | ((word & mask) << shift);
}

/** The controller wants a byte's leftmost pixel in its highest bit. The last word may overlap the one before. */
function copyRow(high: usize, low: usize, into: usize, mix: Mix): void {
  for (let next = 0; next < LONG_ROW_BYTES; next += 4) {
    const byte = LONG_ROW_BYTES % 4 == 0 ? next : min(next, LONG_ROW_BYTES - 4);
    const marked = mixed(high + byte, low + byte, 0, mix >= Mix.Grey, mix == Mix.Grey ? -1 : 0);
    if (marked == 0) continue;
    const word = marked ^ strip.flip;
    if (strip.flipsX) store<u32>(into + LONG_ROW_BYTES - 4 - byte, bswap(word));
    else store<u32>(into + byte, exchanged(exchanged(exchanged(word, 4, 0x0f0f0f0f), 2, 0x33333333), 1, 0x55555555));
  }
}

/** Fills STRIP. Marked pixels are ones, or zeros if it is `inverted`. */
export function turnStrip(mix: Mix, inverted: bool): void {
  const rowBytes = strip.width / 8;
  const start = strip.flipsY ? STRIP + strip.bytes - rowBytes : STRIP;
  const high = mix == Mix.LowBit ? strip.low : strip.high;
  const low = mix == Mix.HighBit ? strip.high : strip.low;
  strip.flip = inverted ? -1 : 0;
  strip.step = strip.flipsY ? -rowBytes : rowBytes;
  memory.fill(STRIP, strip.flip as u8, strip.bytes);
  for (let row = 0; row < strip.height; row += strip.isAcross ? COLUMNS_PER_WORD : 1) {
    const offset = strip.isAcross ? (strip.done + row) / 8 : (strip.done + row) * LONG_ROW_BYTES;
    const into = start + row * strip.step;
    if (!strip.isAcross) copyRow(high + offset, low + offset, into, mix);
    else if (mix < Mix.Grey) turnBlocks(high + offset, low + offset, into, false, 0);
    else turnBlocks(high + offset, low + offset, into, true, mix == Mix.Grey ? -1 : 0);
  }
}
