// Text with a role: list markers, drop capitals and ruby. Each is filled like any other, and put in its place when it ends.
import { MAX_SIZE_PX } from "../font/format";
import { SUBPIXEL_BITS } from "../font/metrics";
import { Pack, packs } from "../font/packs";
import { Align, PICTURE_TEXT, TextStyle, UNDRAWN, riseOfText, sizeOfText, withSize } from "../style/tokens";
import { column, sizePx } from "./column";
import { BreakKind, cursor } from "./cursor";
import { LineGlyph, glyphAt, line, moveGlyphs } from "./line";
import { largestTextPx, usePen } from "./pen";
import { settings } from "./settings";

/** A pack has only its regular capitals this large, and none larger. */
const LARGEST_PACK_INITIAL_PX: i32 = 96;
/** The height of a capital, in tenths of its size. */
const CAPITAL_TENTHS: i32 = 7;

export function paragraphSizePx(): i32 {
  return min(sizePx(cursor.paragraph.size), largestTextPx());
}

export function lineHeightPx(): i32 {
  return ((paragraphSizePx() * cursor.paragraph.lineHeight * settings.spacingPercent) / 100 + 16) >> 5;
}

/** How far below the line's baseline its drop capital stands. */
export function initialDropPx(): i32 {
  return (line.initialLines - 1) * lineHeightPx();
}

export function riseOfGlyph(glyph: LineGlyph): i32 {
  return glyph.textStyle & TextStyle.Initial ? -initialDropPx() : riseOfText(glyph.textStyle);
}

function initialSizePx(): i32 {
  return paragraphSizePx() + (initialDropPx() * 10) / CAPITAL_TENTHS;
}

/** It takes fewer lines than it asks for if it would be too large to draw. */
function useInitialStyle(textStyle: u32): void {
  const isInPack = packs.body == Pack.FirstOnCard && (textStyle & TextStyle.Family) == 0;
  line.initialLines = max(riseOfText(textStyle), 2);
  while (line.initialLines > 2 && initialSizePx() > (isInPack ? LARGEST_PACK_INITIAL_PX : (MAX_SIZE_PX as i32)))
    line.initialLines--;
  const sizePx = min<i32>(initialSizePx(), MAX_SIZE_PX);
  usePen(isInPack ? textStyle & ~TextStyle.Font : textStyle, sizePx, 0, sizePx);
}

function withFirstLine(textStyle: u32): u32 {
  const added = cursor.firstLineStyle;
  if (added == 0 || line.breakKind != BreakKind.Paragraph || textStyle & TextStyle.Role || textStyle == UNDRAWN)
    return textStyle;
  const takesSize = sizeOfText(added) != 0 && sizeOfText(textStyle) == cursor.paragraph.size;
  return takesSize ? (textStyle & ~TextStyle.Size) | added : textStyle | (added & ~TextStyle.Size);
}

export function useCursorStyle(): void {
  const own = cursor.textStyle == PICTURE_TEXT ? withSize(0, cursor.paragraph.size, 0) : cursor.textStyle;
  const textStyle = withFirstLine(own & ~line.deniedRoles);
  if (textStyle & TextStyle.Initial) useInitialStyle(textStyle);
  else if (cursor.textStyle & TextStyle.Initial) usePen(textStyle, paragraphSizePx(), 0, column.emPx);
  else
    usePen(
      textStyle,
      min(sizePx(sizeOfText(textStyle)), largestTextPx()),
      sizePx(riseOfText(textStyle)),
      settings.sizePx,
    );
}

/** Where the run of glyphs with that role that ends at `end` starts. */
function spanStart(end: u32, role: u32): u32 {
  while (end > 0 && glyphAt(end - 1).textStyle & role) end--;
  return end;
}

function hangMarker(): void {
  const hang = line.align == Align.Center ? 0 : min(line.width, line.hangPx << SUBPIXEL_BITS);
  moveGlyphs(0, line.glyphCount, -hang);
  line.width -= hang;
  line.leadCount = line.glyphCount;
}

/** The narrower of the two is centred on the wider. */
function raiseRuby(): void {
  const textStart = spanStart(line.glyphCount, TextStyle.RubyText);
  const baseStart = spanStart(textStart, TextStyle.RubyBase);
  const x = glyphAt(baseStart).x;
  const baseWidth = glyphAt(textStart).x - x;
  const textWidth = line.width - x - baseWidth;
  const width = max(baseWidth, textWidth);
  const risePx = baseStart < textStart ? sizeOfText(glyphAt(baseStart).textStyle) + 1 : paragraphSizePx();
  moveGlyphs(baseStart, textStart, (width - baseWidth) / 2);
  moveGlyphs(textStart, line.glyphCount, (width - textWidth) / 2 - baseWidth);
  for (let index = textStart; index < line.glyphCount; index++) {
    glyphAt(index).textStyle = withSize(glyphAt(index).textStyle, sizeOfText(glyphAt(index).textStyle), risePx);
  }
  line.width = x + width;
}

/** Works on `line.glyphCount` and `line.width`. */
export function endSpan(role: u32): void {
  if (line.glyphCount == 0 || !(glyphAt(line.glyphCount - 1).textStyle & role)) return;
  if (role & TextStyle.Marker) {
    hangMarker();
  } else if (role & TextStyle.Initial) {
    line.initialWidth = line.width += column.emPx << (SUBPIXEL_BITS - 3);
    line.leadCount = line.glyphCount;
  } else if (role & TextStyle.RubyText) {
    raiseRuby();
  }
}
