// Finds the card's volume: at its very start, in its MBR, or in its GUID partition table.
import { crc32 } from "../../../assembly/base/crc32";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { fetch, tableBuffer } from "../card/sectors";
import { hasBootSignature, readVolume } from "./volume";

// Where each field lies in its sector or entry.
const enum Mbr {
  Entries = 446,
  EntryBytes = 16,
  Type = 4,
  Start = 8,
}

const enum Gpt {
  HeaderBytes = 12,
  Checksum = 16,
  Entries = 72,
  EntryCount = 80,
  EntryBytes = 84,
  Start = 32,
}

/** An MBR has an entry of the first type if the real table is a GPT. */
const GPT_GUARD: u32 = 0xee;
const EFI_SYSTEM: u32 = 0xef;
/** "EFI PART". */
const GPT_SIGNATURE: u64 = 0x5452415020494645;
/** The first half of the type of an EFI system partition. It is a FAT volume too, and macOS puts one first. */
const EFI_SYSTEM_TYPE: u64 = 0x11d2f81fc12a7328;
const MOST_GPT_ENTRIES: u32 = 128;

/** The checksum was worked out with zeros in its own place. */
function isGptHeader(header: usize): bool {
  const bytes = load<u32>(header + Gpt.HeaderBytes);
  const checksum = load<u32>(header + Gpt.Checksum);
  if (load<u64>(header) != GPT_SIGNATURE || bytes > SECTOR_BYTES) return false;
  store<u32>(header + Gpt.Checksum, 0);
  const isSound = crc32(0, header, header + bytes) == checksum;
  store<u32>(header + Gpt.Checksum, checksum);
  return isSound;
}

function findInGpt(): bool {
  const header = fetch(tableBuffer, 1);
  const firstSector = load<u32>(header + Gpt.Entries);
  const count = min(load<u32>(header + Gpt.EntryCount), MOST_GPT_ENTRIES);
  const entryBytes = load<u32>(header + Gpt.EntryBytes);
  if (!isGptHeader(header) || entryBytes % 128 != 0) return false;
  for (let index: u32 = 0; index < count; index++) {
    const offset = index * entryBytes;
    const entry = fetch(tableBuffer, firstSector + offset / SECTOR_BYTES) + (offset % SECTOR_BYTES);
    const type = load<u64>(entry);
    const start = load<u64>(entry + Gpt.Start);
    if (type != 0 && type != EFI_SYSTEM_TYPE && start >> 32 == 0 && readVolume(start as u32)) return true;
  }
  return false;
}

/** The first that is FAT16, FAT32 or exFAT. */
export function findVolume(): bool {
  if (readVolume(0)) return true;
  for (let index = 0; index < 4; index++) {
    const mbr = fetch(tableBuffer, 0);
    const entry = mbr + Mbr.Entries + index * Mbr.EntryBytes;
    const type: u32 = load<u8>(entry + Mbr.Type);
    if (!hasBootSignature(mbr)) return false;
    if (type == 0 || type == EFI_SYSTEM) continue;
    if (type == GPT_GUARD ? findInGpt() : readVolume(load<u32>(entry + Mbr.Start))) return true;
  }
  return false;
}
