// An SD card, as the host sees it. Failures are thrown as Node's own errors, with a `code`.
import type { OpenMode } from "#contract";

export interface CardFile {
  size(): number;
  /** Returns the bytes read. */
  read(offset: number, into: Buffer): number;
  write(offset: number, bytes: Buffer): void;
  sync(): void;
  close(): void;
}

export interface Card {
  /** The path is from the card's root, with "/" between names. */
  open(path: string, mode: OpenMode): CardFile;
}

export const CACHE_FOLDER = ".octavo/cache/";

export function cardError(code: string, path: string): Error {
  return Object.assign(new Error(`${code}: ${path}`), { code });
}
