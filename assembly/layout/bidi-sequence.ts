// Resolves the weak and neutral characters of one isolating run sequence: W1 to W7 and N0 to N2 of UAX #9.
import { Table, tableValue } from "../base/tables";
import { BidiClass } from "../base/unicode";
import { MAX_LINE_GLYPHS } from "../limits";
import { BIDI_SCRATCH } from "../memory";
import { glyphAt } from "./line";

/** Each has a byte for each glyph: its class, the numbers of the sequence's glyphs, and where a bracket's partner is listed. */
const CLASSES: usize = BIDI_SCRATCH;
export const SEQUENCE: usize = CLASSES + MAX_LINE_GLYPHS + 1;
const PARTNERS: usize = SEQUENCE + MAX_LINE_GLYPHS + 1;
const TO_PARTNER: usize = PARTNERS - SEQUENCE;
/** Marks a bracket that is open, until its partner turns up. */
const UNMATCHED: u8 = 0xff;

if (MAX_LINE_GLYPHS >= (UNMATCHED as u32)) ERROR("A cell's number does not fit in a byte");


@unmanaged
export class Sequence {
  end: usize;
  level: u32;
  /** What comes before it: the last letter's class, and L or R for the last letter or number. Both are brought up to date. */
  lastStrong: BidiClass;
  lastDirection: BidiClass;
  /** L or R, or EN for a number whose direction depends on the sequence's last letter. */
  after: BidiClass;
}

export const sequence = changetype<Sequence>(memory.data(offsetof<Sequence>()));

export function classAt(index: u32): BidiClass {
  return load<u8>(CLASSES + index);
}

export function setClass(index: u32, bidi: BidiClass): void {
  store<u8>(CLASSES + index, bidi);
}

export function directionOfLevel(level: u32): BidiClass {
  return level & 1 ? BidiClass.R : BidiClass.L;
}

/** X9. */
export function isRemoved(bidi: BidiClass): bool {
  return bidi == BidiClass.BN || (bidi >= BidiClass.LRE && bidi <= BidiClass.PDF);
}

/** By a place in the sequence. Beyond its ends, all is neutral. */
function listed(at: usize): BidiClass {
  return at >= SEQUENCE && at < sequence.end ? classAt(load<u8>(at)) : BidiClass.ON;
}

function relist(at: usize, end: usize, bidi: BidiClass): void {
  while (at < end) setClass(load<u8>(at++), bidi);
}

/** W1 to W3. Spaces and isolates become plain neutrals. */
function resolveMarksAndLetters(): void {
  let previous = sequence.lastDirection;
  for (let at = SEQUENCE; at < sequence.end; at++) {
    let bidi = listed(at) == BidiClass.NSM ? previous : listed(at);
    if (bidi == BidiClass.WS || bidi >= BidiClass.LRI) bidi = BidiClass.ON;
    previous = bidi;
    if (bidi == BidiClass.L || bidi >= BidiClass.R) sequence.lastStrong = bidi;
    if (bidi == BidiClass.EN && sequence.lastStrong == BidiClass.AL) bidi = BidiClass.AN;
    relist(at, at + 1, bidi == BidiClass.AL ? BidiClass.R : bidi);
  }
}

/** W4 to W7. */
function resolveNumbers(strong: BidiClass): void {
  for (let at = SEQUENCE; at < sequence.end; at++) {
    const before = listed(at - 1);
    const joins =
      listed(at) == BidiClass.CS
        ? before == BidiClass.EN || before == BidiClass.AN
        : listed(at) == BidiClass.ES && before == BidiClass.EN;
    if (joins && listed(at + 1) == before) relist(at, at + 1, before);
  }
  for (let at = SEQUENCE, end = at; at < sequence.end; at = max(end, at + 1)) {
    for (end = at; listed(end) == BidiClass.ET;) end++;
    relist(at, end, listed(at - 1) == BidiClass.EN || listed(end) == BidiClass.EN ? BidiClass.EN : BidiClass.ON);
  }
  for (let at = SEQUENCE; at < sequence.end; at++) {
    const bidi = listed(at);
    if (bidi == BidiClass.L || bidi == BidiClass.R) strong = bidi;
    if (bidi == BidiClass.ES || bidi == BidiClass.CS) relist(at, at + 1, BidiClass.ON);
    if (bidi == BidiClass.EN && strong == BidiClass.L) relist(at, at + 1, BidiClass.L);
  }
}

/** Numbers count as right-to-left. */
function directionAt(at: usize): BidiClass {
  return listed(at) == BidiClass.ON || listed(at) == BidiClass.L ? listed(at) : BidiClass.R;
}

function closingFormAt(at: usize): u32 {
  return listed(at) == BidiClass.ON ? tableValue(Table.Bracket, glyphAt(load<u8>(at)).shape, 0) : 0;
}

/** BD16. */
function pairBrackets(): void {
  for (let at = SEQUENCE; at < sequence.end; at++) {
    const closing = closingFormAt(at);
    const closes = closing == glyphAt(load<u8>(at)).shape;
    store<u8>(at + TO_PARTNER, closing != 0 && !closes ? UNMATCHED : 0);
    let open = at;
    while (
      closes &&
      --open >= SEQUENCE &&
      (load<u8>(open + TO_PARTNER) != UNMATCHED || closingFormAt(open) != closing)
    );
    if (!closes || open < SEQUENCE) continue;
    store<u8>(open + TO_PARTNER, at - SEQUENCE);
    while (++open < at) if (load<u8>(open + TO_PARTNER) == UNMATCHED) store<u8>(open + TO_PARTNER, 0);
  }
}

/** N0. */
function resolveBrackets(): void {
  const embedding = directionOfLevel(sequence.level);
  for (let at = SEQUENCE, before = sequence.lastDirection; at < sequence.end; at++) {
    const partner = load<u8>(at + TO_PARTNER);
    const close = partner == UNMATCHED ? SEQUENCE : SEQUENCE + partner;
    let inside = BidiClass.ON;
    for (let within = at + 1; within < close && inside != embedding; within++) {
      if (directionAt(within) != BidiClass.ON) inside = directionAt(within);
    }
    if (inside != BidiClass.ON) relist(at, at + 1, inside == before ? inside : embedding);
    if (inside != BidiClass.ON) relist(close, close + 1, listed(at));
    if (directionAt(at) != BidiClass.ON) before = directionAt(at);
  }
}

/** N1 and N2. */
function resolveNeutrals(): void {
  const last =
    sequence.after != BidiClass.EN ? sequence.after : sequence.lastStrong == BidiClass.L ? BidiClass.L : BidiClass.R;
  for (let at = SEQUENCE, end = at; at < sequence.end; at = end + 1) {
    for (end = at; end < sequence.end && listed(end) == BidiClass.ON;) end++;
    const next = end < sequence.end ? directionAt(end) : last;
    relist(at, end, next == sequence.lastDirection ? next : directionOfLevel(sequence.level));
    if (end < sequence.end) sequence.lastDirection = next;
  }
}

export function resolveSequence(): void {
  const strong = sequence.lastStrong;
  resolveMarksAndLetters();
  resolveNumbers(strong);
  pairBrackets();
  resolveBrackets();
  resolveNeutrals();
}
