// Reads numbers and lengths as SVG writes them: in lists, with as little between them as will do.
import { Char, byteAt, isDigit, isLetter, isSpace } from "./ascii";
import { hashName } from "./hash";
import { ONE, Real, realOf, times } from "./real";

/** What is left to read, and the last number that was. */
@unmanaged
export class Numerals {
  value: Real;
  at: usize;
  end: usize;
}

const PX_PER_INCH: i64 = 96;
export const USUAL_EM: Real = 16 * ONE;
const MOST_MANTISSA: u32 = 100_000_000;
const MOST_REAL: Real = ONE << 32;
const LOWER_E: i32 = 0x65;

export function numeralsIn(list: Numerals, at: usize, end: usize): Numerals {
  list.at = at;
  list.end = end;
  return list;
}

/** Passes spaces and commas, and returns the next byte, or 0 at the end. */
export function nextInList(list: Numerals): i32 {
  let at = list.at;
  while (at < list.end && (isSpace(byteAt(at)) || byteAt(at) == Char.Comma)) at++;
  list.at = at;
  return at < list.end ? byteAt(at) : 0;
}

function afterSign(at: usize): usize {
  return at + usize(byteAt(at) == Char.Minus || byteAt(at) == Char.Plus);
}

/** The "e" of "em" is no exponent. */
function readExponent(list: Numerals): i32 {
  const start = list.at + 1;
  let at = afterSign(start);
  let exponent = 0;
  if ((byteAt(list.at) | 0x20) != LOWER_E) return 0;
  for (; at < list.end && isDigit(byteAt(at)); list.at = ++at)
    exponent = min(exponent * 10 + byteAt(at) - Char.Zero, 99);
  return byteAt(start) == Char.Minus ? -exponent : exponent;
}

function scaledByTens(value: Real, exponent: i32): Real {
  let divisor: i64 = 1;
  for (; exponent > 0 && value < MOST_REAL; exponent--) value *= 10;
  for (; exponent < 0 && divisor < MOST_REAL; exponent++) divisor *= 10;
  return divisor == 1 ? value : (value + divisor / 2) / divisor;
}

/** Returns false if no number comes next. */
export function readNumeral(list: Numerals): bool {
  const isNegative = nextInList(list) == Char.Minus;
  const start = afterSign(list.at);
  let at = start;
  let mantissa: u32 = 0;
  let exponent = 0;
  let hasPoint = false;
  for (; at < list.end; at++) {
    const byte = byteAt(at);
    if (byte == Char.Dot && !hasPoint) {
      hasPoint = true;
    } else if (!isDigit(byte)) {
      break;
    } else if (mantissa < MOST_MANTISSA) {
      mantissa = mantissa * 10 + byte - Char.Zero;
      exponent -= i32(hasPoint);
    } else {
      exponent += i32(!hasPoint);
    }
  }
  if (at <= start + usize(hasPoint)) return false;
  list.at = at;
  const value = scaledByTens(realOf(mantissa), exponent + readExponent(list));
  list.value = isNegative ? -value : value;
  return true;
}

/** 0 if there is no such unit. */
function sizeOfUnit(name: u32, em: Real): Real {
  const inch = PX_PER_INCH * ONE;
  if (name == nameOf("px") || name == nameOf("deg")) return ONE;
  if (name == nameOf("em") || name == nameOf("rem")) return name == nameOf("em") ? em : USUAL_EM;
  if (name == nameOf("ex") || name == nameOf("ch")) return em / 2;
  if (name == nameOf("pt") || name == nameOf("pc")) return name == nameOf("pt") ? inch / 72 : inch / 6;
  if (name == nameOf("mm") || name == nameOf("cm")) return (inch * (name == nameOf("mm") ? 10 : 100)) / 254;
  return name == nameOf("in") ? inch : 0;
}

/** As `readNumeral`, with its unit. A percentage is of `whole`. */
export function readLength(list: Numerals, whole: Real, em: Real): bool {
  if (!readNumeral(list)) return false;
  const unit = list.at;
  if (unit < list.end && byteAt(unit) == Char.Percent) {
    list.value = times(list.value, whole) / 100;
    list.at++;
    return true;
  }
  while (list.at < list.end && isLetter(byteAt(list.at))) list.at++;
  if (list.at > unit) list.value = times(list.value, sizeOfUnit(hashName(unit, list.at), em));
  return true;
}
