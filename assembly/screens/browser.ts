// The home screen: the books and folders in one folder of the card, in the card's own order.
// The folder's path is kept at BOOK_PATH, so a book's path is that and its name.
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { Text, copyText } from "../base/messages";
import { THUMBNAIL_WIDTH_PX, findCover } from "../book/cover";
import { openPrintsOf } from "../book/open";
import { LISTED_BYTES, Listed } from "../device";
import { addBox, addPicture, displayList } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, settings, textWidthPx } from "../layout/settings";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH, SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { listFolder } from "../store/card";
import { Look } from "../style/tokens";
import { beginScreen } from "./canvas";


@unmanaged
class Browser {
  /** With its last slash. */
  folderBytes: u32;
  selected: u32;
}

const HEADING_BASELINE_PX: i32 = 138;
const LIST_TOP_PX: i32 = 166;
const ROW_PX: i32 = 46;
const ROW_INSET_PX: i32 = 16;

if (LISTED_BYTES > SECTOR_BYTES) ERROR("A listed name does not fit in the scratch sector");

const browser = changetype<Browser>(memory.data(offsetof<Browser>()));
const listed = changetype<Listed>(SCRATCH_SECTOR);

function rowCount(): u32 {
  return (settings.heightPx - LIST_TOP_PX - STATUS_BAR_PX) / ROW_PX;
}

function listedEnd(): usize {
  return listed.name + listed.nameBytes;
}

function isWorthListing(): bool {
  if (byteAt(listed.name) == Char.Dot) return false;
  if (listed.isFolder) return hashName(listed.name, listedEnd()) != nameOf("System Volume Information");
  const ending = hashName(afterLast(listed.name, listedEnd(), Char.Dot), listedEnd());
  return ending == nameOf("epub") || ending == nameOf("kepub");
}

/** Fills `listed`, and returns the cursor after it; 0 at the end. */
function nextListed(cursor: i32): i32 {
  const end = BOOK_PATH + max<u32>(browser.folderBytes, 1) - 1;
  do cursor = listFolder(BOOK_PATH, end, cursor, SCRATCH_SECTOR);
  while (cursor != 0 && !isWorthListing());
  return cursor;
}

function findListed(index: u32): i32 {
  let cursor = nextListed(0);
  for (; index > 0 && cursor != 0; index--) cursor = nextListed(cursor);
  return cursor;
}

/** Goes to the folder of the path at BOOK_PATH, with that file or folder selected. */
export function browseBeside(pathBytes: u32): void {
  const name = afterLast(BOOK_PATH, BOOK_PATH + pathBytes, Char.Slash);
  const nameBytes = BOOK_PATH + pathBytes - name;
  browser.folderBytes = name - BOOK_PATH;
  browser.selected = 0;
  for (let cursor = 0; nameBytes > 0 && (cursor = nextListed(cursor)) != 0; browser.selected++) {
    if (listed.nameBytes == nameBytes && memory.compare(listed.name, name, nameBytes) == 0) return;
  }
  browser.selected = 0;
}

/** Returns false in the root. */
export function leaveFolder(): bool {
  if (browser.folderBytes == 0) return false;
  browseBeside(browser.folderBytes - 1);
  return true;
}

/** Moves by a row or a screenful, as far as it can, and returns whether it did. */
export function moveSelection(isForward: bool, byScreen: bool): bool {
  const before = browser.selected;
  const distance = byScreen ? rowCount() : 1;
  if (!isForward) browser.selected -= min(distance, before);
  for (let cursor = isForward ? findListed(before) : 0; cursor != 0 && browser.selected < before + distance;) {
    if ((cursor = nextListed(cursor)) != 0) browser.selected++;
  }
  return browser.selected != before;
}

/** Goes into the selected folder and returns 0, or returns the length of the selected book's path. */
export function enterSelected(): u32 {
  if (findListed(browser.selected) == 0) return 0;
  const pathBytes = browser.folderBytes + listed.nameBytes;
  memory.copy(BOOK_PATH + browser.folderBytes, listed.name, min(pathBytes, MAX_CARD_PATH_BYTES) - browser.folderBytes);
  // Opening says that a path is too long.
  if (!listed.isFolder || pathBytes >= MAX_CARD_PATH_BYTES) return pathBytes + listed.isFolder;
  browser.folderBytes = putByte(BOOK_PATH + pathBytes, Char.Slash) - BOOK_PATH;
  browser.selected = 0;
  return 0;
}

function setHeading(): void {
  const folderEnd = BOOK_PATH + browser.folderBytes - 1;
  const at = browser.folderBytes == 0 ? SCRATCH_SECTOR : afterLast(BOOK_PATH, folderEnd, Char.Slash);
  const end = browser.folderBytes == 0 ? copyText(Text.ProductName, SCRATCH_SECTOR) : folderEnd;
  usePen(Look.Bold, 32);
  setLabel(at, end, SIDE_MARGIN_PX, HEADING_BASELINE_PX, textWidthPx() - THUMBNAIL_WIDTH_PX - 16);
  addBox(SIDE_MARGIN_PX, LIST_TOP_PX - 8, textWidthPx(), 1);
}

function setRow(row: u32, end: usize, isSelected: bool): void {
  const topPx = LIST_TOP_PX + row * ROW_PX;
  usePen(isSelected ? Look.Bold : 0, 22);
  setLabel(listed.name, end, SIDE_MARGIN_PX + ROW_INSET_PX, topPx + 30, textWidthPx() - ROW_INSET_PX);
  if (isSelected) addBox(SIDE_MARGIN_PX, topPx + 6, 6, ROW_PX - 12);
}

/** A book that has been read has a thumbnail. */
function setThumbnail(): void {
  if (
    findListed(browser.selected) == 0 ||
    listed.isFolder ||
    browser.folderBytes + listed.nameBytes > MAX_CARD_PATH_BYTES
  )
    return;
  memory.copy(BOOK_PATH + browser.folderBytes, listed.name, listed.nameBytes);
  openPrintsOf(BOOK_PATH, BOOK_PATH + browser.folderBytes + listed.nameBytes);
  const cover = findCover(true);
  if (cover.offset != 0)
    addPicture((settings.widthPx - SIDE_MARGIN_PX - cover.widthPx) & ~7, LIST_TOP_PX - 14 - cover.heightPx, cover, 0);
}

export function composeBrowser(): void {
  const first = browser.selected - (browser.selected % rowCount());
  beginScreen();
  setThumbnail();
  setHeading();
  let cursor = findListed(first);
  if (cursor == 0) setRow(0, copyText(Text.NoBook, listed.name), false);
  for (let row: u32 = 0; cursor != 0 && row < rowCount(); row++, cursor = nextListed(cursor)) {
    setRow(row, listed.isFolder ? putByte(listedEnd(), Char.Slash) : listedEnd(), first + row == browser.selected);
  }
  displayList.isInStatus = true;
  usePen(0, 16);
  setLabel(
    SCRATCH_SECTOR,
    copyText(Text.HomeHint, SCRATCH_SECTOR),
    SIDE_MARGIN_PX,
    settings.heightPx - 14,
    textWidthPx(),
  );
}
