// The ways into a book: opening it, waking in it, and opening it again once its cache has been emptied.
import { Fault } from "../base/messages";
import { restartIdleWork } from "../book/idle";
import { loadMarks, marks } from "../book/marks";
import { Aim, goal } from "../book/navigator";
import { beginOpening, openBook, reopenAs } from "../book/open";
import { forgetSearch, restartSearch } from "../book/search";
import { book } from "../cache/header";
import { beginLookUp, lookUp } from "../dictionary/look-up";
import { openCardFonts } from "../font/card-fonts";
import { clearMetrics } from "../font/metrics";
import { packs } from "../font/packs";
import { settings, turnPicture } from "../layout/settings";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { isCardProtected } from "../store/card";
import { loadPlace, savedPlace } from "../store/places";
import { loadLastBook, recentBook } from "../store/recent";
import { savedFile } from "../store/saved";
import { popScreen, resetScreens, setOpening, topScreen } from "../ui/stack";
import { Screen, reportDirection, reportPath, status } from "../ui/status";
import { leaveBook, putBookAway, refuse } from "./leaving";
import { loadSettings } from "./preferences";
import { beginWaiting, findPlaceAgain, hasTrouble, keepPlace, place, reader, returnToPlace } from "./reader";

/** Returns false if a pack was refused. */
export function openFonts(): bool {
  reader.hasMetNewer = loadSettings() || reader.hasMetNewer;
  const key = packs.key;
  const fault = openCardFonts(settings.face);
  if (packs.key != key) clearMetrics();
  if (fault != Fault.None) refuse(fault);
  return fault == Fault.None;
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

export function enterBook(): void {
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
