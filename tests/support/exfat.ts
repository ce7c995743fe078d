// Puts files on a new exFAT volume, as no tool can without mounting it. fsck.exfat and The Sleuth Kit judge the result.
import { closeSync, openSync, readSync, writeSync } from "node:fs";

const sum16 = (bytes, skips = () => false) =>
  bytes.reduce((sum, byte, at) => (skips(at) ? sum : ((sum << 15) + (sum >> 1) + byte) & 0xffff), 0);

function entrySet(name, isFolder, { first, size, isChained }, validBytes = size) {
  const units = Buffer.from(name, "utf16le");
  const parts = Math.ceil(name.length / 15);
  const set = Buffer.alloc((2 + parts) * 32);
  set.set([0x85, 1 + parts, 0, 0, isFolder ? 0x10 : 0x20]);
  for (const at of [8, 12, 16]) set.writeUInt32LE(0x50210000, at);
  set.set([0xc0, isChained || size === 0 ? 1 : 3, 0, name.length], 32);
  set.writeUInt16LE(sum16(Buffer.from(name.toUpperCase(), "utf16le")), 36);
  set.writeUInt32LE(first, 52);
  set.writeUInt32LE(validBytes, 40);
  set.writeUInt32LE(size, 56);
  for (let part = 0; part < parts; part++)
    set.set([0xc1, 0, ...units.subarray(part * 30, part * 30 + 30)], 64 + part * 32);
  set.writeUInt16LE(
    sum16(set, (at) => at === 2 || at === 3),
    2,
  );
  return set;
}

/** A fragmented file takes every other cluster. Others take a plain run, which is left out of the FAT. */
export function fillExFat(image, files, { isFragmented = false, validBytes = {}, takenShare = 0 }) {
  const descriptor = openSync(image, "r+");
  const read = (at, length, bytes = Buffer.alloc(length)) => (readSync(descriptor, bytes, 0, length, at), bytes);
  const write = (at, bytes) => writeSync(descriptor, bytes, 0, bytes.length, at);
  const boot = read(0, 512);
  const [fatAt, heapAt] = [80, 88].map((at) => boot.readUInt32LE(at) * 512);
  const [clusterCount, root, clusterBytes] = [boot.readUInt32LE(92), boot.readUInt32LE(96), 512 << boot[109]];
  const offsetOf = (cluster) => heapAt + (cluster - 2) * clusterBytes;
  const rootEntries = read(offsetOf(root), 96);
  const bitmapAt = offsetOf(rootEntries.readUInt32LE(32 + 20));
  const bitmap = read(bitmapAt, Math.ceil(clusterCount / 8));
  let next = root + 1;

  function store(bytes, isChained, clusters = []) {
    while (clusters.length * clusterBytes < bytes.length) {
      bitmap[(next - 2) >> 3] |= 1 << ((next - 2) % 8);
      clusters.push(next);
      next += isChained ? 2 : 1;
    }
    clusters.forEach((cluster, index) => {
      write(offsetOf(cluster), bytes.subarray(index * clusterBytes, (index + 1) * clusterBytes));
      if (isChained) write(fatAt + cluster * 4, Buffer.from(Uint32Array.of(clusters[index + 1] ?? 0xffffffff).buffer));
    });
    return { first: clusters[0] ?? 0, size: bytes.length, isChained };
  }
  const padded = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / clusterBytes) * clusterBytes);
  function entriesOf(folder) {
    const inside = Object.keys(files).filter((path) => path.startsWith(folder));
    const sets = [...new Set(inside.map((path) => path.slice(folder.length).split("/")[0]))].map((name) => {
      const file = files[folder + name];
      const bytes = file ?? padded(entriesOf(`${folder}${name}/`));
      return entrySet(name, !file, store(bytes, isFragmented && bytes.length < 1e6), validBytes[folder + name]);
    });
    return Buffer.concat(sets);
  }
  store(padded(Buffer.concat([rootEntries, entriesOf("")])), true, [root]);
  // These belong to no file, which keeps a large image sparse. Near the end, 64 are always left: enough for the caches.
  bitmap.fill(0xff, 0, Math.floor(bitmap.length * takenShare));
  if (takenShare === 1) bitmap.fill(0, bitmap.length - 16, bitmap.length - 8);
  write(bitmapAt, bitmap);
  closeSync(descriptor);
}
