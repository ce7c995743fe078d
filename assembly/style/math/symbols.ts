// The characters of a formula's tokens: their fonts, the space round operators, and the brackets that stretch.
import { Char, isLetter } from "../../base/ascii";
import { Table, tableValue } from "../../base/tables";
import { TRAIT_IGNORABLE, characterTraits, isAlphabetic } from "../../base/unicode";
import { partPictureText } from "../picture-text";
import { TextStyle } from "../tokens";
import { addInstruction, addLinear, beginLinearTerm } from "./pieces";
import { FULL_SCALE, MARK_SHIFT, MathOp, OperatorKind } from "./program";
import {
  ALPHABET_SHIFT,
  AUTOMATIC,
  MOST_FENCES,
  MathFrame,
  MathKind,
  OPEN_FENCES,
  formula,
  hasLimits,
  mathFrameAt,
} from "./state";

/** In 18ths of an em. */
const THIN_SPACE: u32 = 3;
const MINUS: u32 = 0x2212;
const PRIME: u32 = 0x2032;
const FIRST_CAPITAL_GREEK: u32 = 0x391;
/** A piece of more glyphs than this may end inside brackets. */
const LONG_PIECE: u16 = 20;

function operatorOf(codePoint: u32): i32 {
  return tableValue(Table.MathOperators, codePoint, OperatorKind.Ordinary);
}

function addGlyphOf(frame: MathFrame, codePoint: u32, isAlone: bool): void {
  const variant: u32 = frame.variant;
  const isItalic =
    isAlone && frame.kind == MathKind.Identifier && isAlphabetic(codePoint) && codePoint - FIRST_CAPITAL_GREEK > 24;
  const font = variant == AUTOMATIC ? u32(isItalic) * TextStyle.Italic : variant & ((1 << ALPHABET_SHIFT) - 1);
  const alphabet = variant == AUTOMATIC ? 0 : variant >> ALPHABET_SHIFT;
  const shown = alphabet != 0 ? tableValue(Table.MathAlphabets, (alphabet << 24) | codePoint, codePoint) : codePoint;
  addInstruction(MathOp.Glyph, frame, font, shown);
}

function addSpaceIn(frame: MathFrame, size: u32): void {
  if (frame.scale == FULL_SCALE) addInstruction(MathOp.Space, frame, 0, size);
}

/** For anything but an operator. */
export function beginTerm(frame: MathFrame): void {
  if (formula.previous >= (OperatorKind.Large as u8) && formula.previous != OperatorKind.Invisible)
    addInstruction(MathOp.Space, frame, 0, THIN_SPACE);
  if (formula.previous == OperatorKind.Function) partPictureText();
  formula.previous = OperatorKind.Ordinary as u8;
}

export function openFence(frame: MathFrame, codePoint: u32): void {
  addInstruction(MathOp.Begin, frame);
  store<u16>(OPEN_FENCES + (formula.fenceCount++ as u32) * 2, codePoint);
}

function takeOpener(): u32 {
  return load<u16>(OPEN_FENCES + (--formula.fenceCount as u32) * 2);
}

/** Closes the innermost bracket. */
export function closeFence(frame: MathFrame, codePoint: u32): void {
  addInstruction(MathOp.Space, frame);
  addInstruction(MathOp.Fence, frame, 0, takeOpener() | (codePoint << 16));
  addInstruction(MathOp.Join, frame);
}

export function closeOpenFences(frame: MathFrame): void {
  while (formula.fenceCount > frame.fenceCount) closeFence(frame, 0);
}

/** A bracket that has scripts belongs to the row that they are in. */
function rowOf(depth: u32): MathFrame {
  return mathFrameAt(depth - (formula.owesBegin ? 2 : 1));
}

function addCloser(frame: MathFrame, depth: u32, codePoint: u32): void {
  const hasOpener = formula.fenceCount > rowOf(depth).fenceCount;
  if (!hasOpener) return addInstruction(MathOp.Fence, frame, 0, codePoint << 16);
  if (!formula.owesBegin) return closeFence(frame, codePoint);
  // All that is in the brackets becomes the base.
  formula.owesBegin = false;
  addInstruction(MathOp.Fence, frame, 0, takeOpener() | (codePoint << 16));
  mathFrameAt(depth - 1).fenceCount = formula.fenceCount;
}

function isAfterTerm(): bool {
  return formula.previous == OperatorKind.Ordinary || formula.previous == OperatorKind.Closer;
}

function kindInPlace(kind: OperatorKind, depth: u32, codePoint: u32): OperatorKind {
  if (kind == OperatorKind.Binary) return isAfterTerm() ? kind : OperatorKind.Invisible;
  if (kind != OperatorKind.Bar) return kind;
  const count: u32 = formula.fenceCount;
  const isOpen = count > rowOf(depth).fenceCount && load<u16>(OPEN_FENCES + count * 2 - 2) == codePoint;
  return !isAfterTerm()
    ? OperatorKind.Opener
    : isOpen || count == rowOf(depth).fenceCount
      ? OperatorKind.Closer
      : OperatorKind.Relation;
}

