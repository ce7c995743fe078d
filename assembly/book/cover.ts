// The prints of a book's cover: one for the sleep screen, and a thumbnail for the list of books.
import { NONE } from "../base/record";
import { measurePicture } from "../image/measure";
import { Picture } from "../image/picture";
import { beginPrint } from "../image/printing";
import { Print, addPrint, findPrint } from "../image/prints";
import { settings } from "../layout/settings";
import { borrowArena, returnArena } from "../store/arena";
import { book } from "./cache";

export const THUMBNAIL_WIDTH_PX: i32 = 96;
export const THUMBNAIL_HEIGHT_PX: i32 = 136;

const picture = changetype<Picture>(memory.data(offsetof<Picture>()));
const print = changetype<Print>(memory.data(offsetof<Print>()));

/** They are found without reading the book, so their keys say only what they are for. */
function keyOf(isThumbnail: bool): u32 {
  return (((isThumbnail ? 0 : settings.widthPx) << 2) | settings.planes) << 1;
}

/** Its offset is 0 if there is none, or not yet. */
export function findCover(isThumbnail: bool): Print {
  return findPrint(keyOf(isThumbnail));
}

function beginCover(isThumbnail: bool): bool {
  if (findCover(isThumbnail).key != 0) return false;
  const widthPx = isThumbnail ? THUMBNAIL_WIDTH_PX : settings.widthPx;
  const heightPx = isThumbnail ? THUMBNAIL_HEIGHT_PX : settings.heightPx;
  picture.source = book.cover;
  picture.embeddedBytes = NONE;
  print.key = keyOf(isThumbnail);
  print.planes = settings.planes as u16;
  print.offset = 0;
  borrowArena();
  const isKnown = measurePicture(picture);
  returnArena();
  if (!isKnown) {
    addPrint(print);
    return true;
  }
  print.widthPx = max(1, min(widthPx, (heightPx * picture.widthPx) / picture.heightPx)) as u16;
  print.heightPx = max(1, min(heightPx, (widthPx * picture.heightPx) / picture.widthPx)) as u16;
  beginPrint(picture, print);
  return true;
}

/** Returns false if both are made already. */
export function beginCoverWork(): bool {
  return book.cover != 0 && (beginCover(false) || beginCover(true));
}
