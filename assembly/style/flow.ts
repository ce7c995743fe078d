// Turns boxes into tokens. Paragraphs, breaks and spaces are only noted until some text
// follows them, which collapses margins and white space, and leaves nothing for an empty element.
import { Char } from "../base/ascii";
import { NONE, clear, elementAt } from "../base/record";
import { book } from "../cache/header";
import { writeLabel } from "./column-headings";
import { Style, clamp, styleAt } from "./computed";
import { writeHeldNumbers } from "./margin";
import { MOST_MARKER_BYTES, putMarker } from "./markers";
import { PageBreak } from "./properties";
import {
  Align,
  FRAMES_BYTES,
  Frame,
  LENGTH_PER_EM,
  Op,
  Paragraph,
  ParagraphFlag,
  TextStyle,
  sizeOfText,
} from "./tokens";
import {
  writeCharacter,
  writeFirstLine,
  writeFrames,
  writeInsets,
  writeOp,
  writeSourceOffset,
  writeText,
  writeTextStyle,
  writeWithRecord,
  writer,
} from "./writer";

const BLANK_LINE: i32 = (LENGTH_PER_EM * 11) / 8;
const MOST_BLANK_LINES: u32 = 2;
const MOST_SPACE: i32 = 7 * LENGTH_PER_EM;
/** Directional controls all lie in this block. */
const CONTROLS_START: u32 = 0x2000;

/** What goes before the next text. */
@unmanaged
export class Flow {
  /** The largest and the most negative of the margins that meet, and the space that does not collapse with them. */
  margin: i32;
  negativeMargin: i32;
  fixedSpace: i32;
  breaks: u32;
  blankLines: u32;
  /** A white-space character, and the style that it was in. */
  space: u32;
  spaceStyle: u32;
  spaceBreaking: u32;
  gap: i32;
  section: u32;
  markerBytes: u32;
  markerStyle: u32;
  /** The directional controls to open, a byte each. */
  controls: u32;
  paragraphFlags: u32;
  paragraphCount: u32;
  /** Changes whenever text or a picture is written. */
  textCount: u32;
  /** The numbers that style/margin.ts is holding back. */
  heldBytes: u32;
  heldStyle: u32;
  /** The column + 1 whose heading is to label the next text, or 0. */
  labelColumn: u32;
  /** For Op.FirstLine, or 0. */
  firstLineStyle: u32;
  followsPicture: bool;
  /** The line has only a number so far, which is being held back. */
  dropsSpace: bool;
  startsParagraph: bool;
  /** Only a block's first line is indented, not what follows a block inside it. */
  isIndented: bool;
  /** Whether the last paragraph was in the block that is being kept in one piece. */
  isInGroup: bool;
  isInRow: bool;
  isInCell: bool;
  hasContent: bool;
}

export const flow = changetype<Flow>(memory.data(offsetof<Flow>()));
const paragraph = changetype<Paragraph>(memory.data(offsetof<Paragraph>()));
const frames = memory.data(FRAMES_BYTES);
/** An item that starts with a list has two. */
const markers = memory.data(2 * MOST_MARKER_BYTES);


@inline
export function frameAt(index: u32): Frame {
  return elementAt<Frame>(frames, index);
}

export function beginFlow(): void {
  clear(flow);
  memory.fill(frames, 0, FRAMES_BYTES);
  flow.section = NONE;
  flow.startsParagraph = true;
}

/** Whether nothing has been written since the element opened. */
export function isEmpty(style: Style): bool {
  return style.textCount == (flow.textCount as u16);
}

export function askOfNextParagraph(flags: ParagraphFlag): void {
  flow.paragraphFlags |= flags;
}

/** Marks the start or end of a block, with the margin and the page break on that side. */
export function addBlockEdge(margin: i32, pageBreak: PageBreak, isStart: bool): void {
  if (flow.heldBytes > 0) writeHeldNumbers();
  // The first break after some text only ends its line.
  flow.blankLines += flow.breaks - min<u32>(flow.breaks, flow.startsParagraph ? 0 : 1);
  flow.breaks = flow.space = flow.gap = flow.controls = 0;
  flow.margin = max(flow.margin, margin);
  flow.negativeMargin = min(flow.negativeMargin, margin);
  flow.startsParagraph = true;
  flow.isIndented = isStart;
  if (pageBreak == PageBreak.Always) askOfNextParagraph(ParagraphFlag.StartsPage);
  if (pageBreak == PageBreak.Avoid) askOfNextParagraph(ParagraphFlag.KeepsWithPrevious);
}

/** Margins do not collapse through it. */
export function addPadding(length: i32): void {
  if (length <= 0) return;
  flow.fixedSpace = min(flow.fixedSpace + flow.margin + flow.negativeMargin + length, MOST_SPACE);
  flow.margin = flow.negativeMargin = 0;
}

export function dropSpace(): void {
  flow.margin = flow.negativeMargin = flow.fixedSpace = flow.blankLines = flow.breaks = 0;
}

export function addBreak(): void {
  if (flow.heldBytes > 0) writeHeldNumbers();
  flow.breaks++;
  flow.space = flow.gap = 0;
}

