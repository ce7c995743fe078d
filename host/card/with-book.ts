// Shows a book from elsewhere on the disk as a file of a card, so that nothing is written beside it.
import { accessSync, constants, statSync } from "node:fs";
import { basename } from "node:path";
import { OpenMode } from "#contract";
import { BookError, errorCode, errorMessage } from "../errors.js";
import { type Card, inNameOrder } from "./card.js";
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

/** The book appears in the card's root under its own name. */
export function withBook(card: Card, file: string): Card {
  const problem = problemWith(file);
  if (problem) throw new BookError(file, problem);
  return {
    open: (path, mode) => (path === basename(file) ? openDiskFile(file, OpenMode.Read) : card.open(path, mode)),
    list: (folder) =>
      inNameOrder([
        ...card.list(folder),
        ...(folder ? [] : [{ name: basename(file), isFolder: false, measure: () => measureDiskFile(file) }]),
      ]),
  };
}
