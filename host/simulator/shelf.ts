// The simulator's card, and the books on it.
import type { Card } from "../card/card.js";
import { usualFolder } from "../card/endings.js";
import { OctavoError } from "../errors.js";

export interface Added {
  path: string;
  isNew: boolean;
}

export interface Shelf {
  readonly card: Card;
  /** Where added books go, for a person to read. */
  readonly folder: string;
  /** The book to open first, in place of the last one read. */
  readonly guest?: string;
  books(): string[];
  /** Copies a file to where its kind belongs, without replacing any other. It is not new if the same was there. */
  add(fileName: string, bytes: Buffer): Added;
  remove(path: string): void;
}

export function inShelfOrder(books: string[]): string[] {
  return books.sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
}

/** The first path for a file that is free, or that holds the same: its own name, or that with a number. */
export function placeFor(fileName: string, holds: (path: string) => "nothing" | "the same" | "another"): Added {
  const safe = fileName.replace(/[\p{Cc}/\\:]/gu, "_").replace(/^\.{1,2}(?!\.)/, "");
  const [, name, ending = ""] = /^(.+?)(\.[^.]*)?$/s.exec(safe) ?? [];
  if (!name) throw new OctavoError("The file has no name.");
  for (let copy = 1; ; copy++) {
    const path = [usualFolder(safe), copy === 1 ? safe : `${name} (${copy})${ending}`].filter(Boolean).join("/");
    const held = holds(path);
    if (held !== "another") return { path, isNew: held === "nothing" };
  }
}
