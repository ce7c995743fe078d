// The bullet or number in front of a list item.
import { Char, putByte, putDecimal } from "../base/ascii";
import { BULLET, NO_BREAK_SPACE } from "../base/unicode";
import { putUtf8 } from "../base/utf8";
import { ListStyle } from "./properties";

export const MOST_MARKER_BYTES: u32 = 20;

const ROMAN_DIGITS = memory.data<u8>([0x69, 0x76, 0x78, 0x6c, 0x63, 0x64, 0x6d]); // ivxlcdm

function putRoman(into: usize, value: i32, caseBit: i32): usize {
  for (let place = 1000, one = ROMAN_DIGITS + 6; place > 0; place /= 10, one -= 2) {
    let digit = (value / place) % 10;
    if (digit % 5 == 4) into = putByte(into, load<u8>(one) ^ caseBit);
    if (digit >= 4) into = putByte(into, load<u8>(one + (digit == 9 ? 2 : 1)) ^ caseBit);
    for (digit %= 5; digit > 0 && digit < 4; digit--) into = putByte(into, load<u8>(one) ^ caseBit);
  }
  return into;
}

function putLetters(into: usize, value: i32, caseBit: i32): usize {
  if (value > 26) into = putByte(into, (Char.LowerA + (value - 27) / 26) ^ caseBit);
  return putByte(into, (Char.LowerA + ((value - 1) % 26)) ^ caseBit);
}

function putNumber(into: usize, listStyle: ListStyle, value: i32): usize {
  const caseBit = listStyle == ListStyle.UpperAlpha || listStyle == ListStyle.UpperRoman ? 0x20 : 0;
  if (value < 0) return putDecimal(putByte(into, Char.Minus), -value);
  if (value == 0 || listStyle == ListStyle.Decimal) return putDecimal(into, value);
  if (listStyle >= ListStyle.LowerRoman) return value < 4000 ? putRoman(into, value, caseBit) : putDecimal(into, value);
  return value <= 26 * 27 ? putLetters(into, value, caseBit) : putDecimal(into, value);
}

/** Writes a marker and the space after it, and returns where they end. */
export function putMarker(into: usize, listStyle: ListStyle, value: i32): usize {
  if (listStyle == ListStyle.None) return into;
  into = listStyle == ListStyle.Bullet ? putUtf8(into, BULLET) : putByte(putNumber(into, listStyle, value), Char.Dot);
  return putUtf8(into, NO_BREAK_SPACE);
}
