// The reader's own data: where each book was left, and which book was last.
// A file holds two sectors that are written in turn, so a power cut can spoil only the newer copy.
import { putHex } from "../base/ascii";
import { crc32 } from "../base/crc32";
import { Text, copyText } from "../base/messages";
import { OpenMode } from "../device";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { File, closeFile, openFile, readDirect, syncFile, writeDirect } from "./card";

const MAGIC: u32 = 0x5654434f; // "OCTV"
const VERSION: u16 = 1;


@unmanaged
class SavedHeader {
  /** Of the rest of the sector. */
  checksum: u32;
  magic: u32;
  version: u16;
  payloadBytes: u16;
  sequence: u32;
}

/** A spine index, and a byte offset in that document's source as UTF-8. */
@unmanaged
export class Position {
  chapter: u32;
  offset: u32;
}

const header = changetype<SavedHeader>(SCRATCH_SECTOR);
const PAYLOAD: usize = SCRATCH_SECTOR + offsetof<SavedHeader>();
if (offsetof<SavedHeader>() + MAX_CARD_PATH_BYTES > SECTOR_BYTES) ERROR("A path does not fit in a saved sector");

function sectorChecksum(): u32 {
  return crc32(0, SCRATCH_SECTOR + 4, SCRATCH_SECTOR + SECTOR_BYTES);
}

/** Reads one copy into the scratch sector. Its sequence number is 0 if it is not sound. */
function readCopy(slot: u32): u32 {
  readDirect(File.Saved, slot * SECTOR_BYTES, SCRATCH_SECTOR, SECTOR_BYTES);
  return header.magic == MAGIC && header.checksum == sectorChecksum() ? header.sequence : 0;
}

/** Leaves the newer sound copy in the scratch sector, and returns its sequence number. */
function readNewest(): u32 {
  const first = readCopy(0);
  const second = readCopy(1);
  return second >= first ? second : readCopy(0);
}

function loadSaved(pathEnd: usize, into: usize, mostBytes: u32): u32 {
  if (!openFile(File.Saved, SCRATCH_SECTOR, pathEnd, OpenMode.Read)) return 0;
  const bytes = readNewest() > 0 && header.version == VERSION ? min<u32>(header.payloadBytes, mostBytes) : 0;
  memory.copy(into, PAYLOAD, bytes);
  closeFile(File.Saved);
  return bytes;
}

function save(pathEnd: usize, from: usize, bytes: u32): void {
  if (!openFile(File.Saved, SCRATCH_SECTOR, pathEnd, OpenMode.Update)) return;
  const newest = readNewest();
  const isUnchanged = header.payloadBytes == bytes && memory.compare(PAYLOAD, from, bytes) == 0;
  // What a later version wrote is not ours to replace.
  if (newest == 0 || (header.version == VERSION && !isUnchanged)) {
    memory.fill(SCRATCH_SECTOR, 0, SECTOR_BYTES);
    memory.copy(PAYLOAD, from, bytes);
    header.magic = MAGIC;
    header.version = VERSION;
    header.payloadBytes = bytes as u16;
    header.sequence = newest + 1;
    header.checksum = sectorChecksum();
    writeDirect(File.Saved, (newest % 2) * SECTOR_BYTES, SCRATCH_SECTOR, SECTOR_BYTES);
    syncFile(File.Saved);
  }
  closeFile(File.Saved);
}

function placePath(fingerprint: u64): usize {
  return putHex(copyText(Text.PlacesFolder, SCRATCH_SECTOR), fingerprint);
}

export function loadPlace(fingerprint: u64, place: Position): bool {
  return loadSaved(placePath(fingerprint), changetype<usize>(place), offsetof<Position>()) == offsetof<Position>();
}

export function savePlace(fingerprint: u64, place: Position): void {
  save(placePath(fingerprint), changetype<usize>(place), offsetof<Position>());
}

/** Returns the path's length, which is 0 if no book has been opened. */
export function loadLastBook(into: usize): u32 {
  return loadSaved(copyText(Text.LastBookFile, SCRATCH_SECTOR), into, MAX_CARD_PATH_BYTES);
}

export function saveLastBook(path: usize, bytes: u32): void {
  save(copyText(Text.LastBookFile, SCRATCH_SECTOR), path, bytes);
}
