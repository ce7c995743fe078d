// The headings of a table's columns. Where a row is too wide and its cells are stacked, each is labelled with its own.
import { Char, byteAt, isSpace, putByte, trimEnd } from "../base/ascii";
import { sequenceBytes } from "../base/utf8";
import { MAX_COLUMN_HEADING_BYTES } from "../limits";
import { COLUMN_HEADINGS, COLUMN_HEADINGS_BYTES } from "../memory";
import { Style, styleAt } from "./computed";
import { flow } from "./flow";
import { Op, TextStyle, sizeOfText, withSize } from "./tokens";
import { writeOp, writeOperand, writeTextStyle, writer } from "./writer";

const SEPARATOR = memory.data<u8>([Char.Colon as u8, Char.Space as u8]);
const SEPARATOR_BYTES: u32 = 2;

/** A byte for its length, and then its text. */
function headingAt(column: u32): usize {
  return COLUMN_HEADINGS + column * (1 + MAX_COLUMN_HEADING_BYTES);
}

export function forgetHeadings(): void {
  memory.fill(COLUMN_HEADINGS, 0, COLUMN_HEADINGS_BYTES);
}

export function beginHeading(column: u32): void {
  store<u8>(headingAt(column), 0);
}

/** With single spaces, and as far as there is room. */
export function addToHeading(column: u32, at: usize, end: usize): void {
  const start = headingAt(column) + 1;
  let into = start + byteAt(start - 1);
  for (let bytes: u32 = 0; at < end; at += bytes) {
    bytes = sequenceBytes(byteAt(at));
    if (into + bytes > start + MAX_COLUMN_HEADING_BYTES) break;
    if (!isSpace(byteAt(at))) memory.copy((into += bytes) - bytes, at, bytes);
    else if (into > start && byteAt(into - 1) != Char.Space) into = putByte(into, Char.Space);
  }
  store<u8>(start - 1, into - start);
}

export function copyHeading(into: u32, from: u32): void {
  memory.copy(headingAt(into), headingAt(from), 1 + MAX_COLUMN_HEADING_BYTES);
}

/** For the first text of a cell. Whether or not the label is read, the source offset is set again after it. */
export function writeLabel(style: Style): void {
  const start = headingAt(flow.labelColumn - 1) + 1;
  const end = trimEnd(start, start + byteAt(start - 1));
  flow.labelColumn = 0;
  if (end == start) return;
  writeTextStyle(
    withSize(style.textStyle & TextStyle.Family, sizeOfText(styleAt(style.blockDepth).textStyle), 0) | TextStyle.Bold,
    0,
  );
  writeOp(Op.Label, end - start + SEPARATOR_BYTES, 1);
  writeOperand(start, end);
  writeOperand(SEPARATOR, SEPARATOR + SEPARATOR_BYTES);
  writeOp(Op.Seek, writer.sourceOffset, 4);
}
