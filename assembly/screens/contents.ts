// The table of contents, with the entry that is being read marked, and how far into the book each is.
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { unpackChapter } from "../book/prepare";
import { chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { link, loadLink } from "../cache/package-records";
import { targetOffset } from "../cache/targets";
import { Key } from "../device";
import { addBox, markAsStatus } from "../layout/display-list";
import { pen, usePen } from "../layout/pen";
import { Setting, settings } from "../layout/settings";
import { Convention } from "../markup/conventions";
import { jumpToEntry } from "../reader/jumps";
import { chooseSetting } from "../reader/preferences";
import { hasTrouble } from "../reader/reader";
import { File, isCardCramped, isCardProtected, isOpen } from "../store/card";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { List, PLAIN_ROW_PX, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen } from "../ui/stack";
import { status } from "../ui/status";
import { setString, setText, setTextAtRight, stringWidthPx } from "../ui/texts";
import { noteNews, redraw } from "../ui/view";
import { entryOfRow, hasChildren, isFolded, listContents } from "./contents-rows";

const INDENT_PX: i32 = 22;
const LONG_LABEL_SIZE_PX: i32 = 16;
const DEEPEST_INDENT: u32 = 6;
const MOST_ROWS: u32 = 24;
const UNKNOWN: u8 = 0xff;

const list = changetype<List>(memory.data(offsetof<List>()));
/** For each row on the screen, its per cent of the book. Finding one takes reads of the card, and perhaps its chapter. */
const shares = memory.data(MOST_ROWS);
/** How many of them have been looked for. */
let shareCount: u32 = 0;

/** Where an entry points in its chapter's source, or NONE if that has to be unpacked first. It leaves the chapter loaded. */
function offsetOfEntry(record: u32): u32 {
  const index = loadLink(record).chapter;
  const isGiven = book.hasHeadingContents || (book.conventions & Convention.OffsetTargets) != 0;
  const offset = isGiven ? link.offset : targetOffset(record);
  return !loadChapter(index).isUnpacked && offset == NONE ? NONE : offset == NONE ? 0 : offset;
}

/** Does a step towards the next row's share. */
function findShare(): void {
  const record = book.firstEntry + entryOfRow(list.first + shareCount);
  const index = loadLink(record).chapter;
  const offset = index < book.chapterCount ? offsetOfEntry(record) : NONE;
  if (offset == NONE && index < book.chapterCount && !isCardCramped() && !isCardProtected())
    return unpackChapter(index);
  if (hasTrouble()) return;
  const bytes = (chapter.startBytes + min(offset, chapter.plainBytes)) as u64;
  store<u8>(
    shares + shareCount++,
    offset == NONE ? UNKNOWN : (min<u64>((bytes * 100) / max<u32>(book.textBytes, 1), 99) as u8),
  );
}

function lacksShares(): bool {
  return shareCount < min(list.end - list.first, MOST_ROWS);
}

/** Returns the room that it takes. */
function setFigure(row: u32, record: u32): i32 {
  const baselinePx = list.rowTopPx(row) + 28;
  const share: u32 = row - list.first < shareCount ? load<u8>(shares + row - list.first) : UNKNOWN;
  usePen(record == status.section ? TextStyle.Italic : 0, 16);
  if (record == status.section) return setTextAtRight(Text.Here, baselinePx);
  markAsStatus(true);
  if (share != UNKNOWN) setTextAtRight(Text.Percent, baselinePx, share);
  markAsStatus(false);
  return 44;
}

function setFoldedSign(leftPx: i32, topPx: i32): void {
  addBox(leftPx, topPx + 20, 12, 2);
  addBox(leftPx + 5, topPx + 15, 2, 12);
}

function setEntry(row: u32): void {
  const record = book.firstEntry + entryOfRow(row);
  const signPx = settings.foldsContents && isFolded(list, row) ? INDENT_PX : 0;
  const takenPx = setFigure(row, record) + signPx;
  const link = loadLink(record);
  const indentPx = min(link.detail, DEEPEST_INDENT) * INDENT_PX;
  const topPx = list.beginRow(row, link.detail == 0 ? 22 : 20, link.chapter == NONE ? TextStyle.Italic : 0);
  const roomPx = rowWidthPx() - indentPx - takenPx;
  // Long labels often differ only towards their ends.
  if (stringWidthPx(link.label) > roomPx) usePen(pen.font, LONG_LABEL_SIZE_PX);
  if (link.label == 0) setText(Text.Untitled, ROW_LEFT_PX + indentPx, topPx + 28, roomPx);
  else setString(link.label, ROW_LEFT_PX + indentPx, topPx + 28, roomPx);
  if (signPx > 0) setFoldedSign(ROW_LEFT_PX + indentPx + roomPx + 6, topPx);
}

function listFromHere(): void {
  listContents(list, status.section == NONE ? 0 : status.section - book.firstEntry, true);
  shareCount = 0;
}

/** Opens or closes an entry that has others under it. On any other, it folds or unfolds them all. */
function foldSelected(): void {
  const entry = entryOfRow(list.selected);
  const opens = settings.foldsContents != 0 && isFolded(list, list.selected);
  if (!settings.foldsContents || !hasChildren(entry)) chooseSetting(Setting.FoldsContents, 1 - settings.foldsContents);
  listContents(list, entry, opens);
  shareCount = 0;
  redraw();
}


@unmanaged
export class ContentsScreen {
  enter(_arrival: Arrival): void {
    list.place(PLAIN_ROW_PX);
    listFromHere();
  }

  /** An entry with no link of its own leads to the next that has one. */
  key(key: Key, isHeld: bool): void {
    const first = list.first;
    const isMove = list.move(key, isHeld);
    if (list.first != first) shareCount = 0;
    if (isMove) return;
    if (key == Key.Back) return popScreen();
    if (isHeld) return foldSelected();
    for (let index = entryOfRow(list.selected); index < book.entryCount; index++)
      if (jumpToEntry(book.firstEntry + index)) return;
  }

  prepare(): bool {
    // Mending the cache has emptied the list of rows too.
    if (settings.foldsContents && !isOpen(File.Screen)) listFromHere();
    if (!lacksShares()) return false;
    findShare();
    noteNews(!lacksShares());
    return true;
  }

  draw(): void {
    list.beginTitledScreen(Text.Contents);
    for (let row = list.first; row < list.end; row++) setEntry(row);
    setHints(Text.ContentsHints);
  }
}
