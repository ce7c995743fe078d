// The line being set: its characters, and the room it has.
import { Char } from "../base/ascii";
import { clear, elementAt } from "../base/record";
import { SUBPIXEL_BITS } from "../font/metrics";
import { LINE_CELLS } from "../memory";
import { Align } from "../style/tokens";
import { Joint, cursor } from "./cursor";
import { beginRun, addGlyph } from "./display-list";
import { pen } from "./pen";
import { SIDE_MARGIN_PX, lengthPx, settings, textWidthPx } from "./settings";

/** Justification makes a space at most this many times its own width. A looser line is left ragged. */
const MOST_STRETCH: i32 = 8;


@unmanaged
export class Cell {
  codePoint: u32;
  /** From the line's start, before justification. */
  x: u16;
  strike: u8;
  risePx: i8;
}


@unmanaged
export class Line {
  joint: Joint;
  align: Align;
  /** ParagraphFlag. */
  flags: u32;
  spaceBeforePx: i32;
  leftPx: i32;
  /** The room it has and the room it takes, in subpixels. */
  room: i32;
  width: i32;
  cellCount: u32;
  /** The first contents entry that starts on it, or NONE. */
  section: u32;
  isRule: bool;
  isWrapped: bool;
}

export const line = changetype<Line>(memory.data(offsetof<Line>()));


@inline
export function cellAt(index: u32): Cell {
  return elementAt<Cell>(LINE_CELLS, index);
}


@inline
export function putCell(index: u32, codePoint: u32, x: i32): void {
  const cell = cellAt(index);
  cell.codePoint = codePoint;
  cell.x = max(x, 0) as u16;
  cell.strike = pen.strike as u8;
  cell.risePx = pen.risePx as i8;
}

export function beginLine(): void {
  clear(line);
  line.joint = cursor.joint;
}

/** Takes the line's margins from the cursor's paragraph. However deep they go, text keeps over half the page. */
export function takeParagraph(): void {
  const paragraph = cursor.paragraph;
  const widthPx = textWidthPx();
  const mostInsetPx = (widthPx * 2) / 5;
  const indentPx = line.joint == Joint.Paragraph ? lengthPx(paragraph.indent) : 0;
  const leftPx = max(0, min(lengthPx(paragraph.left) + indentPx, mostInsetPx));
  const rightPx = min(lengthPx(paragraph.right), min(mostInsetPx / 2, mostInsetPx - leftPx));
  line.leftPx = SIDE_MARGIN_PX + leftPx;
  line.room = (widthPx - leftPx - rightPx) << SUBPIXEL_BITS;
  line.align = paragraph.align;
  line.flags = paragraph.flags;
  if (line.joint == Joint.Paragraph) line.spaceBeforePx = lengthPx(paragraph.spaceBefore);
}

export function isJustified(): bool {
  return line.align == Align.Body && settings.isJustified;
}

function countSpaces(): i32 {
  let count = 0;
  for (let index: u32 = 0; index < line.cellCount; index++) count += i32(cellAt(index).codePoint == Char.Space);
  return count;
}

function alignmentOffset(slack: i32): i32 {
  return line.align == Align.Center ? slack / 2 : line.align == Align.Right ? slack : 0;
}

/** Adds the line to the display list. */
export function setLine(baselinePx: i32): void {
  const slack = line.room - line.width;
  const spaceCount = countSpaces();
  const mostSlack = spaceCount * (MOST_STRETCH - 1) * (settings.sizePx << (SUBPIXEL_BITS - 2));
  const isSpread = isJustified() && spaceCount > 0 && (slack < 0 || (line.isWrapped && slack <= mostSlack));
  const start = (line.leftPx << SUBPIXEL_BITS) + alignmentOffset(max(slack, 0)) + (1 << (SUBPIXEL_BITS - 1));
  let spacesPassed = 0;
  let shift = start;
  for (let index: u32 = 0; index < line.cellCount; index++) {
    const cell = cellAt(index);
    if (index == 0 || startsRun(index)) beginRun(cell.strike, baselinePx - cell.risePx, index == 0 ? line.joint : 0);
    addGlyph(cell.codePoint, (shift + cell.x) >> SUBPIXEL_BITS);
    if (isSpread && cell.codePoint == Char.Space) shift = start + (slack * ++spacesPassed) / spaceCount;
  }
}

export function startsRun(index: u32): bool {
  return cellAt(index).strike != cellAt(index - 1).strike || cellAt(index).risePx != cellAt(index - 1).risePx;
}
