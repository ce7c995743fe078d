// Decodes PNG. Inflate takes most of the arena, so rows go by in small pieces, and the row above is kept on the card.
import { InflateStatus, addInput, beginInflate, inflate, inflater, makeInputRoom } from "../archive/inflate";
import { clear } from "../base/record";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { addPixels, addWhite, endRow, scaling, setSourceSize } from "./across";
import { input, inputByte, inputHalfWord, inputWord, lightnessOf, onWhite, readInput } from "./input";
import { Picture, Progress } from "./picture";
import { PASS_COUNT, countInPass, mergeRow } from "./png-passes";
import {
  ABOVE,
  CONTEXT_BYTES,
  ColorType,
  GREYS,
  PALETTE,
  PIECE,
  PIECE_BYTES,
  convertToGrey,
  png,
  unfilter,
} from "./png-pixels";

const enum Chunk {
  Palette = 0x504c5445,
  Transparency = 0x74524e53,
  Data = 0x49444154,
}


@unmanaged
class Decoder {
  /** The next byte of packed data, and how many its chunk still has. */
  dataAt: u32;
  dataLeft: u32;
  /** How many bytes of the zlib header are still to be passed over. */
  headerLeft: u32;
  pass: u32;
  passWidth: u32;
  passHeight: u32;
  y: u32;
  /** The row's filter, or NO_FILTER until that has been read. */
  filter: u32;
  /** How much of the row is in earlier pieces, and how much in this one. */
  doneBytes: u32;
  heldBytes: u32;
  /** Where the passes start in File.Rows, and where the next grey pixel of them goes. */
  passesStart: u32;
  passesEnd: u32;
  isInterlaced: bool;
  /** Or all that there are, if it is damaged. */
  hasAllRows: bool;
}

const FIRST_CHUNK: u32 = 33;
const CHUNK_FRAME_BYTES: u32 = 12;
const NO_FILTER: u32 = 0x100;
const LAST_FILTER: u32 = 4;
const STEP_BYTES: u32 = 2048;
/** A bit for each depth, for each colour type. */
const DEPTHS = memory.data<u8>([31, 0, 24, 15, 24, 0, 24]);

const decoder = changetype<Decoder>(memory.data(offsetof<Decoder>()));

function rowBytes(): u32 {
  return (decoder.passWidth * png.bitsPerPixel + 7) >> 3;
}

function readTransparency(at: u32, bytes: u32): void {
  if (png.colorType & ColorType.HasPalette) {
    for (let index: u32 = 0; index < min<u32>(bytes, 256); index++)
      store<u8>(index, onWhite(load<u8>(index, PALETTE), inputByte(at + index)), PALETTE);
    return;
  }
  png.hasKey = true;
  for (const end = at + min<u32>(bytes, 6); at < end; at += 2) png.key = (png.key << 16) | inputHalfWord(at);
  if (png.bitsPerPixel <= 8) store<u8>(png.key as u8, 255, PALETTE);
}

/** Reads the chunks up to the first data. */
function readChunks(): bool {
  for (let index: u32 = 0; index < 256; index++)
    store<u8>(index, (index * 255) / ((1 << min<u32>(png.depth, 8)) - 1), PALETTE);
  for (let at = FIRST_CHUNK; at < input.bytes; at += CHUNK_FRAME_BYTES + min(inputWord(at), input.bytes)) {
    const bytes = inputWord(at);
    const name = inputWord(at + 4);
    decoder.dataAt = at - 4;
    if (name == Chunk.Data) return true;
    if (name == Chunk.Transparency) readTransparency(at + 8, bytes);
    for (
      let index: u32 = 0;
      name == Chunk.Palette && png.colorType & ColorType.HasPalette && index < min<u32>(bytes / 3, 256);
      index++
    ) {
      const color = inputWord(at + 8 + index * 3);
      store<u8>(index, lightnessOf(color >> 24, (color >> 16) & 0xff, (color >> 8) & 0xff), PALETTE);
    }
  }
  return false;
}

/** Passes over the passes that have no pixels. */
function beginPass(): void {
  decoder.y = 0;
  decoder.passWidth = scaling.sourceWidth;
  decoder.passHeight = scaling.sourceHeight;
  for (; decoder.isInterlaced && decoder.pass < PASS_COUNT; decoder.pass++) {
    decoder.passWidth = countInPass(decoder.pass, scaling.sourceWidth, false);
    decoder.passHeight = countInPass(decoder.pass, scaling.sourceHeight, true);
    if (decoder.passWidth * decoder.passHeight > 0) return;
  }
  decoder.hasAllRows = decoder.pass > 0;
}

