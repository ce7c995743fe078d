// Reads the start of a picture's file byte by byte, in Phase.Fetch.
import { Stream, readChunk } from "../archive/stream";
import { openEntry } from "../formats/formats";
import { pollInput } from "../imports";
import { MAX_PICTURE_HEADER_BYTES } from "../limits";
import { Phase, endPhase } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Picture } from "./picture";


@unmanaged
class Peek {
  /** How many bytes have been taken. */
  offset: u32;

  picture: Picture;
  file: File;
}

export const END_OF_FILE: i32 = -1;

const peek = changetype<Peek>(memory.data(offsetof<Peek>()));
const stream = changetype<Stream>(memory.data(offsetof<Stream>()));
const byte = memory.data(1);

/** `file` has the bytes of a picture that is no entry. */
export function beginPeeking(picture: Picture, file: File = File.Strings): void {
  peek.file = file;
  peek.picture = picture;
  peek.offset = 0;
  if (picture.isEntry) openEntry(stream, picture.source);
}

export function endPeeking(): void {
  endPhase(Phase.Fetch);
}

/** Returns false at the end. */
function nextChunk(): bool {
  while (stream.at == stream.end) {
    if (stream.isFinished || peek.offset > MAX_PICTURE_HEADER_BYTES) return false;
    pollInput();
    readChunk(stream, Phase.Fetch);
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
  readBytes(peek.file, peek.picture.source + peek.offset++, byte, 1);
  return load<u8>(byte);
}

/** Past the end of the file, every bit is set. */
export function peekNumber(bytes: u32, isLowByteFirst: bool = false): u32 {
  let number: u32 = 0;
  for (let left = bytes; left > 0; left--) number = (number << 8) | (peekByte() & 0xff);
  return isLowByteFirst ? bswap(number << (32 - bytes * 8)) : number;
}

export function peekedBytes(): u32 {
  return peek.offset;
}

export function skipPeeked(bytes: u32): void {
  while (peek.picture.isEntry && bytes > 0 && nextChunk()) {
    const spanBytes = min<u32>(bytes, stream.end - stream.at);
    stream.at += spanBytes;
    peek.offset += spanBytes;
    bytes -= spanBytes;
  }
  peek.offset += bytes;
}
