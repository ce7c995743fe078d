// Reorders Indic syllables. Before the font forms its conjuncts, each part is put in its place round the base consonant.
// Afterwards, a vowel sign that is written first and the reph move to where the forms that were made need them.
import { Ranges, rangeValue } from "../base/ranges";
import { appendStored, fontStoreEnd, readStoredWord } from "../cache/font-store";
import { MAX_SHAPING_STEPS } from "../limits";
import { mapCharacter } from "./characters";
import { Plan, applyPass } from "./plan";
import { ShapedFlag, appendCharacter, moveGlyph, nominalGlyph, run, shapedAt } from "./run";
import { Mask, Pass } from "./scripts";
import { IndicClass, SyllablePlace, endOfSyllable, isA, isJoiner, mayBeBase } from "./syllables";

/** What a font makes of a consonant with a halant. */
const enum ConsonantForm {
  Below = 1,
  Post = 2,
  Reph = 4,
}

const BLOCK_SIZE: u32 = 0x80;
/** The same in each script's block. */
const HALANT_IN_BLOCK: u32 = 0x4d;
const DEVANAGARI: u32 = 0x900;
const BENGALI: u32 = 0x980;
const TAMIL: u32 = 0xb80;

export function blockStart(codePoint: u32): u32 {
  return codePoint & ~(BLOCK_SIZE - 1);
}

/** Whether the features of one mask make a single glyph of two characters. */
function ligates(plan: Plan, first: u32, second: u32, mask: Mask): bool {
  run.count = 0;
  run.stepsLeft = MAX_SHAPING_STEPS;
  appendCharacter(first, 0);
  appendCharacter(second, 0);
  for (let index: u32 = 0; index < 2; index++) {
    mapCharacter(shapedAt(index));
    shapedAt(index).mask = mask as u8;
  }
  applyPass(plan, Pass.Forming);
  return run.count == 1;
}

function formOfConsonant(plan: Plan, consonant: u32, halant: u32): u32 {
  const reph = ligates(plan, consonant, halant, Mask.Reph) ? ConsonantForm.Reph : 0;
  if (ligates(plan, halant, consonant, Mask.Below) || ligates(plan, consonant, halant, Mask.Below))
    return reph | ConsonantForm.Below;
  const isPost = ligates(plan, halant, consonant, Mask.Post) || ligates(plan, consonant, halant, Mask.Post);
  return reph | (isPost ? ConsonantForm.Post : 0);
}

/** Only the font can tell which consonants have such forms, so a new plan tries each. This empties the run. */
export function surveyConsonants(plan: Plan, block: u32): void {
  const form = localBuffer(1);
  plan.formsAt = fontStoreEnd();
  for (let codePoint = block; codePoint < block + BLOCK_SIZE; codePoint++) {
    const indicClass = rangeValue(Ranges.Indic, codePoint) & 0xf;
    const isConsonant =
      (indicClass == IndicClass.Consonant || indicClass == IndicClass.Ra) && nominalGlyph(codePoint) != 0;
    store<u8>(form, isConsonant ? formOfConsonant(plan, codePoint, block + HALANT_IN_BLOCK) : 0);
    appendStored(form, 1);
  }
}

function formAt(plan: Plan, index: u32): u32 {
  const isConsonant = isA(index, IndicClass.Consonant) || isA(index, IndicClass.Ra);
  return isConsonant && plan.formsAt != 0
    ? readStoredWord(plan.formsAt + (shapedAt(index).codePoint % BLOCK_SIZE)) & 0xff
    : 0;
}


@inline
function placeAt(index: u32): SyllablePlace {
  return shapedAt(index).place;
}

