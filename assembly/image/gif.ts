// Decodes the first frame of a GIF. What the frame does not cover is white, and so is what follows any damage.
import { clear } from "../base/record";
import { PICTURE_WORK } from "../memory";
import { addPixels, addWhite, endRow, repeatRow, scaling, setSourceSize } from "./across";
import { input, inputByte, inputLowFirst, inputWord, lightnessOf, readInput } from "./input";
import { Picture, Progress } from "./picture";

export const enum GifBlock {
  Extension = 0x21,
  Frame = 0x2c,
}


@unmanaged
class Decoder {
  /** The next sub-block in the file, and what is left of the one in BLOCK. */
  nextBlock: u32;
  at: usize;
  end: usize;
  bits: u32;
  bitCount: u32;
  clearCode: u32;
  nextCode: u32;
  previous: u32;
  first: u32;
  left: u32;
  top: u32;
  width: u32;
  height: u32;
  x: u32;
  y: u32;
  /** 1 if it is not interlaced. Otherwise this pass's rows are so far apart. */
  rowStep: u32;
  isFirstPass: bool;
  rowsLeft: u32;
  /** The next row of the whole picture to fill with white, if it lies outside the frame. */
  blankRow: u32;
}

const CODE_COUNT: u32 = 4096;
const NO_CODE: u32 = CODE_COUNT;
const STEP_PIXELS: i32 = 4096;
const GRAPHIC_CONTROL: u32 = 0xf9;

const PREFIXES: usize = PICTURE_WORK;
/** A string's last pixel, in grey. */
const SUFFIXES: usize = PREFIXES + CODE_COUNT * 2;
const STRING_END: usize = SUFFIXES + CODE_COUNT * 2 + 1;
const BLOCK: usize = STRING_END;

const decoder = changetype<Decoder>(memory.data(offsetof<Decoder>()));

export function gifColorCount(flags: u32): u32 {
  return flags & 0x80 ? 2 << (flags & 7) : 0;
}

/** The colours are the first strings. Returns where the table ends. */
function readColors(at: u32, flags: u32): u32 {
  const count = gifColorCount(flags);
  for (let index: u32 = 0; index < count; index++, at += 3) {
    const color = inputWord(at);
    store<u8>(index, lightnessOf(color >> 24, (color >> 16) & 0xff, (color >> 8) & 0xff), SUFFIXES);
  }
  return at;
}

function readFrame(at: u32, transparent: u32): bool {
  decoder.left = inputLowFirst(at + 1, 2);
  decoder.top = inputLowFirst(at + 3, 2);
  decoder.width = inputLowFirst(at + 5, 2);
  decoder.rowsLeft = decoder.height = inputLowFirst(at + 7, 2);
  decoder.rowStep = inputByte(at + 9) & 0x40 ? 8 : 1;
  decoder.isFirstPass = true;
  at = readColors(at + 10, inputByte(at + 9));
  if (transparent != NO_CODE) store<u8>(transparent, 255, SUFFIXES);
  decoder.clearCode = 1 << inputByte(at);
  decoder.nextCode = decoder.clearCode + 2;
  decoder.previous = NO_CODE;
  decoder.nextBlock = at + 1;
  return inputByte(at) - 1 < 8 && decoder.width * decoder.height > 0;
}

export function beginGif(picture: Picture): bool {
  clear(decoder);
  setSourceSize(picture.widthPx, picture.heightPx);
  memory.fill(SUFFIXES, 0, 256);
  let transparent = NO_CODE;
  let at = readColors(13, inputByte(10));
  while (inputByte(at) == GifBlock.Extension) {
    if (inputByte(at + 1) == GRAPHIC_CONTROL && inputByte(at + 3) & 1) transparent = inputByte(at + 6);
    for (at += 2; inputByte(at) != 0;) at += inputByte(at) + 1;
    at++;
  }
  return inputByte(at) == GifBlock.Frame && readFrame(at, transparent);
}

