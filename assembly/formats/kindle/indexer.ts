// Indexes a Palm book into its cache, a bounded step at a time.
import { isMobi, palm, useRecordStarts } from "../../archive/palm/database";
import { beginPalmText, decompressRecord } from "../../archive/palm/text";
import { Method, Stream } from "../../archive/stream";
import { Char, byteAt, isLetter, skipSpace } from "../../base/ascii";
import { Fault } from "../../base/faults";
import { Direction } from "../../base/language";
import { clear } from "../../base/record";
import { CodePage } from "../../base/unicode";
import { book } from "../../cache/header";
import { Indexing } from "../format";
import { MAX_CHAPTERS, MAX_TEXT_BYTES } from "../../limits";
import { Convention } from "../../markup/conventions";
import { Feed, beginDocument, feedSource } from "../../markup/document";
import { Event, nextEvent } from "../../markup/events";
import { Encoding } from "../../markup/source";
import { SECTOR_BYTES } from "../../memory";
import { Phase, beginPhase, resumePhase } from "../../store/arena";
import { File } from "../../store/card";
import { writeWord } from "../../store/numbers";
import { detectEncoding, detectPlainText } from "../text/encoding";
import { openLongText, orderChapter, sampleLongText, useLongText } from "../text/long-text";
import { longTextPercent, splitText } from "../text/splitter";
import { surveyLines } from "../text/survey";
import {
  addIndexedEntry,
  addIndexedLandmark,
  beginLists,
  beginMarkupList,
  lister,
  readContentsEvent,
  readGuideEvent,
} from "./contents";
import { readPalmMetadata } from "./metadata";
import { addSkeleton, beginSkeletons } from "./skeletons";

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
class Totals {
  /** The length of the text records that have been measured. */
  textBytes: u32;
  skeletonCount: u32;
}

const MOST_GUIDE_BYTES: u32 = 16_384;
const MOST_CONTENTS_BYTES: u32 = 1 << 20;
/** A guide or a page of contents usually ends long before its limit. */
const FIRST_LIST_PIECE_BYTES: u32 = 4096;
const MOST_LANDMARKS: u32 = 64;
/** "%MOP", which opens a PDF in a Kindle file. */
const PRINT_REPLICA: u32 = 0x504f4d25;

const totals = changetype<Totals>(memory.data(offsetof<Totals>()));

export function beginKindle(): void {
  clear(totals);
  book.titleDirection = book.creatorDirection = Direction.Auto as u8;
}

function isPlainText(): bool {
  return (book.conventions & Convention.PlainText) != 0;
}

/** Nearly always, all the records but the last are of one length. If not, each is decompressed to learn where it starts. */
function measureRecord(index: u32): bool {
  const last = palm.textRecords - 1;
  if (palm.textRecords == 0) return true;
  if (index == 0) {
    beginPhase(Phase.Extract);
    beginPalmText();
    if (decompressRecord(last) + last * palm.recordBytes == palm.textBytes) return true;
  }
  resumePhase(Phase.Extract);
  writeWord(File.Index, SECTOR_BYTES + index * 4, totals.textBytes);
  if (index <= last) {
    totals.textBytes += decompressRecord(index);
    return false;
  }
  useRecordStarts((book.recordStarts = SECTOR_BYTES), (book.measuredBytes = totals.textBytes));
  return true;
}

function startsWithTag(at: usize, end: usize): bool {
  at = skipSpace(at, end);
  return at + 2 < end && byteAt(at) == Char.Less && (isLetter(byteAt(at + 1)) || byteAt(at + 1) < Char.At);
}

