// Learns a picture's format and size from the start of its file, whatever its name says.
import { NONE, copy, elementAt } from "../base/record";
import { measureRaster } from "./headers";
import { beginPeeking, endPeeking, peekNumber } from "./peek";
import { Picture, PictureFormat } from "./picture";
import { measureSvg } from "./svg";

/** Ornaments come again and again. */
const RECENT_COUNT: u32 = 4;
const recent = memory.data(RECENT_COUNT * offsetof<Picture>());

export function forgetMeasures(): void {
  memory.fill(recent, 0, RECENT_COUNT * offsetof<Picture>());
}

function measureFile(picture: Picture): void {
  beginPeeking(picture);
  const start = peekNumber(2);
  picture.drawnWidthPx = 0;
  if (!measureRaster(picture, start)) measureSvg(picture, start);
  endPeeking();
}

/** Fills in the format and size. */
export function measurePicture(picture: Picture): bool {
  const known = elementAt<Picture>(recent, (picture.source >> 1) % RECENT_COUNT);
  picture.format = PictureFormat.None;
  if (picture.source == NONE) return false;
  if (picture.isEntry && known.format != PictureFormat.None && known.source == picture.source) copy(picture, known);
  else measureFile(picture);
  if (picture.isEntry && picture.format != PictureFormat.None) copy(known, picture);
  return picture.format != PictureFormat.None;
}
