// A few sectors of write-back cache, through which tables on the card are read and written
// as if they were in memory. In a cache's files, each sector ends in a checksum that its users do not see.
import { NONE, elementAt } from "../base/record";
import { BLOCK_CACHE, BLOCK_CACHE_BYTES, SECTOR_BYTES } from "../memory";
import { FILE_COUNT, File, readDirect, reportBadCache, sizeOf, writeDirect } from "./card";
import {
  fillSpareSector,
  findSpareSector,
  forgetSpareSectors,
  hasSpareSectors,
  takeSpareSector,
} from "./spare-sectors";

export const CHECKED_BYTES: u32 = SECTOR_BYTES - 4;
const MULTIPLIER: u32 = 0x01000193;
const BLOCK_COUNT: u32 = BLOCK_CACHE_BYTES / SECTOR_BYTES;


@unmanaged
class Block {
  /** The sector's offset in its file, plus the file's number + 1 in the low bits. 0 is unused. */
  tag: u32;
  lastUse: u32;
  isDirty: u32;

  get file(): File {
    return (this.tag % SECTOR_BYTES) - 1;
  }
}

const blocks = memory.data(BLOCK_COUNT * offsetof<Block>());
/** For each file, the block that it used last. */
const lastBlocks = memory.data(FILE_COUNT);
/** That of the cache in use, and that of the library's lists, which can be read while a book is open. */
const salt = memory.data(8);
const word = memory.data(4);
let useCount: u32 = 0;

/** Goes into every checksum, so that no sector passes in the cache of another book or another build. */
export function saltChecksums(value: u32, libraryValue: u32): void {
  store<u32>(salt, value);
  store<u32>(salt, libraryValue, 4);
}

export function checksumSalt(): u32 {
  return load<u32>(salt);
}


@inline
function isChecked(file: File): bool {
  return file < File.Pairs;
}

function seedOf(tag: u32): u32 {
  const isOfLibrary = (tag % SECTOR_BYTES) - 1 >= (File.Catalogue as u32);
  return ((tag + load<u32>(salt + u32(isOfLibrary) * 4)) << 1) | 1;
}

function checksumOf(at: usize, sum: u32): u32 {
  for (const end = at + CHECKED_BYTES - 12; at < end; at += 16) {
    sum = (sum * MULTIPLIER + load<u32>(at)) * MULTIPLIER + load<u32>(at, 4);
    sum = (sum * MULTIPLIER + load<u32>(at, 8)) * MULTIPLIER + load<u32>(at, 12);
  }
  return ((sum * MULTIPLIER + load<u32>(at)) * MULTIPLIER + load<u32>(at, 4)) * MULTIPLIER + load<u32>(at, 8);
}

/** Rounds up. */
export function wholeSectors(bytes: u32): u32 {
  return (bytes + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1);
}

/** How much a cache's file holds, without what is yet to be flushed. */
export function checkedSize(file: File): u32 {
  return (sizeOf(file) / SECTOR_BYTES) * CHECKED_BYTES;
}


@inline
function blockAt(index: u32): Block {
  return elementAt<Block>(blocks, index);
}

/** These are read all over, so their sectors are kept in spare ones too. */
@inline
function isScattered(file: File): bool {
  return file == File.Glyphs || file == File.Fonts;
}

function spareTagOf(file: File, start: u32): u32 {
  return (start / SECTOR_BYTES) * 2 + u32(file == File.Fonts) + 1;
}

/** The address of a sector's spare copy, or 0. */
function findSpareCopy(file: File, start: u32): usize {
  return isScattered(file) && hasSpareSectors() ? findSpareSector(spareTagOf(file, start)) : 0;
}

function writeBlock(index: u32): void {
  const block = blockAt(index);
  const at = BLOCK_CACHE + index * SECTOR_BYTES;
  if (isChecked(block.file)) store<u32>(at, checksumOf(at, seedOf(block.tag)), CHECKED_BYTES);
  const start = block.tag & ~(SECTOR_BYTES - 1);
  const spare = findSpareCopy(block.file, start);
  if (spare != 0) fillSpareSector(spare, at);
  writeDirect(block.file, start, at, SECTOR_BYTES);
  block.isDirty = false;
}

/** A sector that is skipped needs a checksum too, or it could not be told from one that was wiped. */
function fillGap(file: File, end: u32): void {
  for (let start = sizeOf(file) & ~(SECTOR_BYTES - 1); start < end; start += SECTOR_BYTES) {
    const index = findBlock(start + file + 1);
    if (index != NONE) {
      writeBlock(index);
      continue;
    }
    let sum = seedOf(start + file + 1);
    for (let left = CHECKED_BYTES / 4; left > 0; left--) sum *= MULTIPLIER;
    store<u32>(word, sum);
    writeDirect(file, start + CHECKED_BYTES, word, 4);
  }
}

function writeBack(index: u32): void {
  const block = blockAt(index);
  if (!block.isDirty) return;
  if (isChecked(block.file)) fillGap(block.file, block.tag & ~(SECTOR_BYTES - 1));
  writeBlock(index);
}

function dropBlock(block: Block): void {
  block.tag = 0;
  block.isDirty = false;
}

function oldestBlock(): u32 {
  let oldest: u32 = 0;
  for (let index: u32 = 0, highestAge: u32 = 0; index < BLOCK_COUNT; index++) {
    const age = useCount - blockAt(index).lastUse;
    if (age <= highestAge) continue;
    highestAge = age;
    oldest = index;
  }
  return oldest;
}

