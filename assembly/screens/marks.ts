// The list of the book's bookmarks and highlights.
import { Text } from "../base/messages";
import { deleteAnnotation, findMark, loadAnnotation, loadMark, mark, marks } from "../book/marks";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { Key } from "../device";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { mayChange, replaceNote } from "../reader/annotating";
import { jump } from "../reader/jumps";
import { shown } from "../reader/reader";
import { AnnotationKind } from "../store/annotations";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { setRemark } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen, popToBottom, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { setTextAtRight } from "../ui/texts";
import { showKeyboard } from "../ui/typing";

const ROW_PX: i32 = 96;

const list = changetype<List>(memory.data(offsetof<List>()));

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

function setMark(index: u32): void {
  const annotation = loadAnnotation(openBook.fingerprint, loadMark(index).record);
  const topPx = list.beginRow(index, 16);
  const kindPx =
    mark.kind == AnnotationKind.Highlight
      ? 0
      : setTextAtRight(mark.kind == AnnotationKind.Bookmark ? Text.Bookmark : Text.WordsGone, topPx + 20);
  setLabel(annotation.label, annotation.labelEnd, ROW_LEFT_PX, topPx + 20, rowWidthPx() - kindPx);
  usePen(0, 20);
  const quotePx = mark.hasNote ? 30 : 60;
  const noteTopPx = setInBox(annotation.quote, annotation.quoteEnd, ROW_LEFT_PX, topPx + 27, rowWidthPx(), quotePx);
  usePen(TextStyle.Italic, 20);
  setInBox(annotation.note, annotation.noteEnd, ROW_LEFT_PX, noteTopPx, rowWidthPx(), 30);
}


@unmanaged
export class MarksScreen {
  /** The list opens at the first mark from the page on. */
  enter(arrival: Arrival): void {
    list.place(ROW_PX);
    list.fill(marks.count, arrival == Arrival.Pushed ? findMark(status.chapter, shown.sourceStart) : list.selected);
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
    for (let index = list.first; index < list.end; index++) setMark(index);
    setHints(Text.MarksHints);
  }
}