function finishRow(): void {
  addWhite(scaling.sourceWidth - min(scaling.sourceWidth, decoder.left + decoder.width));
  endRow(min(decoder.top + decoder.y, scaling.sourceHeight));
  decoder.x = 0;
  decoder.rowsLeft--;
  decoder.y += decoder.rowStep;
  while (decoder.y >= decoder.height && decoder.rowStep > 2) {
    if (!decoder.isFirstPass) decoder.rowStep >>= 1;
    decoder.isFirstPass = false;
    decoder.y = decoder.rowStep >> 1;
  }
}

function addString(at: usize): void {
  while (at < STRING_END && decoder.rowsLeft > 0) {
    if (decoder.x == 0) addWhite(decoder.left);
    const count = min<u32>(STRING_END - at, decoder.width - decoder.x);
    addPixels(at, (at += count));
    if ((decoder.x += count) == decoder.width) finishRow();
  }
}

/** NO_CODE at the end of the data. */
function readCode(): u32 {
  const width = min<u32>(32 - clz(decoder.nextCode - u32(decoder.previous == NO_CODE)), 12);
  for (; decoder.bitCount < width; decoder.bitCount += 8) {
    if (decoder.at == decoder.end) {
      decoder.at = BLOCK;
      decoder.end = BLOCK + readInput(decoder.nextBlock + 1, BLOCK, inputByte(decoder.nextBlock));
      decoder.nextBlock += 1 + decoder.end - BLOCK;
      if (decoder.end == BLOCK) return NO_CODE;
    }
    decoder.bits |= (load<u8>(decoder.at++) as u32) << decoder.bitCount;
  }
  const code = decoder.bits & ((1 << width) - 1);
  decoder.bits >>= width;
  decoder.bitCount -= width;
  return code;
}

/** Spells a code's string backwards from STRING_END, learns the next code, and returns where the string starts. */
function expand(code: u32): usize {
  let at = STRING_END;
  let prefix: u32;
  if (code == decoder.nextCode) store<u8>(--at, decoder.first);
  for (
    prefix = code == decoder.nextCode ? decoder.previous : code;
    prefix > decoder.clearCode;
    prefix = load<u16>(prefix * 2, PREFIXES)
  ) {
    store<u8>(--at, load<u8>(prefix, SUFFIXES));
  }
  store<u8>(--at, (decoder.first = load<u8>(prefix, SUFFIXES)));
  if (decoder.previous != NO_CODE && decoder.nextCode < CODE_COUNT) {
    store<u16>(decoder.nextCode * 2, decoder.previous, PREFIXES);
    store<u8>(decoder.nextCode++, decoder.first, SUFFIXES);
  }
  decoder.previous = code;
  return at;
}

function stepBlankRows(): Progress {
  while (decoder.blankRow - decoder.top < decoder.height) decoder.blankRow++;
  if (decoder.blankRow >= scaling.sourceHeight) return Progress.Done;
  addWhite(scaling.sourceWidth);
  endRow(decoder.blankRow++);
  return Progress.Working;
}

function stepLostRows(): Progress {
  if (decoder.rowsLeft == decoder.height) return Progress.Failed;
  input.isDamaged = true;
  // A row that a later pass would have had is like the one above it.
  if (decoder.isFirstPass) addWhite(decoder.width - decoder.x + (decoder.x == 0 ? decoder.left : 0));
  else repeatRow(decoder.top + decoder.y - (decoder.rowStep >> 1));
  finishRow();
  return Progress.Working;
}

export function stepGif(): Progress {
  if (decoder.rowsLeft == 0) return stepBlankRows();
  if (input.isDamaged) return stepLostRows();
  for (let left = STEP_PIXELS; left > 0 && decoder.rowsLeft > 0; left--) {
    const code = readCode();
    const isKnown = code < decoder.nextCode || (code == decoder.nextCode && decoder.previous != NO_CODE);
    if (code == NO_CODE || code == decoder.clearCode + 1 || !isKnown) return stepLostRows();
    if (code == decoder.clearCode) {
      decoder.nextCode = code + 2;
      decoder.previous = NO_CODE;
      continue;
    }
    const start = expand(code);
    const rowsLeft = decoder.rowsLeft;
    addString(start);
    // A narrow frame makes whole rows from few pixels.
    left -= max<u32>(STRING_END - start, (rowsLeft - decoder.rowsLeft) * scaling.widthPx);
  }
  return Progress.Working;
}
