// Begins an element: gives it a frame, with its style and its coordinates. Each function returns the frame to go on with,
// which is the parent's if the element is not drawn.
import { Fault } from "../../base/faults";
import { USUAL_EM } from "../../base/numerals";
import { ONE, Real, hypot, over, realOf } from "../../base/real";
import { Table, tableValue } from "../../base/tables";
import { scaling } from "../../image/across";
import { notePictureFault } from "../../image/input";
import { USUAL_SVG_HEIGHT, USUAL_SVG_WIDTH } from "../../image/svg";
import { SvgKind, SvgName } from "../../image/svg-names";
import { MAX_DRAWING_DEPTH } from "../../limits";
import { TagKind } from "../../markup/scanner";
import { pointAlong, rescale, rotate, translate } from "../matrix";
import { PathEnd, pathEnd, pathStart, pen } from "../pen";
import { topLayer } from "../recorder";
import { declaredLength, declaredWord, isDeclared, readDeclared } from "./declared";
import {
  Mode,
  Paint,
  SvgFrame,
  forgetInheritedPaint,
  inheritFrame,
  initialFrame,
  lengthAcross,
  lengthDown,
} from "./frame";
import { enterBoundingBox } from "./servers";
import { openedValue, scanSvgTag, svgTag } from "./source";
import { applyStyle } from "./style";
import { applyOwnTransform, enterViewport } from "./transforms";

function kindOf(name: u32): SvgKind {
  return tableValue(Table.SvgKinds, name, SvgKind.None);
}

/** For the element in `svgTag`. Returns false if it is not displayed. */
function readElement(frame: SvgFrame, kind: SvgKind): bool {
  frame.name = svgTag.name;
  frame.kind = kind as u8;
  frame.start = svgTag.start;
  frame.next = svgTag.end;
  frame.isEmpty = svgTag.kind == TagKind.Empty;
  if ((frame.depth as u32) > MAX_DRAWING_DEPTH) {
    notePictureFault(Fault.DrawingTooDeep);
    return false;
  }
  readDeclared(frame);
  if (declaredWord(SvgName.Display) == nameOf("none") || isDeclared(SvgName.RequiredExtensions)) return false;
  applyStyle(frame);
  return true;
}

function clipsToViewport(): bool {
  const overflow = declaredWord(SvgName.Overflow);
  return overflow != nameOf("visible") && overflow != nameOf("auto");
}

function placeViewport(frame: SvgFrame): void {
  const user = frame.parent;
  const isUsed = user.kind == SvgKind.Use;
  const width = isUsed && user.portWidth != 0 ? user.portWidth : lengthAcross(frame, SvgName.Width, frame.viewWidth);
  const height = isUsed && user.portHeight != 0 ? user.portHeight : lengthDown(frame, SvgName.Height, frame.viewHeight);
  translate(frame, lengthAcross(frame, SvgName.X), lengthDown(frame, SvgName.Y));
  enterViewport(frame, max<Real>(width, 0), max<Real>(height, 0));
  frame.isInPort = clipsToViewport();
}

function placeUse(frame: SvgFrame): void {
  translate(frame, lengthAcross(frame, SvgName.X), lengthDown(frame, SvgName.Y));
  frame.portWidth = lengthAcross(frame, SvgName.Width);
  frame.portHeight = lengthDown(frame, SvgName.Height);
}

function isAllowed(parent: SvgFrame, name: u32, kind: SvgKind): bool {
  if (kind == SvgKind.None || parent.isSpent) return false;
  if (parent.kind == SvgKind.Lettering)
    return name == nameOf("a") || (kind == SvgKind.Lettering && name != nameOf("text"));
  if (kind == SvgKind.Lettering) return name == nameOf("text");
  if (parent.mode == Mode.Clip) return kind == SvgKind.Shape || kind == SvgKind.Use;
  return name != nameOf("symbol") || parent.kind == SvgKind.Use;
}

