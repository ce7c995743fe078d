// A book's cache on the card: a folder of files named by the book's fingerprint, and the header that
// says how much of each file is good. The header is written only after all that it speaks of.
import { Char, putByte, putHex } from "../base/ascii";
import { Section, buildId, readListItem } from "../base/assets";
import { crc32 } from "../base/crc32";
import { Text, copyText } from "../base/messages";
import { clear } from "../base/record";
import { OpenMode } from "../device";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { dropBlocks, flushBlocks, readRecord, writeRecord } from "../store/blocks";
import { File, closeFile, openFile, syncFile } from "../store/card";
import { Lookup } from "../store/lookup";

/** The first sector of File.Index. */
@unmanaged
export class BookHeader {
  checksum: u32;
  buildId: u32;
  /** Archive entries by path. */
  names: Lookup;
  /** Contents entries by chapter and fragment. */
  targets: Lookup;
  /** Chapters by their archive entries. */
  chapters: Lookup;
  /** How much of every path is the folder that the book was zipped with. */
  rootBytes: u32;
  chaptersStart: u32;
  chapterCount: u32;
  firstChapter: u32;
  lastChapter: u32;
  textBytes: u32;
  factCount: u32;
  title: u32;
  creator: u32;
  /** Its entry in the archive, or 0. */
  cover: u32;
  stringsEnd: u32;
  rulesEnd: u32;
  snapshotCount: u32;
  tokensEnd: u32;
  pagesEnd: u32;
  anchorCount: u32;
  /** Changes when the tokens have to be written again. */
  styleStamp: u32;
  /** The first of its languages, and that language's hyphenation patterns. */
  language: u32;
  patterns: u32;
  /** The settings that the pages were measured with, and a number that changes with them. */
  layoutKey: u32;
  layoutStamp: u32;
  /** Damage may have been a bad read, or been mended since, so such a cache is not used again. */
  hasDamage: bool;
  /** Whether the tokens were written with the publisher's styles off. */
  isPlain: bool;
  isRightToLeft: bool;
  isFixed: bool;
  titleDirection: u8;
  creatorDirection: u8;
}

export const book = changetype<BookHeader>(memory.data(offsetof<BookHeader>()));

function headerChecksum(): u32 {
  const at = changetype<usize>(book);
  return crc32(0, at + 4, at + offsetof<BookHeader>());
}

export function openCacheFile(file: File, fingerprint: u64, mode: OpenMode): void {
  let end = copyText(Text.CacheFolder, SCRATCH_SECTOR);
  if (file < File.Pairs) end = putByte(putHex(end, fingerprint), Char.Slash);
  dropBlocks(file);
  openFile(file, SCRATCH_SECTOR, end + readListItem(Section.CacheFileNames, file, end), mode);
}

function openFiles(fingerprint: u64, mode: OpenMode): void {
  for (let file = File.Index; file < File.Book; file++) openCacheFile(file, fingerprint, mode);
}

/** Returns whether the book is indexed already. If not, the cache is left empty. */
export function openCache(fingerprint: u64): bool {
  openFiles(fingerprint, OpenMode.Update);
  readRecord(File.Index, 0, book);
  if (book.checksum == headerChecksum() && book.buildId == buildId() && !book.hasDamage) return true;
  openFiles(fingerprint, OpenMode.Replace);
  clear(book);
  book.buildId = buildId();
  // Offset 0 stands for no string and no rule.
  book.stringsEnd = 2;
  book.rulesEnd = SECTOR_BYTES;
  return false;
}

export function syncCache(): void {
  flushBlocks();
  for (let file = File.Index; file < File.Pairs; file++) syncFile(file);
}

export function commitHeader(): void {
  syncCache();
  book.checksum = headerChecksum();
  writeRecord(File.Index, 0, book);
  syncCache();
}

/** Closes the book too. What was not committed is dropped. */
export function closeCache(): void {
  for (let file = File.Index; file <= File.Book; file++) {
    dropBlocks(file);
    closeFile(file);
  }
  clear(book);
}
