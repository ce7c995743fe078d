// Learns a picture's format and size from the start of its file, whatever its name says.
import { Char } from "../base/ascii";
import { NONE, copy, elementAt } from "../base/record";
import { findResource } from "../formats/formats";
import { MAX_PICTURE_PX } from "../limits";
import { END_OF_FILE, beginPeeking, endPeeking, peekByte, skipPeeked } from "./peek";
import { PictureFormat, Picture } from "./picture";
import { SvgText, searchSvg } from "./svg";

/** Ornaments come again and again. */
const RECENT_COUNT: u32 = 4;
const recent = memory.data(RECENT_COUNT * offsetof<Picture>());

export function forgetMeasures(): void {
  memory.fill(recent, 0, RECENT_COUNT * offsetof<Picture>());
}

/** The high byte first. */
function peekNumber(bytes: i32): u32 {
  let number = 0;
  for (; bytes > 0; bytes--) number = (number << 8) | (peekByte() & 0xff);
  return number;
}

function takeSize(picture: Picture, format: PictureFormat, widthPx: u32, heightPx: u32): void {
  if (widthPx - 1 >= MAX_PICTURE_PX || heightPx - 1 >= MAX_PICTURE_PX) return;
  picture.format = format;
  picture.widthPx = widthPx as u16;
  picture.heightPx = heightPx as u16;
}

function measureJpeg(picture: Picture): void {
  for (let marker = peekByte(); marker != END_OF_FILE; marker = peekByte()) {
    if (marker != 0xff) continue;
    while ((marker = peekByte()) == 0xff);
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    const length = peekNumber(2);
    if (marker <= 0xc2) {
      const heightPx = peekNumber(3) & 0xffff;
      return takeSize(picture, PictureFormat.Jpeg, peekNumber(2), heightPx);
    }
    // The other kinds of frame are lossless or arithmetic.
    if ((marker < 0xd0 && marker != 0xc4) || marker == 0xda) return;
    skipPeeked(max<u32>(length, 2) - 2);
  }
}

function measureFile(picture: Picture, svg: SvgText): void {
  beginPeeking(picture);
  const start = peekNumber(2);
  if (start == 0xffd8) {
    measureJpeg(picture);
  } else if (start == 0x8950 && peekNumber(2) == 0x4e47) {
    skipPeeked(12);
    takeSize(picture, PictureFormat.Png, peekNumber(4), peekNumber(4));
  } else if (start == 0x4749 && peekNumber(2) == 0x4638) {
    skipPeeked(2);
    takeSize(picture, PictureFormat.Gif, bswap(peekNumber(2) << 16), bswap(peekNumber(2) << 16));
  } else if (start >> 8 <= (Char.Less as u32) || start == 0xefbb) {
    searchSvg(svg);
  }
  endPeeking();
}

/** Fills in the format and size. For an SVG file, the source becomes the picture in it; or its lettering is left in `svg`. */
export function measurePicture(picture: Picture, svg: SvgText): bool {
  const known = elementAt<Picture>(recent, (picture.source >> 1) % RECENT_COUNT);
  picture.format = PictureFormat.None;
  svg.empty();
  if (picture.source == NONE) return false;
  if (picture.isEntry && known.format != PictureFormat.None && known.source == picture.source) copy(picture, known);
  else measureFile(picture, svg);
  if (picture.isEntry && picture.format != PictureFormat.None) copy(known, picture);
  if (svg.isHref && picture.isEntry) {
    picture.source = findResource(picture.source, svg.at, svg.end);
    if (picture.source != NONE) measureFile(picture, svg);
  }
  if (svg.isHref) svg.empty();
  return picture.format != PictureFormat.None;
}
