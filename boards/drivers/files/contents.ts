// Reads and writes the bytes of a file. Its entry's size always takes in every cluster that it has,
// so the volume is sound between any two calls, whether or not the file was synced.
import { SECTOR_BYTES } from "../../../assembly/memory";
import { Transfer } from "../card/sd";
import { clearSectors, dataBuffer, fail, fetch, flush, hasFailed, transferDirect } from "../card/sectors";
import { Node, sectorAt } from "./chain";
import { updateEntry } from "./folders";
import { clustersFor, commitSpace, freeClusters, joinCluster, takeFreeCluster } from "./space";
import { clusterBytes, volume } from "./volume";

function movePart(transfer: Transfer, sector: u32, skipBytes: u32, buffer: usize, bytes: u32): void {
  const held = fetch(dataBuffer, sector) + skipBytes;
  if (transfer == Transfer.Read) return memory.copy(buffer, held, bytes);
  if (transfer == Transfer.Fill) memory.fill(held, 0, bytes);
  else memory.copy(held, buffer, bytes);
  dataBuffer.isChanged = true;
  flush(dataBuffer);
}

/** Within the clusters that the file has. `Fill` writes zeros. */
function moveBytes(transfer: Transfer, file: Node, offset: u32, buffer: usize, bytes: u32): void {
  const clusterSectors: u32 = 1 << volume.clusterShift;
  while (bytes > 0 && !hasFailed()) {
    const index = offset / SECTOR_BYTES;
    const sector = sectorAt(file, index);
    if (sector == 0) return fail();
    const count = offset % SECTOR_BYTES != 0 ? 0 : min(bytes / SECTOR_BYTES, clusterSectors - (index % clusterSectors));
    const part = count > 0 ? count * SECTOR_BYTES : min(bytes, SECTOR_BYTES - (offset % SECTOR_BYTES));
    if (count == 0) movePart(transfer, sector, offset % SECTOR_BYTES, buffer, part);
    else if (transfer == Transfer.Fill) clearSectors(sector, count);
    else transferDirect(transfer, sector, buffer, count);
    offset += part;
    buffer += part;
    bytes -= part;
  }
}

/** Within the file's size. */
export function readContents(file: Node, offset: u32, into: usize, bytes: u32): void {
  const validBytes = file.sizeBytes - file.unwrittenBytes;
  const storedBytes = min(bytes, validBytes - min(offset, validBytes));
  moveBytes(Transfer.Read, file, offset, into, storedBytes);
  if (storedBytes < bytes) memory.fill(into + storedBytes, 0, bytes - storedBytes);
}

/** Returns how many bytes the file has room for, which is fewer than asked if the card is full. */
function makeRoom(file: Node, bytes: u32): u32 {
  const had = clustersFor(file.sizeBytes);
  let count = had;
  for (let cluster: u32; count < clustersFor(bytes) && (cluster = takeFreeCluster()) != 0; count++) {
    joinCluster(file, count, cluster);
  }
  if (count > had) commitSpace();
  return min(bytes, count * clusterBytes());
}

/** Returns false if the card is full, having written as much as fits. */
export function writeContents(file: Node, offset: u32, from: usize, bytes: u32): bool {
  const oldSize = file.sizeBytes;
  const validBytes = oldSize - file.unwrittenBytes;
  const end = offset + bytes > oldSize ? makeRoom(file, offset + bytes) : offset + bytes;
  if (offset > validBytes) moveBytes(Transfer.Fill, file, validBytes, 0, min(offset, end) - validBytes);
  if (end > offset) moveBytes(Transfer.Write, file, offset, from, end - offset);
  if (end > validBytes) {
    file.sizeBytes = max(oldSize, end);
    file.unwrittenBytes = file.sizeBytes - end;
    file.hasGrown = true;
    if (clustersFor(end) > clustersFor(oldSize)) updateEntry(file);
  }
  return end == offset + bytes;
}

/** Its clusters stay taken. */
export function forgetContents(file: Node): void {
  file.first = file.sizeBytes = file.unwrittenBytes = file.straightCount = file.lastIndex = 0;
  file.isUnchained = false;
  updateEntry(file);
}

export function emptyFile(file: Node): void {
  const first = file.first;
  const count = clustersFor(file.sizeBytes);
  const isUnchained = file.isUnchained;
  if (first == 0) return;
  forgetContents(file);
  freeClusters(first, count, isUnchained);
  commitSpace();
}
