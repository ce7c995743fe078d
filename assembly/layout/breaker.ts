// The greedy line-breaker. It fills a line until a character does not fit, then goes back to the last
// place where the line could end. A word wider than the line is cut where it overflows.
import { Char, byteAt } from "../base/ascii";
import { NONE } from "../base/record";
import { BreakClass, SOFT_HYPHEN, TRAIT_BREAK_CLASS, TRAIT_IGNORABLE } from "../base/unicode";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { SUBPIXEL_BITS, characterOf, kerning, toSubpixels } from "../font/metrics";
import { pollInput } from "../imports";
import { MAX_LINE_CELLS } from "../limits";
import { Align, Breaking, FIRST_TEXT_BYTE, Look, Op, PictureToken } from "../style/tokens";
import { resolveBidi } from "./bidi";
import { classAfter, classUnder, mayBreak } from "./breaks";
import { column, edgePx } from "./column";
import { CURSOR_BYTES, Cursor, Joint, STARVED, copyCursor, cursor, passTo, peekToken } from "./cursor";
import { hyphenate, widthWithHyphen } from "./hyphenation";
import { CellFlag, cellAt, isJustified, line, putCell } from "./line";
import { LineResult, openLine, takeOp } from "./line-start";
import { pen, spaceWidth } from "./pen";
import { putPicture } from "./pictures";
import { settings } from "./settings";
import { shapeCell } from "./shaping";
import { endSpan, useCursorLook } from "./spans";

/** A justified line may squeeze each space by this part of its width. */
const SHRINK_DIVISOR: i32 = 5;
/** After so many hyphens in a row, a line has to be much looser to get another. */
const LADDER_LINES: u8 = 2;
/** In place of a result: the line's ruby is too long to stand above it. */
const RUBY_TOO_LONG: LineResult = -1;
/** The first character of Chinese, Japanese or Korean. */
const WIDE_FROM: u32 = 0x2e80;

/** The cursor where the line began. */
export const lineStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

function withoutSpaces(count: u32): u32 {
  while (count > 0 && cellAt(count - 1).shape == Char.Space) count--;
  return count;
}

function widthOf(count: u32): i32 {
  let width = 0;
  // Ruby may end short of its base.
  while (count > 0) {
    width = max(width, cellAt(--count).end);
    if (!(cellAt(count).look & Look.RubyText)) break;
  }
  return width;
}

function finish(count: u32): LineResult {
  line.cellCount = withoutSpaces(count);
  line.width = widthOf(line.cellCount);
  return resolveBidi() ? LineResult.Set : LineResult.Starved;
}

/** For a picture that floats or fills the page. The space after it does not start a line. */
function finishAlone(): LineResult {
  let at: usize;
  while ((at = peekToken()) != 0 && (byteAt(at) == Char.Space || byteAt(at) == Op.Look || byteAt(at) == Op.Breaking)) {
    if (byteAt(at) == Char.Space) cursor.tokenOffset++;
    else takeOp(at);
  }
  cursor.joint = Joint.Break as u8;
  line.endsParagraph = true;
  return at != 0 ? finish(1) : LineResult.Starved;
}

function rewind(tokenOffset: u32): void {
  if (line.sectionOffset > tokenOffset) line.section = NONE;
  if (line.opsEnd < tokenOffset) {
    cursor.tokenOffset = tokenOffset;
    return;
  }
  const embeddings = cursor.embeddings;
  const lastStrong = cursor.lastStrong;
  const lastDirection = cursor.lastDirection;
  copyCursor(cursor, lineStart);
  passTo(tokenOffset);
  cursor.embeddings = embeddings;
  cursor.lastStrong = lastStrong;
  cursor.lastDirection = lastDirection;
  cursor.isRightToLeft = line.isRightToLeft;
}

function addHyphen(count: u32): u32 {
  const index = cellAt(count - 1).shape == SOFT_HYPHEN ? count - 1 : count;
  const last = cellAt(count - 1);
  const x = last.end;
  putCell(index, SOFT_HYPHEN, last.tokenEnd, x, widthWithHyphen(count) - x, 0);
  cellAt(index).look = cellAt(max<u32>(index, 1) - 1).look;
  return index + 1;
}

