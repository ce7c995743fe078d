// Opens a book file, and indexes it if its cache does not have that yet.
import { palm } from "../archive/palm/database";
import { Fault } from "../base/messages";
import { beginHeader, book, closeBookFile, closeCache, openCache } from "../cache/header";
import { OpenMode } from "../device";
import { bookFingerprint, identifyBook } from "../formats/identify";
import { beginIndexing, indexingPercent, isDescribed, stepIndexing } from "../formats/indexing";
import { forgetMeasures } from "../image/measure";
import { abandonPrint } from "../image/printing";
import { dropWork } from "../store/arena";
import { File, openFile } from "../store/card";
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
  const fault = identifyBook();
  if (fault == Fault.None) openBook.fingerprint = bookFingerprint();
  return fault;
}

/** Returns the reason to refuse the book, if there is one already. */
export function beginOpening(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  if (fault != Fault.None) return fault;
  openBook.isReady = openBook.isDescribed = openCache(openBook.fingerprint);
  if (!openBook.isReady) beginIndexing(path, pathEnd);
  palm.startsTable = book.recordStarts;
  if (book.recordStarts != 0) palm.textBytes = book.measuredBytes;
  return Fault.None;
}

export function stepOpening(): Fault {
  const fault = stepIndexing();
  openBook.isReady = openBook.isDescribed = indexingPercent() == 100;
  return fault;
}

/** As `beginOpening`, for the library. It writes over the cache that is open, and stops once the book is described. */
export function beginDescribing(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  if (fault == Fault.None) beginIndexing(path, pathEnd);
  return fault;
}

export function stepDescribing(): Fault {
  const fault = stepIndexing();
  openBook.isDescribed = isDescribed();
  if (openBook.isDescribed) dropWork();
  return fault;
}
