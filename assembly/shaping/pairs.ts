// Works out what a font does to pairs of common letters, a row of pairs at a time. Shaping them one by one would read the
// same tables from the card again for each. The work is done in the run's memory.
import { NONE } from "../base/record";
import { StoredKind, findStoredBlock, storeBlock, storedKey } from "../cache/font-store";
import { pollInput } from "../imports";
import { MAX_PLAN_STEPS, MAX_SHAPING_STEPS } from "../limits";
import { SHAPED_GLYPHS, SHAPED_GLYPHS_BYTES } from "../memory";
import { firstAtLeast, follow, i16At, u16At } from "../opentype/bytes";
import { GlyphKind, classOf, coverageIndex, kindOfGlyph } from "../opentype/glyph-sets";
import { readBytes, readRecord } from "../store/blocks";
import { File } from "../store/card";
import {
  PlannedLookup,
  PlannedSubtable,
  applyLookups,
  coverageOf,
  isKerning,
  lookupBit,
  lookupEnd,
  readSubtable,
} from "./lookups";
import { LookupFlag } from "./matching";
import { Plan } from "./plan";
import { PLAIN_KERNING, ValueField, kerningTableCount, valueBytes } from "./positioning";
import { appendCharacter, nominalGlyph, run, shapedAt } from "./run";
import { PASS_COUNT, Pass } from "./scripts";
import { Substitution } from "./substitution";

export const COLUMN_COUNT: u32 = 128;
const LIST_BYTES: u32 = COLUMN_COUNT * 2;
/** Each of these lists has 16 bits for each column. A survey is the first two. */
export const COLUMN_GLYPHS: usize = SHAPED_GLYPHS;
/**
 * The `lookupBit` of every lookup, other than those of kerning, that can start at the glyph. Those of ligatures are in the high
 * byte, since they cannot start at the second glyph of a pair.
 */
export const COLUMN_RULES: usize = COLUMN_GLYPHS + LIST_BYTES;
export const SURVEY_BYTES: u32 = 2 * LIST_BYTES;
/** In the font's units, or IRREGULAR. */
export const COLUMN_KERNINGS: usize = COLUMN_RULES + LIST_BYTES;
const COLUMN_CLASSES: usize = COLUMN_KERNINGS + LIST_BYTES;
/** A bit for each column that the lookup in hand has dealt with, and one for each low byte of the glyphs in a list of pairs. */
const SETTLED: usize = COLUMN_CLASSES + LIST_BYTES;
const LISTED: usize = SETTLED + COLUMN_COUNT / 8;
if (LISTED + 32 > SHAPED_GLYPHS + SHAPED_GLYPHS_BYTES) ERROR("A row of pairs does not fit in the run");

/** The pair is moved in some other way than by a change to the first glyph's advance. */
export const IRREGULAR: i32 = i16.MIN_VALUE;

/** How a subtable lays out the values of one pair. */
@unmanaged
class PairFormat {
  bytes: u32;
  /** Whether it can do more than change the first glyph's advance. */
  isIrregular: bool;
  hasAdvance: bool;
}


@inline
export function columnOf(list: usize, column: u32): u32 {
  return load<u16>(list + column * 2);
}


@inline
export function hasBit(bits: usize, index: u32): bool {
  return ((load<u8>(bits + index / 8) >> ((index as u8) % 8)) & 1) != 0;
}

export function setBit(bits: usize, index: u32, value: bool): void {
  const bit = 1 << (index % 8);
  store<u8>(bits + index / 8, value ? load<u8>(bits + index / 8) | bit : load<u8>(bits + index / 8) & ~bit);
}

/** Many letters start ligatures only with accents, and no column is an accent. */
function ligatesOnlyWithMarks(subtable: u32, covered: u32): bool {
  const set = follow(subtable, 6 + covered * 2);
  for (let item: u32 = 0; item < u16At(set); item++) {
    const ligature = follow(set, 2 + item * 2);
    const isOfMark = u16At(ligature + 2) > 1 && kindOfGlyph(run.font, u16At(ligature + 4)) == GlyphKind.Mark;
    if (!isOfMark || --run.stepsLeft < 0) return false;
  }
  return true;
}

