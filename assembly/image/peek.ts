// Reads the start of a file of the book, byte by byte, in the middle of unpacking a chapter.
// Only the part of the arena that this writes over is kept on the card meanwhile.
import { CHUNK_BYTES, readChunk, stream } from "../archive/entry";
import { pollInput } from "../imports";
import { MAX_PICTURE_HEADER_BYTES } from "../limits";
import {
  HUFFMAN_TABLES,
  INFLATE_STATE,
  INFLATE_WINDOW,
  INFLATE_WINDOW_BYTES,
  SOURCE_STATE,
  SOURCE_TEXT,
} from "../memory";
import { isKindle } from "../parts/format";
import { FLOW } from "../parts/kindle";
import { openEntry } from "../parts/resources";
import { parkPart, resumePart } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Picture } from "./picture";


@unmanaged
class Peek {
  /** How many bytes have been taken, and how much of the window is parked. */
  offset: u32;
  parkedBytes: u32;
  picture: Picture;
}

export const END_OF_FILE: i32 = -1;

const peek = changetype<Peek>(memory.data(offsetof<Peek>()));
const byte = memory.data(1);

export function beginPeeking(picture: Picture): void {
  peek.picture = picture;
  peek.offset = peek.parkedBytes = 0;
  if (!picture.isEntry) return;
  parkPart(HUFFMAN_TABLES, SOURCE_TEXT);
  parkPart(INFLATE_STATE, SOURCE_STATE);
  // Unpacking a Kindle book's text uses all parts of the window.
  if (isKindle() && picture.source & FLOW)
    parkPart(INFLATE_WINDOW, INFLATE_WINDOW + (peek.parkedBytes = INFLATE_WINDOW_BYTES));
  openEntry(picture.source);
}

export function endPeeking(): void {
  if (!peek.picture.isEntry) return;
  resumePart(INFLATE_WINDOW, INFLATE_WINDOW + peek.parkedBytes);
  resumePart(HUFFMAN_TABLES, SOURCE_TEXT);
  resumePart(INFLATE_STATE, SOURCE_STATE);
}

/** Returns false at the end. */
function nextChunk(): bool {
  while (stream.at == stream.end) {
    if (stream.isFinished || peek.offset > MAX_PICTURE_HEADER_BYTES) return false;
    const reach = stream.isStored ? CHUNK_BYTES : min<u32>(peek.offset + CHUNK_BYTES, INFLATE_WINDOW_BYTES);
    if (reach > peek.parkedBytes)
      parkPart(INFLATE_WINDOW + peek.parkedBytes, INFLATE_WINDOW + (peek.parkedBytes = reach));
    pollInput();
    readChunk();
  }
  return true;
}

export function peekByte(): i32 {
  if (peek.picture.isEntry) {
    if (!nextChunk()) return END_OF_FILE;
    peek.offset++;
    return load<u8>(stream.at++);
  }
  if (peek.offset >= peek.picture.embeddedBytes) return END_OF_FILE;
  readBytes(File.Strings, peek.picture.source + peek.offset++, byte, 1);
  return load<u8>(byte);
}

export function skipPeeked(bytes: u32): void {
  while (peek.picture.isEntry && bytes > 0 && nextChunk()) {
    const part = min<u32>(bytes, stream.end - stream.at);
    stream.at += part;
    peek.offset += part;
    bytes -= part;
  }
  peek.offset += bytes;
}
