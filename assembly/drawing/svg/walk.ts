// Takes each element through its steps. A function that may begin or end an element returns the frame to go on with.
import { over, realOf } from "../../base/real";
import { copy } from "../../base/record";
import { SvgKind, SvgName } from "../../image/svg-names";
import { MAX_DRAWING_DEPTH } from "../../limits";
import { CDATA_END_BYTES, CDATA_START_BYTES, TagKind } from "../../markup/scanner";
import { POINT_BITS } from "../../outline/coverage";
import { measured } from "../edges";
import { setScaling } from "../matrix";
import { Purpose, liftPen, pen } from "../pen";
import { boundsOfLayer, openLayer, recordLayerAction, topLayer } from "../recorder";
import { Action } from "../records";
import { declaredValue, elementSays, recallDeclared } from "./declared";
import { enterClipPath, enterElement, enterMarker, scanReferred } from "./elements";
import { Mode, Step, SvgFrame } from "./frame";
import { findNamed } from "./ids";
import { beginLetterRun, beginLettering, isInLetterRun, stepLetterRun } from "./lettering";
import { addInset, beginPass, endPass, leaveViewport, wantsPass } from "./passes";
import { takeSegment } from "./path-data";
import { needsBox } from "./servers";
import { beginShape } from "./shapes";
import { scanSvgTag, svgTag } from "./source";

function hasClipPath(frame: SvgFrame): bool {
  return scanReferred(frame, frame.clip) && svgTag.name == nameOf("clipPath");
}

function mustBeMeasured(frame: SvgFrame): bool {
  if (frame.mode == Mode.Measure || frame.name == nameOf("clipPath")) return false;
  if (frame.clip != 0 && elementSays(frame.clip, nameOf("clipPathUnits"), nameOf("objectBoundingBox"))) return true;
  const isPainted = frame.mode == Mode.Paint && (frame.kind == SvgKind.Shape || frame.name == nameOf("text"));
  return isPainted && (needsBox(frame.fill) || needsBox(frame.stroke));
}

/** A copy of the frame goes through the content, upright, and draws nothing. */
function measure(frame: SvgFrame): SvgFrame {
  if (frame.parent.kind == SvgKind.Lettering || !mustBeMeasured(frame)) return frame;
  const twin = frame.child;
  copy(twin, frame);
  setScaling(twin, frame.scale);
  twin.depth++;
  twin.featureCount = 0;
  twin.mode = Mode.Measure as u8;
  twin.step = Step.Content as u8;
  twin.isInPlace = twin.isInPort = false;
  frame.isMeasured = true;
  measured.empty();
  return (twin.depth as u32) > MAX_DRAWING_DEPTH ? frame : twin;
}

function takeBox(frame: SvgFrame): void {
  const unit = frame.scale << POINT_BITS;
  frame.boxX = over(realOf(measured.left), unit);
  frame.boxY = over(realOf(measured.top), unit);
  frame.boxWidth = measured.isEmpty ? 0 : over(realOf(measured.right - measured.left), unit);
  frame.boxHeight = measured.isEmpty ? 0 : over(realOf(measured.bottom - measured.top), unit);
}

/** A shape with only one paint needs no layer to fade it. */
function openLayers(frame: SvgFrame): void {
  const isPlain = frame.kind == SvgKind.Shape && (frame.fill == 0 || frame.stroke == 0) && !hasMarkers(frame);
  if (frame.isMeasured) takeBox(frame);
  if (isPlain) {
    frame.fillOpacity = (((frame.fillOpacity as u32) * frame.opacity) / 255) as u8;
    frame.strokeOpacity = (((frame.strokeOpacity as u32) * frame.opacity) / 255) as u8;
  }
  frame.isFading = frame.mode == Mode.Paint && frame.opacity < 255 && !isPlain && openLayer();
  frame.isClipping = frame.mode != Mode.Measure && hasClipPath(frame) && openLayer();
  frame.isInPort = frame.mode == Mode.Paint && frame.isInPort && openLayer();
}

function beginContent(frame: SvgFrame): SvgFrame {
  const kind: SvgKind = frame.kind;
  frame.step = (kind == SvgKind.Shape ? Step.FirstPaint : hasChildren(frame) ? Step.Children : Step.Clip) as u8;
  if (kind < SvgKind.Use) return frame;
  recallDeclared(frame);
  if (kind == SvgKind.Lettering) beginLettering(frame);
  if (kind == SvgKind.Image) addInset(frame);
  return kind == SvgKind.Use && scanReferred(frame, findNamed(declaredValue(SvgName.Href)))
    ? enterElement(frame)
    : frame;
}

