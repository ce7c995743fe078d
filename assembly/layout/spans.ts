// Text with a role: list markers, drop capitals and ruby. Each is filled like any other, and put in its place when it ends.
import { SUBPIXEL_BITS } from "../font/metrics";
import { Align, Look, riseOfLook, sizeOfLook, withSize } from "../style/tokens";
import { column, sizePx } from "./column";
import { cursor } from "./cursor";
import { cellAt, line, moveCells } from "./line";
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

export function useCursorLook(): void {
  const look = cursor.look & ~line.deniedRoles;
  const dropPx = (INITIAL_LINES - 1) * lineHeightPx();
  if (look & Look.Initial) {
    // Only the regular face has capitals this large.
    usePen(
      look & ~(Look.Italic | Look.Bold | Look.SmallCaps),
      paragraphSizePx() + (dropPx * 10) / CAPITAL_TENTHS,
      -dropPx,
    );
  } else {
    usePen(
      look,
      cursor.look & Look.Initial ? paragraphSizePx() : min(sizePx(sizeOfLook(look)), LARGEST_TEXT_PX),
      sizePx(riseOfLook(look)),
    );
  }
}

/** Where the run of cells with that role that ends at `end` starts. */
function spanStart(end: u32, role: u32): u32 {
  while (end > 0 && cellAt(end - 1).look & role) end--;
  return end;
}

function hangMarker(): void {
  const hang = line.align == Align.Center ? 0 : min(line.width, line.hangPx << SUBPIXEL_BITS);
  moveCells(0, line.cellCount, -hang);
  line.width -= hang;
  line.leadCount = line.cellCount;
}

/** The narrower of the two is centred on the wider. */
function raiseRuby(): void {
  const textStart = spanStart(line.cellCount, Look.RubyText);
  const baseStart = spanStart(textStart, Look.RubyBase);
  const x = cellAt(baseStart).x;
  const baseWidth = cellAt(textStart).x - x;
  const textWidth = line.width - x - baseWidth;
  const width = max(baseWidth, textWidth);
  const risePx = baseStart < textStart ? sizeOfLook(cellAt(baseStart).look) + 1 : paragraphSizePx();
  moveCells(baseStart, textStart, (width - baseWidth) / 2);
  moveCells(textStart, line.cellCount, (width - textWidth) / 2 - baseWidth);
  for (let index = textStart; index < line.cellCount; index++) {
    cellAt(index).look = withSize(cellAt(index).look, sizeOfLook(cellAt(index).look), risePx);
  }
  line.width = x + width;
}

/** Works on `line.cellCount` and `line.width`. */
export function endSpan(role: u32): void {
  if (line.cellCount == 0 || !(cellAt(line.cellCount - 1).look & role)) return;
  if (role & Look.Marker) {
    hangMarker();
  } else if (role & Look.Initial) {
    line.initialWidth = line.width += column.emPx << (SUBPIXEL_BITS - 3);
    line.leadCount = line.cellCount;
  } else if (role & Look.RubyText) {
    raiseRuby();
  }
}
