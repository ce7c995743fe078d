// Tells whether a line of plain text is a chapter's heading.
import { Char, byteAt, isDigit, isLetter, isRomanDigit, skipSpace, skipWord } from "../../base/ascii";
import { NAME_SEED, hashStep } from "../../base/hash";
import { Table, tableValue } from "../../base/tables";
import { goesOnWithSentence, toLowerCase } from "../../base/unicode";
import { decodeSequence, sequenceBytes } from "../../base/utf8";

export const enum HeadingWord {
  None,
  /** Such as "chapter", which a number follows. */
  Division,
  /** Such as "prologue". */
  Title,
  /** A number in words. */
  Number,
}

export const MOST_HEADING_BYTES: u32 = 90;

/** 第, and the signs that end the number of a Chinese or Japanese chapter: 章 回 节 節 卷 部 話 话. */
const ORDINAL_SIGN: u32 = 0x7b2c;
const DIVISION_SIGNS = memory.data<u16>([0x7ae0, 0x56de, 0x8282, 0x7bc0, 0x5377, 0x90e8, 0x8a71, 0x8bdd]);
const MOST_NUMBER_SIGNS: u32 = 9;

function characterIn(at: usize): u32 {
  return decodeSequence(at, sequenceBytes(byteAt(at)));
}

function isEastAsianHeading(at: usize, end: usize): bool {
  if (characterIn(at) != ORDINAL_SIGN) return false;
  for (let left = MOST_NUMBER_SIGNS; left > 0 && (at += sequenceBytes(byteAt(at))) < end; left--) {
    for (let index: u32 = 0; index < 8 && left < MOST_NUMBER_SIGNS; index++)
      if (load<u16>(DIVISION_SIGNS + index * 2) == characterIn(at)) return characterIn(end - 3) != 0x3002;
  }
  return false;
}

function lettersEnd(at: usize, end: usize): usize {
  while (at < end && (isLetter(byteAt(at)) || isDigit(byteAt(at)) || (byteAt(at) >= 0x80 && byteAt(at) < 0xe0))) at++;
  return at;
}

function kindOfWord(at: usize, end: usize): HeadingWord {
  let hash = NAME_SEED;
  for (; at < end; at += sequenceBytes(byteAt(at))) hash = hashStep(hash, toLowerCase(characterIn(at)));
  return tableValue(Table.HeadingWords, hash, HeadingWord.None);
}

function isNumeral(at: usize, end: usize): bool {
  if (at == end || end - at > 8) return false;
  if (isDigit(byteAt(at))) return end - at <= 4 && isDigit(byteAt(end - 1));
  while (at < end && isRomanDigit(byteAt(at)) && byteAt(at) < Char.LowerA) at++;
  return at == end;
}

/** Whether what follows a heading's number is nothing, or a title, and not the rest of a sentence. */
function endsAsTitle(at: usize, end: usize): bool {
  const next = skipSpace(at, end);
  return next == end || next == at || !goesOnWithSentence(characterIn(next));
}

function isInCapitals(at: usize, end: usize): bool {
  let capitals = 0;
  for (; at < end; at += sequenceBytes(byteAt(at))) {
    if (goesOnWithSentence(characterIn(at))) return false;
    capitals += i32(toLowerCase(characterIn(at)) != characterIn(at));
  }
  return capitals >= 4;
}

/** For a line without its outer spaces. With a wide gap above it, less is asked of its words. */
export function isHeadingLine(at: usize, end: usize, followsBlank: bool, followsGap: bool): bool {
  if (isEastAsianHeading(at, end)) return true;
  if (!followsBlank) return false;
  if (byteAt(at) == Char.Hash) return byteAt(skipWord(at, end) - 1) == Char.Hash && skipWord(at, end) < end;
  const firstEnd = lettersEnd(at, end);
  const second = skipSpace(firstEnd, end);
  const secondEnd = lettersEnd(second, end);
  const kind = kindOfWord(at, firstEnd);
  if (kind == HeadingWord.Title) return endsAsTitle(firstEnd, end);
  if (
    kind == HeadingWord.Division &&
    (isNumeral(second, secondEnd) || kindOfWord(second, secondEnd) == HeadingWord.Number)
  )
    return endsAsTitle(secondEnd, end);
  if (isNumeral(at, firstEnd))
    return firstEnd + usize(byteAt(firstEnd) == Char.Dot) == end || (followsGap && byteAt(firstEnd) == Char.Dot);
  return followsGap && isInCapitals(at, end);
}
