// Takes and frees clusters. A cluster is marked as taken before anything points to it, and nothing points to it
// when it is freed. So a power cut can waste clusters, but never give one to two files.
import { NONE } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { pollButtons } from "../buttons";
import { fail, fetch, flush, hasFailed, tableBuffer } from "../card/sectors";
import { feedWatchdog } from "../chip";
import { CHAIN_END, FREE, Node, clusterAt, linkOf, sectorAt, setLink } from "./chain";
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

/** Returns 0 if the card is full. Searching a large one that nearly is takes a while. */
export function takeFreeCluster(): u32 {
  for (let left = volume.clusterCount; left > 0 && !hasFailed(); left--, volume.nextFree++) {
    if (!isCluster(volume.nextFree)) volume.nextFree = FIRST_CLUSTER;
    if (isFree(volume.nextFree)) {
      mark(volume.nextFree, true);
      return hasFailed() ? 0 : volume.nextFree;
    }
    if (left % 256 != 0) continue;
    feedWatchdog();
    pollButtons();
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
