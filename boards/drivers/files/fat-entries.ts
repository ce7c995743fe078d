// FAT's folder entries: a short name with the file's size and place, and before it the parts of a long name, last part first.
import { Char, byteAt, putHex, toLower, trimEnd } from "../../../assembly/base/ascii";
import { CodePage, fromCodePage } from "../../../assembly/base/unicode";
import { folderBuffer } from "../card/sectors";
import { Node, startNode } from "./chain";
import { fileTime } from "./dates";
import {
  ARCHIVE_ATTRIBUTE,
  ENTRIES_PER_SECTOR,
  ENTRY_BYTES,
  FOLDER_ATTRIBUTE,
  MAX_NAME_UNITS,
  clearedEntryAt,
  entryAt,
  foundUnit,
  names,
  setFoundUnit,
  stayAwake,
  wantedUnit,
} from "./entries";
import { Format, volume } from "./volume";

const enum Field {
  Extension = 8,
  Attributes = 11,
  LowerCase = 12,
  NameChecksum = 13,
  CreatedTime = 14,
  ClusterHigh = 20,
  WrittenTime = 22,
  ClusterLow = 26,
  Size = 28,
}

export const FAT_DELETED: u32 = 0xe5;
const SHORT_NAME_BYTES: u32 = 11;
const LONG_NAME_ATTRIBUTES: u32 = 0x0f;
const LABEL_ATTRIBUTE: u32 = 0x08;
const LAST_PART: u32 = 0x40;
const UNITS_PER_PART: u32 = 13;

const shortName = memory.data(24);

/** A part's units lie in three runs, round its other fields. */
function unitOffset(index: u32): u32 {
  return index * 2 + (index < 5 ? 1 : index < 11 ? 4 : 6);
}

function checksumOf(name: usize): u32 {
  let sum: u32 = 0;
  for (let index: u32 = 0; index < SHORT_NAME_BYTES; index++)
    sum = ((sum << 7) + (sum >> 1) + byteAt(name + index)) & 0xff;
  return sum;
}

function addShortPart(at: usize, bytes: u32, isLowerCase: bool): void {
  for (const end = trimEnd(at, at + bytes); at < end; at++) {
    // 5 stands for the byte that would mean "deleted".
    const byte = byteAt(at) == 5 ? FAT_DELETED : byteAt(at);
    const unit: u32 = byte < 0x80 ? byte : fromCodePage(CodePage.Ibm437, byte);
    setFoundUnit(names.foundUnits++, isLowerCase ? toLower(unit) : unit);
  }
}

function readShortName(entry: usize): void {
  names.foundUnits = 0;
  addShortPart(entry, Field.Extension, (byteAt(entry + Field.LowerCase) & 0x08) != 0);
  if (byteAt(entry + Field.Extension) != Char.Space) setFoundUnit(names.foundUnits++, Char.Dot);
  addShortPart(entry + Field.Extension, 3, (byteAt(entry + Field.LowerCase) & 0x10) != 0);
}

function readLongPart(entry: usize, part: u32): void {
  const start = (part - 1) * UNITS_PER_PART;
  for (let index: u32 = 0; index < UNITS_PER_PART; index++)
    setFoundUnit(start + index, load<u16>(entry + unitOffset(index)));
  if ((byteAt(entry) & LAST_PART) == 0) return;
  const end = min(start + UNITS_PER_PART, MAX_NAME_UNITS);
  for (names.foundUnits = min(start, end); names.foundUnits < end && foundUnit(names.foundUnits) != 0;)
    names.foundUnits++;
}

function readNode(entry: usize, index: u32, node: Node): void {
  const high: u32 = volume.format == Format.Fat32 ? load<u16>(entry + Field.ClusterHigh) : 0;
  startNode(node, (high << 16) | load<u16>(entry + Field.ClusterLow), false);
  node.isFolder = (byteAt(entry + Field.Attributes) & FOLDER_ATTRIBUTE) != 0;
  node.sizeBytes = node.isFolder ? 0 : load<u32>(entry + Field.Size);
  node.entryIndex = index;
  names.foundTime = load<u32>(entry + Field.WrittenTime);
}

/** Reads the next file's name and node, from `index` on. Returns the index after it, or 0 if there is none. */
export function readFatEntry(folder: Node, index: u32, node: Node): u32 {
  // The part of a long name that was read last, or 0. Its parts count down to 1.
  let part: u32 = 0;
  let checksum: u32 = 0;
  for (let entry: usize; (entry = entryAt(folder, index)) != 0 && byteAt(entry) != 0; index++) {
    const first: u32 = byteAt(entry);
    const attributes: u32 = byteAt(entry + Field.Attributes) & 0x3f;
    if (first != FAT_DELETED && attributes == LONG_NAME_ATTRIBUTES) {
      const follows = first + 1 == part && checksum == byteAt(entry + Field.NameChecksum);
      part = (first & LAST_PART) != 0 || follows ? first & 0x1f : 0;
      checksum = byteAt(entry + Field.NameChecksum);
      if (part != 0) readLongPart(entry, part);
    } else if (first == FAT_DELETED || first == Char.Dot || (attributes & LABEL_ATTRIBUTE) != 0) {
      part = 0;
    } else {
      if (part != 1 || checksum != checksumOf(entry)) readShortName(entry);
      readNode(entry, index, node);
      return index + 1;
    }
  }
  return 0;
}

