// Sets the reader's own short texts: one line, or a few centred ones.
import { Char, byteAt, skipSpace, skipWord } from "../base/ascii";
import { Direction } from "../base/language";
import { clear } from "../base/record";
import { ELLIPSIS } from "../base/unicode";
import { REPLACEMENT, decodeSequence, validSequenceBytes } from "../base/utf8";
import { SUBPIXEL_BITS, characterOf, kerning, toSubpixels } from "../font/metrics";
import { MAX_LINE_GLYPHS } from "../limits";
import { Align } from "../style/tokens";
import { arrangeLine } from "./arrange";
import { forgetContext, resolveBidi, startsRightToLeft } from "./bidi";
import { BreakKind, cursor } from "./cursor";
import { glyphAt, line, putGlyph } from "./line";
import { advanceOf, pen, usualLinePx } from "./pen";
import { addRuns } from "./runs";
import { innerWidthPx, settings } from "./settings";
import { shapeGlyph } from "./shaping";

const ANY_WIDTH_PX: i32 = 1 << 20;

/** Fills `line` with as much of a text as fits, and returns where that ends. Addresses stand for token offsets. */
function fill(at: usize, end: usize, roomPx: i32): usize {
  clear(line);
  line.room = roomPx << SUBPIXEL_BITS;
  for (let kerningClass: u32 = 0; at < end && line.glyphCount < MAX_LINE_GLYPHS;) {
    const bytes = validSequenceBytes(at, end);
    const codePoint = max<u32>(bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT, Char.Space);
    const character = characterOf(codePoint, pen.font);
    const rightClass = character.rightClass;
    const leftClass = character.leftClass;
    const kern = kerningClass != 0 && rightClass != 0 ? toSubpixels(kerning(kerningClass, rightClass), pen.scale) : 0;
    const isPlain = pen.sizePx < (character.plainBelowPx as i32);
    putGlyph(
      line.glyphCount,
      codePoint,
      at + 1,
      line.width + kern,
      toSubpixels(character.advance, pen.scale),
      character.traits,
    );
    const count = isPlain ? line.glyphCount + 1 : shapeGlyph(line.glyphCount, character.traits);
    if (glyphAt(count - 1).end > line.room) break;
    line.glyphCount = count;
    line.width = glyphAt(count - 1).end;
    kerningClass = leftClass;
    at += max<u32>(bytes, 1);
  }
  return at;
}

export function labelWidthPx(at: usize, end: usize): i32 {
  fill(at, end, ANY_WIDTH_PX);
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
  if (fill(at, end, roomPx) < end) {
    fill(at, end, roomPx - pen.sizePx);
    putGlyph(line.glyphCount, ELLIPSIS, 0, line.width, advanceOf(ELLIPSIS, pen.textStyle), 0);
    line.width = glyphAt(line.glyphCount++).end;
  }
  line.breakKind = breakKind;
  line.align = Align.Left;
  line.leftPx = leftPx;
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
  const fitted = max(fill(at, end, roomPx), at + max<u32>(validSequenceBytes(at, end), 1));
  if (fitted == end || skipWord(at, end) > fitted) return fitted;
  let space = fitted;
  while (byteAt(space) > Char.Space) space--;
  return space;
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
