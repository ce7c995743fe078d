// exFAT's folder entries. A file is a set of them under one checksum: the file, its stream, then its name's parts.
import { byteAt, isLetter } from "../../../assembly/base/ascii";
import { fail, folderBuffer } from "../card/sectors";
import { Node, startNode } from "./chain";
import {
  ARCHIVE_ATTRIBUTE,
  DATE,
  ENTRIES_PER_SECTOR,
  ENTRY_BYTES,
  FOLDER_ATTRIBUTE,
  entryAt,
  names,
  setFoundUnit,
  stayAwake,
  wantedUnit,
} from "./entries";

const enum Type {
  Bitmap = 0x81,
  File = 0x85,
  Stream = 0xc0,
  Name = 0xc1,
}

const enum FileField {
  OtherEntries = 1,
  Checksum = 2,
  Attributes = 4,
  Created = 8,
  Written = 12,
  TimesEnd = 20,
}

const enum StreamField {
  Flags = 1,
  NameUnits = 3,
  NameHash = 4,
  ValidSize = 8,
  Cluster = 20,
  Size = 24,
}

/** Without this bit in its type, an entry is free. */
export const EXFAT_IN_USE: u32 = 0x80;
export const EXFAT_DELETED: u32 = Type.Name & ~EXFAT_IN_USE;
const MAY_HAVE_CLUSTERS: u32 = 1;
const UNCHAINED: u32 = 2;
const UNITS_PER_PART: u32 = 15;

function addToSum(sum: u32, byte: u32): u32 {
  return ((sum << 15) + (sum >> 1) + byte) & 0xffff;
}

/** Returns whether the root folder has an allocation bitmap. */
export function findBitmap(root: Node, bitmap: Node): bool {
  for (let index: u32 = 0, entry: usize; (entry = entryAt(root, index)) != 0 && byteAt(entry) != 0; index++) {
    if (byteAt(entry) != Type.Bitmap) continue;
    startNode(bitmap, load<u32>(entry + StreamField.Cluster), false);
    return true;
  }
  return false;
}

function entryOfType(folder: Node, index: u32, type: Type): usize {
  const entry = entryAt(folder, index);
  return entry != 0 && byteAt(entry) == type ? entry : 0;
}

function readSet(folder: Node, index: u32, isFolder: bool, node: Node): bool {
  const stream = entryOfType(folder, index + 1, Type.Stream);
  if (stream == 0) return false;
  startNode(node, load<u32>(stream + StreamField.Cluster), (byteAt(stream + StreamField.Flags) & UNCHAINED) != 0);
  node.sizeBytes = min<u64>(load<u64>(stream + StreamField.Size), u32.MAX_VALUE) as u32;
  if (!isFolder)
    node.unwrittenBytes = node.sizeBytes - (min<u64>(load<u64>(stream + StreamField.ValidSize), node.sizeBytes) as u32);
  node.isFolder = isFolder;
  node.entryIndex = index;
  names.foundUnits = byteAt(stream + StreamField.NameUnits);
  for (let unit: u32 = 0, part: usize = 0; unit < names.foundUnits; unit++) {
    if (unit % UNITS_PER_PART == 0) part = entryOfType(folder, index + 2 + unit / UNITS_PER_PART, Type.Name);
    if (part == 0) return false;
    setFoundUnit(unit, load<u16>(part + 2 + (unit % UNITS_PER_PART) * 2));
  }
  return true;
}

/** Reads the next file's name and node, from `index` on. Returns an index after its start, or 0 if there is none. */
export function readExFatEntry(folder: Node, index: u32, node: Node): u32 {
  for (let entry: usize; (entry = entryAt(folder, index)) != 0 && byteAt(entry) != 0; index++) {
    const isFolder = (byteAt(entry + FileField.Attributes) & FOLDER_ATTRIBUTE) != 0;
    names.foundTime = load<u32>(entry + FileField.Written);
    if (byteAt(entry) == Type.File && readSet(folder, index, isFolder, node)) return index + 3;
  }
  return 0;
}

