// Draws the library as a grid of covers, each with its title under it.
import { copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { CoverSize, coverHeightPx, coverWidthPx, findCover } from "../book/cover";
import { LISTED_BYTES, Listed } from "../device";
import { Shade, addBox, addOutline, markAsStatus } from "../layout/display-list";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { STATUS_BAR_PX, settings } from "../layout/settings";
import { bookCard, loadCard } from "../library/catalogue";
import { entryKey, plainNameEnd, plainNameStart, readName } from "../library/entries";
import { loadEntry } from "../library/shelf";
import { TextStyle } from "../style/tokens";
import { setCover } from "../ui/cover";
import { BODY_TOP_PX } from "../ui/heading";
import { List } from "../ui/list";
import { progressOf } from "./library-rows";

const GAP_PX: i32 = 24;
const CAPTION_PX: i32 = 34;

function cellWidthPx(): i32 {
  return coverWidthPx(CoverSize.Grid) + GAP_PX;
}

export function placeGrid(list: List): void {
  const rowPx = coverHeightPx(CoverSize.Grid) + CAPTION_PX;
  const roomPx = settings.heightPx - STATUS_BAR_PX - BODY_TOP_PX;
  list.place(
    roomPx / max(roomPx / rowPx, 1),
    BODY_TOP_PX,
    max(settings.widthPx / cellWidthPx() - i32(settings.widthPx % cellWidthPx() < GAP_PX), 1),
  );
}

/** What has no cover has its name in the frame too. */
function setName(at: usize, end: usize, leftPx: i32, topPx: i32, hasCover: bool): void {
  const widthPx = coverWidthPx(CoverSize.Grid);
  const heightPx = coverHeightPx(CoverSize.Grid);
  setLabel(at, end, leftPx - 4, topPx + heightPx + 23, widthPx + GAP_PX - 8);
  usePen(0, 16);
  markAsStatus(true);
  if (!hasCover) setInBox(at, end, leftPx + 6, topPx + 22, widthPx - 12, heightPx - 28);
  markAsStatus(false);
}

function setFolderFrame(leftPx: i32, topPx: i32): void {
  const widthPx = coverWidthPx(CoverSize.Grid);
  addBox(leftPx, topPx + 4, widthPx / 2, 10);
  addBox(leftPx, topPx + 13, widthPx, 3);
  addOutline(leftPx, topPx + 13, widthPx, coverHeightPx(CoverSize.Grid) - 13);
}

function setBookCell(listed: Listed, index: u32, leftPx: i32, topPx: i32): void {
  loadCard(entryKey());
  const hasCover = findCover(bookCard.coverKey, CoverSize.Grid).offset != 0;
  if (bookCard.titleBytes > 0) setName(bookCard.title, bookCard.title + bookCard.titleBytes, leftPx, topPx, hasCover);
  else if (readName(listed)) setName(plainNameStart(listed), plainNameEnd(listed), leftPx, topPx, hasCover);
  setCover(bookCard.coverKey, CoverSize.Grid, leftPx, topPx);
  const perMille = progressOf(bookCard.fingerprint, index);
  if (perMille != NONE)
    addBox(
      leftPx,
      topPx + coverHeightPx(CoverSize.Grid) - 6,
      max((coverWidthPx(CoverSize.Grid) * perMille) / 1000, 4),
      6,
      Shade.Inverse,
    );
}

function setSelection(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32): void {
  addBox(leftPx, topPx, widthPx, 4);
  addBox(leftPx, topPx + heightPx - 4, widthPx, 4);
  addBox(leftPx, topPx, 4, heightPx);
  addBox(leftPx + widthPx - 4, topPx, 4, heightPx);
}

/** `index` is the entry's, or NONE for the way to the recent books. */
export function setGridCell(list: List, item: u32, index: u32): void {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const marginPx = ((settings.widthPx - cellWidthPx() * list.columns + GAP_PX) / 2 + 4) & ~7;
  const leftPx = marginPx + ((item % list.columns) as i32) * cellWidthPx();
  const topPx = list.rowTopPx(item) + 4;
  const isFolder = index == NONE || loadEntry(index).isFolder;
  usePen(item == list.selected ? TextStyle.Bold : 0, 16);
  if (index == NONE) setName(listed.name, copyText(Text.RecentBooks, listed.name), leftPx, topPx, false);
  else if (!isFolder) setBookCell(listed, index, leftPx, topPx);
  else if (readName(listed)) setName(listed.name, listed.nameEnd, leftPx, topPx, false);
  if (isFolder) setFolderFrame(leftPx, topPx);
  if (item == list.selected) setSelection(leftPx - 8, topPx - 6, cellWidthPx() - 8, coverHeightPx(CoverSize.Grid) + 12);
}
