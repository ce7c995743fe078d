// The blocks that hold text: paragraphs, headings, code, HTML and tables (CommonMark 4).
import { Char, afterLast, byteAt, isSpace, skipSpace, trimEnd } from "../../../base/ascii";
import { hashName } from "../../../base/hash";
import { Snippet } from "../../../base/snippets";
import { findIn, reach } from "../../../store/window";
import { findCommentEnd } from "./angles";
import { readInlines } from "./inlines";
import { TAB_COLUMNS, line, runEnd } from "./line";
import { readDefinitions } from "./links";
import { PASSAGE, RECORDS, RECORD_BYTES, Slot } from "./memory";
import {
  beginTag,
  endValueAndTag,
  isMuted,
  window,
  writeByte,
  writeEndTag,
  writeMark,
  writeSnippet,
  writeSource,
  writeStartTag,
  writeText,
} from "./output";
import { addToPassage, emptyPassage, passage, sourceOf } from "./passage";
import { writeInlines, writeName, writeSpans } from "./spans";
import { closeRow, openRow, startsTable, writeCells } from "./tables";

export const enum Leaf {
  None,
  Paragraph,
  Table,
  IndentedCode,
  // These take every line as it is.
  FencedCode,
  Html,
}


@unmanaged
export class Blocks {
  leaf: Leaf;
  /** How many containers are open. */
  depth: u32;
  /** For fenced code: its fence's byte and length, and its indent. */
  fence: i32;
  fenceBytes: u32;
  fenceIndent: u32;
  /** For indented code: the blank lines that count only if more follows. */
  blankCount: u32;
  /** For HTML that goes on past blank lines: the name of the element that ends it, or that of "!--". */
  awaited: u32;
  /** The start of the paragraph has been written, since it is too long for one passage. */
  isBegun: bool;
}

export const blocks = changetype<Blocks>(RECORDS + Slot.Blocks * RECORD_BYTES);

function writeHeading(level: u32, at: usize, end: usize, offset: u32): void {
  if (isMuted()) return;
  readInlines(at, end);
  beginTag(Snippet.FirstHeading + level - 1, offset);
  writeSnippet(Snippet.Id);
  writeName(at, end, false);
  endValueAndTag();
  writeSpans(at, end);
}

/** Writes the passage as far as `end` as more of the paragraph. */
function flushParagraph(end: usize): void {
  const at = blocks.isBegun ? PASSAGE : readDefinitions(PASSAGE, end);
  if (!blocks.isBegun && at < end) writeStartTag(Snippet.Paragraph, sourceOf(at));
  blocks.isBegun = blocks.isBegun || at < end;
  writeInlines(at, end);
}

function endParagraph(end: usize): void {
  flushParagraph(trimEnd(PASSAGE, end));
  if (blocks.isBegun) writeEndTag(Snippet.Paragraph);
  blocks.isBegun = false;
}

export function closeLeaf(): void {
  if (blocks.leaf == Leaf.Paragraph) endParagraph(passage.end);
  if (blocks.leaf == Leaf.Table) writeEndTag(Snippet.Table);
  if (blocks.leaf == Leaf.IndentedCode || blocks.leaf == Leaf.FencedCode) {
    writeEndTag(Snippet.Code);
    writeEndTag(Snippet.Preformatted);
  }
  blocks.leaf = Leaf.None;
  emptyPassage();
}

export function addParagraphLine(): void {
  const end = min(line.endOffset + 1, window.bytes);
  blocks.leaf = Leaf.Paragraph;
  for (let offset = line.offsetOf(line.first); (offset = addToPassage(offset, end)) < end; emptyPassage())
    flushParagraph(passage.end);
}

/** For a line of "=" or "-" under a paragraph. Returns false if that has no text to make a heading of. */
export function underline(level: u32): bool {
  const end = trimEnd(PASSAGE, passage.end);
  const at = blocks.isBegun ? end : readDefinitions(PASSAGE, end);
  if (at == end) return false;
  writeHeading(level, at, end, sourceOf(at));
  writeEndTag(Snippet.FirstHeading + level - 1);
  blocks.leaf = Leaf.None;
  emptyPassage();
  return true;
}

