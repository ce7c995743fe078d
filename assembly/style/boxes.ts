// Blocks: their margins, padding, borders, backgrounds and widths.
import { Direction } from "../base/language";
import { clear } from "../base/record";
import { MAX_FRAMES } from "../limits";
import { cascaded, declares, declaresAny } from "./cascade";
import { Style, clamp, styleAt } from "./computed";
import { addBlockEdge, addPadding, addRule, askOfNextParagraph, flow, frameAt, isEmpty } from "./flow";
import { borderOf, edgeOf, inLengths, insetOf, nominal, scaled, sideLength, spaceOf } from "./lengths";
import { Display, Float, PageBreak, Property, Pseudo, Side, Unit, unitOf } from "./properties";
import { isOutOfFlow, isShaded } from "./text-style";
import { Align, EDGE_PER_EM, Edge, LENGTH_PER_EM, ParagraphFlag, RuleStyle, WHOLE_WIDTH } from "./tokens";

export const enum BoxKind {
  Plain,
  /** `html` or `body`, whose margins are the reader's to choose. */
  Page,
  Paragraph,
  /** `hr` */
  Divider,
  Picture,
}

/** However deep the margins go, text keeps this much of the nominal width. */
const LEAST_TEXT_WIDTH: i32 = 10 * EDGE_PER_EM;
/** In the double lengths of an indent. */
const USUAL_INDENT: i32 = 10;
const MOST_INDENT: i32 = 20;
const USUAL_PARAGRAPH_SPACE: i32 = 10;
/** Text keeps this far from a border or the edge of a shade. */
const LEAST_PADDING: i32 = 4;
const MOST_PADDING: i32 = 24;

let frameId: u8 = 0;

export function beginBoxes(): void {
  frameId = 0;
}

/** `auto`, which only the reader's own stylesheet uses, indents a paragraph that nothing else sets apart. */
function computeIndent(style: Style, room: Edge): void {
  const length = cascaded(Property.Indent, -1);
  if (length == -1) return;
  if (unitOf(length) == Unit.Auto) {
    const hasSpace = spaceOf(Property.MarginTop, style) + spaceOf(Property.MarginBottom, style) >= LENGTH_PER_EM / 4;
    if (!hasSpace && style.indent == 0) style.indent = USUAL_INDENT as i8;
    return;
  }
  // A hanging indent undoes a margin, so it shrinks with it.
  const edge = length < 0 ? insetOf(length, style, room) : edgeOf(length, style, room);
  style.indent = clamp(inLengths(edge) >> 1, -128, MOST_INDENT) as i8;
}

/** What a width leaves over of the room, or 0. */
function spareWidth(style: Style, room: Edge, inside: Edge): Edge {
  let spare: Edge = 0;
  for (let property = Property.Width; property <= Property.MaxWidth; property++) {
    const width = cascaded(property, Unit.Auto);
    const left = inside - edgeOf(width, style, room);
    if (unitOf(width) != Unit.Auto && nominal(left) > nominal(spare)) spare = left;
  }
  return spare;
}

function paddingOf(side: Side, style: Style, room: Edge, isFramed: bool): i32 {
  const padding = inLengths(insetOf(sideLength(Property.PaddingTop, Property.PaddingStart, side, style), style, room));
  return isFramed ? clamp(padding, LEAST_PADDING, MOST_PADDING) + 1 : clamp(padding, 0, 4 * LENGTH_PER_EM);
}

/** Moves the element's sides in from its parent's, as far as its border. */
function applyMargins(style: Style, room: Edge, padding: Edge, kind: BoxKind): void {
  const leastWidth = kind == BoxKind.Divider ? EDGE_PER_EM : LEAST_TEXT_WIDTH;
  const leftLength = sideLength(Property.MarginTop, Property.MarginStart, Side.Left, style);
  const rightLength = sideLength(Property.MarginTop, Property.MarginStart, Side.Right, style);
  let left = insetOf(leftLength, style, room);
  let right = insetOf(rightLength, style, room);
  // A table takes the width of its columns. Text is not set beside a floated block, so that has no cause to be narrow.
  const hasWidth =
    style.display != Display.Table && kind != BoxKind.Picture && cascaded(Property.Float, Float.None) == Float.None;
  const spare = hasWidth ? spareWidth(style, room, room - left - right - padding) : 0;
  const isLeftAuto = unitOf(leftLength) == Unit.Auto;
  const isRightAuto = unitOf(rightLength) == Unit.Auto;
  const goesLeft = isLeftAuto || (!isRightAuto && style.direction == Direction.RightToLeft);
  const leftSpare = isLeftAuto && isRightAuto ? scaled(spare, 1, 2) : goesLeft ? spare : 0;
  left += leftSpare;
  right += spare - leftSpare;
  const wanted = nominal(left + right);
  const allowed = max(nominal(room - padding) - leastWidth, 0);
  style.left += wanted > allowed ? scaled(left, allowed, wanted) : left;
  style.right += wanted > allowed ? scaled(right, allowed, wanted) : right;
  if (nominal(style.left) < 0 || nominal(style.left + style.right) > nominal(WHOLE_WIDTH) - leastWidth) style.left = 0;
  if (nominal(style.right) < 0 || nominal(style.right) > nominal(WHOLE_WIDTH) - leastWidth) style.right = 0;
}

function openFrame(style: Style, leftRule: u32, rightRule: u32): void {
  const frame = frameAt(style.frameCount++);
  frame.left = style.left;
  frame.right = style.right;
  frame.id = frameId = (frameId % 255) + 1;
  frame.leftRule = leftRule as u8;
  frame.rightRule = rightRule as u8;
  frame.isShaded = isShaded();
}

