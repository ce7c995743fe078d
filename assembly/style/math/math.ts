// Turns MathML's elements into a formula's program, and into a linear form that has the same meaning.
import { Char, byteAt } from "../../base/ascii";
import { Direction } from "../../base/language";
import { clear, copy } from "../../base/record";
import { Table, tableValue } from "../../base/tables";
import { decodeSequence, sequenceBytes } from "../../base/utf8";
import { current, depth } from "../../markup/events";
import { attribute, tag } from "../../markup/tag";
import { Style, styleAt } from "../computed";
import { Control } from "../display";
import { closeControl, openControl } from "../flow";
import { endPictureText, partPictureText } from "../picture-text";
import { Display } from "../properties";
import { fenceOpener, fenceSeparator, readSpaceWidth, takeMathAttributes } from "./attributes";
import { addInstruction, addLinear, addLinearWord, beginLinearTerm, endPiece } from "./pieces";
import { CellFlag, FULL_SCALE, MARK_SHIFT, MathOp, OperatorKind } from "./program";
import { AUTOMATIC, MOST_FENCES, MathFrame, MathKind, formula, hasLimits, mathFrameAt } from "./state";
import { addTokenCharacter, beginTerm, closeFence, closeOpenFences, endToken, openFence } from "./symbols";

const ROOT_SIGN: u32 = 0x221a;
const MIDDLE_DOT: u8 = 0xb7;
/** Parts what is stacked with no rule, as in UnicodeMath. */
const BROKEN_BAR: u32 = 0xa6;
const LEAST_SCALE: i32 = 18;

export function forgetFormula(): void {
  formula.depth = 0;
}

export function isInFormula(): bool {
  return formula.depth != 0;
}

function isFormulaRoot(): bool {
  return formula.depth == depth();
}

/** For a `math` that has just been styled. */
export function openFormula(style: Style): void {
  const frame = mathFrameAt(depth());
  if (style.display == Display.None || style.invisibility != 0) return;
  clear(formula);
  clear(frame);
  formula.depth = depth();
  formula.offset = tag.offset;
  formula.previous = OperatorKind.Opener as u8;
  formula.isIsolated = styleAt(depth() - 1).direction == Direction.RightToLeft && style.display == Display.Inline;
  if (formula.isIsolated) openControl(Control.LeftIsolate);
  frame.scale = FULL_SCALE as u8;
  frame.variant = AUTOMATIC;
  frame.isOutermost = true;
  frame.isDisplay = attribute(nameOf("display")).keyword == nameOf("block");
  takeMathAttributes(frame);
}

function isToken(kind: MathKind): bool {
  return kind >= MathKind.Identifier && kind <= MathKind.Text;
}

function hasScripts(kind: MathKind): bool {
  return kind >= MathKind.Sub;
}

function shrink(frame: MathFrame): void {
  frame.scale = max(((frame.scale as i32) * 3) / 4, LEAST_SCALE) as u8;
  frame.isDisplay = false;
}

function addSeparator(frame: MathFrame, codePoint: u32): void {
  if (codePoint == 0) return;
  addInstruction(MathOp.Glyph, frame, 0, codePoint);
  addInstruction(MathOp.Space, frame, 0, 3);
  addLinear(codePoint);
  partPictureText();
}

function beginCell(row: MathFrame, frame: MathFrame): void {
  const column = min<u32>(row.childCount - 1, 7);
  addInstruction(
    MathOp.Begin,
    frame,
    ((frame.detail >> ((column * 2) as u16)) & CellFlag.Align) | (column == 0 ? CellFlag.StartsRow : 0),
  );
  formula.cellCount++;
  if (column > 0) addLinear(Char.Comma);
  if (column > 0) partPictureText();
}

/** Scripts come in pairs, of which the lower is first. */
function beginScript(parent: MathFrame, frame: MathFrame): void {
  const kind: MathKind = parent.kind;
  const isOnlyHigher = kind == MathKind.Sup || kind == MathKind.Over;
  if (kind == MathKind.Multiscripts && parent.childCount > 2 && !(parent.childCount & 1)) endScripts(parent);
  if (isOnlyHigher) addInstruction(MathOp.Begin, frame);
  addInstruction(MathOp.Begin, frame);
  shrink(frame);
  frame.isInScript = true;
  if (current().name != nameOf("none")) addLinear(isOnlyHigher || parent.childCount & 1 ? Char.Caret : Char.Underscore);
}

function arityOf(kind: MathKind): u32 {
  if (kind == MathKind.Multiscripts) return 255;
  return kind == MathKind.SubSup || kind == MathKind.UnderOver ? 3 : 2;
}

/** If the base turns out to be a closing bracket, all that is in the brackets takes its place. */
function putOffBegin(frame: MathFrame): void {
  if (formula.owesBegin) addInstruction(MathOp.Space, frame);
  formula.owesBegin = true;
}

