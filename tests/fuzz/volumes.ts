// Cases for the FAT and exFAT drivers, which are given sectors straight from the volume.
import { LISTED_BYTES, Listed, MAILBOX, OpenMode } from "#contract";
import { readRecord } from "../../host/core/records.js";
import { noise, overlayOn } from "../support/cards.js";
import { debugBuild } from "./debug-build.js";
import { ON_A_BOARD, startOn, volumeWith } from "./direct-card.js";
import { changeField } from "./mutations.js";

const start = await debugBuild("boards/drivers/files/files", ON_A_BOARD);

const FILES = {
  "a.epub": noise(3000),
  "Old books/Война и мир, in a long name.epub": noise(700),
  ".octavo/recent": noise(1024),
};

/** Returns whether the volume was mounted. */
function exercise(disk) {
  const { exports, memory } = startOn(start, disk);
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

/** With the numbers of the sectors that the drivers read and that are no file's. */
function volumeOf(spec) {
  const [copy, read] = [volumeWith(spec, FILES), new Set()];
  const { sectors } = copy;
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
    dice.repeat(4, damaged, () => {
      const sector = dice.pick(tables);
      const bytes = Buffer.from(damaged.read(sector));
      const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
      damaged.write(sector, changeField(dice, bytes, dice.oneIn(3) ? dice.early(512) : (dice.pick(used) ?? 0), "LE"));
    });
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
