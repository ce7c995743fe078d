// A pass over a shape: the pen is readied to fill or to stroke it, and the edges that it leaves are then painted.
import { readLength } from "../../base/numerals";
import { Real, realOf } from "../../base/real";
import { copy } from "../../base/record";
import { scaling } from "../../image/across";
import { SvgName } from "../../image/svg-names";
import { MAX_PICTURE_PX } from "../../limits";
import { addDash, endDashes, forgetDashes } from "../dashes";
import { cutEdgesTo } from "../edges";
import { Matrix, translate } from "../matrix";
import { Purpose, beginPen, liftPen, pen, toPoints } from "../pen";
import { boundsOfLayer, hasUnpaintedEdges, recordInset, recordLayerAction, recordPaint, topLayer } from "../recorder";
import { Action, RECORD_BITS } from "../records";
import { beginStroker } from "../stroker";
import { declarationOf, isDeclared } from "./declared";
import { Mode, Paint, SvgFrame, lengthAcross, lengthDown } from "./frame";
import { paintWithServer } from "./servers";
import { traceBox } from "./shapes";
import { openValue } from "./source";
import { declaredFitting } from "./transforms";

/** In points. A finer line would break up into dots on the panel. */
const LEAST_HALF_WIDTH: i32 = 96;
const PIXEL: i32 = 1 << RECORD_BITS;

/** Whether the frame has anything to do in such a pass. */
export function wantsPass(frame: SvgFrame, purpose: Purpose): bool {
  if (frame.mode == Mode.Measure) return purpose == Purpose.Fill;
  if (frame.isHidden || frame.mode == Mode.Clip) return !frame.isHidden && purpose == Purpose.Fill;
  return purpose == Purpose.Fill ? frame.fill != 0 : frame.stroke != 0 && frame.strokeWidth > 0;
}

/** A clip matters only where there is something to clip. */
function cutToLayer(layer: u32): void {
  const bounds = boundsOfLayer(layer);
  cutEdgesTo(
    bounds.left & -PIXEL,
    bounds.top & -PIXEL,
    (bounds.right + PIXEL - 1) & -PIXEL,
    (bounds.bottom + PIXEL - 1) & -PIXEL,
  );
}

/** A negative length spoils the whole pattern. */
function readDashes(frame: SvgFrame): void {
  forgetDashes();
  if (frame.dashesEnd == 0) return;
  for (const list = openValue(frame.dashesStart, frame.dashesEnd); readLength(list, frame.diagonal, frame.fontSize);) {
    if (list.value < 0) return forgetDashes();
    addDash(toPoints(list.value));
  }
  endDashes(toPoints(frame.dashOffset));
}

export function beginPass(frame: SvgFrame, purpose: Purpose): void {
  beginPen(frame, frame.mode == Mode.Measure ? Purpose.Measure : purpose);
  if (frame.mode == Mode.Clip) cutToLayer(frame.layer);
  else cutEdgesTo(0, 0, scaling.columns << RECORD_BITS, scaling.rows << RECORD_BITS);
  if (purpose != Purpose.Stroke) return;
  beginStroker(max(toPoints(frame.strokeWidth) / 2, LEAST_HALF_WIDTH), frame.cap, frame.join, frame.miterLimit);
  readDashes(frame);
}

export function endPass(frame: SvgFrame): void {
  const isFill = pen.purpose == Purpose.Fill;
  const given = isFill ? frame.fill : frame.stroke;
  const paint = given == Paint.Current ? frame.color : given;
  const opacity: u32 = isFill ? frame.fillOpacity : frame.strokeOpacity;
  const rule = isFill && (frame.mode == Mode.Clip ? frame.clipsEvenOdd : frame.isEvenOdd) ? Action.IsEvenOdd : 0;
  liftPen(false);
  if (!hasUnpaintedEdges()) return;
  if (frame.mode == Mode.Clip) recordPaint(Action.Layer | rule, frame.layer, 255);
  else if (paint == 0 || paint & Paint.IsColor)
    recordPaint(Action.Grey | rule, paint, (((paint >> 8) & 0xff) * opacity) / 255);
  else paintWithServer(frame, paint, rule, opacity);
}

/** Clips the top layer to the frame's viewport. */
export function leaveViewport(frame: SvgFrame): void {
  recordLayerAction(Action.Swap, 0);
  if (!boundsOfLayer(topLayer()).isEmpty) {
    beginPen(frame, Purpose.Fill);
    cutToLayer(topLayer());
    traceBox(frame.portX, frame.portY, frame.portWidth, frame.portHeight);
    if (hasUnpaintedEdges()) recordPaint(Action.Layer, topLayer(), 255);
  }
  recordLayerAction(Action.Drop, 0);
}

/** The picture is decoded later. If its size is not given, it may cover anything. */
export function addInset(frame: SvgFrame): void {
  const width = lengthAcross(frame, SvgName.Width, -1);
  const height = lengthDown(frame, SvgName.Height, -1);
  const any = realOf(MAX_PICTURE_PX);
  if (frame.mode == Mode.Clip || frame.isHidden || width == 0 || height == 0 || !isDeclared(SvgName.Href)) return;
  const x = lengthAcross(frame, SvgName.X);
  const y = lengthDown(frame, SvgName.Y);
  beginPass(frame, Purpose.Fill);
  traceBox(x, y, width < 0 ? any : width, height < 0 ? any : height);
  if (!hasUnpaintedEdges()) return;
  const fitting = declaredFitting();
  const inset = recordInset();
  copy<Matrix>(inset, frame);
  translate(inset, x, y);
  inset.width = max<Real>(width, 0);
  inset.height = max<Real>(height, 0);
  inset.fitting = fitting;
  inset.hrefStart = declarationOf(SvgName.Href).start;
  inset.hrefEnd = declarationOf(SvgName.Href).end;
}
