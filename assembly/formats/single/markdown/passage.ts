// The lines of a paragraph, a heading or a table's row, held together so that what opens in one can close in another.
import { Char, afterLast } from "../../../base/ascii";
import { hashName } from "../../../base/hash";
import { elementAt } from "../../../base/record";
import { wholeCharactersEnd } from "../../../base/utf8";
import { MAX_MARKDOWN_PASSAGE_BYTES } from "../../../limits";
import { findIn, reach } from "../../../store/window";
import { MOST_SEGMENTS, PASSAGE, RECORDS, RECORD_BYTES, SEGMENTS, SOURCE_BYTES, Slot } from "./memory";
import { window, writeMark, writeSource, writeText, writeValue } from "./output";

/** A stretch that is in one piece in the source too. */
@unmanaged
class Segment {
  offset: u32;
  index: u16;
  /** A picture's base64 follows it in the source, as far as the next segment. It is too long to be held. */
  hasGap: bool;
  padding: u8;
}


@unmanaged
export class Passage {
  end: usize;
  segmentCount: u32;
  /** The segment that was used last. */
  finger: u32;

  get isEmpty(): bool {
    return this.end == PASSAGE;
  }
}

export const enum Manner {
  Text,
  Value,
  Html,
}

const PASSAGE_LIMIT: usize = PASSAGE + MAX_MARKDOWN_PASSAGE_BYTES;
/** A shorter line is held whole, even if it has a picture in it. */
const LONG_LINE_BYTES: u32 = 1024;

export const passage = changetype<Passage>(RECORDS + Slot.Passage * RECORD_BYTES);

function segmentAt(index: u32): Segment {
  return elementAt<Segment>(SEGMENTS, index);
}

export function emptyPassage(): void {
  passage.end = PASSAGE;
  passage.segmentCount = passage.finger = 0;
}

function beginSegment(offset: u32): Segment {
  const segment = segmentAt(passage.segmentCount++);
  segment.offset = offset;
  segment.index = (passage.end - PASSAGE) as u16;
  segment.hasGap = false;
  return segment;
}

function copyIn(offset: u32, end: u32): u32 {
  const bytes = min<u32>(min<u32>(end - offset, SOURCE_BYTES / 2), PASSAGE_LIMIT - passage.end);
  memory.copy(passage.end, reach(window, offset, bytes), bytes);
  passage.end += bytes;
  store<u64>(passage.end, 0);
  return offset + bytes;
}

function endsInBase64(): bool {
  return passage.end >= PASSAGE + 8 && hashName(passage.end - 8, passage.end) == nameOf(";base64,");
}

/** Gives back the last word, which may not be whole. Returns how many bytes that is. */
function dropLastWord(start: usize): u32 {
  const oldEnd = passage.end;
  const word = afterLast(start, oldEnd, Char.Space);
  passage.end = word > start + (oldEnd - start) / 2 ? word : wholeCharactersEnd(start, oldEnd);
  return oldEnd - passage.end;
}

/** Adds a stretch of the source, and returns how far it got. Then the passage has to be written before the rest is added. */
export function addToPassage(offset: u32, end: u32): u32 {
  const isLong = end - offset > LONG_LINE_BYTES;
  if (passage.segmentCount + 2 > MOST_SEGMENTS || (!isLong && passage.end + (end - offset) > PASSAGE_LIMIT))
    return offset;
  let segment = beginSegment(offset);
  while (offset < end && passage.end < PASSAGE_LIMIT) {
    const pieceEnd = min<u32>(end, offset + SOURCE_BYTES / 2);
    offset = copyIn(offset, isLong ? min(findIn(window, offset, pieceEnd, Char.Comma, Char.Comma) + 1, pieceEnd) : end);
    if (!isLong || !endsInBase64() || passage.segmentCount == MOST_SEGMENTS) continue;
    const stop = findIn(window, offset, end, Char.CloseParen, Char.Quote);
    segment.hasGap = true;
    segment = beginSegment((offset = findIn(window, offset, trimmedEnd(offset, stop), Char.Space, Char.Greater)));
    offset = copyIn(offset, min(offset + 1, end));
  }
  return offset < end ? offset - dropLastWord(PASSAGE + segment.index) : end;
}

/** The last digit is held, so that a URL that ends its line is seen to go on past the gap. */
function trimmedEnd(offset: u32, end: u32): u32 {
  return max(offset, end - 2);
}

function seekSegment(at: usize): Segment {
  const index = at - PASSAGE;
  while (passage.finger > 0 && segmentAt(passage.finger).index > index) passage.finger--;
  while (passage.finger + 1 < passage.segmentCount && segmentAt(passage.finger + 1).index <= index) passage.finger++;
  return segmentAt(passage.finger);
}

export function sourceOf(at: usize): u32 {
  const segment = seekSegment(at);
  return segment.offset + (at - PASSAGE) - segment.index;
}

/** Writes a span of the passage from the source. A mark could land inside a tag, so HTML has one only at its start. */
export function writePassage(at: usize, end: usize, manner: Manner): void {
  if (manner == Manner.Html) writeMark(sourceOf(at));
  while (at < end) {
    const offset = sourceOf(at);
    const next = segmentAt(passage.finger + 1);
    const segmentEnd = passage.finger + 1 < passage.segmentCount ? PASSAGE + next.index : passage.end;
    const stop = min(end, segmentEnd);
    const stopOffset = stop == segmentEnd && segmentAt(passage.finger).hasGap ? next.offset : offset + stop - at;
    if (manner == Manner.Text) writeText(offset, stopOffset);
    else if (manner == Manner.Value) writeValue(offset, stopOffset);
    else writeSource(offset, stopOffset);
    at = stop;
  }
}
