// Draws CFF outlines, by running their Type 2 charstrings. Hints are passed over, and a variable font keeps its defaults.
import { clear, elementAt } from "../base/record";
import { pollInput } from "../imports";
import { MAX_CHARSTRING_OPERANDS, MAX_GLYPH_STEPS } from "../limits";
import { POINT_BITS, curveTo, lineTo, moveTo } from "../outline/coverage";
import { Transform, transformedX, transformedY } from "../outline/transform";
import { u16At, u32At, u8At } from "./bytes";
import {
  Cff,
  DictKey,
  ESCAPE,
  SHORT_NUMBER,
  countItems,
  countRegions,
  glyphNamed,
  itemStart,
  localRoutinesOf,
  numberBytes,
  privateOperand,
  readNumber,
} from "./cff-tables";

/** By their names in Adobe's Technical Note 5177. */
export const enum Operator {
  hstem = 1,
  vstem = 3,
  vmoveto,
  rlineto,
  hlineto,
  vlineto,
  rrcurveto,
  callsubr = 10,
  returnsubr,
  endchar = 14,
  vsindex,
  blend,
  hstemhm = 18,
  hintmask,
  cntrmask,
  rmoveto,
  hmoveto,
  vstemhm,
  rcurveline,
  rlinecurve,
  vvcurveto,
  hhcurveto,
  callgsubr = 29,
  vhcurveto,
  hvcurveto,
  hflex = 0xc22,
  flex,
  hflex1,
  flex1,
}

/** A charstring or a routine that is being run. */
@unmanaged
class Call {
  at: u32;
  end: u32;
}

/** Its numbers are in 256ths of the font's units. */
@unmanaged
class Machine {
  toPixels: Transform;
  operands: usize;
  operandCount: u32;
  x: i32;
  y: i32;
  stemCount: u32;
  /** How many deltas a blend has for each number, once that is known. */
  regionCount: u32;
  steps: u32;

  operand(index: u32): i32 {
    return index < this.operandCount ? load<i32>(this.operands + index * 4) : 0;
  }

  fromTop(count: u32): i32 {
    return this.operand(this.operandCount - count);
  }

  pop(): i32 {
    return this.operandCount > 0 ? load<i32>(this.operands + --this.operandCount * 4) >> POINT_BITS : 0;
  }
}

const FIXED_NUMBER: u32 = 255;
const MOST_CALLS: u32 = 11;
/** The codes of Adobe's standard encoding from 161 on that it leaves out, a bit for each. The rest have names in order. */
const UNUSED_HIGH_CODES: u64 = 0xffff0900a0108000;
const DOTLESS_I_CODE: u32 = 245;
const DOTLESS_I_NAME: u32 = 145;

function move(machine: Machine, dx: i32, dy: i32, draws: bool): void {
  const x = transformedX(machine.toPixels, (machine.x += dx), (machine.y += dy));
  const y = transformedY(machine.toPixels, machine.x, machine.y);
  if (draws) lineTo(x, y);
  else moveTo(x, y);
}

/** Each point is given from the one before. */
function curve(machine: Machine, dx1: i32, dy1: i32, dx2: i32, dy2: i32, dx3: i32, dy3: i32): void {
  const toPixels = machine.toPixels;
  const x = machine.x + dx1;
  const y = machine.y + dy1;
  machine.x = x + dx2 + dx3;
  machine.y = y + dy2 + dy3;
  curveTo(
    transformedX(toPixels, x, y),
    transformedY(toPixels, x, y),
    transformedX(toPixels, x + dx2, y + dy2),
    transformedY(toPixels, x + dx2, y + dy2),
    transformedX(toPixels, machine.x, machine.y),
    transformedY(toPixels, machine.x, machine.y),
  );
}

function drawLines(machine: Machine, index: u32, end: u32): void {
  for (; index + 2 <= min(end, machine.operandCount); index += 2)
    move(machine, machine.operand(index), machine.operand(index + 1), true);
}

function drawCurves(machine: Machine, index: u32, end: u32): void {
  for (; index < end && index + 6 <= min(end, machine.operandCount); index += 6) {
    const at = machine.operands + index * 4;
    curve(
      machine,
      load<i32>(at),
      load<i32>(at, 4),
      load<i32>(at, 8),
      load<i32>(at, 12),
      load<i32>(at, 16),
      load<i32>(at, 20),
    );
  }
}

