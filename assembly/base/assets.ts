// The read-only asset pack in flash: a build id, a table of section offsets, then the sections.
import { assetRead } from "../imports";

export const enum Section {
  Translations,
  Texts,
  Faults,
  CacheFileNames,
  Settings,
  Entities,
  Elements,
  DefaultStyles,
  Snippets,
  EncodingLabels,
  ByteEncodings,
  BytePairs,
  ByteCosts,
  CharacterTraits,
  BreakPairs,
  Folding,
  Tables,
  Ranges,
  Scripts,
  Features,
  Endings,
  Patterns,
  Pictures,
  TestBook,
  Fonts,
  Outlines,
}

const word = memory.data(8);

export function assetWord(offset: u32): u32 {
  assetRead(offset, word, 4);
  return load<u32>(word);
}

export function assetHalfWord(offset: u32): u32 {
  assetRead(offset, word, 2);
  return load<u16>(word);
}

export function assetByte(offset: u32): u32 {
  assetRead(offset, word, 1);
  return load<u8>(word);
}

/** Differs for every build of the core and its assets, so it serves as the caches' format version. */
export function buildId(): u32 {
  return assetWord(0);
}

export function sectionStart(section: Section): u32 {
  return assetWord(4 + section * 4);
}

/** For a section that opens with its items' offsets. */
export function listItemStart(section: Section, index: u32): u32 {
  const start = sectionStart(section);
  return start + assetWord(start + index * 4);
}

/** Copies an item from such a section, and returns its length. */
export function readListItem(section: Section, index: u32, into: usize): u32 {
  const start = sectionStart(section);
  const from = assetWord(start + index * 4);
  const bytes = assetWord(start + index * 4 + 4) - from;
  assetRead(start + from, into, bytes);
  return bytes;
}

/**
 * Fills `record` from a section that is a hash table: a slot mask, then records that each open with
 * their name's hash. A name that is not there gives the empty slot, all zeros.
 */
export function findAsset<T>(section: Section, name: u32, record: T): bool {
  const start = sectionStart(section);
  const mask = assetWord(start);
  const into = changetype<usize>(record);
  let slot = name;
  do {
    assetRead(start + 4 + (slot++ & mask) * offsetof<T>(), into, offsetof<T>());
  } while (load<u32>(into) != name && load<u32>(into) != 0);
  return load<u32>(into) != 0;
}
