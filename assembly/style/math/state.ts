// What is known of the formula that is being read, and of each of its open elements.
import { elementAt } from "../../base/record";
import { MAX_DEPTH } from "../../limits";
import { FEATURE_FRAMES, FEATURE_FRAMES_BYTES, OPEN_FORMULA, OPEN_FORMULA_BYTES } from "../../memory";

export const enum MathKind {
  Row,
  /** Only its first child is shown. */
  Choice,
  Unseen,
  Identifier,
  Number,
  Operator,
  Text,
  Space,
  Fenced,
  Enclosure,
  SquareRoot,
  Table,
  TableRow,
  /** From here on, each child has a box of its own. */
  Fraction,
  Root,
  Sub,
  Sup,
  SubSup,
  Under,
  Over,
  UnderOver,
  Multiscripts,
}

/** It has the place of the element's FeatureFrame, since no selector looks inside a formula. */
@unmanaged
export class MathFrame {
  kind: u8;
  childCount: u8;
  /** How many of the formula's brackets were open where it began. */
  fenceCount: u8;
  /** For its Instruction. For an operator, or for the base of scripts, its OperatorKind. */
  flags: u8;
  /** The linear form has a bracket to close after it. */
  isBracketed: bool;
  // The rest is inherited.
  scale: u8;
  /** A font and above it a MathAlphabet, or AUTOMATIC. */
  variant: u8;
  isDisplay: bool;
  /** All round it is just rows, so a line may be broken in it. */
  isOutermost: bool;
  isInScript: bool;
  /** A table's CellFlag.Align for each of eight columns; or the closing character of an `mfenced`. */
  detail: u16;
}

/** A single letter is italic, and all else upright. */
export const AUTOMATIC: u8 = 0xff;
export const ALPHABET_SHIFT: i32 = 4;
export const MOST_FENCES: u32 = 12;

/** Followed by the open brackets, as u16. */
@unmanaged
export class Formula {
  /** The depth of its `math`, or 0. */
  depth: u32;
  /** Where in the source the next of its text comes from. */
  offset: u32;
  /** A token's first character waits to see whether it is the only one. */
  heldCharacter: u32;
  separator: u16;
  /** How many characters the token has had, and the piece. */
  tokenLength: u16;
  pieceLength: u16;
  cellCount: u16;
  fenceCount: u8;
  /** The OperatorKind of what came last in the row; Opener at its start. */
  previous: u8;
  /** What the linear form puts in if a term comes next, or 0. */
  joiner: u8;
  /** A MathOp.Begin for the base of some scripts has been put off. */
  owesBegin: bool;
  isInPiece: bool;
  endsPiece: bool;
  isIsolated: bool;
}

if (offsetof<MathFrame>() > FEATURE_FRAMES_BYTES / (MAX_DEPTH + 3)) ERROR("A formula's frame does not fit");
if (offsetof<Formula>() + MOST_FENCES * 2 > OPEN_FORMULA_BYTES) ERROR("An open formula does not fit");

export const formula = changetype<Formula>(OPEN_FORMULA);
export const OPEN_FENCES: usize = OPEN_FORMULA + offsetof<Formula>();

/** The `math` itself keeps its own FeatureFrame. */
export function mathFrameAt(depth: u32): MathFrame {
  return elementAt<MathFrame>(FEATURE_FRAMES, depth + 1);
}

export function hasLimits(frame: MathFrame): bool {
  return frame.kind == MathKind.Under || frame.kind == MathKind.Over || frame.kind == MathKind.UnderOver;
}
