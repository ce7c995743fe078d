// The foot of the page: the chapter's name, the progress, and the figures that the settings ask for.
import { Char, putByte } from "../base/ascii";
import { Direction } from "../base/language";
import { MESSAGE_BYTES, copyText, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { hasPageTotal, printPageBefore } from "../book/page-numbers";
import { pagesLeft } from "../book/prepare";
import { loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { sectionLabel } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { batteryPercent } from "../imports";
import { Shade, addBox, addOutline, markAsStatus } from "../layout/display-list";
import { labelWidthPx, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { TimeLeft, area, settings } from "../layout/settings";
import { TextStyle } from "../style/tokens";
import { status } from "../ui/status";
import { STRING_START_BYTES, copyDuration } from "../ui/texts";
import { detached } from "./detached";
import { copyFontNotice } from "./font-notices";
import { isOnDetour } from "./jumps";
import { measurePace, secondsLeftInBook, secondsLeftInChapter } from "./pace";
import { pageNumber } from "./page";
import { reader, shown } from "./reader";

/** What would otherwise change between drawing a page ahead and showing it. */
@unmanaged
class Sample {
  batteryPercent: u8;
  hasPageTotal: bool;
}

const SIZE_PX: i32 = 16;
/** From the bottom of the panel. */
const BASELINE_PX: i32 = 14;
const PROGRESS_LINE_PX: i32 = 36;
const LOW_BATTERY_PERCENT: i32 = 10;
const BATTERY_PX: i32 = 24;
const LEAST_LABEL_PX: i32 = 48;
const MOST_PRINT_LABEL_BYTES: u32 = 16;

const sample = changetype<Sample>(memory.data(offsetof<Sample>()));

/** Comes after a page has been shown, and when the book is come back to. */
export function sampleStatus(isNewPace: bool): void {
  if (settings.showsBattery) sample.batteryPercent = batteryPercent() as u8;
  sample.hasPageTotal = hasPageTotal();
  if (isNewPace && settings.timeLeft != 0) measurePace();
}

export function showsPrintPages(): bool {
  return settings.countsBookPages != 0 && book.printPageCount > 0;
}

function copyLabel(into: usize): usize {
  const noticeEnd = copyFontNotice(into);
  if (noticeEnd > into) return noticeEnd;
  if (batteryPercent() <= LOW_BATTERY_PERCENT) return copyText(Text.BatteryLow, into);
  if (reader.turnsByItself) return copyText(Text.TurningPages, into);
  return isOnDetour()
    ? copyText(Text.WayBack, into)
    : copyStart(sectionLabel(status.section), into, STRING_START_BYTES);
}

/** Sets a figure that ends at `rightPx`, and returns where the next may end. */
function setFigure(at: usize, end: usize, rightPx: i32): i32 {
  const widthPx = labelWidthPx(at, end);
  if (at == end || rightPx - widthPx < area.leftPx) return rightPx;
  setLabel(at, end, rightPx - widthPx, settings.heightPx - BASELINE_PX, widthPx);
  return rightPx - widthPx - SIZE_PX;
}

function setBattery(rightPx: i32): i32 {
  const leftPx = rightPx - BATTERY_PX;
  const topPx = settings.heightPx - BASELINE_PX - 12;
  addOutline(leftPx, topPx, BATTERY_PX - 2, 12);
  addBox(rightPx - 2, topPx + 3, 2, 6);
  addBox(leftPx + 2, topPx + 2, ((BATTERY_PX - 6) * (sample.batteryPercent as i32) + 50) / 100, 8);
  return leftPx - SIZE_PX / 2;
}

/** Until all the book's pages have been counted, it is the page in the chapter. */
function copyPageNumber(into: usize): usize {
  const label =
    showsPrintPages() && loadChapter(status.chapter).isUnpacked ? printPageBefore(status.chapter, shown.sourceEnd) : 0;
  if (label != 0) return copyStart(label, copyText(Text.PrintPage, into), MOST_PRINT_LABEL_BYTES);
  if (detached.isShown && !detached.showsNumber) return into;
  if (settings.countsBookPages && sample.hasPageTotal && hasPageTotal())
    return copyWithNumbers(
      Text.PageOfBook,
      into,
      loadChapter(status.chapter).pagesBefore + status.page + 1,
      book.pageTotal,
    );
  const left = settings.showsPagesLeft ? pagesLeft(status.chapter, status.page) : NONE;
  return left == NONE
    ? copyWithNumbers(Text.Page, into, pageNumber())
    : copyWithNumbers(Text.PageAndLeft, into, left, pageNumber());
}

function copyTimeLeft(into: usize): usize {
  const inChapter = settings.timeLeft & TimeLeft.InChapter ? secondsLeftInChapter() : 0;
  let end = settings.timeLeft & TimeLeft.InChapter ? copyDuration(inChapter, into) : into;
  if (!(settings.timeLeft & TimeLeft.InBook)) return end;
  if (end > into) end = putByte(putByte(putByte(end, Char.Space), Char.Slash), Char.Space);
  return copyDuration(max(secondsLeftInBook(status.perMille), inChapter), end);
}

/** Sets the line and the percentage, and returns where the next figure may end. */
function beginStatusBar(text: usize, hasBattery: bool): i32 {
  const linePx = settings.heightPx - PROGRESS_LINE_PX;
  const readPx = (area.widthPx * (status.perMille as i32)) / 1000;
  markAsStatus(true);
  addBox(area.leftPx + (status.isRightToLeft ? 0 : readPx), linePx + 1, area.widthPx - readPx, 1, Shade.DarkGrey);
  addBox(area.leftPx + (status.isRightToLeft ? area.widthPx - readPx : 0), linePx, readPx, 3);
  usePen(0, SIZE_PX);
  const rightPx = area.leftPx + area.widthPx;
  return setFigure(
    text,
    copyWithNumbers(Text.Percent, text, status.perMille / 10),
    hasBattery ? setBattery(rightPx) : rightPx,
  );
}

export function setStatusBar(): void {
  const text = localBuffer(STRING_START_BYTES);
  let rightPx = beginStatusBar(text, settings.showsBattery != 0);
  rightPx = setFigure(text, copyPageNumber(text), rightPx);
  rightPx = setFigure(text, copyTimeLeft(text), rightPx);
  const direction: Direction = sectionLabel(status.section) == book.title ? book.titleDirection : Direction.Auto;
  if (rightPx - area.leftPx >= LEAST_LABEL_PX)
    setLabel(text, copyLabel(text), area.leftPx, settings.heightPx - BASELINE_PX, rightPx - area.leftPx, direction);
}

/** It leaves out what would be stale by the time that it is read. */
export function setSleepingStatusBar(): void {
  const text = localBuffer(MESSAGE_BYTES);
  const rightPx = beginStatusBar(text, false);
  usePen(TextStyle.Bold, SIZE_PX);
  setLabel(text, copyText(Text.Asleep, text), area.leftPx, settings.heightPx - BASELINE_PX, rightPx - area.leftPx);
}
