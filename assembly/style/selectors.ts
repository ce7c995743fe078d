// Compiles a selector into a list of features, and matches such a list against the open elements.
import {
  Char,
  byteAt,
  findByte,
  isDigit,
  isLetter,
  isQuote,
  isSpace,
  skipSpace,
  toLower,
  trimEnd,
} from "../base/ascii";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { clear, elementAt } from "../base/record";
import { MAX_SELECTOR_TERMS } from "../limits";
import { ANY_ELEMENT, FIRST_CHILD, Test, attributeFeature, featureAt, featureFrame } from "./features";

/** How a term's element stands to that of the term before it. */
const enum Relation {
  Same,
  Child,
  Descendant,
  NextSibling,
}

const enum Weight {
  Type = 1,
  Class = 1 << 8,
  Id = 1 << 16,
}


@unmanaged
export class Term {
  feature: u32;
  /** The feature of merely having the attribute that this one tests, or 0. */
  attribute: u32;
  relation: Relation;
}


@unmanaged
export class Selector {
  /** The most telling feature of the element that is styled. The rule is filed under it. */
  key: u32;
  specificity: u32;
  termCount: u32;
}


@unmanaged
class Compiler {
  at: usize;
  end: usize;
  relation: Relation;
  keyWeight: u32;
  /** Whether the name just read had a namespace. */
  hasPrefix: bool;
}

export const selector = changetype<Selector>(memory.data(offsetof<Selector>()));
export const TERMS = memory.data(MAX_SELECTOR_TERMS * offsetof<Term>());
const compiler = changetype<Compiler>(memory.data(offsetof<Compiler>()));


@inline
export function termAt(index: u32): Term {
  return elementAt<Term>(TERMS, index);
}

function isNameByte(byte: i32): bool {
  return isLetter(byte) || isDigit(byte) || byte == Char.Minus || byte == Char.Underscore || byte >= 0x80;
}

/** A class or an id, in which case matters. */
function readIdentifier(hash: u32): u32 {
  for (; compiler.at < compiler.end; compiler.at++) {
    if (byteAt(compiler.at) == Char.Backslash && compiler.at + 1 < compiler.end) compiler.at++;
    else if (!isNameByte(byteAt(compiler.at))) break;
    hash = hashStep(hash, byteAt(compiler.at));
  }
  return hash;
}

/** An element's or attribute's name, less any `prefix|` or `prefix\:`. */
function readName(): u32 {
  let hash = NAME_SEED;
  compiler.hasPrefix = false;
  for (; compiler.at < compiler.end; compiler.at++) {
    const byte = byteAt(compiler.at);
    const next = byteAt(compiler.at + 1);
    if ((byte == Char.Bar && next != Char.Equals) || (byte == Char.Backslash && next == Char.Colon)) {
      if (byte == Char.Backslash) compiler.at++;
      compiler.hasPrefix = true;
      hash = NAME_SEED;
    } else if (isNameByte(byte)) {
      hash = hashStep(hash, toLower(byte));
    } else {
      break;
    }
  }
  return hash;
}

function addTerm(feature: u32, weight: u32, attribute: u32 = 0): bool {
  if (selector.termCount == MAX_SELECTOR_TERMS) return false;
  const term = termAt(selector.termCount++);
  term.feature = feature;
  term.attribute = attribute;
  term.relation = compiler.relation;
  if (compiler.relation != Relation.Same || weight >= compiler.keyWeight) {
    selector.key = feature;
    compiler.keyWeight = weight;
  }
  compiler.relation = Relation.Same;
  selector.specificity += weight;
  return true;
}

function readShorthand(name: u32, test: Test, weight: Weight): bool {
  compiler.at++;
  return addTerm(
    readIdentifier(attributeFeature(name, false, test)),
    weight,
    attributeFeature(name, false, Test.Present),
  );
}

