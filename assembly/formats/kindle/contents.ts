// A Kindle book's contents and landmarks: from its indexes, or else from the links in its own text.
import { Header } from "../../archive/palm/database";
import { LABEL, findIndexString, index, loadIndexEntry, openIndex, tagValue } from "../../archive/palm/index";
import { Char, putByte, putDecimal } from "../../base/ascii";
import { NONE, clear } from "../../base/record";
import { chapter, findChapterAt, loadChapter, storeChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { Link, PACKAGE_RECORD_BYTES, RecordKind, addLinkRecord, beginPackageRecord } from "../../cache/package-records";
import { addString, appendWords, beginString, endString } from "../../cache/strings";
import { Event, current, depth } from "../../markup/events";
import { attribute, isPageBreakTag, tag } from "../../markup/tag";
import { text } from "../../markup/tokenizer";
import { addPalmString } from "./metadata";
import { fragmentOffset, parseNumber } from "./references";

const GUIDE_LABEL_TAG = 1;

const enum Tag {
  Offset = 1,
  Label = 3,
  Depth = 4,
  /** A fragment, and an offset in it. */
  Position = 6,
  Parent = 21,
  FirstChild = 22,
  LastChild = 23,
}


@unmanaged
export class Lister {
  /** The index's entry that comes next, and its depth. In the text: the depth of the open link, and of its list. */
  next: u32;
  depth: u32;
  listDepth: u32;
  /** Where the guide says that the text has its own table of contents, or 0. */
  pageOffset: u32;
}

export const lister = changetype<Lister>(memory.data(offsetof<Lister>()));

/** The entry or landmark being read. */
const link = changetype<Link>(memory.data(PACKAGE_RECORD_BYTES));

export function beginLists(): void {
  clear(lister);
}

/** For each stretch of the book's own markup that is read. */
export function beginMarkupList(): void {
  lister.depth = lister.listDepth = 0;
}

/** Its href is the chapter's number and an offset in its stored text. */
function beginLink(kind: RecordKind, offset: u32): void {
  const href = localBuffer(24);
  beginPackageRecord<Link>(changetype<usize>(link), kind);
  link.chapter = findChapterAt(offset);
  link.offset = offset - chapter.startBytes;
  if (link.chapter != NONE)
    link.href = addString(href, putDecimal(putByte(putDecimal(href, link.chapter), Char.Hash), link.offset));
}

function addEntry(): void {
  const record = addLinkRecord(link);
  if (link.chapter == NONE) return;
  const chapter = loadChapter(link.chapter);
  if (chapter.lastSection == NONE) chapter.firstTarget = record;
  chapter.lastSection = record;
  storeChapter(link.chapter, chapter);
}

function addLabel(tag: Tag): u32 {
  const string = findIndexString(tagValue(tag));
  return addPalmString(string as u32, (string >> 32) as u32);
}

function offsetOfEntry(): u32 {
  return tagValue(Tag.Position) != NONE && book.fragmentCount > 0
    ? fragmentOffset(tagValue(Tag.Position), tagValue(Tag.Position, 1))
    : tagValue(Tag.Offset);
}

/** The index has all the entries of one depth before those of the next. */
function entryAfter(number: u32): u32 {
  if (tagValue(Tag.FirstChild) > number && tagValue(Tag.FirstChild) < index.count) {
    lister.depth++;
    return tagValue(Tag.FirstChild);
  }
  for (
    let parent: u32 = 0;
    lister.depth > 0 && (parent = tagValue(Tag.Parent)) < number;
    lister.depth--, number = parent
  ) {
    loadIndexEntry(parent);
    if (number < min(tagValue(Tag.LastChild), index.count - 1)) return number + 1;
  }
  lister.depth = 0;
  do loadIndexEntry(++number);
  while (number < index.count && tagValue(Tag.Parent) != NONE);
  return number;
}

/** Adds one entry of the index, and returns false if there are no more. */
export function addIndexedEntry(): bool {
  if (book.entryCount == 0) openIndex(Header.Contents);
  if (lister.next >= index.count || book.entryCount >= index.count) return false;
  loadIndexEntry(lister.next);
  const label = addLabel(Tag.Label);
  beginLink(RecordKind.Contents, offsetOfEntry());
  link.label = label;
  link.detail = lister.depth == 0 && tagValue(Tag.Depth) != NONE ? tagValue(Tag.Depth) : lister.depth;
  addEntry();
  lister.next = entryAfter(lister.next);
  return true;
}

/** For KF8. Returns false past the last. */
export function addIndexedLandmark(number: u32): bool {
  if (number >= openIndex(Header.Guide)) return false;
  loadIndexEntry(number);
  beginLink(RecordKind.Landmark, offsetOfEntry());
  link.label = addLabel(GUIDE_LABEL_TAG);
  link.detail = addString(LABEL, index.labelEnd);
  addLinkRecord(link);
  return true;
}

function filePosition(): u32 {
  return parseNumber(attribute(nameOf("filepos")).at, attribute(nameOf("filepos")).end, 10);
}

/** For the head of a MOBI 6 book. Returns whether that is over. */
export function readGuideEvent(event: Event): bool {
  if (event != Event.Open || tag.name != nameOf("reference")) return event == Event.Open && tag.name == nameOf("body");
  const title = attribute(nameOf("title"));
  const type = attribute(nameOf("type"));
  beginLink(RecordKind.Landmark, filePosition());
  link.label = addString(title.at, title.end);
  link.detail = addString(type.at, type.end);
  if (link.chapter != NONE) addLinkRecord(link);
  if (link.chapter != NONE && type.keyword == nameOf("toc")) lister.pageOffset = filePosition();
  return false;
}

function nests(name: u32): bool {
  return name == nameOf("ul") || name == nameOf("ol") || name == nameOf("blockquote");
}

/** For the book's own table of contents, which ends with its page. Returns whether it has. */
export function readContentsEvent(event: Event): bool {
  if (event == Event.Text && lister.depth != 0) appendWords(text.at, text.end);
  if (event == Event.Text) return false;
  if (nests(current().name)) lister.listDepth += event == Event.Open ? 1 : -1;
  if (event == Event.Close && depth() == lister.depth) {
    lister.depth = 0;
    link.label = endString();
    if (link.label != 0) addEntry();
  } else if (event == Event.Open && lister.depth == 0 && tag.name == nameOf("a") && filePosition() != NONE) {
    beginLink(RecordKind.Contents, filePosition());
    if (book.entryCount == 0) lister.next = lister.listDepth;
    link.detail = max(lister.listDepth, lister.next) - lister.next;
    lister.depth = depth();
    beginString();
  }
  return event == Event.Open && isPageBreakTag() && book.entryCount > 0;
}
