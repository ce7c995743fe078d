// Finds where to break the word that has overflowed a line.
import { Char } from "../base/ascii";
import { SOFT_HYPHEN, TRAIT_LETTER, toLowerCase } from "../base/unicode";
import { characterOf } from "../font/metrics";
import { MAX_HYPHENATED_LETTERS } from "../limits";
import { Breaking, TextStyle } from "../style/tokens";
import { CURSOR_BYTES, Cursor, LINE_ENDS, NEEDS_INPUT, copyCursor, cursor, takeCharacter } from "./cursor";
import { glyphAt, line } from "./line";
import { findHyphens, putLetter } from "./patterns";
import { advanceOf, pen } from "./pen";

const FEWEST_LETTERS: i32 = 5;
const LONG_WORD_LETTERS: i32 = 12;
const MOST_CLOSING_MARKS: i32 = 3;

const saved = changetype<Cursor>(memory.data(CURSOR_BYTES));

function isLetter(codePoint: u32): bool {
  return codePoint <= 0xffff && (characterOf(codePoint, pen.font).traits & TRAIT_LETTER) != 0;
}

/** The width of the line if it ended in a hyphen after so many glyphs. */
export function widthWithHyphen(count: u32): i32 {
  return glyphAt(count - 1).end + advanceOf(Char.Minus, glyphAt(count - 1).textStyle);
}

/**
 * Adds the letters that lie ahead, and returns how many there are in all. A word with soft hyphens has 0.
 * So has a paragraph's last word if `sparesLast`, since its end would be alone on a line.
 */
function takeRestOfWord(count: i32, isCut: bool, sparesLast: bool): i32 {
  let next: i32;
  copyCursor(saved, cursor);
  while ((next = takeCharacter()) > 0 && isCut && isLetter(next) && count < (MAX_HYPHENATED_LETTERS as i32))
    putLetter(count++, toLowerCase(next));
  if (next == SOFT_HYPHEN) count = 0;
  for (let left = MOST_CLOSING_MARKS; left > 0 && next > Char.Space && !isLetter(next); left--) next = takeCharacter();
  copyCursor(cursor, saved);
  return next == NEEDS_INPUT ? NEEDS_INPUT : next == LINE_ENDS && sparesLast && count < LONG_WORD_LETTERS ? 0 : count;
}

/** Looks among the glyphs from `from` to `end`. Returns how many to keep before a hyphen, or 0, or NEEDS_INPUT. */
export function hyphenate(from: u32, end: u32, room: i32, sparesLast: bool): i32 {
  const isCut = end > from && isLetter(glyphAt(end - 1).shape);
  for (; end > from && !isLetter(glyphAt(end - 1).shape); end--) if (glyphAt(end - 1).shape == SOFT_HYPHEN) return 0;
  let start = end;
  while (start > from && isLetter(glyphAt(start - 1).shape) && end - start < MAX_HYPHENATED_LETTERS) start--;
  if (end - start < 2 || (start > 0 && glyphAt(start - 1).shape == SOFT_HYPHEN)) return 0;
  if (widthWithHyphen(start + 2) > room || glyphAt(end - 1).textStyle & TextStyle.Role) return 0;
  for (let index = start; index < end; index++) putLetter(index - start, toLowerCase(glyphAt(index).shape));
  const count = takeRestOfWord(end - start, isCut, sparesLast);
  if (count < FEWEST_LETTERS) return min(count, 0);
  const hyphens = findHyphens(cursor.breaking & Breaking.Patterns, count, end - start);
  for (; end > max(start, line.leadCount); end--)
    if ((hyphens >> (end - start)) & 1 && widthWithHyphen(end) <= room) return end;
  return 0;
}
