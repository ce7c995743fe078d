// Finds the value of each property for an open element. Paragraph after paragraph has the same features and
// ancestors, so the latest outcomes are remembered, and most elements need no rule from the card.
import { elementAt } from "../base/record";
import { book } from "../cache/header";
import { Attribute, attribute } from "../markup/tag";
import { CASCADE_MEMOS, CASCADE_MEMOS_BYTES, CASCADE_RANKS, CASCADE_WINNERS, DECLARATIONS } from "../memory";
import { isShowing } from "./concealment";
import { readInlineStyle } from "./css";
import { declarations } from "./declarations";
import { addSiblingFlag, featureAt, featureFrame, pairFeature } from "./features";
import { IMPORTANT_BIT, INHERIT, INVALID, Property, Pseudo, VALUE_SHIFT, propertyOf, valueOf } from "./properties";
import { rule, ruleMatches } from "./rule";
import { firstRule, isKindAskedFor, ruleGeneration } from "./rule-index";
import { FROM_BOOK, loadDeclarations, loadRule, loadTerms } from "./rules";
import { lengthValue } from "./values";
import { turnedDeclaration } from "./writing-mode";


@unmanaged
export class CascadeOutcome {
  /** A bit for each property that has a value, in two words and then a third. */
  declared: u64;
  moreDeclared: u32;
  /** A bit for each Pseudo that the element has rules for. */
  pseudos: u32;
  /** How many there have been in this document. */
  useCount: u32;
}

/** Followed by the element's flags, and then its declarations. */
@unmanaged
class Memo {
  key: u32;
  lastUse: u32;
  flagCount: u8;
  declarationCount: u8;
  pseudos: u16;
}

if (Property.Emphasis != 64) ERROR("The third word of properties does not start at Emphasis");

const MEMO_BYTES: u32 = 128;
const MEMO_WORDS: u32 = (MEMO_BYTES - offsetof<Memo>()) / 4;
const IMPORTANT_RANK: u64 = (FROM_BOOK as u64) << 34;

/** With the publisher's styles off, these are still followed, since they carry meaning. So are those from Emphasis on. */
const ONE: u64 = 1;
const MEANINGFUL: u64 =
  (ONE << Property.Display) |
  (ONE << Property.Italic) |
  (ONE << Property.Bold) |
  (ONE << Property.Shift) |
  (ONE << Property.Direction) |
  (ONE << Property.Bidi) |
  (ONE << Property.WhiteSpace) |
  (ONE << Property.Visibility) |
  (ONE << Property.Concealment) |
  (ONE << Property.Effects) |
  (ONE << Property.Position);

/** The best declaration of a doubtful rule that would undo one that hides. */
@unmanaged
class Showing {
  rank: u64;
  declaration: i32;
  padding: u32;
}

/** One each for `display`, `visibility` and concealment. */
const SHOWINGS_BYTES: u32 = 3 * offsetof<Showing>();

const showings = memory.data(SHOWINGS_BYTES, 8);
export const outcome = changetype<CascadeOutcome>(memory.data(offsetof<CascadeOutcome>()));


@inline
function declaredWordOf(property: Property): usize {
  return changetype<usize>(outcome) + (property >> 5) * 4;
}


@inline
export function declares(property: Property): bool {
  return ((load<u32>(declaredWordOf(property)) >> property) & 1) != 0;
}

export function declaresPlacement(): bool {
  return outcome.moreDeclared != 0 || declares(Property.Tracking);
}

/** Whether any property from `first` to `last`, which are among the first 64, has a value. */
@inline
export function declaresAny(first: Property, last: Property): bool {
  return (outcome.declared & (((2 as u64) << last) - ((1 as u64) << first))) != 0;
}

export function cascaded(property: Property, otherwise: i32): i32 {
  const value = declares(property) ? valueOf(load<i32>(CASCADE_WINNERS + property * 4)) : INHERIT;
  return value == INHERIT ? otherwise : value;
}

function accept(declaration: i32): void {
  store<i32>(CASCADE_WINNERS + propertyOf(declaration) * 4, declaration);
  const word = declaredWordOf(propertyOf(declaration));
  store<u32>(word, load<u32>(word) | (1 << propertyOf(declaration)));
}

function isFollowed(property: Property): bool {
  const isMeaningful = property < Property.Emphasis ? ((MEANINGFUL >> property) & 1) != 0 : true;
  return property < Property.Count && (!book.isPlain || isMeaningful);
}

function noteShowing(declaration: i32, rank: u64): void {
  const showing = elementAt<Showing>(showings, min(propertyOf(declaration) - Property.Display, 2));
  if (rank < showing.rank) return;
  showing.rank = rank;
  showing.declaration = declaration;
}

function applyShowings(): void {
  for (let at = showings; at < showings + SHOWINGS_BYTES; at += offsetof<Showing>()) {
    const showing = changetype<Showing>(at);
    const property = propertyOf(showing.declaration);
    if (showing.rank == 0 || !declares(property) || isShowing(load<i32>(CASCADE_WINNERS + property * 4))) continue;
    if (showing.rank > load<u64>(CASCADE_RANKS + property * 8)) accept(showing.declaration);
  }
}

function applyRule(offset: u32): void {
  loadDeclarations();
  for (let at = DECLARATIONS; at < declarations.end; at += 4) {
    const declaration = rule.specificity >= FROM_BOOK ? turnedDeclaration(load<i32>(at)) : load<i32>(at);
    const property = propertyOf(declaration);
    // Specificity is in the high half, and the place in the file in the low.
    const rank = ((rule.specificity as u64) << 32) | offset | (declaration & IMPORTANT_BIT ? IMPORTANT_RANK : 0);
    if (property >= Property.Count || (rule.specificity >= FROM_BOOK && !isFollowed(property))) continue;
    if (rule.isDoubtful && isShowing(declaration)) noteShowing(declaration, rank);
    if (rule.isDoubtful) continue;
    if (declares(property) && rank < load<u64>(CASCADE_RANKS + property * 8)) continue;
    store<u64>(CASCADE_RANKS + property * 8, rank);
    accept(declaration);
  }
}

