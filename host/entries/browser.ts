// `import { openBook } from "octavo"`, in a browser.
import type { Book, BookPlan, BookSource, Bytes, OpenOptions } from "../library/api.js";
import { OPEN_OPTIONS, checkCallOptions } from "../library/arguments.js";
import { buildWebBook, openWebBook } from "../worker/client.js";

export * from "./types.js";

export async function openBook(book: BookSource, options: OpenOptions = {}): Promise<Book> {
  return (await openWebBook(book, checkCallOptions(options, OPEN_OPTIONS))).book;
}

/** Gives the bytes of an EPUB. */
export function buildBook(plan: BookPlan): Promise<Bytes> {
  return buildWebBook(plan);
}
