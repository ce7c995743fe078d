// The books that have a place, by what another edition of each is likely to share with it. Only their words can then tell.
import { copy, elementAt } from "../base/record";
import { Text } from "../base/texts";
import { pollInput } from "../imports";
import { PAYLOAD, PAYLOAD_BYTES, closeSaved, openSaved, readPair, savedFile, writePair } from "./saved";

/** Each key is a hash, or 0 for none. */
@unmanaged
export class KnownBook {
  fingerprint: u64;
  content: u32;
  identifier: u32;
  title: u32;
  name: u32;
}

/** Which keys two books share. The more telling has the higher bit. */
export const enum SharedKey {
  Name = 1,
  Title = 2,
  Identifier = 4,
  Content = 8,
}

const BOOKS_PER_RECORD: u32 = PAYLOAD_BYTES / offsetof<KnownBook>();

/** Opens the list, and returns how many records it has. */
function openKnown(): u32 {
  openSaved(Text.KnownFile);
  return (savedFile.sectorCount + 1) / 2;
}

export function addKnownBook(added: KnownBook): void {
  let record = max<u32>(openKnown(), 1) - 1;
  let index: u32 = 0;
  readPair(record);
  while (index < BOOKS_PER_RECORD && elementAt<KnownBook>(PAYLOAD, index).fingerprint != 0) index++;
  if (index == BOOKS_PER_RECORD) readPair(++record);
  closeSaved();
  copy(elementAt<KnownBook>(PAYLOAD, index % BOOKS_PER_RECORD), added);
  writePair(record, BOOKS_PER_RECORD * offsetof<KnownBook>());
}

function shares(one: u32, other: u32, shared: SharedKey): u32 {
  return one == other && one != 0 ? shared : 0;
}

/** A candidate's rank is its SharedKey, and then how lately it was listed. */
export function sharedKeysOf(rank: u32): u32 {
  return rank >> 24;
}

/** Fills `found` with the book of the highest rank under `below`, and returns that rank; or 0 if none is at all alike. */
export function findKnownBook(wanted: KnownBook, below: u32, found: KnownBook): u32 {
  let best: u32 = 0;
  for (let record: u32 = 0, count = openKnown(); record < count; record++) {
    readPair(record);
    pollInput();
    for (let index: u32 = 0; index < BOOKS_PER_RECORD; index++) {
      const known = elementAt<KnownBook>(PAYLOAD, index);
      const shared =
        shares(known.content, wanted.content, SharedKey.Content) |
        shares(known.identifier, wanted.identifier, SharedKey.Identifier) |
        shares(known.title, wanted.title, SharedKey.Title) |
        shares(known.name, wanted.name, SharedKey.Name);
      const rank = (shared << 24) | (record * BOOKS_PER_RECORD + index);
      if (shared == 0 || rank >= below || rank <= best || known.fingerprint == wanted.fingerprint) continue;
      best = rank;
      copy(found, known);
    }
  }
  closeSaved();
  return best;
}
