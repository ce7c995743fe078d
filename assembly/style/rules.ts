// Style rules on the card. One is a link to the next in its chain, its selector, its declarations, then its terms.
import { book } from "../book/cache";
import { MAX_SELECTOR_TERMS } from "../limits";
import { readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { declarations } from "./declarations";
import { DECLARATIONS_BYTES } from "./properties";
import { askFor, pushRule, saveSnapshot } from "./rule-index";
import { Selector, TERMS, Term, compileSelector, selector, termAt } from "./selectors";

/** Added to the specificity of the book's rules, so that they beat the reader's own. */
export const FROM_BOOK: u32 = 1 << 28;

const SELECTOR_AT: u32 = 4;
const DECLARATIONS_AT: u32 = SELECTOR_AT + offsetof<Selector>();
const TERMS_AT: u32 = DECLARATIONS_AT + DECLARATIONS_BYTES;


@unmanaged
class RuleWriter {
  /** Rules from here to `end` wait for their declarations. */
  waiting: u32;
  end: u32;
  origin: u32;
}

const writer = changetype<RuleWriter>(memory.data(offsetof<RuleWriter>()));
const link = memory.data(4);

/** A chapter's own rules go after those that snapshots hold on to, and the next chapter writes over them. */
export function beginRules(): void {
  writer.waiting = writer.end = book.rulesEnd;
  writer.origin = 0;
}

export function beginBookRules(): void {
  writer.origin = FROM_BOOK;
}

export function keepRules(sheetsKey: u64): void {
  writer.waiting = writer.end = saveSnapshot(sheetsKey, writer.end);
}

function termBytes(): u32 {
  return min(selector.termCount, MAX_SELECTOR_TERMS) * offsetof<Term>();
}

export function addSelector(at: usize, end: usize): void {
  if (!compileSelector(at, end)) return;
  selector.specificity += writer.origin;
  writeRecord(File.Rules, writer.end + SELECTOR_AT, selector);
  writeBytes(File.Rules, writer.end + TERMS_AT, TERMS, termBytes());
  writer.end += TERMS_AT + termBytes();
}

export function dropSelectors(): void {
  writer.end = writer.waiting;
}

/** Loads a rule's `selector`, and returns the next rule in its chain. */
export function loadRule(rule: u32): u32 {
  readBytes(File.Rules, rule, link, 4);
  readRecord(File.Rules, rule + SELECTOR_AT, selector);
  return load<u32>(link);
}

export function loadTerms(rule: u32): void {
  readBytes(File.Rules, rule + TERMS_AT, TERMS, termBytes());
}

export function loadDeclarations(rule: u32): void {
  readBytes(File.Rules, rule + DECLARATIONS_AT, changetype<usize>(declarations), DECLARATIONS_BYTES);
}

function fileRule(rule: u32): void {
  loadRule(rule);
  loadTerms(rule);
  for (let index: u32 = 0; index < selector.termCount; index++) {
    askFor(termAt(index).feature);
    askFor(termAt(index).attribute);
  }
  store<u32>(link, pushRule(selector.key, rule));
  writeBytes(File.Rules, rule, link, 4);
  writeBytes(File.Rules, rule + DECLARATIONS_AT, changetype<usize>(declarations), DECLARATIONS_BYTES);
}

/** Gives `declarations` to the selectors that wait for them. */
export function endRule(): void {
  if (declarations.declared == 0) return dropSelectors();
  for (; writer.waiting < writer.end; writer.waiting += TERMS_AT + termBytes()) fileRule(writer.waiting);
}
