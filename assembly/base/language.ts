// Language tags, such as "en-GB".
import { Char, byteAt, isLetter, skipSpace } from "./ascii";
import { NAME_SEED, hashName, hashStep } from "./hash";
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

/** How many languages have their articles and inflections in the asset pack. English is number 1. */
export const GRAMMAR_COUNT: u32 = 10;

/** 0 for a language that has none. */
export function grammarOf(language: u32): u32 {
  return tableValue(Table.Grammars, language, 0);
}

/** The key of a word's hash in the tables that are by grammar. */
export function grammarKey(grammar: u32, word: u32): u32 {
  return hashStep(hashStep(NAME_SEED, grammar), word);
}
