// Chooses the glyph that draws a shape, from the first font that has it.
import { Char } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { TRAIT_BLANK, characterTraits, isEastAsian, toUpperCase } from "../base/unicode";
import { bookFaceFor, genericOfBookFamily, isBookFaceReady, nearestFace } from "../cache/book-fonts";
import { blockOf } from "../opentype/cmap";
import { ShapingOption } from "../shaping/shaper";
import { TextStyle, bookFamilyOf, isBookFamily } from "../style/tokens";
import { cardFamilyAt } from "./families";
import { FACE_COUNT, Form, GlyphMetrics, MAP_LEVEL_BITS, codePointOf, formOf, shapeOf } from "./format";
import { findOutlineForm, findOutlineGlyph, measureOutlineGlyph } from "./outline-glyphs";
import {
  FIRST_BOOK_FONT,
  FIRST_CARD_FONT,
  Pack,
  faceOf,
  isOutlineFont,
  packs,
  readFontNumber,
  readFontRecord,
} from "./packs";

/** How a glyph is changed to stand in for one that its family lacks. */
export const enum Variant {
  Bold = 1,
  Slanted = 2,
  /** It is a capital that serves as a small one. */
  Small = 4,
}


@unmanaged
export class Glyph {
  font: u32;
  /** Glyph 0 of the serif is the box that stands for a missing character. */
  number: u32;
  codePoint: u32;
  variant: Variant;
  /** False if the plain letter stands in for the form. */
  hasForm: bool;
}

const LEVEL_MASK: u32 = (1 << MAP_LEVEL_BITS) - 1;

const glyph = changetype<Glyph>(memory.data(offsetof<Glyph>()));
const metrics = changetype<GlyphMetrics>(memory.data(offsetof<GlyphMetrics>()));

function take(font: u32, number: u32): bool {
  if (number == 0) return false;
  glyph.font = font;
  glyph.number = number;
  return true;
}

function findInFace(font: u32, shape: u32): bool {
  const face = faceOf(font);
  let number = face.mapAt != 0 ? readFontNumber(font, face.mapAt + (shape >> (2 * MAP_LEVEL_BITS)) * 2, 2) : 0;
  for (let shift = MAP_LEVEL_BITS as i32; shift >= 0 && number != 0; shift -= MAP_LEVEL_BITS) {
    number = readFontNumber(font, face.nodesAt + ((number << MAP_LEVEL_BITS) + ((shape >> shift) & LEVEL_MASK)) * 2, 2);
  }
  return take(font, number);
}

/** Bold is given up before italic, since it can be imitated. */
function findInPack(pack: Pack, textStyle: u32, shape: u32): bool {
  const first = pack * FACE_COUNT;
  const face = textStyle % FACE_COUNT;
  if (findInFace(first + face, shape)) return true;
  if (face == FACE_COUNT - 1 && findInFace(first + TextStyle.Italic, shape)) return true;
  return face != 0 && findInFace(first, shape);
}

function fontOfCardFamily(index: u32, textStyle: u32): u32 {
  return FIRST_CARD_FONT + index * FACE_COUNT + nearestFace(cardFamilyAt(index).faces, textStyle % FACE_COUNT);
}

/** The family that stands in for a book's own. */
function genericFamilyOf(textStyle: u32): u32 {
  return isBookFamily(textStyle) ? genericOfBookFamily(bookFamilyOf(textStyle)) : textStyle & TextStyle.Family;
}

/** The outline font that a style asks for, or 0. */
export function ownOutlineFont(textStyle: u32): u32 {
  const face = isBookFamily(textStyle) ? bookFaceFor(bookFamilyOf(textStyle), textStyle % FACE_COUNT) : NONE;
  if (face != NONE && isBookFaceReady(face)) return FIRST_BOOK_FONT + face;
  const isChosen = packs.familyCount > 0 && cardFamilyAt(0).faces != 0 && genericFamilyOf(textStyle) == 0;
  return isChosen ? fontOfCardFamily(0, textStyle) : 0;
}

