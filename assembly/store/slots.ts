// The caches on the card. Each is a slot: a numbered folder that one book has for a time. Evicting a book empties the
// slot's files, so their number is fixed and no folder has to be removed. Slot 0 is the library's.
import { Char, putByte, putDecimal } from "../base/ascii";
import { Section, buildId, readListItem } from "../base/assets";
import { crc32 } from "../base/crc32";
import { MOST_CACHE_NAME_BYTES, MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { NONE, elementAt } from "../base/record";
import { Text } from "../base/texts";
import { OpenMode } from "../device";
import { MAX_CACHED_BOOKS, MAX_CACHE_BYTES } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { dropBlocks, saltChecksums } from "./blocks";
import { File, closeFile, isOpen, openFile, readDirect, sizeOf, syncFile, writeDirect } from "./card";

const LIBRARY_SLOT: u32 = 0;


@unmanaged
class Slot {
  /** Half of the book's fingerprint. */
  key: u32;
  number: u16;
  /** As it was when another book was opened. */
  sizeUnits: u16;
}

/** One sector on the card. The slots follow it, from the one used last to the one unused for longest. */
@unmanaged
class SlotList {
  checksum: u32;
  padding: u32;

  get start(): usize {
    return changetype<usize>(this) + offsetof<SlotList>();
  }

  slot(index: u32): Slot {
    return elementAt<Slot>(this.start, index);
  }
}

const UNIT_BYTES: u32 = 65_536;
const SLOTS_BYTES: usize = MAX_CACHED_BOOKS * offsetof<Slot>();
if (offsetof<SlotList>() + SLOTS_BYTES > SECTOR_BYTES) ERROR("The list of caches does not fit in a sector");

const path = memory.data(MOST_OWN_PATH_BYTES + 4 + MOST_CACHE_NAME_BYTES);
const openNumber = memory.data(4);
let hasSlot = false;

export function isSlotInUse(): bool {
  return hasSlot;
}

function pathEnd(number: u32, file: File): usize {
  let end = copyText(Text.CacheFolder, path);
  if (file < File.Pairs) end = putByte(putDecimal(end, number), Char.Slash);
  return end + readListItem(Section.CacheFileNames, file, end);
}

/** Opens a file of the cache in use, or a scratch file. */
export function openCacheFile(file: File, mode: OpenMode): void {
  dropBlocks(file);
  openFile(file, path, pathEnd(file >= File.Catalogue ? LIBRARY_SLOT : load<u32>(openNumber), file), mode);
}

/** Returns File.Screen, opened. */
export function screenFile(): File {
  if (!isOpen(File.Screen)) openCacheFile(File.Screen, OpenMode.Update);
  return File.Screen;
}

/** They check themselves, so dictionaries can share a few such files. */
export function openMilestones(dictionary: u32): void {
  openFile(File.Milestones, path, putDecimal(copyText(Text.MilestonesFile, path), dictionary % 8), OpenMode.Update);
}

/** What was not flushed is dropped. */
export function closeCacheFiles(): void {
  hasSlot = false;
  for (let file = File.Index; file < File.Book; file++) {
    dropBlocks(file);
    closeFile(file);
  }
}

function sizeOfFile(number: u32, file: File): u32 {
  openFile(File.Saved, path, pathEnd(number, file), OpenMode.Read);
  const bytes = sizeOf(File.Saved);
  closeFile(File.Saved);
  return bytes;
}

/** Returns whether there was anything in them. */
function emptyFiles(number: u32, file: File, end: File): bool {
  let hadBytes = false;
  for (; file < end; file++) {
    if (sizeOfFile(number, file) == 0) continue;
    hadBytes = openFile(File.Saved, path, pathEnd(number, file), OpenMode.Replace);
    closeFile(File.Saved);
  }
  return hadBytes;
}

/** The index goes first, since without it the others are never believed. */
function emptySlot(number: u32): bool {
  return emptyFiles(number, File.Index, File.Pairs);
}

/** Empties the cache that was used last, and the scratch files. Returns as `emptyFiles`. */
export function emptyOpenSlot(): bool {
  closeCacheFiles();
  return i32(emptySlot(load<u32>(openNumber))) + i32(emptyFiles(0, File.Pairs, File.Book)) > 0;
}

function openList(mode: OpenMode): void {
  openFile(File.Saved, path, copyText(Text.SlotsFile, path), mode);
}

/** If the list is lost, the caches are all taken to be empty, and are emptied as they are given out again. */
function readList(sector: usize): SlotList {
  const list = changetype<SlotList>(sector);
  openList(OpenMode.Read);
  readDirect(File.Saved, 0, sector, SECTOR_BYTES);
  closeFile(File.Saved);
  if (list.checksum == crc32(0, list.start, list.start + SLOTS_BYTES)) return list;
  memory.fill(sector, 0, SECTOR_BYTES);
  for (let index: u32 = 0; index < MAX_CACHED_BOOKS; index++)
    list.slot(index).number = (MAX_CACHED_BOOKS - index) as u16;
  return list;
}

function writeList(list: SlotList): void {
  list.checksum = crc32(0, list.start, list.start + SLOTS_BYTES);
  openList(OpenMode.Update);
  writeDirect(File.Saved, 0, changetype<usize>(list), SECTOR_BYTES);
  syncFile(File.Saved);
  closeFile(File.Saved);
}

function measure(slot: Slot): void {
  let units: u32 = 0;
  for (let file = File.Index; slot.key != 0 && file < File.Catalogue; file++)
    units += (sizeOfFile(slot.number, file) + UNIT_BYTES - 1) / UNIT_BYTES;
  slot.sizeUnits = min<u32>(units, u16.MAX_VALUE) as u16;
}

/** The book being opened is not counted. */
function keepUnderCap(list: SlotList): void {
  for (let index: u32 = 1, units: u32 = 0; index < MAX_CACHED_BOOKS; index++) {
    const slot = list.slot(index);
    units += slot.sizeUnits;
    if (units <= MAX_CACHE_BYTES / UNIT_BYTES || slot.sizeUnits == 0) continue;
    emptySlot(slot.number);
    slot.sizeUnits = 0;
  }
}

/** Moves the book's slot to the front, or gives it the last one. Returns the slot's number. */
function takeSlot(key: u32): u32 {
  const list = readList(localBuffer(SECTOR_BYTES));
  if (list.slot(0).key == key) return list.slot(0).number;
  measure(list.slot(0));
  let index: u32 = 1;
  while (index < MAX_CACHED_BOOKS - 1 && list.slot(index).key != key) index++;
  const number = list.slot(index).number;
  memory.copy(list.start + offsetof<Slot>(), list.start, index * offsetof<Slot>());
  list.slot(0).key = key;
  list.slot(0).number = number;
  keepUnderCap(list);
  writeList(list);
  return number;
}

/** Chooses the cache that `openCacheFile` means. A fingerprint of 0 is the library. */
export function useSlot(fingerprint: u64): void {
  closeCacheFiles();
  store<u32>(openNumber, fingerprint == 0 ? LIBRARY_SLOT : takeSlot((fingerprint as u32) | 1));
  saltChecksums(((fingerprint >> 32) as u32) ^ buildId(), buildId());
  hasSlot = true;
}

/** Empties the cache that has gone longest unused, but not the one in use. Returns false if there is none. */
export function evictOldest(): bool {
  const spared = isOpen(File.Index) ? load<u32>(openNumber) : NONE;
  const list = readList(localBuffer(SECTOR_BYTES));
  for (let index = MAX_CACHED_BOOKS; index-- > 0;) {
    const number: u32 = list.slot(index).number;
    if (number != spared && emptySlot(number)) return true;
  }
  return spared != LIBRARY_SLOT && emptySlot(LIBRARY_SLOT);
}
