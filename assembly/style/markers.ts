// The bullet or number in front of a list item.
import { Char, putByte, putDecimal } from "../base/ascii";
import { NO_BREAK_SPACE } from "../base/unicode";
import { putUtf8 } from "../base/utf8";
import { ListStyle } from "./properties";

export const MOST_MARKER_BYTES: u32 = 20;

const BULLETS = memory.data<u16>([0x2022, 0x25e6, 0x25aa]);
const ALPHA: i32 = 0x3b1;
const FINAL_SIGMA: i32 = 0x3c2;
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
  if (listStyle == ListStyle.LeadingZero && value < 10) into = putByte(into, Char.Zero);
  if (listStyle == ListStyle.LowerGreek && value > 0 && value <= 24) {
    return putUtf8(into, ALPHA + value - i32(ALPHA + value <= FINAL_SIGMA));
  }
  if (value == 0 || listStyle < ListStyle.LowerAlpha) return putDecimal(into, value);
  if (listStyle >= ListStyle.LowerRoman) return value < 4000 ? putRoman(into, value, caseBit) : putDecimal(into, value);
  return value <= 26 * 27 ? putLetters(into, value, caseBit) : putDecimal(into, value);
}

/** Writes a bullet or a bare number, and returns where it ends. */
export function putCount(into: usize, listStyle: ListStyle, value: i32): usize {
  if (listStyle == ListStyle.None) return into;
  return listStyle < ListStyle.None
    ? putUtf8(into, load<u16>(BULLETS + listStyle * 2))
    : putNumber(into, listStyle, value);
}

/** Writes a marker and the space after it, and returns where they end. */
export function putMarker(into: usize, listStyle: ListStyle, value: i32): usize {
  if (listStyle == ListStyle.None) return into;
  into = putCount(into, listStyle, value);
  return putUtf8(listStyle > ListStyle.None ? putByte(into, Char.Dot) : into, NO_BREAK_SPACE);
}
