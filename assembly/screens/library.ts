// The library: the folders and books in one folder of the card, or the recent books.
import { Char, afterLast, putByte } from "../base/ascii";
import { Direction } from "../base/language";
import { Text, copyText, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { CoverSize, coverWidthPx } from "../book/cover";
import { Key } from "../device";
import { addBox, addOutline } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, settings } from "../layout/settings";
import { bookCard, loadCard } from "../library/catalogue";
import {
  abandonDescribing,
  beginDescribingEntry,
  describer,
  needsDescribing,
  stepDescriber,
} from "../library/describe";
import {
  appendName,
  entry,
  entryKey,
  folder,
  listed,
  nameHash,
  plainNameEnd,
  plainNameStart,
  readName,
} from "../library/entries";
import {
  Stage,
  findName,
  findWords,
  isSmall,
  listAgain,
  loadEntry,
  openShelf,
  shelf,
  stepShelf,
} from "../library/shelf";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH, SCRATCH_SECTOR } from "../memory";
import { loadPlace, savedPlace } from "../store/places";
import { Look } from "../style/tokens";
import { setHints } from "./buttons";
import { canvas } from "./canvas";
import { setCover } from "./details";
import { forgetJumps } from "./jumps";
import { beginRow, list, moveInList, openList, setAtRight, setHeading, setRemark, setTextHeading } from "./list";
import { leaveBook, openFonts, openLastBook, openPath, warnOfNewerData } from "./reader";
import { Screen, status } from "./status";
import { goToScreen, redraw, view } from "./view";


@unmanaged
class Browser {
  /** The name of the entry that is to stay selected when the order changes, or 0 for the first row. */
  pinned: u32;
  /** That of the shelf, when the selection was last matched to it and when it was last drawn. */
  matchedVersion: u32;
  drawnVersion: u32;
  /** How far the rows on the screen have been gone through: once for their titles, and again for their covers. */
  checkedRows: u32;
  /** The open book was chosen among the recent ones. */
  cameFromRecent: bool;
}

const ROW_PX: i32 = 96;
const COVER_LEFT_PX: i32 = 32;

const browser = changetype<Browser>(memory.data(offsetof<Browser>()));

/** The root's first row leads to the recent books. */
function leadRows(): u32 {
  return u32(folder.pathBytes == 0 && !folder.isRecent && shelf.lastSequence > 0);
}

function matchShelf(): void {
  if (browser.matchedVersion == shelf.version) return;
  const index = browser.pinned == 0 ? NONE : findName(browser.pinned);
  browser.matchedVersion = shelf.version;
  browser.checkedRows = 0;
  list.count = shelf.count + leadRows();
  list.selected = index == NONE ? 0 : index + leadRows();
}

export function showLibrary(): void {
  abandonDescribing();
  browser.matchedVersion = shelf.version - 1;
  openList(Screen.Library, 0, 0, ROW_PX);
}

function enterFolder(pathBytes: u32, isRecent: bool, pinned: u32): void {
  openShelf(pathBytes, isRecent);
  browser.pinned = pinned;
  showLibrary();
}

/** Goes to the folder of the path at BOOK_PATH, with that file or folder selected. */
function browseBeside(pathBytes: u32, isRecent: bool): void {
  const name = isRecent ? BOOK_PATH : afterLast(BOOK_PATH, BOOK_PATH + pathBytes, Char.Slash);
  enterFolder(name - BOOK_PATH, isRecent, pathBytes == 0 ? 0 : nameHash(name, BOOK_PATH + pathBytes));
}

export function goHome(): void {
  const pathBytes = status.pathBytes;
  leaveBook(Screen.Library);
  forgetJumps();
  if (!openFonts()) return;
  status.pathBytes = 0;
  browseBeside(pathBytes, browser.cameFromRecent);
  browser.cameFromRecent = false;
  warnOfNewerData();
}

/** After a change of order, or of the library's own files. */
export function reopenLibrary(): void {
  leaveBook(Screen.Library);
  enterFolder(folder.pathBytes, folder.isRecent, browser.pinned);
}

export function showRecentBooks(): void {
  enterFolder(0, true, 0);
}

export function resume(): void {
  if (openLastBook()) return;
  status.pathBytes = 0;
  goHome();
}

/** Loads the selected entry, and returns false if the row has none. */
function loadSelected(): bool {
  const isEntry = list.selected < list.count && list.selected >= leadRows();
  if (isEntry) browser.pinned = loadEntry(list.selected - leadRows()).name;
  else browser.pinned = 0;
  return isEntry;
}

export function isBookSelected(): bool {
  return loadSelected() && !entry.isFolder;
}

function loadPinned(): bool {
  const index = findName(browser.pinned);
  if (index != NONE) loadEntry(index);
  return index != NONE;
}

export function showSelectedDetails(): void {
  if (loadPinned() && beginDescribingEntry(false)) goToScreen(Screen.Details);
  else reopenLibrary();
}

export function selectByWords(at: usize, end: usize): void {
  if (shelf.count > 0) browser.pinned = loadEntry(findWords(at, end)).name;
  showLibrary();
}

