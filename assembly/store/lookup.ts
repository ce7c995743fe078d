// Hash tables on the card. Pairs are first listed in a scratch file. The table is then filled in RAM
// one slice at a time and written in order, because scattered writes are what an SD card does worst.
import { mixKey } from "../base/hash";
import { NONE, copy, elementAt } from "../base/record";
import { pollInput } from "../imports";
import { LOOKUP_SLICE, LOOKUP_SLICE_BYTES } from "../memory";
import { Phase, beginPhase, endPhase, resumePhase } from "./arena";
import { readRecord, writeBytes, writeRecord } from "./blocks";
import { File } from "./card";

/** A finished table in File.Index: its offset in the low half, and its slot count in the high. */
export type Lookup = u64;


@unmanaged
class Pair {
  /** Never 0, which marks an empty slot. */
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

const SLICE_SLOTS: u32 = LOOKUP_SLICE_BYTES / offsetof<Pair>();
const PAIRS_PER_STEP: u32 = 512;

const pair = changetype<Pair>(memory.data(offsetof<Pair>()));
const builder = changetype<Builder>(memory.data(offsetof<Builder>()));

function storedKey(key: u64): u64 {
  return mixKey(key, 0) | 1;
}

function homeSlot(key: u64, slots: u32): u32 {
  return ((key >> 32) as u32) % slots;
}

/** Half empty, and a whole number of slices once there is more than one. */
function slotCount(): u32 {
  const wanted = builder.pairCount * 2 + 1;
  return wanted <= SLICE_SLOTS ? wanted : (wanted + SLICE_SLOTS - 1) & ~(SLICE_SLOTS - 1);
}

export function beginLookup(): void {
  builder.pairCount = builder.nextPair = builder.sliceStart = 0;
}

/** Of pairs with the same key and variant, the first wins. */
export function addPair(key: u64, value: u32, variant: u32 = 0): void {
  pair.key = storedKey(key);
  pair.variant = variant;
  pair.value = value;
  writeRecord(File.Pairs, builder.pairCount++ * offsetof<Pair>(), pair);
}

function placeInSlice(slot: u32, sliceSlots: u32): void {
  for (let probes = sliceSlots; probes > 0; probes--, slot++) {
    const held = elementAt<Pair>(LOOKUP_SLICE, slot % sliceSlots);
    if (held.key == 0) copy(held, pair);
    if (held.key == pair.key && held.variant == pair.variant) return;
  }
}

function beginSlice(bytes: u32): void {
  beginPhase(Phase.Index);
  memory.fill(LOOKUP_SLICE, 0, bytes);
}

/** Does one step of writing the table at `offset`. Returns 0 until it is finished. */
export function buildLookup(offset: u32): Lookup {
  const slots = slotCount();
  const sliceSlots = min(slots, SLICE_SLOTS);
  const sliceBytes = sliceSlots * offsetof<Pair>();
  if (builder.nextPair > 0) resumePhase(Phase.Index);
  else beginSlice(sliceBytes);

  const stop = min(builder.pairCount, builder.nextPair + PAIRS_PER_STEP);
  while (builder.nextPair < stop) {
    readRecord(File.Pairs, builder.nextPair++ * offsetof<Pair>(), pair);
    pollInput();
    const slot = homeSlot(pair.key, slots) - builder.sliceStart;
    if (slot < sliceSlots) placeInSlice(slot, sliceSlots);
  }
  if (stop < builder.pairCount) return 0;

  writeBytes(File.Index, offset + builder.sliceStart * offsetof<Pair>(), LOOKUP_SLICE, sliceBytes);
  endPhase(Phase.Index);
  builder.nextPair = 0;
  builder.sliceStart += sliceSlots;
  return builder.sliceStart < slots ? 0 : ((slots as u64) << 32) | offset;
}

export function lookupEnd(table: Lookup): u32 {
  return (table as u32) + ((table >> 32) as u32) * offsetof<Pair>();
}

/** The value for a key, that of the same variant if there is one; NONE if the key is unknown. */
export function findValue(table: Lookup, key: u64, variant: u32 = 0): u32 {
  const slots = (table >> 32) as u32;
  if (slots == 0) return NONE;
  key = storedKey(key);
  const sliceSlots = min(slots, SLICE_SLOTS);
  const home = homeSlot(key, slots);
  const sliceStart = home - (home % sliceSlots);
  let found = NONE;
  for (let probe: u32 = 0; probe < sliceSlots; probe++) {
    const slot = sliceStart + ((home + probe) % sliceSlots);
    readRecord(File.Index, (table as u32) + slot * offsetof<Pair>(), pair);
    if (pair.key == 0) break;
    if (pair.key != key) continue;
    if (pair.variant == variant) return pair.value;
    if (found == NONE) found = pair.value;
  }
  return found;
}
