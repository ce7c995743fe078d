// Takes the quotes that the open book's saved data still lacks: the samples that tell it from other books, and those of
// annotations from before format 1.2.
import { NAME_SEED } from "../base/hash";
import { NONE } from "../base/record";
import { chapter, findChapterAt, loadChapter, originalOf } from "../cache/chapters";
import { book } from "../cache/header";
import { ANNOTATION_BYTES } from "../store/annotations";
import { isCardProtected } from "../store/card";
import { SAMPLE_COUNT, Spot, editPlace, storePlace } from "../store/places";
import { QuotedSpot } from "../store/quotes";
import { savedFile, writePair } from "../store/saved";
import { loadAnnotation, loadMark, mark, marks } from "./marks";
import { openBook } from "./open";
import { following, unpackChapter } from "./prepare";
import { quoteAnnotation, seekNear, takeQuote } from "./quoting";


@unmanaged
class Protector {
  /** How many samples have been taken, and how many marks have been looked at. */
  sampleCount: u32;
  markCount: u32;
}

const SAMPLE_WORDS: u32 = 16;

const protector = changetype<Protector>(memory.data(offsetof<Protector>()));

/** Comes after its marks have been loaded. */
export function beginProtecting(sampleCount: u32): void {
  protector.sampleCount = sampleCount;
  protector.markCount = 0;
}

/** Returns whether it did a step of work. If not, the chapter is loaded. */
function unpackIfNeeded(index: u32): bool {
  if (loadChapter(index).isUnpacked) return false;
  unpackChapter(index);
  return true;
}

function quoteSpot(spot: QuotedSpot, index: u32, offset: u32): void {
  seekNear(following.start, offset);
  spot.chapter = index;
  spot.offset = takeQuote(spot.quote, offset, offset, SAMPLE_WORDS);
}

function takeSample(): void {
  const share = (book.textBytes / (2 * SAMPLE_COUNT)) * (2 * protector.sampleCount + 1);
  const found = findChapterAt(share);
  const index = originalOf(found == NONE ? book.firstChapter : found);
  if (unpackIfNeeded(index)) return;
  const record = editPlace(openBook.fingerprint);
  const isFound = savedFile.sectorCount > 0;
  const spot = record.spot(Spot.FirstSample + protector.sampleCount);
  quoteSpot(spot, index, min(share - chapter.startBytes, chapter.plainBytes));
  if ((spot.quote.ownCount as u32) < SAMPLE_WORDS) quoteSpot(spot, index, 0);
  // Only its own words count, so that a change beside them does not send a search round the whole book.
  spot.quote.beforeCount = spot.quote.afterCount = 0;
  spot.quote.before = spot.quote.after = NAME_SEED;
  record.sampleCount = ++protector.sampleCount as u8;
  if (isFound) storePlace();
}

function quoteMark(): void {
  const record = loadMark(protector.markCount).record;
  const needsQuote = !mark.isQuoted && mark.chapter < book.chapterCount;
  if (needsQuote && unpackIfNeeded(mark.chapter)) return;
  protector.markCount++;
  if (!needsQuote) return;
  seekNear(following.start, mark.start);
  quoteAnnotation(loadAnnotation(openBook.fingerprint, record));
  writePair(record, ANNOTATION_BYTES);
}

/** Does one step, as far as the first `mostMarks`. Returns false if there was nothing to do. */
export function stepProtecting(mostMarks: u32 = NONE): bool {
  if (isCardProtected()) return false;
  if (protector.sampleCount < SAMPLE_COUNT) takeSample();
  else if (marks.lacksQuotes && protector.markCount < min(marks.count, mostMarks)) quoteMark();
  else return false;
  return true;
}
