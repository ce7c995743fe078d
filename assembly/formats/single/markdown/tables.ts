// GitHub's tables: a row of headings, a row of dashes that aligns the columns, and then the other rows.
import { Char, byteAt, findByte, findEither, skipSpace, trimEnd } from "../../../base/ascii";
import { Snippet } from "../../../base/snippets";
import { readInlines } from "./inlines";
import { line, runEnd } from "./line";
import { findUnescaped } from "./links";
import { ALIGNMENTS, MOST_ALIGNMENTS, RECORDS, RECORD_BYTES, Slot } from "./memory";
import { beginTag, isMuted, writeByte, writeEndTag, writeSnippet, writeStartTag } from "./output";
import { sourceOf } from "./passage";
import { Role, giveRole, roleAt } from "./roles";
import { writeSpans } from "./spans";


@unmanaged
class Grid {
  columnCount: u32;
  /** How many cells the row in hand has had. */
  cellCount: u32;
  isHead: bool;
}

const grid = changetype<Grid>(RECORDS + Slot.Table * RECORD_BYTES);

function withoutFirstBar(at: usize, end: usize): usize {
  at = skipSpace(at, end);
  return at < end && byteAt(at) == Char.Bar ? at + 1 : at;
}

function countCells(at: usize, end: usize): u32 {
  let count: u32 = 0;
  for (at = withoutFirstBar(at, end); skipSpace(at, end) < end; count++)
    at = findUnescaped(at, end, Char.Bar, Char.Bar) + 1;
  return count;
}

/** Notes a column's alignment. Returns false if the cell is not made of dashes. */
function readAlignment(column: u32, at: usize, end: usize): bool {
  end = trimEnd((at = skipSpace(at, end)), end);
  const isLeft = at < end && byteAt(at) == Char.Colon;
  const isRight = at + 1 < end && byteAt(end - 1) == Char.Colon;
  at += usize(isLeft);
  if (column < MOST_ALIGNMENTS) store<u8>(ALIGNMENTS + column, u32(isLeft) + 2 * u32(isRight));
  return byteAt(at) == Char.Minus && runEnd(at, end) == end - usize(isRight);
}

/** Whether the line in hand is a row of dashes for the headings from `at` to `end`. */
export function startsTable(at: usize, end: usize): bool {
  let count: u32 = 0;
  if (findEither(line.at, line.end, Char.Bar, Char.Colon) == line.end) return false;
  for (
    let cell = withoutFirstBar(line.at, line.end), stop = cell;
    skipSpace(cell, line.end) < line.end;
    cell = stop + 1
  )
    if (!readAlignment(count++, cell, (stop = findByte(cell, line.end, Char.Bar)))) return false;
  return (grid.columnCount = count) > 0 && count == countCells(at, end);
}

function cellName(): Snippet {
  return grid.isHead ? Snippet.HeadingCell : Snippet.Cell;
}

function openCell(offset: u32): void {
  const alignment: i32 =
    grid.cellCount < min(grid.columnCount, MOST_ALIGNMENTS) ? load<u8>(ALIGNMENTS + grid.cellCount) : 0;
  if (grid.cellCount++ > 0) writeEndTag(cellName());
  beginTag(cellName(), offset);
  if (alignment != 0) writeSnippet(Snippet.AlignLeft + alignment - 1);
  writeByte(Char.Greater);
}

export function openRow(offset: u32, isHead: bool): void {
  grid.cellCount = 0;
  grid.isHead = isHead;
  if (isHead) writeStartTag(Snippet.Table, offset);
  if (isHead) writeStartTag(Snippet.TableHead, offset);
  writeStartTag(Snippet.Row, offset);
}

/** An escaped bar is a bar even in code. */
function writeCell(at: usize, end: usize): void {
  readInlines(at, end);
  for (let bar = at; (bar = findByte(bar + 1, end, Char.Bar)) < end;)
    if (roleAt(bar - 1) == Role.Text) giveRole(bar - 1, bar, Role.Hidden);
  writeSpans(at, end);
}

/** For all of a row, or the next piece of a long one. Cells that have no heading are kept. */
export function writeCells(at: usize, end: usize): void {
  let isGoingOn = grid.cellCount > 0;
  if (!isGoingOn) at = withoutFirstBar(at, end);
  for (let stop = at; skipSpace(at, end) < end && !isMuted(); at = stop + 1, isGoingOn = false) {
    stop = findUnescaped(at, end, Char.Bar, Char.Bar);
    if (!isGoingOn) openCell(sourceOf(at));
    writeCell(skipSpace(at, stop), stop < end ? trimEnd(skipSpace(at, stop), stop) : stop);
  }
}

export function closeRow(offset: u32): void {
  while (grid.cellCount < grid.columnCount) openCell(offset);
  writeEndTag(cellName());
  writeEndTag(Snippet.Row);
  if (grid.isHead) writeEndTag(Snippet.TableHead);
}
