// Pictures in a line. Each is one glyph, whose text style is its height.
import { book } from "../cache/header";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { isSpread, partHeightPx, partWidthPx } from "../image/parts";
import { Picture, PictureFormat } from "../image/picture";
import { HAS_VIEWPORT } from "../imports";
import { MAX_PANEL_PX } from "../limits";
import {
  Turn,
  placeWindow,
  resize,
  stretchTones,
  trimToFit,
  turnedHeightPx,
  turnedOnSide,
  turnedWidthPx,
  uprightTurn,
  viewWhole,
} from "../scaling/view";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Float } from "../style/properties";
import {
  EDGE_PER_EM,
  Edge,
  PICTURE_TOKEN_BYTES,
  PictureToken,
  SIZE_SHIFT,
  TextStyle,
  emsOf,
  riseOfText,
  shareOf,
} from "../style/tokens";
import { column } from "./column";
import { cursor } from "./cursor";
import { setFormula } from "./formula/formula";
import { GlyphFlag, LineGlyph, glyphAt, line, putGlyph } from "./line";
import { notePicture } from "./links";
import { pageArea } from "./page-area";
import { pen } from "./pen";
import { settings } from "./settings";
import { atDensity } from "./viewport";
import { PictureOrder, beginOrder, setOrder } from "./wanted";

const OBJECT: u32 = 0xfffc;
/** Room for the padding of a table's cell or a frame. */
const SPARE_HEIGHT_PX: i32 = 8;


@unmanaged
class Size {
  widthPx: i32;
  heightPx: i32;
}

const size = changetype<Size>(memory.data(offsetof<Size>()));

export function heightOfPicture(glyph: LineGlyph): i32 {
  return (glyph.textStyle & (TextStyle.Size | TextStyle.Rise)) >> SIZE_SHIFT;
}

function lengthOf(edge: Edge, wholePx: i32): i32 {
  return (emsOf(edge) * column.emPx) / EDGE_PER_EM + (shareOf(edge) * wholePx + 512) / 1024;
}

/** The picture's proportions are always kept. A limit of 0 is none. */
function shrinkTo(widthPx: i32, heightPx: i32, picture: Picture): void {
  if (widthPx > 0 && size.widthPx > widthPx)
    size.heightPx = max(1, ((size.widthPx = widthPx) * picture.heightPx + picture.widthPx / 2) / picture.widthPx);
  if (heightPx > 0 && size.heightPx > heightPx)
    size.widthPx = max(1, ((size.heightPx = heightPx) * picture.widthPx + picture.heightPx / 2) / picture.heightPx);
}

/** A picture stays upright, so on a turned page its sides change places. */
function turned(picture: Picture, into: Picture): Picture {
  const turn = uprightTurn(picture) ^ (line.isVertical ? Turn.Transposes : 0);
  into.widthPx = turnedWidthPx(picture, turn) as u16;
  into.heightPx = turnedHeightPx(picture, turn) as u16;
  return into;
}

/** Whether a comic's picture is so wide that it is far larger on its side. */
function liesOnSide(token: PictureToken): bool {
  const isPageUpright = pageArea.fullHeightPx > pageArea.fullWidthPx;
  return token.partCount == 1 && isPageUpright && token.picture.uprightWidthPx * 8 > token.picture.uprightHeightPx * 9;
}

/** The size of what a token shows, in the picture's own pixels. */
function shownPart(token: PictureToken, into: Picture): Picture {
  if (token.partCount == 0) return turned(token.picture, into);
  into.widthPx = (liesOnSide(token) ? partHeightPx(token.picture) : partWidthPx(token.picture)) as u16;
  into.heightPx = (liesOnSide(token) ? partWidthPx(token.picture) : partHeightPx(token.picture)) as u16;
  return into;
}

/** A viewport may be wider than a picture's rows can be. */
@inline
function mostWidthPx(roomPx: i32): i32 {
  return HAS_VIEWPORT ? min(roomPx, MAX_PANEL_PX - 1) : roomPx;
}

/** The same holds for its height, if it is decoded or drawn the other way round. */
@inline
function mostHeightPx(roomPx: i32, token: PictureToken): i32 {
  if (!HAS_VIEWPORT) return roomPx;
  const isTurned = line.isVertical || liesOnSide(token) || (uprightTurn(token.picture) & Turn.Transposes) != 0;
  return isTurned || token.picture.format == PictureFormat.Svg ? mostWidthPx(roomPx) : roomPx;
}

/** Makes the window one part of a comic's picture. A strip runs on from screen to screen, so it keeps its margins. */
function viewPart(order: PictureOrder, token: PictureToken): void {
  const picture = token.picture;
  const widthPx: u32 = order.scaled.widthPx;
  const heightPx: u32 = order.scaled.heightPx;
  if (liesOnSide(token)) viewWhole(order.view, order.scaled, turnedOnSide(uprightTurn(picture)));
  if (token.partCount == 1 || isSpread(picture))
    trimToFit(order.view, mostWidthPx(pageArea.fullWidthPx), mostHeightPx(pageArea.fullHeightPx, token));
  if (token.partCount == 1) return;
  const wholeWidthPx = isSpread(picture) ? 2 * widthPx : widthPx;
  const wholeHeightPx = min<u32>((heightPx * picture.uprightHeightPx) / partHeightPx(picture), u16.MAX_VALUE);
  const lastPart: u32 = token.partCount - 1;
  const leftPx = ((wholeWidthPx - widthPx) * token.part) / lastPart;
  placeWindow(order.view, wholeWidthPx, wholeHeightPx, leftPx, ((wholeHeightPx - heightPx) * token.part) / lastPart);
}

