// Decodes base64 that comes in pieces. Padding, white space and anything else that is no digit is passed over.
import { Char, byteAt, isDigit, isLetter } from "./ascii";

/** The bits that do not make a byte yet are kept behind a leading 1. */
export const NO_BASE64_BITS: u32 = 1;

/** In either alphabet; -1 for anything else. */
@inline
function digitValue(byte: i32): i32 {
  if (isLetter(byte)) return byte >= Char.LowerA ? byte - Char.LowerA + 26 : byte - 0x41;
  if (isDigit(byte)) return byte - Char.Zero + 52;
  return byte == Char.Plus || byte == Char.Minus ? 62 : byte == Char.Slash || byte == Char.Underscore ? 63 : -1;
}

/** The word at `spare` has the bits left over. `into` may be `at`. Returns where the bytes end. */
export function decodeBase64(spare: usize, at: usize, end: usize, into: usize): usize {
  let bits = load<u32>(spare);
  for (; at < end; at++) {
    const digit = digitValue(byteAt(at));
    if (digit >= 0) bits = (bits << 6) | digit;
    if (bits < 0x100) continue;
    const count = 23 - clz(bits);
    store<u8>(into++, bits >> count);
    bits = (bits & ((1 << count) - 1)) | (1 << count);
  }
  store<u32>(spare, bits);
  return into;
}
