// One element that is being drawn. The frames are a stack, whose first holds the initial style.
import { USUAL_EM } from "../../base/numerals";
import { ONE, Real, hypot } from "../../base/real";
import { clear } from "../../base/record";
import { SvgName } from "../../image/svg-names";
import { MAX_DRAWING_DEPTH } from "../../limits";
import { Matrix, setScaling } from "../matrix";
import { FRAME_STACK, FRAME_STACK_BYTES } from "../regions";
import { declaredLength } from "./declared";

export const enum Mode {
  Paint,
  /** Its shapes are part of a clip. */
  Clip,
  /** Only its bounding box is wanted. */
  Measure,
}

/** What an element does next, in order. */
export const enum Step {
  Measure,
  Open,
  Content,
  Children,
  FirstPaint,
  SecondPaint,
  StartMarker,
  EndMarker,
  Clip,
  Close,
}

/** Any other paint is where a gradient or a pattern is in the source, and 0 is none. */
export const enum Paint {
  /** With a grey in the low byte, and its opacity in the next. */
  IsColor = 1 << 30,
  Black = IsColor | 0xff00,
  Current = IsColor | (1 << 16),
}

const MOST_FEATURES: u32 = 5;

/** The matrix takes its coordinates to the window's pixels. All before `portX` is inherited. */
@unmanaged
export class SvgFrame extends Matrix {
  strokeWidth: Real;
  dashOffset: Real;
  miterLimit: Real;
  fontSize: Real;
  letterSpacing: Real;
  /** How far text is set below its given place. */
  textDrop: Real;
  /** What percentages are of. */
  viewWidth: Real;
  viewHeight: Real;
  /** The bounding box of the last element that was measured. */
  boxX: Real;
  boxY: Real;
  boxWidth: Real;
  boxHeight: Real;
  fill: u32;
  stroke: u32;
  color: u32;
  dashesStart: u32;
  dashesEnd: u32;
  startMarker: u32;
  endMarker: u32;
  textStyle: u8;
  fillOpacity: u8;
  strokeOpacity: u8;
  cap: u8;
  join: u8;
  /** How many halves of a text's width lie before its place. */
  anchor: u8;
  mode: u8;
  /** In Mode.Clip, the layer that has what is clipped. */
  layer: u8;
  isEvenOdd: bool;
  clipsEvenOdd: bool;
  strokesFirst: bool;
  isHidden: bool;
  keepsSpace: bool;
  isInMarker: bool;
  depth: u8;
  padding: u8;
  morePadding: u32;

  /** The viewport that it is clipped to, in its own coordinates. For a `use`, the size that it gives one. */
  portX: Real;
  portY: Real;
  portWidth: Real;
  portHeight: Real;
  name: u32;
  /** Where its tag is, where its content goes on, and where its clip path is or 0. */
  start: u32;
  next: u32;
  clip: u32;
  /** How many of its descendants are open and being passed over. */
  skippedCount: u32;
  kind: u8;
  step: u8;
  opacity: u8;
  featureCount: u8;
  /** It is drawn where it stands, so its parent goes on from its end. */
  isInPlace: bool;
  isEmpty: bool;
  isMeasured: bool;
  isTracing: bool;
  /** It is a `switch` that has chosen. */
  isSpent: bool;
  /** The layers that it has open. */
  isFading: bool;
  isClipping: bool;
  isInPort: bool;

  get parent(): SvgFrame {
    return changetype<SvgFrame>(changetype<usize>(this) - FRAME_BYTES);
  }

  get child(): SvgFrame {
    return changetype<SvgFrame>(changetype<usize>(this) + FRAME_BYTES);
  }

  /** What a percentage is of, if it is neither across nor down. */
  get diagonal(): Real {
    return (hypot(this.viewWidth, this.viewHeight) * 181) >> 8;
  }

  addFeature(feature: u32): void {
    if ((this.featureCount as u32) < MOST_FEATURES)
      store<u32>(changetype<usize>(this) + (this.featureCount++ as u32) * 4, feature, offsetof<SvgFrame>());
  }

  hasFeature(feature: u32): bool {
    for (let index: u32 = 0; index < this.featureCount; index++)
      if (load<u32>(changetype<usize>(this) + index * 4, offsetof<SvgFrame>()) == feature) return true;
    return feature == 0;
  }
}

const FRAME_BYTES: u32 = (offsetof<SvgFrame>() + MOST_FEATURES * 4 + 7) & ~7;
if ((MAX_DRAWING_DEPTH + 2) * FRAME_BYTES > FRAME_STACK_BYTES) ERROR("The frames do not fit");

export const initialFrame = changetype<SvgFrame>(FRAME_STACK);

export function beginFrameStack(): void {
  const frame = initialFrame;
  clear(frame);
  setScaling(frame, ONE);
  frame.strokeWidth = ONE;
  frame.miterLimit = 4 * ONE;
  frame.fontSize = USUAL_EM;
  frame.fill = frame.color = Paint.Black;
  frame.fillOpacity = frame.strokeOpacity = 255;
}

/** There is always room for one frame past the limit. */
export function inheritFrame(parent: SvgFrame): SvgFrame {
  const frame = parent.child;
  clear(frame);
  memory.copy(changetype<usize>(frame), changetype<usize>(parent), offsetof<SvgFrame>("portX"));
  frame.depth++;
  frame.opacity = 255;
  return frame;
}

/** A clip path or a marker takes no paint from the element that uses it. */
export function forgetInheritedPaint(frame: SvgFrame): void {
  const start = offsetof<SvgFrame>("fill");
  memory.copy(changetype<usize>(frame) + start, FRAME_STACK + start, offsetof<SvgFrame>("mode") - start);
  frame.strokeWidth = ONE;
  frame.isEvenOdd = frame.clipsEvenOdd = frame.isHidden = false;
}

export function lengthAcross(frame: SvgFrame, name: SvgName, otherwise: Real = 0): Real {
  return declaredLength(name, frame.viewWidth, frame.fontSize, otherwise);
}

export function lengthDown(frame: SvgFrame, name: SvgName, otherwise: Real = 0): Real {
  return declaredLength(name, frame.viewHeight, frame.fontSize, otherwise);
}
