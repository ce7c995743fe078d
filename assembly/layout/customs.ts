// Where printers do not end a line, though Unicode allows it; and where Thai, which has no spaces, may.
import { Char, isDigit } from "../base/ascii";
import {
  BreakClass,
  EM_DASH,
  EN_DASH,
  SOFT_HYPHEN,
  TRAIT_BLANK,
  TRAIT_BREAK_CLASS,
  TRAIT_LETTER,
  characterTraits,
  isThai,
} from "../base/unicode";
import { codePointOf } from "../font/format";
import { Breaking } from "../style/tokens";
import { NEEDS_INPUT, cursor, peekCharacter } from "./cursor";
import { fill } from "./filling";
import { GlyphFlag, glyphAt, line } from "./line";

export const MOST_HYPHENS_IN_A_ROW: u8 = 3;
const HORIZONTAL_BAR: u32 = 0x2015;
const HYPHEN: u32 = 0x2010;

const enum Thai {
  Ro = 0xe23,
  Lo = 0xe25,
  Wo = 0xe27,
  Ho = 0xe2b,
  O = 0xe2d,
  SaraA = 0xe30,
  MaiHanAkat,
  SaraAm = 0xe33,
  MaiYamok = 0xe46,
  /** It silences the letter that it is on. */
  Thanthakhat = 0xe4c,
}

function isDash(shape: u32): bool {
  const codePoint = codePointOf(shape);
  return codePoint == EM_DASH || codePoint == EN_DASH || codePoint == HORIZONTAL_BAR;
}

export function isHyphen(shape: u32): bool {
  return shape == Char.Minus || shape == SOFT_HYPHEN || shape == HYPHEN;
}

/** Whether the glyph at `index` has nothing before it in its word. */
function startsWord(index: u32): bool {
  return index == line.leadCount || (glyphAt(index - 1).flags & TRAIT_BLANK) != 0;
}

function isLoneLetter(index: u32): bool {
  const isAlone =
    startsWord(index) ||
    (characterTraits(codePointOf(glyphAt(index - 1).shape)) & TRAIT_BREAK_CLASS) == BreakClass.OP ||
    (!(characterTraits(codePointOf(glyphAt(index - 1).shape)) & TRAIT_LETTER) &&
      startsWord(index - 1) &&
      !isDigit(glyphAt(index - 1).shape));
  return isAlone && (characterTraits(codePointOf(glyphAt(index).shape)) & TRAIT_LETTER) != 0;
}

/** A character of the line, which has `count`, or of the text after it. */
function characterAtIndex(index: u32, count: u32): i32 {
  return index < count ? codePointOf(glyphAt(index).shape) : peekCharacter(index - count);
}

/**
 * Returns 1 if a line should not end after `kept` of its `count` glyphs, 0 if it may, or NEEDS_INPUT. A dash stays with the word
 * before it. But one that opens a phrase, with a space before it and none after, stays with that phrase.
 */
function isAgainstCustom(kept: u32, count: u32): i32 {
  const last = glyphAt(kept - 1).shape;
  if (isDash(last) && startsWord(kept - 1)) return 1;
  if (isHyphen(last) && cursor.hyphenCount >= MOST_HYPHENS_IN_A_ROW) return 1;
  if (
    cursor.breaking & Breaking.BindsLetters &&
    last == Char.Space &&
    kept >= line.leadCount + 2 &&
    isLoneLetter(kept - 2)
  )
    return 1;
  const next = characterAtIndex(kept, count);
  if (next == NEEDS_INPUT || !isDash(next)) return min(next, 0);
  const after = last == Char.Space ? characterAtIndex(kept + 1, count) : Char.Space;
  return after == NEEDS_INPUT ? NEEDS_INPUT : i32(after <= Char.Space);
}

/** The last place that Unicode allows among the first `most` glyphs, or 0. */
export function breakUpTo(most: u32): u32 {
  while (most > 0 && !(glyphAt(most - 1).flags & GlyphFlag.BreaksAfter)) most--;
  return most;
}

/** The last place among the first `most` glyphs where custom lets a line end; 0 if there is none, or NEEDS_INPUT. */
export function customaryBreak(most: u32, count: u32): i32 {
  for (let kept = breakUpTo(most); kept > 0; kept = breakUpTo(kept - 1)) {
    const verdict = isAgainstCustom(kept, count);
    if (verdict <= 0) return verdict == 0 ? kept : NEEDS_INPUT;
  }
  return 0;
}

function isThaiConsonant(codePoint: u32): bool {
  return codePoint - 0xe01 < 46;
}

/** A vowel that is written before its consonant. */
function isLeadingVowel(codePoint: u32): bool {
  return codePoint - 0xe40 < 5;
}

function isFollowingSign(codePoint: u32): bool {
  return codePoint - Thai.SaraA < 10 || codePoint - 0xe47 < 5;
}

function thaiAt(index: u32): u32 {
  return index < fill.count && isThai(glyphAt(index).shape) ? glyphAt(index).shape : 0;
}

/** Whether a consonant that has a vowel or a tone may share its syllable with what is before it. */
function mayEndCluster(index: u32, sign: u32): bool {
  const own = thaiAt(index);
  const before = thaiAt(index - 1);
  if (before == 0 || isLeadingVowel(before) || before == Thai.MaiHanAkat) return true;
  if (!isThaiConsonant(before)) return sign == Thai.SaraA && (own == Thai.O || own == Thai.Wo || own == 0xe22);
  if (own == Thai.Ro || own == Thai.Lo || own == Thai.Wo || before == Thai.Ho || before == Thai.O) return true;
  return isLeadingVowel(thaiAt(index - 2)) || thaiAt(index - 2) == 0 || breakUpTo(index) == index - 1;
}

function allowBreak(count: u32, isAllowed: bool): void {
  const last = glyphAt(count - 1);
  const flags = (GlyphFlag.BreaksAfter | GlyphFlag.Stretches) as u16;
  last.flags = isAllowed ? last.flags | flags : last.flags & ~flags;
  fill.breakCount = breakUpTo(fill.count);
}

/** For a Thai character that is about to be put. Only where the spelling shows that a syllable starts may a line end. */
export function noteSyllable(codePoint: u32): void {
  const count = fill.count;
  const last = thaiAt(count - 1);
  if (last == 0 || isLeadingVowel(last)) return;
  const endsSyllable = last == Thai.SaraA || last == Thai.SaraAm || last == Thai.MaiYamok || last == Thai.Thanthakhat;
  if (isLeadingVowel(codePoint) || (endsSyllable && isThaiConsonant(codePoint))) allowBreak(count, true);
  else if (isFollowingSign(codePoint) && isThaiConsonant(last) && !mayEndCluster(count - 1, codePoint))
    allowBreak(count - 1, true);
  const silenced = isThaiConsonant(last) ? count - 1 : count - 2;
  if (codePoint == Thai.Thanthakhat && thaiAt(silenced - 1) != 0) allowBreak(silenced, false);
}
