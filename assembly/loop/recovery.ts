// What the reader does about a card or a font that has let it down. A cache that is damaged is made again, and a full
// card gets room from the caches, both without a word.
import { Fault } from "../base/faults";
import { closeBook, openBook } from "../book/open";
import { abandonJob } from "../book/prepare";
import { refuseBookFace } from "../cache/book-fonts";
import { book, commitHeader, forgetPages } from "../cache/header";
import { fontFault } from "../font/card-fonts";
import { FIRST_BOOK_FONT, forgetFontDamage, isBookFont, packs } from "../font/packs";
import { forgetDescribing } from "../library/describe";
import { keepPlace } from "../reader/keeping";
import { refuse } from "../reader/leaving";
import { reopenBook } from "../reader/opening";
import { reopenLibrary } from "../screens/browsing";
import { cardFault, clearCardFault, isCardProtected, noteCardCramped } from "../store/card";
import { emptyOpenSlot, evictOldest } from "../store/slots";
import { Screen, status } from "../ui/status";

const MOST_REPAIRS: u32 = 3;

/** How often the cache in use has been emptied since the last key. */
const repairCount = memory.data(4);

export function hasRepaired(): bool {
  return load<u32>(repairCount) > 0;
}

export function forgetRepairs(): void {
  store<u32>(repairCount, 0);
}

/** Returns whether there is any point in trying again. */
function makeGood(fault: Fault): bool {
  clearCardFault();
  if (fault == Fault.CardFull && evictOldest()) return true;
  if (fault == Fault.CardFull) noteCardCramped();
  const count = load<u32>(repairCount);
  store<u32>(repairCount, count + 1);
  if (count == MOST_REPAIRS) return false;
  return emptyOpenSlot() || fault == Fault.BadCache;
}

/** Whether the screen stays up whatever is wrong with the card, since nothing better could take its place. */
export function ignoresTrouble(): bool {
  return (status.screen == Screen.Asleep && !openBook.isReady) || status.screen == Screen.Refused;
}

export function isRepairable(): bool {
  return cardFault() == Fault.BadCache || cardFault() == Fault.CardFull;
}

/** Its text is set again in a built-in face, and its first page says so. */
function giveUpBookFont(): void {
  abandonJob();
  refuseBookFace(packs.damaged - FIRST_BOOK_FONT, false);
  forgetFontDamage();
  forgetPages(book.layoutKey);
  commitHeader();
  reopenBook();
}

export function recover(): void {
  const fault = cardFault();
  if (ignoresTrouble() || (status.screen == Screen.Asleep && (fault != Fault.BadCache || hasRepaired()))) {
    closeBook();
    clearCardFault();
    forgetFontDamage();
    return;
  }
  if (fault == Fault.None && isBookFont(packs.damaged)) return giveUpBookFont();
  if (!isRepairable()) return refuse(fontFault());
  forgetDescribing();
  if (!makeGood(fault)) {
    keepPlace();
    return refuse(isCardProtected() ? Fault.CardReadOnly : fault);
  }
  if (status.pathBytes > 0) reopenBook();
  else reopenLibrary();
}