function drawAlternateLines(machine: Machine, isLevel: bool): void {
  for (let index: u32 = 0; index < machine.operandCount; index++, isLevel = !isLevel)
    move(machine, isLevel ? machine.operand(index) : 0, isLevel ? 0 : machine.operand(index), true);
}

/** Curves that start and end along an axis. An odd operand turns the first of those that keep to one axis, or else the last. */
function drawAxialCurves(machine: Machine, isLevel: bool, alternates: bool): void {
  const count = machine.operandCount;
  const first: u32 = alternates ? 0 : count & 1;
  for (let index = first; index + 4 <= count; index += 4) {
    const along = machine.operand(index);
    const last = machine.operand(index + 3);
    const startTurn = index == 1 ? machine.operand(0) : 0;
    const endTurn = alternates && index + 5 == count ? machine.operand(index + 4) : 0;
    const endsLevel = isLevel != alternates;
    curve(
      machine,
      isLevel ? along : startTurn,
      isLevel ? startTurn : along,
      machine.operand(index + 1),
      machine.operand(index + 2),
      endsLevel ? last : endTurn,
      endsLevel ? endTurn : last,
    );
    isLevel = endsLevel;
  }
}

/** Two curves that end level with where they start. */
function drawFlex(machine: Machine, operator: Operator): void {
  const x = machine.x;
  const y = machine.y;
  if (operator == Operator.flex1) {
    drawCurves(machine, 0, 6);
    const dx = machine.x - x + machine.operand(6) + machine.operand(8);
    const dy = machine.y - y + machine.operand(7) + machine.operand(9);
    const last = machine.operand(10);
    const isLevel = abs(dx) > abs(dy);
    return curve(
      machine,
      machine.operand(6),
      machine.operand(7),
      machine.operand(8),
      machine.operand(9),
      isLevel ? last : -dx,
      isLevel ? -dy : last,
    );
  }
  const more = u32(operator == Operator.hflex1);
  curve(
    machine,
    machine.operand(0),
    more ? machine.operand(1) : 0,
    machine.operand(1 + more),
    machine.operand(2 + more),
    machine.operand(3 + more),
    0,
  );
  const dy = more ? machine.operand(7) : y - machine.y;
  curve(machine, machine.operand(4 + more), 0, machine.operand(5 + more), dy, machine.fromTop(1), y - machine.y - dy);
}

/** A glyph's width may come before the operands of its first operator, so those of a move are counted from the top. */
function drawOperator(machine: Machine, operator: Operator): void {
  const count = machine.operandCount;
  switch (operator) {
    case Operator.rmoveto:
      return move(machine, machine.fromTop(2), machine.fromTop(1), false);
    case Operator.hmoveto:
      return move(machine, machine.fromTop(1), 0, false);
    case Operator.vmoveto:
      return move(machine, 0, machine.fromTop(1), false);
    case Operator.rlineto:
      return drawLines(machine, 0, count);
    case Operator.hlineto:
    case Operator.vlineto:
      return drawAlternateLines(machine, operator == Operator.hlineto);
    case Operator.rrcurveto:
      return drawCurves(machine, 0, count);
    case Operator.rcurveline:
      drawCurves(machine, 0, count - 2);
      return drawLines(machine, max<u32>(count, 2) - 2, count);
    case Operator.rlinecurve:
      drawLines(machine, 0, count - 6);
      return drawCurves(machine, count - 6, count);
    case Operator.vvcurveto:
    case Operator.hhcurveto:
      return drawAxialCurves(machine, operator == Operator.hhcurveto, false);
    case Operator.vhcurveto:
    case Operator.hvcurveto:
      return drawAxialCurves(machine, operator == Operator.hvcurveto, true);
  }
  if (operator == Operator.flex) drawCurves(machine, 0, 12);
  else if (operator >= Operator.hflex && operator <= Operator.flex1) drawFlex(machine, operator);
  else machine.stemCount += count / 2;
}

/** Returns false if there is no such item. */
function beginCall(call: Call, cff: Cff, index: u32, item: u32): bool {
  call.at = itemStart(cff, index, item);
  call.end = itemStart(cff, index, item + 1);
  return item < countItems(cff, index) && call.at <= call.end;
}

