// Puts the boxes on top of the stack together, much as TeX does. `emPx` is the size of the text round them.
import { toPx } from "../../font/metrics";
import { CellFlag, Enclosure, StretchyMark } from "../../style/math/program";
import { withSize } from "../../style/tokens";
import { advanceOf } from "../pen";
import { IS_MARK, MathBox, addMathRule, boxBelow, flagBox, mergeBoxes, moveBoxAt, widenTo } from "./boxes";
import {
  addMathGlyph,
  addRootSign,
  addStretchyMark,
  addTallFence,
  axisOf,
  fenceWidth,
  markHeight,
  ruleOf,
} from "./glyphs";

const MOST_COLUMNS: u32 = 24;

export function setFraction(emPx: i32, hasRule: bool, isDisplay: bool): void {
  const upper = boxBelow(1);
  const lower = boxBelow(0);
  const rulePx = ruleOf(emPx);
  const ruleTopPx = -axisOf(emPx) - rulePx / 2;
  const gapPx = max(emPx / (isDisplay ? 6 : 10), 2);
  const widthPx = max<i32>(upper.width, lower.width) + 2 * (emPx / 6);
  moveBoxAt(1, (widthPx - upper.width) / 2, min(-(emPx * (isDisplay ? 11 : 7)) / 16, ruleTopPx - gapPx - upper.below));
  moveBoxAt(
    0,
    (widthPx - lower.width) / 2,
    max((emPx * (isDisplay ? 11 : 6)) / 16, ruleTopPx + rulePx + gapPx + lower.above),
  );
  mergeBoxes(2, widthPx);
  if (hasRule) addMathRule(emPx / 12, ruleTopPx, widthPx - 2 * (emPx / 12), rulePx);
}

export function setRoot(emPx: i32): void {
  const base = boxBelow(1);
  const index = boxBelow(0);
  const topPx = -max(base.above, (emPx * 2) / 3) - emPx / 7 - ruleOf(emPx);
  const bottomPx = max(base.below, emPx / 12) + 1;
  const signPx = emPx / 2 + min((bottomPx - topPx) / 10, emPx / 2);
  const leftPx = max(index.width - signPx / 2, 0) + 1;
  const widthPx = base.width + emPx / 6;
  moveBoxAt(1, leftPx + signPx + emPx / 12, 0);
  moveBoxAt(0, 0, bottomPx - min((bottomPx - topPx) / 2, (emPx * 2) / 3) - 2 - index.below);
  mergeBoxes(2, leftPx + signPx + widthPx + 1);
  addRootSign(emPx, leftPx, signPx, widthPx, topPx, bottomPx);
}

export function setScripts(emPx: i32, comeFirst: bool): void {
  const base = boxBelow(2);
  const lower = boxBelow(1);
  const upper = boxBelow(0);
  const upPx = max(max((emPx * 3) / 8, base.above - (emPx * 2) / 5), upper.below + emPx / 8);
  let downPx = max(max(emPx / 5, base.below - emPx / 10), lower.above - (emPx * 2) / 5);
  if (!upper.isEmpty) downPx = max(downPx, lower.above + upper.below + emPx / 7 - upPx);
  const slantPx = emPx / 16;
  const widthPx = max<i32>(lower.width, upper.isEmpty ? 0 : upper.width + slantPx);
  if (comeFirst) moveBoxAt(2, widthPx, 0);
  moveBoxAt(1, comeFirst ? widthPx - lower.width : base.width, downPx);
  moveBoxAt(0, comeFirst ? widthPx - upper.width : base.width + slantPx, -upPx);
  mergeBoxes(3, base.width + widthPx + slantPx);
}

function markOf(box: MathBox): StretchyMark {
  return box.flags & IS_MARK ? box.flags - IS_MARK : StretchyMark.None;
}

export function setLimits(emPx: i32): void {
  const base = boxBelow(2);
  const lower = boxBelow(1);
  const upper = boxBelow(0);
  const lowerMark = markOf(lower);
  const upperMark = markOf(upper);
  const gapPx = emPx / 10 + 1;
  const topPx = -base.above - gapPx;
  const bottomPx = base.below + gapPx;
  const markPx = max<i32>(base.width, emPx / 2);
  const widthPx = max<i32>(max<i32>(lowerMark | upperMark ? markPx : base.width, lower.width), upper.width);
  moveBoxAt(2, (widthPx - base.width) / 2, 0);
  moveBoxAt(1, (widthPx - lower.width) / 2, bottomPx + lower.ascent);
  moveBoxAt(0, (widthPx - upper.width) / 2, topPx - upper.descent);
  mergeBoxes(3, widthPx);
  if (lowerMark != 0) addStretchyMark(lowerMark, emPx, (widthPx - markPx) / 2, bottomPx, markPx);
  if (upperMark != 0)
    addStretchyMark(upperMark, emPx, (widthPx - markPx) / 2, topPx - markHeight(upperMark, emPx), markPx);
}

