// A folder of the computer's as the simulator's card.
import {
  type Dirent,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, join, parse } from "node:path";
import { CACHE_FOLDER, type Card } from "../card/card.js";
import { BOOK_ENDINGS, isHiddenName } from "../card/endings.js";
import { FolderCard } from "../card/folder-card.js";
import { MemoryCard } from "../card/memory-card.js";
import { lockCard } from "../card/lock.js";
import { checkReadable, isBookFolder, withBook } from "../card/with-book.js";
import { hashExact } from "../core/names.js";
import { dataFolder } from "../files.js";
import { type Shelf, firstName, inShelfOrder } from "./shelf.js";

const MOST_LISTED = 5000;
const DEEPEST_FOLDER = 6;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be read has no books to offer.
    return [];
  }
}

function findBooks(root: string, path: string[], found: string[]): string[] {
  for (const entry of entriesOf(join(root, ...path))) {
    if (isHiddenName(entry.name) || /^(fonts|dictionaries)$/.test(entry.name) || found.length >= MOST_LISTED) continue;
    const isBook = entry.isDirectory()
      ? isBookFolder(join(root, ...path, entry.name))
      : BOOK_ENDINGS.includes(parse(entry.name).ext.slice(1).toLowerCase());
    if (isBook) found.push([...path, entry.name].join("/"));
    else if (entry.isDirectory() && path.length < DEEPEST_FOLDER) findBooks(root, [...path, entry.name], found);
  }
  return found;
}

class FolderShelf implements Shelf {
  constructor(
    readonly card: Card,
    readonly folder: string,
    /** A book that is on the card but not in the folder. It is the one to open first. */
    readonly guest?: string,
  ) {}

  books(): string[] {
    const books = inShelfOrder(findBooks(this.folder, [], []));
    return this.guest ? [...new Set([this.guest, ...books])] : books;
  }

  add(fileName: string, bytes: Buffer): string {
    return firstName(fileName, (path) => {
      const file = join(this.folder, path);
      if (path === this.guest) return false;
      mkdirSync(this.folder, { recursive: true });
      if (!existsSync(file)) writeFileSync(file, bytes, { flag: "wx" });
      return statSync(file).isFile() && readFileSync(file).equals(bytes);
    });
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
