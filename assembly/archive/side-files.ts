// Files of a book that are files of the card: those of an unpacked EPUB, and the pictures and styles beside a web page.
// Each has a record in File.Strings, whose offset is its entry. Its path is from the book's folder, so the two can be moved.
import { Char, afterLast, byteAt, findEither, skipSpace, trimEnd } from "../base/ascii";
import { NAME_SEED, hashExact } from "../base/hash";
import { NONE } from "../base/record";
import { book, noteSideFile } from "../cache/header";
import { appendRawBytes } from "../cache/strings";
import { OpenMode } from "../device";
import { MAX_ARCHIVE_PATH_BYTES } from "../limits";
import { ARCHIVE_PATH } from "../memory";
import { readBytes, readRecord } from "../store/blocks";
import { File, openFile, sizeOf } from "../store/card";
import { bookFile, putSideFolder } from "./book-file";
import { isRemote, normalizePath, percentDecode } from "./paths";

/** Its path follows it. */
@unmanaged
export class SideFile {
  /** The entry of the one that was added before it, or 0. */
  previous: u32;
  pathHash: u32;
  sizeBytes: u32;
  pathBytes: u32;
}

/** A file that is named again keeps its entry, and so what is cached of it, unless this many others have come between. */
const MOST_RECALLED: u32 = 64;

const sideFile = changetype<SideFile>(memory.data(offsetof<SideFile>()));

/** Good until another is loaded. */
export function loadSideFile(entry: u32): SideFile {
  return readRecord(File.Strings, entry, sideFile);
}

/** Returns its entry. */
export function addSideFile(path: usize, pathEnd: usize, sizeBytes: u32): u32 {
  const entry = book.stringsEnd;
  sideFile.previous = book.lastSideFile;
  sideFile.pathHash = hashExact(NAME_SEED, path, pathEnd);
  sideFile.sizeBytes = sizeBytes;
  sideFile.pathBytes = pathEnd - path;
  appendRawBytes(changetype<usize>(sideFile), changetype<usize>(sideFile) + offsetof<SideFile>());
  appendRawBytes(path, pathEnd);
  noteSideFile(entry);
  return entry;
}

/** Copies as much of its path as fits before `limit`, and returns where that ends. */
export function copySidePath(entry: u32, into: usize, limit: usize): usize {
  const bytes = min<u32>(loadSideFile(entry).pathBytes, limit - into);
  readBytes(File.Strings, entry + offsetof<SideFile>(), into, bytes);
  return into + bytes;
}

/** Opens File.Part on the side file with that entry, or with NONE on the path in ARCHIVE_PATH. */
function openPart(entry: u32, pathBytes: u32): bool {
  const path = localBuffer(MAX_ARCHIVE_PATH_BYTES + 4);
  const limit = path + MAX_ARCHIVE_PATH_BYTES;
  const name = putSideFolder(path);
  const end = entry != NONE ? copySidePath(entry, name, limit) : min<usize>(name + pathBytes, limit);
  if (entry == NONE) memory.copy(name, ARCHIVE_PATH, end - name);
  const isThere = end < limit && openFile(File.Part, path, normalizePath(path, end), OpenMode.Read);
  bookFile.openPart = isThere ? entry : NONE;
  return isThere;
}

/** Several may be being read in turns, so this comes before each read of File.Part. Returns false if the file has gone. */
export function useSideFile(entry: u32): bool {
  return bookFile.openPart == entry || openPart(entry, 0);
}

/** The entry for an href in the side file `base`, or with NONE in the book's own file; or NONE if there is no such file. */
export function findSideFile(base: u32, href: usize, end: usize): u32 {
  const limit = ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES;
  href = skipSpace(href, end);
  end = trimEnd(href, findEither(href, end, Char.Hash, Char.Question));
  if (href == end || isRemote(href, end) || (byteAt(href) == Char.Slash && byteAt(href + 1) == Char.Slash)) return NONE;
  const baseEnd = base == NONE || byteAt(href) == Char.Slash ? ARCHIVE_PATH : copySidePath(base, ARCHIVE_PATH, limit);
  const pathEnd = percentDecode(href, end, afterLast(ARCHIVE_PATH, baseEnd, Char.Slash), limit);
  const hash = hashExact(NAME_SEED, ARCHIVE_PATH, pathEnd);
  for (let entry = book.lastSideFile, left = MOST_RECALLED; entry != 0 && left > 0; entry = sideFile.previous, left--)
    if (loadSideFile(entry).pathHash == hash) return entry;
  if (!openPart(NONE, pathEnd - ARCHIVE_PATH)) return NONE;
  return (bookFile.openPart = addSideFile(ARCHIVE_PATH, pathEnd, sizeOf(File.Part)));
}
