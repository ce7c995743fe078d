// The 32-byte entries of a folder, and the names read from them and written to them.
import { Char, byteAt, toLower } from "../../../assembly/base/ascii";
import { toUpperCase } from "../../../assembly/base/unicode";
import { REPLACEMENT, decodeSequence, isScalar, putUtf8, validSequenceBytes } from "../../../assembly/base/utf8";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { pollButtons } from "../buttons";
import { fail, fetch, folderBuffer } from "../card/sectors";
import { feedWatchdog } from "../chip";
import { FOUND_NAME, NAME_BYTES, WANTED_NAME } from "../memory";
import { Node, sectorAt } from "./chain";

export const ENTRY_BYTES: u32 = 32;
export const ENTRIES_PER_SECTOR: u32 = SECTOR_BYTES / ENTRY_BYTES;
export const MAX_NAME_UNITS: u32 = NAME_BYTES / 2;
export const FOLDER_ATTRIBUTE: u32 = 0x10;
export const ARCHIVE_ATTRIBUTE: u32 = 0x20;
const LONGEST_NAME_UNITS: u32 = 255;
/** Also ends a folder whose chain runs in a circle. */
const MAX_ENTRIES: u32 = 1 << 18;

/** How long the names at WANTED_NAME and FOUND_NAME are. */
@unmanaged
export class Names {
  wantedUnits: u32;
  foundUnits: u32;
  /** When the found one's file was last written. */
  foundTime: u32;
  /** Whether the wanted one is a name that other systems allow. */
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

/** For writing a new entry. If there is no such place the card has failed, and what is written goes nowhere. */
export function clearedEntryAt(folder: Node, index: u32): usize {
  let entry = entryAt(folder, index);
  if (entry == 0) fail();
  if (entry == 0) entry = folderBuffer.at;
  memory.fill(entry, 0, ENTRY_BYTES);
  folderBuffer.isChanged = true;
  return entry;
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

/** Controls, and " * : < > ? \ and the bar. */
function isForbidden(character: u32): bool {
  if (character < 0x40) return ((0xd4000404ffffffff >> character) & 1) != 0;
  return character == 0x5c || character == 0x7c || character == 0x7f || character - 0xfffe < 2;
}

/** Other systems drop a dot or a space from the end of a name, and then cannot find it. */
export function wantName(at: usize, end: usize): void {
  names.wantedUnits = 0;
  names.isCreatable = at < end && byteAt(end - 1) != Char.Dot && byteAt(end - 1) != Char.Space;
  while (at < end) {
    const bytes = validSequenceBytes(at, end);
    const codePoint = bytes > 0 ? decodeSequence(at, bytes) : REPLACEMENT;
    if (bytes <= 0 || isForbidden(codePoint)) names.isCreatable = false;
    if (codePoint >= 0x10000) addWanted(0xd800 + ((codePoint - 0x10000) >> 10));
    addWanted(codePoint >= 0x10000 ? 0xdc00 + (codePoint & 0x3ff) : codePoint);
    at += max<u32>(bytes, 1);
  }
  if (names.wantedUnits > LONGEST_NAME_UNITS) names.isCreatable = false;
}

/** Two names that differ only in case are one name. As on other systems, no other letter stands for an ASCII one. */
export function withoutCase(unit: u32): u32 {
  if (unit < 0x80) return toLower(unit);
  const capital = toUpperCase(unit);
  return capital < 0x80 ? unit : capital;
}

export function isWantedName(): bool {
  if (names.foundUnits != names.wantedUnits) return false;
  for (let index: u32 = 0; index < names.wantedUnits; index++) {
    if (foundUnit(index) != wantedUnit(index) && withoutCase(foundUnit(index)) != withoutCase(wantedUnit(index)))
      return false;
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
