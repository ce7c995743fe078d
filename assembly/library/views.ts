// Makes the views from the census, one at a time and in steps. Each is a list of entries in File.Listings, as a folder's is,
// so one that has been made opens at once.
import { byteAt, hexValue } from "../base/ascii";
import { NAME_SEED, hashStep } from "../base/hash";
import { MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { Text } from "../base/texts";
import { LISTED_BYTES, Listed } from "../device";
import { pollInput } from "../imports";
import { LibraryView } from "../layout/settings";
import { checkedSize, flushBlocks, readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File, listFolder } from "../store/card";
import { readNumber, writeWord } from "../store/numbers";
import { Standing, standingOf } from "../store/places";
import { loadLastBook, recentBook } from "../store/recent";
import { beginSort, sortedOffset, stepSort } from "../store/sort";
import { bookCard, censusCard, folderCard, loadCardAt, loadCensusCard, loadViewCard, storeCard } from "./catalogue";
import { CensusRecord, loadCensusRecord } from "./census-records";
import { Entry } from "./entries";
import { ITEM_BYTES, KEY_BYTES, sortItem } from "./order";
import { sorter } from "./shelf";
import { TWIN_KEY, isInView, makeViewItem } from "./view-keys";

const enum Stage {
  Idle,
  /** Noting which books have a place, so that the others need not be asked. */
  Marking,
  Choosing,
  Sorting,
  Copying,
}


@unmanaged
class Maker {
  stage: Stage;
  view: LibraryView;
  /** What the view is made from, and how far that has been read. */
  next: u32;
  end: u32;
  /** Its list in File.Listings. Until they are sorted, its entries are in File.List. */
  start: u32;
  count: u32;
  /** Stands for which books are begun and finished. */
  standings: u32;
  /** Of the last entry that was copied. */
  twinHash: u32;
  twinStamp: u32;
  twinRank: u32;
}

const ENTRIES_PER_STEP: u32 = 8;
/** File.Marks has a bit for each of so many classes of fingerprint. */
const PLACE_BITS: u32 = 8192;

const maker = changetype<Maker>(memory.data(offsetof<Maker>()));

/** For when a folder may have used the scratch files, or a book may have been read. Only the last book read can have changed. */
export function restartViews(): void {
  const sequence = loadLastBook();
  maker.stage = Stage.Idle;
  maker.standings = sequence == 0 ? 0 : sequence * 4 + standingOf(recentBook.fingerprint);
}

/** For when a book has been marked in the library. */
export function noteMarked(): void {
  loadCensusCard().markCount++;
  storeCard();
}

function isByStanding(view: LibraryView): bool {
  return view <= LibraryView.Finished;
}

/** Stands for all that a view is made from. It is never 0. */
function stampOfView(view: LibraryView): u32 {
  const stamp = hashStep(NAME_SEED, loadCensusCard().generation);
  return ((isByStanding(view) ? hashStep(hashStep(stamp, maker.standings), censusCard.markCount) : stamp) << 1) | 1;
}

function isUpToDate(view: LibraryView): bool {
  const stamp = stampOfView(view);
  return loadViewCard(view).order == stamp;
}

function placeByte(stamp: u32): u32 {
  return ((stamp >> 1) % PLACE_BITS) / 8;
}

function placeBit(stamp: u32): u32 {
  return 1 << ((stamp >> 1) % 8);
}

function mayHavePlace(stamp: u32): bool {
  return (readNumber(File.Marks, placeByte(stamp), 1) & placeBit(stamp)) != 0;
}

function begin(view: LibraryView): void {
  maker.view = view;
  maker.stage = Stage.Marking;
  maker.next = maker.count = 0;
  for (let offset: u32 = 0; offset < PLACE_BITS / 8; offset += 4) writeWord(File.Marks, offset, 0);
  flushBlocks();
  maker.start = checkedSize(File.Listings);
}

/** The unread books are picked from the view by title, which saves sorting them whenever one is begun. */
function beginChoosing(): void {
  const isFromTitles = maker.view == LibraryView.Unread;
  maker.stage = Stage.Choosing;
  maker.next = isFromTitles ? loadViewCard(LibraryView.ByTitle).start : loadCensusCard().start;
  maker.end = isFromTitles ? maker.next + folderCard.count * offsetof<Entry>() : censusCard.end;
}

/** A place's file is named by its book's fingerprint. */
function markNext(): void {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const path = localBuffer(MOST_OWN_PATH_BYTES);
  const needsPlaces = isByStanding(maker.view) || maker.view == LibraryView.ByTitle;
  let stamp: u32 = 0;
  maker.next = needsPlaces
    ? listFolder(path, copyText(Text.PlacesFolder, path) - 1, maker.next, changetype<usize>(listed))
    : 0;
  if (maker.next == 0) return beginChoosing();
  for (let at = listed.name; at < listed.nameEnd; at++) stamp = (stamp << 4) | (hexValue(byteAt(at)) & 15);
  store<u8>(path, readNumber(File.Marks, placeByte(stamp), 1) | placeBit(stamp));
  writeBytes(File.Marks, placeByte(stamp), path, 1);
}

function addToView(added: Entry): void {
  writeRecord(File.Listings, maker.start + maker.count++ * offsetof<Entry>(), added);
}

function chooseUnread(): void {
  const listed = readRecord(File.Listings, maker.next, localRecord<Entry>());
  maker.next += offsetof<Entry>();
  if (!mayHavePlace(listed.stamp)) return addToView(listed);
  loadCardAt(loadCensusRecord(listed.cursor, localRecord<CensusRecord>()).cardOffset);
  if (standingOf(bookCard.fingerprint) == Standing.Unread) addToView(listed);
}

/** A book that is being read is listed as such even if it is a twin. */
function chooseFromCensus(): void {
  const offset = maker.next;
  const record = loadCensusRecord(offset, localRecord<CensusRecord>());
  maker.next += record.bytes;
  if (record.cardOffset == 0 || (isByStanding(maker.view) ? !mayHavePlace(record.stamp) : record.isTwin)) return;
  loadCardAt(record.cardOffset);
  if (!isInView(maker.view, offset)) return;
  makeViewItem(maker.view, offset, record, mayHavePlace(record.stamp));
  writeBytes(File.List, maker.count++ * ITEM_BYTES, sortItem, ITEM_BYTES);
}

function finish(): void {
  const stamp = stampOfView(maker.view);
  const card = loadViewCard(maker.view);
  card.start = maker.start;
  card.count = maker.count;
  card.order = stamp;
  storeCard();
  maker.stage = Stage.Idle;
}

function chooseNext(): void {
  if (maker.view == LibraryView.Unread) return maker.next < maker.end ? chooseUnread() : finish();
  if (maker.next < maker.end) return chooseFromCensus();
  beginSort(sorter, File.List, ITEM_BYTES, maker.count);
  maker.stage = Stage.Sorting;
  maker.end = maker.count;
  maker.next = maker.count = 0;
}

/** For the sorted item in hand: whether it is the last book again, as a copy or in another format. */
function isTwin(listed: Entry): bool {
  const hash = load<u32>(sortItem + TWIN_KEY);
  const rank: u32 = load<u8>(sortItem + KEY_BYTES - 1);
  if (maker.count > 0 && hash == maker.twinHash && (rank != maker.twinRank || listed.stamp == maker.twinStamp))
    return true;
  maker.twinHash = hash;
  maker.twinStamp = listed.stamp;
  maker.twinRank = rank;
  return false;
}

/** Twins lie side by side in the order of titles, so that is where they are found, for all the views. */
function copyNext(): void {
  const listed = changetype<Entry>(sortItem + KEY_BYTES);
  if (maker.next == maker.end) return finish();
  readBytes(File.List, sortedOffset(sorter, maker.next++), sortItem, ITEM_BYTES);
  if (maker.view != LibraryView.ByTitle || !isTwin(listed)) return addToView(listed);
  const record = loadCensusRecord(listed.cursor, localRecord<CensusRecord>());
  record.isTwin = true;
  writeRecord(File.Census, listed.cursor, record);
}

function stepMaker(): void {
  const stage = maker.stage;
  if (stage == Stage.Sorting && stepSort(sorter)) maker.stage = Stage.Copying;
  for (let left = ENTRIES_PER_STEP; left > 0 && maker.stage == stage && stage != Stage.Sorting; left--, pollInput()) {
    if (stage == Stage.Marking) markNext();
    else if (stage == Stage.Choosing) chooseNext();
    else copyNext();
  }
}

/** Returns false if the view is up to date with the last census, or there is none. */
export function stepMakingView(view: LibraryView): bool {
  if (maker.stage != Stage.Idle) stepMaker();
  else if (loadCensusCard().end == 0 || isUpToDate(view)) return false;
  else begin(isUpToDate(LibraryView.ByTitle) ? view : LibraryView.ByTitle);
  return true;
}

/** As `stepMakingView`, for all that can be chosen in the menu. */
export function stepAllViews(): bool {
  for (let view = LibraryView.BySeries; view > LibraryView.Folders; view--) if (stepMakingView(view)) return true;
  return false;
}

export function isMakingView(): bool {
  return maker.stage != Stage.Idle;
}
