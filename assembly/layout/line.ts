// The line being set: its characters in reading order, and the room it has.
import { elementAt } from "../base/record";
import { TRAIT_BLANK, TRAIT_IGNORABLE, TRAIT_MARK } from "../base/unicode";
import { LINE_CELLS, LINE_CELL_BYTES } from "../memory";
import { Align } from "../style/tokens";
import { Joint } from "./cursor";
import { pen } from "./pen";
import { settings } from "./settings";

export const enum CellFlag {
  BreaksAfter = 1,
  /** Justification may widen it, though it is no space. */
  Stretches = 2,
  /** It is left out of the display list. */
  Unwritten = 4,
  IsPicture = 8,
  /** These bits are its character's traits. */
  Traits = TRAIT_IGNORABLE | TRAIT_BLANK | TRAIT_MARK,
}


@unmanaged
export class Cell {
  shape: u32;
  /** Where the token after it is. */
  tokenEnd: u32;
  /** With its size and rise in pixels. */
  look: u32;
  /** In subpixels from the line's start. */
  x: i32;
  advance: u16;
  flags: u8;
  /** Its bidirectional level, if the line is reordered. */
  level: u8;

  get end(): i32 {
    return this.x + this.advance;
  }
}

if (offsetof<Cell>() != LINE_CELL_BYTES) ERROR("A cell is not the size that the memory map gives it");


@unmanaged
export class Line {
  joint: Joint;
  align: Align;
  leftPx: i32;
  topPx: i32;
  /** How far a marker may hang out from its start. */
  hangPx: i32;
  /** The room it has and the room it takes, in subpixels. */
  room: i32;
  width: i32;
  cellCount: u32;
  /** How many of its cells are a marker or a drop capital, and how much room the capital takes. */
  leadCount: u32;
  initialWidth: i32;
  /** The Look.Role bits that are to be ignored. */
  deniedRoles: u32;
  /** The first contents entry that starts on it, or NONE; and where its token is. */
  section: u32;
  sectionOffset: u32;
  /** Where the last operation that was passed ends. */
  opsEnd: u32;
  ruleLook: u32;
  /** If it is a picture that text goes beside, a Float. */
  float: u32;
  fillsPage: bool;
  isRule: bool;
  isWrapped: bool;
  endsParagraph: bool;
  isRightToLeft: bool;
  isReordered: bool;
}

export const line = changetype<Line>(memory.data(offsetof<Line>()));


@inline
export function cellAt(index: u32): Cell {
  return elementAt<Cell>(LINE_CELLS, index);
}


@inline
export function cellAfter(cell: Cell): Cell {
  return changetype<Cell>(changetype<usize>(cell) + offsetof<Cell>());
}


@inline
export function indexOfCell(cell: Cell): u32 {
  return (changetype<usize>(cell) - LINE_CELLS) / offsetof<Cell>();
}

export function putCell(index: u32, shape: u32, tokenEnd: u32, x: i32, advance: i32, traits: u32): void {
  writeCell(cellAt(index), shape, tokenEnd, x, advance, traits);
}


@inline
export function writeCell(cell: Cell, shape: u32, tokenEnd: u32, x: i32, advance: i32, traits: u32): void {
  cell.shape = shape;
  cell.tokenEnd = tokenEnd;
  cell.look = pen.look;
  cell.x = x;
  cell.advance = advance as u16;
  cell.flags = (traits & CellFlag.Traits) as u8;
}

export function moveCells(start: u32, end: u32, distance: i32): void {
  const last = changetype<usize>(cellAt(end));
  for (let cell = cellAt(start); changetype<usize>(cell) < last; cell = cellAfter(cell)) cell.x += distance;
}

export function isJustified(): bool {
  return line.align == Align.Body && settings.isJustified;
}
