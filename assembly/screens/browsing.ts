// Where the person is in the library: the folder or the view, and what is selected in it.
import { Char, afterLast, putByte } from "../base/ascii";
import { NONE } from "../base/record";
import { LibraryView, settings } from "../layout/settings";
import { bookCard, loadCard, openCatalogue } from "../library/catalogue";
import { resumeCensus } from "../library/census";
import { abandonDescribing, beginDescribingEntry } from "../library/describe";
import { FOLDER_PATH, chooseFolder, entry, entryKey, folder, joinEntryPath, nameHash } from "../library/entries";
import { findName, findWords, listAgain, loadEntry, openShelf, shelf } from "../library/shelf";
import { setFoundWords } from "../library/view-keys";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { offerFirmware } from "../reader/errands";
import { endDetours } from "../reader/jumps";
import { leaveBook } from "../reader/leaving";
import { openFonts, openLastBook, openPath } from "../reader/opening";
import { warnOfNewerData } from "../reader/reader";
import { List } from "../ui/list";
import { resetScreens } from "../ui/stack";
import { Screen, reportPath, status } from "../ui/status";


@unmanaged
export class Browser {
  /** The name of the entry that is to stay selected when the order changes, or 0 for the first row. */
  pinned: u32;
  /** The shelf's version when the selection was last matched to it and when it was last drawn. */
  matchedVersion: u32;
  drawnVersion: u32;
  /** The count of screens once the library had last been shown. */
  screenCount: u32;
  /** How far the rows on the screen have been gone through: once for their titles, and again for their covers. */
  checkedRows: u32;
  /** The open book was chosen among the recent ones, or among those that were found. */
  cameFromRecent: bool;
  cameFromFound: bool;
}

export const browser = changetype<Browser>(memory.data(offsetof<Browser>()));
export const shelfList = changetype<List>(memory.data(offsetof<List>()));

/** The root's first row leads to the recent books. */
export function leadRows(): u32 {
  return u32(folder.pathBytes == 0 && !folder.isRecent && !folder.isView && shelf.lastSequence > 0);
}

export function matchShelf(): void {
  if (browser.matchedVersion == shelf.version) return;
  const index = browser.pinned == 0 ? NONE : findName(browser.pinned);
  browser.matchedVersion = shelf.version;
  browser.checkedRows = 0;
  shelfList.fill(shelf.count + leadRows(), index == NONE ? 0 : index + leadRows());
}

/** For the folder or the view that has been chosen. */
function enterShelf(pinned: u32): void {
  abandonDescribing();
  if (openCatalogue()) resumeCensus();
  openShelf();
  browser.pinned = pinned;
  resetScreens(Screen.Library);
}

function enterFolder(path: usize, pathBytes: u32, isRecent: bool, pinned: u32): void {
  chooseFolder(path, pathBytes, isRecent);
  enterShelf(pinned);
}

export function showView(view: LibraryView, pinned: u32 = 0): void {
  chooseFolder(0, 0, false, view);
  enterShelf(pinned);
}

/** Goes to the folder of a path, with that file or folder selected. */
function browseBeside(path: usize, pathBytes: u32, isRecent: bool): void {
  const name = isRecent ? path : afterLast(path, path + pathBytes, Char.Slash);
  enterFolder(path, name - path, isRecent, pathBytes == 0 ? 0 : nameHash(name, path + pathBytes));
}

/** Without a view, it is the one that the book was chosen in. */
export function goHome(view: LibraryView = NONE): void {
  const pathBytes = status.pathBytes;
  leaveBook(Screen.Library);
  endDetours();
  if (!openFonts()) return;
  reportPath(0);
  if (view == (NONE as LibraryView))
    view = browser.cameFromFound
      ? LibraryView.Found
      : browser.cameFromRecent
        ? LibraryView.Folders
        : settings.libraryView;
  if (view == LibraryView.Folders) browseBeside(BOOK_PATH, pathBytes, browser.cameFromRecent);
  else showView(view, pathBytes == 0 ? 0 : nameHash(BOOK_PATH, BOOK_PATH + pathBytes));
  browser.cameFromRecent = browser.cameFromFound = false;
  warnOfNewerData();
}

/** After a change of order, or of the library's own files. */
export function reopenLibrary(): void {
  leaveBook(Screen.Library);
  enterShelf(browser.pinned);
}

export function showRecentBooks(): void {
  enterFolder(0, 0, true, 0);
}

export function resume(): void {
  if (openLastBook()) return;
  reportPath(0);
  goHome();
}

/** Loads the selected entry, and returns false if the row has none. */
export function loadSelected(): bool {
  const isEntry = shelfList.selected < shelfList.count && shelfList.selected >= leadRows();
  browser.pinned = isEntry ? loadEntry(shelfList.selected - leadRows()).name : 0;
  return isEntry;
}

export function isBookSelected(): bool {
  return loadSelected() && !entry.isFolder;
}

/** Loads the entry that was selected when another screen covered the library, and returns its index or NONE. */
export function loadPinned(): u32 {
  const index = findName(browser.pinned);
  if (index != NONE) loadEntry(index);
  return index;
}

/** 0 if that is no book that has been described. */
export function pinnedFingerprint(): u64 {
  if (browser.pinned == 0 || loadPinned() == NONE || entry.isFolder) return 0;
  loadCard(entryKey());
  return bookCard.fingerprint;
}

/** Begins to read the selected book for its details. Returns false if it has gone from the folder. */
export function describeSelected(): bool {
  return loadPinned() != NONE && beginDescribingEntry();
}

export function findAnywhere(at: usize, end: usize): void {
  setFoundWords(at, end);
  showView(LibraryView.Found);
}

/** If nothing in the folder starts with them, the whole card is searched. */
export function selectByWords(at: usize, end: usize): void {
  const index = folder.isView ? NONE : findWords(at, end);
  if (index != NONE) browser.pinned = loadEntry(index).name;
  else findAnywhere(at, end);
}

export function enterEntry(): void {
  abandonDescribing();
  const pathBytes = joinEntryPath();
  if (pathBytes == NONE) {
    listAgain();
    return resetScreens(Screen.Library);
  }
  browser.cameFromRecent = folder.isRecent;
  browser.cameFromFound = folder.view == LibraryView.Found;
  if (entry.isFirmware && pathBytes <= MAX_CARD_PATH_BYTES) return offerFirmware(pathBytes);
  // Opening says that a path is too long.
  if (!entry.isFolder || pathBytes >= MAX_CARD_PATH_BYTES) openPath(pathBytes + u32(entry.isFolder));
  else enterFolder(BOOK_PATH, putByte(BOOK_PATH + pathBytes, Char.Slash) - BOOK_PATH, false, 0);
}

export function openPinned(): void {
  if (loadPinned() != NONE) enterEntry();
}

/** Up a folder, or from the top one to the last book. A hold goes straight there. */
export function goUp(isHeld: bool): void {
  if (folder.pathBytes > 0 && !isHeld) {
    abandonDescribing();
    memory.copy(BOOK_PATH, FOLDER_PATH, folder.pathBytes);
    browseBeside(BOOK_PATH, folder.pathBytes - 1, false);
  } else if ((folder.isRecent || folder.view != settings.libraryView) && !isHeld) {
    showView(settings.libraryView);
  } else {
    openLastBook();
  }
}
