// Takes and frees clusters. A cluster is marked as taken before anything points to it, and nothing points to it
// when it is freed. So a power cut can waste clusters, but never give one to two files.
import { NONE } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { fail, fetch, flush, hasFailed, tableBuffer } from "../card/sectors";
import { feedWatchdog } from "../chip";
import { CHAIN_END, FREE, Node, clusterAt, linkAddress, linkOf, sectorAt, setLink } from "./chain";
import { stayAwake } from "./entries";
import { FIRST_CLUSTER, Format, Info, clusterBytes, isCluster, volume } from "./volume";

/** exFAT's allocation bitmap. */
export const bitmap = changetype<Node>(memory.data(offsetof<Node>()));

export function clustersFor(bytes: u32): u32 {
  return bytes == 0 ? 0 : (bytes - 1) / clusterBytes() + 1;
}

function bitmapByte(cluster: u32): usize {
  const offset = (cluster - FIRST_CLUSTER) / 8;
  const sector = sectorAt(bitmap, offset / SECTOR_BYTES);
  if (sector == 0) fail();
  return fetch(tableBuffer, sector) + (offset % SECTOR_BYTES);
}

function bitOf(cluster: u32): u32 {
  return 1 << ((cluster - FIRST_CLUSTER) % 8);
}

function isFree(cluster: u32): bool {
  if (volume.format != Format.ExFat) return linkOf(cluster) == FREE;
  return ((load<u8>(bitmapByte(cluster)) as u32) & bitOf(cluster)) == 0;
}

function mark(cluster: u32, isTaken: bool): void {
  if (volume.freeCount != NONE) volume.freeCount += isTaken ? -1 : 1;
  if (volume.format == Format.ExFat) {
    const at = bitmapByte(cluster);
    const others = (load<u8>(at) as u32) & ~bitOf(cluster);
    store<u8>(at, isTaken ? others | bitOf(cluster) : others);
    tableBuffer.isChanged = true;
  }
  if (isTaken || volume.format != Format.ExFat) setLink(cluster, isTaken ? CHAIN_END : FREE);
}

/**
 * For a volume that does not say where to look. Cards fill from their start, so halving finds the end of what is taken
 * in a few reads, where going through the table of a large card takes seconds.
 */
function guessFirstFree(): u32 {
  let low = FIRST_CLUSTER;
  let high = FIRST_CLUSTER + volume.clusterCount - 1;
  if (!isCluster(high) || !isFree(high)) return FIRST_CLUSTER;
  while (low < high) {
    const middle = low + (high - low) / 2;
    if (isFree(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many clusters from a taken one on are known to be taken, from the same sector of the table. At least 1. */
function takenRun(cluster: u32): u32 {
  const isBitmap = volume.format == Format.ExFat;
  if (isBitmap && (cluster - FIRST_CLUSTER) % 32 != 0) return 1;
  const start = isBitmap ? bitmapByte(cluster) : linkAddress(cluster);
  const end = tableBuffer.at + SECTOR_BYTES;
  let at = start;
  if (isBitmap) while (at < end && load<i32>(at) == -1) at += 4;
  else if (volume.format == Format.Fat32) while (at < end && load<u32>(at) << 4 != FREE) at += 4;
  return max<u32>(isBitmap ? (at - start) * 8 : (at - start) / 4, 1);
}

/** Returns 0 if the card is full. Searching a large one that nearly is takes a while. */
export function takeFreeCluster(): u32 {
  if (!isCluster(volume.nextFree)) volume.nextFree = guessFirstFree();
  for (let left = volume.clusterCount; left > 0 && !hasFailed();) {
    if (!isCluster(volume.nextFree)) volume.nextFree = FIRST_CLUSTER;
    if (isFree(volume.nextFree)) {
      mark(volume.nextFree, true);
      return hasFailed() ? 0 : volume.nextFree;
    }
    const run = min(takenRun(volume.nextFree), min(left, FIRST_CLUSTER + volume.clusterCount - volume.nextFree));
    volume.nextFree += run;
    left -= run;
    if (run > 1 || left % 256 == 0) stayAwake();
  }
  return 0;
}

/** Puts a cluster after the node's first `count`. Any that a power cut left there is dropped. */
export function joinCluster(node: Node, count: u32, cluster: u32): void {
  if (count == 0) {
    node.first = cluster;
  } else {
    for (let index: u32 = 1; node.isUnchained && index < count; index++)
      setLink(node.first + index - 1, node.first + index);
    setLink(clusterAt(node, count - 1), cluster);
  }
  node.isUnchained = false;
  node.straightCount = min(node.straightCount, max<u32>(count, 1) - 1);
  node.lastIndex = count;
  node.lastCluster = cluster;
}

export function freeClusters(first: u32, count: u32, isUnchained: bool): void {
  for (let cluster = first; count > 0 && isCluster(cluster) && !isFree(cluster); count--) {
    const next = isUnchained ? cluster + 1 : linkOf(cluster);
    mark(cluster, false);
    cluster = next;
    feedWatchdog();
  }
}

/** Gets the tables on to the card. This comes before an entry that depends on them. */
export function commitSpace(): void {
  flush(tableBuffer);
  if (volume.infoSector == 0) return;
  const info = fetch(tableBuffer, volume.infoSector);
  if (volume.freeCount > volume.clusterCount) volume.freeCount = NONE;
  store<u32>(info + Info.FreeCount, volume.freeCount);
  store<u32>(info + Info.NextFree, isCluster(volume.nextFree) ? volume.nextFree : NONE);
  tableBuffer.isChanged = true;
  flush(tableBuffer);
}
