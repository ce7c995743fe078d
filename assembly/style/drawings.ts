// An SVG drawing that is part of a chapter. It becomes one picture, whose lettering follows it as text that is not drawn.
import { NONE, clear } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { InlineDrawing, SvgSize, noteSvgAttribute, takeSvgSize } from "../image/svg";
import { SvgKind } from "../image/svg-names";
import { CAPTURE_HEADER_BYTES, capture, captureUpTo, endCapture, wantDrawings } from "../markup/capture";
import { Convention } from "../markup/conventions";
import { documentEntry, follows } from "../markup/document";
import { depth } from "../markup/events";
import { offsetOf, source } from "../markup/source";
import { attribute, attributeAt, tag } from "../markup/tag";
import { OPEN_DRAWING, OPEN_DRAWING_BYTES } from "../memory";
import { writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { Style, styleAt } from "./computed";
import { addSpace, flow } from "./flow";
import { addPictureText, endPictureText, partPictureText } from "./picture-text";
import { addWholePicture, takePictureSizes, writePicture } from "./pictures";
import { Display } from "./properties";
import { findReferenced } from "./sheets";
import { addText } from "./text";
import { PICTURE_TEXT, PICTURE_TOKEN_BYTES, PictureToken } from "./tokens";
import { writer } from "./writer";

/** Until its first shape or letter, it is not known whether it shows anything, or only holds one picture. */
@unmanaged
class OpenDrawing {
  /** The depth of its root, or 0. */
  depth: u32;
  /** The depth of the element whose content is not shown, or 0; and likewise of the `text` that is open. */
  unseenDepth: u32;
  textDepth: u32;
  /** The entry of its only picture, or NONE. */
  onlyPicture: u32;
  offset: u32;
  library: u32;
  isWritten: bool;
  /** Nothing but its lettering has been written since. */
  takesLettering: bool;
  followsWord: bool;
}

if (offsetof<InlineDrawing>() != CAPTURE_HEADER_BYTES) ERROR("A drawing's header is not the size that is kept for it");
if (offsetof<OpenDrawing>() + PICTURE_TOKEN_BYTES > OPEN_DRAWING_BYTES) ERROR("An open drawing does not fit");

const drawing = changetype<OpenDrawing>(OPEN_DRAWING);
const token = changetype<PictureToken>(OPEN_DRAWING + offsetof<OpenDrawing>());

export function beginDrawings(): void {
  clear(drawing);
  wantDrawings(true);
}

export function isInDrawing(): bool {
  return drawing.depth != 0;
}

/** For an outermost `svg` that has just been styled. */
export function openDrawing(style: Style): void {
  const size = localRecord<SvgSize>();
  if (capture.header == 0) return;
  drawing.depth = depth();
  drawing.unseenDepth = style.display == Display.None || style.isHidden ? depth() : 0;
  drawing.textDepth = 0;
  drawing.onlyPicture = NONE;
  drawing.offset = tag.offset;
  drawing.isWritten = drawing.takesLettering = false;
  clear(size);
  for (let index: u32 = 0; index < tag.attributeCount; index++)
    noteSvgAttribute(size, attributeAt(index).name, attributeAt(index).at, attributeAt(index).end);
  takeSvgSize(token.picture, size);
  token.picture.source = capture.header;
  token.picture.embeddedBytes = 0;
  if (drawing.unseenDepth == 0) takePictureSizes(token, style);
  token.description = 0;
}

function writeDrawing(): void {
  if (drawing.isWritten) return;
  drawing.isWritten = drawing.takesLettering = true;
  drawing.followsWord = !flow.startsParagraph && (flow.space | flow.breaks) == 0;
  writePicture(token, styleAt(drawing.depth), drawing.depth == 1, drawing.offset);
}

/** A link that is not to a file leads to no entry. */
function notePicture(): void {
  const isFirst = drawing.onlyPicture == NONE;
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const given = attributeAt(index);
    if (given.name == nameOf("href")) drawing.onlyPicture = findReferenced(given.at, given.end);
    if (given.name == nameOf("transform") || given.name == nameOf("clip-path")) writeDrawing();
  }
  if (!isFirst || drawing.onlyPicture == NONE) writeDrawing();
}

/** Makes the source so far readable. */
function keepSource(): void {
  const header = localRecord<InlineDrawing>();
  captureUpTo(source.at, offsetOf(source.at));
  header.bytes = offsetOf(source.at) - capture.start;
  header.base = follows(Convention.Standalone) ? NONE : documentEntry();
  header.library = drawing.library;
  writeRecord(File.Strings, capture.header, header);
}

/** It is set as ordinary text, so a page may be finished, and the drawing wanted, before its end has been read. */
export function noteForeignContent(): void {
  drawing.takesLettering = false;
  endPictureText(styleAt(drawing.depth));
  keepSource();
}

/** For any element of SVG's inside the root. */
export function openInDrawing(name: u32): void {
  const kind = tableValue(Table.SvgKinds, name, SvgKind.None);
  if (drawing.unseenDepth != 0) return;
  if (name == nameOf("foreignObject")) noteForeignContent();
  else if (kind == SvgKind.None || name == nameOf("symbol")) drawing.unseenDepth = depth();
  else if (kind == SvgKind.Image) notePicture();
  else if (kind >= SvgKind.Use) writeDrawing();
  if (name != nameOf("text") && (name != nameOf("tspan") || !attribute(nameOf("x")).isPresent)) return;
  if (drawing.textDepth == 0) drawing.textDepth = depth();
  if (!drawing.takesLettering) addSpace(styleAt(drawing.depth));
  else if (drawing.followsWord || writer.textStyle == PICTURE_TEXT) partPictureText();
}

export function isDrawingUnseen(): bool {
  return drawing.depth != 0 && drawing.unseenDepth != 0;
}

/** After foreign content, the lettering is set as ordinary text too. */
export function addLettering(at: usize, end: usize, offset: u32): void {
  if (drawing.textDepth == 0) return;
  if (drawing.takesLettering) addPictureText(at, end, offset);
  else addText(at, end, styleAt(drawing.depth), offset);
}

/** For every element that closes. */
export function closeInDrawing(): void {
  if (depth() == drawing.textDepth) drawing.textDepth = 0;
  if (depth() == drawing.unseenDepth) drawing.unseenDepth = 0;
  if (depth() != drawing.depth) return;
  const style = styleAt(depth());
  if (writer.textStyle == PICTURE_TEXT) addSpace(style);
  if (drawing.isWritten) endPictureText(style);
  else if (drawing.onlyPicture == NONE) drawing.library = capture.header;
  else if (!addWholePicture(drawing.onlyPicture, style, !flow.hasContent, drawing.offset)) writeDrawing();
  keepSource();
  endCapture();
  drawing.depth = 0;
}
