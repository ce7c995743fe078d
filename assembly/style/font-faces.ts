// Reads `@font-face` rules, and finds which of a book's own families a `font-family` means.
import { Char, byteAt, findByte, isQuote, skipSpace, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE, clear } from "../base/record";
import { BookFace, FontUse, declareBookFace, familyKeyOf, findBookFamily, offerGeneric } from "../cache/book-fonts";
import { book } from "../cache/header";
import { addString } from "../cache/strings";
import { Style } from "./computed";
import { Display, INVALID, Property } from "./properties";
import { findReferenced } from "./sheets";
import { TextStyle, textFamilyOf } from "./tokens";
import { keywordValue, numberValue, wordEnd } from "./values";

/** The rule that is being read. */
@unmanaged
class FontFaceRule extends BookFace {
  key: u32;
  style: u32;
  isExact: bool;
}

/** In the value of a `font-family`, the key of a name lies above the generic family. */
export const FAMILY_KEY_SHIFT: u32 = 4;

const rule = changetype<FontFaceRule>(memory.data(offsetof<FontFaceRule>()));

/** For a family's name, with or without its quotation marks. */
export function keyOfFamily(at: usize, end: usize): u32 {
  at = skipSpace(at, end);
  end = trimEnd(at, end);
  const quoteBytes = u32(end > at + 1 && isQuote(byteAt(at)));
  return familyKeyOf(hashName(at + quoteBytes, end - quoteBytes));
}

export function beginFontFace(): void {
  clear(rule);
  rule.entry = NONE;
  rule.isExact = true;
}

function takeFamily(at: usize, end: usize): void {
  const quoteBytes = u32(end > at + 1 && isQuote(byteAt(at)));
  rule.key = keyOfFamily(at, end);
  rule.name = addString(at + quoteBytes, end - quoteBytes);
}

/** Whether the file is of a kind that cannot be read, by its ending or by the format that follows it. */
function isLastResort(at: usize, end: usize): bool {
  for (; at + 4 <= end; at++) {
    const name = hashName(at, at + 4);
    if (name == nameOf("off2") || name == nameOf(".eot") || name == nameOf(".svg")) return true;
  }
  return false;
}

function takeSources(at: usize, end: usize): void {
  for (; at + 4 < end; at++) {
    if (hashName(at, at + 4) != nameOf("url(")) continue;
    at = skipSpace(at + 4, end);
    const urlEnd = isQuote(byteAt(at)) ? findByte(at + 1, end, byteAt(at++)) : findByte(at, end, Char.CloseParen);
    const entry = findReferenced(at, trimEnd(at, urlEnd));
    const isPoor = isLastResort(at, (at = findByte(urlEnd, end, Char.Comma)));
    if (entry != NONE && (rule.entry == NONE || !isPoor)) rule.entry = entry;
    if (entry != NONE && !isPoor) return;
  }
}

/** A variable font gives a range, and is drawn at its default. */
function takeWeight(at: usize, end: usize): void {
  const isRange = wordEnd(at, end) < end;
  const number = isRange ? INVALID : numberValue(at, end);
  if (number != INVALID ? number >= 600_000 : hashName(at, end) == nameOf("bold")) rule.style |= TextStyle.Bold;
  rule.isExact = number == INVALID || number == 400_000 || number == 700_000;
}

export function addFontDescriptor(at: usize, end: usize): void {
  const colon = findByte(at, end, Char.Colon);
  const name = hashName(at, trimEnd(at, colon));
  at = skipSpace(min(colon + 1, end), end);
  end = trimEnd(at, end);
  if (name == nameOf("font-family")) takeFamily(at, end);
  else if (name == nameOf("src")) takeSources(at, end);
  else if (name == nameOf("font-weight")) takeWeight(at, end);
  else if (name == nameOf("font-style") && keywordValue(Property.Italic, at, wordEnd(at, end)) == 1)
    rule.style |= TextStyle.Italic;
}

export function endFontFace(): void {
  if (rule.name != 0 && rule.entry != NONE) declareBookFace(rule.key, rule.style, rule, rule.isExact);
}

/**
 * The TextStyle.Family for a `font-family`. Body text is what has the family of a block that is no heading. If the person has
 * chosen a face, that takes its place.
 */
export function familyFor(style: Style, value: u32, isPage: bool): u32 {
  const generic = value & (TextStyle.Sans | TextStyle.Mono);
  const own = book.fontUse != FontUse.None ? findBookFamily(value >> FAMILY_KEY_SHIFT) : NONE;
  if (own == NONE) return isPage ? 0 : generic;
  const family = textFamilyOf(own);
  offerGeneric(own, generic);
  if (style.display >= (Display.Cell as u8) && style.headingLevel == 0) style.bodyFamily = family as u8;
  const yields = book.fontUse == FontUse.OutsideBodyText && style.headingLevel == 0 && style.bodyFamily == family;
  return yields ? generic & TextStyle.Mono : family;
}
