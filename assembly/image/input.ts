// The bytes of the picture being decoded: a range of some file on the card, and perhaps the rest of a stream after it.
import { Stream, readChunk } from "../archive/stream";
import { Fault } from "../base/faults";
import { Phase } from "../store/arena";
import { dropBlocks, readBytes } from "../store/blocks";
import { File, writeDirect } from "../store/card";


@unmanaged
export class Input {
  file: File;
  start: u32;
  bytes: u32;
  /** The file has only the start of the picture, and `stream` the rest. */
  isPartial: bool;
  hasUsedStream: bool;
  /** The decoder has had to leave out some of the picture. */
  isDamaged: bool;
  /** What is wrong with a drawing, or 0. */
  fault: u8;
}

export const input = changetype<Input>(memory.data(offsetof<Input>()));
/** Deflate's blocks can be empty, but no sound picture has this many chunks of them in a row. */
const MOST_EMPTY_CHUNKS: u32 = 8;

/** The picture's entry in the book. */
export const stream = changetype<Stream>(memory.data(offsetof<Stream>()));

const word = memory.data(4);

/** Returns how many there were. The rest are zeros. */
export function readInput(offset: u32, into: usize, bytes: u32): u32 {
  const got = offset < input.bytes ? min(bytes, input.bytes - offset) : 0;
  readBytes(input.file, input.start + offset, into, got);
  memory.fill(into + got, 0, bytes - got);
  return got;
}

/** As `readInput`, but it goes on into the stream, which can be read only once and in order. It makes up no zeros. */
export function readOnwards(offset: u32, into: usize, bytes: u32): u32 {
  let got = offset < input.bytes ? readInput(offset, into, bytes) : 0;
  for (let left = MOST_EMPTY_CHUNKS; input.isPartial && got < bytes && left > 0;) {
    if (stream.at == stream.end) readChunk(stream, Phase.Picture);
    const spanBytes = min<u32>(stream.end - stream.at, bytes - got);
    memory.copy(into + got, stream.at, spanBytes);
    stream.at += spanBytes;
    got += spanBytes;
    left -= u32(spanBytes == 0);
    input.hasUsedStream = true;
  }
  return got;
}

export function inputByte(offset: u32): u32 {
  readInput(offset, word, 1);
  return load<u8>(word);
}

/** As JPEG and PNG have them: the high byte first. */
export function inputWord(offset: u32): u32 {
  readInput(offset, word, 4);
  return bswap(load<u32>(word));
}

/** As GIF and WebP have them: a number of up to four bytes, the low one first. */
export function inputLowFirst(offset: u32, bytes: u32): u32 {
  store<u32>(word, 0);
  readInput(offset, word, bytes);
  return load<u32>(word);
}

export function inputHalfWord(offset: u32): u32 {
  return inputWord(offset) >> 16;
}


@inline
export function lightnessOf(red: u32, green: u32, blue: u32): u32 {
  return (red * 77 + green * 150 + blue * 29 + 128) >> 8;
}


@inline
export function onWhite(grey: u32, alpha: u32): u32 {
  return 255 - ((255 - grey) * alpha + 127) / 255;
}

export function notePictureDamaged(): void {
  input.isDamaged = true;
}

export function notePictureFault(fault: Fault): void {
  input.fault = fault as u8;
}

export function useInput(file: File, start: u32, bytes: u32, isPartial: bool = false): void {
  input.isPartial = isPartial;
  input.hasUsedStream = input.isDamaged = false;
  input.file = file;
  input.start = start;
  input.bytes = bytes;
}

/** Moves what `stream` has just unpacked to the card, after the input so far. */
export function addChunkToInput(): void {
  dropBlocks(File.Pairs);
  if (stream.end > stream.at) writeDirect(File.Pairs, input.bytes, stream.at, stream.end - stream.at);
  useInput(File.Pairs, 0, input.bytes + stream.end - stream.at, !stream.isFinished);
  stream.at = stream.end;
}
