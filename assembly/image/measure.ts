// Learns a picture's format and size from the start of its file, whatever its name says.
import { Char } from "../base/ascii";
import { NONE, copy, elementAt } from "../base/record";
import { findResource } from "../formats/formats";
import { measureRaster } from "./headers";
import { beginPeeking, endPeeking, peekNumber } from "./peek";
import { PictureFormat, Picture } from "./picture";
import { SvgText, searchSvg } from "./svg";

/** Ornaments come again and again. */
const RECENT_COUNT: u32 = 4;
const recent = memory.data(RECENT_COUNT * offsetof<Picture>());

export function forgetMeasures(): void {
  memory.fill(recent, 0, RECENT_COUNT * offsetof<Picture>());
}

function measureFile(picture: Picture, svg: SvgText): void {
  beginPeeking(picture);
  const start = peekNumber(2);
  if (!measureRaster(picture, start) && (start >> 8 <= (Char.Less as u32) || start == 0xefbb)) searchSvg(svg);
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
