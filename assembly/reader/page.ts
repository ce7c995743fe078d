// A page with its highlights and pictures, and the status bar that names the chapter and shows the progress.
import { Char, putByte } from "../base/ascii";
import { Direction } from "../base/language";
import { Fault, MESSAGE_BYTES, Text, copyFaultText, copyText, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { findMark, loadMark, mark, marks } from "../book/marks";
import { pagesLeft, tokensLimit } from "../book/prepare";
import { findSource } from "../book/text";
import { book } from "../cache/header";
import { sectionLabel } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { batteryPercent } from "../imports";
import { seekCursor } from "../layout/cursor";
import {
  ItemKind,
  PictureItem,
  Shade,
  addBox,
  addOutline,
  displayList,
  itemAfter,
  markAsStatus,
} from "../layout/display-list";
import { labelWidthPx, setInBox, setLabel } from "../layout/label";
import { links } from "../layout/links";
import { setPage } from "../layout/page";
import { usePen } from "../layout/pen";
import { area, settings } from "../layout/settings";
import { Stretch, addRange, addShading, forgetRanges } from "../layout/shading";
import { beginWanted, wanted } from "../layout/wanted";
import { DISPLAY_LIST } from "../memory";
import { isScaling, stepScaling } from "../scaling/job";
import { AnnotationKind } from "../store/annotations";
import { TextStyle } from "../style/tokens";
import { beginScreen } from "../ui/canvas";
import { status } from "../ui/status";
import { STRING_START_BYTES } from "../ui/texts";
import { noteNews, view } from "../ui/view";
import { detached } from "./detached";
import { copyFontNotice } from "./font-notices";
import { isOnDetour, jumps } from "./jumps";
import { shown } from "./reader";

const STATUS_SIZE_PX: i32 = 16;
const DESCRIPTION_SIZE_PX: i32 = 18;
/** From the bottom of the panel. */
const STATUS_BASELINE_PX: i32 = 14;
const PROGRESS_LINE_PX: i32 = 36;
const LOW_BATTERY_PERCENT: i32 = 10;
const RIBBON_PX: i32 = 14;

/** From 1, in its section. */
export function pageNumber(): u32 {
  return status.page - shown.sectionPage + 1;
}

/** For the page as it was last composed, with none marked. */
export function hasLinks(): bool {
  return links.next != NONE;
}

/** Puts the cursor at the start of the page that is shown. */
export function seekPageStart(): void {
  seekCursor(shown.start, tokensLimit(status.chapter));
}

function isMarkBeforePageEnd(index: u32): bool {
  return index < marks.count && loadMark(index).chapter == status.chapter && mark.start < shown.sourceEnd;
}

/** Loads the page's first bookmark, and returns whether it has one. */
export function findBookmark(): bool {
  for (let index = findMark(status.chapter, shown.sourceStart); isMarkBeforePageEnd(index); index++) {
    if (mark.kind == AnnotationKind.Bookmark) return true;
  }
  return false;
}

function shadeSource(start: u32, end: u32, kind: Stretch): void {
  if (end <= shown.sourceStart) return;
  seekPageStart();
  const tokenStart = findSource(start);
  seekPageStart();
  addRange(tokenStart, findSource(min(end, shown.sourceEnd) - 1) + 1, kind);
}

/** Begins a screen. More stretches may be shaded before `setShownPage`. */
export function beginPageScreen(): void {
  beginScreen();
  for (let index = findMark(status.chapter, 0); isMarkBeforePageEnd(index); index++) {
    if (mark.kind == AnnotationKind.Highlight)
      shadeSource(mark.start, mark.end, mark.hasNote ? Stretch.Noted : Stretch.Highlight);
  }
  shadeSource(jumps.foundStart, jumps.foundEnd, Stretch.Cursor);
}

export function setShownPage(hiddenFromPx: i32 = i32.MAX_VALUE): void {
  setPage(shown, hiddenFromPx);
  forgetRanges();
}

/** A picture that is damaged, or not made yet, is a frame. */
export function setEmptyFrames(): void {
  const description = localBuffer(STRING_START_BYTES + 1 + MESSAGE_BYTES);
  markAsStatus(false);
  usePen(TextStyle.Italic, DESCRIPTION_SIZE_PX);
  for (let at = DISPLAY_LIST, end = displayList.end; at < end; at = itemAfter(at)) {
    const item = changetype<PictureItem>(at);
    if (item.kind != ItemKind.Picture || item.offset != 0) continue;
    let textEnd = copyStart(item.description, description, STRING_START_BYTES);
    if (item.planes != Fault.None)
      textEnd = copyFaultText(item.planes, textEnd > description ? putByte(textEnd, Char.Space) : textEnd);
    addOutline(item.leftPx, item.topPx, item.widthPx, item.heightPx);
    setInBox(description, textEnd, item.leftPx + 6, item.topPx + 4, item.widthPx - 12, item.heightPx - 8);
  }
}

function setRibbon(): void {
  const leftPx = settings.widthPx - RIBBON_PX - 4;
  addBox(leftPx, 0, RIBBON_PX, 20);
  for (let step = 1; step < RIBBON_PX / 4 + 1; step++) {
    addBox(leftPx, 18 + step * 2, RIBBON_PX / 2 + 1 - step * 2, 2);
    addBox(leftPx + RIBBON_PX / 2 - 1 + step * 2, 18 + step * 2, RIBBON_PX / 2 + 1 - step * 2, 2);
  }
}

/** The page was not measured for these, so they come last. */
export function endPageScreen(): void {
  addShading();
  if (findBookmark()) setRibbon();
  setEmptyFrames();
}

function copyLabel(into: usize): usize {
  const noticeEnd = copyFontNotice(into);
  if (noticeEnd > into) return noticeEnd;
  if (batteryPercent() <= LOW_BATTERY_PERCENT) return copyText(Text.BatteryLow, into);
  return isOnDetour()
    ? copyText(Text.WayBack, into)
    : copyStart(sectionLabel(status.section), into, STRING_START_BYTES);
}

/** Sets a figure that ends at `rightPx`, and returns where the next may end. */
function setFigure(text: Text, first: u32, second: u32, rightPx: i32): i32 {
  const figure = localBuffer(MESSAGE_BYTES);
  const end = copyWithNumbers(text, figure, first, second);
  const widthPx = labelWidthPx(figure, end);
  setLabel(figure, end, rightPx - widthPx, settings.heightPx - STATUS_BASELINE_PX, widthPx);
  return rightPx - widthPx - STATUS_SIZE_PX;
}

function setStatusBar(): void {
  const label = localBuffer(STRING_START_BYTES);
  const linePx = settings.heightPx - PROGRESS_LINE_PX;
  const readPx = (area.widthPx * (status.perMille as i32)) / 1000;
  markAsStatus(true);
  addBox(area.leftPx + (status.isRightToLeft ? 0 : readPx), linePx + 1, area.widthPx - readPx, 1, Shade.DarkGrey);
  addBox(area.leftPx + (status.isRightToLeft ? area.widthPx - readPx : 0), linePx, readPx, 3);

  usePen(0, STATUS_SIZE_PX);
  const left = settings.showsPagesLeft ? pagesLeft(status.chapter, status.page) : NONE;
  let rightPx = setFigure(Text.Percent, status.perMille / 10, 0, area.leftPx + area.widthPx);
  if (!detached.isShown || detached.showsNumber)
    rightPx = setFigure(left == NONE ? Text.Page : Text.PageAndLeft, pageNumber(), left, rightPx);
  const direction: Direction = sectionLabel(status.section) == book.title ? book.titleDirection : Direction.Auto;
  setLabel(
    label,
    copyLabel(label),
    area.leftPx,
    settings.heightPx - STATUS_BASELINE_PX,
    rightPx - area.leftPx,
    direction,
  );
}

export function composePage(): void {
  beginPageScreen();
  setShownPage();
  setStatusBar();
  endPageScreen();
}

/** Does one step towards the scaled pictures that the screen last composed lacks. Returns false if there are none. */
export function preparePictures(): bool {
  if (view.rounds == 0) return false;
  if (isScaling()) {
    stepScaling();
    noteNews(!isScaling());
    return true;
  }
  if (wanted.count == 0) return false;
  beginWanted();
  noteNews(!isScaling());
  return true;
}
