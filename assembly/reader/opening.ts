// The ways into a book: opening it, waking in it, and opening it again once its cache has been emptied.
import { Fault } from "../base/faults";
import { restartIdleWork } from "../book/idle";
import { textStamp } from "../book/likeness";
import { loadAnnotation, loadMarks, marks } from "../book/marks";
import { beginMoving, movingPercent, stepMoving } from "../book/moving";
import { Aim, goal } from "../book/navigator";
import {
  beginOpening,
  confirmFingerprint,
  hideBook,
  indexingPercent,
  openBook,
  reachFile,
  reopenAs,
  resumeOpening,
  stepOpening,
  unhideBook,
} from "../book/open";
import { knownPages, matchLayout } from "../book/prepare";
import { beginProtecting, stepProtecting } from "../book/protecting";
import { forgetSearch, restartSearch } from "../book/search";
import { book } from "../cache/header";
import { beginLookUp, lookUp } from "../dictionary/look-up";
import { chooseBuiltInFace, openCardFonts } from "../font/card-fonts";
import { clearMetrics } from "../font/metrics";
import { Pack, packs } from "../font/packs";
import { layoutKey, settings, turnPicture } from "../layout/settings";
import { beginFinding, finding, stepFinding } from "../library/finding";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH } from "../memory";
import { AnnotationKind } from "../store/annotations";
import { isCardProtected } from "../store/card";
import { editPlace, latestEdition, loadPlace, savedPlace, storePlace } from "../store/places";
import { loadLastBook, recentBook } from "../store/recent";
import { savedFile } from "../store/saved";
import { popScreen, resetScreens, screenBelow, setOpening, topScreen } from "../ui/stack";
import { Screen, reportContents, reportDirection, reportPath, status } from "../ui/status";
import { recallJumps } from "./jumps";
import { keepPlace } from "./keeping";
import { leaveBook, putBookAway, refuse } from "./leaving";
import { loadSettings, takeOwnSettings } from "./preferences";
import {
  OpeningStage,
  beginWaiting,
  findPlaceAgain,
  hasTrouble,
  hasWaitedLong,
  place,
  reader,
  returnToPlace,
} from "./reader";
import { sampleStatus } from "./status-bar";

/** Of annotations from before format 1.2, the rest are quoted while the reader is idle. */
const MARKS_PROTECTED_AT_ONCE: u32 = 64;

/** Returns false if a font was refused. */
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
  const hasPlace = savedPlace.readOrder != 0 && savedPlace.chapter < book.chapterCount;
  beginProtecting(savedPlace.sampleCount);
  if (isCardProtected() && reader.placeOwner == openBook.fingerprint) return;
  if (!reader.isResuming || reader.placeOwner != openBook.fingerprint) recallJumps();
  reader.placeOwner = hasTrouble() ? 0 : openBook.fingerprint;
  place.chapter = hasPlace ? savedPlace.chapter : book.firstChapter;
  place.offset = hasPlace ? savedPlace.offset : 0;
}

function showBook(): void {
  unhideBook();
  reader.openingStage = OpeningStage.Indexing;
  forgetSearch();
  if (topScreen() == Screen.Pointing && screenBelow() == Screen.Definition) popScreen();
  if (topScreen() == Screen.Search) restartSearch();
  if (topScreen() == Screen.Definition) beginLookUp(lookUp.at, lookUp.end);
  restartIdleWork();
  sampleStatus(true);
  findPlaceAgain();
}

/** For the open book's record, which is loaded. */
function takeSavedData(): void {
  if (takeOwnSettings(openBook.fingerprint) && !openFonts()) return;
  recallPlace();
  const isOld = savedPlace.readOrder != 0 && savedPlace.chapterCount == 0;
  reader.hasMetNewer = reader.hasMetNewer || savedFile.isTooNew;
  loadMarks();
  reader.hasMetNewer = reader.hasMetNewer || marks.isTooNew;
  if (isOld) enterStage(OpeningStage.Protecting);
  else showBook();
}

function endMoving(): void {
  loadPlace(openBook.fingerprint);
  takeSavedData();
}

function enterStage(stage: OpeningStage): void {
  hideBook();
  matchLayout();
  reader.openingStage = stage;
}

/** For the record that is loaded: whether it has its quotes, and has not moved to another edition. */
function isRecordCurrent(): bool {
  return savedPlace.successor == 0 && savedPlace.chapterCount != 0;
}

/** For its record, which is loaded if `hasRecord`. Notes that have no record beside them are never written over. */
function enterBook(hasRecord: bool): void {
  const fingerprint = openBook.fingerprint;
  const isKnown = hasRecord || savedFile.isTooNew;
  const hasChanged = isRecordCurrent() && savedPlace.textStamp != textStamp();
  reportDirection(book.isRightToLeft);
  reportContents(book.awaitsHeadings);
  const source = savedPlace.successor != 0 ? latestEdition(fingerprint, fingerprint) : hasChanged ? fingerprint : 0;
  if (source == 0 && isKnown) return takeSavedData();
  if (source == 0 && loadAnnotation(fingerprint, 0).kind != AnnotationKind.None) return endMoving();
  enterStage(OpeningStage.Moving);
  beginMoving(source, BOOK_PATH, BOOK_PATH + status.pathBytes);
}

