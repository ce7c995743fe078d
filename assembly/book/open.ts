// Opens a book file, and indexes it if its cache does not have that yet.
import { directoryFingerprint, findDirectory } from "../archive/directory";
import { Fault } from "../base/messages";
import { beginIndexing, indexingPercent, isIndexed, stepIndexing } from "../formats/epub/indexer";
import { OpenMode } from "../device";
import { MAX_BOOK_BYTES } from "../limits";
import { File, openFile, sizeOf } from "../store/card";
import { closeCache, openCache } from "./cache";
import { abandonJob } from "./prepare";


@unmanaged
export class OpenBook {
  /** Stands for the book's content, whatever its file is called. */
  fingerprint: u64;
  isReady: bool;
}

export const openBook = changetype<OpenBook>(memory.data(offsetof<OpenBook>()));

export function closeBook(): void {
  abandonJob();
  closeCache();
  openBook.isReady = false;
}

/** Returns the reason to refuse the book, if there is one already. */
export function beginOpening(path: usize, pathEnd: usize): Fault {
  closeBook();
  if (!openFile(File.Book, path, pathEnd, OpenMode.Read)) return Fault.BookNotFound;
  if (sizeOf(File.Book) == 0) return Fault.EmptyFile;
  if (sizeOf(File.Book) > MAX_BOOK_BYTES) return Fault.FileTooLarge;
  const fault = findDirectory();
  if (fault != Fault.None) return fault;
  openBook.fingerprint = directoryFingerprint();
  openBook.isReady = openCache(openBook.fingerprint);
  if (!openBook.isReady) beginIndexing();
  return Fault.None;
}

export function stepOpening(): Fault {
  const fault = stepIndexing();
  openBook.isReady = isIndexed();
  return fault;
}

export function openingPercent(): u32 {
  return indexingPercent();
}
