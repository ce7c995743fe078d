// Follows a shape's outline, and flattens its curves. The pen's plane is the shape's own, enlarged evenly to about the size
// of pixels, so that a stroke is made before any stretching or skewing.
import { Real, narrowed, times, wholeRoot } from "../base/real";
import { clear } from "../base/record";
import { POINT_BITS } from "../outline/coverage";
import { beginDashing, dashTo, dashTowards, endDashing, isDashed } from "./dashes";
import { MOST_COORDINATE, addPenEdge, beginEdges, placeOrigin } from "./edges";
import { Matrix } from "./matrix";
import { countWork, hasRoomForRecords, makeRoomForRecords } from "./recorder";
import { PEN_STATE, PEN_STATE_BYTES } from "./regions";
import { strokeTo } from "./stroker";

export const enum Purpose {
  Fill,
  Stroke,
  Measure,
  /** Only the ends of the path are wanted, for its markers. */
  FindEnds,
}

/** Where a path starts or ends, and which way it runs there. The direction is in the pen's plane. */
@unmanaged
export class PathEnd {
  x: Real;
  y: Real;
  towardsX: i32;
  towardsY: i32;
}

/** A cubic curve that is being cut into `count` lines. Its other three points are given from its start. */
@unmanaged
class Curve {
  startX: i32;
  startY: i32;
  firstX: i32;
  firstY: i32;
  secondX: i32;
  secondY: i32;
  endX: i32;
  endY: i32;
  step: i32;
  count: i32;
  x: i32;
  y: i32;
}

/** Followed by the path's two PathEnds. */
@unmanaged
export class Pen {
  scale: Real;
  /** The shape's first point, which is the origin of the pen's plane. */
  originX: Real;
  originY: Real;
  /** Where the pen is, and where its subpath started, in the shape's plane. */
  x: Real;
  y: Real;
  startX: Real;
  startY: Real;
  /** The same place in its own. */
  pointX: i32;
  pointY: i32;
  matrix: Matrix;
  purpose: Purpose;
  hasOrigin: bool;
  isDown: bool;
  hasLine: bool;
  padding: u32;
}

if (offsetof<Pen>() + 2 * offsetof<PathEnd>() > PEN_STATE_BYTES) ERROR("The pen does not fit");

/** With so many lines for each point that a curve bends by, they stay within about a sixth of a pixel of it. */
const SQUARED_LINES_PER_PX: u32 = 4;
const MOST_LINES: u32 = 64;

export const pen = changetype<Pen>(PEN_STATE);
export const pathStart = changetype<PathEnd>(PEN_STATE + offsetof<Pen>());
export const pathEnd = changetype<PathEnd>(PEN_STATE + offsetof<Pen>() + offsetof<PathEnd>());

/** The matrix must stay as it is until the path ends. */
export function beginPen(matrix: Matrix, purpose: Purpose): void {
  clear(pen);
  pen.matrix = matrix;
  pen.purpose = purpose;
  pen.scale = matrix.scale;
  beginEdges(matrix, pen.scale, purpose == Purpose.Measure);
}

/** A length of the shape's, in the pen's plane. */
export function toPoints(length: Real): i32 {
  return narrowed(times(length, pen.scale), POINT_BITS, MOST_COORDINATE);
}

/** Says which way the pen leaves or reaches a point. */
function headTowards(x: i32, y: i32, isSmooth: bool): void {
  if (pen.purpose == Purpose.Stroke) return dashTowards(x, y, isSmooth);
  if (pen.purpose != Purpose.FindEnds || (x | y) == 0) return;
  pathEnd.towardsX = x;
  pathEnd.towardsY = y;
  if (pen.hasLine) return;
  pathStart.towardsX = x;
  pathStart.towardsY = y;
  pen.hasLine = true;
}

function putDown(): void {
  if (pen.isDown) return;
  pen.isDown = true;
  if (pen.purpose == Purpose.Stroke) beginDashing(pen.pointX, pen.pointY);
}

function lineToPoint(x: i32, y: i32, isSmooth: bool): void {
  if (pen.purpose == Purpose.Stroke) dashTo(x, y, isSmooth);
  else if (pen.purpose != Purpose.FindEnds) addPenEdge(pen.pointX, pen.pointY, x, y);
  else if (!isSmooth) headTowards(x - pen.pointX, y - pen.pointY, false);
  pen.pointX = x;
  pen.pointY = y;
  makeRoomForRecords();
}

export function penLineTo(x: Real, y: Real): void {
  putDown();
  countWork(1);
  lineToPoint(toPoints((pen.x = x) - pen.originX), toPoints((pen.y = y) - pen.originY), false);
}

/** A fill closes its subpath whether it is asked to or not. */
export function liftPen(isClosed: bool): void {
  pathEnd.x = isClosed ? pen.startX : pen.x;
  pathEnd.y = isClosed ? pen.startY : pen.y;
  if (isClosed || (pen.isDown && (pen.purpose == Purpose.Fill || pen.purpose == Purpose.Measure)))
    penLineTo(pen.startX, pen.startY);
  if (pen.isDown && pen.purpose == Purpose.Stroke) endDashing(isClosed);
  pen.isDown = false;
  makeRoomForRecords();
}

