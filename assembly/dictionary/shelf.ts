// Goes through the dictionaries in /dictionaries and in its folders, and looks a word up in each.
import { isPalmBook, openPalm } from "../archive/palm/database";
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { NAME_SEED, hashExact, hashName } from "../base/hash";
import { Fault, Text, copyText } from "../base/messages";
import { clear } from "../base/record";
import { LISTED_BYTES, Listed, OpenMode } from "../device";
import { DICTIONARY_PATH, DICTIONARY_PATH_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { dropBlocks } from "../store/blocks";
import { File, closeFile, listFolder, openFile } from "../store/card";
import { openMilestones } from "../store/slots";
import { findInflected } from "./inflections";
import { findHeadword, forgetLastHeadword, openHeadwords } from "./mobi";
import { BY_NUMBER, SYNONYM_NUMBER_BYTES, findInList, readInfo, starDict } from "./stardict";
import { Casing, FORM, Likeness, Trim, clearMatches, matchAt, matchCount, putForm, trimWord, trimmed } from "./words";


@unmanaged
export class Dictionaries {
  /** Where the listing has got to: in the folder, and in the one inside it or 0. */
  cursor: i32;
  innerCursor: i32;
  /** How many have been searched. */
  count: u32;
  /** What was wrong with the last one that could not be. */
  fault: Fault;
  isMobi: bool;
}

export const dictionaries = changetype<Dictionaries>(memory.data(offsetof<Dictionaries>()));

/** The hashes of the forms that have been tried, so that none is tried twice. */
const tried = memory.data(4 * 4);

export function beginDictionaries(): void {
  clear(dictionaries);
}

export function closeDictionary(): void {
  for (let file = File.Dictionary; file <= File.Milestones; file++) {
    dropBlocks(file);
    closeFile(file);
  }
}

/** Returns 0 if the name is hidden or too long. */
function appendListed(end: usize, listed: Listed): usize {
  if (byteAt(listed.name) == Char.Dot || end + listed.nameBytes + 16 > DICTIONARY_PATH + DICTIONARY_PATH_BYTES)
    return 0;
  memory.copy(putByte(end, Char.Slash), listed.name, listed.nameBytes);
  return end + 1 + listed.nameBytes;
}

/** Puts the next file's path at DICTIONARY_PATH, and returns where it ends; or 0 if there are no more. */
function nextPath(): usize {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  let end: usize = 0;
  while (end == 0) {
    const folderEnd = copyText(Text.DictionariesFolder, DICTIONARY_PATH);
    const next = listFolder(DICTIONARY_PATH, folderEnd, dictionaries.cursor, changetype<usize>(listed));
    if (next == 0) return 0;
    end = appendListed(folderEnd, listed);
    if (end != 0 && listed.isFolder) {
      dictionaries.innerCursor = listFolder(DICTIONARY_PATH, end, dictionaries.innerCursor, changetype<usize>(listed));
      end = dictionaries.innerCursor == 0 || listed.isFolder ? 0 : appendListed(end, listed);
    }
    if (dictionaries.innerCursor == 0) dictionaries.cursor = next;
  }
  return end;
}

function open(file: File, end: usize): bool {
  dropBlocks(file);
  return openFile(file, DICTIONARY_PATH, end, OpenMode.Read);
}

function openSibling(file: File, stemEnd: usize, ending: Text): bool {
  return open(file, copyText(ending, stemEnd));
}

/** Returns 0 if that casing gives a form that has been tried. */
function putNewForm(casing: Casing): usize {
  const end = putForm(casing);
  const hash = hashExact(NAME_SEED, FORM, end);
  store<u32>(tried + casing * 4, hash);
  while (casing-- > 0) if (load<u32>(tried + casing * 4) == hash) return 0;
  return end;
}

function searchMobi(): void {
  for (let casing = Casing.AsGiven, end: usize; casing <= Casing.Upper && matchCount() == 0; casing++) {
    if ((end = putNewForm(casing)) != 0) findHeadword(FORM, end, Likeness.ButForCase);
  }
  for (let casing = Casing.AsGiven, end: usize; casing <= Casing.Capitalised && matchCount() == 0; casing++) {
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
function searchStarDict(stemEnd: usize): void {
  searchList(starDict.numberBytes);
  if (openSibling(File.Headwords, stemEnd, Text.SynonymsEnding)) searchList(SYNONYM_NUMBER_BYTES);
  openSibling(File.Headwords, stemEnd, Text.IndexEnding);
  if (matchCount() > 0 && matchAt(matchCount() - 1).extent == BY_NUMBER) openMilestones(dictionaries.count);
}

function search(at: usize, end: usize, stemEnd: usize): void {
  dictionaries.count++;
  forgetLastHeadword();
  for (let trim = Trim.None, bytes: usize = 0; trim <= Trim.Possessive && matchCount() == 0; trim++) {
    trimWord(at, end, trim);
    if (trimmed.end - trimmed.at == bytes || trimmed.at == trimmed.end) continue;
    bytes = trimmed.end - trimmed.at;
    if (dictionaries.isMobi) searchMobi();
    else searchStarDict(stemEnd);
  }
  // As a last resort, whatever the dictionary's own order counts as the same.
  trimWord(at, end, Trim.AllSigns);
  if (dictionaries.isMobi && matchCount() == 0 && trimmed.at < trimmed.end)
    findHeadword(FORM, putForm(Casing.Lower), Likeness.Different);
}

function openStarDict(stemEnd: usize, pathEnd: usize): Fault {
  if (!open(File.Headwords, pathEnd) || !readInfo()) return Fault.NotADictionary;
  if (!openSibling(File.Headwords, stemEnd, Text.IndexEnding)) return Fault.NoHeadwords;
  const hasArticles =
    openSibling(File.Dictionary, stemEnd, Text.PackedArticlesEnding) ||
    openSibling(File.Dictionary, stemEnd, Text.ArticlesEnding);
  return hasArticles ? Fault.None : Fault.NoArticles;
}

function openMobi(): Fault {
  const fault = openPalm(File.Dictionary);
  return fault != Fault.None ? fault : openHeadwords() == 0 ? Fault.NotADictionary : Fault.None;
}

/** Tries the next file, and leaves its matches. Returns false if there are no more. */
export function searchNextDictionary(at: usize, end: usize): bool {
  assert(isCurrent(Phase.Dictionary));
  const pathEnd = nextPath();
  clearMatches();
  closeDictionary();
  if (pathEnd == 0) return false;
  const stemEnd = afterLast(DICTIONARY_PATH, pathEnd, Char.Dot);
  dictionaries.isMobi = hashName(stemEnd, pathEnd) != nameOf("ifo");
  if (dictionaries.isMobi && !(open(File.Dictionary, pathEnd) && isPalmBook(File.Dictionary))) return true;
  const fault = dictionaries.isMobi ? openMobi() : openStarDict(stemEnd, pathEnd);
  if (fault == Fault.None) search(at, end, stemEnd);
  else dictionaries.fault = fault;
  return true;
}
