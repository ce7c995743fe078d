// The formats, behind one interface. Nothing outside this folder knows which of them the open book is in.
import { OUTSIDE_PICTURE } from "../archive/book-file";
import { Method, Stream, nameStream, openMissing, openStream } from "../archive/stream";
import { Fault } from "../base/faults";
import { NONE, clear } from "../base/record";
import { Chapter } from "../cache/chapters";
import { book } from "../cache/header";
import { hasTooManyRecords } from "../cache/package-records";
import { MAX_BOOK_BYTES } from "../limits";
import { Convention } from "../markup/conventions";
import { beginDocument } from "../markup/document";
import { Encoding } from "../markup/source";
import { File, sizeOf } from "../store/card";
import { Comic } from "./comic/comic";
import { Epub } from "./epub/epub";
import { foreignFault } from "./foreign";
import { Format, Identity, Indexing, Target } from "./format";
import { beginHeadings, hasUsableContents, stepHeadings } from "./headings";
import { Kindle } from "./kindle/kindle";
import { Single } from "./single/single";
import { PlainText } from "./text/text";

/** A new format is a folder with a class that has the methods of `Either`, and a place here. They are tried in turn. */
type Formats = Either<Kindle, Either<Epub, Either<Comic, Either<Single, PlainText>>>>;

/** The headings of a longer book that has no contents are read once its first page is showing. */
const SHORT_BOOK_BYTES: u32 = 32_768;

const identity = changetype<Identity>(memory.data(offsetof<Identity>()));

/** A format is a class with no fields, so that the compiler picks its methods: the core makes no indirect calls. */
@inline
function the<T>(): T {
  return changetype<T>(identity);
}

/** Hands each call to `First` if the open book is in that format, and otherwise to `Rest`. */
@unmanaged
class Either<First, Rest> {
  /** Whether it is the one that reads books with this number. */
  reads(format: Format): bool {
    return the<First>().reads(format) || the<Rest>().reads(format);
  }

  private get isFirst(): bool {
    return the<First>().reads(identity.format);
  }

  /** Looks at File.Book, and reads whatever of it the other methods need. */
  identify(found: Identity): void {
    the<First>().identify(found);
    if (found.fault == Fault.NotABook) the<Rest>().identify(found);
  }

  /** As `identify`, for a file that had this format before. */
  identifyAgain(found: Identity): void {
    if (this.isFirst) the<First>().identifyAgain(found);
    else the<Rest>().identifyAgain(found);
  }

  /** Stands for the file's content. Saved places are filed under it, so it may never be worked out otherwise. */
  fingerprint(): u64 {
    return this.isFirst ? the<First>().fingerprint() : the<Rest>().fingerprint();
  }

  /** The book's header is empty. The path is for a book that has no title of its own. */
  beginIndexing(path: usize, pathEnd: usize): void {
    if (this.isFirst) the<First>().beginIndexing(path, pathEnd);
    else the<Rest>().beginIndexing(path, pathEnd);
  }

  /** Does a bounded piece of filling the cache with the book's metadata, chapters and contents. */
  stepIndexing(indexing: Indexing): void {
    if (this.isFirst) the<First>().stepIndexing(indexing);
    else the<Rest>().stepIndexing(indexing);
  }

  /** Comes in the place of indexing, when the cache has the book already. */
  recallIndex(): void {
    if (this.isFirst) the<First>().recallIndex();
    else the<Rest>().recallIndex();
  }

  /** Opens a stream of a chapter's source. Saved places are offsets in it. */
  openChapter(stream: Stream, chapter: Chapter): void {
    if (this.isFirst) the<First>().openChapter(stream, chapter);
    else the<Rest>().openChapter(stream, chapter);
  }

  /** An entry is a file of the book, such as a picture, by a number of the format's choosing. This one is not NONE. */
  openEntry(stream: Stream, entry: u32): void {
    if (this.isFirst) the<First>().openEntry(stream, entry);
    else the<Rest>().openEntry(stream, entry);
  }

