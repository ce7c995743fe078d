// Applies the cascade to how an element's text is drawn and broken into lines.
import { Direction } from "../base/language";
import { Trait } from "../markup/elements";
import { current } from "../markup/events";
import { cascaded, declares, declaresAny, declaresPlacement } from "./cascade";
import { Invisibility, Style, clamp } from "./computed";
import { isConcealed, mayConceal } from "./concealment";
import { familyFor } from "./font-faces";
import {
  Bidi,
  Display,
  Float,
  Hyphens,
  INVALID,
  PageBreak,
  Positioning,
  Property,
  TRANSPARENT,
  Transform,
  UNITS_PER_EM,
  Unit,
  WhiteSpace,
  unitOf,
} from "./properties";
import {
  Align,
  BODY_SIZE,
  Breaking,
  PLACEMENT_SHIFT,
  ParagraphFlag,
  Placement,
  TextStyle,
  UNDRAWN,
  USUAL_LINE_HEIGHT,
  riseOfText,
  sizeOfText,
  withSize,
} from "./tokens";
import { inEms } from "./values";
import { isWritingVertical } from "./writing-mode";

// Sizes and line heights, in 32nds.
const SMALLEST_RAISED: i32 = 18;
const SMALLEST_INLINE: i32 = 24;
const SMALLEST_BLOCK: i32 = 26;
/** Some books enlarge every paragraph, which would override the size that the person chose. */
const LARGEST_TEXT: i32 = 37;
/** From this size on, text that is set apart in some other way too is taken for a title. */
const TITLE_SIZE: i32 = 42;
const LARGEST_TITLE: i32 = 62;
const MOST_RISE: i32 = 20;
const TIGHTEST_LINES: i32 = 38;
const LOOSEST_LINES: i32 = 54;

const MOST_INITIAL_LINES: i32 = 5;
const FIRST_LINE_FLAGS: u32 =
  TextStyle.Italic | TextStyle.Bold | TextStyle.SmallCaps | TextStyle.Underline | TextStyle.Grey;
/** In TRACKING_PER_EM. */
const LEAST_TRACKING: i32 = -3;
const MOST_TRACKING: i32 = 48;

/** Text of a lightness between these is grey. Any lighter was meant for a dark ground, and is black. */
const GREY_FROM: i32 = 100;
const GREY_TO: i32 = 200;
const SHADED_BELOW: i32 = 236;

export function isShaded(): bool {
  return cascaded(Property.Background, TRANSPARENT) < SHADED_BELOW;
}

/** A length in ems, in the 32nds of the body text's that sizes are in. */
function inSizeUnits(length: i32, size: i32): i32 {
  return ((length >> 2) * (unitOf(length) == Unit.Em ? size : BODY_SIZE) + UNITS_PER_EM / 2) / UNITS_PER_EM;
}

function withFlag(flags: u32, flag: u32, property: Property): u32 {
  return cascaded(property, flags & flag) != 0 ? flags | flag : flags & ~flag;
}

function shownSize(style: Style, textStyle: u32, rise: i32): i32 {
  const size: i32 = style.size;
  const isInline = style.display < (Display.Cell as u8);
  const isRaised = rise != 0 || style.display == Display.RubyText;
  const isSetApart = (textStyle & TextStyle.Bold) != 0 || style.align == Align.Center;
  if (size <= LARGEST_TEXT) return max(size, isRaised ? SMALLEST_RAISED : isInline ? SMALLEST_INLINE : SMALLEST_BLOCK);
  if (style.headingLevel == 0 && (size < TITLE_SIZE || !isSetApart)) return LARGEST_TEXT;
  // A narrow page has no room for the full range.
  return min(size, min(TITLE_SIZE + (size - TITLE_SIZE) / 2, LARGEST_TITLE));
}

/** Unless it drops, a first letter may be as large as a title. */
export function firstLetterStyle(style: Style): u32 {
  if (style.invisibility != 0 || style.display == Display.None) return UNDRAWN;
  const isEnlarged = (style.size as i32) > sizeOfText(style.textStyle) && !(style.textStyle & TextStyle.Initial);
  return isEnlarged ? withSize(style.textStyle, min<i32>(style.size, LARGEST_TITLE), 0) : style.textStyle;
}

function isInitial(style: Style, parentSize: i32): bool {
  const isFloated = cascaded(Property.Float, Float.None) != Float.None && (style.size as i32) * 2 >= parentSize * 3;
  return style.headingLevel == 0 && (isFloated || cascaded(Property.InitialLetter, 0) > 1);
}

