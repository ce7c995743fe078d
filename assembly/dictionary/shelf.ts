// Goes through the dictionaries in /dictionaries and in its folders, and looks a word up in each.
import { isPalmBook, openPalm } from "../archive/palm/database";
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { hashName } from "../base/hash";
import { copyText } from "../base/messages";
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { LISTED_BYTES, Listed, OpenMode } from "../device";
import { DICTIONARY_PATH, DICTIONARY_PATH_BYTES } from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { dropBlocks } from "../store/blocks";
import { File, closeFile, listFolder, openFile } from "../store/card";
import { makeAttempt } from "./attempts";
import { mayBeUnpacked, openUnpackedList } from "./gzip";
import { openHeadwords } from "./mobi";
import { readInfo } from "./stardict";
import { clearMatches, matchCount } from "./words";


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
  hasSynonyms: bool;
  /** For the one in hand: the next attempt, and a bit for each of its lists that has been unpacked just now. */
  attempt: u8;
  unpackedLists: u8;
  /** File.Milestones is open on a list that has to be unpacked before the search can go on. */
  needsUnpacking: bool;
}

export const enum ListState {
  Missing,
  Packed,
  Open,
}

const ATTEMPTS_PER_STEP: u32 = 8;

export const dictionaries = changetype<Dictionaries>(memory.data(offsetof<Dictionaries>()));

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

/** Opens File.Headwords on a StarDict's .idx or .syn, or on the unpacked copy of one that is packed. */
export function openWordList(stemEnd: usize, isSynonyms: bool): ListState {
  if (openSibling(File.Headwords, stemEnd, isSynonyms ? Text.SynonymsEnding : Text.IndexEnding)) return ListState.Open;
  const isPacked =
    openSibling(File.Milestones, stemEnd, isSynonyms ? Text.PackedSynonymsEnding : Text.PackedIndexEnding) ||
    (isSynonyms && openSibling(File.Milestones, stemEnd, Text.GzipSynonymsEnding));
  const state =
    !isPacked || !mayBeUnpacked() ? ListState.Missing : openUnpackedList() ? ListState.Open : ListState.Packed;
  dropBlocks(File.Milestones);
  return state;
}

/** A list that is still packed after its one turn is damaged. */
function prepareList(stemEnd: usize, isSynonyms: bool): bool {
  const state = openWordList(stemEnd, isSynonyms);
  const bit = 1 << u8(isSynonyms);
  dictionaries.needsUnpacking = state == ListState.Packed && !(dictionaries.unpackedLists & bit);
  if (dictionaries.needsUnpacking) dictionaries.unpackedLists |= bit as u8;
  return state == ListState.Open;
}

function openStarDict(stemEnd: usize, pathEnd: usize): Fault {
  if (!open(File.Headwords, pathEnd) || !readInfo()) return Fault.NotADictionary;
  dictionaries.hasSynonyms = prepareList(stemEnd, true);
  if (dictionaries.needsUnpacking || !prepareList(stemEnd, false)) return Fault.NoHeadwords;
  const hasArticles =
    openSibling(File.Dictionary, stemEnd, Text.PackedArticlesEnding) ||
    openSibling(File.Dictionary, stemEnd, Text.ArticlesEnding);
  return hasArticles ? Fault.None : Fault.NoArticles;
}

function openMobi(): Fault {
  const fault = openPalm(File.Dictionary);
  return fault != Fault.None ? fault : openHeadwords() == 0 ? Fault.NotADictionary : Fault.None;
}

/** Returns whether the dictionary is finished with. */
function makeAttempts(at: usize, end: usize, stemEnd: usize): bool {
  dictionaries.count += u32(dictionaries.attempt == 0);
  for (let left = ATTEMPTS_PER_STEP; left > 0; left--)
    if (!makeAttempt(dictionaries.attempt++, at, end, stemEnd) || matchCount() > 0) return true;
  return false;
}

/** Returns whether the file is finished with. */
function searchFile(at: usize, end: usize, pathEnd: usize): bool {
  const stemEnd = afterLast(DICTIONARY_PATH, pathEnd, Char.Dot);
  dictionaries.isMobi = hashName(stemEnd, pathEnd) != nameOf("ifo");
  if (dictionaries.isMobi && !(open(File.Dictionary, pathEnd) && isPalmBook(File.Dictionary))) return true;
  const fault = dictionaries.isMobi ? openMobi() : openStarDict(stemEnd, pathEnd);
  if (dictionaries.needsUnpacking) return false;
  if (fault != Fault.None) dictionaries.fault = fault;
  return fault != Fault.None || makeAttempts(at, end, stemEnd);
}

/** Tries the next file, or the same one further, and leaves its matches. Returns false if there are no more. */
export function searchNextDictionary(at: usize, end: usize): bool {
  assert(isCurrent(Phase.Dictionary));
  const cursor = dictionaries.cursor;
  const innerCursor = dictionaries.innerCursor;
  const pathEnd = nextPath();
  clearMatches();
  closeDictionary();
  dictionaries.needsUnpacking = false;
  if (pathEnd == 0) return false;
  if (searchFile(at, end, pathEnd)) {
    dictionaries.attempt = dictionaries.unpackedLists = 0;
  } else {
    dictionaries.cursor = cursor;
    dictionaries.innerCursor = innerCursor;
  }
  return true;
}
