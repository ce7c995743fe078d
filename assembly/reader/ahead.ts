// Sends the panel the page that is likely to be asked for next. If it is, only the refresh is left to do.
import { NONE, copy } from "../base/record";
import { findPage, progressPerMille } from "../book/navigator";
import { knownPages } from "../book/prepare";
import { chapter } from "../cache/chapters";
import { isScaling } from "../scaling/job";
import { Links, links, restoreLinks } from "../layout/links";
import { PAGE_BYTES } from "../layout/page";
import { beginWanted, forgetWanted, wanted } from "../layout/wanted";
import { isCardProtected } from "../store/card";
import { drawsPixels, forgetSentScreen, sendScreen, startSentScreen } from "../ui/canvas";
import { Status, reportPage, status } from "../ui/status";
import { Detached, detached, takePage } from "./detached";
import { isOnDetour, jumps } from "./jumps";
import { composePage } from "./page";
import { hasTrouble, shown } from "./reader";


@unmanaged
class Ahead {
  /** The count of screens when the next page was last looked at. */
  screenCount: u32;
  chapter: u32;
  page: u32;
  /** A turn will ask for the very screen that was sent. */
  isCertain: bool;
  /** How often it may still be composed. Each time but the last, one of its pictures is made. */
  roundsLeft: u8;
}

const MOST_ROUNDS: u8 = 12;

const ahead = changetype<Ahead>(memory.data(offsetof<Ahead>()));

/** In the direction of the last turn. Returns false if there is none, or it has not been measured yet. */
function findNeighbour(): bool {
  const goesBack = jumps.hasTurnedBack;
  let pages = knownPages((ahead.chapter = status.chapter));
  if (detached.isShown) return !goesBack && !shown.isLast && (ahead.page = findPage(pages, shown.sourceEnd)) != NONE;
  ahead.page = goesBack ? status.page - 1 : status.page + 1;
  if (ahead.page < pages.count) return true;
  ahead.chapter = goesBack ? chapter.previous : chapter.next;
  if (ahead.chapter == NONE || !(goesBack ? status.page == 0 : pages.isComplete)) return false;
  pages = knownPages(ahead.chapter);
  ahead.page = goesBack ? pages.count - 1 : 0;
  return pages.count > 0 && (pages.isComplete || !goesBack);
}

/** Leaves the status, the links and the shown page as it found them. */
function composeNeighbour(): void {
  const keptStatus = localRecord<Status>();
  const keptLinks = localRecord<Links>();
  const keptPage = localBuffer(PAGE_BYTES);
  copy(keptStatus, status);
  copy(keptLinks, links);
  memory.copy(keptPage, changetype<usize>(shown), PAGE_BYTES);
  const keptDetached = localRecord<Detached>();
  copy(keptDetached, detached);
  takePage(ahead.chapter, ahead.page, detached.isShown);
  reportPage(ahead.chapter, ahead.page, shown.section, progressPerMille(ahead.chapter, shown));
  composePage();
  memory.copy(changetype<usize>(shown), keptPage, PAGE_BYTES);
  copy(detached, keptDetached);
  restoreLinks(keptLinks);
  reportPage(keptStatus.chapter, keptStatus.page, keptStatus.section, keptStatus.perMille);
}

/** Returns false if there was nothing to do. It may begin a scaled picture, which idle work then steps. */
export function sendAhead(): bool {
  const isNew = ahead.screenCount != status.screenCount;
  if ((!isNew && ahead.roundsLeft == 0) || !drawsPixels() || isScaling() || !findNeighbour()) return false;
  if (isNew) ahead.roundsLeft = isCardProtected() ? 1 : MOST_ROUNDS;
  ahead.screenCount = status.screenCount;
  // A turn may end a detour, which the status bar shows.
  ahead.isCertain = !isOnDetour();
  composeNeighbour();
  ahead.roundsLeft = wanted.count == 0 || hasTrouble() ? 0 : ahead.roundsLeft - 1;
  if (ahead.roundsLeft > 0) beginWanted();
  else if (wanted.count == 0 && !hasTrouble()) sendScreen();
  if (hasTrouble()) forgetSentScreen();
  forgetWanted();
  return true;
}

/** For a press that turns one page. Starts the refresh at once if that page has been sent. */
export function showAhead(isForward: bool): void {
  if (ahead.isCertain && ahead.screenCount == status.screenCount && isForward != jumps.hasTurnedBack) startSentScreen();
  ahead.isCertain = false;
}
