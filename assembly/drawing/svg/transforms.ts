// The attributes that change an element's coordinates: lists of transforms, and viewports.
import { Char, byteAt } from "../../base/ascii";
import { Numerals, USUAL_EM, readLength, readNumeral } from "../../base/numerals";
import { ONE, Real, cosine, over, sine } from "../../base/real";
import { SvgName } from "../../image/svg-names";
import { Matrix, deform, rescale, rotate, setScaling, translate } from "../matrix";
import { isOverLimits } from "../recorder";
import { Fitting, fitBox } from "../records";
import { VALUE_TEXT } from "../regions";
import { declaredValue, declaredWord, isDeclared } from "./declared";
import { SvgFrame } from "./frame";
import { nextInValue, openedValue, takeValueWord } from "./source";

function argumentAt(numbers: usize, index: u32): Real {
  return load<Real>(numbers + index * 8);
}

function slopeOf(degrees: Real): Real {
  return over(sine(degrees), cosine(degrees));
}

/** Those of the six numbers that were not given are 0. */
function applyTransform(matrix: Matrix, name: u32, numbers: usize, count: u32): void {
  const first = argumentAt(numbers, 0);
  const second = argumentAt(numbers, 1);
  if (name == nameOf("matrix") && count == 6) {
    translate(matrix, argumentAt(numbers, 4), argumentAt(numbers, 5));
    deform(matrix, first, second, argumentAt(numbers, 2), argumentAt(numbers, 3));
  } else if (name == nameOf("rotate")) {
    translate(matrix, second, argumentAt(numbers, 2));
    rotate(matrix, first);
    translate(matrix, -second, -argumentAt(numbers, 2));
  } else if (name == nameOf("translate") || name == nameOf("translateX")) translate(matrix, first, second);
  else if (name == nameOf("translateY")) translate(matrix, 0, first);
  else if (name == nameOf("scale") && count > 0) rescale(matrix, first, count > 1 ? second : first);
  else if (name == nameOf("skewX")) deform(matrix, ONE, 0, slopeOf(first), ONE);
  else if (name == nameOf("skewY")) deform(matrix, ONE, slopeOf(first), 0, ONE);
}

export function applyTransforms(matrix: Matrix, name: SvgName): void {
  const numbers = localBuffer(6 * 8);
  if (!isDeclared(name)) return;
  for (const list = declaredValue(name); nextInValue() != 0 && !isOverLimits(); list.at++) {
    const word = takeValueWord();
    let count: u32 = 0;
    if (nextInValue() != Char.OpenParen) return;
    memory.fill(numbers, 0, 6 * 8);
    for (list.at++; count < 6 && nextInValue() != 0 && readLength(list, 0, USUAL_EM);)
      store<Real>(numbers + count++ * 8, list.value);
    if (nextInValue() != Char.CloseParen) return;
    applyTransform(matrix, word, numbers, count);
  }
}

function takeOrigin(list: Numerals, whole: Real): Real {
  if (readLength(list, whole, USUAL_EM)) return list.value;
  const word = takeValueWord();
  if (word == nameOf("left") || word == nameOf("top")) return 0;
  return word == nameOf("right") || word == nameOf("bottom") ? whole : whole / 2;
}

export function applyOwnTransform(frame: SvgFrame): void {
  if (!isDeclared(SvgName.TransformOrigin)) return applyTransforms(frame, SvgName.Transform);
  const x = takeOrigin(declaredValue(SvgName.TransformOrigin), frame.viewWidth);
  const y = takeOrigin(openedValue(), frame.viewHeight);
  translate(frame, x, y);
  applyTransforms(frame, SvgName.Transform);
  translate(frame, -x, -y);
}

/** The last two letters of "Min", "Mid" or "Max". */
function placeOf(at: usize): i32 {
  return byteAt(at + 1) == Char.LowerX ? 2 : i32(byteAt(at + 1) < Char.LowerI);
}

export function declaredFitting(): Fitting {
  const word = declaredWord(SvgName.PreserveAspectRatio);
  if (word == nameOf("none")) return Fitting.Stretches;
  if (word == nameOf("defer")) takeValueWord();
  const end = openedValue().at;
  if (word == 0 || end < VALUE_TEXT + 8 || byteAt(end - 8) != Char.LowerX) return Fitting.Usual;
  return placeOf(end - 6) | (placeOf(end - 2) << 2) | (takeValueWord() == nameOf("slice") ? Fitting.Slices : 0);
}

/** Starts a viewport at the frame's origin, and fits any `viewBox` to it. Returns whether there is one. */
export function enterViewport(frame: SvgFrame, width: Real, height: Real): bool {
  const box = declaredValue(SvgName.ViewBox);
  const fit = localRecord<Matrix>();
  const x = readNumeral(box) ? box.value : 0;
  const y = readNumeral(box) ? box.value : 0;
  const boxWidth = readNumeral(box) ? box.value : 0;
  const boxHeight = readNumeral(box) ? box.value : 0;
  const hasBox = boxWidth > 0 && boxHeight > 0;
  frame.viewWidth = hasBox ? boxWidth : width;
  frame.viewHeight = hasBox ? boxHeight : height;
  setScaling(fit, ONE);
  if (hasBox) fitBox(fit, declaredFitting(), boxWidth, boxHeight, width, height);
  if (hasBox) translate(fit, -x, -y);
  frame.portX = over(-fit.e, fit.a);
  frame.portY = over(-fit.f, fit.d);
  frame.portWidth = over(width, fit.a);
  frame.portHeight = over(height, fit.d);
  translate(frame, fit.e, fit.f);
  rescale(frame, fit.a, fit.d);
  return hasBox;
}
