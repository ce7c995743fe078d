// Draws an elliptical arc as cubic curves of at most a quarter turn each (SVG 1.1, F.6). All is worked out on the unit
// circle that the ellipse is a picture of, which needs no angles.
import { ONE, Real, hypot, over, rootOf, times } from "../base/real";
import { Matrix, rescale, rotate, setScaling, translate } from "./matrix";
import { pen, penCurveTo, penLineTo } from "./pen";

/** The pull that makes `penBendTo` draw a quarter of an ellipse. */
export const QUARTER_PULL: Real = 9_265_801;

/** Between two points of the unit circle, whose second is where the pen is to end. */
function addPart(ellipse: Matrix, x: Real, y: Real, endX: Real, endY: Real, toX: Real, toY: Real): void {
  const halfCosine = rootOf((ONE + times(x, endX) + times(y, endY)) / 2);
  const halfSine = over(times(x, endY) - times(y, endX), 2 * halfCosine);
  const reach = over(4 * halfSine, 3 * (ONE + halfCosine));
  const firstX = x - times(reach, y);
  const firstY = y + times(reach, x);
  const secondX = endX + times(reach, endY);
  const secondY = endY - times(reach, endX);
  penCurveTo(
    ellipse.xOf(firstX, firstY),
    ellipse.yOf(firstX, firstY),
    ellipse.xOf(secondX, secondY),
    ellipse.yOf(secondX, secondY),
    toX,
    toY,
  );
}

function addParts(
  ellipse: Matrix,
  x: Real,
  y: Real,
  endX: Real,
  endY: Real,
  quarters: i32,
  toX: Real,
  toY: Real,
): void {
  const sign = quarters < 0 ? -1 : 1;
  for (; quarters != 0; quarters -= sign) {
    const nextX = -y * sign;
    const nextY = x * sign;
    addPart(ellipse, x, y, nextX, nextY, ellipse.xOf(nextX, nextY), ellipse.yOf(nextX, nextY));
    x = nextX;
    y = nextY;
  }
  addPart(ellipse, x, y, endX, endY, toX, toY);
}

export function penArcTo(rx: Real, ry: Real, degrees: Real, isLarge: bool, sweeps: bool, x: Real, y: Real): void {
  const ellipse = localRecord<Matrix>();
  if (x == pen.x && y == pen.y) return;
  if (rx == 0 || ry == 0) return penLineTo(x, y);
  setScaling(ellipse, ONE);
  translate(ellipse, (pen.x + x) / 2, (pen.y + y) / 2);
  if (degrees != 0) rotate(ellipse, degrees);
  // From the middle of the chord to the pen.
  let halfX = over(times(ellipse.a, pen.x - x) + times(ellipse.b, pen.y - y), 2 * abs(rx));
  let halfY = over(times(ellipse.c, pen.x - x) + times(ellipse.d, pen.y - y), 2 * abs(ry));
  const half = hypot(halfX, halfY);
  const growth = max(half, ONE);
  rescale(ellipse, times(abs(rx), growth), times(abs(ry), growth));
  halfX = over(halfX, growth);
  halfY = over(halfY, growth);
  const rise = half >= ONE ? 0 : over(rootOf(ONE - times(halfX, halfX) - times(halfY, halfY)), half);
  const centreX = times(isLarge != sweeps ? rise : -rise, halfY);
  const centreY = times(isLarge != sweeps ? -rise : rise, halfX);
  translate(ellipse, centreX, centreY);
  const isObtuse = 2 * times(half, half) > ONE;
  const quarters = isLarge ? 3 - i32(isObtuse) : i32(isObtuse);
  const turn = sweeps ? quarters : -quarters;
  addParts(ellipse, halfX - centreX, halfY - centreY, -halfX - centreX, -halfY - centreY, turn, x, y);
}
