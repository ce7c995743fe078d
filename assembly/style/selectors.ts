// Compiles a selector into `rule`. What cannot be decided when an element opens, such as `:last-child`, makes it doubtful.
import {
  Char,
  byteAt,
  findByte,
  hexValue,
  isQuote,
  isSpace,
  skipSpace,
  skipWord,
  toLower,
  trimEnd,
} from "../base/ascii";
import { NAME_SEED, hashExact, hashName, hashStep } from "../base/hash";
import { languageOf } from "../base/language";
import { clear } from "../base/record";
import { MAX_SELECTOR_CHOICES, MAX_SELECTOR_TERMS } from "../limits";
import {
  ANY_ELEMENT,
  Context,
  LASTING,
  NO_ELEMENT,
  Test,
  attributeSeed,
  contextFeature,
  hashBackwards,
} from "./features";
import { Pseudo } from "./properties";
import { Relation, Sense, rule, termAt } from "./rule";
import { askFor, askForKind } from "./rule-index";
import { Rarity, beginKey, finishKey, offerKey, startCompoundKey } from "./rule-key";
import { argumentEnd, closingBracket, isComplex, isNameByte, isSimpleList } from "./selector-syntax";
import { numberValue } from "./values";

export const enum Compiled {
  Refused,
  Whole,
  /** `rule` leaves the flag for a sibling combinator. The next call goes on from there. */
  SiblingFlag,
}

const enum Weight {
  Type = 1,
  Class = 1 << 8,
  Id = 1 << 16,
}


@unmanaged
class Compiler {
  start: usize;
  at: usize;
  end: usize;
  relation: Relation;
  sense: Sense;
  /** The element's name in the compound being read, or 0. */
  name: u32;
  /** Which items of its `:is()` lists are taken, as the digits of a number; and how many such numbers there are. */
  choice: u32;
  choiceCount: u32;
  /** While an item is being read: where it ends, and where its list does. Otherwise both 0. */
  itemEnd: usize;
  listEnd: usize;
  /** The item is one of `:where()`, and adds nothing to the specificity. */
  isWeightless: bool;
  /** Whether the name just read had a namespace. */
  hasPrefix: bool;
}

const compiler = changetype<Compiler>(memory.data(offsetof<Compiler>()));

/** The byte that an escape stands for. One by number has to be of ASCII. */
function readEscape(): i32 {
  let byte = 0;
  const start = ++compiler.at;
  while (compiler.at < min(compiler.end, start + 6) && hexValue(byteAt(compiler.at)) >= 0)
    byte = byte * 16 + hexValue(byteAt(compiler.at++));
  if (compiler.at == start) return byteAt(compiler.at++);
  if (compiler.at < compiler.end && isSpace(byteAt(compiler.at))) compiler.at++;
  return byte;
}

