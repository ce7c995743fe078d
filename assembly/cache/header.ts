// A book's cache on the card, and the header that says how much of each file is good.
// The header is written only after all that it speaks of.
import { Fault } from "../base/faults";
import { clear } from "../base/record";
import { OpenMode } from "../device";
import { MAX_BOOK_FAMILIES, MAX_SCALED_PICTURES_BYTES } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { dropBlocks, flushBlocks, readBytes, writeBytes } from "../store/blocks";
import { File, cardFault, clearCardFault, closeFile, sizeOf, syncFile } from "../store/card";
import { Lookup } from "../store/lookup";
import { closeCacheFiles, openCacheFile, useSlot } from "../store/slots";
import { areScaledPicturesUsable } from "./scaled-pictures";

/** The start of File.Index. It is followed by the size that each file had, so that one cut short is noticed, and by FAMILY_NAMES. */
@unmanaged
export class BookHeader {
  /** Archive entries by path. */
  names: Lookup;
  /** Contents entries by chapter and fragment. */
  targets: Lookup;
  /** Chapters by their archive entries. */
  chapters: Lookup;
  /** A bit for each face of the book's own fonts. The text asks for one, and it is then unpacked or refused. */
  declaredFaces: u64;
  wantedFaces: u64;
  readyFaces: u64;
  refusedFaces: u64;
  /** A bit for each notice about fonts that has been shown, by its hash. */
  toldNotices: u64;
  /** Stands for the last of those and its page, on which it stays. */
  lastNotice: u32;
  fontsEnd: u32;
  /** The size and the Format of the file that was indexed. */
  fileBytes: u32;
  format: i32;
  /** How much of every path is the folder that the book was zipped with. */
  rootBytes: u32;
  /** The code page of an archive's names. */
  namePage: u32;
  /** Stands for the chapters' sources, where the format has their checksums; or 0. */
  contentKey: u32;
  /** For a text that its fingerprint does not cover: the file's stamp when it was indexed. */
  fileStamp: u32;
  /** The entry of an EPUB's package document, or of the FictionBook in an archive. */
  package: u32;
  /** The entry of the side file that was added last, or 0. */
  lastSideFile: u32;
  chaptersStart: u32;
  chapterCount: u32;
  firstChapter: u32;
  lastChapter: u32;
  textBytes: u32;
  packageRecordCount: u32;
  /** The package records from the first field of the metadata to the last. A package may have it before or after its manifest. */
  fieldsStart: u32;
  fieldsEnd: u32;
  /** Those of the book itself, while a file beside it has given the others. */
  spareFieldsStart: u32;
  spareFieldsEnd: u32;
  /** The contents, and the print pages, are each a run of package records. */
  firstEntry: u32;
  entryCount: u32;
  firstPrintPage: u32;
  printPageCount: u32;
  title: u32;
  creator: u32;
  /** The entry of the cover picture, or 0. */
  cover: u32;
  /** The name of the direction that its pages go in, if it says. */
  progression: u32;
  /** The Encoding of all its documents, or NONE if each tells its own. */
  encoding: i32;
  /** The Encoding + 1 that the person has chosen for it, or 0. */
  chosenEncoding: u32;
  /** The Convention bits that say how its chapters are to be read. */
  conventions: u32;
  /** For a plain text, a LineShape. */
  lineShape: u32;
  /** Where File.Index lists a KF8 book's fragments. */
  fragmentsStart: u32;
  fragmentCount: u32;
  /** Where it lists the starts of a Palm book's records, and their total; both 0 if that was not needed. */
  recordStarts: u32;
  measuredBytes: u32;
  stringsEnd: u32;
  rulesEnd: u32;
  snapshotCount: u32;
  tokensEnd: u32;
  pagesEnd: u32;
  anchorCount: u32;
  /** Changes when the tokens have to be written again. */
  styleStamp: u32;
  /** The first of its languages, and that language's hyphenation patterns. */
  language: u32;
  patterns: u32;
  /** The settings that the pages were measured with, and a number that changes with them. */
  layoutKey: u32;
  layoutStamp: u32;
  /** The pages of the whole book. They count only while the stamp is `layoutStamp`. */
  pageTotal: u32;
  pageTotalStamp: u32;
  /** Damage may have been a bad read, or been mended since, so such a cache is not used again. */
  hasDamage: bool;
  /** Whether the tokens were written with the publisher's styles off. */
  isPlain: bool;
  isRightToLeft: bool;
  isFixed: bool;
  /** The archive's directory is of no use. */
  isWalked: bool;
  hasUrlSignsInNames: bool;
  /** The contents were made from its headings, and their entries hold source offsets. */
  hasHeadingContents: bool;
  /** Its first page is being shown before its contents are indexed, so such a cache is not used again. */
  isPartial: bool;
  /** It has no contents, and its headings have yet to be read. */
  awaitsHeadings: bool;
  isEncodingGuessed: bool;
  /** It is only the picture that the book opens with. */
  isCoverGuessed: bool;
  /** Its chapters are read from a copy in UTF-8. */
  isRecoded: bool;
  /** A book that is one document is cut into chapters as a plain text is, and not by its own sections. */
  hasPlainCuts: bool;
  /** The Fault that was met in unpacking the one text that all its chapters come from. */
  textFault: u8;
  familyCount: u8;
  /** The FontUse that the tokens were written with. */
  fontUse: u8;
  titleDirection: u8;
  creatorDirection: u8;
}

