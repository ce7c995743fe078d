// Guesses an encoding from how often each high byte comes. Offsets in saved places depend on it, so a text that it has
// got right may never be guessed otherwise.
import { byteAt } from "../base/ascii";
import { Section, assetByte, assetWord, sectionStart } from "../base/assets";
import { TOP_BITS } from "../base/lanes";
import { NONE, clear } from "../base/record";
import { validSequenceBytes } from "../base/utf8";
import { assetRead } from "../imports";
import { BYTE_ENCODING, BYTE_ENCODING_BYTES } from "../memory";
import { Encoding } from "./source";

/** One language in one encoding. A byte follows for each high byte: the cost of meeting it. */
@unmanaged
export class ByteCosts {
  cost: u16;
  encoding: u8;
  isDense: bool;
}


@unmanaged
class Tally {
  /** Of the high bytes: all, those before another, those that start a character of UTF-8, and those that are in none. */
  highs: u32;
  paired: u32;
  sequences: u32;
  strays: u32;
}

/** A u16 for each high byte, where the code page will go. */
const COUNTS: usize = BYTE_ENCODING;
/** A document's first chunk overrules its label only with this much to go on. */
const FEWEST_SEQUENCES: u32 = 2;
const FEWEST_STRAYS: u32 = 16;

const tally = changetype<Tally>(memory.data(offsetof<Tally>()));
const costs = changetype<ByteCosts>(memory.data(offsetof<ByteCosts>()));

export function beginGuess(): void {
  clear(tally);
  memory.fill(COUNTS, 0, BYTE_ENCODING_BYTES);
}

/** Unless it is the last, a sample may cut a character at its end. */
export function countBytes(at: usize, end: usize, isLast: bool): void {
  const stop = isLast ? end : end - min<usize>(end - at, 3);
  for (let next = at; at < stop; at++) {
    while (at + 4 < stop && (load<u32>(at) & TOP_BITS) == 0) at += 4;
    if (byteAt(at) < 0x80) continue;
    const count = COUNTS + (byteAt(at) - 0x80) * 2;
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
function isDense(): bool {
  return tally.paired * 5 > tally.highs * 2 && tally.highs > 4;
}

/** A dense text in a legacy encoding is often UTF-8 by chance for a character or two. */
function isUtf8(): bool {
  return isDense() ? tally.sequences >= tally.strays * 2 : tally.sequences * 4 >= tally.strays;
}

function likeliestCodePage(): i32 {
  let best = 0;
  let at = sectionStart(Section.ByteCosts) + 4;
  for (let left = assetWord(at - 4), least = NONE; left > 0; left--, at += offsetof<ByteCosts>() + 128) {
    assetRead(at, changetype<usize>(costs), offsetof<ByteCosts>());
    if (costs.isDense != isDense()) continue;
    let cost: u32 = costs.cost;
    for (let byte: u32 = 0; byte < 128; byte++) {
      const count: u32 = load<u16>(COUNTS + byte * 2);
      if (count > 0) cost += count * assetByte(at + offsetof<ByteCosts>() + byte);
    }
    if (cost < least) best = costs.encoding;
    least = min(least, cost);
  }
  return best;
}

export function guessEncoding(): i32 {
  return isUtf8() ? Encoding.Utf8 : likeliestCodePage();
}

/** An editor that saves a document in another encoding leaves its label as it was. */
export function correctedEncoding(labelled: i32, at: usize, end: usize): i32 {
  beginGuess();
  countBytes(at, end, false);
  if (labelled != Encoding.Utf8)
    return tally.sequences >= FEWEST_SEQUENCES && tally.strays == 0 ? Encoding.Utf8 : labelled;
  return tally.strays >= FEWEST_STRAYS && tally.sequences * 2 < tally.strays && isDense()
    ? likeliestCodePage()
    : labelled;
}
