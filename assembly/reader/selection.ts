// The words that are being selected: the one under the cursor, and the one that the selection was begun on.
import { copy } from "../base/record";
import { Passage, nextWord } from "../book/text";
import { Page } from "../layout/page";

/** Its `tokenEnd` is 0 on a page that has no words. */
export const cursorWord = changetype<Passage>(memory.data(offsetof<Passage>()));
const firstWord = changetype<Passage>(memory.data(offsetof<Passage>()));
/** All that is selected. */
export const selection = changetype<Passage>(memory.data(offsetof<Passage>()));

function shift(passage: Passage, distance: u32): void {
  if (passage.tokenEnd == 0) return;
  passage.tokenStart += distance;
  passage.tokenEnd += distance;
}

/** For when the chapter's tokens have been written again, elsewhere in their file. */
export function shiftSelection(distance: u32): void {
  shift(cursorWord, distance);
  shift(firstWord, distance);
  shift(selection, distance);
}

/** Fills `word` with the page's next word after layout's cursor. Returns false if there is none. */
export function nextOnPage(page: Page, word: Passage): bool {
  while (nextWord(word) && word.start < page.sourceEnd) if (word.end > page.sourceStart) return true;
  return false;
}

/** With layout's cursor at the page's start: takes the last word that starts at or before a token, or else the first. */
export function chooseWord(page: Page, tokenOffset: u32): void {
  const word = localRecord<Passage>();
  cursorWord.tokenStart = cursorWord.tokenEnd = 0;
  while (nextOnPage(page, word) && (word.tokenStart <= tokenOffset || cursorWord.tokenEnd == 0)) copy(cursorWord, word);
}

/** As `chooseWord`, for the word after the cursor's. At the page's end, the cursor stays. */
export function chooseNextWord(page: Page): void {
  const word = localRecord<Passage>();
  while (nextOnPage(page, word)) if (word.tokenStart > cursorWord.tokenStart) return copy(cursorWord, word);
}

export function anchorSelection(): void {
  copy(firstWord, cursorWord);
}

/** Makes `selection` the cursor's word, with all from there to the first word if the selection has been anchored. */
export function gatherSelection(isAnchored: bool): void {
  const isBackward = isAnchored && cursorWord.tokenStart < firstWord.tokenStart;
  copy(selection, isAnchored && !isBackward ? firstWord : cursorWord);
  selection.tokenEnd = isBackward ? firstWord.tokenEnd : cursorWord.tokenEnd;
  selection.end = max(isBackward ? firstWord.end : cursorWord.end, selection.start + 1);
}
