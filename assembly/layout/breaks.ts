// Where a line may be broken: the pair table of UAX #14, from the asset pack.
import { Section, sectionStart } from "../base/assets";
import { BREAK_CLASS_SLOTS, BreakClass } from "../base/unicode";
import { assetRead } from "../imports";
import { BREAK_PAIRS, BREAK_PAIRS_BYTES } from "../memory";
import { Breaking } from "../style/tokens";

export const enum PairRule {
  Never,
  AfterSpace,
  Always,
}

if (BREAK_CLASS_SLOTS * BREAK_CLASS_SLOTS > BREAK_PAIRS_BYTES) ERROR("The pair table does not fit");

export function loadBreakPairs(): void {
  assetRead(sectionStart(Section.BreakPairs), BREAK_PAIRS, BREAK_CLASS_SLOTS * BREAK_CLASS_SLOTS);
}


@inline
export function mayBreak(before: BreakClass, after: BreakClass, hasSpaceBetween: bool): bool {
  return (load<u8>(before * BREAK_CLASS_SLOTS + after, BREAK_PAIRS) as i32) + i32(hasSpaceBetween) >= PairRule.Always;
}

/** A combining mark takes the class of its base (LB9), and one with none is a letter (LB10). */
@inline
export function classAfter(before: BreakClass, after: BreakClass, hasSpaceBetween: bool): BreakClass {
  if (after != BreakClass.CM) return after;
  return hasSpaceBetween || before == BreakClass.ZW ? BreakClass.AL : before;
}

/** `word-break` has letters break as ideographs do, or the other way round. */
export function classUnder(breaking: u32, own: BreakClass): BreakClass {
  if (breaking & Breaking.Anywhere)
    return own == BreakClass.AL || own == BreakClass.HL || own == BreakClass.NU ? BreakClass.ID : own;
  const isSyllable = own == BreakClass.ID || own == BreakClass.H2 || own == BreakClass.H3;
  return breaking & Breaking.BetweenWords && isSyllable ? BreakClass.AL : own;
}
