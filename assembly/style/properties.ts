// The CSS properties that are understood, and their values. tools/assets/css.ts gives them their names.
import { MAX_PROPERTIES } from "../limits";

export const enum Property {
  // Text.
  Italic,
  Bold,
  Size,
  Family,
  SmallCaps,
  Shift,
  Decoration,
  Color,
  Background,
  Float,
  InitialLetter,
  // Lines.
  Display,
  Visibility,
  Transform,
  Quotes,
  WhiteSpace,
  Hyphens,
  WordBreak,
  Align,
  LastAlign,
  Indent,
  LineHeight,
  Direction,
  Bidi,
  ListStyle,
  ListInside,
  LoneLines,
  BreakBefore,
  BreakAfter,
  BreakInside,
  Clear,
  /** Where its text is in File.Rules, in words. */
  Content,
  /** Likewise, where their lists are. */
  CounterReset,
  CounterIncrement,
  /** Concealment bits. */
  Concealment,
  /** Whether it has an animation, a shadow or a picture that may make concealed text visible after all. */
  Effects,
  Position,
  MinWidth,
  MinHeight,
  // The box. Sides are in the order of their shorthands.
  Width,
  MaxWidth,
  Height,
  MaxHeight,
  MarginTop,
  MarginRight,
  MarginBottom,
  MarginLeft,
  PaddingTop,
  PaddingRight,
  PaddingBottom,
  PaddingLeft,
  BorderWidthTop,
  BorderWidthRight,
  BorderWidthBottom,
  BorderWidthLeft,
  BorderStyleTop,
  BorderStyleRight,
  BorderStyleBottom,
  BorderStyleLeft,
  /** These stand in for the left or right ones, where those are not given. */
  MarginStart,
  MarginEnd,
  PaddingStart,
  PaddingEnd,
  // How characters are placed.
  Tracking,
  Emphasis,
  Orientation,
  Combining,
  WritingMode,
  /** Where the entry of its background picture is in File.Strings, or 0. */
  Picture,
  /** Only the reader's own stylesheet has this. */
  Verse,
  Count,
}

if ((Property.Count as u32) > MAX_PROPERTIES) ERROR("The properties do not fit in their mask");

export const enum Side {
  Top,
  Right,
  Bottom,
  Left,
}

/** How a declaration's value is read. */
export const enum Syntax {
  Keyword,
  Length,
  Size,
  Weight,
  LineHeight,
  Count,
  Color,
  Family,
  Decoration,
  Content,
  /** One to four values, for the property and the three after it. */
  SideLengths,
  SideKeywords,
  Border,
  AllBorders,
  Font,
  ListStyle,
  Background,
  Counters,
  /** `all` */
  Everything,
  // Each of these gives one Concealment.
  Clip,
  Opacity,
  Offset,
  Overflow,
  /** Anything but `none` counts. */
  Effect,
  Emphasis,
  Picture,
}

/** A length is a number of 64ths, shifted left by two, and one of these. */
export const enum Unit {
  Em,
  /** The body text's em, which stands for 16 CSS pixels. */
  BodyEm,
  Percent,
  Auto,
}

export const UNITS_PER_EM: i32 = 64;
/** As values: the parent's, and what the property is when nothing sets it. */
export const INHERIT: i32 = -0x800000;
/** In place of a value: the declaration is not understood, and is ignored. */
export const INVALID: i32 = 0x1000000;
/** A colour is its lightness, up to 255, or this. */
export const TRANSPARENT: i32 = 256;


@inline
export function unitOf(length: i32): Unit {
  return length & 3;
}

/** From Block on, they start a line. */
export const enum Display {
  Inline,
  None,
  Ruby,
  RubyText,
  /** A group of rows, or anything else that has no box of its own. */
  Contents,
  Cell,
  Row,
  Block,
  ListItem,
  Table,
  // These are only declared. Each is computed to one of the above.
  InlineBox,
  Flex,
  InlineFlex,
  /** As HTML has it for the element. */
  Usual,
}

export const enum Concealment {
  Clipped = 1,
  Faded = 2,
  FarOff = 4,
  HidesOverflow = 8,
}

export const enum Positioning {
  Static,
  Relative,
  Absolute,
}

/** Whether a condition holds. A rule whose condition is in doubt may show what is hidden, and does nothing else. */
export const enum Truth {
  No,
  Doubtful,
  Yes,
}

export const enum WhiteSpace {
  Collapse,
  NoWrap,
  KeepLines,
  KeepAll,
}

export const enum Transform {
  None,
  Upper,
  Lower,
  Capitals,
  FullWidth,
}

export const enum Hyphens {
  Auto,
  Manual,
  None,
}

export const enum Bidi {
  Normal,
  Isolate,
  Override,
  Plaintext,
}

export const enum PageBreak {
  Auto,
  Always,
  Avoid,
}

export const enum Float {
  None,
  Left,
  Right,
}

export const enum BorderStyle {
  None,
  Solid,
  Dotted,
  Double,
}

export const enum ListStyle {
  Disc,
  Circle,
  Square,
  None,
  Decimal,
  LeadingZero,
  LowerGreek,
  LowerAlpha,
  UpperAlpha,
  LowerRoman,
  UpperRoman,
}

export const enum Pseudo {
  None,
  Before,
  After,
  FirstLetter,
  FirstLine,
}

/**
 * These stand in a `content` text for what is known only where it is used. An attribute's name follows its byte.
 * So does a counter's, with its ListStyle and then the character that parts nested counters, or 0.
 */
export const enum Placeholder {
  Attribute = 1,
  Counter,
  OpenQuote,
  CloseQuote,
}

// A declaration is one word: the value, then whether it is important, then the property.
export const IMPORTANT_BIT: i32 = 128;
export const VALUE_SHIFT: i32 = 8;


@inline
export function propertyOf(declaration: i32): Property {
  return declaration & (IMPORTANT_BIT - 1);
}


@inline
export function valueOf(declaration: i32): i32 {
  return declaration >> VALUE_SHIFT;
}
