// Language tags, such as "en-GB".
import { Char, byteAt, isLetter, skipSpace } from "./ascii";
import { hashName } from "./hash";
import { Table, tableValue } from "./tables";

function lettersEnd(at: usize, end: usize): usize {
  while (at < end && isLetter(byteAt(at))) at++;
  return at;
}

/** The name of the language without its region. */
export function languageOf(at: usize, end: usize): u32 {
  at = skipSpace(at, end);
  return hashName(at, lettersEnd(at, end));
}

/** The number of its hyphenation patterns, or 0. */
export function patternsFor(at: usize, end: usize): u32 {
  at = skipSpace(at, end);
  const dash = lettersEnd(at, end);
  const general = tableValue(Table.Patterns, hashName(at, dash), 0);
  if (dash == end || byteAt(dash) != Char.Minus) return general;
  return tableValue(Table.Patterns, hashName(at, lettersEnd(dash + 1, end)), general);
}

export function isWrittenFromRight(language: u32): bool {
  return tableValue(Table.RightToLeft, language, 0) != 0;
}

export const enum Direction {
  LeftToRight,
  RightToLeft,
  /** The direction of the text's first letter. */
  Auto,
  /** Nothing says, so it is that of most of its first letters. */
  Unstated,
}
