// Reads the books and folders in one folder of the card, or the recent books or a view as if they were a folder.
import { endingOf, isOnCard, openContainer } from "../archive/book-file";
import { Char, afterLast, byteAt } from "../base/ascii";
import { KEY_SEED, NAME_SEED, hashExact, hashKey, hashName, hashStep, mixKey } from "../base/hash";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { LISTED_BYTES, Listed } from "../device";
import { LibraryView } from "../layout/settings";
import { MAX_CARD_PATH_BYTES, MAX_RECENT_BOOKS } from "../limits";
import { BOOK_PATH } from "../memory";
import { File, closeFile, listFolder } from "../store/card";
import { loadRecentBook, recentBook } from "../store/recent";
import { CensusRecord, copyCensusPath, loadCensusRecord } from "./census-records";

/** A book's stamp is odd. */
const FIRMWARE_STAMP: u32 = 2;


@unmanaged
export class Entry {
  /** The hash of its name. */
  name: u32;
  /** 0 for a folder. A book's stamp changes whenever its file does. */
  stamp: u32;
  /** Listing from here finds it at once. In a view, where its record is in the census. */
  cursor: i32;

  get isFolder(): bool {
    return this.stamp == 0;
  }

  get isFirmware(): bool {
    return this.stamp == FIRMWARE_STAMP;
  }
}


@unmanaged
export class Folder {
  key: u64;
  /** With its last slash. */
  pathBytes: u32;
  view: LibraryView;
  isRecent: bool;

  get isView(): bool {
    return this.view != LibraryView.Folders;
  }
}

export const folder = changetype<Folder>(memory.data(offsetof<Folder>()));
/** The entry in hand. `readName` gives its name, which for a recent book or in a view is a whole path. */
export const entry = changetype<Entry>(memory.data(offsetof<Entry>()));

export const FOLDER_PATH = memory.data(MAX_CARD_PATH_BYTES);

export function folderKey(path: usize, pathEnd: usize, isRecent: bool): u64 {
  return mixKey(hashKey(KEY_SEED, path, pathEnd), u64(isRecent));
}

export function chooseFolder(
  path: usize,
  pathBytes: u32,
  isRecent: bool,
  view: LibraryView = LibraryView.Folders,
): void {
  memory.copy(FOLDER_PATH, path, pathBytes);
  folder.pathBytes = pathBytes;
  folder.isRecent = isRecent;
  folder.view = view;
  folder.key = folderKey(FOLDER_PATH, FOLDER_PATH + pathBytes, isRecent);
}

export function nameHash(at: usize, end: usize): u32 {
  return hashExact(NAME_SEED, at, end) | 1;
}

export function stampOf(listed: Listed): u32 {
  return listed.isFolder ? 0 : hashStep(hashStep(NAME_SEED, listed.sizeBytes), listed.stamp) | 1;
}

export function cardKey(ofFolder: u64, name: u32, stamp: u32): u64 {
  return mixKey(ofFolder, ((stamp as u64) << 32) | name);
}

/** The key of the entry's card in the catalogue. */
export function entryKey(): u64 {
  return folder.isView
    ? loadCensusRecord(entry.cursor, localRecord<CensusRecord>()).key
    : cardKey(folder.key, entry.name, entry.stamp);
}

/** For a file's name: its rank in Table.BookEndings, or 0. */
export function formatRank(name: usize, end: usize): u32 {
  return tableValue(Table.BookEndings, endingOf(name, end), 0);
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
  return (
    listed.isFolder != 0 || endingOf(listed.name, listed.nameEnd) == 0 || formatRank(listed.name, listed.nameEnd) != 0
  );
}

/** Only folders list these. They are no books, so the census and its views leave them out. */
function isFirmwareFile(listed: Listed): bool {
  return !listed.isFolder && endingOf(listed.name, listed.nameEnd) == nameOf("bin") && !isLitter(listed.name);
}

/** As `listFolder`, for a path with its last slash. An unpacked EPUB is listed as a file. */
export function listBooks(path: usize, pathBytes: u32, cursor: i32, listed: Listed): i32 {
  const next = listFolder(path, path + max<u32>(pathBytes, 1) - 1, cursor, changetype<usize>(listed));
  if (next == 0 || !listed.isFolder) return next;
  if (openContainer(File.Saved, path, path + pathBytes, listed.name, listed.nameEnd)) listed.isFolder = 0;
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
  if (!folder.isRecent) next = listBooks(FOLDER_PATH, folder.pathBytes, cursor, listed);
  const isFirmware = next != 0 && !folder.isRecent && isFirmwareFile(listed);
  const isListed =
    isFirmware ||
    (next != 0 && (folder.isRecent ? listRecent(cursor, listed) : isWorthListing(listed, folder.pathBytes == 0)));
  entry.name = isListed ? nameHash(listed.name, listed.nameEnd) : 0;
  entry.stamp = isFirmware ? FIRMWARE_STAMP : stampOf(listed);
  entry.cursor = cursor;
  return next;
}

/** Fills `listed` for the entry in hand. Returns false, with an empty name, if the folder has changed. */
export function readName(listed: Listed): bool {
  if (folder.isView) {
    listed.isFolder = 0;
    listed.nameBytes = copyCensusPath(entry.cursor, listed.name) as u16;
    return true;
  }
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
 * Puts the path of the entry in hand at BOOK_PATH, as far as there is room. Returns the whole length, or NONE if
 * the folder has changed.
 */
export function joinEntryPath(): u32 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  if (!readName(listed)) return NONE;
  const pathBytes = folder.pathBytes + listed.nameBytes;
  memory.copy(BOOK_PATH, FOLDER_PATH, folder.pathBytes);
  memory.copy(BOOK_PATH + folder.pathBytes, listed.name, min(pathBytes, MAX_CARD_PATH_BYTES) - folder.pathBytes);
  return pathBytes;
}
