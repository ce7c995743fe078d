// Makes contents for a book that has none, from the headings in its chapters. Other work may take the parser between steps.
import { Char, byteAt, findEither, isSpace, putByte, putDecimal, trimEnd } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { sequenceBytes } from "../base/utf8";
import { chapter, loadChapter, storeChapter } from "../cache/chapters";
import { book } from "../cache/header";
import {
  Link,
  PACKAGE_RECORD_BYTES,
  RecordKind,
  addLinkRecord,
  beginPackageRecord,
  dropContents,
  hasTooManyRecords,
  loadLink,
} from "../cache/package-records";
import { addString, appendSpace, appendWords, beginString, copyString, endString } from "../cache/strings";
import { pollInput } from "../imports";
import { MAX_ARCHIVE_PATH_BYTES } from "../limits";
import { Convention, LineShape } from "../markup/conventions";
import { Feed, LONG_PIECE_BYTES, closeDocument, documentNumber, feedSource, follows } from "../markup/document";
import { Trait, openElement } from "../markup/elements";
import { Event, current, depth, nextEvent } from "../markup/events";
import { advanceSource, needsSource, offsetOf, source } from "../markup/source";
import { ABSENT, Attribute, attribute, tag } from "../markup/tag";
import { text } from "../markup/tokenizer";
import { ARCHIVE_PATH } from "../memory";
import { beginChapterDocument } from "./formats";
import { MOST_HEADING_BYTES, isHeadingLine } from "./text/heading-lines";


@unmanaged
class Scan {
  /** The chapter being read, or NONE once all have been. */
  chapter: u32;
  /** How many entries there were at its start. */
  entryCount: u32;
  /** The parser's count of documents when it was begun, or 0. */
  documentNumber: u32;
  /** The depth of the heading being read, or 0. */
  depth: u32;
  /** The level of the first heading, which is taken for the top one. */
  topLevel: u32;
  /** In a plain text, how many lines have ended since the last with any text. */
  lineEnds: u32;
  /** Where the last heading of the chapter ended, or 0. */
  lastEnd: u32;

  /** The last heading has not been listed, because it may be a line of the text's own table of contents. */
  isPending: bool;
}

const FEWEST_BYTES_UNDER_HEADING: u32 = 48;
/** Fewer than this many entries lead nowhere that the start of the book does not. */
const FEWEST_ENTRIES: u32 = 2;

/** That of a FictionBook's outermost sections. */
const SECTION_DEPTH: u32 = 3;

/** In UTF-8. */
const IDEOGRAPHIC_SPACE: u32 = 0x8080e3;

const scan = changetype<Scan>(memory.data(offsetof<Scan>()));
const heading = changetype<Link>(memory.data(PACKAGE_RECORD_BYTES));

export function hasUsableContents(): bool {
  for (let index: u32 = 0; index < book.entryCount; index++)
    if (loadLink(book.firstEntry + index).chapter != NONE) return true;
  return false;
}

export function beginHeadings(): void {
  clear(scan);
  scan.chapter = book.firstChapter;
}

/** An EPUB's href has the heading's id, if it has one. Any other's has its chapter's number and its offset. */
function addHref(offset: u32, id: Attribute): u32 {
  const path = loadChapter(scan.chapter).path;
  if (path == 0)
    return addString(ARCHIVE_PATH, putDecimal(putByte(putDecimal(ARCHIVE_PATH, scan.chapter), Char.Hash), offset));
  const end = copyString(path, 0, ARCHIVE_PATH, MAX_ARCHIVE_PATH_BYTES);
  if (id.valueBytes == 0 || end + 1 + id.valueBytes > ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES) return path;
  memory.copy(putByte(end, Char.Hash), id.at, id.valueBytes);
  return addString(ARCHIVE_PATH, end + 1 + id.valueBytes);
}

function beginEntry(offset: u32, level: u32, id: Attribute): void {
  beginPackageRecord<Link>(changetype<usize>(heading), RecordKind.Contents);
  if (book.entryCount == 0) scan.topLevel = level;
  heading.chapter = scan.chapter;
  heading.offset = offset;
  heading.detail = max(level, scan.topLevel) - scan.topLevel;
  heading.href = addHref(offset, id);
  beginString();
}

function listEntry(): void {
  if (heading.label != 0) addLinkRecord(heading);
  scan.isPending = false;
}

/** For a FictionBook's title. Of a body of notes, only its own title is listed. */
function sectionLevel(): u32 {
  const parent = openElement(depth() - 1).name;
  if (!loadChapter(scan.chapter).isLinear) return u32(parent == nameOf("body"));
  return parent == nameOf("section") ? max<u32>(depth(), SECTION_DEPTH + 1) - SECTION_DEPTH : 0;
}

