// A word's entries in the dictionaries, shown over the page as a note is.
import { Fault, Text, copyFaultText, copyText } from "../base/messages";
import { noteTopPx, openTokens } from "../book/note";
import { prepareIfNeeded } from "../book/prepare";
import { book } from "../cache/header";
import { Key } from "../device";
import { abandonLookUp, beginLookUp, isAtFirstEntry, isLookingUp, lookUp, stepLookUp } from "../dictionary/look-up";
import { dictionaries } from "../dictionary/shelf";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx } from "../layout/settings";
import { MAX_NOTE_BYTES } from "../limits";
import { LONG_TEXT } from "../memory";
import { copyFromPage } from "../reader/annotating";
import { preparePictures } from "../reader/page";
import { beginPopUp, finishPopUp, turnPopUp } from "../reader/pop-up";
import { selection } from "../reader/selection";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { ScreenTrait, popScreen, popToBottom, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { TYPED, setTyped, typedEnd } from "../ui/typing";
import { allowMoreTime, noteNews } from "../ui/view";

export function showDefinition(at: usize, end: usize): void {
  setTyped(at, end);
  beginLookUp(TYPED, typedEnd());
  pushScreen(Screen.Definition);
}

export function defineSelection(): void {
  const words = localBuffer(MAX_NOTE_BYTES);
  showDefinition(words, copyFromPage(selection, words, MAX_NOTE_BYTES));
}

function hasEntries(): bool {
  return !isLookingUp() && lookUp.entryCount > 0;
}

function copyExcuse(): usize {
  if (isLookingUp()) return copyText(Text.LookingUp, LONG_TEXT);
  const end = copyText(dictionaries.count == 0 ? Text.NoDictionary : Text.NoEntry, LONG_TEXT);
  return dictionaries.fault == Fault.None
    ? end
    : copyFaultText(dictionaries.fault, copyText(Text.BadDictionary, dictionaries.count == 0 ? LONG_TEXT : end));
}


@unmanaged
export class DefinitionScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  key(key: Key, _isHeld: bool): void {
    if (key == Key.Back) popScreen();
    else if (key == Key.Confirm) popToBottom();
    else if (hasEntries()) turnPopUp(key);
  }

  /** The page behind it has to stay whole, so its chapter is finished first. */
  prepare(): bool {
    if (!isLookingUp()) return preparePictures();
    if (prepareIfNeeded(status.chapter)) return true;
    const wasAtEntry = isAtFirstEntry();
    stepLookUp();
    // Saying that it is looking would keep the entry waiting for a whole refresh.
    if (!wasAtEntry && isAtFirstEntry()) allowMoreTime();
    if (hasEntries()) openTokens(book.tokensEnd);
    noteNews(!isLookingUp());
    return true;
  }

  draw(): void {
    beginPopUp(false);
    if (hasEntries()) return finishPopUp(Text.DefinitionHints, Text.DefinitionEndHints);
    usePen(TextStyle.Bold, 22);
    const topPx = setInBox(TYPED, typedEnd(), SIDE_MARGIN_PX, noteTopPx() + 12, innerWidthPx(), 32);
    usePen(0, 22);
    setInBox(LONG_TEXT, copyExcuse(), SIDE_MARGIN_PX, topPx, innerWidthPx(), 190);
    setHints(Text.NoEntryHints);
  }

  leave(): void {
    abandonLookUp();
  }
}