function findBlock(tag: u32): u32 {
  for (let index: u32 = 0; index < BLOCK_COUNT; index++) if (blockAt(index).tag == tag) return index;
  return NONE;
}

function readBlock(file: File, start: u32, at: usize): void {
  const spare = findSpareCopy(file, start);
  if (spare != 0) return memory.copy(at, spare, SECTOR_BYTES);
  readDirect(file, start, at, SECTOR_BYTES);
  if (!isChecked(file) || start >= sizeOf(file)) return;
  if (load<u32>(at, CHECKED_BYTES) != checksumOf(at, seedOf(start + file + 1))) {
    memory.fill(at, 0, SECTOR_BYTES);
    reportBadCache();
  } else if (isScattered(file) && hasSpareSectors()) {
    fillSpareSector(takeSpareSector(spareTagOf(file, start)), at);
  }
}

function bringIn(file: File, start: u32): u32 {
  let index = findBlock(start + file + 1);
  if (index == NONE) {
    index = oldestBlock();
    writeBack(index);
    blockAt(index).tag = start + file + 1;
    readBlock(file, start, BLOCK_CACHE + index * SECTOR_BYTES);
  }
  store<u8>(lastBlocks + file, index);
  return index;
}

/** The address of a file's sector, good until the next call. */
@inline
function mapSector(file: File, start: u32, willWrite: bool): usize {
  let index: u32 = load<u8>(lastBlocks + file);
  if (blockAt(index).tag != start + file + 1) index = bringIn(file, start);
  blockAt(index).lastUse = ++useCount;
  if (willWrite) blockAt(index).isDirty = true;
  return BLOCK_CACHE + index * SECTOR_BYTES;
}

/** For a font pack, whose every sector ends in its checksum too. Returns 0 if that is wrong. */
export function mapCheckedSector(file: File, offset: u32): usize {
  const isKnown = findBlock(offset + file + 1) != NONE;
  const at = mapSector(file, offset, false);
  if (isKnown || load<u32>(at, CHECKED_BYTES) == checksumOf(at, offset + 1)) return at;
  dropBlocks(file);
  return 0;
}


@inline
function transfer(file: File, offset: u32, buffer: usize, bytes: u32, isWrite: bool): void {
  const roomBytes = isChecked(file) ? CHECKED_BYTES : SECTOR_BYTES;
  while (bytes > 0) {
    const skip = offset % roomBytes;
    const spanBytes = min(bytes, roomBytes - skip);
    const cached = mapSector(file, (offset / roomBytes) * SECTOR_BYTES, isWrite) + skip;
    memory.copy(isWrite ? cached : buffer, isWrite ? buffer : cached, spanBytes);
    if (spanBytes == bytes) return;
    offset += spanBytes;
    buffer += spanBytes;
    bytes -= spanBytes;
  }
}

export function readBytes(file: File, offset: u32, into: usize, bytes: u32): void {
  transfer(file, offset, into, bytes, false);
}

/** For long reads of any file. Only one that has checksums goes through the cache. */
export function readInBulk(file: File, offset: u32, into: usize, bytes: u32): void {
  if (isChecked(file)) readBytes(file, offset, into, bytes);
  else readDirect(file, offset, into, bytes);
}

export function writeBytes(file: File, offset: u32, from: usize, bytes: u32): void {
  transfer(file, offset, from, bytes, true);
}

/**
 * Writes as much of a buffer as ends on a sector's boundary, and returns how many bytes that is. Whole sectors go to the card
 * in one transfer and push nothing out of the cache. That spoils what was written, and takes four bytes in front of `from` for each.
 */
export function writeBatch(file: File, offset: u32, from: usize, bytes: u32): u32 {
  const leadBytes = (CHECKED_BYTES - (offset % CHECKED_BYTES)) % CHECKED_BYTES;
  const count = (bytes - leadBytes) / CHECKED_BYTES;
  const start = ((offset + leadBytes) / CHECKED_BYTES) * SECTOR_BYTES;
  const sectors = from + leadBytes - count * 4;
  assert(isChecked(file) && bytes >= CHECKED_BYTES);
  writeBytes(file, offset, from, leadBytes);
  for (let index: u32 = 0; index < count; index++) {
    const at = sectors + index * SECTOR_BYTES;
    const tag = start + index * SECTOR_BYTES + file + 1;
    memory.copy(at, from + leadBytes + index * CHECKED_BYTES, CHECKED_BYTES);
    store<u32>(at, checksumOf(at, seedOf(tag)), CHECKED_BYTES);
    if (findBlock(tag) != NONE) dropBlock(blockAt(findBlock(tag)));
  }
  if (isScattered(file)) forgetSpareSectors(0);
  fillGap(file, start);
  writeDirect(file, start, sectors, count * SECTOR_BYTES);
  return leadBytes + count * CHECKED_BYTES;
}


@inline
export function readRecord<T>(file: File, offset: u32, record: T): T {
  readBytes(file, offset, changetype<usize>(record), offsetof<T>());
  return record;
}


@inline
export function writeRecord<T>(file: File, offset: u32, record: T): void {
  writeBytes(file, offset, changetype<usize>(record), offsetof<T>());
}

export function flushBlocks(): void {
  for (let index: u32 = 0; index < BLOCK_COUNT; index++) writeBack(index);
}

/** Forgets a file's blocks, written or not. */
export function dropBlocks(file: File): void {
  if (isScattered(file)) forgetSpareSectors(0);
  for (let index: u32 = 0; index < BLOCK_COUNT; index++) if (blockAt(index).file == file) dropBlock(blockAt(index));
}
