// Indexes a Palm book, or a plain text, into its cache.
import { readChunk, stream } from "../../archive/entry";
import { isMobi, palm } from "../../archive/palm/database";
import { beginPalmText, unpackRecord } from "../../archive/palm/text";
import { Char, afterLast, byteAt, isLetter, skipSpace } from "../../base/ascii";
import { Fault } from "../../base/messages";
import { NONE, clear } from "../../base/record";
import { appendToOrder } from "../../cache/chapters";
import { hasTooManyFacts } from "../../cache/facts";
import { book, commitHeader } from "../../cache/header";
import { chooseProgression } from "../../cache/metadata";
import { addString } from "../../cache/strings";
import { MAX_CHAPTERS, MAX_TEXT_BYTES } from "../../limits";
import { beginDocument, feedSource } from "../../markup/document";
import { Dialect, Event, beginEvents, nextEvent } from "../../markup/events";
import { Encoding } from "../../markup/source";
import { SECTOR_BYTES } from "../../memory";
import { Format, container, isKindle } from "../../parts/format";
import { openText } from "../../parts/resources";
import { claimForWork, dropWork } from "../../store/arena";
import { File, sizeOf } from "../../store/card";
import { writeWord } from "../../store/numbers";
import { Direction } from "../../style/tokens";
import { detectEncoding, markBytes } from "../text/encoding";
import { beginSurvey, stepSurvey, survey } from "../text/survey";
import { addIndexedEntry, addIndexedLandmark, beginLists, lister, readContentsEvent, readGuideEvent } from "./contents";
import { addLanguageCode, addTitle, readPalmMetadata } from "./metadata";
import { addPart, beginParts } from "./parts";
import { beginSplitting, splitPercent, stepSplitting } from "./splitter";

const enum Stage {
  Metadata,
  Records,
  Kind,
  Lines,
  Chapters,
  Guide,
  Contents,
  ContentsPage,
  Order,
  Done,
}


@unmanaged
class Indexer {
  stage: Stage;
  /** How many records or chunks this stage has been through. */
  count: u32;
  /** Of the text so far while its records are measured, and later of KF8's documents. */
  total: u32;
  textStart: u32;
  fault: Fault;
}

const MOST_GUIDE_BYTES: u32 = 16_384;
const MOST_CONTENTS_BYTES: u32 = 1 << 20;
const MOST_LANDMARKS: u32 = 64;
/** "%MOP", which opens a PDF in a Kindle file. */
const PRINT_REPLICA: u32 = 0x504f4d25;

const indexer = changetype<Indexer>(memory.data(offsetof<Indexer>()));

export function beginKindle(path: usize, pathEnd: usize): void {
  clear(indexer);
  book.lastChapter = NONE;
  book.titleDirection = book.creatorDirection = Direction.Auto as u8;
  if (isKindle()) return;
  const name = afterLast(path, pathEnd, Char.Slash);
  const ending = afterLast(name, pathEnd, Char.Dot);
  addTitle(addString(name, ending > name + 1 ? ending - 1 : pathEnd));
}

export function isKindleDescribed(): bool {
  return indexer.stage > Stage.Metadata;
}

export function kindlePercent(): u32 {
  return indexer.stage == Stage.Done
    ? 100
    : indexer.stage < Stage.Chapters
      ? 0
      : indexer.stage == Stage.Chapters
        ? (splitPercent() * 4) / 5
        : 90;
}

function textEnd(): u32 {
  return isKindle() ? palm.textBytes : sizeOf(File.Book);
}

/** Nearly always, all the records but the last are of one length. If not, each is unpacked to learn where it starts. */
function measureRecords(): bool {
  const last = palm.textRecords - 1;
  if (!isKindle() || palm.textRecords == 0) return true;
  if (indexer.count == 0) beginPalmText();
  if (indexer.count == 0 && unpackRecord(last) + last * palm.recordBytes == palm.textBytes) return true;
  writeWord(File.Index, SECTOR_BYTES + indexer.count * 4, indexer.total);
  if (indexer.count <= last) {
    indexer.total += unpackRecord(indexer.count++);
    return false;
  }
  book.recordStarts = palm.startsTable = SECTOR_BYTES;
  book.measuredBytes = palm.textBytes = indexer.total;
  return true;
}

