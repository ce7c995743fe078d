// The token stream: a chapter's styled text, as it is cached on the card. It does not depend on the
// font or the panel. A byte of 0x20 or more is UTF-8 text and moves the source offset on by one.
// A lower byte is an operation, and its operand follows it.

import { byteAt } from "../base/ascii";
import { Picture } from "../image/picture";
import { MAX_BOOK_FAMILIES, MAX_FRAMES } from "../limits";

/** Those up to Cell end a line. */
export const enum Op {
  End,
  /** Paragraph: starts one. */
  Paragraph,
  Break,
  /** u8 RuleStyle: a horizontal rule, which is all of its paragraph. */
  Rule,
  /** u8 RowFlag: a row of a table, which is all of its paragraph. Its cells hold paragraphs of their own. */
  Row,
  RowEnd,
  /** TableCell: starts one. */
  Cell,
  /** u8: moves the source offset on. */
  Skip,
  /** u32: sets the source offset. */
  Seek,
  /** u32 TextStyle. */
  TextStyle,
  /** u32: Breaking, and Placement. */
  Breaking,
  /** Insets, and MAX_FRAMES of Frame: those of the paragraph just started, and of all until the next. */
  Insets,
  Frames,
  /** u8: a length of white in the line, or FLUSH_GAP. */
  Gap,
  /** PictureToken. */
  Picture,
  /** A u8 length and an href: where the text with TextStyle.Link that follows leads. */
  Link,
  /** u32: the contents entry that starts here. */
  Section,
  /** i32: what to add to a source offset to get the offset in the stored file, whose encoding may differ. */
  Drift,
  /** u32: the length of the tokens that follow, which are not part of the chapter's text and have an End of their own. */
  Aside,
  /** u8: the length of the text that follows, which is a cell's heading. It is set only if the cell's row is stacked. */
  Label,
  /** u32 TextStyle: what the first line of the paragraph just started adds to its text's own. A size of 0 is none. */
  FirstLine,
  /** u8: whether the chapter's lines are vertical. It comes before any paragraph. */
  WritingMode,
}

export const ASIDE_TOKEN_BYTES: u32 = 5;

/** What follows it is moved to the end of the line. */
export const FLUSH_GAP: i32 = 0xff;

const LEAST_FLUSH_GAP: i32 = 12;

/** For the token at `at`, which is an Op.Gap. */
export function gapLength(at: usize): i32 {
  return byteAt(at + 1) == FLUSH_GAP ? LEAST_FLUSH_GAP : byteAt(at + 1);
}

export const FIRST_TEXT_BYTE: i32 = 0x20;

/** Lengths are in 16ths of the body text's em. Sizes, rises and line heights are in 32nds. */
export const LENGTH_PER_EM: i32 = 16;
export const BODY_SIZE: i32 = 32;
export const USUAL_LINE_HEIGHT: i32 = 44;

/** How text is drawn. Layout keeps its size and its rise in pixels. */
export const enum TextStyle {
  Italic = 1,
  Bold = 2,
  /** The body's is 0, and those after Mono are the book's own. */
  Family = 0x3c,
  Sans = 4,
  Mono = 8,
  SmallCaps = 0x40,
  /** All that chooses a glyph. */
  Font = 0x7f,
  Underline = 0x80,
  Strike = 0x100,
  Overline = 0x200,
  Size = 0x1fc00,
  /** For a drop capital in the token stream, it is how many lines that takes. */
  Rise = 0xfe0000,
  Grey = 0x1000000,
  Shaded = 0x2000000,
  Link = 0x4000000,
  // At most one of these.
  Marker = 0x8000000,
  Initial = 0x10000000,
  RubyBase = 0x20000000,
  RubyText = 0x40000000,
  Role = 0x78000000,
  Framed = 1 << 31,
}

/** Text of no size is part of the text, but takes no room and is not drawn. */
export const UNDRAWN: u32 = TextStyle.Grey;

/** Straight after a picture, text in this style is its own: its lettering, say. */
export const PICTURE_TEXT: u32 = UNDRAWN | TextStyle.Italic;

export const SIZE_SHIFT: u32 = 10;
const RISE_SHIFT: u32 = 17;
export const BODY_TEXT: u32 = BODY_SIZE << SIZE_SHIFT;
const FIRST_BOOK_FAMILY: u32 = TextStyle.Sans + TextStyle.Mono;
if (FIRST_BOOK_FAMILY + (MAX_BOOK_FAMILIES - 1) * TextStyle.Sans > (TextStyle.Family as u32))
  ERROR("A family does not fit in a style");


@inline
export function sizeOfText(textStyle: u32): i32 {
  return (textStyle & TextStyle.Size) >> SIZE_SHIFT;
}


@inline
export function riseOfText(textStyle: u32): i32 {
  return ((textStyle << 8) as i32) >> (RISE_SHIFT + 8);
}

export function withSize(textStyle: u32, size: i32, rise: i32): u32 {
  const fields = (min(size, 127) << SIZE_SHIFT) | ((max(-64, min(rise, 63)) << RISE_SHIFT) & TextStyle.Rise);
  return (textStyle & ~(TextStyle.Size | TextStyle.Rise)) | fields;
}


