// The Unicode bidirectional algorithm (UAX #9), a line at a time. The cursor carries what earlier lines have settled,
// and the text ahead is read as far as its next letter or digit. This file has the explicit levels, X1 to X10.
import { byteAt, isLetter } from "../base/ascii";
import { Direction, isWrittenFromRight } from "../base/language";
import { BidiClass, bidiClassOf, characterTraits } from "../base/unicode";
import { book } from "../cache/header";
import { codePointOf } from "../font/format";
import { MAX_BIDI_LOOKAHEAD, MAX_EMBEDDINGS } from "../limits";
import { SEQUENCE, classAt, directionOfLevel, isRemoved, resolveSequence, sequence, setClass } from "./bidi-sequence";
import { CURSOR_BYTES, Cursor, LINE_ENDS, NEEDS_INPUT, copyCursor, cursor, peekToken, takeCharacter } from "./cursor";
import { glyphAt, line } from "./line";

/** The open embeddings are a stack of these, the innermost lowest. */
const enum Embedding {
  IsOpen = 1,
  IsRightToLeft = 2,
  Overrides = 4,
  Isolates = 8,
}

const EMBEDDING_BITS: u32 = 4;
const ANY_ISOLATE: u32 = (Embedding.Isolates as u32) * 0x11111111;
/** Added to the level of a glyph that is resolved, while others are not yet. */
const RESOLVED: u8 = 0x80;

/** Once one direction has this many more letters, no more are counted. */
const DECISIVE_LEAD: i32 = 24;

const saved = changetype<Cursor>(memory.data(CURSOR_BYTES));

function ownClass(index: u32): BidiClass {
  return bidiClassOf(characterTraits(codePointOf(glyphAt(index).shape)));
}

function isIsolate(bidi: BidiClass): bool {
  return bidi >= BidiClass.LRI && bidi <= BidiClass.FSI;
}

function isStrong(bidi: BidiClass): bool {
  return bidi == BidiClass.L || bidi == BidiClass.R || bidi == BidiClass.AL;
}

/** The class of the next letter, or number too, after `depth` isolates have closed and not in another. ON if there is none. */
function classAhead(takesNumbers: bool, depth: i32 = 0): i32 {
  let found: i32 = BidiClass.ON;
  copyCursor(saved, cursor);
  for (let left = MAX_BIDI_LOOKAHEAD; left > 0 && depth >= 0 && found == BidiClass.ON; left--) {
    const next = takeCharacter();
    if (next == NEEDS_INPUT) found = NEEDS_INPUT;
    if (next <= LINE_ENDS) break;
    const bidi = bidiClassOf(characterTraits(next));
    depth += isIsolate(bidi) ? 1 : bidi == BidiClass.PDI ? -1 : 0;
    if (depth == 0 && (isStrong(bidi) || (takesNumbers && (bidi == BidiClass.EN || bidi == BidiClass.AN))))
      found = bidi;
  }
  copyCursor(cursor, saved);
  return found;
}

/** The class of most of the letters ahead. Unless the book's language is written from the right, the first from the left that
 * draws level settles it. */
function commonestAhead(): i32 {
  const isFromRight = book.isRightToLeft && isWrittenFromRight(book.language);
  if (!isFromRight && isLetter(byteAt(peekToken()))) return BidiClass.L;
  let lead = i32(isFromRight);
  let next: i32 = 1;
  copyCursor(saved, cursor);
  for (
    let left = MAX_BIDI_LOOKAHEAD;
    left > 0 && lead > -DECISIVE_LEAD && (next = takeCharacter()) > LINE_ENDS;
    left--
  ) {
    const bidi = bidiClassOf(characterTraits(next));
    if (!isFromRight && lead == 0 && bidi == BidiClass.L) break;
    if (isStrong(bidi) && (lead += bidi == BidiClass.L ? -1 : 1) >= DECISIVE_LEAD) break;
  }
  copyCursor(cursor, saved);
  return next == NEEDS_INPUT ? NEEDS_INPUT : lead > 0 ? BidiClass.R : BidiClass.L;
}

/** P2 and P3, among the line's glyphs from `index` on. */
export function startsRightToLeft(index: u32): bool {
  for (let depth = 0; index < line.glyphCount && depth >= 0; index++) {
    const bidi = ownClass(index);
    depth += isIsolate(bidi) ? 1 : bidi == BidiClass.PDI ? -1 : 0;
    if (depth == 0 && isStrong(bidi)) return bidi != BidiClass.L;
  }
  return false;
}

