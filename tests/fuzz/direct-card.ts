// A card whose sectors go straight to the drivers, in a debug build.
import { x4 } from "../../boards/x4/description.js";
import { driverConstants } from "../../tools/board-source.js";
import { TestCard } from "../support/cards.js";

const DIRECT_CARD = `export const enum Transfer { Read, ReadChecked, Write, WriteChecked, Fill }
  export function isCardProtected(): bool { return false; }
  export function startCard(): bool { return true; }
  @external("chip", "transfer") export declare function transferSectors(transfer: Transfer, sector: u32, at: usize, count: u32): bool;`;
const [WRITE, FILL] = [2, 4];
const MOST_TRANSFERS = 300_000;

export const ON_A_BOARD = {
  "assembly/imports.ts": 'export * from "../boards/drivers/host";',
  "boards/drivers/board.ts": driverConstants(x4, "x4"),
  "boards/drivers/card/sd.ts": DIRECT_CARD,
};

/** Starts a build with the disk as its card. */
export function startOn(start, disk, imports = {}) {
  let transfers = 0;
  function transfer(kind, first, at, count) {
    if ((transfers += count) > MOST_TRANSFERS) throw new Error("Transfers that do not end");
    if ((first >>> 0) + count > disk.sectorCount) return false;
    if (kind < WRITE) exports.checkOwned(at, count * 512);
    for (let index = 0; index < count; index++) {
      const sector = memory.subarray(at + (kind === FILL ? 0 : index * 512)).subarray(0, 512);
      if (kind < WRITE) disk.read(first + index).copy(sector);
      else disk.write(first + index, Buffer.from(sector));
    }
    return true;
  }
  const { exports, memory } = start({ ...imports, transfer });
  return { exports, memory };
}

/** A new volume, held in memory. `sectors` are all those that are not zeros. */
export function volumeWith(spec, files) {
  const cleanUps = [];
  const { disk } = new TestCard({ after: (cleanUp) => cleanUps.push(cleanUp) }, spec, files);
  const [sectors, blank] = [new Map(), Buffer.alloc(512)];
  for (let sector = 0; sector < Math.min(disk.sectorCount, 8192); sector++)
    if (!disk.read(sector).equals(blank)) sectors.set(sector, disk.read(sector));
  const { sectorCount } = disk;
  cleanUps.toReversed().forEach((cleanUp) => cleanUp());
  return { sectors, sectorCount, read: (sector) => sectors.get(sector) ?? blank };
}
