// The lookups of GSUB that change glyphs. Each function returns the glyph to go on from, or NONE if it did not apply.
import { NONE } from "../base/record";
import { MAX_RUN_GLYPHS } from "../limits";
import { follow, u16At } from "../opentype/bytes";
import { GlyphKind, hasGlyphKinds, kindOfGlyph } from "../opentype/glyph-sets";
import { dropGlyph, isSurrounded, splitGlyph } from "./contexts";
import { Listing, Lookup, Sequence, lastMatched, match } from "./matching";
import { ShapedFlag, ShapedGlyph, mergeClusters, run, shapedAt } from "./run";

export const enum Substitution {
  Single = 1,
  Multiple,
  Alternate,
  Ligature,
  Context,
  ChainedContext,
  Extension,
  ReverseChained,
}

function replace(shaped: ShapedGlyph, glyph: u32): void {
  shaped.glyph = glyph as u16;
  shaped.flags &= ~ShapedFlag.IsIgnorable as u8;
  if (hasGlyphKinds(run.font)) shaped.kind = kindOfGlyph(run.font, shaped.glyph) as u8;
}

/** For a list that opens with its count. */
function replaceFromList(list: u32, item: u32, index: u32): u32 {
  if (item >= u16At(list)) return NONE;
  replace(shapedAt(index), u16At(list + 2 + item * 2));
  return index + 1;
}

function split(glyphs: u32, index: u32): u32 {
  const count = u16At(glyphs);
  if (count == 0) dropGlyph(index);
  if (count <= 1) return count == 0 ? index : replaceFromList(glyphs, 0, index);
  if (run.count + count - 1 > MAX_RUN_GLYPHS) return NONE;
  shapedAt(index).flags |= ShapedFlag.IsMultiplied as u8;
  for (let part: u32 = 0; part < count; part++) {
    if (part + 1 < count) splitGlyph(index);
    replace(shapedAt(index), u16At(glyphs + 2 + part * 2));
    if (shapedAt(index).kind != GlyphKind.Mark) shapedAt(index).component = part as u8;
    index++;
  }
  return index;
}

/** The marks between its parts stay, after it, and remember which part they were on. */
function ligate(glyph: u32, matched: u64, index: u32): u32 {
  const first = shapedAt(index);
  let end = lastMatched(matched) + 1;
  let isOfMarks = true;
  for (let at = index + 1; at < end; at++)
    if ((matched >> at) & 1 && shapedAt(at).kind != GlyphKind.Mark) isOfMarks = false;
  mergeClusters(index, end);
  for (let at = end - 1, part = popcnt(matched) as u8; at > index; at--) {
    if ((matched >> at) & 1) {
      dropGlyph(at);
      end--;
      part--;
    } else if (!isOfMarks) {
      shapedAt(at).component = part;
    }
  }
  if (!isOfMarks) first.kind = GlyphKind.Ligature as u8;
  if (!isOfMarks) first.component = 0;
  if (popcnt(matched) > 1)
    first.flags = (first.flags & (~ShapedFlag.IsMultiplied as u8)) | (ShapedFlag.IsLigated as u8);
  replace(first, glyph);
  return end;
}

function tryLigatures(lookup: Lookup, set: u32, index: u32): u32 {
  const rest = localRecord<Sequence>();
  rest.listing = Listing.Glyphs;
  for (let item: u32 = 0; item < u16At(set) && run.stepsLeft > 0; item++) {
    const ligature = follow(set, 2 + item * 2);
    rest.at = ligature + 4;
    rest.count = u16At(ligature + 2) - 1;
    const matched = match(lookup, rest, index, 1, false);
    if (matched != 0) return ligate(u16At(ligature), matched, index);
  }
  return NONE;
}

function tryReverse(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  const lookahead = subtable + 6 + u16At(subtable + 4) * 2;
  if (!isSurrounded(lookup, subtable, subtable + 4, index)) return NONE;
  return replaceFromList(lookahead + 2 + u16At(lookahead) * 2, covered, index);
}

/** For a glyph that has the index `covered` in the subtable's coverage. */
export function substitute(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  if (lookup.type == Substitution.ReverseChained) return tryReverse(lookup, subtable, index, covered);
  if (lookup.type == Substitution.Single) {
    if (u16At(subtable) != 1) return replaceFromList(subtable + 4, covered, index);
    replace(shapedAt(index), (shapedAt(index).glyph as u32) + u16At(subtable + 4));
    return index + 1;
  }
  const set = covered < u16At(subtable + 4) ? follow(subtable, 6 + covered * 2) : 0;
  if (set == 0) return NONE;
  if (lookup.type == Substitution.Multiple) return split(set, index);
  if (lookup.type == Substitution.Alternate) return replaceFromList(set, 0, index);
  return lookup.type == Substitution.Ligature ? tryLigatures(lookup, set, index) : NONE;
}
