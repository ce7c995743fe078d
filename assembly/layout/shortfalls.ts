// What the page being set lacks in fonts: characters that no font has, and faces of the book's own that cannot be used.
import { Ranges, rangeValue } from "../base/ranges";
import { clear } from "../base/record";
import { TRAIT_BLANK, TRAIT_IGNORABLE, isIdeograph } from "../base/unicode";
import { bookFaceFor, isBookFaceRefused } from "../cache/book-fonts";
import { chooseGlyph } from "../font/fallback";
import { FACE_COUNT, Form, formOf } from "../font/format";
import { characterOf } from "../font/metrics";
import { TextStyle, bookFamilyOf } from "../style/tokens";
import { GlyphFlag, glyphAt, line } from "./line";


@unmanaged
export class Shortfalls {
  /** The first few scripts that have no font, a byte each: a script's number + 1. */
  scripts: u32;
  /** A face of the book's + 1, or 0. */
  face: u32;
  /** Looking for every ideograph would read the card for each, so one speaks for them all. */
  hasTriedIdeograph: bool;
}

export const shortfalls = changetype<Shortfalls>(memory.data(offsetof<Shortfalls>()));

export function forgetShortfalls(): void {
  clear(shortfalls);
}

function isMissing(shape: u32, textStyle: u32): bool {
  if (!isIdeograph(shape)) return !characterOf(shape, textStyle & TextStyle.Font).hasGlyph;
  if (shortfalls.hasTriedIdeograph) return false;
  shortfalls.hasTriedIdeograph = true;
  return chooseGlyph(shape, textStyle).number == 0;
}

function noteScript(codePoint: u32): void {
  const script = rangeValue(Ranges.Script, codePoint) + 1;
  let shift: u32 = 0;
  while (shift < 32 && (shortfalls.scripts >> shift) & 0xff && ((shortfalls.scripts >> shift) & 0xff) != script)
    shift += 8;
  if (shift < 32) shortfalls.scripts |= script << shift;
}

export function noteMissingGlyphs(): void {
  for (let index: u32 = 0; index < line.glyphCount; index++) {
    const glyph = glyphAt(index);
    const hasInk =
      !(glyph.flags & (TRAIT_BLANK | TRAIT_IGNORABLE | GlyphFlag.IsPicture)) && formOf(glyph.shape) == Form.Plain;
    if (hasInk && isMissing(glyph.shape, glyph.textStyle)) noteScript(glyph.shape);
  }
}

/** For text in one of the book's own families. */
export function noteBookFont(textStyle: u32): void {
  const face = bookFaceFor(bookFamilyOf(textStyle), textStyle % FACE_COUNT);
  if (isBookFaceRefused(face) && shortfalls.face == 0) shortfalls.face = face + 1;
}
