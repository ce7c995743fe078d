// Writes a formula as pieces that a line may be broken between. Each is a picture's token, which names its program, and then
// its linear form as that picture's text.
import { putUtf8 } from "../../base/utf8";
import { book } from "../../cache/header";
import { appendRawBytes } from "../../cache/strings";
import { PictureFormat } from "../../image/picture";
import { capture } from "../../markup/capture";
import { styleAt } from "../computed";
import { addPictureText } from "../picture-text";
import { writePicture } from "../pictures";
import { PICTURE_TOKEN_BYTES, PictureToken } from "../tokens";
import { Instruction, MathOp } from "./program";
import { MathFrame, OPEN_FENCES, formula, mathFrameAt } from "./state";

function append(op: MathOp, frame: MathFrame, flags: u32, value: u32): void {
  const instruction = localRecord<Instruction>();
  instruction.op = op as u8;
  instruction.scale = frame.scale;
  instruction.flags = flags as u8;
  instruction.isDisplay = frame.isDisplay;
  instruction.value = value;
  if (capture.header == 0)
    appendRawBytes(changetype<usize>(instruction), changetype<usize>(instruction) + offsetof<Instruction>());
}

/** Inside a drawing nothing else may be added to File.Strings, so there a formula has only its linear form. */
function beginPiece(): void {
  const token = changetype<PictureToken>(localBuffer(PICTURE_TOKEN_BYTES));
  const root = mathFrameAt(formula.depth);
  memory.fill(changetype<usize>(token), 0, PICTURE_TOKEN_BYTES);
  token.picture.format = PictureFormat.Formula;
  token.picture.source = capture.header == 0 ? book.stringsEnd : 0;
  writePicture(token, styleAt(formula.depth), false, formula.offset);
  formula.isInPiece = true;
  formula.pieceLength = 0;
  for (let index: u32 = 0; index < formula.fenceCount; index++) append(MathOp.Begin, root, 0, 0);
}

/** A bracket that is still open is set round what it has so far, and the next piece goes on without it. */
export function endPiece(): void {
  const root = mathFrameAt(formula.depth);
  formula.endsPiece = false;
  if (!formula.isInPiece) return;
  for (let index: u32 = formula.fenceCount; index-- > 0;) {
    append(MathOp.Fence, root, 0, load<u16>(OPEN_FENCES + index * 2));
    append(MathOp.Join, root, 0, 0);
    store<u16>(OPEN_FENCES + index * 2, 0);
  }
  append(MathOp.End, root, 0, 0);
  formula.isInPiece = false;
}

function enterPiece(): void {
  if (formula.endsPiece) endPiece();
  if (!formula.isInPiece) beginPiece();
}

export function addInstruction(op: MathOp, frame: MathFrame, flags: u32 = 0, value: u32 = 0): void {
  enterPiece();
  if (formula.owesBegin) append(MathOp.Begin, frame, 0, 0);
  formula.owesBegin = false;
  formula.pieceLength += u16(op == MathOp.Glyph);
  append(op, frame, flags, value);
}

/** Adds a character to the linear form. */
export function addLinear(codePoint: u32): void {
  const bytes = localBuffer(4);
  if (codePoint == 0) return;
  enterPiece();
  formula.joiner = 0;
  addPictureText(bytes, putUtf8(bytes, codePoint), formula.offset);
}

/** Parts a term from a fraction or a script before it, which it would otherwise be read as part of. */
export function beginLinearTerm(): void {
  addLinear(formula.joiner);
}

/** Packed with the first in the highest byte. */
export function addLinearWord(letters: u32): void {
  for (let shift = 24; shift >= 0; shift -= 8) addLinear((letters >> shift) & 0xff);
}