/** As the book says, or else as many as a capital of its size reaches down. Capitals are seven tenths of their size. */
function initialLines(style: Style, parentSize: i32): i32 {
  const linePitch = max(parentSize, 1) * USUAL_LINE_HEIGHT;
  const reached = 1 + ((((style.size as i32) - parentSize) * BODY_SIZE * 7) / 10 + linePitch / 2) / linePitch;
  return clamp(cascaded(Property.InitialLetter, reached), 2, MOST_INITIAL_LINES);
}

/** What the first line adds to its block's text. Its letters stay the book's own, so capitals are imitated by small ones. */
export function firstLineStyle(style: Style, block: Style): u32 {
  const added = style.textStyle & ~block.textStyle & FIRST_LINE_FLAGS;
  const capitals = style.transform == Transform.Upper && block.transform != Transform.Upper ? TextStyle.SmallCaps : 0;
  const size = sizeOfText(style.textStyle);
  return withSize(added | capitals, size != sizeOfText(block.textStyle) ? size : 0, 0);
}

function noteInvisibility(style: Style, invisibility: Invisibility, isOn: bool): void {
  style.invisibility = (isOn ? style.invisibility | invisibility : style.invisibility & ~invisibility) as u8;
}

/** Clear text on a ground of its own is a spoiler, or takes its colour from that ground. */
function computeInk(style: Style): void {
  const color = cascaded(Property.Color, -1);
  const size = cascaded(Property.Size, -1);
  if (color != -1)
    noteInvisibility(
      style,
      Invisibility.Transparent,
      color == TRANSPARENT && !declares(Property.Background) && mayConceal(),
    );
  if (size >> 2 == 0 || (size != -1 && unitOf(size) != Unit.Em))
    noteInvisibility(style, Invisibility.Sizeless, size >> 2 == 0 && mayConceal());
}

export function computeFamily(style: Style, isPage: bool): void {
  const family = cascaded(Property.Family, INVALID);
  if (family != INVALID) style.textStyle = (style.textStyle & ~TextStyle.Family) | familyFor(style, family, isPage);
}

function computeTextStyle(style: Style, isPage: bool): void {
  const parentSize = sizeOfText(style.textStyle);
  let textStyle = withFlag(withFlag(style.textStyle, TextStyle.Italic, Property.Italic), TextStyle.Bold, Property.Bold);
  textStyle = withFlag(textStyle, TextStyle.SmallCaps, Property.SmallCaps) | cascaded(Property.Decoration, 0);
  style.textStyle = textStyle;
  computeFamily(style, isPage);
  if (isPage) return;
  textStyle = style.textStyle;
  computeInk(style);
  style.float = cascaded(Property.Float, style.float) as u8;
  const color = cascaded(Property.Color, textStyle & TextStyle.Grey ? GREY_FROM : 0);
  textStyle = color >= GREY_FROM && color <= GREY_TO ? textStyle | TextStyle.Grey : textStyle & ~TextStyle.Grey;
  let rise = riseOfText(textStyle);
  style.size = clamp(inSizeUnits(cascaded(Property.Size, UNITS_PER_EM << 2), style.size), 8, 255) as u8;
  if (style.display == Display.Inline) {
    if (isShaded()) textStyle |= TextStyle.Shaded;
    if (isInitial(style, parentSize)) {
      textStyle |= TextStyle.Initial;
      rise = initialLines(style, parentSize);
    } else if (!(textStyle & TextStyle.Initial))
      rise = clamp(rise + inSizeUnits(inEms(cascaded(Property.Shift, 0)), parentSize), -MOST_RISE, MOST_RISE);
  }
  style.textStyle = withSize(textStyle, declares(Property.Size) ? shownSize(style, textStyle, rise) : parentSize, rise);
}

function computeLineHeight(style: Style): void {
  const height = cascaded(Property.LineHeight, -1);
  if (height == -1) return;
  const ratio = (inSizeUnits(height, style.size) * BODY_SIZE) / max<i32>(style.size, 1);
  style.lineHeight = (
    unitOf(height) == Unit.Auto ? USUAL_LINE_HEIGHT : clamp(ratio, TIGHTEST_LINES, LOOSEST_LINES)
  ) as u8;
}

/** To be called after a change of language too. */
export function computeBreaking(style: Style): void {
  const hyphens =
    style.hyphens == Hyphens.Auto ? style.patterns : style.hyphens == Hyphens.None ? Breaking.NoSoftHyphens : 0;
  style.breaking = (style.breaking & ~(Breaking.Patterns | Breaking.NoSoftHyphens)) | hyphens;
}