/** Round what is no taller than a line with scripts, the font's own brackets will do. */
export function setFence(emPx: i32, opener: u32, closer: u32): void {
  const box = boxBelow(0);
  const innerPx: i32 = box.width;
  const heightPx = 2 * max(box.above - axisOf(emPx), box.below + axisOf(emPx)) + emPx / 8;
  if (heightPx * 2 > emPx * 3 + emPx / 4) {
    const leftPx = fenceWidth(opener, emPx, heightPx);
    moveBoxAt(0, leftPx, 0);
    addTallFence(opener, emPx, 0, heightPx);
    addTallFence(closer, emPx, leftPx + innerPx, heightPx);
    return widenTo(box, leftPx + innerPx + fenceWidth(closer, emPx, heightPx));
  }
  const leftPx = opener != 0 ? toPx(advanceOf(opener, withSize(0, emPx, 0))) : 0;
  moveBoxAt(0, leftPx, 0);
  if (opener != 0) addMathGlyph(opener, 0, emPx, 0);
  widenTo(box, leftPx + innerPx + (closer != 0 ? addMathGlyph(closer, 0, emPx, leftPx + innerPx) : 0));
}

export function setEnclosure(emPx: i32, sides: Enclosure): void {
  const box = boxBelow(0);
  const rulePx = ruleOf(emPx);
  const gapPx = emPx / 6 + rulePx;
  const topPx = -box.above - gapPx;
  const heightPx = box.below + gapPx - topPx;
  const widthPx = box.width + 2 * gapPx;
  moveBoxAt(0, gapPx, 0);
  widenTo(box, widthPx);
  if (sides & Enclosure.Top) addMathRule(0, topPx, widthPx, rulePx);
  if (sides & Enclosure.Bottom) addMathRule(0, topPx + heightPx - rulePx, widthPx, rulePx);
  if (sides & Enclosure.Left) addMathRule(0, topPx, rulePx, heightPx);
  if (sides & Enclosure.Right) addMathRule(widthPx - rulePx, topPx, rulePx, heightPx);
  if (sides & Enclosure.Strike) addMathRule(0, topPx + heightPx / 2, widthPx, rulePx);
}

/** Where the row ends whose first cell is so far down the stack: -1 for the last. */
function rowEnd(first: i32): i32 {
  while (--first >= 0 && !(boxBelow(first).flags & CellFlag.StartsRow));
  return first;
}

/** Returns its width. A column that is aligned left stands close after one that is aligned right, as in a set of equations. */
function placeCells(emPx: i32, first: i32, widths: usize, baselinePx: i32): i32 {
  let leftPx = emPx / 6;
  for (let cell = first, end = rowEnd(first), previous = 0; cell > end; cell--) {
    const align: i32 = boxBelow(cell).flags & CellFlag.Align;
    const widthPx: i32 = load<i16>(widths + (first - cell) * 2);
    if (cell < first) leftPx += previous == 2 && align == 0 ? emPx / 4 : (emPx * 4) / 5;
    moveBoxAt(cell, leftPx + ((widthPx - boxBelow(cell).width) * align) / 2, baselinePx);
    leftPx += widthPx;
    previous = align;
  }
  return leftPx + emPx / 6;
}

/** Returns false if it has too many columns. */
export function setTable(emPx: i32, count: i32): bool {
  const widths = localBuffer(MOST_COLUMNS * 2);
  let widthPx = 0;
  let yPx = 0;
  memory.fill(widths, 0, MOST_COLUMNS * 2);
  for (let cell = count - 1, column: u32 = 0; cell >= 0; cell--, column++) {
    if (boxBelow(cell).flags & CellFlag.StartsRow) column = 0;
    if (column == MOST_COLUMNS) return false;
    store<i16>(widths + column * 2, max(load<i16>(widths + column * 2), boxBelow(cell).width));
  }
  for (let first = count - 1; first >= 0; first = rowEnd(first)) {
    let abovePx = (emPx * 3) / 4;
    let belowPx = emPx / 4;
    for (let cell = first, end = rowEnd(first); cell > end; cell--) {
      abovePx = max(abovePx, boxBelow(cell).above);
      belowPx = max(belowPx, boxBelow(cell).below);
    }
    widthPx = max(widthPx, placeCells(emPx, first, widths, yPx + abovePx));
    yPx = min(yPx + abovePx + belowPx + emPx / 4, i16.MAX_VALUE / 4);
  }
  flagBox(mergeBoxes(count, widthPx), 0);
  moveBoxAt(0, 0, -(yPx - emPx / 4) / 2 - axisOf(emPx));
  return true;
}
