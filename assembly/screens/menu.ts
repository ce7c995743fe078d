// A menu: a list of commands, each known by its text. screens/commands.ts fills menus and carries out what is chosen.
import { Text, copyText, copyWithNumbers } from "../base/messages";
import { NONE } from "../base/record";
import { pagesLeft, prepareChapter } from "../book/prepare";
import { sectionLabel } from "../cache/facts";
import { copyStart } from "../cache/strings";
import { setLabel } from "../layout/label";
import { SCRATCH_SECTOR } from "../memory";
import { setHints } from "./buttons";
import { BODY_TOP_PX, PLAIN_ROW_PX, ROW_LEFT_PX, beginRow, list, openList, rowWidthPx } from "./list";
import { setHeading, setRemark, setTextHeading } from "./list";
import { pageNumber } from "./page-screen";
import { Screen, status } from "./status";
import { view } from "./view";


@unmanaged
export class Menu {
  /** The screen that it was opened from. */
  parent: Screen;
  heading: Text;
  count: u32;
}

const MOST_ITEMS: u32 = 16;

export const menu = changetype<Menu>(memory.data(offsetof<Menu>()));
const items = memory.data(MOST_ITEMS);

export function beginMenu(heading: Text): void {
  menu.parent = status.screen;
  menu.heading = heading;
  menu.count = 0;
}

export function addItem(text: Text, isWanted: bool = true): void {
  if (isWanted) store<u8>(items + menu.count++, text);
}

function isOfPage(): bool {
  return menu.parent == Screen.Reading;
}

export function showMenu(): void {
  openList(Screen.Menu, menu.count, 0, PLAIN_ROW_PX, BODY_TOP_PX + (isOfPage() ? 34 : 0));
}

export function selectedItem(): Text {
  return load<u8>(items + list.selected);
}

/** A page's menu says how many pages are left, which may not have been counted yet. */
export function prepareMenu(): bool {
  if (!isOfPage() || pagesLeft(status.chapter, status.page) != NONE) return false;
  prepareChapter(status.chapter);
  view.hasNews = pagesLeft(status.chapter, status.page) != NONE;
  return true;
}

function setPageHeading(): void {
  const left = pagesLeft(status.chapter, status.page);
  setHeading(SCRATCH_SECTOR, copyStart(sectionLabel(status.section), SCRATCH_SECTOR, 256));
  setRemark(
    copyWithNumbers(left == NONE ? Text.PageInChapter : Text.PageAndLeftInChapter, SCRATCH_SECTOR, pageNumber(), left),
  );
}

export function composeMenu(): void {
  if (isOfPage()) setPageHeading();
  else setTextHeading(menu.heading);
  for (let index = list.first; index < list.end; index++) {
    const topPx = beginRow(index);
    setLabel(SCRATCH_SECTOR, copyText(load<u8>(items + index), SCRATCH_SECTOR), ROW_LEFT_PX, topPx + 28, rowWidthPx());
  }
  setHints(Text.ListHints);
}
