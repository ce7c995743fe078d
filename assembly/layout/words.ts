// Words that an outline font has to shape. The line keeps their characters, and shares each cluster's advance among those.
// Their glyphs are only found again when the line is set.
import { Char } from "../base/ascii";
import {
  SOFT_HYPHEN,
  TRAIT_BLANK,
  TRAIT_COMBINING,
  TRAIT_IGNORABLE,
  TRAIT_JOINS_BACK,
  TRAIT_JOINS_ON,
  TRAIT_LETTER,
  characterTraits,
  isAlphabetic,
  isPartOfWord,
} from "../base/unicode";
import { variantFor } from "../font/fallback";
import { codePointOf } from "../font/format";
import { Character, CharacterFlag, SUBPIXEL_BITS, toPx } from "../font/metrics";
import { useOutlineFont } from "../font/outline-fonts";
import { MAX_WORD_CHARACTERS } from "../limits";
import { Sfnt } from "../opentype/sfnt";
import { JOINER, NON_JOINER, run, shapedAt } from "../shaping/run";
import { ShapingOption } from "../shaping/shaper";
import { shapeWord } from "../shaping/word-cache";
import { TextStyle, sizeOfText } from "../style/tokens";
import { GLYPH_RISE_MASK, Run, RunFlag, addGlyph, addTextUnit, resumeGlyphRun, resumeRun } from "./display-list";
import { GlyphFlag, LineGlyph, glyphAt, line } from "./line";
import { pen } from "./pen";
import { ACCENT_BYTES } from "./runs";

/** A long word is parted at the first letter after this many that follows no mark. */
const USUAL_MOST_CHARACTERS: u32 = MAX_WORD_CHARACTERS - 8;
/** A glyph in the display list can be raised or lowered by this much without a run of its own. */
const MOST_GLYPH_RISE_PX: i32 = GLYPH_RISE_MASK / 2;

function isJoiner(codePoint: u32): bool {
  return codePoint == JOINER || codePoint == NON_JOINER || codePoint == SOFT_HYPHEN;
}

function sharesFont(glyph: LineGlyph, character: Character): bool {
  return (
    (character.flags & CharacterFlag.MayBeShaped) != 0 &&
    glyph.font == character.font &&
    glyph.textStyle == pen.textStyle
  );
}

/** Whether a character belongs to the word that is open, whose glyphs run from `start` to `end`. */
export function continuesWord(start: u32, end: u32, codePoint: u32, character: Character): bool {
  const last = glyphAt(end - 1);
  const isMark = !(character.traits & TRAIT_LETTER);
  if (end - start >= (isMark || last.flags & TRAIT_COMBINING ? MAX_WORD_CHARACTERS : USUAL_MOST_CHARACTERS))
    return false;
  if (character.traits & TRAIT_IGNORABLE) return isJoiner(codePoint);
  if (!sharesFont(last, character) || !isPartOfWord(character.traits)) return false;
  return isMark || isAlphabetic(codePoint) == isAlphabetic(glyphAt(start).shape);
}

/** For a character at `index` that has to be shaped: where its word starts. It takes in the glyph before if it `isPaired` with that. */
export function findWordStart(index: u32, isPaired: bool): u32 {
  const glyph = glyphAt(index);
  const isMark = !(characterTraits(glyph.shape) & TRAIT_LETTER);
  let start = index;
  for (; start > line.leadCount && index - start < USUAL_MOST_CHARACTERS / 2; start--) {
    const before = glyphAt(start - 1);
    if (before.font != glyph.font || before.textStyle != glyph.textStyle || before.shape > 0xffff) break;
    if (before.flags & (GlyphFlag.IsShaped | GlyphFlag.IsUpright | TRAIT_BLANK)) break;
    const isLetter =
      isPartOfWord(characterTraits(before.shape)) && isAlphabetic(before.shape) == isAlphabetic(glyph.shape);
    if (!isLetter && !(start == index && (isPaired || isMark))) break;
  }
  return start;
}

function wordEnd(start: u32, limit: u32): u32 {
  let end = start + 1;
  while (end < limit && (glyphAt(end).flags & (GlyphFlag.IsShaped | GlyphFlag.StartsWord)) == GlyphFlag.IsShaped) end++;
  return end;
}

/** Whether Arabic letters join across the start of the glyph at `index`. */
function joinsAt(index: u32, limit: u32): bool {
  let before = index - 1;
  while (before < limit && glyphAt(before).flags & TRAIT_COMBINING) before--;
  if (before >= limit || index >= limit || !line.isReordered) return false;
  const joinsOn = (characterTraits(codePointOf(glyphAt(before).shape)) & TRAIT_JOINS_ON) != 0;
  return joinsOn && (characterTraits(codePointOf(glyphAt(index).shape)) & TRAIT_JOINS_BACK) != 0;
}

/** Fills `run`, and returns the font. `limit` is how many glyphs the line has. */
function shapeGlyphs(start: u32, end: u32, limit: u32): Sfnt {
  const text = localBuffer(MAX_WORD_CHARACTERS * 2);
  const font = useOutlineFont(glyphAt(start).font);
  const options =
    (glyphAt(start).textStyle & TextStyle.SmallCaps ? ShapingOption.SmallCaps : 0) |
    (joinsAt(start, limit) ? ShapingOption.JoinsBefore : 0) |
    (joinsAt(end, limit) ? ShapingOption.JoinsAfter : 0);
  for (let index = start; index < end; index++)
    store<u16>(text + (index - start) * 2, codePointOf(glyphAt(index).shape));
  shapeWord(font, text, end - start, options);
  return font;
}

