// Three buffers of one sector each. A changed buffer is written when it is flushed or wanted for another sector,
// so writes reach the card in the order in which they were made.
// After a transfer has failed nothing more is written, and reads give zeros, until the card is mounted again.
import { NONE, clear } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { DATA_SECTOR, FOLDER_SECTOR, TABLE_SECTOR } from "../memory";
import { Transfer, transferSectors } from "./sd";


@unmanaged
export class Buffer {
  at: usize;
  sector: u32;
  /** If it holds part of a FAT that has a second copy, how many sectors later that lies. */
  mirror: u32;
  isChanged: bool;
}

export const tableBuffer = changetype<Buffer>(memory.data(offsetof<Buffer>()));
export const folderBuffer = changetype<Buffer>(memory.data(offsetof<Buffer>()));
export const dataBuffer = changetype<Buffer>(memory.data(offsetof<Buffer>()));
const failure = memory.data(1);

export function hasFailed(): bool {
  return load<bool>(failure);
}

/** For a transfer that failed, and for a file system that makes no sense. */
export function fail(): void {
  store<bool>(failure, true);
}

function empty(buffer: Buffer, at: usize): void {
  clear(buffer);
  buffer.at = at;
  buffer.sector = NONE;
}

export function resetSectors(): void {
  store<bool>(failure, false);
  empty(tableBuffer, TABLE_SECTOR);
  empty(folderBuffer, FOLDER_SECTOR);
  empty(dataBuffer, DATA_SECTOR);
}

function transferOrFail(transfer: Transfer, sector: u32, at: usize, count: u32): void {
  if (!hasFailed() && !transferSectors(transfer, sector, at, count)) fail();
  if (hasFailed() && transfer <= Transfer.ReadChecked) memory.fill(at, 0, count * SECTOR_BYTES);
}

export function flush(buffer: Buffer): void {
  if (!buffer.isChanged) return;
  buffer.isChanged = false;
  const transfer = buffer == dataBuffer ? Transfer.Write : Transfer.WriteChecked;
  transferOrFail(transfer, buffer.sector, buffer.at, 1);
  if (buffer.mirror != 0) transferOrFail(transfer, buffer.sector + buffer.mirror, buffer.at, 1);
}

/** Returns the address of the sector's bytes. */
export function fetch(buffer: Buffer, sector: u32): usize {
  if (buffer.sector == sector) return buffer.at;
  flush(buffer);
  buffer.sector = sector;
  buffer.mirror = 0;
  transferOrFail(buffer == dataBuffer ? Transfer.Read : Transfer.ReadChecked, sector, buffer.at, 1);
  return buffer.at;
}

/** Moves whole sectors past the buffers. */
export function transferDirect(transfer: Transfer, sector: u32, at: usize, count: u32): void {
  if (transfer >= Transfer.Write && dataBuffer.sector - sector < count) dataBuffer.sector = NONE;
  if (transfer >= Transfer.Write && folderBuffer.sector - sector < count) folderBuffer.sector = NONE;
  transferOrFail(transfer, sector, at, count);
}

export function clearSectors(sector: u32, count: u32): void {
  dataBuffer.sector = NONE;
  memory.fill(DATA_SECTOR, 0, SECTOR_BYTES);
  transferDirect(Transfer.Fill, sector, DATA_SECTOR, count);
}
