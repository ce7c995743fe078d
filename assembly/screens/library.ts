// The library: the folders and books in one folder of the card, or the recent books.
import { Char, afterLast, putByte } from "../base/ascii";
import { Text } from "../base/messages";
import { NONE } from "../base/record";
import { Key } from "../device";
import {
  abandonDescribing,
  beginDescribingEntry,
  describer,
  needsDescribing,
  stepDescriber,
} from "../library/describe";
import { entry, folder, joinEntryPath, nameHash } from "../library/entries";
import {
  ShelfStage,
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
import { BOOK_PATH } from "../memory";
import { endDetours } from "../reader/jumps";
import { leaveBook } from "../reader/leaving";
import { openFonts, openLastBook, openPath } from "../reader/opening";
import { warnOfNewerData } from "../reader/reader";
import { isCardCramped, isCardProtected } from "../store/card";
import { isArrow, setHints } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { setRemark } from "../ui/heading";
import { List } from "../ui/list";
import { Arrival, ScreenTrait, pushScreen, resetScreens } from "../ui/stack";
import { Screen, reportPath, status } from "../ui/status";
import { noteNews, redraw } from "../ui/view";
import { forgetProgress, setEntry, setRecentRow } from "./library-rows";


@unmanaged
class Browser {
  /** The name of the entry that is to stay selected when the order changes, or 0 for the first row. */
  pinned: u32;
  /** The shelf's version when the selection was last matched to it and when it was last drawn. */
  matchedVersion: u32;
  drawnVersion: u32;
  /** The count of screens once the library had last been shown. */
  screenCount: u32;
  /** How far the rows on the screen have been gone through: once for their titles, and again for their covers. */
  checkedRows: u32;
  /** The open book was chosen among the recent ones. */
  cameFromRecent: bool;
}

const ROW_PX: i32 = 96;

const browser = changetype<Browser>(memory.data(offsetof<Browser>()));

const list = changetype<List>(memory.data(offsetof<List>()));

/** The root's first row leads to the recent books. */
function leadRows(): u32 {
  return u32(folder.pathBytes == 0 && !folder.isRecent && shelf.lastSequence > 0);
}

function matchShelf(): void {
  if (browser.matchedVersion == shelf.version) return;
  const index = browser.pinned == 0 ? NONE : findName(browser.pinned);
  browser.matchedVersion = shelf.version;
  browser.checkedRows = 0;
  list.fill(shelf.count + leadRows(), index == NONE ? 0 : index + leadRows());
}

function enterFolder(pathBytes: u32, isRecent: bool, pinned: u32): void {
  openShelf(pathBytes, isRecent);
  browser.pinned = pinned;
  resetScreens(Screen.Library);
}

/** Goes to the folder of the path at BOOK_PATH, with that file or folder selected. */
function browseBeside(pathBytes: u32, isRecent: bool): void {
  const name = isRecent ? BOOK_PATH : afterLast(BOOK_PATH, BOOK_PATH + pathBytes, Char.Slash);
  enterFolder(name - BOOK_PATH, isRecent, pathBytes == 0 ? 0 : nameHash(name, BOOK_PATH + pathBytes));
}

export function goHome(): void {
  const pathBytes = status.pathBytes;
  leaveBook(Screen.Library);
  endDetours();
  if (!openFonts()) return;
  reportPath(0);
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
  reportPath(0);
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

/** Begins to read the selected book for its details. Returns false if it has gone from the folder. */
export function describeSelected(): bool {
  return loadPinned() && beginDescribingEntry(false);
}

export function selectByWords(at: usize, end: usize): void {
  if (shelf.count > 0) browser.pinned = loadEntry(findWords(at, end)).name;
}

function enterEntry(): void {
  abandonDescribing();
  const pathBytes = joinEntryPath();
  if (pathBytes == NONE) {
    listAgain();
    return resetScreens(Screen.Library);
  }
  browser.cameFromRecent = folder.isRecent;
  // Opening says that a path is too long.
  if (!entry.isFolder || pathBytes >= MAX_CARD_PATH_BYTES) openPath(pathBytes + u32(entry.isFolder));
  else enterFolder(putByte(BOOK_PATH + pathBytes, Char.Slash) - BOOK_PATH, false, 0);
}

export function openPinned(): void {
  if (loadPinned()) enterEntry();
}

/** Begins on the next row on the screen that lacks its title or its cover. Returns false if none does. */
function describeRows(): bool {
  const count = list.end - list.first;
  while (browser.checkedRows < count * (drawsPixels() ? 2 : 1)) {
    const wantsThumbnail = browser.checkedRows >= count;
    const row = list.first + (browser.checkedRows++ % count);
    if (row < leadRows()) continue;
    loadEntry(row - leadRows());
    if (needsDescribing(wantsThumbnail) && beginDescribingEntry(wantsThumbnail)) return true;
  }
  return false;
}

function moveSelection(key: Key, isHeld: bool): void {
  const first = list.first;
  list.move(key, isHeld);
  loadSelected();
  if (list.first == first) return;
  abandonDescribing();
  browser.checkedRows = 0;
}

/** Up a folder, or from the top one to the last book. A hold goes straight there. */
function goUp(isHeld: bool): void {
  if (folder.pathBytes > 0 && !isHeld) browseBeside(folder.pathBytes - 1, false);
  else if (folder.isRecent && !isHeld) enterFolder(0, false, 0);
  else openLastBook();
}

function hasShelfChanged(): bool {
  return browser.drawnVersion != shelf.version && shelf.stage != ShelfStage.Listing;
}


@unmanaged
export class LibraryScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedShowing | ScreenTrait.KeepsScaling;
  }

  enter(_arrival: Arrival): void {
    abandonDescribing();
    browser.matchedVersion = shelf.version - 1;
    list.place(ROW_PX);
    list.fill(0, 0);
  }

  key(key: Key, isHeld: bool): void {
    matchShelf();
    if (isArrow(key)) moveSelection(key, isHeld);
    else if (key == Key.Back) goUp(isHeld);
    else if (isHeld || list.count == 0) pushScreen(Screen.Menu);
    else if (loadSelected()) enterEntry();
    else showRecentBooks();
  }

  /** A small folder is finished first. Of a large one, only the rows on the screen are waited for. */
  prepare(): bool {
    if (describer.key != 0) {
      stepDescriber();
      noteNews(describer.key == 0 && (isSmall() || browser.checkedRows > 0));
      return true;
    }
    if (isSmall() && stepShelf()) return true;
    matchShelf();
    noteNews(hasShelfChanged());
    return !isCardCramped() && describeRows();
  }

  draw(): void {
    const folderEnd = BOOK_PATH + folder.pathBytes - 1;
    matchShelf();
    // Any other screen may have led to a book.
    if (browser.screenCount != status.screenCount) forgetProgress();
    browser.screenCount = status.screenCount + 1;
    browser.drawnVersion = shelf.version;
    if (folder.pathBytes > 0) list.beginScreen(afterLast(BOOK_PATH, folderEnd, Char.Slash), folderEnd);
    else list.beginTitledScreen(folder.isRecent ? Text.RecentBooks : Text.Library);
    if (list.count == 0 && shelf.stage != ShelfStage.Listing) setRemark(Text.NoBook);
    for (let row = list.first; row < list.end; row++) {
      if (row < leadRows()) setRecentRow(list.beginRow(row));
      else setEntry(row - leadRows(), list.beginRow(row));
    }
    setHints(Text.LibraryHints);
  }

  /** The rest of a large folder. On a protected card, where caches have little room, it is only listed. */
  workAhead(): bool {
    if ((isCardProtected() && shelf.stage > ShelfStage.Listing) || !stepShelf()) return false;
    if (hasShelfChanged()) redraw();
    return true;
  }
}
