// Reads CSS declarations into a list, with a property in it at most once.
import { Char, byteAt, findByte, isQuote, skipSpace, trimEnd } from "../base/ascii";
import { hasWord, hashName } from "../base/hash";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { findBookFamily } from "../cache/book-fonts";
import { book } from "../cache/header";
import { DECLARATIONS } from "../memory";
import { readPictureUrl } from "./backgrounds";
import { readConcealment } from "./concealment";
import { readContent } from "./content";
import { readCounterList } from "./counters";
import { FAMILY_KEY_SHIFT, keyOfFamily } from "./font-faces";
import {
  BorderStyle,
  Display,
  IMPORTANT_BIT,
  INHERIT,
  INVALID,
  Property,
  Syntax,
  TRANSPARENT,
  UNITS_PER_EM,
  Unit,
  VALUE_SHIFT,
  propertyOf,
  valueOf,
} from "./properties";
import { PLACEMENT_SHIFT, Placement, TextStyle } from "./tokens";
import { colorValue, inEms, keywordValue, lengthValue, numberValue, wordEnd } from "./values";


@unmanaged
export class Declarations {
  end: usize;
  /** IMPORTANT_BIT, or 0, for the one being read. */
  importance: i32;
}

/** As the value of `content` or of a list of counters: it is still in RAM. */
export const PENDING: i32 = -1;
const MEDIUM_BORDER: i32 = (12 << 2) | Unit.BodyEm;
const NEARLY_WHITE: i32 = 245;

export const declarations = changetype<Declarations>(memory.data(offsetof<Declarations>()));

export function beginDeclarations(): void {
  declarations.end = DECLARATIONS;
}

function assign(property: Property, value: i32): void {
  let at = DECLARATIONS;
  while (at < declarations.end && propertyOf(load<i32>(at)) != property) at += 4;
  const earlier = at < declarations.end ? load<i32>(at) : 0;
  // Several properties share this one, so none of them undoes another in the same rule.
  if (property == Property.Concealment) value |= valueOf(earlier);
  else if (value == INVALID || (earlier & IMPORTANT_BIT) > declarations.importance) return;
  store<i32>(at, (value << VALUE_SHIFT) | declarations.importance | property);
  declarations.end = max(declarations.end, at + 4);
}

function readNumeric(syntax: Syntax, at: usize, end: usize): i32 {
  if (syntax == Syntax.Keyword) return INVALID;
  if (syntax == Syntax.Color) return colorValue(at, end);
  const number = numberValue(at, end);
  if (syntax == Syntax.Weight) return number == INVALID ? INVALID : i32(number >= 600_000);
  if (syntax == Syntax.Count) return number == INVALID ? INVALID : number / 1000;
  if (syntax == Syntax.LineHeight && number != INVALID) return ((number * UNITS_PER_EM) / 1000) << 2;
  const length = lengthValue(at, end);
  if (syntax == Syntax.Length) return length;
  return length < 0 || (length >> 2 == 0 && syntax != Syntax.Size) ? INVALID : inEms(length);
}

function readWord(property: Property, syntax: Syntax, at: usize, end: usize): i32 {
  const name = hashName(at, end);
  if (name == nameOf("inherit") || name == nameOf("unset")) return INHERIT;
  // What a variable holds is not known, so it hides nothing.
  const reverts = name == nameOf("revert-layer") || hashName(at, min(at + 4, end)) == nameOf("var(");
  if (reverts) return tableValue(Table.CssKeyword + property, nameOf("revert"), INVALID);
  const value = readNumeric(syntax, at, end);
  return value != INVALID ? value : keywordValue(property, at, end);
}

/** The first of a value's words that means something for the property. */
function readAnyWord(property: Property, syntax: Syntax, at: usize, end: usize, otherwise: i32 = INVALID): i32 {
  while ((at = skipSpace(at, end)) < end) {
    const value = readWord(property, syntax, at, (at = wordEnd(at, end)));
    if (value != INVALID) return value;
  }
  return otherwise;
}

/** One to four values, counted clockwise from the top. */
function assignSides(top: Property, syntax: Syntax, at: usize, end: usize): void {
  for (let side = 0; side < 4 && (at = skipSpace(at, end)) < end; side++) {
    const value = readWord(top, syntax, at, (at = wordEnd(at, end)));
    for (let other = side; other < 4; other += side == 0 ? 1 : 2) assign(top + other, value);
  }
}

/** A border in the colour of the paper is none. */
function assignBorder(side: i32, at: usize, end: usize): void {
  const color = readAnyWord(Property.Color, Syntax.Color, at, end, 0);
  const style = readAnyWord(Property.BorderStyleTop, Syntax.Keyword, at, end, BorderStyle.None);
  assign(Property.BorderStyleTop + side, color >= NEARLY_WHITE ? BorderStyle.None : style);
  assign(Property.BorderWidthTop + side, readAnyWord(Property.BorderWidthTop, Syntax.Length, at, end, MEDIUM_BORDER));
}

/** A name is known by itself, or by a word in it such as "Sans". */
function familyOf(at: usize, end: usize): i32 {
  at = skipSpace(at, end);
  end = trimEnd(at, end);
  if (end > at + 1 && isQuote(byteAt(at))) return familyOfName(at + 1, end - 1);
  return familyOfName(at, end);
}

function familyOfName(at: usize, end: usize): i32 {
  let family = readWord(Property.Family, Syntax.Keyword, at, end);
  for (; family != TextStyle.Mono && at + 4 <= end; at++) {
    if (hashName(at, at + 4) == nameOf("mono") && hashName(at, at + 6) != nameOf("monoty")) family = TextStyle.Mono;
    else if (hashName(at, at + 4) == nameOf("sans")) family = TextStyle.Sans;
  }
  return family;
}

