// Lays out one row of a table, cell after cell. A row that the page has no room for goes on from where each cell stopped.
import { byteAt } from "../base/ascii";
import { NONE, copy } from "../base/record";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { MAX_COLUMNS, MAX_ROW_BYTES } from "../limits";
import { Side } from "../style/properties";
import { CELL_IS_SHADED, Op, RowFlag, TableCell } from "../style/tokens";
import { breakLine, lineStart } from "./breaker";
import { Column, column } from "./column";
import { BreakKind, CURSOR_BYTES, Cursor, copyCursor, cursor, passOp, passText, passTo, peekToken } from "./cursor";
import { Box, Shade, addBox } from "./display-list";
import { cellSuits, grid, paddingPx, planGrid } from "./grid";
import { line } from "./line";
import { LineResult } from "./line-start";
import { measureLine, pageBox, stackLine } from "./page-box";


@unmanaged
export class Row {
  topPx: i32;
  bottomPx: i32;
  leftPx: i32;
  roomPx: i32;
  cellCount: u32;
  /** If it is split: the source offset that the first unfinished cell goes on from. Otherwise NONE. */
  splitOffset: u32;
  isRightToLeft: bool;
  isFirst: bool;
  /** Its cells follow as paragraphs, and `line` is the rule above them. */
  isStacked: bool;
}

/** Where a cell goes on from is 0 for its start, or this, or an offset in its row with the line's BreakKind above it. */
const FINISHED: u32 = 0xffff;
const BREAK_KIND_SHIFT: u32 = 14;
const VERTICAL_PADDING_PX: i32 = 2;

if (MAX_ROW_BYTES >= 1 << BREAK_KIND_SHIFT) ERROR("An offset in a row does not fit");

export const row = changetype<Row>(memory.data(offsetof<Row>()));
const cells = memory.data(MAX_COLUMNS * offsetof<TableCell>());
const outer = changetype<Column>(memory.data(offsetof<Column>()));
/** The cursor before the row's paragraph, and at the row itself. */
const before = changetype<Cursor>(memory.data(CURSOR_BYTES));
const rowStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

const cellStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

function tableCell(index: u32): TableCell {
  return changetype<TableCell>(cells + index * offsetof<TableCell>());
}

/** Moves on to the next cell or the row's end, and returns as `peekToken`. It gives up on a row that is too long. */
function passCell(): usize {
  const end = rowStart.tokenOffset + MAX_ROW_BYTES;
  let at: usize;
  while (
    (at = passText(end)) != 0 &&
    cursor.tokenOffset < end &&
    byteAt(at) != Op.End &&
    (byteAt(at) < Op.Row || byteAt(at) > Op.Cell)
  )
    passOp(at);
  return at;
}

/** For the cell just passed. */
function suits(cell: TableCell): bool {
  copyCursor(cursor, cellStart);
  const isWideEnough = cellSuits(cellWidthPx(cell), row.roomPx - 1);
  passCell();
  return isWideEnough;
}

/** Lists the row's cells, and finds whether they suit the grid. Returns false if it needs input. */
function surveyRow(): bool {
  let at = peekToken();
  row.cellCount = 0;
  row.isStacked = grid.columnCount == 0 || columnStartPx(grid.columnCount) > row.roomPx;
  while (!row.isStacked) {
    passOp(at);
    copyCursor(cellStart, cursor);
    if (passCell() == 0) return false;
    if (row.cellCount > 0 && !suits(tableCell(row.cellCount - 1))) row.isStacked = true;
    if (row.isStacked) break;
    at = peekToken();
    row.isStacked = cursor.tokenOffset >= rowStart.tokenOffset + MAX_ROW_BYTES;
    if (row.isStacked || byteAt(at) != Op.Cell) break;
    row.isStacked = row.cellCount == MAX_COLUMNS || changetype<TableCell>(at + 1).column >= grid.columnCount;
    if (!row.isStacked) copy(tableCell(row.cellCount++), changetype<TableCell>(at + 1));
  }
  copyCursor(cursor, rowStart);
  return true;
}

/** From the start of the row to that of a column. */
function columnStartPx(index: u32): i32 {
  let xPx: i32 = grid.offsetPx;
  for (index = min<u32>(index, grid.columnCount); index-- > 0;) xPx += load<u16>(grid.widthAt(index));
  return xPx;
}

function cellWidthPx(cell: TableCell): i32 {
  return columnStartPx((cell.column as u32) + cell.span) - columnStartPx(cell.column);
}

function cellLeftPx(cell: TableCell): i32 {
  return (
    row.leftPx +
    (row.isRightToLeft ? row.roomPx - columnStartPx(cell.column) - cellWidthPx(cell) : columnStartPx(cell.column))
  );
}

