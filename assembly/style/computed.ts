// The computed style of each open element.
import { clear, copy, elementAt } from "../base/record";
import { STYLE_STACK } from "../memory";
import { cascaded } from "./cascade";
import { Display, Property, UNITS_PER_EM } from "./properties";
import { BODY_SIZE, Face, LENGTH_PER_EM } from "./tokens";

const SMALLEST_SIZE: i32 = (BODY_SIZE * 5) / 8;
const LARGEST_HEADING_SIZE: i32 = BODY_SIZE * 2;
/** Some books enlarge every paragraph, which would override the size that the person chose. */
const LARGEST_TEXT_SIZE: i32 = (BODY_SIZE * 7) / 6;
const MOST_INDENT: i32 = 2 * LENGTH_PER_EM;
const MOST_SPACE: i32 = 4 * LENGTH_PER_EM;
const MOST_INSET: i32 = 15 * LENGTH_PER_EM;


@unmanaged
export class Style {
  /** The number of the last item, if this is a list. */
  itemNumber: i16;
  display: u8;
  face: u8;
  size: u8;
  align: u8;
  whiteSpace: u8;
  listStyle: u8;
  indent: i8;
  /** From the page's edges. */
  left: u8;
  right: u8;
  spaceAfter: u8;
  breaksAfter: bool;
  /** Inside a heading: 1, 2, or 3 for any lesser one. */
  headingLevel: u8;
  /** Inside a drawing, and not in its lettering. */
  isMute: bool;
  padding: u8;
}

if (offsetof<Style>() != 16) ERROR("The style stack is laid out for 16 bytes an element");


@inline
export function styleAt(depth: u32): Style {
  return elementAt<Style>(STYLE_STACK, depth);
}

export function beginStyles(): void {
  clear(styleAt(0));
  styleAt(0).display = Display.Block as u8;
  styleAt(0).size = BODY_SIZE as u8;
}

function clamp(value: i32, least: i32, most: i32): i32 {
  return max(least, min(most, value));
}

/** A cascaded length in the token stream's units. */
function lengthOf(property: Property, style: Style): i32 {
  const divisor = UNITS_PER_EM * BODY_SIZE;
  const scaled = cascaded(property, 0) * (style.size as i32) * LENGTH_PER_EM;
  return (scaled + (scaled < 0 ? -divisor : divisor) / 2) / divisor;
}

/** Books are styled for a page half as wide again as a small panel, so side margins shrink to match. */
function insetOf(property: Property, style: Style): i32 {
  return (lengthOf(property, style) * 2) / 3;
}

export function spaceOf(property: Property, style: Style): u32 {
  return clamp(lengthOf(property, style), 0, MOST_SPACE);
}

function computeFont(style: Style, isPage: bool): void {
  const italic = cascaded(Property.Italic, style.face & Face.Italic) ? Face.Italic : 0;
  const bold = cascaded(Property.Bold, style.face & Face.Bold) ? Face.Bold : 0;
  const shift = cascaded(Property.Shift, 0);
  style.face = (italic | bold | (shift != 0 ? shift : style.face & (Face.Raised | Face.Lowered))) as u8;
  const size = isPage ? UNITS_PER_EM : cascaded(Property.Size, UNITS_PER_EM);
  const scaled = size < 0 ? -size * BODY_SIZE : size * (style.size as i32);
  const largest = style.headingLevel != 0 ? LARGEST_HEADING_SIZE : LARGEST_TEXT_SIZE;
  style.size = clamp((scaled + UNITS_PER_EM / 2) / UNITS_PER_EM, SMALLEST_SIZE, largest) as u8;
}

function computeBox(style: Style): void {
  const left = insetOf(Property.MarginLeft, style) + insetOf(Property.PaddingLeft, style);
  style.left = clamp((style.left as i32) + left, 0, MOST_INSET) as u8;
  style.right = clamp((style.right as i32) + insetOf(Property.MarginRight, style), 0, MOST_INSET) as u8;
  style.spaceAfter = spaceOf(Property.MarginBottom, style) as u8;
  style.breaksAfter = cascaded(Property.BreakAfter, 0) != 0;
}

/** Starts an element's style as its parent's, less what is not inherited. */
export function inheritStyle(depth: u32): Style {
  const style = styleAt(depth);
  copy(style, styleAt(depth - 1));
  style.itemNumber = style.spaceAfter = 0;
  style.breaksAfter = false;
  return style;
}

/** Applies the cascade. The page's own margins and text size are the reader's to choose, not the book's. */
export function computeStyle(style: Style, isPage: bool): void {
  style.display = cascaded(Property.Display, Display.Inline) as u8;
  style.whiteSpace = cascaded(Property.WhiteSpace, style.whiteSpace) as u8;
  style.listStyle = cascaded(Property.ListStyle, style.listStyle) as u8;
  computeFont(style, isPage);
  if (style.display < (Display.Block as u8)) return;
  style.align = cascaded(Property.Align, style.align) as u8;
  if (cascaded(Property.Indent, i32.MAX_VALUE) != i32.MAX_VALUE) {
    // A hanging indent undoes a margin, so it shrinks with it.
    const indent = max(lengthOf(Property.Indent, style), insetOf(Property.Indent, style));
    style.indent = clamp(indent, -MOST_INSET, MOST_INDENT) as i8;
  }
  if (!isPage) computeBox(style);
}
