// Writes the token stream to the card.
import { clear } from "../base/record";
import { TOKEN_OUTPUT, TOKEN_OUTPUT_BYTES } from "../memory";
import { writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { BODY_SIZE, Op, Paragraph } from "./tokens";


@unmanaged
class Writer {
  fileOffset: u32;
  heldBytes: u32;
  /** What a reader of the stream so far would take these to be. */
  sourceOffset: u32;
  style: u32;
  drift: i32;
}

/** Drift serves only the progress figure, so it need not be exact. */
const DRIFT_STEP_BYTES: i32 = 256;

const writer = changetype<Writer>(memory.data(offsetof<Writer>()));

export function beginTokens(fileOffset: u32): void {
  clear(writer);
  writer.fileOffset = fileOffset;
  writer.style = BODY_SIZE << 8;
}

/** Returns where the stream now ends in its file. */
export function flushTokens(): u32 {
  writeBytes(File.Tokens, writer.fileOffset, TOKEN_OUTPUT, writer.heldBytes);
  writer.fileOffset += writer.heldBytes;
  writer.heldBytes = 0;
  return writer.fileOffset;
}

function put(at: usize, end: usize): void {
  while (at < end) {
    if (writer.heldBytes == TOKEN_OUTPUT_BYTES) flushTokens();
    const bytes = min<u32>(end - at, TOKEN_OUTPUT_BYTES - writer.heldBytes);
    memory.copy(TOKEN_OUTPUT + writer.heldBytes, at, bytes);
    writer.heldBytes += bytes;
    at += bytes;
  }
}

export function writeOp(op: Op, operand: u32 = 0, operandBytes: u32 = 0): void {
  if (writer.heldBytes + 5 > TOKEN_OUTPUT_BYTES) flushTokens();
  store<u8>(TOKEN_OUTPUT + writer.heldBytes, op);
  store<u32>(TOKEN_OUTPUT + writer.heldBytes, operand, 1);
  writer.heldBytes += 1 + operandBytes;
}

export function writeParagraph(paragraph: Paragraph): void {
  writeOp(Op.Paragraph);
  put(changetype<usize>(paragraph), changetype<usize>(paragraph) + offsetof<Paragraph>());
}

export function writeStyle(face: u32, size: u32): void {
  const style = face | (size << 8);
  if (style != writer.style) writeOp(Op.Style, (writer.style = style), 2);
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
  put(at, end);
  writer.sourceOffset += end - at;
}

export function writeRule(): void {
  writeOp(Op.Rule);
  writer.sourceOffset++;
}
