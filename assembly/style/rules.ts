// Files style rules on the card. A group's selectors come first, then its `content` text, its counters and its declarations.
import { book } from "../cache/header";
import { CONTENT_TEXT, DECLARATIONS } from "../memory";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { isShowing } from "./concealment";
import { COUNTER_LIST_BYTES, pendingCounterList } from "./counters";
import { PENDING, declarations } from "./declarations";
import { Property, VALUE_SHIFT, propertyOf, valueOf } from "./properties";
import { RULE_HEAD_BYTES, Rule, rule } from "./rule";
import { indexRule, saveSnapshot } from "./rule-index";
import { Compiled, beginSelector, choiceCount, compileSelector } from "./selectors";

/** Added to the specificity of the book's rules, so that they beat the reader's own. */
export const FROM_BOOK: u32 = 1 << 28;
/** A text further into the file than this could not be named by a declaration's value. */
const LAST_CONTENT_WORD: u32 = 0x7fffff;


@unmanaged
class RuleWriter {
  /** Rules from here to `end` wait for their declarations. */
  waiting: u32;
  end: u32;
  origin: u32;
}

const writer = changetype<RuleWriter>(memory.data(offsetof<RuleWriter>()));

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

function append(at: usize, bytes: u32): void {
  writeBytes(File.Rules, writer.end, at, bytes);
  writer.end += (bytes + 3) & ~3;
}

function addChoice(at: usize, end: usize, choice: u32, isDoubtful: bool): void {
  const before = writer.end;
  let compiled: Compiled;
  beginSelector(at, end, choice);
  rule.specificity = writer.origin;
  rule.isDoubtful = u32(isDoubtful);
  while ((compiled = compileSelector()) == Compiled.SiblingFlag) append(changetype<usize>(rule), rule.bytes);
  if (compiled == Compiled.Whole) append(changetype<usize>(rule), rule.bytes);
  else writer.end = before;
}

export function addSelector(at: usize, end: usize, isDoubtful: bool): void {
  let choice: u32 = 0;
  do addChoice(at, end, choice, isDoubtful);
  while (++choice < choiceCount());
}

export function dropSelectors(): void {
  writer.end = writer.waiting;
}

export function loadRule(offset: u32): Rule {
  readBytes(File.Rules, offset, changetype<usize>(rule), RULE_HEAD_BYTES);
  return rule;
}

export function loadTerms(offset: u32): void {
  readBytes(
    File.Rules,
    offset + RULE_HEAD_BYTES,
    changetype<usize>(rule) + RULE_HEAD_BYTES,
    rule.bytes - RULE_HEAD_BYTES,
  );
}

export function loadDeclarations(): void {
  declarations.end = DECLARATIONS + min<u32>(rule.declarationCount, Property.Count) * 4;
  readBytes(File.Rules, rule.effect, DECLARATIONS, declarations.end - DECLARATIONS);
}

/** Values that are too long for a declaration go in the file. */
function fileLongValues(): void {
  for (let at = DECLARATIONS; at < declarations.end; at += 4) {
    const declaration = load<i32>(at);
    const property = propertyOf(declaration);
    if (property < Property.Content || property > Property.CounterIncrement || valueOf(declaration) != PENDING)
      continue;
    store<i32>(
      at,
      (declaration & ((1 << VALUE_SHIFT) - 1)) |
        (writer.end / 4 <= LAST_CONTENT_WORD ? (writer.end / 4) << VALUE_SHIFT : 0),
    );
    if (property == Property.Content) append(CONTENT_TEXT, 1 + load<u8>(CONTENT_TEXT));
    else append(pendingCounterList(property), COUNTER_LIST_BYTES);
  }
}

function hasShowingDeclaration(): bool {
  for (let at = DECLARATIONS; at < declarations.end; at += 4) if (isShowing(load<i32>(at))) return true;
  return false;
}

/** Gives `declarations` to the selectors that wait for them. */
export function endRule(): void {
  const selectorsEnd = writer.end;
  if (declarations.end == DECLARATIONS || selectorsEnd == writer.waiting) return dropSelectors();
  fileLongValues();
  for (let offset = writer.waiting; offset < selectorsEnd; offset += rule.bytes) {
    if (!loadRule(offset).setsFlag) rule.effect = writer.end;
    if (rule.isDoubtful && !hasShowingDeclaration()) continue;
    rule.declarationCount = ((declarations.end - DECLARATIONS) / 4) as u8;
    indexRule(rule, offset);
    writeBytes(File.Rules, offset, changetype<usize>(rule), RULE_HEAD_BYTES);
  }
  append(DECLARATIONS, declarations.end - DECLARATIONS);
  writer.waiting = writer.end;
}
