// Undoes a lossless WebP's transforms, a row at a time (RFC 9649, 3.5). A pixel's bytes are blue, green, red and alpha.
import { pollInput } from "../../imports";
import { File, readDirect } from "../../store/card";
import { TransformKind, WebpTransform, lossless, mainLayer, transformAt } from "./lossless";
import { Layer, readTiles } from "./pixels";
import { toByte } from "./reconstruct";
import { PALETTE, PIXEL_ROW, ROW_ABOVE, TILE_ROW } from "./regions";

const OPAQUE_BLACK: u32 = 0xff000000;
const EVEN_BYTES: u32 = 0x00ff00ff;

/** Byte by byte, with no carry. */
function sumOf(one: u32, other: u32): u32 {
  return (
    (((one & EVEN_BYTES) + (other & EVEN_BYTES)) & EVEN_BYTES) |
    (((one & ~EVEN_BYTES) + (other & ~EVEN_BYTES)) & ~EVEN_BYTES)
  );
}

function middleOf(one: u32, other: u32): u32 {
  return (one & other) + (((one ^ other) & 0xfefefefe) >> 1);
}


@inline
function channelOf(pixel: u32, shift: u32): i32 {
  return (pixel >> shift) & 255;
}

function distanceOf(one: u32, other: u32): i32 {
  let sum = 0;
  for (let shift: u32 = 0; shift < 32; shift += 8) sum += abs(channelOf(one, shift) - channelOf(other, shift));
  return sum;
}

/** `base`, moved by how `one` differs from `corner`, or by half of that. */
function slopeOf(base: u32, one: u32, corner: u32, isHalved: bool): u32 {
  let pixel: u32 = 0;
  for (let shift: u32 = 0; shift < 32; shift += 8) {
    const change = channelOf(one, shift) - channelOf(corner, shift);
    pixel |= toByte(channelOf(base, shift) + (isHalved ? change / 2 : change)) << shift;
  }
  return pixel;
}

function predicted(mode: u32, left: u32, above: u32, corner: u32, beside: u32): u32 {
  switch (mode) {
    case 1:
      return left;
    case 2:
      return above;
    case 3:
      return beside;
    case 4:
      return corner;
    case 5:
      return middleOf(middleOf(left, beside), above);
    case 6:
    case 7:
      return middleOf(left, mode == 6 ? corner : above);
    case 8:
    case 9:
      return middleOf(above, mode == 8 ? corner : beside);
    case 10:
      return middleOf(middleOf(left, corner), middleOf(above, beside));
    case 11:
      return distanceOf(above, corner) < distanceOf(left, corner) ? left : above;
    case 12:
      return slopeOf(left, above, corner, false);
    case 13:
      return slopeOf(middleOf(left, above), middleOf(left, above), corner, true);
    default:
      return OPAQUE_BLACK;
  }
}

/** Beside the last pixel above lies the first of this row. */
function undoPrediction(width: u32, tileBits: u32, isFirst: bool): void {
  let left = isFirst ? OPAQUE_BLACK : load<u32>(ROW_ABOVE);
  let corner: u32 = 0;
  for (let x: u32 = 0; x < width; x++) {
    const above = load<u32>(x * 4, ROW_ABOVE);
    const mode: u32 = isFirst || x == 0 ? 1 : load<u8>((x >> tileBits) * 4, TILE_ROW + 1) & 15;
    left = sumOf(load<u32>(x * 4, PIXEL_ROW), predicted(mode, left, above, corner, load<u32>(x * 4, ROW_ABOVE + 4)));
    corner = above;
    store<u32>(x * 4, left, PIXEL_ROW);
    store<u32>(x * 4, left, ROW_ABOVE);
    if (x == 0) store<u32>(width * 4, left, ROW_ABOVE);
  }
}

/** Subtracting green is the same with factors of 32, 32 and 0 throughout. */
function undoCrossColor(width: u32, tileBits: u32): void {
  for (let x: u32 = 0; x < width; x++) {
    const at = PIXEL_ROW + x * 4;
    const factors = TILE_ROW + (x >> tileBits) * 4;
    const green: i32 = load<i8>(at, 1);
    store<u8>(at, ((green * load<i8>(factors)) >> 5) + load<u8>(at, 2), 2);
    store<u8>(
      at,
      ((green * load<i8>(factors, 1)) >> 5) + (((load<i8>(at, 2) as i32) * load<i8>(factors, 2)) >> 5) + load<u8>(at),
    );
  }
}

/** Each colour is stored as its difference from the one before. */
function readPalette(palette: Layer): void {
  memory.fill(PALETTE, 0, 1024);
  readTiles(palette, 0, PALETTE);
  for (let at = PALETTE + 4; at < PALETTE + palette.width * 4; at += 4)
    store<u32>(at, sumOf(load<u32>(at), load<u32>(at - 4)));
}

function undoPalette(width: u32, tileBits: u32): void {
  const indexBits: u32 = 8 >> tileBits;
  for (let x = width; x-- > 0;) {
    const indices: u32 = load<u8>((x >> tileBits) * 4, PIXEL_ROW + 1);
    store<u32>(x * 4, load<u32>(((indices >> ((x * indexBits) & 7)) & ((1 << indexBits) - 1)) * 4, PALETTE), PIXEL_ROW);
  }
}

function undo(transform: WebpTransform, y: u32): void {
  if (transform.kind == TransformKind.Palette) {
    if (y == 0) readPalette(transform);
    undoPalette(transform.rowWidth, transform.tileBits);
  } else if (transform.kind == TransformKind.SubtractGreen) {
    store<u32>(TILE_ROW, 0x2020);
    undoCrossColor(transform.rowWidth, 31);
  } else {
    readTiles(transform, y >> transform.tileBits, TILE_ROW);
    if (transform.kind == TransformKind.Prediction) undoPrediction(transform.rowWidth, transform.tileBits, y == 0);
    else undoCrossColor(transform.rowWidth, transform.tileBits);
  }
}

/** The rows are asked for in order. Returns where the pixels are, or 0 if the picture has ended early. */
export function restoreRow(y: u32): usize {
  if (y >= (lossless.rowCount as u32)) return 0;
  readDirect(File.Rows, mainLayer.offset + y * mainLayer.width * 4, PIXEL_ROW, mainLayer.width * 4);
  for (let index: u32 = lossless.transformCount; index > 0; pollInput()) undo(transformAt(--index), y);
  return PIXEL_ROW;
}
