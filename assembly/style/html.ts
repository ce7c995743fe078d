// Styles a chapter's SAX events, and does for some elements what CSS cannot say.
import { isRemote } from "../archive/paths";
import { Fault } from "../base/faults";
import { hashName } from "../base/hash";
import { languageOf, patternsFor } from "../base/language";
import { MESSAGE_BYTES, copyFaultText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { book } from "../cache/header";
import { MAX_LINK_BYTES } from "../limits";
import { endCapture } from "../markup/capture";
import { Convention } from "../markup/conventions";
import { follows } from "../markup/document";
import { Trait, openElement } from "../markup/elements";
import { Event, current, depth, isReopened } from "../markup/events";
import { Namespace } from "../markup/namespaces";
import { Attribute, attribute, attributeAt, isPageBreakTag, tag } from "../markup/tag";
import { countItemsAhead, itemsAhead, text } from "../markup/tokenizer";
import { Phase, isCurrent } from "../store/arena";
import { aside, beginAsides, closeAside, openAside } from "./asides";
import { closeBackground, forgetBackground, noteBackground, showBackgroundBeforeText } from "./backgrounds";
import { BoxKind, beginBoxes } from "./boxes";
import { cascade, cascadeAttribute, cascadeInlineStyle, cascaded, forgetOutcomes, outcome } from "./cascade";
import { Style, beginStyles, bindingFor, inheritStyle, styleAt } from "./computed";
import { beginConcealment, noteTitlePage } from "./concealment";
import { applyCounters, beginCounters, closeCounters } from "./counters";
import { endCss } from "./css";
import { closeDisplay, openDisplay } from "./display";
import {
  addLettering,
  beginDrawings,
  closeInDrawing,
  isDrawingUnseen,
  isInDrawing,
  noteForeignContent,
  openDrawing,
  openInDrawing,
} from "./drawings";
import { beginFeatures, pushFeatures } from "./features";
import { addBlockEdge, addBreak, addRule, beginFlow, endRow, flow } from "./flow";
import { addGeneratedText } from "./generated";
import { addMathText, closeInFormula, forgetFormula, isInFormula, openFormula, openInFormula } from "./math/math";
import { addImg, addObject } from "./pictures";
import { Display, PageBreak, Property, Pseudo } from "./properties";
import { beginSheets, readEmbeddedCss, readLinkTag, readStyleTag } from "./sheets";
import { forgetRows, noteCellText } from "./tables";
import { addText, beginText, textState } from "./text";
import { computeBreaking, computeFamily, computeStyle, firstLetterStyle, firstLineStyle } from "./text-style";
import { Align, Breaking, LENGTH_PER_EM, Op, TextStyle } from "./tokens";
import { writeOp, writeOperand } from "./writer";
import { beginWritingMode, takeWritingMode } from "./writing-mode";


@unmanaged
class Styler {
  /** The depth of the `style` element being read, or 0. */
  cssDepth: u32;
  /** The list just opened counts down from the number of its items, which the tokenizer is finding. */
  awaitsCount: bool;
}

const styler = changetype<Styler>(memory.data(offsetof<Styler>()));

export function beginHtml(): void {
  clear(styler);
  beginFlow();
  beginAsides();
  beginText();
  beginBoxes();
  beginCounters();
  beginConcealment();
  forgetRows();
  beginStyles(book.patterns, book.language);
  beginWritingMode();
  beginFeatures();
  forgetOutcomes();
  beginSheets();
  beginDrawings();
  forgetBackground();
  forgetFormula();
}

/** No stylesheet can make these show. */
function isNeverShown(name: u32): bool {
  if (name == nameOf("head") || name == nameOf("script") || name == nameOf("style")) return true;
  const namespace = current().namespace;
  // The default branch of an epub:switch is the one for a reader that knows no other vocabulary.
  if (name == nameOf("case")) return namespace == Namespace.Epub;
  return name == nameOf("title") && depth() <= 2;
}

function takeLanguage(style: Style): void {
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const given = attributeAt(index);
    if (given.name != nameOf("lang") || given.valueBytes == 0) continue;
    style.language = languageOf(given.at, given.end);
    style.patterns = patternsFor(given.at, given.end) as u8;
    style.breaking = (style.breaking & ~Breaking.BindsLetters) | bindingFor(style.language);
    computeBreaking(style);
  }
}

