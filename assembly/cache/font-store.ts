// What has been worked out from outline fonts, kept in File.Glyphs: glyphs' tiles, shaping plans, kerning and shaped words.
// It holds blocks, which a directory finds by their keys. The file is marked as unsealed before it is changed, and one that
// is found so is started afresh, so a power cut cannot leave half a block.
import { mixKey } from "../base/hash";
import { clear, elementAt } from "../base/record";
import { OpenMode } from "../device";
import { MAX_FONT_STORE_BYTES } from "../limits";
import { checksumSalt, flushBlocks, readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File, isCardCramped, isCardProtected, isOpen, readDirect, sizeOf, syncFile } from "../store/card";
import { isSlotInUse, openCacheFile } from "../store/slots";


@unmanaged
class StoreHeader {
  /** That of the cache's checksums, if it is sealed; otherwise any other number. */
  salt: u32;
  end: u32;
  fileBytes: u32;
}


@unmanaged
class Entry {
  tag: u32;
  offset: u32;
}

/** The directory lists its pages here. Each is made when it is first needed, so that a new store is small. */
const DIRECTORY_START: u32 = offsetof<StoreHeader>();
const PAGE_COUNT: u32 = 64;
const ENTRIES_PER_PAGE: u32 = 32;
const RECENT_COUNT: u32 = 32;

const header = changetype<StoreHeader>(memory.data(offsetof<StoreHeader>()));
/** The entries that were used lately. */
const recents = memory.data(RECENT_COUNT * offsetof<Entry>());

function isSealed(): bool {
  return header.salt == checksumSalt();
}

/** Returns false if no cache is open, as when there is no card. Nothing else here may be called then. */
export function openFontStore(): bool {
  if (isOpen(File.Glyphs) || !isSlotInUse()) return isOpen(File.Glyphs);
  memory.fill(recents, 0, RECENT_COUNT * offsetof<Entry>());
  openCacheFile(File.Glyphs, OpenMode.Update);
  // It may be another book's, whose checksums would not pass.
  readDirect(File.Glyphs, 0, changetype<usize>(header), offsetof<StoreHeader>());
  if (isSealed() && header.fileBytes <= sizeOf(File.Glyphs) && header.end <= MAX_FONT_STORE_BYTES) {
    readRecord(File.Glyphs, 0, header);
  } else {
    if (sizeOf(File.Glyphs) > 0) openCacheFile(File.Glyphs, OpenMode.Replace);
    header.salt = ~checksumSalt();
    header.end = DIRECTORY_START + PAGE_COUNT * 4;
  }
  return isOpen(File.Glyphs);
}

/** For what could as well be worked out again each time. */
export function openFontStoreIfRoomy(): bool {
  return !isCardCramped() && !isCardProtected() && openFontStore() && header.end <= MAX_FONT_STORE_BYTES;
}

function sync(): void {
  flushBlocks();
  syncFile(File.Glyphs);
}

function writeHeader(salt: u32): void {
  header.salt = salt;
  header.fileBytes = sizeOf(File.Glyphs);
  writeRecord(File.Glyphs, 0, header);
  sync();
}

/** Makes what has been stored outlast the book's being closed. */
export function sealFontStore(): void {
  if (!isOpen(File.Glyphs) || isSealed()) return;
  sync();
  writeHeader(checksumSalt());
}

export function writeStored(offset: u32, at: usize, bytes: u32): void {
  if (isSealed()) writeHeader(~checksumSalt());
  writeBytes(File.Glyphs, offset, at, bytes);
}

export function readStoredWord(offset: u32): u32 {
  const word = localBuffer(4);
  readBytes(File.Glyphs, offset, word, 4);
  return load<u32>(word);
}

export function writeStoredWord(offset: u32, value: u32): void {
  const word = localBuffer(4);
  store<u32>(word, value);
  writeStored(offset, word, 4);
}

/** Where the next thing to be stored will go. */
export function fontStoreEnd(): u32 {
  return header.end;
}

/** Sets aside some bytes, which read as zeros until they are written. */
export function reserveStored(bytes: u32): u32 {
  header.end += bytes;
  return header.end - bytes;
}

export function appendStored(at: usize, bytes: u32): void {
  writeStored(reserveStored(bytes), at, bytes);
}

/** The first of a pair, and the one that was used last. It has the key if either had. */
function recentFor(key: u64): Entry {
  const first = elementAt<Entry>(recents, (((key >> 48) as u32) % RECENT_COUNT) & ~1);
  const at = changetype<usize>(first);
  if (first.tag == (key as u32)) return first;
  const second = load<u64>(at, offsetof<Entry>());
  if (first.offset != 0) store<u64>(at, load<u64>(at), offsetof<Entry>());
  store<u64>(at, (second as u32) == (key as u32) ? second : 0);
  return first;
}

function pageListing(key: u64): u32 {
  return DIRECTORY_START + (((key >> 32) as u32) % PAGE_COUNT) * 4;
}

/** The offset of the page's entry that has the key, or of an empty one, or else of the last one tried. It is left in `found`. */
function probe(page: u32, key: u64, found: Entry): u32 {
  let offset: u32 = 0;
  for (let step: u32 = 0; step < ENTRIES_PER_PAGE; step++) {
    offset = page + ((((key >> 40) as u32) + step) % ENTRIES_PER_PAGE) * offsetof<Entry>();
    if (readRecord(File.Glyphs, offset, found).offset == 0 || found.tag == (key as u32)) break;
  }
  return offset;
}

/** Where the block is, or 0. A key's bits must be well mixed. */
export function findStoredBlock(key: u64): u32 {
  const recent = recentFor(key);
  const page = recent.tag != (key as u32) ? readStoredWord(pageListing(key)) : 0;
  if (page != 0) probe(page, key, recent);
  if (recent.tag != (key as u32)) clear(recent);
  return recent.offset;
}

/** In a crowded directory, this may take the place of another block. */
function nameStoredBlock(key: u64, offset: u32): void {
  const recent = recentFor(key);
  if (readStoredWord(pageListing(key)) == 0)
    writeStoredWord(pageListing(key), reserveStored(ENTRIES_PER_PAGE * offsetof<Entry>()));
  const entryOffset = probe(readStoredWord(pageListing(key)), key, recent);
  recent.tag = key as u32;
  recent.offset = offset;
  writeStored(entryOffset, changetype<usize>(recent), offsetof<Entry>());
}

/** Adds a block, with these bytes in it. */
export function storeBlock(key: u64, at: usize, bytes: u32): void {
  const offset = reserveStored(bytes);
  writeStored(offset, at, bytes);
  nameStoredBlock(key, offset);
}

/** As `findStoredBlock`, but one that is not there is made, as zeros. */
export function takeStoredBlock(key: u64, bytes: u32): u32 {
  let offset = findStoredBlock(key);
  if (offset == 0) nameStoredBlock(key, (offset = reserveStored(bytes)));
  return offset;
}

export const enum StoredKind {
  Tiles,
  Plan,
  Kerning,
  Survey,
  Classes,
  Words,
}

/** The key of a block of that kind for a font. `detail` tells it from the font's others. */
export function storedKey(kind: StoredKind, fontId: u32, detail: u32): u64 {
  return mixKey(mixKey(kind + 1, (fontId as u64) << 32), detail);
}
