// Reads CSS declarations into `declarations`.
import { Char, findByte, skipSpace, skipWord, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { clear } from "../base/record";
import { DECLARATIONS_BYTES, Declarations, INVALID, Property, UNSET } from "./properties";
import {
  alignValue,
  boldValue,
  breakValue,
  displayValue,
  italicValue,
  lengthValue,
  listStyleValue,
  shiftValue,
  sizeValue,
  whiteSpaceValue,
} from "./values";

export const declarations = changetype<Declarations>(memory.data(DECLARATIONS_BYTES));

export function beginDeclarations(): void {
  clear(declarations);
}

function propertyNamed(name: u32): Property {
  if (name == nameOf("display")) return Property.Display;
  if (name == nameOf("font-style")) return Property.Italic;
  if (name == nameOf("font-weight")) return Property.Bold;
  if (name == nameOf("font-size")) return Property.Size;
  if (name == nameOf("vertical-align")) return Property.Shift;
  if (name == nameOf("text-align")) return Property.Align;
  if (name == nameOf("text-indent")) return Property.Indent;
  if (name == nameOf("white-space")) return Property.WhiteSpace;
  if (name == nameOf("list-style") || name == nameOf("list-style-type")) return Property.ListStyle;
  if (name == nameOf("page-break-before") || name == nameOf("break-before")) return Property.BreakBefore;
  if (name == nameOf("page-break-after") || name == nameOf("break-after")) return Property.BreakAfter;
  if (name == nameOf("margin-top")) return Property.MarginTop;
  if (name == nameOf("margin-right")) return Property.MarginRight;
  if (name == nameOf("margin-bottom")) return Property.MarginBottom;
  if (name == nameOf("margin-left")) return Property.MarginLeft;
  return name == nameOf("padding-left") ? Property.PaddingLeft : Property.Count;
}

function readValue(property: Property, at: usize, end: usize): i32 {
  const name = hashName(at, end);
  if (name == nameOf("inherit") || name == nameOf("unset")) return UNSET;
  switch (property) {
    case Property.Display:
      return displayValue(name);
    case Property.Italic:
      return italicValue(name);
    case Property.Bold:
      return boldValue(at, end);
    case Property.Size:
      return sizeValue(at, end);
    case Property.Shift:
      return shiftValue(name);
    case Property.Align:
      return alignValue(name);
    case Property.WhiteSpace:
      return whiteSpaceValue(name);
    case Property.ListStyle:
      return listStyleValue(name);
    case Property.BreakBefore:
    case Property.BreakAfter:
      return breakValue(name);
    default:
      return lengthValue(at, end);
  }
}

/** The first of a value's words that means something for the property. */
function readAnyWord(property: Property, at: usize, end: usize): i32 {
  let value = INVALID;
  while (value == INVALID && (at = skipSpace(at, end)) < end) value = readValue(property, at, (at = skipWord(at, end)));
  return value;
}

/** One side of a shorthand of one to four lengths, counted clockwise from the top. */
function readSide(side: i32, at: usize, end: usize): i32 {
  let value = INVALID;
  for (let index = 0; index <= side && (at = skipSpace(at, end)) < end; index++) {
    const wordEnd = skipWord(at, end);
    if (index == 0 || index == side || (index == 1 && side == 3)) value = readValue(Property.MarginTop, at, wordEnd);
    at = wordEnd;
  }
  return value;
}

/** Takes `name: value`, with or without `!important`. */
export function addDeclaration(at: usize, end: usize): void {
  const colon = findByte(at, end, Char.Colon);
  if (colon == end) return;
  at = skipSpace(at, colon);
  const name = hashName(at, trimEnd(at, colon));
  const valueEnd = findByte(colon, end, Char.Bang);
  const isImportant = valueEnd < end;
  const property = propertyNamed(name);
  at = colon + 1;
  if (property != Property.Count) {
    declarations.assign(property, readAnyWord(property, at, valueEnd), isImportant);
  } else if (name == nameOf("margin")) {
    for (let side = 0; side < 4; side++) {
      declarations.assign(Property.MarginTop + side, readSide(side, at, valueEnd), isImportant);
    }
  } else if (name == nameOf("padding")) {
    declarations.assign(Property.PaddingLeft, readSide(3, at, valueEnd), isImportant);
  } else if (name == nameOf("font")) {
    declarations.assign(Property.Italic, i32(readAnyWord(Property.Italic, at, valueEnd) == 1), isImportant);
    declarations.assign(Property.Bold, i32(readAnyWord(Property.Bold, at, valueEnd) == 1), isImportant);
  }
}
