// A file of the card that is a file on disk.
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { OpenMode } from "#contract";
import { type CardFile, cardError } from "./card.js";

const { O_CREAT, O_NONBLOCK, O_RDONLY, O_RDWR, O_TRUNC } = constants;

const FLAGS: Partial<Record<OpenMode, number>> = {
  // Without O_NONBLOCK, opening a pipe would wait for ever.
  [OpenMode.Read]: O_RDONLY | O_NONBLOCK,
  [OpenMode.Update]: O_RDWR | O_CREAT,
  [OpenMode.Replace]: O_RDWR | O_CREAT | O_TRUNC,
};

/** The time is in steps of two seconds, as FAT has it. */
export function measureDiskFile(path: string): { sizeBytes: number; stamp: number; writtenTime: number } {
  const stats = statSync(path, { throwIfNoEntry: false });
  const stamp = stats?.mtimeMs ?? 0;
  return { sizeBytes: stats?.size ?? 0, stamp, writtenTime: Math.floor(stamp / 2000) };
}

/** A file that is not `durable` is never forced out to the disk. */
export function openDiskFile(path: string, mode: OpenMode, durable = true): CardFile {
  if (mode !== OpenMode.Read) mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(path, FLAGS[mode] ?? O_RDONLY);
  if (!fstatSync(descriptor).isFile()) {
    closeSync(descriptor);
    throw cardError("ENOENT", path);
  }
  return {
    diskPath: path,
    size: () => fstatSync(descriptor).size,
    read: (offset, into) => readSync(descriptor, into, 0, into.length, offset),
    write: (offset, bytes) => {
      for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done, undefined, offset + done);
    },
    sync: () => (durable ? fsyncSync(descriptor) : undefined),
    close: () => closeSync(descriptor),
  };
}

/** Links and ".." may not lead out of the folder, or a book from elsewhere could draw in any file on the disk. */
export function openFileInside(folder: string, path: string): CardFile {
  const file = join(folder, path);
  const isInside =
    !path.includes("\0") && existsSync(file) && realpathSync(file).startsWith(join(realpathSync(folder), sep));
  if (!isInside) throw cardError("ENOENT", path);
  return openDiskFile(file, OpenMode.Read);
}
