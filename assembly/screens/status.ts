// What the reader is showing. The host may read this record at any time.
import { Fault } from "../base/messages";

export const enum Screen {
  Library,
  Opening,
  Reading,
  Refused,
  Asleep,
  /** The book is open, but has no page to show. */
  Blank,
  // The page, with something over it.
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
}

export const status = changetype<Status>(memory.data(offsetof<Status>()));
