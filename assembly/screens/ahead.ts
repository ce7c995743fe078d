// Sends the panel the page that is likely to be asked for next. If it is, only the refresh is left to do.
import { NONE, copy } from "../base/record";
import { progressPerMille } from "../book/navigator";
import { knownPages, loadPage } from "../book/prepare";
import { chapter } from "../cache/chapters";
import { isPrinting } from "../image/printing";
import { Links, links } from "../layout/links";
import { PAGE_BYTES } from "../layout/page";
import { wanted } from "../layout/pictures";
import { canvas, sendScreen } from "./canvas";
import { jumps } from "./jumps";
import { composePage } from "./page-screen";
import { describePage, hasTrouble, shown } from "./reader";
import { Status, status } from "./status";


@unmanaged
class Ahead {
  /** The count of screens when a page was last sent. */
  screenCount: u32;
  chapter: u32;
  page: u32;
}

const ahead = changetype<Ahead>(memory.data(offsetof<Ahead>()));

/** The state that composing another page changes. */
const keptPage = memory.data(PAGE_BYTES);
const keptStatus = changetype<Status>(memory.data(offsetof<Status>()));
const keptLinks = changetype<Links>(memory.data(offsetof<Links>()));

/** In the direction of the last turn. Returns false if there is none, or it has not been measured yet. */
function findNeighbour(): bool {
  const goesBack = jumps.hasTurnedBack;
  let pages = knownPages((ahead.chapter = status.chapter));
  ahead.page = goesBack ? status.page - 1 : status.page + 1;
  if (ahead.page < pages.count) return true;
  ahead.chapter = goesBack ? chapter.previous : chapter.next;
  if (ahead.chapter == NONE || !(goesBack ? status.page == 0 : pages.isComplete)) return false;
  pages = knownPages(ahead.chapter);
  ahead.page = goesBack ? pages.count - 1 : 0;
  return pages.count > 0 && (pages.isComplete || !goesBack);
}

function composeNeighbour(): void {
  copy(keptStatus, status);
  copy(keptLinks, links);
  memory.copy(keptPage, changetype<usize>(shown), PAGE_BYTES);
  loadPage(knownPages(ahead.chapter), ahead.page, shown);
  describePage(ahead.chapter, ahead.page, progressPerMille(ahead.chapter, shown));
  composePage();
  memory.copy(changetype<usize>(shown), keptPage, PAGE_BYTES);
  copy(links, keptLinks);
  copy(status, keptStatus);
}

/** Returns false if there was nothing to do. */
export function sendAhead(): bool {
  if (ahead.screenCount == status.screenCount || canvas.skipsPixels || isPrinting() || !findNeighbour()) return false;
  ahead.screenCount = status.screenCount;
  composeNeighbour();
  if (wanted.count == 0 && !hasTrouble()) sendScreen();
  if (hasTrouble()) canvas.sentKey = 0;
  wanted.count = 0;
  return true;
}
