// The books in a folder on disk, and in the folders within it.
import { type Dirent, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { BOOK_ENDINGS, ROOT_LITTER, isHiddenName } from "./endings.js";
import { isBookFolder } from "./with-book.js";

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A file, or a folder that cannot be read, has no books to offer.
    return [];
  }
}

/** Their paths are from `root`, with "/" between names. Links to folders are not followed. */
export function findBooks(root: string, path: string[] = []): string[] {
  return entriesOf(join(root, ...path)).flatMap((entry) => {
    const inner = [...path, entry.name];
    if (isHiddenName(entry.name) || (path.length === 0 && ROOT_LITTER.includes(entry.name))) return [];
    if (entry.isDirectory()) return isBookFolder(join(root, ...inner)) ? inner.join("/") : findBooks(root, inner);
    return BOOK_ENDINGS.includes(parse(entry.name).ext.slice(1).toLowerCase()) ? inner.join("/") : [];
  });
}
