// Cases for the FAT and exFAT drivers, which are given sectors straight from the volume.
import { LISTED_BYTES, Listed, MAILBOX, OpenMode } from "#contract";
import { x4 } from "../../boards/x4/description.js";
import { readRecord } from "../../host/core/records.js";
import { driverConstants } from "../../tools/board-source.js";
import { TestCard, noise, overlayOn } from "../support/cards.js";
import { debugBuild } from "./debug-build.js";
import { changeField } from "./mutations.js";

const DIRECT_CARD = `export const enum Transfer { Read, ReadChecked, Write, WriteChecked, Fill }
  export function isCardProtected(): bool { return false; }
  export function startCard(): bool { return true; }
  @external("chip", "transfer") export declare function transferSectors(transfer: Transfer, sector: u32, at: usize, count: u32): bool;`;
const [WRITE, FILL] = [2, 4];
const MOST_TRANSFERS = 300_000;

const start = await debugBuild("boards/drivers/files/files", {
  "assembly/imports.ts": 'export * from "../boards/drivers/host";',
  "boards/drivers/board.ts": driverConstants(x4, "x4"),
  "boards/drivers/card/sd.ts": DIRECT_CARD,
});

const FILES = {
  "a.epub": noise(3000),
  "Old books/Война и мир, in a long name.epub": noise(700),
  ".octavo/recent": noise(1024),
};

/** Returns whether the volume was mounted. */
function exercise(disk) {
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
  const { exports, memory } = start({ transfer });
  const [band, path] = [exports.BAND.value, (text) => [MAILBOX, memory.write(text, MAILBOX)]];
  const isMounted = exports.mount() === 0;
  for (const folder of ["", "Old books"]) {
    for (let cursor = 0, left = 20; left > 0 && (cursor = exports.fileList(...path(folder), cursor, band)) > 0; left--)
      if (readRecord(Listed, memory, band).nameBytes > LISTED_BYTES - Listed.bytes)
        throw new Error("A name too long for its record");
  }
  for (const name of Object.keys(FILES))
    exports.fileRead(exports.fileOpen(...path(name), OpenMode.Read), 100, band, 3000);
  for (const [name, mode] of [
    [".octavo/recent", OpenMode.Update],
    [".octavo/cache/1/index", OpenMode.Update],
    [".octavo/recent", OpenMode.Replace],
  ]) {
    const handle = exports.fileOpen(...path(name), mode);
    exports.fileWrite(handle, 900, band, 2000);
    exports.fileClose(handle);
  }
  return isMounted;
}

/** All the sectors that are not zeros, and the numbers of those that the drivers read. */
function volumeOf(spec) {
  const cleanUps = [];
  const { disk } = new TestCard({ after: (cleanUp) => cleanUps.push(cleanUp) }, spec, FILES);
  const [sectors, read, blank] = [new Map(), new Set(), Buffer.alloc(512)];
  for (let sector = 0; sector < Math.min(disk.sectorCount, 8192); sector++)
    if (!disk.read(sector).equals(blank)) sectors.set(sector, disk.read(sector));
  const copy = { sectorCount: disk.sectorCount, read: (sector) => sectors.get(sector) ?? blank };
  cleanUps.toReversed().forEach((cleanUp) => cleanUp());
  exercise(overlayOn({ ...copy, read: (sector) => (read.add(sector), copy.read(sector)) }));
  const isContent = (sector) =>
    Object.values(FILES).some((bytes) => bytes.includes(sectors.get(sector).subarray(0, 64)));
  return { disk: copy, tables: [...read].filter((sector) => sectors.has(sector) && !isContent(sector)) };
}

const target = (specs) => {
  const volumes = specs.map(volumeOf);
  return (dice) => {
    const { disk, tables } = dice.pick(volumes);
    const damaged = overlayOn(disk);
    for (let left = 1 + dice.below(4); left > 0; left--) {
      const sector = dice.pick(tables);
      const bytes = Buffer.from(damaged.read(sector));
      const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
      damaged.write(sector, changeField(dice, bytes, dice.oneIn(3) ? dice.early(512) : (dice.pick(used) ?? 0), "LE"));
    }
    return exercise(damaged);
  };
};

export const VOLUME_TARGETS = {
  fat: target([
    { format: 16, megabytes: 4, clusterBytes: 512, hasMbr: true },
    { format: 32, megabytes: 34, clusterBytes: 512 },
  ]),
  exfat: target(
    [true, false].map((isFragmented) => ({ format: "exfat", megabytes: 4, clusterBytes: 1024, isFragmented })),
  ),
};