function applyRulesFor(feature: u32, depth: u32, pseudo: Pseudo): void {
  // Chains run backwards through the file, so even a damaged one ends.
  for (let offset = firstRule(feature); offset != 0; offset = rule.next < offset ? rule.next : 0) {
    if (loadRule(offset).key != feature || (pseudo != Pseudo.None && rule.pseudo != pseudo)) continue;
    loadTerms(offset);
    if (!ruleMatches(depth)) continue;
    if (rule.setsFlag) addSiblingFlag(depth, rule.effect);
    else if (rule.pseudo != pseudo) outcome.pseudos |= 1 << rule.pseudo;
    else applyRule(offset);
  }
}

function applyRulesWithin(feature: u32, depth: u32, pseudo: Pseudo): void {
  if (!isKindAskedFor(pairFeature(0, feature))) return;
  for (let outer: u32 = 1; outer < depth; outer++) {
    const frame = featureFrame(outer);
    // An element's first two features are its name and ANY_ELEMENT, which no rule is paired with.
    for (let index: u32 = frame.start + 2; index < (frame.end as u32); index++)
      applyRulesFor(pairFeature(featureAt(index), feature), depth, pseudo);
  }
}

function remember(memo: Memo, key: u32, depth: u32, pseudo: Pseudo): void {
  const frame = featureFrame(depth);
  const flagCount: u32 = pseudo == Pseudo.None ? frame.flagsEnd - frame.end : 0;
  const declarationCount = (popcnt(outcome.declared) as u32) + popcnt(outcome.moreDeclared);
  if (flagCount + declarationCount > MEMO_WORDS) return;
  memo.key = key;
  memo.flagCount = flagCount as u8;
  memo.declarationCount = declarationCount as u8;
  memo.pseudos = outcome.pseudos as u16;
  let into = changetype<usize>(memo) + offsetof<Memo>();
  for (let index: u32 = 0; index < flagCount; index++, into += 4) store<u32>(into, featureAt(frame.end + index));
  for (let left = outcome.declared; left != 0; left &= left - 1, into += 4) {
    store<i32>(into, load<i32>(CASCADE_WINNERS + (ctz(left) as u32) * 4));
  }
  for (let left = outcome.moreDeclared; left != 0; left &= left - 1, into += 4) {
    store<i32>(into, load<i32>(CASCADE_WINNERS + (64 + ctz(left)) * 4));
  }
}

function recall(memo: Memo, depth: u32): void {
  let at = changetype<usize>(memo) + offsetof<Memo>();
  for (let left: u32 = memo.flagCount; left > 0; left--, at += 4) addSiblingFlag(depth, load<u32>(at));
  for (let left: u32 = memo.declarationCount; left > 0; left--, at += 4) accept(load<i32>(at));
  outcome.pseudos = memo.pseudos;
}

/** The one with that key, or else the one that has gone longest unused. Each miss costs several sectors of rules. */
function findMemo(key: u32): Memo {
  let found = changetype<Memo>(CASCADE_MEMOS);
  for (let at = CASCADE_MEMOS; at < CASCADE_MEMOS + CASCADE_MEMOS_BYTES && found.key != key; at += MEMO_BYTES) {
    const memo = changetype<Memo>(at);
    if (memo.key == key || memo.lastUse < found.lastUse) found = memo;
  }
  found.lastUse = ++outcome.useCount;
  return found;
}

export function forgetOutcomes(): void {
  memory.fill(CASCADE_MEMOS, 0, CASCADE_MEMOS_BYTES);
  outcome.useCount = 0;
}

/** For the element at `depth`, or one of its pseudo-elements. */
export function cascade(depth: u32, pseudo: Pseudo): void {
  const frame = featureFrame(depth);
  const key = (frame.key + ruleGeneration() * 8 + pseudo) * 0x9e3779b1;
  const memo = findMemo(key);
  outcome.declared = outcome.moreDeclared = outcome.pseudos = 0;
  if (memo.key == key) return recall(memo, depth);
  memory.fill(showings, 0, SHOWINGS_BYTES);
  for (let index: u32 = frame.start; index < (frame.end as u32); index++) {
    applyRulesFor(featureAt(index), depth, pseudo);
    applyRulesWithin(featureAt(index), depth, pseudo);
  }
  applyShowings();
  remember(memo, key, depth, pseudo);
}

/** For an attribute that stands for a length. */
export function cascadeAttribute(property: Property, given: Attribute): void {
  const length = given.isPresent ? lengthValue(given.at, given.end) : INVALID;
  if (length != INVALID && isFollowed(property)) accept((length << VALUE_SHIFT) | property);
}

/** Adds the `style` attribute of the tag just read. */
export function cascadeInlineStyle(): void {
  const inline = attribute(nameOf("style"));
  if (!inline.isPresent) return;
  readInlineStyle(inline.at, inline.end);
  for (let at = DECLARATIONS; at < declarations.end; at += 4) {
    const declaration = turnedDeclaration(load<i32>(at));
    const property = propertyOf(declaration);
    const isBeaten =
      declares(property) && (load<i32>(CASCADE_WINNERS + property * 4) & ~declaration & IMPORTANT_BIT) != 0;
    if (!isBeaten && isFollowed(property)) accept(declaration);
  }
}
