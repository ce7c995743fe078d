// A cursor that moves over the page's words. Confirm fixes one end of a passage, and then the other.
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { knownPages } from "../book/prepare";
import { Key } from "../device";
import { Stretch, addRange, lookForNearest, shading } from "../layout/shading";
import { detached } from "../reader/detached";
import { markFound, turnPage } from "../reader/jumps";
import { beginPageScreen, endPageScreen, preparePictures, seekPageStart, setShownPage } from "../reader/page";
import { shown } from "../reader/reader";
import {
  anchorSelection,
  chooseNextWord,
  chooseWord,
  cursorWord,
  gatherSelection,
  selection,
} from "../reader/selection";
import { isArrow, isForward, setHints } from "../ui/buttons";
import { beginScreen } from "../ui/canvas";
import { Arrival, ScreenTrait, popScreen, popToBottom, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { redraw } from "../ui/view";
import { defineSelection } from "./definition";


@unmanaged
class Selector {
  /** The page that the cursor is on. */
  chapter: u32;
  sourceStart: u32;
  /** Where it goes on another page: the last word that starts at or before this token. */
  landing: u32;
  isAnchored: bool;
  /** The cursor has been put in its place before the screen is entered. */
  isPlaced: bool;
}

const selector = changetype<Selector>(memory.data(offsetof<Selector>()));

function moveTo(tokenOffset: u32): void {
  seekPageStart();
  chooseWord(shown, tokenOffset);
}

function moveToNextWord(): void {
  seekPageStart();
  chooseNextWord(shown);
}

function moveToNextLine(isDown: bool): void {
  beginScreen();
  lookForNearest(isDown ? 1 : -1);
  setShownPage();
  if (shading.nearest != NONE) moveTo(shading.nearest - 1);
}

/** A passage lies within one chapter. */
function leavePage(isOnward: bool): void {
  const pages = knownPages(status.chapter);
  const isAtEnd = isOnward ? pages.isComplete && status.page + 1 == pages.count : status.page == 0;
  if (selector.isAnchored && (detached.isShown ? isOnward && shown.isLast : isAtEnd)) return;
  selector.landing = isOnward ? 0 : NONE;
  turnPage(isOnward, false);
}

function move(key: Key, isHeld: bool): void {
  const before = cursorWord.tokenStart;
  if (isHeld && key >= Key.Up) return leavePage(isForward(key));
  if (isHeld || key >= Key.Up) moveToNextLine(isForward(key));
  else if (isForward(key)) moveToNextWord();
  else moveTo(max<u32>(before, 1) - 1);
  if (cursorWord.tokenStart != before) redraw();
  else leavePage(isForward(key));
}

function setAnchored(isAnchored: bool): void {
  selector.isAnchored = isAnchored;
  anchorSelection();
  redraw();
}

/** Opens the screen over the page, with the cursor on the word that has the second token. */
export function beginSelecting(firstToken: u32, lastToken: u32, isAnchored: bool): void {
  popToBottom();
  pushScreen(Screen.Selecting);
  selector.chapter = status.chapter;
  selector.sourceStart = shown.sourceStart;
  selector.isPlaced = isAnchored;
  markFound(0, 0);
  moveTo(firstToken);
  setAnchored(isAnchored);
  moveTo(lastToken);
  gatherSelection(isAnchored);
}

/** A hold looks the words up. */
function confirm(isHeld: bool): void {
  gatherSelection(selector.isAnchored);
  if (isHeld) defineSelection();
  else if (selector.isAnchored) pushScreen(Screen.Menu);
  else setAnchored(true);
}


@unmanaged
export class SelectingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  enter(arrival: Arrival): void {
    const isPlaced = selector.isPlaced;
    selector.isPlaced = false;
    if (arrival != Arrival.Pushed || isPlaced) return;
    selector.chapter = NONE;
    selector.landing = 0;
    markFound(0, 0);
  }

  key(key: Key, isHeld: bool): void {
    if (isArrow(key)) move(key, isHeld);
    else if (key == Key.Back && selector.isAnchored) setAnchored(false);
    else if (key == Key.Back && isHeld) pushScreen(Screen.Pointing);
    else if (key == Key.Back) popScreen();
    else if (cursorWord.tokenEnd != 0) confirm(isHeld);
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    if (selector.chapter != status.chapter || selector.sourceStart != shown.sourceStart) moveTo(selector.landing);
    selector.isAnchored = selector.isAnchored && selector.chapter == status.chapter;
    selector.chapter = status.chapter;
    selector.sourceStart = shown.sourceStart;
    beginPageScreen();
    gatherSelection(selector.isAnchored);
    if (selector.isAnchored) addRange(selection.tokenStart, selection.tokenEnd, Stretch.Highlight);
    addRange(cursorWord.tokenStart, cursorWord.tokenEnd, Stretch.Cursor);
    setShownPage();
    setHints(selector.isAnchored ? Text.SelectionHints : Text.WordHints, true);
    endPageScreen();
  }
}
