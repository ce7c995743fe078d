// Text as a search or a sort compares it.
import { Char, toLower } from "./ascii";
import { Table, tableValue } from "./tables";
import { TRAIT_BLANK, TRAIT_IGNORABLE, characterTraits, foldCharacter } from "./unicode";

/** Without case or accents, and with plain spaces, quotes and hyphens. 0 for a character that does not count. */
export function plainCharacter(character: u32): u32 {
  if (character < 0x80) return toLower(character);
  const traits = characterTraits(character);
  if (traits & (TRAIT_IGNORABLE | TRAIT_BLANK)) return traits & TRAIT_IGNORABLE ? 0 : Char.Space;
  if (character - 0x2018 < 8) return character < 0x201c ? Char.Apostrophe : Char.Quote;
  if (character == 0xb4 || character == 0x2032 || character - 0x2b9 < 5) return Char.Apostrophe;
  return character - 0x2010 < 2 ? Char.Minus : foldCharacter(character);
}

/** The letters that a ligature or a ß stands for, the first in the low byte; 0 for any other character. */
export function spelledOut(character: u32): u32 {
  return character - 0xc6 < 0x8e || character - 0xfb00 < 7 || character == 0x1e9e
    ? tableValue(Table.Spellings, character, 0)
    : 0;
}
