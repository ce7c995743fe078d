// Cuts a book that is one long text into chapters, so that a jump need not lay out all that lies before it.
// Only a little after each least length is looked at. Saved places count these chapters, so the rules may never change.
import { readChunk } from "../../archive/stream";
import { Char, byteAt, isSpace } from "../../base/ascii";
import { clear } from "../../base/record";
import { addTextChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { Convention } from "../../markup/conventions";
import { Encoding } from "../../markup/source";
import { Phase } from "../../store/arena";
import { longText, longTextStream, openLongText } from "./long-text";


@unmanaged
class Splitter {
  /** The last eight bytes of markup, the latest lowest. */
  recent: u64;
  start: u32;
  end: u32;
  /** Where the next chunk starts; 0 before the search has begun. */
  offset: u32;
  /** The best place so far that is not good enough to stop at, and how good it is. */
  fallback: u32;
  rank: u32;
  lineEnds: u32;
  previous: u32;
}

const LEAST_BYTES: u32 = 49_152;
const SEARCH_BYTES: u32 = 65_536;
/** "<mbp:pag" and "<p", with letters in lower case. */
const PAGE_BREAK: u64 = 0x3c6d62703a706167;
const PARAGRAPH: u32 = 0x3c70;
const LOWER_CASE: u32 = 0x20;
/** This many line ends in a row are taken for the gap before a heading. */
const BEST_RANK: u32 = 4;

const splitter = changetype<Splitter>(memory.data(offsetof<Splitter>()));

function beginSplitting(start: u32, end: u32): void {
  clear(splitter);
  splitter.start = start;
  splitter.end = end;
}

/** For an indexer whose longest stage is the one that splits its text. */
export function longTextPercent(stage: i32, splittingStage: i32, lastStage: i32): u32 {
  if (stage == splittingStage) return ((splitter.start / (splitter.end / 100 + 1)) * 4) / 5;
  return stage < splittingStage ? 0 : stage == lastStage ? 100 : 90;
}

function offer(offset: u32, rank: u32): void {
  if (rank <= splitter.rank) return;
  splitter.fallback = offset;
  splitter.rank = rank;
}

function searchMarkup(): void {
  let recent = splitter.recent;
  for (let at = longTextStream.at; at < longTextStream.end; at++) {
    const byte = byteAt(at);
    if (splitter.rank == 0 && (recent as u32 & 0xffff) == PARAGRAPH && (isSpace(byte) || byte == Char.Greater))
      offer(splitter.offset + at - longTextStream.at - 2, 1);
    recent = (recent << 8) | ((byte >= Char.At ? byte | LOWER_CASE : byte) as u64);
    if (recent == PAGE_BREAK) return offer(splitter.offset + at - longTextStream.at - 7, BEST_RANK);
  }
  splitter.recent = recent;
}

function searchLines(): void {
  const unitBytes: usize = book.encoding > Encoding.Utf8 ? 2 : 1;
  for (let at = longTextStream.at; at + unitBytes <= longTextStream.end && splitter.rank < BEST_RANK; at += unitBytes) {
    const unit: u32 =
      unitBytes == 1
        ? byteAt(at)
        : book.encoding == Encoding.Utf16Little
          ? load<u16>(at)
          : (byteAt(at) << 8) | byteAt(at + 1);
    if (unit == Char.Return || (unit == Char.LineFeed && splitter.previous != Char.Return)) splitter.lineEnds++;
    if (unit != Char.Return && unit != Char.LineFeed && splitter.lineEnds > 0) {
      offer(splitter.offset + at - longTextStream.at, min(splitter.lineEnds, BEST_RANK));
      splitter.lineEnds = 0;
    }
    splitter.previous = unit;
  }
}

function cutAt(offset: u32): void {
  addTextChapter(splitter.start, offset - splitter.start);
  beginSplitting(offset, splitter.end);
}

/** Does one step on the long text in use, whose chapters go at `chaptersStart`. Returns whether the last has been added. */
export function splitText(isFirstStep: bool, chaptersStart: u32): bool {
  if (isFirstStep) beginSplitting(longText.start, longText.end);
  book.chaptersStart = chaptersStart;
  if (splitter.offset == 0 && splitter.end - splitter.start > 2 * LEAST_BYTES) {
    splitter.offset = splitter.start + LEAST_BYTES;
    openLongText(longTextStream, splitter.offset);
  }
  if (splitter.offset == 0 || longTextStream.isFinished) {
    cutAt(splitter.end);
    return true;
  }
  readChunk(longTextStream, Phase.Extract);
  if (book.conventions & Convention.PlainText) searchLines();
  else searchMarkup();
  splitter.offset += longTextStream.end - longTextStream.at;
  const hasLookedFar = splitter.offset - splitter.start >= LEAST_BYTES + SEARCH_BYTES;
  if (splitter.rank == BEST_RANK || (splitter.rank > 0 && hasLookedFar)) cutAt(splitter.fallback);
  return false;
}
