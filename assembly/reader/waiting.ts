// Works towards the page that the person is waiting for, and shows progress if that takes long.
import { NONE } from "../base/record";
import {
  Aim,
  Outcome,
  dropGoal,
  goal,
  goalPercent,
  lingerAtGoal,
  progressPerMille,
  pursueGoal,
  resumeGoal,
} from "../book/navigator";
import { openNote } from "../book/note";
import { openBook, reachFile } from "../book/open";
import { knownPages, pagesLeft, prepareIfNeeded } from "../book/prepare";
import { loadChapter } from "../cache/chapters";
import { clockMs } from "../imports";
import { shiftLinks, unchooseLink } from "../layout/links";
import { showsWhatIsLeft } from "../layout/settings";
import { BOOK_PATH } from "../memory";
import { showProgress } from "../ui/notice";
import { pushScreen, resetScreens, setOpening } from "../ui/stack";
import { Screen, reportPage, reportWork, status } from "../ui/status";
import { isPast, noteOverdue, settleView } from "../ui/view";
import { detached, stepDetaching, takePage } from "./detached";
import { noteFurthest } from "./jumps";
import { confirmLastBook, stepTowardsBook } from "./opening";
import {
  asked,
  beginWaiting,
  findPlaceAgain,
  hasTrouble,
  hasWaitedLong,
  isWaiting,
  place,
  reader,
  shown,
  warnOfNewerData,
} from "./reader";
import { shiftSelection } from "./selection";
import { showsPrintPages } from "./status-bar";

/** A refresh takes the panel half a second, so progress is shown sparingly. */
const PROGRESS_EVERY_MS: u32 = 3000;

function setOutAgain(): void {
  reader.resumesGoal = false;
  reader.isCovered = true;
  resumeGoal(asked);
  beginWaiting();
}

function seeksDetachedPage(): bool {
  return reader.isReturning && detached.isShown;
}

function arrive(): void {
  const oldStart = shown.start.tokenOffset;
  const page = seeksDetachedPage() ? status.page : goal.value;
  if (!seeksDetachedPage()) takePage(goal.chapter, page, detached.goesOn);
  const perMille = progressPerMille(goal.chapter, shown);
  if (hasTrouble()) return;
  if (reader.isResuming) shiftLinks(shown.start.tokenOffset - oldStart);
  else unchooseLink();
  if (reader.isResuming) shiftSelection(shown.start.tokenOffset - oldStart);
  dropGoal();
  reportPage(goal.chapter, page, shown.section, perMille);
  if (!reader.isReturning) {
    place.chapter = goal.chapter;
    place.offset = shown.sourceStart;
    noteFurthest();
  }
  reader.isPlaceUnsaved = reader.isPlaceUnsaved || !reader.isReturning || reader.readOrder == 0;
  reader.isCovered = reader.isResuming = reader.hidesProgress = false;
  setOpening(false);
  if (hasWaitedLong()) noteOverdue();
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
  if (!isPast(reader.progressDueMs) || hasTrouble() || reader.hidesProgress) return;
  showProgress(percent);
  reader.isCovered = true;
  reader.progressDueMs = clockMs() + PROGRESS_EVERY_MS;
}

/** Whether the foot of the goal's page needs more of its chapter. */
function lacksFigures(): bool {
  if (showsPrintPages() && !loadChapter(goal.chapter).isUnpacked) return true;
  return showsWhatIsLeft() && pagesLeft(goal.chapter, goal.value) == NONE;
}

/** The page behind a note has to stay whole while another chapter is unpacked. */
function stepToGoal(): Outcome {
  if ((goal.aim == Aim.Note || goal.aim == Aim.Link) && prepareIfNeeded(status.chapter)) return Outcome.Working;
  if (seeksDetachedPage()) return stepDetaching() ? Outcome.Arrived : Outcome.Working;
  const outcome = pursueGoal();
  return outcome == Outcome.Arrived && lacksFigures() ? lingerAtGoal() : outcome;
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
    const percent = stepTowardsBook();
    if (!openBook.isReady && isWaiting()) noteProgress(percent);
    return;
  }
  const needsFile = openBook.isPresumed && !(reader.isReturning && knownPages(goal.chapter).isComplete);
  if (needsFile && !reachFile(BOOK_PATH, BOOK_PATH + status.pathBytes)) return confirmLastBook();
  const outcome = stepToGoal();
  if (hasTrouble()) return;
  if (outcome == Outcome.Arrived) arrive();
  else if (outcome == Outcome.AtNote) arriveAtNote();
  else if (outcome == Outcome.Nowhere) stayPut();
  else noteProgress(goalPercent());
}
