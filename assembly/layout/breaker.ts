// The greedy line-breaker. It fills a line until a character does not fit, then goes back to the last
// place where the line could end. A word wider than the line is cut where it overflows.
import { Char, byteAt } from "../base/ascii";
import { NONE, clear } from "../base/record";
import { BreakClass, SOFT_HYPHEN, TRAIT_BREAK_CLASS, TRAIT_IGNORABLE } from "../base/unicode";
import { Form, shapeOf } from "../font/format";
import { Character, SUBPIXEL_BITS, characterOf, kerning, toSubpixels } from "../font/metrics";
import { pollInput } from "../imports";
import { MAX_LINE_GLYPHS } from "../limits";
import { Align, Breaking, FIRST_TEXT_BYTE, Op, PictureToken, TextStyle, UNDRAWN } from "../style/tokens";
import { resolveBidi } from "./bidi";
import { classAfter, classUnder, mayBreak } from "./breaks";
import { column, edgePx } from "./column";
import {
  BreakKind,
  CURSOR_BYTES,
  Cursor,
  NEEDS_INPUT,
  characterAt,
  characterBytesAt,
  copyCursor,
  cursor,
  passTo,
  peekToken,
} from "./cursor";
import { hyphenate, widthWithHyphen } from "./hyphenation";
import { GlyphFlag, glyphAt, isJustified, line, putGlyph } from "./line";
import { LineResult, openLine, takeOp } from "./line-start";
import { pen, spaceWidth } from "./pen";
import { putPicture } from "./pictures";
import { WIDE_FROM, fill, mayTakePlainText, takePlainText } from "./plain-text";
import { settings } from "./settings";
import { shapeGlyph } from "./shaping";
import { endSpan, useCursorStyle } from "./spans";

/** A justified line may squeeze each space by this part of its width. */
const SHRINK_DIVISOR: i32 = 5;
/** After so many hyphens in a row, a line has to be much looser to get another. */
const LADDER_LINES: u8 = 2;
/** In place of a result: the line's ruby is too long to stand above it. */
const RUBY_TOO_LONG: LineResult = -1;
/** In place of a result: the line goes on. */
const NOT_FULL: LineResult = -2;

/** The cursor where the line began. */
export const lineStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

function withoutSpaces(count: u32): u32 {
  while (count > 0 && glyphAt(count - 1).shape == Char.Space) count--;
  return count;
}

function widthOf(count: u32): i32 {
  let width = 0;
  // Ruby may end short of its base.
  while (count > 0) {
    width = max(width, glyphAt(--count).end);
    if (!(glyphAt(count).textStyle & TextStyle.RubyText)) break;
  }
  return width;
}

function finish(count: u32): LineResult {
  line.glyphCount = withoutSpaces(count);
  line.width = widthOf(line.glyphCount);
  return resolveBidi() ? LineResult.Set : LineResult.NeedsInput;
}

/** For a picture that floats or fills the page. The space after it does not start a line. */
function finishAlone(): LineResult {
  let at: usize;
  while (
    (at = peekToken()) != 0 &&
    (byteAt(at) == Char.Space || byteAt(at) == Op.TextStyle || byteAt(at) == Op.Breaking)
  ) {
    if (byteAt(at) == Char.Space) cursor.tokenOffset++;
    else takeOp(at);
  }
  cursor.breakKind = BreakKind.Break as u8;
  line.endsParagraph = true;
  return at != 0 ? finish(1) : LineResult.NeedsInput;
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
  const index = glyphAt(count - 1).shape == SOFT_HYPHEN ? count - 1 : count;
  const last = glyphAt(count - 1);
  const x = last.end;
  putGlyph(index, SOFT_HYPHEN, last.tokenEnd, x, widthWithHyphen(count) - x, 0);
  glyphAt(index).textStyle = glyphAt(max<u32>(index, 1) - 1).textStyle;
  return index + 1;
}

/** Whether ending after so many glyphs would leave enough white to be worth a hyphen. */
function isLoose(count: u32): bool {
  if (count > 0 && line.align == Align.Center) return false;
  let spaces = 0;
  count = withoutSpaces(count);
  for (let index: u32 = 0; index < count; index++) spaces += i32(glyphAt(index).shape == Char.Space);
  const allowed = isJustified() ? (spaces * spaceWidth() * 2) / 3 : (column.emPx * 5) << (SUBPIXEL_BITS - 1);
  return line.room - widthOf(count) > (cursor.hyphenCount >= LADDER_LINES ? allowed * 3 : allowed);
}

