// Shows loose files to the core as a ZIP archive of stored entries, without reading any until it is asked for.
import { MAX_BOOK_BYTES } from "#contract";
import { BookError } from "../errors.js";
import { type Source, bytesSource } from "./source.js";

const LOCAL = { signature: 0x04034b50, bytes: 30 };
const CENTRAL = { signature: 0x02014b50, bytes: 46, packed: 20, plain: 24, nameBytes: 28, localOffset: 42 };
const END = { signature: 0x06054b50, bytes: 22, directoryBytes: 12, directoryOffset: 16 };

function record({ signature, bytes }: typeof LOCAL, fields: [offset: number, value: number][] = []): Buffer {
  const made = Buffer.alloc(bytes);
  made.writeUInt32LE(signature, 0);
  for (const [offset, value] of fields) made.writeUInt32LE(value, offset);
  return made;
}

function directoryEntry({ name, size }: Source, offset: number): Buffer[] {
  const fields: [number, number][] = [
    [CENTRAL.packed, size],
    [CENTRAL.plain, size],
    [CENTRAL.nameBytes, Buffer.byteLength(name)],
    [CENTRAL.localOffset, offset],
  ];
  return [record(CENTRAL, fields), Buffer.from(name)];
}

function joined(name: string, pieces: Source[]): Source {
  const starts: number[] = [];
  const size = pieces.reduce((start, piece) => (starts.push(start), start + piece.size), 0);

  function pieceAt(offset: number): number {
    let [low, high] = [0, starts.length];
    while (low + 1 < high) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  function read(offset: number, into: Buffer): number {
    let done = 0;
    for (let count = 1; count > 0 && done < into.length && offset + done < size; done += count) {
      const index = pieceAt(offset + done);
      const [start = 0, end = size] = [starts[index], starts[index + 1]];
      count = pieces[index]?.read(offset + done - start, into.subarray(done, end - offset)) ?? 0;
    }
    return done;
  }

  return { name, size, read, isLoose: true };
}

/** Each file's name is its path in the book. */
export function looseSource(name: string, files: Source[]): Source {
  const header = bytesSource("", record(LOCAL));
  const entries: Buffer[] = [];
  let offset = 0;
  for (const file of files) {
    if (offset + file.size > MAX_BOOK_BYTES) throw new BookError(name, "It is over the limit of 2 GiB.", "too-large");
    entries.push(...directoryEntry(file, offset));
    offset += header.size + file.size;
  }
  const directory = Buffer.concat(entries);
  const end = record(END, [
    [END.directoryBytes, directory.length],
    [END.directoryOffset, offset],
  ]);
  return joined(name, [...files.flatMap((file) => [header, file]), bytesSource("", Buffer.concat([directory, end]))]);
}
