// The open book's annotations. Their positions are kept in order in a scratch file, so a page finds its own quickly.
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { pollInput } from "../imports";
import { MAX_ANNOTATIONS } from "../limits";
import {
  ANNOTATION_BYTES,
  Annotation,
  AnnotationKind,
  LABEL_BYTES,
  QUOTE_BYTES,
  readAnnotation,
} from "../store/annotations";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { PAYLOAD, PAYLOAD_BYTES, closeSaved, openSaved, readPair, savedFile, writePair } from "../store/saved";
import { SORTER_BYTES, Sorter, beginSort, sortedOffset, stepSort } from "../store/sort";
import { openBook } from "./open";


@unmanaged
export class Mark {
  chapter: u32;
  start: u32;
  /** Its annotation's place in the file. */
  record: u16;
  /** AnnotationKind.None if this edition does not have its words. */
  kind: u8;
  hasNote: bool;
  end: u32;
  isQuoted: u32;
}


@unmanaged
export class Marks {
  count: u32;
  /** Where they are in File.Marks. */
  offset: u32;
  /** The record that a new annotation takes, or NONE. */
  freeRecord: u32;
  recordCount: u32;
  changeCount: u32;
  lacksQuotes: bool;
  isTooNew: bool;
}

export const marks = changetype<Marks>(memory.data(offsetof<Marks>()));
export const mark = changetype<Mark>(memory.data(offsetof<Mark>()));

/** On the card, the fields that marks are sorted by are big-endian, so that they can be compared as bytes. */
function swapKeyBytes(): void {
  mark.chapter = bswap(mark.chapter);
  mark.start = bswap(mark.start);
  mark.record = bswap<u16>(mark.record);
}

export function loadMark(index: u32): Mark {
  readRecord(File.Marks, marks.offset + index * offsetof<Mark>(), mark);
  swapKeyBytes();
  return mark;
}

function isBefore(chapter: u32, offset: u32): bool {
  return mark.chapter < chapter || (mark.chapter == chapter && mark.start < offset);
}

/** The first mark that starts at or after a position. */
export function findMark(chapter: u32, offset: u32): u32 {
  let low: u32 = 0;
  for (let high = marks.count; low < high;) {
    const middle = (low + high) / 2;
    loadMark(middle);
    if (isBefore(chapter, offset)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns whether it is in order after the one before it. */
function appendMark(annotation: Annotation, record: u32): bool {
  if (marks.count > 0) loadMark(marks.count - 1);
  const isInOrder = marks.count == 0 || isBefore(annotation.chapter, annotation.start + 1);
  mark.chapter = annotation.chapter;
  mark.start = annotation.start;
  mark.end = annotation.end;
  mark.record = record as u16;
  mark.kind = annotation.tracking.isAdrift ? (AnnotationKind.None as u8) : annotation.kind;
  mark.isQuoted = u32(annotation.tracking.isQuoted || annotation.tracking.isAdrift);
  marks.lacksQuotes = marks.lacksQuotes || !mark.isQuoted;
  mark.hasNote = annotation.noteBytes > 0;
  swapKeyBytes();
  writeRecord(File.Marks, marks.count++ * offsetof<Mark>(), mark);
  return isInOrder;
}

function sortMarks(): void {
  const sorter = changetype<Sorter>(localBuffer(SORTER_BYTES));
  beginSort(sorter, File.Marks, offsetof<Mark>(), marks.count);
  while (!stepSort(sorter));
  marks.offset = sortedOffset(sorter, 0);
}

/** Lists the annotations of the open book, or of another edition, in order. A kind that this version does not know is left out. */
export function loadMarks(fingerprint: u64 = openBook.fingerprint): void {
  openSaved(Text.NotesFolder, fingerprint);
  const recordCount = max<u32>((savedFile.sectorCount + 1) / 2, 1);
  let isInOrder = true;
  marks.count = marks.offset = 0;
  marks.lacksQuotes = false;
  marks.recordCount = recordCount;
  marks.freeRecord = recordCount <= MAX_ANNOTATIONS ? recordCount : NONE;
  for (let record: u32 = 1; record < min(recordCount, MAX_ANNOTATIONS + 1); record++) {
    const annotation = readAnnotation(record);
    pollInput();
    if (annotation.kind == AnnotationKind.None) marks.freeRecord = min(marks.freeRecord, record);
    if (annotation.kind == AnnotationKind.Bookmark || annotation.kind == AnnotationKind.Highlight)
      isInOrder = appendMark(annotation, record) && isInOrder;
  }
  readPair(0);
  marks.isTooNew = savedFile.isTooNew;
  closeSaved();
  if (!isInOrder) sortMarks();
}

/** A record that the file does not have comes back empty. */
export function loadAnnotation(fingerprint: u64, record: u32): Annotation {
  openSaved(Text.NotesFolder, fingerprint);
  const annotation = readAnnotation(record);
  closeSaved();
  return annotation;
}

/** Writes back the annotation that was loaded last. */
export function storeAnnotation(record: u32): void {
  if (!marks.isTooNew && writePair(record, ANNOTATION_BYTES)) marks.changeCount++;
  loadMarks();
}

export function deleteAnnotation(record: u32): void {
  loadAnnotation(openBook.fingerprint, record);
  memory.fill(PAYLOAD, 0, PAYLOAD_BYTES);
  storeAnnotation(record);
}

function nameBook(): void {
  const annotation = loadAnnotation(openBook.fingerprint, 0);
  if (annotation.kind == AnnotationKind.Book) return;
  annotation.kind = AnnotationKind.Book as u8;
  annotation.quoteBytes = (copyStart(book.title, annotation.quote, QUOTE_BYTES) - annotation.quote) as u16;
  annotation.labelBytes = (copyStart(book.creator, annotation.label, LABEL_BYTES) - annotation.label) as u16;
  writePair(0, ANNOTATION_BYTES);
}

/** Returns an empty one, to be filled and stored as `marks.freeRecord`. */
export function beginAnnotation(kind: AnnotationKind): Annotation {
  nameBook();
  const annotation = loadAnnotation(openBook.fingerprint, marks.freeRecord);
  annotation.kind = kind as u8;
  return annotation;
}
