// Writes the token stream to the card. State is written only when it changes.
import { putUtf8 } from "../base/utf8";
import { wantBookFace } from "../cache/book-fonts";
import { TOKEN_OUTPUT, TOKEN_OUTPUT_BYTES } from "../memory";
import { Phase, isCurrent, resumePhase } from "../store/arena";
import { writeBatch, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { BODY_TEXT, Edge, FRAMES_BYTES, Frame, Op, TextStyle, bookFamilyOf, isBookFamily } from "./tokens";


@unmanaged
export class Writer {
  fileOffset: u32;
  heldBytes: u32;
  /** What a reader of the stream so far would take these to be. Its frames follow. */
  sourceOffset: u32;
  textStyle: u32;
  breaking: u32;
  firstLineStyle: u32;
  drift: i32;
  left: Edge;
  right: Edge;

  /** Where the next token goes. */
  get tokenOffset(): u32 {
    return this.fileOffset + this.heldBytes;
  }
}

/** Tokens wait here. `writeBatch` needs the room in front, for the checksums of four sectors. */
const HELD: usize = TOKEN_OUTPUT + 16;
const MOST_HELD_BYTES: u32 = TOKEN_OUTPUT_BYTES - 16;

const FACE: u32 = TextStyle.Italic | TextStyle.Bold;

/** Drift serves only the progress figure, so it need not be exact. */
const DRIFT_STEP_BYTES: i32 = 256;

export const writer = changetype<Writer>(memory.data(offsetof<Writer>() + FRAMES_BYTES));
const writtenFrames = changetype<usize>(writer) + offsetof<Writer>();
/** All that a reader of the stream keeps track of. */
export const WRITER_STATE: usize = changetype<usize>(writer) + offsetof<Writer>("sourceOffset");
export const WRITER_STATE_BYTES: usize = offsetof<Writer>() + FRAMES_BYTES - offsetof<Writer>("sourceOffset");
const character = memory.data(4);

export function beginTokens(fileOffset: u32): void {
  memory.fill(changetype<usize>(writer), 0, offsetof<Writer>() + FRAMES_BYTES);
  writer.fileOffset = fileOffset;
  writer.textStyle = BODY_TEXT;
}

/** Makes every token so far readable, and returns where the stream now ends in its file. */
export function flushTokens(): u32 {
  if (writer.heldBytes > 0) resumePhase(Phase.Parse);
  writeBytes(File.Tokens, writer.fileOffset, HELD, writer.heldBytes);
  writer.fileOffset += writer.heldBytes;
  writer.heldBytes = 0;
  return writer.fileOffset;
}

function makeRoom(): void {
  const writtenBytes = writeBatch(File.Tokens, writer.fileOffset, HELD, writer.heldBytes);
  writer.fileOffset += writtenBytes;
  writer.heldBytes -= writtenBytes;
  memory.copy(HELD, HELD + writtenBytes, writer.heldBytes);
}

export function writeOperand(at: usize, end: usize): void {
  while (at < end) {
    if (writer.heldBytes == MOST_HELD_BYTES) makeRoom();
    const bytes = min<u32>(end - at, MOST_HELD_BYTES - writer.heldBytes);
    memory.copy(HELD + writer.heldBytes, at, bytes);
    writer.heldBytes += bytes;
    at += bytes;
  }
}

export function writeOp(op: Op, operand: u32 = 0, operandBytes: u32 = 0): void {
  assert(isCurrent(Phase.Parse));
  if (writer.heldBytes + 5 > MOST_HELD_BYTES) makeRoom();
  store<u8>(HELD + writer.heldBytes, op);
  store<u32>(HELD + writer.heldBytes, operand, 1);
  writer.heldBytes += 1 + operandBytes;
}

export function writeWithRecord<T>(op: Op, record: T): void {
  writeOp(op);
  writeOperand(changetype<usize>(record), changetype<usize>(record) + offsetof<T>());
}

export function writeTextStyle(textStyle: u32, breaking: u32): void {
  if (textStyle != writer.textStyle) writeOp(Op.TextStyle, (writer.textStyle = textStyle), 4);
  if (breaking != writer.breaking) writeOp(Op.Breaking, (writer.breaking = breaking), 4);
  if (!isBookFamily(textStyle)) return;
  wantBookFace(bookFamilyOf(textStyle), textStyle & FACE);
  wantBookFace(bookFamilyOf(textStyle), (textStyle | writer.firstLineStyle) & FACE);
}

/** For a paragraph that has just been started. */
export function writeFirstLine(textStyle: u32): void {
  if ((writer.firstLineStyle = textStyle) != 0) writeOp(Op.FirstLine, textStyle, 4);
}

export function writeInsets(left: Edge, right: Edge): void {
  if (left == writer.left && right == writer.right) return;
  writer.left = left;
  writer.right = right;
  writeOp(Op.Insets);
  writeOperand(changetype<usize>(writer) + offsetof<Writer>("left"), writtenFrames);
}

export function writeFrames(frames: usize): void {
  if (changetype<Frame>(frames).id == 0 && changetype<Frame>(writtenFrames).id == 0) return;
  if (memory.compare(frames, writtenFrames, FRAMES_BYTES) == 0) return;
  memory.copy(writtenFrames, frames, FRAMES_BYTES);
  writeOp(Op.Frames);
  writeOperand(frames, frames + FRAMES_BYTES);
}

export function writeDrift(drift: i32): void {
  if (abs(drift - writer.drift) >= DRIFT_STEP_BYTES) writeOp(Op.Drift, (writer.drift = drift), 4);
}

export function writeSourceOffset(offset: u32): void {
  const distance = offset - writer.sourceOffset;
  if (distance > 0xff) writeOp(Op.Seek, offset, 4);
  else if (distance > 0) writeOp(Op.Skip, distance, 1);
  writer.sourceOffset = offset;
}

/** Whole characters, none of them below FIRST_TEXT_BYTE. */
export function writeText(at: usize, end: usize): void {
  writeOperand(at, end);
  writer.sourceOffset += end - at;
}

export function writeCharacter(codePoint: u32): void {
  writeText(character, putUtf8(character, codePoint));
}
