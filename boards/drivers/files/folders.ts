// Finds, adds and updates the entries of folders, on either file system.
import { Char, byteAt } from "../../../assembly/base/ascii";
import { NONE } from "../../../assembly/base/record";
import { clearUsedSectors, fail, flush, folderBuffer, hasFailed } from "../card/sectors";
import { Node, clusterAt, startNode } from "./chain";
import { ENTRIES_PER_SECTOR, ENTRY_BYTES, entryAt, isWantedName, stayAwake, wantedUnit } from "./entries";
import {
  EXFAT_DELETED,
  EXFAT_IN_USE,
  addExFatEntries,
  exFatEntryCount,
  readExFatEntry,
  removeExFatEntries,
  skipExFatEntries,
  updateExFatEntries,
} from "./exfat-entries";
import {
  FAT_DELETED,
  addFatEntries,
  fatEntryCount,
  readFatEntry,
  removeFatEntries,
  skipFatEntries,
  updateFatEntry,
  writeDotEntries,
} from "./fat-entries";
import { ABSENT, findHint, keepHint, listedIndexIn } from "./hints";
import { clustersFor, commitSpace, joinCluster, takeFreeCluster } from "./space";
import { Format, clusterBytes, sectorOf, volume } from "./volume";

/** FAT's limit, which is ample for exFAT too. */
const MOST_ENTRIES: u32 = 65_536;

/** A name that is nearer than this to its folder's start is quickly found without a hint. */
const HINTED_FROM: u32 = 64;

const parent = changetype<Node>(memory.data(offsetof<Node>()));

function isExFat(): bool {
  return volume.format == Format.ExFat;
}

export function startAtRoot(node: Node): Node {
  startNode(node, volume.rootCluster, false);
  node.isFolder = node.isRoot = true;
  return node;
}

function adopt(folder: Node, node: Node): void {
  node.parentFirst = folder.first;
  node.isParentUnchained = folder.isUnchained;
}

/** Reads the next name and node, from `index` on. Returns where to go on from, or 0 if there was none. */
export function readEntry(folder: Node, index: u32, node: Node): u32 {
  const next = isExFat() ? readExFatEntry(folder, index, node) : readFatEntry(folder, index, node);
  adopt(folder, node);
  stayAwake();
  return next;
}

function isWantedAt(folder: Node, index: u32, node: Node): bool {
  return readEntry(folder, index, node) != 0 && isWantedName();
}

/** Looks among the entries that start from `index` to about `end`. Returns where to read the wanted one from, or NONE. */
function scan(folder: Node, index: u32, end: u32, node: Node): u32 {
  let next = index;
  do {
    index = isExFat() ? skipExFatEntries(folder, next, end) : skipFatEntries(folder, next, end);
    if (index >= end || (next = readEntry(folder, index, node)) == 0) return NONE;
  } while (!isWantedName());
  return index;
}

/** A little before the folder's last cluster, as a name may start in the one before. */
function lastStretchOf(folder: Node): u32 {
  const perCluster = clusterBytes() / ENTRY_BYTES;
  const mostEntries = folder.sizeBytes == 0 ? MOST_ENTRIES : folder.sizeBytes / ENTRY_BYTES;
  let start: u32 = 0;
  while (start + perCluster < mostEntries && clusterAt(folder, start / perCluster + 1) != 0) start += perCluster;
  return max(start, 2 * HINTED_FROM) - HINTED_FROM;
}

/** The reader's own folder is mostly made before the books beside it or after them, so both ends are tried first. */
function search(folder: Node, node: Node): u32 {
  let index = NONE;
  if (folder.isRoot && wantedUnit(0) == Char.Dot) {
    index = scan(folder, 0, HINTED_FROM, node);
    if (index == NONE) index = scan(folder, lastStretchOf(folder), NONE, node);
  }
  return index != NONE ? index : scan(folder, 0, NONE, node);
}

function isLong(folder: Node): bool {
  const entry = entryAt(folder, HINTED_FROM);
  return entry != 0 && byteAt(entry) != 0;
}

