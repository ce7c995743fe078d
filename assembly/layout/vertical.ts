// How characters stand in a vertical line: upright, sideways, or a few side by side in the room of one (JIS X 4051).
import { Char, isDigit } from "../base/ascii";
import { Orientation, Ranges, rangeValue } from "../base/ranges";
import { TRAIT_COMBINING, TRAIT_IGNORABLE, isEastAsian, isIdeograph } from "../base/unicode";
import { Form, codePointOf, formOf, shapeOf } from "../font/format";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { Placement, sizeOfText, withSize } from "../style/tokens";
import { Run, RunFlag, addGlyph, resumeRun } from "./display-list";
import { fill } from "./filling";
import { GlyphFlag, LineGlyph, glyphAt, indexOfGlyph, line } from "./line";
import { advanceOf } from "./pen";
import { canDraw } from "./shaping";

/** An ideograph's square reaches this many hundredths of an em above its baseline. */
const SQUARE_TOP_PERCENT: i32 = 88;
/** A number of up to this many digits, between other scripts' letters, is set across the line. */
const MOST_COMBINED_DIGITS: u32 = 2;
const MOST_COMBINED: u32 = 4;

function orientationOf(codePoint: u32): Orientation {
  if (codePoint < 0x80) return Orientation.Sideways;
  return isIdeograph(codePoint) ? Orientation.Upright : rangeValue(Ranges.Orientation, codePoint);
}

/** Where the group of combined glyphs that ends at `end` starts. */
function groupStart(end: u32): u32 {
  while (end > 0 && glyphAt(end - 1).flags & GlyphFlag.IsCombined)
    if (!(glyphAt(--end).flags & GlyphFlag.IsInCluster)) break;
  return end;
}

function standUpright(glyph: LineGlyph, flags: u32): void {
  const em = sizeOfText(glyph.textStyle) << SUBPIXEL_BITS;
  // One that is not square is centred, by a run of its own.
  const isSquare = abs((glyph.advance as i32) - em) < 1 << SUBPIXEL_BITS;
  const followsUpright = indexOfGlyph(glyph) > 0 && (glyphAt(indexOfGlyph(glyph) - 1).flags & GlyphFlag.IsUpright) != 0;
  if (!isSquare || !followsUpright) line.extraItemBytes += 2 * offsetof<Run>();
  glyph.advance = flags & GlyphFlag.IsInCluster ? 0 : (em as u16);
  glyph.flags |= (GlyphFlag.IsUpright | flags) as u16;
  fill.kerningClass = 0;
}

/** For digits that turn out to be part of something longer. */
function laySideways(start: u32, end: u32): void {
  for (let index = start; index < end; index++) {
    const glyph = glyphAt(index);
    glyph.flags &= ~(GlyphFlag.IsUpright | GlyphFlag.IsCombined | GlyphFlag.IsInCluster) as u16;
    glyph.advance = advanceOf(glyph.shape, glyph.textStyle) as u16;
    glyphAt(index + 1).x = glyph.end;
  }
}

/** Returns whether the glyph has been combined. */
function combine(index: u32, placement: u32): bool {
  const glyph = glyphAt(index);
  const start = groupStart(index);
  const wasAsked = (fill.breaking & Placement.Combined) != 0;
  const isAsked = (placement & Placement.Combined) != 0;
  if (glyph.shape == Char.Space || (!isAsked && glyph.shape >= 0x80)) return false;
  const most = isAsked ? MOST_COMBINED : MOST_COMBINED_DIGITS;
  const joins = start != index && isAsked == wasAsked && most > index - start;
  const isNumber = isDigit(glyph.shape) && (joins || index == 0 || isEastAsian(codePointOf(glyphAt(index - 1).shape)));
  if (isAsked || isNumber) standUpright(glyph, GlyphFlag.IsCombined | (joins ? GlyphFlag.IsInCluster : 0));
  else if (!wasAsked) laySideways(start, index);
  return isAsked || isNumber;
}

/** For a glyph that has just been put. A mark stands as its letter does. */
export function orientGlyph(index: u32, traits: u32, placement: u32): void {
  const glyph = glyphAt(index);
  if (traits & (TRAIT_COMBINING | TRAIT_IGNORABLE)) {
    if (index > 0) glyph.flags |= glyphAt(index - 1).flags & (GlyphFlag.IsUpright as u16);
    return;
  }
  if (placement & Placement.Sideways || formOf(glyph.shape) != Form.Plain || combine(index, placement)) return;
  const orientation = orientationOf(glyph.shape);
  const form = shapeOf(glyph.shape, Form.Vertical);
  const hasForm = orientation >= Orientation.FormOrSideways && glyph.shape <= 0xffff && canDraw(glyph, form);
  const isUpright =
    orientation == Orientation.Upright ||
    orientation == Orientation.FormOrUpright ||
    (placement & Placement.Upright) != 0;
  if (hasForm) glyph.shape = form;
  if (hasForm) glyph.advance = advanceOf(form, glyph.textStyle) as u16;
  if (hasForm || isUpright) standUpright(glyph, 0);
}

/** `acrossPx` is from the side of the square that lies below the line's baseline. */
export function addUprightGlyph(shape: u32, textStyle: u32, x: i32, baselinePx: i32, acrossPx: i32, flags: u32): void {
  const sizePx = sizeOfText(textStyle);
  const topPx = (sizePx * SQUARE_TOP_PERCENT + 50) / 100;
  resumeRun(textStyle, baselinePx + sizePx - topPx - acrossPx, RunFlag.IsUpright | flags);
  addGlyph(shape, toPx(x) + topPx);
}

/** They are made smaller if they are wider than the line has room for. */
function addCombined(start: u32, end: u32, baselinePx: i32): void {
  const first = glyphAt(start);
  const sizePx = sizeOfText(first.textStyle);
  let width = 1;
  for (let index = start; index < end; index++) width += advanceOf(glyphAt(index).shape, first.textStyle);
  const fittedPx = min(sizePx, (((sizePx * sizePx * 5) / 4) << SUBPIXEL_BITS) / width);
  const textStyle = withSize(first.textStyle, fittedPx, 0);
  const inset = (sizePx - fittedPx) << (SUBPIXEL_BITS - 1);
  let across = (sizePx << (SUBPIXEL_BITS - 1)) - (width * fittedPx) / (2 * sizePx);
  for (let index = start; index < end; index++) {
    addUprightGlyph(glyphAt(index).shape, textStyle, first.x + inset, baselinePx, toPx(across), 0);
    across += advanceOf(glyphAt(index).shape, textStyle);
  }
}

/** Adds the upright glyph at `index`, with any that are combined with it. Returns where those end. */
export function addUpright(index: u32, limit: u32, baselinePx: i32): u32 {
  const glyph = glyphAt(index);
  let end = index + 1;
  if (glyph.flags & GlyphFlag.IsCombined) {
    while (end < limit && glyphAt(end).flags & GlyphFlag.IsInCluster) end++;
    addCombined(index, end, baselinePx);
  } else if (!(glyph.flags & GlyphFlag.Unwritten)) {
    // A mark is drawn from the end of its letter's square.
    const em = sizeOfText(glyph.textStyle) << SUBPIXEL_BITS;
    const across = glyph.advance == 0 ? em : (em - advanceOf(glyph.shape, glyph.textStyle)) / 2;
    addUprightGlyph(
      glyph.shape,
      glyph.textStyle,
      glyph.advance == 0 ? glyph.x - em : glyph.x,
      baselinePx,
      toPx(across),
      0,
    );
  }
  return end;
}
