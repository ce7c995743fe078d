// Chooses where a full line ends. The choice is greedy, but it weighs up to three endings: the last word that fits, a
// hyphen, and the word before. Each costs what its own spaces must stretch, and what the next line's then would.
import { Char } from "../base/ascii";
import { copy, elementAt } from "../base/record";
import { SOFT_HYPHEN, TRAIT_LETTER } from "../base/unicode";
import { codePointOf } from "../font/format";
import { SUBPIXEL_BITS, characterOf, toSubpixels } from "../font/metrics";
import { MAX_LINE_GLYPHS } from "../limits";
import { Align, Breaking } from "../style/tokens";
import { column } from "./column";
import { CURSOR_BYTES, Cursor, LINE_ENDS, NEEDS_INPUT, copyCursor, cursor, takeCharacter } from "./cursor";
import { MOST_HYPHENS_IN_A_ROW, breakUpTo, customaryBreak, isHyphen } from "./customs";
import { fill } from "./filling";
import { hyphenate, widthWithHyphen } from "./hyphenation";
import { countSpaces, hangOf } from "./justification";
import { glyphAt, isJustified, line } from "./line";
import { pageBottomPx } from "./page-area";
import { pen } from "./pen";
import { WIDE_FROM } from "./plain-text";
import { area, settings } from "./settings";
import { lineHeightPx } from "./spans";

/** Where a line could end. */
@unmanaged
export class Ending {
  count: u32;
  /** A hyphen has to be added. */
  isHyphenated: bool;
  cost: i32;
}

/** Costs are squares of how far each space is stretched, in hundredths of an em. A hyphen is worth this much stretch. */
const HYPHEN_STRETCH: i32 = 15;
const MORE_FOR_EACH_IN_A_ROW: i32 = 5;
const FOOT_HYPHEN_STRETCH: i32 = 120;
/** A paragraph's last word is hyphenated only to save a line from this much. */
const LAST_WORD_STRETCH: i32 = 60;
/** Stretch beyond this is what the eye notices, and counts several times over. */
const NOTICED_STRETCH: i32 = 35;
/** A line that looks ahead gives up a word only if that stretches it no more than this. */
const MOST_GIVEN_STRETCH: i32 = 100;
const MOST_WORDS_AHEAD: u32 = 24;
const FEWEST_HYPHENATED_LETTERS: u32 = 6;

/** The end of a word in the text ahead. */
@unmanaged
class WordAhead {
  x: i32;
  letterCount: u32;
}

export function withoutSpaces(count: u32): u32 {
  while (count > 0 && glyphAt(count - 1).shape == Char.Space) count--;
  return count;
}

function stretchOf(slack: i32, spaceCount: i32): i32 {
  return min((slack * 100) / ((max(spaceCount, 1) * column.emPx) << SUBPIXEL_BITS), 1000);
}

function costOf(stretch: i32): i32 {
  const excess = max(stretch - NOTICED_STRETCH, 0);
  return stretch < 0 ? 4 * stretch * stretch : stretch * stretch + 4 * excess * excess;
}

/** Ragged text has no spaces to stretch, so its white counts as if there were this many. */
const RAGGED_SPACES: i32 = 16;

function stretchAt(count: u32, isHyphenated: bool): i32 {
  const last = glyphAt(max<u32>((count = withoutSpaces(count)), 1) - 1);
  const width = isHyphenated
    ? widthWithHyphen(count) - hangOf(SOFT_HYPHEN, last.textStyle)
    : last.end - hangOf(last.shape, last.textStyle);
  return stretchOf(line.room - width, isJustified() ? countSpaces(count) : RAGGED_SPACES);
}

/** Whether no other line would fit on the page under this one. */
export function isAtFoot(): bool {
  return !column.isCell && line.topPx + 2 * lineHeightPx() > pageBottomPx();
}

function hyphenCost(): i32 {
  return costOf(isAtFoot() ? FOOT_HYPHEN_STRETCH : HYPHEN_STRETCH + cursor.hyphenCount * MORE_FOR_EACH_IN_A_ROW);
}

function mayHyphenate(): bool {
  const hasPatterns = (cursor.breaking & Breaking.Patterns) != 0 && !(cursor.breaking & Breaking.Never);
  return settings.hyphenates != 0 && hasPatterns && !line.isVerse && cursor.hyphenCount < MOST_HYPHENS_IN_A_ROW;
}

/**
 * Lists the ends of the words from the glyph `start` on, as far as `reach`, roughly: in the pen's font, and with no kerning.
 * Returns how many there are, or NEEDS_INPUT. The paragraph's end is a last word of no letters.
 */
function listWordsAhead(words: usize, start: u32, count: u32, reach: i32): i32 {
  const saved = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  let wordCount: u32 = 0;
  let next: i32 = Char.Space;
  copyCursor(saved, cursor);
  for (
    let index = start, x = glyphAt(start - 1).end, letterCount: u32 = 0;
    wordCount < MOST_WORDS_AHEAD && index < start + MAX_LINE_GLYPHS;
    index++
  ) {
    next = index < count ? codePointOf(glyphAt(index).shape) : takeCharacter();
    if (next <= Char.Space) {
      const word = elementAt<WordAhead>(words, wordCount++);
      word.x = x;
      word.letterCount = next == LINE_ENDS ? 0 : max<u32>(letterCount, 1);
      letterCount = 0;
      if (next < Char.Space || x > reach) break;
    }
    const character = characterOf(next, pen.font);
    letterCount += u32((character.traits & TRAIT_LETTER) != 0);
    x = index < count ? glyphAt(index).end : x + toSubpixels(character.advance, pen.scale);
  }
  copyCursor(cursor, saved);
  return next == NEEDS_INPUT ? NEEDS_INPUT : wordCount;
}

