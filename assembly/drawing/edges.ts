// Takes edges from the pen's plane to the window, and cuts them to what can be seen.
import { ONE, REAL_BITS, Real, narrowed, over } from "../base/real";
import { POINT_BITS } from "../outline/coverage";
import { Matrix } from "./matrix";
import { Bounds, recordEdge } from "./recorder";
import { RECORD_BITS } from "./records";
import { EDGE_STATE, EDGE_STATE_BYTES } from "./regions";

/** The pen's points, and a window's, are held to this. */
export const MOST_COORDINATE: i32 = 1 << 27;
const TO_RECORD: i32 = POINT_BITS - RECORD_BITS;

/** Followed by the Bounds that edges are cut to, and those of what has been measured. Both are in a window's points. */
@unmanaged
class Edges {
  /** As a Matrix. It never lengthens, so a word holds each of these four Reals. */
  a: i32;
  b: i32;
  c: i32;
  d: i32;
  originX: i32;
  originY: i32;
  isMeasuring: bool;
  padding: u16;
}

if (offsetof<Edges>() + 2 * offsetof<Bounds>() > EDGE_STATE_BYTES) ERROR("The edges' state does not fit");

const edges = changetype<Edges>(EDGE_STATE);
const scissor = changetype<Bounds>(EDGE_STATE + offsetof<Edges>());
export const measured = changetype<Bounds>(EDGE_STATE + offsetof<Edges>() + offsetof<Bounds>());

/** The pen's plane is the shape's own, enlarged by `scale`. */
export function beginEdges(matrix: Matrix, scale: Real, isMeasuring: bool): void {
  const most = (2 * ONE) as i32;
  edges.a = narrowed(over(matrix.a, scale) << 1, REAL_BITS - 1, most);
  edges.b = narrowed(over(matrix.b, scale) << 1, REAL_BITS - 1, most);
  edges.c = narrowed(over(matrix.c, scale) << 1, REAL_BITS - 1, most);
  edges.d = narrowed(over(matrix.d, scale) << 1, REAL_BITS - 1, most);
  edges.isMeasuring = isMeasuring;
}

/** Says where in the window the pen's origin is, in pixels. */
export function placeOrigin(x: Real, y: Real): void {
  edges.originX = narrowed(x, POINT_BITS, MOST_COORDINATE);
  edges.originY = narrowed(y, POINT_BITS, MOST_COORDINATE);
}

/** In a record's units. */
export function cutEdgesTo(left: i32, top: i32, right: i32, bottom: i32): void {
  scissor.left = left << TO_RECORD;
  scissor.top = top << TO_RECORD;
  scissor.right = right << TO_RECORD;
  scissor.bottom = bottom << TO_RECORD;
}

function inWindow(factor: i32, x: i32, otherFactor: i32, y: i32, origin: i32): i32 {
  const sum = (((factor as i64) * x + (otherFactor as i64) * y + ONE / 2) >> REAL_BITS) + origin;
  return max<i64>(-MOST_COORDINATE, min<i64>(MOST_COORDINATE, sum)) as i32;
}

/** Where a line from (`one`, `other`) is in its second coordinate, when it has reached `at` in its first. */
function crossing(one: i32, other: i32, oneEnd: i32, otherEnd: i32, at: i32): i32 {
  if (at == one || at == oneEnd) return at == oneEnd ? otherEnd : other;
  return other + (((((otherEnd - other) as i64) * (at - one)) / (oneEnd - one)) as i32);
}

function record(x: i32, y: i32, endX: i32, endY: i32): void {
  const half = 1 << (TO_RECORD - 1);
  recordEdge((x + half) >> TO_RECORD, (y + half) >> TO_RECORD, (endX + half) >> TO_RECORD, (endY + half) >> TO_RECORD);
}

/** What lies to one side still counts for the pixels to its right, so it is pressed against that side. */
function cutAcross(x: i32, y: i32, endX: i32, endY: i32): void {
  const first = max(scissor.left, min(scissor.right, x));
  const last = max(scissor.left, min(scissor.right, endX));
  if (first == last) return record(first, y, last, endY);
  const firstY = crossing(x, y, endX, endY, first);
  const lastY = crossing(x, y, endX, endY, last);
  if (first != x) record(first, y, first, firstY);
  record(first, firstY, last, lastY);
  if (last != endX) record(last, lastY, last, endY);
}

export function addPenEdge(penX: i32, penY: i32, penEndX: i32, penEndY: i32): void {
  const x = inWindow(edges.a, penX, edges.c, penY, edges.originX);
  const y = inWindow(edges.b, penX, edges.d, penY, edges.originY);
  const endX = inWindow(edges.a, penEndX, edges.c, penEndY, edges.originX);
  const endY = inWindow(edges.b, penEndX, edges.d, penEndY, edges.originY);
  if (edges.isMeasuring) return measured.add(endX, endY);
  const first = max(scissor.top, min(scissor.bottom, y));
  const last = max(scissor.top, min(scissor.bottom, endY));
  if (first != last) cutAcross(crossing(y, x, endY, endX, first), first, crossing(y, x, endY, endX, last), last);
}