  /** The entry that an href means in the document whose entry is `base`, or NONE. */
  findResource(base: u32, href: usize, end: usize): u32 {
    return this.isFirst ? the<First>().findResource(base, href, end) : the<Rest>().findResource(base, href, end);
  }

  /** Fills `target` for an href in the chapter numbered `from`. */
  resolveLink(target: Target, from: u32, href: usize, end: usize): void {
    if (this.isFirst) the<First>().resolveLink(target, from, href, end);
    else the<Rest>().resolveLink(target, from, href, end);
  }
}

export function formatOfBook(): Format {
  return identity.format;
}

/** A file that is renamed may be read as another format, and still have its fingerprint. */
export function isReadAs(format: u32): bool {
  return identity.format == format;
}

/** Returns the reason to refuse File.Book, if there is one already. */
export function identifyBook(): Fault {
  if (sizeOf(File.Book) == 0) return Fault.EmptyFile;
  if (sizeOf(File.Book) > MAX_BOOK_BYTES) return Fault.FileTooLarge;
  identity.fault = foreignFault();
  if (identity.fault == Fault.None) the<Formats>().identify(identity);
  return identity.fault;
}

/** Returns whether File.Book still has the format that its cache says. */
export function identifyAgain(): bool {
  identity.format = book.format;
  the<Formats>().identifyAgain(identity);
  return identity.fault == Fault.None && identity.format == book.format;
}

/** It is never 0. */
export function bookFingerprint(): u64 {
  return max<u64>(the<Formats>().fingerprint(), 1);
}

export function beginIndexing(indexing: Indexing, path: usize, pathEnd: usize): void {
  clear(indexing);
  book.fileBytes = sizeOf(File.Book);
  book.format = identity.format;
  book.lastChapter = NONE;
  the<Formats>().beginIndexing(path, pathEnd);
}

export function stepIndexing(indexing: Indexing): void {
  if (!indexing.isAtHeadings) the<Formats>().stepIndexing(indexing);
  if (!indexing.isAtHeadings && indexing.percent == 100 && indexing.fault == Fault.None && !book.isPartial) {
    book.awaitsHeadings = !hasUsableContents() && !(book.conventions & Convention.Comic);
    indexing.isAtHeadings = book.awaitsHeadings && book.textBytes <= SHORT_BOOK_BYTES;
    beginHeadings();
  }
  if (indexing.isAtHeadings) indexing.percent = stepHeadings() ? 100 : 99;
  if (hasTooManyRecords() && !indexing.isAtHeadings) indexing.fault = Fault.TooManyParts;
}

export function recallIndex(): void {
  the<Formats>().recallIndex();
  beginHeadings();
}

/** The Encoding that the book's documents are parsed in, or NONE. */
export function sourceEncoding(): u32 {
  return book.isRecoded ? Encoding.Utf8 : book.encoding;
}

export function openEntry(stream: Stream, entry: u32): void {
  if (entry == NONE) openMissing(stream);
  else if (entry == OUTSIDE_PICTURE) openStream(stream, File.Part, Method.Stored, 0, sizeOf(File.Part));
  else the<Formats>().openEntry(stream, entry);
  nameStream(stream, entry);
}

/** Begins to parse a chapter. */
export function beginChapterDocument(chapter: Chapter, firstPieceBytes: u32): void {
  const stream = localRecord<Stream>();
  the<Formats>().openChapter(stream, chapter);
  beginDocument(stream, sourceEncoding(), book.conventions, firstPieceBytes);
}

export function findResource(base: u32, href: usize, end: usize): u32 {
  return the<Formats>().findResource(base, href, end);
}

export function resolveLink(target: Target, from: u32, href: usize, end: usize): void {
  clear(target);
  the<Formats>().resolveLink(target, from, href, end);
}
