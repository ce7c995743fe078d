// The greedy line-breaker. It fills a line until a character does not fit, then goes back to the last
// place where the line could end. A word wider than the line is cut where it overflows.
import { Char, byteAt } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { BreakClass, SOFT_HYPHEN, TRAIT_BREAK_CLASS } from "../base/unicode";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { characterOf, kerning, toSubpixels } from "../font/metrics";
import { pollInput } from "../imports";
import { MAX_LINE_CELLS } from "../limits";
import { FIRST_TEXT_BYTE, Op } from "../style/tokens";
import { classAfter, mayBreak } from "./breaks";
import { CURSOR_BYTES, Cursor, Joint, copyCursor, cursor, passOp, passText, peekToken } from "./cursor";
import { beginLine, cellAt, isJustified, line, putCell, takeParagraph } from "./line";
import { pen, useTokenStyle } from "./pen";

export const enum LineResult {
  Set,
  /** The tokens that would settle it have not been written yet. */
  Starved,
  ChapterEnd,
}

/** A place where the line can end. */
@unmanaged
class Ending {
  cellCount: u32;
  width: i32;
  section: u32;
  /** The width of the hyphen that has to be added, or 0. */
  hyphenWidth: i32;
  isKnown: bool;
}

/** A justified line may squeeze each space by this part of its width. */
const SHRINK_DIVISOR: i32 = 5;

const ending = changetype<Ending>(memory.data(offsetof<Ending>()));
const endingCursor = changetype<Cursor>(memory.data(CURSOR_BYTES));
/** The cursor just after the last character, before any operations that follow it. */
const afterText = changetype<Cursor>(memory.data(CURSOR_BYTES));

function endsLine(op: Op): bool {
  return op == Op.Paragraph || op == Op.Break || op == Op.Rule || op == Op.End;
}

function takeOp(at: usize): void {
  passOp(at);
  if (byteAt(at) == Op.Section && line.section == NONE) line.section = cursor.section;
  if (byteAt(at) == Op.Style) useTokenStyle(cursor.face, cursor.size);
}

/** Reads up to the line's first character. A second break makes an empty line. */
function openLine(): LineResult {
  let hasBroken = false;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const op = byteAt(at);
    if (op >= FIRST_TEXT_BYTE || (op == Op.Break && hasBroken)) return LineResult.Set;
    if (op == Op.End) return LineResult.ChapterEnd;
    takeOp(at);
    if (op == Op.Break) hasBroken = true;
    if (op == Op.Break || op == Op.Paragraph) line.joint = op == Op.Break ? Joint.Break : Joint.Paragraph;
    line.isRule = op == Op.Rule;
    if (line.isRule) return LineResult.Set;
  }
  return LineResult.Starved;
}

function markEnding(at: Cursor, cellCount: u32, width: i32, joint: Joint, section: u32): void {
  copyCursor(endingCursor, at);
  endingCursor.joint = joint as u16;
  ending.cellCount = cellCount;
  ending.width = width;
  ending.section = section;
  ending.hyphenWidth = 0;
  ending.isKnown = true;
}

function useEnding(isWrapped: bool): LineResult {
  copyCursor(cursor, endingCursor);
  line.cellCount = ending.cellCount;
  line.width = ending.width + ending.hyphenWidth;
  line.section = ending.section;
  line.isWrapped = isWrapped;
  if (ending.hyphenWidth == 0) return LineResult.Set;
  putCell(line.cellCount, SOFT_HYPHEN, ending.width);
  cellAt(line.cellCount).strike = cellAt(line.cellCount - 1).strike;
  cellAt(line.cellCount).risePx = cellAt(line.cellCount - 1).risePx;
  line.cellCount++;
  return LineResult.Set;
}

/** The inner loop of layout, so its state is in locals. `count` and `width` leave out trailing spaces. */
function fillLine(): LineResult {
  const canShrink = isJustified();
  let room = line.room;
  let count: u32 = 0;
  let width = 0;
  let spaces: u32 = 0;
  let x = 0;
  let breakClass = BreakClass.WJ;
  let kerningClass: u32 = 0;
  let isAfterSoftHyphen = false;
  let here = cursor;
  let section = line.section;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const first = byteAt(at);
    if (first < FIRST_TEXT_BYTE) {
      if (here == cursor) copyCursor((here = afterText), cursor);
      if (endsLine(first)) {
        markEnding(here, count, width, Joint.Break, section);
        return useEnding(false);
      }
      if (first == Op.Style) kerningClass = 0;
      takeOp(at);
      continue;
    }

    const bytes = min<u32>(sequenceBytes(first), 4);
    const codePoint = decodeSequence(at, bytes);
    const isSpace = codePoint == Char.Space;
    const character = characterOf(codePoint, pen.face);
    const start = x + toSubpixels(kerning(kerningClass, character.rightClass, pen.face), pen.scale);
    const end = start + toSubpixels(character.advance, pen.scale);
    const nextClass = character.traits & TRAIT_BREAK_CLASS;
    const joint = spaces > 0 ? Joint.Space : Joint.Tight;
    if (!isSpace && count > 0 && mayBreak(breakClass, nextClass, spaces > 0)) {
      const hyphenWidth = isAfterSoftHyphen && spaces == 0 ? pen.hyphenWidth : 0;
      if (hyphenWidth == 0 || width + hyphenWidth <= line.room) {
        markEnding(here, count, width, joint, section);
        ending.hyphenWidth = hyphenWidth;
      }
    }
    const cells = count + spaces;
    if (cells == MAX_LINE_CELLS || (!isSpace && end > room && end > start && cells > 0)) {
      if (!ending.isKnown) markEnding(here, count, width, joint, section);
      return useEnding(true);
    }

    passText(bytes);
    here = cursor;
    section = line.section;
    isAfterSoftHyphen = codePoint == SOFT_HYPHEN;
    if (!isSpace) breakClass = classAfter(breakClass, nextClass, spaces > 0);
    if (isAfterSoftHyphen) continue;
    putCell(cells, codePoint, start);
    kerningClass = character.leftClass;
    x = end;
    if (isSpace) {
      spaces++;
    } else {
      count = cells + 1;
      width = end;
      spaces = 0;
    }
    if (isSpace && canShrink) room += pen.spaceWidth / SHRINK_DIVISOR;
  }
  return LineResult.Starved;
}

/** Fills `line` from the cursor, and leaves the cursor at the start of the next. */
export function breakLine(): LineResult {
  pollInput();
  beginLine();
  line.section = NONE;
  useTokenStyle(cursor.face, cursor.size);
  const opened = openLine();
  if (opened != LineResult.Set) return opened;
  takeParagraph();
  clear(ending);
  return line.isRule ? LineResult.Set : fillLine();
}
