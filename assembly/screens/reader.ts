// The reader's state: which book is open, which page is shown, and what the person is waiting for.
import { Fault, Text } from "../base/messages";
import { NONE } from "../base/record";
import { book } from "../book/cache";
import { FactKind, link, loadFact } from "../book/facts";
import { restartIdleWork, stepIdleWork } from "../book/idle";
import { Aim, Outcome, aimAt, goal, goalPercent, progressPerMille, pursueGoal } from "../book/navigator";
import { beginOpening, closeBook, openBook, openingPercent, stepOpening } from "../book/open";
import { knownPages, loadPage, matchLayout } from "../book/prepare";
import { fontFault, openCardFonts } from "../font/card-fonts";
import { clearMetrics } from "../font/metrics";
import { packs } from "../font/packs";
import { abandonPrint } from "../image/printing";
import { clockMs } from "../imports";
import { links } from "../layout/links";
import { PAGE_BYTES, Page } from "../layout/page";
import { settings } from "../layout/settings";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { cardFault, clearCardFault } from "../store/card";
import { Position, loadLastBook, loadPlace, saveLastBook, savePlace } from "../store/saved";
import { browseBeside, composeBrowser } from "./browser";
import { canvas, showScreen } from "./canvas";
import { showAsleep, showBlank, showProgress, showRefusal } from "./notices";
import { beginPainting, painter, stepPainting } from "./painting";
import { Screen, status } from "./status";

const PROGRESS_AFTER_MS: u32 = 500;
/** A refresh takes the panel half a second, so progress is shown sparingly. */
const PROGRESS_EVERY_MS: u32 = 3000;


@unmanaged
export class Reader {
  progressDueMs: u32;
  /** How many followed links there is a way back from, and where the next goes in their ring. */
  returnCount: u32;
  returnsEnd: u32;
  /** The goal is the place itself, which must not creep each time it is shown again. */
  isReturning: bool;
  /** A progress screen hides the page. */
  isCovered: bool;
}

/** Where the person is in the book. */
export const place = changetype<Position>(memory.data(offsetof<Position>()));
export const reader = changetype<Reader>(memory.data(offsetof<Reader>()));
export const shown = changetype<Page>(memory.data(PAGE_BYTES));

export function isWaiting(): bool {
  return status.screen == Screen.Opening || goal.aim != Aim.None;
}

/** To be called after aiming at a page. */
export function beginWaiting(): void {
  abandonPrint();
  reader.progressDueMs = clockMs() + PROGRESS_AFTER_MS;
  reader.isReturning = false;
  status.workPercent = 0;
}

function leaveBook(screen: Screen, fault: Fault = Fault.None): void {
  closeBook();
  clearCardFault();
  goal.aim = Aim.None;
  reader.returnCount = 0;
  painter.isActive = false;
  status.screen = screen;
  status.fault = fault;
}

/** A card error is the likelier cause of whatever else went wrong with it. */
function refuse(fault: Fault): void {
  leaveBook(Screen.Refused, cardFault() != Fault.None ? cardFault() : fault);
  showRefusal(status.fault);
}

/** Returns false if a pack was refused. */
function openFonts(): bool {
  const key = packs.key;
  const fault = openCardFonts(settings.face);
  if (packs.key != key) clearMetrics();
  if (fault != Fault.None) refuse(fault);
  return fault == Fault.None;
}

function hasTrouble(): bool {
  return cardFault() != Fault.None || packs.damaged != 0;
}

export function goHome(): void {
  leaveBook(Screen.Home);
  if (!openFonts()) return;
  browseBeside(status.pathBytes);
  status.pathBytes = 0;
  showHome();
}

export function showHome(): void {
  composeBrowser();
  if (hasTrouble()) refuse(fontFault());
  else showScreen();
}

export function fallAsleep(heading: Text = Text.Asleep): void {
  abandonPrint();
  showAsleep(heading);
  leaveBook(Screen.Asleep);
}

/** The last book may be what caused it, so it is not opened again until it is asked for. Its place is kept. */
export function recoverFromCrash(): void {
  saveLastBook(BOOK_PATH, 0);
  clearCardFault();
  refuse(Fault.Crashed);
}

function returnToPlace(): void {
  matchLayout();
  restartIdleWork();
  aimAt(Aim.Offset, place.chapter, place.offset);
  reader.isReturning = true;
}

