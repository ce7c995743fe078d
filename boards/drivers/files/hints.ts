// Remembers where in their folders a few names are, or that they are not there. Without this, every path that starts
// in a root of thousands of books would read all of it.
import { NAME_SEED, hashStep } from "../../../assembly/base/hash";
import { NONE, elementAt } from "../../../assembly/base/record";
import { HINTS, HINTS_BYTES } from "../memory";
import { Node } from "./chain";
import { names, wantedUnit, withoutCase } from "./entries";

export const ABSENT: u32 = NONE - 1;

/** The one used last is at the front. */
@unmanaged
class Hint {
  /** Stands for a folder and a name. */
  key: u32;
  /** Reading the folder from here gives that name first. */
  index: u32;
}

const HINT_COUNT: u32 = HINTS_BYTES / offsetof<Hint>();

/** Its key is the folder's first cluster. */
const listed = changetype<Hint>(memory.data(offsetof<Hint>()));

export function forgetHints(): void {
  memory.fill(HINTS, 0, HINTS_BYTES);
  listed.index = NONE;
}

export function noteListed(folder: Node, index: u32): void {
  listed.key = folder.first;
  listed.index = index;
}

export function listedIndexIn(folder: Node): u32 {
  return listed.key == folder.first ? listed.index : NONE;
}

function wantedKey(folder: Node): u32 {
  let key = hashStep(NAME_SEED, folder.first);
  for (let index: u32 = 0; index < names.wantedUnits; index++) key = hashStep(key, withoutCase(wantedUnit(index)));
  return key | 1;
}

/** That of the hint with this key, or else the last. */
function placeOf(key: u32): u32 {
  let place: u32 = 0;
  while (place < HINT_COUNT - 1 && elementAt<Hint>(HINTS, place).key != key) place++;
  return place;
}

function putFirst(key: u32, index: u32): void {
  memory.copy(HINTS + offsetof<Hint>(), HINTS, placeOf(key) * offsetof<Hint>());
  changetype<Hint>(HINTS).key = key;
  changetype<Hint>(HINTS).index = index;
}

/** For the wanted name: an index, ABSENT, or NONE if there is no hint. */
export function findHint(folder: Node): u32 {
  const key = wantedKey(folder);
  const hint = elementAt<Hint>(HINTS, placeOf(key));
  if (hint.key != key) return NONE;
  putFirst(key, hint.index);
  return changetype<Hint>(HINTS).index;
}

export function keepHint(folder: Node, index: u32): void {
  putFirst(wantedKey(folder), index);
}
