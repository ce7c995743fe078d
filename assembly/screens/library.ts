// The library: the folders and books in one folder of the card, or the recent books.
import { Char, afterLast, putByte } from "../base/ascii";
import { Direction } from "../base/language";
import { MESSAGE_BYTES, Text, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { CoverSize, coverWidthPx } from "../book/cover";
import { Key, LISTED_BYTES, Listed } from "../device";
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
  entry,
  entryKey,
  folder,
  joinEntryPath,
  nameHash,
  plainNameEnd,
  plainNameStart,
  readName,
} from "../library/entries";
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
import { forgetJumps } from "../reader/jumps";
import { leaveBook, openFonts, openLastBook, openPath, warnOfNewerData } from "../reader/reader";
import { isCardCramped, isCardProtected } from "../store/card";
import { loadPlace, savedPlace } from "../store/places";
import { TextStyle } from "../style/tokens";
import { isArrow, setHints } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { setCover } from "../ui/cover";
import { setRemark } from "../ui/heading";
import { List } from "../ui/list";
import { Arrival, ScreenTrait, pushScreen, resetScreens } from "../ui/stack";
import { Screen, reportPath, status } from "../ui/status";
import { setTextAtRight } from "../ui/texts";
import { noteNews, redraw } from "../ui/view";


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
  forgetJumps();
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
  const takenPx = setTextAtRight(Text.Percent, topPx + 84, perMille / 10);
  const widthPx = settings.widthPx - SIDE_MARGIN_PX - textLeftPx() - max(takenPx, 52);
  addBox(textLeftPx(), topPx + 79, widthPx, 1);
  addBox(textLeftPx(), topPx + 77, (widthPx * perMille) / 1000, 5);
}

function setBook(listed: Listed, topPx: i32): void {
  loadCard(entryKey());
  if (bookCard.titleBytes > 0)
    setLine(bookCard.title, bookCard.title + bookCard.titleBytes, topPx + 32, bookCard.titleDirection);
  else if (readName(listed)) setLine(plainNameStart(listed), plainNameEnd(listed), topPx + 32);
  usePen(TextStyle.Italic, 18);
  setLine(bookCard.author, bookCard.author + bookCard.authorBytes, topPx + 59);
  setProgress(topPx);
  setCover(bookCard.fingerprint, CoverSize.Thumbnail, COVER_LEFT_PX, topPx + 6);
}

function setRecentRow(topPx: i32): void {
  const name = localBuffer(MESSAGE_BYTES);
  setFolder(name, copyText(Text.RecentBooks, name), topPx);
}

function setEntry(index: u32, topPx: i32): void {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  if (!loadEntry(index).isFolder) setBook(listed, topPx);
  else if (readName(listed)) setFolder(listed.name, plainNameEnd(listed), topPx);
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
