// The reader's own data, as records of one sector each. docs/card.md has the format.
// A record is never written over its newest copy, so a power cut can spoil only the change that was being made.
import { putHex } from "../base/ascii";
import { crc32 } from "../base/crc32";
import { Fault } from "../base/faults";
import { MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { Text } from "../base/texts";
import { OpenMode } from "../device";
import { SAVED_SECTOR, SECTOR_BYTES } from "../memory";
import {
  File,
  cardFault,
  clearCardFault,
  closeFile,
  noteCardWritable,
  openFile,
  readDirect,
  reportBadCache,
  sizeOf,
  syncFile,
  writeDirect,
} from "./card";
import { emptyOpenSlot, evictOldest } from "./slots";

const MAGIC: u32 = 0x5654434f; // "OCTV"
const MAJOR_VERSION: u8 = 1;
const MINOR_VERSION: u8 = 3;


@unmanaged
export class SavedHeader {
  /** The CRC-32 of the rest of the sector. */
  checksum: u32;
  magic: u32;
  major: u8;
  minor: u8;
  payloadBytes: u16;
  sequence: u32;
}


@unmanaged
export class SavedFile {
  pathEnd: usize;
  sectorCount: u32;
  /** A record of a later major version has been met in it, so it is not written. */
  isTooNew: bool;
}

/** What a later minor version has added stays here, behind the fields that are known. */
export const PAYLOAD: usize = SAVED_SECTOR + offsetof<SavedHeader>();
export const PAYLOAD_BYTES: u32 = SECTOR_BYTES - offsetof<SavedHeader>();

const savedHeader = changetype<SavedHeader>(SAVED_SECTOR);
export const savedFile = changetype<SavedFile>(memory.data(offsetof<SavedFile>()));
const path = memory.data(MOST_OWN_PATH_BYTES + 16);

function sectorChecksum(): u32 {
  return crc32(0, SAVED_SECTOR + 4, SAVED_SECTOR + SECTOR_BYTES);
}

/** A file that belongs to one book is named by its fingerprint. */
export function openSaved(name: Text, fingerprint: u64 = 0): void {
  savedFile.pathEnd = fingerprint == 0 ? copyText(name, path) : putHex(copyText(name, path), fingerprint);
  savedFile.isTooNew = false;
  openFile(File.Saved, path, savedFile.pathEnd, OpenMode.Read);
  savedFile.sectorCount = (sizeOf(File.Saved) + SECTOR_BYTES - 1) / SECTOR_BYTES;
}

export function closeSaved(): void {
  closeFile(File.Saved);
}

export function clearSaved(): void {
  memory.fill(SAVED_SECTOR, 0, SECTOR_BYTES);
}

/** Returns its sequence number. One that cannot be used is left as zeros. */
export function readCopy(sector: u32): u32 {
  readDirect(File.Saved, sector * SECTOR_BYTES, SAVED_SECTOR, SECTOR_BYTES);
  const isSound = savedHeader.magic == MAGIC && savedHeader.checksum == sectorChecksum();
  if (isSound && savedHeader.major > MAJOR_VERSION) savedFile.isTooNew = true;
  if (!isSound || savedHeader.major != MAJOR_VERSION) clearSaved();
  return savedHeader.sequence;
}

/** Reads the newer of a record's two copies, and returns whether there is one. */
export function readPair(index: u32): bool {
  const second = readCopy(index * 2 + 1);
  return readCopy(index * 2) > second || (second > 0 && readCopy(index * 2 + 1) > 0);
}

/** Returns whether the card was too full. */
function tryWriting(sector: u32): bool {
  openFile(File.Saved, path, savedFile.pathEnd, OpenMode.Update);
  writeDirect(File.Saved, sector * SECTOR_BYTES, SAVED_SECTOR, SECTOR_BYTES);
  syncFile(File.Saved);
  closeFile(File.Saved);
  return cardFault() == Fault.CardFull;
}

/** Caches make way for it, the one in use last. Returns whether it is on the card. A protected card is no fault. */
export function writeCopy(sector: u32, sequence: u32, payloadBytes: u32): bool {
  if (savedFile.isTooNew || cardFault() != Fault.None) return false;
  savedHeader.magic = MAGIC;
  savedHeader.major = MAJOR_VERSION;
  savedHeader.minor = max(savedHeader.minor, MINOR_VERSION);
  savedHeader.payloadBytes = max<u32>(savedHeader.payloadBytes, payloadBytes) as u16;
  savedHeader.sequence = sequence;
  savedHeader.checksum = sectorChecksum();
  let hasLostCache = false;
  while (tryWriting(sector) && !hasLostCache) {
    clearCardFault();
    hasLostCache = !evictOldest();
    if (hasLostCache) emptyOpenSlot();
  }
  const isWritten = cardFault() == Fault.None;
  if (isWritten) noteCardWritable();
  if (cardFault() == Fault.CardReadOnly) clearCardFault();
  if (hasLostCache) reportBadCache();
  return isWritten;
}

/** For the record that `readPair` has read. */
export function writePair(index: u32, payloadBytes: u32): bool {
  return writeCopy(index * 2 + (savedHeader.sequence % 2), savedHeader.sequence + 1, payloadBytes);
}
