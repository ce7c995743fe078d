// Fills the run with a word's characters, in the form and order that fonts expect, and gives each its nominal glyph.
import { Ranges, rangeValue } from "../base/ranges";
import { Table, tableValue } from "../base/tables";
import { TRAIT_COMBINING, TRAIT_IGNORABLE, TRAIT_JOINS_BACK, TRAIT_JOINS_ON, characterTraits } from "../base/unicode";
import { GlyphKind, hasGlyphKinds, kindOfGlyph } from "../opentype/glyph-sets";
import {
  JOINER,
  NON_JOINER,
  ShapedFlag,
  ShapedGlyph,
  appendCharacter,
  mergeClusters,
  moveGlyph,
  nominalGlyph,
  run,
  shapedAt,
} from "./run";
import { Mask, Model } from "./scripts";

/** Lao has each of these 0x80 further on. */
const enum Thai {
  SaraAa = 0xe32,
  SaraAm,
  Nikhahit = 0xe4d,
}

const TO_LAO: u32 = 0x80;

/** Whether the font has the two as one, which then takes the first one's place. */
function composeWithLast(codePoint: u32): bool {
  const last = shapedAt(run.count - 1);
  const composed = tableValue(Table.FontComposition, ((last.codePoint as u32) << 16) | codePoint, 0);
  if (composed == 0 || nominalGlyph(composed) == 0) return false;
  last.codePoint = composed as u16;
  return true;
}

function isAboveThaiLetter(codePoint: u32): bool {
  const thai = codePoint & ~TO_LAO;
  return thai == 0xe31 || thai - 0xe34 < 4 || thai == 0xe3b || thai - 0xe47 < 8;
}

/** The ring of SARA AM goes under any tone mark on the letter before it. */
function appendSaraAm(codePoint: u32, cluster: u32): void {
  let ring = run.count;
  appendCharacter(codePoint + Thai.Nikhahit - Thai.SaraAm, cluster);
  while (ring > 0 && isAboveThaiLetter(shapedAt(ring - 1).codePoint)) ring--;
  moveGlyph(run.count - 1, min(ring, run.count - 1));
  appendCharacter(codePoint + Thai.SaraAa - Thai.SaraAm, cluster);
  mergeClusters(max<u32>(ring, 1) - 1, run.count);
}

/** For the last character. */
function sortMark(): void {
  const order = rangeValue(Ranges.MarkOrder, shapedAt(run.count - 1).codePoint);
  let index = run.count - 1;
  while (order != 0 && index > 0 && rangeValue(Ranges.MarkOrder, shapedAt(index - 1).codePoint) > order) index--;
  moveGlyph(run.count - 1, index);
}

function takeCharacter(codePoint: u32, index: u32, model: Model): void {
  const traits = characterTraits(codePoint);
  const clings = (traits & (TRAIT_COMBINING | TRAIT_IGNORABLE)) != 0 && run.count > 0;
  const cluster: u32 = clings ? shapedAt(run.count - 1).cluster : index;
  const parts = model == Model.Indic ? tableValue(Table.FontDecomposition, codePoint, 0) : 0;
  if (model == Model.Thai && (codePoint & ~TO_LAO) == Thai.SaraAm) return appendSaraAm(codePoint, cluster);
  if (parts != 0 && nominalGlyph(parts >> 16) != 0 && nominalGlyph(parts & 0xffff) != 0) {
    appendCharacter(parts >> 16, cluster);
    appendCharacter(parts & 0xffff, cluster);
  } else if (run.count == 0 || model == Model.Plain || !composeWithLast(codePoint)) {
    appendCharacter(codePoint, cluster);
    if (traits & TRAIT_COMBINING) sortMark();
  }
}

export function mapCharacter(shaped: ShapedGlyph): void {
  const traits = characterTraits(shaped.codePoint);
  const guess = traits & TRAIT_COMBINING && !(traits & TRAIT_IGNORABLE) ? GlyphKind.Mark : GlyphKind.Base;
  shaped.glyph = nominalGlyph(shaped.codePoint);
  shaped.kind = (hasGlyphKinds(run.font) ? kindOfGlyph(run.font, shaped.glyph) : guess) as u8;
  shaped.flags = traits & TRAIT_IGNORABLE ? (ShapedFlag.IsIgnorable as u8) : 0;
}

/** `text` is `count` characters of 16 bits. */
export function fillRun(text: usize, count: u32, model: Model): void {
  run.count = 0;
  for (let index: u32 = 0; index < count; index++) takeCharacter(load<u16>(text + index * 2), index, model);
  for (let index: u32 = 0; index < run.count; index++) mapCharacter(shapedAt(index));
}

function joinOnward(shaped: ShapedGlyph): void {
  shaped.mask = (Mask.All | (shaped.mask & Mask.Final ? Mask.Medial : Mask.Initial)) as u8;
}

/** Gives each Arabic letter the mask of its form. The word may join text of another style at either end. */
export function chooseJoiningForms(joinsBefore: bool, joinsAfter: bool): void {
  let last = changetype<ShapedGlyph>(0);
  let isOpen = joinsBefore;
  for (let index: u32 = 0; index < run.count; index++) {
    const shaped = shapedAt(index);
    const traits = characterTraits(shaped.codePoint);
    if (traits & (TRAIT_COMBINING | TRAIT_IGNORABLE) && shaped.codePoint != JOINER && shaped.codePoint != NON_JOINER)
      continue;
    const joins = isOpen && (traits & TRAIT_JOINS_BACK) != 0;
    if (joins && changetype<usize>(last) != 0) joinOnward(last);
    if (traits & TRAIT_JOINS_BACK) shaped.mask |= (joins ? Mask.Final : Mask.Isolated) as u8;
    isOpen = (traits & TRAIT_JOINS_ON) != 0;
    last = shaped;
  }
  if (isOpen && joinsAfter && changetype<usize>(last) != 0) joinOnward(last);
}