export function penMoveTo(x: Real, y: Real): void {
  liftPen(false);
  countWork(1);
  if (!pen.hasOrigin) {
    placeOrigin(pen.matrix.xOf(x, y), pen.matrix.yOf(x, y));
    pathStart.x = pen.originX = x;
    pathStart.y = pen.originY = y;
    pen.hasOrigin = true;
  }
  pen.pointX = toPoints((pen.x = pen.startX = x) - pen.originX);
  pen.pointY = toPoints((pen.y = pen.startY = y) - pen.originY);
}

/** One coordinate of a cubic curve that starts at 0, `step` of `count` along. */
function pointOnCurve(first: i32, second: i32, end: i32, step: i32, count: i32): i32 {
  const t = ((step << 16) / count) as i64;
  const cubic = (end as i64) + 3 * ((first - second) as i64);
  const quadratic = 3 * ((second as i64) - 2 * first);
  return ((((((((cubic * t) >> 16) + quadratic) * t) >> 16) + 3 * (first as i64)) * t) >> 16) as i32;
}

/** Moves on by one of its lines, to `x` and `y`. */
function stepCurve(curve: Curve): void {
  const isLast = ++curve.step == curve.count;
  curve.x =
    curve.startX +
    (isLast ? curve.endX : pointOnCurve(curve.firstX, curve.secondX, curve.endX, curve.step, curve.count));
  curve.y =
    curve.startY +
    (isLast ? curve.endY : pointOnCurve(curve.firstY, curve.secondY, curve.endY, curve.step, curve.count));
}

/** The quick way for a fill or a plain stroke. It stops when the records have to be written. */
function followCurve(curve: Curve): void {
  while (curve.step < curve.count && hasRoomForRecords()) {
    stepCurve(curve);
    if (pen.purpose == Purpose.Stroke) strokeTo(curve.x, curve.y, true);
    else addPenEdge(pen.pointX, pen.pointY, curve.x, curve.y);
    pen.pointX = curve.x;
    pen.pointY = curve.y;
  }
}

function countLines(curve: Curve): i32 {
  const early = max(abs(curve.secondX - 2 * curve.firstX), abs(curve.secondY - 2 * curve.firstY));
  const late = max(
    abs(curve.firstX - 2 * curve.secondX + curve.endX),
    abs(curve.firstY - 2 * curve.secondY + curve.endY),
  );
  return min(wholeRoot((((max(early, late) as u32) >> 4) * SQUARED_LINES_PER_PX) >> (POINT_BITS - 4)) + 1, MOST_LINES);
}

/** Where a control point lies on an end, the next one gives the direction there. */
function flatten(curve: Curve): void {
  const hasFirst = (curve.firstX | curve.firstY) != 0;
  const hasSecond = curve.secondX != curve.endX || curve.secondY != curve.endY;
  const isQuick = pen.purpose == Purpose.Stroke ? !isDashed() : pen.purpose != Purpose.FindEnds;
  countWork(1 + (curve.count = countLines(curve)) / 4);
  if (hasFirst) headTowards(curve.firstX, curve.firstY, false);
  else if ((curve.secondX | curve.secondY) != 0) headTowards(curve.secondX, curve.secondY, false);
  else headTowards(curve.endX, curve.endY, false);
  for (curve.step = 0; curve.step < curve.count; makeRoomForRecords()) {
    if (isQuick) followCurve(curve);
    else stepCurve(curve);
    if (!isQuick) lineToPoint(curve.x, curve.y, true);
  }
  headTowards(
    curve.endX - (hasSecond ? curve.secondX : curve.firstX),
    curve.endY - (hasSecond ? curve.secondY : curve.firstY),
    true,
  );
}

export function penCurveTo(firstX: Real, firstY: Real, secondX: Real, secondY: Real, x: Real, y: Real): void {
  const curve = localRecord<Curve>();
  putDown();
  curve.firstX = toPoints(firstX - pen.originX) - (curve.startX = pen.pointX);
  curve.firstY = toPoints(firstY - pen.originY) - (curve.startY = pen.pointY);
  curve.secondX = toPoints(secondX - pen.originX) - pen.pointX;
  curve.secondY = toPoints(secondY - pen.originY) - pen.pointY;
  curve.endX = toPoints((pen.x = x) - pen.originX) - pen.pointX;
  curve.endY = toPoints((pen.y = y) - pen.originY) - pen.pointY;
  flatten(curve);
}

/** A curve whose control points lie `pull` of the way from each end to a corner. */
export function penBendTo(cornerX: Real, cornerY: Real, x: Real, y: Real, pull: Real): void {
  penCurveTo(
    pen.x + times(cornerX - pen.x, pull),
    pen.y + times(cornerY - pen.y, pull),
    x + times(cornerX - x, pull),
    y + times(cornerY - y, pull),
    x,
    y,
  );
}
