// An SD card, as the host sees it. Failures are thrown as Node's own errors, with a `code`.
import { OpenMode } from "#contract";
import { errorCode } from "../errors.js";

export interface CardFile {
  size(): number;
  /** Returns the bytes read. */
  read(offset: number, into: Buffer): number;
  write(offset: number, bytes: Buffer): void;
  sync(): void;
  close(): void;
  /** Where it is, if it is a file on disk. */
  readonly diskPath?: string;
}

export interface CardEntry {
  name: string;
  isFolder: boolean;
  /** For a file: its size, a number that changes when it is written, and one that is higher if that was later. */
  measure?(): { sizeBytes: number; stamp: number; writtenTime?: number };
}

export interface Card {
  /** The path is from the card's root, with "/" between names. */
  open(path: string, mode: OpenMode): CardFile;
  /** In order of name. The root's path is empty. */
  list(folder: string): CardEntry[];
  /** Removes a file or an empty folder. A card without it cannot. */
  remove?(path: string): void;
  /** Whether it is known beforehand to refuse writes. */
  readonly isWriteProtected?: boolean;
}

export const OWN_FOLDER = ".octavo";
/** The one place outside that where the reader writes. */
export const HIGHLIGHTS_FOLDER = "highlights";
export const CACHE_FOLDER = `${OWN_FOLDER}/cache/`;

/** Drops repeats too. */
export function inNameOrder(entries: CardEntry[]): CardEntry[] {
  if (entries.length < 2) return entries;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...new Map(entries.map((entry) => [entry.name, entry])).values()].sort((a, b) => compare(a.name, b.name));
}

/** Hidden folders, such as a repository's, hold no books. The reader's own is gone into. */
export function* filesIn(card: Card, folder: string): Generator<string> {
  for (const { name, isFolder } of card.list(folder)) {
    const path = folder ? `${folder}/${name}` : name;
    if (isFolder && (!/^\.(?!\.\.)/.test(name) || path === OWN_FOLDER)) yield* filesIn(card, path);
    else if (!isFolder) yield path;
  }
}

export function cardError(code: string, path: string): Error {
  return Object.assign(new Error(`${code}: ${path}`), { code });
}

/** A file that is only to be read, and that the card lacks, may lie beside a book from elsewhere. */
export function openOrBeside(
  card: Card,
  path: string,
  mode: OpenMode,
  openBeside?: (path: string) => CardFile,
): CardFile {
  try {
    return card.open(path, mode);
  } catch (error) {
    if (!openBeside || mode !== OpenMode.Read || path.startsWith(OWN_FOLDER) || errorCode(error) !== "ENOENT")
      throw error;
    return openBeside(path);
  }
}