function computeLines(style: Style): void {
  noteInvisibility(style, Invisibility.Hidden, cascaded(Property.Visibility, style.isHidden) != 0);
  style.transform = cascaded(Property.Transform, style.transform) as u8;
  style.hidesQuotes = cascaded(Property.Quotes, style.hidesQuotes) != 0;
  style.whiteSpace = cascaded(Property.WhiteSpace, style.whiteSpace) as u8;
  style.hyphens = cascaded(Property.Hyphens, style.hyphens) as u8;
  const wrap = cascaded(Property.WordBreak, style.breaking & (Breaking.Anywhere | Breaking.BetweenWords));
  // A block that never wrapped would have its words cut at the margin.
  const isBound =
    style.whiteSpace == WhiteSpace.NoWrap &&
    (style.display == Display.Inline || (style.breaking & Breaking.Never) != 0);
  style.breaking = (style.breaking & ~Breaking.Wrap) | (isBound ? Breaking.Never : wrap);
  computeBreaking(style);
  style.align = cascaded(Property.Align, style.align) as u8;
  style.lastAlign = cascaded(Property.LastAlign, style.lastAlign) as u8;
  style.direction = cascaded(Property.Direction, style.direction) as u8;
  if (cascaded(Property.Bidi, Bidi.Normal) == Bidi.Plaintext) style.direction = Direction.Auto as u8;
  style.listStyle = cascaded(Property.ListStyle, style.listStyle) as u8;
  style.isListInside = cascaded(Property.ListInside, style.isListInside) != 0;
  const loneLines = cascaded(Property.LoneLines, style.paragraphFlags & ParagraphFlag.AllowsLoneLines ? 1 : 2);
  style.paragraphFlags &= ~ParagraphFlag.AllowsLoneLines as u8;
  if (loneLines <= 1) style.paragraphFlags |= ParagraphFlag.AllowsLoneLines as u8;
  if (cascaded(Property.BreakInside, PageBreak.Auto) == PageBreak.Avoid)
    style.paragraphFlags |= ParagraphFlag.IsInGroup as u8;
}

function withPlacement(breaking: u32, property: Property, field: u32): u32 {
  return (breaking & ~field) | (cascaded(property, (breaking & field) >> PLACEMENT_SHIFT) << PLACEMENT_SHIFT);
}

function computePlacement(style: Style, isPage: bool): void {
  const spacing = cascaded(Property.Tracking, INVALID);
  let breaking = withPlacement(style.breaking, Property.Emphasis, Placement.Emphasis);
  breaking = withPlacement(breaking, Property.Orientation, Placement.Upright | Placement.Sideways);
  breaking = withPlacement(breaking, Property.Combining, Placement.Combined);
  if (spacing != INVALID && !isPage) {
    const length = inEms(spacing);
    const tracking = unitOf(length) == Unit.Em ? length >> 2 : ((length >> 2) * BODY_SIZE) / max<i32>(style.size, 1);
    breaking =
      (breaking & ~Placement.Tracking) | ((clamp(tracking, LEAST_TRACKING, MOST_TRACKING) & 0xff) << PLACEMENT_SHIFT);
  }
  style.breaking = breaking;
  style.paragraphFlags |= cascaded(Property.Verse, 0) as u8;
}

export function isOutOfFlow(): bool {
  return cascaded(Property.Position, Positioning.Static) == Positioning.Absolute;
}

function computeDisplay(style: Style, isPage: bool): void {
  let display = !isPage && isConcealed() ? Display.None : cascaded(Property.Display, Display.Inline);
  style.isFlex = display == Display.Flex || display == Display.InlineFlex;
  if (display == Display.Usual && (isPage || current().has(Trait.Block))) display = Display.Block;
  style.display = (display <= Display.Table ? display : display == Display.Flex ? Display.Block : Display.Inline) as u8;
}

/** The page's own size, colours and line height are the reader's to choose, and so is its face unless the book brings that. */
export function computeStyle(style: Style, isPage: bool): void {
  computeDisplay(style, isPage);
  if (declaresAny(Property.Visibility, Property.BreakInside)) computeLines(style);
  if (declaresAny(Property.Italic, Property.InitialLetter)) computeTextStyle(style, isPage);
  if (declaresPlacement()) computePlacement(style, isPage);
  if (!isPage && !isWritingVertical()) computeLineHeight(style);
  if (style.display == Display.Ruby) style.textStyle = (style.textStyle & ~TextStyle.Role) | TextStyle.RubyBase;
  if (style.display == Display.RubyText && style.textStyle & TextStyle.RubyBase)
    style.textStyle ^= TextStyle.RubyBase | TextStyle.RubyText;
}