/** Looks for the wanted name, first where it was last found, and at the entry that was listed last. */
export function findEntry(folder: Node, node: Node): bool {
  let index = findHint(folder);
  if (index == ABSENT) return false;
  if (index != NONE && isWantedAt(folder, index, node)) return true;
  index = listedIndexIn(folder);
  if (index == NONE || !isWantedAt(folder, index, node)) index = search(folder, node);
  if (index == NONE ? isLong(folder) : index >= HINTED_FROM) keepHint(folder, index == NONE ? ABSENT : index);
  return index != NONE;
}

/** Writes a node's first cluster and size to its entry. */
export function updateEntry(node: Node): void {
  node.hasGrown = false;
  startNode(parent, node.parentFirst, node.isParentUnchained).isFolder = true;
  if (isExFat()) {
    updateExFatEntries(parent, node);
  } else {
    const entry = entryAt(parent, node.entryIndex);
    if (entry == 0) return fail();
    updateFatEntry(entry, node);
    folderBuffer.isChanged = true;
  }
  flush(folderBuffer);
}

/** The cluster is cleared before it is joined on, or its old bytes would be read as entries. */
function lengthenFolder(folder: Node, bytes: u32): bool {
  flush(folderBuffer);
  const cluster = takeFreeCluster();
  if (cluster == 0) return false;
  clearUsedSectors(sectorOf(cluster), 1 << volume.clusterShift);
  joinCluster(folder, clustersFor(bytes), cluster);
  commitSpace();
  if (isExFat() && !folder.isRoot) folder.sizeBytes = bytes + clusterBytes();
  return true;
}

function isFreeEntry(entry: usize): bool {
  return isExFat() ? (byteAt(entry) & EXFAT_IN_USE) == 0 : byteAt(entry) == 0 || byteAt(entry) == FAT_DELETED;
}

/** A zero would end the folder before the entries that go in the next sector. */
function padSector(end: usize, count: u32): void {
  for (let entry = end - count * ENTRY_BYTES; entry < end; entry += ENTRY_BYTES) {
    if (byteAt(entry) != 0) continue;
    store<u8>(entry, isExFat() ? EXFAT_DELETED : FAT_DELETED);
    folderBuffer.isChanged = true;
  }
}

/**
 * Finds a run of free entries within one sector, so that a single write adds them all; or, for the longest names, from the
 * start of one. NONE if there is no room.
 */
function findRoom(folder: Node, count: u32): u32 {
  for (let index: u32 = 0, run: u32 = 0; index < MOST_ENTRIES && !hasFailed(); index++) {
    if (entryAt(folder, index) == 0) {
      if (folder.first == 0 || !lengthenFolder(folder, index * ENTRY_BYTES)) return NONE;
      if (isExFat() && !folder.isRoot) updateEntry(folder);
    }
    const entry = entryAt(folder, index);
    if (entry == 0) return NONE;
    run = isFreeEntry(entry) ? run + 1 : 0;
    if (run == count) return index + 1 - count;
    if ((index + 1) % ENTRIES_PER_SECTOR != 0) continue;
    padSector(entry + ENTRY_BYTES, run);
    if (run < ENTRIES_PER_SECTOR) run = 0;
    stayAwake();
  }
  return NONE;
}

function prepareFolder(node: Node, folder: Node): bool {
  if (!lengthenFolder(node, 0)) return false;
  if (isExFat()) return true;
  const entry = entryAt(node, 0);
  if (entry == 0) return false;
  writeDotEntries(entry, node, folder);
  folderBuffer.isChanged = true;
  return true;
}

/** Gives a node the wanted name in a folder. A new folder gets its first cluster. Returns false if there is no room. */
export function addEntry(folder: Node, node: Node): bool {
  const index = findRoom(folder, isExFat() ? exFatEntryCount() : fatEntryCount());
  flush(folderBuffer);
  if (index == NONE || (node.isFolder && !prepareFolder(node, folder))) return false;
  node.entryIndex = index;
  if (findHint(folder) != NONE) keepHint(folder, index);
  adopt(folder, node);
  if (isExFat()) addExFatEntries(folder, node);
  else addFatEntries(folder, node);
  flush(folderBuffer);
  return true;
}

export function isEmptyFolder(folder: Node): bool {
  return readEntry(folder, 0, parent) == 0;
}

export function removeEntry(folder: Node, node: Node): void {
  if (isExFat()) removeExFatEntries(folder, node);
  else removeFatEntries(folder, node);
  flush(folderBuffer);
}
