// Spreads a line to its measure: mostly at its spaces, a little between its letters, and with its last mark hanging outside.
import { Char } from "../base/ascii";
import { EM_DASH, NO_BREAK_SPACE } from "../base/unicode";
import { SUBPIXEL_BITS } from "../font/metrics";
import { TextStyle } from "../style/tokens";
import { column } from "./column";
import { isHyphen } from "./customs";
import { GlyphFlag, LineGlyph, glyphAfter, glyphAt, isJustified, line } from "./line";
import { advanceOf } from "./pen";

/** A space is widened by at most this many quarters of an em. A looser line is left ragged. */
const MOST_STRETCH_QUARTERS: i32 = 6;
/** Once each space has grown by this part of an em, the letters take half of the rest, up to this other part each. */
const SPACES_FIRST_DIVISOR: i32 = 6;
const LETTER_STRETCH_DIVISOR: i32 = 30;
/** Where the spaces would still grow by more than this much of an em, the letters take all the excess, up to this part each. */
const GAPING_PERCENT: i32 = 40;
const MOST_LETTER_STRETCH_DIVISOR: i32 = 12;
/** Less than the narrowest margin. */
const MOST_HANG_PX: i32 = 7;
const RIGHT_QUOTE: u32 = 0x2019;
const RIGHT_DOUBLE_QUOTE: u32 = 0x201d;

/** How far a line's last character may stand out into the margin. A light mark would otherwise make the edge look dented. */
export function hangOf(shape: u32, textStyle: u32): i32 {
  const isLight = shape == Char.Comma || shape == Char.Dot || isHyphen(shape);
  const isQuote = shape == RIGHT_QUOTE || shape == RIGHT_DOUBLE_QUOTE;
  if (!(isLight || isQuote) || !isJustified() || column.isCell || column.isProbed || line.isVertical) return 0;
  return min(advanceOf(shape, textStyle) / 2, MOST_HANG_PX << SUBPIXEL_BITS);
}

export function countSpaces(count: u32): i32 {
  let spaces = 0;
  for (let index: u32 = 0; index < count; index++) spaces += i32(glyphAt(index).shape == Char.Space);
  return spaces;
}

/** A squeezed line has only its spaces to give. */
function stretches(glyph: LineGlyph, isSqueezed: bool): bool {
  if (
    glyph.textStyle & (TextStyle.Marker | TextStyle.Initial | TextStyle.RubyBase) ||
    glyph.flags & GlyphFlag.IsPicture
  )
    return false;
  if (glyph.shape == Char.Space || glyph.shape == NO_BREAK_SPACE) return !(glyph.textStyle & TextStyle.RubyText);
  return !isSqueezed && (glyph.flags & GlyphFlag.Stretches) != 0;
}

/** Whether there is a gap between the glyph and the next that nothing bridges. */
function isLetterGap(glyph: LineGlyph): bool {
  const next = glyphAfter(glyph);
  const bound = GlyphFlag.Traits | GlyphFlag.IsShaped | GlyphFlag.IsPicture | GlyphFlag.Stretches | GlyphFlag.IsUpright;
  if ((glyph.flags | next.flags) & bound || (glyph.textStyle | next.textStyle) & TextStyle.Role) return false;
  return glyph.shape < EM_DASH && next.shape != EM_DASH && (glyph.textStyle & TextStyle.Family) != TextStyle.Mono;
}

/** How much of the slack goes between the letters. */
function shareOfLetters(slack: i32, spaceCount: i32, gapCount: i32, em: i32): i32 {
  const usual = min((slack - (spaceCount * em) / SPACES_FIRST_DIVISOR) / 2, (gapCount * em) / LETTER_STRETCH_DIVISOR);
  const excess = min(slack - (spaceCount * em * GAPING_PERCENT) / 100, (gapCount * em) / MOST_LETTER_STRETCH_DIVISOR);
  return max(max(usual, excess), 0);
}

export function justify(mayWiden: bool): void {
  const slack = line.room - line.width;
  const em = column.emPx << SUBPIXEL_BITS;
  if (slack >= 0 && !mayWiden) return;
  let spaceCount = 0;
  let gapCount = 0;
  let start = line.leadCount;
  // Spaces in front are an indent.
  while (start < line.glyphCount && (glyphAt(start).shape == Char.Space || glyphAt(start).shape == NO_BREAK_SPACE))
    start++;
  for (let index = start; index + 1 < line.glyphCount; index++) {
    spaceCount += i32(stretches(glyphAt(index), slack < 0));
    gapCount += i32(!line.isReordered && isLetterGap(glyphAt(index)));
  }
  const gapSlack = shareOfLetters(slack, spaceCount, gapCount, em);
  const spaceSlack = slack - gapSlack;
  if (spaceCount == 0 || spaceSlack > (spaceCount * MOST_STRETCH_QUARTERS * em) / 4) return;
  for (let index = start, spaces = 0, gaps = 0, shift = 0; index < line.glyphCount; index++) {
    const glyph = glyphAt(index);
    glyph.x += shift;
    if (index + 1 == line.glyphCount) break;
    if (stretches(glyph, slack < 0)) spaces++;
    else if (gapSlack > 0 && isLetterGap(glyph)) gaps++;
    else continue;
    const growth = (spaceSlack * spaces) / spaceCount + (gapSlack * gaps) / max(gapCount, 1) - shift;
    glyph.advance = max((glyph.advance as i32) + growth, 0) as u16;
    shift += growth;
  }
  line.width = line.room;
}
