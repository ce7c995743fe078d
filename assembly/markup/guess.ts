// Guesses an encoding from how often each high byte comes. Offsets in saved places depend on it, so a text that it has
// got right may never be guessed otherwise.
import { CHUNK_BYTES } from "../archive/stream";
import { Char, byteAt, findByte } from "../base/ascii";
import { Section, assetByte, assetWord, sectionStart } from "../base/assets";
import { TOP_BITS } from "../base/lanes";
import { NONE } from "../base/record";
import { CodePage, isPaired } from "../base/unicode";
import { validSequenceBytes } from "../base/utf8";
import { assetRead } from "../imports";
import { Encoding } from "./source";

/** One language in one encoding. A byte follows for each high byte: the cost of meeting it. */
@unmanaged
export class ByteCosts {
  cost: u16;
  encoding: u8;
  isDense: bool;
}

/** Followed by a u16 count for each high byte. */
@unmanaged
export class Tally {
  /** Of the high bytes: all, those before another, those that start a character of UTF-8, and those that are in none. */
  highs: u32;
  paired: u32;
  sequences: u32;
  strays: u32;

  countAt(index: u32): usize {
    return changetype<usize>(this) + offsetof<Tally>() + index * 2;
  }
}

export const TALLY_BYTES: u32 = offsetof<Tally>() + 128 * 2;

/** The last byte of that escape, or that less 2 in its older form. */
const KANJI_SET: i32 = 0x42;
/** A sample overrules a document's label only with this much to go on. */
const FEWEST_SEQUENCES: u32 = 2;
const FEWEST_STRAYS: u32 = 16;

const costs = changetype<ByteCosts>(memory.data(offsetof<ByteCosts>()));

/** `at` has room for TALLY_BYTES. */
export function beginTally(at: usize): Tally {
  memory.fill(at, 0, TALLY_BYTES);
  return changetype<Tally>(at);
}

/** Unless it is the last, a sample may cut a character at its end. */
export function countBytes(tally: Tally, at: usize, end: usize, isLast: bool): void {
  const stop = isLast ? end : end - min<usize>(end - at, 3);
  for (let next = at; at < stop; at++) {
    while (at + 4 < stop && (load<u32>(at) & TOP_BITS) == 0) at += 4;
    if (byteAt(at) < 0x80) continue;
    const count = tally.countAt(byteAt(at) - 0x80);
    store<u16>(count, load<u16>(count) + 1);
    tally.highs++;
    tally.paired += u32(at + 1 < end && byteAt(at + 1) >= 0x80);
    if (at < next) continue;
    next = at + validSequenceBytes(at, end);
    if (next > at) tally.sequences++;
    else tally.strays++;
  }
}

/** The words of most scripts are all high bytes, and Latin ones have one here and there. */
function isDense(tally: Tally): bool {
  return tally.paired * 5 > tally.highs * 2 && tally.highs > 4;
}

/** A dense text in a legacy encoding is often UTF-8 by chance for a character or two. */
function isUtf8(tally: Tally): bool {
  return isDense(tally) ? tally.sequences >= tally.strays * 2 : tally.sequences * 4 >= tally.strays;
}

function likeliestCodePage(tally: Tally): i32 {
  let best = 0;
  let at = sectionStart(Section.ByteCosts) + 4;
  for (let left = assetWord(at - 4), least = NONE; left > 0; left--, at += offsetof<ByteCosts>() + 128) {
    assetRead(at, changetype<usize>(costs), offsetof<ByteCosts>());
    if (costs.isDense != isDense(tally)) continue;
    let cost: u32 = costs.cost;
    for (let byte: u32 = 0; byte < 128; byte++) {
      const count: u32 = load<u16>(tally.countAt(byte));
      if (count > 0) cost += count * assetByte(at + offsetof<ByteCosts>() + byte);
    }
    if (cost < least) best = costs.encoding;
    least = min(least, cost);
  }
  return best;
}

export function guessEncoding(tally: Tally): i32 {
  return isUtf8(tally) ? Encoding.Utf8 : likeliestCodePage(tally);
}

/** These start UTF-8's commonest letters and signs. In a legacy text, none of them is followed by such a byte. */
function isTellingStart(byte: i32): bool {
  return byte == 0xc2 || byte == 0xc3 || byte == 0xc5 || byte == 0xe2;
}

/**
 * An editor that saves a document in another encoding leaves its label as it was. The sample starts with the first byte
 * beyond ASCII.
 */
export function correctedEncoding(labelled: i32, at: usize, end: usize): i32 {
  const tally = beginTally(localBuffer(TALLY_BYTES));
  countBytes(tally, at, end, end - at < CHUNK_BYTES);
  const isSound =
    tally.strays == 0 && (tally.sequences >= FEWEST_SEQUENCES || (isTellingStart(byteAt(at)) && !isPaired(labelled)));
  if (isSound) return Encoding.Utf8;
  const isDefault = labelled == Encoding.Utf8 || labelled == CodePage.Windows1252;
  return isDefault && tally.strays >= FEWEST_STRAYS && tally.sequences * 2 < tally.strays && isDense(tally)
    ? likeliestCodePage(tally)
    : labelled;
}

/** Whether a sample has the escape that ISO-2022-JP's kanji start with. */
export function hasKanjiEscape(at: usize, end: usize): bool {
  while ((at = findByte(at, end, Char.Escape) + 1) + 1 < end)
    if (byteAt(at) == Char.Dollar && (byteAt(at + 1) | 2) == KANJI_SET) return true;
  return false;
}

/** Whether all but a few of the units are ASCII, or are of Chinese, Japanese or Korean and have their punctuation. */
function isEastAsianUtf16(at: usize, end: usize, isBig: bool): bool {
  const count = (end - at) / 2;
  let known: u32 = 0;
  let marks: u32 = 0;
  for (; at + 1 < end; at += 2) {
    const unit: u32 = isBig ? bswap<u16>(load<u16>(at)) : load<u16>(at);
    const isMark = unit - 0x3001 < 2 || unit == 0xff0c || unit == Char.LineFeed || unit == Char.Space;
    marks += u32(isMark);
    known += u32(
      isMark ||
        unit - Char.Tab < 0xf7 ||
        unit >> 8 == 0x20 ||
        unit - 0x3000 < 0x7000 ||
        unit - 0xac00 < 0x2ba4 ||
        unit >> 8 == 0xff,
    );
  }
  return marks > count / 64 && known * 20 >= count * 19;
}

/** In UTF-16, the high bytes of any alphabet are ones that text does not otherwise have. Returns 0 if it is not that. */
export function unmarkedUtf16(at: usize, end: usize): i32 {
  let even: u32 = 0;
  let odd: u32 = 0;
  for (let next = at; next + 1 < end; next += 2) {
    even += u32(byteAt(next) < Char.Tab);
    odd += u32(byteAt(next + 1) < Char.Tab);
  }
  if (max(even, odd) * 3 > end - at && min(even, odd) * 8 <= max(even, odd))
    return odd > even ? Encoding.Utf16Little : Encoding.Utf16Big;
  if (even + odd == 0 && findByte(at, end, 0x0c) == end) return 0;
  return isEastAsianUtf16(at, end, false)
    ? Encoding.Utf16Little
    : isEastAsianUtf16(at, end, true)
      ? Encoding.Utf16Big
      : 0;
}
