// Turns lines into the outline of their stroke: a chain of edges on each side, which the joins and caps connect. The inner
// chain goes by way of each corner itself, so every part winds the same way and overlaps do no harm.
import { ONE, Real, narrowed, over, times, wholeRoot } from "../base/real";
import { POINT_BITS } from "../outline/coverage";
import { addPenEdge } from "./edges";
import { STROKE_STATE, STROKE_STATE_BYTES } from "./regions";

export const enum Cap {
  Butt,
  Round,
  Square,
}

export const enum Join {
  Miter,
  Round,
  Bevel,
}

/** Directions, and other unit vectors, have this many bits after the point. */
const UNIT_BITS: i32 = 14;
const UNIT: i32 = 1 << UNIT_BITS;
/** A turn of less than about 11 degrees in a curve needs no join. */
const STRAIGHT_COSINE: i32 = (UNIT * 98) / 100;
/** Nor does one of less than about 40 degrees, in a line that is under two pixels wide. */
const FINE_HALF_WIDTH: i32 = 1 << POINT_BITS;
const FINE_COSINE: i32 = (UNIT * 3) / 4;
const MOST_ARC_STEPS: i32 = 32;


@unmanaged
class Stroker {
  halfWidth: i32;
  cap: Cap;
  join: Join;
  /** A corner is mitred if 1 + the cosine of its turn is at least this. */
  leastMiter: i32;
  /** The turn that each edge of a round join or cap makes. */
  stepCosine: i32;
  stepSine: i32;
  x: i32;
  y: i32;
  headingX: i32;
  headingY: i32;
  /** From the pen to where the left chain ends. The right one ends opposite. */
  sideX: i32;
  sideY: i32;
  startX: i32;
  startY: i32;
  startHeadingX: i32;
  startHeadingY: i32;
  hasHeading: bool;
}

if (offsetof<Stroker>() > STROKE_STATE_BYTES) ERROR("The stroker does not fit");

const stroker = changetype<Stroker>(STROKE_STATE);

export function beginStroker(halfWidth: i32, cap: Cap, join: Join, miterLimit: Real): void {
  stroker.halfWidth = halfWidth;
  stroker.cap = cap;
  stroker.join = join;
  stroker.leastMiter = max(narrowed(over(2 * ONE, times(miterLimit, miterLimit)), UNIT_BITS, 2 * UNIT), 8);
  stroker.hasHeading = false;
  // From 45 degrees, the step is halved each time that the width is four times as great.
  stroker.stepCosine = stroker.stepSine = 11_585;
  for (let reach = 1 << POINT_BITS; reach < halfWidth && reach < 64 << POINT_BITS; reach *= 4) {
    stroker.stepCosine = wholeRoot((UNIT + stroker.stepCosine) << (UNIT_BITS - 1));
    stroker.stepSine = (stroker.stepSine << (UNIT_BITS - 1)) / stroker.stepCosine;
  }
}


@inline
function byUnit(length: i32, unit: i32): i32 {
  return (((length as i64) * unit + UNIT / 2) >> UNIT_BITS) as i32;
}

/** Its ends are given from the pen. */
function addNear(x: i32, y: i32, endX: i32, endY: i32): void {
  addPenEdge(stroker.x + x, stroker.y + y, stroker.x + endX, stroker.y + endY);
}

function addBent(x: i32, y: i32, middleX: i32, middleY: i32, endX: i32, endY: i32): void {
  addNear(x, y, middleX, middleY);
  addNear(middleX, middleY, endX, endY);
}

/** Round the pen, the way that the outline runs, by at most half a turn. */
function addArc(x: i32, y: i32, endX: i32, endY: i32): void {
  for (let left = MOST_ARC_STEPS; left > 0; left--) {
    const nextX = byUnit(x, stroker.stepCosine) + byUnit(y, stroker.stepSine);
    const nextY = byUnit(y, stroker.stepCosine) - byUnit(x, stroker.stepSine);
    if ((nextX as i64) * endY >= (nextY as i64) * endX) break;
    addNear(x, y, (x = nextX), (y = nextY));
  }
  addNear(x, y, endX, endY);
}

function addOuterJoin(x: i32, y: i32, endX: i32, endY: i32, cosine: i32, join: Join): void {
  if (join == Join.Round) return addArc(x, y, endX, endY);
  if (join == Join.Bevel || UNIT + cosine < stroker.leastMiter) return addNear(x, y, endX, endY);
  const reach = (UNIT * UNIT) / (UNIT + cosine);
  addBent(x, y, byUnit(x + endX, reach), byUnit(y + endY, reach), endX, endY);
}

