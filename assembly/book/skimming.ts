// Runs through the token stream to where a search could match, several bytes at a time.
import { byteAt, isLetter } from "../base/ascii";
import { TOP_BITS, firstLane, inEachLane, lanesBelow } from "../base/lanes";
import { passTokens, peekToken, windowEnd } from "../layout/cursor";
import { FIRST_TEXT_BYTE, Op } from "../style/tokens";

const CASE_BIT: i32 = 0x20;

/** The lanes that hold an operation, part of a character beyond ASCII, or the letter in either case. */
@inline
function notableLanes(word: u32, letters: u32): u32 {
  return (lanesBelow((word | inEachLane(CASE_BIT)) ^ letters, 1) | lanesBelow(word, FIRST_TEXT_BYTE) | word) & TOP_BITS;
}

/** Dashes, curly quotes and the like are most of what is not ASCII in English, and none is a letter in disguise. */
@inline
function isPunctuation(at: usize): bool {
  return load<u16>(at) == 0x80e2;
}

function skimWindow(start: usize, first: u32, second: u32): void {
  const stop = windowEnd();
  const letters = inEachLane((first & 0x7f) | CASE_BIT);
  const skipsPunctuation = first < 0x80 && isLetter(first);
  let at = start;
  let biasChange: u32 = 0;
  while (at < stop) {
    let lanes = notableLanes(load<u32>(at), letters);
    while (lanes == 0 && (at += 4) < stop) {
      if ((lanes = notableLanes(load<u32>(at), letters)) != 0 || (at += 4) >= stop) break;
      lanes = notableLanes(load<u32>(at), letters);
    }
    if (lanes == 0 || (at += firstLane(lanes)) >= stop) {
      at = stop;
      break;
    }
    const byte = byteAt(at);
    const next: u32 = byteAt(at + 1);
    if (byte == Op.Skip) {
      biasChange += next - 2;
      at += 2;
    } else if (byte >= 0x80) {
      if (!skipsPunctuation || !isPunctuation(at)) break;
      at += 3;
    } else {
      if (
        byte < FIRST_TEXT_BYTE ||
        second == 0 ||
        next - FIRST_TEXT_BYTE >= 0x60 ||
        (next | CASE_BIT) == (second | CASE_BIT)
      )
        break;
      at++;
    }
  }
  passTokens(at - start, biasChange);
}

/**
 * Moves the cursor on to the next character that may fold to `first` and be followed by `second`, or to the next
 * operation that matters, or by some hundreds of bytes. `second` is 0 if anything may follow.
 */
export function skim(first: u32, second: u32): void {
  const start = peekToken();
  if (start != 0 && byteAt(start) != Op.End) skimWindow(start, first, second);
}
