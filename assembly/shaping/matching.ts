// Matches sequences of glyphs for a lookup, passing over those that its flags tell it to ignore.
import { NONE } from "../base/record";
import { u16At } from "../opentype/bytes";
import { GlyphKind, attachmentClassOf, classOf, coverageIndex, isInMarkSet } from "../opentype/glyph-sets";
import { JOINER, NON_JOINER, ShapedFlag, ShapedGlyph, run, shapedAt } from "./run";
import { FeatureRule } from "./scripts";

/** The bit that ignores a GlyphKind is 1 shifted by that kind. */
export const enum LookupFlag {
  RightToLeft = 1,
  IgnoresBases = 2,
  IgnoresMarks = 8,
  IgnoresKinds = 0xe,
  UsesMarkSet = 0x10,
}

/** A lookup of GSUB or GPOS, as it is being applied. */
@unmanaged
export class Lookup {
  at: u32;
  /** With an extension's own type in the place of that of extensions. */
  type: u16;
  flags: u16;
  markSet: u16;
  subtableCount: u16;
  mask: u8;
  /** FeatureRule. */
  rules: u8;
  isPositioning: bool;
  isExtension: bool;
}

export const enum Listing {
  Glyphs,
  Classes,
  Coverages,
}

/** A list in a font's rule. */
@unmanaged
export class Sequence {
  at: u32;
  count: u32;
  listing: Listing;
  /** The classes, or what the offsets of the coverages count from. */
  table: u32;
}

export function isIgnored(lookup: Lookup, shaped: ShapedGlyph): bool {
  const flags: u32 = lookup.flags;
  if (flags & LookupFlag.IgnoresKinds & (1 << (shaped.kind as u32))) return true;
  if (shaped.kind != GlyphKind.Mark) return false;
  if (flags & LookupFlag.UsesMarkSet) return !isInMarkSet(run.font, lookup.markSet, shaped.glyph);
  return flags >> 8 != 0 && flags >> 8 != attachmentClassOf(run.font, shaped.glyph);
}

/** Whether a glyph that does not match is passed over, as a joiner may be. */
function isTransparent(lookup: Lookup, shaped: ShapedGlyph, isContext: bool): bool {
  if (!(shaped.flags & ShapedFlag.IsIgnorable)) return false;
  if (shaped.codePoint == JOINER) return isContext || !(lookup.rules & FeatureRule.HeedsJoiner);
  if (shaped.codePoint != NON_JOINER || lookup.isPositioning) return true;
  return isContext && !(lookup.rules & FeatureRule.HeedsNonJoiner);
}

/** The next glyph in that direction that the lookup sees, or NONE. */
export function neighbourOf(lookup: Lookup, index: u32, step: i32): u32 {
  while ((index += step) < run.count) {
    if (!isIgnored(lookup, shapedAt(index)) && !isTransparent(lookup, shapedAt(index), false)) return index;
  }
  return NONE;
}

function isListed(sequence: Sequence, item: u32, glyph: u32): bool {
  const value = u16At(sequence.at + item * 2);
  if (sequence.listing == Listing.Glyphs) return value == glyph;
  if (sequence.listing == Listing.Classes) return value == classOf(sequence.table, glyph);
  return coverageIndex(sequence.table + value, glyph) != NONE;
}

/**
 * Matches the glyphs on one side of `index`. Returns a bit for it and for each of them, or 0 if they do not match.
 * The context of a rule, unlike its input, may lie outside the feature's mask.
 */
export function match(lookup: Lookup, sequence: Sequence, index: u32, step: i32, isContext: bool): u64 {
  const syllable = shapedAt(index).syllable;
  let matched = (1 as u64) << index;
  run.stepsLeft--;
  for (let item: u32 = 0; item < sequence.count;) {
    if ((index += step) >= run.count) return 0;
    const shaped = shapedAt(index);
    if (isIgnored(lookup, shaped)) continue;
    const isInReach =
      (isContext || (shaped.mask & lookup.mask) != 0) &&
      (!(lookup.rules & FeatureRule.KeepsToSyllable) || shaped.syllable == syllable);
    if (isInReach && isListed(sequence, item, shaped.glyph)) {
      matched |= (1 as u64) << index;
      item++;
    } else if (!isTransparent(lookup, shaped, isContext)) {
      return 0;
    }
  }
  return matched;
}

export function lastMatched(matched: u64): u32 {
  return 63 - (clz(matched) as u32);
}
