// The words of a picture or a formula. They take no room in the line, but are part of the screen's text.
import { byteAt } from "../base/ascii";
import { REPLACEMENT } from "../base/utf8";
import { FIRST_TEXT_BYTE, Op, PICTURE_TEXT } from "../style/tokens";
import {
  CURSOR_BYTES,
  Cursor,
  characterAt,
  characterBytesAt,
  copyCursor,
  cursor,
  jumpCursor,
  passOp,
  passText,
  passTokens,
  peekToken,
  restoreCursor,
} from "./cursor";
import { Run, RunFlag, addTextUnit, beginRun } from "./display-list";
import { line } from "./line";

/** The screen's text has only so many characters of one picture's. A run holds them all. */
const MOST_SHOWN: u32 = 400;

/** Whether the token at `at` is one of the words, or lies between them. */
function isPictureText(at: usize, isInside: bool): bool {
  const op = byteAt(at);
  if (op == Op.TextStyle) return load<u32>(at, 1) == PICTURE_TEXT;
  return op == Op.Drift || (isInside && (op >= FIRST_TEXT_BYTE || op == Op.Skip || op == Op.Seek));
}

/** Returns whether the token that ends the words has been written. */
function passWords(): bool {
  let at: usize;
  while ((at = peekToken()) != 0 && isPictureText(at, cursor.textStyle == PICTURE_TEXT)) {
    if (byteAt(at) >= FIRST_TEXT_BYTE) passText();
    else passOp(at);
  }
  return at != 0;
}

/** For a cursor that is at the picture. Only then is all of a drawing or a formula on the card. */
export function isPictureTextWhole(): bool {
  const saved = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  copyCursor(saved, cursor);
  passOp(peekToken());
  const isWhole = passWords();
  restoreCursor(saved);
  return isWhole;
}

/** For a cursor that is just past the picture. */
export function passPictureText(): void {
  const start = cursor.tokenOffset;
  passWords();
  line.opsEnd = cursor.tokenOffset;
  if (cursor.textStyle == PICTURE_TEXT)
    line.extraItemBytes += 2 * offsetof<Run>() + 4 + 2 * min(cursor.tokenOffset - start, MOST_SHOWN);
}

/** For the picture whose token ends at that offset. */
export function setPictureText(tokenOffset: u32, baselinePx: i32, breakKind: u32): void {
  const saved = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  let count: u32 = 0;
  copyCursor(saved, cursor);
  jumpCursor(tokenOffset);
  for (let at: usize, isInside = false; count < MOST_SHOWN && (at = peekToken()) != 0 && isPictureText(at, isInside);) {
    isInside = isInside || byteAt(at) == Op.TextStyle;
    if (byteAt(at) < FIRST_TEXT_BYTE) {
      passOp(at);
      continue;
    }
    if (count++ == 0) beginRun(0, baselinePx, breakKind, RunFlag.IsOnlyText);
    addTextUnit(min(characterAt(at), REPLACEMENT));
    passTokens(characterBytesAt(at));
  }
  restoreCursor(saved);
}
