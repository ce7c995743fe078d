// Pictures in a chapter. One that cannot be shown gives its description, in a frame.
import { hashName } from "../base/hash";
import { Text, copyText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { isUtf8 } from "../base/utf8";
import { book } from "../cache/header";
import { addString } from "../cache/strings";
import { measurePicture } from "../image/measure";
import { countParts, isSpread } from "../image/parts";
import { SVG_TEXT_BYTES, SvgText } from "../image/svg";
import { Convention } from "../markup/conventions";
import { follows } from "../markup/document";
import { embedded } from "../markup/embedded";
import { Attribute, attribute, attributeAt, tag } from "../markup/tag";
import { Phase, resumePhase } from "../store/arena";
import { cascaded } from "./cascade";
import { Style, styleAt } from "./computed";
import { addBlockEdge, addSpace, flow, settle } from "./flow";
import { edgeOf } from "./lengths";
import { Float, INVALID, PageBreak, Property, Unit, unitOf } from "./properties";
import { findReferenced } from "./sheets";
import { addText } from "./text";
import { Edge, Op, PICTURE_TOKEN_BYTES, PictureToken, TextStyle, WHOLE_WIDTH, withSize } from "./tokens";
import { lengthValue } from "./values";
import { writeOp, writeOperand } from "./writer";
import { isWritingVertical } from "./writing-mode";

/** In a book of fixed layout, a picture this large is taken for the page itself. */
const PAGE_PICTURE_PX: u16 = 400;
const NOTE_SIZE: i32 = 26;

const token = changetype<PictureToken>(memory.data(PICTURE_TOKEN_BYTES));

/** From the style, or else from an attribute; 0 if neither gives one. */
function sizeOf(property: Property, name: u32, style: Style): Edge {
  const given = attribute(name);
  const length = cascaded(property, given.isPresent ? lengthValue(given.at, given.end) : INVALID);
  if (length == INVALID || length < 0 || unitOf(length) == Unit.Auto) return 0;
  return edgeOf(length, style, WHOLE_WIDTH);
}

function writePicture(style: Style, isPage: bool, offset: u32): void {
  const isLarge = min(token.picture.widthPx, token.picture.heightPx) >= PAGE_PICTURE_PX;
  token.fillsPage = (isPage || (book.isFixed && isLarge)) && !flow.isInCell;
  token.float = token.fillsPage ? (Float.None as u8) : style.float;
  if (token.fillsPage) addBlockEdge(0, PageBreak.Always, false);
  settle(style, style.textStyle & ~TextStyle.Role, offset);
  flow.followsPicture = true;
  writeOp(Op.Picture);
  writeOperand(changetype<usize>(token), changetype<usize>(token) + PICTURE_TOKEN_BYTES);
  if (token.fillsPage) addBlockEdge(0, PageBreak.Always, false);
}

function findSource(href: Attribute): void {
  const isEmbedded = href.isPresent && href == tag.embedded;
  token.picture.embeddedBytes = isEmbedded ? embedded.bytes : NONE;
  token.picture.source = isEmbedded ? embedded.start : findReferenced(href.at, href.end);
}

/** A long header may take the parser's memory for a while. */
function measure(svg: SvgText): bool {
  const isKnown = measurePicture(token.picture, svg);
  resumePhase(Phase.Parse);
  return isKnown;
}

/** An empty description marks a picture as mere ornament. */
function addDescription(alt: Attribute, svg: SvgText, style: Style): void {
  style.textStyle = (style.textStyle | TextStyle.Italic | TextStyle.Framed) & ~TextStyle.Role;
  if (alt.valueBytes > 0) addText(alt.at, alt.end, style, tag.offset);
  else if (svg.end > svg.at && isUtf8(svg.at, svg.end)) addText(svg.at, svg.end, style, tag.offset);
  else if (!alt.isPresent) addText(svg.at, copyText(Text.Picture, svg.at), style, tag.offset);
}

/** Some Chinese shops keep a note's words in the description of its icon. One that is a link has a note of its own. */
function isNoteIcon(style: Style): bool {
  const names = attribute(nameOf("class"));
  if (style.textStyle & TextStyle.Link) return false;
  for (let at = names.at; at + 8 <= names.end; at++) if (hashName(at, at + 8) == nameOf("footnote")) return true;
  return false;
}

function addIconNote(words: Attribute, style: Style): void {
  style.textStyle = withSize(styleAt(style.blockDepth).textStyle, NOTE_SIZE, 0) | TextStyle.Italic | TextStyle.Framed;
  addSpace(styleAt(style.blockDepth));
  addText(words.at, words.end, style, tag.offset);
  addSpace(styleAt(style.blockDepth));
}

export function addImg(style: Style): void {
  const alt = attribute(nameOf("alt"));
  const note = attribute(nameOf("zy-footnote")).isPresent ? attribute(nameOf("zy-footnote")) : alt;
  if (style.isHidden) return;
  if (note.valueBytes > 0 && isNoteIcon(style)) return addIconNote(note, style);
  findSource(attribute(follows(Convention.NumberedReferences) ? nameOf("recindex") : nameOf("src")));
  const svg = changetype<SvgText>(localBuffer(SVG_TEXT_BYTES));
  if (!measure(svg)) return addDescription(alt, svg, style);
  token.description = addString(alt.at, alt.end);
  token.partCount = token.part = 0;
  token.width = sizeOf(Property.Width, isWritingVertical() ? nameOf("height") : nameOf("width"), style);
  token.height = sizeOf(Property.Height, isWritingVertical() ? nameOf("width") : nameOf("height"), style);
  token.mostWidth = sizeOf(Property.MaxWidth, 0, style);
  token.mostHeight = sizeOf(Property.MaxHeight, 0, style);
  writePicture(style, false, tag.offset);
}

function writeUnsized(style: Style, isPage: bool, offset: u32): bool {
  if (!measure(changetype<SvgText>(localBuffer(SVG_TEXT_BYTES)))) return false;
  token.description = token.width = token.height = token.mostWidth = token.mostHeight = 0;
  token.partCount = token.part = 0;
  writePicture(style, isPage, offset);
  return true;
}

/** SVG's `image`. One that opens its chapter is a cover or a plate. */
export function addSvgImage(style: Style): void {
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    if (attributeAt(index).name != nameOf("href")) continue;
    findSource(attributeAt(index));
    writeUnsized(style, !flow.hasContent, tag.offset);
    return;
  }
}

/** For a file of the spine that is a picture. Returns false if it cannot be shown. */
export function addPicturePage(entry: u32, style: Style): bool {
  token.picture.source = entry;
  token.picture.embeddedBytes = NONE;
  return writeUnsized(style, true, 0);
}

/** As `addPicturePage`. The offset of each part is its number in the order of reading. */
export function addComicPage(entry: u32, style: Style): bool {
  clear(token);
  token.picture.source = entry;
  token.picture.embeddedBytes = NONE;
  if (!measure(changetype<SvgText>(localBuffer(SVG_TEXT_BYTES)))) return false;
  const count = countParts(token.picture);
  token.partCount = count as u8;
  for (let index: u32 = 0; index < count; index++) {
    token.part = (book.isRightToLeft && isSpread(token.picture) ? count - 1 - index : index) as u8;
    writePicture(style, true, index);
  }
  return true;
}
