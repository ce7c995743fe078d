// A folder of the computer's as the simulator's card.
import { existsSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { CACHE_FOLDER, type Card } from "../card/card.js";
import { findBooks } from "../card/find-books.js";
import { FolderCard } from "../card/folder-card.js";
import { MemoryCard } from "../card/memory-card.js";
import { lockCard } from "../card/lock.js";
import { checkReadable, isBookFolder, withBook } from "../card/with-book.js";
import { hashExact } from "../core/names.js";
import { dataFolder, writeWhole } from "../files.js";
import { type Added, type Shelf, inShelfOrder, placeFor } from "./shelf.js";

class FolderShelf implements Shelf {
  constructor(
    readonly card: Card,
    readonly folder: string,
    /** A book that is on the card but not in the folder. It is the one to open first. */
    readonly guest?: string,
  ) {}

  books(): string[] {
    const books = inShelfOrder(findBooks(this.folder));
    return this.guest ? [...new Set([this.guest, ...books])] : books;
  }

  add(fileName: string, bytes: Buffer): Added {
    const added = placeFor(fileName, (path) => {
      const file = join(this.folder, path);
      if (path === this.guest) return "another";
      if (!existsSync(file)) return "nothing";
      return statSync(file).isFile() && readFileSync(file).equals(bytes) ? "the same" : "another";
    });
    if (added.isNew) writeWhole(join(this.folder, added.path), bytes);
    return added;
  }

  remove(path: string): void {
    rmSync(join(this.folder, path), { recursive: true, force: true });
  }
}

/**
 * A single book goes on a card of the user's own, so that its place is kept. That card's caches stay in
 * memory, because several simulators may be using it, each for another book.
 */
export function shelfFor(path: string): Shelf {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() && !isBookFolder(path)) {
    const card = new FolderCard(path);
    lockCard(card, "simulate");
    return new FolderShelf(card, path);
  }
  const kept = new FolderCard(join(dataFolder(), "card"));
  checkReadable(path, true);
  lockCard(kept, "simulate", path, `-${hashExact(realpathSync(path)).toString(16)}`);
  const caches = new MemoryCard();
  const card: Card = {
    open: (file, mode) => (file.startsWith(CACHE_FOLDER) ? caches : kept).open(file, mode),
    list: (folder) => kept.list(folder),
  };
  return new FolderShelf(withBook(card, path), kept.folder, basename(path));
}
