// Other ways to spell a word that a dictionary does not have as it stands. Each is put at ATTEMPT.
import { Char, byteAt, isLetter, putByte, toLower } from "../base/ascii";
import { plainCharacter, spelledOut } from "../base/folding";
import { hashName } from "../base/hash";
import { Table, tableValue } from "../base/tables";
import { TRAIT_COMBINING, TRAIT_IGNORABLE, TRAIT_LETTER, characterTraits, foldCharacter } from "../base/unicode";
import { characterBytes, characterIn, putUtf8 } from "../base/utf8";
import { ATTEMPT, MOST_WORD_BYTES, lastCharacter } from "./words";

/** Each takes in those before it, but for the last. */
export const enum Spelling {
  /** Accents are joined to their letters, typographic ligatures are undone, and stress marks and an elided article go. */
  Tidy,
  /** It ends at the first thing that is no letter, such as a note's number or an ellipsis. */
  FirstPart,
  /** "œ" and "ß" are two letters. */
  SpelledOut,
  Unaccented,
  /** As FirstPart, with "oe" as one letter. */
  Joined,
}

const FIRST_LIGATURE: u32 = 0xfb00;
const SMALL_O: u32 = 0x6f;
const SMALL_E: u32 = 0x65;
const SMALL_OE: u32 = 0x153;

function skipElision(at: usize, end: usize): usize {
  let mark = at;
  while (mark < end && isLetter(byteAt(mark))) mark++;
  const isElided = mark < end && plainCharacter(characterIn(mark, end)) == Char.Apostrophe;
  return isElided && tableValue(Table.Elisions, hashName(at, mark), 0) != 0 ? mark + characterBytes(mark, end) : at;
}

/** Only the marks of European alphabets are ever mere stress. */
function putMark(into: usize, mark: u32): usize {
  if (mark >= 0x370 || into == ATTEMPT) return putUtf8(into, mark);
  const last = lastCharacter(ATTEMPT, into);
  const composed = tableValue(Table.Composition, (characterIn(last, into) << 16) | mark, 0);
  return composed != 0 ? putUtf8(last, composed) : into;
}

function putLetter(into: usize, character: u32, spelling: Spelling): usize {
  const isSpelledOut =
    character >= FIRST_LIGATURE || spelling == Spelling.SpelledOut || spelling == Spelling.Unaccented;
  let letters = isSpelledOut ? spelledOut(character) : 0;
  if (spelling == Spelling.Joined && character == SMALL_E && into > ATTEMPT && toLower(byteAt(into - 1)) == SMALL_O)
    return putUtf8(into - 1, SMALL_OE);
  if (letters == 0) return putUtf8(into, spelling == Spelling.Unaccented ? foldCharacter(character) : character);
  for (; letters != 0; letters >>= 8) into = putByte(into, letters & 0xff);
  return into;
}

/** For a word that has been trimmed. Returns where its spelling ends. */
export function putSpelling(at: usize, end: usize, spelling: Spelling): usize {
  let into = ATTEMPT;
  for (at = skipElision(at, end); at < end && into < ATTEMPT + MOST_WORD_BYTES - 4; at += characterBytes(at, end)) {
    const character = characterIn(at, end);
    const traits = characterTraits(character);
    if (traits & TRAIT_COMBINING) into = putMark(into, character);
    else if (traits & TRAIT_IGNORABLE) continue;
    else if (traits & TRAIT_LETTER || spelling == Spelling.Tidy) into = putLetter(into, character, spelling);
    else break;
  }
  return into;
}