function enterCell(cell: TableCell): void {
  column.leftPx = cellLeftPx(cell) + paddingPx();
  column.widthPx = max(cellWidthPx(cell) - 2 * paddingPx(), 1);
  column.emPx = grid.emPx;
  column.yPx = row.topPx + VERTICAL_PADDING_PX;
  column.floatBottomPx = 0;
  column.isAtTop = column.isCell = true;
}

/** Stacks a cell's lines as far as they fit, and returns where it goes on from. */
function layCell(resume: u32, mustAdvance: bool): u32 {
  if (resume == FINISHED) return FINISHED;
  if (resume != 0) passTo(rowStart.tokenOffset + (resume & ((1 << BREAK_KIND_SHIFT) - 1)));
  cursor.breakKind = (BreakKind.Paragraph + (resume >> BREAK_KIND_SHIFT)) as u8;
  for (; breakLine() == LineResult.Set; mustAdvance = false) {
    if (measureLine() || mustAdvance) {
      stackLine();
      continue;
    }
    if (row.splitOffset == NONE) row.splitOffset = lineStart.sourceOffset;
    return (
      (lineStart.tokenOffset - rowStart.tokenOffset) |
      (((lineStart.breakKind as u32) - BreakKind.Paragraph) << BREAK_KIND_SHIFT)
    );
  }
  return FINISHED;
}

function drawBorders(cell: TableCell): void {
  const leftPx = cellLeftPx(cell);
  const widthPx = cellWidthPx(cell);
  const heightPx = row.bottomPx - row.topPx;
  if (cell.borders & CELL_IS_SHADED) addBox(leftPx, row.topPx, widthPx, heightPx, Shade.Pale);
  if ((cell.borders as u32) & (1 << Side.Top)) addBox(leftPx, row.topPx, widthPx + 1, 1);
  if ((cell.borders as u32) & (1 << Side.Bottom)) addBox(leftPx, row.bottomPx, widthPx + 1, 1);
  if ((cell.borders as u32) & (1 << Side.Left)) addBox(leftPx, row.topPx, 1, heightPx);
  if ((cell.borders as u32) & (1 << Side.Right)) addBox(leftPx + widthPx, row.topPx, 1, heightPx);
}

function layCells(isFirstOnPage: bool): void {
  copy(outer, column);
  passOp(peekToken());
  for (let index: u32 = 0; index < row.cellCount; index++)
    pageBox.itemBytes += popcnt<u32>(tableCell(index).borders) * offsetof<Box>();
  for (let index: u32 = 0; index < row.cellCount; index++) {
    const resume = load<u16>(grid.resumeAt(index));
    passOp(passCell());
    enterCell(tableCell(index));
    store<u16>(grid.resumeAt(index), layCell(resume, isFirstOnPage && row.splitOffset == NONE));
    row.bottomPx = max(row.bottomPx, column.yPx + VERTICAL_PADDING_PX);
  }
  passCell();
  copy(column, outer);
  column.yPx = row.bottomPx;
  column.isAtTop = false;
  for (let index: u32 = 0; pageBox.isSetting && index < row.cellCount; index++) drawBorders(tableCell(index));
}

/** In place of a row whose cells are stacked. */
function putRule(): void {
  line.isRule = true;
  line.ruleStyle = 1;
  line.leftPx = row.leftPx;
  line.room = row.roomPx << SUBPIXEL_BITS;
  line.topPx = row.topPx + (column.isAtTop ? 0 : column.emPx / 4);
  line.breakKind = BreakKind.Paragraph;
  line.section = NONE;
  passOp(peekToken());
}

/** For when `breakLine` has come to a row. A split one leaves the cursor before it. Returns false if it needs input. */
export function layRow(isFirstOnPage: bool): bool {
  const flags = byteAt(peekToken() + 1);
  row.topPx = row.bottomPx = line.topPx;
  row.leftPx = line.leftPx;
  row.roomPx = toPx(line.room);
  row.isRightToLeft = line.isRightToLeft;
  row.isFirst = (flags & RowFlag.IsFirst) != 0;
  row.splitOffset = NONE;
  copyCursor(before, lineStart);
  copyCursor(rowStart, cursor);
  if ((row.isFirst && !planGrid(row.roomPx - 1, flags)) || !surveyRow()) return false;
  // The columns were chosen from earlier rows, and may have to be chosen again.
  if (row.isStacked && !row.isFirst && grid.columnCount > 0 && !(planGrid(row.roomPx - 1, flags) && surveyRow()))
    return false;
  if (row.isStacked) putRule();
  else layCells(isFirstOnPage);
  if (row.splitOffset != NONE) copyCursor(cursor, before);
  else memory.fill(grid.resumeAt(0), 0, MAX_COLUMNS * 2);
  return true;
}
