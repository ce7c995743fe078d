// The layout of the screens that say one thing: a heading, the book's file name if it matters, and a line or two.
// Each function that sets a part of one returns the baseline for what follows.
import { Char, afterLast } from "../base/ascii";
import { Text } from "../base/texts";
import { addBox } from "../layout/display-list";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx, settings } from "../layout/settings";
import { BOOK_PATH } from "../memory";
import { TextStyle } from "../style/tokens";
import { setHints } from "./buttons";
import { beginScreen, showProgressScreen } from "./canvas";
import { pushScreen } from "./stack";
import { Screen, status } from "./status";
import { setTextCentred } from "./texts";

export const NOTICE_SIZE_PX: i32 = 22;
export const NOTICE_GAP_PX: i32 = 22;
const HEADING_SIZE_PX: i32 = 32;

const message = memory.data(4);

export function beginNotice(heading: Text): i32 {
  beginScreen();
  usePen(TextStyle.Bold, HEADING_SIZE_PX);
  return setTextCentred(heading, settings.heightPx / 3);
}

export function setFileName(baselinePx: i32, pathBytes: u32 = status.pathBytes): i32 {
  const end = BOOK_PATH + pathBytes;
  usePen(TextStyle.Italic, NOTICE_SIZE_PX);
  return setCentred(afterLast(BOOK_PATH, end, Char.Slash), end, baselinePx) + NOTICE_GAP_PX;
}

export function endNotice(text: Text, baselinePx: i32): i32 {
  usePen(0, NOTICE_SIZE_PX);
  return setTextCentred(text, baselinePx);
}

/** Says why something was not saved, until the next key. */
export function showMessage(text: Text): void {
  store<i32>(message, text);
  pushScreen(Screen.Message);
}

export function currentMessage(): Text {
  return load<i32>(message);
}

export function addProgressBar(percent: u32, topPx: i32): void {
  const leftPx = SIDE_MARGIN_PX * 3;
  const widthPx = innerWidthPx() - SIDE_MARGIN_PX * 4;
  addBox(leftPx, topPx + 3, widthPx, 2);
  addBox(leftPx, topPx, (widthPx * (percent as i32)) / 100, 8);
}

export function showProgress(percent: u32): void {
  addProgressBar(percent, setFileName(beginNotice(Text.Opening)) - NOTICE_GAP_PX);
  setHints(Text.CancelHints);
  showProgressScreen();
}
