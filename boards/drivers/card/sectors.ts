// Three buffers of one sector each. A changed buffer is written when it is flushed or wanted for another sector,
// so writes reach the card in the order in which they were made.
// After a transfer has failed nothing more is written, and reads give zeros, until the card is mounted again.
import { NONE, clear } from "../../../assembly/base/record";
import { CardError } from "../../../assembly/device";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { DATA_SECTOR, FOLDER_SECTOR, TABLE_SECTOR } from "../memory";
import { Transfer, isCardProtected, transferSectors } from "./sd";
import { forgetStandIn, isStandingIn, readStandIn, writeStandIn } from "./stand-in";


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
/** The first CardError since the card was mounted, or 0. */
const failure = memory.data(4);

export function hasFailed(): bool {
  return load<i32>(failure) != 0;
}

/** The result of a call, unless something has failed. */
export function outcome(result: i32): i32 {
  return hasFailed() ? load<i32>(failure) : result;
}

/** For a transfer that failed, and for a file system that makes no sense. */
export function fail(error: CardError = CardError.Failed): void {
  if (!hasFailed()) store<i32>(failure, error);
}

function empty(buffer: Buffer, at: usize): void {
  clear(buffer);
  buffer.at = at;
  buffer.sector = NONE;
}

export function resetSectors(): void {
  store<i32>(failure, 0);
  forgetStandIn();
  empty(tableBuffer, TABLE_SECTOR);
  empty(folderBuffer, FOLDER_SECTOR);
  empty(dataBuffer, DATA_SECTOR);
}

function readOrFail(transfer: Transfer, sector: u32, at: usize, count: u32): void {
  if (!hasFailed() && !transferSectors(transfer, sector, at, count)) fail();
  for (let index: u32 = 0; isStandingIn() && index < count && !hasFailed(); index++) {
    if (!readStandIn(sector + index, at + index * SECTOR_BYTES)) fail();
  }
  if (hasFailed()) memory.fill(at, 0, count * SECTOR_BYTES);
}

function writeOrFail(transfer: Transfer, sector: u32, at: usize, count: u32): void {
  if (hasFailed() || (!isCardProtected() && transferSectors(transfer, sector, at, count))) return;
  if (!isCardProtected()) return fail();
  for (let index: u32 = 0; index < count; index++) {
    if (!writeStandIn(sector + index, transfer == Transfer.Fill ? at : at + index * SECTOR_BYTES))
      return fail(isStandingIn() ? CardError.CachesLost : CardError.ReadOnly);
  }
}

export function flush(buffer: Buffer): void {
  if (!buffer.isChanged) return;
  buffer.isChanged = false;
  const transfer = buffer == dataBuffer ? Transfer.Write : Transfer.WriteChecked;
  writeOrFail(transfer, buffer.sector, buffer.at, 1);
  if (buffer.mirror != 0) writeOrFail(transfer, buffer.sector + buffer.mirror, buffer.at, 1);
}

/** Returns the address of the sector's bytes. */
export function fetch(buffer: Buffer, sector: u32): usize {
  if (buffer.sector == sector) return buffer.at;
  flush(buffer);
  buffer.sector = sector;
  buffer.mirror = 0;
  readOrFail(buffer == dataBuffer ? Transfer.Read : Transfer.ReadChecked, sector, buffer.at, 1);
  return buffer.at;
}

/** Moves whole sectors past the buffers. */
export function transferDirect(transfer: Transfer, sector: u32, at: usize, count: u32): void {
  if (transfer < Transfer.Write) return readOrFail(transfer, sector, at, count);
  if (dataBuffer.sector - sector < count) dataBuffer.sector = NONE;
  if (folderBuffer.sector - sector < count) folderBuffer.sector = NONE;
  writeOrFail(transfer, sector, at, count);
}

export function clearSectors(sector: u32, count: u32): void {
  dataBuffer.sector = NONE;
  memory.fill(DATA_SECTOR, 0, SECTOR_BYTES);
  transferDirect(Transfer.Fill, sector, DATA_SECTOR, count);
}

function isBlank(at: usize): bool {
  let bits: u64 = 0;
  for (const end = at + SECTOR_BYTES; at < end; at += 8) bits |= load<u64>(at);
  return bits == 0;
}

/** As `clearSectors`. Reading is twice as quick as writing, and most of a card has never been used. */
export function clearUsedSectors(sector: u32, count: u32): void {
  for (; count > 0 && isBlank(fetch(dataBuffer, sector)); count--) sector++;
  if (count > 0) clearSectors(sector, count);
}
