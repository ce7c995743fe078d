// Draws the curved and slanting signs of a formula, each as one stroke from end to end of its box.
import { Box, Curve, STROKE_WIDTH_SHIFT, Shade } from "../layout/display-list";
import { band } from "./band";
import { drawBox } from "./boxes";

/** Places along the stroke, and across its box, run up to this. */
const WHOLE: i32 = 256;
/** The part of each half of a brace that curls, at either end. */
const CURL: i32 = 56;

/** How far across its box the stroke is. It opens to the right. */
function placeAcross(curve: Curve, along: i32): i32 {
  const outward = abs(2 * along - WHOLE);
  if (curve == Curve.Slope || curve == Curve.Angle) return curve == Curve.Slope ? along : outward;
  if (curve == Curve.Bow) return (outward * outward * (2 * WHOLE + outward)) / (3 * WHOLE * WHOLE);
  const curl = outward < CURL ? outward - CURL : max(outward - (WHOLE - CURL), 0);
  return WHOLE / 2 + (curl * curl * curl * (WHOLE / 2)) / (CURL * CURL * CURL);
}

/** One row of the stroke, or one column, from `start` to `end` in quarters of a pixel. */
function drawSlice(box: Box, liesFlat: bool, index: i32, start: i32, end: i32): void {
  const dot = localRecord<Box>();
  dot.widthPx = dot.heightPx = 1;
  for (let px = start >> 2; px * 4 < end; px++) {
    const quarters = min(end, px * 4 + 4) - max(start, px * 4);
    dot.leftPx = ((liesFlat ? index : px) + box.leftPx) as i16;
    dot.topPx = ((liesFlat ? px : index) + box.topPx) as i16;
    if (band.planes > 1 || quarters > 1) drawBox(dot, band.planes > 1 ? min(quarters, Shade.Black) : Shade.Black);
  }
}

export function drawStroke(box: Box): void {
  const curve: Curve = box.shade & Curve.Kind;
  const liesFlat = (box.shade & Curve.LiesFlat) != 0;
  const lengthPx: i32 = liesFlat ? box.widthPx : box.heightPx;
  const fullWidth = (box.shade as i32) >> STROKE_WIDTH_SHIFT;
  const room = ((liesFlat ? box.heightPx : box.widthPx) as i32) * 4 - fullWidth;
  const first = liesFlat ? 0 : max(band.topPx - box.topPx, 0);
  const end = liesFlat ? lengthPx : min(band.topPx + band.rows - box.topPx, lengthPx);
  for (let index = first; index < end; index++) {
    const one = placeAcross(curve, (index * WHOLE) / lengthPx);
    const other = placeAcross(curve, ((index + 1) * WHOLE) / lengthPx);
    const width = curve == Curve.Bow ? max(fullWidth - (fullWidth * one) / (2 * WHOLE), 4) : fullWidth;
    const near = (min(one, other) * room) / WHOLE;
    const far = max(near + width, (max(one, other) * room) / WHOLE + width / 2);
    if (box.shade & Curve.IsMirrored) drawSlice(box, liesFlat, index, room + fullWidth - far, room + fullWidth - near);
    else drawSlice(box, liesFlat, index, near, far);
  }
}