/** The last consonant from `first` on that has no form below or after another; or `end` if there is none at all. */
function findBase(plan: Plan, first: u32, end: u32): u32 {
  let base = end;
  for (let index = end, hasBelow = false; index-- > first;) {
    if (isA(index, IndicClass.Joiner) && isA(index - 1, IndicClass.Halant)) break;
    if (!mayBeBase(index)) continue;
    const form = formAt(plan, (base = index));
    if (!(form & ConsonantForm.Below) && (hasBelow || !(form & ConsonantForm.Post))) break;
    hasBelow = hasBelow || (form & ConsonantForm.Below) != 0;
  }
  return base;
}

function placeConsonants(plan: Plan, start: u32, base: u32, end: u32): void {
  for (let index = start; index < end; index++) {
    const form = formAt(plan, index);
    const after =
      form & ConsonantForm.Below
        ? SyllablePlace.BelowBase
        : form & ConsonantForm.Post
          ? SyllablePlace.PostBase
          : SyllablePlace.Base;
    if (index < base) shapedAt(index).place = SyllablePlace.PreBase as u8;
    else if (mayBeBase(index)) shapedAt(index).place = (index == base ? SyllablePlace.Base : after) as u8;
  }
}

/** Older fonts expect the halant to follow a consonant that goes below or after the base. */
function moveHalantToEnd(base: u32, end: u32): void {
  let halant = base + 1;
  let last = end - 1;
  while (halant < end && !isA(halant, IndicClass.Halant)) halant++;
  while (last > halant && !mayBeBase(last)) last--;
  if (last > halant) moveGlyph(halant, last);
}

/** A halant, a nukta or a joiner goes with what it follows; but after the base, with a consonant that it comes before. */
function placeSigns(start: u32, base: u32, end: u32): void {
  for (let index = start, last = SyllablePlace.Start, lastStaying = last; index < end; index++) {
    const isHalant = isA(index, IndicClass.Halant);
    if (isHalant || isJoiner(index) || isA(index, IndicClass.Nukta))
      shapedAt(index).place = (isHalant ? lastStaying : last) as u8;
    else if (placeAt(index) != SyllablePlace.Modifier) last = placeAt(index);
    if (last != SyllablePlace.PreBaseMatra) lastStaying = last;
  }
  for (let index = base + 1, from = index; index < end; index++) {
    for (; mayBeBase(index) && from < index; from++)
      if (placeAt(from) != SyllablePlace.Modifier) shapedAt(from).place = shapedAt(index).place;
    if (mayBeBase(index) || isA(index, IndicClass.Matra)) from = index + 1;
  }
}

function sortByPlace(start: u32, end: u32): void {
  for (let index = start + 1; index < end; index++) {
    let to = index;
    while (to > start && placeAt(to - 1) > placeAt(index)) to--;
    moveGlyph(index, to);
  }
}

function firstFrom(place: SyllablePlace, start: u32, end: u32): u32 {
  while (start < end && placeAt(start) < place) start++;
  return start;
}

/** In an older Devanagari font, a Ra before the base goes below its neighbour, unless a joiner asks for the eyelash form. */
function isOlderRakar(index: u32, base: u32): bool {
  if (index + 1 >= base || !isA(index, IndicClass.Ra) || !isA(index + 1, IndicClass.Halant)) return false;
  return blockStart(shapedAt(index).codePoint) == DEVANAGARI && !isA(index + 2, IndicClass.Joiner);
}

function setMasks(plan: Plan, start: u32, end: u32): void {
  const base = firstFrom(SyllablePlace.Base, start, end);
  for (let index = start; index < end; index++) {
    const mayGoBelow =
      !plan.followsOlderRules || isOlderRakar(index, base) || (index > start && isOlderRakar(index - 1, base));
    let mask = index > base ? Mask.Below | Mask.Above | Mask.Post : 0;
    if (index < base)
      mask = Mask.Half | (mayGoBelow ? Mask.Below : 0) | (placeAt(index) == SyllablePlace.Reph ? Mask.Reph : 0);
    shapedAt(index).mask |= mask as u8;
    // A non-joiner asks for the consonant before it to keep its full form.
    for (let before = index; isA(index, IndicClass.NonJoiner) && before-- > start;) {
      shapedAt(before).mask &= ~Mask.Half as u8;
      if (mayBeBase(before)) break;
    }
  }
}

