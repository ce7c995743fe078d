// The ways out of a book: to another screen, to a refusal, and to sleep.
import { Fault } from "../base/faults";
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { dropGoal } from "../book/navigator";
import { closeBook, openBook } from "../book/open";
import { sealFontStore } from "../cache/font-store";
import { closeDictionary } from "../dictionary/shelf";
import { settings, turnPicture } from "../layout/settings";
import { abandonDescribing } from "../library/describe";
import { BOOK_PATH } from "../memory";
import { abandonScaling } from "../scaling/job";
import { cardFault, clearCardFault } from "../store/card";
import { loadLastBook, recentBook, saveLastBook } from "../store/recent";
import { resetScreens, setOpening } from "../ui/stack";
import { Screen, reportFault } from "../ui/status";
import { detached } from "./detached";
import { keepPlace } from "./keeping";
import { takeLastPath } from "./opening";
import { saveCounts } from "./pace";
import { leaveOwnSettings } from "./preferences";
import { OpeningStage, hasTrouble, reader } from "./reader";

export function putBookAway(): void {
  keepPlace();
  if (!hasTrouble()) sealFontStore();
  saveCounts();
  abandonDescribing();
  closeDictionary();
  closeBook();
  clearCardFault();
  leaveOwnSettings();
  turnPicture(settings.turns);
  dropGoal();
  clear(detached);
  reader.readOrder = 0;
  reader.openingStage = OpeningStage.Indexing;
  reader.isPlaceUnsaved = reader.isResuming = reader.resumesGoal = reader.hidesProgress = reader.turnsByItself = false;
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

/** The book stays open, for its cover. */
export function fallAsleep(heading: Text = Text.Asleep): void {
  if (!openBook.isReady) leaveBook(Screen.Asleep);
  keepPlace();
  saveCounts();
  reader.turnsByItself = false;
  abandonScaling();
  dropGoal();
  reader.sleepHeading = heading;
  resetScreens(Screen.Asleep);
  setOpening(false);
}

/** The last book may be what caused it, so it is not opened again until it is asked for. Its place is kept. */
export function recoverFromCrash(): void {
  if (loadLastBook() > 0) {
    saveLastBook(recentBook.fingerprint, BOOK_PATH, takeLastPath(), true);
  }
  clearCardFault();
  refuse(Fault.Crashed);
}
