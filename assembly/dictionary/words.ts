// The forms in which a word is looked for, and the entries that have been found for it.
import { Char, isDigit } from "../base/ascii";
import { elementAt } from "../base/record";
import { TRAIT_COMBINING, TRAIT_LETTER, characterTraits, toLowerCase, toUpperCase } from "../base/unicode";
import { characterBytes, characterIn, isContinuation, putUtf8 } from "../base/utf8";
import { WORD_FORMS, WORD_FORMS_BYTES } from "../memory";

export const MOST_WORD_BYTES: u32 = 255;
/** Each holds a word in some form, for no longer than one step. A character may take three bytes where it took one. */
export const FORM: usize = WORD_FORMS;
export const BASE_FORM: usize = FORM + 2 * MOST_WORD_BYTES + 2;
export const ENCODED: usize = BASE_FORM + 2 * MOST_WORD_BYTES + 2;
export const HEADWORD: usize = ENCODED + 2 * MOST_WORD_BYTES + 2;
export const RULE: usize = HEADWORD + 3 * MOST_WORD_BYTES + 3;
export const SPARE_WORK: usize = RULE + MOST_WORD_BYTES + 1;
/** The word as it is spelt for one attempt. Its stem may be a little longer. */
export const ATTEMPT: usize = SPARE_WORK + 512;
if (ATTEMPT + 4 * MOST_WORD_BYTES > WORD_FORMS + WORD_FORMS_BYTES) ERROR("A look-up's words do not fit");

/** How much is taken off a word's ends. */
export const enum Trim {
  None,
  /** What a sentence puts round a word, but for full stops: "etc." keeps its own, and "C++" its signs. */
  Quotes,
  Stops,
  AllSigns,
  Possessive,
}

export const enum Casing {
  AsGiven,
  Lower,
  Capitalised,
  Upper,
}

export const enum Likeness {
  Different,
  ButForCase,
  Same,
}

/** Where an entry is. Each kind of dictionary has its own meaning for these. */
@unmanaged
export class Match {
  place: u32;
  extent: u32;
}


@unmanaged
export class Span {
  at: usize;
  end: usize;
}

const MOST_MATCHES: u32 = 6;
const SIGMA: u32 = 0x3c3;
const FINAL_SIGMA: u32 = 0x3c2;

const matches = memory.data(MOST_MATCHES * offsetof<Match>());
const found = memory.data(4);
export const trimmed = changetype<Span>(memory.data(offsetof<Span>()));

export function matchCount(): u32 {
  return load<u32>(found);
}

export function matchAt(index: u32): Match {
  return elementAt<Match>(matches, index);
}

export function clearMatches(): void {
  store<u32>(found, 0);
}

export function addMatch(place: u32, extent: u32, goesFirst: bool): void {
  for (let index: u32 = 0; index < matchCount(); index++)
    if (matchAt(index).place == place && matchAt(index).extent == extent) return;
  if (matchCount() == MOST_MATCHES && !goesFirst) return;
  const last = min(matchCount(), MOST_MATCHES - 1);
  if (goesFirst) memory.copy(matches + offsetof<Match>(), matches, last * offsetof<Match>());
  matchAt(goesFirst ? 0 : last).place = place;
  matchAt(goesFirst ? 0 : last).extent = extent;
  store<u32>(found, last + 1);
}

export function lastCharacter(at: usize, end: usize): usize {
  while (end > at + 1 && isContinuation(load<u8>(end - 1))) end--;
  return end - 1;
}

function straight(character: u32): u32 {
  return character == 0x2019 ? Char.Apostrophe : character;
}

function isTrimmed(character: u32, trim: Trim): bool {
  if (character <= (Char.Space as u32)) return true;
  if (trim == Trim.None || isDigit(character) || characterTraits(character) & (TRAIT_LETTER | TRAIT_COMBINING))
    return false;
  if (trim >= Trim.AllSigns || character >= 0x80) return true;
  if (character == Char.Dot) return trim == Trim.Stops;
  return (
    character != Char.Plus &&
    character != Char.Hash &&
    character != Char.Minus &&
    character != Char.Star &&
    character != Char.Slash
  );
}

/** Fills `trimmed`. */
export function trimWord(at: usize, end: usize, trim: Trim): void {
  while (at < end && isTrimmed(characterIn(at, end), trim)) at += characterBytes(at, end);
  while (at < end && isTrimmed(characterIn(lastCharacter(at, end), end), trim)) end = lastCharacter(at, end);
  const mark = lastCharacter(at, end - 1);
  const isPossessive =
    trim == Trim.Possessive &&
    end - at > 2 &&
    (load<u8>(end - 1) | 0x20) == Char.LowerS &&
    straight(characterIn(mark, end)) == Char.Apostrophe;
  trimmed.at = at;
  trimmed.end = isPossessive ? mark : end;
}

/** Puts `trimmed` at FORM in one casing, and returns where it ends. */
export function putForm(casing: Casing): usize {
  let into = FORM;
  for (let at = trimmed.at, end = trimmed.end; at < end && into + 4 < BASE_FORM; at += characterBytes(at, end)) {
    let character = characterIn(at, end);
    if (casing == Casing.Upper || (casing == Casing.Capitalised && into == FORM))
      character = toUpperCase(straight(character));
    else if (casing != Casing.AsGiven) character = toLowerCase(straight(character));
    into = putUtf8(into, casing != Casing.AsGiven && character == SIGMA && at + 2 == end ? FINAL_SIGMA : character);
  }
  return into;
}

export function likeness(at: usize, end: usize, other: usize, otherEnd: usize): Likeness {
  let result = Likeness.Same;
  for (; at < end && other < otherEnd; at += characterBytes(at, end), other += characterBytes(other, otherEnd)) {
    const first = straight(characterIn(at, end));
    const second = straight(characterIn(other, otherEnd));
    if (first != second && toUpperCase(first) != toUpperCase(second)) return Likeness.Different;
    if (first != second) result = Likeness.ButForCase;
  }
  return at < end || other < otherEnd ? Likeness.Different : result;
}
