// Keeps the words that are looked up, each with its sentence.
import { trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { copyWhole } from "../base/utf8";
import { findSentence } from "../book/sentences";
import { Passage, copyPassage, nextWord } from "../book/text";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { Trim, trimWord, trimmed } from "../dictionary/words";
import { cursor, passTo } from "../layout/cursor";
import { PAYLOAD, PAYLOAD_BYTES } from "../store/saved";
import {
  LOOKED_UP_BYTES,
  SENTENCE_BYTES,
  SOURCE_TITLE_BYTES,
  addSavedWord,
  loadSavedWord,
  wordTotal,
} from "../store/words";
import { seekPageBefore } from "./detached";

function isLatest(number: u32, at: usize, end: usize): bool {
  const latest = loadSavedWord(number - 1);
  return number > 0 && hashName(latest.word, latest.wordEnd) == hashName(at, end);
}

/** A sentence that is too long starts nearer to its word. */
function copySentence(tokenOffset: u32, into: usize): usize {
  const sentence = localRecord<Passage>();
  seekPageBefore();
  findSentence(sentence, tokenOffset, tokenOffset + SENTENCE_BYTES);
  seekPageBefore();
  passTo(sentence.tokenStart);
  while (cursor.tokenOffset + SENTENCE_BYTES / 2 < tokenOffset && nextWord(localRecord<Passage>()));
  return trimEnd(into, copyPassage(sentence.tokenEnd, into, into + SENTENCE_BYTES));
}

/** `tokenOffset` is where it is on the page, or NONE. */
export function keepLookedUp(at: usize, end: usize, tokenOffset: u32): void {
  const number = wordTotal();
  trimWord(at, end, Trim.AllSigns);
  if (isLatest(number, trimmed.at, trimmed.end)) return;
  const saved = loadSavedWord(number);
  memory.fill(PAYLOAD, 0, PAYLOAD_BYTES);
  saved.wordBytes = copyWhole(saved.word, LOOKED_UP_BYTES, trimmed.at, trimmed.end) as u16;
  saved.titleBytes = (copyStart(book.title, saved.title, SOURCE_TITLE_BYTES) - saved.title) as u16;
  if (tokenOffset != NONE) saved.sentenceBytes = (copySentence(tokenOffset, saved.sentence) - saved.sentence) as u16;
  addSavedWord(number);
}
