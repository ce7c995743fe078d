// Shapes a word: turns its characters into a run of placed glyphs, by the font's own rules.
import { Ranges, rangeValue } from "../base/ranges";
import { StoredKind, findStoredBlock, openFontStore, storeBlock, storedKey } from "../cache/font-store";
import { MAX_SHAPING_STEPS } from "../limits";
import { GlyphKind } from "../opentype/glyph-sets";
import { Sfnt, advanceOfGlyph } from "../opentype/sfnt";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { chooseJoiningForms, fillRun } from "./characters";
import { arrangeSyllables, blockStart, finishSyllables, surveyConsonants } from "./indic";
import { PLAN_BYTES, Plan, applyPass, makePlan } from "./plan";
import { applyKerningTable, resolveAttachments } from "./positioning";
import { ShapedFlag, removeGlyph, run, shapedAt } from "./run";
import { Model, Pass, Script, loadScript } from "./scripts";
import { findSyllables } from "./syllables";

export const enum ShapingOption {
  SmallCaps = 1,
  /** Only vertical forms are looked for. */
  Vertical = 2,
  /** Text of another style joins it at that end. */
  JoinsBefore = 4,
  JoinsAfter = 8,
}

/** Text with no letters, such as a pair of quotation marks, is shaped as this letter's script is. */
const USUAL_LETTER: u32 = 0x61;

/** The first character that belongs to one script. */
function findLetter(text: usize, count: u32): u32 {
  for (let at = text; at < text + count * 2; at += 2)
    if (rangeValue(Ranges.Script, load<u16>(at)) != 0) return load<u16>(at);
  return USUAL_LETTER;
}

/** With no cache to keep one in, the plan is empty, and the glyphs stay nominal. */
function loadPlan(plan: Plan, script: Script, letter: u32, options: u32): void {
  const key = storedKey(
    StoredKind.Plan,
    run.font.id,
    script.tag + (options & (ShapingOption.SmallCaps | ShapingOption.Vertical)),
  );
  memory.fill(changetype<usize>(plan), 0, PLAN_BYTES);
  if (!openFontStore()) return;
  if (findStoredBlock(key) != 0)
    return readBytes(File.Glyphs, findStoredBlock(key), changetype<usize>(plan), PLAN_BYTES);
  makePlan(plan, script, (options & ShapingOption.SmallCaps) != 0);
  if (script.model == Model.Indic) surveyConsonants(plan, blockStart(letter));
  storeBlock(key, changetype<usize>(plan), PLAN_BYTES);
}

function substituteGlyphs(plan: Plan, isIndic: bool, letter: u32): void {
  if (isIndic) findSyllables();
  applyPass(plan, Pass.Preparing);
  if (isIndic) arrangeSyllables(plan);
  applyPass(plan, Pass.Forming);
  if (isIndic) finishSyllables(blockStart(letter));
  applyPass(plan, Pass.Finishing);
}

/** Indic fonts give their marks the advances that they should have. */
function positionGlyphs(plan: Plan, isIndic: bool): void {
  for (let index: u32 = 0; index < run.count; index++)
    shapedAt(index).advance = advanceOfGlyph(run.font, shapedAt(index).glyph) as i16;
  applyPass(plan, Pass.Positioning);
  if (!plan.hasKerning && !(isIndic && plan.hasPositions)) applyKerningTable(run.font.kerning);
  for (let index: u32 = 0; index < run.count; index++) {
    const shaped = shapedAt(index);
    const isMark = shaped.kind == GlyphKind.Mark && !isIndic;
    if (isMark && !plan.hasPositions && !run.isRightToLeft) shaped.dx -= shaped.advance;
    if (isMark || shaped.flags & ShapedFlag.IsIgnorable) shaped.advance = 0;
  }
  resolveAttachments();
  for (let index = run.count; index-- > 0;) if (shapedAt(index).flags & ShapedFlag.IsIgnorable) removeGlyph(index);
}

/** Readies `run` and `plan` for words of the letter's script, and returns its Model. The font's Source must be in use. */
export function beginShaping(font: Sfnt, plan: Plan, letter: u32, options: u32): Model {
  const script = loadScript(rangeValue(Ranges.Script, letter), localRecord<Script>());
  if (options & ShapingOption.Vertical) script.model = Model.Vertical as u16;
  run.font = font;
  run.isRightToLeft = script.isRightToLeft != 0;
  loadPlan(plan, script, letter, options);
  return script.model as Model;
}

/** Fills `run` for `count` characters of 16 bits. The font's Source must be in use. */
export function shapeText(font: Sfnt, text: usize, count: u32, options: u32): void {
  const plan = changetype<Plan>(localBuffer(PLAN_BYTES));
  const letter = findLetter(text, count);
  const model = beginShaping(font, plan, letter, options);
  run.stepsLeft = MAX_SHAPING_STEPS;
  fillRun(text, count, model);
  if (model == Model.Arabic)
    chooseJoiningForms((options & ShapingOption.JoinsBefore) != 0, (options & ShapingOption.JoinsAfter) != 0);
  substituteGlyphs(plan, model == Model.Indic, letter);
  positionGlyphs(plan, model == Model.Indic);
}