/** Whether the page of the record that is loaded has been measured, and in the built-in fonts alone. */
function isPlaceCached(): bool {
  return (
    packs.count == Pack.FirstOnCard &&
    packs.familyCount == 0 &&
    book.layoutKey == layoutKey() &&
    knownPages(savedPlace.chapter).isComplete
  );
}

/** Opens the last book as it was left. If its cache has the page, the card's folders are not searched until that is up. */
function presume(fingerprint: u64): bool {
  reader.hasMetNewer = loadSettings() || reader.hasMetNewer;
  if (!loadPlace(fingerprint) || !isRecordCurrent() || !reopenAs(fingerprint)) return false;
  takeOwnSettings(fingerprint);
  if (status.screenCount == 0) chooseBuiltInFace(settings.face);
  if (status.screenCount == 0 && savedPlace.chapter < book.chapterCount && isPlaceCached()) return true;
  return openFonts() && reachFile(BOOK_PATH, BOOK_PATH + status.pathBytes);
}

/** For a book that is presumed: opens it again if its file is not what it was, and takes in any new fonts. */
export function confirmLastBook(): void {
  const pathEnd = BOOK_PATH + status.pathBytes;
  const fingerprint = openBook.fingerprint;
  const isReached = reachFile(BOOK_PATH, pathEnd);
  if (hasTrouble()) return;
  if (isReached && confirmFingerprint(BOOK_PATH, pathEnd)) {
    if (status.screen != Screen.Asleep && openFonts() && book.layoutKey != layoutKey()) findPlaceAgain();
  } else if (status.screen == Screen.Asleep) {
    leaveBook(Screen.Asleep);
  } else {
    leaveBook(Screen.Reading);
    beginWaiting();
    startOpening(status.pathBytes, fingerprint, false);
  }
}

/** For the book whose path is at BOOK_PATH. `lastFingerprint` is the one that the file had when it was last read, or 0. */
function startOpening(pathBytes: u32, lastFingerprint: u64 = 0, mayPresume: bool = true): void {
  setOpening(true);
  reportPath(min(pathBytes, MAX_CARD_PATH_BYTES));
  if (lastFingerprint != 0 && mayPresume && presume(lastFingerprint)) return enterBook(true);
  if (status.screen != Screen.Opening || !openFonts()) return;
  const fault = pathBytes > MAX_CARD_PATH_BYTES ? Fault.PathTooLong : beginOpening(BOOK_PATH, BOOK_PATH + pathBytes);
  if (hasTrouble()) return;
  if (fault == Fault.BookNotFound && lastFingerprint != 0) {
    reader.openingStage = OpeningStage.Finding;
    beginFinding(lastFingerprint, pathBytes);
    reportPath(0);
  } else if (fault != Fault.None) {
    refuse(fault);
  } else if (openBook.isReady) {
    enterBook(loadPlace(openBook.fingerprint));
  }
}

function endFinding(): void {
  reader.openingStage = OpeningStage.Indexing;
  if (finding.isFound) return startOpening(finding.pathBytes);
  loadLastBook();
  startOpening(takeLastPath());
}

function stepIndexing(): void {
  // A book that is opened again under other screens, or on the way somewhere, needs its contents at once.
  const isHurried = hasWaitedLong() && !reader.isResuming && !reader.resumesGoal;
  const fault = stepOpening(BOOK_PATH, BOOK_PATH + status.pathBytes, isHurried);
  if (hasTrouble()) return;
  if (fault != Fault.None) refuse(fault);
  else if (openBook.isReady) enterBook(loadPlace(openBook.fingerprint));
}

/** For a partial book. Its page stays up meanwhile. */
export function finishOpening(): void {
  keepPlace();
  resumeOpening();
  setOpening(true);
  beginWaiting();
  reader.hidesProgress = true;
}

/** For a book that is not ready. Returns how far the work has got, in per cent. */
export function stepTowardsBook(): u32 {
  const stage = reader.openingStage;
  if (stage == OpeningStage.Indexing) stepIndexing();
  else if (stage == OpeningStage.Finding && stepFinding()) endFinding();
  else if (stage == OpeningStage.Moving && stepMoving() && !hasTrouble()) endMoving();
  else if (stage == OpeningStage.Protecting && !stepProtecting(MARKS_PROTECTED_AT_ONCE)) showBook();
  return stage == OpeningStage.Indexing ? indexingPercent() : stage == OpeningStage.Moving ? movingPercent() : 0;
}

/** Copies the path of the recent book that is loaded to BOOK_PATH, and returns its length. */
export function takeLastPath(): u32 {
  const pathBytes = recentBook.pathEnd - recentBook.path;
  memory.copy(BOOK_PATH, recentBook.path, pathBytes);
  return pathBytes;
}

/** `chosenEncoding` is an Encoding + 1, or 0 for the guess. */
export function reopenInEncoding(chosenEncoding: u32): void {
  keepPlace();
  editPlace(openBook.fingerprint).chosenEncoding = chosenEncoding as u16;
  storePlace();
  openPath(status.pathBytes);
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
  openPath(takeLastPath(), recentBook.fingerprint);
  return true;
}