/** A PalmDOC may hold markup or plain text. Returns the reason to refuse the book, if there is one. */
function findKind(): Fault {
  const sample = localRecord<Stream>();
  useLongText(Method.Palm, palm.textBytes);
  sampleLongText(sample, 0);
  if (palm.textBytes > MAX_TEXT_BYTES) return Fault.UnpacksTooLarge;
  if (sample.end > sample.at && load<u32>(sample.at) == PRINT_REPLICA) return Fault.Pdf;
  book.conventions =
    Convention.OffsetTargets | (palm.isKf8 ? 0 : Convention.NumberedReferences | Convention.SpacingAttributes);
  if (isMobi()) book.encoding = palm.isUtf8 ? Encoding.Utf8 : CodePage.Windows1252;
  else if (startsWithTag(sample.at, sample.end)) book.encoding = detectEncoding();
  else detectPlainText();
  return Fault.None;
}

function addChapters(indexing: Indexing): bool {
  const indexEnd = SECTOR_BYTES + (book.recordStarts != 0 ? (palm.textRecords + 1) * 4 : 0);
  if (!palm.isKf8) return splitText(indexing.count++ == 0, indexEnd);
  if (indexing.count == 0) totals.skeletonCount = beginSkeletons(indexEnd);
  const count = totals.skeletonCount;
  if (count == 0) indexing.fault = Fault.DamagedPackage;
  else if (count > MAX_CHAPTERS || book.fragmentCount > 20 * MAX_CHAPTERS) indexing.fault = Fault.TooManyParts;
  else addSkeleton(indexing.count++);
  if (book.textBytes > MAX_TEXT_BYTES) indexing.fault = Fault.UnpacksTooLarge;
  return indexing.count == count;
}

function beginMarkup(offset: u32, mostBytes: u32): void {
  const stream = localRecord<Stream>();
  openLongText(stream, offset, mostBytes);
  beginDocument(stream, book.encoding, book.conventions, FIRST_LIST_PIECE_BYTES);

  beginMarkupList();
}

/** Reads one more chunk of a MOBI 6 book's own markup, and returns whether that was the last. */
function readMarkup(indexing: Indexing, offset: u32, mostBytes: u32): bool {
  if (indexing.count++ == 0) beginMarkup(offset, mostBytes);
  if (feedSource() == Feed.Staging) return false;
  for (let event: Event; (event = nextEvent()) != Event.NeedsInput;) {
    if (event == Event.End || (indexing.stage == Stage.Guide ? readGuideEvent(event) : readContentsEvent(event)))
      return true;
  }
  return false;
}

function readGuide(indexing: Indexing): bool {
  if (indexing.count == 0) beginLists();
  if (palm.isKf8) return indexing.count == MOST_LANDMARKS || !addIndexedLandmark(indexing.count++);
  return isPlainText() || readMarkup(indexing, 0, MOST_GUIDE_BYTES);
}

/** The book's own page of contents stands in for an index of them. */
function readContentsPage(indexing: Indexing): bool {
  if (lister.pageOffset == 0 || (indexing.count == 0 && book.entryCount > 0)) return true;
  return readMarkup(indexing, lister.pageOffset, MOST_CONTENTS_BYTES);
}

/** Returns whether the stage is finished. */
function stepStage(indexing: Indexing): bool {
  switch (indexing.stage) {
    case Stage.Metadata:
      readPalmMetadata();
      return true;
    case Stage.Records:
      return measureRecord(indexing.count++);
    case Stage.Kind:
      indexing.fault = findKind();
      return true;
    case Stage.Lines:
      return !isPlainText() || surveyLines(indexing.count++ == 0);
    case Stage.Chapters:
      return addChapters(indexing);
    case Stage.Guide:
      return readGuide(indexing);
    case Stage.Contents:
      return isPlainText() || !addIndexedEntry();
    case Stage.ContentsPage:
      return readContentsPage(indexing);
    default:
      return orderChapter(indexing.count++);
  }
}

export function stepKindle(indexing: Indexing): void {
  if (stepStage(indexing) && indexing.fault == Fault.None) indexing.nextStage();
  indexing.isDescribed = true;
  indexing.percent = longTextPercent(indexing.stage, Stage.Chapters, Stage.Done);
}
