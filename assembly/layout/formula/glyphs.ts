// A formula's glyphs, and the signs that stretch.
import { Char } from "../../base/ascii";
import { NONE } from "../../base/record";
import { Table, tableValue } from "../../base/tables";
import { TRAIT_COMBINING, characterTraits } from "../../base/unicode";
import { chooseGlyph, metricsOf } from "../../font/fallback";
import { FONT_UNITS_PER_EM, INK_STEP_UNITS, MAX_SIZE_PX } from "../../font/format";
import { Pack, isOutlineFont, packs } from "../../font/packs";
import { nearestSizePx } from "../../font/sizes";
import { FULL_SCALE, OperatorKind, StretchyMark } from "../../style/math/program";
import { withSize } from "../../style/tokens";
import { Curve, Run, RunFlag, STROKE_WIDTH_SHIFT, Shade, addGlyph, beginRun } from "../display-list";
import { addMathRule, boxBelow, coverInk, setting } from "./boxes";

/** Nothing smaller can be read on the panel. */
const LEAST_GLYPH_PX: i32 = 10;

export function emOf(scale: i32): i32 {
  const sizePx = max((setting.sizePx * scale + FULL_SCALE / 2) / FULL_SCALE, LEAST_GLYPH_PX);
  return packs.body == Pack.FirstOnCard ? nearestSizePx(sizePx) : min<i32>(sizePx, MAX_SIZE_PX);
}

/** The height of a minus sign, which fractions and brackets are centred on. */
export function axisOf(emPx: i32): i32 {
  return (emPx * 5 + 8) / 16;
}

export function ruleOf(emPx: i32): i32 {
  return max((emPx + 4) / 16, 1);
}

function inPx(units: i32, emPx: i32): i32 {
  return (units * emPx + (units < 0 ? -FONT_UNITS_PER_EM : FONT_UNITS_PER_EM) / 2) / FONT_UNITS_PER_EM;
}

/** Adds it to the top box at `leftPx`, and returns its width. An accent, which has none, is given some. */
export function addMathGlyph(
  codePoint: u32,
  font: u32,
  emPx: i32,
  leftPx: i32,
  isOnAxis: bool = false,
  axisPx: i32 = 0,
): i32 {
  const glyph = chooseGlyph(codePoint, font);
  const ink = metricsOf(glyph);
  const sizePx = min<i32>(emPx, ink.largestPx);
  const topPx = -inPx((ink.top as i32) * INK_STEP_UNITS, sizePx);
  const bottomPx = isOutlineFont(glyph.font) ? sizePx / 5 : -inPx((ink.bottom as i32) * INK_STEP_UNITS, sizePx);
  const downPx = isOnAxis ? -axisPx - (topPx + bottomPx) / 2 : 0;
  const isAccent = (characterTraits(codePoint) & TRAIT_COMBINING) != 0;
  const textStyle = withSize(font, sizePx, 0);
  const startsRun = textStyle != setting.runStyle || isOnAxis;
  if (bottomPx > topPx) coverInk(boxBelow(0), topPx + downPx, bottomPx + downPx);
  setting.itemBytes += 4 + (startsRun ? offsetof<Run>() : 0);
  setting.runStyle = isOnAxis ? NONE : textStyle;
  const widthPx = isAccent ? 2 * max(inPx(ink.centre, sizePx), emPx / 4) : inPx(ink.advance, sizePx);
  const xPx = leftPx + (isAccent ? widthPx / 2 - inPx(ink.centre, sizePx) : 0);
  if (setting.isDrawing && startsRun) beginRun(textStyle, downPx, 0, RunFlag.IsOnlyInk);
  if (setting.isDrawing) addGlyph(codePoint, xPx);
  return widthPx;
}

function strokeOf(curve: Curve, emPx: i32): Shade {
  return curve | (max((emPx * 5) / 16, 5) << STROKE_WIDTH_SHIFT);
}

function addSquareBracket(
  codePoint: u32,
  emPx: i32,
  leftPx: i32,
  topPx: i32,
  widthPx: i32,
  heightPx: i32,
  isCloser: bool,
): void {
  const rulePx = ruleOf(emPx);
  const isFloor = codePoint - 0x230a < 2;
  const isCeiling = codePoint - 0x2308 < 2;
  addMathRule(isCloser ? leftPx + widthPx - rulePx : leftPx, topPx, rulePx, heightPx);
  if (!isFloor) addMathRule(leftPx, topPx, widthPx, rulePx);
  if (!isCeiling) addMathRule(leftPx, topPx + heightPx - rulePx, widthPx, rulePx);
}

