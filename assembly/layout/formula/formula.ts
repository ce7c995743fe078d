// Runs a formula's program, to measure it or to add it to the display list. In its line it is one glyph, like a picture.
import { clear } from "../../base/record";
import { SUBPIXEL_BITS, toPx } from "../../font/metrics";
import { pollInput } from "../../imports";
import { DISPLAY_LIST_BYTES } from "../../memory";
import { readRecord } from "../../store/blocks";
import { File } from "../../store/card";
import { Instruction, MathOp, OperatorKind } from "../../style/math/program";
import { PICTURE_TOKEN_BYTES, SIZE_SHIFT, TextStyle } from "../../style/tokens";
import { cursor } from "../cursor";
import { GlyphFlag, LineGlyph, glyphAt, line, putGlyph, reserveItemBytes } from "../line";
import { pageArea } from "../page-area";
import { pen } from "../pen";
import { IS_MARK, MOST_BOXES, boxBelow, flagBox, mergeBoxes, moveBoxAt, pushBox, setting, widenTo } from "./boxes";
import { addMathGlyph, axisOf, emOf } from "./glyphs";
import { setEnclosure, setFence, setFraction, setLimits, setRoot, setScripts, setTable } from "./schemata";

/** A formula shrinks as far as this to fit. If that is not enough, its linear form is set instead. */
const LEAST_SIZE_PX: i32 = 11;
const MOST_ITEM_BYTES: u32 = DISPLAY_LIST_BYTES / 2;
const MOST_INSTRUCTIONS: u32 = 4096;
const OBJECT: u32 = 0xfffc;

function addToRow(instruction: Instruction, emPx: i32): void {
  const box = boxBelow(0);
  const op: MathOp = instruction.op;
  if (op == MathOp.Mark) return flagBox(box, IS_MARK | instruction.flags);
  if (op == MathOp.Space) return widenTo(box, box.width + ((instruction.value as i32) * emPx + 9) / 18);
  if (op == MathOp.Glyph)
    return widenTo(box, box.width + addMathGlyph(instruction.value, instruction.flags, emPx, box.width));
  const growth = !instruction.isDisplay ? 9 : instruction.flags == OperatorKind.Integral ? 16 : 12;
  const largePx = emOf(((instruction.scale as i32) * growth) / 8);
  widenTo(box, box.width + addMathGlyph(instruction.value, 0, largePx, box.width, true, axisOf(emPx)));
}

function join(): void {
  moveBoxAt(0, boxBelow(1).width, 0);
  mergeBoxes(2, (boxBelow(1).width as i32) + boxBelow(0).width);
}

function boxesFor(instruction: Instruction): u32 {
  const op: MathOp = instruction.op;
  if (op == MathOp.Table) return max<u32>(instruction.value, 1);
  return op >= MathOp.Scripts ? 3 : op >= MathOp.Fraction || op == MathOp.Join ? 2 : 1;
}

/** Returns false if the formula is beyond the limits. */
function obey(instruction: Instruction): bool {
  const op: MathOp = instruction.op;
  const emPx = emOf(instruction.scale);
  if (setting.boxCount < boxesFor(instruction) || (op == MathOp.Begin && setting.boxCount == MOST_BOXES)) return false;
  if (op == MathOp.Begin) pushBox(instruction.flags);
  else if (op == MathOp.Join) join();
  else if (op < MathOp.Fence) addToRow(instruction, emPx);
  else if (op == MathOp.Fence) setFence(emPx, instruction.value & 0xffff, instruction.value >> 16);
  else if (op == MathOp.Enclose) setEnclosure(emPx, instruction.flags);
  else if (op == MathOp.Fraction) setFraction(emPx, instruction.flags == 0, instruction.isDisplay);
  else if (op == MathOp.Root) setRoot(emPx);
  else if (op == MathOp.Scripts) setScripts(emPx, instruction.flags != 0);
  else if (op == MathOp.Limits) setLimits(emPx);
  else return setTable(emPx, boxesFor(instruction));
  return true;
}

function runProgram(offset: u32, sizePx: i32, isDrawing: bool): bool {
  const instruction = localRecord<Instruction>();
  clear(setting);
  setting.sizePx = sizePx;
  setting.isDrawing = isDrawing;
  pushBox(0);
  for (let left = MOST_INSTRUCTIONS; left > 0; left--, offset += offsetof<Instruction>()) {
    if (readRecord(File.Strings, offset, instruction).op == MathOp.End)
      return setting.boxCount == 1 && setting.itemBytes <= MOST_ITEM_BYTES;
    if (!obey(instruction)) break;
  }
  return false;
}

/** Returns the largest size that it fits in, and leaves it measured in that; or 0. */
function fitFormula(offset: u32): i32 {
  const roomPx = line.room >> SUBPIXEL_BITS;
  const tallestPx = (pageArea.heightPx * 15) / 16;
  for (let sizePx = pen.sizePx; runProgram(offset, sizePx, false); pollInput()) {
    const widthPx: i32 = boxBelow(0).width;
    const heightPx = boxBelow(0).above + boxBelow(0).below;
    if (widthPx <= roomPx && heightPx <= tallestPx) return sizePx;
    if (sizePx <= LEAST_SIZE_PX) break;
    sizePx = max(
      min((sizePx * roomPx) / max(widthPx, roomPx + 1), (sizePx * tallestPx) / max(heightPx, tallestPx)),
      LEAST_SIZE_PX,
    );
  }
  return 0;
}

/** Puts the formula at the cursor in a glyph. Returns false if it cannot be set in two dimensions. */
export function putFormula(index: u32, offset: u32, x: i32): bool {
  const sizePx = offset != 0 && !line.isVertical ? fitFormula(offset) : 0;
  const box = boxBelow(0);
  const glyph = glyphAt(index);
  if (sizePx == 0) return false;
  const leadPx = sizePx / 8;
  putGlyph(index, OBJECT, cursor.tokenOffset + 1 + PICTURE_TOKEN_BYTES, x, (box.width as i32) << SUBPIXEL_BITS, 0);
  glyph.textStyle = (cursor.textStyle & TextStyle.Link) | ((box.above + box.below + 2 * leadPx) << SIZE_SHIFT);
  glyph.flags = (GlyphFlag.Unwritten | GlyphFlag.IsPicture | GlyphFlag.IsFormula) as u16;
  glyph.descentPx = (box.below + leadPx) as u16;
  glyph.font = sizePx as u8;
  reserveItemBytes(setting.itemBytes);
  return true;
}

/** For an arranged line. */
export function setFormula(glyph: LineGlyph, offset: u32, baselinePx: i32): void {
  if (runProgram(offset, glyph.font, true)) moveBoxAt(0, toPx(glyph.x), baselinePx);
}
