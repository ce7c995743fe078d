// Reads CSS values. Each function takes one word, and gives INVALID for what it does not know.
import { Char, byteAt, isDigit } from "../base/ascii";
import { hashName } from "../base/hash";
import { Display, INVALID, ListStyle, UNITS_PER_EM, WhiteSpace } from "./properties";
import { Align, Face } from "./tokens";

/** What a percentage of the page's width is reckoned against, since tokens do not know the panel. */
const PAGE_WIDTH_EM: i32 = 18;
const MOST_UNITS: i32 = 0x7fff;


@unmanaged
class Quantity {
  thousandths: i32;
  unit: u32;
}

const quantity = changetype<Quantity>(memory.data(offsetof<Quantity>()));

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

/** How many of a unit make 100 em, at CSS's 16 pixels to the em; or 0. */
function perHundredEm(unit: u32, percentOfEm: i32): i32 {
  switch (unit) {
    case nameOf("em"):
    case nameOf("rem"):
      return 100;
    case nameOf("ex"):
    case nameOf("ch"):
      return 200;
    case nameOf(""):
    case nameOf("px"):
      return 1600;
    case nameOf("pt"):
      return 1200;
    case nameOf("mm"):
      return 423;
    case nameOf("cm"):
      return 42;
    case nameOf("in"):
      return 17;
    case nameOf("%"):
      return 10_000 / percentOfEm;
    default:
      return 0;
  }
}

function readUnits(at: usize, end: usize, percentOfEm: i32): i32 {
  const divisor = readQuantity(at, end) ? perHundredEm(quantity.unit, percentOfEm) * 10 : 0;
  if (divisor == 0) return INVALID;
  return max(-MOST_UNITS, min(MOST_UNITS, (quantity.thousandths * UNITS_PER_EM) / divisor));
}

export function lengthValue(at: usize, end: usize): i32 {
  return hashName(at, end) == nameOf("auto") ? 0 : readUnits(at, end, PAGE_WIDTH_EM);
}

function namedSize(name: u32): i32 {
  if (name == nameOf("smaller")) return 53;
  if (name == nameOf("larger")) return 77;
  if (name == nameOf("xx-small") || name == nameOf("x-small")) return -48;
  if (name == nameOf("small")) return -57;
  if (name == nameOf("medium")) return -64;
  if (name == nameOf("large")) return -77;
  if (name == nameOf("x-large")) return -96;
  return name == nameOf("xx-large") ? -128 : INVALID;
}

export function sizeValue(at: usize, end: usize): i32 {
  const units = readUnits(at, end, 1);
  if (units == INVALID) return namedSize(hashName(at, end));
  if (units <= 0) return INVALID;
  const unit = quantity.unit;
  return unit == nameOf("em") || unit == nameOf("%") || unit == nameOf("ex") ? units : -units;
}

export function boldValue(at: usize, end: usize): i32 {
  if (readQuantity(at, end)) return quantity.unit == nameOf("") ? i32(quantity.thousandths >= 600_000) : INVALID;
  const name = hashName(at, end);
  if (name == nameOf("bold") || name == nameOf("bolder")) return 1;
  return name == nameOf("normal") || name == nameOf("lighter") ? 0 : INVALID;
}

export function italicValue(name: u32): i32 {
  if (name == nameOf("italic") || name == nameOf("oblique")) return 1;
  return name == nameOf("normal") ? 0 : INVALID;
}

/** Any kind of box that is not known is taken for a block, so that it shows. */
export function displayValue(name: u32): i32 {
  switch (name) {
    case nameOf("none"):
      return Display.None;
    case nameOf("list-item"):
      return Display.ListItem;
    case nameOf("table-cell"):
      return Display.Cell;
    case nameOf("inline"):
    case nameOf("inline-block"):
    case nameOf("inline-flex"):
    case nameOf("inline-table"):
    case nameOf("contents"):
    case nameOf("ruby"):
    case nameOf("ruby-text"):
      return Display.Inline;
    default:
      return Display.Block;
  }
}

export function shiftValue(name: u32): i32 {
  if (name == nameOf("super")) return Face.Raised;
  if (name == nameOf("sub")) return Face.Lowered;
  return name == nameOf("baseline") ? 0 : INVALID;
}

export function alignValue(name: u32): i32 {
  if (name == nameOf("justify")) return Align.Body;
  if (name == nameOf("center")) return Align.Center;
  if (name == nameOf("left") || name == nameOf("start")) return Align.Left;
  return name == nameOf("right") || name == nameOf("end") ? Align.Right : INVALID;
}

export function whiteSpaceValue(name: u32): i32 {
  if (name == nameOf("pre") || name == nameOf("pre-wrap") || name == nameOf("break-spaces")) return WhiteSpace.KeepAll;
  if (name == nameOf("pre-line")) return WhiteSpace.KeepLines;
  return name == nameOf("normal") || name == nameOf("nowrap") ? WhiteSpace.Collapse : INVALID;
}

export function listStyleValue(name: u32): i32 {
  if (name == nameOf("none")) return ListStyle.None;
  if (name == nameOf("disc") || name == nameOf("circle") || name == nameOf("square")) return ListStyle.Bullet;
  if (name == nameOf("decimal") || name == nameOf("decimal-leading-zero")) return ListStyle.Decimal;
  if (name == nameOf("lower-alpha") || name == nameOf("lower-latin")) return ListStyle.LowerAlpha;
  if (name == nameOf("upper-alpha") || name == nameOf("upper-latin")) return ListStyle.UpperAlpha;
  if (name == nameOf("lower-roman")) return ListStyle.LowerRoman;
  return name == nameOf("upper-roman") ? ListStyle.UpperRoman : INVALID;
}

export function breakValue(name: u32): i32 {
  return i32(name == nameOf("always") || name == nameOf("page") || name == nameOf("left") || name == nameOf("right"));
}
