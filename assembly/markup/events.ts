// SAX events: turns tags into opens and closes that always balance, however broken the markup.
import { skipSpace } from "../base/ascii";
import { hashStep } from "../base/hash";
import { clear } from "../base/record";
import { pollInput } from "../imports";
import { MAX_DEPTH, MAX_REOPENED_ELEMENTS } from "../limits";
import { Phase, isCurrent } from "../store/arena";
import {
  Element,
  Trait,
  closedByEndTag,
  closedByStartTag,
  findOpen,
  htmlTraits,
  isBlockOpenInside,
  openElement,
} from "./elements";
import { Namespace, enterScope, leaveScope, namespaceOf } from "./namespaces";
import { tag } from "./tag";
import { Token, beginTokenizer, nextToken, readRawText, text } from "./tokenizer";

export const enum Event {
  NeedsInput,
  /** `current()` has just opened, and `tag` holds its attributes. */
  Open,
  /** `current()` is about to close. */
  Close,
  /** `text` holds a piece of `current()`'s content. */
  Text,
  End,
}

export const enum Dialect {
  Xml,
  Html,
}


@unmanaged
class Tree {
  dialect: Dialect;
  depth: u32;
  /** Elements this deep or deeper must close before `waiting` is dealt with; 0 for none. */
  closeFrom: u32;
  waiting: Token;
  waitingTraits: u32;
  waitingAttributes: u32;
  reopenCount: u32;
  isClosing: bool;
}

const OVERFLOW_BUCKETS: u32 = 16;

const tree = changetype<Tree>(memory.data(offsetof<Tree>()));
/** The names of formatting elements that were closed early, innermost first. */
const toReopen = memory.data(MAX_REOPENED_ELEMENTS * 4);
/** How many elements too deep for the stack are open, by a few bits of their names. */
const overflowCounts = memory.data(OVERFLOW_BUCKETS * 4);

export function depth(): u32 {
  return tree.depth;
}

export function current(): Element {
  return openElement(tree.depth);
}

/** After an Open: whether it is formatting that carries on, and not the tag in hand. */
export function isReopened(): bool {
  return tree.waiting != Token.None;
}

export function beginEvents(dialect: Dialect, conventions: u32 = 0): void {
  beginTokenizer(conventions);
  leaveScope(0);
  clear(tree);
  clear(current());
  memory.fill(overflowCounts, 0, OVERFLOW_BUCKETS * 4);
  tree.dialect = dialect;
}

function overflowCount(name: u32): usize {
  return overflowCounts + (name % OVERFLOW_BUCKETS) * 4;
}

function push(name: u32, traits: u32): Element {
  const parent = current();
  const element = openElement(++tree.depth);
  element.name = name;
  element.traits = traits as u16;
  element.namespace = parent.namespace;
  // Past the limit an element is empty, and its content goes to the deepest one that fitted.
  element.isEnded = tree.depth > MAX_DEPTH && (traits & Trait.Raw) == 0;
  return element;
}

function pop(): void {
  if (tree.depth == MAX_DEPTH) memory.fill(overflowCounts, 0, OVERFLOW_BUCKETS * 4);
  if (tree.depth == tree.closeFrom) tree.closeFrom = 0;
  leaveScope(tree.depth--);
  tree.isClosing = false;
}

/** HTML lets `svg` and `math` go without a declaration, and their children follow them. */
function namespaceOfTag(parent: Element): Namespace {
  const declared = namespaceOf(tag.prefix);
  if (declared != Namespace.Html || tag.prefix != 0 || tree.dialect == Dialect.Xml) return declared;
  if (tag.name == nameOf("svg")) return Namespace.Svg;
  if (tag.name == nameOf("math")) return Namespace.MathMl;
  const isInForeign = parent.namespace == Namespace.Svg || parent.namespace == Namespace.MathMl;
  return isInForeign && (tree.waitingTraits & Trait.Block) == 0 ? parent.namespace : Namespace.Html;
}

function openWaiting(): Event {
  pollInput();
  const parent = current();
  const element = push(tag.name, tree.waitingTraits);
  const isEmpty = tag.isSelfClosing || element.has(Trait.Void);
  tag.attributeCount = tree.waitingAttributes;
  enterScope(tree.depth);
  element.namespace = namespaceOfTag(parent) as u8;
  if (isEmpty) element.isEnded = true;
  else if (element.isEnded) store<u32>(overflowCount(tag.name), load<u32>(overflowCount(tag.name)) + 1);
  else if (element.has(Trait.Raw)) readRawText();
  tree.waiting = Token.None;
  return Event.Open;
}