/** Where a heading's words end, before any "#" that close it. */
function headingEnd(): usize {
  const end = trimEnd(PASSAGE, passage.end);
  let hashes = end;
  while (hashes > PASSAGE && byteAt(hashes - 1) == Char.Hash) hashes--;
  return hashes == PASSAGE || isSpace(byteAt(hashes - 1)) ? trimEnd(PASSAGE, hashes) : end;
}

export function addHeadingLine(level: u32): void {
  let offset = addToPassage(line.offsetOf(skipSpace(line.first + level, line.end)), line.endOffset);
  writeHeading(level, PASSAGE, offset < line.endOffset ? passage.end : headingEnd(), line.offset);
  for (emptyPassage(); offset < line.endOffset; emptyPassage()) {
    offset = addToPassage(offset, line.endOffset);
    writeInlines(PASSAGE, passage.end);
  }
  writeEndTag(Snippet.FirstHeading + level - 1);
}

/** Returns whether the line in hand has made the paragraph's last line the head of a table. */
export function beginTable(): bool {
  const end = trimEnd(PASSAGE, passage.end);
  const head = max(afterLast(PASSAGE, end, Char.LineFeed), afterLast(PASSAGE, end, Char.Return));
  if (!startsTable(head, end)) return false;
  endParagraph(head);
  openRow(sourceOf(head), true);
  writeCells(head, end);
  closeRow(sourceOf(end));
  blocks.leaf = Leaf.Table;
  emptyPassage();
  return true;
}

export function addRowLine(): void {
  openRow(line.offset, false);
  for (let offset = line.offset; offset < line.endOffset; emptyPassage()) {
    offset = addToPassage(offset, line.endOffset);
    writeCells(PASSAGE, passage.end);
  }
  closeRow(line.endOffset);
}

export function beginCode(leaf: Leaf): void {
  blocks.leaf = leaf;
  blocks.blankCount = 0;
  writeStartTag(Snippet.Preformatted, line.offset);
  writeStartTag(Snippet.Code, line.offset);
}

export function addCodeLine(indent: u32): void {
  if (blocks.leaf == Leaf.IndentedCode && line.isBlank) {
    blocks.blankCount++;
    return;
  }
  for (; blocks.blankCount > 0; blocks.blankCount--) writeByte(Char.LineFeed);
  line.skipColumns(indent);
  writeText(line.offset, line.endOffset);
  writeMark(line.endOffset);
  writeByte(Char.LineFeed);
}

export function beginFence(): void {
  blocks.fence = byteAt(line.first);
  blocks.fenceBytes = runEnd(line.first, line.end) - line.first;
  blocks.fenceIndent = line.indent;
  beginCode(Leaf.FencedCode);
}

export function addFencedLine(): void {
  const stop = runEnd(line.first, line.end);
  const isFence = byteAt(line.first) == blocks.fence && stop - line.first >= blocks.fenceBytes;
  if (isFence && line.indent < TAB_COLUMNS && line.endsAt(stop)) closeLeaf();
  else addCodeLine(blocks.fenceIndent);
}

function hasAwaitedEnd(): bool {
  for (
    let offset = line.offset;
    (offset = findIn(window, offset, line.endOffset, Char.Greater, Char.Greater)) < line.endOffset;
    offset++
  ) {
    const bytes = min<u32>(offset - line.start, 12);
    const at = reach(window, offset - bytes, bytes + 1);
    if (blocks.awaited == nameOf("!--") && bytes >= 2 && findCommentEnd(at + bytes, at + bytes + 1) != 0) return true;
    if (hashName(afterLast(at, at + bytes, Char.Slash), at + bytes) == blocks.awaited) return true;
  }
  return false;
}

export function addHtmlLine(): void {
  if (blocks.awaited == 0 && line.isBlank) return closeLeaf();
  writeSource(line.offset, min(line.next, window.bytes));
  if (blocks.awaited != 0 && hasAwaitedEnd()) closeLeaf();
}

export function beginHtmlBlock(awaited: u32): void {
  blocks.leaf = Leaf.Html;
  blocks.awaited = awaited;
  writeMark(line.offset);
  addHtmlLine();
}
