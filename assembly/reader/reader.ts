// The reader's state: which book is open, which page is shown, and what the person is waiting for.
import { Fault, Text } from "../base/messages";
import { NONE, copy } from "../base/record";
import { restartIdleWork } from "../book/idle";
import { loadMarks, marks } from "../book/marks";
import {
  Aim,
  Goal,
  Outcome,
  aimAt,
  dropGoal,
  goal,
  goalPercent,
  lingerAtGoal,
  progressPerMille,
  pursueGoal,
  resumeGoal,
} from "../book/navigator";
import { openNote } from "../book/note";
import { beginOpening, closeBook, indexingPercent, openBook, reopenAs, stepOpening } from "../book/open";
import { following, knownPages, loadPage, matchLayout, pagesLeft, prepareIfNeeded } from "../book/prepare";
import { forgetSearch, restartSearch } from "../book/search";
import { book } from "../cache/header";
import { beginLookUp, lookUp } from "../dictionary/look-up";
import { closeDictionary } from "../dictionary/shelf";
import { openCardFonts } from "../font/card-fonts";
import { clearMetrics } from "../font/metrics";
import { packs } from "../font/packs";
import { abandonScaling } from "../image/scaling";
import { clockMs } from "../imports";
import { shiftLinks, unchooseLink } from "../layout/links";
import { PAGE_BYTES, Page } from "../layout/page";
import { settings, turnPicture } from "../layout/settings";
import { abandonDescribing } from "../library/describe";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { cardFault, clearCardFault, isCardProtected } from "../store/card";
import { Position, loadPlace, savePlace, savedPlace } from "../store/places";
import { loadLastBook, recentBook, saveLastBook } from "../store/recent";
import { savedFile } from "../store/saved";
import { showMessage, showProgress } from "../ui/notice";
import { popScreen, pushScreen, resetScreens, setOpening, topScreen } from "../ui/stack";
import { Screen, reportDirection, reportFault, reportPage, reportPath, reportWork, status } from "../ui/status";
import { isPast, settleView } from "../ui/view";
import { loadSettings } from "./preferences";
import { shiftSelection } from "./selection";

const PROGRESS_AFTER_MS: u32 = 500;
/** A refresh takes the panel half a second, so progress is shown sparingly. */
const PROGRESS_EVERY_MS: u32 = 3000;


@unmanaged
export class Reader {
  /** The book that `place` is in, by its fingerprint. */
  placeOwner: u64;
  progressDueMs: u32;
  /** That of the book among the recent ones; 0 until its first page has been shown. */
  readOrder: u32;
  /** What the sleep screen says. */
  sleepHeading: Text;
  /** The goal is the place itself, which must not creep each time it is shown again. */
  isReturning: bool;
  /** A progress screen hides the page. */
  isCovered: bool;
  isPlaceUnsaved: bool;
  /** The book is being opened again, as it was. It may be on the way to `asked`. */
  isResuming: bool;
  resumesGoal: bool;
  /** Saved data of a later version has been met, and the person has not been told. */
  hasMetNewer: bool;
  hasToldOfProtection: bool;
}

/** Where the person is in the book. */
export const place = changetype<Position>(memory.data(offsetof<Position>()));
export const reader = changetype<Reader>(memory.data(offsetof<Reader>()));
export const shown = changetype<Page>(memory.data(PAGE_BYTES));
/** The goal as it was first given. */
const asked = changetype<Goal>(memory.data(offsetof<Goal>()));

export function isWaiting(): bool {
  return status.screen == Screen.Opening || goal.aim != Aim.None;
}

export function hasTrouble(): bool {
  return cardFault() != Fault.None || packs.damaged != 0;
}

/** To be called after aiming at a page. */
export function beginWaiting(): void {
  abandonScaling();
  if (!reader.resumesGoal) copy(asked, goal);
  reader.progressDueMs = clockMs() + PROGRESS_AFTER_MS;

  reader.isReturning = false;
  reportWork(0);
}

/** Comes after a page has been shown, so that writing does not delay it. */
export function keepPlace(): void {
  if (!reader.isPlaceUnsaved || hasTrouble()) return;
  if (reader.readOrder == 0) reader.readOrder = saveLastBook(openBook.fingerprint, BOOK_PATH, status.pathBytes, false);
  savePlace(openBook.fingerprint, place, status.perMille, reader.readOrder);
  reader.isPlaceUnsaved = hasTrouble();
}

function putBookAway(): void {
  keepPlace();
  abandonDescribing();
  closeDictionary();
  closeBook();
  clearCardFault();
  turnPicture(settings.turns);
  dropGoal();
  reader.readOrder = 0;
  reader.isPlaceUnsaved = reader.isResuming = reader.resumesGoal = false;
  reportFault(Fault.None);
}

