// The inner loop of layout. It takes the ordinary characters of a line, and leaves all others to layout/breaker.ts.
import { Char, byteAt } from "../base/ascii";
import { NONE } from "../base/record";
import { BreakClass, SOFT_HYPHEN, TRAIT_BREAK_CLASS } from "../base/unicode";
import { decodeSequence } from "../base/utf8";
import { NEEDS_SHAPING, NOT_CACHED, characterKey, characterSlot, kerning, toSubpixels } from "../font/metrics";
import { MAX_LINE_GLYPHS } from "../limits";
import { Breaking, FIRST_TEXT_BYTE, Placement, TextStyle, UNDRAWN } from "../style/tokens";
import { mayBreak } from "./breaks";
import { cursor, windowEnd } from "./cursor";
import { fill } from "./filling";
import { GlyphFlag, glyphAfter, glyphAt, indexOfGlyph, line, writeGlyph } from "./line";
import { pen } from "./pen";

/** The first character of Chinese, Japanese or Korean. */
export const WIDE_FROM: u32 = 0x2e80;

/** Whether nothing but Unicode's pairs can decide where the text at the cursor may be broken. */
export function mayTakePlainText(): bool {
  if (
    (cursor.breaking | fill.breaking) & (Breaking.Wrap | Placement.All) ||
    line.isVertical ||
    fill.wordStart != NONE ||
    pen.textStyle & TextStyle.Role ||
    cursor.textStyle == UNDRAWN
  )
    return false;
  if (fill.count <= fill.spaces + line.leadCount || fill.count >= MAX_LINE_GLYPHS) return false;
  const last = glyphAt(fill.count - 1).shape;
  return last != SOFT_HYPHEN && last < WIDE_FROM;
}

/** Stops at an operation, and at a character or a pair that is not cached, is not plain or does not fit. */
export function takePlainText(start: usize): void {
  // A character takes at least a byte, so this keeps to the glyphs that there are.
  const stop = min(windowEnd(), start + MAX_LINE_GLYPHS - fill.count);
  const toOffset = cursor.tokenOffset - start;
  let glyph = glyphAt(fill.count);
  let at = start;
  let x = fill.x;
  let spaces = fill.spaces;
  let breakClass = fill.breakClass;
  let kerningClass = fill.kerningClass;
  do {
    let shape: u32 = byteAt(at);
    let next = at + 1;
    if (shape - FIRST_TEXT_BYTE >= 0x60) {
      if (shape < 0xc0 || shape >= 0xe3) break;
      next = at + (shape < 0xe0 ? 2 : 3);
      if ((shape = decodeSequence(at, next - at)) >= WIDE_FROM) break;
    }
    const character = characterSlot(shape, pen.font);
    if (character.key != characterKey(shape, pen.font) || pen.sizePx >= (character.plainBelowPx as i32)) break;
    const traits: u32 = character.traits;
    const advance = toSubpixels(character.advance, pen.scale);
    const kern =
      kerningClass != 0 && character.rightClass != 0 ? kerning(kerningClass, character.rightClass, false) : 0;
    if (kern == NOT_CACHED || kern == NEEDS_SHAPING) break;
    const left = x + toSubpixels(kern, pen.scale);
    if (shape == Char.Space) {
      spaces++;
      fill.room += fill.shrink;
    } else {
      const nextClass: BreakClass = traits & TRAIT_BREAK_CLASS;
      if (left + advance > fill.room || nextClass == BreakClass.CM) break;
      if (mayBreak(breakClass, nextClass, spaces > 0)) {
        fill.breakCount = indexOfGlyph(glyph);
        glyphAt(fill.breakCount - 1).flags |= GlyphFlag.BreaksAfter as u16;
      }
      breakClass = nextClass;
      spaces = 0;
    }
    writeGlyph(glyph, shape, next + toOffset, left, advance, traits);
    glyph.font = character.font;
    glyph = glyphAfter(glyph);
    kerningClass = character.leftClass;
    x = left + advance;
    at = next;
  } while (at < stop);
  if (at > start) fill.breaking = cursor.breaking;
  cursor.tokenOffset = at + toOffset;
  fill.count = indexOfGlyph(glyph);
  fill.x = x;
  fill.spaces = spaces;
  fill.breakClass = breakClass;
  fill.kerningClass = kerningClass;
}
