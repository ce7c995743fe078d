// Where a book's bytes come from. The core reads at once and a Blob does not, so a read of one may fail until it is loaded.
import type { CardFile } from "../card/card.js";
import { BookError, errorMessage } from "../errors.js";

export interface Source {
  name: string;
  size: number;
  /** Returns the bytes read. It may throw NotLoaded. */
  read(offset: number, into: Buffer): number;
  /** It is an archive made up from loose files. */
  isLoose?: boolean;
  /** Opens a file that the book names, by its path from the book's folder. */
  openBeside?(path: string): CardFile;
  /** Comes between jobs. */
  trim?(): void;
  close?(): void;
}

export class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super("That part of the book is not loaded");
  }
}

/** Only a worker has this. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const BLOCK_BYTES = 65_536;
const MOST_KEPT_BLOCKS = 512;

function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

export function bytesSource(name: string, bytes: Uint8Array): Source {
  const all = asBuffer(bytes);
  return { name, size: all.length, read: (offset, into) => (offset < all.length ? all.copy(into, 0, offset) : 0) };
}

export function blobSource(name: string, blob: Blob): Source {
  const blocks = new Map<number, Buffer>();
  let last = { end: -1, count: 1 };

  const unreadable = (error: unknown): never => {
    throw new BookError(name, `The file cannot be read: ${errorMessage(error)}`, "unreadable");
  };

  /** Each miss makes its job start again, so reading on from the last load takes twice as much. */
  async function load(first: number): Promise<void> {
    const count = first === last.end ? last.count * 2 : 1;
    const slice = blob.slice(first * BLOCK_BYTES, (first + count) * BLOCK_BYTES);
    const bytes = await slice.arrayBuffer().then(Buffer.from, unreadable);
    for (let index = 0; index < count; index++)
      blocks.set(first + index, bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES));
    last = { end: first + count, count };
  }

  /** A worker may wait for a Blob, and so need not start again. */
  function loadNow(index: number): Buffer {
    if (typeof FileReaderSync === "undefined") throw new NotLoaded(() => load(index));
    if (blocks.size > MOST_KEPT_BLOCKS) blocks.clear();
    try {
      const slice = blob.slice(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);
      const block = Buffer.from(new FileReaderSync().readAsArrayBuffer(slice));
      blocks.set(index, block);
      return block;
    } catch (error) {
      return unreadable(error);
    }
  }

  function read(offset: number, into: Buffer): number {
    const wanted = Math.max(Math.min(into.length, blob.size - offset), 0);
    for (let done = 0; done < wanted;) {
      const index = Math.floor((offset + done) / BLOCK_BYTES);
      const block = blocks.get(index) ?? loadNow(index);
      done += block.copy(into, done, (offset + done) % BLOCK_BYTES);
    }
    return wanted;
  }

  return {
    name,
    size: blob.size,
    read,
    trim: () => (blocks.size > MOST_KEPT_BLOCKS ? blocks.clear() : undefined),
    close: () => blocks.clear(),
  };
}

/** The core never writes to a book. */
export function asCardFile(source: Source): CardFile {
  const nothing = (): void => {};
  return { size: () => source.size, read: source.read, write: nothing, sync: nothing, close: nothing };
}
