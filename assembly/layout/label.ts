// Sets the reader's own short texts: one line, or a few centred ones.
import { Char, byteAt, skipSpace, skipWord } from "../base/ascii";
import { ELLIPSIS, SOFT_HYPHEN } from "../base/unicode";
import { REPLACEMENT, decodeSequence, validSequenceBytes } from "../base/utf8";
import { SUBPIXEL_BITS, characterOf, kerning, toSubpixels } from "../font/metrics";
import { Joint } from "./cursor";
import { addGlyph, beginRun } from "./display-list";
import { pen } from "./pen";
import { lineHeightPx, settings, textWidthPx } from "./settings";


@unmanaged
class Walk {
  /** Where the text that fitted ends, and how wide it is in subpixels. */
  end: usize;
  width: i32;
}

const NOT_SET: i32 = -1;
const ANY_WIDTH_PX: i32 = 1 << 20;

const walked = changetype<Walk>(memory.data(offsetof<Walk>()));

/** Goes through as much of a text as fits, adding it to the open run unless `leftPx` is NOT_SET. */
function walk(at: usize, end: usize, roomPx: i32, leftPx: i32): Walk {
  let x = 0;
  for (let kerningClass: u32 = 0; at < end;) {
    const bytes = validSequenceBytes(at, end);
    const codePoint = bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT;
    const character = characterOf(max<u32>(codePoint, Char.Space), pen.face);
    const start = x + toSubpixels(kerning(kerningClass, character.rightClass, pen.face), pen.scale);
    const next = start + toSubpixels(character.advance, pen.scale);
    if (next > roomPx << SUBPIXEL_BITS) break;
    kerningClass = character.leftClass;
    const xPx = leftPx + ((start + (1 << (SUBPIXEL_BITS - 1))) >> SUBPIXEL_BITS);
    if (leftPx != NOT_SET && codePoint != SOFT_HYPHEN) addGlyph(max<u32>(codePoint, Char.Space), xPx);
    x = next;
    at += max<u32>(bytes, 1);
  }
  walked.end = at;
  walked.width = x;
  return walked;
}

export function labelWidthPx(at: usize, end: usize): i32 {
  return (walk(at, end, ANY_WIDTH_PX, NOT_SET).width + (1 << SUBPIXEL_BITS) - 1) >> SUBPIXEL_BITS;
}

/** Sets one line in the pen's strike, ending in an ellipsis if it does not fit. */
export function setLabel(
  at: usize,
  end: usize,
  leftPx: i32,
  baselinePx: i32,
  roomPx: i32,
  joint: Joint = Joint.Paragraph,
): void {
  const fits = labelWidthPx(at, end) <= roomPx;
  beginRun(pen.strike, baselinePx, joint);
  walk(at, end, fits ? roomPx : roomPx - pen.sizePx, leftPx);
  if (!fits) addGlyph(ELLIPSIS, leftPx + (walked.width >> SUBPIXEL_BITS));
}

function wrappedLineEnd(at: usize, end: usize): usize {
  const fitted = walk(at, end, textWidthPx(), NOT_SET).end;
  if (fitted == end || skipWord(at, end) > fitted) return fitted;
  let space = fitted;
  while (byteAt(space) > Char.Space) space--;
  return space;
}

/** Sets a text in centred lines, and returns the baseline that would come next. */
export function setCentred(at: usize, end: usize, baselinePx: i32): i32 {
  for (let joint = Joint.Paragraph; (at = skipSpace(at, end)) < end; baselinePx += lineHeightPx(pen.sizePx)) {
    const lineEnd = wrappedLineEnd(at, end);
    setLabel(at, lineEnd, (settings.widthPx - labelWidthPx(at, lineEnd)) / 2, baselinePx, textWidthPx(), joint);
    joint = byteAt(lineEnd) <= Char.Space ? Joint.Space : Joint.Tight;
    at = lineEnd;
  }
  return baselinePx;
}
