// The numbers of pages and lines that a book places in its margin. There is no margin here, and in their place in the
// source they would split a sentence or a word. So they wait for the end of the line or the paragraph, and stand at its far side.
import { Char, byteAt, isLetter, isRomanDigit, isSpace, putByte, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { aside } from "./asides";
import { Style, styleAt } from "./computed";
import { flow, settle } from "./flow";
import { Float } from "./properties";
import { FLUSH_GAP, Op, ParagraphFlag, TextStyle } from "./tokens";
import { writeOp, writeText, writeTextStyle } from "./writer";

const MOST_HELD_BYTES: u32 = 64;
const MOST_NUMBER_BYTES: u32 = 24;

const held = memory.data(MOST_HELD_BYTES);

/** Digits and signs, with no word among them but "page" or a Roman number. */
function isPageNumber(at: usize, end: usize): bool {
  if (end - at > MOST_NUMBER_BYTES) return false;
  for (; at < end; at++) {
    const start = at;
    let isRoman = true;
    for (; at < end && isLetter(byteAt(at)); at++) isRoman = isRoman && isRomanDigit(byteAt(at));
    const word = hashName(start, at);
    if (!isRoman && word != nameOf("p") && word != nameOf("s") && word != nameOf("pg") && word != nameOf("page"))
      return false;
    if (at < end && byteAt(at) >= 0xc3 && byteAt(at) != 0xe2) return false;
  }
  return true;
}

/** For text in the margin. Returns false if it is to stay where it is. */
export function holdBackNumber(at: usize, end: usize, style: Style, offset: u32): bool {
  const opensLine = flow.startsParagraph || flow.breaks > 0;
  const isLineNumber = (style.paragraphFlags & ParagraphFlag.IsVerse) != 0 || style.float == Float.Right;
  if ((opensLine && !isLineNumber) || aside.start != NONE || style.textStyle & TextStyle.Link) return false;
  if (flow.heldBytes + 1 + end - at > MOST_HELD_BYTES || !isPageNumber(at, end)) return false;
  flow.gap = opensLine ? 0 : flow.gap;
  if (opensLine) settle(style, styleAt(style.blockDepth).textStyle, offset);
  flow.dropsSpace = opensLine;
  let into = held + flow.heldBytes;
  // The gap in front of its element has not been written yet if this is the first of its text.
  if (flow.gap > 0 || into == held) into = putByte(into, Char.Space);
  for (; at < end; at++)
    if (!isSpace(byteAt(at)) || byteAt(into - 1) != Char.Space) into = putByte(into, max(byteAt(at), Char.Space));
  flow.heldBytes = into - held;
  flow.heldStyle = style.textStyle & ~TextStyle.Role;
  flow.gap = 0;
  return true;
}

export function writeHeldNumbers(): void {
  const end = trimEnd(held, held + flow.heldBytes);
  flow.heldBytes = 0;
  flow.dropsSpace = false;
  if (end == held) return;
  writeOp(Op.Gap, FLUSH_GAP, 1);
  writeTextStyle(flow.heldStyle, 0);
  writeText(held, end);
}
