// A word's entries in the dictionaries, shown over the page as a note is.
import { Fault, Text, copyFaultText, copyText } from "../base/messages";
import { noteTopPx, openTokens } from "../book/note";
import { openBook } from "../book/open";
import { prepareIfNeeded } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { beginLookUp, isLookingUp, lookUp, stepLookUp } from "../dictionary/look-up";
import { dictionaries } from "../dictionary/shelf";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx } from "../layout/settings";
import { LONG_TEXT } from "../memory";
import { Look } from "../style/tokens";
import { isArrow, setHints } from "./buttons";
import { TYPED, setTyped, typedEnd } from "./keyboard";
import { beginPopUp, finishPopUp, turnPopUp } from "./pop-up";
import { returnToPlace, showOverPage, wakeInBook } from "./reader";
import { Screen, status } from "./status";
import { goToScreen, view } from "./view";

/** The screen to go back to. */
const origin = memory.data(4);

/** Returns false if no book is open. */
export function define(at: usize, end: usize, from: Screen): bool {
  if (!openBook.isReady) return false;
  setTyped(at, end);
  if (!wakeInBook()) return false;
  store<i32>(origin, from);
  beginLookUp(TYPED, typedEnd());
  showOverPage(Screen.Definition);
  return true;
}

/** The page behind it has to stay whole, so its chapter is finished first. */
export function prepareDefinition(): bool {
  if (!isLookingUp()) return false;
  if (prepareIfNeeded(status.chapter)) return true;
  stepLookUp();
  if (isLookingUp()) return true;
  if (lookUp.entryCount > 0) openTokens(book.tokensEnd);
  view.hasNews = true;
  return true;
}

function hasEntries(): bool {
  return !isLookingUp() && lookUp.entryCount > 0;
}

export function actOnDefinition(key: Key): void {
  if (isArrow(key)) {
    if (hasEntries()) turnPopUp(key);
  } else if (key == Key.Back && load<i32>(origin) == Screen.Selecting) {
    goToScreen(Screen.Selecting);
  } else {
    returnToPlace();
  }
}

function copyExcuse(): usize {
  if (isLookingUp()) return copyText(Text.LookingUp, LONG_TEXT);
  const end = copyText(dictionaries.count == 0 ? Text.NoDictionary : Text.NoEntry, LONG_TEXT);
  return dictionaries.fault == Fault.None
    ? end
    : copyFaultText(dictionaries.fault, copyText(Text.BadDictionary, dictionaries.count == 0 ? LONG_TEXT : end));
}

export function composeDefinition(): void {
  beginPopUp();
  if (hasEntries()) return finishPopUp(Text.DefinitionHints, Text.DefinitionEndHints);
  usePen(Look.Bold, 22);
  const topPx = setInBox(TYPED, typedEnd(), SIDE_MARGIN_PX, noteTopPx() + 12, innerWidthPx(), 32);
  usePen(0, 22);
  setInBox(LONG_TEXT, copyExcuse(), SIDE_MARGIN_PX, topPx, innerWidthPx(), 190);
  setHints(Text.NoEntryHints);
}
