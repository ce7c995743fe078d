// Contextual lookups, which match a sequence and then apply other lookups at places in it. Those may be contextual too, so
// the matches that are under way are a stack.
import { NONE, elementAt } from "../base/record";
import { MAX_NESTED_LOOKUPS } from "../limits";
import { follow, u16At } from "../opentype/bytes";
import { classOf } from "../opentype/glyph-sets";
import { Listing, Lookup, Sequence, lastMatched, match } from "./matching";
import { removeGlyph, repeatGlyph, run, shapedAt } from "./run";


@unmanaged
export class Context {
  /** A bit for each glyph of the input. */
  matched: u64;
  /** The glyph after the input. */
  end: u32;
  /** The actions that are left: each a place in the input, and the lookup to apply there. */
  actionsAt: u32;
  actionsEnd: u32;
  padding: u32;
}

/** How a subtable lists the glyphs of its rules. */
@unmanaged
class Rules {
  listing: Listing;
  backtrack: u32;
  input: u32;
  lookahead: u32;
  isChained: bool;
}

const contexts = memory.data(MAX_NESTED_LOOKUPS * offsetof<Context>(), 8);
let depth: u32 = 0;

export function contextDepth(): u32 {
  return depth;
}

export function innermostContext(): Context {
  return elementAt<Context>(contexts, depth - 1);
}

/** Returns where its input now ends. */
export function leaveContext(): u32 {
  return elementAt<Context>(contexts, --depth).end;
}

/** The glyph at a place in the input, or NONE. */
export function matchedAt(context: Context, place: u32): u32 {
  let matched = context.matched;
  for (; place > 0 && matched != 0; place--) matched &= matched - 1;
  return matched != 0 ? (ctz(matched) as u32) : NONE;
}

/** As `repeatGlyph` and `removeGlyph`, for a lookup. The new glyph becomes part of any input that has the old. */
export function splitGlyph(index: u32): void {
  const before = ((1 as u64) << index) - 1;
  repeatGlyph(index);
  for (let level: u32 = 0; level < depth; level++) {
    const context = elementAt<Context>(contexts, level);
    context.matched = (context.matched & (before * 2 + 1)) | ((context.matched & ~before) << 1);
    context.end += u32(index < context.end);
  }
}

export function dropGlyph(index: u32): void {
  const before = ((1 as u64) << index) - 1;
  removeGlyph(index);
  for (let level: u32 = 0; level < depth; level++) {
    const context = elementAt<Context>(contexts, level);
    context.matched = (context.matched & before) | ((context.matched >> 1) & ~before);
    context.end -= u32(index < context.end);
  }
}

function matchList(
  lookup: Lookup,
  listing: Listing,
  table: u32,
  at: u32,
  count: u32,
  index: u32,
  step: i32,
  isContext: bool,
): u64 {
  const sequence = localRecord<Sequence>();
  sequence.at = at;
  sequence.count = count;
  sequence.listing = listing;
  sequence.table = table;
  return match(lookup, sequence, index, step, isContext);
}

/** For a list that opens with its count. */
function listEnd(at: u32): u32 {
  return at + 2 + u16At(at) * 2;
}

/** Whether the coverages listed from `at` on come before the glyph, and those after them follow it. */
export function isSurrounded(lookup: Lookup, subtable: u32, at: u32, index: u32): bool {
  const after = listEnd(at);
  return (
    matchList(lookup, Listing.Coverages, subtable, at + 2, u16At(at), index, -1, true) != 0 &&
    matchList(lookup, Listing.Coverages, subtable, after + 2, u16At(after), index, 1, true) != 0
  );
}

/** The input's first glyph has matched already. Only a rule of coverages lists that one. */
function tryRule(lookup: Lookup, rules: Rules, rule: u32, index: u32): bool {
  const listing = rules.listing;
  const countAt = rules.isChained ? listEnd(rule) : rule;
  const restAt = countAt + (rules.isChained ? 2 : 4) + (listing == Listing.Coverages ? 2 : 0);
  const restCount = u16At(countAt) - 1;
  const matched = matchList(lookup, listing, rules.input, restAt, restCount, index, 1, false);
  let at = restAt + restCount * 2;
  if (matched == 0) return false;
  if (rules.isChained) {
    if (matchList(lookup, listing, rules.lookahead, at + 2, u16At(at), lastMatched(matched), 1, true) == 0)
      return false;
    if (matchList(lookup, listing, rules.backtrack, rule + 2, u16At(rule), index, -1, true) == 0) return false;
    at = listEnd(at) + 2;
  }
  const context = elementAt<Context>(contexts, depth++);
  context.matched = matched;
  context.end = lastMatched(matched) + 1;
  context.actionsAt = at;
  context.actionsEnd = at + u16At(rules.isChained ? at - 2 : rule + 2) * 4;
  return true;
}

/** The coverage of the first glyph that a subtable looks for. */
export function contextCoverage(subtable: u32, isChained: bool): u32 {
  if (u16At(subtable) != 3) return follow(subtable, 2);
  return follow(subtable, isChained ? listEnd(subtable + 2) + 2 - subtable : 6);
}

/** For a glyph that the subtable covers. If a rule matches, it becomes the innermost context. */
export function enterContext(lookup: Lookup, subtable: u32, isChained: bool, index: u32, covered: u32): bool {
  const rules = localRecord<Rules>();
  if (depth == MAX_NESTED_LOOKUPS) return false;
  rules.listing = u16At(subtable) - 1;
  rules.isChained = isChained;
  rules.backtrack = rules.input = rules.lookahead = subtable;
  if (rules.listing == Listing.Coverages) return tryRule(lookup, rules, subtable + 2, index);
  let setsAt: u32 = 4;
  if (rules.listing == Listing.Classes) {
    rules.backtrack = follow(subtable, 4);
    rules.input = follow(subtable, isChained ? 6 : 4);
    rules.lookahead = follow(subtable, 8);
    setsAt = isChained ? 10 : 6;
    covered = classOf(rules.input, shapedAt(index).glyph);
  }
  const set = covered < u16At(subtable + setsAt) ? follow(subtable, setsAt + 2 + covered * 2) : 0;
  for (let rule: u32 = 0; set != 0 && rule < u16At(set) && run.stepsLeft > 0; rule++)
    if (tryRule(lookup, rules, follow(set, 2 + rule * 2), index)) return true;
  return false;
}
