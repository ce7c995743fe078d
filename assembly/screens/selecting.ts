// A cursor that moves over the page's words. Confirm fixes one end of a passage, and then the other.
import { Text } from "../base/messages";
import { NONE, copy } from "../base/record";
import { knownPages } from "../book/prepare";
import { anchor, selection, word } from "../book/selection";
import { nextWord } from "../book/text";
import { Key } from "../device";
import { setPage } from "../layout/page";
import { Stretch, addRange, forgetRanges, lookForNearest, shading } from "../layout/shading";
import { isArrow, isForward, setHints } from "./buttons";
import { beginScreen } from "./canvas";
import { jumps, turnPage } from "./jumps";
import { beginPageScreen, endPageScreen, seekPageStart, setShownPage } from "./page-screen";
import { returnToPlace, shown } from "./reader";
import { Screen, status } from "./status";
import { goToScreen, redraw } from "./view";


@unmanaged
class Selector {
  /** The page that the cursor is on. */
  chapter: u32;
  page: u32;
  /** Where it goes on another page: the last word that starts at or before this token. */
  landing: u32;
  isAnchored: bool;
}

const selector = changetype<Selector>(memory.data(offsetof<Selector>()));

/** Fills `selection` with the next word of the page, after `seekPageStart`. */
export function nextOnPage(): bool {
  while (nextWord(selection) && selection.start < shown.sourceEnd) if (selection.end > shown.sourceStart) return true;
  return false;
}

/** The last that starts at or before a token, or else the first. */
function chooseWord(tokenOffset: u32): void {
  word.tokenStart = word.tokenEnd = 0;
  for (seekPageStart(); nextOnPage() && (selection.tokenStart <= tokenOffset || word.tokenEnd == 0);)
    copy(word, selection);
}

function chooseNextWord(): void {
  for (seekPageStart(); nextOnPage();) if (selection.tokenStart > word.tokenStart) return copy(word, selection);
}

function chooseInNextLine(isDown: bool): void {
  beginScreen();
  lookForNearest(isDown ? 1 : -1);
  setPage(shown);
  forgetRanges();
  if (shading.nearest != NONE) chooseWord(shading.nearest - 1);
}

export function beginSelecting(): void {
  selector.chapter = NONE;
  selector.landing = jumps.foundEnd = 0;
  goToScreen(Screen.Selecting);
}

/** A passage lies within one chapter. */
function leavePage(isOnward: bool): void {
  const pages = knownPages(status.chapter);
  if (selector.isAnchored && (isOnward ? pages.isComplete && status.page + 1 == pages.count : status.page == 0)) return;
  selector.landing = isOnward ? 0 : NONE;
  turnPage(isOnward, false, Screen.Selecting);
}

function move(key: Key, isHeld: bool): void {
  const before = word.tokenStart;
  if (isHeld && key >= Key.Up) return leavePage(isForward(key));
  if (isHeld || key >= Key.Up) chooseInNextLine(isForward(key));
  else if (isForward(key)) chooseNextWord();
  else chooseWord(max<u32>(before, 1) - 1);
  if (word.tokenStart != before) redraw();
  else leavePage(isForward(key));
}

function gatherSelection(): void {
  const isBackward = selector.isAnchored && word.tokenStart < anchor.tokenStart;
  copy(selection, selector.isAnchored && !isBackward ? anchor : word);
  selection.tokenEnd = isBackward ? anchor.tokenEnd : word.tokenEnd;
  selection.end = max(isBackward ? anchor.end : word.end, selection.start + 1);
}

/** Returns whether `selection` is complete. */
export function actOnWords(key: Key, isHeld: bool): bool {
  if (isArrow(key)) {
    move(key, isHeld);
  } else if (key == Key.Back && !selector.isAnchored) {
    returnToPlace();
  } else if (key == Key.Back || word.tokenEnd != 0) {
    gatherSelection();
    if (key == Key.Confirm && (selector.isAnchored || isHeld)) return true;
    selector.isAnchored = key == Key.Confirm;
    copy(anchor, word);
    redraw();
  }
  return false;
}

export function composeSelecting(): void {
  if (selector.chapter != status.chapter || selector.page != status.page) chooseWord(selector.landing);
  selector.isAnchored = selector.isAnchored && selector.chapter == status.chapter;
  selector.chapter = status.chapter;
  selector.page = status.page;
  beginPageScreen();
  gatherSelection();
  if (selector.isAnchored) addRange(selection.tokenStart, selection.tokenEnd, Stretch.Highlight);
  addRange(word.tokenStart, word.tokenEnd, Stretch.Cursor);
  setShownPage();
  setHints(selector.isAnchored ? Text.SelectionHints : Text.WordHints, true);
  endPageScreen();
}
