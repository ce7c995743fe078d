// The screens that say one thing: a heading, the book's file name if it matters, and a line or two.
import { Char, afterLast, putByte } from "../base/ascii";
import { Direction } from "../base/language";
import { Fault, Text, copyFaultText, copyText } from "../base/messages";
import { CoverSize, findCover, stepCover } from "../book/cover";
import { openBook } from "../book/open";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { copyRefusedName } from "../font/card-fonts";
import { isPrinting } from "../image/printing";
import { addBox, addPicture } from "../layout/display-list";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx, settings, turnPicture } from "../layout/settings";
import { BOOK_PATH, SCRATCH_SECTOR } from "../memory";
import { Look } from "../style/tokens";
import { setHints } from "./buttons";
import { beginScreen, canvas, showScreen } from "./canvas";
import { Screen, status } from "./status";
import { goToScreen, view } from "./view";


@unmanaged
export class Notice {
  /** The message, or the heading of the sleep screen. */
  text: Text;
}

const HEADING_SIZE_PX: i32 = 32;
const TEXT_SIZE_PX: i32 = 22;
const GAP_PX: i32 = 22;
const MOST_TITLE_BYTES: u32 = 160;

export const notice = changetype<Notice>(memory.data(offsetof<Notice>()));

/** Each of these returns the baseline for what follows. */
function beginNotice(heading: Text): i32 {
  beginScreen();
  usePen(Look.Bold, HEADING_SIZE_PX);
  return setCentred(SCRATCH_SECTOR, copyText(heading, SCRATCH_SECTOR), settings.heightPx / 3);
}

function setFileName(baselinePx: i32): i32 {
  const end = BOOK_PATH + status.pathBytes;
  usePen(Look.Italic, TEXT_SIZE_PX);
  return setCentred(afterLast(BOOK_PATH, end, Char.Slash), end, baselinePx) + GAP_PX;
}

function setBookString(string: u32, direction: Direction, look: u32, baselinePx: i32): i32 {
  usePen(look, TEXT_SIZE_PX);
  return setCentred(SCRATCH_SECTOR, copyStart(string, SCRATCH_SECTOR, MOST_TITLE_BYTES), baselinePx, direction);
}

function endNotice(textEnd: usize, baselinePx: i32): void {
  usePen(0, TEXT_SIZE_PX);
  setCentred(SCRATCH_SECTOR, textEnd, baselinePx);
}

function wantsCover(): bool {
  return notice.text == Text.Asleep && openBook.isReady;
}

export function prepareAsleep(): bool {
  if (!wantsCover() || canvas.skipsPixels || !stepCover(CoverSize.Full)) return false;
  view.hasNews = !isPrinting() && findCover(openBook.fingerprint, CoverSize.Full).offset != 0;
  return true;
}

/** The open book's cover. Without one, or until that has been made, its title and author. */
export function composeAsleep(): void {
  turnPicture(0);
  const cover = findCover(openBook.fingerprint, CoverSize.Full);
  if (wantsCover() && cover.offset != 0) {
    beginScreen();
    return addPicture(
      ((settings.widthPx - cover.widthPx) / 2) & ~7,
      (settings.heightPx - cover.heightPx) / 2,
      cover,
      0,
    );
  }
  let baselinePx = beginNotice(notice.text);
  if (openBook.isReady) {
    baselinePx = setBookString(book.title, book.titleDirection, Look.Italic, baselinePx);
    baselinePx = setBookString(book.creator, book.creatorDirection, 0, baselinePx) + GAP_PX;
  }
  endNotice(copyText(Text.WakeHint, SCRATCH_SECTOR), baselinePx);
}

export function composeBlank(): void {
  const baselinePx = setFileName(beginNotice(Text.NothingToRead));
  endNotice(copyText(Text.NoText, SCRATCH_SECTOR), baselinePx);
  setHints(Text.RefusalHints);
}

export function showMessage(text: Text): void {
  notice.text = text;
  goToScreen(Screen.Message);
}

export function composeMessage(): void {
  const baselinePx = beginNotice(Text.NotSaved) + GAP_PX;
  endNotice(copyText(notice.text, SCRATCH_SECTOR), baselinePx);
  setHints(Text.MessageHints);
}

function isOfFont(fault: Fault): bool {
  return fault == Fault.FontDamaged || fault == Fault.FontTooNew;
}

/** What is wrong, after the name of the font pack if it is one that is. */
export function copyRefusal(fault: Fault, into: usize): usize {
  return copyFaultText(fault, isOfFont(fault) ? putByte(putByte(copyRefusedName(into), Char.Colon), Char.Space) : into);
}

export function composeRefusal(): void {
  const fault = status.fault;
  const heading = fault == Fault.Crashed ? Text.Restarted : fault >= Fault.NoCard ? Text.CardTrouble : Text.Refused;
  const baselinePx = isOfFont(fault) ? beginNotice(Text.FontTrouble) : setFileName(beginNotice(heading));
  endNotice(copyRefusal(fault, SCRATCH_SECTOR), baselinePx);
  setHints(Text.RefusalHints);
}

export function showProgress(percent: u32): void {
  const topPx = setFileName(beginNotice(Text.Opening)) - GAP_PX;
  const leftPx = SIDE_MARGIN_PX * 3;
  const widthPx = innerWidthPx() - SIDE_MARGIN_PX * 4;
  addBox(leftPx, topPx + 3, widthPx, 2);
  addBox(leftPx, topPx, (widthPx * (percent as i32)) / 100, 8);
  setHints(Text.CancelHints);
  status.showsProgress = true;
  showScreen();
  status.showsProgress = false;
}
