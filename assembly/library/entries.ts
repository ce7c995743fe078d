// Reads the books and folders in one folder of the card, or the recent books as if they were a folder.
// The folder's path is kept at BOOK_PATH, so a book's path is that and its name.
import { isOnCard, openContainer } from "../archive/book-file";
import { Char, afterLast, byteAt } from "../base/ascii";
import { KEY_SEED, NAME_SEED, hashExact, hashKey, hashName, hashStep, mixKey } from "../base/hash";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { LISTED_BYTES, Listed } from "../device";
import { MAX_CARD_PATH_BYTES, MAX_RECENT_BOOKS } from "../limits";
import { BOOK_PATH } from "../memory";
import { File, closeFile, listFolder } from "../store/card";
import { loadRecentBook, recentBook } from "../store/recent";


@unmanaged
export class Entry {
  /** The hash of its name. */
  name: u32;
  /** 0 for a folder. A book's stamp changes whenever its file does. */
  stamp: u32;
  /** Listing from here finds it at once. */
  cursor: i32;

  get isFolder(): bool {
    return this.stamp == 0;
  }
}


@unmanaged
export class Folder {
  key: u64;
  /** With its last slash. */
  pathBytes: u32;
  isRecent: bool;
}

export const folder = changetype<Folder>(memory.data(offsetof<Folder>()));
/** The entry in hand. `readName` gives its name, which for a recent book is a whole path. */
export const entry = changetype<Entry>(memory.data(offsetof<Entry>()));

export function chooseFolder(pathBytes: u32, isRecent: bool): void {
  folder.pathBytes = pathBytes;
  folder.isRecent = isRecent;
  folder.key = mixKey(hashKey(KEY_SEED, BOOK_PATH, BOOK_PATH + pathBytes), u64(isRecent));
}

export function nameHash(at: usize, end: usize): u32 {
  return hashExact(NAME_SEED, at, end) | 1;
}

/** The key of the entry's card in the catalogue. */
export function entryKey(): u64 {
  return mixKey(folder.key, ((entry.stamp as u64) << 32) | entry.name);
}

/** The name that stands for a title until the book has been read: without its folders or its ending. */
export function plainNameStart(listed: Listed): usize {
  return afterLast(listed.name, listed.nameEnd, Char.Slash);
}

export function plainNameEnd(listed: Listed): usize {
  const ending = afterLast(plainNameStart(listed), listed.nameEnd, Char.Dot);
  return listed.isFolder || ending == plainNameStart(listed) ? listed.nameEnd : ending - 1;
}

/** Where a name is a system's or the reader's own, and no book's. */
export const enum Litter {
  None,
  AtRoot,
  Anywhere,
}

/** A dot hides a file, but a title may start with an ellipsis. Word and the like mark their own files with "~$". */
function isLitter(name: usize): bool {
  const isEllipsis = byteAt(name + 1) == Char.Dot && byteAt(name + 2) == Char.Dot;
  return byteAt(name) == Char.Dot ? !isEllipsis : byteAt(name) == Char.Tilde && byteAt(name + 1) == Char.Dollar;
}

export function isWorthListing(listed: Listed, isAtRoot: bool): bool {
  const name = hashName(listed.name, listed.nameEnd);
  if (listed.nameBytes > 1 ? isLitter(listed.name) : byteAt(listed.name) == Char.Dot) return false;
  const litter = tableValue(Table.Litter, name, Litter.None);
  if (litter == Litter.Anywhere || (litter == Litter.AtRoot && isAtRoot)) return false;
  const ending = afterLast(listed.name, listed.nameEnd, Char.Dot);
  return (
    listed.isFolder != 0 ||
    ending == listed.name ||
    tableValue(Table.BookEndings, hashName(ending, listed.nameEnd), 0) != 0
  );
}

/** As `listFolder`, for the folder whose path is at BOOK_PATH. An unpacked EPUB is listed as a file. */
export function listBooks(pathBytes: u32, cursor: i32, listed: Listed): i32 {
  const next = listFolder(BOOK_PATH, BOOK_PATH + max<u32>(pathBytes, 1) - 1, cursor, changetype<usize>(listed));
  if (next == 0 || !listed.isFolder) return next;
  if (openContainer(File.Saved, BOOK_PATH, BOOK_PATH + pathBytes, listed.name, listed.nameEnd)) listed.isFolder = 0;
  closeFile(File.Saved);
  return next;
}

/** A book that is no longer where it was is left out. */
function listRecent(sector: u32, listed: Listed): bool {
  const isThere = loadRecentBook(sector) && isOnCard(recentBook.path, recentBook.pathEnd);
  listed.isFolder = 0;
  listed.sizeBytes = 0;
  listed.stamp = recentBook.fingerprint as u32;
  listed.nameBytes = (recentBook.pathEnd - recentBook.path) as u16;
  memory.copy(listed.name, recentBook.path, listed.nameBytes);
  return isThere;
}

/** Reads one entry, and returns the cursor after it or 0 at the end. Its name is 0 if it is not to be listed. */
export function readEntry(cursor: i32, listed: Listed): i32 {
  let next = cursor < (MAX_RECENT_BOOKS as i32) ? cursor + 1 : 0;
  if (!folder.isRecent) next = listBooks(folder.pathBytes, cursor, listed);
  const isListed =
    next != 0 && (folder.isRecent ? listRecent(cursor, listed) : isWorthListing(listed, folder.pathBytes == 0));
  entry.name = isListed ? nameHash(listed.name, listed.nameEnd) : 0;
  entry.stamp = listed.isFolder ? 0 : hashStep(hashStep(NAME_SEED, listed.sizeBytes), listed.stamp) | 1;
  entry.cursor = cursor;
  return next;
}

/** Fills `listed` for the entry in hand. Returns false, with an empty name, if the folder has changed. */
export function readName(listed: Listed): bool {
  const name = entry.name;
  const stamp = entry.stamp;
  readEntry(entry.cursor, listed);
  const isSame = entry.name == name && entry.stamp == stamp;
  if (!isSame) listed.nameBytes = 0;
  entry.name = name;
  entry.stamp = stamp;
  return isSame;
}

/**
 * Puts the name of the entry in hand after the folder's path, as far as there is room. Returns the whole length, or NONE if
 * the folder has changed.
 */
export function joinEntryPath(): u32 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  if (!readName(listed)) return NONE;
  const pathBytes = folder.pathBytes + listed.nameBytes;
  memory.copy(BOOK_PATH + folder.pathBytes, listed.name, min(pathBytes, MAX_CARD_PATH_BYTES) - folder.pathBytes);
  return pathBytes;
}
