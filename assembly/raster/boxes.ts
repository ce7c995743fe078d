// Fills a box in the band with a shade.
import { inEachLane } from "../base/lanes";
import { Box, Shade } from "../layout/display-list";
import { BAND } from "../memory";
import { band } from "./band";

/** Eight pixels of one row of one plane. With one plane, grey is every other pixel, and pale is nothing. */
function patternOf(shade: Shade, y: i32, plane: i32): i32 {
  if (shade == Shade.Dotted) return y & 2 ? 0x33 : 0xcc;
  if (shade == Shade.Pale) return plane == 0 || y & 1 ? 0 : y & 2 ? 0x55 : 0xaa;
  if (band.planes == 1) return shade == Shade.Black ? 0xff : y & 1 ? 0xaa : 0x55;
  return (shade >> (1 - plane)) & 1 ? 0xff : 0;
}

/** Adds the pattern to the pixels of a byte that the mask has, or clears or inverts them. */
@inline
function painted(pixels: u32, mask: u32, shade: Shade, pattern: u32): u32 {
  return shade == Shade.Paper ? pixels & ~mask : shade == Shade.Inverse ? pixels ^ mask : pixels | (pattern & mask);
}

function paintRow(row: usize, leftPx: i32, endPx: i32, shade: Shade, pattern: u32): void {
  const last = row + ((endPx - 1) >> 3);
  let at = row + (leftPx >> 3);
  let mask = 0xff << (leftPx & 7);
  if (at < last) {
    store<u8>(at, painted(load<u8>(at), mask, shade, pattern));
    mask = 0xff;
    at++;
  }
  if (shade == Shade.Paper || (shade < Shade.Inverse && pattern == 0xff)) {
    memory.fill(at, shade == Shade.Paper ? 0 : 0xff, last - at);
    at = last;
  }
  for (; at + 4 <= last; at += 4) store<u32>(at, painted(load<u32>(at), -1, shade, inEachLane(pattern)));
  for (; at < last; at++) store<u8>(at, painted(load<u8>(at), 0xff, shade, pattern));
  store<u8>(at, painted(load<u8>(at), mask & (0xff >> (-endPx & 7)), shade, pattern));
}

export function drawBox(box: Box, shade: Shade): void {
  const leftPx = max((box.leftPx as i32) - band.leftPx, 0);
  const endPx = min((box.leftPx as i32) + box.widthPx - band.leftPx, band.widthPx);
  const bottomPx = min((box.topPx as i32) + box.heightPx, band.topPx + band.rows);
  for (let y = max(box.topPx as i32, band.topPx); y < bottomPx && leftPx < endPx; y++) {
    for (let plane = 0; plane < band.planes; plane++) {
      const pattern = shade >= Shade.Inverse ? 0xff : patternOf(shade, y, plane);
      if (pattern != 0)
        paintRow(BAND + (plane * band.rows + y - band.topPx) * band.rowBytes, leftPx, endPx, shade, pattern);
    }
  }
}
