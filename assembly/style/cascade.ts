// Finds the value of each property for the element that has just opened.
import { attribute } from "../markup/tag";
import { readInlineStyle } from "./css";
import { declarations } from "./declarations";
import { featureAt, featureFrame } from "./features";
import { Property, UNSET } from "./properties";
import { firstRule } from "./rule-index";
import { FROM_BOOK, loadDeclarations, loadRule, loadTerms } from "./rules";
import { selector, selectorMatches } from "./selectors";

const INLINE: u32 = FROM_BOOK << 1;
const IMPORTANT: u64 = (FROM_BOOK as u64) << 34;

/** For each property, the winner so far: specificity in the high half, and place in the file in the low. */
const ranks = memory.data(Property.Count * 8);
const values = memory.data(Property.Count * 2);

function apply(specificity: u32, order: u32): void {
  for (let left: u32 = declarations.declared; left != 0; left &= left - 1) {
    const property = ctz(left);
    const rank =
      ((specificity as u64) << 32) | order | ((declarations.important >> (property as u16)) & 1 ? IMPORTANT : 0);
    if (rank < load<u64>(ranks + property * 8)) continue;
    store<u64>(ranks + property * 8, rank);
    store<i16>(values + property * 2, declarations.valueOf(property));
  }
}

function applyRulesFor(feature: u32, depth: u32): void {
  for (let rule = firstRule(feature); rule != 0;) {
    const next = loadRule(rule);
    if (selector.key == feature) {
      loadTerms(rule);
      if (selectorMatches(depth)) {
        loadDeclarations(rule);
        apply(selector.specificity, rule);
      }
    }
    // Chains run backwards through the file, so even a damaged one ends.
    rule = next < rule ? next : 0;
  }
}

export function cascade(depth: u32): void {
  memory.fill(ranks, 0, Property.Count * 8);
  const frame = featureFrame(depth);
  for (let index: u32 = frame.start; index < (frame.end as u32); index++) applyRulesFor(featureAt(index), depth);
  const inline = attribute(nameOf("style"));
  if (!inline.isPresent) return;
  readInlineStyle(inline.at, inline.end);
  apply(INLINE, 0);
}

export function cascaded(property: Property, otherwise: i32): i32 {
  const value: i32 = load<i16>(values + property * 2);
  return load<u64>(ranks + property * 8) == 0 || value == UNSET ? otherwise : value;
}
