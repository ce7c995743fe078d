// The 32-byte entries of a folder, and the names read from them and written to them.
import { toLower } from "../../../assembly/base/ascii";
import { REPLACEMENT, decodeSequence, isScalar, putUtf8, validSequenceBytes } from "../../../assembly/base/utf8";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { pollButtons } from "../buttons";
import { fetch, folderBuffer } from "../card/sectors";
import { feedWatchdog } from "../chip";
import { FOUND_NAME, NAME_BYTES, WANTED_NAME } from "../memory";
import { Node, sectorAt } from "./chain";

export const ENTRY_BYTES: u32 = 32;
export const ENTRIES_PER_SECTOR: u32 = SECTOR_BYTES / ENTRY_BYTES;
export const MAX_NAME_UNITS: u32 = NAME_BYTES / 2;
export const FOLDER_ATTRIBUTE: u32 = 0x10;
export const ARCHIVE_ATTRIBUTE: u32 = 0x20;
/** There is no clock, so everything is dated 1 January 2026. */
export const DATE: u32 = ((2026 - 1980) << 9) | (1 << 5) | 1;
/** Also ends a folder whose chain runs in a circle. */
const MAX_ENTRIES: u32 = 1 << 18;

/** How long the names at WANTED_NAME and FOUND_NAME are. */
@unmanaged
export class Names {
  wantedUnits: u32;
  foundUnits: u32;
  /** When the found one's file was last written. */
  foundTime: u32;
  /** Whether the wanted one is plain enough to be created. */
  isCreatable: bool;
}

export const names = changetype<Names>(memory.data(offsetof<Names>()));

/** For a long folder or table. */
export function stayAwake(): void {
  pollButtons();
  feedWatchdog();
}

/** The address of an entry, good until the next is asked for; 0 past the folder's last sector. */
export function entryAt(folder: Node, index: u32): usize {
  if (index >= MAX_ENTRIES || (folder.sizeBytes != 0 && index >= folder.sizeBytes / ENTRY_BYTES)) return 0;
  const sector = sectorAt(folder, index / ENTRIES_PER_SECTOR);
  return sector == 0 ? 0 : fetch(folderBuffer, sector) + (index % ENTRIES_PER_SECTOR) * ENTRY_BYTES;
}


@inline
export function wantedUnit(index: u32): u32 {
  return load<u16>(WANTED_NAME + index * 2);
}


@inline
export function foundUnit(index: u32): u32 {
  return load<u16>(FOUND_NAME + index * 2);
}

export function setFoundUnit(index: u32, unit: u32): void {
  if (index < MAX_NAME_UNITS) store<u16>(FOUND_NAME + index * 2, unit);
}

function addWanted(unit: u32): void {
  if (names.wantedUnits < MAX_NAME_UNITS) store<u16>(WANTED_NAME + names.wantedUnits++ * 2, unit);
}

/** Only short ASCII names are created: they need no table of cases, and their entries fit in one sector. */
export function wantName(at: usize, end: usize): void {
  names.wantedUnits = 0;
  names.isCreatable = end - at <= 128;
  while (at < end) {
    const bytes = validSequenceBytes(at, end);
    const codePoint = bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT;
    if (codePoint >= 0x7f) names.isCreatable = false;
    if (codePoint >= 0x10000) addWanted(0xd800 + ((codePoint - 0x10000) >> 10));
    addWanted(codePoint >= 0x10000 ? 0xdc00 + (codePoint & 0x3ff) : codePoint);
    at += max<u32>(bytes, 1);
  }
}

/** Ignores ASCII case. */
export function isWantedName(): bool {
  if (names.foundUnits != names.wantedUnits) return false;
  for (let index: u32 = 0; index < names.wantedUnits; index++) {
    if (toLower(foundUnit(index)) != toLower(wantedUnit(index))) return false;
  }
  return true;
}

/** Writes as much of the found name as fits, in UTF-8, and returns where that ends. */
export function copyFoundName(into: usize, limit: usize): usize {
  for (let index: u32 = 0; index < names.foundUnits && into + 4 <= limit; index++) {
    let codePoint = foundUnit(index);
    if (codePoint - 0xd800 < 0x400 && index + 1 < names.foundUnits && foundUnit(index + 1) - 0xdc00 < 0x400) {
      codePoint = 0x10000 + ((codePoint - 0xd800) << 10) + (foundUnit(++index) - 0xdc00);
    }
    into = putUtf8(into, isScalar(codePoint) ? codePoint : REPLACEMENT);
  }
  return into;
}
