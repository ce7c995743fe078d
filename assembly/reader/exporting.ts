// Writes the open book's bookmarks and highlights to a Markdown file on the card, one in each step.
import { Char, byteAt, isDigit, isLetter, isSpace, putByte, putHex } from "../base/ascii";
import { plainCharacter } from "../base/folding";
import { hashName } from "../base/hash";
import { MESSAGE_BYTES, MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { characterTraits, isPartOfWord, toLowerCase } from "../base/unicode";
import { characterBytes, characterIn, putUtf8 } from "../base/utf8";
import { loadAnnotation, loadMark, mark, marks } from "../book/marks";
import { openBook } from "../book/open";
import { unpackChapter } from "../book/prepare";
import { copyPassage, findSource } from "../book/text";
import { chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { copyStart } from "../cache/strings";
import { OpenMode } from "../device";
import { pollInput } from "../imports";
import { CURSOR_BYTES, Cursor, jumpCursor, seekCursor, startCursor } from "../layout/cursor";
import { Annotation, AnnotationKind } from "../store/annotations";
import { File, closeFile, openFile, sizeOf, syncFile, writeDirect } from "../store/card";
import { STRING_START_BYTES } from "../ui/texts";

/** Markdown takes some signs for a list or a heading only at the start of a line, or after its number. */
const enum LineSoFar {
  Empty,
  Digits,
  Words,
}


@unmanaged
class Exporter {
  /** The next mark, and the hash of the last heading. */
  index: u32;
  section: u32;
  lineSoFar: LineSoFar;
}

const MOST_NAME_BYTES: u32 = 48;
export const EXPORT_PATH_BYTES: u32 = MOST_OWN_PATH_BYTES + MOST_NAME_BYTES + 24;
const PIECE_BYTES: u32 = 160;

const exporter = changetype<Exporter>(memory.data(offsetof<Exporter>()));

/** It has only letters, digits and hyphens, which any system takes. Half of the fingerprint tells two books of one title apart. */
export function putExportPath(path: usize): usize {
  const title = localBuffer(4 * MOST_NAME_BYTES + 4);
  const name = copyText(Text.HighlightsFolder, path);
  let into = name;
  for (
    let at = title, end = copyStart(book.title, title, 4 * MOST_NAME_BYTES);
    at < end && into < name + MOST_NAME_BYTES;
    at += characterBytes(at, end)
  ) {
    const plain = plainCharacter(characterIn(at, end));
    if (plain < 0x80 && (isLetter(plain) || isDigit(plain))) into = putByte(into, plain);
    else if (plain >= 0x80 && isPartOfWord(characterTraits(plain)))
      into = putUtf8(into, toLowerCase(characterIn(at, end)));
    else if (plain != Char.Apostrophe && into > name && byteAt(into - 1) != Char.Minus)
      into = putByte(into, Char.Minus);
  }
  if (into > name && byteAt(into - 1) != Char.Minus) into = putByte(into, Char.Minus);
  return copyText(Text.MarkdownEnding, putHex(into, openBook.fingerprint) - 8);
}

function append(at: usize, end: usize): void {
  writeDirect(File.Export, sizeOf(File.Export), at, end - at);
}

function appendText(text: Text): void {
  const message = localBuffer(MESSAGE_BYTES);
  append(message, copyText(text, message));
  exporter.lineSoFar = LineSoFar.Empty;
}

function needsEscape(byte: i32): bool {
  if (byte >= Char.OpenBracket && byte <= Char.Underscore + 1) return true;
  return (
    byte == Char.Star ||
    byte == Char.Less ||
    byte == Char.Greater ||
    byte == Char.Hash ||
    byte == Char.Ampersand ||
    byte == Char.Tilde
  );
}

function mayStartBlock(byte: i32): bool {
  return byte == Char.Minus || byte == Char.Plus || byte == Char.Equals || byte == Char.Dot || byte == Char.CloseParen;
}

/** Spaces at the start of a line would make it code. */
function putEscaped(into: usize, byte: i32): usize {
  const isAtStart = exporter.lineSoFar != LineSoFar.Words;
  if (exporter.lineSoFar == LineSoFar.Empty && isSpace(byte)) return into;
  exporter.lineSoFar = isAtStart && isDigit(byte) ? LineSoFar.Digits : LineSoFar.Words;
  return putByte(needsEscape(byte) || (isAtStart && mayStartBlock(byte)) ? putByte(into, Char.Backslash) : into, byte);
}

function putNewParagraph(into: usize): usize {
  exporter.lineSoFar = LineSoFar.Empty;
  return copyText(Text.QuoteMarkup, putByte(putByte(into, Char.LineFeed), Char.Greater));
}

/** A line feed goes on with the quotation. */
function appendEscaped(at: usize, end: usize): void {
  const piece = localBuffer(PIECE_BYTES + 8);
  while (at < end) {
    let into = piece;
    for (; at < end && into < piece + PIECE_BYTES; at++)
      into = byteAt(at) == Char.LineFeed ? putNewParagraph(into) : putEscaped(into, byteAt(at));
    append(piece, into);
  }
}

function endLine(): void {
  const feed = localBuffer(4);
  append(feed, putByte(feed, Char.LineFeed));
  exporter.lineSoFar = LineSoFar.Empty;
}

function appendString(string: u32): void {
  const start = localBuffer(STRING_START_BYTES);
  appendEscaped(start, copyStart(string, start, STRING_START_BYTES));
  endLine();
}

export function beginExporting(): void {
  const path = localBuffer(EXPORT_PATH_BYTES);
  clear(exporter);
  openFile(File.Export, path, putExportPath(path), OpenMode.Replace);
  appendText(Text.TitleMarkup);
  appendString(book.title);
  if (book.creator == 0) return;
  endLine();
  appendString(book.creator);
}

/** An annotation holds only the start of a long highlight, so that is read from the book. */
function appendWholePassage(): void {
  const piece = localBuffer(PIECE_BYTES);
  const start = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  startCursor(start, chapter.tokensStart, chapter.firstSection);
  seekCursor(start);
  const tokenStart = findSource(mark.start);
  seekCursor(start);
  const tokenEnd = findSource(mark.end - 1) + 1;
  jumpCursor(tokenStart);
  for (let end: usize; (end = copyPassage(tokenEnd, piece, piece + PIECE_BYTES, true)) > piece; pollInput())
    appendEscaped(piece, end);
}

function appendMark(annotation: Annotation, isFromBook: bool): void {
  const section = hashName(annotation.label, annotation.labelEnd);
  if (section != exporter.section) {
    appendText(Text.SectionMarkup);
    appendEscaped(annotation.label, annotation.labelEnd);
    endLine();
  }
  exporter.section = section;
  appendText(Text.QuoteMarkup);
  if (annotation.kind == AnnotationKind.Bookmark) appendBookmarkLabel();
  if (isFromBook) appendWholePassage();
  else appendEscaped(annotation.quote, annotation.quoteEnd);
  endLine();
  if (annotation.noteBytes == 0) return;
  endLine();
  appendEscaped(annotation.note, annotation.noteEnd);
  endLine();
}

function appendBookmarkLabel(): void {
  const label = localBuffer(MESSAGE_BYTES);
  append(label, putByte(putByte(copyText(Text.Bookmark, label), Char.Colon), Char.Space));
}

/** Returns false if there was nothing left to do. It drops any work on another chapter. */
export function stepExporting(): bool {
  if (exporter.index >= marks.count) {
    syncFile(File.Export);
    closeFile(File.Export);
    return false;
  }
  const annotation = loadAnnotation(openBook.fingerprint, loadMark(exporter.index).record);
  const isFromBook = annotation.isQuoteCut && mark.kind == AnnotationKind.Highlight && mark.chapter < book.chapterCount;
  if (isFromBook && !loadChapter(mark.chapter).isUnpacked) {
    unpackChapter(mark.chapter);
  } else {
    appendMark(annotation, isFromBook);
    exporter.index++;
  }
  return true;
}
