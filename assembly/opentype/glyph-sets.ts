// The coverage and class tables that GSUB, GPOS and GDEF share.
import { NONE } from "../base/record";
import { firstAtLeast, follow, u16At, u32At } from "./bytes";
import { Sfnt } from "./sfnt";

export const enum GlyphKind {
  Unknown,
  Base,
  Ligature,
  Mark,
}

const RANGE_BYTES: u32 = 6;

/** The range that holds the glyph, among those of a table of format 2; or 0. */
function findRange(table: u32, glyph: u32): u32 {
  const count = u16At(table + 2);
  const index = firstAtLeast(table + 6, count, RANGE_BYTES, glyph);
  const range = table + 4 + index * RANGE_BYTES;
  return index < count && u16At(range) <= glyph ? range : 0;
}

/** NONE if the glyph is not covered. */
export function coverageIndex(coverage: u32, glyph: u32): u32 {
  if (coverage == 0) return NONE;
  if (u16At(coverage) == 2) {
    const range = findRange(coverage, glyph);
    return range != 0 ? u16At(range + 4) + glyph - u16At(range) : NONE;
  }
  const count = u16At(coverage + 2);
  const index = firstAtLeast(coverage + 4, count, 2, glyph);
  return index < count && u16At(coverage + 4 + index * 2) == glyph ? index : NONE;
}

export function classOf(classes: u32, glyph: u32): u32 {
  if (classes == 0) return 0;
  if (u16At(classes) == 2) {
    const range = findRange(classes, glyph);
    return range != 0 ? u16At(range + 4) : 0;
  }
  const index = glyph - u16At(classes + 2);
  return index < u16At(classes + 4) ? u16At(classes + 6 + index * 2) : 0;
}

export function hasGlyphKinds(font: Sfnt): bool {
  return follow(font.definitions, 4) != 0;
}

export function kindOfGlyph(font: Sfnt, glyph: u32): GlyphKind {
  return classOf(follow(font.definitions, 4), glyph);
}

export function attachmentClassOf(font: Sfnt, glyph: u32): u32 {
  return classOf(follow(font.definitions, 10), glyph);
}

export function isInMarkSet(font: Sfnt, set: u32, glyph: u32): bool {
  const sets = font.definitions != 0 && u16At(font.definitions + 2) >= 2 ? follow(font.definitions, 12) : 0;
  return sets != 0 && set < u16At(sets + 2) && coverageIndex(sets + u32At(sets + 4 + set * 4), glyph) != NONE;
}

/** A filter of glyphs is three words. Each has a bit set for each glyph, by five different bits of the glyph's number. */
@unmanaged
export class GlyphFilter {
  low: u32;
  middle: u32;
  high: u32;


  @inline
  mayHave(glyph: u32): bool {
    return ((this.low >> glyph) & (this.middle >> (glyph >> 3)) & (this.high >> (glyph >> 7)) & 1) != 0;
  }

  addRange(first: u32, last: u32): void {
    this.low |= bitsFor(first, last);
    this.middle |= bitsFor(first >> 3, last >> 3);
    this.high |= bitsFor(first >> 7, last >> 7);
  }

  addCoverage(coverage: u32): void {
    const hasRanges = u16At(coverage) == 2;
    const recordBytes = hasRanges ? RANGE_BYTES : 2;
    const count = coverage != 0 ? u16At(coverage + 2) : 0;
    // A long one would let nearly every glyph through anyway.
    if (count > MOST_FILTERED_RECORDS) return this.addRange(0, 0xffff);
    for (let at = coverage + 4; at < coverage + 4 + count * recordBytes; at += recordBytes)
      this.addRange(u16At(at), u16At(hasRanges ? at + 2 : at));
  }
}

const MOST_FILTERED_RECORDS: u32 = 256;

function bitsFor(first: u32, last: u32): u32 {
  return last - first >= 31 ? NONE : rotl<u32>((2 << (last - first)) - 1, first);
}
