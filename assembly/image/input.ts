// The bytes of the picture being decoded: a range of some file on the card.
import { readBytes } from "../store/blocks";
import { File } from "../store/card";


@unmanaged
export class Input {
  file: File;
  start: u32;
  bytes: u32;
}

export const input = changetype<Input>(memory.data(offsetof<Input>()));
const word = memory.data(4);

/** Returns how many there were. The rest are zeros. */
export function readInput(offset: u32, into: usize, bytes: u32): u32 {
  const got = offset < input.bytes ? min(bytes, input.bytes - offset) : 0;
  readBytes(input.file, input.start + offset, into, got);
  memory.fill(into + got, 0, bytes - got);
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

export function useInput(file: File, start: u32, bytes: u32): void {
  input.file = file;
  input.start = start;
  input.bytes = bytes;
}
