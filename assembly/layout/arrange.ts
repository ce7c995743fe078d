// Moves a broken line's glyphs to where they are drawn: ligatures, justification, order and alignment.
// The glyphs stay in reading order.
import { Char } from "../base/ascii";
import { Table, tableValue } from "../base/tables";
import { TRAIT_LETTER } from "../base/unicode";
import { Form, shapeOf } from "../font/format";
import { SUBPIXEL_BITS, characterOf } from "../font/metrics";
import { Float } from "../style/properties";
import { Align, TextStyle } from "../style/tokens";
import { justify } from "./justification";
import { GlyphFlag, glyphAt, isJustified, line, moveGlyphs } from "./line";
import { pageArea } from "./page-area";
import { advanceOf } from "./pen";
import { settings } from "./settings";
import { canDraw } from "./shaping";

/** Makes a ligature of the `f` at `first` and the one or two letters after it, if the font has one. */
function joinLetters(first: u32, form: Form): bool {
  const last = first + (form == Form.AfterTwo ? 2 : 1);
  if (last >= line.glyphCount || glyphAt(last - 1).shape != Char.LowerF || glyphAt(last).shape > 0x7f) return false;
  const glyph = glyphAt(last);
  const shape = shapeOf(glyph.shape, form);
  if (
    glyph.textStyle != glyphAt(first).textStyle ||
    glyph.textStyle & (TextStyle.SmallCaps | TextStyle.Role) ||
    (glyph.flags | glyphAt(first).flags) & (GlyphFlag.IsTracked | GlyphFlag.IsUpright | GlyphFlag.IsShaped) ||
    !mayFollowF(glyph.shape) ||
    !canDraw(glyph, shape)
  )
    return false;
  const x = glyphAt(first).x;
  const growth = x + advanceOf(shape, glyph.textStyle) - glyph.end;
  moveGlyphs(last + 1, line.glyphCount, growth);
  line.width += growth;
  glyph.advance = (glyph.end + growth - x) as u16;
  glyph.shape = shape;
  for (glyph.x = x; first < last; first++) glyphAt(first).shape = shapeOf(Char.LowerF, Form.Hidden);
  return true;
}

function mayFollowF(letter: u32): bool {
  return letter == Char.LowerF || letter == Char.LowerI || letter == Char.LowerL;
}

function joinLigatures(): void {
  for (let index: u32 = 0; index < line.glyphCount; index++) {
    if (glyphAt(index).shape == Char.LowerF && !joinLetters(index, Form.AfterTwo)) joinLetters(index, Form.AfterOne);
  }
}

/** For a line's number, say. */
function flushEnd(): void {
  if (line.flushStart >= line.glyphCount || line.isWrapped || line.align == Align.Center) return;
  moveGlyphs(line.flushStart, line.glyphCount, max(line.room - line.width, 0));
  line.width = max(line.width, line.room);
}

function reverse(start: u32, end: u32, isWholeLine: bool): void {
  let left = i32.MAX_VALUE;
  let right = i32.MIN_VALUE;
  for (let index = start; index < end; index++) {
    left = min(left, glyphAt(index).x);
    right = max(right, glyphAt(index).end);
  }
  // A marker that hangs out on the left must come to hang out on the right.
  const axis = isWholeLine ? line.width : left + right;
  for (let index = start; index < end; index++) glyphAt(index).x = axis - glyphAt(index).end;
}

/** L2 and L4 of UAX #9. */
function reorder(): void {
  let highest: u32 = 0;
  for (let index: u32 = 0; index < line.glyphCount; index++) {
    const glyph = glyphAt(index);
    highest = max<u32>(highest, glyph.level);
    const mayMirror = glyph.level & 1 && glyph.shape <= 0xffff && !(characterOf(glyph.shape, 0).traits & TRAIT_LETTER);
    if (mayMirror && tableValue(Table.Mirror, glyph.shape, 0) != 0) glyph.shape = shapeOf(glyph.shape, Form.Mirrored);
  }
  for (let level = highest; level > 0; level--) {
    for (let start: u32 = 0, end = start; start < line.glyphCount; start = end + 1) {
      for (end = start; end < line.glyphCount && (glyphAt(end).level as u32) >= level;) end++;
      reverse(start, end, level == 1 && line.isRightToLeft);
    }
  }
}

function alignmentOffset(align: Align): i32 {
  const slack = line.room - line.width;
  if (line.fillsPage) return (((pageArea.fullWidthPx - 2 * line.leftPx) << SUBPIXEL_BITS) - line.width) / 2;
  if (line.float != Float.None) return line.float == Float.Right ? slack : 0;
  // A picture alone on its line is centred unless the book says otherwise.
  if (
    align == Align.Body &&
    line.glyphCount == 1 &&
    (glyphAt(0).flags & (GlyphFlag.IsPicture | GlyphFlag.IsFormula)) == GlyphFlag.IsPicture
  )
    align = Align.Center;
  if (align == Align.Center) return max(slack, 0) / 2;
  const isRight =
    align == Align.Left || align == Align.Right ? align == Align.Right : (align == Align.End) != line.isRightToLeft;
  return isRight ? slack : 0;
}

/** Afterwards a glyph's x is from the panel's side. */
export function arrangeLine(lastAlign: Align): void {
  const align = !line.isWrapped && lastAlign != Align.Body ? lastAlign : line.align;
  joinLigatures();
  flushEnd();
  if ((line.align == Align.Body && settings.isJustified) || align == Align.Spread)
    justify((line.isWrapped && isJustified()) || align == Align.Spread);
  if (line.isReordered) reorder();
  moveGlyphs(0, line.glyphCount, (line.leftPx << SUBPIXEL_BITS) + alignmentOffset(align));
}
