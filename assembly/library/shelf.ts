// The list of one folder, kept on the card in order. It can be shown at any time, while it is checked against the
// folder, its books are described, and it is sorted again.
import { NAME_SEED, hashStep } from "../base/hash";
import { NONE } from "../base/record";
import { LISTED_BYTES, Listed } from "../device";
import { SortBy } from "../layout/settings";
import { checkedSize, flushBlocks, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { loadLastBook } from "../store/recent";
import { SORTER_BYTES, Sorter, beginSort, sortedOffset, stepSort } from "../store/sort";
import { folderCard, loadCard, loadViewCard, storeCard } from "./catalogue";
import { beginDescribingEntry, describer, needsDescribing, stepDescriber } from "./describe";
import { Entry, entry, folder, readEntry } from "./entries";
import { ITEM_BYTES, KEY_BYTES, makeItem, makeProbe, sortBy, sortItem } from "./order";

export const enum ShelfStage {
  Checking,
  Listing,
  Describing,
  Keying,
  Sorting,
  /** The sorted entries are going back to the listing, and are read from File.List meanwhile. */
  Copying,
  Done,
}


@unmanaged
export class Shelf {
  stage: ShelfStage;
  /** As in the folder's card. */
  start: u32;
  count: u32;
  order: u32;
  /** How many entries this stage has dealt with. */
  done: u32;
  cursor: i32;
  /** Comes to 0 if the listing and the folder have the same entries. */
  balance: u32;
  /** The sequence number of the last book read. */
  lastSequence: u32;
  /** Changes whenever entries are added or moved. */
  version: u32;
  isDescribed: bool;
}

/** A folder of no more entries than this is made ready before it is shown. */
const SMALL_COUNT: u32 = 32;
const ENTRIES_PER_STEP: u32 = 16;

export const shelf = changetype<Shelf>(memory.data(offsetof<Shelf>()));
/** The views use it too, while no folder is being sorted. */
export const sorter = changetype<Sorter>(memory.data(SORTER_BYTES));
const probe = memory.data(KEY_BYTES);

export function isSmall(): bool {
  return shelf.count <= SMALL_COUNT;
}

export function loadEntry(index: u32): Entry {
  if (shelf.stage == ShelfStage.Copying) return readRecord(File.List, sortedOffset(sorter, index) + KEY_BYTES, entry);
  return readRecord(File.Listings, shelf.start + index * offsetof<Entry>(), entry);
}

function storeEntry(index: u32): void {
  writeRecord(File.Listings, shelf.start + index * offsetof<Entry>(), entry);
}

function wantedOrder(): u32 {
  return (
    ((sortBy() == SortBy.LastRead ? shelf.lastSequence : 0) << 4) | (sortBy() << 2) | (u32(shelf.isDescribed) << 1) | 1
  );
}

function beginStage(stage: ShelfStage): void {
  shelf.stage = stage;
  shelf.done = shelf.cursor = shelf.balance = 0;
}

export function listAgain(): void {
  flushBlocks();
  shelf.start = checkedSize(File.Listings);
  shelf.count = shelf.order = 0;
  shelf.isDescribed = false;
  shelf.version++;
  beginStage(ShelfStage.Listing);
}

/** A large folder is sorted by its names first, since reading all its books takes long. */
function chooseStage(): void {
  const needsSort = shelf.order != wantedOrder() && (shelf.isDescribed || !isSmall());
  beginStage(needsSort ? ShelfStage.Keying : shelf.isDescribed ? ShelfStage.Done : ShelfStage.Describing);
}

function finishStage(): void {
  loadCard(folder.key);
  folderCard.start = shelf.start;
  folderCard.count = shelf.count;
  folderCard.order = shelf.order;
  folderCard.isDescribed = shelf.isDescribed;
  storeCard();
  chooseStage();
}

function takeCardsList(): void {
  shelf.start = folderCard.start;
  shelf.count = folderCard.count;
  shelf.order = folderCard.order;
}

/** Shows the list that the view had when it was last made. */
export function followView(): void {
  loadViewCard(folder.view);
  if (shelf.start != folderCard.start || shelf.count != folderCard.count) shelf.version++;
  takeCardsList();
  beginStage(ShelfStage.Done);
}

/** Takes a book that has been deleted out of the view that is shown, which may not be made again for some time. */
export function dropFromView(index: u32): void {
  for (; index + 1 < shelf.count; index++) {
    loadEntry(index + 1);
    storeEntry(index);
  }
  loadViewCard(folder.view).count = shelf.count - 1;
  storeCard();
}

/** For the folder or the view that has been chosen. */
export function openShelf(): void {
  shelf.lastSequence = loadLastBook();
  shelf.version++;
  if (folder.isView) return followView();
  loadCard(folder.key);
  takeCardsList();
  shelf.isDescribed = folderCard.isDescribed;
  beginStage(ShelfStage.Checking);
  if (shelf.count == 0) listAgain();
}

function entrySum(): u32 {
  const sum = hashStep(hashStep(hashStep(NAME_SEED, entry.name), entry.stamp), entry.cursor);
  return sum ^ (sum >> 15);
}

function checkNext(): void {
  shelf.cursor = readEntry(shelf.cursor, changetype<Listed>(localBuffer(LISTED_BYTES)));
  if (entry.name != 0) {
    shelf.balance += entrySum();
    loadEntry(min(shelf.done++, shelf.count - 1));
    shelf.balance -= entrySum();
  }
  if (shelf.cursor != 0) return;
  if (shelf.balance == 0 && shelf.done == shelf.count) chooseStage();
  else listAgain();
}

function listNext(): void {
  shelf.cursor = readEntry(shelf.cursor, changetype<Listed>(localBuffer(LISTED_BYTES)));
  if (entry.name != 0) {
    storeEntry(shelf.count++);
    shelf.version++;
  }
  if (shelf.cursor == 0) finishStage();
}

function describeNext(): void {
  if (shelf.done == shelf.count) {
    shelf.isDescribed = true;
    return finishStage();
  }
  loadEntry(shelf.done);
  if (!needsDescribing()) shelf.done++;
  else if (!beginDescribingEntry(NONE, !isSmall())) listAgain();
}

function keyNext(): void {
  if (shelf.done == shelf.count) {
    beginSort(sorter, File.List, ITEM_BYTES, shelf.count);
    return beginStage(ShelfStage.Sorting);
  }
  loadEntry(shelf.done);
  makeItem();
  writeBytes(File.List, shelf.done++ * ITEM_BYTES, sortItem, ITEM_BYTES);
}

function copyNext(): void {
  if (shelf.done == shelf.count) {
    shelf.order = wantedOrder();
    return finishStage();
  }
  loadEntry(shelf.done);
  storeEntry(shelf.done++);
}

function stepSorting(): void {
  if (!stepSort(sorter)) return;
  beginStage(ShelfStage.Copying);
  shelf.version++;
}

/** Does one step, and returns false if there was nothing left to do. */
export function stepShelf(): bool {
  const stage = shelf.stage;
  if (describer.key != 0) stepDescriber();
  else if (stage == ShelfStage.Sorting) stepSorting();
  else if (stage == ShelfStage.Done) return false;
  else {
    for (let left = ENTRIES_PER_STEP; left > 0 && shelf.stage == stage && describer.key == 0; left--) {
      if (stage == ShelfStage.Checking) checkNext();
      else if (stage == ShelfStage.Listing) listNext();
      else if (stage == ShelfStage.Describing) describeNext();
      else if (stage == ShelfStage.Keying) keyNext();
      else copyNext();
    }
  }
  return true;
}

/** The entry with that name's hash, or NONE. */
export function findName(name: u32, from: u32 = 0): u32 {
  for (let index = from; index < shelf.count; index++) if (loadEntry(index).name == name) return index;
  return NONE;
}

function compareEntry(index: u32, bytes: u32): i32 {
  loadEntry(index);
  makeItem();
  return memory.compare(sortItem, probe, bytes);
}

function findProbe(bytes: u32): u32 {
  memory.copy(probe, sortItem, bytes);
  let low: u32 = 0;
  for (let high = shelf.count - 1; low < high;) {
    const middle = (low + high) / 2;
    if (compareEntry(middle, bytes) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first folder that starts with some words, or else the first book; or NONE. */
export function findWords(at: usize, end: usize): u32 {
  for (let kind = 0; kind < 2 && shelf.count > 0; kind++) {
    const bytes = makeProbe(kind == 0, at, end);
    const index = findProbe(bytes);
    if (compareEntry(index, bytes) == 0) return index;
  }
  return NONE;
}
