// The open book's annotations. Their positions are kept in order in a scratch file, so a page finds its own quickly.
import { Text } from "../base/messages";
import { NONE } from "../base/record";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { pollInput } from "../imports";
import { MAX_ANNOTATIONS } from "../limits";
import { ANNOTATION_BYTES, AnnotationKind, LABEL_BYTES, QUOTE_BYTES, annotation } from "../store/annotations";
import { readRecord, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { PAYLOAD, PAYLOAD_BYTES, closeSaved, openSaved, readPair, savedFile, writePair } from "../store/saved";
import { openBook } from "./open";


@unmanaged
export class Mark {
  chapter: u32;
  start: u32;
  end: u32;
  /** Its annotation's place in the file. */
  record: u16;
  kind: u8;
  hasNote: bool;
}


@unmanaged
export class Marks {
  count: u32;
  /** The record that a new annotation takes, or NONE. */
  freeRecord: u32;
  changeCount: u32;
  isTooNew: bool;
}

export const marks = changetype<Marks>(memory.data(offsetof<Marks>()));
export const mark = changetype<Mark>(memory.data(offsetof<Mark>()));

export function loadMark(index: u32): Mark {
  return readRecord(File.Marks, index * offsetof<Mark>(), mark);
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

/** Most are made in reading order, so few have to move. */
function insertMark(record: u32): void {
  let index = marks.count++;
  for (; index > 0; index--) {
    loadMark(index - 1);
    if (isBefore(annotation.chapter, annotation.start + 1)) break;
    writeRecord(File.Marks, index * offsetof<Mark>(), mark);
  }
  mark.chapter = annotation.chapter;
  mark.start = annotation.start;
  mark.end = annotation.end;
  mark.record = record as u16;
  mark.kind = annotation.kind;
  mark.hasNote = annotation.noteBytes > 0;
  writeRecord(File.Marks, index * offsetof<Mark>(), mark);
}

/** One of a kind that this version does not know is left alone. */
export function loadMarks(): void {
  openSaved(Text.NotesFolder, openBook.fingerprint);
  const recordCount = max<u32>((savedFile.sectorCount + 1) / 2, 1);
  marks.count = 0;
  marks.freeRecord = recordCount <= MAX_ANNOTATIONS ? recordCount : NONE;
  for (let record: u32 = 1; record < min(recordCount, MAX_ANNOTATIONS + 1); record++) {
    readPair(record);
    pollInput();
    if (annotation.kind == AnnotationKind.None) marks.freeRecord = min(marks.freeRecord, record);
    if (annotation.kind == AnnotationKind.Bookmark || annotation.kind == AnnotationKind.Highlight) insertMark(record);
  }
  readPair(0);
  marks.isTooNew = savedFile.isTooNew;
  closeSaved();
}

/** Fills `annotation`, and returns false if the file has no such record. */
export function loadAnnotation(fingerprint: u64, record: u32): bool {
  openSaved(Text.NotesFolder, fingerprint);
  readPair(record);
  closeSaved();
  return record * 2 < savedFile.sectorCount;
}

/** For the one that was loaded last. */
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
  loadAnnotation(openBook.fingerprint, 0);
  if (annotation.kind == AnnotationKind.Book) return;
  annotation.kind = AnnotationKind.Book as u8;
  annotation.quoteBytes = (copyStart(book.title, annotation.quote, QUOTE_BYTES) - annotation.quote) as u16;
  annotation.labelBytes = (copyStart(book.creator, annotation.label, LABEL_BYTES) - annotation.label) as u16;
  writePair(0, ANNOTATION_BYTES);
}

/** Leaves `annotation` empty, to be filled and stored as `marks.freeRecord`. */
export function beginAnnotation(kind: AnnotationKind): void {
  nameBook();
  loadAnnotation(openBook.fingerprint, marks.freeRecord);
  annotation.kind = kind as u8;
}
