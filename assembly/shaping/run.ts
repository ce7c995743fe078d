// The glyph run that is being shaped, in reading order.
import { clear, copy, elementAt } from "../base/record";
import { MAX_RUN_GLYPHS } from "../limits";
import { SHAPED_GLYPHS, SHAPED_GLYPH_BYTES } from "../memory";
import { glyphOfCharacter } from "../opentype/cmap";
import { GlyphKind } from "../opentype/glyph-sets";
import { Sfnt } from "../opentype/sfnt";
import { Mask } from "./scripts";

export const NON_JOINER: u32 = 0x200c;
export const JOINER: u32 = 0x200d;

export const enum ShapedFlag {
  /** It only steers the shaping, and is dropped at the end. */
  IsIgnorable = 1,
  IsLigated = 2,
  IsMultiplied = 4,
  IsCursive = 8,
}

/** Its fields up to `codePoint` are the result. Lengths are in the font's own units, and y runs upwards. */
@unmanaged
export class ShapedGlyph {
  glyph: u16;
  advance: i16;
  dx: i16;
  dy: i16;
  /** The first of the characters that it stands for. Clusters never go backwards. */
  cluster: u16;

  codePoint: u16;
  mask: u8;
  /** A GlyphKind. */
  kind: u8;
  flags: u8;
  /** For a mark inside a ligature, the part that it follows, from 1. For a part of a split glyph, which one it is, from 0. */
  component: u8;
  /** How far away the glyph that it is attached to is, or 0. */
  parent: i8;
  /** These three are for Indic scripts. */
  syllable: u8;
  indicClass: u8;
  place: u8;
}

export const RESULT_BYTES: u32 = offsetof<ShapedGlyph>("codePoint");
if (offsetof<ShapedGlyph>() != SHAPED_GLYPH_BYTES) ERROR("A shaped glyph is not the size that the memory map gives it");


@unmanaged
export class GlyphRun {
  font: Sfnt;
  count: u32;
  /** How much more work the run may take, since a font's rules can be made to go on for ever. */
  stepsLeft: i32;
  isRightToLeft: bool;
}

export const run = changetype<GlyphRun>(memory.data(offsetof<GlyphRun>()));


@inline
export function shapedAt(index: u32): ShapedGlyph {
  return elementAt<ShapedGlyph>(SHAPED_GLYPHS, index);
}

export function nominalGlyph(codePoint: u32): u16 {
  const glyph = glyphOfCharacter(run.font.characterMap, codePoint);
  return glyph < (run.font.glyphCount as u32) ? (glyph as u16) : 0;
}

export function isFull(): bool {
  return run.count == MAX_RUN_GLYPHS;
}

/** Doubles the glyph at `index`. The run must not be full. */
export function repeatGlyph(index: u32): void {
  const at = changetype<usize>(shapedAt(index));
  memory.copy(at + SHAPED_GLYPH_BYTES, at, (run.count++ - index) * SHAPED_GLYPH_BYTES);
}

export function removeGlyph(index: u32): void {
  const at = changetype<usize>(shapedAt(index));
  memory.copy(at, at + SHAPED_GLYPH_BYTES, (--run.count - index) * SHAPED_GLYPH_BYTES);
}

/** Those between move up or down to make room. */
export function moveGlyph(from: u32, to: u32): void {
  const moved = localRecord<ShapedGlyph>();
  copy(moved, shapedAt(from));
  for (const step: u32 = to > from ? 1 : -1; from != to; from += step) copy(shapedAt(from), shapedAt(from + step));
  copy(shapedAt(to), moved);
}

/** Makes one cluster of the glyphs from `start` to `end`, and of any others that share a cluster with them. */
export function mergeClusters(start: u32, end: u32): void {
  let least = u16.MAX_VALUE;
  let most: u16 = 0;
  for (let index = start; index < end; index++) {
    least = min(least, shapedAt(index).cluster);
    most = max(most, shapedAt(index).cluster);
  }
  for (let index = start; index < run.count && shapedAt(index).cluster <= most; index++)
    shapedAt(index).cluster = least;
}

/** Adds a character at the end, unless the run is full. */
export function appendCharacter(codePoint: u32, cluster: u32): void {
  if (isFull()) return;
  const added = shapedAt(run.count++);
  clear(added);
  added.codePoint = codePoint as u16;
  added.cluster = cluster as u16;
  added.mask = Mask.All as u8;
  added.kind = GlyphKind.Base as u8;
}
