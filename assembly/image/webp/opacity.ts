// The opacities of a lossy WebP (RFC 9649, 2.7.1.2). They are raw or the greens of a lossless picture, and may be filtered.
import { readBytes, writeBytes } from "../../store/blocks";
import { File } from "../../store/card";
import { inputByte, onWhite, readInput } from "../input";
import { Progress } from "../picture";
import { beginLossless, isUnpacked, losslessEnd, stepUnpackingPixels } from "./lossless";
import { toByte } from "./reconstruct";
import { OPACITY_ROW, PIXEL_ROW } from "./regions";
import { restoreRow } from "./transforms";
import { Webp } from "./webp";

const enum Filter {
  None,
  Left,
  Above,
  Slope,
}

const PIECE_BYTES: u32 = 256;

function isPacked(webp: Webp): bool {
  return (inputByte(webp.opacityStart) & 3) != 0;
}

export function beginOpacity(webp: Webp): void {
  if (isPacked(webp)) beginLossless(webp.opacityStart + 1, webp.start, webp.width, webp.height);
}

/** OPACITY_ROW has the row above, and takes this one's values, which lie `stride` bytes apart. */
function unfilter(filter: Filter, values: usize, stride: u32, width: u32, isFirst: bool): void {
  let left: i32 = isFirst ? 0 : load<u8>(OPACITY_ROW);
  let corner = left;
  for (let x: u32 = 0; x < width; x++) {
    const above: i32 = load<u8>(x, OPACITY_ROW);
    const guess =
      isFirst || filter == Filter.Left ? left : filter == Filter.Above ? above : toByte(left + above - corner);
    left = ((filter == Filter.None ? 0 : guess) + load<u8>(values + x * stride)) & 255;
    corner = above;
    store<u8>(x, left, OPACITY_ROW);
  }
}

export function stepOpacity(webp: Webp): Progress {
  const filter: Filter = (inputByte(webp.opacityStart) >> 2) & 3;
  if (!isPacked(webp)) {
    readInput(webp.opacityStart + 1 + webp.y * webp.width, PIXEL_ROW, webp.width);
    unfilter(filter, PIXEL_ROW, 1, webp.width, webp.y == 0);
  } else if (isUnpacked()) {
    const pixels = restoreRow(webp.y);
    if (pixels == 0) return Progress.Failed;
    webp.opacityRows = losslessEnd();
    unfilter(filter, pixels + 1, 4, webp.width, webp.y == 0);
  } else {
    return stepUnpackingPixels() ? Progress.Working : Progress.Failed;
  }
  writeBytes(File.Rows, webp.opacityRows + webp.y * webp.width, OPACITY_ROW, webp.width);
  return ++webp.y == webp.height ? Progress.Done : Progress.Working;
}

/** Puts a row of greys on white. If it is reduced, each pixel takes the opacity of its corner. */
export function applyOpacity(webp: Webp, greys: usize, shift: u32): void {
  const piece = localBuffer(PIECE_BYTES);
  for (let x: u32 = 0; x < webp.width; x += 1 << shift, greys++) {
    if (x % PIECE_BYTES == 0)
      readBytes(File.Rows, webp.opacityRows + (webp.y << shift) * webp.width + x, piece, PIECE_BYTES);
    const opacity = load<u8>(piece + (x % PIECE_BYTES));
    if (opacity != 255) store<u8>(greys, onWhite(load<u8>(greys), opacity));
  }
}