/** Whether ending after so many cells would leave enough white to be worth a hyphen. */
function isLoose(count: u32): bool {
  if (count > 0 && line.align == Align.Center) return false;
  let spaces = 0;
  count = withoutSpaces(count);
  for (let index: u32 = 0; index < count; index++) spaces += i32(cellAt(index).shape == Char.Space);
  const allowed = isJustified() ? (spaces * spaceWidth() * 2) / 3 : (column.emPx * 5) << (SUBPIXEL_BITS - 1);
  return line.room - widthOf(count) > (cursor.hyphenCount >= LADDER_LINES ? allowed * 3 : allowed);
}

/** `count` cells fit. The last place to break is after `breakCount` of them, or 0 for none. */
function wrap(count: u32, breakCount: u32, room: i32): LineResult {
  const mayHyphenate =
    settings.hyphenates && (cursor.breaking & Breaking.Patterns) != 0 && !(cursor.breaking & Breaking.Never);
  const kept =
    mayHyphenate && !column.isProbed && breakCount < count && isLoose(breakCount)
      ? hyphenate(breakCount, count, room)
      : 0;
  if (kept == STARVED) return LineResult.Starved;
  count = kept > 0 ? kept : breakCount > 0 ? breakCount : count;
  const last = cellAt(count - 1);
  const hasHyphen = kept > 0 || (last.shape == SOFT_HYPHEN && count == breakCount);
  rewind(last.tokenEnd);
  cursor.joint = (last.shape == Char.Space ? Joint.Space : Joint.Tight) as u8;
  cursor.hyphenCount = hasHyphen ? cursor.hyphenCount + 1 : 0;
  line.isWrapped = true;
  return finish(hasHyphen ? addHyphen(count) : count);
}

/** Deals with an operation in the middle of a line, by way of `line.cellCount` and `line.width`. */
function passInLine(at: usize): void {
  const op = byteAt(at);
  const role = pen.look & Look.Role;
  if (op == Op.Gap)
    line.width += min(edgePx(byteAt(at + 1) * 4) << SUBPIXEL_BITS, max(line.room / 2 - line.width, 0) + line.room / 16);
  if (op > Op.Cell) takeOp(at);
  if (op == Op.Look) useCursorLook();
  if (role != 0 && (op <= Op.Cell || (pen.look & Look.Role) != role)) endSpan(role);
}

/** Whether a place that Unicode allows is ruled out: by the style, by ruby, or by a hyphen that would not fit. */
function isForbidden(count: u32, room: i32, wasUnbreakable: bool): bool {
  const last = cellAt(count - 1);
  if (pen.look & Look.RubyText || (wasUnbreakable && cursor.breaking & Breaking.Never)) return true;
  if (last.look & pen.look & Look.RubyBase) return last.shape != Char.Space;
  return last.shape == SOFT_HYPHEN && widthWithHyphen(count) > room;
}