function enterEntry(): void {
  abandonDescribing();
  if (!readName()) {
    listAgain();
    return showLibrary();
  }
  const pathBytes = appendName();
  browser.cameFromRecent = folder.isRecent;
  // Opening says that a path is too long.
  if (!entry.isFolder || pathBytes >= MAX_CARD_PATH_BYTES) openPath(pathBytes + listed.isFolder);
  else enterFolder(putByte(BOOK_PATH + pathBytes, Char.Slash) - BOOK_PATH, false, 0);
}

export function openPinned(): void {
  if (loadPinned()) enterEntry();
}

/** Returns whether the menu is asked for. */
export function actInLibrary(key: Key, isHeld: bool): bool {
  matchShelf();
  const first = list.first;
  if (moveInList(key, isHeld)) {
    loadSelected();
    if (list.first != first) abandonDescribing();
    if (list.first != first) browser.checkedRows = 0;
  } else if (key == Key.Confirm) {
    if (isHeld || list.count == 0) return true;
    if (loadSelected()) enterEntry();
    else showRecentBooks();
  } else if (folder.pathBytes > 0 && !isHeld) {
    browseBeside(folder.pathBytes - 1, false);
  } else if (folder.isRecent && !isHeld) {
    enterFolder(0, false, 0);
  } else {
    openLastBook();
  }
  return false;
}

/** Begins on the next row on the screen that lacks its title or its cover. Returns false if none does. */
function describeRows(): bool {
  const count = list.end - list.first;
  while (browser.checkedRows < count * (canvas.skipsPixels ? 1 : 2)) {
    const wantsThumbnail = browser.checkedRows >= count;
    const row = list.first + (browser.checkedRows++ % count);
    if (row < leadRows()) continue;
    loadEntry(row - leadRows());
    if (needsDescribing(wantsThumbnail) && beginDescribingEntry(wantsThumbnail)) return true;
  }
  return false;
}

/** A small folder is finished first. Of a large one, only the rows on the screen are waited for. */
export function prepareLibrary(mayPrint: bool): bool {
  if (describer.key != 0) {
    stepDescriber();
    view.hasNews = view.hasNews || (describer.key == 0 && (isSmall() || browser.checkedRows > 0));
    return true;
  }
  if (isSmall() && stepShelf()) return true;
  matchShelf();
  view.hasNews = view.hasNews || (browser.drawnVersion != shelf.version && shelf.stage != Stage.Listing);
  return mayPrint && describeRows();
}

/** The rest of a large folder. Returns false if there is nothing left to do. */
export function stepLibrary(): bool {
  if (!stepShelf()) return false;
  if (browser.drawnVersion != shelf.version && shelf.stage != Stage.Listing) redraw();
  return true;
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

function setProgress(topPx: i32): void {
  if (bookCard.fingerprint == 0 || !loadPlace(bookCard.fingerprint)) return;
  const perMille = min<u32>(savedPlace.perMille, 1000);
  usePen(0, 16);
  const takenPx = setAtRight(SCRATCH_SECTOR, copyWithNumbers(Text.Percent, SCRATCH_SECTOR, perMille / 10), topPx + 84);
  const widthPx = settings.widthPx - SIDE_MARGIN_PX - textLeftPx() - max(takenPx, 52);
  addBox(textLeftPx(), topPx + 79, widthPx, 1);
  addBox(textLeftPx(), topPx + 77, (widthPx * perMille) / 1000, 5);
}

function setBook(topPx: i32): void {
  loadCard(entryKey());
  if (bookCard.titleBytes > 0)
    setLine(bookCard.title, bookCard.title + bookCard.titleBytes, topPx + 32, bookCard.titleDirection);
  else if (readName()) setLine(plainNameStart(), plainNameEnd(), topPx + 32);
  usePen(Look.Italic, 18);
  setLine(bookCard.author, bookCard.author + bookCard.authorBytes, topPx + 59);
  setProgress(topPx);
  setCover(bookCard.fingerprint, CoverSize.Thumbnail, COVER_LEFT_PX, topPx + 6);
}

function setRow(row: u32): void {
  const topPx = beginRow(row);
  if (row < leadRows()) return setFolder(SCRATCH_SECTOR, copyText(Text.RecentBooks, SCRATCH_SECTOR), topPx);
  if (!loadEntry(row - leadRows()).isFolder) setBook(topPx);
  else if (readName()) setFolder(listed.name, plainNameEnd(), topPx);
}

export function composeLibrary(): void {
  const folderEnd = BOOK_PATH + folder.pathBytes - 1;
  matchShelf();
  browser.drawnVersion = shelf.version;
  if (folder.pathBytes > 0) setHeading(afterLast(BOOK_PATH, folderEnd, Char.Slash), folderEnd);
  else setTextHeading(folder.isRecent ? Text.RecentBooks : Text.Library);
  if (list.count == 0 && shelf.stage != Stage.Listing) setRemark(copyText(Text.NoBook, SCRATCH_SECTOR));
  for (let row = list.first; row < list.end; row++) setRow(row);
  setHints(Text.LibraryHints);
}
