// Draws a book's cover on a screen.
import { CoverSize, coverHeightPx, coverWidthPx, findCover } from "../book/cover";
import { addOutline, addPicture, mirroredLeft } from "../layout/display-list";

/** Draws a cover in the middle of its room, or an empty frame. `leftPx` is a multiple of 8. */
export function setCover(key: u64, size: CoverSize, leftPx: i32, topPx: i32): void {
  const cover = findCover(key, size);
  if (cover.offset == 0) return addOutline(leftPx, topPx, coverWidthPx(size), coverHeightPx(size));
  leftPx = (mirroredLeft(leftPx, coverWidthPx(size)) + (coverWidthPx(size) - cover.widthPx) / 2) & ~7;
  topPx += (coverHeightPx(size) - cover.heightPx) / 2;
  addPicture(leftPx, topPx, cover, 0);
  addOutline(mirroredLeft(leftPx, cover.widthPx), topPx, cover.widthPx, cover.heightPx);
}