function callRoutine(call: Call, cff: Cff, routines: u32, number: i32): bool {
  const count = countItems(cff, routines);
  return beginCall(call, cff, routines, number + (count < 1240 ? 107 : count < 33_900 ? 1131 : 32_768));
}

function takeNumber(machine: Machine, call: Call, first: u32): bool {
  if (machine.operandCount == MAX_CHARSTRING_OPERANDS) return false;
  const number =
    first == FIXED_NUMBER ? (u32At(call.at + 1) as i32) >> (16 - POINT_BITS) : readNumber(call.at, first) << POINT_BITS;
  store<i32>(machine.operands + machine.operandCount++ * 4, number);
  call.at += first == FIXED_NUMBER ? 5 : numberBytes(first);
  return true;
}

/** Drops the deltas of a blend, which leaves its defaults. */
function dropDeltas(machine: Machine): void {
  const count: u32 = machine.pop() * machine.regionCount;
  machine.operandCount -= min(count, machine.operandCount);
}

/** The operands of its `endchar` are left on the stack. Returns false if the glyph is damaged or absurd. */
function run(machine: Machine, cff: Cff, glyph: u32): bool {
  const calls = localBuffer(MOST_CALLS * offsetof<Call>());
  machine.operandCount = machine.stemCount = 0;
  if (cff.isVariable) machine.regionCount = countRegions(cff, privateOperand(cff, glyph, DictKey.VariationIndex));
  let isSound = beginCall(changetype<Call>(calls), cff, cff.charStrings, glyph);
  for (let depth: u32 = 1; depth > 0 && isSound; isSound = isSound && ++machine.steps < MAX_GLYPH_STEPS) {
    const call = elementAt<Call>(calls, depth - 1);
    const first: u32 = call.at < call.end ? u8At(call.at) : Operator.returnsubr;
    if (first >= 32 || first == SHORT_NUMBER) {
      isSound = takeNumber(machine, call, first);
      continue;
    }
    const operator: Operator = first == ESCAPE ? u16At(call.at++) : first;
    call.at++;
    if (operator == Operator.endchar) break;
    if (operator == Operator.returnsubr) {
      depth--;
    } else if (operator == Operator.callsubr || operator == Operator.callgsubr) {
      const routines = operator == Operator.callsubr ? localRoutinesOf(cff, glyph) : cff.globalRoutines;
      isSound = depth < MOST_CALLS && callRoutine(elementAt<Call>(calls, depth++), cff, routines, machine.pop());
      pollInput();
    } else if (operator == Operator.vsindex) {
      machine.regionCount = countRegions(cff, machine.pop());
    } else if (operator == Operator.blend) {
      dropDeltas(machine);
    } else {
      drawOperator(machine, operator);
      machine.operandCount = 0;
      if (operator == Operator.hintmask || operator == Operator.cntrmask) call.at += (machine.stemCount + 7) / 8;
    }
  }
  return isSound;
}

function glyphOfStandardCode(cff: Cff, code: u32): u32 {
  if (code == DOTLESS_I_CODE) return glyphNamed(cff, DOTLESS_I_NAME);
  const skipped = code < 161 ? 0 : 34 + (popcnt(UNUSED_HIGH_CODES & (((1 as u64) << (code - 161)) - 1)) as u32);
  return glyphNamed(cff, code - 31 - skipped);
}

/** `toPixels` is for points in 256ths of the font's units. Returns false if the glyph is damaged or absurd. */
export function drawCffGlyph(cff: Cff, glyph: u32, toPixels: Transform): bool {
  const machine = localRecord<Machine>();
  clear(machine);
  machine.operands = localBuffer(MAX_CHARSTRING_OPERANDS * 4);
  machine.toPixels = toPixels;
  if (!run(machine, cff, glyph)) return false;
  if (machine.operandCount < 4) return true;
  // An old font may end with a letter and an accent to be drawn in the glyph's place.
  const accent = glyphOfStandardCode(cff, machine.pop());
  const letter = glyphOfStandardCode(cff, machine.pop());
  machine.x = machine.fromTop(2);
  machine.y = machine.fromTop(1);
  if (!run(machine, cff, accent)) return false;
  machine.x = machine.y = 0;
  return run(machine, cff, letter);
}
