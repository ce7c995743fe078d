// Lists the spans that a chapter is read from. First come the stylesheets and the start tags of the elements that it lies
// in, which take up no offsets, and then its own stretch of the text.
import { Span, addSpan, fillSpan, nextCachedAddress, storeSpan } from "../../archive/spans";
import { Char, putByte, putDecimal } from "../../base/ascii";
import { NONE, elementAt } from "../../base/record";
import { MOST_SNIPPET_BYTES, Snippet, copySnippet } from "../../base/snippets";
import { book } from "../../cache/header";
import { appendRawBytes } from "../../cache/strings";
import { MAX_SHEETS_PER_CHAPTER } from "../../limits";
import { ancestorAt } from "../../markup/ancestors";
import { openElement } from "../../markup/elements";
import { SHEET_SPANS } from "../../memory";


@unmanaged
export class Pieces {
  /** The address of the whole text. */
  start: u32;
  sheetCount: u32;
  /** Where the last span of the chapter in hand is listed, or 0; and the offset that it starts at. */
  lastSpan: u32;
  openOffset: u32;
}

function sheetAt(index: u32): Span {
  return elementAt<Span>(SHEET_SPANS, index);
}

/** For a `style` or a `link` that every later chapter needs. */
export function addSheet(pieces: Pieces, start: u32, end: u32): void {
  if (pieces.sheetCount == MAX_SHEETS_PER_CHAPTER) return;
  fillSpan(sheetAt(pieces.sheetCount++), pieces.start + start, pieces.start + end);
}

/** Adds a snippet, perhaps a number, and a ">" to File.Strings. */
function addMadeTag(span: Span, snippet: Snippet, number: u32): void {
  const made = localBuffer(MOST_SNIPPET_BYTES + 12);
  const middle = copySnippet(snippet, made);
  const address = nextCachedAddress();
  appendRawBytes(made, putByte(number == NONE ? middle : putDecimal(middle, number), Char.Greater));
  fillSpan(span, address, nextCachedAddress());
}

/** The depth of the innermost numbered list that has had items, or 0. */
function numberedDepth(depth: u32): u32 {
  while (depth > 0 && (openElement(depth).name != nameOf("ol") || ancestorAt(depth).itemCount == 0)) depth--;
  return depth;
}

function addPrologue(pieces: Pieces, depth: u32, skippedBytes: u32): u32 {
  const opening = localRecord<Span>();
  const list = localRecord<Span>();
  const closing = localRecord<Span>();
  const listDepth = numberedDepth(depth);
  addMadeTag(opening, Snippet.Mark, NONE);
  if (listDepth != 0) addMadeTag(list, Snippet.ListFrom, ancestorAt(listDepth).itemCount + u32(listDepth == depth));
  addMadeTag(closing, Snippet.Mark, skippedBytes);
  const first = book.stringsEnd;
  addSpan(opening.address, opening.end);
  for (let index: u32 = 0; index < pieces.sheetCount; index++) addSpan(sheetAt(index).address, sheetAt(index).end);
  for (let inner: u32 = 1; inner <= depth; inner++) {
    if (inner == listDepth) addSpan(list.address, list.end);
    else addSpan(pieces.start + ancestorAt(inner).start, pieces.start + ancestorAt(inner).end);
  }
  addSpan(closing.address, closing.end);
  return first;
}

/** For a chapter whose text is read from an offset on, which is so far into it. Returns its entry. */
export function openPieces(pieces: Pieces, depth: u32, offset: u32, skippedBytes: u32): u32 {
  const entry = offset == 0 ? book.stringsEnd : addPrologue(pieces, depth, skippedBytes);
  pieces.lastSpan = book.stringsEnd;
  pieces.openOffset = offset;
  addSpan(0, 0);
  addSpan(0, 0);
  return entry;
}

export function closePieces(pieces: Pieces, offset: u32): void {
  storeSpan(pieces.lastSpan, pieces.start + pieces.openOffset, pieces.start + offset);
  pieces.lastSpan = 0;
}
