// The reading screen: a page, and a status bar that names the chapter and shows the progress.
import { Char, putByte, putDecimal } from "../base/ascii";
import { Text, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { wholeCharactersEnd } from "../base/utf8";
import { book } from "../book/cache";
import { link, loadFact } from "../book/facts";
import { copyString } from "../book/strings";
import { batteryPercent } from "../imports";
import { ItemKind, PictureItem, Shade, addBox, addOutline, displayList, itemAfter } from "../layout/display-list";
import { labelWidthPx, setInBox, setLabel } from "../layout/label";
import { Page, setPage } from "../layout/page";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, settings, textWidthPx } from "../layout/settings";
import { DISPLAY_LIST, SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { Direction, Look } from "../style/tokens";
import { beginScreen } from "./canvas";
import { status } from "./status";

const STATUS_SIZE_PX: i32 = 16;
const DESCRIPTION_SIZE_PX: i32 = 18;
/** From the bottom of the panel. */
const STATUS_BASELINE_PX: i32 = 14;
const PROGRESS_LINE_PX: i32 = 36;
const LOW_BATTERY_PERCENT: i32 = 10;

function sectionLabel(): u32 {
  if (status.section == NONE) return book.title;
  loadFact(status.section);
  return link.label != 0 ? link.label : book.title;
}

function copyLabel(): usize {
  if (batteryPercent() <= LOW_BATTERY_PERCENT) return copyText(Text.BatteryLow, SCRATCH_SECTOR);
  return wholeCharactersEnd(SCRATCH_SECTOR, copyString(sectionLabel(), 0, SCRATCH_SECTOR, SECTOR_BYTES));
}

function setStatusBar(): void {
  const widthPx = textWidthPx();
  const baselinePx = settings.heightPx - STATUS_BASELINE_PX;
  const linePx = settings.heightPx - PROGRESS_LINE_PX;
  const readPx = (widthPx * (status.perMille as i32)) / 1000;
  displayList.isInStatus = true;
  addBox(SIDE_MARGIN_PX + (status.isRightToLeft ? 0 : readPx), linePx + 1, widthPx - readPx, 1, Shade.DarkGrey);
  addBox(SIDE_MARGIN_PX + (status.isRightToLeft ? widthPx - readPx : 0), linePx, readPx, 3);

  usePen(0, STATUS_SIZE_PX);
  const percentEnd = putByte(putDecimal(SCRATCH_SECTOR, status.perMille / 10), Char.Percent);
  const percentPx = labelWidthPx(SCRATCH_SECTOR, percentEnd);
  setLabel(SCRATCH_SECTOR, percentEnd, SIDE_MARGIN_PX + widthPx - percentPx, baselinePx, percentPx);
  const direction: Direction = sectionLabel() == book.title ? book.titleDirection : Direction.Auto;
  setLabel(SCRATCH_SECTOR, copyLabel(), SIDE_MARGIN_PX, baselinePx, widthPx - percentPx - STATUS_SIZE_PX, direction);
}

/** A picture that is damaged, or not made yet, is a frame. The page was not measured for these, so they come last. */
function setEmptyFrames(): void {
  displayList.isInStatus = false;
  usePen(Look.Italic, DESCRIPTION_SIZE_PX);
  for (let at = DISPLAY_LIST, end = displayList.end; at < end; at = itemAfter(at)) {
    const item = changetype<PictureItem>(at);
    if (item.kind != ItemKind.Picture || item.offset != 0) continue;
    const textEnd = wholeCharactersEnd(SCRATCH_SECTOR, copyString(item.description, 0, SCRATCH_SECTOR, SECTOR_BYTES));
    addOutline(item.leftPx, item.topPx, item.widthPx, item.heightPx);
    setInBox(SCRATCH_SECTOR, textEnd, item.leftPx + 6, item.topPx + 4, item.widthPx - 12, item.heightPx - 8);
  }
}

export function composePageScreen(page: Page): void {
  beginScreen();
  setPage(page);
  setStatusBar();
  setEmptyFrames();
}
