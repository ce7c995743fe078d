// Gives a frame the properties that are declared for it. A value that is not understood leaves what was inherited.
import { byteAt, isDigit, skipSpace, skipWord } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { Numerals, readLength } from "../../base/numerals";
import { ONE, Real } from "../../base/real";
import { SvgName } from "../../image/svg-names";
import { INVALID } from "../../style/properties";
import { TextStyle } from "../../style/tokens";
import { colorAndOpacity, wordEnd } from "../../style/values";
import { Cap, Join } from "../stroker";
import { declarationOf, declaredBits, declaredLength, declaredShare, declaredValue, declaredWord } from "./declared";
import { Paint, SvgFrame } from "./frame";
import { findNamed } from "./ids";
import { nextInValue, openedValue } from "./source";

/** `otherwise` if it is no colour. */
export function colorPaint(value: Numerals, otherwise: u32): u32 {
  const at = skipSpace(value.at, value.end);
  const end = wordEnd(at, value.end);
  const name = hashName(at, end);
  if (name == nameOf("none")) return 0;
  if (name == nameOf("currentColor") || name == nameOf("context-stroke") || name == nameOf("context-fill"))
    return Paint.Current;
  const color = colorAndOpacity(at, end);
  return color == INVALID ? otherwise : Paint.IsColor | color;
}

/** What follows a reference stands in for it if it leads nowhere. */
function declaredPaint(name: SvgName, inherited: u32): u32 {
  if (declaredWord(name) != nameOf("url")) return colorPaint(declaredValue(name), inherited);
  const server = findNamed(openedValue());
  return server != 0 ? server : colorPaint(openedValue(), 0);
}

function mentions(value: Numerals, name: u32, bytes: u32): bool {
  for (let at = value.at; at + bytes <= value.end; at++) if (hashName(at, at + bytes) == name) return true;
  return false;
}

function takeFamily(frame: SvgFrame, names: Numerals): void {
  const isMono = mentions(names, nameOf("mono"), 4) || mentions(names, nameOf("courier"), 7);
  const isSerif = mentions(names, nameOf("serif"), 5) || mentions(names, nameOf("times"), 5);
  const family = isMono ? TextStyle.Mono : isSerif && !mentions(names, nameOf("sans"), 4) ? 0 : TextStyle.Sans;
  frame.textStyle = ((frame.textStyle & ~TextStyle.Family) | family) as u8;
}

function setFace(frame: SvgFrame, face: TextStyle, isOn: bool): void {
  frame.textStyle = (isOn ? frame.textStyle | face : frame.textStyle & ~face) as u8;
}

/** In the shorthand, the size is the first number that has a unit. */
function takeFont(frame: SvgFrame, value: Numerals): void {
  takeFamily(frame, value);
  setFace(frame, TextStyle.Bold, mentions(value, nameOf("bold"), 4) || mentions(value, nameOf("700 "), 4));
  setFace(frame, TextStyle.Italic, mentions(value, nameOf("italic"), 6));
  for (; nextInValue() != 0; value.at = skipWord(value.at, value.end)) {
    if (!readLength(value, frame.fontSize, frame.fontSize) || isDigit(byteAt(value.at - 1))) continue;
    frame.fontSize = value.value;
    return;
  }
}

function dropOfBaseline(word: u32, em: Real): Real {
  if (word == nameOf("middle")) return em / 4;
  if (word == nameOf("central")) return em / 3;
  return word == nameOf("hanging") || word == nameOf("text-before-edge") ? (em * 3) / 4 : 0;
}