function chooseSize(token: PictureToken, picture: Picture): void {
  const roomPx = line.room >> SUBPIXEL_BITS;
  const isSized = token.fillsPage || token.width != 0 || token.height != 0;
  size.widthPx = isSized ? (picture.widthPx as i32) << 10 : atDensity(picture.widthPx);
  size.heightPx = isSized ? (picture.heightPx as i32) << 10 : atDensity(picture.heightPx);
  if (token.fillsPage)
    return shrinkTo(mostWidthPx(pageArea.fullWidthPx), mostHeightPx(pageArea.fullHeightPx, token), picture);
  shrinkTo(mostWidthPx(max(roomPx, 1)), mostHeightPx(pageArea.heightPx - SPARE_HEIGHT_PX, token), picture);
  shrinkTo(lengthOf(token.width, roomPx), lengthOf(token.height, pageArea.heightPx), picture);
  shrinkTo(lengthOf(token.mostWidth, roomPx), lengthOf(token.mostHeight, pageArea.heightPx), picture);
  // A little smaller is better than a page left half empty.
  const leftPx = pageArea.topPx + pageArea.heightPx - SPARE_HEIGHT_PX - line.topPx;
  if (!column.isProbed && leftPx * 4 >= size.heightPx * 3 && size.heightPx > 4 * column.emPx)
    shrinkTo(0, leftPx, picture);
}

/** Whether text can go beside it. If so, it is made narrow enough. */
function floats(token: PictureToken, picture: Picture): bool {
  const roomPx = line.room >> SUBPIXEL_BITS;
  if (token.float == Float.None || column.isCell || line.topPx < column.floatBottomPx || size.widthPx * 4 > roomPx * 3)
    return false;
  shrinkTo((roomPx * 9) / 20, 0, picture);
  return true;
}

/** Puts the picture at the cursor in a glyph. Returns whether it is all of its line. */
export function putPicture(index: u32, token: PictureToken, x: i32): bool {
  const picture = shownPart(token, localRecord<Picture>());
  chooseSize(token, picture);
  if (index == 0 && floats(token, picture)) line.float = token.float;
  line.fillsPage = token.fillsPage;
  putGlyph(index, OBJECT, cursor.tokenOffset + 1 + PICTURE_TOKEN_BYTES, x, size.widthPx << SUBPIXEL_BITS, 0);
  glyphAt(index).textStyle = (cursor.textStyle & TextStyle.Link) | (size.heightPx << SIZE_SHIFT);
  glyphAt(index).flags = (GlyphFlag.Unwritten | GlyphFlag.IsPicture) as u16;
  // A formula that is a drawing is lowered to its own baseline.
  const isLowered = token.picture.format == PictureFormat.Svg && !line.fillsPage && line.float == Float.None;
  glyphAt(index).descentPx = isLowered ? (min(max(-riseOfText(pen.textStyle), 0), size.heightPx) as u16) : 0;
  return line.fillsPage || line.float != Float.None;
}

export function readPictureToken(tokenEnd: u32, into: PictureToken): PictureToken {
  readBytes(File.Tokens, tokenEnd - PICTURE_TOKEN_BYTES, changetype<usize>(into), PICTURE_TOKEN_BYTES);
  return into;
}

/** For an arranged line. */
export function setPicture(glyph: LineGlyph, baselinePx: i32): void {
  const bottomPx = baselinePx + glyph.descentPx;
  const token = changetype<PictureToken>(localBuffer(PICTURE_TOKEN_BYTES));
  const alongPx = (glyph.advance as i32) >> SUBPIXEL_BITS;
  const acrossPx = heightOfPicture(glyph);
  readPictureToken(glyph.tokenEnd, token);
  if (glyph.flags & GlyphFlag.IsFormula) return setFormula(glyph, token.picture.source, baselinePx);
  notePicture(glyph.tokenEnd);
  const order = beginOrder(token.picture);
  resize(order.scaled, line.isVertical ? acrossPx : alongPx, line.isVertical ? alongPx : acrossPx);
  viewWhole(order.view, order.scaled, uprightTurn(token.picture));
  if (token.partCount > 0) viewPart(order, token);
  else if (token.picture.isEntry && token.picture.source == book.cover && !book.isCoverGuessed)
    stretchTones(order.view);
  if (line.isVertical) setOrder(order, settings.widthPx - bottomPx, toPx(glyph.x), token.description);
  else setOrder(order, toPx(glyph.x), bottomPx - acrossPx, token.description);
}
