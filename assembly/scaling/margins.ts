// Finds a picture's blank margins in a draft of it, and fits what they leave to the page.
import { ScaledPicture } from "../cache/scaled-pictures";
import { scaling } from "../image/across";
import { ERRORS } from "../image/dither";
import { GREY_ROW } from "../image/down";
import { PictureView, Turn, placeWindow, resize } from "./view";

/** Where the draft has anything but the grey of its first pixel. */
@unmanaged
export class InkBounds {
  left: u32;
  top: u32;
  right: u32;
  bottom: u32;
  paper: i32;
}

/** A hairline comes to twice this in a draft of an eighth of the size. */
const FAINTEST_INK: i32 = 14;
/** A margin is within this of white or of black. */
const PALEST_TINT: i32 = 64;
/** No margin is taken to be more than one part in this many, so that a lone word does not fill the page. */
const WIDEST_MARGIN_PARTS: u32 = 4;

/** Nothing is dithered during a draft. */
const ink = changetype<InkBounds>(ERRORS);

/** The first column from `x` on that has ink, or `end`. */
function findInk(x: i32, end: i32, step: i32): i32 {
  const palest = ink.paper - FAINTEST_INK;
  while (x != end && (((load<u8>(x, GREY_ROW) as i32) - palest) as u32) <= ((2 * FAINTEST_INK) as u32)) x += step;
  return x;
}

/** Takes the draft's row that is in GREY_ROW. */
export function noteMargins(y: u32): void {
  if (y == 0) {
    ink.paper = load<u8>(GREY_ROW);
    ink.left = ink.top = u32.MAX_VALUE;
    ink.right = ink.bottom = 0;
  }
  const left: u32 = findInk(0, scaling.columns, 1);
  if (left == scaling.columns) return;
  ink.left = min(ink.left, left);
  ink.right = max<u32>(ink.right, findInk(scaling.columns - 1, left, -1) + 1);
  ink.top = min(ink.top, y);
  ink.bottom = y + 1;
}

/** Whether the rest of the draft is of no use: the picture is as wide as its room, and has no margin at either side. */
export function cannotGrow(view: PictureView, scaled: ScaledPicture): bool {
  return scaled.widthPx >= view.roomWidthPx && ink.left <= 1 && ink.right + 1 >= scaling.columns;
}

/** How much of `wholePx` goes with a margin of the draft. One of the draft's pixels is left, for what was too faint. */
function marginPx(margin: u32, draftPx: u32, wholePx: u32): u32 {
  return min(((max<u32>(margin, 1) - 1) * wholePx) / draftPx, wholePx / WIDEST_MARGIN_PARTS);
}

function shownWidthPx(view: PictureView, scaled: ScaledPicture): i32 {
  return view.turn & Turn.Transposes ? scaled.heightPx : scaled.widthPx;
}

/** Once the whole draft has been noted. The view is in the picture's own rows and columns. */
export function trimMargins(view: PictureView, scaled: ScaledPicture): void {
  if (ink.bottom == 0 || (ink.paper > PALEST_TINT && ink.paper < 255 - PALEST_TINT)) return;
  const wholeWidthPx: u32 = view.wholeWidthPx;
  const wholeHeightPx: u32 = view.wholeHeightPx;
  const leftPx = max<u32>(view.leftPx, marginPx(ink.left, scaling.columns, wholeWidthPx));
  const topPx = max<u32>(view.topPx, marginPx(ink.top, scaling.rows, wholeHeightPx));
  const rightPx = wholeWidthPx - marginPx(scaling.columns - ink.right, scaling.columns, wholeWidthPx);
  const bottomPx = wholeHeightPx - marginPx(scaling.rows - ink.bottom, scaling.rows, wholeHeightPx);
  const widthPx = min<u32>(view.leftPx + scaled.widthPx, rightPx) - leftPx;
  const heightPx = min<u32>(view.topPx + scaled.heightPx, bottomPx) - topPx;
  const isWide = widthPx * view.roomHeightPx > heightPx * view.roomWidthPx;
  const to: u32 = isWide ? view.roomWidthPx : view.roomHeightPx;
  const from = isWide ? widthPx : heightPx;
  const askedPx = shownWidthPx(view, scaled);
  resize(scaled, max<u32>((widthPx * to) / from, 1), max<u32>((heightPx * to) / from, 1));
  // It will be shown in the middle of the place that was asked for.
  scaled.shift = ((((askedPx - shownWidthPx(view, scaled)) >> 1) + scaled.shift) & 7) as u16;
  placeWindow(view, (wholeWidthPx * to) / from, (wholeHeightPx * to) / from, (leftPx * to) / from, (topPx * to) / from);
}
