// Puts characters at the end of the line, for the line-breaker and for labels alike.
import { NONE, clear, copy } from "../base/record";
import { BreakClass, TRAIT_COMBINING, TRAIT_IGNORABLE, TRAIT_JOINS_BACK, TRAIT_LETTER } from "../base/unicode";
import {
  Character,
  CharacterFlag,
  NEEDS_SHAPING,
  SUBPIXEL_BITS,
  characterOf,
  kerning,
  toSubpixels,
} from "../font/metrics";
import { Placement, TRACKING_PER_EM, TextStyle, trackingOf } from "../style/tokens";
import { Run } from "./display-list";
import { GlyphFlag, LineGlyph, glyphAt, line, putGlyph } from "./line";
import { pen } from "./pen";
import { shapeGlyph } from "./shaping";
import { orientGlyph } from "./vertical";
import { closeWord, continuesWord, findWordStart } from "./words";

/** How far a line has been filled. */
@unmanaged
export class Fill {
  count: u32;
  /** The last place to break is after so many glyphs, or 0 for none. */
  breakCount: u32;
  /** How many spaces it ends in. */
  spaces: u32;
  x: i32;
  /** Each space adds `shrink` to the room. */
  room: i32;
  shrink: i32;
  /** These three are the last character's. */
  breakClass: BreakClass;
  kerningClass: u32;
  breaking: u32;
  /** Where the word that is still to be shaped starts, or NONE. Its advances mean nothing until then. */
  wordStart: u32;
}

export const fill = changetype<Fill>(memory.data(offsetof<Fill>()));

export function beginFilling(): void {
  clear(fill);
  fill.room = line.room;
  fill.wordStart = NONE;
}

/** Whether the open word ends before this character. */
export function endsWord(shape: u32): bool {
  return fill.wordStart != NONE && !continuesWord(fill.wordStart, fill.count, shape, characterOf(shape, pen.font));
}

export function settleWord(): void {
  if (fill.wordStart == NONE) return;
  closeWord(fill.wordStart, fill.count);
  fill.x = glyphAt(fill.count - 1).end;
  fill.wordStart = NONE;
}

/** Letters that join, and marks, are never spaced out. */
function addTracking(glyph: LineGlyph, traits: u32, placement: u32): void {
  if (traits & (TRAIT_COMBINING | TRAIT_IGNORABLE | TRAIT_JOINS_BACK) || glyph.advance == 0) return;
  glyph.advance = max(
    (glyph.advance as i32) + ((trackingOf(placement) * pen.sizePx) << SUBPIXEL_BITS) / TRACKING_PER_EM,
    0,
  ) as u16;
  glyph.flags |= GlyphFlag.IsTracked as u16;
}

function applyPlacement(index: u32, traits: u32, placement: u32): void {
  const glyph = glyphAt(index);
  if (line.isVertical) orientGlyph(index, traits, placement);
  if (placement & Placement.Tracking && !(glyph.flags & GlyphFlag.IsCombined)) addTracking(glyph, traits, placement);
  if (!(placement & Placement.Emphasis) || !(traits & TRAIT_LETTER) || glyph.textStyle & TextStyle.RubyText) return;
  glyph.flags |= (placement & Placement.Sesame ? GlyphFlag.HasSesame : GlyphFlag.HasDot) as u16;
  line.extraItemBytes += 4 + (line.hasEmphasis ? 0 : 4 * offsetof<Run>());
  line.hasEmphasis = true;
}

/** Puts a character after the last, and returns how many glyphs that makes. It may open a word. */
export function putCharacter(shape: u32, tokenEnd: u32, placement: u32): u32 {
  const index = fill.count;
  const character = localRecord<Character>();
  copy(character, characterOf(shape, pen.font));
  const traits: u32 = character.traits;
  const isKerned = fill.kerningClass != 0 && character.rightClass != 0 && fill.wordStart == NONE;
  const kern = isKerned ? kerning(fill.kerningClass, character.rightClass) : 0;
  const x = fill.x + (kern != NEEDS_SHAPING ? toSubpixels(kern, pen.scale) : 0);
  putGlyph(index, shape, tokenEnd, x, toSubpixels(character.advance, pen.scale), traits);
  glyphAt(index).font = fill.wordStart != NONE ? glyphAt(fill.wordStart).font : character.font;
  if (!(traits & TRAIT_IGNORABLE)) fill.kerningClass = character.leftClass;
  const count = pen.sizePx < (character.plainBelowPx as i32) ? index + 1 : shapeGlyph(index, traits);
  line.mayLackGlyphs = line.mayLackGlyphs || !character.hasGlyph;
  if (count > index && (placement != 0 || line.isVertical)) applyPlacement(index, traits, placement);
  // Text that is spaced out has no ligatures.
  const isPaired = kern == NEEDS_SHAPING && !(placement & Placement.Tracking);
  const opensWord =
    fill.wordStart == NONE && count > index && (isPaired || (character.flags & CharacterFlag.MustBeShaped) != 0);
  if (opensWord && !(glyphAt(index).flags & GlyphFlag.IsUpright)) fill.wordStart = findWordStart(index, isPaired);
  return count;
}
