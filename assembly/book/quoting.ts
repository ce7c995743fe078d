// Takes quotes from the token stream. Like all that reads words, it moves layout's cursor.
import { NAME_SEED, hashStep } from "../base/hash";
import { clear } from "../base/record";
import { chapter } from "../cache/chapters";
import { Cursor, seekCursor, startCursor } from "../layout/cursor";
import { Annotation, AnnotationKind } from "../store/annotations";
import { Quote } from "../store/quotes";
import { Passage, findSource, nextWord } from "./text";

export const CONTEXT_WORDS: u32 = 12;
/** A run of this many words is nearly always unique in its book. */
export const TELLING_WORDS: u32 = 8;
/** Enough source for a context, with its markup. */
export const CONTEXT_BYTES: u32 = 1024;

/** The hashes of the last words that were passed. Followed by a ring of them. */
@unmanaged
export class Trail {
  count: u32;

  add(hash: u32): void {
    store<u32>(changetype<usize>(this) + (this.count++ % CONTEXT_WORDS) * 4, hash, offsetof<Trail>());
  }

  /** Of its last `count` words, which it has. */
  hashOf(count: u32): u32 {
    let hash = NAME_SEED;
    for (; count > 0; count--)
      hash = withWord(
        hash,
        load<u32>(changetype<usize>(this) + ((this.count - count) % CONTEXT_WORDS) * 4, offsetof<Trail>()),
      );
    return hash;
  }
}

export const TRAIL_BYTES: u32 = offsetof<Trail>() + CONTEXT_WORDS * 4;

export function withWord(hash: u32, word: u32): u32 {
  return hashStep(rotl(hash, 11), word);
}

/** As `nextWord`, passing over those that are only signs. */
export function nextQuotableWord(word: Passage): bool {
  while (nextWord(word)) if (word.hash != NAME_SEED) return true;
  return false;
}

/** For a chapter that is unpacked and loaded: puts the cursor at some text a little before a source offset. */
export function seekNear(start: Cursor, offset: u32): void {
  startCursor(start, chapter.tokensStart, chapter.firstSection);
  seekCursor(start);
  if (offset > CONTEXT_BYTES) findSource(offset - CONTEXT_BYTES);
}

/**
 * With the cursor before them, quotes the words from the offset `start` to `end`, and at least `leastWords`.
 * Returns where the first of them starts.
 */
export function takeQuote(quote: Quote, start: u32, end: u32, leastWords: u32): u32 {
  const trail = changetype<Trail>(localBuffer(TRAIL_BYTES));
  const word = localRecord<Passage>();
  let hasWord: bool;
  clear(quote);
  trail.count = 0;
  while ((hasWord = nextQuotableWord(word)) && word.end <= start) trail.add(word.hash);
  const offset = hasWord ? word.start : start;
  // The cursor may have started inside the first word.
  quote.beforeCount = min(max<u32>(trail.count, 1) - 1, CONTEXT_WORDS) as u8;
  quote.before = trail.hashOf(quote.beforeCount);
  quote.own = quote.after = NAME_SEED;
  for (; hasWord && (word.start < end || (quote.ownCount as u32) < leastWords); hasWord = nextQuotableWord(word)) {
    if (quote.ownCount == 0) quote.firstWord = word.hash as u16;
    if (quote.ownCount++ == 1) quote.secondWord = word.hash as u16;
    quote.own = withWord(quote.own, word.hash);
  }
  for (; hasWord; hasWord = (++quote.afterCount as u32) < CONTEXT_WORDS && nextQuotableWord(word))
    quote.after = withWord(quote.after, word.hash);
  return offset;
}

/** A bookmark has no words of its own, and takes those that follow it. */
export function quoteAnnotation(annotation: Annotation): void {
  takeQuote(
    annotation.tracking.quote,
    annotation.start,
    annotation.end,
    annotation.kind == AnnotationKind.Bookmark ? TELLING_WORDS : 0,
  );
  annotation.tracking.isQuoted = true;
}