/** 0 if the element is no heading, or is too deep to be listed. */
function headingLevel(name: u32): u32 {
  if (name == nameOf("h2")) return follows(Convention.FictionBook) ? sectionLevel() : 2;
  return name == nameOf("h1") ? 1 : name == nameOf("h3") ? 3 : 0;
}

function readEvent(event: Event): void {
  const name = current().name;
  const level = event == Event.Open ? headingLevel(name) : 0;
  if (scan.depth == 0 && level != 0) {
    beginEntry(
      book.conventions & Convention.OffsetTargets ? tag.storedOffset : tag.offset,
      level,
      attribute(nameOf("id")),
    );
    scan.depth = depth();
  } else if (scan.depth != 0 && event == Event.Text) {
    appendWords(text.at, text.end);
  } else if (scan.depth != 0 && depth() > scan.depth && (name == nameOf("br") || current().has(Trait.Block))) {
    appendSpace();
  } else if (event == Event.Close && depth() == scan.depth) {
    scan.depth = 0;
    heading.label = endString();
    listEntry();
  }
}

/** Returns whether that was the chapter's end. */
function readMarkup(): bool {
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && event != Event.End) readEvent(event);
  return event == Event.End;
}

function readLine(at: usize, end: usize): void {
  const followsBlank = scan.lineEnds > 1 || book.lineShape == LineShape.Paragraphs;
  if (scan.isPending && offsetOf(end) - scan.lastEnd > FEWEST_BYTES_UNDER_HEADING) listEntry();
  if (scan.lineEnds == 0 || end - at > MOST_HEADING_BYTES || !isHeadingLine(at, end, followsBlank, scan.lineEnds > 2))
    return;
  // A title on a line of its own belongs to the number above it.
  if (scan.isPending && !isHeadingLine(at, end, true, false)) return;
  beginEntry(offsetOf(at), 0, ABSENT);
  while (byteAt(at) == Char.Hash) at++;
  appendWords(at, end);
  heading.label = endString();
  scan.lastEnd = offsetOf(end);
  scan.isPending = true;
}

/** Returns as `readMarkup`. */
function readLines(): bool {
  while (source.at < source.end && !needsSource()) {
    const at = source.at;
    const isBlank = isSpace(byteAt(at)) || (load<u32>(at) & 0xffffff) == IDEOGRAPHIC_SPACE;
    const end = isBlank ? at + sequenceBytes(byteAt(at)) : findEither(at, source.end, Char.LineFeed, Char.Return);
    if (!isBlank) readLine(at, end == source.end && !source.isFinal ? end : trimEnd(at, end));
    if (!isBlank) scan.lineEnds = 0;
    else if (byteAt(at) == Char.LineFeed || (byteAt(at) == Char.Return && byteAt(at + 1) != Char.LineFeed))
      scan.lineEnds++;
    advanceSource(end);
  }
  return source.isFinal;
}

/** Also for a chapter that was begun before, and whose entries so far are dropped. */
function beginScanning(): void {
  dropContents(scan.entryCount);
  scan.depth = scan.lastEnd = 0;
  scan.lineEnds = 3;
  scan.isPending = false;
  beginChapterDocument(loadChapter(scan.chapter), LONG_PIECE_BYTES);
  scan.documentNumber = documentNumber();
}

function endChapter(): void {
  if (scan.isPending) listEntry();
  scan.entryCount = book.entryCount;
  scan.chapter = loadChapter(scan.chapter).next;
  closeDocument();
}

/** Whether the next step will take the parser. */
export function headingsNeedParser(): bool {
  return scan.documentNumber != documentNumber();
}

/** Does one step, and returns whether all is read. */
export function stepHeadings(): bool {
  if (headingsNeedParser()) beginScanning();
  if (feedSource() == Feed.Staging) return false;
  if (follows(Convention.PlainText) ? readLines() : readMarkup()) endChapter();
  if (scan.chapter != NONE && !hasTooManyRecords()) return false;
  book.awaitsHeadings = false;
  if (book.entryCount < FEWEST_ENTRIES) dropContents();
  else tieEntriesToChapters();
  closeDocument();
  return true;
}

/** Both are in reading order. */
function tieEntriesToChapters(): void {
  const end = book.firstEntry + book.entryCount;
  book.hasHeadingContents = true;
  for (let index = book.firstChapter, next = book.firstEntry; index != NONE; index = chapter.next) {
    const chapter = loadChapter(index);
    chapter.firstSection = next > book.firstEntry ? next - 1 : NONE;
    chapter.firstTarget = next;
    while (next < end && loadLink(next).chapter == index) next++;
    chapter.lastSection = next > book.firstEntry ? next - 1 : NONE;
    storeChapter(index, chapter);
    pollInput();
  }
}
