// The screens that say one thing: a heading, the book's file name if it matters, and a line or two.
import { Char, afterLast, putByte } from "../base/ascii";
import { Fault, Text, copyFaultText, copyText } from "../base/messages";
import { wholeCharactersEnd } from "../base/utf8";
import { book } from "../book/cache";
import { findCover } from "../book/cover";
import { openBook } from "../book/open";
import { copyString } from "../book/strings";
import { copyRefusedName } from "../font/card-fonts";
import { addBox, addPicture } from "../layout/display-list";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, settings, textWidthPx } from "../layout/settings";
import { BOOK_PATH, SCRATCH_SECTOR } from "../memory";
import { Direction, Look } from "../style/tokens";
import { beginScreen, showScreen } from "./canvas";
import { status } from "./status";

const HEADING_SIZE_PX: i32 = 32;
const TEXT_SIZE_PX: i32 = 22;
const GAP_PX: i32 = 22;
const MOST_TITLE_BYTES: u32 = 160;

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

function endNotice(textEnd: usize, baselinePx: i32): void {
  usePen(0, TEXT_SIZE_PX);
  setCentred(SCRATCH_SECTOR, textEnd, baselinePx);
  showScreen();
}

function setBookString(string: u32, direction: Direction, look: u32, baselinePx: i32): i32 {
  usePen(look, TEXT_SIZE_PX);
  return setCentred(
    SCRATCH_SECTOR,
    wholeCharactersEnd(SCRATCH_SECTOR, copyString(string, 0, SCRATCH_SECTOR, MOST_TITLE_BYTES)),
    baselinePx,
    direction,
  );
}

function showCover(): bool {
  const cover = findCover(false);
  if (cover.offset == 0) return false;
  beginScreen();
  addPicture(((settings.widthPx - cover.widthPx) / 2) & ~7, (settings.heightPx - cover.heightPx) / 2, cover, 0);
  showScreen();
  return true;
}

/** While the book is still open: its cover, or until that has been made, its title and author. */
export function showAsleep(heading: Text): void {
  if (heading == Text.Asleep && openBook.isReady && showCover()) return;
  let baselinePx = beginNotice(heading);
  if (openBook.isReady) {
    baselinePx = setBookString(book.title, book.titleDirection, Look.Italic, baselinePx);
    baselinePx = setBookString(book.creator, book.creatorDirection, 0, baselinePx) + GAP_PX;
  }
  endNotice(copyText(Text.WakeHint, SCRATCH_SECTOR), baselinePx);
}

export function showBlank(): void {
  const baselinePx = setFileName(beginNotice(Text.NothingToRead));
  endNotice(copyText(Text.NoText, SCRATCH_SECTOR), baselinePx);
}

function isOfFont(fault: Fault): bool {
  return fault == Fault.FontDamaged || fault == Fault.FontTooNew;
}

/** What is wrong, after the name of the font pack if it is one that is. */
export function copyRefusal(fault: Fault, into: usize): usize {
  return copyFaultText(fault, isOfFont(fault) ? putByte(putByte(copyRefusedName(into), Char.Colon), Char.Space) : into);
}

export function showRefusal(fault: Fault): void {
  const heading = fault == Fault.Crashed ? Text.Restarted : fault >= Fault.NoCard ? Text.CardTrouble : Text.Refused;
  const baselinePx = isOfFont(fault) ? beginNotice(Text.FontTrouble) : setFileName(beginNotice(heading));
  endNotice(copyRefusal(fault, SCRATCH_SECTOR), baselinePx);
}

export function showProgress(percent: u32): void {
  const topPx = setFileName(beginNotice(Text.Opening)) - GAP_PX;
  const leftPx = SIDE_MARGIN_PX * 3;
  const widthPx = textWidthPx() - SIDE_MARGIN_PX * 4;
  addBox(leftPx, topPx + 3, widthPx, 2);
  addBox(leftPx, topPx, (widthPx * (percent as i32)) / 100, 8);
  endNotice(copyText(Text.CancelHint, SCRATCH_SECTOR), topPx + GAP_PX * 3);
}