function addLink(style: Style, href: Attribute): void {
  // A StarDict entry links to another as "bword://word".
  const isToWord = follows(Convention.Standalone) && hashName(href.at, min(href.at + 6, href.end)) == nameOf("bword:");
  if (href.valueBytes == 0 || (href.valueBytes as u32) > MAX_LINK_BYTES || (isRemote(href.at, href.end) && !isToWord))
    return;
  writeOp(Op.Link, href.valueBytes, 1);
  writeOperand(href.at, href.end);
  style.textStyle |= TextStyle.Link;
  // The mark of a note is plain enough without a line.
  if (style.textStyle & TextStyle.Rise) style.textStyle &= ~TextStyle.Underline;
}

function startList(style: Style): void {
  const start = attribute(nameOf("start"));
  style.countsDown = attribute(nameOf("reversed")).isPresent;
  style.itemNumber = (start.integer(1) + (style.countsDown ? 1 : -1)) as i16;
  styler.awaitsCount = style.countsDown && !start.isPresent && !current().isEnded;
  if (styler.awaitsCount) countItemsAhead();
}

function addContent(name: u32, style: Style): void {
  if (name == nameOf("br")) addBreak();
  else if (name == nameOf("a"))
    addLink(style, attribute(follows(Convention.NumberedReferences) ? nameOf("filepos") : nameOf("href")));
  else if (tag.prefix != 0 && isPageBreakTag()) addBlockEdge(0, PageBreak.Always, false);
  else if (name == nameOf("img")) addImg(style);
  else if (name == nameOf("object") || name == nameOf("embed"))
    addObject(style, attribute(name == nameOf("embed") ? nameOf("src") : nameOf("data")));
  else if (name == nameOf("ol")) startList(style);
}

/** It is styled as a child of the current element. */
function stylePseudo(pseudo: Pseudo): Style {
  const style = inheritStyle(depth() + 1);
  cascade(depth(), pseudo);
  computeStyle(style, false);
  return style;
}

function addPseudoElement(pseudo: Pseudo): void {
  if (!styleAt(depth()).has(pseudo)) return;
  const style = stylePseudo(pseudo);
  const content = cascaded(Property.Content, 0);
  if (content <= 0 || style.display == Display.None) return;
  if (style.display != Display.Block) style.display = Display.Inline as u8;
  applyCounters(depth() + 1);
  openDisplay(depth() + 1, BoxKind.Plain);
  addGeneratedText(content, style, tag.offset, pseudo == Pseudo.Before);
  closeDisplay(depth() + 1);
}

function boxKindOf(name: u32): BoxKind {
  if (name == nameOf("p")) return BoxKind.Paragraph;
  if (name == nameOf("hr")) return BoxKind.Divider;
  if (name == nameOf("img") || name == nameOf("svg")) return BoxKind.Picture;
  return name == nameOf("html") || name == nameOf("body") ? BoxKind.Page : BoxKind.Plain;
}

function takeSpacingAttributes(name: u32): void {
  if (name == nameOf("hr") || name == nameOf("table") || current().has(Trait.TablePart)) return;
  cascadeAttribute(Property.MarginTop, attribute(nameOf("height")));
  cascadeAttribute(Property.Indent, attribute(nameOf("width")));
}

/** The stylesheets are inside the root, so it was styled without them. What they say of its writing and its font is taken now. */
function restyleRoot(): void {
  cascade(1, Pseudo.None);
  takeWritingMode(styleAt(1), 1);
  computeFamily(styleAt(1), true);
}

function styleElement(name: u32): void {
  if (name == nameOf("body") && depth() == 2) restyleRoot();
  const style = inheritStyle(depth());
  const kind = boxKindOf(name);
  style.display = Display.None as u8;
  if (styleAt(depth() - 1).display == Display.None || styleAt(depth() - 1).isReplaced) return;
  takeLanguage(style);
  noteTitlePage(depth());
  pushFeatures(depth(), name, openElement(depth() - 1).name, style.language);
  if (isNeverShown(name)) return;
  cascade(depth(), Pseudo.None);
  cascadeInlineStyle();
  if (follows(Convention.SpacingAttributes) && current().has(Trait.Block)) takeSpacingAttributes(name);
  if (current().has(Trait.Heading)) style.headingLevel = name == nameOf("h1") ? 1 : name == nameOf("h2") ? 2 : 3;
  computeStyle(style, kind == BoxKind.Page);
  takeWritingMode(style, depth());
  if (style.display == Display.None && openAside(depth())) style.display = Display.Block as u8;
  if (style.display == Display.None) return;
  style.pseudos = outcome.pseudos as u8;
  if (aside.start == NONE) applyCounters(depth());
  openDisplay(depth(), kind);
  noteBackground(kind == BoxKind.Page);
  addContent(name, style);
  if (style.pseudos == 0) return;
  if (style.has(Pseudo.FirstLetter) && style.display >= (Display.Block as u8)) {
    textState.firstLetterStyle = firstLetterStyle(stylePseudo(Pseudo.FirstLetter));
  }
  if (style.has(Pseudo.FirstLine) && style.display >= (Display.Block as u8))
    flow.firstLineStyle = firstLineStyle(stylePseudo(Pseudo.FirstLine), style);
  addPseudoElement(Pseudo.Before);
}

