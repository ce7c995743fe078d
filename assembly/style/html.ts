// Styles a chapter's SAX events, and does for some elements what CSS cannot say.
import { Char, byteAt, isDigit, skipSpace } from "../base/ascii";
import { Fault, copyFaultText } from "../base/messages";
import { clear } from "../base/record";
import { Trait, openElement } from "../markup/elements";
import { Event, current, depth } from "../markup/events";
import { Namespace } from "../markup/namespaces";
import { Attribute, attribute, tag } from "../markup/tag";
import { text } from "../markup/tokenizer";
import { SCRATCH_SECTOR } from "../memory";
import { cascade, cascaded } from "./cascade";
import { Style, beginStyles, computeStyle, inheritStyle, spaceOf, styleAt } from "./computed";
import { endCss } from "./css";
import { beginFeatures, pushFeatures } from "./features";
import { addBlockEdge, addBreak, addCellGap, addRule, addText, beginFlow, setMarker } from "./flow";
import { Display, ListStyle, Property } from "./properties";
import { beginSheets, readEmbeddedCss, readLinkTag, tagApplies } from "./sheets";
import { Align, Face, LENGTH_PER_EM } from "./tokens";


@unmanaged
class Styler {
  /** The depth of the `style` element being read, or 0. */
  cssDepth: u32;
}

const styler = changetype<Styler>(memory.data(offsetof<Styler>()));

export function beginHtml(): void {
  clear(styler);
  beginFlow();
  beginStyles();
  beginFeatures();
  beginSheets();
}

/** No stylesheet can make these show. */
function isNeverShown(name: u32): bool {
  if (name == nameOf("head") || name == nameOf("script") || name == nameOf("style")) return true;
  const namespace = current().namespace;
  // The default branch of an epub:switch is the one for a reader that knows no other vocabulary.
  if (name == nameOf("case")) return namespace == Namespace.Epub;
  if (name == nameOf("title")) return namespace == Namespace.Svg || depth() <= 2;
  return namespace == Namespace.Svg && (name == nameOf("defs") || name == nameOf("metadata"));
}

function integerOf(given: Attribute, otherwise: i32): i32 {
  let at = skipSpace(given.at, given.end);
  const sign = at < given.end && byteAt(at) == Char.Minus ? -1 : 1;
  if (sign < 0) at++;
  if (at >= given.end || !isDigit(byteAt(at))) return otherwise;
  let value = 0;
  for (; at < given.end && isDigit(byteAt(at)); at++) value = min(value * 10 + byteAt(at) - Char.Zero, 0x7fff);
  return value * sign;
}

function openBlock(style: Style, isPage: bool): void {
  addBlockEdge(isPage ? 0 : spaceOf(Property.MarginTop, style), cascaded(Property.BreakBefore, 0) != 0, true);
  if (style.display != Display.ListItem) return;
  const list = styleAt(depth() - 1);
  list.itemNumber = integerOf(attribute(nameOf("value")), list.itemNumber + 1) as i16;
  setMarker(style.listStyle, list.itemNumber);
}

/** A picture is stood in for by its description. */
function addAltText(style: Style): void {
  const alt = attribute(nameOf("alt"));
  style.face |= Face.Italic as u8;
  addText(alt.at, alt.end, style, tag.offset);
}

function headingLevel(name: u32): u8 {
  return name == nameOf("h1") ? 1 : name == nameOf("h2") ? 2 : 3;
}

function addContent(name: u32, style: Style): void {
  if (name == nameOf("br")) addBreak();
  else if (name == nameOf("img")) addAltText(style);
  else if (name == nameOf("ol")) style.itemNumber = (integerOf(attribute(nameOf("start")), 1) - 1) as i16;
  else if (name == nameOf("hr") && style.display == Display.Block) addRule(style, tag.offset);
}

function styleElement(name: u32): void {
  const style = inheritStyle(depth());
  if (style.display == Display.None) return;
  pushFeatures(depth(), name);
  cascade(depth());
  const isPage = name == nameOf("html") || name == nameOf("body");
  if (current().has(Trait.Heading)) style.headingLevel = headingLevel(name);
  computeStyle(style, isPage);
  if (isNeverShown(name)) style.display = Display.None as u8;
  if (style.display == Display.None) return;

  if (current().namespace != Namespace.Svg) style.isMute = false;
  else if (name == nameOf("text") || name == nameOf("foreignObject")) style.isMute = false;
  else if (openElement(depth() - 1).namespace != Namespace.Svg) style.isMute = true;

  if (style.display == Display.Cell) addCellGap();
  else if (style.display != Display.Inline) openBlock(style, isPage);
  addContent(name, style);
}

function open(): void {
  const name = current().name;
  styleElement(name);
  if (name == nameOf("style") && tagApplies()) styler.cssDepth = depth();
  else if (name == nameOf("link")) readLinkTag();
}

function close(): void {
  const style = styleAt(depth());
  if (depth() == styler.cssDepth) {
    endCss();
    styler.cssDepth = 0;
  }
  if (style.display == Display.ListItem) setMarker(ListStyle.None, 0);
  if (style.display >= (Display.Block as u8)) addBlockEdge(style.spaceAfter, style.breaksAfter, false);
}

export function styleEvent(event: Event): void {
  if (event == Event.Open) return open();
  if (event == Event.Close) return close();
  const style = styleAt(depth());
  if (styler.cssDepth != 0) readEmbeddedCss();
  else if (style.display != Display.None && !style.isMute) addText(text.at, text.end, style, text.offset);
}

/** Ends a chapter with a paragraph that says what is wrong with it. */
export function addNotice(fault: Fault, offset: u32): void {
  const style = inheritStyle(1);
  style.face = Face.Italic as u8;
  style.align = Align.Center as u8;
  addBlockEdge(2 * LENGTH_PER_EM, false, false);
  addText(SCRATCH_SECTOR, copyFaultText(fault, SCRATCH_SECTOR), style, offset);
}
