// Reads and writes big-endian numbers in a file, as Palm databases and StarDict have them.
import { readBytes, writeBytes } from "./blocks";
import { File } from "./card";

const word = memory.data(4);

export function readNumber(file: File, offset: u32, bytes: u32): u32 {
  readBytes(file, offset, word, bytes);
  return bswap(load<u32>(word)) >> (32 - bytes * 8);
}

export function writeWord(file: File, offset: u32, value: u32): void {
  store<u32>(word, bswap(value));
  writeBytes(file, offset, word, 4);
}
