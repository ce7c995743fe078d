// The simulator's card, and the books on it.
import type { Card } from "../card/card.js";
import { OctavoError } from "../errors.js";

export interface Shelf {
  readonly card: Card;
  /** Where added books go, for a person to read. */
  readonly folder: string;
  /** The book to open first, in place of the last one read. */
  readonly guest?: string;
  books(): string[];
  /** Copies a book to the card without replacing any other, and returns its path there. */
  add(fileName: string, bytes: Buffer): string;
}

export function inShelfOrder(books: string[]): string[] {
  return books.sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
}

/** The first name for a file, in the card's root, that `take` accepts: its own, or that with a number. */
export function firstName(fileName: string, take: (path: string) => boolean): string {
  const safe = fileName.replace(/[\p{Cc}/\\:]/gu, "_").replace(/^\.{1,2}(?!\.)/, "");
  const [, name, ending = ""] = /^(.+?)(\.[^.]*)?$/s.exec(safe) ?? [];
  if (!name) throw new OctavoError("The file has no name.");
  for (let copy = 1; ; copy++) {
    const path = copy === 1 ? safe : `${name} (${copy})${ending}`;
    if (take(path)) return path;
  }
}