@inline
export function isBookFamily(textStyle: u32): bool {
  return (textStyle & TextStyle.Family) >= FIRST_BOOK_FAMILY;
}

/** Its number among the book's own families. */
export function bookFamilyOf(textStyle: u32): u32 {
  return ((textStyle & TextStyle.Family) - FIRST_BOOK_FAMILY) / TextStyle.Sans;
}

export function textFamilyOf(bookFamily: u32): u32 {
  return FIRST_BOOK_FAMILY + bookFamily * TextStyle.Sans;
}

/** Where text may be broken. */
export const enum Breaking {
  /** The number of its language's hyphenation patterns, or 0. */
  Patterns = 0xff,
  NoSoftHyphens = 0x100,
  // At most one of these.
  Never = 0x200,
  Anywhere = 0x400,
  BetweenWords = 0x800,
  Wrap = 0xe00,
  /** A word of one letter stays with the next. */
  BindsLetters = 0x1000,
}

/** How characters are placed along their line. These share a word with Breaking. */
export const enum Placement {
  /** A signed number of TRACKING_PER_EM, added after each. */
  Tracking = 0xff0000,
  // The marks that stress each letter.
  Dot = 0x1000000,
  Sesame = 0x2000000,
  Emphasis = 0x3000000,
  // These three are for vertical lines.
  Upright = 0x4000000,
  Sideways = 0x8000000,
  Combined = 0x10000000,
  All = 0x1fff0000,
}

/** A declaration's value has a Placement shifted down by this. */
export const PLACEMENT_SHIFT: i32 = 16;
export const TRACKING_PER_EM: i32 = 64;

export function trackingOf(placement: u32): i32 {
  return (placement >> PLACEMENT_SHIFT) as i8 as i32;
}

export const enum Align {
  /** As the reader's settings say. */
  Body,
  Start,
  End,
  Left,
  Right,
  Center,
  /** Only for a last line: spread like the others. */
  Spread,
}

export const enum ParagraphFlag {
  StartsPage = 1,
  /** Should not start a page. */
  KeepsWithPrevious = 2,
  /** It is in a block that should not be split, and it is not that block's first paragraph. */
  IsInGroup = 4,
  FollowsInGroup = 8,
  AllowsLoneLines = 16,
  /** Starts below any float. */
  Clears = 32,
  /** Its lines are the author's own. */
  IsVerse = 64,
  IsPreformatted = 128,
}


@unmanaged
export class Paragraph {
  align: u8;
  /** Align.Body for no choice of its own. */
  lastAlign: u8;
  direction: u8;
  flags: u8;
  spaceBefore: u8;
  size: u8;
  lineHeight: u8;
  /** In double lengths. */
  indent: i8;
}

/**
 * A distance from a column's side: a number of 64ths of an em, plus 1,024ths of the column's width in the high half.
 * Two of them can be added as they are.
 */
export type Edge = i32;
export const EDGE_PER_EM: i32 = 64;
export const WHOLE_WIDTH: Edge = 1024 << 16;
/** Edges are held to what suits a column this wide. In a narrower one, their ems shrink to match. */
export const NOMINAL_WIDTH_EM: i32 = 18;


@inline
export function emsOf(edge: Edge): i32 {
  return (edge << 16) >> 16;
}


@inline
export function shareOf(edge: Edge): i32 {
  return (edge + 0x8000) >> 16;
}


@unmanaged
export class Insets {
  left: Edge;
  right: Edge;
}

/** The sides and the background of a block. Its top and bottom are rules. */
@unmanaged
export class Frame {
  left: Edge;
  right: Edge;
  /** Tells it from the one before; 0 for no frame. */
  id: u8;
  leftRule: u8;
  rightRule: u8;
  isShaded: bool;
}

export const FRAMES_BYTES: u32 = MAX_FRAMES * offsetof<Frame>();

export const enum RuleStyle {
  ThicknessPx = 7,
  Dotted = 8,
  Double = 16,
  /** As tall as a line. */
  IsBlankLine = 32,
}

/** Followed by its Picture. A size of 0 is none; a height's share is of the page. */
@unmanaged
export class PictureToken {
  width: Edge;
  height: Edge;
  mostWidth: Edge;
  mostHeight: Edge;
  /** A string, for if it turns out to be damaged. */
  description: u32;
  float: u8;
  fillsPage: bool;
  /** For a comic: how many pages the picture is cut into, and which of them this is, from the left or the top. Otherwise 0. */
  partCount: u8;
  part: u8;

  get picture(): Picture {
    return changetype<Picture>(changetype<usize>(this) + offsetof<PictureToken>());
  }
}

export const PICTURE_TOKEN_BYTES: u32 = offsetof<PictureToken>() + offsetof<Picture>();

export const enum RowFlag {
  IsFirst = 1,
  FillsWidth = 2,
  IsCentred = 4,
}

/** The bits of its borders are in the order of CSS: top, right, bottom, left. */
export const CELL_IS_SHADED: u32 = 16;


@unmanaged
export class TableCell {
  column: u8;
  span: u8;
  borders: u8;
}
