// Kerning for the common letters of outline fonts. It is worked out once and kept on the card, so most
// words need no shaping: they are set a character at a time, as a pack's are.
import { TRAIT_BLANK, characterTraits } from "../base/unicode";
import {
  StoredKind,
  findStoredBlock,
  openFontStore,
  readStoredWord,
  reserveStored,
  storeBlock,
  storedKey,
  takeStoredBlock,
  writeStored,
  writeStoredWord,
} from "../cache/font-store";
import {
  COLUMN_COUNT,
  COLUMN_GLYPHS,
  COLUMN_KERNINGS,
  COLUMN_RULES,
  IRREGULAR,
  SURVEY_BYTES,
  columnOf,
  hasBit,
  isPairLeftAlone,
  kernRow,
  setBit,
  surveyColumns,
} from "../shaping/pairs";
import { PLAN_BYTES, Plan } from "../shaping/plan";
import { run } from "../shaping/run";
import { beginShaping } from "../shaping/shaper";
import { Phase, isUnderWay } from "../store/arena";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { FACE_COUNT, MAX_KERNING_CLASSES } from "./format";
import { clearGlyphCache } from "./glyph-cache";
import { inPackUnits, outlineFontId, useOutlineFont } from "./outline-fonts";
import { FIRST_BOOK_FONT, FIRST_CARD_FONT } from "./packs";

/** In place of a kerning: the font does more to the pair than move it, so their word has to be shaped. */
export const PAIR_NEEDS_SHAPING: i32 = -128;
const MOST_KERNING: i32 = 126;
/** Added to what is stored, so that 0 is a row that has not been worked out. */
const STORED_BIAS: i32 = 127;

const CLASSES_PER_FONT: u32 = 512;
/** The classes of the packs come first. */
const FIRST_CLASS: u32 = FIRST_BOOK_FONT * MAX_KERNING_CLASSES;
const KERNED_FONTS: u32 = (0x10000 - FIRST_CLASS) / CLASSES_PER_FONT;
if (FIRST_CARD_FONT + FACE_COUNT > FIRST_BOOK_FONT + KERNED_FONTS) ERROR("The chosen family has no kerning classes");
/**
 * The classes are in groups of COLUMN_COUNT, and a stored block lists the rows of pairs of two groups. A row has a byte for
 * each pair, and then a bit for each that is doubtful: a rule of the font may apply to it, which has not been tried yet.
 */
const ROW_BYTES: u32 = COLUMN_COUNT + COLUMN_COUNT / 8;

/** The first character and the length of each run of characters that have classes: ASCII, punctuation, Latin, Cyrillic and Greek. */
const RUNS = memory.data<u16>([0x20, 96, 0x2010, 32, 0xa0, 224, 0x400, 96, 0x390, 64]);
const RUN_COUNT: u32 = 5;
const FIRST_CYRILLIC_CLASS: u32 = 96 + 32 + 224;
const FIRST_GREEK_CLASS: u32 = FIRST_CYRILLIC_CLASS + 96;

/** 0 if the character has none. */
export function outlineKerningClass(font: u32, codePoint: u32): u32 {
  let first = FIRST_CLASS + (font - FIRST_BOOK_FONT) * CLASSES_PER_FONT;
  for (let at = RUNS; at < RUNS + RUN_COUNT * 4 && font - FIRST_BOOK_FONT < KERNED_FONTS; at += 4) {
    const index = codePoint - load<u16>(at);
    if (index < (load<u16>(at, 2) as u32)) return first + index;
    first += load<u16>(at, 2);
  }
  return 0;
}

export function isOutlineClass(kerningClass: u32): bool {
  return kerningClass >= FIRST_CLASS;
}

function characterOfClass(index: u32): u32 {
  let at = RUNS;
  for (; index >= (load<u16>(at, 2) as u32); at += 4) index -= load<u16>(at, 2);
  return load<u16>(at) + index;
}

/** A letter of the script that the class belongs to: an alpha, or the Cyrillic or Latin "a". */
function scriptLetter(kerningClass: u32): u32 {
  return kerningClass >= FIRST_GREEK_CLASS ? 0x3b1 : kerningClass >= FIRST_CYRILLIC_CLASS ? 0x430 : 0x61;
}

