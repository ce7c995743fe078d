// Reads the token stream as plain text: characters, words and quotations. It moves layout's cursor.
import { Char, byteAt, isAsciiPunctuation, isDigit, isLetter, toLower } from "../base/ascii";
import { NAME_SEED, hashStep } from "../base/hash";
import { NONE } from "../base/record";
import {
  EM_DASH,
  EN_DASH,
  TRAIT_BLANK,
  TRAIT_IGNORABLE,
  TRAIT_LETTER,
  characterTraits,
  foldCharacter,
  isIdeograph,
} from "../base/unicode";
import { putUtf8 } from "../base/utf8";
import {
  characterAt,
  characterBytesAt,
  cursor,
  jumpCursor,
  passOp,
  passText,
  passTokens,
  peekToken,
  seekCursor,
} from "../layout/cursor";
import { Page } from "../layout/page";
import { BODY_TEXT, FIRST_TEXT_BYTE, Op, TextStyle, sizeOfText } from "../style/tokens";

export const TEXT_ENDS: i32 = -1;

/** A stretch of text, by its tokens and by its source. */
@unmanaged
export class Passage {
  tokenStart: u32;
  tokenEnd: u32;
  start: u32;
  end: u32;
  /** The contents entry in force. */
  section: u32;
  /** For a word: the hash of its plain letters and digits, which is NAME_SEED if it has none. */
  hash: u32;
}

/** Where the character that was read last starts. */
const characterStart = memory.data(4);

export function lastTokenOffset(): u32 {
  return load<u32>(characterStart);
}

export function lastSourceOffset(): u32 {
  return lastTokenOffset() + cursor.sourceBias;
}

/** A line break is a space, and the start of a paragraph is a line feed. */
export function nextCharacter(): i32 {
  for (let at = peekToken(); at != 0 && byteAt(at) != Op.End; at = peekToken()) {
    const first = byteAt(at);
    store<u32>(characterStart, cursor.tokenOffset);
    if (first >= FIRST_TEXT_BYTE) {
      jumpCursor(cursor.tokenOffset + characterBytesAt(at));
      return characterAt(at);
    }
    passOp(at);
    if (first <= Op.Cell) return first == Op.Break ? Char.Space : Char.LineFeed;
  }
  return TEXT_ENDS;
}

function isIgnorable(character: i32): bool {
  return character >= 0x80 && (characterTraits(character) & TRAIT_IGNORABLE) != 0;
}

function partsWords(character: i32): bool {
  if (character <= Char.Space || character == EN_DASH || character == EM_DASH || cursor.textStyle & TextStyle.Marker)
    return true;
  return character >= 0x80 && (characterTraits(character) & (TRAIT_BLANK | TRAIT_IGNORABLE)) == TRAIT_BLANK;
}

/** Chinese and Japanese have no spaces. */
function standsAlone(character: i32): bool {
  return ((character - 0x2e80) as u32) < 0x7180 || ((character - 0xff00) as u32) < 0xf0 || character >= 0x20000;
}

/** Editions differ in their punctuation, case and accents. Saved quotes depend on this, so it may never change. */
function withCharacter(hash: u32, character: u32): u32 {
  if (character < 0x80) return isLetter(character) || isDigit(character) ? hashStep(hash, toLower(character)) : hash;
  const plain = characterTraits(character) & TRAIT_LETTER || isIdeograph(character) ? foldCharacter(character) : 0;
  return plain != 0 ? hashStep(hash, plain) : hash;
}

/** A word keeps its punctuation. Returns false if there are no more. */
export function nextWord(word: Passage): bool {
  let character = nextCharacter();
  while (character != TEXT_ENDS && (partsWords(character) || isIgnorable(character))) character = nextCharacter();
  if (character == TEXT_ENDS) return false;
  word.tokenStart = lastTokenOffset();
  word.start = lastSourceOffset();
  word.section = cursor.section;
  word.hash = NAME_SEED;
  for (;;) {
    word.hash = withCharacter(word.hash, character);
    word.tokenEnd = cursor.tokenOffset;
    word.end = max(cursor.sourceOffset, word.start + 1);
    if (standsAlone(character) || partsWords((character = nextCharacter()))) return true;
    if (!standsAlone(character)) continue;
    jumpCursor(lastTokenOffset());
    return true;
  }
}

/**
 * Moves on past the text at a source offset, and returns its token's offset; or that of the first text after it.
 * Markers and generated text borrow the offsets of what follows them, so the last match counts.
 */
export function findSource(offset: u32): u32 {
  let found = NONE;
  for (let at = peekToken(); at != 0 && byteAt(at) != Op.End; at = peekToken()) {
    const start = cursor.sourceOffset;
    const tokenStart = cursor.tokenOffset;
    if (byteAt(at) < FIRST_TEXT_BYTE) passOp(at);
    else if (start > offset) return min(found, tokenStart);
    else if (passText(tokenStart + offset - start + 256) != 0 && cursor.sourceOffset > offset)
      found = tokenStart + offset - start;
  }
  return min(found, cursor.tokenOffset);
}

/**
 * Copies text from the cursor up to `tokenEnd`, with single spaces and nothing invisible, as far as there is room.
 * Returns where the copy ends, with the cursor at what is left.
 */
export function copyPassage(tokenEnd: u32, into: usize, limit: usize, keepsParagraphs: bool = false): usize {
  for (const start = into; cursor.tokenOffset < tokenEnd && into + 4 <= limit;) {
    const character = nextCharacter();
    if (character == TEXT_ENDS || lastTokenOffset() >= tokenEnd) break;
    if (isIgnorable(character) || (character <= Char.Space && into > start && byteAt(into - 1) <= Char.Space)) continue;
    into = putUtf8(into, keepsParagraphs ? character : max(character, Char.Space));
  }
  return into;
}

/** Whether all that a page has from a source offset on is the number of a print page, in plain figures that start after it. */
export function hasOnlyNumberFrom(page: Page, offset: u32): bool {
  let digitCount: u32 = 0;
  seekCursor(page.start);
  for (let at: usize; (at = peekToken()) != 0 && byteAt(at) != Op.End;) {
    const byte = byteAt(at);
    const start = cursor.sourceOffset;
    const isWanted = start >= offset;
    if (start >= page.sourceEnd) break;
    if (byte == Op.Picture && isWanted) return false;
    if (byte < FIRST_TEXT_BYTE) passOp(at);
    else passTokens(1);
    if (byte <= Char.Space || !isWanted || isAsciiPunctuation(byte)) continue;
    if (
      !isDigit(byte) ||
      start == offset ||
      cursor.textStyle & TextStyle.Bold ||
      sizeOfText(cursor.textStyle) > sizeOfText(BODY_TEXT)
    )
      return false;
    digitCount++;
  }
  return digitCount > 0;
}
