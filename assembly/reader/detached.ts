// Pages that are set from the place itself. Deep in a long chapter, a new font size would otherwise wait for all the pages
// before the place to be measured. So the line that was at the top of the page stays there, and reading goes on from it,
// until a detached page ends where a measured one does. Any other move is to a measured page.
import { NONE } from "../base/record";
import { Aim, aimAt, aimFrom, findPage } from "../book/navigator";
import { openBook } from "../book/open";
import { following, knownPages, loadPage, tokensLimit, tokensStartOf, unpackChapter } from "../book/prepare";
import { loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { seekCursor, shiftCursor } from "../layout/cursor";
import { Grid } from "../layout/grid";
import { LineResult } from "../layout/line-start";
import { PAGE_BYTES, Page, measurePage } from "../layout/page";
import { showsWhatIsLeft } from "../layout/settings";
import { Screen, reportPage, status } from "../ui/status";
import { hasTrouble, isWaiting, place, shown } from "./reader";


@unmanaged
export class Detached {
  /** Where the tokens of its chapter started when `shown` was set, and the book's stamp for them. */
  tokensStart: u32;
  styleStamp: u32;
  /** `shown` is a detached page, or is to be set as one. */
  isShown: bool;
  /** The goal is the page after it. */
  goesOn: bool;
  /** It has been reached by a turn. The first has no number in its status bar, as it did not wait for one. */
  showsNumber: bool;
  /** The pages before it have not all been measured, so `status.page` means nothing. */
  lacksNumber: bool;
}

/** The pages that lie before this much of a chapter's tokens are measured soon enough. */
const NEAR_BYTES: u32 = 20_480;

export const detached = changetype<Detached>(memory.data(offsetof<Detached>()));

function copyPage(into: Page, from: Page): void {
  memory.copy(changetype<usize>(into), changetype<usize>(from), PAGE_BYTES);
}

function noteTokens(chapterIndex: u32): void {
  detached.tokensStart = tokensStartOf(chapterIndex);
  detached.styleStamp = book.styleStamp;
}

/** A table's columns were fitted to the old size, and saying what is left needs the chapter measured anyway. */
function mayDetach(): bool {
  if (status.screen == Screen.Opening || status.chapter != place.chapter || showsWhatIsLeft()) return false;
  if (detached.styleStamp != book.styleStamp || changetype<Grid>(shown.grid).columnCount != 0) return false;
  return shown.sourceStart <= place.offset && shown.start.tokenOffset - detached.tokensStart > NEAR_BYTES;
}

/** For when the goal is the place. `hasNewLayout` is whether the measured pages have just been forgotten. */
export function chooseDetachment(hasNewLayout: bool): void {
  detached.isShown = (hasNewLayout || detached.isShown) && mayDetach();
  detached.goesOn = false;
  detached.showsNumber = detached.showsNumber && !hasNewLayout;
  detached.lacksNumber = detached.isShown && (hasNewLayout || detached.lacksNumber);
}

/** Makes `page` the first from its own start on that has ink and ends after `offset`, or else the chapter's last. */
function measureUpTo(page: Page, offset: u32): void {
  while (measurePage(page, following, NONE) == LineResult.Set && (page.sourceEnd <= offset || !page.hasInk))
    copyPage(page, following);
}

/** Takes `shown` as far as `offset`, unless the card lets it down. */
function advanceShown(offset: u32, sectionPage: u32): void {
  const page = changetype<Page>(localBuffer(PAGE_BYTES));
  copyPage(page, shown);
  shiftCursor(page.start, tokensStartOf(status.chapter) - detached.tokensStart);
  measureUpTo(page, offset);
  if (hasTrouble()) return;
  page.sectionPage = sectionPage;
  copyPage(shown, page);
  noteTokens(status.chapter);
}

/** Does a step towards the detached page that holds the place, and returns whether `shown` is that page. */
export function stepDetaching(): bool {
  const isUnpacked = loadChapter(status.chapter).isUnpacked;
  if (isUnpacked) advanceShown(place.offset, shown.sectionPage);
  else unpackChapter(status.chapter);
  return isUnpacked;
}

/** Makes `shown` a measured page. But if it `goesOn` from a detached page and would repeat some of that, it stays detached. */
export function takePage(chapterIndex: u32, pageIndex: u32, goesOn: bool): void {
  loadPage(knownPages(chapterIndex), pageIndex, following);
  // A page read from a failing card does not become the place.
  if (hasTrouble()) return;
  detached.isShown = detached.showsNumber =
    goesOn && following.sourceStart < shown.sourceEnd && following.sourceEnd > shown.sourceEnd;
  detached.goesOn = detached.lacksNumber = false;
  if (detached.isShown) return advanceShown(shown.sourceEnd, following.sectionPage);
  copyPage(shown, following);
  noteTokens(chapterIndex);
}

/** Gives a detached page the number of the measured one that holds its start, if that is known by now. */
export function numberDetachedPage(): void {
  if (!detached.lacksNumber || !openBook.isReady || isWaiting()) return;
  const pages = knownPages(status.chapter);
  const index = findPage(pages, shown.sourceStart);
  if (index == NONE) return;
  shown.sectionPage = loadPage(pages, index, following).sectionPage;
  reportPage(status.chapter, index, status.section, status.perMille);
  detached.lacksNumber = false;
}

/** For a turn from a detached page, in the place of a goal that counts from its number. */
export function aimFromDetached(aim: Aim): void {
  const isForward = aim == Aim.Forward || aim == Aim.ForwardStop;
  if (isForward && shown.isLast) aimAt(aim, status.chapter, NONE);
  else aimFrom(aim, status.chapter, isForward ? shown.sourceEnd : shown.sourceStart - 1);
  detached.goesOn = aim == Aim.Forward && !shown.isLast;
}

/** Puts the cursor at the start of the page before the one that is shown, or of that page if there is none to hand. */
export function seekPageBefore(): void {
  const hasOne = status.page > 0 && !detached.lacksNumber;
  const page = hasOne ? loadPage(knownPages(status.chapter), status.page - 1, following) : shown;
  seekCursor(page.start, tokensLimit(status.chapter));
}