/** Leaves the survey of the class's group in COLUMN_GLYPHS and COLUMN_RULES. */
function loadSurvey(plan: Plan, kerningClass: u32): void {
  const group = kerningClass / COLUMN_COUNT;
  const key = storedKey(StoredKind.Survey, run.font.id, plan.start(0) * 4 + group);
  if (findStoredBlock(key) != 0) return readBytes(File.Glyphs, findStoredBlock(key), COLUMN_GLYPHS, SURVEY_BYTES);
  // The font is new, so its sectors are worth more than the tiles of the last one.
  if (isUnderWay(Phase.Draw)) clearGlyphCache();
  for (let column: u32 = 0; column < COLUMN_COUNT; column++)
    store<u16>(COLUMN_GLYPHS + column * 2, characterOfClass(group * COLUMN_COUNT + column));
  surveyColumns(plan);
  storeBlock(key, COLUMN_GLYPHS, SURVEY_BYTES);
}

/** A space is never part of a word, so it is never shaped. */
function storedWhenIrregular(left: u32, right: u32): i32 {
  const traits = characterTraits(characterOfClass(left)) | characterTraits(characterOfClass(right));
  return (traits & TRAIT_BLANK ? 0 : PAIR_NEEDS_SHAPING) + STORED_BIAS;
}

/** Kernings are stored in pairs of FONT_UNITS_PER_EM, as a pack has them. */
function makeRow(plan: Plan, row: usize, left: u32, leftGlyph: u32, leftRules: u32, group: u32): void {
  kernRow(plan, leftGlyph, group);
  memory.fill(row, STORED_BIAS as u8, COLUMN_COUNT);
  memory.fill(row + COLUMN_COUNT, leftRules != 0 ? 0xff : 0, COLUMN_COUNT / 8);
  for (let column: u32 = 0; column < COLUMN_COUNT; column++) {
    const kerning = columnOf(COLUMN_KERNINGS, column) as i16 as i32;
    if (columnOf(COLUMN_RULES, column) & 0xff) setBit(row + COLUMN_COUNT, column, true);
    if (kerning == 0) continue;
    const units = inPackUnits(run.font, kerning) / 2;
    const isPlain = kerning != IRREGULAR && abs(units) <= MOST_KERNING;
    store<u8>(row + column, isPlain ? units + STORED_BIAS : storedWhenIrregular(left, group * COLUMN_COUNT + column));
  }
}

/** Makes the row if it is empty, and clears the pair's doubt. */
function settlePair(font: u32, letter: u32, row: usize, left: u32, right: u32): void {
  const plan = changetype<Plan>(localBuffer(PLAN_BYTES));
  const column = right % COLUMN_COUNT;
  beginShaping(useOutlineFont(font), plan, letter, 0);
  loadSurvey(plan, left);
  const leftGlyph = columnOf(COLUMN_GLYPHS, left % COLUMN_COUNT);
  const leftRules = columnOf(COLUMN_RULES, left % COLUMN_COUNT);
  if (left / COLUMN_COUNT != right / COLUMN_COUNT) loadSurvey(plan, right);
  if (load<u8>(row) == 0) makeRow(plan, row, left, leftGlyph, leftRules, right / COLUMN_COUNT);
  const rules = (leftRules | (leftRules >> 8) | columnOf(COLUMN_RULES, column)) & 0xff;
  if (rules != 0 && !isPairLeftAlone(plan, leftGlyph, columnOf(COLUMN_GLYPHS, column), rules))
    store<u8>(row + column, storedWhenIrregular(left, right));
  setBit(row + COLUMN_COUNT, column, false);
}

/** Where the row is that a block lists at `listed`. A new one reads as zeros. */
function takeRow(listed: u32): u32 {
  let offset = readStoredWord(listed);
  if (offset == 0) writeStoredWord(listed, (offset = reserveStored(ROW_BYTES)));
  return offset;
}

export function readOutlineKerning(leftClass: u32, rightClass: u32): i32 {
  const font = FIRST_BOOK_FONT + (leftClass - FIRST_CLASS) / CLASSES_PER_FONT;
  const left = leftClass % CLASSES_PER_FONT;
  const right = rightClass % CLASSES_PER_FONT;
  const row = localBuffer(ROW_BYTES);
  if ((leftClass ^ rightClass) >= CLASSES_PER_FONT || !openFontStore()) return 0;
  const letter = scriptLetter(max(left, right));
  const groups = (left / COLUMN_COUNT) * 4 + right / COLUMN_COUNT;
  const key = storedKey(StoredKind.Kerning, outlineFontId(font), letter * 16 + groups);
  const offset = takeRow(takeStoredBlock(key, COLUMN_COUNT * 4) + (left % COLUMN_COUNT) * 4);
  readBytes(File.Glyphs, offset, row, ROW_BYTES);
  if (load<u8>(row) == 0 || hasBit(row + COLUMN_COUNT, right % COLUMN_COUNT)) {
    settlePair(font, letter, row, left, right);
    writeStored(offset, row, ROW_BYTES);
  }
  return (load<u8>(row + (right % COLUMN_COUNT)) - STORED_BIAS) as i8 as i32;
}
