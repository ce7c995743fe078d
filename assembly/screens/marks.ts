// Makes bookmarks and highlights, and lists them.
import { trimEnd } from "../base/ascii";
import { Text, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { copyWhole } from "../base/utf8";
import {
  beginAnnotation,
  deleteAnnotation,
  findMark,
  loadAnnotation,
  loadMark,
  mark,
  marks,
  storeAnnotation,
} from "../book/marks";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { selection } from "../book/selection";
import { copyPassage } from "../book/text";
import { sectionLabel } from "../cache/facts";
import { copyStart } from "../cache/strings";
import { cursor } from "../layout/cursor";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { MAX_NOTE_BYTES } from "../limits";
import { SCRATCH_SECTOR } from "../memory";
import { AnnotationKind, LABEL_BYTES, QUOTE_BYTES, annotation } from "../store/annotations";
import { isCardProtected } from "../store/card";
import { Look } from "../style/tokens";
import { setHints } from "./buttons";
import { jump } from "./jumps";
import { showKeyboard } from "./keyboard";
import { ROW_LEFT_PX, beginRow, list, openList, rowWidthPx, setAtRight, setRemark, setTextHeading } from "./list";
import { showMessage } from "./notices";
import { findBookmark, seekPageStart } from "./page-screen";
import { returnToPlace, shown } from "./reader";
import { nextOnPage } from "./selecting";
import { Screen, status } from "./status";

const ROW_PX: i32 = 96;

/** The mark that a menu or the keyboard has been opened for. */
const chosen = memory.data(4);

/** Puts the cursor at the selection, and copies as much of it as there is room for. */
export function copySelection(into: usize, roomBytes: u32): usize {
  seekPageStart();
  cursor.tokenOffset = selection.tokenStart;
  return trimEnd(into, copyPassage(selection.tokenEnd, into, into + roomBytes));
}

/** Says so if there can be no change. */
function mayChange(needsRoom: bool): bool {
  const isFull = needsRoom && marks.freeRecord == NONE;
  if (!marks.isTooNew && !isCardProtected() && !isFull) return true;
  showMessage(marks.isTooNew ? Text.DataTooNew : isFull ? Text.TooManyMarks : Text.CardProtected);
  return false;
}

/** It is on the card before the page shows it. */
export function addAnnotation(kind: AnnotationKind, note: usize = 0, noteEnd: usize = 0): void {
  if (!mayChange(true)) return;
  beginAnnotation(kind);
  annotation.chapter = status.chapter;
  annotation.start = selection.start;
  annotation.end = selection.end;
  annotation.labelBytes = (copyStart(sectionLabel(selection.section), annotation.label, LABEL_BYTES) -
    annotation.label) as u16;
  annotation.quoteBytes = (copySelection(annotation.quote, QUOTE_BYTES) - annotation.quote) as u16;
  annotation.isQuoteCut = cursor.tokenOffset < selection.tokenEnd;
  annotation.noteBytes = copyWhole(annotation.note, MAX_NOTE_BYTES, note, noteEnd) as u16;
  storeAnnotation(marks.freeRecord);
  returnToPlace();
}

/** It goes on the page's first word. */
export function addBookmark(): void {
  seekPageStart();
  if (!nextOnPage()) {
    selection.start = shown.sourceStart;
    selection.section = status.section;
    selection.tokenStart = selection.tokenEnd = 0;
  }
  selection.start = selection.end = max(selection.start, shown.sourceStart);
  if (selection.tokenEnd != 0) selection.tokenEnd = selection.tokenStart + 2 * QUOTE_BYTES;
  addAnnotation(AnnotationKind.Bookmark);
}

export function removeBookmark(): void {
  if (!mayChange(false)) return;
  if (findBookmark()) deleteAnnotation(mark.record);
  returnToPlace();
}

function showMarks(selected: u32): void {
  openList(Screen.Marks, marks.count, selected, ROW_PX);
}

export function showNearestMarks(): void {
  showMarks(findMark(status.chapter, shown.sourceStart));
}

export function chooseMark(): void {
  store<u32>(chosen, list.selected);
}

export function showChosenMark(): void {
  showMarks(load<u32>(chosen));
}

function loadChosen(): u32 {
  loadAnnotation(openBook.fingerprint, loadMark(load<u32>(chosen)).record);
  return mark.record;
}

export function goToChosenMark(): void {
  loadChosen();
  if (!jump(Aim.Offset, mark.chapter, mark.start)) returnToPlace();
}

export function editChosenNote(): void {
  loadChosen();
  if (mayChange(false)) showKeyboard(Text.WriteNote, annotation.note, annotation.noteEnd);
}

export function storeChosenNote(note: usize, noteEnd: usize): void {
  const record = loadChosen();
  memory.fill(annotation.note, 0, MAX_NOTE_BYTES);
  annotation.noteBytes = copyWhole(annotation.note, MAX_NOTE_BYTES, note, noteEnd) as u16;
  storeAnnotation(record);
  showChosenMark();
}

export function deleteChosenMark(): void {
  if (!mayChange(false)) return;
  deleteAnnotation(loadChosen());
  showChosenMark();
}

function setMark(index: u32): void {
  loadAnnotation(openBook.fingerprint, loadMark(index).record);
  const topPx = beginRow(index, 16);
  const kindPx =
    mark.kind == AnnotationKind.Bookmark
      ? setAtRight(SCRATCH_SECTOR, copyText(Text.Bookmark, SCRATCH_SECTOR), topPx + 20)
      : 0;
  setLabel(annotation.label, annotation.labelEnd, ROW_LEFT_PX, topPx + 20, rowWidthPx() - kindPx);
  usePen(0, 20);
  const notePx = setInBox(
    annotation.quote,
    annotation.quoteEnd,
    ROW_LEFT_PX,
    topPx + 27,
    rowWidthPx(),
    mark.hasNote ? 30 : 60,
  );
  usePen(Look.Italic, 20);
  setInBox(annotation.note, annotation.noteEnd, ROW_LEFT_PX, notePx, rowWidthPx(), 30);
}

export function composeMarks(): void {
  setTextHeading(Text.Marks);
  if (list.count == 0) setRemark(copyText(Text.NoMarks, SCRATCH_SECTOR));
  for (let index = list.first; index < list.end; index++) setMark(index);
  setHints(Text.MarksHints);
}
