// A formula is cached as a program in File.Strings, for a machine with a stack of boxes. Like the tokens, it does not depend
// on the font. It starts with one empty box, and leaves one.

export const enum MathOp {
  End,
  /** Pushes an empty box. For a table's cell, `flags` are CellFlag. */
  Begin,
  /** Adds the top box to the end of the one below. */
  Join,

  // These add to the top box.
  /** `value` is its character, and `flags` its font. */
  Glyph,
  /** As Glyph, enlarged and centred on the axis. */
  LargeOperator,
  /** `value` is in 18ths of an em. */
  Space,
  /** Makes the box a StretchyMark, which is in `flags`. */
  Mark,

  // These make one box of those on top.
  /** Of one. `value` has the character before it, and above that the one after it. Either may be 0. */
  Fence,
  /** Of one. `flags` are Enclosure. */
  Enclose,
  /** Of two. With `flags`, it has no rule. */
  Fraction,
  /** Of what is under the sign, and its index. */
  Root,
  /** Of a base, what is lower, and what is higher. With `flags`, they come before it. */
  Scripts,
  Limits,
  /** Of `value` cells. */
  Table,
}


@unmanaged
export class Instruction {
  op: u8;
  /** The size of its text, in 32nds of the formula's. */
  scale: u8;
  flags: u8;
  isDisplay: bool;
  value: u32;
}

export const enum CellFlag {
  /** How many halves of its column's spare room lie before it. */
  Align = 3,
  StartsRow = 4,
}

/** What stretches across the base of a MathOp.Limits. */
export const enum StretchyMark {
  None,
  Bar,
  LeftArrow,
  RightArrow,
  OverBrace,
  UnderBrace,
  Arch,
}

export const enum Enclosure {
  Top = 1,
  Bottom = 2,
  Left = 4,
  Right = 8,
  Box = 15,
  Strike = 16,
}

/** How a character behaves as an operator. tools/assets/maths.ts lists them. */
export const enum OperatorKind {
  Ordinary,
  Binary,
  Relation,
  Separator,
  Opener,
  Closer,
  /** It opens or closes, by where it stands. */
  Bar,
  Large,
  /** Its limits always stand beside it. */
  Integral,
  /** A word such as "sin". */
  Function,
  Invisible,
  /** Above these bits, the table has its StretchyMark. */
  Mask = 15,
}

export const MARK_SHIFT: i32 = 4;

/** The alphabets that Unicode has characters for, as `mathvariant` names them. */
export const enum MathAlphabet {
  Plain,
  DoubleStruck,
  Script,
  Fraktur,
}

export const FULL_SCALE: i32 = 32;
