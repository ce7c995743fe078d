// The filters and colour types of PNG, on a piece of a row.
import { PNG_WORK, PNG_WORK_BYTES } from "../memory";
import { lightnessOf, onWhite } from "./input";

export const enum ColorType {
  HasPalette = 1,
  HasColor = 2,
  HasAlpha = 4,
}


@unmanaged
export class PngFormat {
  colorType: u32;
  depth: u32;
  bitsPerPixel: u32;
  hasKey: bool;
  /** The colour that is transparent: 16 bits for each sample. */
  key: u64;
}

/** A whole number of pixels of any kind. */
export const PIECE_BYTES: u32 = 120;
/** Each piece follows the last eight bytes of the one before. */
export const CONTEXT_BYTES: u32 = 8;
export const PIECE: usize = PNG_WORK + CONTEXT_BYTES;
export const ABOVE: usize = PIECE + PIECE_BYTES + CONTEXT_BYTES;
export const PALETTE: usize = ABOVE + PIECE_BYTES;
export const GREYS: usize = PALETTE + 256;
export const GREYS_BYTES: u32 = PIECE_BYTES * 8;

if (GREYS + GREYS_BYTES > PNG_WORK + PNG_WORK_BYTES) ERROR("A PNG's pieces do not fit");

export const png = changetype<PngFormat>(memory.data(offsetof<PngFormat>() + 4, 8));

function paeth(left: i32, above: i32, corner: i32): i32 {
  const toLeft = abs(above - corner);
  const toAbove = abs(left - corner);
  const toCorner = abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

export function unfilter(filter: u32, bytes: u32): void {
  const back = max<u32>(png.bitsPerPixel >> 3, 1);
  for (let at = PIECE; filter != 0 && at < PIECE + bytes; at++) {
    const left: i32 = load<u8>(at - back);
    const above: i32 = load<u8>(at, ABOVE - PIECE);
    const guess =
      filter == 1
        ? left
        : filter == 2
          ? above
          : filter == 3
            ? (left + above) >> 1
            : paeth(left, above, load<u8>(at - back, ABOVE - PIECE));
    store<u8>(at, guess + load<u8>(at));
  }
}

/** A grey of up to eight bits is looked up like a palette's index. */
function convertIndexed(count: u32): void {
  const depth = png.depth;
  for (let x: u32 = 0, bit: u32 = 0; x < count; x++, bit += depth) {
    const index = ((load<u8>(bit >> 3, PIECE) as u32) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    store<u8>(x, load<u8>(index, PALETTE), GREYS);
  }
}

function isKeyed(at: usize, sampleBytes: u32): bool {
  let color: u64 = 0;
  for (const end = at + (png.bitsPerPixel >> 3); at < end; at += sampleBytes) {
    color = (color << 16) | (sampleBytes == 2 ? bswap(load<u16>(at)) : (load<u8>(at) as u16));
  }
  return color == png.key;
}

/** Puts the first `count` pixels of the piece in GREYS. Of 16 bits, the high eight are used. */
export function convertToGrey(count: u32): void {
  if (png.bitsPerPixel <= 8) return convertIndexed(count);
  const sampleBytes = png.depth >> 3;
  const pixelBytes = png.bitsPerPixel >> 3;
  const hasColor = (png.colorType & ColorType.HasColor) != 0;
  const hasAlpha = (png.colorType & ColorType.HasAlpha) != 0;
  for (let x: u32 = 0, at = PIECE; x < count; x++, at += pixelBytes) {
    let grey: u32 = load<u8>(at);
    if (hasColor) grey = lightnessOf(grey, load<u8>(at + sampleBytes), load<u8>(at + 2 * sampleBytes));
    if (hasAlpha) grey = onWhite(grey, load<u8>(at + pixelBytes - sampleBytes));
    else if (png.hasKey && isKeyed(at, sampleBytes)) grey = 255;
    store<u8>(x, grey, GREYS);
  }
}
