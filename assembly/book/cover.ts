// The prints of a book's cover.
import { hashStep } from "../base/hash";
import { NONE } from "../base/record";
import { book } from "../cache/header";
import { Print, addPrint, findPrint } from "../cache/prints";
import { measurePicture } from "../image/measure";
import { Picture } from "../image/picture";
import { beginPrint, isPrinting, stepPrint } from "../image/printing";
import { SVG_TEXT_BYTES, SvgText } from "../image/svg";
import { settings } from "../layout/settings";
import { openBook } from "./open";

export const enum CoverSize {
  Thumbnail,
  Details,
  /** That of the upright panel. */
  Full,
}

const picture = changetype<Picture>(memory.data(offsetof<Picture>()));
const print = changetype<Print>(memory.data(offsetof<Print>()));

export function coverWidthPx(size: CoverSize): i32 {
  if (size != CoverSize.Full) return size == CoverSize.Thumbnail ? 56 : 144;
  return settings.pictureTurns & 1 ? settings.heightPx : settings.widthPx;
}

export function coverHeightPx(size: CoverSize): i32 {
  if (size != CoverSize.Full) return (coverWidthPx(size) * 3) / 2;
  return settings.pictureTurns & 1 ? settings.widthPx : settings.heightPx;
}

/** Even, as no other print's is. It is found without reading the book. */
function keyOf(fingerprint: u64, size: CoverSize): u32 {
  return (hashStep(hashStep(fingerprint as u32, coverWidthPx(size)), settings.planes) << 2) | 2;
}

/** Its key is 0 if it has not been tried yet, and its offset is 0 if there is none. */
export function findCover(fingerprint: u64, size: CoverSize): Print {
  return findPrint(keyOf(fingerprint, size));
}

function beginCover(size: CoverSize): void {
  const widthPx = coverWidthPx(size);
  const heightPx = coverHeightPx(size);
  picture.source = book.cover;
  picture.embeddedBytes = NONE;
  print.key = keyOf(openBook.fingerprint, size);
  print.planes = settings.planes as u16;
  print.offset = 0;
  if (!measurePicture(picture, changetype<SvgText>(localBuffer(SVG_TEXT_BYTES)))) return addPrint(print);
  print.widthPx = max(1, min(widthPx, (heightPx * picture.widthPx) / picture.heightPx)) as u16;
  print.heightPx = max(1, min(heightPx, (widthPx * picture.heightPx) / picture.widthPx)) as u16;
  beginPrint(picture, print);
}

/** Does one step towards a print of the open book's cover. Returns false if there is nothing to do. */
export function stepCover(size: CoverSize): bool {
  if (isPrinting()) stepPrint();
  else if (book.cover != 0 && findCover(openBook.fingerprint, size).key == 0) beginCover(size);
  else return false;
  return true;
}
