// What the reader is showing. The host may read this record at any time.
import { Fault } from "../base/faults";

/** The host sees these numbers, so a new one goes last. loop/screens.ts says which class is which screen. */
export const enum Screen {
  Library,
  /** Covers the stack of screens until the book has a page to show. */
  Opening,
  Reading,
  Refused,
  Asleep,
  /** The book is open, but has no page to show. */
  Blank,

  Links,
  Selecting,
  Definition,
  Note,

  Menu,
  Keyboard,
  Settings,
  Message,
  Contents,
  GoTo,
  Marks,
  Search,
  Details,
  SelfTest,
  Closer,
  Sizing,
  Pointing,
  Statistics,
  Words,
  Exporting,
  Deleting,
  Errand,
}

/** What `step` returns. */
export const enum Activity {
  /** There is nothing to do until a key is pressed. */
  Idle,
  /** The person is waiting for the screen to change. */
  Busy,
  /** The screen is settled, and further steps prepare pages for later. */
  Background,
}


@unmanaged
export class Status {
  screen: Screen;
  fault: Fault;
  /** The length of the path at BOOK_PATH. */
  pathBytes: u32;
  /** The page shown, by its chapter and its number there. */
  chapter: u32;
  page: u32;
  /** Its contents entry, or NONE. */
  section: u32;
  perMille: u32;
  /** How far the work that the person is waiting for has got. */
  workPercent: u32;
  /** How many screens have been shown. After a call that changes it, the display list is the new screen's. */
  screenCount: u32;
  /** Whether the Left button turns forward. */
  isRightToLeft: bool;
  /** The panel is being sent a progress bar, in place of the screen that was asked for. */
  showsProgress: bool;
  /** The book has no contents of its own. Idle work will look for its headings. */
  awaitsContents: bool;
}

export const status = changetype<Status>(memory.data(offsetof<Status>()));

export function reportScreen(screen: Screen): void {
  status.screen = screen;
}

export function reportFault(fault: Fault): void {
  status.fault = fault;
}

/** For the path at BOOK_PATH; 0 for no book. */
export function reportPath(pathBytes: u32): void {
  status.pathBytes = pathBytes;
}

export function reportDirection(isRightToLeft: bool): void {
  status.isRightToLeft = isRightToLeft;
}

export function reportPage(chapter: u32, page: u32, section: u32, perMille: u32): void {
  status.chapter = chapter;
  status.page = page;
  status.section = section;
  status.perMille = perMille;
}

export function reportContents(areAwaited: bool): void {
  status.awaitsContents = areAwaited;
}

export function reportWork(percent: u32): void {
  status.workPercent = percent;
}

export function reportProgressScreen(isOn: bool): void {
  status.showsProgress = isOn;
}

export function countScreen(): void {
  status.screenCount++;
}
