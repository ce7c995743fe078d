// Opens a book file, and indexes it if its cache does not have that yet.
import { Fault } from "../base/messages";
import { beginHeader, book, closeBookFile, closeCache, commitHeader, noteDamage, openCache } from "../cache/header";
import { OpenMode } from "../device";
import { Indexing } from "../formats/format";
import {
  beginIndexing,
  bookFingerprint,
  identifyAgain,
  identifyBook,
  recallIndex,
  stepIndexing,
} from "../formats/formats";
import { forgetMeasures } from "../image/measure";
import { closeDocument } from "../markup/document";
import { endAllWork } from "../store/arena";
import { File, cardFault, openFile, sizeOf } from "../store/card";
import { abandonJob } from "./prepare";


@unmanaged
export class OpenBook {
  /** Stands for the book's content, whatever its file is called. It is never 0. */
  fingerprint: u64;
  isReady: bool;
  /** Its metadata and its cover can be read, though perhaps nothing else. */
  isDescribed: bool;
  /** The file is taken to have the fingerprint that it had before, until `confirmFingerprint`. */
  isPresumed: bool;
}

export const openBook = changetype<OpenBook>(memory.data(offsetof<OpenBook>()));

const indexing = changetype<Indexing>(memory.data(offsetof<Indexing>()));

/** Leaves the cache's files open. */
export function forgetBook(): void {
  abandonJob();
  endAllWork();
  forgetMeasures();
  closeBookFile();
  beginHeader();
  openBook.fingerprint = 0;
  openBook.isReady = openBook.isDescribed = openBook.isPresumed = false;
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
  if (openBook.isReady) recallIndex();
  else beginIndexing(indexing, path, pathEnd);
  return Fault.None;
}

/** Opens a book from its cache without hashing its file, which can take seconds. Returns false if it cannot. */
export function reopenAs(fingerprint: u64, path: usize, pathEnd: usize): bool {
  forgetBook();
  if (!openFile(File.Book, path, pathEnd, OpenMode.Read)) return false;
  if (!openCache(fingerprint) || book.fileBytes != sizeOf(File.Book) || !identifyAgain()) {
    closeBook();
    return false;
  }
  openBook.fingerprint = fingerprint;
  openBook.isReady = openBook.isDescribed = openBook.isPresumed = true;
  recallIndex();
  return true;
}

/** Returns false if the file has changed. Some of it may have gone into the old one's cache, so that is given up. */
export function confirmFingerprint(): bool {
  openBook.isPresumed = false;
  if (bookFingerprint() == openBook.fingerprint || cardFault() != Fault.None) return true;
  noteDamage();
  commitHeader();
  return false;
}

/** Returns the reason to refuse the book, if one has turned up. */
export function stepOpening(): Fault {
  stepIndexing(indexing);
  openBook.isReady = openBook.isDescribed = indexing.percent == 100;
  return indexing.fault;
}

export function indexingPercent(): u32 {
  return indexing.percent;
}

/** As `beginOpening`, for the library. It writes over the cache that is open, and stops once the book is described. */
export function beginDescribing(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  if (fault == Fault.None) beginIndexing(indexing, path, pathEnd);
  return fault;
}

export function stepDescribing(): Fault {
  stepIndexing(indexing);
  openBook.isDescribed = indexing.isDescribed;
  if (openBook.isDescribed) closeDocument();
  return indexing.fault;
}

/** Keeps the rest of the reader from taking the open book for one that is being read. */
export function hideBook(): void {
  openBook.isReady = false;
}
