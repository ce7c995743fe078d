// The greedy line-breaker. It fills a line until a character does not fit, then goes back to the place
// that layout/endings.ts chooses.
import { Char, byteAt } from "../base/ascii";
import { NONE } from "../base/record";
import { BreakClass, SOFT_HYPHEN, TRAIT_BREAK_CLASS, isThai } from "../base/unicode";
import { Form, shapeOf } from "../font/format";
import { SUBPIXEL_BITS, characterOf } from "../font/metrics";
import { PictureFormat } from "../image/picture";
import { pollInput } from "../imports";
import { MAX_LINE_GLYPHS } from "../limits";
import {
  Breaking,
  FIRST_TEXT_BYTE,
  FLUSH_GAP,
  Op,
  PictureToken,
  Placement,
  TextStyle,
  UNDRAWN,
  gapLength,
} from "../style/tokens";
import { resolveBidi } from "./bidi";
import { classAfter, classUnder, mayBreak } from "./breaks";
import { column, edgePx } from "./column";
import {
  BreakKind,
  CURSOR_BYTES,
  Cursor,
  characterAt,
  characterBytesAt,
  copyCursor,
  cursor,
  passTo,
  peekToken,
} from "./cursor";
import { MOST_HYPHENS_IN_A_ROW, isHyphen, noteSyllable } from "./customs";
import { Ending, chooseEnding, withoutSpaces } from "./endings";
import { beginFilling, endsWord, fill, putCharacter, settleWord } from "./filling";
import { putFormula } from "./formula/formula";
import { widthWithHyphen } from "./hyphenation";
import { hangOf } from "./justification";
import { GlyphFlag, glyphAt, isJustified, line, putGlyph } from "./line";
import { LineResult, openLine, takeOp } from "./line-start";
import { pen, spaceWidth } from "./pen";
import { isPictureTextWhole, passPictureText } from "./picture-text";
import { putPicture } from "./pictures";
import { WIDE_FROM, mayTakePlainText, takePlainText } from "./plain-text";
import { endSpan, useCursorStyle } from "./spans";
import { noteRunOver } from "./verse";

/** A justified line may squeeze each space by this part of its width. */
const SHRINK_DIVISOR: i32 = 4;
/** In place of a result: the line's ruby is too long to stand above it. */
const RUBY_TOO_LONG: LineResult = -1;
/** In place of a result: the line goes on. */
const NOT_FULL: LineResult = -2;

/** The cursor where the line began. */
export const lineStart = changetype<Cursor>(memory.data(CURSOR_BYTES));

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
  const last = glyphAt(max<u32>(line.glyphCount, 1) - 1);
  if (line.glyphCount > 0 && (line.isWrapped || line.width > line.room))
    line.width -= hangOf(last.shape, last.textStyle);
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
  const runOverPx = cursor.runOverPx;
  const embeddings = cursor.embeddings;
  const lastStrong = cursor.lastStrong;
  const lastDirection = cursor.lastDirection;
  copyCursor(cursor, lineStart);
  passTo(tokenOffset);
  cursor.runOverPx = runOverPx;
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

/** `count` glyphs fit, and the cursor is just after them. */
function wrap(count: u32): LineResult {
  const ending = localRecord<Ending>();
  fill.count = count;
  if ((!column.isProbed && !noteRunOver()) || !chooseEnding(ending, count)) return LineResult.NeedsInput;
  const last = glyphAt((count = ending.count) - 1);
  const addsHyphen = ending.isHyphenated || (last.shape == SOFT_HYPHEN && (last.flags & GlyphFlag.BreaksAfter) != 0);
  rewind(last.tokenEnd);
  if (last.flags & GlyphFlag.IsPicture) passPictureText();
  cursor.breakKind = (last.shape == Char.Space ? BreakKind.Space : BreakKind.Tight) as u8;
  cursor.hyphenCount = addsHyphen || isHyphen(last.shape) ? min<u8>(cursor.hyphenCount, MOST_HYPHENS_IN_A_ROW) + 1 : 0;
  line.isWrapped = true;
  return finish(addsHyphen ? addHyphen(count) : count);
}

/** As `wrap`, for when the cursor has gone further. */
function wrapAt(count: u32): LineResult {
  rewind(glyphAt(count - 1).tokenEnd);
  return wrap(count);
}

/** Shapes the word that is open. Only then is it known whether that fits. */
function endWord(): LineResult {
  let count = fill.wordStart;
  settleWord();
  if (fill.x <= fill.room || pen.textStyle & TextStyle.RubyText) return NOT_FULL;
  while (count < fill.count && glyphAt(count).end <= fill.room) count++;
  while (count > line.leadCount && glyphAt(count).flags & GlyphFlag.IsInCluster) count--;
  // A line has at least one cluster, however wide.
  if (count == line.leadCount)
    for (count++; count < fill.count && glyphAt(count).flags & GlyphFlag.IsInCluster;) count++;
  return count < fill.count ? wrapAt(count) : NOT_FULL;
}

