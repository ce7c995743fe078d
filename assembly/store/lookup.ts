// Hash tables on the card. Pairs are first listed in a scratch file. The table is then filled in RAM one slice at a time and
// written in order, because scattered writes are what an SD card does worst. The list follows the table, whose slots only
// point into it. A book mostly names its parts in one order everywhere, so a key is first looked for beside the last one.
import { mixKey } from "../base/hash";
import { NONE, clear, elementAt } from "../base/record";
import { pollInput } from "../imports";
import { MAX_PACKAGE_RECORDS } from "../limits";
import { LOOKUP_SLICE, LOOKUP_SLICE_BYTES } from "../memory";
import { Phase, beginPhase, endPhase, resumePhase } from "./arena";
import { dropBlocks, readBytes, readRecord, writeBytes, writeRecord } from "./blocks";
import { File } from "./card";

/** A finished table in File.Index: its offset in the low half, and how many pairs it has in the high. */
export type Lookup = u64;


@unmanaged
class Pair {
  /** 0 for a pair that an earlier one hides. */
  key: u64;
  /** Tells apart pairs that share a key. */
  variant: u32;
  value: u32;
}


@unmanaged
class Builder {
  pairCount: u32;
  nextPair: u32;
  sliceStart: u32;
}

/** The pair that was found last. */
@unmanaged
class Finger {
  table: u32;
  index: u32;
}

/** A slot is a word: 0, or a pair's index + 1 in these bits, and above them some of its key. */
const INDEX_MASK: u32 = 0xfffff;
const SLOT_BYTES: u32 = 4;
const PAIR_BYTES: u32 = offsetof<Pair>();
const SLICE_SLOTS: u32 = LOOKUP_SLICE_BYTES / SLOT_BYTES;
const PAIRS_PER_STEP: u32 = 512;
/** The one before the finger, its own, and two after. */
const NEAR_PAIRS: u32 = 4;
if (MAX_PACKAGE_RECORDS * 2 > INDEX_MASK) ERROR("A pair's index does not fit in a slot");

const pair = changetype<Pair>(memory.data(offsetof<Pair>()));
const builder = changetype<Builder>(memory.data(offsetof<Builder>()));
const finger = changetype<Finger>(memory.data(offsetof<Finger>()));

function storedKey(key: u64): u64 {
  return mixKey(key, 0) | 1;
}

function homeSlot(key: u64, slots: u32): u32 {
  return ((key >> 32) as u32) % slots;
}

/** Whether a slot may point at a pair with this key. */
function mayHold(slot: u32, key: u64): bool {
  return (slot ^ (key as u32)) <= INDEX_MASK;
}

/** Half empty, and a whole number of slices once there is more than one. */
function slotCount(pairCount: u32): u32 {
  const wanted = pairCount * 2 + 1;
  return wanted <= SLICE_SLOTS ? wanted : (wanted + SLICE_SLOTS - 1) & ~(SLICE_SLOTS - 1);
}

function listStart(table: Lookup): u32 {
  return (table as u32) + slotCount((table >> 32) as u32) * SLOT_BYTES;
}

export function lookupEnd(table: Lookup): u32 {
  return listStart(table) + ((table >> 32) as u32) * PAIR_BYTES;
}

export function beginLookup(): void {
  clear(builder);
}

/** Of pairs with the same key and variant, the first wins. */
export function addPair(key: u64, value: u32, variant: u32 = 0): void {
  pair.key = storedKey(key);
  pair.variant = variant;
  pair.value = value;
  writeRecord(File.Pairs, builder.pairCount++ * PAIR_BYTES, pair);
}

function repeats(index: u32): bool {
  const earlier = readRecord(File.Pairs, index * PAIR_BYTES, localRecord<Pair>());
  return earlier.key == pair.key && earlier.variant == pair.variant;
}

/** For `pair`, which is at `index` in the list. */
function placeInSlice(index: u32, home: u32, sliceSlots: u32): void {
  for (let probe: u32 = 0; probe < sliceSlots; probe++) {
    const at = LOOKUP_SLICE + ((home + probe) % sliceSlots) * SLOT_BYTES;
    const slot = load<u32>(at);
    if (slot == 0) return store<u32>(at, ((pair.key as u32) & ~INDEX_MASK) | (index + 1));
    if (!mayHold(slot, pair.key) || !repeats((slot & INDEX_MASK) - 1)) continue;
    pair.key = 0;
    return writeRecord(File.Pairs, index * PAIR_BYTES, pair);
  }
}

