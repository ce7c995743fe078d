// A card that the browser keeps, in IndexedDB. Its caches last only as long as the page.
import { type UseStore, createStore, entries, promisifyRequest } from "idb-keyval";
import { OpenMode } from "#contract";
import { CACHE_FOLDER, type CardFile } from "../../card/card.js";
import { MemoryCard } from "../../card/memory-card.js";

export class KeptCard extends MemoryCard {
  readonly #store: UseStore = createStore("octavo", "card");
  readonly #changed = new Set<string>();

  async load(): Promise<void> {
    for (const [path, bytes] of await entries<string, Uint8Array>(this.#store)) super.put(path, bytes);
  }

  override put(path: string, bytes: Uint8Array): this {
    this.#note(path);
    return super.put(path, bytes);
  }

  override remove(path: string): void {
    this.#note(path);
    super.remove(path);
  }

  override open(path: string, mode: OpenMode): CardFile {
    const file = super.open(path, mode);
    if (mode === OpenMode.Read) return file;
    return {
      size: () => file.size(),
      read: (offset, into) => file.read(offset, into),
      write: (offset, bytes) => (this.#note(path), file.write(offset, bytes)),
      sync: () => file.sync(),
      close: () => file.close(),
    };
  }

  /** Keeps all that has changed, or none of it, which the next call then tries again. */
  async save(): Promise<void> {
    const changes = [...this.#changed].map((path) => ({ path, bytes: this.#copyOf(path) }));
    if (changes.length === 0) return;
    this.#changed.clear();
    try {
      await this.#store("readwrite", (store) => {
        for (const { path, bytes } of changes) {
          if (bytes) store.put(bytes, path);
          else store.delete(path);
        }
        return promisifyRequest(store.transaction);
      });
    } catch (error) {
      for (const { path } of changes) this.#note(path);
      throw error;
    }
  }

  #copyOf(path: string): Uint8Array | undefined {
    const file = this.files.get(path);
    return file && new Uint8Array(file.bytes);
  }

  #note(path: string): void {
    if (!path.startsWith(CACHE_FOLDER)) this.#changed.add(path);
  }
}
