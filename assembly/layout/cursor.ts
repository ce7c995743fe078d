// Reads the token stream. A cursor is all that is needed to go on from a place in it.
import { byteAt, findBelow } from "../base/ascii";
import { NONE, elementAt } from "../base/record";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { TOKEN_WINDOW, TOKEN_WINDOW_BYTES } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import {
  BODY_SIZE,
  BODY_TEXT,
  FIRST_TEXT_BYTE,
  FRAMES_BYTES,
  Frame,
  Insets,
  Op,
  PICTURE_TOKEN_BYTES,
  Paragraph,
  TableCell,
  USUAL_LINE_HEIGHT,
} from "../style/tokens";

/** How a line follows on from the one before. */
export const enum BreakKind {
  Paragraph = 1,
  Break,
  /** The text was wrapped at a space. */
  Space,
  /** The text was wrapped where there was no space. */
  Tight,
}

/** Followed in memory by its Paragraph, Insets and Frames. */
@unmanaged
export class Cursor {
  tokenOffset: u32;
  /** What to add to that to get the source offset. */
  sourceBias: u32;
  drift: i32;
  /** The contents entry in force, or NONE. */
  section: u32;
  /** Where the last Op.Link is. */
  linkOffset: u32;
  textStyle: u32;
  /** What layout/bidi.ts carries from one line to the next. */
  embeddings: u32;
  /** With its Placement. */
  breaking: u32;
  /** As Op.FirstLine has it, or 0. */
  firstLineStyle: u32;
  lastStrong: u8;
  lastDirection: u8;
  isRightToLeft: bool;
  breakKind: u8;
  isVertical: bool;
  /** If the last line was one of verse that ran over, how far the rest is indented, plus 1; otherwise 0. */
  runOverPx: u8;
  /** How many lines in a row have ended in a hyphen. */
  hyphenCount: u8;
  /** `lastStrong`, and above it `lastDirection`, outside the isolate that the last line ended in. */
  outerContext: u8;

  get sourceOffset(): u32 {
    return this.tokenOffset + this.sourceBias;
  }

  get paragraph(): Paragraph {
    return changetype<Paragraph>(changetype<usize>(this) + offsetof<Cursor>());
  }

  get insets(): Insets {
    return changetype<Insets>(changetype<usize>(this.paragraph) + offsetof<Paragraph>());
  }

  frame(index: u32): Frame {
    return elementAt<Frame>(changetype<usize>(this.insets) + offsetof<Insets>(), index);
  }
}

export const CURSOR_BYTES: u32 = offsetof<Cursor>() + offsetof<Paragraph>() + offsetof<Insets>() + FRAMES_BYTES;
const LONGEST_TOKEN_BYTES: u32 = 1 + PICTURE_TOKEN_BYTES;
if (FRAMES_BYTES > PICTURE_TOKEN_BYTES) ERROR("A picture's is not the longest token");

/** In place of a character. */
export const LINE_ENDS: i32 = 0;
export const NEEDS_INPUT: i32 = -1;


@unmanaged
class Window {
  start: u32;
  /** A token that starts before this is whole in the window. */
  safeBytes: u32;
  /** Where what has been written of the stream ends. */
  limit: u32;
  /** If not 0, the stream is taken to end here. */
  end: u32;
}

export const cursor = changetype<Cursor>(memory.data(CURSOR_BYTES));
const window = changetype<Window>(memory.data(offsetof<Window>()));

const endToken = memory.data<u8>([Op.End as u8]);

export function copyCursor(into: Cursor, from: Cursor): void {
  memory.copy(changetype<usize>(into), changetype<usize>(from), CURSOR_BYTES);
}

export function startCursor(start: Cursor, tokenOffset: u32, section: u32): void {
  memory.fill(changetype<usize>(start), 0, CURSOR_BYTES);
  start.tokenOffset = tokenOffset;
  start.sourceBias = -tokenOffset;
  start.section = section;
  start.textStyle = BODY_TEXT;
  start.paragraph.size = BODY_SIZE as u8;
  start.paragraph.lineHeight = USUAL_LINE_HEIGHT as u8;
}

/** For when a chapter's tokens have been written again, so much further on. */
export function shiftCursor(start: Cursor, bytes: u32): void {
  start.tokenOffset += bytes;
  start.sourceBias -= bytes;
  if (start.linkOffset != 0) start.linkOffset += bytes;
}

/** Reading stops short of `limit`, which lies between two tokens. */
export function seekCursor(from: Cursor, limit: u32 = NONE): void {
  copyCursor(cursor, from);
  window.safeBytes = 0;
  window.limit = limit;
}

/** Moves the cursor without reading what lies between, so its style and source offset are then of no use. */
@inline
export function jumpCursor(tokenOffset: u32): void {
  cursor.tokenOffset = tokenOffset;
}

/** Moves the cursor over tokens that the caller has read itself. Together they changed `sourceBias` by `biasChange`. */
@inline
export function passTokens(bytes: u32, biasChange: u32 = 0): void {
  cursor.tokenOffset += bytes;
  cursor.sourceBias += biasChange;
}

export function restoreCursor(kept: Cursor): void {
  copyCursor(cursor, kept);
}

/** For setting one part of a chapter. 0 undoes it. */
export function endTokensAt(tokenOffset: u32): void {
  window.end = tokenOffset;
}

