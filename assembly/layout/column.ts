// The space that lines are being stacked in: a page's text area, or a cell of a table.
import { EDGE_PER_EM, Edge, LENGTH_PER_EM, NOMINAL_WIDTH_EM, emsOf, shareOf } from "../style/tokens";


@unmanaged
export class Column {
  leftPx: i32;
  widthPx: i32;
  /** The size of body text. */
  emPx: i32;
  /** Where the last line ends. */
  yPx: i32;
  /** What a float takes of each side, down to where it ends. */
  floatLeftPx: i32;
  floatRightPx: i32;
  floatBottomPx: i32;
  /** There is no line in it yet, and no call for space above the first. */
  isAtTop: bool;
  isCell: bool;
  /** Lines are being broken only to learn how wide they are. */
  isProbed: bool;
}

export const column = changetype<Column>(memory.data(offsetof<Column>()));

export function lengthPx(length: i32): i32 {
  return (length * column.emPx) / LENGTH_PER_EM;
}

export function edgePx(edge: Edge): i32 {
  const nominalPx = min(column.emPx * NOMINAL_WIDTH_EM, column.widthPx);
  return (emsOf(edge) * nominalPx) / (EDGE_PER_EM * NOMINAL_WIDTH_EM) + (shareOf(edge) * column.widthPx) / 1024;
}

/** A size from the token stream. */
export function sizePx(size: i32): i32 {
  return (size * column.emPx + 16) >> 5;
}
