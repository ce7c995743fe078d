// The words that are being selected.
import { Passage } from "./text";

/** The word under the cursor. Its `tokenEnd` is 0 on a page that has none. */
export const word = changetype<Passage>(memory.data(offsetof<Passage>()));
/** The word that the selection was begun on. */
export const anchor = changetype<Passage>(memory.data(offsetof<Passage>()));
/** All that is selected. It also serves while words are looked through. */
export const selection = changetype<Passage>(memory.data(offsetof<Passage>()));

function shift(passage: Passage, distance: u32): void {
  if (passage.tokenEnd == 0) return;
  passage.tokenStart += distance;
  passage.tokenEnd += distance;
}

/** For when the chapter's tokens have been written again, elsewhere in their file. */
export function shiftSelection(distance: u32): void {
  shift(word, distance);
  shift(anchor, distance);
  shift(selection, distance);
}