/** One that shows nothing is still a break between scenes, so it is kept as a blank line. */
function addDivider(style: Style): void {
  const rule = borderOf(Side.Top, style) != 0 ? borderOf(Side.Top, style) : borderOf(Side.Bottom, style);
  const hasContent = style.has(Pseudo.Before) || style.has(Pseudo.After);
  if ((rule != 0 || isShaded()) && !style.isHidden) addRule(style, max<u32>(rule, 1));
  else if (!hasContent) addRule(style, RuleStyle.IsBlankLine);
}

function openBox(style: Style, room: Edge, kind: BoxKind): void {
  const leftRule = borderOf(Side.Left, style);
  const rightRule = borderOf(Side.Right, style);
  const isFramed =
    (leftRule != 0 || rightRule != 0 || isShaded()) &&
    (style.frameCount as u32) < MAX_FRAMES &&
    kind != BoxKind.Divider;
  const hasRoom = nominal(room) > LEAST_TEXT_WIDTH;
  style.paddingLeft = hasRoom ? (paddingOf(Side.Left, style, room, isFramed) as u8) : 0;
  style.paddingRight = hasRoom ? (paddingOf(Side.Right, style, room, isFramed) as u8) : 0;
  const padding = ((style.paddingLeft as i32) + style.paddingRight) * 4;
  applyMargins(style, room, padding, kind);
  if (isFramed) openFrame(style, leftRule, rightRule);
  const topRule = borderOf(Side.Top, style);
  const least = isFramed ? LEAST_PADDING : 0;
  if (kind == BoxKind.Divider) {
    addDivider(style);
  } else {
    if (topRule != 0 || isFramed) addRule(style, topRule);
    if (topRule != 0 || isFramed) askOfNextParagraph(ParagraphFlag.KeepsWithPrevious);
    style.ruleAfter = borderOf(Side.Bottom, style) as u8;
  }
  addPadding(max(spaceOf(Property.PaddingTop, style), least));
  style.paddingAfter = max(spaceOf(Property.PaddingBottom, style), least) as u8;
  style.left += (style.paddingLeft as i32) * 4;
  style.right += (style.paddingRight as i32) * 4;
}

/** A book that turns off the indent of its paragraphs, and says no more, counts on a browser's margins. */
function usualSpace(style: Style, kind: BoxKind): i32 {
  const isBare = kind == BoxKind.Paragraph && !declares(Property.MarginTop) && !declares(Property.MarginBottom);
  return isBare && cascaded(Property.Indent, 1) >> 2 == 0 && unitOf(cascaded(Property.Indent, Unit.Auto)) != Unit.Auto
    ? USUAL_PARAGRAPH_SPACE
    : 0;
}

/** An empty block with a height is a break between scenes. A share of the page's height is not. */
function givenHeight(style: Style): i32 {
  const property = declares(Property.Height) ? Property.Height : Property.MinHeight;
  return unitOf(cascaded(property, 0)) == Unit.Percent || style.float != Float.None || isOutOfFlow()
    ? 0
    : max(spaceOf(property, style), 0);
}

export function openBlock(depth: u32, kind: BoxKind): void {
  const style = styleAt(depth);
  const room = WHOLE_WIDTH - style.left - style.right;
  const breakBefore = cascaded(Property.BreakBefore, PageBreak.Auto);
  style.blockDepth = depth as u8;
  style.breakAfter = cascaded(Property.BreakAfter, PageBreak.Auto) as u8;
  computeIndent(style, room);
  addBlockEdge(
    kind == BoxKind.Page ? 0 : spaceOf(Property.MarginTop, style) + usualSpace(style, kind),
    breakBefore,
    true,
  );
  if (!(styleAt(depth - 1).paragraphFlags & ParagraphFlag.IsInGroup)) flow.isInGroup = false;
  if (cascaded(Property.Clear, 0) != 0) askOfNextParagraph(ParagraphFlag.Clears);
  if (kind == BoxKind.Page) return;
  if (kind == BoxKind.Picture && unitOf(cascaded(Property.MarginLeft, 0)) == Unit.Auto) {
    style.align = (unitOf(cascaded(Property.MarginRight, 0)) == Unit.Auto ? Align.Center : Align.Right) as u8;
  }
  style.spaceAfter = spaceOf(Property.MarginBottom, style) as i8;
  if (kind <= BoxKind.Paragraph && declaresAny(Property.MinHeight, Property.Height))
    style.emptySpace = givenHeight(style) as u8;
  if (declaresAny(Property.Width, Property.PaddingEnd) || isShaded() || kind == BoxKind.Divider)
    openBox(style, room, kind);
}

export function closeBlock(depth: u32): void {
  const style = styleAt(depth);
  const isFramed = style.frameCount > styleAt(depth - 1).frameCount;
  addBlockEdge(0, PageBreak.Auto, false);
  addPadding(style.paddingAfter + (isEmpty(style) ? style.emptySpace : 0));
  if (style.ruleAfter != 0 || isFramed) {
    style.left -= (style.paddingLeft as i32) * 4;
    style.right -= (style.paddingRight as i32) * 4;
    askOfNextParagraph(ParagraphFlag.KeepsWithPrevious);
    addRule(style, style.ruleAfter);
  }
  if (isFramed) clear(frameAt(style.frameCount - 1));
  addBlockEdge(style.spaceAfter, style.breakAfter, false);
}
