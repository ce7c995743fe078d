// Text as a search or a sort compares it.
import { Char, toLower } from "./ascii";
import { TRAIT_BLANK, TRAIT_IGNORABLE, characterTraits, foldCharacter } from "./unicode";

/** Without case or accents, and with plain spaces, quotes and hyphens. 0 for a character that does not count. */
export function plainCharacter(character: u32): u32 {
  if (character < 0x80) return toLower(character);
  const traits = characterTraits(character);
  if (traits & (TRAIT_IGNORABLE | TRAIT_BLANK)) return traits & TRAIT_IGNORABLE ? 0 : Char.Space;
  if (character - 0x2018 < 8) return character < 0x201c ? Char.Apostrophe : Char.Quote;
  return character - 0x2010 < 2 ? Char.Minus : foldCharacter(character);
}
