// Shows a book from elsewhere on the disk as a file of a card, so that nothing is written beside it.
import { type Stats, accessSync, constants, readFileSync, statSync } from "node:fs";
import { basename, posix } from "node:path";
import { OpenMode } from "#contract";
import { BookError, errorCode, errorMessage } from "../errors.js";
import { type Card, type CardEntry, inNameOrder } from "./card.js";
import { measureDiskFile, openDiskFile } from "./disk-file.js";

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

/** The book appears under its own name, in the card's root or in a folder there. */
export function withBook(card: Card, file: string, folder = ""): Card {
  checkReadable(file);
  const name = basename(file);
  const added = (listed: string): CardEntry[] =>
    listed === folder
      ? [{ name, isFolder: false, measure: () => measureDiskFile(file) }]
      : listed
        ? []
        : [{ name: folder, isFolder: true }];
  return {
    open: (path, mode) =>
      path === posix.join(folder, name) ? openDiskFile(file, OpenMode.Read) : card.open(path, mode),
    list: (listed) => inNameOrder([...card.list(listed), ...added(listed)]),
    isWriteProtected: card.isWriteProtected,
  };
}
