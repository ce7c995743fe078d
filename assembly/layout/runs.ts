// Adds an arranged line to the display list: runs of glyphs, their accents, and the lines drawn through them.
import { TRAIT_COMBINING } from "../base/unicode";
import { chooseGlyph, metricsOf } from "../font/fallback";
import { FONT_UNITS_PER_EM, Form, GlyphMetrics, INK_STEP_UNITS, formOf } from "../font/format";
import { SUBPIXEL_BITS, scaleFor, toPx, toSubpixels } from "../font/metrics";
import { TextStyle, isBookFamily, sizeOfText, withSize } from "../style/tokens";
import { Box, Run, RunFlag, Shade, addBox, addGlyph, addOutline, beginRun, resumeRun } from "./display-list";
import { GlyphFlag, LineGlyph, glyphAt, line } from "./line";
import { noteLinks } from "./links";
import { advanceOf } from "./pen";
import { setPictureText } from "./picture-text";
import { setPicture } from "./pictures";
import { noteShading, shading } from "./shading";
import { noteBookFont, noteMissingGlyphs } from "./shortfalls";
import { riseOfGlyph } from "./spans";
import { addUpright, addUprightGlyph } from "./vertical";
import { mapLine, mapRun } from "./viewport";
import { addShapedWords } from "./words";

/** An accent's letter: the middle of its ink in subpixels, and its top and bottom with the accents so far, in steps of ink. */
@unmanaged
class Base {
  centre: i32;
  top: i32;
  bottom: i32;
}

const DECORATIONS: u32 =
  TextStyle.Underline | TextStyle.Strike | TextStyle.Overline | TextStyle.Shaded | TextStyle.Framed;
/** In steps of ink: an accent wholly above or below these is kept clear of its letter. */
const ABOVE_FROM: i32 = 20;
const BELOW_FROM: i32 = 3;
const ACCENT_GAP: i32 = 3;
const DOT: u32 = 0x2022;
const SESAME: u32 = 0xfe45;

const base = changetype<Base>(memory.data(offsetof<Base>()));


@inline
function isPlacedAccent(glyph: LineGlyph): bool {
  return (
    (glyph.flags & (TRAIT_COMBINING | GlyphFlag.IsShaped | GlyphFlag.IsUpright)) == TRAIT_COMBINING &&
    glyph.advance == 0
  );
}


@inline
function isSpecial(glyph: LineGlyph): bool {
  return (glyph.flags & (GlyphFlag.IsShaped | GlyphFlag.IsUpright)) != 0 || isPlacedAccent(glyph);
}


@inline
export function startsRun(glyph: LineGlyph, previous: LineGlyph): bool {
  return (
    glyph.textStyle != previous.textStyle ||
    ((glyph.flags | previous.flags) & GlyphFlag.IsPicture) != 0 ||
    (line.isReordered && glyph.level != previous.level)
  );
}

/** At most how much of the display list a run takes, besides its glyphs. */
export function runBytes(textStyle: u32): u32 {
  const boxCount = popcnt(textStyle & (DECORATIONS | TextStyle.Link)) + (textStyle & TextStyle.Framed ? 3 : 0);
  return offsetof<Run>() + boxCount * offsetof<Box>();
}

/** An accent may need a run of its own, and another for what follows it. */
export const ACCENT_BYTES: u32 = 2 * offsetof<Run>();

function inkOf(glyph: LineGlyph): GlyphMetrics {
  return metricsOf(chooseGlyph(glyph.shape, glyph.textStyle));
}

function centreOf(ink: GlyphMetrics, glyph: LineGlyph): i32 {
  return toSubpixels(ink.centre, scaleFor(min<i32>(sizeOfText(glyph.textStyle), ink.largestPx)));
}

/** The hidden first letter of a ligature borrows the ink of the last. */
function takeBase(index: u32): void {
  const isHidden = formOf(glyphAt(index).shape) == Form.Hidden;
  if (isHidden)
    while (
      index + 1 < line.glyphCount &&
      (formOf(glyphAt(index).shape) == Form.Hidden || isPlacedAccent(glyphAt(index)))
    )
      index++;
  const glyph = glyphAt(index);
  const ink = inkOf(glyph);
  base.centre = glyph.x + centreOf(ink, glyph) + (isHidden && glyph.level & 1 ? glyph.advance / 4 : 0);
  base.top = ink.top;
  base.bottom = ink.bottom;
}

/** Centres an accent on its letter, and returns how many pixels it must rise to clear it. */
function placeAccent(index: u32): i32 {
  const glyph = glyphAt(index);
  if (!isPlacedAccent(glyphAt(index - 1))) takeBase(index - 1);
  const ink = inkOf(glyph);
  let rise = 0;
  if (ink.bottom >= ABOVE_FROM) rise = max(base.top + ACCENT_GAP - ink.bottom, 0);
  else if (ink.top <= BELOW_FROM) rise = min(base.bottom - ACCENT_GAP - ink.top, 0);
  base.top = max(base.top, ink.top + rise);
  base.bottom = min(base.bottom, ink.bottom + rise);
  glyph.x = base.centre - centreOf(ink, glyph);
  // However many are piled up, they stay near their line.
  return (max(-20, min(rise, 24)) * INK_STEP_UNITS * sizeOfText(glyph.textStyle)) / FONT_UNITS_PER_EM;
}

