// Opens a book file, and indexes it if its cache does not have that yet.
import { directoryFingerprint, findDirectory } from "../archive/directory";
import { Fault } from "../base/messages";
import { beginIndexing, indexingPercent, isIndexed, stepIndexing } from "../formats/epub/indexer";
import { OpenMode } from "../device";
import { forgetMeasures } from "../image/measure";
import { abandonPrint } from "../image/printing";
import { hasTooManyPrints } from "../image/prints";
import { MAX_BOOK_BYTES } from "../limits";
import { File, openFile, sizeOf } from "../store/card";
import { closeCache, openCache, openCacheFile } from "./cache";
import { abandonJob } from "./prepare";


@unmanaged
export class OpenBook {
  /** Stands for the book's content, whatever its file is called. */
  fingerprint: u64;
  isReady: bool;
}

export const openBook = changetype<OpenBook>(memory.data(offsetof<OpenBook>()));

export function closeBook(): void {
  abandonPrint();
  abandonJob();
  forgetMeasures();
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
  if (hasTooManyPrints()) openCacheFile(File.Pictures, openBook.fingerprint, OpenMode.Replace);
  if (!openBook.isReady) beginIndexing();
  return Fault.None;
}

/** Opens only the prints of a book, if it has any. Nothing is written. */
export function openPrintsOf(path: usize, pathEnd: usize): void {
  closeBook();
  const isBook = openFile(File.Book, path, pathEnd, OpenMode.Read) && sizeOf(File.Book) - 1 < MAX_BOOK_BYTES;
  if (isBook && findDirectory() == Fault.None) openCacheFile(File.Pictures, directoryFingerprint(), OpenMode.Read);
}

export function stepOpening(): Fault {
  const fault = stepIndexing();
  openBook.isReady = isIndexed();
  return fault;
}

export function openingPercent(): u32 {
  return indexingPercent();
}