function hasChildren(frame: SvgFrame): bool {
  return !frame.isEmpty && ((frame.kind as SvgKind) < SvgKind.Use || frame.kind == SvgKind.Lettering);
}

/** Returns whether `svgTag` has text before it, or is text itself. */
function findLetterRun(frame: SvgFrame): bool {
  if (frame.next < svgTag.start) {
    beginLetterRun(svgTag.start, svgTag.start);
  } else if (svgTag.kind == TagKind.Cdata && svgTag.start + CDATA_START_BYTES + CDATA_END_BYTES < svgTag.end) {
    frame.next += CDATA_START_BYTES;
    beginLetterRun(svgTag.end - CDATA_END_BYTES, svgTag.end);
  }
  return isInLetterRun();
}

function takeChild(frame: SvgFrame): SvgFrame {
  frame.step = Step.Children as u8;
  const isFound = scanSvgTag(frame.next);
  const kind = svgTag.kind;
  if (frame.kind == SvgKind.Lettering && frame.skippedCount == 0 && findLetterRun(frame)) return frame;
  frame.next = svgTag.end;
  if (!isFound || (kind == TagKind.End && frame.skippedCount-- == 0)) frame.step = Step.Clip as u8;
  if (kind != TagKind.Start && kind != TagKind.Empty) return frame;
  const child = frame.skippedCount == 0 ? enterElement(frame) : frame;
  if (child != frame && hasChildren(child)) child.isInPlace = true;
  else frame.skippedCount += u32(kind == TagKind.Start);
  return child;
}

function hasMarkers(frame: SvgFrame): bool {
  const isBox = frame.name == nameOf("rect") || frame.name == nameOf("circle") || frame.name == nameOf("ellipse");
  return (frame.startMarker | frame.endMarker) != 0 && frame.mode == Mode.Paint && !frame.isInMarker && !isBox;
}

function endTrace(frame: SvgFrame): SvgFrame {
  frame.isTracing = false;
  if (frame.name == nameOf("polygon") && pen.isDown) liftPen(true);
  else if (pen.isDown) liftPen(false);
  if (pen.purpose == Purpose.FindEnds) return enterMarker(frame, frame.step == Step.EndMarker);
  endPass(frame);
  return frame;
}

function trace(frame: SvgFrame, purpose: Purpose): SvgFrame {
  if (purpose == Purpose.Fill && frame.name == nameOf("line") && frame.mode != Mode.Measure) return frame;
  if (purpose != Purpose.FindEnds && !wantsPass(frame, purpose)) return frame;
  recallDeclared(frame);
  beginPass(frame, purpose);
  frame.isTracing = beginShape(frame);
  return frame.isTracing ? frame : endTrace(frame);
}

function findMarkerPlace(frame: SvgFrame, marker: u32): SvgFrame {
  return marker != 0 && hasMarkers(frame) && !frame.isHidden ? trace(frame, Purpose.FindEnds) : frame;
}

function clip(frame: SvgFrame): SvgFrame {
  if (frame.isInPort) leaveViewport(frame);
  if (!frame.isClipping || boundsOfLayer(topLayer()).isEmpty) return frame;
  recordLayerAction(Action.Swap, 0);
  return enterClipPath(frame);
}

function close(frame: SvgFrame): SvgFrame {
  if (frame.isClipping) recordLayerAction(Action.Drop, 0);
  if (frame.isFading) recordLayerAction(Action.Fade, frame.opacity);
  if (frame.isInPlace) frame.parent.next = frame.next;
  return frame.parent;
}

export function stepFrame(frame: SvgFrame): SvgFrame {
  if (frame.isTracing) return takeSegment() ? frame : endTrace(frame);
  if (isInLetterRun()) {
    stepLetterRun(frame);
    return frame;
  }
  const step: Step = frame.step++;
  switch (step) {
    case Step.Measure:
      return measure(frame);
    case Step.Open:
      openLayers(frame);
      return frame;
    case Step.Content:
      return beginContent(frame);
    case Step.Children:
      return takeChild(frame);
    case Step.FirstPaint:
    case Step.SecondPaint:
      return trace(frame, (step == Step.FirstPaint) == frame.strokesFirst ? Purpose.Stroke : Purpose.Fill);
    case Step.StartMarker:
      return findMarkerPlace(frame, frame.startMarker);
    case Step.EndMarker:
      return findMarkerPlace(frame, frame.endMarker);
    case Step.Clip:
      return clip(frame);
    default:
      return close(frame);
  }
}
