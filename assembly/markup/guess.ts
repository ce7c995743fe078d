// Guesses an encoding from how often each high byte comes. Offsets in saved places depend on it, so a text that it has
// got right may never be guessed otherwise.
import { byteAt } from "../base/ascii";
import { Section, assetByte, assetWord, sectionStart } from "../base/assets";
import { TOP_BITS } from "../base/lanes";
import { NONE } from "../base/record";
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

/** A document's first chunk overrules its label only with this much to go on. */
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

/** An editor that saves a document in another encoding leaves its label as it was. */
export function correctedEncoding(labelled: i32, at: usize, end: usize): i32 {
  const tally = beginTally(localBuffer(TALLY_BYTES));
  countBytes(tally, at, end, false);
  if (labelled != Encoding.Utf8)
    return tally.sequences >= FEWEST_SEQUENCES && tally.strays == 0 ? Encoding.Utf8 : labelled;
  return tally.strays >= FEWEST_STRAYS && tally.sequences * 2 < tally.strays && isDense(tally)
    ? likeliestCodePage(tally)
    : labelled;
}
