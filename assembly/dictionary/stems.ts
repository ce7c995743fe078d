// Guesses at the headword of an inflected word, from its ending. tools/assets/grammar.ts has the rules.
import { Char, byteAt, isLetter, putByte, skipWord } from "../base/ascii";
import { Section, readListItem } from "../base/assets";
import { NAME_SEED, hashExact, hashName, hashStep } from "../base/hash";
import { GRAMMAR_COUNT, grammarKey } from "../base/language";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { TRAIT_LETTER, characterTraits, foldCharacter } from "../base/unicode";
import { characterBytes, characterIn } from "../base/utf8";
import { ATTEMPT } from "./words";

/** The signs that may open a base, and change the stem. */
const enum Change {
  Undouble = Char.Minus,
  DropPrefix = Char.Less,
  DoubleVowel = Char.Equals,
  HalveVowel = Char.Plus,
  UndoUmlaut = 0xa8,
}

const MOST_ENDING_BYTES: u32 = 16;
const MOST_BASES_BYTES: u32 = 128;
const LEAST_STEM_BYTES: u32 = 2;

/** For a small ASCII letter. The mask has a bit for each of a, e, i, o and u. */
function isVowel(byte: i32): bool {
  return isLetter(byte) && ((0x104111 >> (byte - Char.LowerA)) & 1) != 0;
}

function undoUmlaut(end: usize): usize {
  for (let at = end - 2; at >= ATTEMPT; at--) {
    const character = byteAt(at) == 0xc3 ? characterIn(at, end) : 0;
    if (character != 0xe4 && character != 0xf6 && character != 0xfc) continue;
    memory.copy(putByte(at, foldCharacter(character)), at + 2, end - at - 2);
    return end - 1;
  }
  return 0;
}

/** A Dutch vowel is written twice in a closed syllable: "boom", "bomen". The base may have the last consonant. */
function changeVowel(end: usize, isDoubled: bool): usize {
  const last = end - (isVowel(byteAt(end - 1)) ? 1 : 2);
  if (
    last <= ATTEMPT ||
    !isVowel(byteAt(last)) ||
    (isDoubled ? isVowel(byteAt(last - 1)) : byteAt(last - 1) != byteAt(last))
  )
    return 0;
  if (isDoubled) memory.copy(last + 1, last, end - last);
  else memory.copy(last - 1, last, end - last);
  return isDoubled ? end + 1 : end - 1;
}

/** Returns where the stem then ends, or 0 if the change does not apply. */
function changeStem(change: Change, end: usize): usize {
  if (change == Change.Undouble) return byteAt(end - 1) == byteAt(end - 2) && isLetter(byteAt(end - 1)) ? end - 1 : 0;
  if (change == Change.UndoUmlaut) return undoUmlaut(end);
  if (change != Change.DropPrefix) return changeVowel(end, change == Change.DoubleVowel);
  if (end < ATTEMPT + 4 || hashName(ATTEMPT, ATTEMPT + 2) != nameOf("ge")) return 0;
  memory.copy(ATTEMPT, ATTEMPT + 2, end - ATTEMPT - 2);
  return end - 2;
}

function putBase(stemEnd: usize, at: usize, end: usize): usize {
  for (
    ;
    at < end && stemEnd != 0 && !(characterTraits(characterIn(at, end)) & TRAIT_LETTER);
    at += characterBytes(at, end)
  )
    stemEnd = changeStem(characterIn(at, end), stemEnd);
  if (stemEnd == 0) return ATTEMPT;
  memory.copy(stemEnd, at, end - at);
  return stemEnd + end - at;
}

/** The item of Section.Endings for the word's end from `at` on, or NONE. A whole word has rules of its own. */
function rulesFor(grammar: u32, at: usize, end: usize): u32 {
  if (at != ATTEMPT && (at < ATTEMPT + LEAST_STEM_BYTES || end - at > MOST_ENDING_BYTES)) return NONE;
  const seed = at == ATTEMPT ? hashStep(NAME_SEED, Char.Caret) : NAME_SEED;
  return tableValue(Table.Inflections, grammarKey(grammar, hashExact(seed, at, end)), NONE);
}

/**
 * Turns the word at ATTEMPT, which is in lower case, into its guess with that number. Longer endings come first, and without a
 * grammar each is tried in turn. Returns where it ends: ATTEMPT if that guess comes to nothing, and 0 if there are no more.
 */
export function putStem(end: usize, ownGrammar: u32, number: u32): usize {
  const bases = localBuffer(MOST_BASES_BYTES);
  for (let grammar = max<u32>(ownGrammar, 1); grammar <= (ownGrammar != 0 ? ownGrammar : GRAMMAR_COUNT); grammar++) {
    for (let ending = ATTEMPT; ending < end; ending += characterBytes(ending, end)) {
      const item = rulesFor(grammar, ending, end);
      if (item == NONE) continue;
      const basesEnd = bases + readListItem(Section.Endings, item, bases);
      for (let at = bases; at <= basesEnd; at = skipWord(at, basesEnd) + 1)
        if (number-- == 0) return putBase(ending, at, skipWord(at, basesEnd));
    }
  }
  return 0;
}