function moveWindow(): usize {
  if (cursor.tokenOffset > window.end - 1) return endToken;
  if (cursor.tokenOffset >= window.limit) return 0;
  window.start = cursor.tokenOffset;
  window.safeBytes = min(
    TOKEN_WINDOW_BYTES - LONGEST_TOKEN_BYTES,
    min(window.limit - 1, window.end - 1) + 1 - window.start,
  );
  readBytes(File.Tokens, window.start, TOKEN_WINDOW, TOKEN_WINDOW_BYTES);
  return TOKEN_WINDOW;
}

/** The address of the token at the cursor, or 0 if it has not been written yet. */
@inline
export function peekToken(): usize {
  const index = cursor.tokenOffset - window.start;
  return index < window.safeBytes ? TOKEN_WINDOW + index : moveWindow();
}

/** A token that starts before this address is whole in memory. */
@inline
export function windowEnd(): usize {
  return TOKEN_WINDOW + window.safeBytes;
}

function takeOperand<T>(into: T, at: usize, bytes: u32): u32 {
  memory.copy(changetype<usize>(into), at + 1, bytes);
  return bytes;
}

/** Returns the length of the operand. */
function doOp(at: usize): u32 {
  const operand = load<u32>(at, 1);
  switch (byteAt(at) as Op) {
    case Op.Skip:
      cursor.sourceBias += operand & 0xff;
      return 1;
    case Op.Seek:
      cursor.sourceBias = operand - cursor.tokenOffset;
      return 4;
    case Op.TextStyle:
      cursor.textStyle = operand;
      return 4;
    case Op.Breaking:
      cursor.breaking = operand;
      return 4;
    case Op.FirstLine:
      cursor.firstLineStyle = operand;
      return 4;
    case Op.WritingMode:
      cursor.isVertical = (operand & 0xff) != 0;
      return 1;
    case Op.Paragraph:
      cursor.firstLineStyle = 0;
      return takeOperand(cursor.paragraph, at, offsetof<Paragraph>());
    case Op.Insets:
      return takeOperand(cursor.insets, at, offsetof<Insets>());
    case Op.Frames:
      return takeOperand(cursor.frame(0), at, FRAMES_BYTES);
    case Op.Link:
      cursor.linkOffset = cursor.tokenOffset;
      return 1 + (operand & 0xff);
    case Op.Section:
      cursor.section = operand;
      return 4;
    case Op.Drift:
      cursor.drift = operand;
      return 4;
    case Op.Label:
      return 1 + (operand & 0xff);
    case Op.Aside:
      return 4 + operand;
    case Op.Picture:
      return PICTURE_TOKEN_BYTES;
    case Op.Cell:
      return offsetof<TableCell>();
    case Op.Rule:
    case Op.Row:
    case Op.Gap:
      return 1;
    default:
      return 0;
  }
}

/** Does the operation at `at`, and moves the cursor past it. */
export function passOp(at: usize): void {
  const bytes = 1 + doOp(at);
  cursor.tokenOffset += bytes;
  cursor.sourceBias -= bytes;
}

/** In the place of `passOp` for an Op.Label, so that its text is read. */
export function enterLabel(): void {
  passTokens(2, -2);
}

/** Moves on to the next operation, or to `end` if that comes first. Returns as `peekToken`. */
export function passText(end: u32 = NONE): usize {
  let at: usize;
  while ((at = peekToken()) != 0 && byteAt(at) >= FIRST_TEXT_BYTE && cursor.tokenOffset < end) {
    const start = at;
    const stop = start + min(window.safeBytes - (at - TOKEN_WINDOW), end - cursor.tokenOffset);
    at = findBelow(at, stop, FIRST_TEXT_BYTE);
    cursor.tokenOffset += at - start;
  }
  return at;
}

/** Moves on to a token that is known to be there. A damaged cache reads as the end, where it stops. */
export function passTo(tokenOffset: u32): void {
  for (let at: usize; (at = passText(tokenOffset)) != 0 && cursor.tokenOffset < tokenOffset;) {
    if (byteAt(at) == Op.End) return;
    if (byteAt(at) == Op.Label && tokenOffset <= cursor.tokenOffset + 2 + byteAt(at + 1)) enterLabel();
    else passOp(at);
  }
}

/** These two are for a token of text, and keep to Unicode whatever it holds. */
@inline
export function characterBytesAt(at: usize): u32 {
  return min<u32>(sequenceBytes(byteAt(at)), 4);
}


@inline
export function characterAt(at: usize): u32 {
  return min<u32>(decodeSequence(at, characterBytesAt(at)), 0x10ffff);
}

/** For looking ahead: takes the next character, unless a line must end first. */
export function takeCharacter(): i32 {
  let at: usize;
  while ((at = peekToken()) != 0 && byteAt(at) < FIRST_TEXT_BYTE) {
    if (byteAt(at) <= Op.Cell || byteAt(at) == Op.Picture) return LINE_ENDS;
    passOp(at);
  }
  if (at == 0) return NEEDS_INPUT;
  cursor.tokenOffset += characterBytesAt(at);
  return characterAt(at);
}

/** As `takeCharacter`, for the one that so many others come before. It leaves the cursor where it is. */
export function peekCharacter(skipCount: u32): i32 {
  const saved = changetype<Cursor>(localBuffer(CURSOR_BYTES));
  copyCursor(saved, cursor);
  let next = takeCharacter();
  for (; skipCount > 0 && next > 0; skipCount--) next = takeCharacter();
  copyCursor(cursor, saved);
  return next;
}
