// The page.
import { stepIdleWork } from "../book/idle";
import { openBook } from "../book/open";
import { prepareIfNeeded } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { settings } from "../layout/settings";
import { sendAhead, showAhead } from "../reader/ahead";
import { noteFontNoticeShown } from "../reader/font-notices";
import { goBack, isOnDetour, turnPage } from "../reader/jumps";
import { countPage } from "../reader/pace";
import { composePage, hasLinks, preparePictures } from "../reader/page";
import { findPlaceAgain, isWaiting, reader, turnByItself } from "../reader/reader";
import { sampleStatus } from "../reader/status-bar";
import { isCardProtected } from "../store/card";
import { isArrow, isForward } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { Arrival, ScreenTrait, pushScreen } from "../ui/stack";
import { Screen, reportContents, status } from "../ui/status";
import { isPast, redraw, view } from "../ui/view";
import { goHome } from "./browsing";
import { closeEnding, followSeries, isAtEnd, reachEnding, setEnding, showsEnding } from "./ending";

function turn(isForward: bool, isHeld: bool): void {
  if (isForward && !isHeld && isAtEnd()) return reachEnding();
  closeEnding();
  if (!isHeld) showAhead(isForward);
  if (isForward && !isHeld) countPage();
  turnPage(isForward, isHeld);
}

export function isTurnDue(): bool {
  return reader.turnsByItself && status.screen == Screen.Reading && isPast(view.shownMs + settings.turnSeconds * 1000);
}

/** For a page that turns by itself. */
export function turnOn(): void {
  turnByItself(!isAtEnd());
  turn(true, false);
}


@unmanaged
export class ReadingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  /** The screen that was over it may have changed the settings, or dropped the work on its chapter. */
  enter(arrival: Arrival): void {
    closeEnding();
    if (arrival == Arrival.Uncovered && !isWaiting()) findPlaceAgain();
    if (openBook.isReady) sampleStatus(true);
  }

  key(key: Key, isHeld: bool): void {
    if (reader.turnsByItself) {
      turnByItself(false);
      return redraw();
    }
    if (key == Key.Confirm && isHeld && followSeries()) return;
    if (isArrow(key)) turn(isForward(key), isHeld);
    else if (key == Key.Back && !isHeld && isOnDetour()) goBack();
    else if (key == Key.Back) goHome();
    else pushScreen(!isHeld ? Screen.Menu : hasLinks() ? Screen.Links : Screen.Selecting);
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    composePage();
    if (showsEnding()) setEnding();
    noteFontNoticeShown();
  }

  /** A board has little room for the caches of a protected card, so then only the chapter in view is prepared. */
  workAhead(): bool {
    if (sendAhead()) return true;
    if (isCardProtected()) return prepareIfNeeded(status.chapter);
    const layoutStamp = book.layoutStamp;
    const didWork = stepIdleWork(status.chapter, drawsPixels());
    reportContents(book.awaitsHeadings);
    if (book.layoutStamp != layoutStamp) findPlaceAgain();
    return didWork;
  }
}
