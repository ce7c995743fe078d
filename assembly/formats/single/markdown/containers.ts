// The blocks that hold blocks: quotations, the items of lists, and footnotes (CommonMark 5).
import { Char, byteAt, isDigit, isSpace } from "../../../base/ascii";
import { hashName } from "../../../base/hash";
import { elementAt } from "../../../base/record";
import { Snippet } from "../../../base/snippets";
import { MAX_MARKDOWN_DEPTH } from "../../../limits";
import { Leaf, blocks, closeLeaf } from "./leaves";
import { TAB_COLUMNS, line } from "./line";
import { define, findLabelEnd, labelKey } from "./links";
import { CONTAINERS } from "./memory";
import {
  beginTag,
  endValueAndTag,
  writeByte,
  writeEndTag,
  writeMark,
  writeNumber,
  writeSnippet,
  writeStartTag,
  writeText,
} from "./output";
import { writeName } from "./spans";


@unmanaged
class Container {
  /** ">", an item's bullet or the sign after its number, or "^" for a footnote. */
  marker: u16;
  /** How many columns its later lines are indented by. */
  indent: u16;
}

const MOST_NUMBER_DIGITS: u32 = 9;

function containerAt(index: u32): Container {
  return elementAt<Container>(CONTAINERS, index);
}

function listName(marker: i32): Snippet {
  return marker == Char.Dot || marker == Char.CloseParen ? Snippet.Numbers : Snippet.Bullets;
}

function passQuoteMarker(): bool {
  if (line.indent >= TAB_COLUMNS || byteAt(line.first) != Char.Greater) return false;
  line.skipTo(line.first + 1);
  line.skipColumns(1);
  return true;
}

/** Passes the markers and indents of the open containers, and returns how many the line goes on with. */
export function matchContainers(): u32 {
  let depth: u32 = 0;
  for (; depth < blocks.depth; depth++) {
    const container = containerAt(depth);
    if (container.marker == Char.Greater ? !passQuoteMarker() : line.indent < container.indent && !line.isBlank) break;
    if (container.marker != Char.Greater) line.skipColumns(container.indent);
  }
  return depth;
}

/** Closes the leaf too. */
export function closeContainers(depth: u32): void {
  closeLeaf();
  while (blocks.depth > depth) {
    const marker: i32 = containerAt(--blocks.depth).marker;
    writeEndTag(marker == Char.Greater ? Snippet.Quotation : marker == Char.Caret ? Snippet.Division : Snippet.Item);
    if (marker != Char.Greater && marker != Char.Caret) writeEndTag(listName(marker));
  }
}

function push(marker: i32, indent: u32): void {
  containerAt(blocks.depth).marker = marker as u16;
  containerAt(blocks.depth++).indent = indent as u16;
}

/** Where the marker of an item at the start of the line ends, or 0. */
function findItemMarkerEnd(): usize {
  const first = line.first;
  let at = first;
  while (at < first + MOST_NUMBER_DIGITS && isDigit(byteAt(at))) at++;
  const byte = byteAt(at);
  const isMarker =
    at > first
      ? byte == Char.Dot || byte == Char.CloseParen
      : byte == Char.Minus || byte == Char.Plus || byte == Char.Star;
  return isMarker && isSpace(byteAt(at + 1)) ? at + 1 : 0;
}

function itemNumber(): u32 {
  let number: u32 = 0;
  for (let at = line.first; isDigit(byteAt(at)); at++) number = number * 10 + byteAt(at) - Char.Zero;
  return number;
}

function writeItemStart(depth: u32, marker: i32): void {
  if (depth < blocks.depth && containerAt(depth).marker == marker) {
    closeContainers(depth + 1);
    writeEndTag(Snippet.Item);
    blocks.depth--;
  } else {
    closeContainers(depth);
    if (listName(marker) == Snippet.Bullets) {
      beginTag(Snippet.Bullets, line.offset);
    } else {
      writeMark(line.offset);
      writeSnippet(Snippet.ListFrom);
      writeNumber(itemNumber());
    }
    writeByte(Char.Greater);
  }
  writeStartTag(Snippet.Item, line.offset);
}

/** Begins the item's paragraph with a sign, since a page has no boxes to tick. */
function passTaskBox(): void {
  const box = hashName(line.at, line.at + 4);
  if (box != nameOf("[ ] ") && box != nameOf("[x] ")) return;
  beginParagraph();
  writeSnippet(box == nameOf("[x] ") ? Snippet.DoneTask : Snippet.OpenTask);
  writeByte(Char.Space);
  line.skipTo(line.at + 4);
}

function beginParagraph(): void {
  writeStartTag(Snippet.Paragraph, line.offset);
  blocks.leaf = Leaf.Paragraph;
  blocks.isBegun = true;
}

function openItem(depth: u32): bool {
  const end = findItemMarkerEnd();
  if (end == 0) return false;
  const marker = byteAt(end - 1);
  const interrupts = blocks.leaf == Leaf.Paragraph && depth == blocks.depth;
  if (interrupts && (line.endsAt(end) || (listName(marker) == Snippet.Numbers && itemNumber() != 1))) return false;
  const column = line.column;
  writeItemStart(depth, marker);
  line.skipTo(end);
  const gap = line.isBlank || line.indent > TAB_COLUMNS ? 1 : line.indent;
  push(marker, line.column + gap - column);
  line.skipColumns(gap);
  passTaskBox();
  return true;
}

function openFootnote(depth: u32): bool {
  const at = line.first;
  const close = byteAt(at) == Char.OpenBracket && byteAt(at + 1) == Char.Caret ? findLabelEnd(at, line.end) : 0;
  if (close <= at + 2 || byteAt(close + 1) != Char.Colon) return false;
  closeContainers(depth);
  define(labelKey(at + 1, close), false);
  writeMark(line.offset);
  writeSnippet(Snippet.Footnote);
  writeSnippet(Snippet.FootnoteName);
  writeName(at, close, true);
  endValueAndTag();
  push(Char.Caret, TAB_COLUMNS);
  beginParagraph();
  writeStartTag(Snippet.Superscript, line.offset);
  writeText(line.offsetOf(at + 2), line.offsetOf(close));
  writeEndTag(Snippet.Superscript);
  writeByte(Char.Space);
  line.skipTo(close + 2);
  line.skipColumns(line.indent);
  return true;
}

/** Opens the container that the line starts with, if it does, inside the first `depth` of those that are open. */
export function openContainerBlock(depth: u32): bool {
  const offset = line.offset;
  if (depth == MAX_MARKDOWN_DEPTH) return false;
  if (!passQuoteMarker()) return openItem(depth) || openFootnote(depth);
  closeContainers(depth);
  writeStartTag(Snippet.Quotation, offset);
  push(Char.Greater, 0);
  return true;
}