/** A class or an id, in which case matters. */
function readIdentifier(hash: u32): u32 {
  while (compiler.at < compiler.end) {
    if (byteAt(compiler.at) == Char.Backslash) hash = hashStep(hash, readEscape());
    else if (isNameByte(byteAt(compiler.at))) hash = hashStep(hash, byteAt(compiler.at++));
    else break;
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

function startCompound(): void {
  startCompoundKey(compiler.relation == Relation.Child ? compiler.name : 0);
  compiler.name = 0;
}

function addTerm(feature: u32, weight: u32, rarity: Rarity): bool {
  if (rule.termCount == MAX_SELECTOR_TERMS || rule.pseudo != Pseudo.None) return false;
  if (compiler.relation != Relation.Same) startCompound();
  const term = termAt(rule.termCount++);
  term.feature = feature;
  term.relation = compiler.relation as u16;
  term.sense = compiler.sense as u16;
  if (compiler.sense == Sense.Has) offerKey(feature, rarity);
  else compiler.sense = Sense.NotMore;
  askFor(feature);
  compiler.relation = Relation.Same;
  if (!compiler.isWeightless) rule.specificity += weight;
  return true;
}

function addTest(name: u32, hasPrefix: bool, test: Test, hash: u32, weight: Weight = Weight.Class): bool {
  const present = attributeSeed(name, hasPrefix, Test.Present) & ~LASTING;
  askForKind(present);
  // The costlier tests are made only on an attribute that some rule makes them on.
  if (test >= Test.HasStem) askForKind(~present & ~LASTING);
  if (test >= Test.HasStem) askForKind(attributeSeed(name, hasPrefix, test) & ~LASTING);
  return addTerm(hash & ~LASTING, weight, Rarity.Attribute);
}

function readShorthand(name: u32, test: Test, weight: Weight): bool {
  compiler.at++;
  return addTest(name, false, test, readIdentifier(attributeSeed(name, false, test)), weight);
}

function testFor(operator: i32): Test {
  if (operator == Char.Tilde) return Test.HasWord;
  if (operator == Char.Bar) return Test.HasStem;
  if (operator == Char.Caret) return Test.StartsWith;
  if (operator == Char.Dollar) return Test.EndsWith;
  return operator == Char.Star ? Test.Contains : Test.Equals;
}

function readAttribute(): bool {
  const close = closingBracket(compiler.at, compiler.end);
  compiler.at = skipSpace(compiler.at + 1, close);
  if (byteAt(compiler.at) == Char.Star) compiler.at++;
  const name = readName();
  let at = skipSpace(compiler.at, close);
  const test = at == close ? Test.Present : testFor(byteAt(at));
  const seed = attributeSeed(name, compiler.hasPrefix, test);
  compiler.at = close + 1;
  if (close == compiler.end) return false;
  if (test == Test.Present) return addTest(name, compiler.hasPrefix, test, seed);

  if (byteAt(test == Test.Equals ? at : ++at) != Char.Equals) return false;
  at = skipSpace(at + 1, close);
  const end = isQuote(byteAt(at)) ? findByte(at + 1, close, byteAt(at++)) : skipWord(at, close);
  return addTest(
    name,
    compiler.hasPrefix,
    test,
    test == Test.EndsWith ? hashBackwards(seed, at, end) : hashExact(seed, at, end),
  );
}

function addContextTerm(context: Context, value: u32): bool {
  askForKind(contextFeature(context, value));
  return addTerm(contextFeature(context, value), Weight.Class, Rarity.Place);
}

/** A term that every element passes, in the place of one that cannot be decided. */
function addDoubtfulTerm(weight: Weight): bool {
  rule.isDoubtful = 1;
  return addTerm(compiler.sense == Sense.Has ? ANY_ELEMENT : NO_ELEMENT, weight, Rarity.Any);
}

/** Goes on with one item of an `:is()` list. Only at the selector's start does one with combinators mean the same there. */
function enterList(start: usize, close: usize, isWeightless: bool): bool {
  let count: u32 = 0;
  for (let at = start; at <= close; at = argumentEnd(at, compiler.end, true) + 1) count++;
  if (compiler.listEnd != 0 || compiler.sense != Sense.Has || compiler.choiceCount * count > MAX_SELECTOR_CHOICES)
    return addDoubtfulTerm(Weight.Id);
  for (let left = compiler.choice % count; left > 0; left--) start = argumentEnd(start, compiler.end, true) + 1;
  compiler.choice /= count;
  compiler.choiceCount *= count;
  const end = trimEnd(start, argumentEnd(start, compiler.end, true));
  start = skipSpace(start, end);
  if (rule.termCount > 0 && isComplex(start, end)) return addDoubtfulTerm(Weight.Id);
  compiler.at = start;
  compiler.itemEnd = end;
  compiler.listEnd = close + 1;
  compiler.isWeightless = isWeightless;
  return start < end;
}

function leaveList(): void {
  compiler.at = compiler.listEnd;
  compiler.itemEnd = compiler.listEnd = 0;
  compiler.isWeightless = false;
}

function readFunction(name: u32): bool {
  const close = argumentEnd(compiler.at + 1, compiler.end, false);
  if (close == compiler.end) return false;
  const at = skipSpace(compiler.at + 1, close);
  const argument = hashName(at, trimEnd(at, close));
  compiler.at = close + 1;
  if (name == nameOf("lang")) return addContextTerm(Context.Language, languageOf(at + u32(isQuote(byteAt(at))), close));
  if (name == nameOf("is") || name == nameOf("matches") || name == nameOf("where"))
    return enterList(at, close, name == nameOf("where"));
  if (name != nameOf("nth-child"))
    return addDoubtfulTerm(name == nameOf("has") || name == nameOf("not") ? Weight.Id : Weight.Class);
  if (argument == nameOf("odd") || argument == nameOf("2n+1")) return addContextTerm(Context.ChildParity, 1);
  if (argument == nameOf("even") || argument == nameOf("2n")) return addContextTerm(Context.ChildParity, 0);
  const number = numberValue(at, trimEnd(at, close)) / 1000;
  return number < 10_000 ? addContextTerm(Context.ChildNumber, number) : addDoubtfulTerm(Weight.Class);
}

function addFirstOfType(): bool {
  if (compiler.name == 0 || compiler.relation != Relation.Same || compiler.sense != Sense.Has)
    return addDoubtfulTerm(Weight.Class);
  compiler.sense = Sense.NotFirst;
  const isAdded = addContextTerm(Context.EarlierSiblingName, compiler.name);
  compiler.sense = Sense.Has;
  return isAdded;
}

function setPseudoElement(pseudo: Pseudo): bool {
  if (compiler.sense != Sense.Has || !addTerm(ANY_ELEMENT, Weight.Type, Rarity.Any)) return false;
  rule.pseudo = pseudo as u8;
  return true;
}

/** Nothing on a page is ever in these states. */
function isIdleState(name: u32): bool {
  if (name == nameOf("focus") || name == nameOf("focus-within") || name == nameOf("focus-visible")) return true;
  return name == nameOf("active") || name == nameOf("visited");
}

function readPseudo(): bool {
  const isElement = byteAt(compiler.at + 1) == Char.Colon;
  compiler.at += isElement ? 2 : 1;
  const name = readName();
  const hasArgument = compiler.at < compiler.end && byteAt(compiler.at) == Char.OpenParen;
  if (
    hasArgument &&
    name == nameOf("not") &&
    compiler.sense == Sense.Has &&
    isSimpleList(compiler.at + 1, compiler.end)
  ) {
    compiler.at++;
    compiler.sense = Sense.NotFirst;
    return true;
  }
  if (hasArgument) return !isElement && readFunction(name);
  if (name == nameOf("before")) return setPseudoElement(Pseudo.Before);
  if (name == nameOf("after")) return setPseudoElement(Pseudo.After);
  if (name == nameOf("first-line")) return setPseudoElement(Pseudo.FirstLine);
  if (name == nameOf("first-letter")) return setPseudoElement(Pseudo.FirstLetter);
  if (name == nameOf("first-of-type")) return addFirstOfType();
  if (name == nameOf("first-child")) return addContextTerm(Context.ChildNumber, 1);
  if (name == nameOf("root")) return addTerm(nameOf("html") & ~LASTING, Weight.Class, Rarity.Name);
  if (name == nameOf("link") || name == nameOf("any-link"))
    return addTest(nameOf("href"), false, Test.Present, attributeSeed(nameOf("href"), false, Test.Present));
  if (isIdleState(name)) return compiler.sense != Sense.Has && addTerm(NO_ELEMENT, Weight.Class, Rarity.Any);
  return !isElement && addDoubtfulTerm(Weight.Class);
}

function readType(): bool {
  const name = readName();
  if (!addTerm(name & ~LASTING, Weight.Type, Rarity.Name)) return false;
  if (compiler.sense == Sense.Has) compiler.name = name;
  return true;
}

/** What may stand between the terms of a `:not`: a comma, the closing bracket, or space beside those. */
function readInNegation(byte: i32): bool {
  if (isSpace(byte)) {
    const next = byteAt(skipSpace(compiler.at, compiler.end));
    return compiler.sense == Sense.NotFirst || next == Char.Comma || next == Char.CloseParen;
  }
  if (compiler.sense == Sense.NotFirst) return false;
  compiler.sense = byte == Char.Comma ? Sense.NotFirst : Sense.Has;
  return byte == Char.Comma || byte == Char.CloseParen;
}

function readSimpleSelector(): bool {
  const byte = byteAt(compiler.at);
  if (byte == Char.Dot) return readShorthand(nameOf("class"), Test.HasWord, Weight.Class);
  if (byte == Char.Hash) return readShorthand(nameOf("id"), Test.Equals, Weight.Id);
  if (byte == Char.OpenBracket) return readAttribute();
  if (byte == Char.Colon) return readPseudo();
  if (isNameByte(byte) || byte == Char.Bar) return readType();
  compiler.at++;
  if (byte == Char.Star) return byteAt(compiler.at) == Char.Bar || addTerm(ANY_ELEMENT, 0, Rarity.Any);
  if (compiler.sense != Sense.Has) return readInNegation(byte);
  if (byte == Char.Greater) compiler.relation = Relation.Child;
  else if (!isSpace(byte)) return false;
  else if (compiler.relation == Relation.Same) compiler.relation = Relation.Descendant;
  return true;
}

/** How many selectors the last one stands for. */
export function choiceCount(): u32 {
  return compiler.choiceCount;
}

export function beginSelector(at: usize, end: usize, choice: u32): void {
  clear(rule);
  clear(compiler);
  beginKey();
  compiler.start = compiler.at = at;
  compiler.choice = choice;
  compiler.choiceCount = 1;
  compiler.end = trimEnd(at, end);
  compiler.relation = Relation.Descendant;
}

/** The flagged sibling's own terms are done with, but they still count towards the specificity. */
function resumeAfterFlag(): bool {
  rule.termCount = 0;
  beginKey();
  rule.setsFlag = false;
  compiler.relation = Relation.Descendant;
  compiler.at = skipSpace(compiler.at, compiler.end);
  return compiler.at < compiler.end && addTerm(rule.effect, 0, Rarity.Parent);
}

export function compileSelector(): Compiled {
  if (rule.setsFlag && !resumeAfterFlag()) return Compiled.Refused;
  while (compiler.at < compiler.end && !rule.setsFlag) {
    const byte = byteAt(compiler.at);
    rule.setsFlag = byte == Char.Plus || byte == Char.Tilde;
    if (rule.setsFlag)
      rule.effect = (hashExact(NAME_SEED, compiler.start, ++compiler.at) << 1) | u32(byte == Char.Tilde);
    else if (!readSimpleSelector()) return Compiled.Refused;
    if (compiler.listEnd != 0 && compiler.at >= compiler.itemEnd) leaveList();
  }
  finishKey();
  if (rule.termCount == 0 || termAt(0).relation != Relation.Descendant || compiler.sense != Sense.Has)
    return Compiled.Refused;
  if (!rule.setsFlag) return compiler.relation == Relation.Same ? Compiled.Whole : Compiled.Refused;
  return compiler.relation != Relation.Child && rule.pseudo == Pseudo.None ? Compiled.SiblingFlag : Compiled.Refused;
}
