// Opens a book file, and indexes it if its cache does not have that yet.
import { directoryFingerprint, findDirectory } from "../archive/directory";
import { Fault } from "../base/messages";
import { OpenMode } from "../device";
import { beginIndexing, indexingPercent, isDescribed, isIndexed, stepIndexing } from "../formats/epub/indexer";
import { forgetMeasures } from "../image/measure";
import { abandonPrint } from "../image/printing";
import { MAX_BOOK_BYTES } from "../limits";
import { dropWork } from "../store/arena";
import { File, openFile, sizeOf } from "../store/card";
import { beginHeader, closeBookFile, closeCache, openCache } from "./cache";
import { abandonJob } from "./prepare";


@unmanaged
export class OpenBook {
  /** Stands for the book's content, whatever its file is called. It is never 0. */
  fingerprint: u64;
  isReady: bool;
  /** Its metadata and its cover can be read, though perhaps nothing else. */
  isDescribed: bool;
}

export const openBook = changetype<OpenBook>(memory.data(offsetof<OpenBook>()));

/** Leaves the cache's files open. */
export function forgetBook(): void {
  abandonPrint();
  abandonJob();
  forgetMeasures();
  closeBookFile();
  beginHeader();
  openBook.fingerprint = 0;
  openBook.isReady = openBook.isDescribed = false;
}

export function closeBook(): void {
  forgetBook();
  closeCache();
}

function identify(path: usize, pathEnd: usize): Fault {
  forgetBook();
  if (!openFile(File.Book, path, pathEnd, OpenMode.Read)) return Fault.BookNotFound;
  if (sizeOf(File.Book) == 0) return Fault.EmptyFile;
  if (sizeOf(File.Book) > MAX_BOOK_BYTES) return Fault.FileTooLarge;
  const fault = findDirectory();
  if (fault == Fault.None) openBook.fingerprint = max<u64>(directoryFingerprint(), 1);
  return fault;
}

/** Returns the reason to refuse the book, if there is one already. */
export function beginOpening(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  if (fault != Fault.None) return fault;
  openBook.isReady = openBook.isDescribed = openCache(openBook.fingerprint);
  if (!openBook.isReady) beginIndexing();
  return Fault.None;
}

export function stepOpening(): Fault {
  const fault = stepIndexing();
  openBook.isReady = openBook.isDescribed = isIndexed();
  return fault;
}

/** As `beginOpening`, for the library. It writes over the cache that is open, and stops once the book is described. */
export function beginDescribing(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  beginIndexing();
  return fault;
}

export function stepDescribing(): Fault {
  const fault = stepIndexing();
  openBook.isDescribed = isDescribed();
  if (openBook.isDescribed) dropWork();
  return fault;
}

export function openingPercent(): u32 {
  return indexingPercent();
}
