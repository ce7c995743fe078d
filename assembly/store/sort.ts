// Sorts the items in a file, in steps, by merging eight runs at a time from one half of the file to the other.
import { pollInput } from "../imports";
import { SECTOR_BYTES } from "../memory";
import { readBytes, writeBytes } from "./blocks";
import { File } from "./card";

export const MOST_ITEM_BYTES: u32 = 64;
const WAYS: u32 = SECTOR_BYTES / MOST_ITEM_BYTES;
const ITEMS_PER_STEP: u32 = 64;


@unmanaged
export class Sorter {
  file: File;
  itemBytes: u32;
  count: u32;
  runItems: u32;
  /** How many items this pass has written. */
  written: u32;
  /** Where the half that is being read starts, in items. */
  from: u32;

  /** The next item of each of the runs being merged follows the record. */
  get positions(): usize {
    return changetype<usize>(this) + offsetof<Sorter>();
  }
}

export const SORTER_BYTES: u32 = offsetof<Sorter>() + WAYS * 4;

/** The items are at the start of the file. They are whole words, and are compared as bytes. */
export function beginSort(sorter: Sorter, file: File, itemBytes: u32, count: u32): void {
  sorter.file = file;
  sorter.itemBytes = itemBytes;
  sorter.count = count;
  sorter.runItems = 1;
  sorter.written = sorter.from = 0;
}

/** Where an item is, once they are sorted. */
export function sortedOffset(sorter: Sorter, index: u32): u32 {
  return (sorter.from + index) * sorter.itemBytes;
}

/** `heads` has the next item of each run. A run that is used up gives an item that is higher than any other. */
function readHead(sorter: Sorter, heads: usize, way: u32, groupStart: u32): void {
  const head = heads + way * sorter.itemBytes;
  const index = load<u32>(sorter.positions + way * 4);
  if (index < min(groupStart + (way + 1) * sorter.runItems, sorter.count))
    readBytes(sorter.file, sortedOffset(sorter, index), head, sorter.itemBytes);
  else memory.fill(head, 0xff, sorter.itemBytes);
}

function isLower(sorter: Sorter, at: usize, other: usize): bool {
  for (const last = at + sorter.itemBytes - 4; at < last && load<u32>(at) == load<u32>(other); at += 4) other += 4;
  return bswap(load<u32>(at)) < bswap(load<u32>(other));
}

function moveLowest(sorter: Sorter, heads: usize, groupStart: u32): void {
  const bytes = sorter.itemBytes;
  let lowest: u32 = 0;
  for (let way: u32 = 1; way < WAYS; way++)
    if (isLower(sorter, heads + way * bytes, heads + lowest * bytes)) lowest = way;
  writeBytes(sorter.file, (sorter.count - sorter.from + sorter.written++) * bytes, heads + lowest * bytes, bytes);
  store<u32>(sorter.positions + lowest * 4, load<u32>(sorter.positions + lowest * 4) + 1);
  readHead(sorter, heads, lowest, groupStart);
  pollInput();
}

/** Returns whether they are sorted. */
export function stepSort(sorter: Sorter): bool {
  if (sorter.runItems >= sorter.count) return true;
  const heads = localBuffer(WAYS * MOST_ITEM_BYTES);
  const groupItems = sorter.runItems * WAYS;
  const groupStart = sorter.written - (sorter.written % groupItems);
  for (let way: u32 = 0; way < WAYS; way++) {
    if (sorter.written == groupStart) store<u32>(sorter.positions + way * 4, groupStart + way * sorter.runItems);
    readHead(sorter, heads, way, groupStart);
  }
  const stop = min(min(groupStart + groupItems, sorter.count), sorter.written + ITEMS_PER_STEP);
  while (sorter.written < stop) moveLowest(sorter, heads, groupStart);
  if (stop < sorter.count) return false;
  sorter.runItems = groupItems;
  sorter.written = 0;
  sorter.from = sorter.count - sorter.from;
  return false;
}