/** Closes the book, if one is open, and makes `screen` the only one. */
export function leaveBook(screen: Screen): void {
  putBookAway();
  resetScreens(screen);
  setOpening(false);
}

/** A card error is the likelier cause of whatever else went wrong with it. */
export function refuse(fault: Fault): void {
  if (cardFault() != Fault.None) fault = cardFault();
  leaveBook(Screen.Refused);
  reportFault(fault);
}

/** Returns false if a pack was refused. */
export function openFonts(): bool {
  reader.hasMetNewer = loadSettings() || reader.hasMetNewer;
  const key = packs.key;
  const fault = openCardFonts(settings.face);
  if (packs.key != key) clearMetrics();
  if (fault != Fault.None) refuse(fault);
  return fault == Fault.None;
}

/** The book stays open, for its cover. */
export function fallAsleep(heading: Text = Text.Asleep): void {
  if (!openBook.isReady) leaveBook(Screen.Asleep);
  keepPlace();
  abandonScaling();
  dropGoal();
  reader.sleepHeading = heading;
  resetScreens(Screen.Asleep);
  setOpening(false);
}

/** The last book may be what caused it, so it is not opened again until it is asked for. Its place is kept. */
export function recoverFromCrash(): void {
  if (loadLastBook() > 0) {
    const pathBytes = recentBook.pathEnd - recentBook.path;
    memory.copy(BOOK_PATH, recentBook.path, pathBytes);
    saveLastBook(recentBook.fingerprint, BOOK_PATH, pathBytes, true);
  }
  clearCardFault();
  refuse(Fault.Crashed);
}

/** Shows the same words again, whatever has happened to the settings or to the chapter's pages meanwhile. */
export function findPlaceAgain(): void {
  if (matchLayout()) restartIdleWork();
  aimAt(Aim.Offset, place.chapter, place.offset);
  beginWaiting();
  reader.isReturning = true;
}

/** The same, and closes any screen that is over the page. */
export function returnToPlace(): void {
  resetScreens(Screen.Reading);
  findPlaceAgain();
}

/**
 * For a host that asks something of the open book. Returns false if there is none. The sleep screen is upright, and
 * settings may have changed under it, so the page is set again first.
 */
export function wakeInBook(): bool {
  if (!openBook.isReady || status.screen != Screen.Asleep) return openBook.isReady;
  turnPicture(settings.turns);
  if (!openFonts()) return false;
  returnToPlace();
  return true;
}

/** For a host that asks for a screen. A page that is on its way arrives first, behind it. Returns as `wakeInBook`. */
export function closeScreensOverPage(): bool {
  if (!wakeInBook()) return false;
  resetScreens(Screen.Reading);
  return true;
}

/** A protected card has an older place than the one in hand. */
function recallPlace(): void {
  const hasPlace = loadPlace(openBook.fingerprint) && savedPlace.chapter < book.chapterCount;
  if (isCardProtected() && reader.placeOwner == openBook.fingerprint) return;
  reader.placeOwner = hasTrouble() ? 0 : openBook.fingerprint;
  place.chapter = hasPlace ? savedPlace.chapter : book.firstChapter;
  place.offset = hasPlace ? savedPlace.offset : 0;
}

function enterBook(): void {
  reportDirection(book.isRightToLeft);
  recallPlace();
  reader.hasMetNewer = reader.hasMetNewer || savedFile.isTooNew;
  loadMarks();
  reader.hasMetNewer = reader.hasMetNewer || marks.isTooNew;
  forgetSearch();
  if (topScreen() == Screen.Search) restartSearch();
  if (topScreen() == Screen.Definition) beginLookUp(lookUp.at, lookUp.end);
  restartIdleWork();
  findPlaceAgain();
}

/**
 * For the book whose path is at BOOK_PATH. `lastFingerprint` is the one that the file had when it was last read, or 0.
 */
function startOpening(pathBytes: u32, lastFingerprint: u64 = 0): void {
  setOpening(true);
  reportPath(min(pathBytes, MAX_CARD_PATH_BYTES));
  if (!openFonts()) return;
  if (lastFingerprint != 0 && reopenAs(lastFingerprint, BOOK_PATH, BOOK_PATH + status.pathBytes)) return enterBook();
  const fault = pathBytes > MAX_CARD_PATH_BYTES ? Fault.PathTooLong : beginOpening(BOOK_PATH, BOOK_PATH + pathBytes);
  if (hasTrouble()) return;
  if (fault != Fault.None) refuse(fault);
  else if (openBook.isReady) enterBook();
}

export function openPath(pathBytes: u32, lastFingerprint: u64 = 0): void {
  leaveBook(Screen.Reading);
  beginWaiting();
  startOpening(pathBytes, lastFingerprint);
}

