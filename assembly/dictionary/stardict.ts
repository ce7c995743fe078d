// Finds a word in a StarDict dictionary. Its .idx and .syn files are sorted lists of a word, a zero and some numbers,
// with nothing to say where each starts. So a search by halves has to find a start first.
import { Char, byteAt, findByte, toLower } from "../base/ascii";
import { hashName, hashStep } from "../base/hash";
import { NONE, clear } from "../base/record";
import { pollInput } from "../imports";
import { flushBlocks, readBytes } from "../store/blocks";
import { File, sizeOf } from "../store/card";
import { readNumber, writeWord } from "../store/numbers";
import { SUGGESTION_COUNT, addSuggestion } from "../store/suggestions";
import { HEADWORD, Likeness, MOST_WORD_BYTES, SPARE_WORK, addMatch, likeness } from "./words";


@unmanaged
export class StarDict {
  /** The letters of `sametypesequence`, the first lowest; or 0 if each field gives its own. */
  types: u64;
  /** Stands for the dictionary. */
  key: u32;
  /** The length of an entry's offset and size together. */
  numberBytes: u32;
  /** How far the search for an entry by its number has got. */
  number: u32;
  offset: u32;
}

export const SYNONYM_NUMBER_BYTES: u32 = 4;
/** In place of a match's extent: its place is an entry's number, and not yet its offset. */
export const BY_NUMBER: u32 = NONE;
const SCAN_BYTES: u32 = 256;
const MOST_INFO_BYTES: u32 = 65_536;
/** File.Milestones has the offset of one entry in this many, each with a check. */
const MILE: u32 = 64;

export const starDict = changetype<StarDict>(memory.data(offsetof<StarDict>()));

function takeOption(line: usize, end: usize): void {
  const value = findByte(line, end, Char.Equals) + 1;
  const name = hashName(line, value - 1);
  if (name == nameOf("idxoffsetbits") && byteAt(value) == Char.Zero + 6) starDict.numberBytes = 12;
  for (; name == nameOf("sametypesequence") && end > value; end--) {
    if (byteAt(end - 1) > Char.At) starDict.types = (starDict.types << 8) | byteAt(end - 1);
  }
}

/** For the .ifo file, open as File.Headwords. Returns whether it is one. */
export function readInfo(): bool {
  const line = localBuffer(SCAN_BYTES + 4);
  clear(starDict);
  starDict.numberBytes = 8;
  for (let offset: u32 = 0; offset < min(sizeOf(File.Headwords), MOST_INFO_BYTES);) {
    readBytes(File.Headwords, offset, line, SCAN_BYTES);
    const end = findByte(line, line + SCAN_BYTES, Char.LineFeed);
    const first = offset == 0 && byteAt(line) == 0xef ? line + 3 : line;
    if (offset == 0 && hashName(first, first + 8) != nameOf("StarDict")) return false;
    takeOption(line, end);
    starDict.key = hashStep(starDict.key, hashName(line, end));
    offset += end - line + 1;
  }
  return sizeOf(File.Headwords) > 0;
}

/** Puts the word of the entry at an offset at `into`, and returns its length. */
export function readWord(offset: u32, into: usize = HEADWORD): u32 {
  for (let bytes: u32 = 0; bytes <= MOST_WORD_BYTES; bytes += 32) {
    readBytes(File.Headwords, offset + bytes, into + bytes, 32);
    const end = findByte(into + bytes, into + bytes + 32, 0) - into;
    if (end < bytes + 32) return end;
  }
  return MOST_WORD_BYTES + 1;
}

/**
 * The first entry that is sure to start after an offset, or NONE. Each bit of `states` is a way that things may stand:
 * in a word, at the start of one, or so many bytes short of that. They die out or merge until one is left.
 */
function findStart(offset: u32, numberBytes: u32): u32 {
  readBytes(File.Headwords, offset, SPARE_WORK, SCAN_BYTES);
  for (let place: u32 = 0, states: u32 = (4 << numberBytes) - 1; place < SCAN_BYTES; place++) {
    if (states == 2) return offset + place;
    const byte = byteAt(SPARE_WORK + place);
    const inWord = byte == 0 ? (states & 1) << (numberBytes + 1) : u32((states & 3) != 0 && byte >= Char.Tab);
    states = ((states >> 1) & ~1) | inWord;
  }
  return NONE;
}

