// Indexes an EPUB into its cache, a bounded step at a time.
import { bookFile } from "../../archive/book-file";
import { Walk, walkBookFolder } from "../../archive/book-folder";
import {
  describeEntry,
  directory,
  entryAfter,
  entryDataOffset,
  findDirectory,
  firstEntry,
  isEntry,
  walkEntries,
} from "../../archive/directory";
import { CHUNK_BYTES } from "../../archive/stream";
import { Signature, hasSignature } from "../../archive/zip";
import { Fault } from "../../base/faults";
import { NONE, clear } from "../../base/record";
import {
  appendToOrder,
  beginChapter,
  chapter,
  chapterOffset,
  endChain,
  loadChapter,
  storeChapter,
} from "../../cache/chapters";
import { beginHeader, book } from "../../cache/header";
import { addPackageField } from "../../cache/metadata";
import { RecordKind, dropContents, loadLink, storePackageRecord } from "../../cache/package-records";
import { addTarget } from "../../cache/targets";
import { MAX_PACKAGE_BYTES, MAX_ZIP_ENTRIES } from "../../limits";
import { Convention } from "../../markup/conventions";
import { Feed, LONG_PIECE_BYTES, closeDocument, documentFault, feedSource } from "../../markup/document";
import { Event, nextEvent } from "../../markup/events";
import { SECTOR_BYTES } from "../../memory";
import { Lookup, beginLookup, buildLookup, findValue, lookupEnd } from "../../store/lookup";
import { Format, Indexing } from "../format";
import { beginZipDocument, looksLocked, readEncryptionMethod, readRootFile, surveyEntry } from "./container";
import { beginContents, readNavEvent, readNcxEvent } from "./contents";
import { readCoverPage } from "./cover";
import { beginPackage, readPackageEvent } from "./package";
import { plan } from "./plan";
import { addManifestChapter, addSpineChapter, resolveNamedItems } from "./spine";

const enum Stage {
  Survey,
  NamesTable,
  Container,
  Encryption,
  Package,
  ItemsTable,
  Cover,
  Spine,
  Manifest,
  ChaptersTable,
  Locks,
  Nav,
  Ncx,
  Links,
  TargetsTable,
  LinearOrder,
  NonLinearOrder,
  Done,
}


@unmanaged
class Indexer {
  nextEntry: u32;
  lastEntry: u32;
  /** Where the next table goes in File.Index. */
  indexEnd: u32;
  /** Whether the start of a chapter is on its way, to be checked for a lock. */
  isSampling: bool;
}

const RECORDS_PER_STEP: u32 = 32;
/** All of these documents is wanted, and the parser would be parked between one piece and the next. */
const WHOLE_PIECE_BYTES: u32 = 8 * LONG_PIECE_BYTES;
/** Contents that are longer than this are worth leaving until the first page has been shown. */
const LONG_CONTENTS_BYTES: u32 = 8192;

const indexer = changetype<Indexer>(memory.data(offsetof<Indexer>()));

export function beginEpub(): void {
  clear(indexer);
  clear(plan);
  plan.container = plan.encryption = plan.package = plan.nav = plan.ncx = plan.coverPage = plan.lastEntry = NONE;
  book.encoding = NONE;
  book.namePage = directory.namePage;
  book.isWalked = directory.isWalked;
  if (bookFile.isFolder) walkBookFolder(Walk.Listing);
  indexer.nextEntry = firstEntry();
  indexer.indexEnd = SECTOR_BYTES;
  beginLookup();
}

/** Returns 0 until the table is whole. */
function buildTable(): Lookup {
  const table = buildLookup(indexer.indexEnd);
  if (table == 0) return 0;
  indexer.indexEnd = (lookupEnd(table) + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1);
  beginLookup();
  return table;
}

function isReadable(entry: u32): bool {
  return entry != NONE && describeEntry(entry).plainBytes <= MAX_PACKAGE_BYTES;
}

/** Returns whether the rest of the document can be left unread. */
function takeEvent(indexing: Indexing, event: Event): bool {
  if (indexing.stage == Stage.Package) readPackageEvent(event);
  else if (indexing.stage == Stage.Cover) return readCoverPage(event);
  else if (indexing.stage == Stage.Nav) readNavEvent(event);
  else if (indexing.stage == Stage.Ncx) readNcxEvent(event);
  else if (event == Event.Open && indexing.stage == Stage.Container) return readRootFile();
  else if (event == Event.Open) readEncryptionMethod();
  return false;
}

