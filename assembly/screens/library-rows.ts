// Draws one row of the library: a folder, or a book with its cover and progress.
import { Direction } from "../base/language";
import { Fault, MESSAGE_BYTES, Text, copyText } from "../base/messages";
import { NONE, elementAt } from "../base/record";
import { CoverSize, coverWidthPx } from "../book/cover";
import { LISTED_BYTES, Listed } from "../device";
import { addBox, addOutline } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, settings } from "../layout/settings";
import { bookCard, loadCard } from "../library/catalogue";
import { entryKey, plainNameEnd, plainNameStart, readName } from "../library/entries";
import { loadEntry } from "../library/shelf";
import { cardFault } from "../store/card";
import { loadPlace, savedPlace } from "../store/places";
import { TextStyle } from "../style/tokens";
import { setCover } from "../ui/cover";
import { setTextAtRight } from "../ui/texts";

const COVER_LEFT_PX: i32 = 32;

const KEPT_ROWS: u32 = 8;

/** How far a book has been read. It takes several reads of the card, so it is kept while the cursor moves. */
@unmanaged
class Progress {
  /** Half of the book's fingerprint, or 0. */
  key: u32;
  /** NONE if it has no place. */
  perMille: u32;
}

const progresses = memory.data(KEPT_ROWS * offsetof<Progress>());

/** For when any book may have been read further. */
export function forgetProgress(): void {
  memory.fill(progresses, 0, KEPT_ROWS * offsetof<Progress>());
}

function progressOf(fingerprint: u64, row: u32): u32 {
  const kept = elementAt<Progress>(progresses, row % KEPT_ROWS);
  const key = (fingerprint as u32) | 1;
  if (kept.key != key) kept.perMille = loadPlace(fingerprint) ? min<u32>(savedPlace.perMille, 1000) : NONE;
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

function setBook(listed: Listed, row: u32, topPx: i32): void {
  loadCard(entryKey());
  if (bookCard.titleBytes > 0)
    setLine(bookCard.title, bookCard.title + bookCard.titleBytes, topPx + 32, bookCard.titleDirection);
  else if (readName(listed)) setLine(plainNameStart(listed), plainNameEnd(listed), topPx + 32);
  usePen(TextStyle.Italic, 18);
  setLine(bookCard.author, bookCard.author + bookCard.authorBytes, topPx + 59);
  setProgress(row, topPx);
  setCover(bookCard.fingerprint, CoverSize.Thumbnail, COVER_LEFT_PX, topPx + 6);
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
