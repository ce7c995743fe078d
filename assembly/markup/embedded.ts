// The bytes of a base64 `data:` URL. It may be far longer than an attribute can be, so they go to the card as they come.
import { Char, byteAt, isDigit, isLetter } from "../base/ascii";
import { book } from "../cache/header";
import { appendRawBytes } from "../cache/strings";
import { SECTOR_BYTES } from "../memory";


@unmanaged
export class Embedded {
  /** In File.Strings. */
  start: u32;
  bytes: u32;
  /** The bits that do not make a byte yet, behind a leading 1. */
  bits: u32;
}

export const embedded = changetype<Embedded>(memory.data(offsetof<Embedded>()));

export function beginEmbedded(): void {
  embedded.start = book.stringsEnd;
  embedded.bytes = 0;
  embedded.bits = 1;
}

/** -1 for padding, white space and anything else. */
function digitValue(byte: i32): i32 {
  if (isLetter(byte)) return byte >= Char.LowerA ? byte - Char.LowerA + 26 : byte - 0x41;
  if (isDigit(byte)) return byte - Char.Zero + 52;
  return byte == Char.Plus || byte == Char.Minus ? 62 : byte == Char.Slash || byte == Char.Underscore ? 63 : -1;
}

export function addEmbedded(at: usize, end: usize): void {
  const decoded = localBuffer(SECTOR_BYTES);
  while (at < end) {
    let into = decoded;
    let bits = embedded.bits;
    for (; at < end && into < decoded + SECTOR_BYTES; at++) {
      const digit = digitValue(byteAt(at));
      if (digit >= 0) bits = (bits << 6) | digit;
      if (bits < 0x100) continue;
      const spare = 23 - clz(bits);
      store<u8>(into++, bits >> spare);
      bits = (bits & ((1 << spare) - 1)) | (1 << spare);
    }
    embedded.bits = bits;
    appendRawBytes(decoded, into);
    embedded.bytes += into - decoded;
  }
}