function levelOf(embeddings: u32): u32 {
  let level = u32(cursor.isRightToLeft);
  for (let shift: u32 = 32 - EMBEDDING_BITS; embeddings != 0 && shift < 32; shift -= EMBEDDING_BITS) {
    const embedding = embeddings >> shift;
    if (embedding & Embedding.IsOpen) level = embedding & Embedding.IsRightToLeft ? (level + 1) | 1 : (level + 2) & ~1;
  }
  return level;
}

export function forgetContext(): void {
  cursor.lastStrong = cursor.lastDirection = directionOfLevel(levelOf(cursor.embeddings)) as u8;
}

/** For a line that follows a forced break. Returns false if it needs input. */
export function beginBidi(isParagraph: bool): bool {
  if (isParagraph) {
    const direction = cursor.paragraph.direction;
    const first =
      direction == Direction.Auto
        ? classAhead(false)
        : direction == Direction.Unstated
          ? commonestAhead()
          : BidiClass.L;
    if (first == NEEDS_INPUT) return false;
    cursor.isRightToLeft = cursor.paragraph.direction == Direction.RightToLeft || first >= BidiClass.R;
  }
  // A control that was left open ends with its line. Markup's own are isolates, which go on past a break.
  if (isParagraph || !(cursor.embeddings & ANY_ISOLATE)) cursor.embeddings = 0;
  forgetContext();
  return true;
}

function embeddingFor(bidi: BidiClass, index: u32): u32 {
  const isRightToLeft =
    bidi == BidiClass.FSI
      ? startsRightToLeft(index + 1)
      : bidi == BidiClass.RLE || bidi == BidiClass.RLO || bidi == BidiClass.RLI;
  const kind = isIsolate(bidi) ? Embedding.Isolates : bidi >= BidiClass.LRO ? Embedding.Overrides : 0;
  return Embedding.IsOpen | kind | (isRightToLeft ? Embedding.IsRightToLeft : 0);
}

function afterClosing(embeddings: u32, bidi: BidiClass): u32 {
  if (bidi == BidiClass.PDF) return embeddings & Embedding.Isolates ? embeddings : embeddings >> EMBEDDING_BITS;
  for (let left = embeddings; left != 0; left >>= EMBEDDING_BITS)
    if (left & Embedding.Isolates) return left >> EMBEDDING_BITS;
  return embeddings;
}

function assignExplicitLevels(): void {
  let embeddings = cursor.embeddings;
  let level = levelOf(embeddings);
  for (let index: u32 = 0; index < line.glyphCount; index++) {
    const bidi = ownClass(index);
    const opens = bidi >= BidiClass.LRE && bidi != BidiClass.PDF && bidi != BidiClass.PDI;
    if (bidi >= BidiClass.LRE && !opens) level = levelOf((embeddings = afterClosing(embeddings, bidi)));
    glyphAt(index).level = level as u8;
    const isOverridden = (embeddings & Embedding.Overrides) != 0 && !isRemoved(bidi);
    setClass(index, isOverridden ? directionOfLevel(level) : bidi);
    if (opens && embeddings >> ((MAX_EMBEDDINGS - 1) * EMBEDDING_BITS) == 0) {
      level = levelOf((embeddings = (embeddings << EMBEDDING_BITS) | embeddingFor(bidi, index)));
    }
  }
  cursor.embeddings = embeddings;
}

function matchingPop(index: u32): u32 {
  for (let depth = 1; ++index < line.glyphCount;) {
    depth += isIsolate(ownClass(index)) ? 1 : ownClass(index) == BidiClass.PDI ? -1 : 0;
    if (depth == 0) break;
  }
  return index;
}

/** Lists the isolating run sequence that starts at a glyph. Returns the glyph that follows it, at another level. */
function gather(index: u32): u32 {
  const level = glyphAt(index).level;
  sequence.end = SEQUENCE;
  while (index < line.glyphCount && (isRemoved(classAt(index)) || glyphAt(index).level == level)) {
    if (!isRemoved(classAt(index))) store<u8>(sequence.end++, index);
    index = isIsolate(ownClass(index)) ? matchingPop(index) : index + 1;
  }
  return index;
}

