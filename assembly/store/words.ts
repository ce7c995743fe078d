// The words that have been looked up. The file's first record counts them, and the others hold the latest, in a ring.
import { Text } from "../base/texts";
import { MAX_SAVED_WORDS } from "../limits";
import { PAYLOAD, PAYLOAD_BYTES, closeSaved, openSaved, readPair, writePair } from "./saved";

export const LOOKED_UP_BYTES: u32 = 64;
export const SENTENCE_BYTES: u32 = 320;
export const SOURCE_TITLE_BYTES: u32 = 96;

/** Followed by room for its three texts. */
@unmanaged
export class SavedWord {
  wordBytes: u16;
  sentenceBytes: u16;
  titleBytes: u16;

  get word(): usize {
    return changetype<usize>(this) + offsetof<SavedWord>();
  }

  get sentence(): usize {
    return this.word + LOOKED_UP_BYTES;
  }

  /** The book's. */
  get title(): usize {
    return this.sentence + SENTENCE_BYTES;
  }

  get wordEnd(): usize {
    return this.word + min<u32>(this.wordBytes, LOOKED_UP_BYTES);
  }

  get sentenceEnd(): usize {
    return this.sentence + min<u32>(this.sentenceBytes, SENTENCE_BYTES);
  }

  get titleEnd(): usize {
    return this.title + min<u32>(this.titleBytes, SOURCE_TITLE_BYTES);
  }
}

const SAVED_WORD_BYTES: u32 = offsetof<SavedWord>() + LOOKED_UP_BYTES + SENTENCE_BYTES + SOURCE_TITLE_BYTES;
if (SAVED_WORD_BYTES > PAYLOAD_BYTES) ERROR("A word does not fit in a saved sector");

function loadRecord(record: u32): void {
  openSaved(Text.WordsFile);
  readPair(record);
  closeSaved();
}

/** How many there have ever been. Each has a number from 0. */
export function wordTotal(): u32 {
  loadRecord(0);
  return load<u32>(PAYLOAD);
}

/** Good until another record is read. */
export function loadSavedWord(number: u32): SavedWord {
  loadRecord(1 + (number % MAX_SAVED_WORDS));
  return changetype<SavedWord>(PAYLOAD);
}

/** For the word that `loadSavedWord(wordTotal())` gave, once it is filled. */
export function addSavedWord(number: u32): void {
  if (!writePair(1 + (number % MAX_SAVED_WORDS), SAVED_WORD_BYTES)) return;
  loadRecord(0);
  store<u32>(PAYLOAD, number + 1);
  writePair(0, 4);
}
