// Pictures in a chapter. One that cannot be shown gives its description, in a frame.
import { hashName } from "../base/hash";
import { copyText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { Text } from "../base/texts";
import { book } from "../cache/header";
import { addString } from "../cache/strings";
import { measurePicture } from "../image/measure";
import { countParts, isSpread } from "../image/parts";
import { PictureFormat } from "../image/picture";
import { capture } from "../markup/capture";
import { Convention } from "../markup/conventions";
import { follows } from "../markup/document";
import { embedded } from "../markup/embedded";
import { Attribute, attribute, tag } from "../markup/tag";
import { Phase, resumePhase } from "../store/arena";
import { cascaded } from "./cascade";
import { Style, styleAt } from "./computed";
import { addBlockEdge, addSpace, flow, settle } from "./flow";
import { edgeOf } from "./lengths";
import { Float, INVALID, PageBreak, Property, Unit, unitOf } from "./properties";
import { findReferenced } from "./sheets";
import { addText } from "./text";
import { EDGE_PER_EM, Edge, Op, PICTURE_TOKEN_BYTES, PictureToken, TextStyle, WHOLE_WIDTH, withSize } from "./tokens";
import { lengthValue } from "./values";
import { writeOp, writeOperand } from "./writer";
import { isWritingVertical } from "./writing-mode";

/** In a book of fixed layout, a picture this large is taken for the page itself. */
const PAGE_PICTURE_PX: u32 = 400;
const MOST_WORD_BYTES: u32 = 64;
const NOTE_SIZE: i32 = 26;

const token = changetype<PictureToken>(memory.data(PICTURE_TOKEN_BYTES));

/** From the style, or else from an attribute; 0 if neither gives one. */
function sizeOf(property: Property, name: u32, style: Style): Edge {
  const given = attribute(name);
  const length = cascaded(property, given.isPresent ? lengthValue(given.at, given.end) : INVALID);
  if (length == INVALID || length < 0 || unitOf(length) == Unit.Auto) return 0;
  return edgeOf(length, style, WHOLE_WIDTH);
}

/** Without a size, a drawing is measured in the book's own pixels, which grow with the text. */
export function takePictureSizes(into: PictureToken, style: Style): void {
  into.partCount = into.part = 0;
  into.width = sizeOf(Property.Width, isWritingVertical() ? nameOf("height") : nameOf("width"), style);
  into.height = sizeOf(Property.Height, isWritingVertical() ? nameOf("width") : nameOf("height"), style);
  into.mostWidth = sizeOf(Property.MaxWidth, 0, style);
  into.mostHeight = sizeOf(Property.MaxHeight, 0, style);
  if (into.picture.format != PictureFormat.Svg || (into.width | into.height) != 0) return;
  const width = min<i32>((into.picture.drawnWidthPx as i32) * (EDGE_PER_EM / 16), i16.MAX_VALUE);
  if (isWritingVertical()) into.height = width;
  else into.width = width;
}

export function writePicture(written: PictureToken, style: Style, isPage: bool, offset: u32): void {
  const picture = written.picture;
  const isLarge =
    min<u32>(picture.ownWidthPx, (picture.ownWidthPx * picture.heightPx) / max<u32>(picture.widthPx, 1)) >=
    PAGE_PICTURE_PX;
  written.fillsPage = (isPage || (book.isFixed && isLarge)) && !flow.isInCell;
  written.float = written.fillsPage || picture.format == PictureFormat.Formula ? (Float.None as u8) : style.float;
  if (written.fillsPage) addBlockEdge(0, PageBreak.Always, false);
  settle(style, style.textStyle & ~TextStyle.Role, offset);
  flow.followsPicture = true;
  writeOp(Op.Picture);
  writeOperand(changetype<usize>(written), changetype<usize>(written) + PICTURE_TOKEN_BYTES);
  if (written.fillsPage) addBlockEdge(0, PageBreak.Always, false);
}

function findSource(href: Attribute): void {
  const isEmbedded = href.isPresent && href == tag.embedded;
  token.picture.embeddedBytes = isEmbedded ? embedded.bytes : NONE;
  token.picture.source = isEmbedded ? embedded.start : findReferenced(href.at, href.end);
}

/** A long header may take the parser's memory for a while. */
function measure(): bool {
  const isKnown = measurePicture(token.picture);
  resumePhase(Phase.Parse);
  return isKnown;
}

/** An empty description marks a picture as mere ornament. */
function addDescription(alt: Attribute, style: Style): void {
  const word = localBuffer(MOST_WORD_BYTES);
  style.textStyle = (style.textStyle | TextStyle.Italic | TextStyle.Framed) & ~TextStyle.Role;
  if (alt.valueBytes > 0) addText(alt.at, alt.end, style, tag.offset);
  else if (!alt.isPresent) addText(word, copyText(Text.Picture, word), style, tag.offset);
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
  if (!measure()) return addDescription(alt, style);
  // No string may come between the parts of a drawing's source.
  token.description = capture.header == 0 ? addString(alt.at, alt.end) : 0;
  takePictureSizes(token, style);
  writePicture(token, style, false, tag.offset);
}

/** An `object` or an `embed`. If it is a picture, that takes the place of its content. */
export function addObject(style: Style, href: Attribute): void {
  if (style.isHidden || href.valueBytes == 0) return;
  findSource(href);
  if (!measure()) return;
  token.description = 0;
  takePictureSizes(token, style);
  writePicture(token, style, false, tag.offset);
  style.isReplaced = true;
}

/** For a file that is shown at its own size, or as a page. Returns false if it cannot be shown. */
export function addWholePicture(entry: u32, style: Style, isPage: bool, offset: u32): bool {
  clear(token);
  token.picture.source = entry;
  token.picture.embeddedBytes = NONE;
  if (!measure()) return false;
  writePicture(token, style, isPage, offset);
  return true;
}

/** As `addWholePicture`. The offset of each part is its number in the order of reading. */
export function addComicPage(entry: u32, style: Style): bool {
  clear(token);
  token.picture.source = entry;
  token.picture.embeddedBytes = NONE;
  if (!measure()) return false;
  const count = countParts(token.picture);
  token.partCount = count as u8;
  for (let index: u32 = 0; index < count; index++) {
    token.part = (book.isRightToLeft && isSpread(token.picture) ? count - 1 - index : index) as u8;
    writePicture(token, style, true, index);
  }
  return true;
}
