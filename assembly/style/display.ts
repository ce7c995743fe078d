// Opens and closes the box of an element or a pseudo-element, by its `display`.
import { Direction } from "../base/language";
import { book } from "../cache/header";
import { attribute } from "../markup/tag";
import { BoxKind, closeBlock, openBlock } from "./boxes";
import { cascaded, declaresAny } from "./cascade";
import { Style, clamp, styleAt } from "./computed";
import { addGap, addMarker, addSpace, closeControl, flow, isEmpty, openControl } from "./flow";
import { edgeOf, inLengths, insetOf, sideLength } from "./lengths";
import { Bidi, Display, Float, Property, Side } from "./properties";
import { addRowEdge, closeCell, closeTable, openCell, openTable } from "./tables";
import { textState } from "./text";
import { isOutOfFlow } from "./text-style";
import { LENGTH_PER_EM, TextStyle, WHOLE_WIDTH } from "./tokens";

export const enum Control {
  PopFormatting = 0x202c,
  LeftOverride,
  RightOverride,
  /** The three that open an isolate are in the order of Direction. */
  LeftIsolate = 0x2066,
  PopIsolate = 0x2069,
}

const FLOAT_GAP: i8 = 12;
/** What a box with a width is taken to leave after its text. */
const BOX_GAP: i8 = 6;

function inlineSpace(side: Side, style: Style): i32 {
  const margin = insetOf(sideLength(Property.MarginTop, Property.MarginStart, side, style), style, WHOLE_WIDTH);
  const padding = insetOf(sideLength(Property.PaddingTop, Property.PaddingStart, side, style), style, WHOLE_WIDTH);
  return clamp(inLengths(margin + padding), 0, 6 * LENGTH_PER_EM);
}

/** How much of a box's width its text fills is not known, so that counts in full only if it has none. */
function sizeInlineBox(style: Style): void {
  const width = cascaded(Property.Width, cascaded(Property.MinWidth, 0));
  style.emptySpace = clamp(inLengths(edgeOf(width, style, WHOLE_WIDTH)), 0, 6 * LENGTH_PER_EM) as u8;
  if (style.emptySpace > 0) style.spaceAfter = max(style.spaceAfter, BOX_GAP);
}

function openInline(style: Style, kind: BoxKind): void {
  if (kind == BoxKind.Picture) return;
  const isRightToLeft = style.direction == Direction.RightToLeft;
  if (declaresAny(Property.MarginTop, Property.PaddingEnd) && !(style.textStyle & TextStyle.Initial)) {
    addGap(inlineSpace(isRightToLeft ? Side.Right : Side.Left, style));
    style.spaceAfter = inlineSpace(isRightToLeft ? Side.Left : Side.Right, style) as i8;
  }
  // Floated text, such as a line's number, stays in its line but apart from the words.
  const isApart = cascaded(Property.Float, Float.None) != Float.None || (isOutOfFlow() && !book.isFixed);
  if (isApart && !(style.textStyle & TextStyle.Initial)) {
    addGap((style.spaceAfter = FLOAT_GAP));
    style.isInMargin = true;
  } else if (cascaded(Property.Display, 0) > Display.Table && !(style.textStyle & TextStyle.Initial)) {
    sizeInlineBox(style);
  }
  const bidi = cascaded(Property.Bidi, Bidi.Normal);
  if (bidi == Bidi.Normal) return;
  openControl(Control.LeftIsolate + (style.direction == Direction.Unstated ? Direction.LeftToRight : style.direction));
  if (bidi == Bidi.Override) openControl(isRightToLeft ? Control.RightOverride : Control.LeftOverride);
  style.closers = bidi == Bidi.Override ? 2 : 1;
}

function closeInline(style: Style): void {
  if (style.closers > 1) closeControl(Control.PopFormatting);
  if (style.closers > 0) closeControl(Control.PopIsolate);
  if (style.isInMargin && isEmpty(style)) flow.gap = 0;
  else if (style.spaceAfter != 0)
    addGap(isEmpty(style) ? max<i32>(style.spaceAfter, style.emptySpace) : style.spaceAfter);
}

function numberItem(depth: u32): void {
  const list = styleAt(depth - 1);
  list.itemNumber = attribute(nameOf("value")).integer(list.itemNumber + (list.countsDown ? -1 : 1)) as i16;
  addMarker(styleAt(depth), list.itemNumber);
}

export function openDisplay(depth: u32, kind: BoxKind): void {
  const style = styleAt(depth);
  const display: Display = style.display;
  style.textCount = flow.textCount as u16;
  if (styleAt(depth - 1).isFlex) addSpace(styleAt(depth - 1));
  if (display == Display.Inline) return openInline(style, kind);
  style.isInMargin = false;
  if (display == Display.Cell) return openCell(depth);
  if (display == Display.Row) return addRowEdge(style, true);
  if (display < Display.Block) return;
  openBlock(depth, kind);
  if (display == Display.ListItem) numberItem(depth);
  if (display == Display.Table) openTable(style);
}

export function closeDisplay(depth: u32): void {
  const style = styleAt(depth);
  const display: Display = style.display;
  if (styleAt(depth - 1).isFlex && display == Display.Inline) addSpace(styleAt(depth - 1));
  if (display == Display.Inline) return closeInline(style);
  if (display == Display.Cell) return closeCell(depth);
  if (display == Display.Row) return addRowEdge(style, false);
  if (display < Display.Block) return;
  if (display == Display.ListItem) flow.markerBytes = 0;
  if (display == Display.Table) closeTable();
  if (style.pseudos != 0) textState.firstLetterStyle = flow.firstLineStyle = 0;
  closeBlock(depth);
}