export function beginPng(picture: Picture): bool {
  clear(decoder);
  clear(png);
  png.depth = inputByte(24);
  png.colorType = inputByte(25);
  if (
    png.colorType > 6 ||
    popcnt(png.depth) != 1 ||
    !(png.depth & load<u8>(DEPTHS + png.colorType)) ||
    inputByte(28) > 1
  )
    return false;
  const colors: u32 = (png.colorType & (ColorType.HasColor | ColorType.HasPalette)) == ColorType.HasColor ? 3 : 1;
  png.bitsPerPixel = png.depth * (colors + (png.colorType >> 2));
  decoder.isInterlaced = inputByte(28) == 1;
  decoder.headerLeft = 2;
  decoder.filter = NO_FILTER;
  setSourceSize(picture.widthPx, picture.heightPx);
  beginPass();
  decoder.passesStart = decoder.passesEnd = (scaling.sourceWidth * png.bitsPerPixel + 7) >> 3;
  scaling.rowsStart = decoder.passesStart + (decoder.isInterlaced ? scaling.sourceWidth * scaling.sourceHeight : 0);
  beginInflate();
  return readChunks();
}

function feedInflater(): void {
  for (let room = makeInputRoom(); room > 0;) {
    if (decoder.dataLeft == 0) {
      if (inputWord(decoder.dataAt + 8) != Chunk.Data) return addInput(0, true);
      decoder.dataLeft = min(inputWord(decoder.dataAt + 4), input.bytes);
      decoder.dataAt += CHUNK_FRAME_BYTES;
    }
    const skipped = min(decoder.headerLeft, decoder.dataLeft);
    const bytes = min(room, decoder.dataLeft - skipped);
    const got = readInput(decoder.dataAt + skipped, inflater.inputEnd, bytes);
    addInput(got, got < bytes);
    if (got < bytes) return;
    decoder.headerLeft -= skipped;
    decoder.dataAt += skipped + bytes;
    decoder.dataLeft -= skipped + bytes;
    room -= bytes;
  }
}

function finishRow(): void {
  if (!decoder.isInterlaced) endRow(decoder.y);
  decoder.filter = NO_FILTER;
  decoder.doneBytes = 0;
  if (++decoder.y < decoder.passHeight) return;
  decoder.pass++;
  beginPass();
}

function takePiece(): void {
  const bytes = decoder.heldBytes;
  if (decoder.doneBytes == 0) store<u64>(PIECE - CONTEXT_BYTES, 0);
  if (decoder.doneBytes == 0) store<u64>(ABOVE - CONTEXT_BYTES, 0);
  if (decoder.y == 0) memory.fill(ABOVE, 0, bytes);
  else if (decoder.filter >= 2) readBytes(File.Rows, decoder.doneBytes, ABOVE, bytes);
  unfilter(decoder.filter, bytes);
  writeBytes(File.Rows, decoder.doneBytes, PIECE, bytes);
  const count = min((bytes * 8) / png.bitsPerPixel, decoder.passWidth - (decoder.doneBytes * 8) / png.bitsPerPixel);
  convertToGrey(count);
  if (decoder.isInterlaced) writeBytes(File.Rows, (decoder.passesEnd += count) - count, GREYS, count);
  else addPixels(GREYS, GREYS + count);
  store<u64>(PIECE - CONTEXT_BYTES, load<u64>(PIECE + bytes - CONTEXT_BYTES));
  store<u64>(ABOVE - CONTEXT_BYTES, load<u64>(ABOVE + bytes - CONTEXT_BYTES));
  decoder.heldBytes = 0;
  decoder.doneBytes += bytes;
  if (decoder.doneBytes == rowBytes()) finishRow();
}

/** Returns false at a filter that does not exist. */
function takeOutput(at: usize, end: usize): bool {
  while (at < end && !decoder.hasAllRows) {
    if (decoder.filter == NO_FILTER && (decoder.filter = load<u8>(at++)) > LAST_FILTER) return false;
    const wanted = min(PIECE_BYTES, rowBytes() - decoder.doneBytes) - decoder.heldBytes;
    const bytes = min<u32>(wanted, end - at);
    memory.copy(PIECE + decoder.heldBytes, at, bytes);
    decoder.heldBytes += bytes;
    at += bytes;
    if (bytes == wanted) takePiece();
  }
  return true;
}

/** What came before the damage is shown, if that is a whole row. */
function stopAtDamage(): Progress {
  if (decoder.y == 0 && decoder.pass == 0) return Progress.Failed;
  input.isDamaged = decoder.hasAllRows = true;
  if (decoder.isInterlaced) decoder.y = 0;
  return Progress.Working;
}

/** Merges the passes, or fills the rows that were lost with white. */
function stepLastRows(): Progress {
  if (!(decoder.isInterlaced || input.isDamaged) || decoder.y == scaling.sourceHeight) return Progress.Done;
  if (decoder.isInterlaced) mergeRow(decoder.passesStart, decoder.passesEnd, decoder.y);
  else addWhite(scaling.sourceWidth - (decoder.doneBytes * 8) / png.bitsPerPixel);
  decoder.doneBytes = 0;
  endRow(decoder.y++);
  return Progress.Working;
}

export function stepPng(): Progress {
  if (decoder.hasAllRows) return stepLastRows();
  const status = inflate(min(STEP_BYTES, png.bitsPerPixel * 256));
  if (!takeOutput(inflater.outputAt, inflater.outputEnd)) return stopAtDamage();
  if (status == InflateStatus.NeedsInput) feedInflater();
  return decoder.hasAllRows || status <= InflateStatus.NeedsInput ? Progress.Working : stopAtDamage();
}
