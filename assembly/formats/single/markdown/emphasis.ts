// Pairs up runs of "*", "_" and "~", by CommonMark's rules (6.2). Open brackets wait in the same list.
import { Char, byteAt, isAsciiPunctuation, isSpace } from "../../../base/ascii";
import { elementAt } from "../../../base/record";
import { TRAIT_BLANK, characterTraits, isPartOfWord } from "../../../base/unicode";
import { decodeSequence, isContinuation, sequenceBytes } from "../../../base/utf8";
import { pollInput } from "../../../imports";
import { runEnd } from "./line";
import { DELIMITERS, MOST_DELIMITERS, PASSAGE, RECORDS, RECORD_BYTES, Slot } from "./memory";
import { Role, giveMarker } from "./roles";


@unmanaged
export class Delimiter {
  /** What is left of its run. */
  index: u16;
  count: u16;
  /** "[" for a link, "!" for a picture, and 0 once it is of no more use. */
  byte: u8;
  /** The length that it had at first, modulo 3. */
  remainder: u8;
  mayOpen: bool;
  mayClose: bool;

  get at(): usize {
    return PASSAGE + this.index;
  }
}


@unmanaged
export class Delimiters {
  count: u32;
}

const enum Side {
  Space,
  Punctuation,
  Word,
}

export const delimiters = changetype<Delimiters>(RECORDS + Slot.Delimiters * RECORD_BYTES);

export function delimiterAt(index: u32): Delimiter {
  return elementAt<Delimiter>(DELIMITERS, index);
}

/** One that there is no room for stays as text. */
export function addDelimiter(at: usize, end: usize, mayOpen: bool, mayClose: bool): void {
  if (delimiters.count == MOST_DELIMITERS) return;
  const added = delimiterAt(delimiters.count++);
  added.index = (at - PASSAGE) as u16;
  added.count = (end - at) as u16;
  added.byte = byteAt(at) as u8;
  added.remainder = ((end - at) % 3) as u8;
  added.mayOpen = mayOpen;
  added.mayClose = mayClose;
}

function sideAt(at: usize): Side {
  const byte = byteAt(at);
  if (byte < 0x80) return isSpace(byte) ? Side.Space : isAsciiPunctuation(byte) ? Side.Punctuation : Side.Word;
  const traits = characterTraits(decodeSequence(at, sequenceBytes(byte)));
  return traits & TRAIT_BLANK ? Side.Space : isPartOfWord(traits) ? Side.Word : Side.Punctuation;
}

/** For a run in the text from `start` to `end`. Returns where it ends. */
export function addRun(at: usize, start: usize, end: usize): usize {
  const stop = runEnd(at, end);
  let previous = at - 1;
  while (previous > start && isContinuation(byteAt(previous))) previous--;
  const before = at == start ? Side.Space : sideAt(previous);
  const after = stop == end ? Side.Space : sideAt(stop);
  const leads = after == Side.Word || (after == Side.Punctuation && before != Side.Word);
  const trails = before == Side.Word || (before == Side.Punctuation && after != Side.Word);
  const isInWord = byteAt(at) == Char.Underscore && before == Side.Word && after == Side.Word;
  if ((leads || trails) && !isInWord && (byteAt(at) != Char.Tilde || stop - at <= 2))
    addDelimiter(at, stop, leads, trails);
  return stop;
}

function fits(opener: Delimiter, closer: Delimiter): bool {
  if (opener.byte != closer.byte || !opener.mayOpen || opener.count == 0) return false;
  if (closer.byte == Char.Tilde) return opener.count == closer.count;
  return !(opener.mayClose || closer.mayOpen) || opener.remainder + closer.remainder != 3;
}

function pairUp(opener: Delimiter, closer: Delimiter): void {
  const count = min<u16>(min(opener.count, closer.count), 2);
  const role = closer.byte == Char.Tilde ? Role.Deleted : count == 2 ? Role.Strong : Role.Emphasis;
  opener.count -= count;
  giveMarker(opener.at + opener.count, opener.at + opener.count + count, role);
  giveMarker(closer.at, closer.at + count, role + 1);
  closer.index += count;
  closer.count -= count;
}

/** Settles the delimiters from `first` on, and takes them off the list. */
export function settleEmphasis(first: u32): void {
  for (let index = first; index < delimiters.count; index++, pollInput()) {
    const closer = delimiterAt(index);
    for (let other = index; other > first && closer.mayClose && closer.count > 0;) {
      if (!fits(delimiterAt(--other), closer)) continue;
      pairUp(delimiterAt(other), closer);
      for (let between = ++other; between < index; between++) delimiterAt(between).count = 0;
    }
  }
  delimiters.count = first;
}
