// Chooses the widths of a table's columns from its first rows.
import { Char, byteAt } from "../base/ascii";
import { clear, copy } from "../base/record";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { nearestSizePx } from "../font/sizes";
import { MAX_COLUMNS, MAX_TABLE_SAMPLE_BYTES } from "../limits";
import { FIRST_TEXT_BYTE, Op, RowFlag, TableCell } from "../style/tokens";
import { breakLine } from "./breaker";
import { Column, column } from "./column";
import { CURSOR_BYTES, Cursor, copyCursor, cursor, passOp, peekToken } from "./cursor";
import { GlyphFlag, glyphAt, line } from "./line";
import { LineResult } from "./line-start";

/** Followed by a u16 for each column's width, and then by one for each cell that a split row goes on from. */
@unmanaged
export class Grid {
  /** 0 if the table's cells are stacked. */
  columnCount: u8;
  emPx: u8;
  /** From the start of the room that the table has. */
  offsetPx: u16;

  widthAt(index: u32): usize {
    return changetype<usize>(this) + offsetof<Grid>() + index * 2;
  }

  resumeAt(index: u32): usize {
    return this.widthAt(MAX_COLUMNS + index);
  }
}

export const GRID_BYTES: u32 = offsetof<Grid>() + MAX_COLUMNS * 4;

/** What a column's cells need at least, and what they would take if nothing wrapped. */
@unmanaged
class Need {
  leastPx: u16;
  mostPx: u16;
  /** The same for the widest cell that starts here and spans more. */
  spanLeastPx: u16;
  spanMostPx: u16;
  span: u16;
}

/** Prose in a column narrower than this is not worth reading. */
const LEAST_PROSE_EM: i32 = 4;
const MOST_PX: i32 = 2000;
const CELL_SAMPLE_BYTES: u32 = 128;

export const grid = changetype<Grid>(memory.data(GRID_BYTES));
const needs = memory.data((MAX_COLUMNS + 1) * offsetof<Need>());
const outer = changetype<Column>(memory.data(offsetof<Column>()));
const rowStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

function needAt(index: u32): Need {
  return changetype<Need>(needs + index * offsetof<Need>());
}

/** On each side of a cell. */
export function paddingPx(): i32 {
  return (grid.emPx as i32) / 4;
}

function widestPiecePx(): i32 {
  let widest = 0;
  for (let index: u32 = 0, start = 0; index < line.glyphCount; index++) {
    const glyph = glyphAt(index);
    // A picture shrinks to suit its column.
    const most = glyph.flags & GlyphFlag.IsPicture ? (LEAST_PROSE_EM * column.emPx) << SUBPIXEL_BITS : i32.MAX_VALUE;
    if (glyph.shape != Char.Space) widest = max(widest, min(glyph.end - start, most));
    if (glyph.flags & GlyphFlag.BreaksAfter) start = glyph.end;
  }
  return toPx(widest);
}

/** Fills `need`, and returns false if it needs input. */
function probeCell(need: Need, sampleEnd: u32): bool {
  let result = LineResult.Set;
  clear(need);
  for (let runPx = 0; cursor.tokenOffset < sampleEnd && (result = breakLine()) == LineResult.Set;) {
    const extraPx = min(column.widthPx - toPx(line.room), column.emPx * 2) + 2 * paddingPx() + 1;
    runPx = min(runPx + toPx(line.width), MOST_PX);
    need.mostPx = max<i32>(need.mostPx, runPx + extraPx) as u16;
    need.leastPx = max<i32>(need.leastPx, widestPiecePx() + extraPx) as u16;
    if (!line.isWrapped) runPx = 0;
  }
  need.leastPx = max<i32>(need.leastPx, min<i32>(need.mostPx / 3, LEAST_PROSE_EM * column.emPx)) as u16;
  return result != LineResult.NeedsInput;
}

function noteCell(first: u32, span: u32, own: Need): void {
  grid.columnCount = max<u32>(grid.columnCount, first + 1) as u8;
  if (first >= MAX_COLUMNS) return;
  const need = needAt(first);
  if (span == 1) {
    need.leastPx = max(need.leastPx, own.leastPx);
    need.mostPx = max(need.mostPx, own.mostPx);
  } else if (own.leastPx > need.spanLeastPx) {
    need.spanLeastPx = own.leastPx;
    need.spanMostPx = own.mostPx;
    need.span = span as u16;
  }
}

