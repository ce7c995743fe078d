// Reads the token stream. A cursor is all that is needed to go on from a place in it.
import { NONE, clear } from "../base/record";
import { TOKEN_WINDOW, TOKEN_WINDOW_BYTES } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { BODY_SIZE, Op, Paragraph } from "../style/tokens";

/** How a line follows on from the one before. */
export const enum Joint {
  Paragraph = 1,
  Break,
  /** The text was wrapped at a space. */
  Space,
  /** It was wrapped where there was none. */
  Tight,
}

/** Followed in memory by its Paragraph. */
@unmanaged
export class Cursor {
  tokenOffset: u32;
  sourceOffset: u32;
  drift: i32;
  /** The contents entry in force, or NONE. */
  section: u32;
  face: u8;
  size: u8;
  joint: u16;

  get paragraph(): Paragraph {
    return changetype<Paragraph>(changetype<usize>(this) + offsetof<Cursor>());
  }
}

export const CURSOR_BYTES: u32 = (offsetof<Cursor>() + offsetof<Paragraph>() + 3) & ~3;
const LONGEST_TOKEN_BYTES: u32 = 1 + offsetof<Paragraph>();


@unmanaged
class Window {
  start: u32;
  /** A token that starts before this is whole in the window. */
  safeBytes: u32;
  /** Where what has been written of the stream ends. */
  limit: u32;
}

export const cursor = changetype<Cursor>(memory.data(CURSOR_BYTES));
const window = changetype<Window>(memory.data(offsetof<Window>()));

export function copyCursor(into: Cursor, from: Cursor): void {
  memory.copy(changetype<usize>(into), changetype<usize>(from), CURSOR_BYTES);
}

export function startCursor(start: Cursor, tokenOffset: u32, section: u32): void {
  clear(start);
  clear(start.paragraph);
  start.tokenOffset = tokenOffset;
  start.section = section;
  start.size = BODY_SIZE as u8;
}

/** Reading stops short of `limit`, which lies between two tokens. */
export function seekCursor(from: Cursor, limit: u32 = NONE): void {
  copyCursor(cursor, from);
  window.safeBytes = 0;
  window.limit = limit;
}

function moveWindow(): usize {
  if (cursor.tokenOffset >= window.limit) return 0;
  window.start = cursor.tokenOffset;
  window.safeBytes = min(TOKEN_WINDOW_BYTES - LONGEST_TOKEN_BYTES, window.limit - window.start);
  readBytes(File.Tokens, window.start, TOKEN_WINDOW, TOKEN_WINDOW_BYTES);
  return TOKEN_WINDOW;
}

/** The address of the token at the cursor, or 0 if it has not been written yet. */
@inline
export function peekToken(): usize {
  const index = cursor.tokenOffset - window.start;
  return index < window.safeBytes ? TOKEN_WINDOW + index : moveWindow();
}


@inline
export function passText(bytes: u32): void {
  cursor.tokenOffset += bytes;
  cursor.sourceOffset += bytes;
}

/** Does the operation at `at`, and moves the cursor past it. */
export function passOp(at: usize): void {
  const operand = load<u32>(at, 1);
  let operandBytes: u32 = 4;
  switch (load<u8>(at) as Op) {
    case Op.Skip:
      cursor.sourceOffset += operand & 0xff;
      operandBytes = 1;
      break;
    case Op.Seek:
      cursor.sourceOffset = operand;
      break;
    case Op.Style:
      cursor.face = operand as u8;
      cursor.size = (operand >> 8) as u8;
      operandBytes = 2;
      break;
    case Op.Paragraph:
      operandBytes = offsetof<Paragraph>();
      memory.copy(changetype<usize>(cursor.paragraph), at + 1, operandBytes);
      break;
    case Op.Section:
      cursor.section = operand;
      break;
    case Op.Drift:
      cursor.drift = operand;
      break;
    default:
      cursor.sourceOffset += u32(load<u8>(at) == Op.Rule);
      operandBytes = 0;
  }
  cursor.tokenOffset += 1 + operandBytes;
}
