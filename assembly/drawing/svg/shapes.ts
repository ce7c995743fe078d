// Leads the pen round a shape.
import { Real } from "../../base/real";
import { SvgName } from "../../image/svg-names";
import { QUARTER_PULL } from "../arcs";
import { liftPen, penBendTo, penLineTo, penMoveTo } from "../pen";
import { declaredLength, declaredValue } from "./declared";
import { SvgFrame, lengthAcross, lengthDown } from "./frame";
import { beginPathData } from "./path-data";

export function traceBox(x: Real, y: Real, width: Real, height: Real): void {
  penMoveTo(x, y);
  penLineTo(x + width, y);
  penLineTo(x + width, y + height);
  penLineTo(x, y + height);
  liftPen(true);
}

function traceRoundedBox(left: Real, top: Real, right: Real, bottom: Real, rx: Real, ry: Real): void {
  penMoveTo(left + rx, top);
  penLineTo(right - rx, top);
  penBendTo(right, top, right, top + ry, QUARTER_PULL);
  penLineTo(right, bottom - ry);
  penBendTo(right, bottom, right - rx, bottom, QUARTER_PULL);
  penLineTo(left + rx, bottom);
  penBendTo(left, bottom, left, bottom - ry, QUARTER_PULL);
  penLineTo(left, top + ry);
  penBendTo(left, top, left + rx, top, QUARTER_PULL);
  liftPen(true);
}

function traceEllipse(x: Real, y: Real, rx: Real, ry: Real): void {
  if (rx <= 0 || ry <= 0) return;
  penMoveTo(x + rx, y);
  penBendTo(x + rx, y + ry, x, y + ry, QUARTER_PULL);
  penBendTo(x - rx, y + ry, x - rx, y, QUARTER_PULL);
  penBendTo(x - rx, y - ry, x, y - ry, QUARTER_PULL);
  penBendTo(x + rx, y - ry, x + rx, y, QUARTER_PULL);
  liftPen(true);
}

/** A radius that is missing or negative takes the other's value. */
function traceWithRadii(frame: SvgFrame): void {
  const across = lengthAcross(frame, SvgName.Rx, -1);
  const down = lengthDown(frame, SvgName.Ry, -1);
  const rx = across < 0 ? down : across;
  const ry = down < 0 ? across : down;
  if (frame.name == nameOf("ellipse"))
    return traceEllipse(lengthAcross(frame, SvgName.Cx), lengthDown(frame, SvgName.Cy), rx, ry);
  const x = lengthAcross(frame, SvgName.X);
  const y = lengthDown(frame, SvgName.Y);
  const width = lengthAcross(frame, SvgName.Width);
  const height = lengthDown(frame, SvgName.Height);
  if (width <= 0 || height <= 0) return;
  if (rx <= 0 || ry <= 0) traceBox(x, y, width, height);
  else traceRoundedBox(x, y, x + width, y + height, min(rx, width / 2), min(ry, height / 2));
}

/** Returns whether there are segments for `takeSegment`. Any other shape has been traced whole. */
export function beginShape(frame: SvgFrame): bool {
  const name = frame.name;
  if (name == nameOf("rect") || name == nameOf("ellipse")) {
    traceWithRadii(frame);
  } else if (name == nameOf("circle")) {
    const radius = declaredLength(SvgName.R, frame.diagonal, frame.fontSize);
    traceEllipse(lengthAcross(frame, SvgName.Cx), lengthDown(frame, SvgName.Cy), radius, radius);
  } else if (name == nameOf("line")) {
    penMoveTo(lengthAcross(frame, SvgName.X1), lengthDown(frame, SvgName.Y1));
    penLineTo(lengthAcross(frame, SvgName.X2), lengthDown(frame, SvgName.Y2));
  } else {
    declaredValue(name == nameOf("path") ? SvgName.D : SvgName.Points);
    beginPathData(name != nameOf("path"));
    return true;
  }
  return false;
}
