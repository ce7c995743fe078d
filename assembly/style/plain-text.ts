// Turns plain text into paragraphs. Lines that were wrapped to a width are joined again, and others are left as they are.
import { Char, byteAt, skipWord } from "../base/ascii";
import { Direction } from "../base/language";
import { clear } from "../base/record";
import { goesOnWithSentence, toLowerCase } from "../base/unicode";
import { decodeSequence, isContinuation, sequenceBytes } from "../base/utf8";
import { book } from "../cache/header";
import { LineShape } from "../markup/conventions";
import { LOOKAHEAD_BYTES, advanceSource, needsSource, offsetOf, source } from "../markup/source";
import { inheritStyle, styleAt } from "./computed";
import { addBlockEdge, addBreak, addGap, addSpace } from "./flow";
import { PageBreak } from "./properties";
import { addText } from "./text";
import { LENGTH_PER_EM } from "./tokens";


@unmanaged
class Lines {
  /** Since the last text. */
  endCount: u32;
  indent: u32;
  /** The length and the indent of the last line with text. */
  length: u32;
  lastIndent: u32;
  hadCapital: bool;
  isAfterReturn: bool;
  isInLine: bool;
  hasFormFeed: bool;
}

const FORM_FEED: i32 = 0x0c;
const TAB_COLUMNS: u32 = 4;
const INDENT: i8 = 10;

const lines = changetype<Lines>(memory.data(offsetof<Lines>()));

export function beginLines(): void {
  clear(lines);
  lines.endCount = 2;
  inheritStyle(1).blockDepth = 1;
  styleAt(1).direction = Direction.Auto as u8;
}

function countCharacters(at: usize, end: usize): u32 {
  let count: u32 = 0;
  for (; at < end; at++) count += u32(!isContinuation(byteAt(at)));
  return count;
}

/** Whether the last line ended only because the next word did not fit. Lines of verse start alike, with capitals. */
function wasWrapped(at: usize, first: u32): bool {
  const width = book.lineShape;
  const reach = lines.length + 1 + countCharacters(at, skipWord(at, at + LOOKAHEAD_BYTES));
  if (width <= (LineShape.Paragraphs as u32)) return false;
  if (goesOnWithSentence(first) && reach * 3 >= width * 2) return true;
  if (lines.indent > lines.lastIndent) return false;
  return reach + 2 > width || (reach * 5 >= width * 4 && !(lines.hadCapital && toLowerCase(first) != first));
}

function beginLine(at: usize): void {
  const first = decodeSequence(at, sequenceBytes(byteAt(at)));
  const isProse = book.lineShape == LineShape.Paragraphs;
  if (lines.endCount == 1 && !lines.hasFormFeed && wasWrapped(at, first)) {
    addSpace(styleAt(1));
  } else {
    styleAt(1).indent = isProse && lines.endCount == 1 ? INDENT : 0;
    const space = (min<i32>(lines.endCount - 1, 2) * LENGTH_PER_EM * 5) / 8;
    if (lines.endCount == 1 && !isProse && !lines.hasFormFeed) addBreak();
    else addBlockEdge(space, lines.hasFormFeed ? PageBreak.Always : PageBreak.Auto, true);
    if (!isProse) addGap((min<i32>(lines.indent, 12) * LENGTH_PER_EM) / 4);
  }
  lines.hadCapital = !goesOnWithSentence(first);
  lines.length = lines.lastIndent = lines.indent;
  lines.isInLine = true;
  lines.hasFormFeed = false;
  lines.endCount = 0;
}

function takeSpace(byte: i32): void {
  if (byte == Char.Return || byte == FORM_FEED || (byte == Char.LineFeed && !lines.isAfterReturn)) {
    lines.endCount++;
    lines.indent = 0;
    lines.isInLine = false;
  }
  if (byte == Char.Space || byte == Char.Tab) lines.indent += byte == Char.Tab ? TAB_COLUMNS : 1;
  lines.hasFormFeed = lines.hasFormFeed || byte == FORM_FEED;
}

function endsLine(byte: i32): bool {
  return byte == Char.LineFeed || byte == Char.Return || byte == FORM_FEED;
}

/** Takes what it can of the source window, as far as the line at the offset `stop`. Returns whether it got there. */
export function takeLines(stop: u32): bool {
  while (source.at < source.end && !needsSource() && offsetOf(source.at) < stop) {
    const at = source.at;
    const byte = byteAt(at);
    let end = at + 1;
    if (endsLine(byte) || (!lines.isInLine && byte <= Char.Space)) {
      takeSpace(byte);
    } else {
      if (!lines.isInLine) beginLine(at);
      while (end < source.end && !endsLine(byteAt(end))) end++;
      lines.length += countCharacters(at, end);
      addText(at, end, styleAt(1), offsetOf(at));
    }
    lines.isAfterReturn = byte == Char.Return;
    advanceSource(end);
  }
  return offsetOf(source.at) >= stop;
}
