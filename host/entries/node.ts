// `import { openBook } from "octavo"`, in Node.
import { fileURLToPath } from "node:url";
import { readWholeFile } from "../card/with-book.js";
import { startBuiltOnV8 } from "../engines/built.js";
import { OctavoError } from "../errors.js";
import type { Book, BookPlan, BookSource, Bytes, OpenOptions } from "../library/api.js";
import { OPEN_OPTIONS, checkCallOptions } from "../library/arguments.js";
import { BookService } from "../library/book-service.js";
import { bookOn } from "../library/book.js";
import { diskSource } from "../library/disk.js";
import { givenSource } from "../library/given.js";
import { watched } from "../library/watch.js";

export * from "./types.js";

export async function openBook(book: BookSource, options: OpenOptions = {}): Promise<Book> {
  const { name, fontPacks, signal } = checkCallOptions(options, OPEN_OPTIONS);
  signal?.throwIfAborted();
  if (book instanceof URL && book.protocol !== "file:")
    throw new OctavoError(`${book}: Fetch the book, and give its bytes.`, "invalid-argument");
  const given = book instanceof URL ? fileURLToPath(book) : book;
  const source = typeof given === "string" ? diskSource(given, name) : givenSource(given, name);
  const service = new BookService({ source, startEngine: startBuiltOnV8, fontPacks });
  return watched(
    options,
    () => bookOn(service),
    () => service.close(),
  );
}

/** Gives the bytes of an EPUB. */
export async function buildBook(plan: BookPlan): Promise<Bytes> {
  const { build } = await import("../writing/builder.js");
  return (await build(plan, startBuiltOnV8, readWholeFile)).slice();
}
