// The menu of the screen below it: a list of commands, each known by its text.
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { pagesLeft, prepareChapter } from "../book/prepare";
import { sectionLabel } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { detached, numberDetachedPage } from "../reader/detached";
import { pageNumber } from "../reader/page";
import { isCardCramped } from "../store/card";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX, setRemark } from "../ui/heading";
import { List, PLAIN_ROW_PX, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen, screenBelow } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { setText } from "../ui/texts";
import { noteNews } from "../ui/view";
import { carryOut } from "./commands";
import { fillMenu, menu } from "./menus";

const MOST_HEADING_BYTES: u32 = 256;

const list = changetype<List>(memory.data(offsetof<List>()));

function isOfPage(): bool {
  return screenBelow() == Screen.Reading;
}

/** NONE if they have not been counted. */
function pagesAfterShown(): u32 {
  numberDetachedPage();
  return detached.lacksNumber ? NONE : pagesLeft(status.chapter, status.page);
}

/** In the two main menus, holding Back or Confirm is a short cut. It is 0 in the others. */
function shortCut(key: Key): Text {
  if (isOfPage()) return key == Key.Back ? Text.QuickSearch : Text.TextSize;
  return menu.heading != Text.Library ? 0 : key == Key.Back ? Text.FindAnywhere : Text.Views;
}

function beginPageMenu(): void {
  const section = localBuffer(MOST_HEADING_BYTES);
  const left = pagesAfterShown();
  list.beginScreen(section, copyStart(sectionLabel(status.section), section, MOST_HEADING_BYTES));
  if (!detached.lacksNumber)
    setRemark(
      left == NONE ? Text.PageInChapter : Text.PageAndLeftInChapter,
      left == NONE ? pageNumber() : left,
      pageNumber(),
    );
}


@unmanaged
export class MenuScreen {
  enter(_arrival: Arrival): void {
    fillMenu(screenBelow());
    list.place(PLAIN_ROW_PX, BODY_TOP_PX + (isOfPage() ? 34 : 0));
    list.fill(menu.count, 0);
  }

  /** A screen that a command opens takes the menu's place. */
  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld, menu.last)) return;
    const command = isHeld ? shortCut(key) : 0;
    popScreen();
    if (command != 0) carryOut(command);
    else if (key == Key.Confirm) carryOut(menu.command(list.selected));
  }

  /** A page's menu says how many pages are left, which may not have been counted yet. */
  prepare(): bool {
    if (isCardCramped() || !isOfPage() || pagesAfterShown() != NONE) return false;
    prepareChapter(status.chapter);
    noteNews(pagesAfterShown() != NONE);
    return true;
  }

  draw(): void {
    if (isOfPage()) beginPageMenu();
    else list.beginTitledScreen(menu.heading);
    for (let index = list.first; index < list.end; index++)
      setText(menu.command(index), ROW_LEFT_PX, list.beginRow(index) + 28, rowWidthPx());
    setHints(isOfPage() ? Text.PageMenuHints : menu.heading == Text.Library ? Text.LibraryMenuHints : Text.ListHints);
  }
}