/** A drawing has styles of its own. */
function openUnstyled(name: u32): void {
  const style = inheritStyle(depth());
  const isHidden = isDrawingUnseen();
  openInDrawing(name);
  style.display = (isHidden || isDrawingUnseen() ? Display.None : Display.Inline) as u8;
  if (style.display != Display.None && !current().isEnded)
    pushFeatures(depth(), name, openElement(depth() - 1).name, style.language);
}

function open(): void {
  const name = current().name;
  if (isInFormula()) {
    inheritStyle(depth());
    return openInFormula(name);
  }
  if (isInDrawing() && (current().namespace == Namespace.Svg || isDrawingUnseen())) return openUnstyled(name);
  if (isInDrawing()) noteForeignContent();
  else if (name != nameOf("svg") && !isReopened()) endCapture();
  styleElement(name);
  if (name == nameOf("math") && current().namespace == Namespace.MathMl) openFormula(styleAt(depth()));
  if (isInDrawing()) return;
  if (name == nameOf("svg")) openDrawing(styleAt(depth()));
  else if (name == nameOf("style") && readStyleTag()) styler.cssDepth = depth();
  else if (name == nameOf("link")) readLinkTag();
}

function close(): void {
  if (isInFormula()) closeInFormula();
  if (isInFormula()) return;
  if (depth() == styler.cssDepth) {
    endCss();
    styler.cssDepth = 0;
  }
  if (isInDrawing()) closeInDrawing();
  closeBackground();
  addPseudoElement(Pseudo.After);
  closeDisplay(depth());
  closeAside(depth());
  closeCounters(depth());
}

function addPlainText(style: Style): void {
  showBackgroundBeforeText(text.at, text.end, text.offset);
  if (flow.isInCell) noteCellText(text.at, text.end);
  addText(text.at, text.end, style, text.offset);
}

/** For the first event inside the list. */
function takeItemCount(event: Event): void {
  const list = styleAt(depth() - u32(event == Event.Open));
  styler.awaitsCount = false;
  list.countsDown = itemsAhead() > 0;
  list.itemNumber = (list.countsDown ? itemsAhead() + 1 : 0) as i16;
}

export function styleEvent(event: Event): void {
  assert(isCurrent(Phase.Parse));
  if (styler.awaitsCount) takeItemCount(event);
  if (event == Event.Open) return open();
  if (event == Event.Close) return close();
  const style = styleAt(depth());
  if (styler.cssDepth != 0) readEmbeddedCss();
  else if (isInFormula()) addMathText(text.at, text.end, text.offset);
  else if (style.display == Display.None || style.isReplaced) return;
  else if (isInDrawing() && current().namespace == Namespace.Svg && current().name != nameOf("foreignObject"))
    addLettering(text.at, text.end, text.offset);
  else addPlainText(style);
}

/** For the start of a document that follows another in one stream of tokens. */
export function addDivider(): void {
  addBlockEdge(LENGTH_PER_EM / 2, PageBreak.Auto, false);
  addRule(styleAt(0), 1);
  addBlockEdge(LENGTH_PER_EM / 2, PageBreak.Auto, false);
}

export function endDocument(): void {
  if (aside.depth != 0) closeAside(aside.depth);
  endRow();
}

/** Ends a chapter, with a paragraph that says what is wrong with it if anything is. */
export function endHtml(fault: Fault, offset: u32): void {
  const message = localBuffer(MESSAGE_BYTES);
  endDocument();
  if (fault != Fault.None) {
    const style = inheritStyle(1);
    style.textStyle |= TextStyle.Italic;
    style.align = Align.Center as u8;
    style.blockDepth = 1;
    addBlockEdge(2 * LENGTH_PER_EM, PageBreak.Auto, false);
    addText(message, copyFaultText(fault, message), style, offset);
  }
  writeOp(Op.End);
}