function beginArgument(parent: MathFrame, frame: MathFrame): void {
  const kind: MathKind = parent.kind;
  const isFirst = parent.childCount == 1;
  if (hasScripts(kind) && isFirst) putOffBegin(frame);
  else if (hasScripts(kind)) beginScript(parent, frame);
  else addInstruction(MathOp.Begin, frame);
  if (kind == MathKind.Fraction && !parent.isDisplay) shrink(frame);
  if (kind == MathKind.Fraction) frame.isDisplay = false;
  if (kind == MathKind.Fraction && !isFirst) addLinear(parent.flags != 0 ? BROKEN_BAR : Char.Slash);
  if (kind == MathKind.Root && !isFirst) {
    frame.scale = LEAST_SCALE as u8;
    addLinear(Char.Comma);
    partPictureText();
  }
  if (!(hasScripts(kind) && isFirst)) formula.previous = OperatorKind.Opener as u8;
}

/** Whether the linear form needs brackets round a child to keep it together. */
function needsBrackets(parent: MathFrame, kind: MathKind): bool {
  if ((parent.kind as MathKind) < MathKind.Fraction || parent.kind == MathKind.Root) return false;
  if (parent.kind != MathKind.Fraction && parent.childCount == 1)
    return kind == MathKind.Fraction || hasScripts(kind) || (kind == MathKind.Row && hasLimits(parent));
  if (isToken(kind) || kind == MathKind.Fenced || kind == MathKind.SquareRoot || current().isEnded) return false;
  return parent.kind != MathKind.Fraction || !hasScripts(kind);
}

function beginChild(parent: MathFrame, frame: MathFrame): void {
  const kind: MathKind = parent.kind;
  if (kind >= MathKind.Fraction && (parent.childCount as u32) <= arityOf(kind)) {
    beginArgument(parent, frame);
  } else if (kind == MathKind.TableRow || (kind == MathKind.Table && frame.kind != MathKind.TableRow)) {
    beginCell(parent, frame);
    formula.previous = OperatorKind.Opener as u8;
  } else if (kind == MathKind.Table && parent.childCount > 1) {
    addLinear(Char.Semicolon);
    partPictureText();
  } else if (kind == MathKind.Fenced && parent.childCount > 1) {
    addSeparator(frame, formula.separator);
    formula.previous = OperatorKind.Opener as u8;
  }
  frame.isBracketed = needsBrackets(parent, frame.kind);
  if (frame.isBracketed) beginLinearTerm();
  if (frame.isBracketed) addLinear(Char.OpenParen);
}

function beginSchema(frame: MathFrame): void {
  const kind: MathKind = frame.kind;
  const isAfterTerm = formula.previous == OperatorKind.Ordinary;
  if (hasScripts(kind) || kind == MathKind.TableRow) return;
  if (kind != MathKind.Fenced) beginTerm(frame);
  beginLinearTerm();
  if (kind == MathKind.Fraction && isAfterTerm) partPictureText();
  if (kind == MathKind.SquareRoot) addLinear(ROOT_SIGN);
  if (kind == MathKind.Root) addLinearWord(tagOf("root"));
  if (kind == MathKind.Root || kind == MathKind.SquareRoot) addLinear(Char.OpenParen);
  if (kind == MathKind.Enclosure || kind == MathKind.SquareRoot) addInstruction(MathOp.Begin, frame);
  // A table's count of cells waits in its frame while one inside it is read.
  if (kind == MathKind.Table) frame.flags = min<u32>(formula.cellCount, 255) as u8;
  if (kind == MathKind.Table) formula.cellCount = 0;
  formula.previous = OperatorKind.Opener as u8;
  if (kind != MathKind.Fenced) return;
  formula.separator = fenceSeparator();
  addLinear(fenceOpener());
  frame.flags = u8((formula.fenceCount as u32) < MOST_FENCES);
  if (frame.flags != 0) openFence(frame, fenceOpener());
  else addInstruction(MathOp.Glyph, frame, 0, max<u32>(fenceOpener(), Char.Space));
  frame.fenceCount = formula.fenceCount;
}

/** For any element inside the `math`. */
export function openInFormula(name: u32): void {
  const parent = mathFrameAt(depth() - 1);
  const frame = mathFrameAt(depth());
  const isUnseen = parent.kind == MathKind.Unseen || (parent.kind == MathKind.Choice && parent.childCount > 0);
  const kind: MathKind = isUnseen
    ? MathKind.Unseen
    : isToken(parent.kind)
      ? MathKind.Text
      : tableValue(Table.MathKinds, name, MathKind.Row);
  copy(frame, parent);
  memory.fill(changetype<usize>(frame), 0, offsetof<MathFrame>("scale"));
  frame.kind = kind as u8;
  frame.fenceCount = formula.fenceCount;
  frame.isOutermost = parent.isOutermost && (parent.kind as MathKind) <= MathKind.Choice;
  formula.offset = tag.offset;
  if (kind == MathKind.Unseen || isToken(parent.kind)) return;
  if (name == nameOf("mprescripts") && parent.kind == MathKind.Multiscripts) return beginPrescripts(parent);
  parent.childCount = min<u32>((parent.childCount as u32) + 1, 254) as u8;
  takeMathAttributes(frame);
  beginChild(parent, frame);
  formula.tokenLength = 0;
  if (kind == MathKind.Space) addInstruction(MathOp.Space, frame, 0, readSpaceWidth());
  if (kind == MathKind.Space && readSpaceWidth() > 0) partPictureText();
  if (kind > MathKind.Space) beginSchema(frame);
}

