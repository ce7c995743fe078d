// CSS counters. One lasts from the element that resets it to the end of that element's parent.
import { putByte, skipSpace, skipWord } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE, elementAt } from "../base/record";
import { MAX_COUNTERS, MAX_COUNTERS_PER_LIST } from "../limits";
import { COUNTERS, COUNTER_LISTS } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { cascaded, declaresAny } from "./cascade";
import { PENDING } from "./declarations";
import { MOST_MARKER_BYTES, putCount } from "./markers";
import { INVALID, ListStyle, Property } from "./properties";
import { numberValue } from "./values";


@unmanaged
class Counter {
  name: u32;
  value: i16;
  depth: u16;
}

export const COUNTER_LIST_BYTES: u32 = MAX_COUNTERS_PER_LIST * offsetof<Counter>();

let count: u32 = 0;


@inline
function counterAt(index: u32): Counter {
  return elementAt<Counter>(COUNTERS, index);
}

export function beginCounters(): void {
  count = 0;
}

/** Where the list of the declaration that was read last is. */
export function pendingCounterList(property: Property): usize {
  return COUNTER_LISTS + (property - Property.CounterReset) * COUNTER_LIST_BYTES;
}

/** Reads names, each with or without a number. Returns false if there is none. */
export function readCounterList(property: Property, at: usize, end: usize): bool {
  const list = pendingCounterList(property);
  let listed: u32 = 0;
  memory.fill(list, 0, COUNTER_LIST_BYTES);
  for (let after = at; (at = skipSpace(at, end)) < end; at = after) {
    const number = numberValue(at, (after = skipWord(at, end)));
    if (number != INVALID && listed > 0) {
      elementAt<Counter>(list, listed - 1).value = (number / 1000) as i16;
    } else if (listed == MAX_COUNTERS_PER_LIST || hashName(at, after) == nameOf("none")) {
      break;
    } else {
      elementAt<Counter>(list, listed).name = hashName(at, after);
      elementAt<Counter>(list, listed++).value = i16(property == Property.CounterIncrement);
    }
  }
  return listed > 0;
}

/** The innermost of that name, or NONE. */
function findCounter(name: u32): u32 {
  let index = count - 1;
  while (index != NONE && counterAt(index).name != name) index--;
  return index;
}

/** When there is no room, the oldest goes. */
function addCounter(name: u32, depth: u32): u32 {
  if (count == MAX_COUNTERS) memory.copy(COUNTERS, COUNTERS + offsetof<Counter>(), --count * offsetof<Counter>());
  counterAt(count).name = name;
  counterAt(count).value = 0;
  counterAt(count).depth = depth as u16;
  return count++;
}

function applyList(property: Property, depth: u32): void {
  const list = localBuffer(COUNTER_LIST_BYTES);
  const where = cascaded(property, 0);
  if (where == 0) return;
  if (where == PENDING) memory.copy(list, pendingCounterList(property), COUNTER_LIST_BYTES);
  else readBytes(File.Rules, where * 4, list, COUNTER_LIST_BYTES);
  for (let listed: u32 = 0; listed < MAX_COUNTERS_PER_LIST && elementAt<Counter>(list, listed).name != 0; listed++) {
    const change = elementAt<Counter>(list, listed);
    const resets = property == Property.CounterReset;
    let index = findCounter(change.name);
    if (index == NONE || (resets && (counterAt(index).depth as u32) < depth)) index = addCounter(change.name, depth);
    counterAt(index).value = change.value + (resets ? 0 : counterAt(index).value);
  }
}

/** For the element that has been through the cascade. */
export function applyCounters(depth: u32): void {
  if (!declaresAny(Property.CounterReset, Property.CounterIncrement)) return;
  applyList(Property.CounterReset, depth);
  applyList(Property.CounterIncrement, depth);
}

export function closeCounters(depth: u32): void {
  while (count > 0 && (counterAt(count - 1).depth as u32) > depth) count--;
}

/** Writes the innermost counter of that name or, given a separator, all of them. Returns where that ends. */
export function putCounters(into: usize, limit: usize, name: u32, listStyle: ListStyle, separator: i32): usize {
  const last = findCounter(name);
  if (last == NONE) return putCount(into, listStyle, 0);
  for (let index: u32 = separator != 0 ? 0 : last; index <= last && into + MOST_MARKER_BYTES < limit; index++) {
    if (counterAt(index).name != name) continue;
    into = putCount(into, listStyle, counterAt(index).value);
    if (index < last) into = putByte(into, separator);
  }
  return into;
}