/** `count` glyphs fit. The last place to break is after `breakCount` of them, or 0 for none. */
function wrap(count: u32, breakCount: u32, room: i32): LineResult {
  const mayHyphenate =
    settings.hyphenates && (cursor.breaking & Breaking.Patterns) != 0 && !(cursor.breaking & Breaking.Never);
  const kept =
    mayHyphenate && !column.isProbed && breakCount < count && isLoose(breakCount)
      ? hyphenate(breakCount, count, room)
      : 0;
  if (kept == NEEDS_INPUT) return LineResult.NeedsInput;
  count = kept > 0 ? kept : breakCount > 0 ? breakCount : count;
  const last = glyphAt(count - 1);
  const hasHyphen = kept > 0 || (last.shape == SOFT_HYPHEN && count == breakCount);
  rewind(last.tokenEnd);
  cursor.breakKind = (last.shape == Char.Space ? BreakKind.Space : BreakKind.Tight) as u8;
  cursor.hyphenCount = hasHyphen ? cursor.hyphenCount + 1 : 0;
  line.isWrapped = true;
  return finish(hasHyphen ? addHyphen(count) : count);
}

/** Deals with an operation in the middle of a line, by way of `line.glyphCount` and `line.width`. */
function passInLine(at: usize): void {
  const op = byteAt(at);
  const role = pen.textStyle & TextStyle.Role;
  if (op == Op.Gap)
    line.width += min(edgePx(byteAt(at + 1) * 4) << SUBPIXEL_BITS, max(line.room / 2 - line.width, 0) + line.room / 16);
  if (op > Op.Cell) takeOp(at);
  if (op == Op.TextStyle) useCursorStyle();
  if (role != 0 && (op <= Op.Cell || (pen.textStyle & TextStyle.Role) != role)) endSpan(role);
}

/** Whether a place that Unicode allows is ruled out: by the style, by ruby, or by a hyphen that would not fit. */
function isForbidden(count: u32, room: i32, wasUnbreakable: bool): bool {
  const last = glyphAt(count - 1);
  if (pen.textStyle & TextStyle.RubyText || (wasUnbreakable && cursor.breaking & Breaking.Never)) return true;
  if (last.textStyle & pen.textStyle & TextStyle.RubyBase) return last.shape != Char.Space;
  return last.shape == SOFT_HYPHEN && widthWithHyphen(count) > room;
}

function takePicture(at: usize): LineResult {
  const count = fill.count;
  if (count > line.leadCount) glyphAt((fill.breakCount = count) - 1).flags |= GlyphFlag.BreaksAfter as u8;
  const isAlone = putPicture(count, changetype<PictureToken>(at + 1), fill.x);
  fill.x = glyphAt(count).end;
  if (count > line.leadCount && (fill.x > fill.room || count >= MAX_LINE_GLYPHS)) return wrap(count, count, fill.room);
  takeOp(at);
  if (isAlone) return finishAlone();
  fill.count++;
  fill.spaces = fill.kerningClass = 0;
  fill.breakClass = BreakClass.ID;
  return NOT_FULL;
}

/** The base has been moved under the middle of its ruby, so the line cannot end inside it. */
function mayWrapBeforeRuby(): bool {
  const count = fill.breakCount;
  return count > 0 && !(glyphAt(count - 1).textStyle & glyphAt(count).textStyle & TextStyle.RubyBase);
}

function takeOperation(at: usize): LineResult {
  const op = byteAt(at);
  const wasRuby = (pen.textStyle & TextStyle.RubyText) != 0;
  line.glyphCount = fill.count;
  line.width = fill.x;
  passInLine(at);
  fill.x = line.width;
  if (op == Op.TextStyle) fill.kerningClass = 0;
  const isRubySet = wasRuby && (op <= Op.Cell || !(pen.textStyle & TextStyle.RubyText));
  if (isRubySet && fill.x > fill.room)
    return mayWrapBeforeRuby() ? wrap(fill.breakCount, fill.breakCount, fill.room) : RUBY_TOO_LONG;
  if (op > Op.Cell) return NOT_FULL;
  line.endsParagraph = op != Op.Break;
  cursor.breakKind = BreakKind.Break as u8;
  cursor.hyphenCount = 0;
  return finish(fill.count);
}

