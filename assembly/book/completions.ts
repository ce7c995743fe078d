// Suggests words of a chapter that start as the one that is being typed does, in steps.
import { Char, afterLast } from "../base/ascii";
import { plainCharacter } from "../base/folding";
import { SOFT_HYPHEN, TRAIT_COMBINING, TRAIT_LETTER, characterTraits } from "../base/unicode";
import { characterBytes, characterIn, copyWhole, putUtf8 } from "../base/utf8";
import { cursor, jumpCursor, seekCursor } from "../layout/cursor";
import { Page } from "../layout/page";
import { SUGGESTION_BYTES, SUGGESTION_COUNT, addSuggestion, suggestionCount } from "../store/suggestions";
import { TEXT_ENDS, nextCharacter } from "./text";


@unmanaged
class Completer {
  /** How far the chapter's tokens have been read; 0 at first. */
  tokenOffset: u32;
  leftSteps: u32;
}

const WORDS_PER_STEP: u32 = 64;
/** About eight pages, which a board reads while the panel shows the last letter. */
const MOST_STEPS: u32 = 24;

const completer = changetype<Completer>(memory.data(offsetof<Completer>()));

/** Whether a text starts with some letters, but for case and accents. */
export function startsAlike(at: usize, end: usize, prefix: usize, prefixEnd: usize): bool {
  for (; prefix < prefixEnd; prefix += characterBytes(prefix, prefixEnd), at += characterBytes(at, end))
    if (at >= end || plainCharacter(characterIn(at, end)) != plainCharacter(characterIn(prefix, prefixEnd)))
      return false;
  return true;
}

export function beginCompleting(isWanted: bool): void {
  completer.tokenOffset = 0;
  completer.leftSteps = isWanted ? MOST_STEPS : 0;
}

function isInWord(character: i32): bool {
  return character != TEXT_ENDS && (characterTraits(character) & (TRAIT_LETTER | TRAIT_COMBINING)) != 0;
}

/** For the word that starts with the character that was read last. It goes after the earlier words that have been typed. */
function offerWord(character: i32, typed: usize, prefix: usize, end: usize): void {
  const text = localBuffer(SUGGESTION_BYTES + 4);
  const word = text + copyWhole(text, SUGGESTION_BYTES, typed, prefix);
  let into = word;
  for (
    ;
    (isInWord(character) || character == SOFT_HYPHEN) && into < text + SUGGESTION_BYTES;
    character = nextCharacter()
  )
    if (character != SOFT_HYPHEN) into = putUtf8(into, character);
  if (into - word > end - prefix && startsAlike(word, into, prefix, end)) addSuggestion(text, into);
}

/** From the start of a page on, as far as `limit`. Returns false if there was nothing left to do. */
export function stepCompleting(page: Page, limit: u32, typed: usize, end: usize): bool {
  const prefix = afterLast(typed, end, Char.Space);
  if (completer.leftSteps == 0 || prefix == end || suggestionCount() == SUGGESTION_COUNT) return false;
  const first = plainCharacter(characterIn(prefix, end));
  completer.leftSteps--;
  seekCursor(page.start, limit);
  if (completer.tokenOffset != 0) jumpCursor(completer.tokenOffset);
  for (let left = WORDS_PER_STEP, character = 0; left > 0 && character != TEXT_ENDS; left--) {
    do character = nextCharacter();
    while (character != TEXT_ENDS && !isInWord(character));
    if (character == TEXT_ENDS) completer.leftSteps = 0;
    else if (plainCharacter(character) == first) offerWord(character, typed, prefix, end);
    else while (isInWord(nextCharacter()));
  }
  completer.tokenOffset = cursor.tokenOffset;
  return true;
}
