// The latest searches, in one record. Each is a length and then its text, and the newest is first.
import { byteAt, putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { Text } from "../base/texts";
import { PAYLOAD, closeSaved, openSaved, readPair, writePair } from "./saved";

export const RECENT_SEARCHES: u32 = 7;
const SEARCH_SLOT_BYTES: u32 = 64;

export function loadSearches(): void {
  openSaved(Text.SearchesFile);
  readPair(0);
  closeSaved();
}

/** These two are good until another record is read. */
export function searchStart(index: u32): usize {
  return PAYLOAD + index * SEARCH_SLOT_BYTES + 1;
}

export function searchEnd(index: u32): usize {
  return searchStart(index) + min<u32>(byteAt(searchStart(index) - 1), SEARCH_SLOT_BYTES - 1);
}

export function rememberSearch(at: usize, end: usize): void {
  if (at == end || end - at >= SEARCH_SLOT_BYTES) return;
  let index: u32 = 0;
  loadSearches();
  while (index < RECENT_SEARCHES - 1 && hashName(searchStart(index), searchEnd(index)) != hashName(at, end)) index++;
  memory.copy(PAYLOAD + SEARCH_SLOT_BYTES, PAYLOAD, index * SEARCH_SLOT_BYTES);
  memory.fill(PAYLOAD, 0, SEARCH_SLOT_BYTES);
  memory.copy(putByte(PAYLOAD, end - at), at, end - at);
  writePair(0, RECENT_SEARCHES * SEARCH_SLOT_BYTES);
}