/** For a character that is no space. */
function noteBreakBefore(codePoint: u32, breakClass: BreakClass): void {
  const count = fill.count;
  if (count <= fill.spaces + line.leadCount || !mayBreak(fill.breakClass, breakClass, fill.spaces > 0)) return;
  if (isForbidden(count, fill.room, (fill.breaking & Breaking.Never) != 0)) return;
  const last = glyphAt(count - 1);
  const isWide = fill.spaces == 0 && max(codePoint, last.shape & 0xffff) >= WIDE_FROM;
  last.flags |= (GlyphFlag.BreaksAfter | (isWide ? GlyphFlag.Stretches : 0)) as u8;
  fill.breakCount = count;
}

/** Puts a character after the last, and returns how many glyphs that makes. */
function putCharacter(codePoint: u32, tokenEnd: u32, character: Character): u32 {
  const isKerned = fill.kerningClass != 0 && character.rightClass != 0;
  const x = fill.x + (isKerned ? toSubpixels(kerning(fill.kerningClass, character.rightClass), pen.scale) : 0);
  const traits: u32 = character.traits;
  putGlyph(fill.count, codePoint, tokenEnd, x, toSubpixels(character.advance, pen.scale), traits);
  if (!(traits & TRAIT_IGNORABLE)) fill.kerningClass = character.leftClass;
  return pen.sizePx < (character.plainBelowPx as i32) ? fill.count + 1 : shapeGlyph(fill.count, traits);
}

function takeText(at: usize): LineResult {
  const codePoint = characterAt(at);
  const tokenEnd = cursor.tokenOffset + characterBytesAt(at);
  if (codePoint == SOFT_HYPHEN && cursor.breaking & Breaking.NoSoftHyphens) {
    line.opsEnd = cursor.tokenOffset = tokenEnd;
    return NOT_FULL;
  }
  const count = fill.count;
  const isSpace = codePoint == Char.Space;
  const isRuby = (pen.textStyle & TextStyle.RubyText) != 0;
  const breakClass = classUnder(cursor.breaking, characterOf(codePoint, pen.font).traits & TRAIT_BREAK_CLASS);
  if (!isSpace) noteBreakBefore(codePoint, breakClass);
  if (count >= MAX_LINE_GLYPHS) return isRuby ? RUBY_TOO_LONG : wrap(count, fill.breakCount, fill.room);
  const shape = cursor.textStyle == UNDRAWN && codePoint <= 0xffff ? shapeOf(codePoint, Form.Hidden) : codePoint;
  const nextCount = putCharacter(shape, tokenEnd, characterOf(shape, pen.font));
  const end = glyphAt(nextCount - 1).end;
  if (end > fill.room && !isSpace && end > fill.x && nextCount > count && count > line.leadCount && !isRuby)
    return wrap(count, fill.breakCount, fill.room);
  cursor.tokenOffset = tokenEnd;
  if (isSpace) fill.room += fill.shrink;
  else fill.breakClass = classAfter(fill.breakClass, breakClass, fill.spaces > 0);
  fill.spaces = isSpace ? fill.spaces + 1 : 0;
  fill.breaking = cursor.breaking;
  fill.count = nextCount;
  fill.x = end;
  return NOT_FULL;
}

function fillLine(): LineResult {
  clear(fill);
  fill.shrink = isJustified() && !column.isProbed ? spaceWidth() / SHRINK_DIVISOR : 0;
  fill.room = line.room;
  fill.breakClass = BreakClass.WJ;
  let result = NOT_FULL;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const first = byteAt(at);
    result = first >= FIRST_TEXT_BYTE ? takeText(at) : first == Op.Picture ? takePicture(at) : takeOperation(at);
    if (result != NOT_FULL) return result;
    if (mayTakePlainText() && (at = peekToken()) != 0) takePlainText(at);
  }
  return LineResult.NeedsInput;
}

function tryLine(deniedRoles: u32): LineResult {
  const opened = openLine(deniedRoles);
  if (opened != LineResult.Set || line.isRule) return opened;
  useCursorStyle();
  return fillLine();
}

/** Fills `line` from the cursor, and leaves the cursor at the start of the next. */
export function breakLine(): LineResult {
  pollInput();
  copyCursor(lineStart, cursor);
  const result = tryLine(0);
  if (result != RUBY_TOO_LONG) return result;
  copyCursor(cursor, lineStart);
  return tryLine(TextStyle.RubyBase | TextStyle.RubyText);
}
