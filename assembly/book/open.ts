// Opens a book file, and indexes it if its cache does not have that yet.
import { openBookFile } from "../archive/book-file";
import { Fault } from "../base/faults";
import {
  beginHeader,
  book,
  chooseEncoding,
  closeBookFile,
  closeCache,
  commitHeader,
  forgetPages,
  forgetTokens,
  noteDamage,
  noteFileStamp,
  openCache,
} from "../cache/header";
import { forgetBookFonts } from "../font/metrics";
import { Indexing } from "../formats/format";
import {
  beginIndexing,
  bookFingerprint,
  identifyAgain,
  identifyBook,
  isReadAs,
  recallIndex,
  stepIndexing,
} from "../formats/formats";
import { forgetMeasures } from "../image/measure";
import { closeDocument } from "../markup/document";
import { endAllWork } from "../store/arena";
import { File, cardFault, isOpen, sizeOf } from "../store/card";
import { loadPlace, savedPlace } from "../store/places";
import { fileStampOf } from "./likeness";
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
  forgetBookFonts();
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
  if (!openBookFile(path, pathEnd)) return Fault.BookNotFound;
  const fault = identifyBook();
  if (fault == Fault.None) openBook.fingerprint = bookFingerprint();
  return fault;
}

function giveUpCache(): void {
  noteDamage();
  commitHeader();
}

/** Returns the reason to refuse the book, if there is one already. */
export function beginOpening(path: usize, pathEnd: usize): Fault {
  const fault = identify(path, pathEnd);
  if (fault != Fault.None) return fault;
  const chosenEncoding: u32 = loadPlace(openBook.fingerprint) ? savedPlace.chosenEncoding : 0;
  let isIndexed = openCache(openBook.fingerprint);
  if (
    isIndexed &&
    (!isReadAs(book.format) || book.chosenEncoding != chosenEncoding || book.fileStamp != fileStampOf(path, pathEnd))
  ) {
    giveUpCache();
    isIndexed = openCache(openBook.fingerprint);
  }
  openBook.isReady = openBook.isDescribed = isIndexed;
  chooseEncoding(chosenEncoding);
  if (isIndexed) recallIndex();
  else beginIndexing(indexing, path, pathEnd);
  return Fault.None;
}

/** Opens a book from its cache alone, since even finding its file in a large folder takes long. Returns false if it cannot. */
export function reopenAs(fingerprint: u64): bool {
  forgetBook();
  if (!openCache(fingerprint)) {
    closeBook();
    return false;
  }
  openBook.fingerprint = fingerprint;
  openBook.isReady = openBook.isDescribed = openBook.isPresumed = true;
  return true;
}

/** For a book that is presumed. It has to come before any of the file is wanted. Returns false if that is gone or is another. */
export function reachFile(path: usize, pathEnd: usize): bool {
  if (isOpen(File.Book)) return true;
  if (!openBookFile(path, pathEnd) || book.fileBytes != sizeOf(File.Book) || !identifyAgain()) return false;
  recallIndex();
  return true;
}

/** Hashes the file, and returns false if it has changed. Some of it may have gone into the old one's cache, so that is given up. */
export function confirmFingerprint(path: usize, pathEnd: usize): bool {
  openBook.isPresumed = false;
  const isSame = bookFingerprint() == openBook.fingerprint && fileStampOf(path, pathEnd) == book.fileStamp;
  if (isSame || cardFault() != Fault.None) return true;
  giveUpCache();
  return false;
}

/** Returns the reason to refuse the book, if one has turned up. */
export function stepOpening(path: usize, pathEnd: usize, isHurried: bool = false): Fault {
  indexing.isHurried = isHurried;
  stepIndexing(indexing);
  if (indexing.percent == 100 && indexing.fault == Fault.None) {
    noteFileStamp(fileStampOf(path, pathEnd));
    commitHeader();
  }
  openBook.isReady = openBook.isDescribed = indexing.percent == 100;
  return indexing.fault;
}

/** For a partial book. Tokens mark where each contents entry starts, so those so far are dropped. */
export function resumeOpening(): void {
  abandonJob();
  endAllWork();
  forgetTokens(book.isPlain);
  forgetPages(book.layoutKey);
  openBook.isReady = false;
}

/** Whether some of opening the book has been put off until its page is up. */
export function isOpenInPart(): bool {
  return openBook.isPresumed || (openBook.isReady && book.isPartial);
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

export function stepDescribing(wantsCover: bool): Fault {
  indexing.wantsCover = wantsCover;
  stepIndexing(indexing);
  openBook.isDescribed = indexing.isDescribed;
  if (openBook.isDescribed) closeDocument();
  return indexing.fault;
}

/** Keeps the rest of the reader from taking the open book for one that is being read. */
export function hideBook(): void {
  openBook.isReady = false;
}

export function unhideBook(): void {
  openBook.isReady = true;
}

/** Whether the file at a path is the one with that fingerprint. It leaves no book open. */
export function isBookAt(fingerprint: u64, path: usize, pathEnd: usize): bool {
  const isIt = identify(path, pathEnd) == Fault.None && openBook.fingerprint == fingerprint;
  forgetBook();
  return isIt;
}
