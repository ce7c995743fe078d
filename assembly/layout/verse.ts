// Lines that the author has broken, as in verse and code. One that is too long runs over, indented, and is not justified.
import { byteAt } from "../base/ascii";
import { TRAIT_BLANK } from "../base/unicode";
import { toPx } from "../font/metrics";
import { Align, FIRST_TEXT_BYTE, Op, ParagraphFlag, TextStyle, sizeOfText, withSize } from "../style/tokens";
import { column } from "./column";
import {
  BreakKind,
  CURSOR_BYTES,
  Cursor,
  NEEDS_INPUT,
  characterBytesAt,
  copyCursor,
  cursor,
  passOp,
  peekToken,
} from "./cursor";
import { RunFlag, addGlyph, beginRun } from "./display-list";
import { fill } from "./filling";
import { glyphAt, line } from "./line";

/** Unmarked text is taken for verse where a forced break starts or ends a line that runs over by no more than this. */
const MOST_RUN_OVER_CHARACTERS: u32 = 40;
const INDENT_QUARTERS: i32 = 5;
const RUN_OVER_SIGN: u32 = 0x21aa;

/** Returns 1 if the line that has overflowed is one of verse, 0 if not, or NEEDS_INPUT. */
function looksLikeVerse(): i32 {
  const saved = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  const end = cursor.tokenOffset + MOST_RUN_OVER_CHARACTERS * 2;
  let at: usize;
  let count: u32 = 0;
  copyCursor(saved, cursor);
  while (
    (at = peekToken()) != 0 &&
    byteAt(at) > Op.Cell &&
    count < MOST_RUN_OVER_CHARACTERS &&
    cursor.tokenOffset < end
  ) {
    if (byteAt(at) < FIRST_TEXT_BYTE) passOp(at);
    else cursor.tokenOffset += characterBytesAt(at);
    count++;
  }
  const op = at != 0 ? byteAt(at) : 0;
  copyCursor(cursor, saved);
  return at == 0 ? NEEDS_INPUT : i32(op == Op.Break || (op <= Op.Cell && line.breakKind == BreakKind.Break));
}

/** How far in the line's first ink is, from the side of its block. */
function ownIndentPx(): i32 {
  let index = line.leadCount;
  while (index + 1 < fill.count && glyphAt(index).flags & TRAIT_BLANK) index++;
  return toPx(glyphAt(index).x) + line.indentPx;
}

/** For a line that has overflowed. Sets how far the rest is indented, if it is verse. Returns false if it needs input. */
export function noteRunOver(): bool {
  if (line.breakKind > BreakKind.Break) return true;
  const isMarked = (cursor.paragraph.flags & ParagraphFlag.IsVerse) != 0;
  const verdict = isMarked ? 1 : column.isCell || line.isVertical ? 0 : looksLikeVerse();
  if (verdict != 1) return verdict == 0;
  // The book may have given the paragraph a hanging indent of its own.
  const indentPx =
    line.align == Align.Center || line.align == Align.Right ? 0 : ownIndentPx() + (column.emPx * INDENT_QUARTERS) / 4;
  cursor.runOverPx = min(1 + min(cursor.paragraph.indent < 0 ? 0 : indentPx, column.widthPx / 3), 0xff) as u8;
  line.isVerse = true;
  return true;
}

/** Code must not seem to have a line where it has none. */
export function addRunOverSign(baselinePx: i32): void {
  const textStyle = glyphAt(0).textStyle;
  if (line.breakKind <= BreakKind.Break || line.glyphCount == 0 || line.isRightToLeft || line.indentPx < column.emPx)
    return;
  if (!(cursor.paragraph.flags & ParagraphFlag.IsPreformatted)) return;
  beginRun(withSize(TextStyle.Grey, sizeOfText(textStyle), 0), baselinePx, 0, RunFlag.IsOnlyInk);
  addGlyph(RUN_OVER_SIGN, line.leftPx - (sizeOfText(textStyle) * INDENT_QUARTERS) / 4);
}
