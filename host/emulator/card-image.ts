// Puts a card's files in a FAT32 image, and afterwards takes back what the reader stored. dosfstools and mtools do the work.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { OpenMode } from "#contract";
import { CACHE_FOLDER, type Card, OWN_FOLDER, filesIn } from "../card/card.js";
import { FolderCard } from "../card/folder-card.js";
import { type Tool, runTool } from "../native.js";
import { ImageDisk } from "./parts/disk.js";

const MKFS: Tool = { program: "mkfs.fat", packages: "dosfstools" };
const MCOPY: Tool = { program: "mcopy", packages: "mtools" };

/** The image is sparse. It has the 32 KiB clusters of a bought card, which takes over 2 GiB. */
const SPARE_KIB = 3 * 1024 * 1024;
const CLUSTER_KIB = 32;

/** Returns the file's size. */
function stage(card: Card, path: string, staged: string): number {
  const file = card.open(path, OpenMode.Read);
  const size = file.size();
  mkdirSync(join(staged, ".."), { recursive: true });
  if (file.diskPath) {
    symlinkSync(resolve(file.diskPath), staged);
  } else {
    const bytes = Buffer.alloc(size);
    writeFileSync(staged, bytes.subarray(0, file.read(0, bytes)));
  }
  file.close();
  return size;
}

export class CardImage {
  readonly disk: ImageDisk;
  readonly #folder = mkdtempSync(join(tmpdir(), "octavo-"));
  readonly #image = join(this.#folder, "card.img");

  constructor(readonly card: Card) {
    try {
      const staging = join(this.#folder, "in");
      const paths = [...filesIn(card, "")];
      const usedKib = paths.reduce(
        (sum, path) => sum + Math.ceil(stage(card, path, join(staging, path)) / 1024) + CLUSTER_KIB,
        0,
      );
      runTool(MKFS, ["-C", "-F", "32", "-s", String(CLUSTER_KIB * 2), this.#image, String(usedKib + SPARE_KIB)]);
      const tops = [...new Set(paths.map((path) => `./${path.split("/")[0]}`))];
      if (tops.length > 0) runTool(MCOPY, ["-i", this.#image, "-s", "-m", "-Q", "-D", "s", ...tops, "::/"], staging);
      this.disk = new ImageDisk(this.#image);
    } catch (error) {
      rmSync(this.#folder, { recursive: true });
      throw error;
    }
  }

  close(): void {
    this.disk.close();
    try {
      if (!this.card.isWriteProtected) this.#takeBack();
    } finally {
      rmSync(this.#folder, { recursive: true });
    }
  }

  #takeBack(): void {
    const listing = runTool({ ...MCOPY, program: "mdir" }, ["-i", this.#image, "-a", "-b", "-f", "::/"]);
    if (!listing.split("\n").includes(`::/${OWN_FOLDER}/`)) return;
    runTool(MCOPY, ["-i", this.#image, "-s", `::/${OWN_FOLDER}`, this.#folder]);
    for (const path of filesIn(new FolderCard(this.#folder), OWN_FOLDER)) {
      // The reader's own records are written over in place, as it does itself, so that they are never empty.
      const file = this.card.open(path, path.startsWith(CACHE_FOLDER) ? OpenMode.Replace : OpenMode.Update);
      file.write(0, readFileSync(join(this.#folder, path)));
      file.sync();
      file.close();
    }
  }
}