function fillSlice(offset: u32): void {
  const slots = slotCount(builder.pairCount);
  const sliceSlots = min(slots, SLICE_SLOTS);
  if (builder.nextPair == 0) memory.fill(LOOKUP_SLICE, 0, sliceSlots * SLOT_BYTES);
  for (
    const stop = min(builder.pairCount, builder.nextPair + PAIRS_PER_STEP);
    builder.nextPair < stop;
    builder.nextPair++
  ) {
    const home = homeSlot(readRecord(File.Pairs, builder.nextPair * PAIR_BYTES, pair).key, slots) - builder.sliceStart;
    if (home < sliceSlots && pair.key != 0) placeInSlice(builder.nextPair, home, sliceSlots);
    pollInput();
  }
  if (builder.nextPair < builder.pairCount) return;
  writeBytes(File.Index, offset + builder.sliceStart * SLOT_BYTES, LOOKUP_SLICE, sliceSlots * SLOT_BYTES);
  builder.nextPair = 0;
  builder.sliceStart += sliceSlots;
}

/** Returns whether all are copied. */
function copyPairs(start: u32): bool {
  const done = builder.nextPair * PAIR_BYTES;
  const count = min(builder.pairCount - builder.nextPair, PAIRS_PER_STEP);
  readBytes(File.Pairs, done, LOOKUP_SLICE, count * PAIR_BYTES);
  writeBytes(File.Index, start + done, LOOKUP_SLICE, count * PAIR_BYTES);
  return (builder.nextPair += count) == builder.pairCount;
}

/** Does one step of writing the table at `offset`, which is not 0. Returns 0 until it is finished. */
export function buildLookup(offset: u32): Lookup {
  const table: Lookup = ((builder.pairCount as u64) << 32) | offset;
  if (builder.nextPair == 0 && builder.sliceStart == 0) beginPhase(Phase.Index);
  else resumePhase(Phase.Index);
  if (builder.sliceStart < slotCount(builder.pairCount)) fillSlice(offset);
  if (builder.sliceStart < slotCount(builder.pairCount) || !copyPairs(listStart(table))) return 0;
  dropBlocks(File.Pairs);
  endPhase(Phase.Index);
  return table;
}

function findNearFinger(table: Lookup, key: u64, variant: u32): u32 {
  const pairs = localBuffer(NEAR_PAIRS * PAIR_BYTES);
  const pairCount = (table >> 32) as u32;
  const first = min(max<u32>(finger.index, 1) - 1, pairCount);
  const count = min(pairCount - first, NEAR_PAIRS);
  readBytes(File.Index, listStart(table) + first * PAIR_BYTES, pairs, count * PAIR_BYTES);
  for (let index: u32 = 0; index < count; index++) {
    const near = elementAt<Pair>(pairs, index);
    if (near.key != key || near.variant != variant) continue;
    finger.index = first + index;
    return near.value;
  }
  return NONE;
}

function findBySlots(table: Lookup, key: u64, variant: u32): u32 {
  const slots = slotCount((table >> 32) as u32);
  const sliceSlots = min(slots, SLICE_SLOTS);
  const home = homeSlot(key, slots);
  const sliceStart = home - (home % sliceSlots);
  const word = localBuffer(SLOT_BYTES);
  let found = NONE;
  for (let probe: u32 = 0; probe < sliceSlots; probe++) {
    readBytes(File.Index, (table as u32) + (sliceStart + ((home + probe) % sliceSlots)) * SLOT_BYTES, word, SLOT_BYTES);
    const slot = load<u32>(word);
    const index = (slot & INDEX_MASK) - 1;
    if (slot == 0) break;
    if (!mayHold(slot, key) || readRecord(File.Index, listStart(table) + index * PAIR_BYTES, pair).key != key) continue;
    finger.table = table as u32;
    finger.index = index;
    if (pair.variant == variant) return pair.value;
    if (found == NONE) found = pair.value;
  }
  return found;
}

/** The value for a key, that of the same variant if there is one; NONE if the key is unknown. */
export function findValue(table: Lookup, key: u64, variant: u32 = 0): u32 {
  if (table >> 32 == 0) return NONE;
  key = storedKey(key);
  const value = finger.table == (table as u32) ? findNearFinger(table, key, variant) : NONE;
  return value != NONE ? value : findBySlots(table, key, variant);
}