function readAttribute(): bool {
  const close = findByte(compiler.at, compiler.end, Char.CloseBracket);
  compiler.at = skipSpace(compiler.at + 1, close);
  const name = readName();
  const present = attributeFeature(name, compiler.hasPrefix, Test.Present);
  let at = skipSpace(compiler.at, close);
  compiler.at = close + 1;
  if (at == close) return close < compiler.end && addTerm(present, Weight.Class);

  const test = byteAt(at) == Char.Tilde ? Test.HasWord : Test.Equals;
  if (byteAt(test == Test.HasWord ? ++at : at) != Char.Equals) return false;
  at = skipSpace(at + 1, close);
  const end = isQuote(byteAt(at)) ? findByte(at + 1, close, byteAt(at++)) : trimEnd(at, close);
  return addTerm(hashExact(attributeFeature(name, compiler.hasPrefix, test), at, end), Weight.Class, present);
}

function readPseudoClass(): bool {
  compiler.at++;
  const name = readName();
  if (name == nameOf("root")) return addTerm(nameOf("html"), Weight.Class);
  return name == nameOf("first-child") && addTerm(FIRST_CHILD, Weight.Class);
}

function readPart(): bool {
  const byte = byteAt(compiler.at);
  if (byte == Char.Dot) return readShorthand(nameOf("class"), Test.HasWord, Weight.Class);
  if (byte == Char.Hash) return readShorthand(nameOf("id"), Test.Equals, Weight.Id);
  if (byte == Char.OpenBracket) return readAttribute();
  if (byte == Char.Colon) return readPseudoClass();
  if (isNameByte(byte) || byte == Char.Bar) return addTerm(readName(), Weight.Type);
  compiler.at++;
  if (byte == Char.Star) return byteAt(compiler.at) == Char.Bar || addTerm(ANY_ELEMENT, 0);
  if (byte == Char.Greater) compiler.relation = Relation.Child;
  else if (byte == Char.Plus) compiler.relation = Relation.NextSibling;
  else if (!isSpace(byte)) return false;
  else if (compiler.relation == Relation.Same) compiler.relation = Relation.Descendant;
  return true;
}

/** Fills in `selector` and its terms. Returns false for one that is malformed or not supported. */
export function compileSelector(at: usize, end: usize): bool {
  clear(selector);
  compiler.at = at;
  compiler.end = trimEnd(at, end);
  compiler.relation = Relation.Descendant;
  while (compiler.at < compiler.end) if (!readPart()) return false;
  return compiler.relation == Relation.Same && termAt(0).relation == Relation.Descendant;
}

function hasFeature(depth: u32, ofSibling: bool, feature: u32): bool {
  const frame = featureFrame(depth);
  const end: u32 = ofSibling ? frame.start : frame.end;
  for (let index: u32 = ofSibling ? frame.siblingStart : frame.start; index < end; index++) {
    if (featureAt(index) == feature) return true;
  }
  return false;
}

/** Goes from the last term to the first. On a mismatch only the latest descendant step needs another try. */
export function selectorMatches(depth: u32): bool {
  let remaining = selector.termCount;
  let ofSibling = false;
  let retryRemaining: u32 = 0;
  let retryDepth: u32 = 0;
  while (remaining > 0) {
    const term = termAt(--remaining);
    // Only one earlier sibling is remembered.
    const isDecidable = !ofSibling || term.relation != Relation.NextSibling;
    if (depth == 0 || !isDecidable || !hasFeature(depth, ofSibling, term.feature)) {
      if (retryDepth <= 1) return false;
      remaining = retryRemaining;
      depth = --retryDepth;
      ofSibling = false;
    } else if (term.relation != Relation.Same) {
      ofSibling = term.relation == Relation.NextSibling;
      if (!ofSibling) depth--;
      if (term.relation != Relation.Descendant) continue;
      retryRemaining = remaining;
      retryDepth = depth;
    }
  }
  return true;
}