function reopen(): Event {
  push(load<u32>(toReopen + --tree.reopenCount * 4), Trait.Formatting);
  tag.attributeCount = 0;
  return Event.Open;
}

/** Plans to close the element at `from` and all inside it, and to carry their formatting on afterwards. */
function closeFrom(from: u32): void {
  tree.closeFrom = from;
  if (from == 0 || openElement(from).has(Trait.Boundary | Trait.TablePart)) {
    if (from != 0) tree.reopenCount = 0;
    return;
  }
  for (let inner = tree.depth; inner > from && tree.reopenCount < MAX_REOPENED_ELEMENTS; inner--) {
    const element = openElement(inner);
    if (element.has(Trait.Formatting) && !element.isEnded) store<u32>(toReopen + tree.reopenCount++ * 4, element.name);
  }
}

function cancelReopening(name: u32): bool {
  for (let index: u32 = 0; index < tree.reopenCount; index++) {
    const at = toReopen + index * 4;
    if (load<u32>(at) != name) continue;
    memory.copy(at, at + 4, (--tree.reopenCount - index) * 4);
    return true;
  }
  return false;
}

function waitToOpen(traits: u32): void {
  tree.waiting = Token.StartTag;
  tree.waitingTraits = traits;
  tree.waitingAttributes = tag.attributeCount;
}

/** An end tag that still has to break the line stands in as an empty element. */
function waitToOpenEmpty(traits: u32): void {
  tag.isSelfClosing = true;
  tag.attributeCount = 0;
  waitToOpen(traits);
}

function planStartTag(traits: u32): void {
  waitToOpen(traits);
  if (tree.dialect == Dialect.Html) closeFrom(closedByStartTag(tree.depth, tag.name, traits));
}

function planHtmlEndTag(traits: u32): void {
  if (cancelReopening(tag.name)) return;
  const closed = closedByEndTag(tree.depth, tag.name, traits);
  if (closed == 0) {
    if (tag.name == nameOf("p")) waitToOpenEmpty(traits);
  } else if ((traits & Trait.Formatting) != 0 && isBlockOpenInside(closed, tree.depth)) {
    openElement(closed).isEnded = true;
  } else {
    closeFrom(closed);
  }
}

function planEndTag(traits: u32): void {
  const count = overflowCount(tag.name);
  if (tree.depth == MAX_DEPTH && load<u32>(count) > 0) {
    store<u32>(count, load<u32>(count) - 1);
    if ((traits & Trait.Block) != 0) waitToOpenEmpty(traits);
  } else if (tree.dialect == Dialect.Html) {
    planHtmlEndTag(traits);
  } else {
    closeFrom(findOpen(tree.depth, tag.name, 0, 0));
  }
}

function isBlank(): bool {
  return skipSpace(text.at, text.end) == text.end;
}

/** Keeps a name from another vocabulary, such as Word's `o:p`, from passing for HTML's. */
function setForeignNameApart(): void {
  enterScope(tree.depth + 1);
  if (namespaceOf(tag.prefix) == Namespace.Other) tag.name = hashStep(tag.name, tag.prefix);
  leaveScope(tree.depth + 1);
}

function plan(token: Token): void {
  if (token == Token.StartTag || token == Token.EndTag) {
    if (tag.prefix != 0 && tree.dialect == Dialect.Html) setForeignNameApart();
    const traits = tree.dialect == Dialect.Html ? htmlTraits(tag.name) : 0;
    if (token == Token.StartTag) planStartTag(traits);
    else planEndTag(traits);
    return;
  }
  tree.waiting = token;
  if (token == Token.End) tree.closeFrom = min<u32>(tree.depth, 1);
  else if (tree.dialect == Dialect.Html && current().name == nameOf("head") && !isBlank()) closeFrom(tree.depth);
}

function needsReopening(): bool {
  if (tree.reopenCount == 0 || current().has(Trait.Raw | Trait.Metadata)) return false;
  if (tree.waiting == Token.Text) return !isBlank();
  return tree.waiting == Token.StartTag && (tree.waitingTraits & (Trait.Block | Trait.Metadata)) == 0;
}

export function nextEvent(): Event {
  assert(isCurrent(Phase.Parse));
  if (tree.isClosing) pop();
  while (tree.closeFrom == 0 && !current().isEnded) {
    if (needsReopening()) return reopen();
    if (tree.waiting == Token.StartTag) return openWaiting();
    if (tree.waiting == Token.End) return Event.End;
    if (tree.waiting == Token.Text) {
      tree.waiting = Token.None;
      return Event.Text;
    }
    const token = nextToken();
    if (token == Token.NeedsInput) return Event.NeedsInput;
    plan(token);
  }
  tree.isClosing = true;
  return Event.Close;
}