/** Adds empty boxes for the children that it lacks. */
function padArguments(frame: MathFrame, count: u32, wanted: u32): void {
  for (; count < wanted; count++) addInstruction(MathOp.Begin, frame);
}

/** Outside a display, the limits of a sum or of a word such as "lim" stand beside it. */
function endScripts(frame: MathFrame): void {
  const base: OperatorKind = frame.flags & OperatorKind.Mask;
  const movesLimits = !frame.isDisplay && base >= OperatorKind.Large && base != OperatorKind.Invisible;
  const isStacked = hasLimits(frame) && !movesLimits;
  addInstruction(isStacked ? MathOp.Limits : MathOp.Scripts, frame, (frame.flags as i32) >> MARK_SHIFT);
}

function finishScripts(frame: MathFrame): void {
  const count: u32 = frame.childCount;
  const isOnlyHigher = frame.kind == MathKind.Sup || frame.kind == MathKind.Over;
  const boxCount = frame.kind == MathKind.Multiscripts && count > 1 ? 2 + (count & 1) : min(count, arityOf(frame.kind));
  padArguments(frame, boxCount + u32(isOnlyHigher && count > 1), 3);
  endScripts(frame);
}

function beginPrescripts(frame: MathFrame): void {
  finishScripts(frame);
  frame.childCount = 1;
  frame.flags = ((frame.flags as i32) | (1 << MARK_SHIFT)) as u8;
  partPictureText();
  addLinearWord(tagOf("pre:"));
}

function endSchema(frame: MathFrame): void {
  const kind: MathKind = frame.kind;
  if (hasScripts(kind)) {
    finishScripts(frame);
  } else if (kind >= MathKind.Fraction || kind == MathKind.SquareRoot) {
    padArguments(frame, kind == MathKind.SquareRoot ? 1 : frame.childCount, 2);
    addInstruction(kind == MathKind.Fraction ? MathOp.Fraction : MathOp.Root, frame, frame.flags);
  } else if (kind == MathKind.Table) {
    padArguments(frame, formula.cellCount, 1);
    addInstruction(MathOp.Table, frame, 0, max<u32>(formula.cellCount, 1));
    formula.cellCount = frame.flags;
  } else if (kind == MathKind.Fenced) {
    if (frame.flags != 0) closeFence(frame, frame.detail);
    else addInstruction(MathOp.Glyph, frame, 0, max<u32>(frame.detail, Char.Space));
  } else {
    addInstruction(MathOp.Enclose, frame, frame.flags);
  }
  if (kind != MathKind.Fenced) addInstruction(MathOp.Join, frame);
  addLinear(
    kind == MathKind.Fenced ? frame.detail : kind == MathKind.Root || kind == MathKind.SquareRoot ? Char.CloseParen : 0,
  );
  formula.previous = (hasScripts(kind) ? frame.flags & OperatorKind.Mask : OperatorKind.Ordinary) as u8;
  formula.joiner = (kind == MathKind.Fraction ? MIDDLE_DOT : hasScripts(kind) ? Char.Space : 0) as u8;
}

function closeFormula(): void {
  closeOpenFences(mathFrameAt(depth()));
  endPiece();
  endPictureText(styleAt(depth()));
  if (formula.isIsolated) closeControl(Control.PopIsolate);
  formula.depth = 0;
}

export function closeInFormula(): void {
  if (isFormulaRoot()) return closeFormula();
  const frame = mathFrameAt(depth());
  const parent = mathFrameAt(depth() - 1);
  const kind: MathKind = frame.kind;
  if (kind == MathKind.Unseen || isToken(parent.kind)) return;
  if (isToken(kind)) endToken(depth());
  // A bracket that is a token by itself stays open for the rest of its row.
  if (!isToken(kind)) closeOpenFences(frame);
  if (kind > MathKind.Space && kind != MathKind.TableRow) endSchema(frame);
  if (frame.isBracketed) addLinear(Char.CloseParen);
  if ((parent.kind as MathKind) < MathKind.Table) return;
  closeOpenFences(parent);
  if (hasScripts(parent.kind) && parent.childCount == 1 && parent.flags == 0) parent.flags = formula.previous;
}

/** Space round a token does not count, except in prose. */
export function addMathText(at: usize, end: usize, offset: u32): void {
  const frame = mathFrameAt(depth());
  if (frame.kind == MathKind.Unseen) return;
  for (const start = at; at < end; at += sequenceBytes(byteAt(at))) {
    const codePoint = max<u32>(decodeSequence(at, sequenceBytes(byteAt(at))), Char.Space);
    formula.offset = offset + (at - start);
    if (codePoint != Char.Space || frame.kind == MathKind.Text) addTokenCharacter(depth(), codePoint);
    if (codePoint == Char.Space && frame.kind == MathKind.Text)
      formula.endsPiece = frame.isOutermost && formula.fenceCount == 0;
  }
}