/** Deals with an operation in the middle of a line, by way of `line.glyphCount` and `line.width`. */
function passInLine(at: usize): void {
  const op = byteAt(at);
  const role = pen.textStyle & TextStyle.Role;
  if (op == Op.Gap)
    line.width += min(edgePx(gapLength(at) * 4) << SUBPIXEL_BITS, max(line.room / 2 - line.width, 0) + line.room / 16);
  if (op == Op.Gap && byteAt(at + 1) == FLUSH_GAP) line.flushStart = line.glyphCount;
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

/** A formula that cannot be set is passed over, which leaves its text to be set like any other. */
function takePicture(at: usize): LineResult {
  const count = fill.count;
  const isFormula = changetype<PictureToken>(at + 1).picture.format == PictureFormat.Formula;
  const program = changetype<PictureToken>(at + 1).picture.source;
  if (!isPictureTextWhole()) return LineResult.NeedsInput;
  at = peekToken();
  if (isFormula && !putFormula(count, program, fill.x)) return takeOperation(at);
  if (count > line.leadCount) glyphAt((fill.breakCount = count) - 1).flags |= GlyphFlag.BreaksAfter as u16;
  const isAlone = !isFormula && putPicture(count, changetype<PictureToken>(at + 1), fill.x);
  fill.x = glyphAt(count).end;
  if (count > line.leadCount && (fill.x > fill.room || count >= MAX_LINE_GLYPHS)) return wrap(count);
  takeOp(at);
  passPictureText();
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
  if (isRubySet && fill.x > fill.room) return mayWrapBeforeRuby() ? wrapAt(fill.breakCount) : RUBY_TOO_LONG;
  if (op > Op.Cell) return NOT_FULL;
  line.endsParagraph = op != Op.Break;
  cursor.breakKind = BreakKind.Break as u8;
  cursor.hyphenCount = 0;
  return finish(fill.count);
}

/** For a character that is no space. */
function noteBreakBefore(codePoint: u32, breakClass: BreakClass): void {
  const count = fill.count;
  if (isThai(codePoint) && !(cursor.breaking & Breaking.Never)) noteSyllable(codePoint);
  if (count <= fill.spaces + line.leadCount || !mayBreak(fill.breakClass, breakClass, fill.spaces > 0)) return;
  if (isForbidden(count, fill.room, (fill.breaking & Breaking.Never) != 0)) return;
  const last = glyphAt(count - 1);
  const isWide = fill.spaces == 0 && max(codePoint, last.shape & 0xffff) >= WIDE_FROM;
  last.flags |= (GlyphFlag.BreaksAfter | (isWide ? GlyphFlag.Stretches : 0)) as u16;
  fill.breakCount = count;
}

function takeText(at: usize): LineResult {
  const codePoint = characterAt(at);
  const tokenEnd = cursor.tokenOffset + characterBytesAt(at);
  if (codePoint == SOFT_HYPHEN && cursor.breaking & Breaking.NoSoftHyphens) {
    line.opsEnd = cursor.tokenOffset = tokenEnd;
    return NOT_FULL;
  }
  if (endsWord(codePoint)) return endWord();
  const count = fill.count;
  const isSpace = codePoint == Char.Space;
  const isRuby = (pen.textStyle & TextStyle.RubyText) != 0;
  const breakClass = classUnder(cursor.breaking, characterOf(codePoint, pen.font).traits & TRAIT_BREAK_CLASS);
  if (!isSpace) noteBreakBefore(codePoint, breakClass);
  if (count >= MAX_LINE_GLYPHS) return fill.wordStart != NONE ? endWord() : isRuby ? RUBY_TOO_LONG : wrap(count);
  const shape = cursor.textStyle == UNDRAWN && codePoint <= 0xffff ? shapeOf(codePoint, Form.Hidden) : codePoint;
  const nextCount = putCharacter(shape, tokenEnd, cursor.breaking & Placement.All);
  const end = glyphAt(nextCount - 1).end;
  const mayOverflow =
    !isSpace && end > fill.x && nextCount > count && count > line.leadCount && !isRuby && fill.wordStart == NONE;
  if (mayOverflow && end > fill.room && end - hangOf(shape, pen.textStyle) > fill.room) return wrap(count);
  cursor.tokenOffset = tokenEnd;
  if (isSpace) fill.room += fill.shrink;
  else fill.breakClass = classAfter(fill.breakClass, breakClass, fill.spaces > 0);
  fill.spaces = isSpace ? fill.spaces + 1 : 0;
  fill.breaking = cursor.breaking;
  fill.count = nextCount;
  fill.x = end;
  return NOT_FULL;
}

function takeToken(at: usize): LineResult {
  const first = byteAt(at);
  if (first >= FIRST_TEXT_BYTE) return takeText(at);
  // An entity in the source does not part a word.
  if (fill.wordStart != NONE && first != Op.Skip && first != Op.Seek && first != Op.Drift) return endWord();
  return first == Op.Picture ? takePicture(at) : takeOperation(at);
}

function fillLine(): LineResult {
  beginFilling();
  fill.shrink = isJustified() && !column.isProbed ? spaceWidth() / SHRINK_DIVISOR : 0;
  fill.breakClass = BreakClass.WJ;
  for (let at = peekToken(); at != 0; at = peekToken()) {
    const result = takeToken(at);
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
