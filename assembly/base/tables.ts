// Small mappings from the asset pack, all in one hash table.
import { Section, findAsset } from "./assets";
import { NAME_SEED, hashStep } from "./hash";

export const enum Table {
  UpperCase,
  LowerCase,
  /** By a letter and a mark, in the key's high and low halves. */
  Composition,
  /** As outline fonts are shaped: a letter and a mark as one character, and a character as those two. */
  FontComposition,
  FontDecomposition,
  Mirror,
  /** A bracket's closing form, which is itself if it closes. */
  Bracket,
  /** By the name of a language: its hyphenation patterns, and whether it is written from the right. */
  Patterns,
  RightToLeft,
  /** Whether its words of one letter may not end a line. */
  BindsLetters,
  /** The marks that open and close a quotation. */
  Quotes,
  /** The name of a field by its type in a Kindle book. The next two give a language's two letters. */
  KindleFields,
  Locales,
  TellingWords,
  /** An ending's rank from 1. Of one book in two formats, the lower is listed. */
  BookEndings,
  Litter,
  /** The HeadingWord of a word in lower case. */
  HeadingWords,
  /** The plain letters of a ligature and the like, the first in the low byte. */
  Spellings,
  /** The number from 1 of a language's Grammar. The next two have that and a word's name in their keys. */
  Grammars,
  Articles,
  /** The item of Section.Endings that has what an inflected word's ending may stand for. */
  Inflections,
  /** Words that lose their vowel before another, such as "l" and "qu". */
  Elisions,
  /** Whether an element that may turn up in plain text parts words, as a PlainTag. */
  PlainTags,
  /** The Encoding that a Text names. */
  Encodings,
  /** The name of the HTML element that one of FictionBook's is read as. */
  FictionBookElements,
  /** The field that an element or a key gives. A FictionBook's is known by its own name and its parent's. */
  FictionBookFields,
  ComicFields,
  FrontMatterFields,
  /** The Format of a text, by its file's ending. */
  TextEndings,
  /** The EntryKind of a file in an archive, by its name or else by its ending. */
  EntryNames,
  EntryEndings,
  /** The SvgName of an attribute or a property, and the SvgKind of an element. */
  SvgNames,
  SvgKinds,
  /** By MathML's names: an element's MathKind, the variant of a MathFrame, and an Enclosure. */
  MathKinds,
  MathVariants,
  MathNotations,
  /** A character's OperatorKind, and above it its StretchyMark. */
  MathOperators,
  /** By a letter, with a MathAlphabet in the key's top byte. */
  MathAlphabets,
  /** A Property, and above it its Syntax. */
  CssProperty,
  CssUnit,
  CssColor,
  /** There is one of these for each Property. */
  CssKeyword,
}


@unmanaged
export class TableEntry {
  name: u32;
  value: i32;
}

const entry = changetype<TableEntry>(memory.data(offsetof<TableEntry>()));

export function tableValue(table: Table, key: u32, otherwise: i32): i32 {
  const hash = hashStep(hashStep(NAME_SEED, table), key);
  return findAsset(Section.Tables, hash ^ (hash >> 15), entry) ? entry.value : otherwise;
}
