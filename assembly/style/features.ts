// A feature is the hash of one thing that a selector can ask of an element: its name, a class, an attribute.
// Features are kept for every open element and for the sibling before each.
import { skipSpace, skipWord } from "../base/ascii";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { clear, elementAt } from "../base/record";
import { MAX_FEATURES } from "../limits";
import { Attribute, attributeAt, tag } from "../markup/tag";
import { FEATURES, FEATURE_FRAMES } from "../memory";
import { isAskedFor } from "./rule-index";

export const ANY_ELEMENT: u32 = nameOf("*");
export const FIRST_CHILD: u32 = nameOf(":first-child");

export const enum Test {
  Present = 1,
  Equals,
  HasWord,
}

/** Indexes into FEATURES. The previous sibling's features run from `siblingStart` to `start`. */
@unmanaged
export class FeatureFrame {
  siblingStart: u16;
  start: u16;
  end: u16;
  hasChild: u16;
}


@inline
export function featureFrame(depth: u32): FeatureFrame {
  return elementAt<FeatureFrame>(FEATURE_FRAMES, depth);
}


@inline
export function featureAt(index: u32): u32 {
  return load<u32>(FEATURES + index * 4);
}

/** The feature for a test on an attribute, before any value is hashed into it. */
export function attributeFeature(name: u32, hasPrefix: bool, test: Test): u32 {
  return hashStep(hashStep(NAME_SEED, name), test * 2 + i32(hasPrefix));
}

export function beginFeatures(): void {
  clear(featureFrame(0));
}

function add(frame: FeatureFrame, feature: u32): void {
  if (frame.end < (MAX_FEATURES as u16)) store<u32>(FEATURES + (frame.end++ as u32) * 4, feature);
}

function addIfWanted(frame: FeatureFrame, feature: u32, isRoot: bool): void {
  if (isRoot || isAskedFor(feature)) add(frame, feature);
}

function addAttribute(frame: FeatureFrame, given: Attribute, isRoot: bool): void {
  const hasPrefix = given.prefix != 0;
  const present = attributeFeature(given.name, hasPrefix, Test.Present);
  if (!isRoot && !isAskedFor(present)) return;
  add(frame, present);
  const end = given.end;
  addIfWanted(frame, hashExact(attributeFeature(given.name, hasPrefix, Test.Equals), given.at, end), isRoot);
  const seed = attributeFeature(given.name, hasPrefix, Test.HasWord);
  for (let at = given.at; (at = skipSpace(at, end)) < end;) {
    const wordEnd = skipWord(at, end);
    addIfWanted(frame, hashExact(seed, at, wordEnd), isRoot);
    at = wordEnd;
  }
}

/** Lists the features of the element that has just opened. */
export function pushFeatures(depth: u32, name: u32): void {
  const parent = featureFrame(depth - 1);
  const frame = featureFrame(depth);
  const siblingCount = parent.hasChild ? frame.end - frame.start : 0;
  memory.copy(FEATURES + (parent.end as u32) * 4, FEATURES + (frame.start as u32) * 4, (siblingCount as u32) * 4);
  frame.siblingStart = parent.end;
  frame.start = frame.end = parent.end + siblingCount;
  frame.hasChild = 0;

  add(frame, name);
  add(frame, ANY_ELEMENT);
  if (!parent.hasChild) add(frame, FIRST_CHILD);
  parent.hasChild = 1;
  // These can open before the rules that ask about them are read, so all their features are kept.
  const isRoot = depth == 1 || name == nameOf("body");
  for (let index: u32 = 0; index < tag.attributeCount; index++) addAttribute(frame, attributeAt(index), isRoot);
}
