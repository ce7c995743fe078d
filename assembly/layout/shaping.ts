// What some characters do to the ones before them: marks join their letters, and Arabic letters each other.
import { Table, tableValue } from "../base/tables";
import { BidiClass, SOFT_HYPHEN, TRAIT_JOINS_BACK, TRAIT_JOINS_ON, TRAIT_MARK, bidiClassOf } from "../base/unicode";
import { Form, codePointOf, formOf, shapeOf } from "../font/format";
import { characterOf } from "../font/metrics";
import { Look } from "../style/tokens";
import { Cell, CellFlag, cellAt, line, moveCells } from "./line";
import { advanceOf } from "./pen";

const LAM: u32 = 0x644;

export function canDraw(cell: Cell, shape: u32): bool {
  return characterOf(shape, cell.look & Look.Font).hasGlyph;
}

/** Gives a cell another shape, and moves those after it, up to `end`, to suit. */
function reshape(index: u32, shape: u32, end: u32): void {
  const cell = cellAt(index);
  const advance = advanceOf(shape, cell.look);
  moveCells(index + 1, end, advance - cell.advance);
  cell.shape = shape;
  cell.advance = advance as u16;
}

/** A letter that a font has with its accent looks better than the two put together. */
function composeMark(index: u32): bool {
  const base = cellAt(index - 1);
  const mark = cellAt(index);
  const composed =
    (base.shape | mark.shape) <= 0xffff ? tableValue(Table.Composition, (base.shape << 16) | mark.shape, 0) : 0;
  if (composed == 0 || !canDraw(base, composed)) return false;
  reshape(index - 1, composed, index);
  base.tokenEnd = mark.tokenEnd;
  return true;
}

function joinArabic(index: u32): void {
  let before = index - 1;
  while (before > 0 && cellAt(before).flags & TRAIT_MARK) before--;
  const previous = codePointOf(cellAt(before).shape);
  const letter = cellAt(index).shape;
  if (!(characterOf(previous, 0).traits & TRAIT_JOINS_ON) || (previous | letter) > 0xffff) return;
  const isJoined = formOf(cellAt(before).shape) == Form.Final;
  const ligature = shapeOf(letter, isJoined ? Form.AfterTwo : Form.AfterOne);
  const isLigature = previous == LAM && canDraw(cellAt(index), ligature);
  reshape(before, shapeOf(previous, isLigature ? Form.Hidden : isJoined ? Form.Medial : Form.Initial), index + 1);
  reshape(index, isLigature ? ligature : shapeOf(letter, Form.Final), index + 1);
}

/** For a cell just put, whose character is not plain. Returns how many cells there now are. */
export function shapeCell(index: u32, traits: u32): u32 {
  const cell = cellAt(index);
  const bidi = bidiClassOf(traits);
  cell.advance = advanceOf(cell.shape, cell.look) as u16;
  if (bidi >= BidiClass.AN) line.isReordered = true;
  if (bidi >= BidiClass.LRE || cell.shape == SOFT_HYPHEN) cell.flags |= CellFlag.Unwritten as u8;
  if (index > 0 && traits & TRAIT_MARK && composeMark(index)) return index;
  if (index > 0 && traits & TRAIT_JOINS_BACK) joinArabic(index);
  return index + 1;
}
