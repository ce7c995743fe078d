// `import { openBook } from "octavo"`, in a browser.
import { OctavoError } from "../errors.js";
import type { Book, BookPlan, BookSource, OpenOptions } from "../library/api.js";
import { bookOn } from "../library/book.js";
import { loadEngine, webVolume } from "../library/web.js";

export * from "./types.js";

export async function openBook(book: BookSource, options: OpenOptions = {}): Promise<Book> {
  return bookOn(await webVolume(book, options));
}

/** Gives the bytes of an EPUB. */
export async function buildBook(plan: BookPlan): Promise<Uint8Array> {
  const { build } = await import("../writing/builder.js");
  return build(plan, await loadEngine(), (path) => {
    throw new OctavoError(`${path}: A browser has no paths. Give the file’s bytes.`, "invalid-argument");
  });
}
