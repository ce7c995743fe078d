// Finds the style rules that are filed under a feature. RAM has the roots of some trees on the card, and one-bit filters
// of what any rule asks for.
//
// A tree sorts its rules by a few more bits of their keys. Its root is the latest rule, and a rule's fork at a level is the
// latest before it whose bits first differ there. So adding a rule changes no other, and a snapshot of the roots stays good.
import { book, countSnapshot } from "../cache/header";
import { RULE_INDEX, RULE_INDEX_BYTES, RULE_LOOKUPS, RULE_LOOKUPS_BYTES, SECTOR_BYTES } from "../memory";
import { readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File } from "../store/card";
import { FORK_COUNT, RULE_HEAD_BYTES, Rule, rule } from "./rule";
import { loadRule } from "./rules";

const ROOT_COUNT: u32 = 384;
/** Kinds of question have a filter of their own. They are few, and a wrong yes to one of them costs much. */
const KIND_FILTER: usize = RULE_INDEX + ROOT_COUNT * 4;
const KIND_FILTER_BITS: u32 = 2048;
const FILTER: usize = KIND_FILTER + KIND_FILTER_BITS / 8;
const FILTER_BITS: u32 = (RULE_INDEX + RULE_INDEX_BYTES - FILTER) * 8;

/** The index as it stood after a run of stylesheets. These are listed in the first sector of File.Rules. */
@unmanaged
class Snapshot {
  sheetsKey: u64;
  offset: u64;
}

const MAX_SNAPSHOTS: u32 = SECTOR_BYTES / offsetof<Snapshot>();

const snapshot = changetype<Snapshot>(memory.data(offsetof<Snapshot>()));

/** Changes whenever the rules do. */
let generation: u32 = 0;
/** The one that RULE_LOOKUPS holds for. */
let lookupsGeneration: u32 = 0;

export function ruleGeneration(): u32 {
  return generation;
}

export function clearRuleIndex(): void {
  memory.fill(RULE_INDEX, 0, RULE_INDEX_BYTES);
}

function setBit(filter: usize, bitCount: u32, feature: u32): void {
  const bit = (feature ^ (feature >> 15)) % bitCount;
  store<u8>(filter + (bit >> 3), load<u8>(filter + (bit >> 3)) | (1 << ((bit & 7) as u8)));
}


@inline
function hasBit(filter: usize, bitCount: u32, feature: u32): bool {
  const bit = (feature ^ (feature >> 15)) % bitCount;
  return ((load<u8>(filter + (bit >> 3)) >> ((bit & 7) as u8)) & 1) != 0;
}

export function askFor(feature: u32): void {
  setBit(FILTER, FILTER_BITS, feature);
}

/** These two may say yes wrongly, but never no. */
export function isAskedFor(feature: u32): bool {
  return hasBit(FILTER, FILTER_BITS, feature);
}

export function isKindAskedFor(kind: u32): bool {
  return hasBit(KIND_FILTER, KIND_FILTER_BITS, kind);
}

export function askForKind(kind: u32): void {
  setBit(KIND_FILTER, KIND_FILTER_BITS, kind);
}


@inline
function rootOf(feature: u32): usize {
  return RULE_INDEX + ((feature >> 7) % ROOT_COUNT) * 4;
}

/** The first level at which two keys part, or FORK_COUNT. */
function partingLevel(key: u32, other: u32): u32 {
  return min(clz((key * 0x9e3779b1) ^ (other * 0x9e3779b1)), FORK_COUNT);
}

/** Forks lead backwards through the file, so even a damaged tree ends. */
function followFork(node: Rule, offset: u32, level: u32): u32 {
  const fork = load<u32>(node.forkAt(level));
  return fork < offset ? fork : 0;
}

function walkTree(feature: u32): u32 {
  let offset = load<u32>(rootOf(feature));
  for (let level: u32; offset != 0 && (level = partingLevel(feature, loadRule(offset).key)) < FORK_COUNT;)
    offset = followFork(rule, offset, level);
  return offset;
}

/** The latest rule of the chain that holds the feature's rules, or 0. Most elements ask for the same few. */
export function firstRule(feature: u32): u32 {
  if (!isAskedFor(feature)) return 0;
  if (lookupsGeneration != generation) memory.fill(RULE_LOOKUPS, 0, RULE_LOOKUPS_BYTES);
  lookupsGeneration = generation;
  const lookup = RULE_LOOKUPS + ((feature >> 3) % (RULE_LOOKUPS_BYTES / 8)) * 8;
  if (load<u32>(lookup) != feature) store<u32>(lookup, walkTree(feature), 4);
  store<u32>(lookup, feature);
  return load<u32>(lookup, 4);
}

/** Makes a rule the root of its tree. The caller writes it at `addedOffset`. */
export function indexRule(added: Rule, addedOffset: u32): void {
  const node = changetype<Rule>(localBuffer(RULE_HEAD_BYTES));
  memory.fill(added.forkAt(0), 0, FORK_COUNT * 4);
  added.next = 0;
  for (let offset = load<u32>(rootOf(added.key)), level: u32 = 0; offset != 0;) {
    readBytes(File.Rules, offset, changetype<usize>(node), RULE_HEAD_BYTES);
    const parting = max(partingLevel(added.key, node.key), level);
    memory.copy(added.forkAt(level), node.forkAt(level), (parting - level) * 4);
    if (parting == FORK_COUNT) added.next = offset;
    else store<u32>(added.forkAt(parting), offset);
    offset = parting == FORK_COUNT ? 0 : followFork(node, offset, parting);
    level = parting + 1;
  }
  store<u32>(rootOf(added.key), addedOffset);
  askFor(added.key);
  generation++;
}

export function restoreSnapshot(sheetsKey: u64): bool {
  for (let index: u32 = 0; index < min(book.snapshotCount, MAX_SNAPSHOTS); index++) {
    if (readRecord(File.Rules, index * offsetof<Snapshot>(), snapshot).sheetsKey != sheetsKey) continue;
    readBytes(File.Rules, snapshot.offset as u32, RULE_INDEX, RULE_INDEX_BYTES);
    generation++;
    return true;
  }
  return false;
}

/** Keeps the index, and with it the rules before `rulesEnd`, for later chapters. Returns the file's new end. */
export function saveSnapshot(sheetsKey: u64, rulesEnd: u32): u32 {
  if (book.snapshotCount >= MAX_SNAPSHOTS) return rulesEnd;
  snapshot.sheetsKey = sheetsKey;
  snapshot.offset = rulesEnd;
  writeBytes(File.Rules, rulesEnd, RULE_INDEX, RULE_INDEX_BYTES);
  writeRecord(File.Rules, countSnapshot(rulesEnd + RULE_INDEX_BYTES) * offsetof<Snapshot>(), snapshot);
  return book.rulesEnd;
}
