// Finds the headword of an inflected form in a MOBI dictionary. Its rules say how to get the form from the headword, and
// are sorted by what they add. So those that could have made a word are found by halving, and undone.
import { Header } from "../archive/palm/database";
import { LABEL, index, loadIndexEntry, openIndex } from "../archive/palm/index";
import { byteAt, putByte } from "../base/ascii";
import { pollInput } from "../imports";
import { decodeLabel, encodeWord, readLabelTables } from "./labels";
import { findHeadword, groupBits } from "./mobi";
import { BASE_FORM, ENCODED, FORM, Likeness, MOST_WORD_BYTES, RULE, SPARE_WORK, matchCount } from "./words";

/** A rule is a run of these, each followed by its letters. Those that work from the end have them backwards. */
const enum Step {
  AddAtStart = 1,
  AddAtEnd,
  DropAtEnd,
  DropAtStart,
  /** This and the next nine leave that many more bytes of the end alone. */
  FromEnd = 10,
  FirstLetter = 20,
}

const RULE_GROUPS_TAG: u32 = 27;
/** Each rule that is tried costs a search of the headwords. */
const MOST_RULES: u32 = 96;

const rulesLeft = memory.data(4);

function openRules(formEnd: usize): usize {
  openIndex(Header.Inflections);
  readLabelTables();
  return min(encodeWord(FORM, formEnd), ENCODED + MOST_WORD_BYTES - 1);
}

/** Whether the label starts with the bytes at RULE and has no more letters after them; or which way it lies. */
function compareRule(keyEnd: usize): i32 {
  const bytes = min(keyEnd - RULE, index.labelEnd - LABEL);
  const order = memory.compare(LABEL, RULE, bytes);
  if (order != 0 || bytes < keyEnd - RULE) return order != 0 ? order : -1;
  return i32(keyEnd > RULE + 1 && LABEL + bytes < index.labelEnd && byteAt(LABEL + bytes) >= Step.FirstLetter);
}

function firstRule(keyEnd: usize): u32 {
  let low: u32 = 0;
  for (let high = index.count; low < high; pollInput()) {
    const middle = (low + high) / 2;
    loadIndexEntry(middle);
    if (compareRule(keyEnd) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Undoes the rule in hand on the word at ENCODED, into SPARE_WORK. Returns where that ends, or 0 if the word is not of its making. */
function undoRule(wordEnd: usize): usize {
  let start = ENCODED;
  let end = wordEnd;
  let head = SPARE_WORK;
  let tail = SPARE_WORK + 2 * MOST_WORD_BYTES;
  for (let at = LABEL, step = 0; at < index.labelEnd; at++) {
    const byte = byteAt(at);
    if (byte >= Step.FirstLetter) {
      if (step == Step.DropAtStart) head = putByte(head, byte);
      else if (step == Step.DropAtEnd) store<u8>(--tail, byte);
      else if (start == end || byte != byteAt(step == Step.AddAtStart ? start++ : --end)) return 0;
    } else if (byte < Step.FromEnd) {
      step = byte;
    } else {
      for (let left = byte - Step.FromEnd; left > 0 && start < end; left--) store<u8>(--tail, byteAt(--end));
    }
  }
  const tailBytes = SPARE_WORK + 2 * MOST_WORD_BYTES - tail;
  memory.copy(head, start, end - start);
  memory.copy(head + end - start, tail, tailBytes);
  return head + end - start + tailBytes;
}

function tryRules(formEnd: usize, keyEnd: usize): void {
  for (
    let number = firstRule(keyEnd), wordEnd = openRules(formEnd);
    number < index.count && matchCount() == 0 && load<u32>(rulesLeft) > 0;
    number++
  ) {
    loadIndexEntry(number);
    if (compareRule(keyEnd) != 0) return;
    const end = undoRule(wordEnd);
    if (end == 0 || end - SPARE_WORK > (2 * MOST_WORD_BYTES) / 3) continue;
    store<u32>(rulesLeft, load<u32>(rulesLeft) - 1);
    findHeadword(BASE_FORM, decodeLabel(SPARE_WORK, end, BASE_FORM), Likeness.ButForCase, groupBits(RULE_GROUPS_TAG));
    openRules(formEnd);
  }
}

/** For the word at FORM. The rules that add the most of it are tried first. */
export function findInflected(formEnd: usize): void {
  const bytes = openRules(formEnd) - ENCODED;
  store<u32>(rulesLeft, index.count == 0 ? 0 : MOST_RULES);
  for (let count = bytes; count > 0 && load<u32>(rulesLeft) > 0; count--) {
    for (let step = Step.AddAtEnd; step >= Step.AddAtStart && matchCount() == 0; step--) {
      store<u8>(RULE, step);
      for (let place: u32 = 0; place < count; place++)
        store<u8>(RULE + 1 + place, byteAt(ENCODED + (step == Step.AddAtStart ? place : bytes - 1 - place)));
      tryRules(formEnd, RULE + 1 + count);
    }
  }
  for (
    let step = Step.DropAtEnd;
    step < Step.FirstLetter && load<u32>(rulesLeft) > 0 && matchCount() == 0;
    step += step == Step.DropAtStart ? Step.FromEnd - step : 1
  ) {
    tryRules(formEnd, putByte(RULE, step));
  }
}
