// Sets the reader's own short texts: one line, or a few centred ones.
import { Char, byteAt, skipSpace, skipWord } from "../base/ascii";
import { Direction } from "../base/language";
import { NONE } from "../base/record";
import { ELLIPSIS } from "../base/unicode";
import { REPLACEMENT, decodeSequence, validSequenceBytes } from "../base/utf8";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { MAX_LINE_GLYPHS } from "../limits";
import { Align } from "../style/tokens";
import { arrangeLine } from "./arrange";
import { forgetContext, resolveBidi, startsRightToLeft } from "./bidi";
import { BreakKind, cursor } from "./cursor";
import { mirroredLeft } from "./display-list";
import { beginFilling, endsWord, fill, putCharacter, settleWord } from "./filling";
import { GlyphFlag, beginLine, glyphAt, line, putGlyph } from "./line";
import { advanceOf, pen, usualLinePx } from "./pen";
import { addRuns } from "./runs";
import { innerWidthPx, settings } from "./settings";

const ANY_WIDTH_PX: i32 = 1 << 20;

/** Fills `line` with as much of a text as fits, and returns where that ends. Addresses stand for token offsets. */
function fillLabel(start: usize, end: usize, roomPx: i32): usize {
  beginLine();
  line.room = roomPx << SUBPIXEL_BITS;
  beginFilling();
  for (let at = start; at < end && fill.count < MAX_LINE_GLYPHS && (fill.x <= line.room || fill.wordStart != NONE);) {
    const bytes = validSequenceBytes(at, end);
    const codePoint = max<u32>(bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT, Char.Space);
    if (endsWord(codePoint)) settleWord();
    fill.count = putCharacter(codePoint, (at += max<u32>(bytes, 1)), 0);
    fill.x = glyphAt(fill.count - 1).end;
  }
  settleWord();
  let count = fill.count;
  while (
    count > 0 &&
    (glyphAt(count - 1).end > line.room || (count < fill.count && glyphAt(count).flags & GlyphFlag.IsInCluster))
  )
    count--;
  line.glyphCount = count;
  line.width = count > 0 ? glyphAt(count - 1).end : 0;
  return count > 0 ? glyphAt(count - 1).tokenEnd : start;
}

export function labelWidthPx(at: usize, end: usize): i32 {
  fillLabel(at, end, ANY_WIDTH_PX);
  return (line.width + (1 << SUBPIXEL_BITS) - 1) >> SUBPIXEL_BITS;
}

/** Sets one line with the pen, ending in an ellipsis if it does not fit. */
export function setLabel(
  at: usize,
  end: usize,
  leftPx: i32,
  baselinePx: i32,
  roomPx: i32,
  direction: Direction = Direction.Auto,
  breakKind: BreakKind = BreakKind.Paragraph,
): void {
  if (fillLabel(at, end, roomPx) < end) {
    fillLabel(at, end, roomPx - pen.sizePx);
    putGlyph(line.glyphCount, ELLIPSIS, 0, line.width, advanceOf(ELLIPSIS, pen.textStyle), 0);
    line.width = glyphAt(line.glyphCount++).end;
  }
  line.breakKind = breakKind;
  line.align = Align.Left;
  line.leftPx = mirroredLeft(leftPx, toPx(line.width));
  line.isRightToLeft =
    direction == Direction.Auto ? line.isReordered && startsRightToLeft(0) : direction == Direction.RightToLeft;
  cursor.isRightToLeft = line.isRightToLeft;
  cursor.embeddings = 0;
  forgetContext();
  resolveBidi();
  arrangeLine(Align.Body);
  addRuns(baselinePx);
}

/** A line takes at least one character, however wide its font makes that. */
function wrappedLineEnd(at: usize, end: usize, roomPx: i32): usize {
  const fitted = max(fillLabel(at, end, roomPx), at + max<u32>(validSequenceBytes(at, end), 1));
  if (fitted == end || skipWord(at, end) > fitted) return fitted;
  let space = fitted;
  while (byteAt(space) > Char.Space) space--;
  return space;
}

export function countLines(at: usize, end: usize, widthPx: i32): i32 {
  let count = 0;
  for (; (at = skipSpace(at, end)) < end; count++) at = wrappedLineEnd(at, end, widthPx);
  return count;
}

/** Sets a text in centred lines, and returns the baseline that would come next. */
export function setCentred(at: usize, end: usize, baselinePx: i32, direction: Direction = Direction.Auto): i32 {
  for (let breakKind = BreakKind.Paragraph; (at = skipSpace(at, end)) < end; baselinePx += usualLinePx(pen.sizePx)) {
    const lineEnd = wrappedLineEnd(at, end, innerWidthPx());
    setLabel(
      at,
      lineEnd,
      (settings.widthPx - labelWidthPx(at, lineEnd)) / 2,
      baselinePx,
      innerWidthPx(),
      direction,
      breakKind,
    );
    breakKind = byteAt(lineEnd) <= Char.Space ? BreakKind.Space : BreakKind.Tight;
    at = lineEnd;
  }
  return baselinePx;
}

/** Sets as much of a text as a box has room for, and returns how far down that reaches. */
export function setInBox(at: usize, end: usize, leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32): i32 {
  const linePx = usualLinePx(pen.sizePx);
  for (
    let breakKind = BreakKind.Paragraph;
    widthPx > 4 * pen.sizePx && heightPx >= linePx && (at = skipSpace(at, end)) < end;
  ) {
    const lineEnd = (heightPx -= linePx) < linePx ? end : wrappedLineEnd(at, end, widthPx);
    setLabel(at, lineEnd, leftPx, topPx + pen.sizePx, widthPx, Direction.Auto, breakKind);
    breakKind = byteAt(lineEnd) <= Char.Space ? BreakKind.Space : BreakKind.Tight;
    topPx += linePx;
    at = lineEnd;
  }
  return topPx;
}
