// The screens that say one thing: a heading, the book's file name if it matters, and a line or two.
import { Char, afterLast } from "../base/ascii";
import { Fault, Text, copyFaultText, copyText } from "../base/messages";
import { addBox } from "../layout/display-list";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, settings, textWidthPx } from "../layout/settings";
import { BOOK_PATH, SCRATCH_SECTOR } from "../memory";
import { Face } from "../style/tokens";
import { beginScreen, showScreen } from "./canvas";
import { status } from "./status";

const HEADING_SIZE_PX: i32 = 32;
const TEXT_SIZE_PX: i32 = 22;
const GAP_PX: i32 = 22;

/** Each of these returns the baseline for what follows. */
function beginNotice(heading: Text): i32 {
  beginScreen();
  usePen(Face.Bold, HEADING_SIZE_PX);
  return setCentred(SCRATCH_SECTOR, copyText(heading, SCRATCH_SECTOR), settings.heightPx / 3);
}

function setFileName(baselinePx: i32): i32 {
  const end = BOOK_PATH + status.pathBytes;
  usePen(Face.Italic, TEXT_SIZE_PX);
  return setCentred(afterLast(BOOK_PATH, end, Char.Slash), end, baselinePx) + GAP_PX;
}

function endNotice(textEnd: usize, baselinePx: i32): void {
  usePen(0, TEXT_SIZE_PX);
  setCentred(SCRATCH_SECTOR, textEnd, baselinePx);
  showScreen();
}

export function showAsleep(heading: Text): void {
  const baselinePx = beginNotice(heading);
  endNotice(copyText(Text.WakeHint, SCRATCH_SECTOR), baselinePx);
}

export function showBlank(): void {
  const baselinePx = setFileName(beginNotice(Text.NothingToRead));
  endNotice(copyText(Text.NoText, SCRATCH_SECTOR), baselinePx);
}

export function showRefusal(fault: Fault): void {
  const heading = fault == Fault.Crashed ? Text.Restarted : fault >= Fault.NoCard ? Text.CardTrouble : Text.Refused;
  const baselinePx = setFileName(beginNotice(heading));
  endNotice(copyFaultText(fault, SCRATCH_SECTOR), baselinePx);
}

export function showProgress(percent: u32): void {
  const topPx = setFileName(beginNotice(Text.Opening)) - GAP_PX;
  const leftPx = SIDE_MARGIN_PX * 3;
  const widthPx = textWidthPx() - SIDE_MARGIN_PX * 4;
  addBox(leftPx, topPx + 3, widthPx, 2);
  addBox(leftPx, topPx, (widthPx * (percent as i32)) / 100, 8);
  endNotice(copyText(Text.CancelHint, SCRATCH_SECTOR), topPx + GAP_PX * 3);
}
