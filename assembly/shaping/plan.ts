// A plan lists the lookups that a font applies to a script, in order. Making one reads much of the font, so it is kept on the card.
import { NONE, clear, copy, elementAt } from "../base/record";
import { appendStored, fontStoreEnd, reserveStored, writeStored } from "../cache/font-store";
import { pollInput } from "../imports";
import { MAX_PLAN_STEPS } from "../limits";
import { follow, u16At, u32At } from "../opentype/bytes";
import { PlannedLookup, PlannedSubtable, applyLookups, coverageOf, readLookup, subtableOf } from "./lookups";
import { run } from "./run";
import { Feature, FeatureRule, MOST_FEATURES_PER_STAGE, Model, PASS_COUNT, Pass, Script, loadFeature } from "./scripts";

/** Followed by where each Pass starts in the font store, and where the last ends. */
@unmanaged
export class Plan {
  /** For an Indic script, where the store has a ConsonantForm for each character of its block. */
  formsAt: u32;
  hasKerning: bool;
  hasPositions: bool;
  followsOlderRules: bool;
  padding: u8;

  startAt(pass: u32): usize {
    return changetype<usize>(this) + offsetof<Plan>() + pass * 4;
  }

  start(pass: u32): u32 {
    return load<u32>(this.startAt(pass));
  }
}

export const PLAN_BYTES: u32 = offsetof<Plan>() + (PASS_COUNT + 1) * 4;

const RECORD_BYTES: u32 = 6;

/** The script's table, or 0. */
function findScript(table: u32, tag: u32): u32 {
  const list = follow(table, 4);
  for (let item: u32 = 0; list != 0 && item < u16At(list) && --run.stepsLeft > 0; item++)
    if (u32At(list + 2 + item * RECORD_BYTES) == tag) return follow(list, 6 + item * RECORD_BYTES);
  return 0;
}

/** The features that the font has for the script when no language is named, or 0. */
function findLanguageSystem(table: u32, script: Script): u32 {
  let found = findScript(table, script.tag);
  if (found == 0) found = findScript(table, script.olderTag);
  if (found == 0) found = findScript(table, tagOf("DFLT"));
  if (found == 0) found = findScript(table, tagOf("latn"));
  return follow(found, 0);
}

/** The feature's table, or 0. */
function findFeature(table: u32, system: u32, tag: u32): u32 {
  const list = follow(table, 6);
  for (let item: u32 = 0; system != 0 && item < u16At(system + 4) && --run.stepsLeft > 0; item++) {
    const field = 2 + u16At(system + 6 + item * 2) * RECORD_BYTES;
    if (u32At(list + field) == tag) return follow(list, field + 4);
  }
  return 0;
}

function addLookup(lookup: PlannedLookup): void {
  const subtable = localRecord<PlannedSubtable>();
  const at = reserveStored(offsetof<PlannedLookup>());
  let count: u16 = 0;
  clear(lookup.filter);
  for (; count < lookup.subtableCount && (run.stepsLeft -= 4) > 0; count++) {
    clear(subtable);
    subtable.at = subtableOf(lookup, count);
    subtable.addCoverage(coverageOf(lookup, subtable.at));
    lookup.low |= subtable.low;
    lookup.middle |= subtable.middle;
    lookup.high |= subtable.high;
    appendStored(changetype<usize>(subtable), offsetof<PlannedSubtable>());
    pollInput();
  }
  lookup.subtableCount = count;
  writeStored(at, changetype<usize>(lookup), offsetof<PlannedLookup>());
}

/**
 * Returns the lowest lookup from `least` on that any of the features has, or NONE, and gives `lookup` their masks and rules.
 * Each Feature has its table in the place of its tag.
 */
function findNextLookup(features: usize, count: u32, least: u32, lookup: PlannedLookup): u32 {
  let found = NONE;
  for (let index: u32 = 0; index < count; index++) {
    const feature = elementAt<Feature>(features, index);
    for (let item: u32 = 0; item < u16At(feature.tag + 2) && --run.stepsLeft > 0; item++) {
      const number = u16At(feature.tag + 4 + item * 2);
      if (number < least || number > found) continue;
      if (number < found) lookup.mask = lookup.rules = 0;
      lookup.mask |= feature.mask;
      lookup.rules |= feature.rules;
      found = number;
    }
  }
  return found;
}

function addStage(features: usize, count: u32, isPositioning: bool): void {
  const lookup = localRecord<PlannedLookup>();
  for (let number: u32 = 0; (number = findNextLookup(features, count, number, lookup)) != NONE; number++) {
    readLookup(lookup, isPositioning, number);
    addLookup(lookup);
  }
}

function addPass(plan: Plan, pass: Pass, script: Script, hasSmallCaps: bool): void {
  const features = localBuffer(MOST_FEATURES_PER_STAGE * offsetof<Feature>());
  const feature = localRecord<Feature>();
  const isPositioning = pass == Pass.Positioning;
  const table = isPositioning ? run.font.positions : run.font.substitutions;
  const system = findLanguageSystem(table, script);
  let count: u32 = 0;
  for (let index: u32 = 0; loadFeature(script.model as Model, index, feature); index++) {
    if (feature.pass != pass || (feature.rules & FeatureRule.IsSmallCaps && !hasSmallCaps)) continue;
    const isKerning = feature.tag == tagOf("kern");
    if ((feature.tag = findFeature(table, system, feature.tag)) == 0) continue;
    plan.hasKerning = plan.hasKerning || isKerning;
    if (count > 0 && feature.stage != changetype<Feature>(features).stage) {
      addStage(features, count, isPositioning);
      count = 0;
    }
    copy(elementAt<Feature>(features, count++), feature);
  }
  addStage(features, count, isPositioning);
}

/** For the run's font. The font store must be open. */
export function makePlan(plan: Plan, script: Script, hasSmallCaps: bool): void {
  const substitutions = run.font.substitutions;
  clear(plan);
  run.stepsLeft = MAX_PLAN_STEPS;
  plan.hasPositions = run.font.positions != 0;
  plan.followsOlderRules = findScript(substitutions, script.tag) == 0 && findLanguageSystem(substitutions, script) != 0;
  for (let pass: u32 = 0; pass <= PASS_COUNT; pass++) {
    store<u32>(plan.startAt(pass), fontStoreEnd());
    if (pass < PASS_COUNT) addPass(plan, pass, script, hasSmallCaps);
  }
}

export function applyPass(plan: Plan, pass: Pass): void {
  applyLookups(plan.start(pass), plan.start(pass + 1), NONE);
}
