// Paints with a gradient or a pattern.
import { ONE, Real, hypot, narrowed, over } from "../../base/real";
import { NONE } from "../../base/record";
import { SvgName } from "../../image/svg-names";
import { MAX_GRADIENT_STOPS } from "../../limits";
import { TagKind } from "../../markup/scanner";
import { invert, pointAlong, rescale, translate } from "../matrix";
import { isOverLimits, recordPaint } from "../recorder";
import { Action, FOCUS_BITS, GRADIENT_BYTES, Gradient, Spread } from "../records";
import {
  declaredLength,
  declaredShare,
  declaredValue,
  declaredWord,
  elementSays,
  forgetDeclared,
  readDeclared,
  readSvgAttributes,
} from "./declared";
import { Paint, SvgFrame, inheritFrame, lengthAcross, lengthDown } from "./frame";
import { findNamed } from "./ids";
import { scanSvgTag, svgTag } from "./source";
import { applyStyle, colorPaint } from "./style";
import { applyTransforms } from "./transforms";

/** A gradient takes what it lacks from the one that it names, through so many. */
const MOST_LINKS: u32 = 4;
/** Patterns are not drawn: a light grey stands for them. */
const PATTERN_GREY: u32 = 176;
/** A focus is kept within the circle. */
const MOST_FOCUS: Real = (ONE * 31) / 32;

function isGradient(name: u32): bool {
  return name == nameOf("linearGradient") || name == nameOf("radialGradient");
}

function addStop(gradient: Gradient, frame: SvgFrame): void {
  const count = min<u32>(gradient.stopCount, MAX_GRADIENT_STOPS - 1);
  const stop = gradient.stop(count);
  frame.name = svgTag.name;
  readDeclared(frame);
  applyStyle(frame);
  const given = colorPaint(declaredValue(SvgName.StopColor), Paint.Black);
  const color = given == Paint.Current ? frame.color : given;
  stop.place = max<u8>(declaredShare(SvgName.Offset, 0), count > 0 ? gradient.stop(count - 1).place : 0);
  stop.grey = color as u8;
  stop.opacity = ((((color >> 8) & 0xff) * declaredShare(SvgName.StopOpacity, 255)) / 255) as u8;
  gradient.stopCount = (count + 1) as u16;
}

/** For the gradient in `svgTag`. */
function readStops(gradient: Gradient, user: SvgFrame): void {
  for (let depth = i32(svgTag.kind == TagKind.Start); depth > 0 && scanSvgTag(svgTag.end) && !isOverLimits();) {
    if (depth == 1 && svgTag.name == nameOf("stop") && svgTag.kind != TagKind.End)
      addStop(gradient, inheritFrame(user));
    depth += i32(svgTag.kind == TagKind.Start) - i32(svgTag.kind == TagKind.End);
  }
}

/** Takes the stops, and leaves the attributes of the whole chain declared. */
function readChain(gradient: Gradient, offset: u32, user: SvgFrame): void {
  const links = localBuffer(MOST_LINKS * 4);
  let count: u32 = 0;
  while (offset != 0 && count < MOST_LINKS && scanSvgTag(offset) && isGradient(svgTag.name)) {
    store<u32>(links + count++ * 4, offset);
    forgetDeclared(NONE);
    readSvgAttributes();
    offset = findNamed(declaredValue(SvgName.Href));
    if (gradient.stopCount == 0) readStops(gradient, user);
  }
  for (forgetDeclared(NONE); count > 0 && scanSvgTag(load<u32>(links + --count * 4));) readSvgAttributes();
}

function placeRadial(gradient: Gradient, plane: SvgFrame): void {
  const x = lengthAcross(plane, SvgName.Cx, plane.viewWidth / 2);
  const y = lengthDown(plane, SvgName.Cy, plane.viewHeight / 2);
  const radius = max<Real>(declaredLength(SvgName.R, plane.diagonal, plane.fontSize, plane.diagonal / 2), 0);
  const focusX = over(lengthAcross(plane, SvgName.Fx, x) - x, radius);
  const focusY = over(lengthDown(plane, SvgName.Fy, y) - y, radius);
  const excess = max(over(hypot(focusX, focusY), MOST_FOCUS), ONE);
  gradient.focusX = narrowed(over(focusX, excess), FOCUS_BITS, 1 << FOCUS_BITS) as i16;
  gradient.focusY = narrowed(over(focusY, excess), FOCUS_BITS, 1 << FOCUS_BITS) as i16;
  translate(plane, x, y);
  rescale(plane, radius, radius);
}

function placeLinear(plane: SvgFrame): void {
  const x = lengthAcross(plane, SvgName.X1);
  const y = lengthDown(plane, SvgName.Y1);
  translate(plane, x, y);
  pointAlong(plane, lengthAcross(plane, SvgName.X2, plane.viewWidth) - x, lengthDown(plane, SvgName.Y2) - y);
}

export function enterBoundingBox(frame: SvgFrame): void {
  translate(frame, frame.boxX, frame.boxY);
  rescale(frame, frame.boxWidth, frame.boxHeight);
  frame.viewWidth = frame.viewHeight = ONE;
}

/** One of no length is all its last colour. One that needs a box, on a shape with no area, paints nothing. */
function placeGradient(gradient: Gradient, plane: SvgFrame): void {
  const spread = declaredWord(SvgName.SpreadMethod);
  const usesBox = declaredWord(SvgName.GradientUnits) != nameOf("userSpaceOnUse");
  if (usesBox && gradient.stopCount > 1 && (plane.boxWidth == 0 || plane.boxHeight == 0)) gradient.stopCount = 0;
  if (usesBox) enterBoundingBox(plane);
  applyTransforms(plane, SvgName.GradientTransform);
  if (gradient.isRadial) placeRadial(gradient, plane);
  else placeLinear(plane);
  invert(gradient, plane);
  if ((gradient.a | gradient.b | gradient.c | gradient.d) == 0) gradient.e = 2 * ONE;
  else
    gradient.spread = (
      spread == nameOf("reflect") ? Spread.Reflect : spread == nameOf("repeat") ? Spread.Repeat : 0
    ) as u8;
}

/** `rule` is Action.IsEvenOdd or 0. */
export function paintWithServer(frame: SvgFrame, offset: u32, rule: u32, opacity: u32): void {
  const gradient = changetype<Gradient>(localBuffer(GRADIENT_BYTES));
  memory.fill(changetype<usize>(gradient), 0, GRADIENT_BYTES);
  const name = scanSvgTag(offset) ? svgTag.name : 0;
  gradient.isRadial = name == nameOf("radialGradient");
  readChain(gradient, offset, frame);
  placeGradient(gradient, inheritFrame(frame));
  if (gradient.stopCount == 0) recordPaint(Action.Grey | rule, PATTERN_GREY, name == nameOf("pattern") ? opacity : 0);
  else
    memory.copy(recordPaint(Action.Gradient | rule, 0, opacity).details, changetype<usize>(gradient), GRADIENT_BYTES);
}

/** Whether a paint is placed by the bounding box of what it paints. */
export function needsBox(paint: u32): bool {
  return (
    paint != 0 && !(paint & Paint.IsColor) && !elementSays(paint, nameOf("gradientUnits"), nameOf("userSpaceOnUse"))
  );
}