function arrangeSyllable(plan: Plan, start: u32, end: u32): void {
  const mayHaveReph =
    start + 3 <= end &&
    (formAt(plan, start) & ConsonantForm.Reph) != 0 &&
    isA(start + 1, IndicClass.Halant) &&
    !isJoiner(start + 2);
  const afterReph = mayHaveReph ? findBase(plan, start + 2, end) : end;
  const base = afterReph < end ? afterReph : mayHaveReph ? start : findBase(plan, start, end);
  placeConsonants(plan, start, base, end);
  if (afterReph < end) shapedAt(start).place = SyllablePlace.Reph as u8;
  if (plan.followsOlderRules) moveHalantToEnd(base, end);
  placeSigns(start, base, end);
  sortByPlace(start, end);
  setMasks(plan, start, end);
}

export function arrangeSyllables(plan: Plan): void {
  for (let start: u32 = 0; start < run.count; start = endOfSyllable(start))
    if (mayBeBase(start)) arrangeSyllable(plan, start, endOfSyllable(start));
}

/** The base may have become part of a ligature that starts before it. */
function findFormedBase(start: u32, end: u32): u32 {
  let base = firstFrom(SyllablePlace.Base, start, end);
  if (base > start && (base < end ? placeAt(base) > SyllablePlace.Base : isA(base - 1, IndicClass.Joiner))) base--;
  while (base < end && base > start && (isA(base, IndicClass.Nukta) || isA(base, IndicClass.Halant))) base--;
  return base;
}

/** The last halant up to `index` that is still shown, and has no joiner after it; or `start`. */
function findShownHalant(start: u32, index: u32): u32 {
  for (; index > start && !isA(index, IndicClass.Matra); index--)
    if (isA(index, IndicClass.Halant) && !isA(index + 1, IndicClass.Joiner)) return index;
  return start;
}

/** A vowel sign that is written first goes after any consonants that did not join the base. */
function movePreBaseMatra(start: u32, base: u32, end: u32, block: u32): void {
  if (base <= start || start + 1 >= end) return;
  const last = min(base, end - 1) - 1;
  let to = block == TAMIL ? last : findShownHalant(start, last);
  if (placeAt(to) == SyllablePlace.PreBaseMatra) return;
  for (let index = to; index-- > start;) if (placeAt(index) == SyllablePlace.PreBaseMatra) moveGlyph(index, to--);
}

function rephTarget(start: u32, base: u32, end: u32, block: u32): u32 {
  let index = start + 1;
  while (index < base && !isA(index, IndicClass.Halant)) index++;
  if (index < base) return index + u32(index + 1 < base && isJoiner(index + 1));
  if (block == BENGALI && base < end) return firstFrom(SyllablePlace.PostBase, base + 1, end) - 1;
  for (index = end - 1; index > start && placeAt(index) == SyllablePlace.Modifier;) index--;
  return index - u32(index > base + 1 && isA(index, IndicClass.Halant) && isA(index - 1, IndicClass.Matra));
}

function finishSyllable(start: u32, end: u32, block: u32): void {
  const base = findFormedBase(start, end);
  movePreBaseMatra(start, base, end, block);
  const isJoined = (shapedAt(start).flags & (ShapedFlag.IsLigated | ShapedFlag.IsMultiplied)) == ShapedFlag.IsLigated;
  if (placeAt(start) == SyllablePlace.Reph && isJoined && start + 1 < end)
    moveGlyph(start, rephTarget(start, base, end, block));
  if (start == 0 && placeAt(0) == SyllablePlace.PreBaseMatra) shapedAt(0).mask |= Mask.Initial as u8;
}

export function finishSyllables(block: u32): void {
  for (let start: u32 = 0; start < run.count; start = endOfSyllable(start))
    finishSyllable(start, endOfSyllable(start), block);
}
