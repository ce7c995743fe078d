// The token stream: a chapter's styled text, as it is cached on the card. It does not depend on the
// font or the panel. A byte of 0x20 or more is UTF-8 text and moves the source offset on by one.
// A lower byte is an operation, and its operand follows it.

export const enum Op {
  End,
  /** u8: moves the source offset on. */
  Skip,
  /** u32: sets the source offset. */
  Seek,
  /** u8 Face, u8 size. */
  Style,
  /** Paragraph: starts one. */
  Paragraph,
  /** Starts a new line. */
  Break,
  /** A horizontal rule, on a line of its own. It moves the source offset on by one, as text would. */
  Rule,
  /** u32: the contents entry that starts here. */
  Section,
  /** i32: what to add to a source offset to get the offset in the stored file, whose encoding may differ. */
  Drift,
}

export const FIRST_TEXT_BYTE: i32 = 0x20;

/** Lengths are in eighths of the body text's em, and sizes in 32nds of it. */
export const LENGTH_PER_EM: i32 = 8;
export const BODY_SIZE: i32 = 32;

export const enum Face {
  Italic = 1,
  Bold = 2,
  Raised = 4,
  Lowered = 8,
}

export const enum Align {
  /** As the reader's settings say. */
  Body,
  Left,
  Center,
  Right,
}

export const enum ParagraphFlag {
  StartsPage = 1,
  /** Never ends a page. */
  KeepsWithNext = 2,
}


@unmanaged
export class Paragraph {
  align: u8;
  flags: u8;
  spaceBefore: u8;
  indent: i8;
  left: u8;
  right: u8;
}
