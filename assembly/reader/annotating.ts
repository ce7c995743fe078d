// Makes and changes the open book's bookmarks and highlights.
import { Char, isLetter, trimEnd } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { Text } from "../base/texts";
import { copyWhole } from "../base/utf8";
import { beginAnnotation, deleteAnnotation, loadAnnotation, mark, marks, storeAnnotation } from "../book/marks";
import { openBook } from "../book/open";
import { quoteAnnotation } from "../book/quoting";
import { Passage, copyPassage, lastTokenOffset, nextCharacter } from "../book/text";
import { sectionLabel } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { cursor, jumpCursor, passTo } from "../layout/cursor";
import { MAX_NOTE_BYTES } from "../limits";
import { AnnotationKind, LABEL_BYTES, QUOTE_BYTES } from "../store/annotations";
import { isCardProtected } from "../store/card";
import { TextStyle, riseOfText } from "../style/tokens";
import { showMessage } from "../ui/notice";
import { popToBottom } from "../ui/stack";
import { status } from "../ui/status";
import { seekPageBefore } from "./detached";
import { findBookmark, seekPageStart } from "./page";
import { shown } from "./reader";
import { nextOnPage, selection } from "./selection";

/** Copies as much of a passage on the page as there is room for, and leaves layout's cursor at what is left. */
export function copyFromPage(passage: Passage, into: usize, roomBytes: u32): usize {
  seekPageStart();
  jumpCursor(passage.tokenStart);
  return trimEnd(into, copyPassage(passage.tokenEnd, into, into + roomBytes));
}

/** Shows a message if there can be no change. */
export function mayChange(needsRoom: bool): bool {
  const isFull = needsRoom && marks.freeRecord == NONE;
  if (!marks.isTooNew && !isCardProtected() && !isFull) return true;
  showMessage(marks.isTooNew ? Text.DataTooNew : isFull ? Text.TooManyMarks : Text.CardProtected);
  return false;
}

/** The annotation is on the card before the page shows it. */
function annotate(kind: AnnotationKind, passage: Passage, note: usize, noteEnd: usize): void {
  if (!mayChange(true)) return;
  const annotation = beginAnnotation(kind);
  const labelEnd = copyStart(sectionLabel(passage.section), annotation.label, LABEL_BYTES);
  annotation.chapter = status.chapter;
  annotation.start = passage.start;
  annotation.end = passage.end;
  annotation.labelBytes = (labelEnd - annotation.label) as u16;
  annotation.quoteBytes = (copyFromPage(passage, annotation.quote, QUOTE_BYTES) - annotation.quote) as u16;
  annotation.isQuoteCut = cursor.tokenOffset < passage.tokenEnd;
  annotation.noteBytes = copyWhole(annotation.note, MAX_NOTE_BYTES, note, noteEnd) as u16;
  // The words before it may be on the page before.
  seekPageBefore();
  quoteAnnotation(annotation);
  storeAnnotation(marks.freeRecord);
  popToBottom();
}

export function highlightSelection(note: usize = 0, noteEnd: usize = 0): void {
  annotate(AnnotationKind.Highlight, selection, note, noteEnd);
}

/** The bookmark goes on the page's first word. */
export function addBookmark(): void {
  const word = localRecord<Passage>();
  seekPageStart();
  if (!nextOnPage(shown, word)) {
    clear(word);
    word.section = status.section;
  }
  word.start = word.end = max(word.start, shown.sourceStart);
  if (word.tokenEnd != 0) word.tokenEnd = word.tokenStart + 2 * QUOTE_BYTES;
  annotate(AnnotationKind.Bookmark, word, 0, 0);
}

export function removeBookmark(): void {
  if (mayChange(false) && findBookmark()) deleteAnnotation(mark.record);
}

export function replaceNote(record: u32, note: usize, noteEnd: usize): void {
  const annotation = loadAnnotation(openBook.fingerprint, record);
  memory.fill(annotation.note, 0, MAX_NOTE_BYTES);
  annotation.noteBytes = copyWhole(annotation.note, MAX_NOTE_BYTES, note, noteEnd) as u16;
  storeAnnotation(record);
}

/** As `copyFromPage`, but a note's raised sign ends it. */
export function copyWordsFromPage(passage: Passage, into: usize, roomBytes: u32): usize {
  let end = passage.tokenEnd;
  seekPageStart();
  passTo(passage.tokenStart);
  for (let character: i32; (character = nextCharacter()) > Char.Space && lastTokenOffset() < end;) {
    const isSign =
      riseOfText(cursor.textStyle) > 0 && (!isLetter(character) || (cursor.textStyle & TextStyle.Link) != 0);
    if (isSign && lastTokenOffset() > passage.tokenStart) end = lastTokenOffset();
  }
  jumpCursor(passage.tokenStart);
  return trimEnd(into, copyPassage(end, into, into + roomBytes));
}