function subpixelsOf(length: i32, font: Sfnt, textStyle: u32): i32 {
  return (((length * sizeOfText(textStyle)) << SUBPIXEL_BITS) + font.unitsPerEm / 2) / font.unitsPerEm;
}

/** Shares a cluster's advance among its letters, so that a word can be selected or hyphenated inside a ligature. */
function shareAdvance(start: u32, end: u32, x: i32, advance: i32): void {
  let letterCount = 1;
  for (let index = start + 1; index < end; index++) letterCount += i32(!(glyphAt(index).flags & GlyphFlag.Traits));
  for (let index = start; index < end; index++) {
    const glyph = glyphAt(index);
    const share = index == start || !(glyph.flags & GlyphFlag.Traits) ? advance / letterCount-- : 0;
    glyph.x = x;
    glyph.advance = min(share, u16.MAX_VALUE) as u16;
    glyph.flags =
      (glyph.flags & (~GlyphFlag.IsInCluster as u16)) | ((index > start ? GlyphFlag.IsInCluster : 0) as u16);
    x += glyph.advance;
    advance -= share;
  }
}

function measureWord(start: u32, end: u32, limit: u32, x: i32): void {
  const font = shapeGlyphs(start, end, limit);
  const textStyle = glyphAt(start).textStyle;
  if (run.count == 0) shareAdvance(start, end, x, 0);
  for (let item: u32 = 0, first = start, units = 0; item < run.count; item++) {
    const next = item + 1 < run.count ? min(start + shapedAt(item + 1).cluster, end) : end;
    units += shapedAt(item).advance;
    line.extraItemBytes +=
      abs(toPx(subpixelsOf(shapedAt(item).dy, font, textStyle))) > MOST_GLYPH_RISE_PX ? 4 + ACCENT_BYTES : 4;
    if (next <= first) continue;
    shareAdvance(first, next, x, max(subpixelsOf(units, font, textStyle), 0));
    x = glyphAt((first = next) - 1).end;
    units = 0;
  }
}

/** Gives the line's last glyphs, from `start` to `end`, the advances that shaping gives them. */
export function closeWord(start: u32, end: u32): void {
  const followsWord =
    start > 1 && (glyphAt(start - 2).flags & GlyphFlag.IsShaped) != 0 && glyphAt(start - 1).shape == Char.Space;
  let x = glyphAt(start).x;
  for (let index = start; index < end; index++) glyphAt(index).flags |= GlyphFlag.IsShaped as u16;
  glyphAt(start).flags |= GlyphFlag.StartsWord as u16;
  if (joinsAt(start, end) && glyphAt(start - 1).flags & GlyphFlag.IsShaped) {
    // The word before was shaped without knowing that this one would join it.
    let before = start - 1;
    while (!(glyphAt(before).flags & GlyphFlag.StartsWord)) before--;
    measureWord(before, start, end, glyphAt(before).x);
    x = glyphAt(start - 1).end;
  }
  measureWord(start, end, end, x);
  // Its text takes half the room of glyphs in the display list, but a stretch of such words needs runs of its own.
  line.extraItemBytes += (followsWord ? 0 : 4 * offsetof<Run>()) - min(end - start, run.count) * 2;
  line.hasShapedWords = true;
}

/** Each glyph is placed from its cluster, which justifying and reordering have moved. */
function addWordGlyphs(start: u32, end: u32, baselinePx: i32): void {
  const textStyle = glyphAt(start).textStyle;
  const fontNumber: u32 = glyphAt(start).font;
  const variant = variantFor(fontNumber, textStyle);
  const font = shapeGlyphs(start, end, line.glyphCount);
  const isReversed = line.isReordered && (glyphAt(start).level & 1) != 0;
  for (let item: u32 = 0, units = 0; item < run.count; item++) {
    const shaped = shapedAt(item);
    const first = glyphAt(min(start + shaped.cluster, end - 1));
    if (item > 0 && shaped.cluster != shapedAt(item - 1).cluster) units = 0;
    const along = isReversed ? -units - shaped.advance : units;
    const x = (isReversed ? first.end : first.x) + subpixelsOf(along + shaped.dx, font, textStyle);
    const risePx = toPx(subpixelsOf(shaped.dy, font, textStyle));
    const ownRisePx = abs(risePx) <= MOST_GLYPH_RISE_PX ? risePx : 0;
    resumeGlyphRun(textStyle, fontNumber, baselinePx - risePx + ownRisePx, variant);
    addGlyph((shaped.glyph as u32) | ((ownRisePx & GLYPH_RISE_MASK) << 16), toPx(x));
    units += shaped.advance;
  }
}

/** Adds the shaped words from `start` on, with the spaces between them: their text, and then their glyphs. Returns where they end. */
export function addShapedWords(start: u32, limit: u32, baselinePx: i32): u32 {
  let end = start;
  resumeRun(glyphAt(start).textStyle, baselinePx, RunFlag.IsOnlyText);
  for (; end < limit && (glyphAt(end).flags & GlyphFlag.IsShaped || glyphAt(end).shape == Char.Space); end++)
    if (!(glyphAt(end).flags & GlyphFlag.Unwritten)) addTextUnit(codePointOf(glyphAt(end).shape));
  while (start < end) {
    const isWord = (glyphAt(start).flags & GlyphFlag.IsShaped) != 0;
    const next = isWord ? wordEnd(start, end) : start + 1;
    if (isWord) addWordGlyphs(start, next, baselinePx);
    start = next;
  }
  return end;
}
