// Finds how much of each pixel a closed path covers, by exact area, in a window of the picture. Each edge adds its signed
// area to the cells that it crosses, and a running sum along a row then gives the coverage. y runs downwards.
import { COVERAGE, COVERAGE_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";

/** Points are in 256ths of a pixel. */
export const POINT_BITS: i32 = 8;
const ONE_PX: i32 = 1 << POINT_BITS;
/** Points are held to this, which keeps the arithmetic of curves within a word. */
export const MOST_POINT: i32 = 1000 * ONE_PX;
const FULL_COVERAGE: i32 = 255;
/** A curve is halved until no part bends by more than this, which leaves its lines within about a tenth of a pixel of it. */
const MOST_CUBIC_BEND: i32 = ONE_PX / 2;
const MOST_QUADRATIC_BEND: i32 = ONE_PX / 4;
const STEP_BITS: i32 = 4;
const STEP_COUNT: i32 = 1 << STEP_BITS;
/** An edge on the window's right side spills into the cells after it. */
export const SPARE_CELLS: i32 = 2;

/** In pixels. */
@unmanaged
export class Window {
  left: i32;
  top: i32;
  width: i32;
  /** Negative while points are listed instead, from `cells` up to `left`. */
  rows: i32;
  cells: usize;
}

/** In TRACED_BITS. The lowest bit of `x` is apart from that. */
@unmanaged
export class TracedPoint {
  x: i16;
  y: i16;

  get startsContour(): bool {
    return (this.x & 1) != 0;
  }
}

export const TRACED_BITS: i32 = 4;

/** The pen, and the bounds of all the points that it has been to. */
@unmanaged
export class Path {
  x: i32;
  y: i32;
  startX: i32;
  startY: i32;
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
}

export const window = changetype<Window>(memory.data(offsetof<Window>()));
export const path = changetype<Path>(memory.data(offsetof<Path>()));

export function mostWindowRows(widthPx: i32): i32 {
  return (COVERAGE_BYTES as i32) / ((widthPx + SPARE_CELLS) * 2);
}

/** The address of a row's cells, each an i16. */
@inline
export function cellsOfRow(row: i32): usize {
  return window.cells + row * (window.width + SPARE_CELLS) * 2;
}

/** With no rows, the path is only measured. What lies beside the window is pressed against its sides. */
export function beginPath(leftPx: i32, topPx: i32, widthPx: i32, rows: i32): void {
  assert(isCurrent(Phase.Draw) && rows <= mostWindowRows(widthPx));
  window.left = leftPx;
  window.top = topPx;
  useCells(COVERAGE, widthPx, rows);
  memory.fill(COVERAGE, 0, cellsOfRow(rows) - COVERAGE);
  liftPath();
}

/** For a caller that has cells of its own, and calls `addEdge`. */
export function useCells(cells: usize, widthPx: i32, rows: i32): void {
  window.cells = cells;
  window.width = widthPx;
  window.rows = rows;
}

/** The path's TracedPoints are listed, as far as there is room. */
export function beginTracing(into: usize, end: usize): void {
  useCells(into, 0, -1);
  window.left = end;
  liftPath();
}

export function tracedEnd(): usize {
  return window.cells;
}

function listPoint(x: i32, y: i32, startsContour: bool): void {
  const point = changetype<TracedPoint>(window.cells);
  if (window.cells + offsetof<TracedPoint>() > (window.left as usize)) return;
  point.x = (((x >> (POINT_BITS - TRACED_BITS)) << 1) | i32(startsContour)) as i16;
  point.y = (y >> (POINT_BITS - TRACED_BITS)) as i16;
  window.cells += offsetof<TracedPoint>();
}

function liftPath(): void {
  path.x = path.y = path.startX = path.startY = 0;
  path.left = path.top = i32.MAX_VALUE;
  path.right = path.bottom = i32.MIN_VALUE;
}

/** For the part of an edge that lies within one row. `height` is negative if it goes up. */
function addToRow(cells: usize, one: i32, other: i32, height: i32): void {
  const most = window.width << POINT_BITS;
  const end = max(0, min(most, max(one, other)));
  let x = max(0, min(most, min(one, other)));
  for (let side = x & -ONE_PX; height != 0; side += ONE_PX) {
    const next = min(side + ONE_PX, end);
    const share = next == end ? height : (height * (next - x)) / (end - x);
    const spill = (share * (x + next - 2 * side)) >> (POINT_BITS + 1);
    const cell = cells + (side >> (POINT_BITS - 1));
    store<i16>(cell, (load<i16>(cell) as i32) + share - spill);
    store<i16>(cell, (load<i16>(cell, 2) as i32) + spill, 2);
    height -= share;
    x = next;
  }
}

/** From the window's corner, and from the top down. */
export function addEdge(x: i32, y: i32, across: i32, down: i32, sign: i32): void {
  const bottom = min(y + down, window.rows << POINT_BITS);
  for (let carried = 0; y < bottom && bottom > 0;) {
    const height = min((y | (ONE_PX - 1)) + 1, bottom) - y;
    const next = x + (carried += across * height) / down;
    carried %= down;
    if (y >= 0) addToRow(cellsOfRow(y >> POINT_BITS), x, next, height * sign);
    x = next;
    y += height;
  }
}

export function lineTo(x: i32, y: i32): void {
  const left = window.left << POINT_BITS;
  const top = window.top << POINT_BITS;
  if (y == path.y && x == path.x) return;
  if (window.rows < 0) listPoint(x, y, false);
  else if (y > path.y) addEdge(path.x - left, path.y - top, x - path.x, y - path.y, 1);
  else addEdge(x - left, y - top, path.x - x, path.y - y, -1);
  path.x = x;
  path.y = y;
  path.left = min(path.left, x);
  path.right = max(path.right, x);
  path.top = min(path.top, y);
  path.bottom = max(path.bottom, y);
}

export function closePath(): void {
  lineTo(path.startX, path.startY);
}

export function moveTo(x: i32, y: i32): void {
  closePath();
  if (window.rows < 0) listPoint(x, y, true);
  path.x = path.startX = x;
  path.y = path.startY = y;
}

/** One coordinate of a cubic curve, so many steps along. */
function alongCurve(start: i32, first: i32, second: i32, end: i32, step: i32): i32 {
  const rest = STEP_COUNT - step;
  const sum = rest * rest * (rest * start + 3 * step * first) + step * step * (3 * rest * second + step * end);
  return (sum + (1 << (3 * STEP_BITS - 1))) >> (3 * STEP_BITS);
}

/**
 * In one coordinate, three times how far the control points of a part of a curve are from the thirds of its chord. `early`
 * and `late` are the second differences of the whole curve's points.
 */
function bendOf(early: i32, late: i32, step: i32, length: i32): i32 {
  const near = 3 * STEP_COUNT * early + (3 * step + length) * (late - early);
  const far = near + length * (late - early);
  return ((max(abs(near), abs(far)) >> STEP_BITS) * length * length) >> (2 * STEP_BITS);
}

function flattenCurve(firstX: i32, firstY: i32, secondX: i32, secondY: i32, x: i32, y: i32, mostBend: i32): void {
  const startX = path.x;
  const startY = path.y;
  for (let step = 0; step < STEP_COUNT;) {
    let length = step == 0 ? STEP_COUNT : step & -step;
    for (; length > 1; length >>= 1) {
      const acrossBend = bendOf(startX - 2 * firstX + secondX, firstX - 2 * secondX + x, step, length);
      if (max(acrossBend, bendOf(startY - 2 * firstY + secondY, firstY - 2 * secondY + y, step, length)) <= mostBend)
        break;
    }
    step += length;
    lineTo(alongCurve(startX, firstX, secondX, x, step), alongCurve(startY, firstY, secondY, y, step));
  }
}


@inline
export function curveTo(firstX: i32, firstY: i32, secondX: i32, secondY: i32, x: i32, y: i32): void {
  flattenCurve(firstX, firstY, secondX, secondY, x, y, MOST_CUBIC_BEND);
}

export function quadraticTo(controlX: i32, controlY: i32, x: i32, y: i32): void {
  flattenCurve(
    (path.x + 2 * controlX) / 3,
    (path.y + 2 * controlY) / 3,
    (x + 2 * controlX) / 3,
    (y + 2 * controlY) / 3,
    x,
    y,
    MOST_QUADRATIC_BEND,
  );
}

/**
 * Turns each cell into its pixel's coverage. The ink is widened to the right by `spread` 256ths of a pixel, and downwards
 * by half of that, which makes type bolder. The first row lacks what it would take from above the window.
 */
export function resolveCoverage(spread: i32): void {
  const rowBytes = cellsOfRow(1) - COVERAGE;
  for (let row = COVERAGE; row < cellsOfRow(window.rows); row += rowBytes) {
    for (let cell = row, sum = 0; cell < row + rowBytes; cell += 2)
      store<i16>(cell, min(abs((sum += load<i16>(cell) as i32) as i16 as i32), FULL_COVERAGE));
  }
  for (let left = spread; left > 0; left -= ONE_PX) spreadInk(2, min(left, ONE_PX));
  if (spread > 0) spreadInk(rowBytes, min(spread / 2, ONE_PX));
}

/** Each cell takes a share of the one `distance` bytes before it. */
function spreadInk(distance: usize, share: i32): void {
  for (let cell = cellsOfRow(window.rows) - 2; cell >= COVERAGE + distance; cell -= 2) {
    const taken = ((load<i16>(cell - distance) as i32) * share) >> POINT_BITS;
    store<i16>(cell, min((load<i16>(cell) as i32) + taken, FULL_COVERAGE));
  }
}