function enterBook(): void {
  status.isRightToLeft = book.isRightToLeft;
  if (!loadPlace(openBook.fingerprint, place) || place.chapter >= book.chapterCount) {
    place.chapter = book.firstChapter;
    place.offset = 0;
  }
  returnToPlace();
}

/** Opens the book whose path is at BOOK_PATH. */
export function openPath(pathBytes: u32): void {
  leaveBook(Screen.Opening);
  beginWaiting();
  status.pathBytes = min(pathBytes, MAX_CARD_PATH_BYTES);
  if (!openFonts()) return;
  const fault = pathBytes > MAX_CARD_PATH_BYTES ? Fault.PathTooLong : beginOpening(BOOK_PATH, BOOK_PATH + pathBytes);
  if (fault != Fault.None) refuse(fault);
  else if (openBook.isReady) enterBook();
}

export function openLastBook(): void {
  leaveBook(Screen.Home);
  status.pathBytes = loadLastBook(BOOK_PATH);
  if (status.pathBytes > 0) openPath(status.pathBytes);
  else goHome();
}

/** Shows the same words again, after the settings have changed. */
export function reflow(): void {
  if (status.screen == Screen.Home && status.screenCount > 0 && openFonts()) showHome();
  if (!openBook.isReady || !openFonts()) return;
  beginWaiting();
  returnToPlace();
}

export function cancelWaiting(): void {
  if (status.screen == Screen.Opening || reader.isReturning) goHome();
  else reflow();
}

export function seekPosition(chapter: u32, offset: u32): bool {
  if (!openBook.isReady || chapter >= book.chapterCount) return false;
  aimAt(Aim.Offset, chapter, offset);
  beginWaiting();
  return true;
}

export function seekContentsEntry(index: u32): bool {
  if (!openBook.isReady || index >= book.factCount) return false;
  if (loadFact(index) != FactKind.Contents || link.chapter == NONE) return false;
  aimAt(Aim.Entry, link.chapter, index);
  beginWaiting();
  return true;
}

export function redrawPage(): void {
  const isReady = beginPainting(shown);
  if (hasTrouble()) refuse(fontFault());
  else if (isReady) showScreen();
}

function showPage(): void {
  links.start = links.end = 0;
  loadPage(knownPages(goal.chapter), goal.value, shown);
  goal.aim = Aim.None;
  status.chapter = goal.chapter;
  status.page = goal.value;
  status.section = shown.section;
  status.perMille = progressPerMille(goal.chapter, shown);
  const isReady = beginPainting(shown);
  // A page read from a failing card is not shown, and does not become the place.
  if (hasTrouble()) return;
  const isFirstPage = status.screen == Screen.Opening;
  if (!reader.isReturning) {
    place.chapter = goal.chapter;
    place.offset = shown.sourceStart;
  }
  status.screen = Screen.Reading;
  reader.isCovered = false;
  if (isReady) showScreen();
  if (isFirstPage) saveLastBook(BOOK_PATH, status.pathBytes);
  savePlace(openBook.fingerprint, place);
}

function stayPut(): void {
  goal.aim = Aim.None;
  if (status.screen != Screen.Reading) {
    status.screen = Screen.Blank;
    showBlank();
  } else if (reader.isCovered) {
    returnToPlace();
  }
}

function noteProgress(percent: u32): void {
  status.workPercent = percent;
  if (((clockMs() - reader.progressDueMs) as i32) < 0) return;
  showProgress(percent);
  reader.isCovered = true;
  reader.progressDueMs = clockMs() + PROGRESS_EVERY_MS;
}

function stepWaiting(): void {
  if (!openBook.isReady) {
    const fault = stepOpening();
    if (fault != Fault.None) refuse(fault);
    else if (openBook.isReady) enterBook();
    else noteProgress(openingPercent());
    return;
  }
  const outcome = pursueGoal();
  if (outcome == Outcome.Arrived) showPage();
  else if (outcome == Outcome.Nowhere) stayPut();
  else noteProgress(goalPercent());
}

function stepPictures(): void {
  if (stepPainting(shown) && !hasTrouble()) showScreen();
}

/** Does one bounded step of work, and returns false if there was none to do. */
export function stepReader(): bool {
  if (isWaiting()) stepWaiting();
  else if (painter.isActive) stepPictures();
  else if (status.screen != Screen.Reading || !stepIdleWork(status.chapter, !canvas.skipsPixels)) return false;
  if (hasTrouble()) refuse(fontFault());
  return true;
}