/** What the line after an ending would cost. A long word at its end is taken to be hyphenated if enough of it fits. */
function costAfter(ending: Ending, words: usize, wordCount: u32): i32 {
  const start = glyphAt(ending.count - 1).end;
  const em = column.emPx << SUBPIXEL_BITS;
  let slack = line.room;
  for (let index: u32 = 0, spaceCount = -1; index < wordCount; index++) {
    const word = elementAt<WordAhead>(words, index);
    if (word.x <= start) continue;
    if (word.x - start <= line.room + (spaceCount + 1) * fill.shrink) {
      slack = line.room - (word.x - start);
      spaceCount++;
      continue;
    }
    const cost = costOf(stretchOf(slack, spaceCount));
    const isHyphenable = mayHyphenate() && word.letterCount >= FEWEST_HYPHENATED_LETTERS && slack > 2 * em;
    return isHyphenable ? min(cost, costOf(HYPHEN_STRETCH) + costOf(stretchOf(em, spaceCount))) : cost;
  }
  return 0;
}

function offer(endings: usize, listed: u32, count: u32, isHyphenated: bool): u32 {
  const ending = elementAt<Ending>(endings, listed);
  ending.count = count;
  ending.isHyphenated = isHyphenated;
  ending.cost =
    costOf(stretchAt(count, isHyphenated)) + (isHyphenated || isHyphen(glyphAt(count - 1).shape) ? hyphenCost() : 0);
  return listed + 1;
}

function looksAhead(): bool {
  return (
    isJustified() &&
    area.isWholePage &&
    !column.isCell &&
    !line.hasShapedWords &&
    !line.isVertical &&
    glyphAt(fill.count - 1).shape < WIDE_FROM
  );
}

/** Adds the cost of the next line to each ending. Returns false if it needs input. */
function weighNextLines(endings: usize, listed: u32, count: u32): bool {
  const words = localBuffer(MOST_WORDS_AHEAD * offsetof<WordAhead>());
  let start = count;
  for (let index: u32 = 0; index < listed; index++) start = min(start, elementAt<Ending>(endings, index).count);
  const wordCount = listWordsAhead(words, start, count, fill.room + line.room);
  for (let index: u32 = 0; index < listed && wordCount > 0; index++) {
    const ending = elementAt<Ending>(endings, index);
    ending.cost += costAfter(ending, words, wordCount);
  }
  return wordCount != NEEDS_INPUT;
}

/** Returns how many endings there are, or NEEDS_INPUT. `word` is the last that custom allows, or 0. */
function listEndings(endings: usize, word: u32, count: u32): i32 {
  let listed = word > 0 ? offer(endings, 0, word, false) : 0;
  const isLoose = word == 0 || (line.align != Align.Center && changetype<Ending>(endings).cost > hyphenCost());
  const room = fill.room + hangOf(SOFT_HYPHEN, pen.textStyle);
  const sparesLast = word > 0 && (!isJustified() || changetype<Ending>(endings).cost < costOf(LAST_WORD_STRETCH));
  const kept = isLoose && word < count && mayHyphenate() ? hyphenate(word, count, room, sparesLast) : 0;
  if (kept > 0) listed = offer(endings, listed, kept, true);
  const wantsEarlier = word > 0 && (looksAhead() || (isAtFoot() && isHyphen(glyphAt(word - 1).shape)));
  const earlier = wantsEarlier ? customaryBreak(word - 1, count) : 0;
  if (earlier > 0 && stretchAt(earlier, false) <= (isAtFoot() ? FOOT_HYPHEN_STRETCH : MOST_GIVEN_STRETCH))
    listed = offer(endings, listed, earlier, false);
  return kept == NEEDS_INPUT || earlier == NEEDS_INPUT ? NEEDS_INPUT : listed;
}

/**
 * `count` glyphs fit, and the cursor is at the character that does not. A word that is wider than the line, and has no
 * hyphen to take, is cut there. Returns false if it needs input.
 */
export function chooseEnding(best: Ending, count: u32): bool {
  const endings = localBuffer(3 * offsetof<Ending>());
  const allowed = breakUpTo(count);
  best.count = allowed > 0 ? allowed : count;
  best.isHyphenated = false;
  best.cost = i32.MAX_VALUE;
  if (column.isProbed) return true;
  const word = customaryBreak(allowed, count);
  const listed = word == NEEDS_INPUT ? NEEDS_INPUT : listEndings(endings, word, count);
  if (listed == NEEDS_INPUT || (listed > 1 && looksAhead() && !weighNextLines(endings, listed, count))) return false;
  for (let index = 0; index < listed; index++)
    if (elementAt<Ending>(endings, index).cost < best.cost) copy(best, elementAt<Ending>(endings, index));
  return true;
}