function markCovered(lookup: PlannedLookup, subtable: PlannedSubtable, bit: u32): void {
  const coverage = coverageOf(lookup, subtable.at);
  const isOfLigatures = !lookup.isPositioning && lookup.type == Substitution.Ligature;
  for (let column: u32 = 0; column < COLUMN_COUNT; column++) {
    const glyph = columnOf(COLUMN_GLYPHS, column);
    const covered = subtable.mayHave(glyph) && --run.stepsLeft > 0 ? coverageIndex(coverage, glyph) : NONE;
    if (covered == NONE || (isOfLigatures && ligatesOnlyWithMarks(subtable.at, covered))) continue;
    store<u16>(COLUMN_RULES + column * 2, columnOf(COLUMN_RULES, column) | (isOfLigatures ? bit << 8 : bit));
  }
  pollInput();
}

/** Turns the characters in COLUMN_GLYPHS into their glyphs, and fills COLUMN_RULES. */
export function surveyColumns(plan: Plan): void {
  const lookup = localRecord<PlannedLookup>();
  const subtable = localRecord<PlannedSubtable>();
  for (let at = COLUMN_GLYPHS; at < COLUMN_RULES; at += 2) store<u16>(at, nominalGlyph(load<u16>(at)));
  memory.fill(COLUMN_RULES, 0, LIST_BYTES);
  run.stepsLeft = MAX_PLAN_STEPS;
  for (let at = plan.start(0); at < plan.start(PASS_COUNT); at = lookupEnd(at, lookup)) {
    if (isKerning(readRecord(File.Glyphs, at, lookup))) continue;
    for (let item: u32 = 0; item < (lookup.subtableCount as u32) && run.stepsLeft > 0; item++)
      markCovered(lookup, readSubtable(at, item, subtable), lookupBit(at));
  }
}


@inline
function kernColumn(column: u32, format: PairFormat, values: u32): void {
  let sum = load<i16>(COLUMN_KERNINGS + column * 2) as i32;
  if (format.isIrregular) {
    for (let at = values; at < values + format.bytes; at += 2) if (u16At(at) != 0) sum = IRREGULAR;
  } else if (format.hasAdvance && sum != IRREGULAR) {
    sum += i16At(values);
  }
  store<i16>(COLUMN_KERNINGS + column * 2, sum);
}

/** For records that start with the second glyph of a pair, in order. */
function kernByList(records: u32, count: u32, recordBytes: u32, format: PairFormat): void {
  const isLong = count > COLUMN_COUNT;
  memory.fill(LISTED, isLong ? 0xff : 0, 32);
  for (let item: u32 = 0; item < count && !isLong; item++)
    setBit(LISTED, u16At(records + item * recordBytes) & 0xff, true);
  for (let column: u32 = 0; column < COLUMN_COUNT && count > 0; column++) {
    const glyph = columnOf(COLUMN_GLYPHS, column);
    if (!hasBit(LISTED, glyph & 0xff) || hasBit(SETTLED, column)) continue;
    const item = firstAtLeast(records, count, recordBytes, glyph);
    if (item == count || u16At(records + item * recordBytes) != glyph) continue;
    kernColumn(column, format, records + item * recordBytes + 2);
    setBit(SETTLED, column, true);
  }
}

/** Every row needs these, so they are kept on the card. `group` tells the columns from others. */
function loadClasses(classes: u32, group: u32): void {
  const key = storedKey(StoredKind.Classes, run.font.id, classes ^ (group << 28));
  if (findStoredBlock(key) != 0) return readBytes(File.Glyphs, findStoredBlock(key), COLUMN_CLASSES, LIST_BYTES);
  for (let column: u32 = 0; column < COLUMN_COUNT; column++)
    store<u16>(COLUMN_CLASSES + column * 2, classOf(classes, columnOf(COLUMN_GLYPHS, column)));
  storeBlock(key, COLUMN_CLASSES, LIST_BYTES);
}

