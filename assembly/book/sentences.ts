// Finds the sentence that a word is in. It moves layout's cursor.
import { Char, isDigit } from "../base/ascii";
import { NONE } from "../base/record";
import {
  TRAIT_BLANK,
  TRAIT_LETTER,
  characterTraits,
  goesOnWithSentence,
  isIdeograph,
  toLowerCase,
} from "../base/unicode";
import { cursor } from "../layout/cursor";
import { Passage, TEXT_ENDS, lastTokenOffset, nextCharacter } from "./text";

const enum Pause {
  None,
  /** After a full stop or the like, and any marks that close it. */
  Stop,
  /** A space has followed. */
  Gap,
}

const ELLIPSIS: i32 = 0x2026;
const CAPITAL_I: i32 = 0x49;
const LONGEST_TITLE: u32 = 4;

/** Those of Arabic and Devanagari too. */
function isStop(character: i32): bool {
  return (
    character == Char.Dot ||
    character == Char.Bang ||
    character == Char.Question ||
    character == ELLIPSIS ||
    character == 0x61f ||
    character == 0x964
  );
}

/** No space follows these. */
function isWideStop(character: i32): bool {
  return character == 0x3002 || character == 0xff01 || character == 0xff1f;
}

/** The mask has a bit for each ASCII letter but a, e, i, o, u and y. */
function isConsonant(character: i32): bool {
  return ((character - Char.LowerA) as u32) < 26 && ((0x1104111 >> (character - Char.LowerA)) & 1) == 0;
}

/** How long the word is so far, if it could be an initial or a title such as "Mrs"; else NONE. */
function growTitle(count: u32, character: i32): u32 {
  if (count == 0) return character != CAPITAL_I && toLowerCase(character) != (character as u32) ? 1 : NONE;
  return count < LONGEST_TITLE && isConsonant(character) ? count + 1 : NONE;
}

/** Fills the tokens of `sentence`, for the one that holds a token. It starts no earlier than the cursor, and ends by `limit`. */
export function findSentence(sentence: Passage, tokenOffset: u32, limit: u32): void {
  let pause = Pause.None;
  let titleCount: u32 = 0;
  sentence.tokenStart = NONE;
  sentence.tokenEnd = tokenOffset;
  for (let character: i32; (character = nextCharacter()) != TEXT_ENDS && lastTokenOffset() < limit;) {
    const isBlank = character <= Char.Space || (characterTraits(character) & TRAIT_BLANK) != 0;
    const isLetter = isDigit(character) || (characterTraits(character) & TRAIT_LETTER) != 0 || isIdeograph(character);
    const isNew = pause == Pause.Gap && !isBlank && !(character < 0x600 && goesOnWithSentence(character));
    if (character == Char.LineFeed || isNew) {
      if (lastTokenOffset() > tokenOffset) return;
      sentence.tokenStart = NONE;
      pause = Pause.None;
    }
    if (isWideStop(character) || (isBlank && pause == Pause.Stop)) pause = Pause.Gap;
    else if (isStop(character) && !(character == Char.Dot && titleCount - 1 < LONGEST_TITLE)) pause = Pause.Stop;
    else if (isLetter) pause = Pause.None;
    titleCount = isLetter ? growTitle(titleCount, character) : 0;
    if (isBlank) continue;
    sentence.tokenStart = min(sentence.tokenStart, lastTokenOffset());
    sentence.tokenEnd = cursor.tokenOffset;
  }
}
