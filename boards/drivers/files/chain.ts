// The FAT, and the clusters of a file or folder.
import { NONE, clear } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { fail, fetch, tableBuffer } from "../card/sectors";
import { Format, isCluster, sectorOf, volume } from "./volume";

/** A file or a folder. */
@unmanaged
export class Node {
  /** 0 if it has no cluster. */
  first: u32;
  /** 0 for a folder whose end only its chain tells. */
  sizeBytes: u32;
  /** How much of the end of an exFAT file lies past its ValidDataLength. It reads as zeros, whatever is there. */
  unwrittenBytes: u32;
  /** How many clusters after the first are known to follow straight on from it. */
  straightCount: u32;
  /** The cluster last looked up beyond those, and its place in the chain. */
  lastIndex: u32;
  lastCluster: u32;
  /** Where its entry is: the folder's first cluster, and the entry's number there. */
  parentFirst: u32;
  entryIndex: u32;
  /** exFAT leaves such a run of clusters out of the FAT. */
  isUnchained: bool;
  isParentUnchained: bool;
  isFolder: bool;
  isRoot: bool;
  isOpen: bool;
  isWritable: bool;
  /** Its entry does not have its size yet. */
  hasGrown: bool;
  /** It is a cache, which may be written even though a protected card will not keep it. */
  isDisposable: bool;
}

export const FREE: u32 = 0;
export const CHAIN_END: u32 = NONE;
const FAT32_BITS: u32 = 0x0fffffff;

export function startNode(node: Node, first: u32, isUnchained: bool): Node {
  clear(node);
  node.first = first;
  node.isUnchained = isUnchained;
  return node;
}

export function linkAddress(cluster: u32): usize {
  const offset = cluster << (volume.format == Format.Fat16 ? 1 : 2);
  const at = fetch(tableBuffer, volume.fatSector + offset / SECTOR_BYTES) + (offset % SECTOR_BYTES);
  tableBuffer.mirror = volume.fatMirror;
  return at;
}

export function linkOf(cluster: u32): u32 {
  const at = linkAddress(cluster);
  if (volume.format == Format.Fat16) return load<u16>(at);
  return volume.format == Format.Fat32 ? load<u32>(at) & FAT32_BITS : load<u32>(at);
}

export function setLink(cluster: u32, next: u32): void {
  if (!isCluster(cluster)) return fail();
  const at = linkAddress(cluster);
  if (volume.format == Format.Fat16) store<u16>(at, next);
  else store<u32>(at, volume.format == Format.Fat32 ? (load<u32>(at) & ~FAT32_BITS) | (next & FAT32_BITS) : next);
  tableBuffer.isChanged = true;
}

/** The cluster at a place in the chain, or 0 past its end. */
export function clusterAt(node: Node, index: u32): u32 {
  if (!isCluster(node.first)) return 0;
  if (node.isUnchained || index <= node.straightCount) return isCluster(node.first + index) ? node.first + index : 0;
  if (node.lastIndex <= node.straightCount || node.lastIndex > index) {
    node.lastIndex = node.straightCount;
    node.lastCluster = node.first + node.straightCount;
  }
  while (node.lastIndex < index) {
    const next = linkOf(node.lastCluster);
    if (!isCluster(next)) return 0;
    if (node.lastIndex == node.straightCount && next == node.lastCluster + 1) node.straightCount++;
    node.lastIndex++;
    node.lastCluster = next;
  }
  return node.lastCluster;
}

/** The sector on the card that is a node's `index`th, or 0 past its end. */
export function sectorAt(node: Node, index: u32): u32 {
  if (node.first == 0 && volume.format == Format.Fat16 && node.isFolder) {
    return index < volume.dataSector - volume.rootSector ? volume.rootSector + index : 0;
  }
  const cluster = clusterAt(node, index >> volume.clusterShift);
  return cluster == 0 ? 0 : sectorOf(cluster) + (index & ((1 << volume.clusterShift) - 1));
}
