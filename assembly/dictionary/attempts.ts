// Looks for a word in the dictionary that is open: as it stands, then in other spellings, and then by its stem.
import { NAME_SEED, hashExact, hashName } from "../base/hash";
import { grammarOf } from "../base/language";
import { book } from "../cache/header";
import { openMilestones } from "../store/slots";
import { findInflected } from "./inflections";
import { findHeadword, forgetLastHeadword, suggestHeadwords } from "./mobi";
import { ListState, dictionaries, openWordList } from "./shelf";
import { Spelling, putSpelling } from "./spellings";
import { BY_NUMBER, SYNONYM_NUMBER_BYTES, findInList, starDict, suggestFromList } from "./stardict";
import { putStem } from "./stems";
import { ATTEMPT, Casing, FORM, Likeness, Trim, matchAt, matchCount, putForm, trimWord, trimmed } from "./words";

const FIRST_SPELLING: u32 = 1;
const FIRST_STEM: u32 = FIRST_SPELLING + Spelling.Joined + 1;
const MOST_STEMS: u32 = 40;

/** The hash of the form in each Casing, so that none is tried twice. */
const tried = memory.data((Casing.Upper + 1) * 4);

/** Returns 0 if that casing gives a form that has just been tried. A StarDict's search ignores ASCII's case. */
function putNewForm(casing: Casing): usize {
  const end = putForm(casing);
  const hash = dictionaries.isMobi ? hashExact(NAME_SEED, FORM, end) : hashName(FORM, end);
  store<u32>(tried + casing * 4, hash);
  while (casing-- > 0) if (load<u32>(tried + casing * 4) == hash) return 0;
  return end;
}

function searchMobi(mayInflect: bool): void {
  for (let casing = Casing.AsGiven, end: usize; casing <= Casing.Upper && matchCount() == 0; casing++) {
    if ((end = putNewForm(casing)) != 0) findHeadword(FORM, end, Likeness.ButForCase);
  }
  for (
    let casing = Casing.AsGiven, end: usize;
    mayInflect && casing <= Casing.Capitalised && matchCount() == 0;
    casing++
  ) {
    if ((end = putNewForm(casing)) != 0) findInflected(end);
  }
}

function searchList(numberBytes: u32): void {
  for (
    let casing = Casing.AsGiven, end: usize, count = matchCount();
    casing <= Casing.Upper && matchCount() == count;
    casing++
  ) {
    if ((end = putNewForm(casing)) != 0) findInList(FORM, end, numberBytes);
  }
}

/** It leaves the .idx open. A word's own entries come before those that it is a synonym of. */
function searchStarDict(stemEnd: usize, mayInflect: bool): void {
  searchList(starDict.numberBytes);
  if (!mayInflect || !dictionaries.hasSynonyms) return;
  if (openWordList(stemEnd, true) == ListState.Open) searchList(SYNONYM_NUMBER_BYTES);
  openWordList(stemEnd, false);
  if (matchCount() > 0 && matchAt(matchCount() - 1).extent == BY_NUMBER) openMilestones(dictionaries.count);
}

/** With `mayInflect`, the dictionary's own inflections and synonyms count too. */
function searchTrimmed(stemEnd: usize, mayInflect: bool): void {
  if (trimmed.at == trimmed.end) return;
  if (dictionaries.isMobi) searchMobi(mayInflect);
  else searchStarDict(stemEnd, mayInflect);
}

function searchAsGiven(at: usize, end: usize, stemEnd: usize): void {
  forgetLastHeadword();
  for (let trim = Trim.None, bytes: usize = 0; trim <= Trim.Possessive && matchCount() == 0; trim++) {
    trimWord(at, end, trim);
    if (trimmed.end - trimmed.at != bytes) searchTrimmed(stemEnd, true);
    bytes = trimmed.end - trimmed.at;
  }
  // Then whatever the dictionary's own order counts as the same.
  trimWord(at, end, Trim.AllSigns);
  if (dictionaries.isMobi && matchCount() == 0 && trimmed.at < trimmed.end)
    findHeadword(FORM, putForm(Casing.Lower), Likeness.Different);
}

/** Returns where it ends at ATTEMPT. */
function putLowerCase(at: usize, end: usize): usize {
  trimWord(at, end, Trim.Possessive);
  trimWord(ATTEMPT, putSpelling(trimmed.at, trimmed.end, Spelling.FirstPart), Trim.None);
  const bytes = putForm(Casing.Lower) - FORM;
  memory.copy(ATTEMPT, FORM, bytes);
  return ATTEMPT + bytes;
}

function searchSpelling(at: usize, end: usize, stemEnd: usize, spelling: Spelling): void {
  trimWord(at, end, Trim.Possessive);
  const before =
    spelling == Spelling.Tidy
      ? hashName(trimmed.at, trimmed.end)
      : hashName(ATTEMPT, putSpelling(trimmed.at, trimmed.end, spelling - 1));
  trimWord(ATTEMPT, putSpelling(trimmed.at, trimmed.end, spelling), Trim.None);
  if (hashName(trimmed.at, trimmed.end) != before) searchTrimmed(stemEnd, true);
}

function suggestNearest(at: usize, end: usize): void {
  if (dictionaries.isMobi) suggestHeadwords(ATTEMPT, putLowerCase(at, end));
  else suggestFromList(ATTEMPT, putLowerCase(at, end));
}

/** Makes the attempt with that number, and leaves any matches. Returns false if there are no more, having suggested other words. */
export function makeAttempt(number: u32, at: usize, end: usize, stemEnd: usize): bool {
  if (number < FIRST_SPELLING) searchAsGiven(at, end, stemEnd);
  else if (number < FIRST_STEM) searchSpelling(at, end, stemEnd, number - FIRST_SPELLING);
  if (number < FIRST_STEM) return true;
  const guessEnd =
    number < FIRST_STEM + MOST_STEMS
      ? putStem(putLowerCase(at, end), grammarOf(book.language), number - FIRST_STEM)
      : 0;
  if (guessEnd == 0) suggestNearest(at, end);
  else trimWord(ATTEMPT, guessEnd, Trim.None);
  if (guessEnd != 0) searchTrimmed(stemEnd, false);
  return guessEnd != 0;
}
