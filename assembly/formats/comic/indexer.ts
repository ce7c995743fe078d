// Indexes a comic: sorts its pictures into chapters, and makes contents of its folders.
import { bookFile } from "../../archive/book-file";
import { describeEntry, entryAfter, firstEntry, isEntry } from "../../archive/directory";
import { readEntryPath } from "../../archive/paths";
import { Char, byteAt, findByte, putDecimal } from "../../base/ascii";
import { Fault } from "../../base/faults";
import { NONE, clear } from "../../base/record";
import { addChapter, appendToOrder, beginChapter, loadChapter, storeChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { Link, PACKAGE_RECORD_BYTES, RecordKind, addLinkRecord, beginPackageRecord } from "../../cache/package-records";
import { addString } from "../../cache/strings";
import { pollInput } from "../../imports";
import { MAX_ARCHIVE_PATH_BYTES, MAX_CHAPTERS, MAX_PACKAGE_BYTES, MAX_ZIP_ENTRIES } from "../../limits";
import { Convention } from "../../markup/conventions";
import { Feed, feedSource } from "../../markup/document";
import { Event, nextEvent } from "../../markup/events";
import { ARCHIVE_PATH, SECTOR_BYTES } from "../../memory";
import { writeBytes } from "../../store/blocks";
import { File } from "../../store/card";
import { readNumber, writeWord } from "../../store/numbers";
import { MOST_ITEM_BYTES, SORTER_BYTES, Sorter, beginSort, sortedOffset, stepSort } from "../../store/sort";
import { EntryKind, kindOfPath } from "../archives";
import { beginZipDocument } from "../epub/container";
import { beginFields, takeTitleFromName } from "../fields";
import { Indexing } from "../format";
import { endComicInfo, readComicInfoEvent } from "./info";
import { ITEM_ENTRY, makePageItem } from "./order";

const enum Stage {
  Survey,
  Info,
  /** These two are gone through for each piece of the keys. */
  Keys,
  Sort,
  Pages,
  Done,
}


@unmanaged
class Indexer {
  nextEntry: u32;
  info: u32;
  pageCount: u32;
  /** How many pieces of the keys are still to be sorted by. */
  pieceCount: u32;
}

const RECORDS_PER_STEP: u32 = 16;
/** Progress is a share of the source, in which every picture counts for this much. It is more than it can have parts. */
const PAGE_BYTES: u32 = 1024;
/** The pages' entries in their order so far. File.Rows has the items that are being sorted. */
const ENTRIES = File.Pairs;

const indexer = changetype<Indexer>(memory.data(offsetof<Indexer>()));
const sorter = changetype<Sorter>(memory.data(SORTER_BYTES));

export function beginComic(): void {
  clear(indexer);
  indexer.nextEntry = firstEntry();
  indexer.info = NONE;
  book.conventions = Convention.Comic;
  book.encoding = NONE;
  book.chaptersStart = SECTOR_BYTES;
  beginFields();
}

function surveyEntry(entry: u32): Fault {
  const end = readEntryPath(entry);
  const kind = kindOfPath(end);
  if (kind == EntryKind.ComicInfo && indexer.info == NONE) indexer.info = entry;
  if (kind != EntryKind.Picture) return Fault.None;
  indexer.pieceCount = max(indexer.pieceCount, makePageItem(localBuffer(MOST_ITEM_BYTES), end, 0, 0, entry));
  writeWord(ENTRIES, indexer.pageCount++ * 4, entry);
  if (indexer.pageCount > MAX_CHAPTERS) return Fault.TooManyParts;
  return describeEntry(entry).isEncrypted ? Fault.Password : Fault.None;
}

function pageEntry(index: u32): u32 {
  return readNumber(ENTRIES, index * 4, 4);
}

function addItem(index: u32): void {
  const item = localBuffer(MOST_ITEM_BYTES);
  makePageItem(item, readEntryPath(pageEntry(index)), indexer.pieceCount - 1, index, pageEntry(index));
  writeBytes(File.Rows, index * MOST_ITEM_BYTES, item, MOST_ITEM_BYTES);
}

function takeSortedOrder(): void {
  for (let index: u32 = 0; index < indexer.pageCount; index++, pollInput())
    writeWord(ENTRIES, index * 4, bswap(readNumber(File.Rows, sortedOffset(sorter, index) + ITEM_ENTRY, 4)));
}

/** How many folders two entries are both in. The first one's path is left in ARCHIVE_PATH. */
function sharedDepth(entry: u32, other: u32): u32 {
  const path = localBuffer(MAX_ARCHIVE_PATH_BYTES);
  const otherBytes = readEntryPath(other) - ARCHIVE_PATH;
  memory.copy(path, ARCHIVE_PATH, otherBytes);
  const bytes = min(readEntryPath(entry) - ARCHIVE_PATH, otherBytes);
  let depth: u32 = 0;
  for (let index: u32 = 0; index < bytes && byteAt(path + index) == byteAt(ARCHIVE_PATH + index); index++)
    depth += u32(byteAt(path + index) == Char.Slash);
  return depth;
}

function addFolderEntry(index: u32, depth: u32, name: usize, nameEnd: usize): void {
  const link = beginPackageRecord<Link>(localBuffer(PACKAGE_RECORD_BYTES), RecordKind.Contents);
  const href = localBuffer(12);
  link.label = addString(name, nameEnd);
  link.href = addString(href, putDecimal(href, index));
  link.chapter = index;
  link.detail = depth;
  const record = addLinkRecord(link);
  const chapter = loadChapter(index);
  chapter.firstSection = chapter.lastSection = record;
  storeChapter(index, chapter);
}

/** Lists each folder that a page is the first in. Those that hold all the pages are left out. */
function addFolderEntries(index: u32): void {
  const rootDepth = sharedDepth(pageEntry(0), pageEntry(indexer.pageCount - 1));
  const oldDepth = index == 0 ? rootDepth : sharedDepth(pageEntry(index), pageEntry(index - 1));
  const pathEnd = readEntryPath(pageEntry(index));
  for (let at = ARCHIVE_PATH, end = at, depth: u32 = 0; (end = findByte(at, pathEnd, Char.Slash)) < pathEnd; depth++) {
    if (depth >= oldDepth) addFolderEntry(index, depth - rootDepth, at, end);
    at = end + 1;
  }
}

function addPage(index: u32): void {
  const pathEnd = readEntryPath(pageEntry(index));
  const isInFolder = findByte(ARCHIVE_PATH, pathEnd, Char.Slash) < pathEnd;
  const chapter = beginChapter();
  chapter.entry = pageEntry(index);
  chapter.path = addString(ARCHIVE_PATH, pathEnd);
  chapter.plainBytes = PAGE_BYTES;
  chapter.isLinear = chapter.isPicture = true;
  addChapter(chapter);
  if (isInFolder) addFolderEntries(index);
  appendToOrder(index);
}

/** Deals with the stage's next record, and returns false if there is none. */
function takeRecord(indexing: Indexing, index: u32): bool {
  if (indexing.stage == Stage.Survey) {
    if (!isEntry(indexer.nextEntry)) return false;
    indexing.fault = index < MAX_ZIP_ENTRIES ? surveyEntry(indexer.nextEntry) : Fault.TooManyParts;
    indexer.nextEntry = entryAfter(indexer.nextEntry);
    return true;
  }
  if (index == indexer.pageCount) return false;
  if (indexing.stage == Stage.Keys) addItem(index);
  else addPage(index);
  return true;
}

function readInfo(isFirstStep: bool): bool {
  if (indexer.info == NONE || describeEntry(indexer.info).plainBytes > MAX_PACKAGE_BYTES) return true;
  if (isFirstStep) beginZipDocument(indexer.info, Convention.Xml);
  if (feedSource() == Feed.Staging) return false;
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End) readComicInfoEvent(event);
  return event == Event.End;
}

