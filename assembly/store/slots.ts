// The caches on the card. Each is a numbered folder that is lent to one book, and evicting it empties its files.
// So their number is fixed, and no folder has to be removed. Number 0 is the library's.
import { Char, putByte, putDecimal } from "../base/ascii";
import { Section, buildId, readListItem } from "../base/assets";
import { crc32 } from "../base/crc32";
import { Text, copyText } from "../base/messages";
import { NONE, elementAt } from "../base/record";
import { OpenMode } from "../device";
import { MAX_CACHED_BOOKS, MAX_CACHE_BYTES } from "../limits";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { dropBlocks, saltChecksums } from "./blocks";
import { File, closeFile, isOpen, openFile, readDirect, sizeOf, syncFile, writeDirect } from "./card";

const LIBRARY_SLOT: u32 = 0;

/** The list of these has the one used last at its front. */
@unmanaged
class Loan {
  /** Half of the book's fingerprint. */
  key: u32;
  number: u16;
  /** As it was when another book was opened. */
  sizeUnits: u16;
}

const UNIT_BYTES: u32 = 65_536;
const LOANS: usize = SCRATCH_SECTOR + 8;
const LOANS_END: usize = LOANS + MAX_CACHED_BOOKS * offsetof<Loan>();
if (LOANS_END > SCRATCH_SECTOR + SECTOR_BYTES) ERROR("The list of caches does not fit in a sector");

const path = memory.data(48);
const openNumber = memory.data(4);

function loanAt(index: u32): Loan {
  return elementAt<Loan>(LOANS, index);
}

function pathEnd(number: u32, file: File): usize {
  let end = copyText(Text.CacheFolder, path);
  if (file < File.Pairs) end = putByte(putDecimal(end, number), Char.Slash);
  return end + readListItem(Section.CacheFileNames, file, end);
}

/** Opens a file of the cache in use, or a scratch file. */
export function openCacheFile(file: File, mode: OpenMode): void {
  dropBlocks(file);
  openFile(file, path, pathEnd(load<u32>(openNumber), file), mode);
}

/** They check themselves, so dictionaries can share a few such files. */
export function openMilestones(dictionary: u32): void {
  openFile(File.Milestones, path, putDecimal(copyText(Text.MilestonesFile, path), dictionary % 8), OpenMode.Update);
}

/** What was not flushed is dropped. */
export function closeCacheFiles(): void {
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

function openLoans(mode: OpenMode): void {
  openFile(File.Saved, path, copyText(Text.LoansFile, path), mode);
}

/** If the list is lost, the caches are all taken to be empty, and are emptied as they are lent again. */
function readLoans(): void {
  openLoans(OpenMode.Read);
  readDirect(File.Saved, 0, SCRATCH_SECTOR, SECTOR_BYTES);
  closeFile(File.Saved);
  if (load<u32>(SCRATCH_SECTOR) == crc32(0, LOANS, LOANS_END)) return;
  memory.fill(SCRATCH_SECTOR, 0, SECTOR_BYTES);
  for (let index: u32 = 0; index < MAX_CACHED_BOOKS; index++) loanAt(index).number = (MAX_CACHED_BOOKS - index) as u16;
}

function writeLoans(): void {
  store<u32>(SCRATCH_SECTOR, crc32(0, LOANS, LOANS_END));
  openLoans(OpenMode.Update);
  writeDirect(File.Saved, 0, SCRATCH_SECTOR, SECTOR_BYTES);
  syncFile(File.Saved);
  closeFile(File.Saved);
}

function measure(loan: Loan): void {
  let units: u32 = 0;
  for (let file = File.Index; loan.key != 0 && file < File.Catalogue; file++)
    units += (sizeOfFile(loan.number, file) + UNIT_BYTES - 1) / UNIT_BYTES;
  loan.sizeUnits = min<u32>(units, u16.MAX_VALUE) as u16;
}

/** The book being opened is not counted. */
function keepUnderCap(): void {
  for (let index: u32 = 1, units: u32 = 0; index < MAX_CACHED_BOOKS; index++) {
    const loan = loanAt(index);
    units += loan.sizeUnits;
    if (units <= MAX_CACHE_BYTES / UNIT_BYTES || loan.sizeUnits == 0) continue;
    emptySlot(loan.number);
    loan.sizeUnits = 0;
  }
}

function lend(key: u32): u32 {
  readLoans();
  if (loanAt(0).key == key) return loanAt(0).number;
  measure(loanAt(0));
  let index: u32 = 1;
  while (index < MAX_CACHED_BOOKS - 1 && loanAt(index).key != key) index++;
  const number = loanAt(index).number;
  memory.copy(LOANS + offsetof<Loan>(), LOANS, index * offsetof<Loan>());
  loanAt(0).key = key;
  loanAt(0).number = number;
  keepUnderCap();
  writeLoans();
  return number;
}

/** Chooses the cache that `openCacheFile` means. A fingerprint of 0 is the library. */
export function useSlot(fingerprint: u64): void {
  closeCacheFiles();
  store<u32>(openNumber, fingerprint == 0 ? LIBRARY_SLOT : lend((fingerprint as u32) | 1));
  saltChecksums(((fingerprint >> 32) as u32) ^ buildId());
}

/** Empties the cache that has gone longest unused, but not the one in use. Returns false if there is none. */
export function evictOldest(): bool {
  const spared = isOpen(File.Index) ? load<u32>(openNumber) : NONE;
  readLoans();
  for (let index = MAX_CACHED_BOOKS; index-- > 0;) {
    const number: u32 = loanAt(index).number;
    if (number != spared && emptySlot(number)) return true;
  }
  return spared != LIBRARY_SLOT && emptySlot(LIBRARY_SLOT);
}
