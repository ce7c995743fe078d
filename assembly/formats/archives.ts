// Tells what kind of book a ZIP archive holds, by the names of its files.
import { bookFile, endingOf } from "../archive/book-file";
import { entryAfter, findDirectory, firstEntry, isEntry } from "../archive/directory";
import { readEntryPath } from "../archive/paths";
import { ZipEntry } from "../archive/zip";
import { Char, afterLast, byteAt, findByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { pollInput } from "../imports";
import { MAX_PACKING_RATIO, MAX_ZIP_ENTRIES, PACKING_RATIO_APPLIES_FROM_BYTES } from "../limits";
import { ARCHIVE_PATH } from "../memory";
import { Format, Identity } from "./format";

export const enum EntryKind {
  /** Also what a system has left behind. */
  Other,
  Package,
  Page,
  Picture,
  FictionBook,
  ComicInfo,
}

/** For the path in ARCHIVE_PATH. */
export function kindOfPath(end: usize): EntryKind {
  const name = afterLast(ARCHIVE_PATH, end, Char.Slash);
  const folder = hashName(ARCHIVE_PATH, findByte(ARCHIVE_PATH, end, Char.Slash));
  if (name == end || byteAt(name) == Char.Dot || folder == nameOf("__MACOSX")) return EntryKind.Other;
  const kind = tableValue(Table.EntryNames, hashName(name, end), EntryKind.Other);
  return kind != EntryKind.Other ? kind : tableValue(Table.EntryEndings, endingOf(name, end), EntryKind.Other);
}

/** The first entry of a kind from `entry` on, or NONE. */
export function findEntryOfKind(kind: EntryKind, entry: u32): u32 {
  for (let left = MAX_ZIP_ENTRIES; left > 0 && isEntry(entry); left--, entry = entryAfter(entry), pollInput())
    if (kindOfPath(readEntryPath(entry)) == kind) return entry;
  return NONE;
}

/** A bit for each EntryKind. It stops at the first sign of an EPUB, which is nearly always the first entry. */
function surveyKinds(): u32 {
  let kinds: u32 = 0;
  for (
    let entry = firstEntry(), left = MAX_ZIP_ENTRIES;
    left > 0 && isEntry(entry);
    entry = entryAfter(entry), left--
  ) {
    kinds |= 1 << kindOfPath(readEntryPath(entry));
    if (kinds & (1 << EntryKind.Package)) break;
    pollInput();
  }
  return kinds;
}

/** What is neither a comic nor a FictionBook is taken for an EPUB, whose indexer can say what it lacks. */
export function identifyArchive(found: Identity): void {
  found.format = Format.Epub;
  found.fault = findDirectory();
  if (found.fault != Fault.None || bookFile.isFolder || bookFile.ending == nameOf("epub")) return;
  const kinds = surveyKinds();
  const hasPages = (kinds & (1 << EntryKind.Page)) != 0 && bookFile.ending != nameOf("cbz");
  if (kinds & (1 << EntryKind.Package)) return;
  if (kinds & (1 << EntryKind.FictionBook)) {
    const first = findEntryOfKind(EntryKind.FictionBook, firstEntry());
    found.format = Format.ZippedFb2;
    if (findEntryOfKind(EntryKind.FictionBook, entryAfter(first)) != NONE) found.fault = Fault.SeveralBooks;
  } else if (kinds & (1 << EntryKind.Picture) && !hasPages) {
    found.format = Format.Comic;
  }
}

/** The sizes are the directory's, to which a stream holds each entry, so a bomb is refused unopened. */
export function sizeFault(entry: ZipEntry, mostBytes: u32): Fault {
  const bytes = entry.plainBytes;
  const isBomb = bytes >= PACKING_RATIO_APPLIES_FROM_BYTES && bytes / MAX_PACKING_RATIO > entry.packedBytes;
  if (entry.isEncrypted) return Fault.Password;
  return bytes > mostBytes || isBomb ? Fault.UnpacksTooLarge : Fault.None;
}
