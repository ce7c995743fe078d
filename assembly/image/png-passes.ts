// Adam7 interlacing. The passes are kept on the card in grey, one after another, and then merged row by row.
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { addPixels, scaling } from "./across";
import { input } from "./input";
import { GREYS, GREYS_BYTES, PALETTE } from "./png-pixels";

export const PASS_COUNT: u32 = 7;

/** For each pass: its first column, its first row, and the base-2 logarithms of its steps across and down. */
const PASSES = memory.data<u8>([0, 0, 3, 3, 4, 0, 3, 3, 0, 4, 2, 3, 2, 0, 2, 2, 0, 2, 1, 2, 1, 0, 1, 1, 0, 1, 0, 1]);
/** The palette is done with by now. */
const PASS_PIECE: usize = PALETTE;
const MERGED_PX: u32 = 256;

if (MERGED_PX > GREYS_BYTES) ERROR("A merged piece does not fit");

/** How many of the first `length` columns, or rows, are in the pass. */
export function countInPass(pass: u32, length: u32, isDown: bool): u32 {
  const at = PASSES + pass * 4 + u32(isDown);
  const shift: u32 = load<u8>(at, 2);
  return (length + (1 << shift) - 1 - load<u8>(at)) >> shift;
}

/** Each pixel of a pass fills the gap to its right that later passes would, if those may be missing. */
function spreadPiece(pass: u32, count: u32): void {
  const first: u32 = load<u8>(PASSES + pass * 4);
  const stepBits: u32 = load<u8>(PASSES + pass * 4, 2);
  const step: u32 = 1 << stepBits;
  const end = PASS_PIECE + count;
  if (input.isDamaged) {
    for (let at = PASS_PIECE, x = first; at < end; at++, x += step) memory.fill(GREYS + x, load<u8>(at), step - first);
  } else {
    for (let at = PASS_PIECE, x = first; at < end; at++, x += step) store<u8>(x, load<u8>(at), GREYS);
  }
}

/** Whether a pass has pixels for a row. In a damaged picture they fill the gap below them too. */
function reachesRow(pass: u32, y: u32): bool {
  const first: u32 = load<u8>(PASSES + pass * 4, 1);
  const stepBits: u32 = load<u8>(PASSES + pass * 4, 3);
  const place = y & ((1 << stepBits) - 1);
  return input.isDamaged ? place >= first : place == first;
}

/** `start` and `end` are where the passes are in File.Rows. */
export function mergeRow(start: u32, end: u32, y: u32): void {
  const widthPx = scaling.sourceWidth;
  for (let x: u32 = 0; x < widthPx; x += MERGED_PX) {
    const count = min(widthPx - x, MERGED_PX);
    memory.fill(GREYS, 255, count);
    for (let pass: u32 = 0, offset = start; pass < PASS_COUNT; pass++) {
      const passWidth = countInPass(pass, widthPx, false);
      const from = offset + (countInPass(pass, y + 1, true) - 1) * passWidth + countInPass(pass, x, false);
      const own = reachesRow(pass, y) && from < end ? min(countInPass(pass, count, false), end - from) : 0;
      readBytes(File.Rows, from, PASS_PIECE, own);
      spreadPiece(pass, own);
      offset += passWidth * countInPass(pass, scaling.sourceHeight, true);
    }
    addPixels(GREYS, GREYS + count);
  }
}
