// The scripts, and the OpenType features that each is shaped with. tools/assets/scripts.ts has the lists.
import { Section, listItemStart } from "../base/assets";
import { assetRead } from "../imports";

/** The way in which a script is shaped. The last is for finding vertical forms, in any script. */
export const enum Model {
  Plain,
  Arabic,
  Indic,
  Thai,
  Vertical,
}

/** Followed by its name in English. */
@unmanaged
export class Script {
  /** A font may know it by either tag. An Indic font that has only the older one follows older rules. */
  tag: u32;
  olderTag: u32;
  model: u16;
  isRightToLeft: u16;
}

/** Indic syllables are reordered before the second of these, and again before the third. */
export const enum Pass {
  Preparing,
  Forming,
  Finishing,
  Positioning,
}

export const PASS_COUNT: u32 = Pass.Positioning + 1;

/** A feature applies to the glyphs that have a bit of its mask. Arabic and Indic scripts use the same bits. */
export const enum Mask {
  All = 1,
  Initial = 2,
  Medial = 4,
  Final = 8,
  Isolated = 0x10,
  Reph = Medial,
  Half = Final,
  Below = Isolated,
  Above = 0x20,
  Post = 0x40,
}

export const enum FeatureRule {
  /** The joiner, or the non-joiner, is matched like any other glyph and not passed over. */
  HeedsJoiner = 1,
  HeedsNonJoiner = 2,
  KeepsToSyllable = 4,
  /** It is applied only to small capitals. */
  IsSmallCaps = 8,
}

/** The lookups of all the features of one stage are applied together, in the font's order. */
@unmanaged
export class Feature {
  tag: u32;
  pass: u8;
  stage: u8;
  mask: u8;
  rules: u8;
}

export const MOST_FEATURES_PER_STAGE: u32 = 12;
export const MOST_SCRIPT_NAME_BYTES: u32 = 32;

export function loadScript(number: u32, script: Script): Script {
  assetRead(listItemStart(Section.Scripts, number), changetype<usize>(script), offsetof<Script>());
  return script;
}

export function copyScriptName(number: u32, into: usize): usize {
  const start = listItemStart(Section.Scripts, number) + offsetof<Script>();
  const bytes = listItemStart(Section.Scripts, number + 1) - start;
  assetRead(start, into, bytes);
  return into + bytes;
}

/** Returns false past the model's last. */
export function loadFeature(model: Model, index: u32, feature: Feature): bool {
  const at = listItemStart(Section.Features, model) + index * offsetof<Feature>();
  assetRead(at, changetype<usize>(feature), offsetof<Feature>());
  return at < listItemStart(Section.Features, model + 1);
}