/** Reads one more chunk of a document, and returns whether that was the last. */
function readDocument(indexing: Indexing, entry: u32, conventions: u32): bool {
  if (indexing.count++ == 0) {
    if (!isReadable(entry)) return true;
    beginZipDocument(entry, conventions, indexing.stage == Stage.Cover ? LONG_PIECE_BYTES : WHOLE_PIECE_BYTES);
    beginPackage();
    beginContents();
  }
  if (feedSource() == Feed.Staging) return false;
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput) if (event == Event.End || takeEvent(indexing, event)) return true;
  return false;
}

function packageFault(): Fault {
  if (plan.package == NONE)
    return plan.hasKfx ? Fault.Kfx : plan.container == NONE ? Fault.NoPackage : Fault.DamagedPackage;
  if (!isReadable(plan.package)) return Fault.UnpacksTooLarge;
  const fault = documentFault();
  if (fault == Fault.None || fault == Fault.Password) return fault;
  if (fault == Fault.EntryMethod) return Fault.PackingMethod;
  return plan.mayBeLocked ? Fault.Drm : Fault.DamagedPackage;
}

/** From the last package record to the first, as `addTarget` wants. */
function resolveLink(index: u32): void {
  const link = loadLink(index);
  if ((link.kind as RecordKind) < RecordKind.Contents || link.chapter == NONE) return;
  link.chapter = findValue(book.chapters, link.chapter);
  storePackageRecord(index, link);
  if (link.kind == RecordKind.Contents && link.chapter != NONE) addTarget(index, link);
}

/** Deals with the stage's next record, and returns false if there is none. */
function takeRecord(indexing: Indexing, index: u32): bool {
  const stage = indexing.stage;
  if (stage == Stage.Survey) {
    if (!isEntry(indexer.nextEntry)) return false;
    if (index >= MAX_ZIP_ENTRIES) indexing.fault = Fault.TooManyParts;
    surveyEntry((indexer.lastEntry = indexer.nextEntry));
    indexer.nextEntry = entryAfter(indexer.nextEntry);
    return true;
  }
  if (index >= (stage >= Stage.LinearOrder ? book.chapterCount : book.packageRecordCount)) return false;
  if (stage == Stage.Spine) indexing.fault = addSpineChapter(index);
  else if (stage == Stage.Manifest) indexing.fault = addManifestChapter(index);
  else if (stage == Stage.Links) resolveLink(book.packageRecordCount - 1 - index);
  // What the book sets aside is read after the rest, so that no word is out of reach.
  else if (loadChapter(index).isLinear == (stage == Stage.LinearOrder) && !chapter.isRepeat) appendToOrder(index);
  return true;
}

function takeRecords(indexing: Indexing): bool {
  for (let left = RECORDS_PER_STEP; left > 0 && indexing.fault == Fault.None; left--) {
    if (!takeRecord(indexing, indexing.count++)) return true;
  }
  return false;
}

function checkNextLock(indexing: Indexing): bool {
  if (indexer.isSampling) {
    indexer.isSampling = feedSource() == Feed.Staging;
    if (!indexer.isSampling && looksLocked()) indexing.fault = Fault.Drm;
    return false;
  }
  if (!plan.mayBeLocked || indexing.count == book.chapterCount) return true;
  indexer.isSampling = loadChapter(indexing.count++).isText;
  if (indexer.isSampling) beginZipDocument(chapter.entry, 0, CHUNK_BYTES);
  return false;
}

