// What the reader does about a card or a font that has let it down. A cache that is damaged is made again, and a full
// card gets room from the caches, both without a word.
import { Fault } from "../base/messages";
import { Aim, goal } from "../book/navigator";
import { closeBook, openBook } from "../book/open";
import { fontFault } from "../font/card-fonts";
import { packs } from "../font/packs";
import { describer } from "../library/describe";
import { cardFault, clearCardFault, isCardProtected } from "../store/card";
import { emptyOpenSlot, evictOldest } from "../store/slots";
import { reopenLibrary } from "./library";
import { keepPlace, leaveBook, reader, refuse, startOpening } from "./reader";
import { Screen, status } from "./status";


@unmanaged
export class Recovery {
  /** How often the cache in use has been emptied since the last key. */
  count: u32;
  /** The card has no room for work ahead. */
  isCramped: bool;
}

const MOST_REPAIRS: u32 = 3;

export const recovery = changetype<Recovery>(memory.data(offsetof<Recovery>()));

/** Returns whether there is any point in trying again. */
function makeGood(fault: Fault): bool {
  clearCardFault();
  if (fault == Fault.CardFull && evictOldest()) return true;
  recovery.isCramped = recovery.isCramped || fault == Fault.CardFull;
  if (recovery.count++ == MOST_REPAIRS) return false;
  return emptyOpenSlot() || fault == Fault.BadCache;
}

function reopenBook(): void {
  const screen = status.screen;
  const isGoing = goal.aim != Aim.None;
  const resumesGoal = reader.resumesGoal || (isGoing ? !reader.isReturning : screen == Screen.Note);
  const isResuming = reader.isResuming || (screen != Screen.Opening && !(isGoing && reader.isReturning));
  if (!isGoing && screen != Screen.Opening && screen != Screen.Note) reader.destination = screen;
  leaveBook(Screen.Opening);
  reader.isResuming = isResuming;
  reader.resumesGoal = resumesGoal;
  startOpening(status.pathBytes);
}

/** These screens have nothing better to show. */
export function ignoresTrouble(): bool {
  return (status.screen == Screen.Asleep && !openBook.isReady) || status.screen == Screen.Refused;
}

export function isRepairable(): bool {
  return cardFault() == Fault.BadCache || cardFault() == Fault.CardFull;
}

export function recover(): void {
  const fault = cardFault();
  if (ignoresTrouble() || (status.screen == Screen.Asleep && (fault != Fault.BadCache || recovery.count > 0))) {
    closeBook();
    clearCardFault();
    packs.damaged = 0;
    return;
  }
  if (!isRepairable()) return refuse(fontFault());
  describer.key = 0;
  if (!makeGood(fault)) {
    keepPlace();
    return refuse(isCardProtected() ? Fault.CardReadOnly : fault);
  }
  if (status.pathBytes > 0) reopenBook();
  else reopenLibrary();
}
