// A folder as the card.
import { accessSync, constants, existsSync, lstatSync, readdirSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import type { OpenMode } from "#contract";
import { OctavoError } from "../errors.js";
import { CACHE_FOLDER, type Card, type CardEntry, type CardFile, OWN_FOLDER, cardError, inNameOrder } from "./card.js";
import { measureDiskFile, openDiskFile } from "./disk-file.js";
import { isWriteRefusal } from "./spare-caches.js";

export class FolderCard implements Card {
  constructor(readonly folder: string) {}

  get isWriteProtected(): boolean {
    const own = join(this.folder, OWN_FOLDER);
    try {
      accessSync(existsSync(own) ? own : this.folder, constants.W_OK);
      return false;
    } catch (error) {
      return isWriteRefusal(error);
    }
  }

  open(path: string, mode: OpenMode): CardFile {
    return openDiskFile(this.#onDisk(path), mode, !path.startsWith(CACHE_FOLDER));
  }

  remove(path: string): void {
    const file = this.#onDisk(path);
    if (lstatSync(file).isDirectory()) rmdirSync(file);
    else unlinkSync(file);
  }

  /** A link to a folder is left out, since it may lead in a circle. */
  list(path: string): CardEntry[] {
    const folder = this.#onDisk(path);
    const isFile = (name: string): boolean => existsSync(join(folder, name)) && statSync(join(folder, name)).isFile();
    const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
    const usable = entries.filter((entry) => entry.isDirectory() || entry.isFile() || isFile(entry.name));
    return inNameOrder(
      usable.map((entry) => ({
        name: entry.name,
        isFolder: entry.isDirectory(),
        measure: () => measureDiskFile(join(folder, entry.name)),
      })),
    );
  }

  #onDisk(path: string): string {
    if (path.includes("\0") || path.split(/[/\\]/).includes("..")) throw cardError("ENOENT", path);
    return join(this.folder, path);
  }
}

/** For a folder that a person has named. */
export function openFolderCard(folder: string): FolderCard {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new OctavoError(`${folder}: There is no such folder.`);
  return new FolderCard(folder);
}
