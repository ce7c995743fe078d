// A few sectors of write-back cache, through which tables on the card are read and written
// as if they were in memory.
import { NONE, elementAt } from "../base/record";
import { BLOCK_CACHE, BLOCK_CACHE_BYTES, SECTOR_BYTES } from "../memory";
import { File, readDirect, writeDirect } from "./card";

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
let useCount: u32 = 0;


@inline
function blockAt(index: u32): Block {
  return elementAt<Block>(blocks, index);
}

function writeBack(index: u32): void {
  const block = blockAt(index);
  if (!block.isDirty) return;
  writeDirect(block.file, block.tag & ~(SECTOR_BYTES - 1), BLOCK_CACHE + index * SECTOR_BYTES, SECTOR_BYTES);
  block.isDirty = false;
}

function evictOldest(): u32 {
  let oldest: u32 = 0;
  for (let index: u32 = 1; index < BLOCK_COUNT; index++) {
    if (useCount - blockAt(index).lastUse > useCount - blockAt(oldest).lastUse) oldest = index;
  }
  writeBack(oldest);
  return oldest;
}

function findBlock(tag: u32): u32 {
  for (let index: u32 = 0; index < BLOCK_COUNT; index++) if (blockAt(index).tag == tag) return index;
  return NONE;
}

/** The address of a file's byte, good until the next call. */
function mapByte(file: File, offset: u32, willWrite: bool): usize {
  const start = offset & ~(SECTOR_BYTES - 1);
  const tag = start + file + 1;
  let index = findBlock(tag);
  if (index == NONE) {
    index = evictOldest();
    blockAt(index).tag = tag;
    readDirect(file, start, BLOCK_CACHE + index * SECTOR_BYTES, SECTOR_BYTES);
  }
  blockAt(index).lastUse = ++useCount;
  if (willWrite) blockAt(index).isDirty = true;
  return BLOCK_CACHE + index * SECTOR_BYTES + offset - start;
}

function sectorChecksum(at: usize, offset: u32): u32 {
  let sum = offset + 1;
  for (const end = at + SECTOR_BYTES - 4; at < end; at += 4) sum = sum * 0x01000193 + load<u32>(at);
  return sum;
}

/** For a file whose every sector ends in its checksum. Returns 0 if that is wrong. */
export function mapCheckedSector(file: File, offset: u32): usize {
  const isChecked = findBlock(offset + file + 1) != NONE;
  const at = mapByte(file, offset, false);
  if (isChecked || load<u32>(at, SECTOR_BYTES - 4) == sectorChecksum(at, offset)) return at;
  dropBlocks(file);
  return 0;
}

function transfer(file: File, offset: u32, buffer: usize, bytes: u32, isWrite: bool): void {
  while (bytes > 0) {
    const part = min(bytes, SECTOR_BYTES - (offset % SECTOR_BYTES));
    const cached = mapByte(file, offset, isWrite);
    memory.copy(isWrite ? cached : buffer, isWrite ? buffer : cached, part);
    offset += part;
    buffer += part;
    bytes -= part;
  }
}

export function readBytes(file: File, offset: u32, into: usize, bytes: u32): void {
  transfer(file, offset, into, bytes, false);
}

export function writeBytes(file: File, offset: u32, from: usize, bytes: u32): void {
  transfer(file, offset, from, bytes, true);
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
  for (let index: u32 = 0; index < BLOCK_COUNT; index++) {
    const block = blockAt(index);
    if (block.file != file) continue;
    block.tag = 0;
    block.isDirty = false;
  }
}