export function addSpace(style: Style, character: u32 = Char.Space): void {
  if (flow.space >= character || flow.dropsSpace) return;
  flow.space = character;
  flow.spaceStyle = style.textStyle;
  flow.spaceBreaking = style.breaking;
}

export function addGap(length: i32): void {
  if (!flow.dropsSpace) flow.gap = clamp(flow.gap + length, 0, 6 * LENGTH_PER_EM);
}

export function addSection(entry: u32): void {
  flow.section = entry;
}

export function addMarker(style: Style, value: i32): void {
  if (flow.markerBytes > MOST_MARKER_BYTES) flow.markerBytes = 0;
  flow.markerBytes = putMarker(markers + flow.markerBytes, style.listStyle, value) - markers;
  flow.markerStyle =
    (style.textStyle & (TextStyle.Font | TextStyle.Size | TextStyle.Grey) & ~TextStyle.SmallCaps) |
    (style.isListInside ? 0 : TextStyle.Marker);
}

export function openControl(control: u32): void {
  flow.controls = (flow.controls << 8) | (control - CONTROLS_START);
}

/** One that no text has followed is dropped, and a paragraph closes its own. */
export function closeControl(control: u32): void {
  if (flow.controls != 0) flow.controls >>= 8;
  else if (!flow.startsParagraph) writeCharacter(control);
}

export function endRow(): void {
  if (flow.isInRow) writeOp(Op.RowEnd);
  flow.isInRow = false;
}

function flagsFor(block: Style): u32 {
  let flags = flow.paragraphFlags | block.paragraphFlags;
  // Contents that are made from headings may come late, and must not move any page.
  const isChapterTitle =
    flow.section != NONE && (block.headingLevel == 1 || block.headingLevel == 2) && !book.hasHeadingContents;
  if (isChapterTitle && !(flags & ParagraphFlag.KeepsWithPrevious)) flags |= ParagraphFlag.StartsPage;
  if (flow.isInGroup && flags & ParagraphFlag.IsInGroup) flags |= ParagraphFlag.FollowsInGroup;
  flow.isInGroup = (flags & ParagraphFlag.IsInGroup) != 0;
  return flags;
}

export function startParagraph(block: Style): void {
  const blank = (min(flow.blankLines + flow.breaks, MOST_BLANK_LINES) as i32) * BLANK_LINE;
  if (!flow.isInCell) endRow();
  paragraph.align = block.align;
  paragraph.lastAlign = block.lastAlign;
  paragraph.direction = block.direction;
  paragraph.flags = flagsFor(block) as u8;
  paragraph.spaceBefore = clamp(flow.fixedSpace + flow.margin + flow.negativeMargin + blank, 0, MOST_SPACE) as u8;
  paragraph.size = sizeOfText(block.textStyle) as u8;
  paragraph.lineHeight = block.lineHeight;
  paragraph.indent = flow.isIndented && block.align != Align.Center && flow.markerBytes == 0 ? block.indent : 0;
  writeWithRecord(Op.Paragraph, paragraph);
  writeInsets(block.left, block.right);
  writeFrames(frames);
  writeFirstLine(flow.firstLineStyle);
  flow.paragraphFlags = flow.firstLineStyle = 0;
  flow.paragraphCount++;
  dropSpace();
}

/** What follows starts a paragraph of its own. */
export function addRule(block: Style, ruleStyle: u32): void {
  startParagraph(block);
  writeOp(Op.Rule, ruleStyle, 1);
  flow.firstLineStyle = writer.firstLineStyle;
  flow.textCount++;
}

function writeWhatWaits(): void {
  if (flow.section != NONE) writeOp(Op.Section, flow.section, 4);
  if (flow.markerBytes > 0) writeTextStyle(flow.markerStyle, 0);
  writeText(markers, markers + flow.markerBytes);
  if (flow.gap > 0) writeOp(Op.Gap, flow.gap, 1);
  for (let left = bswap(flow.controls); left != 0; left >>= 8)
    if (left & 0xff) writeCharacter(CONTROLS_START + (left & 0xff));
  flow.section = NONE;
  flow.markerBytes = flow.gap = flow.controls = 0;
}

/** Writes all that has been waiting for the text at `offset`. */
export function settle(style: Style, textStyle: u32, offset: u32): void {
  if (flow.startsParagraph) {
    startParagraph(styleAt(style.blockDepth));
    writeSourceOffset(offset);
  } else if (flow.breaks > 0) {
    for (let left = min(flow.breaks, MOST_BLANK_LINES + 1); left > 0; left--) writeOp(Op.Break);
  } else if (flow.space != 0) {
    writeTextStyle(flow.spaceStyle, flow.spaceBreaking);
    writeCharacter(flow.space);
  }
  flow.startsParagraph = false;
  flow.hasContent = true;
  flow.followsPicture = flow.dropsSpace = false;
  flow.textCount++;
  flow.breaks = flow.space = 0;
  if (flow.labelColumn != 0) writeLabel(style);
  if ((flow.markerBytes | flow.gap | flow.controls) != 0 || flow.section != NONE) writeWhatWaits();
  writeTextStyle(textStyle, style.breaking);
  writeSourceOffset(offset);
}