/** A number ahead counts as right-to-left unless the letter before it is not. */
function directionAhead(ahead: BidiClass, otherwise: BidiClass): BidiClass {
  if (ahead == BidiClass.ON) return otherwise;
  return ahead == BidiClass.L || ahead == BidiClass.EN ? ahead : BidiClass.R;
}

/** `beyond` is what comes after the isolate that the line ends in. */
function resolveSequences(ahead: BidiClass, beyond: BidiClass, startLevel: u32): void {
  const baseLevel = u32(cursor.isRightToLeft);
  const lastLevel = levelOf(cursor.embeddings);
  const carriedStrong = cursor.lastStrong;
  const carriedDirection = cursor.lastDirection;
  forgetContext();
  for (let index: u32 = 0, levelBefore = startLevel, isFirst = true; index < line.glyphCount; index++) {
    if (isRemoved(classAt(index))) continue;
    const level: u32 = glyphAt(index).level & ~RESOLVED;
    if (!(glyphAt(index).level & RESOLVED)) {
      const after = gather(index);
      const isOpen = isIsolate(ownClass(load<u8>(sequence.end - 1)));
      const isLast = after >= line.glyphCount && !isOpen && level == lastLevel;
      const levelAfter = isOpen
        ? baseLevel
        : after < line.glyphCount
          ? ((glyphAt(after).level & ~RESOLVED) as u32)
          : line.isWrapped
            ? lastLevel
            : baseLevel;
      const goesOn = isFirst && level == startLevel;
      sequence.level = level;
      sequence.lastStrong = goesOn ? carriedStrong : directionOfLevel(max(level, levelBefore));
      sequence.lastDirection = goesOn ? carriedDirection : sequence.lastStrong;
      if (ownClass(index) == BidiClass.PDI && level < levelBefore) {
        sequence.lastStrong = cursor.outerContext & 0xf;
        sequence.lastDirection = cursor.outerContext >> 4;
      }
      sequence.after = directionAhead(
        isLast ? ahead : isOpen ? beyond : BidiClass.ON,
        directionOfLevel(max(level, levelAfter)),
      );
      resolveSequence();
      for (let at = SEQUENCE; at < sequence.end; at++) glyphAt(load<u8>(at)).level |= RESOLVED;
      if (isOpen) cursor.outerContext = (sequence.lastStrong | (sequence.lastDirection << 4)) as u8;
      if (isLast) cursor.lastStrong = sequence.lastStrong as u8;
      if (isLast) cursor.lastDirection = sequence.lastDirection as u8;
    }
    levelBefore = level;
    isFirst = false;
  }
}

/** I1, I2 and L1. What was removed goes with the character before it. */
function assignFinalLevels(): void {
  const baseLevel = u8(cursor.isRightToLeft);
  for (let index: u32 = 0; index < line.glyphCount; index++) {
    const bidi = classAt(index);
    const level = glyphAt(index).level & ~RESOLVED;
    const rise: u8 = level & 1 ? u8(bidi != BidiClass.R) : bidi == BidiClass.L ? 0 : bidi == BidiClass.R ? 1 : 2;
    glyphAt(index).level = !isRemoved(bidi) ? level + rise : index > 0 ? glyphAt(index - 1).level : baseLevel;
  }
  for (
    let index = line.glyphCount;
    index-- > 0 && (ownClass(index) == BidiClass.WS || ownClass(index) >= BidiClass.LRE);
  ) {
    glyphAt(index).level = baseLevel;
  }
}

/** Gives the line's glyphs their levels, if any is not 0. Returns false if it needs input. */
export function resolveBidi(): bool {
  line.isReordered =
    line.isReordered || cursor.isRightToLeft || (cursor.embeddings | cursor.lastStrong | cursor.lastDirection) != 0;
  if (!line.isReordered) return true;
  const ahead = line.isWrapped ? classAhead(true) : BidiClass.ON;
  const startLevel = levelOf(cursor.embeddings);
  assignExplicitLevels();
  const beyond = line.isWrapped && cursor.embeddings != 0 ? classAhead(true, 1) : BidiClass.ON;
  if (ahead == NEEDS_INPUT || beyond == NEEDS_INPUT) return false;
  resolveSequences(ahead, beyond, startLevel);
  assignFinalLevels();
  return true;
}
