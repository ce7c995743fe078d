// The arithmetic decoder of a lossy WebP (RFC 6386, 7).
import { clear } from "../../base/record";
import { readInput } from "../input";


@unmanaged
export class BoolReader {
  value: u32;
  range: u32;
  /** How many bits of the value lie below those that the range is compared with. */
  spareBits: i32;
  at: usize;
  end: usize;
  /** The part of the input that follows what is in hand. */
  next: u32;
  stop: u32;
  /** How many bytes it has had to make up. */
  lackCount: u32;
}

export function beginBools(reader: BoolReader, start: u32, stop: u32): void {
  clear(reader);
  reader.range = 255;
  reader.spareBits = -8;
  reader.next = min(start, stop);
  reader.stop = stop;
}

/** Gives back what is in hand, so that another reader can have the buffer. */
export function releaseBools(reader: BoolReader): void {
  reader.next -= reader.end - reader.at;
  reader.end = reader.at;
}

/** Reading never touches the card, so this comes first, and leaves half the buffer in hand. */
export function topUpBools(reader: BoolReader, buffer: usize, bufferBytes: u32): void {
  const keptBytes = reader.end - reader.at;
  if (keptBytes >= bufferBytes / 2 || reader.next == reader.stop) return;
  const bytes = min<u32>(bufferBytes - keptBytes, reader.stop - reader.next);
  memory.copy(buffer, reader.at, keptBytes);
  readInput(reader.next, buffer + keptBytes, bytes);
  reader.next += bytes;
  reader.at = buffer;
  reader.end = buffer + keptBytes + bytes;
}

/** `odds` is the chance of a 0, in 256ths. */
export function readBool(reader: BoolReader, odds: u32): u32 {
  let value = reader.value;
  let spareBits = reader.spareBits;
  if (spareBits < 0) {
    value <<= 8;
    spareBits += 8;
    if (reader.at < reader.end) value |= load<u8>(reader.at++);
    else reader.lackCount++;
  }
  let range: u32 = 1 + (((reader.range - 1) * odds) >> 8);
  const bit = u32(value >> spareBits >= range);
  if (bit) {
    value -= range << spareBits;
    range = reader.range - range;
  }
  for (; range < 128; range <<= 1) spareBits--;
  reader.value = value;
  reader.range = range;
  reader.spareBits = spareBits;
  return bit;
}

export function readLiteral(reader: BoolReader, bits: u32): u32 {
  let value: u32 = 0;
  for (; bits > 0; bits--) value = (value << 1) | readBool(reader, 128);
  return value;
}

/** A flag says whether it is there, and its sign comes last. */
export function readOptional(reader: BoolReader, bits: u32): i32 {
  if (!readLiteral(reader, 1)) return 0;
  const size: i32 = readLiteral(reader, bits);
  return readLiteral(reader, 1) ? -size : size;
}
