// A page with its highlights and pictures.
import { Char, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { MESSAGE_BYTES, copyFaultText } from "../base/messages";
import { NONE } from "../base/record";
import { findMark, loadMark, mark, marks } from "../book/marks";
import { tokensLimit } from "../book/prepare";
import { findSource } from "../book/text";
import { copyStart } from "../cache/strings";
import { seekCursor } from "../layout/cursor";
import {
  ItemKind,
  PictureItem,
  addBox,
  addOutline,
  displayList,
  itemAfter,
  markAsStatus,
  mirrorScreen,
} from "../layout/display-list";
import { setInBox } from "../layout/label";
import { links } from "../layout/links";
import { setPage } from "../layout/page";
import { usePen } from "../layout/pen";
import { settings } from "../layout/settings";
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
import { jumps } from "./jumps";
import { shown } from "./reader";
import { setSleepingStatusBar, setStatusBar } from "./status-bar";

const DESCRIPTION_SIZE_PX: i32 = 18;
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
  mirrorScreen(false);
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

export function composePage(isAsleep: bool = false): void {
  beginPageScreen();
  setShownPage();
  if (isAsleep) setSleepingStatusBar();
  else setStatusBar();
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
