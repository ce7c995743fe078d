// The scaled pictures of a book's cover.
import { hashStep } from "../base/hash";
import { NONE, clear } from "../base/record";
import { book } from "../cache/header";
import { ScaledPicture, addScaledPicture, findScaledPicture } from "../cache/scaled-pictures";
import { measurePicture } from "../image/measure";
import { Picture } from "../image/picture";
import { settings } from "../layout/settings";
import { beginScaling, isScaling, stepScaling } from "../scaling/job";
import { PictureView, stretchTones, uprightTurn, viewFitted } from "../scaling/view";
import { openBook } from "./open";

export const enum CoverSize {
  Thumbnail,
  Details,
  Grid,
  /** The size of the upright panel. */
  Full,
}

export function coverWidthPx(size: CoverSize): i32 {
  if (size == CoverSize.Grid) return settings.pictureTurns & 1 ? 96 : 120;
  if (size != CoverSize.Full) return size == CoverSize.Thumbnail ? 56 : 144;
  return settings.pictureTurns & 1 ? settings.heightPx : settings.widthPx;
}

export function coverHeightPx(size: CoverSize): i32 {
  if (size != CoverSize.Full) return (coverWidthPx(size) * 3) / 2;
  return settings.pictureTurns & 1 ? settings.widthPx : settings.heightPx;
}

/** A cover's key is even and all others are odd. It is made from the fingerprint, so the library can find it. */
function keyOf(fingerprint: u64, size: CoverSize): u32 {
  return (hashStep(hashStep(fingerprint as u32, coverWidthPx(size)), settings.planes) << 2) | 2;
}

/** Its key is 0 if it has not been tried yet, and its offset is 0 if there is none. */
export function findCover(fingerprint: u64, size: CoverSize): ScaledPicture {
  return findScaledPicture(keyOf(fingerprint, size));
}

function beginCover(size: CoverSize, key: u64, source: u32): void {
  const picture = localRecord<Picture>();
  const scaled = localRecord<ScaledPicture>();
  const view = localRecord<PictureView>();
  clear(scaled);
  picture.source = source;
  picture.embeddedBytes = NONE;
  scaled.key = keyOf(key, size);
  scaled.planes = settings.planes as u16;
  if (!measurePicture(picture)) return addScaledPicture(scaled);
  viewFitted(view, scaled, picture, uprightTurn(picture), coverWidthPx(size), coverHeightPx(size));
  stretchTones(view);
  beginScaling(picture, scaled, view);
}

/** Does one step towards a scaled picture of the open book's cover, or of another entry. Returns false if there is nothing to do. */
export function stepCover(size: CoverSize, key: u64 = openBook.fingerprint, source: u32 = book.cover): bool {
  if (isScaling()) stepScaling();
  else if (source != 0 && findCover(key, size).key == 0) beginCover(size, key, source);
  else return false;
  return true;
}