/** Returns whether the stage is finished. */
function stepStage(indexing: Indexing): bool {
  switch (indexing.stage) {
    case Stage.NamesTable:
      return (book.names = buildTable()) != 0;
    case Stage.Container:
      return readDocument(indexing, plan.container, Convention.Xml);
    case Stage.Encryption:
      return readDocument(indexing, plan.encryption, Convention.Xml);
    case Stage.Package:
      return readDocument(indexing, plan.package, Convention.Xml);
    case Stage.ItemsTable:
      return (plan.items = buildTable()) != 0;
    case Stage.Cover:
      return readDocument(indexing, plan.coverPage, 0);
    case Stage.Manifest:
      return (indexing.count == 0 && book.chapterCount > 0) || takeRecords(indexing);
    case Stage.ChaptersTable:
      return (book.chapters = buildTable()) != 0;
    case Stage.Locks:
      return checkNextLock(indexing);
    case Stage.Nav:
      return readDocument(indexing, plan.nav, 0);
    case Stage.Ncx:
      return (indexing.count == 0 && book.entryCount > 0) || readDocument(indexing, plan.ncx, Convention.Xml);
    case Stage.TargetsTable:
      return (book.targets = buildTable()) != 0;
    case Stage.LinearOrder:
      if (plan.skipsChapters || book.entryCount > 0) return takeRecords(indexing);
      endChain();
      return true;
    case Stage.NonLinearOrder:
      return !plan.skipsChapters || takeRecords(indexing);
    default:
      return takeRecords(indexing);
  }
}

/** After the survey: whether the directory ran to its end, and its first and last entries are where it says. */
function isDirectorySound(): bool {
  if (directory.isWalked || directory.lacksCrcs || bookFile.isFolder) return true;
  if (indexer.nextEntry < directory.end || hasSignature(indexer.nextEntry, Signature.Central)) return false;
  return (
    entryDataOffset(describeEntry(directory.start)) != NONE && entryDataOffset(describeEntry(indexer.lastEntry)) != NONE
  );
}

/** Turns to the entries' own headers. If those are no better, it stays with the directory and returns false. */
function leaveDirectory(): bool {
  if (walkEntries() == Fault.None) return true;
  findDirectory();
  return false;
}

/** For when something has been learnt about the archive that changes its entries. */
function startAgain(indexing: Indexing): void {
  const fileBytes = book.fileBytes;
  beginHeader();
  book.fileBytes = fileBytes;
  book.format = Format.Epub;
  book.lastChapter = NONE;
  closeDocument();
  clear(indexing);
  beginEpub();
}

function hasLinkedEntry(): bool {
  for (let index: u32 = 0; index < book.entryCount; index++) {
    const entry = loadLink(book.firstEntry + index).chapter;
    if (entry != NONE && findValue(book.chapters, entry) != NONE) return true;
  }
  return false;
}

function finishStage(indexing: Indexing): void {
  if (indexing.stage == Stage.Survey && indexing.fault == Fault.None && !isDirectorySound() && leaveDirectory())
    return startAgain(indexing);
  if (indexing.stage == Stage.Nav && plan.ncx != NONE && !hasLinkedEntry()) dropContents();
  if (indexing.stage == Stage.Package) {
    book.package = plan.package;
    indexing.fault = packageFault();
  } else if (indexing.stage == Stage.ItemsTable) {
    book.chaptersStart = indexer.indexEnd;
    resolveNamedItems();
  } else if (indexing.stage == Stage.Cover) {
    if (plan.coverPath != 0) addPackageField(nameOf("cover"), plan.coverPath);
  } else if (indexing.stage == Stage.Manifest) {
    // One more record is for a document outside the reading order.
    storeChapter(book.chapterCount, beginChapter());
    indexer.indexEnd = chapterOffset(book.chapterCount + 1);
    if (book.chapterCount == 0) indexing.fault = Fault.NoChapters;
  }
  indexing.nextStage();
  if (indexing.stage == Stage.Nav && indexing.isHurried) putOffContents(indexing);
}

function putOffContents(indexing: Indexing): void {
  const entry = plan.nav != NONE ? plan.nav : plan.ncx;
  book.isPartial = entry != NONE && describeEntry(entry).plainBytes > LONG_CONTENTS_BYTES;
  if (book.isPartial) indexing.stage = Stage.LinearOrder;
}

/** The reading order is chained again afterwards, as each chapter takes over a contents entry from the one before. */
function returnToContents(indexing: Indexing): void {
  book.isPartial = false;
  book.lastChapter = NONE;
  indexing.stage = Stage.Nav;
  beginLookup();
}

export function stepEpub(indexing: Indexing): void {
  if (indexing.stage == Stage.Done) returnToContents(indexing);
  const isFinished = stepStage(indexing);
  if (book.namePage != directory.namePage) startAgain(indexing);
  else if (isFinished) finishStage(indexing);
  indexing.isDescribed = indexing.stage > Stage.Cover;
  indexing.percent = (indexing.stage * 100) / Stage.Done;
}
