// Shows a book from elsewhere on the disk as a file of a card, so that nothing is written beside it.
import { type Stats, accessSync, constants, existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { OpenMode } from "#contract";
import { BookError, errorCode, errorMessage } from "../errors.js";
import { type Card, type CardEntry, type CardFile, inNameOrder, openOrBeside } from "./card.js";
import { measureDiskFile, openDiskFile, openFileInside } from "./disk-file.js";
import { FolderCard } from "./folder-card.js";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EACCES: "There is no permission to read the file.",
};

function statsOf(file: string): Stats {
  try {
    accessSync(file, constants.R_OK);
    return statSync(file);
  } catch (error) {
    const code = errorCode(error) ?? "";
    throw new BookError(
      file,
      CAUSES[code] ?? errorMessage(error),
      /^ENO(ENT|TDIR)$/.test(code) ? "not-found" : "unreadable",
    );
  }
}

export function checkReadable(file: string, mayBeFolder = false): Stats {
  const stats = statsOf(file);
  if (stats.isFile() || (mayBeFolder && stats.isDirectory())) return stats;
  throw new BookError(
    file,
    stats.isDirectory() ? "This is a folder, not a file." : "This is not an ordinary file.",
    "unreadable",
  );
}

export function readWholeFile(file: string): Buffer {
  checkReadable(file);
  return readFileSync(file);
}

/** An unpacked EPUB, as Apple Books keeps it. */
export function isBookFolder(path: string): boolean {
  return /\.epub$/i.test(basename(path)) && existsSync(join(path, "META-INF", "container.xml"));
}

/** The book appears under its own name, in the card's root or in a folder there. The files beside it can be read too. */
export function withBook(card: Card, file: string, folder = ""): Card {
  const isFolder = checkReadable(file, isBookFolder(file)).isDirectory();
  const name = basename(file);
  const own = posix.join(folder, name);
  const home = new FolderCard(dirname(file));
  const added = (listed: string): CardEntry[] => {
    if (listed === folder) return [{ name, isFolder, measure: () => measureDiskFile(file) }];
    if (isFolder && `${listed}/`.startsWith(`${own}/`)) return home.list(posix.relative(folder, listed));
    return listed ? [] : [{ name: folder, isFolder: true }];
  };
  const openBeside = folder ? undefined : (path: string): CardFile => openFileInside(dirname(file), path);
  return {
    open: (path, mode) =>
      path === own ? openDiskFile(file, OpenMode.Read) : openOrBeside(card, path, mode, openBeside),
    list: (listed) => inNameOrder([...card.list(listed), ...added(listed)]),
    isWriteProtected: card.isWriteProtected,
  };
}