/** Skips the files whose names are not as long as the wanted one, far faster than reading them. */
export function skipExFatEntries(folder: Node, index: u32, end: u32): u32 {
  let start = index;
  for (let entry: usize; start < end && (entry = entryAt(folder, index)) != 0; stayAwake()) {
    do {
      if (byteAt(entry) == Type.File) start = index;
      if (
        byteAt(entry) == 0 ||
        (byteAt(entry) == Type.Stream && byteAt(entry + StreamField.NameUnits) == names.wantedUnits)
      )
        return start;
      entry += ENTRY_BYTES;
    } while (++index % ENTRIES_PER_SECTOR != 0);
  }
  return start;
}

export function exFatEntryCount(): u32 {
  return (names.wantedUnits + UNITS_PER_PART - 1) / UNITS_PER_PART + 2;
}

function setChecksum(folder: Node, start: u32, count: u32): u32 {
  let sum: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const entry = entryAt(folder, start + index);
    for (let at: u32 = 0; at < ENTRY_BYTES; at++) {
      if (index > 0 || at - FileField.Checksum > 1) sum = addToSum(sum, byteAt(entry + at));
    }
  }
  return sum;
}

export function updateExFatEntries(folder: Node, node: Node): void {
  const file = entryOfType(folder, node.entryIndex, Type.File);
  const count = byteAt(file + FileField.OtherEntries) + 1;
  const stream = entryOfType(folder, node.entryIndex + 1, Type.Stream);
  if (file == 0 || stream == 0) return fail();
  store<u8>(stream + StreamField.Flags, node.isUnchained ? MAY_HAVE_CLUSTERS | UNCHAINED : MAY_HAVE_CLUSTERS);
  store<u64>(stream + StreamField.ValidSize, (node.sizeBytes - node.unwrittenBytes) as u64);
  store<u32>(stream + StreamField.Cluster, node.first);
  store<u64>(stream + StreamField.Size, node.sizeBytes as u64);
  folderBuffer.isChanged = true;
  const checksum = setChecksum(folder, node.entryIndex, count);
  const again = entryAt(folder, node.entryIndex);
  if (again == 0) return fail();
  store<u16>(again + FileField.Checksum, checksum);
  folderBuffer.isChanged = true;
}

/** Fills cleared entries with the wanted name. `updateExFatEntries` completes them. */
export function writeExFatEntries(entry: usize, node: Node): void {
  store<u8>(entry, Type.File);
  store<u8>(entry + FileField.OtherEntries, exFatEntryCount() - 1);
  store<u8>(entry + FileField.Attributes, node.isFolder ? FOLDER_ATTRIBUTE : ARCHIVE_ATTRIBUTE);
  for (let at = entry + FileField.Created; at < entry + FileField.TimesEnd; at += 4) store<u32>(at, DATE << 16);
  let hash: u32 = 0;
  for (let index: u32 = 0; index < names.wantedUnits; index++) {
    const part = entry + (2 + index / UNITS_PER_PART) * ENTRY_BYTES;
    const unit = wantedUnit(index);
    store<u8>(part, Type.Name);
    store<u16>(part + 2 + (index % UNITS_PER_PART) * 2, unit);
    hash = addToSum(addToSum(hash, isLetter(unit) ? unit & ~0x20 : unit), 0);
  }
  const stream = entry + ENTRY_BYTES;
  store<u8>(stream, Type.Stream);
  store<u8>(stream + StreamField.NameUnits, names.wantedUnits);
  store<u16>(stream + StreamField.NameHash, hash);
}

export function removeExFatEntries(folder: Node, node: Node): void {
  const file = entryOfType(folder, node.entryIndex, Type.File);
  if (file == 0) return fail();
  for (
    let index = node.entryIndex, last = index + byteAt(file + FileField.OtherEntries), entry: usize;
    index <= last && (entry = entryAt(folder, index)) != 0;
    index++
  ) {
    store<u8>(entry, byteAt(entry) & ~EXFAT_IN_USE);
    folderBuffer.isChanged = true;
  }
}