/** The inner loop of layout, so its state is in locals. */
function fillLine(): LineResult {
  const shrink = isJustified() && !column.isProbed ? spaceWidth() / SHRINK_DIVISOR : 0;
  let room = line.room;
  let count: u32 = 0;
  let breakCount: u32 = 0;
  let spaces: u32 = 0;
  let x = 0;
  let breakClass = BreakClass.WJ;
  let kerningClass: u32 = 0;
  let breaking: u32 = 0;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const first = byteAt(at);
    if (first == Op.Picture) {
      if (count > line.leadCount) cellAt((breakCount = count) - 1).flags |= CellFlag.BreaksAfter as u8;
      const isAlone = putPicture(count, changetype<PictureToken>(at + 1), x);
      x = cellAt(count).end;
      if (count > line.leadCount && (x > room || count == MAX_LINE_CELLS)) return wrap(count, count, room);
      takeOp(at);
      if (isAlone) return finishAlone();
      count++;
      spaces = kerningClass = 0;
      breakClass = BreakClass.ID;
      continue;
    }
    if (first < FIRST_TEXT_BYTE) {
      const wasRuby = (pen.look & Look.RubyText) != 0;
      line.cellCount = count;
      line.width = x;
      passInLine(at);
      x = line.width;
      if (first == Op.Look) kerningClass = 0;
      const isRubySet = wasRuby && (first <= Op.Cell || !(pen.look & Look.RubyText));
      if (isRubySet && x > room) return breakCount > 0 ? wrap(breakCount, breakCount, room) : RUBY_TOO_LONG;
      if (first > Op.Cell) continue;
      line.endsParagraph = first != Op.Break;
      cursor.joint = Joint.Break as u8;
      cursor.hyphenCount = 0;
      return finish(count);
    }

    const bytes = min<u32>(sequenceBytes(first), 4);
    const codePoint = first < 0x80 ? (first as u32) : min<u32>(decodeSequence(at, bytes), 0x10ffff);
    const tokenEnd = cursor.tokenOffset + bytes;
    const character = characterOf(codePoint, pen.font);
    const traits: u32 = character.traits;
    const isPlain = pen.sizePx < (character.plainBelowPx as i32);
    const advance = toSubpixels(character.advance, pen.scale);
    const rightClass: u32 = character.rightClass;
    const leftClass: u32 = character.leftClass;
    if (!isPlain && codePoint == SOFT_HYPHEN && cursor.breaking & Breaking.NoSoftHyphens) {
      line.opsEnd = cursor.tokenOffset = tokenEnd;
      continue;
    }

    const isSpace = codePoint == Char.Space;
    let nextClass: BreakClass = traits & TRAIT_BREAK_CLASS;
    if (cursor.breaking & Breaking.Wrap) nextClass = classUnder(cursor.breaking, nextClass);
    const isOpportunity = !isSpace && count > spaces + line.leadCount && mayBreak(breakClass, nextClass, spaces > 0);
    if (isOpportunity && !isForbidden(count, room, (breaking & Breaking.Never) != 0)) {
      const last = cellAt(count - 1);
      const isWide = spaces == 0 && max(codePoint, last.shape & 0xffff) >= WIDE_FROM;
      last.flags |= (CellFlag.BreaksAfter | (isWide ? CellFlag.Stretches : 0)) as u8;
      breakCount = count;
    }
    if (count == MAX_LINE_CELLS) return pen.look & Look.RubyText ? RUBY_TOO_LONG : wrap(count, breakCount, room);

    const start =
      kerningClass != 0 && rightClass != 0 ? x + toSubpixels(kerning(kerningClass, rightClass), pen.scale) : x;
    putCell(count, codePoint, tokenEnd, start, advance, traits);
    const nextCount = isPlain ? count + 1 : shapeCell(count, traits);
    const end = isPlain ? start + advance : cellAt(nextCount - 1).end;
    if (
      end > room &&
      !isSpace &&
      end > x &&
      nextCount > count &&
      count > line.leadCount &&
      !(pen.look & Look.RubyText)
    ) {
      return wrap(count, breakCount, room);
    }

    cursor.tokenOffset = tokenEnd;
    if (!isSpace) breakClass = classAfter(breakClass, nextClass, spaces > 0);
    if (!(traits & TRAIT_IGNORABLE)) kerningClass = leftClass;
    if (isSpace) room += shrink;
    spaces = isSpace ? spaces + 1 : 0;
    breaking = cursor.breaking;
    count = nextCount;
    x = end;
  }
  return LineResult.Starved;
}

function tryLine(deniedRoles: u32): LineResult {
  const opened = openLine(deniedRoles);
  if (opened != LineResult.Set || line.isRule) return opened;
  useCursorLook();
  return fillLine();
}

/** Fills `line` from the cursor, and leaves the cursor at the start of the next. */
export function breakLine(): LineResult {
  pollInput();
  copyCursor(lineStart, cursor);
  const result = tryLine(0);
  if (result != RUBY_TOO_LONG) return result;
  copyCursor(cursor, lineStart);
  return tryLine(Look.RubyBase | Look.RubyText);
}
