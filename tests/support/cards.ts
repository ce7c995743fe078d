// Card images, made and judged by the system's own tools.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { ImageDisk } from "../../host/emulator/parts/disk.js";
import { folderWith } from "./cli.js";
import { fillExFat } from "./exfat.js";
import { needs } from "./needs.js";

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, LC_ALL: "C.UTF-8" };
const run = (program, ...args) => execFileSync(program, args.map(String), { env, encoding: "utf8", stdio: "pipe" });

export const needsCardTools = () =>
  needs({
    "mkfs.fat": "dosfstools",
    "mkfs.exfat": "exfatprogs",
    mcopy: "mtools",
    tsk_recover: "sleuthkit",
    sfdisk: "fdisk",
  });

export function noise(bytes, seed = "") {
  return createHash("shake256", { outputLength: bytes }).update(String(seed)).digest();
}

const GPT_DATA_MEGABYTES = 5;

/** Copies a volume into a partition, or out of one, keeping the file sparse. */
const copyRange = (from, to, skip, seek) =>
  run("dd", `if=${from}`, `of=${to}`, "bs=1M", `skip=${skip}`, `seek=${seek}`, "conv=sparse");

function addMbr(volume, image, type) {
  copyRange(volume, image, 0, 1);
  const mbr = Buffer.alloc(512);
  mbr[446 + 4] = type;
  mbr.writeUInt32LE(2048, 446 + 8);
  mbr.writeUInt32LE(statSync(volume).size / 512, 446 + 12);
  mbr.writeUInt16LE(0xaa55, 510);
  const descriptor = openSync(image, "r+");
  writeSync(descriptor, mbr);
  closeSync(descriptor);
}

/** As macOS makes one: a FAT volume for EFI first, and then the data. */
function addGpt(volume, image) {
  const [efi, bytes] = [`${image}.efi`, statSync(volume).size];
  run("mkfs.fat", "-C", "-F", 16, "-s", 1, efi, 4096);
  copyRange(efi, image, 0, 1);
  copyRange(volume, image, 0, GPT_DATA_MEGABYTES);
  truncateSync(image, bytes + (GPT_DATA_MEGABYTES + 1) * 2 ** 20);
  const data = `start=${GPT_DATA_MEGABYTES * 2048}, size=${bytes / 512}, type=EBD0A0A2-B9E5-4433-87C0-68B6B72699C7`;
  execFileSync("sfdisk", ["-q", "-W", "never", image], {
    env,
    input: `label: gpt\nstart=2048, size=8192, type=U\n${data}\n`,
    stdio: "pipe",
  });
}

/** Leaves holes of one cluster, and has the next files go into them. */
function fragmentFat(volume, staging, clusterBytes, format) {
  const names = Array.from({ length: 120 }, (_, n) => `F${n}`);
  mkdirSync(join(staging, "holes"));
  for (const name of names) writeFileSync(join(staging, "holes", name), noise(clusterBytes));
  run("mmd", "-i", volume, "::/holes");
  run("mcopy", "-i", volume, ...names.map((name) => join(staging, "holes", name)), "::/holes");
  run("mdel", "-i", volume, ...names.filter((_, n) => n % 2).map((name) => `::/holes/${name}`));
  if (format !== 32) return;
  // FAT32 notes where to look for a free cluster.
  const descriptor = openSync(volume, "r+");
  writeSync(descriptor, Buffer.of(2, 0, 0, 0), 0, 4, 512 + 492);
  closeSync(descriptor);
}

function fillFat(volume, staging, files) {
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(staging, "in", path)), { recursive: true });
    writeFileSync(join(staging, "in", path), bytes);
  }
  const tops = new Set(Object.keys(files).map((path) => join(staging, "in", path.split("/")[0])));
  if (tops.size > 0) run("mcopy", "-i", volume, "-s", ...tops, "::/");
}

