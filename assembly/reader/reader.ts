// The reader's state: which book is open, which page is shown, and what the person is waiting for.
import { Fault } from "../base/faults";
import { copy } from "../base/record";
import { Text } from "../base/texts";
import { restartIdleWork } from "../book/idle";
import { Aim, Goal, aimAt, goal } from "../book/navigator";
import { matchLayout } from "../book/prepare";
import { packs } from "../font/packs";
import { clockMs, isNextRefreshSlow } from "../imports";
import { PAGE_BYTES, Page } from "../layout/page";
import { abandonScaling } from "../scaling/job";
import { cardFault, isCardProtected } from "../store/card";
import { Position } from "../store/places";
import { showMessage } from "../ui/notice";
import { resetScreens } from "../ui/stack";
import { Screen, reportWork, status } from "../ui/status";
import { isPast } from "../ui/view";
import { chooseDetachment } from "./detached";

const PROGRESS_AFTER_MS: u32 = 500;
/** A slow refresh would hold up the page for longer than this. */
const SLOW_PROGRESS_AFTER_MS: u32 = 1000;

/** What is being done before a book has its first page. */
export const enum OpeningStage {
  Indexing,
  /** Looking for the last book, which is not where it was. */
  Finding,
  /** Looking for an earlier edition, and taking over its place and its notes. */
  Moving,
  /** Quoting what an earlier release saved. */
  Protecting,
}


@unmanaged
export class Reader {
  /** The book that `place` is in, by its fingerprint. */
  placeOwner: u64;
  waitedFromMs: u32;
  progressDueMs: u32;
  openingStage: OpeningStage;
  /** The book's sequence number among the recent ones; 0 until its first page has been shown. */
  readOrder: u32;
  /** What the sleep screen says. */
  sleepHeading: Text;
  /** The goal is the place itself, which must not creep each time it is shown again. */
  isReturning: bool;
  /** A progress screen hides the page. */
  isCovered: bool;
  /** The page that is being waited for is up already, and no key has been pressed since. */
  hidesProgress: bool;
  isPlaceUnsaved: bool;
  /** The book is being opened again, as it was. It may be on the way to `asked`. */
  isResuming: bool;
  resumesGoal: bool;
  /** Saved data of a later version has been met, and the person has not been told. */
  hasMetNewer: bool;
  hasToldOfProtection: bool;
  turnsByItself: bool;
}

/** Where the person is in the book. */
export const place = changetype<Position>(memory.data(offsetof<Position>()));
export const reader = changetype<Reader>(memory.data(offsetof<Reader>()));
export const shown = changetype<Page>(memory.data(PAGE_BYTES));
/** The goal as it was first given. */
export const asked = changetype<Goal>(memory.data(offsetof<Goal>()));

export function isWaiting(): bool {
  return status.screen == Screen.Opening || goal.aim != Aim.None;
}

export function hasTrouble(): bool {
  return cardFault() != Fault.None || packs.damaged != 0;
}

function restartWait(): void {
  reader.waitedFromMs = clockMs();
  reader.progressDueMs = reader.waitedFromMs + (isNextRefreshSlow() ? SLOW_PROGRESS_AFTER_MS : PROGRESS_AFTER_MS);
}

export function hasWaitedLong(): bool {
  return isPast(reader.waitedFromMs + PROGRESS_AFTER_MS);
}

/** To be called after aiming at a page. */
export function beginWaiting(): void {
  abandonScaling();
  if (!reader.resumesGoal) copy(asked, goal);
  // The wait for a book goes on through its stages.
  if (status.screen != Screen.Opening) restartWait();

  reader.isReturning = false;
  reportWork(0);
}

/** Shows the same words again, whatever has happened to the settings or to the chapter's pages meanwhile. */
export function findPlaceAgain(): void {
  const hasNewLayout = matchLayout();
  if (hasNewLayout) restartIdleWork();
  chooseDetachment(hasNewLayout);
  aimAt(Aim.Offset, place.chapter, place.offset);
  beginWaiting();
  reader.isReturning = true;
}

/** As `findPlaceAgain`, and closes any screen that is over the page. */
export function returnToPlace(): void {
  resetScreens(Screen.Reading);
  findPlaceAgain();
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

export function turnByItself(isOn: bool): void {
  reader.turnsByItself = isOn;
}

export function allowProgress(): void {
  reader.hidesProgress = false;
}
