// What some characters do to the ones before them: accents join their letters, and a pack's Arabic letters each other.
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import {
  BidiClass,
  SOFT_HYPHEN,
  TRAIT_COMBINING,
  TRAIT_JOINS_BACK,
  TRAIT_JOINS_ON,
  bidiClassOf,
} from "../base/unicode";
import { Form, codePointOf, formOf, shapeOf } from "../font/format";
import { characterOf } from "../font/metrics";
import { isOutlineFont } from "../font/packs";
import { TextStyle } from "../style/tokens";
import { fill } from "./filling";
import { GlyphFlag, LineGlyph, glyphAt, line, moveGlyphs } from "./line";
import { advanceOf } from "./pen";

const LAM: u32 = 0x644;

export function canDraw(glyph: LineGlyph, shape: u32): bool {
  return characterOf(shape, glyph.textStyle & TextStyle.Font).hasGlyph;
}

/** Gives a glyph another shape, and moves those after it, up to `end`, to suit. */
function reshape(index: u32, shape: u32, end: u32): void {
  const glyph = glyphAt(index);
  const advance = advanceOf(shape, glyph.textStyle);
  moveGlyphs(index + 1, end, advance - glyph.advance);
  glyph.shape = shape;
  glyph.advance = advance as u16;
}

/** A letter that a font has with its accent looks better than the two put together. */
function composeAccent(index: u32): bool {
  const base = glyphAt(index - 1);
  const accent = glyphAt(index);
  const composed =
    (base.shape | accent.shape) <= 0xffff ? tableValue(Table.Composition, (base.shape << 16) | accent.shape, 0) : 0;
  if (composed == 0 || base.flags & GlyphFlag.IsShaped || !canDraw(base, composed)) return false;
  // A font that has the letter and the mark places that better than another font draws the two.
  const font = characterOf(composed, base.textStyle & TextStyle.Font).font;
  if (font != base.font && isOutlineFont(base.font) && (accent.font == base.font || fill.wordStart != NONE))
    return false;
  base.font = font;
  reshape(index - 1, composed, index);
  base.tokenEnd = accent.tokenEnd;
  return true;
}

function joinArabic(index: u32): void {
  let before = index - 1;
  while (before > 0 && glyphAt(before).flags & TRAIT_COMBINING) before--;
  const previous = codePointOf(glyphAt(before).shape);
  const letter = glyphAt(index).shape;
  if (
    !(characterOf(previous, 0).traits & TRAIT_JOINS_ON) ||
    (previous | letter) > 0xffff ||
    isOutlineFont(glyphAt(before).font)
  )
    return;
  const isJoined = formOf(glyphAt(before).shape) == Form.Final;
  const ligature = shapeOf(letter, isJoined ? Form.AfterTwo : Form.AfterOne);
  const isLigature = previous == LAM && canDraw(glyphAt(index), ligature);
  reshape(before, shapeOf(previous, isLigature ? Form.Hidden : isJoined ? Form.Medial : Form.Initial), index + 1);
  reshape(index, isLigature ? ligature : shapeOf(letter, Form.Final), index + 1);
}

/** For a glyph just put, whose character is not plain. Returns how many glyphs there now are. */
export function shapeGlyph(index: u32, traits: u32): u32 {
  const glyph = glyphAt(index);
  const bidi = bidiClassOf(traits);
  glyph.advance = advanceOf(glyph.shape, glyph.textStyle) as u16;
  if (bidi >= BidiClass.AN) line.isReordered = true;
  if (bidi >= BidiClass.LRE || glyph.shape == SOFT_HYPHEN) glyph.flags |= GlyphFlag.Unwritten as u16;
  if (index > 0 && traits & TRAIT_COMBINING && composeAccent(index)) return index;
  if (index > 0 && traits & TRAIT_JOINS_BACK && !isOutlineFont(glyph.font)) joinArabic(index);
  return index + 1;
}