function isSpaced(kind: OperatorKind): bool {
  return kind == OperatorKind.Binary || kind == OperatorKind.Relation;
}

function spaceOf(kind: OperatorKind): u32 {
  return kind == OperatorKind.Separator ? THIN_SPACE : THIN_SPACE + kind;
}

function addOperatorInk(frame: MathFrame, depth: u32, codePoint: u32, kind: OperatorKind, stretches: bool): void {
  const parent = mathFrameAt(depth - 1);
  const isAccent = hasLimits(parent) && parent.childCount > 1;
  const mark = operatorOf(codePoint) >> MARK_SHIFT;
  if (isAccent) frame.scale = parent.scale;
  if (isAccent && mark != 0) addInstruction(MathOp.Mark, frame, mark);
  else if (kind == OperatorKind.Large || kind == OperatorKind.Integral)
    addInstruction(MathOp.LargeOperator, frame, kind, codePoint);
  else if (stretches && kind == OperatorKind.Closer) addCloser(frame, depth, codePoint);
  else if (stretches && kind == OperatorKind.Opener && (formula.fenceCount as u32) < MOST_FENCES)
    openFence(frame, codePoint);
  else if (!(characterTraits(codePoint) & TRAIT_IGNORABLE))
    addGlyphOf(frame, codePoint == Char.Minus ? MINUS : codePoint == Char.Apostrophe ? PRIME : codePoint, true);
}

/** For an operator's first character. Until now, its frame's `flags` have said whether it may stretch. */
function addOperator(frame: MathFrame, depth: u32, codePoint: u32): void {
  const parent = mathFrameAt(depth - 1);
  const listed = isLetter(codePoint) ? OperatorKind.Function : operatorOf(codePoint) & OperatorKind.Mask;
  const kind = kindInPlace(listed, depth, codePoint);
  const isInRow = (parent.kind as MathKind) < MathKind.Fraction || parent.childCount == 1;
  if (kind >= OperatorKind.Large && kind != OperatorKind.Invisible) beginTerm(frame);
  if (kind == OperatorKind.Opener || (kind >= OperatorKind.Large && kind != OperatorKind.Invisible)) beginLinearTerm();
  if (isSpaced(kind) && isInRow && formula.previous != OperatorKind.Opener) {
    addSpaceIn(frame, spaceOf(kind));
    if (!frame.isInScript) partPictureText();
  }
  addOperatorInk(frame, depth, codePoint, kind, frame.flags != 0);
  frame.flags = (
    characterTraits(codePoint) & TRAIT_IGNORABLE && formula.previous == OperatorKind.Function
      ? OperatorKind.Function
      : kind
  ) as u8;
}

/** For each character of the token at that depth. */
export function addTokenCharacter(depth: u32, codePoint: u32): void {
  const frame = mathFrameAt(depth);
  const isFirst = formula.tokenLength++ == 0;
  if (isFirst && frame.kind != MathKind.Operator) {
    beginTerm(frame);
    beginLinearTerm();
  }
  if (formula.heldCharacter != 0) addGlyphOf(frame, formula.heldCharacter, false);
  formula.heldCharacter = isFirst && frame.kind == MathKind.Identifier ? codePoint : 0;
  if (isFirst && frame.kind == MathKind.Operator) addOperator(frame, depth, codePoint);
  else if (formula.heldCharacter == 0) addGlyphOf(frame, codePoint, false);
  if (!(characterTraits(codePoint) & TRAIT_IGNORABLE)) addLinear(codePoint);
}

function endOperator(frame: MathFrame, parent: MathFrame): void {
  const kind: OperatorKind = frame.flags;
  const isInRow = (parent.kind as MathKind) < MathKind.Fraction || parent.childCount == 1;
  formula.previous = kind as u8;
  if (!isInRow || !(isSpaced(kind) || kind == OperatorKind.Separator)) return;
  addSpaceIn(frame, spaceOf(kind));
  if (!frame.isInScript) partPictureText();
  formula.endsPiece =
    frame.isOutermost &&
    ((formula.fenceCount == 0 && kind != OperatorKind.Separator) || formula.pieceLength > LONG_PIECE);
}

export function endToken(depth: u32): void {
  const frame = mathFrameAt(depth);
  if (formula.heldCharacter != 0) addGlyphOf(frame, formula.heldCharacter, true);
  formula.heldCharacter = 0;
  if (formula.tokenLength == 0) return;
  if (frame.kind == MathKind.Operator) endOperator(frame, mathFrameAt(depth - 1));
  else if (frame.kind == MathKind.Identifier && formula.tokenLength > 1) formula.previous = OperatorKind.Function as u8;
}