/** Skips the files whose first two letters are not the wanted name's, far faster than reading their names. */
export function skipFatEntries(folder: Node, index: u32, end: u32): u32 {
  const long = wantedUnit(0) | (wantedUnit(1) << 16) | 0x200020;
  const short = wantedUnit(0) | (wantedUnit(1) << 8) | 0x2020;
  let start = index;
  if (names.wantedUnits < 2 || (long & 0xff80ff80) != 0 || wantedUnit(1) == Char.Dot) return start;
  for (let entry: usize; start < end && (entry = entryAt(folder, index)) != 0; stayAwake()) {
    do {
      const isLong = (byteAt(entry + Field.Attributes) & 0x3f) == LONG_NAME_ATTRIBUTES;
      if (byteAt(entry) == 0) return start;
      if (isLong ? (load<u32>(entry, 1) | 0x200020) == long : (load<u16>(entry) | 0x2020) == short) return start;
      if (!isLong) start = index + 1;
      entry += ENTRY_BYTES;
    } while (++index % ENTRIES_PER_SECTOR != 0);
  }
  return start;
}

export function fatEntryCount(): u32 {
  return (names.wantedUnits + UNITS_PER_PART - 1) / UNITS_PER_PART + 1;
}

function isShortNameTaken(folder: Node): bool {
  for (let index: u32 = 0, entry: usize; (entry = entryAt(folder, index)) != 0 && byteAt(entry) != 0; index++) {
    if (load<u64>(entry) == load<u64>(shortName)) return true;
  }
  return false;
}

/** Nobody reads a short name, so it is just a number, such as 00001C~1, that the folder does not have yet. */
function chooseShortName(folder: Node, number: u32): void {
  do {
    putHex(shortName, (number++ as u64) << 40);
    for (let at = shortName; at < shortName + 6; at++) if (byteAt(at) >= Char.LowerA) store<u8>(at, byteAt(at) - 0x20);
    store<u16>(shortName + 6, Char.Tilde | ((Char.Zero + 1) << 8));
    memory.fill(shortName + Field.Extension, Char.Space as u8, 3);
  } while (isShortNameTaken(folder));
}

export function updateFatEntry(entry: usize, node: Node): void {
  store<u16>(entry + Field.ClusterHigh, node.first >> 16);
  store<u16>(entry + Field.ClusterLow, node.first);
  store<u32>(entry + Field.Size, node.isFolder ? 0 : node.sizeBytes);
  store<u32>(entry + Field.WrittenTime, fileTime());
}

function writeShortEntry(entry: usize, node: Node): void {
  store<u8>(entry + Field.Attributes, node.isFolder ? FOLDER_ATTRIBUTE : ARCHIVE_ATTRIBUTE);
  store<u32>(entry + Field.CreatedTime, fileTime());
  updateFatEntry(entry, node);
}

function writeLongPart(entry: usize, part: u32): void {
  store<u8>(entry, part == fatEntryCount() - 1 ? part | LAST_PART : part);
  store<u8>(entry + Field.Attributes, LONG_NAME_ATTRIBUTES);
  store<u8>(entry + Field.NameChecksum, checksumOf(shortName));
  for (let index: u32 = 0; index < UNITS_PER_PART; index++) {
    const unit = (part - 1) * UNITS_PER_PART + index;
    store<u16>(
      entry + unitOffset(index),
      unit < names.wantedUnits ? wantedUnit(unit) : unit == names.wantedUnits ? 0 : 0xffff,
    );
  }
}

/** Writes the wanted name and the node, from the node's index on. The short entry, which makes it a file, goes last. */
export function addFatEntries(folder: Node, node: Node): void {
  chooseShortName(folder, node.entryIndex);
  for (let part = fatEntryCount() - 1; part > 0; part--) writeLongPart(clearedEntryAt(folder, node.entryIndex++), part);
  const entry = clearedEntryAt(folder, node.entryIndex);
  memory.copy(entry, shortName, SHORT_NAME_BYTES);
  writeShortEntry(entry, node);
}

/** "." and "..", which start every folder but the root. */
export function writeDotEntries(entry: usize, folder: Node, parent: Node): void {
  for (let dots: u32 = 1; dots <= 2; dots++, entry += ENTRY_BYTES) {
    memory.fill(entry, Char.Space as u8, SHORT_NAME_BYTES);
    memory.fill(entry, Char.Dot as u8, dots);
    writeShortEntry(entry, dots == 1 ? folder : parent);
  }
  if (!parent.isRoot) return;
  store<u16>(entry - ENTRY_BYTES + Field.ClusterHigh, 0);
  store<u16>(entry - ENTRY_BYTES + Field.ClusterLow, 0);
}

/** The short entry, and then the parts of the long name before it. */
export function removeFatEntries(folder: Node, node: Node): void {
  for (let index = node.entryIndex, entry: usize; (entry = entryAt(folder, index)) != 0; index--) {
    const isPart = (byteAt(entry + Field.Attributes) & 0x3f) == LONG_NAME_ATTRIBUTES && byteAt(entry) != FAT_DELETED;
    if (index != node.entryIndex && !isPart) return;
    store<u8>(entry, FAT_DELETED);
    folderBuffer.isChanged = true;
  }
}
