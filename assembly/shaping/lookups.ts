// Applies a font's lookups to the run, as its plan lists them.
import { NONE } from "../base/record";
import { pollInput } from "../imports";
import { follow, u16At, u32At } from "../opentype/bytes";
import { GlyphFilter, coverageIndex } from "../opentype/glyph-sets";
import { readRecord } from "../store/blocks";
import { File } from "../store/card";
import { contextCoverage, contextDepth, enterContext, innermostContext, leaveContext, matchedAt } from "./contexts";
import { Lookup, LookupFlag, isIgnored } from "./matching";
import { Positioning, position } from "./positioning";
import { run, shapedAt } from "./run";
import { Substitution, substitute } from "./substitution";

/** In a plan, a PlannedSubtable for each of its subtables follows it. The filters spare most of them from being read. */
@unmanaged
export class PlannedLookup extends Lookup {
  low: u32;
  middle: u32;
  high: u32;

  get filter(): GlyphFilter {
    return changetype<GlyphFilter>(changetype<usize>(this) + offsetof<Lookup>());
  }
}


@unmanaged
export class PlannedSubtable extends GlyphFilter {
  at: u32;
}

/** For the lookup that is at `at` in the font store. */
export function readSubtable(at: u32, item: u32, into: PlannedSubtable): PlannedSubtable {
  return readRecord(File.Glyphs, at + offsetof<PlannedLookup>() + item * offsetof<PlannedSubtable>(), into);
}

export function lookupEnd(at: u32, lookup: PlannedLookup): u32 {
  return at + offsetof<PlannedLookup>() + (lookup.subtableCount as u32) * offsetof<PlannedSubtable>();
}

/** One of 8 bits, for a set of lookups that may take in a few others. */
export function lookupBit(at: u32): u32 {
  return 1 << ((at * 0x9e3779b1) >> 29);
}

export function isKerning(lookup: Lookup): bool {
  return lookup.isPositioning && lookup.type == Positioning.Pair;
}

/** Fills in all but its mask and its rules. One that is not there has no subtables. */
export function readLookup(lookup: Lookup, isPositioning: bool, number: u32): void {
  const list = follow(isPositioning ? run.font.positions : run.font.substitutions, 8);
  const at = number < u16At(list) ? follow(list, 2 + number * 2) : 0;
  lookup.at = at;
  lookup.isPositioning = isPositioning;
  lookup.isExtension = u16At(at) == ((isPositioning ? Positioning.Extension : Substitution.Extension) as u32);
  lookup.type = u16At(lookup.isExtension ? follow(at, 6) + 2 : at) as u16;
  lookup.flags = u16At(at + 2) as u16;
  lookup.subtableCount = at != 0 ? (u16At(at + 4) as u16) : 0;
  lookup.markSet = lookup.flags & LookupFlag.UsesMarkSet ? (u16At(at + 6 + u16At(at + 4) * 2) as u16) : 0;
}

export function subtableOf(lookup: Lookup, item: u32): u32 {
  const at = follow(lookup.at, 6 + item * 2);
  return lookup.isExtension ? at + u32At(at + 4) : at;
}

/** 0 for a contextual lookup, and 1 for a chained one. Any other gives more. */
function contextKind(lookup: Lookup): u32 {
  return (lookup.type as u32) - (lookup.isPositioning ? Positioning.Context : Substitution.Context);
}

export function coverageOf(lookup: Lookup, subtable: u32): u32 {
  return contextKind(lookup) <= 1 ? contextCoverage(subtable, contextKind(lookup) == 1) : follow(subtable, 2);
}

/** Returns the glyph to go on from, or NONE if the subtable did not apply. A context is only entered. */
function trySubtable(lookup: Lookup, subtable: u32, index: u32): u32 {
  const covered = coverageIndex(coverageOf(lookup, subtable), shapedAt(index).glyph);
  if (--run.stepsLeft < 0 || covered == NONE) return NONE;
  if (contextKind(lookup) <= 1)
    return enterContext(lookup, subtable, contextKind(lookup) == 1, index, covered) ? index : NONE;
  return lookup.isPositioning
    ? position(lookup, subtable, index, covered)
    : substitute(lookup, subtable, index, covered);
}

/** Does the actions of the context that has been entered, and of any that those enter. Returns where its input ends. */
function finishContexts(outer: Lookup): u32 {
  const nested = localRecord<Lookup>();
  let end: u32 = 0;
  nested.mask = outer.mask;
  nested.rules = outer.rules;
  while (contextDepth() > 0) {
    const context = innermostContext();
    if (context.actionsAt == context.actionsEnd || --run.stepsLeft < 0) {
      end = leaveContext();
      continue;
    }
    const index = matchedAt(context, u16At(context.actionsAt));
    readLookup(nested, outer.isPositioning, u16At(context.actionsAt + 2));
    context.actionsAt += 4;
    for (let item: u32 = 0; item < (nested.subtableCount as u32) && index < run.count && run.stepsLeft > 0; item++)
      if (trySubtable(nested, subtableOf(nested, item), index) != NONE) break;
  }
  return end;
}

/** Returns the glyph to go on from. */
function applyAt(lookup: PlannedLookup, at: u32, index: u32): u32 {
  const subtable = localRecord<PlannedSubtable>();
  const glyph: u32 = shapedAt(index).glyph;
  if (isIgnored(lookup, shapedAt(index))) return index + 1;
  pollInput();
  for (let item: u32 = 0; item < (lookup.subtableCount as u32) && --run.stepsLeft > 0; item++) {
    if (!readSubtable(at, item, subtable).mayHave(glyph)) continue;
    const next = trySubtable(lookup, subtable.at, index);
    if (next != NONE) return contextDepth() > 0 ? finishContexts(lookup) : next;
  }
  return index + 1;
}

function applyLookup(lookup: PlannedLookup, at: u32): void {
  const isReversed = !lookup.isPositioning && lookup.type == Substitution.ReverseChained;
  for (let index = isReversed ? run.count - 1 : 0; index < run.count && run.stepsLeft > 0;) {
    const shaped = shapedAt(index);
    const mayApply = (shaped.mask & lookup.mask) != 0 && lookup.filter.mayHave(shaped.glyph);
    const next = mayApply ? applyAt(lookup, at, index) : index + 1;
    index = isReversed ? index - 1 : next;
  }
}

/** For a stretch of a plan. `chosen` is NONE for all of it; or else a set of `lookupBit`, and then kerning is left out. */
export function applyLookups(at: u32, end: u32, chosen: u32): void {
  const lookup = localRecord<PlannedLookup>();
  for (; at < end; at = lookupEnd(at, lookup)) {
    readRecord(File.Glyphs, at, lookup);
    if (chosen == NONE || (chosen & lookupBit(at) && !isKerning(lookup))) applyLookup(lookup, at);
  }
}