function decorate(start: u32, end: u32, baselinePx: i32): void {
  const textStyle = glyphAt(start).textStyle;
  const sizePx = sizeOfText(textStyle);
  const thicknessPx = max(sizePx / 18, 1);
  const shade = textStyle & TextStyle.Grey ? Shade.DarkGrey : Shade.Black;
  let left = i32.MAX_VALUE;
  let right = 0;
  for (; start < end; start++) {
    left = min(left, glyphAt(start).x);
    right = max(right, glyphAt(start).end);
  }
  const leftPx = left >> SUBPIXEL_BITS;
  const widthPx = toPx(right) - leftPx;
  if (textStyle & TextStyle.Underline) addBox(leftPx, baselinePx + sizePx / 7, widthPx, thicknessPx, shade);
  if (textStyle & TextStyle.Strike) addBox(leftPx, baselinePx - (sizePx * 3) / 10, widthPx, thicknessPx, shade);
  if (textStyle & TextStyle.Overline) addBox(leftPx, baselinePx - (sizePx * 7) / 8, widthPx, thicknessPx, shade);
  if (textStyle & TextStyle.Framed) addOutline(leftPx - 3, baselinePx - sizePx + 1, widthPx + 6, (sizePx * 11) / 8 - 2);
  if (textStyle & TextStyle.Shaded)
    addBox(leftPx, baselinePx - (sizePx * 7) / 8, widthPx, (sizePx * 9) / 8, Shade.Pale);
}

/** An empty run starts the line for any text that follows. */
function addPictureRun(index: u32, baselinePx: i32, breakKind: u32): void {
  const isAmongText = line.glyphCount > 1 || (glyphAt(index).flags & GlyphFlag.IsFormula) != 0;
  if (breakKind != 0 && isAmongText) beginRun(0, baselinePx, breakKind);
  setPicture(glyphAt(index), baselinePx);
  setPictureText(glyphAt(index).tokenEnd, baselinePx, isAmongText ? 0 : breakKind);
  if (glyphAt(index).textStyle & TextStyle.Link) noteLinks(index, index + 1);
}

/** Returns where it stopped: at `end`, or at a glyph that has to be placed in some other way. */
function addLevelGlyphs(index: u32, end: u32): u32 {
  for (; index < end && !isSpecial(glyphAt(index)); index++)
    if (!(glyphAt(index).flags & GlyphFlag.Unwritten)) addGlyph(glyphAt(index).shape, toPx(glyphAt(index).x));
  return index;
}

/** Returns the glyph after those that it has added. */
function addSpecial(index: u32, end: u32, baselinePx: i32): u32 {
  const glyph = glyphAt(index);
  if (glyph.flags & GlyphFlag.IsShaped) return addShapedWords(index, end, baselinePx);
  if (glyph.flags & GlyphFlag.IsUpright) return addUpright(index, end, baselinePx);
  if (glyph.flags & GlyphFlag.Unwritten) return index + 1;
  resumeRun(glyph.textStyle, baselinePx - (index > 0 ? placeAccent(index) : 0));
  addGlyph(glyph.shape, toPx(glyph.x));
  return index + 1;
}

/** The marks stand where ruby would, at half the size. */
function addEmphasis(start: u32, end: u32, baselinePx: i32): void {
  const sizePx = sizeOfText(glyphAt(start).textStyle);
  const textStyle = withSize(glyphAt(start).textStyle & TextStyle.Grey, sizePx / 2, 0);
  for (let index = start; index < end; index++) {
    const glyph = glyphAt(index);
    if (!(glyph.flags & (GlyphFlag.HasDot | GlyphFlag.HasSesame))) continue;
    const shape = glyph.flags & GlyphFlag.HasSesame ? SESAME : DOT;
    const width = advanceOf(shape, textStyle);
    const middle = glyph.x + glyph.advance / 2;
    const square = (sizePx / 2) << SUBPIXEL_BITS;
    if (line.isVertical) {
      addUprightGlyph(
        shape,
        textStyle,
        middle - square / 2,
        baselinePx - sizePx + 2,
        toPx(square - width) / 2,
        RunFlag.IsOnlyInk,
      );
    } else {
      resumeRun(textStyle, baselinePx - sizePx + 2, RunFlag.IsOnlyInk);
      addGlyph(shape, toPx(middle - width / 2));
    }
  }
}

function addRun(start: u32, end: u32, baselinePx: i32, breakKind: u32): void {
  const textStyle = glyphAt(start).textStyle;
  mapRun(start, end, baselinePx);
  if (glyphAt(start).flags & GlyphFlag.IsPicture) return addPictureRun(start, baselinePx, breakKind);
  baselinePx -= riseOfGlyph(glyphAt(start));
  beginRun(textStyle, baselinePx, breakKind);
  for (let index = addLevelGlyphs(start, end); index < end; index = addLevelGlyphs(index, end)) {
    index = addSpecial(index, end, baselinePx);
    if (index < end && !isSpecial(glyphAt(index))) resumeRun(textStyle, baselinePx);
  }
  if (line.hasEmphasis) addEmphasis(start, end, baselinePx);
  if (isBookFamily(textStyle)) noteBookFont(textStyle);
  if (textStyle & DECORATIONS) decorate(start, end, baselinePx);
  if (textStyle & TextStyle.Link) noteLinks(start, end);
  if (shading.isWatching) noteShading(start, end, baselinePx);
}

export function addRuns(baselinePx: i32): void {
  mapLine(line.breakKind, line.isVertical, line.isReordered);
  for (let start: u32 = 0, end = start; start < line.glyphCount; start = end) {
    for (end = start + 1; end < line.glyphCount && !startsRun(glyphAt(end), glyphAt(start));) end++;
    addRun(start, end, baselinePx, start == 0 ? line.breakKind : 0);
  }
  if (line.mayLackGlyphs) noteMissingGlyphs();
}
