// Turns or flips a picture that has been dithered as it is stored. The result is put together in strips of as many rows
// as the arena holds, and all of the dithered rows are read for each.
import { clear } from "../base/record";
import { ScaledPicture } from "../cache/scaled-pictures";
import { DITHERED_ROW, planeBytes } from "../image/dither";
import { PICTURE_WORK, PICTURE_WORK_END } from "../memory";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { Turn } from "./view";


@unmanaged
class Turning {
  /** The strip's first row. */
  topPx: i32;
  /** How many rows have been read for it, and then written of it. */
  count: i32;
}

/** The decoder has finished with its memory. */
const turning = changetype<Turning>(PICTURE_WORK);
const STRIP: usize = PICTURE_WORK + offsetof<Turning>();
const STRIP_BYTES: i32 = PICTURE_WORK_END - STRIP;

export function beginTurning(): void {
  clear(turning);
}

/** Copies the bits of DITHERED_ROW to the strip, `stride` bits apart. Those that fall outside it are left out. */
function scatterBits(count: u32, place: u32, stride: i32, stripBits: u32): void {
  for (let x: u32 = 0; x < count; x++, place += stride) {
    if (place >= stripBits) continue;
    const bit = ((load<u8>(x >> 3, DITHERED_ROW) as u32) >> (x & 7)) & 1;
    store<u8>(place >> 3, (load<u8>(place >> 3, STRIP) as u32) | (bit << (place & 7)), STRIP);
  }
}

function scatterRow(start: u32, scaled: ScaledPicture, turn: Turn, stripBits: u32): void {
  const planeBits: i32 = planeBytes(scaled.widthPx, scaled.shift) * 8;
  const rowBits = planeBits * scaled.planes;
  const across = turn & Turn.FlipsAcross ? -1 : 1;
  const down = turn & Turn.FlipsDown ? -rowBits : rowBits;
  const cornerX = across < 0 ? (scaled.widthPx as i32) - 1 : 0;
  const cornerY = down < 0 ? (scaled.heightPx as i32) - 1 : 0;
  const transposes = (turn & Turn.Transposes) != 0;
  const first =
    (cornerY - turning.topPx) * rowBits + scaled.shift + cornerX + turning.count * (transposes ? across : down);
  const count: u32 = transposes ? scaled.heightPx : scaled.widthPx;
  const bytes = planeBytes(count, 0);
  for (let plane: u32 = 0; plane < scaled.planes; plane++) {
    readBytes(File.Rows, start + (turning.count * scaled.planes + plane) * bytes, DITHERED_ROW, bytes);
    scatterBits(count, first + plane * planeBits, transposes ? down : across, stripBits);
  }
}

/** Moves one row, on its way from `start` in File.Rows to its place in File.Pictures. Returns whether that was the last. */
export function stepTurning(start: u32, scaled: ScaledPicture, turn: Turn): bool {
  const rowBytes: i32 = planeBytes(scaled.widthPx, scaled.shift) * scaled.planes;
  const stripRows = min(STRIP_BYTES / rowBytes, (scaled.heightPx as i32) - turning.topPx);
  const y = turning.count - (turn & Turn.Transposes ? scaled.widthPx : scaled.heightPx);
  if (turning.count == 0) memory.fill(STRIP, 0, stripRows * rowBytes);
  if (y < 0) scatterRow(start, scaled, turn, stripRows * rowBytes * 8);
  else writeBytes(File.Pictures, scaled.offset + (turning.topPx + y) * rowBytes, STRIP + y * rowBytes, rowBytes);
  turning.count++;
  if (y + 1 < stripRows) return false;
  turning.count = 0;
  return (turning.topPx += stripRows) == scaled.heightPx;
}
