// The list of the book's bookmarks and highlights.
import { Text } from "../base/texts";
import { deleteAnnotation, findMark, loadAnnotation, loadMark, mark, marks } from "../book/marks";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { Key } from "../device";
import { countLines, setInBox, setLabel } from "../layout/label";
import { usePen, usualLinePx } from "../layout/pen";
import { STATUS_BAR_PX, settings } from "../layout/settings";
import { mayChange, replaceNote } from "../reader/annotating";
import { jump } from "../reader/jumps";
import { shown } from "../reader/reader";
import { Annotation, AnnotationKind } from "../store/annotations";
import { PAYLOAD } from "../store/saved";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX, setRemark } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen, popToBottom, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { setTextAtRight } from "../ui/texts";
import { showKeyboard } from "../ui/typing";

const ROW_PX: i32 = 96;

const list = changetype<List>(memory.data(offsetof<List>()));

let firstRow: u32 = 0;

function selectedRecord(): u32 {
  return loadMark(list.selected).record;
}

export function goToSelectedMark(): void {
  const selected = loadMark(list.selected);
  if (!jump(Aim.Offset, selected.chapter, selected.start)) popToBottom();
}

export function editSelectedNote(): void {
  const annotation = loadAnnotation(openBook.fingerprint, selectedRecord());
  if (mayChange(false)) showKeyboard(Text.WriteNote, annotation.note, annotation.noteEnd);
}

export function storeSelectedNote(note: usize, noteEnd: usize): void {
  replaceNote(selectedRecord(), note, noteEnd);
}

export function deleteSelectedMark(): void {
  if (mayChange(false)) deleteAnnotation(selectedRecord());
}

/** A row is longer if its note is. It leaves the annotation and the mark loaded. */
function rowHeightPx(index: u32): i32 {
  const annotation = loadAnnotation(openBook.fingerprint, loadMark(index).record);
  usePen(TextStyle.Italic, 20);
  return ROW_PX + max(countLines(annotation.note, annotation.noteEnd, rowWidthPx()) - 1, 0) * usualLinePx(20);
}

/** The first row of a screen that ends with the selected one. */
function firstRowUpToSelected(): u32 {
  let first = list.selected;
  for (let leftPx = roomPx() - rowHeightPx(first); first > 0 && (leftPx -= rowHeightPx(first - 1)) >= 0;) first--;
  return first;
}

function roomPx(): i32 {
  return settings.heightPx - STATUS_BAR_PX - BODY_TOP_PX;
}

/** The rows stay where they are while the selected one is among them. */
function scrollToSelected(): void {
  const earliest = firstRowUpToSelected();
  if (firstRow > list.selected) firstRow = earliest;
  else if (firstRow < earliest) firstRow = list.selected;
}

function setMark(index: u32, topPx: i32, heightPx: i32): void {
  const annotation = changetype<Annotation>(PAYLOAD);
  list.beginRowAt(index, topPx, heightPx, 16);
  const kindPx =
    mark.kind == AnnotationKind.Highlight
      ? 0
      : setTextAtRight(mark.kind == AnnotationKind.Bookmark ? Text.Bookmark : Text.WordsGone, topPx + 20);
  setLabel(annotation.label, annotation.labelEnd, ROW_LEFT_PX, topPx + 20, rowWidthPx() - kindPx);
  usePen(0, 20);
  const quotePx = mark.hasNote ? 30 : 60;
  const noteTopPx = setInBox(annotation.quote, annotation.quoteEnd, ROW_LEFT_PX, topPx + 27, rowWidthPx(), quotePx);
  usePen(TextStyle.Italic, 20);
  setInBox(annotation.note, annotation.noteEnd, ROW_LEFT_PX, noteTopPx, rowWidthPx(), heightPx - ROW_PX + 30);
}

function setMarks(): void {
  scrollToSelected();
  for (let index = firstRow, usedPx = 0; index < list.count; index++) {
    const heightPx = rowHeightPx(index);
    if (index > firstRow && usedPx + heightPx > roomPx()) return;
    setMark(index, BODY_TOP_PX + usedPx, heightPx);
    usedPx += heightPx;
  }
}


@unmanaged
export class MarksScreen {
  /** The list opens at the first mark from the page on. */
  enter(arrival: Arrival): void {
    list.place(ROW_PX);
    list.fill(marks.count, arrival == Arrival.Pushed ? findMark(status.chapter, shown.sourceStart) : list.selected);
    if (arrival == Arrival.Pushed) firstRow = list.first;
  }

  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Back || list.count == 0) popScreen();
    else if (isHeld) pushScreen(Screen.Menu);
    else goToSelectedMark();
  }

  draw(): void {
    list.beginTitledScreen(Text.Marks);
    if (list.count == 0) setRemark(Text.NoMarks);
    else setMarks();
    setHints(Text.MarksHints);
  }
}
