// The part of the style rules that is in RAM: the heads of their hash chains on the card, and a
// one-bit filter of the features that any of them asks for.
import { book, countSnapshot } from "../cache/header";
import { RULE_INDEX, RULE_INDEX_BYTES, SECTOR_BYTES } from "../memory";
import { readBytes, readRecord, writeBytes, writeRecord } from "../store/blocks";
import { File } from "../store/card";

const CHAIN_COUNT: u32 = RULE_INDEX_BYTES / 8;
const FILTER: usize = RULE_INDEX + CHAIN_COUNT * 4;
const FILTER_BITS: u32 = (RULE_INDEX_BYTES / 2) * 8;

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

export function ruleGeneration(): u32 {
  return generation;
}

export function clearRuleIndex(): void {
  memory.fill(RULE_INDEX, 0, RULE_INDEX_BYTES);
}


@inline
function filterBit(feature: u32): u32 {
  return (feature ^ (feature >> 15)) % FILTER_BITS;
}

export function askFor(feature: u32): void {
  const bit = filterBit(feature);
  store<u8>(FILTER + (bit >> 3), load<u8>(FILTER + (bit >> 3)) | (1 << ((bit & 7) as u8)));
}

/** May say yes wrongly, but never no. */
export function isAskedFor(feature: u32): bool {
  const bit = filterBit(feature);
  return ((load<u8>(FILTER + (bit >> 3)) >> ((bit & 7) as u8)) & 1) != 0;
}


@inline
function chainHead(feature: u32): usize {
  return RULE_INDEX + ((feature >> 7) % CHAIN_COUNT) * 4;
}

/** The latest rule of the chain that holds the feature's rules, or 0. */
export function firstRule(feature: u32): u32 {
  return isAskedFor(feature) ? load<u32>(chainHead(feature)) : 0;
}

/** Puts a rule at the head of its chain, and returns the one that was there. */
export function pushRule(feature: u32, rule: u32): u32 {
  const next = load<u32>(chainHead(feature));
  store<u32>(chainHead(feature), rule);
  askFor(feature);
  generation++;
  return next;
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
