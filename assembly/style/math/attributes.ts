// The attributes of MathML's elements, read from the tag in hand.
import { Char, byteAt, skipSpace, skipWord } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { Numerals, USUAL_EM, numeralsIn, readLength, readNumeral } from "../../base/numerals";
import { narrowed } from "../../base/real";
import { Table, tableValue } from "../../base/tables";
import { decodeSequence, sequenceBytes } from "../../base/utf8";
import { attribute, tag } from "../../markup/tag";
import { Enclosure } from "./program";
import { MathFrame, MathKind } from "./state";

function variantOf(name: u32, inherited: u8): u8 {
  return tableValue(Table.MathVariants, name, inherited) as u8;
}

function firstCharacterOf(name: u32, otherwise: u32): u16 {
  const given = attribute(name);
  const at = skipSpace(given.at, given.end);
  if (!given.isPresent) return otherwise as u16;
  return at == given.end ? 0 : (decodeSequence(at, sequenceBytes(byteAt(at))) as u16);
}

/** The last word goes for all the columns after it. */
function readColumnAligns(inherited: u16): u16 {
  const given = attribute(nameOf("columnalign"));
  let aligns: u32 = 0;
  if (!given.isPresent) return inherited;
  for (let shift = 0, at = given.at, align: u32 = 1; shift < 16; shift += 2) {
    at = skipSpace(at, given.end);
    if (at < given.end) align = byteAt(at) == Char.LowerL ? 0 : byteAt(at + 1) == Char.LowerI ? 2 : 1;
    at = skipWord(at, given.end);
    aligns |= align << shift;
  }
  return aligns as u16;
}

function readNotation(): Enclosure {
  const given = attribute(nameOf("notation"));
  let sides = 0;
  for (let at = given.at; (at = skipSpace(at, given.end)) < given.end;)
    sides |= tableValue(Table.MathNotations, hashName(at, (at = skipWord(at, given.end))), 0);
  return given.isPresent ? sides : Enclosure.Top | Enclosure.Left;
}

function hasNoRule(): bool {
  const given = attribute(nameOf("linethickness"));
  const list = numeralsIn(localRecord<Numerals>(), given.at, given.end);
  return given.isPresent && readNumeral(list) && list.value == 0;
}

/** In 18ths of an em. A named space is taken for a thin one. */
export function readSpaceWidth(): i32 {
  const given = attribute(nameOf("width"));
  const list = numeralsIn(localRecord<Numerals>(), given.at, given.end);
  if (!readLength(list, 0, USUAL_EM)) return given.valueBytes > 0 && byteAt(given.at) != 0x6e ? 3 : 0;
  return narrowed((list.value * 18) / 16, 0, 72);
}

export function takeMathAttributes(frame: MathFrame): void {
  const kind: MathKind = frame.kind;
  if (kind == MathKind.Operator) frame.flags = u8(attribute(nameOf("stretchy")).keyword != nameOf("false"));
  else if (kind == MathKind.Fraction) frame.flags = u8(hasNoRule());
  else if (kind == MathKind.Enclosure) frame.flags = readNotation() as u8;
  if (kind == MathKind.Table) frame.isDisplay = false;
  if (kind == MathKind.Fenced) frame.detail = firstCharacterOf(nameOf("close"), Char.CloseParen);
  else frame.detail = readColumnAligns(kind == MathKind.Table ? 0x5555 : frame.detail);
  if (tag.attributeCount == 0) return;
  const display = attribute(nameOf("displaystyle"));
  if (display.isPresent) frame.isDisplay = display.keyword == nameOf("true");
  frame.variant = variantOf(attribute(nameOf("mathvariant")).keyword, frame.variant);
}

export function fenceOpener(): u16 {
  return firstCharacterOf(nameOf("open"), Char.OpenParen);
}

export function fenceSeparator(): u16 {
  return firstCharacterOf(nameOf("separators"), Char.Comma);
}