/** Returns whether the stage is finished. */
function stepStage(indexing: Indexing): bool {
  if (indexing.stage == Stage.Info) return readInfo(indexing.count++ == 0);
  if (indexing.stage == Stage.Sort) return stepSort(sorter);
  for (let left = RECORDS_PER_STEP; left > 0 && indexing.fault == Fault.None; left--, pollInput())
    if (!takeRecord(indexing, indexing.count++)) return true;
  return false;
}

function finishStage(indexing: Indexing): void {
  if (indexing.stage == Stage.Survey && indexer.pageCount == 0) indexing.fault = Fault.NoChapters;
  if (indexing.stage == Stage.Info) {
    endComicInfo();
    takeTitleFromName(bookFile.path, bookFile.pathEnd);
  }
  if (indexing.stage == Stage.Keys) beginSort(sorter, File.Rows, MOST_ITEM_BYTES, indexer.pageCount);
  if (indexing.stage == Stage.Sort) {
    takeSortedOrder();
    book.cover = pageEntry(0);
    if (--indexer.pieceCount > 0) indexing.stage = Stage.Info;
  }
  indexing.nextStage();
}

export function stepComic(indexing: Indexing): void {
  if (stepStage(indexing)) finishStage(indexing);
  indexing.isDescribed = indexing.stage > Stage.Sort;
  indexing.percent = (indexing.stage * 100) / Stage.Done;
}
