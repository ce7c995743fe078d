// The line being set: its characters in reading order, and the room it has.
import { NONE, clear, elementAt } from "../base/record";
import { TRAIT_BLANK, TRAIT_COMBINING, TRAIT_IGNORABLE } from "../base/unicode";
import { LINE_GLYPHS, LINE_GLYPH_BYTES } from "../memory";
import { Align } from "../style/tokens";
import { BreakKind } from "./cursor";
import { pen } from "./pen";
import { settings } from "./settings";

export const enum GlyphFlag {
  BreaksAfter = 1,
  /** Justification may widen it, though it is no space. */
  Stretches = 2,
  /** It is left out of the display list. */
  Unwritten = 4,
  IsPicture = 8,
  /** It is in a word that its font has shaped, and may be that word's first. */
  IsShaped = 0x10,
  StartsWord = 0x100,
  /** It cannot be parted from the glyph before it. */
  IsInCluster = 0x200,
  /** In a vertical line. Combined glyphs stand side by side. */
  IsUpright = 0x400,
  IsCombined = 0x800,
  HasDot = 0x1000,
  HasSesame = 0x2000,
  IsTracked = 0x4000,
  /** It has IsPicture too. */
  IsFormula = 0x8000,
  /** These bits are its character's traits. */
  Traits = TRAIT_IGNORABLE | TRAIT_BLANK | TRAIT_COMBINING,
}


@unmanaged
export class LineGlyph {
  shape: u32;
  /** Where the token after it is. */
  tokenEnd: u32;
  /** With its size and rise in pixels. */
  textStyle: u32;
  /** In subpixels from the line's start. */
  x: i32;
  advance: u16;
  flags: u16;
  /** Its bidirectional level, if the line is reordered. */
  level: u8;
  /** For a formula, the size that it is set in. */
  font: u8;
  /** How much of a picture lies below the baseline. */
  descentPx: u16;

  get end(): i32 {
    return this.x + this.advance;
  }
}

if (offsetof<LineGlyph>() != LINE_GLYPH_BYTES) ERROR("A line's glyph is not the size that the memory map gives it");


@unmanaged
export class Line {
  breakKind: BreakKind;
  align: Align;
  leftPx: i32;
  topPx: i32;
  /** How far a marker may hang out from its start. */
  hangPx: i32;
  /** The room it has and the room it takes, in subpixels. */
  room: i32;
  width: i32;
  glyphCount: u32;
  /** How many of its glyphs are a marker or a drop capital, and how much room the capital takes. */
  leadCount: u32;
  initialWidth: i32;
  /** How many lines the capital takes. */
  initialLines: i32;
  /** How far it starts from the side of its block. */
  indentPx: i32;
  /** Where the glyphs that go to its far end start, or NONE. */
  flushStart: u32;
  /** What it needs of the display list besides a word for each glyph, and a run for each style. */
  extraItemBytes: u32;
  /** The TextStyle.Role bits that are to be ignored. */
  deniedRoles: u32;
  /** The first contents entry that starts on it, or NONE; and where its token is. */
  section: u32;
  sectionOffset: u32;
  /** Where the last operation that was passed ends. */
  opsEnd: u32;
  ruleStyle: u32;
  /** If it is a picture that text goes beside, a Float. */
  float: u32;
  fillsPage: bool;
  isRule: bool;
  isWrapped: bool;
  endsParagraph: bool;
  isRightToLeft: bool;
  isReordered: bool;
  isVertical: bool;
  isVerse: bool;
  hasShapedWords: bool;
  hasEmphasis: bool;
  mayLackGlyphs: bool;
}

export const line = changetype<Line>(memory.data(offsetof<Line>()));


@inline
export function glyphAt(index: u32): LineGlyph {
  return elementAt<LineGlyph>(LINE_GLYPHS, index);
}


@inline
export function glyphAfter(glyph: LineGlyph): LineGlyph {
  return changetype<LineGlyph>(changetype<usize>(glyph) + offsetof<LineGlyph>());
}


@inline
export function indexOfGlyph(glyph: LineGlyph): u32 {
  return (changetype<usize>(glyph) - LINE_GLYPHS) / offsetof<LineGlyph>();
}

export function beginLine(): void {
  clear(line);
  line.flushStart = line.section = NONE;
}

export function reserveItemBytes(bytes: u32): void {
  line.extraItemBytes += bytes;
}

export function putGlyph(index: u32, shape: u32, tokenEnd: u32, x: i32, advance: i32, traits: u32): void {
  writeGlyph(glyphAt(index), shape, tokenEnd, x, advance, traits);
  glyphAt(index).font = 0;
}


@inline
export function writeGlyph(glyph: LineGlyph, shape: u32, tokenEnd: u32, x: i32, advance: i32, traits: u32): void {
  glyph.shape = shape;
  glyph.tokenEnd = tokenEnd;
  glyph.textStyle = pen.textStyle;
  glyph.x = x;
  glyph.advance = advance as u16;
  glyph.flags = (traits & GlyphFlag.Traits) as u16;
}

export function moveGlyphs(start: u32, end: u32, distance: i32): void {
  const last = changetype<usize>(glyphAt(end));
  for (let glyph = glyphAt(start); changetype<usize>(glyph) < last; glyph = glyphAfter(glyph)) glyph.x += distance;
}

export function isJustified(): bool {
  return line.align == Align.Body && settings.isJustified != 0 && !line.isVerse;
}
