// Reads CSS values. Each function takes one word, and gives INVALID for what it does not know.
import { Char, byteAt, findByte, hexValue, isDigit, isQuote, isSpace, skipSpace } from "../base/ascii";
import { hashName } from "../base/hash";
import { Table, tableValue } from "../base/tables";
import { INVALID, Property, TRANSPARENT, UNITS_PER_EM, Unit } from "./properties";

const MOST_UNITS: i32 = 0x7fff;


@unmanaged
class Quantity {
  thousandths: i32;
  unit: u32;
}

const quantity = changetype<Quantity>(memory.data(offsetof<Quantity>()));

/** Where a word ends. Spaces in brackets or quotes are part of it. */
export function wordEnd(at: usize, end: usize): usize {
  for (let depth = 0, quote = 0; at < end; at++) {
    const byte = byteAt(at);
    if (byte == Char.Backslash) at++;
    else if (quote != 0) quote = byte == quote ? 0 : quote;
    else if (isQuote(byte)) quote = byte;
    else if (byte == Char.OpenParen || byte == Char.CloseParen) depth += byte == Char.OpenParen ? 1 : -1;
    else if (depth <= 0 && (isSpace(byte) || byte == Char.Bang)) break;
  }
  return min(at, end);
}

function readQuantity(at: usize, end: usize): bool {
  const sign = byteAt(at) == Char.Minus ? -1 : 1;
  if (sign < 0 || byteAt(at) == Char.Plus) at++;
  const start = at;
  let value = 0;
  for (; at < end && isDigit(byteAt(at)); at++) value = min(value * 10 + (byteAt(at) - Char.Zero) * 1000, 9_999_000);
  if (at < end && byteAt(at) == Char.Dot) {
    for (let place = 100; ++at < end && isDigit(byteAt(at)); place /= 10) value += (byteAt(at) - Char.Zero) * place;
  }
  quantity.thousandths = value * sign;
  quantity.unit = hashName(at, end);
  return at > start;
}

/** A number with no unit, in thousandths. */
export function numberValue(at: usize, end: usize): i32 {
  return readQuantity(at, end) && quantity.unit == nameOf("") ? quantity.thousandths : INVALID;
}

export function keywordValue(property: Property, at: usize, end: usize): i32 {
  return tableValue(Table.CssKeyword + property, hashName(at, end), INVALID);
}

export function lengthValue(at: usize, end: usize): i32 {
  // The table gives how many of the unit make a hundred of a Unit, and then which.
  const scale = readQuantity(at, end) ? tableValue(Table.CssUnit, quantity.unit, 0) : 0;
  if (scale == 0) return INVALID;
  const scaled = quantity.thousandths * UNITS_PER_EM;
  const units = (scaled + (scaled < 0 ? -5 : 5) * (scale >> 2)) / ((scale >> 2) * 10);
  return (max(-MOST_UNITS, min(MOST_UNITS, units)) << 2) | (scale & 3);
}

/** For a length whose percentages are of an em. */
export function inEms(length: i32): i32 {
  return length != INVALID && (length & 3) == Unit.Percent ? ((length >> 2) / 100) << 2 : length;
}

function lightness(red: i32, green: i32, blue: i32): i32 {
  return (red * 77 + green * 150 + blue * 29) >> 8;
}

function hexColor(at: usize, end: usize): i32 {
  const count = (end - at) as i32;
  const width = count < 6 ? 1 : 2;
  if (count / width < 3 || count / width > 4 || count % width != 0) return INVALID;
  let channels = 0;
  for (; at < end; at++) {
    if (hexValue(byteAt(at)) < 0) return INVALID;
    channels = (channels << (8 / width)) | (hexValue(byteAt(at)) * (width == 1 ? 17 : 1));
  }
  if (count / width == 3) channels = (channels << 8) | 255;
  return lightness(channels >>> 24, (channels >> 16) & 255, (channels >> 8) & 255) | ((channels & 255) << 8);
}

/** An argument of a colour's function, from 0 to 255. `whole` is the plain number that stands for 255. */
function argument(at: usize, end: usize, index: i32, whole: i32): i32 {
  for (let start = at; at <= end; at++) {
    if (at < end && !isSpace(byteAt(at)) && byteAt(at) != Char.Comma && byteAt(at) != Char.Slash) continue;
    if (at > start && index-- == 0 && readQuantity(start, at)) {
      if (quantity.unit == nameOf("%")) whole = 100;
      return (max(0, min(quantity.thousandths, whole * 1000)) * 255) / (whole * 1000);
    }
    start = at + 1;
  }
  return 255;
}

/** A lightness in the low byte, and an opacity in the next. */
export function colorAndOpacity(at: usize, end: usize): i32 {
  if (byteAt(at) == Char.Hash) return hexColor(at + 1, end);
  const open = findByte(at, end, Char.OpenParen);
  if (open == end) {
    const named = tableValue(Table.CssColor, hashName(at, end), INVALID);
    return named == INVALID ? INVALID : named == TRANSPARENT ? 0 : named | 0xff00;
  }
  const name = hashName(at, at + 3);
  if (name != nameOf("rgb") && name != nameOf("hsl")) return INVALID;
  at = skipSpace(open + 1, --end);
  const third = argument(at, end, 2, 255);
  const color = name == nameOf("hsl") ? third : lightness(argument(at, end, 0, 255), argument(at, end, 1, 255), third);
  return color | (argument(at, end, 3, 1) << 8);
}

/** The lightness that a colour has on white paper, or TRANSPARENT. */
export function colorValue(at: usize, end: usize): i32 {
  const color = colorAndOpacity(at, end);
  if (color == INVALID) return INVALID;
  return color >> 8 == 0 ? TRANSPARENT : 255 - ((255 - (color & 0xff)) * (color >> 8)) / 255;
}
