// One style rule, as File.Rules holds it, and matching it against the open elements.
import { elementAt } from "../base/record";
import { MAX_SELECTOR_TERMS } from "../limits";
import { STYLE_RULE, STYLE_RULE_BYTES } from "../memory";
import { hasFeature } from "./features";

/** How a term's element stands to that of the term before it. */
export const enum Relation {
  Same,
  Child,
  Descendant,
}

export const enum Sense {
  Has,
  /** The first term of a `:not`, and any after it. The element must lack at least one of them. */
  NotFirst,
  NotMore,
}


@unmanaged
export class Term {
  feature: u32;
  relation: u16;
  sense: u16;
}

export const FORK_COUNT: u32 = 6;

/** Followed by its forks, which style/rule-index.ts keeps, and then by its terms. */
@unmanaged
export class Rule {
  /** The one before it in its chain, or 0. */
  next: u32;
  /** The most telling feature of the element that is styled. The rule is filed under it. */
  key: u32;
  specificity: u32;
  /** Where its declarations are; or, if it has none, the flag that it leaves. */
  effect: u32;
  declarationCount: u8;
  termCount: u8;
  pseudo: u8;
  setsFlag: bool;
  /** It is not known whether it applies, so it may only show what is hidden. */
  isDoubtful: u32;

  forkAt(level: u32): usize {
    return changetype<usize>(this) + offsetof<Rule>() + level * 4;
  }

  get bytes(): u32 {
    return RULE_HEAD_BYTES + min<u32>(this.termCount, MAX_SELECTOR_TERMS) * offsetof<Term>();
  }
}

export const RULE_HEAD_BYTES: u32 = offsetof<Rule>() + FORK_COUNT * 4;

if (RULE_HEAD_BYTES + MAX_SELECTOR_TERMS * offsetof<Term>() > STYLE_RULE_BYTES) ERROR("A rule does not fit");

export const rule = changetype<Rule>(STYLE_RULE);


@inline
export function termAt(index: u32): Term {
  return elementAt<Term>(changetype<usize>(rule) + RULE_HEAD_BYTES, index);
}

/** Goes from the last term to the first. On a mismatch only the latest descendant step needs another try. */
export function ruleMatches(depth: u32): bool {
  let remaining = min<u32>(rule.termCount, MAX_SELECTOR_TERMS);
  let retryRemaining: u32 = 0;
  let retryDepth: u32 = 0;
  let hasAllNegated = true;
  while (remaining > 0) {
    const term = termAt(--remaining);
    let passes = hasFeature(depth, term.feature);
    if (term.sense != Sense.Has) {
      hasAllNegated = hasAllNegated && passes;
      if (term.sense == Sense.NotMore) continue;
      passes = !hasAllNegated;
      hasAllNegated = true;
    }
    if (depth == 0 || !passes) {
      if (retryDepth <= 1) return false;
      remaining = retryRemaining;
      depth = --retryDepth;
    } else if (term.relation != Relation.Same) {
      depth--;
      if (term.relation == Relation.Child) continue;
      retryRemaining = remaining;
      retryDepth = depth;
    }
  }
  return true;
}
