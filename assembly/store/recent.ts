// The books that were read last, a record each. The one with the highest sequence number is opened at the start.
import { KEY_SEED, hashKey } from "../base/hash";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { MAX_CARD_PATH_BYTES, MAX_RECENT_BOOKS } from "../limits";
import { PAYLOAD, PAYLOAD_BYTES, clearSaved, closeSaved, openSaved, readCopy, savedFile, writeCopy } from "./saved";

/** Followed by the book's path. */
@unmanaged
export class RecentBook {
  fingerprint: u64;
  pathBytes: u16;
  /** It is not to be opened until it is asked for. */
  isShut: u16;

  get path(): usize {
    return changetype<usize>(this) + offsetof<RecentBook>();
  }

  get pathEnd(): usize {
    return this.path + min<u32>(this.pathBytes, MAX_CARD_PATH_BYTES);
  }
}

const RECORD_BYTES: u32 = offsetof<RecentBook>() + MAX_CARD_PATH_BYTES;
if (RECORD_BYTES > PAYLOAD_BYTES) ERROR("A path does not fit in a saved sector");

/** Good until another record is read. */
export const recentBook = changetype<RecentBook>(PAYLOAD);

/** The sector of the newest record, or of the newest for one book; NONE if there is none. */
function findNewest(fingerprint: u64): u32 {
  let newest = NONE;
  for (let sector: u32 = 0, highest: u32 = 0; sector < min(savedFile.sectorCount, MAX_RECENT_BOOKS); sector++) {
    const sequence = readCopy(sector);
    if (sequence <= highest || (fingerprint != 0 && recentBook.fingerprint != fingerprint)) continue;
    highest = sequence;
    newest = sector;
  }
  return newest;
}

/** An earlier record of the same book, or else the oldest. It is never the newest. */
function findSpare(fingerprint: u64, newest: u32): u32 {
  let spare: u32 = 0;
  for (let sector: u32 = 0, lowest = NONE; sector < MAX_RECENT_BOOKS && lowest > 0; sector++) {
    const sequence = readCopy(sector);
    if (sector == newest) continue;
    if (recentBook.fingerprint == fingerprint) return sector;
    if (sequence >= lowest) continue;
    lowest = sequence;
    spare = sector;
  }
  return spare;
}

function readOrClear(sector: u32): u32 {
  clearSaved();
  return sector == NONE ? 0 : readCopy(sector);
}

/** Returns its sequence number, or 0 if no book has been read. */
export function loadLastBook(): u32 {
  openSaved(Text.RecentFile);
  const sequence = readOrClear(findNewest(0));
  closeSaved();
  return sequence;
}

function pathKeyOf(recent: RecentBook): u64 {
  return hashKey(KEY_SEED, recent.path, recent.pathEnd);
}

function isSuperseded(sequence: u32, fingerprint: u64, pathKey: u64): bool {
  for (let sector: u32 = 0; sector < min(savedFile.sectorCount, MAX_RECENT_BOOKS); sector++)
    if (readCopy(sector) > sequence && (recentBook.fingerprint == fingerprint || pathKeyOf(recentBook) == pathKey))
      return true;
  return false;
}

/** Returns false if that sector is unused, or a later record speaks of the same book or the same file. */
export function loadRecentBook(sector: u32): bool {
  openSaved(Text.RecentFile);
  const sequence = readCopy(sector);
  const isCurrent = sequence > 0 && !isSuperseded(sequence, recentBook.fingerprint, pathKeyOf(recentBook));
  readCopy(sector);
  closeSaved();
  return isCurrent;
}

/** Returns its sequence number. */
export function saveLastBook(fingerprint: u64, path: usize, pathBytes: u32, isShut: bool): u32 {
  openSaved(Text.RecentFile);
  const newest = findNewest(0);
  let sequence = readOrClear(newest);
  const isSame = recentBook.fingerprint == fingerprint && recentBook.isShut == u16(isShut);
  if (!isSame || recentBook.pathBytes != pathBytes || memory.compare(recentBook.path, path, pathBytes) != 0) {
    const spare = findSpare(fingerprint, newest);
    readOrClear(findNewest(fingerprint));
    recentBook.fingerprint = fingerprint;
    recentBook.pathBytes = pathBytes as u16;
    recentBook.isShut = u16(isShut);
    memory.fill(recentBook.path, 0, MAX_CARD_PATH_BYTES);
    memory.copy(recentBook.path, path, pathBytes);
    writeCopy(spare, ++sequence, RECORD_BYTES);
  }
  closeSaved();
  return sequence;
}

/** For a book that has been deleted, so that it is not looked for at the next start. */
export function shutIfLast(path: usize, pathBytes: u32): void {
  if (loadLastBook() > 0 && pathKeyOf(recentBook) == hashKey(KEY_SEED, path, path + pathBytes))
    saveLastBook(recentBook.fingerprint, path, pathBytes, true);
}
