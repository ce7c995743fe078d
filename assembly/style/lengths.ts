// Cascaded lengths in the units of the token stream.
import { Direction } from "../base/language";
import { cascaded, declares } from "./cascade";
import { Style, clamp } from "./computed";
import { BorderStyle, Property, Side, UNITS_PER_EM, Unit, unitOf } from "./properties";
import {
  BODY_SIZE,
  EDGE_PER_EM,
  Edge,
  LENGTH_PER_EM,
  NOMINAL_WIDTH_EM,
  RuleStyle,
  emsOf,
  shareOf,
  sizeOfText,
} from "./tokens";

const NOMINAL_WIDTH: i32 = NOMINAL_WIDTH_EM * EDGE_PER_EM;
const MOST_SPACE: i32 = 4 * LENGTH_PER_EM;
const MOST_BORDER_PX: i32 = 4;

/** In 64ths of an em, on a page of the nominal width. */
export function nominal(edge: Edge): i32 {
  return emsOf(edge) + (shareOf(edge) * NOMINAL_WIDTH) / 1024;
}

export function scaled(edge: Edge, times: i32, over: i32): Edge {
  return (((shareOf(edge) * times) / over) << 16) + (emsOf(edge) * times) / over;
}

/** A percentage is of `whole`. `auto` is 0. */
export function edgeOf(length: i32, style: Style, whole: Edge): Edge {
  const units = length >> 2;
  if (unitOf(length) == Unit.Percent)
    return scaled(whole, clamp(units, -100 * UNITS_PER_EM, 100 * UNITS_PER_EM), 100 * UNITS_PER_EM);
  const ems = unitOf(length) == Unit.Em ? (units * sizeOfText(style.textStyle)) / BODY_SIZE : units;
  return clamp(ems, -4 * NOMINAL_WIDTH, 4 * NOMINAL_WIDTH);
}

/** Books are styled for a page half as wide again as a small panel, so distances across it shrink to match. */
export function insetOf(length: i32, style: Style, whole: Edge): Edge {
  const edge = edgeOf(length, style, whole);
  return unitOf(length) == Unit.Percent ? edge : (edge * 2) / 3;
}

export function inLengths(edge: Edge): i32 {
  return (nominal(edge) + 2) >> 2;
}

export function spaceOf(property: Property, style: Style): i32 {
  return declares(property)
    ? clamp(inLengths(edgeOf(cascaded(property, 0), style, NOMINAL_WIDTH)), -MOST_SPACE, MOST_SPACE)
    : 0;
}

/** A left or right margin or padding, given the property of its top and of its start. */
export function sideLength(top: Property, start: Property, side: Side, style: Style): i32 {
  const isStart = (side == Side.Left) == (style.direction != Direction.RightToLeft);
  return cascaded(top + side, cascaded(isStart ? start : start + 1, 0));
}

/** A RuleStyle, or 0 for no border. */
export function borderOf(side: Side, style: Style): u32 {
  const kind = cascaded(Property.BorderStyleTop + side, BorderStyle.None);
  if (kind == BorderStyle.None) return 0;
  const width = edgeOf(cascaded(Property.BorderWidthTop + side, (8 << 2) | Unit.BodyEm), style, 0);
  if (width <= 0) return 0;
  if (kind == BorderStyle.Double && width > 8) return RuleStyle.Double | MOST_BORDER_PX;
  return clamp((width + 2) / 4, 1, MOST_BORDER_PX) | (kind == BorderStyle.Dotted ? RuleStyle.Dotted : 0);
}