/** For the start tag in `svgTag`. */
export function enterElement(parent: SvgFrame): SvgFrame {
  const kind = kindOf(svgTag.name);
  const frame = inheritFrame(parent);
  if (!isAllowed(parent, svgTag.name, kind)) return parent;
  if (!readElement(frame, parent.kind == SvgKind.Lettering ? SvgKind.Lettering : kind)) return parent;
  if (parent.name == nameOf("switch") && isDeclared(SvgName.SystemLanguage)) return parent;
  parent.isSpent = parent.name == nameOf("switch");
  if (frame.name != nameOf("symbol")) applyOwnTransform(frame);
  if (kind == SvgKind.Viewport) placeViewport(frame);
  if (kind == SvgKind.Use) placeUse(frame);
  if (declaredWord(SvgName.VectorEffect) == nameOf("non-scaling-stroke"))
    frame.strokeWidth = over(frame.strokeWidth, frame.scale);
  return frame;
}

/** Scans the tag that a frame refers to. Returns false if there is none, or if it is already being drawn. */
export function scanReferred(frame: SvgFrame, offset: u32): bool {
  for (; offset != 0 && frame.depth > 0; frame = frame.parent) {
    if (frame.start != offset) continue;
    notePictureFault(Fault.DrawingLoops);
    return false;
  }
  return offset != 0 && scanSvgTag(offset);
}

/** For the root in `svgTag`. The whole picture is of the size that `scaling` says. */
export function enterRoot(): SvgFrame {
  const frame = inheritFrame(initialFrame);
  const width = realOf(scaling.widthPx);
  const height = realOf(scaling.heightPx);
  if (!readElement(frame, SvgKind.Group)) return initialFrame;
  translate(frame, -realOf(scaling.leftPx), -realOf(scaling.topPx));
  if (enterViewport(frame, width, height)) return frame;
  frame.viewWidth = declaredLength(SvgName.Width, 0, USUAL_EM) > 0 ? openedValue().value : USUAL_SVG_WIDTH;
  frame.viewHeight = declaredLength(SvgName.Height, 0, USUAL_EM) > 0 ? openedValue().value : USUAL_SVG_HEIGHT;
  rescale(frame, over(width, frame.viewWidth), over(height, frame.viewHeight));
  return frame;
}

/** The top layer has what is to be clipped. */
export function enterClipPath(user: SvgFrame): SvgFrame {
  const frame = inheritFrame(user);
  forgetInheritedPaint(frame);
  frame.mode = Mode.Clip as u8;
  frame.layer = topLayer() as u8;
  if (!scanSvgTag(user.clip) || !readElement(frame, SvgKind.Group)) return user;
  applyOwnTransform(frame);
  if (declaredWord(SvgName.ClipPathUnits) == nameOf("objectBoundingBox")) enterBoundingBox(frame);
  return frame;
}

function orientMarker(frame: SvgFrame, end: PathEnd, isStart: bool): void {
  const word = declaredWord(SvgName.Orient);
  const length = hypot(end.towardsX, end.towardsY) * (isStart && word == nameOf("auto-start-reverse") ? -1 : 1);
  if (word != nameOf("auto") && word != nameOf("auto-start-reverse"))
    rotate(frame, declaredLength(SvgName.Orient, 0, 0));
  else if (length != 0) pointAlong(frame, over(end.towardsX, length), over(end.towardsY, length));
}

/** The pen has just found the ends of the frame's path. */
export function enterMarker(user: SvgFrame, isStart: bool): SvgFrame {
  const frame = inheritFrame(user);
  const end = isStart ? pathStart : pathEnd;
  if (!pen.hasLine || !scanReferred(user, isStart ? user.startMarker : user.endMarker)) return user;
  forgetInheritedPaint(frame);
  frame.color = user.stroke & Paint.IsColor && user.stroke != Paint.Current ? user.stroke : user.color;
  frame.isInMarker = true;
  if (svgTag.name != nameOf("marker") || !readElement(frame, SvgKind.Group)) return user;
  translate(frame, end.x, end.y);
  orientMarker(frame, end, isStart);
  if (declaredWord(SvgName.MarkerUnits) != nameOf("userSpaceOnUse")) rescale(frame, user.strokeWidth, user.strokeWidth);
  const e = frame.e;
  const f = frame.f;
  enterViewport(
    frame,
    lengthAcross(frame, SvgName.MarkerWidth, 3 * ONE),
    lengthDown(frame, SvgName.MarkerHeight, 3 * ONE),
  );
  frame.e = e;
  frame.f = f;
  translate(frame, -lengthAcross(frame, SvgName.RefX), -lengthDown(frame, SvgName.RefY));
  frame.isInPort = clipsToViewport();
  return frame;
}
