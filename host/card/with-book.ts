// Shows a book from elsewhere on the disk as a file of a card, so that nothing is written beside it.
import { accessSync, constants, statSync } from "node:fs";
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

function problemWith(file: string): string | undefined {
  try {
    accessSync(file, constants.R_OK);
    const stats = statSync(file);
    if (stats.isDirectory()) return "This is a folder, not a book.";
    return stats.isFile() ? undefined : "This is not an ordinary file.";
  } catch (error) {
    return CAUSES[errorCode(error) ?? ""] ?? errorMessage(error);
  }
}

/** The book appears under its own name, in the card's root or in a folder there. */
export function withBook(card: Card, file: string, folder = ""): Card {
  const problem = problemWith(file);
  if (problem) throw new BookError(file, problem);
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
  };
}
