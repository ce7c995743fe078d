// How a comic's picture is cut into pages: a spread into halves, and a tall strip into screens. It depends on no panel.
// Saved places count these parts, so the rules may never change.
import { Picture } from "./picture";

/** A screen of a strip is five thirds as high as it is wide, and shares at least a sixteenth of that with the next. */
const SCREEN_THIRDS: u32 = 5;
const OVERLAP_PARTS: u32 = 16;
const MOST_PARTS: u32 = 255;

/** A wider picture is one drawing, which is turned on its side instead. */
export function isSpread(picture: Picture): bool {
  const widthPx = picture.uprightWidthPx;
  return widthPx * 8 > picture.uprightHeightPx * 9 && widthPx * 3 <= picture.uprightHeightPx * 5;
}

function isStrip(picture: Picture): bool {
  return picture.uprightHeightPx * 2 > picture.uprightWidthPx * 5 && picture.uprightHeightPx > 1024;
}

export function partWidthPx(picture: Picture): u32 {
  return isSpread(picture) ? (picture.uprightWidthPx + 1) / 2 : picture.uprightWidthPx;
}

export function partHeightPx(picture: Picture): u32 {
  const leastPx = (picture.uprightHeightPx * 9) / 8 / MOST_PARTS + OVERLAP_PARTS;
  return isStrip(picture) ? max((picture.uprightWidthPx * SCREEN_THIRDS) / 3, leastPx) : picture.uprightHeightPx;
}

export function countParts(picture: Picture): u32 {
  if (!isStrip(picture)) return isSpread(picture) ? 2 : 1;
  const stepPx = partHeightPx(picture) - partHeightPx(picture) / OVERLAP_PARTS;
  return 1 + (picture.uprightHeightPx - partHeightPx(picture) + stepPx - 1) / stepPx;
}