/** For when its cache has been emptied. The reader comes back to the same screens, and goes on to where it was going. */
export function reopenBook(): void {
  const isOpening = status.screen == Screen.Opening;
  const isGoing = goal.aim != Aim.None;
  const isAtNote = status.screen == Screen.Note;
  const resumesGoal = reader.resumesGoal || (isGoing ? !reader.isReturning : isAtNote);
  const isResuming = reader.isResuming || (!isOpening && !(isGoing && reader.isReturning));
  // Following its link again brings the note back.
  if (isAtNote) popScreen();
  putBookAway();
  reader.isResuming = isResuming;
  reader.resumesGoal = resumesGoal;
  startOpening(status.pathBytes);
}

/** Returns false, having done nothing, if there is none to open. */
export function openLastBook(): bool {
  keepPlace();
  const isFound = loadLastBook() > 0 && !recentBook.isShut;
  reader.hasMetNewer = reader.hasMetNewer || savedFile.isTooNew;
  if (!isFound) return false;
  const pathBytes = recentBook.pathEnd - recentBook.path;
  memory.copy(BOOK_PATH, recentBook.path, pathBytes);
  openPath(pathBytes, recentBook.fingerprint);
  return true;
}

export function warnOfNewerData(): void {
  if (reader.hasMetNewer) showMessage(Text.DataTooNew);
  reader.hasMetNewer = false;
}

/** Once, when a page has been shown and its place could not be kept. */
export function warnOfProtection(): void {
  if (status.screen != Screen.Reading || isWaiting()) return;
  if (isCardProtected() && !reader.hasToldOfProtection) showMessage(Text.CardProtected);
  reader.hasToldOfProtection = isCardProtected();
}

function setOutAgain(): void {
  reader.resumesGoal = false;
  reader.isCovered = true;
  resumeGoal(asked);
  beginWaiting();
}

function arrive(): void {
  const oldStart = shown.start.tokenOffset;
  const perMille = progressPerMille(goal.chapter, loadPage(knownPages(goal.chapter), goal.value, following));
  // A page read from a failing card does not become the place.
  if (hasTrouble()) return;
  memory.copy(changetype<usize>(shown), changetype<usize>(following), PAGE_BYTES);
  if (reader.isResuming) shiftLinks(shown.start.tokenOffset - oldStart);
  else unchooseLink();
  if (reader.isResuming) shiftSelection(shown.start.tokenOffset - oldStart);
  dropGoal();
  reportPage(goal.chapter, goal.value, shown.section, perMille);
  if (!reader.isReturning) {
    place.chapter = goal.chapter;
    place.offset = shown.sourceStart;
  }
  reader.isPlaceUnsaved = reader.isPlaceUnsaved || !reader.isReturning || reader.readOrder == 0;
  reader.isCovered = reader.isResuming = false;
  setOpening(false);
  if (reader.resumesGoal) return setOutAgain();
  warnOfNewerData();
}

function stayPut(): void {
  dropGoal();
  const isIntact = status.page < knownPages(status.chapter).count;
  if (reader.isReturning) {
    resetScreens(Screen.Blank);
    setOpening(false);
  } else if (reader.isCovered || !isIntact || status.screen == Screen.Opening) {
    findPlaceAgain();
  }
}

function noteProgress(percent: u32): void {
  reportWork(percent);
  if (!isPast(reader.progressDueMs) || hasTrouble()) return;
  showProgress(percent);
  reader.isCovered = true;
  reader.progressDueMs = clockMs() + PROGRESS_EVERY_MS;
}

/** The page behind a note has to stay whole while another chapter is unpacked. */
function stepToGoal(): Outcome {
  if ((goal.aim == Aim.Note || goal.aim == Aim.Link) && prepareIfNeeded(status.chapter)) return Outcome.Working;
  const outcome = pursueGoal();
  if (outcome != Outcome.Arrived || !settings.showsPagesLeft || pagesLeft(goal.chapter, goal.value) != NONE)
    return outcome;
  return lingerAtGoal();
}

function arriveAtNote(): void {
  dropGoal();
  reader.isCovered = false;
  openNote(goal.chapter);
  pushScreen(Screen.Note);
}

export function stepWaiting(): void {
  settleView();
  if (!openBook.isReady) {
    const fault = stepOpening();
    if (hasTrouble()) return;
    if (fault != Fault.None) refuse(fault);
    else if (openBook.isReady) enterBook();
    else noteProgress(indexingPercent());
    return;
  }
  const outcome = stepToGoal();
  if (hasTrouble()) return;
  if (outcome == Outcome.Arrived) arrive();
  else if (outcome == Outcome.AtNote) arriveAtNote();
  else if (outcome == Outcome.Nowhere) stayPut();
  else noteProgress(goalPercent());
}
