// A feature is the hash of one thing that a selector can ask of an element: its name, a class, an attribute.
// Every open element has a list of those that some rule asks for. An element also leaves flags for its later
// siblings, which take them as features: `a + b` is a rule that flags an `a`, and one for a `b` with that flag.
import { Char, byteAt, findByte, skipSpace, skipWord } from "../base/ascii";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { clear, elementAt } from "../base/record";
import { MAX_FEATURES, MAX_SUBSTRING_TEST_BYTES } from "../limits";
import { Attribute, attributeAt, tag } from "../markup/tag";
import { FEATURES, FEATURE_FRAMES } from "../memory";
import { isAskedFor, isKindAskedFor } from "./rule-index";

/** Only a flag that is for all later siblings, and not just the next, has this bit. */
export const LASTING: u32 = 1;
export const ANY_ELEMENT: u32 = nameOf("*") & ~LASTING;

export const NO_ELEMENT: u32 = nameOf("!") & ~LASTING;

export const enum Test {
  Present = 1,
  Equals,
  HasWord,
  /** `|=` */
  HasStem,
  StartsWith,
  EndsWith,
  Contains,
}

export const enum Context {
  ParentName = 1,
  /** Its number among its siblings, from 1, and that number's lowest bit. */
  ChildNumber,
  ChildParity,
  Language,
  EarlierSiblingName,
}

/** Indexes into FEATURES. Its features run from `start` to `end`, and its flags from there to `flagsEnd`. */
@unmanaged
export class FeatureFrame {
  /** Stands for its features and all its ancestors'. */
  key: u32;
  start: u16;
  end: u16;
  flagsEnd: u16;
  childCount: u16;
}


@inline
export function featureFrame(depth: u32): FeatureFrame {
  return elementAt<FeatureFrame>(FEATURE_FRAMES, depth);
}


@inline
export function featureAt(index: u32): u32 {
  return load<u32>(FEATURES + index * 4);
}

export function contextFeature(context: Context, value: u32): u32 {
  const feature = hashStep(hashStep(NAME_SEED, context), value) * 0x9e3779b2;
  return context == Context.EarlierSiblingName ? feature | LASTING : feature;
}

/**
 * Stands for having `feature` inside an element that has `outer`. Many rules differ only in their ancestors, and are filed
 * apart by this. With an `outer` of 0, it stands for there being such rules.
 */
export function pairFeature(outer: u32, feature: u32): u32 {
  return (rotl(outer * 0x9e3779b1, 15) + feature + 2) * 0x85ebca6b;
}

/** The feature of being asked a test on an attribute. With a value hashed into it, it is that of passing. */
export function attributeSeed(name: u32, hasPrefix: bool, test: Test): u32 {
  return hashStep(hashStep(NAME_SEED, name), test * 2 + i32(hasPrefix));
}

/** An ending is hashed from its last byte, so that one pass over a value gives them all. */
export function hashBackwards(hash: u32, at: usize, end: usize): u32 {
  while (end > at) hash = hashStep(hash, byteAt(--end));
  return hash;
}

export function beginFeatures(): void {
  clear(featureFrame(0));
}

function isListed(from: u32, end: u32, feature: u32): bool {
  while (from < end) if (featureAt(from++) == feature) return true;
  return false;
}

export function hasFeature(depth: u32, feature: u32): bool {
  return isListed(featureFrame(depth).start, featureFrame(depth).end, feature);
}

function append(frame: FeatureFrame, feature: u32): void {
  if (frame.flagsEnd < (MAX_FEATURES as u16)) store<u32>(FEATURES + (frame.flagsEnd++ as u32) * 4, feature);
}

export function addSiblingFlag(depth: u32, flag: u32): void {
  const frame = featureFrame(depth);
  if (!isListed(flag & LASTING ? frame.start : frame.end, frame.flagsEnd, flag)) append(frame, flag);
}

function addIfWanted(frame: FeatureFrame, hash: u32, isRoot: bool = false): void {
  if (isRoot || isAskedFor(hash & ~LASTING)) append(frame, hash & ~LASTING);
}

