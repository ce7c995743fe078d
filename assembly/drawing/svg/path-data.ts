// Reads a path's data, or a list of points, a segment at a time. As SVG asks, it stops at the first error.
import { Char, byteAt, isLetter } from "../../base/ascii";
import { Numerals, readNumeral } from "../../base/numerals";
import { ONE, Real } from "../../base/real";
import { penArcTo } from "../arcs";
import { liftPen, pen, penBendTo, penCurveTo, penLineTo, penMoveTo } from "../pen";
import { SHAPE_STATE, SHAPE_STATE_BYTES } from "../regions";
import { nextInValue, openedValue } from "./source";

/** Followed by a segment's numbers. */
@unmanaged
class PathReader {
  /** Where the last curve's last control point was. */
  controlX: Real;
  controlY: Real;
  /** The letter that numbers belong to, and that of the last segment in lower case. */
  command: i32;
  previous: i32;
}

const enum Letter {
  Arc = 0x61,
  Cubic = 0x63,
  Across = 0x68,
  Line = 0x6c,
  Move = 0x6d,
  Quadratic = 0x71,
  SmoothCubic = 0x73,
  SmoothQuadratic = 0x74,
  Down = 0x76,
  Close = 0x7a,
  IsRelative = 0x20,
}

const TWO_THIRDS: Real = (2 * ONE) / 3;
const NUMBERS: usize = SHAPE_STATE + offsetof<PathReader>();
if (offsetof<PathReader>() + 7 * 8 > SHAPE_STATE_BYTES) ERROR("The path's reader does not fit");

const reader = changetype<PathReader>(SHAPE_STATE);

/** For the value that has just been opened. A list of points starts as if with a move. */
export function beginPathData(isPoints: bool): void {
  reader.command = isPoints ? Letter.Move - Letter.IsRelative : 0;
  reader.previous = 0;
}


@inline
function numberAt(index: u32): Real {
  return load<Real>(index * 8, NUMBERS);
}

/** -1 for a letter that is no command. */
function countFor(letter: i32): i32 {
  if (letter == Letter.Line || letter == Letter.Move || letter == Letter.SmoothQuadratic) return 2;
  if (letter == Letter.Cubic || letter == Letter.Arc) return letter == Letter.Cubic ? 6 : 7;
  if (letter == Letter.SmoothCubic || letter == Letter.Quadratic) return 4;
  return letter == Letter.Across || letter == Letter.Down ? 1 : letter == Letter.Close ? 0 : -1;
}

/** An arc's flags are single digits, which need nothing after them. */
function readNumbers(data: Numerals, count: i32, isArc: bool): bool {
  for (let index = 0; index < count; index++) {
    const digit: u32 = nextInValue() - Char.Zero;
    const isFlag = isArc && (index == 3 || index == 4);
    if (isFlag ? digit > 1 : !readNumeral(data)) return false;
    if (isFlag) data.at++;
    store<Real>(index * 8, isFlag ? digit : data.value, NUMBERS);
  }
  return true;
}

function addCurve(letter: i32, baseX: Real, baseY: Real, x: Real, y: Real): void {
  const isCubic = letter == Letter.Cubic || letter == Letter.SmoothCubic;
  const followsCubic = reader.previous == Letter.Cubic || reader.previous == Letter.SmoothCubic;
  const followsQuadratic = reader.previous == Letter.Quadratic || reader.previous == Letter.SmoothQuadratic;
  const mirrors = isCubic ? followsCubic : followsQuadratic;
  const isSmooth = letter >= Letter.SmoothCubic;
  const firstX = !isSmooth ? baseX + numberAt(0) : mirrors ? 2 * pen.x - reader.controlX : pen.x;
  const firstY = !isSmooth ? baseY + numberAt(1) : mirrors ? 2 * pen.y - reader.controlY : pen.y;
  reader.controlX = isCubic ? baseX + numberAt(isSmooth ? 0 : 2) : firstX;
  reader.controlY = isCubic ? baseY + numberAt(isSmooth ? 1 : 3) : firstY;
  if (isCubic) penCurveTo(firstX, firstY, reader.controlX, reader.controlY, x, y);
  else penBendTo(firstX, firstY, x, y, TWO_THIRDS);
}

function addSegment(letter: i32, count: i32, isRelative: bool): void {
  const baseX = isRelative ? pen.x : 0;
  const baseY = isRelative ? pen.y : 0;
  if (letter == Letter.Close) return liftPen(true);
  if (letter == Letter.Across) return penLineTo(baseX + numberAt(0), pen.y);
  if (letter == Letter.Down) return penLineTo(pen.x, baseY + numberAt(0));
  const x = baseX + numberAt(count - 2);
  const y = baseY + numberAt(count - 1);
  if (letter == Letter.Line) penLineTo(x, y);
  else if (letter == Letter.Move) penMoveTo(x, y);
  else if (letter == Letter.Arc)
    penArcTo(numberAt(0), numberAt(1), numberAt(2), numberAt(3) != 0, numberAt(4) != 0, x, y);
  else addCurve(letter, baseX, baseY, x, y);
}

/** Returns false at the end. */
export function takeSegment(): bool {
  const data = openedValue();
  if (isLetter(nextInValue())) reader.command = byteAt(data.at++);
  else if (reader.previous == Letter.Close) return false;
  const letter = reader.command | Letter.IsRelative;
  const count = countFor(letter);
  if (count < 0 || (reader.previous == 0 && letter != Letter.Move)) return false;
  if (!readNumbers(data, count, letter == Letter.Arc)) return false;
  addSegment(letter, count, reader.command == letter);
  reader.previous = letter;
  if (letter == Letter.Move) reader.command += Letter.Line - Letter.Move;
  return true;
}
