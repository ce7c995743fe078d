// Draws one row of the library: a folder, or a book with its cover and progress.
import { Char, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { Direction } from "../base/language";
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { NONE, elementAt } from "../base/record";
import { Text } from "../base/texts";
import { putUtf8 } from "../base/utf8";
import { CoverSize, coverWidthPx } from "../book/cover";
import { LISTED_BYTES, Listed } from "../device";
import { addBox, addOutline } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { LibraryView, SIDE_MARGIN_PX, settings } from "../layout/settings";
import { bookCard, loadCard } from "../library/catalogue";
import { entry, entryKey, folder, plainNameEnd, plainNameStart, readName } from "../library/entries";
import { loadEntry } from "../library/shelf";
import { cardFault } from "../store/card";
import { Standing, savedPlace, standingOf } from "../store/places";
import { TextStyle } from "../style/tokens";
import { setCover } from "../ui/cover";
import { putSeriesPlace, setTextAtRight } from "../ui/texts";

const COVER_LEFT_PX: i32 = 32;

const MIDDLE_DOT: u32 = 0xb7;
const KEPT_ROWS: u32 = 12;

/** How far a book has been read. It takes several reads of the card, so it is kept while the cursor moves. */
@unmanaged
class Progress {
  /** Half of the book's fingerprint, or 0. */
  key: u32;
  /** NONE if it is unread. */
  perMille: u32;
}

const progresses = memory.data(KEPT_ROWS * offsetof<Progress>());

/** For when any book may have been read further. */
export function forgetProgress(): void {
  memory.fill(progresses, 0, KEPT_ROWS * offsetof<Progress>());
}

/** In thousandths; NONE for a book that is unread. */
function readProgress(fingerprint: u64): u32 {
  const standing = standingOf(fingerprint);
  return standing == Standing.Reading
    ? min<u32>(savedPlace.perMille, 1000)
    : standing == Standing.Finished
      ? 1000
      : NONE;
}

export function progressOf(fingerprint: u64, row: u32): u32 {
  const kept = elementAt<Progress>(progresses, row % KEPT_ROWS);
  const key = (fingerprint as u32) | 1;
  if (kept.key != key) kept.perMille = readProgress(fingerprint);
  kept.key = cardFault() == Fault.None ? key : 0;
  return kept.perMille;
}

function textLeftPx(): i32 {
  return COVER_LEFT_PX + coverWidthPx(CoverSize.Thumbnail) + 14;
}

function setLine(
  at: usize,
  end: usize,
  baselinePx: i32,
  direction: Direction = Direction.Auto,
  takenPx: i32 = 0,
): void {
  if (at < end)
    setLabel(at, end, textLeftPx(), baselinePx, settings.widthPx - SIDE_MARGIN_PX - textLeftPx() - takenPx, direction);
}

function setFolder(at: usize, end: usize, topPx: i32): void {
  addBox(COVER_LEFT_PX, topPx + 24, 24, 7);
  addOutline(COVER_LEFT_PX, topPx + 30, coverWidthPx(CoverSize.Thumbnail), 40);
  addBox(COVER_LEFT_PX, topPx + 30, coverWidthPx(CoverSize.Thumbnail), 3);
  setLine(at, end, topPx + 56);
}

function setProgress(row: u32, topPx: i32): void {
  const perMille = bookCard.fingerprint == 0 ? NONE : progressOf(bookCard.fingerprint, row);
  if (perMille == NONE) return;
  usePen(0, 16);
  const takenPx = setTextAtRight(Text.Percent, topPx + 84, perMille / 10);
  const widthPx = settings.widthPx - SIDE_MARGIN_PX - textLeftPx() - max(takenPx, 52);
  addBox(textLeftPx(), topPx + 79, widthPx, 1);
  addBox(textLeftPx(), topPx + 77, (widthPx * perMille) / 1000, 5);
}

/** In a view, the series follows the author; and by series, it comes first. */
function setByline(line: usize, baselinePx: i32): void {
  const hasSeries = folder.isView && bookCard.seriesBytes > 0;
  const isSeriesFirst = folder.view == LibraryView.BySeries;
  let end = line;
  for (let part = 0; part < 2; part++) {
    const isSeries = (part == 0) == isSeriesFirst;
    const bytes: u32 = isSeries ? bookCard.seriesBytes : bookCard.authorBytes;
    if (isSeries ? !hasSeries : bytes == 0) continue;
    if (end > line) end = putByte(putUtf8(putByte(end, Char.Space), MIDDLE_DOT), Char.Space);
    memory.copy(end, isSeries ? bookCard.series : bookCard.author, bytes);
    end = putSeriesPlace(end + bytes, isSeries ? bookCard.seriesPlace : 0);
  }
  setLine(line, end, baselinePx);
}

function setBook(listed: Listed, row: u32, topPx: i32): void {
  loadCard(entryKey());
  if (bookCard.titleBytes > 0)
    setLine(bookCard.title, bookCard.title + bookCard.titleBytes, topPx + 32, bookCard.titleDirection);
  else if (readName(listed)) setLine(plainNameStart(listed), plainNameEnd(listed), topPx + 32);
  usePen(TextStyle.Italic, 18);
  if (entry.isFirmware) return setLine(listed.name, copyText(Text.Firmware, listed.name), topPx + 59);
  setByline(listed.name, topPx + 59);
  setProgress(row, topPx);
  setCover(bookCard.coverKey, CoverSize.Thumbnail, COVER_LEFT_PX, topPx + 6);
}

export function setRecentRow(topPx: i32): void {
  const name = localBuffer(MESSAGE_BYTES);
  setFolder(name, copyText(Text.RecentBooks, name), topPx);
}

export function setEntry(index: u32, topPx: i32): void {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  if (!loadEntry(index).isFolder) setBook(listed, index, topPx);
  else if (readName(listed)) setFolder(listed.name, plainNameEnd(listed), topPx);
}