export class TestCard {
  /** `format` is 12, 16, 32 or "exfat". With `freeBytes`, a file fills the rest. Other options are `fillExFat`'s. */
  constructor(
    test,
    { format, megabytes, clusterBytes, hasMbr, hasGpt, isFragmented = false, freeBytes, ...exFat },
    files = {},
  ) {
    const startMegabytes = hasGpt ? GPT_DATA_MEGABYTES : hasMbr ? 1 : 0;
    Object.assign(this, { format, startMegabytes, exFat, folder: folderWith(test), files });
    const volume = join(this.folder, "volume.img");
    this.image = startMegabytes ? join(this.folder, "card.img") : volume;
    writeFileSync(volume, "");
    truncateSync(volume, megabytes * 2 ** 20);
    if (format === "exfat") this.#makeExFat(volume, clusterBytes, isFragmented, freeBytes);
    else this.#makeFat(volume, clusterBytes, isFragmented, freeBytes);
    if (hasMbr) addMbr(volume, this.image, format === "exfat" ? 7 : 0x0c);
    if (hasGpt) addGpt(volume, this.image);
    this.disk = new ImageDisk(this.image);
    test.after(() => this.disk.close());
  }

  #makeFat(volume, clusterBytes, isFragmented, freeBytes) {
    run("mkfs.fat", "-F", this.format, "-s", clusterBytes / 512, "-n", "BOOKS", volume);
    if (isFragmented) fragmentFat(volume, this.folder, clusterBytes, this.format);
    fillFat(volume, this.folder, this.files);
    if (freeBytes === undefined) return;
    const free = Number(/([\d ]+) bytes free/.exec(run("mdir", "-i", volume))[1].replaceAll(" ", ""));
    fillFat(volume, this.folder, { FILLER: Buffer.alloc(free - freeBytes, 1) });
  }

  #makeExFat(volume, clusterBytes, isFragmented, freeBytes) {
    run("mkfs.exfat", "-c", clusterBytes, volume);
    const free = Number(/Free Clusters:\s*(\d+)/.exec(run("dump.exfat", volume))[1]);
    const used = Object.values(this.files).reduce((sum, { length }) => sum + Math.ceil(length / clusterBytes), 0);
    const folders = new Set(Object.keys(this.files).map(dirname)).size - 1;
    const filler =
      freeBytes === undefined ? {} : { FILLER: Buffer.alloc((free - used - folders) * clusterBytes - freeBytes, 1) };
    fillExFat(volume, { ...this.files, ...filler }, { isFragmented, ...this.exFat });
  }

  /** Deletes what `freeBytes` put on a FAT card. */
  makeRoom() {
    run("mdel", "-i", this.image, "::FILLER");
  }

  /** What the checker says is wrong, or nothing. */
  complaints() {
    const volume = join(this.folder, "volume.img");
    if (this.startMegabytes) copyRange(this.image, volume, this.startMegabytes, 0);
    const { status, stdout, stderr } = spawnSync(this.format === "exfat" ? "fsck.exfat" : "fsck.fat", ["-n", volume], {
      env,
      encoding: "utf8",
    });
    const lines = (stdout + stderr)
      .split("\n")
      .filter((line) => line && !/^(fsck\.fat|exfatprogs) |volume\.img: (clean|\d+ files)/.test(line));
    return status === 0 ? lines.join("\n") : lines.join("\n") || `exit ${status}`;
  }

  /** Every file, as another reader of the file system sees it. */
  contents() {
    const out = join(this.folder, "out");
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out);
    // A file that a power cut caught half made can make these fail, after they have copied the rest.
    if (this.format === "exfat")
      spawnSync("tsk_recover", ["-a", "-f", "exfat", "-o", String(this.startMegabytes * 2048), this.image, out], {
        env,
      });
    else spawnSync("mcopy", ["-i", `${this.image}@@${this.startMegabytes}M`, "-s", "::/*", out], { env });
    const found = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const paths = found.map(({ parentPath, name }) => join(parentPath, name));
    return Object.fromEntries(paths.map((path) => [relative(out, path), readFileSync(path)]));
  }

  /** The files that it was made with and that are no longer as they were. */
  harmed() {
    const now = this.contents();
    return Object.keys(this.files).filter((path) => !now[path]?.equals(this.files[path]));
  }
}

/** A disk that keeps its writes to itself, in order. */
export function overlayOn(disk) {
  const changed = new Map();
  const writes = [];
  return {
    writes,
    sectorCount: disk.sectorCount,
    read: (sector) => changed.get(sector) ?? disk.read(sector),
    write: (sector, bytes) => (changed.set(sector, bytes), writes.push([sector, bytes])),
  };
}
