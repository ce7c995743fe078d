// The reading order. A chapter is one document of the spine, whatever the book's contents call it.
import { NONE, clear } from "../base/record";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { book } from "./header";


@unmanaged
export class Chapter {
  /** One bit for each fragment that the contents point at, so that most ids need no lookup. */
  targetBits: u64;
  entry: u32;
  id: u32;
  path: u32;
  plainBytes: u32;
  /** The size of all the chapters that are read before it. */
  startBytes: u32;
  previous: u32;
  next: u32;
  /** The contents entry in force at its start, and the last one that points into it; or NONE. */
  firstSection: u32;
  lastSection: u32;
  /** Where contents entries hold offsets, the first one that points into it. */
  firstTarget: u32;
  /** NONE until it has been unpacked. It and the anchors count only while the stamp is the book's. */
  tokensStart: u32;
  styleStamp: u32;
  anchorsStart: u32;
  anchorsEnd: u32;
  /** The pages count only while the stamp is the book's. */
  layoutStamp: u32;
  pagesStart: u32;
  pageCount: u32;
  /** In the chapters that are read before it. It counts only while the book has its total. */
  pagesBefore: u32;
  fault: u8;
  isLinear: bool;
  isText: bool;
  isPicture: bool;
  /** It is the same document as the chapter before it, and is left out of the reading order. */
  isRepeat: bool;

  get isUnpacked(): bool {
    return this.tokensStart != NONE && this.styleStamp == book.styleStamp;
  }
}

/** The record that was loaded last. To change one, use what `loadChapter` returns. */
export const chapter = changetype<Chapter>(memory.data(offsetof<Chapter>()));

export function chapterOffset(index: u32): u32 {
  return book.chaptersStart + index * offsetof<Chapter>();
}

/** Returns an empty record, which is good until another is loaded. */
export function beginChapter(): Chapter {
  clear(chapter);
  chapter.entry = chapter.previous = chapter.next = NONE;
  chapter.firstSection = chapter.lastSection = chapter.firstTarget = chapter.tokensStart = NONE;
  return chapter;
}

export function loadChapter(index: u32): Chapter {
  return readRecord(File.Index, chapterOffset(index), chapter);
}

export function storeChapter(index: u32, record: Chapter): void {
  writeRecord(File.Index, chapterOffset(index), record);
}

export function addChapter(record: Chapter): void {
  book.textBytes += record.plainBytes;
  storeChapter(book.chapterCount++, record);
}

/** As `addChapter`, chained on to the one before and to the next. Unless `endChain` follows, `appendToOrder` has to. */
export function addChainedChapter(record: Chapter): void {
  record.previous = book.chapterCount - 1;
  record.next = book.chapterCount + 1;
  record.startBytes = book.textBytes;
  addChapter(record);
}

/** For a book whose chained chapters are its reading order, and have no contents entries. */
export function endChain(): void {
  book.firstChapter = 0;
  loadChapter((book.lastChapter = book.chapterCount - 1)).next = NONE;
  storeChapter(book.lastChapter, chapter);
}

/** For a format whose chapters all follow each other. */
export function addTextChapter(entry: u32, bytes: u32): void {
  beginChapter();
  chapter.entry = entry;
  chapter.plainBytes = bytes;
  chapter.startBytes = book.textBytes;
  chapter.isLinear = chapter.isText = true;
  addChapter(chapter);
}

/** Where chapters follow each other: loads the one that holds an offset of the whole text, and returns it or NONE. */
export function findChapterAt(offset: u32): u32 {
  let low: u32 = 0;
  for (let high = book.chapterCount; low + 1 < high;) {
    const middle = (low + high) / 2;
    if (loadChapter(middle).startBytes <= offset) low = middle;
    else high = middle;
  }
  return offset - loadChapter(low).startBytes <= chapter.plainBytes ? low : NONE;
}

/** The chapter that is read in the place of a repeat. It is left loaded. */
export function originalOf(index: u32): u32 {
  while (loadChapter(index).isRepeat && index > 0) index--;
  return index;
}

/** The index of a record that stands for any document outside the reading order. Only a note is shown from it. */
export function looseChapter(): u32 {
  return book.chapterCount;
}

/** Returns whether it stood for another entry before. */
export function useLooseChapter(entry: u32): bool {
  if (loadChapter(looseChapter()).entry == entry) return false;
  beginChapter().entry = entry;
  storeChapter(looseChapter(), chapter);
  return true;
}

/** Chains a chapter on to the end of the reading order. */
export function appendToOrder(index: u32): void {
  let section = NONE;
  let startBytes: u32 = 0;
  if (book.lastChapter == NONE) {
    book.firstChapter = index;
  } else {
    loadChapter(book.lastChapter).next = index;
    storeChapter(book.lastChapter, chapter);
    section = chapter.lastSection;
    startBytes = chapter.startBytes + chapter.plainBytes;
  }
  loadChapter(index).previous = book.lastChapter;
  chapter.next = NONE;
  chapter.startBytes = startBytes;
  if (chapter.firstSection == NONE && chapter.isLinear) chapter.firstSection = section;
  if (chapter.lastSection == NONE) chapter.lastSection = chapter.firstSection;
  storeChapter((book.lastChapter = index), chapter);
}
