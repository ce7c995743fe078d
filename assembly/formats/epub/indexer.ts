// Indexes an EPUB into its cache, a bounded step at a time.
import { describeEntry, directory, entryAfter, isEntry } from "../../archive/directory";
import { stream } from "../../archive/entry";
import { Fault } from "../../base/messages";
import { NONE, clear } from "../../base/record";
import { appendToOrder, chapter, chapterOffset, loadChapter } from "../../cache/chapters";
import { FactKind, hasTooManyFacts, link, loadFact, storeFact } from "../../cache/facts";
import { book, commitHeader } from "../../cache/header";
import { addTarget } from "../../cache/targets";
import { MAX_PACKAGE_BYTES, MAX_ZIP_ENTRIES } from "../../limits";
import { feedSource } from "../../markup/document";
import { Dialect, Event, beginEvents, nextEvent } from "../../markup/events";
import { SECTOR_BYTES } from "../../memory";
import { openDocument } from "../../parts/resources";
import { claimForWork, dropWork } from "../../store/arena";
import { Lookup, beginLookup, buildLookup, findValue, lookupEnd } from "../../store/lookup";
import { looksLocked, readEncryptionMethod, readRootFile, surveyEntry } from "./container";
import { beginContents, readNavEvent, readNcxEvent } from "./contents";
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
  stage: Stage;
  /** How many records or chunks this stage has been through. */
  count: u32;
  nextEntry: u32;
  /** Where the next table goes in File.Index. */
  indexEnd: u32;
  fault: Fault;
}

const RECORDS_PER_STEP: u32 = 32;

const indexer = changetype<Indexer>(memory.data(offsetof<Indexer>()));

export function beginEpub(): void {
  clear(indexer);
  clear(plan);
  plan.container = plan.encryption = plan.package = plan.nav = plan.ncx = book.lastChapter = NONE;
  indexer.nextEntry = directory.start;
  indexer.indexEnd = SECTOR_BYTES;
  beginLookup();
}

export function isEpubDescribed(): bool {
  return indexer.stage > Stage.ItemsTable;
}

function isIndexed(): bool {
  return indexer.stage == Stage.Done;
}

export function epubPercent(): u32 {
  return (indexer.stage * 100) / Stage.Done;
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
function takeEvent(event: Event): bool {
  if (indexer.stage == Stage.Package) readPackageEvent(event);
  else if (indexer.stage == Stage.Nav) readNavEvent(event);
  else if (indexer.stage == Stage.Ncx) readNcxEvent(event);
  else if (event == Event.Open && indexer.stage == Stage.Container) return readRootFile();
  else if (event == Event.Open) readEncryptionMethod();
  return false;
}

/** Reads one more chunk of a document, and returns whether that was the last. */
function readDocument(entry: u32, dialect: Dialect): bool {
  if (indexer.count++ == 0) {
    if (!isReadable(entry)) return true;
    openDocument(entry);
    beginEvents(dialect);
    beginPackage();
    beginContents();
  }
  feedSource();
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput) if (event == Event.End || takeEvent(event)) return true;
  return false;
}

function packageFault(): Fault {
  if (plan.package == NONE)
    return plan.hasKfx ? Fault.Kfx : plan.container == NONE ? Fault.NoPackage : Fault.DamagedPackage;
  if (!isReadable(plan.package)) return Fault.UnpacksTooLarge;
  if (stream.fault == Fault.None || stream.fault == Fault.Password || stream.fault == Fault.EntryMethod) {
    return stream.fault == Fault.EntryMethod ? Fault.PackingMethod : stream.fault;
  }
  return plan.mayBeLocked ? Fault.Drm : Fault.DamagedPackage;
}

/** From the last fact to the first, as `addTarget` wants. */
function resolveLink(index: u32): void {
  const kind = loadFact(index);
  if (kind < FactKind.Contents || link.chapter == NONE) return;
  link.chapter = findValue(book.chapters, link.chapter);
  storeFact(index);
  if (kind == FactKind.Contents && link.chapter != NONE) addTarget(index);
}

/** Deals with the stage's next record, and returns false if there is none. */
function takeRecord(index: u32): bool {
  const stage = indexer.stage;
  if (stage == Stage.Survey) {
    if (!isEntry(indexer.nextEntry)) return false;
    if (index >= MAX_ZIP_ENTRIES) indexer.fault = Fault.TooManyParts;
    surveyEntry(indexer.nextEntry);
    indexer.nextEntry = entryAfter(indexer.nextEntry);
    return true;
  }
  if (index >= (stage >= Stage.LinearOrder ? book.chapterCount : book.factCount)) return false;
  if (stage == Stage.Spine) indexer.fault = addSpineChapter(index);
  else if (stage == Stage.Manifest) indexer.fault = addManifestChapter(index);
  else if (stage == Stage.Links) resolveLink(book.factCount - 1 - index);
  // What the book sets aside is read after the rest, so that no word is out of reach.
  else if (loadChapter(index).isLinear == (stage == Stage.LinearOrder)) appendToOrder(index);
  return true;
}

function takeRecords(): bool {
  for (let left = RECORDS_PER_STEP; left > 0 && indexer.fault == Fault.None; left--) {
    if (!takeRecord(indexer.count++)) return true;
  }
  return false;
}

function checkNextLock(): bool {
  if (!plan.mayBeLocked || indexer.count == book.chapterCount) return true;
  if (loadChapter(indexer.count++).isText && looksLocked(chapter.entry)) indexer.fault = Fault.Drm;
  return false;
}

/** Returns whether the stage is finished. */
function stepStage(): bool {
  switch (indexer.stage) {
    case Stage.NamesTable:
      return (book.names = buildTable()) != 0;
    case Stage.Container:
      return readDocument(plan.container, Dialect.Xml);
    case Stage.Encryption:
      return readDocument(plan.encryption, Dialect.Xml);
    case Stage.Package:
      return readDocument(plan.package, Dialect.Xml);
    case Stage.ItemsTable:
      return (plan.items = buildTable()) != 0;
    case Stage.Manifest:
      return (indexer.count == 0 && book.chapterCount > 0) || takeRecords();
    case Stage.ChaptersTable:
      return (book.chapters = buildTable()) != 0;
    case Stage.Locks:
      return checkNextLock();
    case Stage.Nav:
      return readDocument(plan.nav, Dialect.Html);
    case Stage.Ncx:
      return (indexer.count == 0 && book.entryCount > 0) || readDocument(plan.ncx, Dialect.Xml);
    case Stage.TargetsTable:
      return (book.targets = buildTable()) != 0;
    default:
      return takeRecords();
  }
}

function finishStage(): void {
  const stage = indexer.stage++;
  indexer.count = 0;
  if (stage == Stage.Package) {
    book.package = plan.package;
    indexer.fault = packageFault();
  } else if (stage == Stage.ItemsTable) {
    book.chaptersStart = indexer.indexEnd;
    resolveNamedItems();
  } else if (stage == Stage.Manifest) {
    indexer.indexEnd = chapterOffset(book.chapterCount);
    if (book.chapterCount == 0) indexer.fault = Fault.NoChapters;
  } else if (isIndexed()) {
    dropWork();
    commitHeader();
  }
}

export function stepEpub(): Fault {
  claimForWork();
  if (stepStage()) finishStage();
  return hasTooManyFacts() ? Fault.TooManyParts : indexer.fault;
}
