// Names are compared by hash (FNV-1a), so that no string is kept in RAM.
// A 32-bit "name" serves for vocabularies; a 64-bit "key" for a book's own paths and ids.
import { byteAt, skipSpace, skipWord, toLower } from "./ascii";

export const NAME_SEED: u32 = 0x811c9dc5;
export const KEY_SEED: u64 = 0xcbf29ce484222325;


@inline
export function hashStep(hash: u32, value: u32): u32 {
  return (hash ^ value) * 0x01000193;
}

/** For a span of whole words. */
export function hashWords(hash: u32, at: usize, end: usize): u32 {
  for (; at < end; at += 4) hash = rotl(hashStep(hash, load<u32>(at)), 13);
  return hash;
}

export function hashExact(hash: u32, at: usize, end: usize): u32 {
  while (at < end) hash = hashStep(hash, byteAt(at++));
  return hash;
}

/** Ignores ASCII case. */
export function hashName(at: usize, end: usize): u32 {
  let hash = NAME_SEED;
  while (at < end) hash = hashStep(hash, toLower(byteAt(at++)));
  return hash;
}

/** Whether a list of words with spaces between them holds the one named. */
export function hasWord(at: usize, end: usize, name: u32): bool {
  while ((at = skipSpace(at, end)) < end) {
    const wordEnd = skipWord(at, end);
    if (hashName(at, wordEnd) == name) return true;
    at = wordEnd;
  }
  return false;
}


@inline
export function keyStep(key: u64, value: u32): u64 {
  return (key ^ (value as u64)) * 0x100000001b3;
}

export function hashKey(key: u64, at: usize, end: usize): u64 {
  while (at < end) key = keyStep(key, byteAt(at++));
  return key;
}

/** Folds a whole word in, and spreads its high bits, which a byte-wise step would not. */
export function mixKey(key: u64, value: u64): u64 {
  const mixed = (key ^ value) * 0x9e3779b97f4a7c15;
  return mixed ^ (mixed >> 29);
}
