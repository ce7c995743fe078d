// Adam7 interlacing. The passes are kept on the card in grey, one after another, and then merged row by row.
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { addPixels, endRow, scaling } from "./across";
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

/** `start` is where the passes are in File.Rows. */
export function mergeRow(start: u32, y: u32): void {
  const widthPx = scaling.sourceWidth;
  for (let x: u32 = 0; x < widthPx; x += MERGED_PX) {
    const count = min(widthPx - x, MERGED_PX);
    for (let pass: u32 = 0, offset = start; pass < PASS_COUNT; pass++) {
      const passWidth = countInPass(pass, widthPx, false);
      const row = countInPass(pass, y, true);
      const own = countInPass(pass, y + 1, true) > row ? countInPass(pass, count, false) : 0;
      readBytes(File.Rows, offset + row * passWidth + countInPass(pass, x, false), PASS_PIECE, own);
      const first = GREYS + load<u8>(PASSES + pass * 4);
      const shift: u32 = load<u8>(PASSES + pass * 4, 2);
      for (let index: u32 = 0; index < own; index++) store<u8>(first + (index << shift), load<u8>(index, PASS_PIECE));
      offset += passWidth * countInPass(pass, scaling.sourceHeight, true);
    }
    addPixels(GREYS, GREYS + count);
  }
  endRow(y);
}
