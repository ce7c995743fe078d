// Follows a shape's outline, and flattens its curves. The pen's plane is the shape's own, enlarged evenly to about the size
// of pixels, so that a stroke is made before any stretching or skewing.
import { Real, narrowed, times, wholeRoot } from "../base/real";
import { clear } from "../base/record";
import { POINT_BITS } from "../outline/coverage";
import { beginDashing, dashTo, dashTowards, endDashing } from "./dashes";
import { MOST_COORDINATE, addPenEdge, beginEdges, placeOrigin } from "./edges";
import { Matrix } from "./matrix";
import { countWork, makeRoomForRecords } from "./recorder";
import { PEN_STATE, PEN_STATE_BYTES } from "./regions";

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

/** With so many lines for each point that a curve bends by, they stay within about an eighth of a pixel of it. */
const SQUARED_LINES_PER_PX: u32 = 6;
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

/** The points are given from the pen. Where a control point lies on an end, the next one gives the direction there. */
function flatten(firstX: i32, firstY: i32, secondX: i32, secondY: i32, x: i32, y: i32): void {
  const startX = pen.pointX;
  const startY = pen.pointY;
  const early = max(abs(secondX - 2 * firstX), abs(secondY - 2 * firstY));
  const bend: u32 = max(early, max(abs(firstX - 2 * secondX + x), abs(firstY - 2 * secondY + y)));
  const count: i32 = min(wholeRoot(((bend >> 4) * SQUARED_LINES_PER_PX) >> (POINT_BITS - 4)) + 1, MOST_LINES);
  const hasFirst = (firstX | firstY) != 0;
  const hasSecond = secondX != x || secondY != y;
  countWork(1 + count / 4);
  if (hasFirst || (secondX | secondY) != 0)
    headTowards(hasFirst ? firstX : secondX, hasFirst ? firstY : secondY, false);
  else headTowards(x, y, false);
  for (let step = 1; step < count; step++) {
    const stepX = pointOnCurve(firstX, secondX, x, step, count);
    lineToPoint(startX + stepX, startY + pointOnCurve(firstY, secondY, y, step, count), true);
  }
  lineToPoint(startX + x, startY + y, true);
  headTowards(x - (hasSecond ? secondX : firstX), y - (hasSecond ? secondY : firstY), true);
}

export function penCurveTo(firstX: Real, firstY: Real, secondX: Real, secondY: Real, x: Real, y: Real): void {
  putDown();
  flatten(
    toPoints(firstX - pen.originX) - pen.pointX,
    toPoints(firstY - pen.originY) - pen.pointY,
    toPoints(secondX - pen.originX) - pen.pointX,
    toPoints(secondY - pen.originY) - pen.pointY,
    toPoints((pen.x = x) - pen.originX) - pen.pointX,
    toPoints((pen.y = y) - pen.originY) - pen.pointY,
  );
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
