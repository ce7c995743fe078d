// Puts a card's files in a FAT32 image, and takes back what the reader stores. dosfstools and mtools do the work.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { OpenMode } from "#contract";
import { CACHE_FOLDER, type Card, HIGHLIGHTS_FOLDER, OWN_FOLDER, filesIn } from "../card/card.js";
import { FolderCard } from "../card/folder-card.js";
import { isLockFile } from "../card/lock.js";
import { inTemporaryFolder } from "../files.js";
import { type Tool, runTool } from "../native.js";
import { FatNames } from "./fat-names.js";
import { ImageDisk } from "./parts/disk.js";

const MKFS: Tool = { program: "mkfs.fat", packages: "dosfstools" };
const MCOPY: Tool = { program: "mcopy", packages: "mtools" };
const MDIR: Tool = { ...MCOPY, program: "mdir" };
/** The image is sparse. It has the 32 KiB clusters of a bought card, which takes over 2 GiB. */
const SPARE_KIB = 3 * 1024 * 1024;
const CLUSTER_KIB = 32;
/** How the reader names a file of highlights. */
const EXPORTED = /[0-9a-f]{8}\.md$/;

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
  readonly names = new FatNames();
  /** Its file has no name, so that it goes when the process does, however that ends. */
  readonly disk: ImageDisk;
  /** What each of the reader's own files held when it was last taken back. */
  readonly #saved = new Map<string, Buffer>();

  constructor(readonly card: Card) {
    this.disk = inTemporaryFolder((folder) => this.#build(join(folder, "card.img"), join(folder, "in")));
  }

  /** Takes back the places, notes, settings and highlights. */
  save(): void {
    this.#takeBack((path) => path !== CACHE_FOLDER);
  }

  /** Every path on the image. A folder's comes after those of all that is in it. */
  listAll(): string[] {
    return this.#list("", "-/").sort().reverse();
  }

  /** Removes from the card what has gone from the image since `listAll`. */
  takeBackDeletions(before: string[]): void {
    const kept = new Set(this.listAll());
    for (const path of before.filter((one) => !kept.has(one)))
      this.card.remove?.(this.names.onCard(path.replace(/\/$/, "")));
  }

  close(): void {
    try {
      this.#takeBack(() => true);
    } finally {
      this.disk.close();
    }
  }

  #build(image: string, staging: string): ImageDisk {
    const paths = [...filesIn(this.card, "")].filter((path) => !isLockFile(path));
    const sizes = paths.map((path) => stage(this.card, path, join(staging, this.names.add(path))));
    const usedKib = sizes.reduce((sum, size) => sum + Math.ceil(size / 1024) + CLUSTER_KIB, 0);
    runTool(MKFS, ["-C", "-F", "32", "-s", String(CLUSTER_KIB * 2), image, String(usedKib + SPARE_KIB)]);
    const tops = [...new Set(paths.map((path) => `./${this.names.onImage(path).split("/")[0]}`))];
    if (tops.length > 0) runTool(MCOPY, ["-i", image, "-s", "-m", "-Q", "-D", "s", ...tops, "::/"], staging);
    return new ImageDisk(image);
  }

  #run(tool: Tool, ...args: string[]): string {
    return runTool(tool, ["-i", "/dev/fd/3", ...args], undefined, this.disk.descriptor);
  }

  /** A folder's path ends in a slash. */
  #list(folder: string, ...flags: string[]): string[] {
    return this.#run(MDIR, "-a", "-b", "-f", ...flags, `::/${folder}`).match(/(?<=^::\/).+/gm) ?? [];
  }

  #takeBack(isWanted: (path: string) => boolean): void {
    const tops = this.card.isWriteProtected ? [] : this.#list("");
    if (tops.includes(`${OWN_FOLDER}/`)) this.#takeBackFrom(OWN_FOLDER, isWanted);
    if (tops.includes(`${HIGHLIGHTS_FOLDER}/`)) this.#takeBackFrom(HIGHLIGHTS_FOLDER, (path) => EXPORTED.test(path));
  }

  #takeBackFrom(top: string, isWanted: (path: string) => boolean): void {
    const wanted = this.#list(top).filter(isWanted);
    inTemporaryFolder((folder) => {
      mkdirSync(join(folder, top));
      if (wanted.length > 0)
        this.#run(MCOPY, "-s", ...wanted.map((path) => `::/${path.replace(/\/$/, "")}`), join(folder, top));
      for (const path of filesIn(new FolderCard(folder), top)) this.#store(path, readFileSync(join(folder, path)));
    });
  }

  /** The reader's own records are written over in place, as it does itself, so that they are never empty. */
  #store(path: string, bytes: Buffer): void {
    const isCache = path.startsWith(CACHE_FOLDER);
    if (this.#saved.get(path)?.equals(bytes)) return;
    const file = this.card.open(path, isCache || EXPORTED.test(path) ? OpenMode.Replace : OpenMode.Update);
    file.write(0, bytes);
    file.sync();
    file.close();
    if (!isCache) this.#saved.set(path, bytes);
  }
}
