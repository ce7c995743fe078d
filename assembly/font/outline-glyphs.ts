// Finds a shape's glyph in an outline font, and what layout needs to know of it.
import { Char, isLetter } from "../base/ascii";
import { clear } from "../base/record";
import {
  NO_BREAK_SPACE,
  SOFT_HYPHEN,
  TRAIT_BLANK,
  TRAIT_IGNORABLE,
  characterTraits,
  toLowerCase,
} from "../base/unicode";
import { u8At } from "../opentype/bytes";
import { itemStart } from "../opentype/cff-tables";
import { Operator } from "../opentype/charstrings";
import { glyphOfCharacter } from "../opentype/cmap";
import { Sfnt, advanceOfGlyph, locateOutline } from "../opentype/sfnt";
import { run, shapedAt } from "../shaping/run";
import { ShapingOption } from "../shaping/shaper";
import { shapeWord } from "../shaping/word-cache";
import { Glyph, Variant } from "./fallback";
import { FONT_UNITS_PER_EM, GlyphMetrics, MAX_SIZE_PX } from "./format";
import { inPackUnits, useOutlineFont } from "./outline-fonts";
import { FIRST_CARD_FONT, noteFontDamage } from "./packs";

export const SMALL_CAP_PERCENT: i32 = 78;
/** A face's own word space can be too narrow for e-ink. */
const LEAST_SPACE_UNITS: i32 = 240;
const MOST_ADVANCE_UNITS: i32 = 4 * FONT_UNITS_PER_EM;
/** In steps of ink: the usual heights of a capital and of a small letter. */
const CAPITAL_TOP: i8 = 36;
const SMALL_TOP: i8 = 26;
/** A charstring this short can hold no more than its width and its end. */
const BLANK_CHARSTRING_BYTES: u32 = 4;

/** A font that was cut down to a book's own text may keep other characters in its map, with nothing to draw. */
function isEmptied(sfnt: Sfnt, glyph: u32, codePoint: u32): bool {
  const cff = sfnt.cff;
  if (characterTraits(codePoint) & (TRAIT_BLANK | TRAIT_IGNORABLE)) return false;
  if (cff.start == 0) return locateOutline(sfnt, glyph) == 0;
  const end = itemStart(cff, cff.charStrings, glyph + 1);
  const bytes = end - itemStart(cff, cff.charStrings, glyph);
  const callsRoutine = bytes > 1 && (u8At(end - 2) == Operator.callsubr || u8At(end - 2) == Operator.callgsubr);
  return bytes <= BLANK_CHARSTRING_BYTES && u8At(end - 1) == Operator.endchar && !callsRoutine;
}

/** 0 if the font lacks it. */
export function findOutlineGlyph(font: u32, codePoint: u32): u32 {
  const sfnt = useOutlineFont(font);
  const glyph = glyphOfCharacter(sfnt.characterMap, codePoint == SOFT_HYPHEN ? Char.Minus : codePoint);
  if (glyph == 0 || glyph >= (sfnt.glyphCount as u32)) return 0;
  return font < FIRST_CARD_FONT && isEmptied(sfnt, glyph, codePoint) ? 0 : glyph;
}

/** The glyph that a ShapingOption makes of a character on its own, or 0 if it makes no difference. */
export function findOutlineForm(font: u32, codePoint: u32, option: ShapingOption): u32 {
  const text = localBuffer(2);
  store<u16>(text, codePoint);
  shapeWord(useOutlineFont(font), text, 1, option);
  const glyph: u32 = run.count == 1 ? shapedAt(0).glyph : 0;
  return glyph != findOutlineGlyph(font, codePoint) ? glyph : 0;
}

/** The ink is only a guess, by which a mark from another font is placed. A letter of no width, or of many ems, is absurd. */
export function measureOutlineGlyph(glyph: Glyph, metrics: GlyphMetrics): GlyphMetrics {
  const sfnt = useOutlineFont(glyph.font);
  const codePoint = glyph.codePoint;
  let advance = inPackUnits(sfnt, advanceOfGlyph(sfnt, glyph.number));
  if (codePoint < 0x80 && isLetter(codePoint) && (advance == 0 || advance > MOST_ADVANCE_UNITS))
    noteFontDamage(glyph.font);
  if (glyph.variant & Variant.Small) advance = (advance * SMALL_CAP_PERCENT) / 100;
  if (codePoint == Char.Space || codePoint == NO_BREAK_SPACE) advance = max(advance, LEAST_SPACE_UNITS);
  clear(metrics);
  metrics.advance = min(advance, MOST_ADVANCE_UNITS) as u16;
  metrics.centre = (metrics.advance / 2) as i16;
  metrics.top = toLowerCase(codePoint) != codePoint ? CAPITAL_TOP : SMALL_TOP;
  metrics.largestPx = MAX_SIZE_PX as u16;
  return metrics;
}
