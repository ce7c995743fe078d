// The quick keyboard. The arrows choose a row, a part of that, and a key, so any takes three presses. Confirm offers the suggestions.
import { beginCompleting, startsAlike } from "../book/completions";
import { openBook } from "../book/open";
import { Key } from "../device";
import { RECENT_SEARCHES, loadSearches, searchEnd, searchStart } from "../store/searches";
import {
  SUGGESTION_BYTES,
  addSuggestion,
  copySuggestion,
  forgetSuggestions,
  suggestionCount,
} from "../store/suggestions";
import { isArrow } from "../ui/buttons";
import { Candidates, QUARTERS, quarterOf } from "../ui/quarters";
import { TYPED, isForSearch, setTyped, typedEnd, typing } from "../ui/typing";
import { CHARACTER_KEYS, KEY_COLUMNS, KEY_COUNT, finishTyping, keyboard, pressKey } from "./keys";

/** Where a quarter of the keys that are left starts. The first four are the rows, with the commands in the last. */
export function keyPartStart(quarter: u32): u32 {
  const keys = localRecord<Candidates>();
  keys.first = keyboard.first;
  keys.count = keyboard.count;
  return keys.count == KEY_COUNT && quarter < QUARTERS ? quarter * KEY_COLUMNS : keys.start(quarter);
}

export function placeOfKey(key: u32): i32 {
  return key + max((key as i32) - CHARACTER_KEYS, 0);
}

export function offerAllKeys(): void {
  keyboard.first = 0;
  keyboard.count = KEY_COUNT as u8;
  keyboard.isSuggesting = false;
}

export function findSuggestions(): void {
  forgetSuggestions();
  beginCompleting(openBook.isReady && typing.isQuick);
  if (!typing.isQuick || !isForSearch(typing.purpose)) return;
  loadSearches();
  for (let index: u32 = 0; index < RECENT_SEARCHES; index++)
    if (startsAlike(searchStart(index), searchEnd(index), TYPED, typedEnd()))
      addSuggestion(searchStart(index), searchEnd(index));
}

/** A search is made at once. */
function takeSuggestion(index: u32): void {
  const text = localBuffer(SUGGESTION_BYTES);
  if (index >= suggestionCount()) return;
  setTyped(text, copySuggestion(index, text));
  offerAllKeys();
  if (isForSearch(typing.purpose)) finishTyping();
}

function narrow(quarter: u32): void {
  const first = keyPartStart(quarter);
  const count = keyPartStart(quarter + 1) - first;
  if (count == 0) return;
  keyboard.first = first as u8;
  keyboard.count = count as u8;
  if (count > 1) return;
  offerAllKeys();
  keyboard.place = placeOfKey(first);
  pressKey();
}

/** Returns false for a key that means the same on both keyboards. */
export function takeQuickKey(key: Key, isHeld: bool): bool {
  const isChoosing = keyboard.isSuggesting || (keyboard.count as u32) != KEY_COUNT;
  if (isArrow(key) && keyboard.isSuggesting) takeSuggestion(quarterOf(key, isHeld));
  else if (isArrow(key)) narrow(quarterOf(key, isHeld));
  else if (isHeld || (key == Key.Back && !isChoosing)) return false;
  else if (isChoosing) offerAllKeys();
  else keyboard.isSuggesting = suggestionCount() > 0;
  return true;
}