/** Brings both chains square to the heading, where a slight turn has left them askew. */
function squareUp(): void {
  const x = -byUnit(stroker.halfWidth, stroker.headingY);
  const y = byUnit(stroker.halfWidth, stroker.headingX);
  if (x == stroker.sideX && y == stroker.sideY) return;
  addNear(stroker.sideX, stroker.sideY, x, y);
  addNear(-x, -y, -stroker.sideX, -stroker.sideY);
  stroker.sideX = x;
  stroker.sideY = y;
}

function turnTo(headingX: i32, headingY: i32, isSmooth: bool): void {
  const cosine = (stroker.headingX * headingX + stroker.headingY * headingY) >> UNIT_BITS;
  const sine = (stroker.headingX * headingY - stroker.headingY * headingX) >> UNIT_BITS;
  const isUnseen = isSmooth || abs(byUnit(stroker.halfWidth, sine)) < 1 << (POINT_BITS - 2);
  const isSlight =
    stroker.hasHeading && isUnseen && cosine > (stroker.halfWidth < FINE_HALF_WIDTH ? FINE_COSINE : STRAIGHT_COSINE);
  if (stroker.hasHeading && !isSlight) squareUp();
  stroker.headingX = headingX;
  stroker.headingY = headingY;
  if (isSlight) return;
  const oldX = stroker.sideX;
  const oldY = stroker.sideY;
  const x = (stroker.sideX = -byUnit(stroker.halfWidth, headingY));
  const y = (stroker.sideY = byUnit(stroker.halfWidth, headingX));
  const join = isSmooth ? Join.Round : stroker.join;
  if (!stroker.hasHeading) {
    stroker.startHeadingX = headingX;
    stroker.startHeadingY = headingY;
    stroker.hasHeading = true;
  } else if (sine > 0) {
    addBent(oldX, oldY, 0, 0, x, y);
    addOuterJoin(-x, -y, -oldX, -oldY, cosine, join);
  } else {
    addOuterJoin(oldX, oldY, x, y, cosine, join);
    addBent(-x, -y, 0, 0, -oldX, -oldY);
  }
}

/** Turns the pen towards a vector of any length. Within a curve the turn `isSmooth`. */
export function strokeTowards(x: i32, y: i32, isSmooth: bool): void {
  if ((x | y) == 0) return;
  const shift = clz(abs(x) | abs(y)) - 1;
  x = (x << shift) >> 16;
  y = (y << shift) >> 16;
  const length: i32 = wholeRoot(x * x + y * y);
  turnTo((x << UNIT_BITS) / length, (y << UNIT_BITS) / length, isSmooth);
}

export function strokeTo(x: i32, y: i32, isSmooth: bool): void {
  const across = x - stroker.x;
  const down = y - stroker.y;
  if ((across | down) == 0) return;
  strokeTowards(across, down, isSmooth);
  const sideX = -byUnit(stroker.halfWidth, stroker.headingY);
  const sideY = byUnit(stroker.halfWidth, stroker.headingX);
  addNear(stroker.sideX, stroker.sideY, across + sideX, down + sideY);
  addNear(across - sideX, down - sideY, -stroker.sideX, -stroker.sideY);
  stroker.sideX = sideX;
  stroker.sideY = sideY;
  stroker.x = x;
  stroker.y = y;
}

/** From the left chain to the right one, for a pen that has this heading. */
function addCap(headingX: i32, headingY: i32, sign: i32): void {
  const x = -byUnit(stroker.halfWidth, headingY) * sign;
  const y = byUnit(stroker.halfWidth, headingX) * sign;
  if (stroker.cap == Cap.Round) return addArc(x, y, -x, -y);
  if (stroker.cap == Cap.Butt) return addNear(x, y, -x, -y);
  addBent(x, y, x + y, y - x, y - x, -x - y);
  addNear(y - x, -x - y, -x, -y);
}

export function beginStroke(x: i32, y: i32): void {
  stroker.x = stroker.startX = x;
  stroker.y = stroker.startY = y;
  stroker.hasHeading = false;
}

/** A stroke of no length is just its caps. One that `isClosed` is back at its start. */
export function endStroke(isClosed: bool): void {
  if (!stroker.hasHeading) turnTo(UNIT, 0, (isClosed = false));
  if (isClosed) turnTo(stroker.startHeadingX, stroker.startHeadingY, false);
  squareUp();
  stroker.hasHeading = false;
  if (isClosed) return;
  addCap(stroker.headingX, stroker.headingY, 1);
  stroker.x = stroker.startX;
  stroker.y = stroker.startY;
  addCap(stroker.startHeadingX, stroker.startHeadingY, -1);
}
