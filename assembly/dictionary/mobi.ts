// Finds a word in a MOBI dictionary's index of headwords, by halving.
import { Header, palm } from "../archive/palm/database";
import { LABEL, index, loadIndexEntry, openIndex, tagValue } from "../archive/palm/index";
import { NONE } from "../base/record";
import { pollInput } from "../imports";
import { SUGGESTION_COUNT, addSuggestion } from "../store/suggestions";
import { compareLabel, decodeLabel, encodeWord, labels, readLabelTables } from "./labels";
import { HEADWORD, Likeness, addMatch, likeness, matchCount } from "./words";

const enum Tag {
  Start = 1,
  Length = 2,
  Groups = 42,
}

/** Whatever differs only in case, accents or signs lies together. */
const MOST_ALIKE: u32 = 200;
/** The length of an entry that gives none. It ends at its page break. */
export const OPEN_ENDED: u32 = NONE;

export function openHeadwords(): u32 {
  const count = openIndex(Header.Headwords);
  readLabelTables();
  return count;
}

/** Where the last search that ignored case ended. A word's other forms mostly end there too. */
let lastFound: u32 = 0;

export function forgetLastHeadword(): void {
  lastFound = 0;
}

function isBelow(number: u32, wordEnd: usize, ignoresCase: bool): bool {
  loadIndexEntry(number);
  return compareLabel(wordEnd, ignoresCase) < 0;
}

function firstNotBelow(wordEnd: usize, ignoresCase: bool): u32 {
  const hasHint = ignoresCase && lastFound > 0 && lastFound < index.count;
  if (hasHint && isBelow(lastFound - 1, wordEnd, true) && !isBelow(lastFound, wordEnd, true)) return lastFound;
  let low: u32 = 0;
  for (let high = index.count; low < high; pollInput()) {
    const middle = (low + high) / 2;
    if (isBelow(middle, wordEnd, ignoresCase)) low = middle + 1;
    else high = middle;
  }
  if (ignoresCase) lastFound = low;
  return low;
}

/** A bit for each of the groups of inflections that a tag lists, by the low bits of their numbers. */
export function groupBits(tag: u32): u64 {
  let bits: u64 = 0;
  for (let place: u32 = 0, group: u32; (group = tagValue(tag, place)) != NONE; place++) bits |= (1 as u64) << group;
  return bits;
}

function addAlike(at: usize, end: usize, least: Likeness, groups: u64, wordEnd: usize, ignoresCase: bool): void {
  for (
    let number = firstNotBelow(wordEnd, ignoresCase), last = min(number + MOST_ALIKE, index.count);
    number < last;
    number++
  ) {
    loadIndexEntry(number);
    if (compareLabel(wordEnd, ignoresCase) != 0) return;
    const alike = likeness(at, end, HEADWORD, decodeLabel(LABEL, index.labelEnd, HEADWORD));
    if (
      alike < least ||
      tagValue(Tag.Start) >= palm.textBytes ||
      (groups != 0 && (groups & groupBits(Tag.Groups)) == 0)
    )
      continue;
    addMatch(tagValue(Tag.Start), tagValue(Tag.Length), alike == Likeness.Same);
  }
}

/** Unless `groups` is 0, the headword has to be in one of them. An index with no weights may be sorted with case or without. */
export function findHeadword(at: usize, end: usize, least: Likeness, groups: u64 = 0): void {
  openHeadwords();
  const wordEnd = encodeWord(at, end);
  addAlike(at, end, least, groups, wordEnd, true);
  if (matchCount() == 0 && (labels.weights == 0 || labels.unitBytes == 2))
    addAlike(at, end, least, groups, wordEnd, false);
}

/** Suggests the headwords on either side of where a word would be. */
export function suggestHeadwords(at: usize, end: usize): void {
  openHeadwords();
  const first = max<u32>(firstNotBelow(encodeWord(at, end), true), 2) - 2;
  for (let number = first; number < min(first + 2 * SUGGESTION_COUNT, index.count); number++) {
    loadIndexEntry(number);
    addSuggestion(HEADWORD, decodeLabel(LABEL, index.labelEnd, HEADWORD));
  }
}
