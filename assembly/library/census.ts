// Takes a census of the whole card, in steps: goes through its folders, and has each book described. Once there is one, it is
// checked against the folders after each start, and taken again only if they have changed.
import { endingOf } from "../archive/book-file";
import { Char, afterLast } from "../base/ascii";
import { mixKey } from "../base/hash";
import { NONE, clear } from "../base/record";
import { LISTED_BYTES, LISTED_TIME, Listed } from "../device";
import { MAX_CARD_PATH_BYTES, MAX_FOLDER_DEPTH } from "../limits";
import { BOOK_PATH } from "../memory";
import { writeBytes, writeRecord } from "../store/blocks";
import { File, listFolder } from "../store/card";
import { Beside, lookBeside } from "./beside";
import { bookCard, cardOffset, censusCard, loadCard, loadCensusCard, storeCard } from "./catalogue";
import { CensusRecord, FOUND_WORDS_BYTES, copyCensusPath, loadCensusRecord, stampOfBook } from "./census-records";
import { beginDescribingPath, lacksDescription } from "./describe";
import { cardKey, folderKey, formatRank, isWorthListing, listBooks, nameHash, stampOf } from "./entries";

const enum Stage {
  Unchecked,
  Checking,
  Walking,
  Describing,
  Done,
}


@unmanaged
export class Census {
  stage: Stage;
  /** The records of the census that is being checked or taken, and the one in hand. */
  start: u32;
  end: u32;
  offset: u32;
  /** How far that folder has been listed, and the sum over its files so far. */
  cursor: i32;
  sum: u32;
  bookCount: u32;

  get isDone(): bool {
    return this.stage == Stage.Done;
  }
}

const ENTRIES_PER_STEP: u32 = 4;

export const census = changetype<Census>(memory.data(offsetof<Census>()));

/** For when the card's files may have changed. */
export function doubtCensus(): void {
  census.stage = Stage.Unchecked;
}

/** For when the catalogue has been closed meanwhile, and what was not flushed is lost. */
export function resumeCensus(): void {
  if (census.stage != Stage.Done || loadCensusCard().end == 0) doubtCensus();
}

export function isTakingCensus(): bool {
  return census.stage == Stage.Walking || census.stage == Stage.Describing;
}

function beginStage(stage: Stage): void {
  census.stage = stage;
  census.offset = census.start;
  census.cursor = census.sum = census.bookCount = 0;
}

/** Its path is at BOOK_PATH. */
function append(record: CensusRecord): void {
  writeRecord(File.Census, census.end, record);
  writeBytes(File.Census, census.end + offsetof<CensusRecord>(), BOOK_PATH, record.pathBytes);
  census.end += record.bytes;
}

/** The folders that are found wait their turn in the census itself, so there is no stack of them. */
function beginWalking(): void {
  const root = localRecord<CensusRecord>();
  census.start = census.end = max(loadCensusCard().end, FOUND_WORDS_BYTES);
  clear(root);
  root.isFolder = true;
  append(root);
  beginStage(Stage.Walking);
}

function beginChecking(): void {
  census.start = loadCensusCard().start;
  census.end = censusCard.end;
  if (census.end == 0) beginWalking();
  else beginStage(Stage.Checking);
}

function addListed(parent: CensusRecord, listed: Listed, cursor: i32): void {
  const record = localRecord<CensusRecord>();
  const name = BOOK_PATH + parent.pathBytes;
  const end = name + listed.nameBytes + listed.isFolder;
  if (end > BOOK_PATH + MAX_CARD_PATH_BYTES || (listed.isFolder && (parent.depth as u32) == MAX_FOLDER_DEPTH)) return;
  memory.copy(name, listed.name, listed.nameBytes);
  if (listed.isFolder) store<u8>(end - 1, Char.Slash);
  clear(record);
  record.key = cardKey(folderKey(BOOK_PATH, name, false), nameHash(listed.name, listed.nameEnd), stampOf(listed));
  record.name = nameHash(BOOK_PATH, end);
  record.writtenTime = load<u32>(changetype<usize>(listed), LISTED_TIME);
  record.cursor = cursor;
  record.pathBytes = (end - BOOK_PATH) as u16;
  record.depth = parent.depth + 1;
  record.formatRank = formatRank(listed.name, listed.nameEnd) as u8;
  record.isFolder = listed.isFolder != 0;
  append(record);
  census.bookCount += u32(!record.isFolder);
}

/** Returns false at the folder's end. */
function listNext(parent: CensusRecord): bool {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const cursor = census.cursor;
  store<u32>(changetype<usize>(listed), 0, LISTED_TIME);
  if ((census.cursor = listBooks(BOOK_PATH, parent.pathBytes, cursor, listed)) == 0) return false;
  const isListed = isWorthListing(listed, parent.depth == 0);
  const ending = endingOf(listed.name, listed.nameEnd);
  if (isListed || ending == nameOf("opf") || ending == nameOf("jpg"))
    census.sum += mixKey(stampOf(listed), nameHash(listed.name, listed.nameEnd)) as u32;
  if (isListed && census.stage == Stage.Walking) addListed(parent, listed, cursor);
  return true;
}

function stepFolder(record: CensusRecord): void {
  copyCensusPath(census.offset, BOOK_PATH);
  for (let left = ENTRIES_PER_STEP; left > 0; left--) if (!listNext(record)) return endFolder(record);
}

function endFolder(record: CensusRecord): void {
  if (census.stage == Stage.Checking && record.stamp != census.sum) return beginWalking();
  record.stamp = census.sum;
  if (census.stage == Stage.Walking) writeRecord(File.Census, census.offset, record);
  census.offset += record.bytes;
  census.sum = 0;
}

function describeBook(record: CensusRecord): void {
  // The driver then finds the file without searching its folder.
  const name = afterLast(BOOK_PATH, BOOK_PATH + record.pathBytes, Char.Slash);
  listFolder(BOOK_PATH, max(name - 1, BOOK_PATH), record.cursor, localBuffer(LISTED_BYTES));
  beginDescribingPath(record.key, record.pathBytes, NONE, true);
}

/** It comes to each book again once that has been described. */
function stepBook(record: CensusRecord): void {
  const beside = lookBeside(localRecord<Beside>(), copyCensusPath(census.offset, BOOK_PATH));
  loadCard(record.key);
  bookCard.isDescribed = bookCard.isDescribed && bookCard.besideStamp == beside.stamp;
  if (lacksDescription()) return describeBook(record);
  record.cardOffset = bookCard.isNoBook ? 0 : cardOffset();
  record.stamp = stampOfBook(bookCard.fingerprint);
  record.isTwin = beside.hasBetterFormat;
  writeRecord(File.Census, census.offset, record);
  census.offset += record.bytes;
  census.bookCount++;
}

function publish(): void {
  const card = loadCensusCard();
  card.start = census.start;
  card.end = census.end;
  card.bookCount = census.bookCount;
  card.generation++;
  storeCard();
}

function endStage(): void {
  if (census.stage == Stage.Describing) publish();
  beginStage(census.stage == Stage.Walking ? Stage.Describing : Stage.Done);
}

/** Does one step, and returns false if there was nothing left to do. No book may be being described. */
export function stepCensus(): bool {
  const record = localRecord<CensusRecord>();
  if (census.stage == Stage.Done) return false;
  if (census.stage == Stage.Unchecked) beginChecking();
  else if (census.offset >= census.end) endStage();
  else if (loadCensusRecord(census.offset, record).isFolder == (census.stage == Stage.Describing))
    census.offset += record.bytes;
  else if (record.isFolder) stepFolder(record);
  else stepBook(record);
  return true;
}