/** Returns whether the subtable has a row for the glyph, which leaves nothing to those after it. */
function kernByClass(subtable: u32, left: u32, format: PairFormat, group: u32): bool {
  const row = classOf(follow(subtable, 8), left);
  const classCount = u16At(subtable + 14);
  if (row >= u16At(subtable + 12)) return false;
  loadClasses(follow(subtable, 10), group);
  for (let column: u32 = 0; column < COLUMN_COUNT; column++) {
    const rightClass = columnOf(COLUMN_CLASSES, column);
    if (rightClass < classCount && !hasBit(SETTLED, column))
      kernColumn(column, format, subtable + 16 + (row * classCount + rightClass) * format.bytes);
  }
  return true;
}

/** Returns whether every pair has been dealt with. */
function kernBySubtable(subtable: u32, left: u32, group: u32): bool {
  const format = localRecord<PairFormat>();
  const covered = coverageIndex(follow(subtable, 2), left);
  if (covered == NONE) return false;
  const fields = u16At(subtable + 4);
  format.bytes = valueBytes(fields) + valueBytes(u16At(subtable + 6));
  format.hasAdvance = (fields & ValueField.XAdvance) != 0;
  format.isIrregular = (fields & (ValueField.XPlacement | ValueField.YPlacement)) != 0 || u16At(subtable + 6) != 0;
  if (u16At(subtable) != 1) return kernByClass(subtable, left, format, group);
  const set = covered < u16At(subtable + 8) ? follow(subtable, 10 + covered * 2) : 0;
  if (set != 0) kernByList(set + 2, u16At(set), 2 + format.bytes, format);
  return false;
}

function kernByOlderTable(table: u32, left: u32): void {
  const format = localRecord<PairFormat>();
  format.isIrregular = false;
  format.hasAdvance = true;
  for (
    let item: u32 = 0, subtable = table + 4;
    item < kerningTableCount(table);
    item++, subtable += u16At(subtable + 2)
  ) {
    const count = u16At(subtable + 4) == PLAIN_KERNING ? u16At(subtable + 6) : 0;
    const first = firstAtLeast(subtable + 14, count, 6, left);
    memory.fill(SETTLED, 0, COLUMN_COUNT / 8);
    kernByList(subtable + 16 + first * 6, firstAtLeast(subtable + 14, count, 6, left + 1) - first, 6, format);
  }
}

/** Fills COLUMN_KERNINGS, for the glyphs in COLUMN_GLYPHS after the glyph `left`. */
export function kernRow(plan: Plan, left: u32, group: u32): void {
  const lookup = localRecord<PlannedLookup>();
  const subtable = localRecord<PlannedSubtable>();
  memory.fill(COLUMN_KERNINGS, 0, LIST_BYTES);
  run.stepsLeft = MAX_SHAPING_STEPS;
  for (let at = plan.start(Pass.Positioning); at < plan.start(Pass.Positioning + 1); at = lookupEnd(at, lookup)) {
    if (!isKerning(readRecord(File.Glyphs, at, lookup)) || lookup.flags & LookupFlag.IgnoresBases) continue;
    memory.fill(SETTLED, 0, COLUMN_COUNT / 8);
    for (let item: u32 = 0; item < (lookup.subtableCount as u32) && (run.stepsLeft -= 16) > 0; item++)
      if (readSubtable(at, item, subtable).mayHave(left) && kernBySubtable(subtable.at, left, group)) break;
    pollInput();
  }
  if (!plan.hasKerning) kernByOlderTable(run.font.kerning, left);
}

/** Whether the lookups that `rules` picks out leave the two glyphs as they are. */
export function isPairLeftAlone(plan: Plan, left: u32, right: u32, rules: u32): bool {
  run.count = 0;
  run.stepsLeft = MAX_SHAPING_STEPS;
  for (let index: u32 = 0; index < 2; index++) {
    appendCharacter(0, index);
    shapedAt(index).glyph = (index == 0 ? left : right) as u16;
  }
  applyLookups(plan.start(0), plan.start(PASS_COUNT), rules);
  // A glyph's first eight bytes are its number, its advance and its offsets.
  return (
    run.count == 2 &&
    load<u64>(changetype<usize>(shapedAt(0))) == left &&
    load<u64>(changetype<usize>(shapedAt(1))) == right
  );
}
