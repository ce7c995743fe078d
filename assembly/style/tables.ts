// Tables, as rows of cells that know their columns. A table inside a cell has its cells set side by side as text.
import { clear, copy, elementAt } from "../base/record";
import { EM_SPACE } from "../base/unicode";
import { MAX_COLUMNS, MAX_FRAMES } from "../limits";
import { findOpen } from "../markup/elements";
import { current } from "../markup/events";
import { attribute } from "../markup/tag";
import { cascaded } from "./cascade";
import { addToHeading, beginHeading, copyHeading, forgetHeadings } from "./column-headings";
import { Style, clamp, styleAt } from "./computed";
import { addBlockEdge, addSpace, dropSpace, endRow, flow, startParagraph } from "./flow";
import { borderOf, edgeOf, nominal } from "./lengths";
import { PageBreak, Property, Side, Unit, unitOf } from "./properties";
import { isShaded } from "./text-style";
import { CELL_IS_SHADED, Op, RowFlag, TableCell, WHOLE_WIDTH } from "./tokens";
import { writeOp, writeWithRecord } from "./writer";


@unmanaged
class Table {
  /** The depth of the open cell of the outermost table, or 0. */
  cellDepth: u32;
  rowFlags: u32;
  /** The borders and shade that the open row gives its cells. */
  rowBorders: u32;
  column: u32;
  /** The open cell's column + 1 if it is that column's heading, or 0. */
  headingColumn: u32;
  /** No cell of the table's body has come yet. */
  isInHead: bool;
  isFirstRow: bool;
}

const table = changetype<Table>(memory.data(offsetof<Table>()));
const cell = changetype<TableCell>(memory.data(offsetof<TableCell>()));
/** For each column, how many more rows a cell above takes of it. */
const rowsTaken = memory.data(MAX_COLUMNS);
/** The cell that starts in each column of the rows above. */
const cellsAbove = memory.data(MAX_COLUMNS * offsetof<TableCell>());

export function forgetRows(): void {
  clear(table);
  memory.fill(rowsTaken, 0, MAX_COLUMNS);
  table.rowFlags = RowFlag.IsFirst;
  table.isInHead = true;
  forgetHeadings();
}

export function openTable(style: Style): void {
  if (table.cellDepth != 0) return;
  endRow();
  forgetRows();
  const width = edgeOf(cascaded(Property.Width, 0), style, WHOLE_WIDTH);
  if (nominal(width) * 4 >= nominal(WHOLE_WIDTH) * 3) table.rowFlags |= RowFlag.FillsWidth;
  if (unitOf(cascaded(Property.MarginLeft, 0)) == Unit.Auto) table.rowFlags |= RowFlag.IsCentred;
}

export function closeTable(): void {
  if (table.cellDepth != 0) return;
  endRow();
  forgetRows();
}

function bordersAndShade(style: Style): u32 {
  let borders = isShaded() ? CELL_IS_SHADED : 0;
  for (let side = Side.Top; side <= Side.Left; side++) borders |= u32(borderOf(side, style) != 0) << side;
  return borders;
}

function dropBorder(side: Side): void {
  cell.borders = ((cell.borders as i32) & ~(1 << side)) as u8;
}

/** Under a cell that spans rows goes an empty one, which carries its borders on. */
function passTakenColumns(): void {
  while (table.column < MAX_COLUMNS && load<u8>(rowsTaken + table.column) > 0) {
    copy(cell, elementAt<TableCell>(cellsAbove, table.column));
    dropBorder(Side.Top);
    if (load<u8>(rowsTaken + table.column) > 1) dropBorder(Side.Bottom);
    if (cell.column == table.column++) writeWithRecord(Op.Cell, cell);
  }
}

/** For its start, given its style, and for its end. */
export function addRowEdge(style: Style, isStart: bool): void {
  addBlockEdge(0, PageBreak.Auto, false);
  if (table.cellDepth != 0) return;
  if (flow.isInRow) passTakenColumns();
  endRow();
  table.rowBorders = isStart ? bordersAndShade(style) & ~((1 << Side.Left) | (1 << Side.Right)) : 0;
}

function startRow(block: Style): void {
  addBlockEdge(0, PageBreak.Auto, false);
  startParagraph(block);
  writeOp(Op.Row, table.rowFlags, 1);
  table.isFirstRow = (table.rowFlags & RowFlag.IsFirst) != 0;
  table.rowFlags &= ~RowFlag.IsFirst;
  table.column = 0;
  flow.isInRow = true;
  for (let at = rowsTaken; at < rowsTaken + MAX_COLUMNS; at++) store<u8>(at, max<i32>(load<u8>(at), 1) - 1);
}

/** The headings are the cells of a `thead`, or the leading rows of `th`. Their corner may be a plain cell. */
function noteCellRole(depth: u32): void {
  const isHeading = current().name == nameOf("th") || findOpen(depth, nameOf("thead"), 0, 0) != 0;
  if (cell.column >= (MAX_COLUMNS as u8) || (cell.column == 0 && table.isFirstRow && !isHeading)) return;
  // A `th` that plain cells follow heads its row.
  if (table.isInHead && !isHeading && cell.column > 0) beginHeading(0);
  if (table.isInHead && !isHeading && table.isFirstRow) forgetHeadings();
  table.isInHead = table.isInHead && isHeading;
  if (table.isInHead) beginHeading(cell.column);
  if (table.isInHead) table.headingColumn = cell.column + 1;
  else if (cell.span == 1) flow.labelColumn = cell.column + 1;
}

/** For text that is shown. */
export function noteCellText(at: usize, end: usize): void {
  if (table.headingColumn != 0) addToHeading(table.headingColumn - 1, at, end);
}

export function openCell(depth: u32): void {
  const style = styleAt(depth);
  if (table.cellDepth != 0) return addSpace(styleAt(depth - 1), EM_SPACE);
  if (!flow.isInRow) startRow(styleAt(style.blockDepth));
  passTakenColumns();
  const rows = clamp(attribute(nameOf("rowspan")).integer(1), 1, 255);
  cell.column = min<u32>(table.column, MAX_COLUMNS) as u8;
  cell.span = clamp(attribute(nameOf("colspan")).integer(1), 1, max(MAX_COLUMNS - cell.column, 1)) as u8;
  cell.borders = (table.rowBorders | bordersAndShade(style)) as u8;
  for (let left: u32 = cell.span; left > 0 && table.column < MAX_COLUMNS; left--, table.column++) {
    store<u8>(rowsTaken + table.column, rows);
    copy(elementAt<TableCell>(cellsAbove, table.column), cell);
  }
  if (rows > 1) dropBorder(Side.Bottom);
  writeWithRecord(Op.Cell, cell);
  noteCellRole(depth);
  table.cellDepth = depth;
  flow.isInCell = true;
  // Its content is measured from its own sides, and has no frames of its own.
  style.left = style.right = style.indent = 0;
  style.frameCount = MAX_FRAMES as u8;
  style.blockDepth = depth as u8;
  addBlockEdge(0, PageBreak.Auto, true);
  dropSpace();
}

export function closeCell(depth: u32): void {
  if (depth != table.cellDepth) return;
  for (let column: u32 = cell.column + 1; table.headingColumn != 0 && column < table.column; column++)
    copyHeading(column, cell.column);
  table.cellDepth = table.headingColumn = flow.labelColumn = 0;
  flow.isInCell = false;
  addBlockEdge(0, PageBreak.Auto, false);
  dropSpace();
}