function addContext(frame: FeatureFrame, context: Context, value: u32, isRoot: bool = false): void {
  const feature = contextFeature(context, value);
  if (isRoot || isKindAskedFor(feature)) append(frame, feature);
}

function addStarts(frame: FeatureFrame, hash: u32, at: usize, end: usize): void {
  while (at < end) addIfWanted(frame, (hash = hashStep(hash, byteAt(at++))));
}

function addPieces(frame: FeatureFrame, test: Test, seed: u32, at: usize, end: usize): void {
  if (test == Test.StartsWith) return addStarts(frame, seed, at, end);
  if (test == Test.EndsWith) {
    while (end > at) addIfWanted(frame, (seed = hashStep(seed, byteAt(--end))));
  } else if (test == Test.Contains) {
    for (end = min(end, at + MAX_SUBSTRING_TEST_BYTES); at < end; at++) addStarts(frame, seed, at, end);
  } else {
    for (let stem = at; stem <= end; stem++)
      addIfWanted(frame, hashExact(seed, at, (stem = findByte(stem, end, Char.Minus))));
  }
}

function addAttribute(frame: FeatureFrame, given: Attribute, isRoot: bool): void {
  const hasPrefix = given.prefix != 0;
  const present = attributeSeed(given.name, hasPrefix, Test.Present) & ~LASTING;
  if (!isRoot && !isKindAskedFor(present)) return;
  append(frame, present);
  const end = given.end;
  addIfWanted(frame, hashExact(attributeSeed(given.name, hasPrefix, Test.Equals), given.at, end), isRoot);
  const wordSeed = attributeSeed(given.name, hasPrefix, Test.HasWord);
  for (let at = given.at; (at = skipSpace(at, end)) < end;) {
    addIfWanted(frame, hashExact(wordSeed, at, (at = skipWord(at, end))), isRoot);
  }
  if (!isKindAskedFor(~present & ~LASTING)) return;
  for (let test = Test.HasStem; test <= Test.Contains; test++) {
    const seed = attributeSeed(given.name, hasPrefix, test);
    if (isKindAskedFor(seed & ~LASTING)) addPieces(frame, test, seed, given.at, end);
  }
}

/** Keeps, of the sibling that was in this frame, the flags that it left or was passing on. */
function takeFlags(frame: FeatureFrame): void {
  const end: u32 = frame.flagsEnd;
  frame.flagsEnd = frame.start;
  for (let index: u32 = frame.start; index < end; index++) {
    if (index >= (frame.end as u32) || featureAt(index) & LASTING) append(frame, featureAt(index));
  }
}

/** Lists the features of the element that has just opened. */
export function pushFeatures(depth: u32, name: u32, parentName: u32, language: u32): void {
  const parent = featureFrame(depth - 1);
  const frame = featureFrame(depth);
  if (parent.childCount > 0) takeFlags(frame);
  else frame.start = frame.flagsEnd = parent.flagsEnd;
  // The count skips 0 and 1 as it wraps.
  parent.childCount = parent.childCount == 0xffff ? 0x8000 : parent.childCount + 1;
  frame.childCount = 0;

  append(frame, name & ~LASTING);
  append(frame, ANY_ELEMENT);
  addContext(frame, Context.ParentName, parentName);
  addContext(frame, Context.ChildNumber, parent.childCount);
  addContext(frame, Context.ChildParity, parent.childCount & 1);
  // These can open before the rules that ask about them are read, so all their features are kept.
  const isRoot = depth == 1 || name == nameOf("body");
  addContext(frame, Context.Language, language, isRoot);
  for (let index: u32 = 0; index < tag.attributeCount; index++) addAttribute(frame, attributeAt(index), isRoot);
  frame.end = frame.flagsEnd;

  let key = parent.key;
  for (let index: u32 = frame.start; index < (frame.end as u32); index++)
    key = rotl(hashStep(key, featureAt(index)), 15);
  frame.key = key;
  const ownName = contextFeature(Context.EarlierSiblingName, name);
  if (isKindAskedFor(ownName)) addSiblingFlag(depth, ownName);
}
