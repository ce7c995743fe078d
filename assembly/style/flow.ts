// Turns boxes and text into tokens. Paragraphs, breaks and spaces are only noted until some text
// follows them, which collapses margins and white space, and leaves nothing for an empty element.
import { Char, byteAt, isSpace, putByte } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { EM_SPACE } from "../base/unicode";
import { putUtf8 } from "../base/utf8";
import { Style } from "./computed";
import { MOST_MARKER_BYTES, putMarker } from "./markers";
import { ListStyle, WhiteSpace } from "./properties";
import { Align, LENGTH_PER_EM, Op, Paragraph, ParagraphFlag } from "./tokens";
import { writeOp, writeParagraph, writeRule, writeSourceOffset, writeStyle, writeText } from "./writer";

const BLANK_LINE: u32 = (LENGTH_PER_EM * 11) / 8;
const MOST_BLANK_LINES: u32 = 2;
const TAB_SPACES: u32 = 4;


@unmanaged
class Flow {
  /** What goes before the next text. */
  space: u32;
  breaks: u32;
  gap: u32;
  section: u32;
  markerBytes: u32;
  /** The source offset at which a line feed would only complete a CR LF. */
  afterReturn: u32;
  startsParagraph: bool;
  startsPage: bool;
  /** Only a block's first line is indented, not what follows a block inside it. */
  isIndented: bool;
  /** Blank lines that stand between blocks. */
  blankLines: u8;
}

const flow = changetype<Flow>(memory.data(offsetof<Flow>()));
const paragraph = changetype<Paragraph>(memory.data(offsetof<Paragraph>()));
const marker = memory.data(MOST_MARKER_BYTES);
const character = memory.data(4);

export function beginFlow(): void {
  clear(flow);
  flow.section = NONE;
  flow.startsParagraph = true;
}

/** Marks the start or end of a block, with the margin on that side. */
export function addBlockEdge(space: u32, startsPage: bool, isStart: bool): void {
  // The first break after some text only ends its line.
  const blankLines = flow.breaks - min<u32>(flow.breaks, flow.startsParagraph ? 0 : 1);
  flow.blankLines = min<u32>(flow.blankLines + blankLines, MOST_BLANK_LINES) as u8;
  flow.breaks = flow.gap = 0;
  flow.space = max(flow.space, space);
  flow.startsParagraph = true;
  flow.startsPage = flow.startsPage || startsPage;
  flow.isIndented = isStart;
}

export function addBreak(): void {
  flow.breaks++;
  flow.gap = 0;
}

/** Sets the next table cell apart from the last. */
export function addCellGap(): void {
  flow.gap = EM_SPACE;
}

export function addSection(entry: u32): void {
  flow.section = entry;
}

export function setMarker(listStyle: ListStyle, value: i32): void {
  flow.markerBytes = putMarker(marker, listStyle, value) - marker;
}

function startParagraph(style: Style): void {
  const isChapterTitle = flow.section != NONE && (style.headingLevel == 1 || style.headingLevel == 2);
  paragraph.flags = style.headingLevel != 0 ? (ParagraphFlag.KeepsWithNext as u8) : 0;
  if (flow.startsPage || isChapterTitle) paragraph.flags |= ParagraphFlag.StartsPage as u8;
  paragraph.align = style.align;
  paragraph.spaceBefore = (flow.space + min<u32>(flow.blankLines + flow.breaks, MOST_BLANK_LINES) * BLANK_LINE) as u8;
  paragraph.indent = flow.isIndented && style.align != Align.Center ? style.indent : 0;
  // A marker hangs in the margin, which takes about three eighths of an em for each character.
  if (flow.markerBytes > 0) paragraph.indent = (byteAt(marker) < 0x80 ? -3 * (flow.markerBytes - 1) : -5) as i8;
  paragraph.left = style.left;
  paragraph.right = style.right;
  writeParagraph(paragraph);
  flow.startsParagraph = flow.startsPage = false;
  flow.space = flow.blankLines = 0;
}

/** Writes all that has been waiting for the text at `offset`. */
function settle(style: Style, offset: u32): void {
  if (flow.startsParagraph) startParagraph(style);
  else if (flow.breaks > 0) for (let left = min(flow.breaks, MOST_BLANK_LINES + 1); left > 0; left--) writeOp(Op.Break);
  else if (flow.gap != 0) writeText(character, putUtf8(character, flow.gap));
  flow.breaks = flow.gap = 0;
  if (flow.section != NONE) writeOp(Op.Section, flow.section, 4);
  flow.section = NONE;
  writeStyle(style.face, style.size);
  if (flow.markerBytes > 0) writeText(marker, marker + flow.markerBytes);
  flow.markerBytes = 0;
  writeSourceOffset(offset);
}

export function addRule(style: Style, offset: u32): void {
  flow.markerBytes = 0;
  settle(style, offset);
  writeRule();
}

function addWhiteSpace(byte: i32, style: Style, offset: u32): void {
  if (style.whiteSpace != WhiteSpace.Collapse && (byte == Char.LineFeed || byte == Char.Return)) {
    if (byte == Char.Return || offset != flow.afterReturn) addBreak();
    if (byte == Char.Return) flow.afterReturn = offset + 1;
    return;
  }
  if (style.whiteSpace != WhiteSpace.KeepAll) {
    if (flow.gap == 0) flow.gap = Char.Space;
    return;
  }
  for (let left = byte == Char.Tab ? TAB_SPACES : u32(byte == Char.Space); left > 0; left--) {
    settle(style, offset);
    writeText(character, putByte(character, Char.Space));
  }
}

/** Where a run of words with single spaces between them ends. */
function wordsEnd(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (isSpace(byte) && (byte != Char.Space || at + 1 == end || isSpace(byteAt(at + 1)))) break;
  }
  return at;
}

/** Adds UTF-8 text, whose first byte is at `offset` in the source. */
export function addText(start: usize, end: usize, style: Style, offset: u32): void {
  for (let at = start; at < end;) {
    if (isSpace(byteAt(at))) {
      addWhiteSpace(byteAt(at), style, offset + (at - start));
      at++;
    } else {
      const runEnd = wordsEnd(at, end);
      settle(style, offset + (at - start));
      writeText(at, runEnd);
      at = runEnd;
    }
  }
}