/** The key of the first name that the book has a font for. Its `@font-face` may come later, so the first name of all will do. */
function readFamilyKey(at: usize, end: usize): u32 {
  const first = keyOfFamily(at, findByte(at, end, Char.Comma));
  for (; at < end && book.familyCount > 0; at++) {
    const key = keyOfFamily(at, (at = findByte(at, end, Char.Comma)));
    if (findBookFamily(key) != NONE) return key;
  }
  return first;
}

function readFamily(start: usize, end: usize): i32 {
  let family = INVALID;
  for (let at = start; at < end && family == INVALID; at++) family = familyOf(at, (at = findByte(at, end, Char.Comma)));
  return family == INHERIT
    ? INHERIT
    : (family == INVALID ? 0 : family) | (readFamilyKey(start, end) << FAMILY_KEY_SHIFT);
}

/** Any mark but a sesame is drawn as a dot. */
function readEmphasis(at: usize, end: usize): i32 {
  if (hasWord(at, end, nameOf("none"))) return 0;
  return (hasWord(at, end, nameOf("sesame")) ? Placement.Sesame : Placement.Dot) >> PLACEMENT_SHIFT;
}

function readDecoration(at: usize, end: usize): i32 {
  let lines = 0;
  while ((at = skipSpace(at, end)) < end)
    lines |= keywordValue(Property.Decoration, at, (at = wordEnd(at, end))) & 0xffff;
  return lines;
}

/** Style, variant and weight in any order, then a size with or without a line height, then the family. */
function assignFont(start: usize, end: usize): void {
  for (let at = start; (at = skipSpace(at, end)) < end; at = wordEnd(at, end)) {
    const after = wordEnd(at, end);
    const slash = findByte(at, after, Char.Slash);
    const size = numberValue(at, slash) == INVALID ? readWord(Property.Size, Syntax.Size, at, slash) : INVALID;
    if (size == INVALID || size == INHERIT) continue;
    assign(Property.Italic, readAnyWord(Property.Italic, Syntax.Keyword, start, at, 0));
    assign(Property.SmallCaps, readAnyWord(Property.SmallCaps, Syntax.Keyword, start, at, 0));
    for (assign(Property.Bold, 0); (start = skipSpace(start, at)) < at;) {
      if (readWord(Property.Bold, Syntax.Weight, start, (start = wordEnd(start, at))) == 1) assign(Property.Bold, 1);
    }
    assign(Property.Size, size);
    assign(Property.LineHeight, readAnyWord(Property.LineHeight, Syntax.LineHeight, slash + 1, after, Unit.Auto));
    return assign(Property.Family, readFamily(after, end));
  }
}

/** Only what could hide an element is undone. */
function assignEverything(): void {
  assign(Property.Display, Display.Usual);
  assign(Property.Visibility, 0);
  assign(Property.Concealment, 0);
}

function assignValue(property: Property, syntax: Syntax, at: usize, end: usize): void {
  switch (syntax) {
    case Syntax.Family:
      return assign(property, readFamily(at, end));
    case Syntax.Decoration:
      return assign(property, readDecoration(at, end));
    case Syntax.Content:
      return assign(property, readContent(at, end) ? PENDING : 0);
    case Syntax.SideLengths:
    case Syntax.SideKeywords:
      return assignSides(property, syntax == Syntax.SideLengths ? Syntax.Length : Syntax.Keyword, at, end);
    case Syntax.Border:
      return assignBorder(property - Property.BorderWidthTop, at, end);
    case Syntax.AllBorders:
      for (let side = 0; side < 4; side++) assignBorder(side, at, end);
      return;
    case Syntax.Font:
      return assignFont(at, end);
    case Syntax.ListStyle:
      assign(Property.ListInside, readAnyWord(Property.ListInside, Syntax.Keyword, at, end, 0));
      return assign(property, readAnyWord(property, Syntax.Keyword, at, end));
    case Syntax.Picture:
      assign(Property.Effects, i32(!hasWord(at, end, nameOf("none"))));
      return assign(property, readPictureUrl(at, end));
    case Syntax.Background:
      if (findByte(at, end, Char.Dot) < end && findByte(at, end, Char.OpenParen) < end)
        assign(Property.Picture, readPictureUrl(at, end) || INVALID);
      return assign(property, readAnyWord(property, Syntax.Color, at, end, TRANSPARENT));
    case Syntax.Counters:
      return assign(property, readCounterList(property, at, end) ? PENDING : 0);
    case Syntax.Everything:
      return assignEverything();
    case Syntax.Clip:
    case Syntax.Opacity:
    case Syntax.Offset:
    case Syntax.Overflow:
      return assign(property, readConcealment(syntax, skipSpace(at, end), trimEnd(at, end)));
    case Syntax.Emphasis:
      return assign(property, readEmphasis(at, end));
    case Syntax.Effect:
      return assign(property, i32(!hasWord(at, end, nameOf("none"))));
    default:
      return assign(property, readAnyWord(property, syntax, at, end));
  }
}

/** Takes `name: value`, with or without `!important`. */
export function addDeclaration(at: usize, end: usize): void {
  const colon = findByte(at, end, Char.Colon);
  at = skipSpace(at, colon);
  const known = colon < end ? tableValue(Table.CssProperty, hashName(at, trimEnd(at, colon)), -1) : -1;
  if (known < 0) return;
  let valueEnd = colon + 1;
  while ((valueEnd = skipSpace(valueEnd, end)) < end && byteAt(valueEnd) != Char.Bang)
    valueEnd = wordEnd(valueEnd, end);
  declarations.importance = valueEnd < end ? IMPORTANT_BIT : 0;
  assignValue(known & 0xff, known >> 8, colon + 1, valueEnd);
}