export function fenceWidth(codePoint: u32, emPx: i32, heightPx: i32): i32 {
  const isBar = (tableValue(Table.MathOperators, codePoint, 0) & OperatorKind.Mask) == OperatorKind.Bar;
  return codePoint == 0 ? 0 : emPx / 2 + (isBar ? 0 : min(heightPx / 16, emPx / 3) - emPx / 12);
}

/** A bracket of any height, centred on the axis. */
export function addTallFence(codePoint: u32, emPx: i32, leftPx: i32, heightPx: i32): void {
  const kind = tableValue(Table.MathOperators, codePoint, 0) & OperatorKind.Mask;
  const sidePx = emPx / 10;
  const widthPx = fenceWidth(codePoint, emPx, heightPx) - 2 * sidePx;
  const topPx = -axisOf(emPx) - heightPx / 2;
  const isRound = codePoint - Char.OpenParen < 2;
  const isBrace = codePoint == Char.OpenBrace || codePoint == Char.CloseBrace;
  const isSquare = codePoint == Char.OpenBracket || codePoint == Char.CloseBracket || codePoint - 0x2308 < 4;
  leftPx += sidePx;
  if (codePoint == 0) return;
  if (kind == OperatorKind.Bar) {
    const gapPx = codePoint == Char.Bar || codePoint == 0x2223 ? 0 : emPx / 10 + 1;
    addMathRule(leftPx + widthPx / 2 - gapPx, topPx, ruleOf(emPx), heightPx);
    if (gapPx != 0) addMathRule(leftPx + widthPx / 2 + gapPx, topPx, ruleOf(emPx), heightPx);
  } else if (isSquare) {
    addSquareBracket(codePoint, emPx, leftPx, topPx, widthPx, heightPx, kind == OperatorKind.Closer);
  } else {
    const curve =
      (isRound ? Curve.Bow : isBrace ? Curve.Brace : Curve.Angle) |
      (kind == OperatorKind.Closer ? Curve.IsMirrored : 0);
    addMathRule(leftPx, topPx, widthPx, heightPx, strokeOf(curve, emPx));
  }
}

/** The sign of a root, with the bar over what is under it. */
export function addRootSign(emPx: i32, leftPx: i32, signPx: i32, widthPx: i32, topPx: i32, bottomPx: i32): void {
  const hookPx = min((bottomPx - topPx) / 2, (emPx * 2) / 3);
  const footPx = (signPx * 2) / 5;
  addMathRule(leftPx, bottomPx - hookPx, footPx + ruleOf(emPx), hookPx, strokeOf(Curve.Slope, (emPx * 3) / 2));
  addMathRule(
    leftPx + footPx,
    topPx,
    signPx - footPx + 1,
    bottomPx - topPx,
    strokeOf(Curve.Slope | Curve.IsMirrored, emPx),
  );
  addMathRule(leftPx + signPx, topPx, widthPx, ruleOf(emPx));
}

export function markHeight(mark: StretchyMark, emPx: i32): i32 {
  return mark == StretchyMark.Bar ? ruleOf(emPx) : (emPx / 3) | 1;
}

export function addStretchyMark(mark: StretchyMark, emPx: i32, leftPx: i32, topPx: i32, widthPx: i32): void {
  const heightPx = markHeight(mark, emPx);
  if (mark >= StretchyMark.OverBrace) {
    const curve =
      (mark == StretchyMark.Arch ? Curve.Bow : Curve.Brace) | (mark == StretchyMark.UnderBrace ? Curve.IsMirrored : 0);
    return addMathRule(leftPx, topPx, widthPx, heightPx, strokeOf(curve | Curve.LiesFlat, emPx));
  }
  addMathRule(leftPx, topPx + (heightPx - ruleOf(emPx)) / 2, widthPx, ruleOf(emPx));
  const isRight = mark == StretchyMark.RightArrow;
  const head = strokeOf(Curve.Angle | (isRight ? Curve.IsMirrored : 0), emPx);
  if (mark != StretchyMark.Bar)
    addMathRule(isRight ? leftPx + widthPx - emPx / 4 : leftPx, topPx, emPx / 4, heightPx, head);
}
