// Text with a role: list markers, drop capitals and ruby. Each is filled like any other, and put in its place when it ends.
import { SUBPIXEL_BITS } from "../font/metrics";
import { Align, TextStyle, riseOfText, sizeOfText, withSize } from "../style/tokens";
import { column, sizePx } from "./column";
import { cursor } from "./cursor";
import { glyphAt, line, moveGlyphs } from "./line";
import { LARGEST_TEXT_PX, usePen } from "./pen";
import { settings } from "./settings";

/** A drop capital stands on the last of these. */
export const INITIAL_LINES: i32 = 2;
/** The height of a capital, in tenths of its size. */
const CAPITAL_TENTHS: i32 = 7;

export function paragraphSizePx(): i32 {
  return min(sizePx(cursor.paragraph.size), LARGEST_TEXT_PX);
}

export function lineHeightPx(): i32 {
  return ((paragraphSizePx() * cursor.paragraph.lineHeight * settings.spacingPercent) / 100 + 16) >> 5;
}

export function useCursorStyle(): void {
  const textStyle = cursor.textStyle & ~line.deniedRoles;
  const dropPx = (INITIAL_LINES - 1) * lineHeightPx();
  if (textStyle & TextStyle.Initial) {
    // Only the regular face has capitals this large.
    usePen(
      textStyle & ~(TextStyle.Italic | TextStyle.Bold | TextStyle.SmallCaps),
      paragraphSizePx() + (dropPx * 10) / CAPITAL_TENTHS,
      -dropPx,
    );
  } else {
    usePen(
      textStyle,
      cursor.textStyle & TextStyle.Initial ? paragraphSizePx() : min(sizePx(sizeOfText(textStyle)), LARGEST_TEXT_PX),
      sizePx(riseOfText(textStyle)),
    );
  }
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
