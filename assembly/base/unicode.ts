// Unicode properties and legacy code pages, from the asset pack.
import { toLower } from "./ascii";
import { Section, assetByte, assetHalfWord, sectionStart } from "./assets";
import { Table, tableValue } from "./tables";

export const NO_BREAK_SPACE: u32 = 0xa0;
export const SOFT_HYPHEN: u32 = 0xad;
export const EN_DASH: u32 = 0x2013;
export const EM_DASH: u32 = 0x2014;
export const EM_SPACE: u32 = 0x2003;
export const ELLIPSIS: u32 = 0x2026;

/** The line-break classes of UAX #14, with those that behave alike here merged. */
export const enum BreakClass {
  AL,
  B2,
  BA,
  BB,
  CL,
  CM,
  CP,
  EB,
  EM,
  EX,
  GL,
  H2,
  H3,
  HL,
  HY,
  ID,
  IN,
  IS,
  JL,
  JT,
  JV,
  NS,
  NU,
  OP,
  PO,
  PR,
  QU,
  SY,
  WJ,
  ZW,
  /** An opening bracket of East Asian width, which LB30 leaves out. */
  OW,
}

export const BREAK_CLASS_SLOTS: u32 = 32;
export const TRAIT_BREAK_CLASS: u32 = 0x1f;
/** Takes no room, even in a font that lacks it. */
export const TRAIT_IGNORABLE: u32 = 0x20;
/** Leaves no ink. */
export const TRAIT_BLANK: u32 = 0x40;
/** Sits on the character before it. */
export const TRAIT_COMBINING: u32 = 0x80;
export const TRAIT_BIDI_SHIFT: u32 = 8;
/** An Arabic letter that joins the one before it, and one that joins the one after. */
export const TRAIT_JOINS_BACK: u32 = 0x2000;
export const TRAIT_JOINS_ON: u32 = 0x4000;
export const TRAIT_LETTER: u32 = 0x8000;

/** The classes of UAX #9. From AN on, they can make a line need reordering. */
export const enum BidiClass {
  L,
  EN,
  ES,
  ET,
  CS,
  NSM,
  BN,
  WS,
  ON,
  AN,
  R,
  AL,
  LRE,
  RLE,
  LRO,
  RLO,
  PDF,
  LRI,
  RLI,
  FSI,
  PDI,
}


@inline
export function bidiClassOf(traits: u32): BidiClass {
  return (traits >> TRAIT_BIDI_SHIFT) & 0x1f;
}

export const TRAIT_BLOCK_SIZE: u32 = 256;
export const TRAIT_BLOCK_COUNT: u32 = 0x1100;
export const FOLDING_LIMIT: u32 = 0x3100;

/** The code pages that the core asks for by number. Others are found by their labels. */
export const enum CodePage {
  Windows1252,
  Ibm437,
  // In these, most characters take two bytes.
  Gbk,
  Big5,
  ShiftJis,
  EucJp,
  EucKr,
}

export const CODE_PAGE_COUNT: u32 = 34;
export const PAIR_BLOCK_SIZE: u32 = 32;

export function characterTraits(codePoint: u32): u32 {
  const start = sectionStart(Section.CharacterTraits);
  const block = assetByte(start + codePoint / TRAIT_BLOCK_SIZE);
  return assetHalfWord(start + TRAIT_BLOCK_COUNT + (block * TRAIT_BLOCK_SIZE + (codePoint % TRAIT_BLOCK_SIZE)) * 2);
}

export function isIdeograph(codePoint: u32): bool {
  return codePoint - 0x4e00 < 0x5200 || codePoint - 0x3400 < 0x19c0 || codePoint - 0x20000 < 0x20000;
}

/** Chinese, Japanese or Korean, with their punctuation and their wide forms. */
export function isEastAsian(codePoint: u32): bool {
  return (
    codePoint - 0x2e80 < 0xd800 - 0x2e80 ||
    codePoint - 0xfe10 < 0x60 ||
    codePoint - 0xff00 < 0xf0 ||
    codePoint - 0x20000 < 0x20000
  );
}

/** In the blocks of Latin, Greek and Cyrillic. */
export function isAlphabetic(codePoint: u32): bool {
  return codePoint < 0x530 || codePoint - 0x1e00 < 0x200;
}

export function isThai(codePoint: u32): bool {
  return codePoint - 0xe01 < 0x4f;
}

/** A letter, or any kind of mark. */
export function isPartOfWord(traits: u32): bool {
  return (traits & (TRAIT_LETTER | TRAIT_COMBINING)) != 0 || (traits & TRAIT_BREAK_CLASS) == BreakClass.CM;
}

export function toLowerCase(codePoint: u32): u32 {
  return codePoint < 0x80 ? toLower(codePoint) : tableValue(Table.LowerCase, codePoint, codePoint);
}

export function toUpperCase(codePoint: u32): u32 {
  return codePoint < 0x80
    ? codePoint - (codePoint - 0x61 < 26 ? 0x20 : 0)
    : tableValue(Table.UpperCase, codePoint, codePoint);
}

/** The character without its case and accents; 0 for an accent on its own. */
export function foldCharacter(codePoint: u32): u32 {
  if (codePoint < 0x80) return toLower(codePoint);
  return codePoint < FOLDING_LIMIT ? assetHalfWord(sectionStart(Section.Folding) + codePoint * 2) : codePoint;
}

/** Where a code page's upper half starts in the pack: 128 characters of 16 bits. */
export function codePageStart(page: u32): u32 {
  return sectionStart(Section.ByteEncodings) + page * 256;
}

export function isPaired(page: CodePage): bool {
  return page >= CodePage.Gbk && page <= CodePage.EucKr;
}

/** 0 if the two bytes are no character. */
export function fromBytePair(page: CodePage, highByte: u32, byte: u32): u32 {
  const start = sectionStart(Section.BytePairs);
  const blocks = start + ((CodePage.EucKr + 1 - CodePage.Gbk) << 16) / PAIR_BLOCK_SIZE;
  const pair: u32 = ((page - CodePage.Gbk) << 15) + ((highByte - 0x80) << 8) + byte;
  const block = assetHalfWord(start + (pair / PAIR_BLOCK_SIZE) * 2);
  return assetHalfWord(blocks + (block * PAIR_BLOCK_SIZE + (pair % PAIR_BLOCK_SIZE)) * 2);
}

export function fromCodePage(page: CodePage, highByte: u32): u32 {
  return assetHalfWord(codePageStart(page) + (highByte - 0x80) * 2);
}

/** For a line's first character: a letter that is no capital. */
export function goesOnWithSentence(character: u32): bool {
  return (characterTraits(character) & TRAIT_LETTER) != 0 && toLowerCase(character) == character;
}
