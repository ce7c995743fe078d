// The page.
import { stepIdleWork } from "../book/idle";
import { prepareIfNeeded } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { sendAhead, showAhead } from "../reader/ahead";
import { noteFontNoticeShown } from "../reader/font-notices";
import { goBack, isOnDetour, turnPage } from "../reader/jumps";
import { composePage, hasLinks, preparePictures } from "../reader/page";
import { findPlaceAgain, isWaiting } from "../reader/reader";
import { isCardProtected } from "../store/card";
import { isArrow, isForward } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { Arrival, ScreenTrait, pushScreen } from "../ui/stack";
import { Screen, reportContents, status } from "../ui/status";
import { goHome } from "./library";


@unmanaged
export class ReadingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  /** The screen that was over it may have changed the settings, or dropped the work on its chapter. */
  enter(arrival: Arrival): void {
    if (arrival == Arrival.Uncovered && !isWaiting()) findPlaceAgain();
  }

  key(key: Key, isHeld: bool): void {
    if (isArrow(key) && !isHeld) showAhead(isForward(key));
    if (isArrow(key)) turnPage(isForward(key), isHeld);
    else if (key == Key.Back && !isHeld && isOnDetour()) goBack();
    else if (key == Key.Back) goHome();
    else pushScreen(!isHeld ? Screen.Menu : hasLinks() ? Screen.Links : Screen.Selecting);
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    composePage();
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
