// Finds a quote's words in the open book, in steps. It starts where they are expected, and goes round the book from there.
import { NAME_SEED } from "../base/hash";
import { NONE, clear, copy } from "../base/record";
import { chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { pollInput } from "../imports";
import { CURSOR_BYTES, Cursor, copyCursor, cursor, restoreCursor, seekCursor } from "../layout/cursor";
import { Quote } from "../store/quotes";
import { unpackChapter } from "./prepare";
import {
  CONTEXT_BYTES,
  CONTEXT_WORDS,
  TELLING_WORDS,
  TRAIL_BYTES,
  Trail,
  nextQuotableWord,
  seekNear,
  withWord,
} from "./quoting";
import { Passage } from "./text";

/** An occurrence of the quote's own words. */
@unmanaged
export class Match {
  chapter: u32;
  /** Source offsets. */
  start: u32;
  end: u32;
  /** How many words of its context are as they were. */
  contextWords: u32;
}


@unmanaged
class QuoteSearch {
  chapter: u32;
  /** The chapter that it starts in comes twice: from near the expected offset on, and at the very end up to there. */
  chaptersLeft: u32;
  expectedChapter: u32;
  expectedOffset: u32;
  /** How many occurrences there have been, and how many of them are as good as the best. */
  matchCount: u32;
  bestCount: u32;
  isInChapter: bool;
  isAtStart: bool;
}

const WORDS_PER_STEP: u32 = 256;
/** Words that come this often are a refrain or a formula, and only all of their context tells one from another. */
const REFRAIN_COUNT: u32 = 4;
const REFRAIN_WORDS: u16 = 3;

const search = changetype<QuoteSearch>(memory.data(offsetof<QuoteSearch>()));
const wanted = changetype<Quote>(memory.data(offsetof<Quote>()));
const trail = changetype<Trail>(memory.data(TRAIL_BYTES));
const resume = changetype<Cursor>(memory.data(CURSOR_BYTES));
/** The best so far. */
export const match = changetype<Match>(memory.data(offsetof<Match>()));

/** It looks in no more than `mostChapters`. */
export function beginQuoteSearch(quote: Quote, chapter: u32, offset: u32, mostChapters: u32 = NONE): void {
  copy(wanted, quote);
  clear(search);
  search.chapter = search.expectedChapter = min(chapter, book.chapterCount - 1);
  search.expectedOffset = offset;
  search.chaptersLeft = quote.ownCount == 0 ? 0 : min(book.chapterCount + 1, mostChapters);
  search.isAtStart = true;
  trail.count = 0;
}

/** Whether all of its context has been found too. */
export function isQuotePerfect(): bool {
  return search.matchCount > 0 && match.contextWords == (wanted.beforeCount as u32) + wanted.afterCount;
}

/** For a search that has finished: whether `match` is surely the quoted words. */
export function isQuoteFound(): bool {
  if (isQuotePerfect()) return true;
  if (search.bestCount != 1 || (search.matchCount >= REFRAIN_COUNT && wanted.ownCount >= REFRAIN_WORDS)) return false;
  return match.contextWords + wanted.ownCount >= TELLING_WORDS;
}

function distanceFromExpected(chapter: u32, offset: u32): u32 {
  return chapter == search.expectedChapter ? abs<i32>(offset - search.expectedOffset) : NONE;
}

function offer(start: u32, end: u32, contextWords: u32): void {
  const isBetter = search.matchCount++ == 0 || contextWords > match.contextWords;
  if (!isBetter && contextWords < match.contextWords) return;
  search.bestCount = isBetter ? 1 : search.bestCount + 1;
  if (!isBetter && distanceFromExpected(search.chapter, start) >= distanceFromExpected(match.chapter, match.start))
    return;
  match.chapter = search.chapter;
  match.start = start;
  match.end = end;
  match.contextWords = contextWords;
}

/** For a word that may be the quote's first. It reads on, so the caller puts the cursor back. */
function compareFrom(first: Passage): void {
  const word = localRecord<Passage>();
  let hash = withWord(NAME_SEED, first.hash);
  word.end = first.end;
  for (let count: u16 = 1; count < wanted.ownCount; count++) {
    if (!nextQuotableWord(word) || (count == 1 && (word.hash as u16) != wanted.secondWord)) return;
    hash = withWord(hash, word.hash);
  }
  if (hash != wanted.own) return;
  const end = word.end;
  hash = NAME_SEED;
  for (let left = wanted.afterCount; left > 0 && nextQuotableWord(word); left--) hash = withWord(hash, word.hash);
  const beforeCount = min<u32>(wanted.beforeCount, CONTEXT_WORDS);
  const hasBefore = trail.count >= beforeCount && trail.hashOf(beforeCount) == wanted.before;
  offer(first.start, end, (hasBefore ? beforeCount : 0) + (hash == wanted.after ? wanted.afterCount : 0));
}

/** Where the first visit to the expected chapter begins to compare, and the second stops. */
function splitOffset(): u32 {
  return max(search.expectedOffset, CONTEXT_BYTES) - CONTEXT_BYTES;
}

/** Returns whether it is finished with the chapter. */
function scan(): bool {
  const word = localRecord<Passage>();
  const isExpected = search.chapter == search.expectedChapter;
  for (let left = WORDS_PER_STEP; left > 0; left--) {
    if (!nextQuotableWord(word)) return true;
    // Of perfect matches, the nearest to the expected offset is wanted.
    if (
      isQuotePerfect() &&
      (!isExpected || word.start >= search.expectedOffset + distanceFromExpected(match.chapter, match.start))
    )
      return true;
    const isEarly = isExpected && word.start < splitOffset();
    if (isExpected && !search.isAtStart && !isEarly) return true;
    if ((word.hash as u16) == wanted.firstWord && !(isEarly && search.isAtStart)) {
      copyCursor(resume, cursor);
      compareFrom(word);
      restoreCursor(resume);
    }
    trail.add(word.hash);
    pollInput();
  }
  return false;
}

function leaveChapter(): void {
  search.chapter = (search.chapter + 1) % book.chapterCount;
  search.chaptersLeft = isQuotePerfect() ? 0 : search.chaptersLeft - 1;
  search.isInChapter = search.isAtStart = false;
}

/** Returns whether it has finished. It drops any work on another chapter. */
export function stepQuoteSearch(): bool {
  if (search.chaptersLeft == 0) return true;
  if (loadChapter(search.chapter).isRepeat) {
    leaveChapter();
  } else if (!chapter.isUnpacked) {
    unpackChapter(search.chapter);
  } else {
    if (search.isInChapter) seekCursor(resume);
    else seekNear(resume, search.isAtStart ? splitOffset() : 0);
    search.isInChapter = !scan();
    copyCursor(resume, cursor);
    if (!search.isInChapter) leaveChapter();
  }
  return false;
}

/** How far round the book it has got. */
export function quoteSearchPercent(): u32 {
  return 100 - (search.chaptersLeft * 100) / (book.chapterCount + 1);
}
