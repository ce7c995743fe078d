// Reads the layout of a FAT16, FAT32 or exFAT volume from its boot sector.
import { hashName } from "../../../assembly/base/hash";
import { NONE, clear } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { fetch, folderBuffer } from "../card/sectors";

export const enum Format {
  None,
  Fat16,
  Fat32,
  ExFat,
}

/** Sectors are counted from the start of the card. */
@unmanaged
export class Volume {
  format: Format;
  /** Sectors to a cluster, as a power of two. */
  clusterShift: u32;
  clusterCount: u32;
  fatSector: u32;
  /** How far after the FAT its copy lies, or 0. */
  fatMirror: u32;
  dataSector: u32;
  /** 0 for FAT16, whose root is the fixed run of sectors before the data. */
  rootCluster: u32;
  rootSector: u32;
  /** FAT32's record of the next two, or 0. */
  infoSector: u32;
  /** NONE if it is not known. */
  freeCount: u32;
  nextFree: u32;
}

export const FIRST_CLUSTER: u32 = 2;

// Where each field lies in its sector.
const enum Boot {
  Name = 3,
  SectorBytes = 11,
  ClusterSectors = 13,
  ReservedSectors = 14,
  FatCount = 16,
  RootEntries = 17,
  SmallTotal = 19,
  SmallFatSectors = 22,
  Total = 32,
  FatSectors = 36,
  Flags = 40,
  RootCluster = 44,
  InfoSector = 48,
  Signature = 510,
}

const enum ExBoot {
  FatOffset = 80,
  FatSectors = 84,
  HeapOffset = 88,
  ClusterCount = 92,
  RootCluster = 96,
  SectorShift = 108,
  ClusterShift = 109,
  FatCount = 110,
}

export const enum Info {
  Signature = 0,
  FreeCount = 488,
  NextFree = 492,
}

const INFO_SIGNATURE: u32 = 0x41615252;
const NOT_MIRRORED: u32 = 0x80;

export const volume = changetype<Volume>(memory.data(offsetof<Volume>()));


@inline
function half(at: usize): u32 {
  return load<u16>(at);
}

export function isCluster(cluster: u32): bool {
  return cluster - FIRST_CLUSTER < volume.clusterCount;
}

export function sectorOf(cluster: u32): u32 {
  return volume.dataSector + ((cluster - FIRST_CLUSTER) << volume.clusterShift);
}

export function clusterBytes(): u32 {
  return SECTOR_BYTES << volume.clusterShift;
}

function readExFat(start: u32, boot: usize): Format {
  volume.clusterShift = load<u8>(boot + ExBoot.ClusterShift);
  volume.clusterCount = load<u32>(boot + ExBoot.ClusterCount);
  volume.fatSector = start + load<u32>(boot + ExBoot.FatOffset);
  volume.dataSector = start + load<u32>(boot + ExBoot.HeapOffset);
  volume.rootCluster = load<u32>(boot + ExBoot.RootCluster);
  const isPlain = load<u8>(boot + ExBoot.SectorShift) == 9 && load<u8>(boot + ExBoot.FatCount) == 1;
  const fatFits = (volume.clusterCount + FIRST_CLUSTER - 1) / 128 < load<u32>(boot + ExBoot.FatSectors);
  return isPlain && fatFits && volume.clusterShift <= 16 && isCluster(volume.rootCluster) ? Format.ExFat : Format.None;
}

function readInfo(sector: u32): void {
  const info = fetch(folderBuffer, sector);
  if (load<u32>(info + Info.Signature) != INFO_SIGNATURE) return;
  volume.infoSector = sector;
  volume.freeCount = load<u32>(info + Info.FreeCount);
  volume.nextFree = load<u32>(info + Info.NextFree);
}

function readFat(start: u32, boot: usize): Format {
  const clusterSectors: u32 = load<u8>(boot + Boot.ClusterSectors);
  const fatCount: u32 = load<u8>(boot + Boot.FatCount);
  const isFat32 = half(boot + Boot.SmallFatSectors) == 0;
  const fatSectors = isFat32 ? load<u32>(boot + Boot.FatSectors) : half(boot + Boot.SmallFatSectors);
  const total = half(boot + Boot.SmallTotal) != 0 ? half(boot + Boot.SmallTotal) : load<u32>(boot + Boot.Total);
  if (half(boot + Boot.SectorBytes) != SECTOR_BYTES || popcnt(clusterSectors) != 1 || fatCount - 1 > 1)
    return Format.None;

  volume.clusterShift = ctz(clusterSectors);
  volume.fatSector = start + half(boot + Boot.ReservedSectors);
  volume.fatMirror = fatCount == 2 ? fatSectors : 0;
  volume.rootSector = volume.fatSector + fatCount * fatSectors;
  volume.dataSector = volume.rootSector + (half(boot + Boot.RootEntries) + 15) / 16;
  if (volume.fatSector == start || volume.dataSector - start >= total) return Format.None;
  volume.clusterCount = (total - (volume.dataSector - start)) >> volume.clusterShift;
  if ((volume.clusterCount + FIRST_CLUSTER - 1) / (isFat32 ? 128 : 256) >= fatSectors) return Format.None;
  // Fewer clusters than this is FAT12.
  if (!isFat32) return volume.clusterCount >= 4085 && volume.clusterCount < 65525 ? Format.Fat16 : Format.None;

  const flags = half(boot + Boot.Flags);
  if ((flags & NOT_MIRRORED) != 0) {
    volume.fatSector += (flags & 1) * volume.fatMirror;
    volume.fatMirror = 0;
  }
  volume.rootCluster = load<u32>(boot + Boot.RootCluster);
  readInfo(start + half(boot + Boot.InfoSector));
  return isCluster(volume.rootCluster) ? Format.Fat32 : Format.None;
}

export function hasBootSignature(sector: usize): bool {
  return half(sector + Boot.Signature) == 0xaa55;
}

/** Returns whether there is one at that sector. */
export function readVolume(start: u32): bool {
  clear(volume);
  volume.freeCount = NONE;
  const boot = fetch(folderBuffer, start);
  if (!hasBootSignature(boot)) return false;
  const isExFat = hashName(boot + Boot.Name, boot + Boot.Name + 8) == nameOf("EXFAT   ");
  volume.format = isExFat ? readExFat(start, boot) : readFat(start, boot);
  return volume.format != Format.None;
}
