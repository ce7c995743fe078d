// Reads up to a line's first character, and works out the room that it has.
import { byteAt } from "../base/ascii";
import { NONE } from "../base/record";
import { SUBPIXEL_BITS } from "../font/metrics";
import { PictureFormat } from "../image/picture";
import { FIRST_TEXT_BYTE, Op, ParagraphFlag, PictureToken, TextStyle } from "../style/tokens";
import { beginBidi } from "./bidi";
import { column, edgePx, lengthPx } from "./column";
import { BreakKind, cursor, enterLabel, passOp, peekToken } from "./cursor";
import { beginLine, line } from "./line";
import { pageArea } from "./page-area";

export const enum LineResult {
  Set,
  /** The tokens that would settle it have not been written yet. */
  NeedsInput,
  /** The chapter, or the cell, has no more. */
  End,
  /** The cursor is at a table's row. */
  Row,
}

export function takeOp(at: usize): void {
  if (byteAt(at) == Op.Label && !column.isCell) enterLabel();
  else passOp(at);
  line.opsEnd = cursor.tokenOffset;
  if (byteAt(at) != Op.Section || line.section != NONE) return;
  line.section = cursor.section;
  line.sectionOffset = cursor.tokenOffset;
}

/** A second break makes an empty line. */
function findStart(): LineResult {
  let hasBroken = false;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const op = byteAt(at);
    if (op >= FIRST_TEXT_BYTE || op == Op.Gap || op == Op.Picture || (op == Op.Break && hasBroken))
      return LineResult.Set;
    if (op == Op.End || (column.isCell && op >= Op.Row && op <= Op.Cell)) return LineResult.End;
    if (op == Op.Row) return LineResult.Row;
    takeOp(at);
    if (op == Op.Break) hasBroken = true;
    if (op == Op.Break || op == Op.Paragraph) line.breakKind = op == Op.Break ? BreakKind.Break : BreakKind.Paragraph;
    if (op != Op.Rule) continue;
    line.isRule = true;
    line.ruleStyle = byteAt(at + 1);
    return LineResult.Set;
  }
  return LineResult.NeedsInput;
}

function placeTop(clears: bool): void {
  const flags = line.breakKind == BreakKind.Paragraph ? cursor.paragraph.flags : 0;
  const hasSpace =
    line.breakKind == BreakKind.Paragraph && (!column.isAtTop || (flags & ParagraphFlag.StartsPage) != 0);
  line.topPx = column.yPx + (hasSpace ? lengthPx(cursor.paragraph.spaceBefore) : 0);
  if (clears || flags & ParagraphFlag.Clears) line.topPx = max(line.topPx, column.floatBottomPx);
}

function startsWithPicture(): bool {
  const at = peekToken();
  return byteAt(at) == Op.Picture && changetype<PictureToken>(at + 1).picture.format != PictureFormat.Formula;
}

function placeSides(): void {
  const hasInitial = (cursor.textStyle & ~line.deniedRoles & TextStyle.Initial) != 0 && !line.isRule;
  const indentPx =
    line.breakKind == BreakKind.Paragraph && !hasInitial && !line.isRule && !startsWithPicture()
      ? edgePx((cursor.paragraph.indent as i32) * 8)
      : max((cursor.runOverPx as i32) - 1, 0);
  line.indentPx = indentPx;
  const isBesideFloat = line.topPx < column.floatBottomPx;
  const floatLeftPx = isBesideFloat ? column.floatLeftPx : 0;
  const floatRightPx = isBesideFloat ? column.floatRightPx : 0;
  let leftPx = max(max(edgePx(cursor.insets.left), floatLeftPx) + (line.isRightToLeft ? 0 : indentPx), floatLeftPx);
  let rightPx = max(max(edgePx(cursor.insets.right), floatRightPx) + (line.isRightToLeft ? indentPx : 0), floatRightPx);
  // Whatever a float and the margins add up to, there is room for a character or two.
  const sparePx = max(column.widthPx - 2 * column.emPx, 0);
  leftPx = min(leftPx, sparePx);
  rightPx = min(rightPx, sparePx - leftPx);
  line.leftPx = column.leftPx + leftPx;
  line.room = (column.widthPx - leftPx - rightPx) << SUBPIXEL_BITS;
  line.hangPx = max(line.isRightToLeft ? rightPx - floatRightPx : leftPx - floatLeftPx, 0);
}

/** A picture that would be squeezed beside a float goes below it. */
function startsWithLargePicture(): bool {
  const at = peekToken();
  return byteAt(at) == Op.Picture && (changetype<PictureToken>(at + 1).picture.ownWidthPx as i32) > 2 * column.emPx;
}

export function openLine(deniedRoles: u32): LineResult {
  beginLine();
  line.breakKind = cursor.breakKind;
  line.isVertical = pageArea.isVertical;
  const result = findStart();
  if (result == LineResult.NeedsInput || result == LineResult.End) return result;
  if (line.breakKind <= BreakKind.Break && !beginBidi(line.breakKind == BreakKind.Paragraph))
    return LineResult.NeedsInput;
  if (line.breakKind != BreakKind.Paragraph || column.isCell || line.isVertical) deniedRoles |= TextStyle.Initial;
  // Ruby whose base is on the line before stays in the line.
  line.deniedRoles =
    deniedRoles |
    (cursor.textStyle & TextStyle.RubyText && line.breakKind > BreakKind.Break
      ? TextStyle.RubyText | TextStyle.RubyBase
      : 0);
  if (line.breakKind <= BreakKind.Break) cursor.runOverPx = 0;
  line.isVerse = cursor.runOverPx != 0 || (cursor.paragraph.flags & ParagraphFlag.IsVerse) != 0;
  line.align = cursor.paragraph.align;
  line.isRightToLeft = cursor.isRightToLeft;
  placeTop(
    line.isRule ||
      result == LineResult.Row ||
      (cursor.textStyle & ~deniedRoles & TextStyle.Initial) != 0 ||
      startsWithLargePicture(),
  );
  placeSides();
  return result;
}
