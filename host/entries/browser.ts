// `import { openBook } from "octavo"`, in a browser.
import { OctavoError } from "../errors.js";
import type { Book, BookPlan, BookSource, Bytes, OpenOptions } from "../library/api.js";
import { OPEN_OPTIONS, checkOptions } from "../library/arguments.js";
import { bookOn } from "../library/book.js";
import { loadEngine, webVolume } from "../library/web.js";

export * from "./types.js";

export async function openBook(book: BookSource, options: OpenOptions = {}): Promise<Book> {
  return bookOn(await webVolume(book, checkOptions(options, OPEN_OPTIONS)));
}

/** Gives the bytes of an EPUB. */
export async function buildBook(plan: BookPlan): Promise<Bytes> {
  const { build } = await import("../writing/builder.js");
  return (
    await build(plan, await loadEngine(), (path) => {
      throw new OctavoError(`${path}: A browser has no paths. Give the file’s bytes.`, "invalid-argument");
    })
  ).slice();
}