function findOnCard(textStyle: u32, codePoint: u32): bool {
  for (let pack = Pack.FirstOnCard; pack < (packs.count as Pack); pack++)
    if (findInPack(pack, textStyle, codePoint)) return true;
  for (let index: u32 = 0; index < packs.familyCount; index++) {
    const font = fontOfCardFamily(index, textStyle);
    if (cardFamilyAt(index).blocks & blockOf(codePoint) && take(font, findOutlineGlyph(font, codePoint))) return true;
  }
  return false;
}

/** The punctuation of Chinese and Japanese should match their letters, which are only on the card. */
function findAnywhere(textStyle: u32, codePoint: u32): bool {
  const outlines = ownOutlineFont(textStyle);
  if (outlines != 0 && take(outlines, findOutlineGlyph(outlines, codePoint))) return true;
  const family = genericFamilyOf(textStyle);
  const own = family == TextStyle.Mono ? Pack.Mono : family == TextStyle.Sans ? Pack.Sans : packs.body;
  if (findInPack(own, textStyle, codePoint) || findInPack(Pack.Serif, textStyle, codePoint)) return true;
  const prefersCard = isEastAsian(codePoint);
  if (prefersCard && findOnCard(textStyle, codePoint)) return true;
  if (findInPack(Pack.Spare, textStyle, codePoint) || (!prefersCard && findOnCard(textStyle, codePoint))) return true;
  return findInPack(Pack.Mono, textStyle, codePoint);
}

/** A font with no small capitals has them made from its capitals. */
function findSmallCap(codePoint: u32): bool {
  const font = glyph.font;
  if (toUpperCase(codePoint) == codePoint) return false;
  if (take(font, findOutlineForm(font, codePoint, ShapingOption.SmallCaps))) return true;
  if (take(font, findOutlineGlyph(font, toUpperCase(codePoint)))) glyph.variant |= Variant.Small;
  return false;
}

/** A form comes from the same font as its letter. But the built-in punctuation can lend its vertical forms. */
function findForm(form: Form, codePoint: u32, textStyle: u32): bool {
  const font = glyph.font;
  const shape = shapeOf(codePoint, form);
  if (!isOutlineFont(font) && findInPack(font / FACE_COUNT, textStyle, shape)) return true;
  if (isOutlineFont(font) && form == Form.SmallCap) return findSmallCap(codePoint);
  if (form != Form.Vertical) return false;
  if (isOutlineFont(font) && take(font, findOutlineForm(font, codePoint, ShapingOption.Vertical))) return true;
  return findInPack(Pack.Spare, textStyle, shape);
}

/** Only the text's own font is slanted: a fallback's script may have no italics. */
export function variantFor(font: u32, textStyle: u32): Variant {
  const lacking = textStyle & ~font;
  const isSlanted = (lacking & TextStyle.Italic) != 0 && isOutlineFont(font) && font == ownOutlineFont(textStyle);
  return (lacking & TextStyle.Bold ? Variant.Bold : 0) | (isSlanted ? Variant.Slanted : 0);
}

/** Good until the next call. */
export function chooseGlyph(shape: u32, textStyle: u32): Glyph {
  let form = formOf(shape);
  let codePoint = codePointOf(shape);
  if (form == Form.Mirrored) codePoint = tableValue(Table.Mirror, codePoint, codePoint);
  if (form == Form.Plain && textStyle & TextStyle.SmallCaps && codePoint <= 0xffff) form = Form.SmallCap;
  clear(glyph);
  glyph.codePoint = codePoint;
  const isFound = findAnywhere(textStyle, codePoint);
  if (!isFound && characterTraits(codePoint) & TRAIT_BLANK) findAnywhere(textStyle, Char.Space);
  glyph.hasForm = isFound && form != Form.Plain && findForm(form, codePoint, textStyle);
  if (isFound) glyph.variant |= variantFor(glyph.font, textStyle);
  return glyph;
}

/** Good until the next call. */
export function metricsOf(chosen: Glyph): GlyphMetrics {
  if (isOutlineFont(chosen.font)) return measureOutlineGlyph(chosen, metrics);
  return readFontRecord(chosen.font, faceOf(chosen.font).metricsAt, chosen.number, metrics);
}