/** Goes through the rows that follow each other. Returns false if it needs input. */
function probeRows(): bool {
  const sampleEnd = cursor.tokenOffset + MAX_TABLE_SAMPLE_BYTES;
  memory.fill(needs, 0, MAX_COLUMNS * offsetof<Need>());
  grid.columnCount = 0;
  passOp(peekToken());
  for (let at: usize; cursor.tokenOffset < sampleEnd;) {
    if ((at = peekToken()) == 0) return false;
    const op = byteAt(at);
    if (op == Op.End || op == Op.Rule || op >= FIRST_TEXT_BYTE || (op == Op.Row && byteAt(at + 1) & RowFlag.IsFirst))
      break;
    const first = changetype<TableCell>(at + 1).column;
    const span = changetype<TableCell>(at + 1).span;
    passOp(at);
    if (op != Op.Cell) continue;
    if (!probeCell(needAt(MAX_COLUMNS), sampleEnd)) return false;
    noteCell(first, span, needAt(MAX_COLUMNS));
  }
  return true;
}

/** What a spanning cell needs beyond its columns is shared among them. */
function spreadSpans(): void {
  for (let first: u32 = 0; first < (grid.columnCount as u32); first++) {
    const end = min<u32>(first + needAt(first).span, grid.columnCount);
    let leastPx: i32 = needAt(first).spanLeastPx;
    let mostPx: i32 = needAt(first).spanMostPx;
    for (let index = first; index < end; index++) leastPx -= needAt(index).leastPx;
    for (let index = first; index < end; index++) mostPx -= needAt(index).mostPx;
    for (let index = first, count = (end - first) as i32; index < end; index++) {
      const need = needAt(index);
      need.leastPx += ((max(leastPx, 0) + count - 1) / count) as u16;
      need.mostPx = max(need.leastPx, need.mostPx + (((max(mostPx, 0) + count - 1) / count) as u16));
    }
  }
}

/** Returns false if the columns cannot fit. */
function shareOut(roomPx: i32, flags: u32): bool {
  let leastPx = 0;
  let mostPx = 0;
  if ((grid.columnCount as u32) > MAX_COLUMNS) return false;
  spreadSpans();
  for (let index: u32 = 0; index < (grid.columnCount as u32); index++) {
    leastPx += needAt(index).leastPx;
    mostPx += needAt(index).mostPx;
  }
  if (leastPx > roomPx || mostPx == 0) return false;
  // Rows past the sample may need more than it shows, so a long table takes all the room.
  const widthPx = flags & RowFlag.FillsWidth ? roomPx : min(mostPx, roomPx);
  for (let index: u32 = 0; index < (grid.columnCount as u32); index++) {
    const least: i32 = needAt(index).leastPx;
    const most: i32 = needAt(index).mostPx;
    store<u16>(
      grid.widthAt(index),
      mostPx <= roomPx ? (most * widthPx) / mostPx : least + ((most - least) * (roomPx - leastPx)) / (mostPx - leastPx),
    );
  }
  grid.offsetPx = flags & RowFlag.IsCentred ? (((roomPx - widthPx) / 2) as u16) : 0;
  return true;
}

function beginProbing(roomPx: i32): void {
  copy(outer, column);
  copyCursor(rowStart, cursor);
  column.widthPx = roomPx;
  column.isCell = column.isProbed = true;
  column.floatBottomPx = 0;
}

/** Whether the cell at the cursor, whose tokens are all there, can be set that wide without cutting a word. */
export function cellSuits(widthPx: i32, roomPx: i32): bool {
  if (widthPx > 2 * LEAST_PROSE_EM * (grid.emPx as i32)) return true;
  beginProbing(roomPx);
  column.emPx = grid.emPx;
  probeCell(needAt(MAX_COLUMNS), cursor.tokenOffset + CELL_SAMPLE_BYTES);
  copy(column, outer);
  copyCursor(cursor, rowStart);
  return (needAt(MAX_COLUMNS).leastPx as i32) <= widthPx;
}

/** With the cursor at a row, for that and those after it. Smaller text is tried before the cells are stacked. Returns false if it needs input. */
export function planGrid(roomPx: i32, flags: u32): bool {
  let isFed = true;
  let isPlanned = false;
  beginProbing(roomPx);
  for (let fifths = 5; fifths >= 4 && isFed && !isPlanned; fifths--) {
    column.emPx = grid.emPx = nearestSizePx((outer.emPx * fifths) / 5) as u8;
    isFed = probeRows();
    const isLong = cursor.tokenOffset - rowStart.tokenOffset >= MAX_TABLE_SAMPLE_BYTES;
    isPlanned = isFed && shareOut(roomPx, flags | (isLong ? RowFlag.FillsWidth : 0));
    copyCursor(cursor, rowStart);
  }
  if (!isPlanned) grid.columnCount = 0;
  copy(column, outer);
  return isFed;
}
