// exFAT's folder entries. A file is a set of them under one checksum: the file, its stream, then its name's parts.
import { byteAt, isLetter } from "../../../assembly/base/ascii";
import { WANTED_NAME } from "../memory";
import { fail, folderBuffer } from "../card/sectors";
import { Node, startNode } from "./chain";
import { fileTime } from "./dates";
import {
  ARCHIVE_ATTRIBUTE,
  ENTRIES_PER_SECTOR,
  ENTRY_BYTES,
  FOLDER_ATTRIBUTE,
  clearedEntryAt,
  entryAt,
  foundUnit,
  names,
  setFoundUnit,
  stayAwake,
  wantedUnit,
} from "./entries";
import { putInCapitals } from "./up-case";
import { volume } from "./volume";

const enum Type {
  Bitmap = 0x81,
  UpCase = 0x82,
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

/** An entry as it is going to be. */
const draft = memory.data(ENTRY_BYTES);

function addToSum(sum: u32, byte: u32): u32 {
  return ((sum << 15) + (sum >> 1) + byte) & 0xffff;
}

function findTable(root: Node, type: Type, table: Node): bool {
  for (let index: u32 = 0, entry: usize; (entry = entryAt(root, index)) != 0 && byteAt(entry) != 0; index++) {
    if (byteAt(entry) != type) continue;
    startNode(table, load<u32>(entry + StreamField.Cluster), false).sizeBytes = load<u32>(entry + StreamField.Size);
    return true;
  }
  return false;
}

/** Returns whether the root folder has an allocation bitmap. */
export function findBitmap(root: Node, bitmap: Node): bool {
  return findTable(root, Type.Bitmap, bitmap);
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

/** The first entry of a set holds the sum, which leaves that field out. */
function addEntryToSum(sum: u32, entry: usize, isFirst: bool): u32 {
  for (let at: u32 = 0; at < ENTRY_BYTES; at++) {
    if (!isFirst || at - FileField.Checksum > 1) sum = addToSum(sum, byteAt(entry + at));
  }
  return sum;
}

function writeStream(stream: usize, node: Node): void {
  store<u8>(stream + StreamField.Flags, node.isUnchained ? MAY_HAVE_CLUSTERS | UNCHAINED : MAY_HAVE_CLUSTERS);
  store<u64>(stream + StreamField.ValidSize, (node.sizeBytes - node.unwrittenBytes) as u64);
  store<u32>(stream + StreamField.Cluster, node.first);
  store<u64>(stream + StreamField.Size, node.sizeBytes as u64);
}

function dateFile(file: usize, node: Node): void {
  if (!node.isFolder) store<u32>(file + FileField.Written, fileTime());
}

/** The sum is worked out first, so this is one write unless another system has put the first two entries in two sectors. */
export function updateExFatEntries(folder: Node, node: Node): void {
  const file = entryOfType(folder, node.entryIndex, Type.File);
  const count: u32 = byteAt(file + FileField.OtherEntries) + 1;
  if (file == 0 || entryOfType(folder, node.entryIndex + 1, Type.Stream) == 0) return fail();
  let sum: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    memory.copy(draft, entryAt(folder, node.entryIndex + index), ENTRY_BYTES);
    if (index == 0) dateFile(draft, node);
    if (index == 1) writeStream(draft, node);
    sum = addEntryToSum(sum, draft, index == 0);
  }
  const stream = entryAt(folder, node.entryIndex + 1);
  if (stream == 0) return fail();
  writeStream(stream, node);
  folderBuffer.isChanged = true;
  const again = entryAt(folder, node.entryIndex);
  if (again == 0) return fail();
  dateFile(again, node);
  store<u16>(again + FileField.Checksum, sum);
  folderBuffer.isChanged = true;
}

/** Of the wanted name in capitals, as the volume's own table has them. */
function wantedNameHash(): u32 {
  const table = localRecord<Node>();
  let hash: u32 = 0;
  let bits: u32 = 0;
  for (let index: u32 = 0; index < names.wantedUnits; index++) {
    const unit = wantedUnit(index);
    setFoundUnit(index, unit < 0x80 && isLetter(unit) ? unit & ~0x20 : unit);
    bits |= unit;
  }
  if (bits >= 0x80 && findTable(startNode(table, volume.rootCluster, false), Type.UpCase, table)) putInCapitals(table);
  for (let index: u32 = 0; index < names.wantedUnits; index++)
    hash = addToSum(addToSum(hash, foundUnit(index) & 0xff), foundUnit(index) >> 8);
  return hash;
}

/** Fills a cleared entry as the one at `index` of a new set. */
function writeNewEntry(entry: usize, index: u32, node: Node, nameHash: u32): void {
  store<u8>(entry, index == 0 ? Type.File : index == 1 ? Type.Stream : Type.Name);
  if (index == 0) {
    store<u8>(entry + FileField.OtherEntries, exFatEntryCount() - 1);
    store<u8>(entry + FileField.Attributes, node.isFolder ? FOLDER_ATTRIBUTE : ARCHIVE_ATTRIBUTE);
    for (let at = entry + FileField.Created; at < entry + FileField.TimesEnd; at += 4) store<u32>(at, fileTime());
  } else if (index == 1) {
    store<u8>(entry + StreamField.NameUnits, names.wantedUnits);
    store<u16>(entry + StreamField.NameHash, nameHash);
    writeStream(entry, node);
  } else {
    const first = (index - 2) * UNITS_PER_PART;
    memory.copy(entry + 2, WANTED_NAME + first * 2, min(names.wantedUnits - first, UNITS_PER_PART) * 2);
  }
}

/** Writes the wanted name and the node, from the node's index on. The first entry, which makes it a file, goes last. */
export function addExFatEntries(folder: Node, node: Node): void {
  const nameHash = wantedNameHash();
  let sum: u32 = 0;
  let entry: usize = 0;
  for (let index: u32 = 0; index < exFatEntryCount(); index++) {
    memory.fill(draft, 0, ENTRY_BYTES);
    writeNewEntry(draft, index, node, nameHash);
    sum = addEntryToSum(sum, draft, index == 0);
  }
  for (let index = exFatEntryCount(); index-- > 0;)
    writeNewEntry((entry = clearedEntryAt(folder, node.entryIndex + index)), index, node, nameHash);
  store<u16>(entry + FileField.Checksum, sum);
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
