// Keeps a stretch of memory on the card while something else needs it, and brings it back checked.
import { File, readDirect, reportBadCache, writeDirect } from "./card";

function checksumOf(at: usize, end: usize): u32 {
  let sum: u32 = 1;
  for (; at < end; at += 16)
    sum =
      (rotl(sum, 7) + load<u32>(at) + rotl(load<u32>(at, 4), 9)) * 3 + (load<u32>(at, 8) ^ rotl(load<u32>(at, 12), 19));
  return sum;
}

/** The stretch is a whole number of sectors. Returns the checksum that `restoreMemory` needs. */
export function parkMemory(file: File, offset: u32, at: usize, end: usize): u32 {
  writeDirect(file, offset, at, end - at);
  return checksumOf(at, end);
}

/** What comes back changed is a bad cache, and reads as zeros like all else after a card error. */
export function restoreMemory(file: File, offset: u32, at: usize, end: usize, checksum: u32): void {
  readDirect(file, offset, at, end - at);
  if (checksumOf(at, end) == checksum) return;
  memory.fill(at, 0, end - at);
  reportBadCache();
}
