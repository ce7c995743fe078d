// Cuts Devanagari, Bengali and Tamil into syllables, by the patterns in Microsoft's specifications for those scripts' fonts.
import { Ranges, rangeValue } from "../base/ranges";
import { mapCharacter } from "./characters";
import { ShapedFlag, isFull, mergeClusters, nominalGlyph, repeatGlyph, run, shapedAt } from "./run";

/** Those from Consonant to Placeholder can be a syllable's base. */
export const enum IndicClass {
  Other,
  Consonant,
  Ra,
  Vowel,
  Placeholder,
  Nukta,
  Halant,
  Joiner,
  NonJoiner,
  /** A vowel sign. */
  Matra,
  /** Such as the anusvara and the visarga. */
  Modifier,
  Accent,
  Symbol,
}

/** The order in which the parts of a syllable are shaped. */
export const enum SyllablePlace {
  Start,
  Reph,
  PreBaseMatra,
  PreBase,
  Base,
  BelowBase,
  AfterBelow,
  PostBase,
  AfterPost,
  Modifier,
}

const DOTTED_CIRCLE: u32 = 0x25cc;

/** A glyph that has become part of a ligature no longer counts as what it was. */
export function isA(index: u32, indicClass: IndicClass): bool {
  return (
    index < run.count && shapedAt(index).indicClass == indicClass && !(shapedAt(index).flags & ShapedFlag.IsLigated)
  );
}

export function isJoiner(index: u32): bool {
  return isA(index, IndicClass.Joiner) || isA(index, IndicClass.NonJoiner);
}

function isConsonant(index: u32): bool {
  return isA(index, IndicClass.Consonant) || isA(index, IndicClass.Ra);
}

export function mayBeBase(index: u32): bool {
  return isConsonant(index) || isA(index, IndicClass.Vowel) || isA(index, IndicClass.Placeholder);
}

/** Passes one glyph of a class, if it is there. */
function pass(index: u32, indicClass: IndicClass): u32 {
  return index + u32(isA(index, indicClass));
}

function passNuktas(index: u32): u32 {
  return pass(pass(index, IndicClass.Nukta), IndicClass.Nukta);
}

function passConsonant(index: u32): u32 {
  return passNuktas(pass(index + 1, IndicClass.Joiner));
}

/** A halant with its joiners. Returns `index` if there is none. */
function passHalant(index: u32): u32 {
  const halant = index + u32(isJoiner(index));
  if (!isA(halant, IndicClass.Halant)) return index;
  return isA(halant + 1, IndicClass.Joiner) ? pass(halant + 2, IndicClass.Nukta) : halant + 1;
}

function passMatras(end: u32): u32 {
  for (let index = end; isJoiner(index) || isA(index, IndicClass.Matra);)
    index = isJoiner(index) ? index + 1 : (end = pass(pass(index + 1, IndicClass.Nukta), IndicClass.Halant));
  return end;
}

function passModifiers(index: u32): u32 {
  const modifier = index + u32(isJoiner(index));
  if (isA(modifier, IndicClass.Modifier)) index = pass(pass(modifier + 1, IndicClass.Modifier), IndicClass.NonJoiner);
  while (isA(index, IndicClass.Accent)) index++;
  return index;
}

/** All that may follow a syllable's first letter. */
function passTail(index: u32): u32 {
  let after = passHalant(index);
  for (; after > index && isConsonant(after); after = passHalant(index)) index = passConsonant(after);
  if (isA(index, IndicClass.Halant) && isA(index + 1, IndicClass.NonJoiner)) return passModifiers(index + 2);
  return passModifiers(after > index ? after : passMatras(index));
}

function syllableEnd(start: u32): u32 {
  const hasReph = isA(start, IndicClass.Ra) && isA(start + 1, IndicClass.Halant) && isA(start + 2, IndicClass.Vowel);
  const first = hasReph ? start + 2 : start;
  if (isConsonant(first)) return passTail(passConsonant(first));
  if (isA(first, IndicClass.Symbol)) return passModifiers(pass(first + 1, IndicClass.Nukta));
  if (!mayBeBase(first)) return passTail(passNuktas(first));
  const after = passNuktas(first + 1);
  return max(passTail(after), isA(first, IndicClass.Vowel) ? pass(after, IndicClass.Joiner) : 0);
}

function classify(index: u32): void {
  const value = rangeValue(Ranges.Indic, shapedAt(index).codePoint);
  shapedAt(index).indicClass = (value & 0xf) as u8;
  shapedAt(index).place = (value >> 4) as u8;
}

/** Signs with no letter are shown on a dotted circle. Returns how many glyphs that adds. */
function addMissingBase(index: u32): u32 {
  if (mayBeBase(index) || isA(index, IndicClass.Symbol) || isFull() || nominalGlyph(DOTTED_CIRCLE) == 0) return 0;
  repeatGlyph(index);
  shapedAt(index).codePoint = DOTTED_CIRCLE as u16;
  mapCharacter(shapedAt(index));
  classify(index);
  return 1;
}

/** Numbers the syllables, and makes each a cluster. */
export function findSyllables(): void {
  for (let index: u32 = 0; index < run.count; index++) classify(index);
  for (let start: u32 = 0, number: u8 = 1; start < run.count; number++) {
    let end = syllableEnd(start);
    end = end > start ? end + addMissingBase(start) : start + 1;
    mergeClusters(start, end);
    while (start < end) shapedAt(start++).syllable = number;
  }
}

export function endOfSyllable(start: u32): u32 {
  let end = start + 1;
  while (end < run.count && shapedAt(end).syllable == shapedAt(start).syllable) end++;
  return end;
}