/** Compares HEADWORD with a word, as the lists are sorted: without ASCII's case. */
function compare(bytes: u32, at: usize, end: usize): i32 {
  for (let place: u32 = 0; place < bytes && at + place < end; place++) {
    const order = toLower(byteAt(HEADWORD + place)) - toLower(byteAt(at + place));
    if (order != 0) return order;
  }
  return bytes - (end - at);
}

/** The offset of an entry a little before where a word would be. */
function findNear(at: usize, end: usize, numberBytes: u32): u32 {
  let low: u32 = 0;
  for (let size = sizeOf(File.Headwords), high = size; low + SCAN_BYTES < high; pollInput()) {
    const middle = low + (high - low) / 2;
    const start = findStart(middle, numberBytes);
    if (start < size && compare(readWord(start), at, end) < 0) low = start;
    else high = middle;
  }
  return low;
}

/** Suggests the headwords on either side of where a word would be in the .idx. */
export function suggestFromList(at: usize, end: usize): void {
  let first = findNear(at, end, starDict.numberBytes);
  let bytes: u32;
  for (
    let next = first, last = first;
    (bytes = readWord(next)) > 0 && compare(bytes, at, end) < 0;
    next += bytes + 1 + starDict.numberBytes
  ) {
    first = last;
    last = next;
  }
  for (
    let left = 2 * SUGGESTION_COUNT;
    left > 0 && (bytes = readWord(first)) > 0;
    left--, first += bytes + 1 + starDict.numberBytes
  )
    addSuggestion(HEADWORD, HEADWORD + bytes);
}

/** In File.Headwords, which is the .syn if that is the length of its numbers. */
export function findInList(at: usize, end: usize, numberBytes: u32): void {
  const size = sizeOf(File.Headwords);
  let low = findNear(at, end, numberBytes);
  for (
    let bytes: u32 = 0;
    low < size && compare((bytes = readWord(low)), at, end) <= 0 && bytes > 0;
    low += bytes + 1 + numberBytes
  ) {
    const alike = likeness(at, end, HEADWORD, HEADWORD + bytes);
    pollInput();
    if (alike == Likeness.Different) continue;
    if (numberBytes == SYNONYM_NUMBER_BYTES) addMatch(readNumber(File.Headwords, low + bytes + 1, 4), BY_NUMBER, false);
    else addMatch(low, 0, alike == Likeness.Same);
  }
}

function checkOf(mile: u32, offset: u32): u32 {
  return hashStep(hashStep(hashStep(starDict.key, sizeOf(File.Headwords)), mile), offset) | 1;
}

function milestone(mile: u32): u32 {
  const offset = readNumber(File.Milestones, mile * 8, 4);
  return mile == 0 ? 0 : readNumber(File.Milestones, mile * 8 + 4, 4) == checkOf(mile, offset) ? offset : NONE;
}

/** A synonym gives its entry's number. The way there is counted once, from the last milestone that is known. */
export function beginCounting(number: u32): void {
  let low = milestone(number / MILE) != NONE ? number / MILE : 0;
  for (let high = number / MILE; low + 1 < high;) {
    const middle = (low + high) / 2;
    if (milestone(middle) != NONE) low = middle;
    else high = middle;
  }
  starDict.number = low * MILE;
  starDict.offset = milestone(low);
}

/** Returns whether `starDict.offset` is that entry's, or past the end. */
export function stepCounting(number: u32): bool {
  for (let left = 4 * MILE; left > 0 && starDict.number < number && starDict.offset < sizeOf(File.Headwords); left--) {
    starDict.offset += readWord(starDict.offset) + 1 + starDict.numberBytes;
    if (++starDict.number % MILE != 0) continue;
    writeWord(File.Milestones, (starDict.number / MILE) * 8, starDict.offset);
    writeWord(File.Milestones, (starDict.number / MILE) * 8 + 4, checkOf(starDict.number / MILE, starDict.offset));
    pollInput();
  }
  if (starDict.number < number && starDict.offset < sizeOf(File.Headwords)) return false;
  flushBlocks();
  return true;
}
