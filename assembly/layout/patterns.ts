// Liang's hyphenation, over a trie of patterns in flash.
// A node is a count of levels, a count of edges, a place and a level for each level, and then the edges.
import { Char } from "../base/ascii";
import { Section, listItemStart } from "../base/assets";
import { assetRead } from "../imports";
import { MAX_HYPHENATED_LETTERS } from "../limits";

/** A letter's number, and the offset of the next node. */
export const PATTERN_EDGE_BYTES: u32 = 4;
const LEFT_LETTERS: u32 = 2;
const UNKNOWN_LETTER: u32 = 0xff;
/** Enough for most nodes, and for most of those near the root. */
const BRANCHING_READ_BYTES: u32 = 112;
const FIRST_READ_BYTES: u32 = 32;
/** The build checks these two against the patterns. */
export const MOST_NODE_BYTES: u32 = 768;
export const MOST_PATTERN_LETTERS: u32 = UNKNOWN_LETTER;


@unmanaged
export class PatternsHeader {
  rootAt: u32;
  /** u16 for each letter, by its number. */
  lettersAt: u32;
  letterCount: u16;
  rightLetters: u16;
}

const header = changetype<PatternsHeader>(memory.data(offsetof<PatternsHeader>()));
/** The word in lower case, with room for a dot at each end. The letters' numbers then take their place. */
const word = memory.data((MAX_HYPHENATED_LETTERS + 2) * 2);
/** For the place before each letter. */
const levels = memory.data(MAX_HYPHENATED_LETTERS + 2);

export function putLetter(index: u32, codePoint: u32): void {
  store<u16>(word + index * 2, codePoint, 2);
}

function numberLetters(start: u32, count: u32): void {
  const letters = localBuffer(2 * MOST_PATTERN_LETTERS);
  const end = letters + (header.letterCount as u32) * 2;
  assetRead(start + header.lettersAt, letters, end - letters);
  for (let at = word; at < word + count * 2; at += 2) {
    let known = letters;
    while (known < end && load<u16>(known) != load<u16>(at)) known += 2;
    store<u16>(at, known < end ? (known - letters) / 2 : UNKNOWN_LETTER);
  }
}

function findEdge(at: usize, end: usize, letter: u32): u32 {
  for (; at < end; at += PATTERN_EDGE_BYTES) if (load<u8>(at) == letter) return load<u32>(at) >> 8;
  return 0;
}

/** Takes in a node's levels, and returns the node that the letter leads to, or 0. */
function visit(node: u32, likelyBytes: u32, place: u32, letter: u32): u32 {
  const bytes = localBuffer(MOST_NODE_BYTES);
  assetRead(node, bytes, likelyBytes);
  const edges = bytes + 2 + (load<u8>(bytes) as u32) * 2;
  const end = edges + (load<u8>(bytes + 1) as u32) * PATTERN_EDGE_BYTES;
  if (end > bytes + likelyBytes) assetRead(node, bytes, end - bytes);
  for (let at = bytes + 2; at < edges; at += 2) {
    const level = levels + min(place + load<u8>(at), MAX_HYPHENATED_LETTERS + 1);
    store<u8>(level, max(load<u8>(level), load<u8>(at, 1)));
  }
  return findEdge(edges, end, letter);
}

/** Returns a bit for each letter of the word that a hyphen may come before, as far as the letter `lastWanted`. */
export function findHyphens(patterns: u32, count: u32, lastWanted: u32): u64 {
  const start = listItemStart(Section.Patterns, patterns - 1);
  assetRead(start, changetype<usize>(header), offsetof<PatternsHeader>());
  store<u16>(word, Char.Dot);
  putLetter(count, Char.Dot);
  numberLetters(start, count + 2);
  memory.fill(levels, 0, MAX_HYPHENATED_LETTERS + 2);
  for (let first: u32 = 0; first < min(count, lastWanted + 2); first++) {
    for (let next = first, node = header.rootAt; node != 0; next++) {
      node = visit(
        start + node,
        next - first < 2 ? BRANCHING_READ_BYTES : FIRST_READ_BYTES,
        max<u32>(first, 1) - 1,
        next < count + 2 ? load<u16>(word + next * 2) : UNKNOWN_LETTER,
      );
    }
  }
  let hyphens: u64 = 0;
  for (let place = LEFT_LETTERS; place + header.rightLetters <= count && place <= lastWanted; place++) {
    hyphens |= ((load<u8>(levels + place) & 1) as u64) << place;
  }
  return hyphens;
}