function applyTextProperty(frame: SvgFrame, name: SvgName, word: u32): void {
  const em = frame.fontSize;
  switch (name) {
    case SvgName.Font:
      return takeFont(frame, declaredValue(name));
    case SvgName.FontSize:
      frame.fontSize = declaredLength(name, em, em, em);
      return;
    case SvgName.FontFamily:
      return takeFamily(frame, declaredValue(name));
    case SvgName.FontWeight:
      return setFace(
        frame,
        TextStyle.Bold,
        word == nameOf("bold") || word == nameOf("bolder") || declaredLength(name, 0, 0) >= 600 * ONE,
      );
    case SvgName.FontStyle:
      return setFace(frame, TextStyle.Italic, word != nameOf("normal"));
    case SvgName.TextAnchor:
      frame.anchor = word == nameOf("middle") ? 1 : word == nameOf("end") ? 2 : 0;
      return;
    case SvgName.DominantBaseline:
      frame.textDrop = dropOfBaseline(word, em);
      return;
    case SvgName.BaselineShift:
      frame.textDrop -=
        word == nameOf("super") ? em / 2 : word == nameOf("sub") ? -em / 4 : declaredLength(name, em, em);
      return;
    default:
      frame.letterSpacing = declaredLength(name, em, em);
  }
}

function applyStrokeProperty(frame: SvgFrame, name: SvgName, word: u32): void {
  if (name == SvgName.StrokeLinecap) {
    frame.cap = (word == nameOf("round") ? Cap.Round : word == nameOf("square") ? Cap.Square : Cap.Butt) as u8;
  } else if (name == SvgName.StrokeLinejoin) {
    frame.join = (word == nameOf("round") ? Join.Round : word == nameOf("bevel") ? Join.Bevel : Join.Miter) as u8;
  } else if (name == SvgName.StrokeMiterlimit) {
    if (declaredLength(name, 0, 0) >= ONE) frame.miterLimit = openedValue().value;
  } else if (name == SvgName.StrokeDasharray) {
    frame.dashesStart = declarationOf(name).start;
    frame.dashesEnd = word == nameOf("none") ? 0 : declarationOf(name).end;
  } else {
    frame.strokesFirst = word == nameOf("stroke");
  }
}

function applyWord(frame: SvgFrame, name: SvgName, word: u32): void {
  if (word == nameOf("inherit")) return;
  if (name < SvgName.Color) applyTextProperty(frame, name, word);
  else if (name == SvgName.FillRule) frame.isEvenOdd = word == nameOf("evenodd");
  else if (name == SvgName.ClipRule) frame.clipsEvenOdd = word == nameOf("evenodd");
  else if (name == SvgName.Visibility) frame.isHidden = word == nameOf("hidden") || word == nameOf("collapse");
  else if (name == SvgName.Space) frame.keepsSpace = word == nameOf("preserve");
  else if (name < SvgName.Marker) applyStrokeProperty(frame, name, word);
  else if (name == SvgName.ClipPath) frame.clip = findNamed(openedValue());
  else if (name == SvgName.MarkerStart) frame.startMarker = findNamed(openedValue());
  else frame.endMarker = findNamed(openedValue());
  if (name == SvgName.Marker) frame.startMarker = frame.endMarker;
}

function applyProperty(frame: SvgFrame, name: SvgName): void {
  if (name == SvgName.Fill) frame.fill = declaredPaint(name, frame.fill);
  else if (name == SvgName.Stroke) frame.stroke = declaredPaint(name, frame.stroke);
  else if (name == SvgName.StrokeWidth)
    frame.strokeWidth = declaredLength(name, frame.diagonal, frame.fontSize, frame.strokeWidth);
  else if (name == SvgName.StrokeDashoffset)
    frame.dashOffset = declaredLength(name, frame.diagonal, frame.fontSize, frame.dashOffset);
  else if (name == SvgName.FillOpacity) frame.fillOpacity = declaredShare(name, frame.fillOpacity);
  else if (name == SvgName.StrokeOpacity) frame.strokeOpacity = declaredShare(name, frame.strokeOpacity);
  else if (name == SvgName.Opacity) frame.opacity = declaredShare(name, 255);
  else if (name != SvgName.Color) applyWord(frame, name, declaredWord(name));
  else if (colorPaint(declaredValue(name), 0) != Paint.Current)
    frame.color = colorPaint(declaredValue(name), frame.color);
}

export function applyStyle(frame: SvgFrame): void {
  for (let bits = declaredBits() & ((2 << SvgName.Space) - 1); bits != 0; bits &= bits - 1)
    applyProperty(frame, ctz(bits));
}
