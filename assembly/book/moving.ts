// Moves the place and the annotations of an earlier edition to the open book, in steps.
//
// The earlier edition's records are only read until the very end. The open book's place first names that edition as its
// successor, so after a power cut the move is simply made again.
import { NONE, clear } from "../base/record";
import { book } from "../cache/header";
import { ANNOTATION_BYTES, Annotation, AnnotationKind } from "../store/annotations";
import { moveHabits } from "../store/habits";
import { PLACE_BYTES, SavedPlace, Spot, editPlace, loadPlace, storePlace } from "../store/places";
import { PAYLOAD, PAYLOAD_BYTES, writePair } from "../store/saved";
import { beginFindingEdition, edition, noteShift, stepFindingEdition } from "./editions";
import { textStamp } from "./likeness";
import { loadAnnotation, loadMark, loadMarks, mark, marks } from "./marks";
import { openBook } from "./open";
import {
  beginQuoteSearch,
  isQuoteFound,
  isQuotePerfect,
  match,
  quoteSearchPercent,
  stepQuoteSearch,
} from "./quote-search";

const enum Stage {
  Finding,
  OtherRecords,
  Marks,
  Done,
}


@unmanaged
class Mover {
  stage: Stage;
  /** The record, or the mark, in hand. */
  index: u32;
  /** How many searches have gone round the whole book. */
  roundCount: u32;
  isSearching: bool;
}

/** After so many annotations that had to be looked for everywhere, the rest are looked for only nearby. */
const MOST_ROUNDS: u32 = 16;
const NEARBY_CHAPTERS: u32 = 3;

const mover = changetype<Mover>(memory.data(offsetof<Mover>()));

/** As `beginFindingEdition`. The source is the open book itself if its text has changed under the same fingerprint. */
export function beginMoving(source: u64, path: usize, pathEnd: usize): void {
  clear(mover);
  beginFindingEdition(source, path, pathEnd);
}

function enterStage(stage: Stage): void {
  mover.stage = stage;
  mover.index = 0;
}

function setSuccessor(fingerprint: u64, successor: u64): void {
  editPlace(fingerprint).successor = successor;
  storePlace();
}

/** Says in a book's notes whether they have moved on, so that they are not listed twice. */
function markNotes(fingerprint: u64, haveMoved: bool): void {
  const first = loadAnnotation(fingerprint, 0);
  if (first.kind != AnnotationKind.Book || first.tracking.isAdrift == haveMoved) return;
  first.tracking.isAdrift = haveMoved;
  writePair(0, ANNOTATION_BYTES);
}

/** Returns the source's record, loaded in the place of the open book's own and ready to be written there. */
function borrowRecord(record: u32): Annotation {
  const kept = localBuffer(PAYLOAD_BYTES);
  memory.copy(kept, changetype<usize>(loadAnnotation(edition.source, record)), PAYLOAD_BYTES);
  const annotation = loadAnnotation(openBook.fingerprint, record);
  memory.copy(changetype<usize>(annotation), kept, PAYLOAD_BYTES);
  return annotation;
}

/** The first record, deleted ones, and kinds that this version does not know go as they are. */
function copyOtherRecord(): void {
  const annotation = borrowRecord(mover.index);
  if (mover.index == 0) annotation.tracking.isAdrift = true;
  if (annotation.kind != AnnotationKind.Bookmark && annotation.kind != AnnotationKind.Highlight)
    writePair(mover.index, PAYLOAD_BYTES);
  if (++mover.index == marks.recordCount) enterStage(Stage.Marks);
}

/** One whose words are gone is listed where they are likely to have been, and marks nothing. */
function relocate(annotation: Annotation): void {
  const isFound = isQuoteFound();
  if (isFound) noteShift(annotation.chapter, annotation.start);
  annotation.tracking.isAdrift = !isFound;
  annotation.chapter = min<u32>(max<i32>(annotation.chapter + edition.chapterShift, 0), book.chapterCount - 1);
  annotation.start = max<i32>(annotation.start + edition.offsetShift, 0);
  annotation.end = isFound && annotation.kind == AnnotationKind.Highlight ? match.end : annotation.start;
  mover.roundCount += u32(!isQuotePerfect());
}

function moveMark(): void {
  if (mover.index == marks.count) return finish();
  const record = loadMark(mover.index).record;
  if (!mover.isSearching && !edition.isSameText) {
    const quote = loadAnnotation(edition.source, record).tracking.quote;
    const chapter = max<i32>(mark.chapter + edition.chapterShift, 0);
    beginQuoteSearch(
      quote,
      chapter,
      max<i32>(mark.start + edition.offsetShift, 0),
      mover.roundCount < MOST_ROUNDS ? NONE : NEARBY_CHAPTERS,
    );
    mover.isSearching = true;
  }
  if (mover.isSearching && !stepQuoteSearch()) return;
  const annotation = borrowRecord(record);
  if (mover.isSearching) relocate(annotation);
  writePair(record, PAYLOAD_BYTES);
  mover.isSearching = false;
  mover.index++;
}

function writePlace(): void {
  const kept = changetype<SavedPlace>(localBuffer(PLACE_BYTES));
  moveHabits(edition.source, openBook.fingerprint);
  loadPlace(edition.source);
  memory.copy(changetype<usize>(kept), PAYLOAD, PLACE_BYTES);
  const record = editPlace(openBook.fingerprint);
  kept.chosenEncoding = record.chosenEncoding;
  memory.copy(PAYLOAD, changetype<usize>(kept), PLACE_BYTES);
  record.successor = 0;
  record.nameKey = 0;
  record.chapter = edition.chapter;
  record.offset = edition.offset;
  record.spot(Spot.Furthest).chapter = edition.furthestChapter;
  record.spot(Spot.Furthest).offset = edition.furthestOffset;
  record.textStamp = textStamp();
  if (!edition.isSameText) record.returnCount = record.sampleCount = 0;
  storePlace();
}

function finish(): void {
  if (edition.source != openBook.fingerprint) {
    markNotes(openBook.fingerprint, false);
    markNotes(edition.source, true);
    setSuccessor(edition.source, openBook.fingerprint);
  }
  writePlace();
  enterStage(Stage.Done);
}

function beginNotes(): void {
  if (edition.source == 0) return enterStage(Stage.Done);
  const isOwn = edition.source == openBook.fingerprint;
  if (!isOwn) setSuccessor(openBook.fingerprint, edition.source);
  loadMarks(edition.source);
  enterStage(isOwn || marks.recordCount == 1 ? Stage.Marks : Stage.OtherRecords);
}

/** Returns whether it has finished. */
export function stepMoving(): bool {
  if (mover.stage == Stage.OtherRecords) copyOtherRecord();
  else if (mover.stage == Stage.Marks) moveMark();
  else if (mover.stage == Stage.Finding && stepFindingEdition()) beginNotes();
  return mover.stage == Stage.Done;
}

export function movingPercent(): u32 {
  return mover.stage == Stage.Marks ? (mover.index * 100) / (marks.count + 1) : quoteSearchPercent();
}
