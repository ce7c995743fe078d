// The shapes of data that the core reads from the asset pack (see assembly/base/assets.ts).
import { type Layout, recordBytes } from "./records.js";

export function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32LE(value, index * 4));
  return bytes;
}

export function halfWords(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  values.forEach((value, index) => bytes.writeUInt16LE(value, index * 2));
  return bytes;
}

/** Pieces laid end to end, each of which learns its offset as it is added. */
export class Blob {
  readonly #pieces: Buffer[] = [];
  #bytes: number;

  /** The first `reservedBytes` are left for a header that is written last. */
  constructor(reservedBytes: number) {
    this.#bytes = reservedBytes;
  }

  add(piece: Buffer): number {
    this.#pieces.push(piece);
    this.#bytes += piece.length;
    return this.#bytes - piece.length;
  }

  withHeader(header: Buffer): Buffer {
    return Buffer.concat([header, ...this.#pieces]);
  }
}

/** Items after a table of where each starts, and where the last ends. */
export function list(items: readonly Buffer[]): Buffer {
  const blob = new Blob((items.length + 1) * 4);
  return blob.withHeader(words([...items, Buffer.alloc(0)].map((item) => blob.add(item))));
}

/** An open-addressed table, at most half full, of records that open with their name's hash. */
export function hashTable<T extends { name: number }>(layout: Layout<T>, records: readonly T[]): Buffer {
  const slotCount = 2 ** Math.ceil(Math.log2(records.length * 2));
  const slots = new Array<T | undefined>(slotCount).fill(undefined);
  for (const record of records) {
    let slot = record.name % slotCount;
    for (; slots[slot]; slot = (slot + 1) % slotCount) {
      if (slots[slot]?.name === record.name) throw new Error(`Two names have the hash ${record.name}`);
    }
    slots[slot] = record;
  }
  const bytes = slots.map((record) => (record ? recordBytes(layout, record) : Buffer.alloc(layout.bytes)));
  return Buffer.concat([words([slotCount - 1]), ...bytes]);
}

/** Cuts a long table into blocks, and keeps each distinct block once. */
export function sharedBlocks(values: readonly number[], blockSize: number): { index: number[]; blocks: number[] } {
  const numbers = new Map<string, number>();
  const index: number[] = [];
  const blocks: number[] = [];
  for (let at = 0; at < values.length; at += blockSize) {
    const block = values.slice(at, at + blockSize);
    const key = block.some(Boolean) ? block.join() : "";
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      blocks.push(...block);
    }
    index.push(numbers.get(key) ?? 0);
  }
  return { index, blocks };
}