/** A PalmDOC may hold markup or plain text. */
function findKind(): void {
  openText(0, textEnd());
  readChunk();
  const first = skipSpace(stream.at, stream.end);
  const isMarkup =
    first + 2 < stream.end &&
    byteAt(first) == Char.Less &&
    (isLetter(byteAt(first + 1)) || byteAt(first + 1) < Char.At);
  if (isKindle() && stream.end > stream.at && load<u32>(stream.at) == PRINT_REPLICA) indexer.fault = Fault.Pdf;
  if (textEnd() > MAX_TEXT_BYTES) indexer.fault = Fault.UnpacksTooLarge;
  book.isPlainText = !isKindle() || (!isMobi() && !isMarkup);
  book.encoding = isKindle() && isMobi() ? (palm.isUtf8 ? Encoding.Utf8 : 0) : detectEncoding(textEnd());
  if (book.isPlainText) indexer.textStart = markBytes(textEnd());
}

function surveyLines(): bool {
  if (!book.isPlainText) return true;
  if (indexer.count++ == 0) beginSurvey(indexer.textStart, textEnd());
  if (!stepSurvey()) return false;
  addLanguageCode(survey.language);
  return true;
}

function addChapters(): bool {
  const indexEnd = SECTOR_BYTES + (book.recordStarts != 0 ? (palm.textRecords + 1) * 4 : 0);
  if (container.format != Format.Kf8) {
    if (indexer.count++ == 0) beginSplitting(indexer.textStart, textEnd());
    book.chaptersStart = indexEnd;
    return stepSplitting();
  }
  if (indexer.count == 0) indexer.total = beginParts(indexEnd);
  if (indexer.total == 0) indexer.fault = Fault.DamagedPackage;
  else if (indexer.total > MAX_CHAPTERS || book.fragmentCount > 20 * MAX_CHAPTERS) indexer.fault = Fault.TooManyParts;
  else addPart(indexer.count++);
  if (book.textBytes > MAX_TEXT_BYTES) indexer.fault = Fault.UnpacksTooLarge;
  return indexer.count == indexer.total;
}

/** Reads one more chunk of a MOBI 6 book's own markup, and returns whether that was the last. */
function readMarkup(offset: u32, mostBytes: u32): bool {
  if (indexer.count++ == 0) {
    openText(offset, min(mostBytes, textEnd() - offset));
    beginDocument(book.encoding);
    beginEvents(Dialect.Html);
    lister.depth = lister.listDepth = 0;
  }
  feedSource();
  for (let event: Event; (event = nextEvent()) != Event.NeedsInput;) {
    if (event == Event.End || (indexer.stage == Stage.Guide ? readGuideEvent(event) : readContentsEvent(event)))
      return true;
  }
  return false;
}

function readGuide(): bool {
  if (indexer.count == 0) beginLists();
  if (container.format == Format.Kf8) return indexer.count == MOST_LANDMARKS || !addIndexedLandmark(indexer.count++);
  return book.isPlainText || readMarkup(0, MOST_GUIDE_BYTES);
}

/** Returns whether the stage is finished. */
function stepStage(): bool {
  switch (indexer.stage) {
    case Stage.Metadata:
      if (isKindle()) readPalmMetadata();
      return true;
    case Stage.Records:
      return measureRecords();
    case Stage.Kind:
      findKind();
      return true;
    case Stage.Lines:
      return surveyLines();
    case Stage.Chapters:
      return addChapters();
    case Stage.Guide:
      return readGuide();
    case Stage.Contents:
      return book.isPlainText || !addIndexedEntry();
    case Stage.ContentsPage:
      return (
        lister.pageOffset == 0 ||
        (indexer.count == 0 && book.entryCount > 0) ||
        readMarkup(lister.pageOffset, MOST_CONTENTS_BYTES)
      );
    default:
      appendToOrder(indexer.count++);
      return indexer.count == book.chapterCount;
  }
}

export function stepKindle(): Fault {
  claimForWork();
  if (stepStage() && indexer.fault == Fault.None) {
    indexer.stage++;
    indexer.count = 0;
  }
  if (indexer.stage == Stage.Done) {
    chooseProgression();
    dropWork();
    commitHeader();
  }
  return hasTooManyFacts() ? Fault.TooManyParts : indexer.fault;
}
