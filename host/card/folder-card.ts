// A folder as the card.
import { join } from "node:path";
import type { OpenMode } from "#contract";
import { CACHE_FOLDER, type Card, type CardFile, cardError } from "./card.js";
import { openDiskFile } from "./disk-file.js";

export class FolderCard implements Card {
  constructor(readonly folder: string) {}

  open(path: string, mode: OpenMode): CardFile {
    if (path.includes("\0") || path.split(/[/\\]/).includes("..")) throw cardError("ENOENT", path);
    return openDiskFile(join(this.folder, path), mode, !path.startsWith(CACHE_FOLDER));
  }
}
