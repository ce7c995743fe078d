// A card that lasts as long as the program.
import { OpenMode } from "#contract";
import { type Card, type CardEntry, type CardFile, cardError, inNameOrder } from "./card.js";

class MemoryFile implements CardFile {
  static #count = 0;
  readonly stamp = MemoryFile.#count++;
  #room: Buffer;
  #size: number;

  constructor(bytes: Uint8Array = new Uint8Array()) {
    this.#room = Buffer.from(bytes);
    this.#size = bytes.length;
  }

  get bytes(): Buffer {
    return this.#room.subarray(0, this.#size);
  }

  size(): number {
    return this.#size;
  }

  read(offset: number, into: Buffer): number {
    return offset < this.#size ? this.#room.copy(into, 0, offset, this.#size) : 0;
  }

  write(offset: number, bytes: Buffer): void {
    this.#size = Math.max(this.#size, offset + bytes.length);
    if (this.#size > this.#room.length) this.#room = Buffer.concat([this.#room], this.#size * 2);
    bytes.copy(this.#room, offset);
  }

  sync(): void {}

  close(): void {}
}

export class MemoryCard implements Card {
  readonly files = new Map<string, MemoryFile>();

  put(path: string, bytes: Uint8Array): this {
    this.files.set(path, new MemoryFile(bytes));
    return this;
  }

  open(path: string, mode: OpenMode): CardFile {
    if (mode === OpenMode.Replace || (mode === OpenMode.Update && !this.files.has(path)))
      this.put(path, new Uint8Array());
    const file = this.files.get(path);
    if (!file) throw cardError("ENOENT", path);
    return file;
  }

  remove(path: string): void {
    this.files.delete(path);
  }

  list(folder: string): CardEntry[] {
    const start = folder && `${folder}/`;
    const inside = [...this.files].filter(([path]) => path.startsWith(start));
    return inNameOrder(
      inside.map(([path, file]) => {
        const [name = "", ...rest] = path.slice(start.length).split("/");
        return { name, isFolder: rest.length > 0, measure: () => ({ sizeBytes: file.size(), stamp: file.stamp }) };
      }),
    );
  }
}