/** Offset 0 stands for no string. */
export const FIRST_STRING: u32 = 2;

const HEADER_BYTES: u32 = offsetof<BookHeader>() + (File.Pictures + MAX_BOOK_FAMILIES) * 4;

export const book = changetype<BookHeader>(memory.data(HEADER_BYTES));
const sizes = changetype<usize>(book) + offsetof<BookHeader>();
/** A word for each family of the book's own fonts. */
export const FAMILY_NAMES = sizes + File.Pictures * 4;

export function beginHeader(): void {
  clear(book);
  book.stringsEnd = FIRST_STRING;
  // Offset 0 stands for no rule.
  book.rulesEnd = SECTOR_BYTES;
}

function openFiles(mode: OpenMode): void {
  for (let file = File.Index; file < File.Book; file++) {
    if (file <= File.Pictures) openCacheFile(file, mode);
    else if (file >= File.Pairs && file < File.Source && mode == OpenMode.Update) openCacheFile(file, mode);
  }
}

function isWhole(): bool {
  readBytes(File.Index, 0, changetype<usize>(book), HEADER_BYTES);
  for (let file = File.Index; file < File.Pictures; file++)
    if (sizeOf(file) < load<u32>(sizes + file * 4)) return false;
  return book.chapterCount > 0 && !book.hasDamage && !book.isPartial;
}

/** Returns whether the book is indexed already. If not, the cache is left empty. */
export function openCache(fingerprint: u64): bool {
  useSlot(fingerprint);
  openFiles(OpenMode.Update);
  if (isWhole()) {
    if (!areScaledPicturesUsable(MAX_SCALED_PICTURES_BYTES)) openCacheFile(File.Pictures, OpenMode.Replace);
    return true;
  }
  if (cardFault() == Fault.BadCache) clearCardFault();
  openFiles(OpenMode.Replace);
  beginHeader();
  return false;
}

export function syncCache(): void {
  flushBlocks();
  for (let file = File.Index; file < File.Pairs; file++) syncFile(file);
}

export function commitHeader(): void {
  syncCache();
  for (let file = File.Index; file < File.Pictures; file++) store<u32>(sizes + file * 4, sizeOf(file));
  writeBytes(File.Index, 0, changetype<usize>(book), HEADER_BYTES);
  syncCache();
}

/** For when the settings that pages are measured with have changed. */
export function forgetPages(layoutKey: u32): void {
  book.layoutKey = layoutKey;
  book.layoutStamp++;
  book.pagesEnd = 0;
}

/** For when the publisher's styles have been turned on or off. */
export function forgetTokens(isPlain: bool): void {
  book.isPlain = isPlain;
  book.styleStamp++;
  book.tokensEnd = book.anchorCount = 0;
}

/** Takes in what has been written for one more chapter. */
export function extendCache(tokensEnd: u32, anchorCount: u32, pagesEnd: u32): void {
  book.tokensEnd = tokensEnd;
  book.anchorCount = anchorCount;
  book.pagesEnd = pagesEnd;
}

/** Takes in a snapshot of the style rules that ends at `rulesEnd`, and returns its number. */
export function countSnapshot(rulesEnd: u32): u32 {
  book.rulesEnd = rulesEnd;
  return book.snapshotCount++;
}

export function chooseEncoding(chosenEncoding: u32): void {
  book.chosenEncoding = chosenEncoding;
}

export function noteSideFile(entry: u32): void {
  book.lastSideFile = entry;
}

export function noteFileStamp(stamp: u32): void {
  book.fileStamp = stamp;
}

export function noteNoticeTold(bit: u64, notice: u32): void {
  book.toldNotices |= bit;
  book.lastNotice = notice;
}

export function notePageTotal(pageTotal: u32): void {
  book.pageTotal = pageTotal;
  book.pageTotalStamp = book.layoutStamp;
}

export function noteDamage(): void {
  book.hasDamage = true;
}

export function closeBookFile(): void {
  dropBlocks(File.Book);
  closeFile(File.Book);
  closeFile(File.Part);
}

/** Closes the book too. What was not committed is dropped. */
export function closeCache(): void {
  closeCacheFiles();
  closeBookFile();
  clear(book);
}
