// Opens and builds books from a page.
import type { Book, BookPlan, BookSource, Bytes, OpenOptions } from "../library/api.js";
import type { BookService } from "../library/book-service.js";
import { bookOn } from "../library/book.js";
import { checkGiven } from "../library/arguments.js";
import { nextTask, watched } from "../library/watch.js";
import { download, loadEngineFiles, nameAt } from "../library/web.js";
import { startService } from "./start.js";

export interface WebBook {
  name: string;
  book: Book;
  service: BookService;
}

/** As much as can be copied without the page being seen to stop. */
const PIECE_BYTES = 4 << 20;

async function inPieces(given: Uint8Array | ArrayBuffer | Blob): Promise<Uint8Array | Blob> {
  const bytes = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (bytes instanceof Blob) return bytes;
  // A view would be posted with all of its buffer.
  if (bytes.length <= PIECE_BYTES) return new Uint8Array(bytes);
  const pieces: Blob[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES, await nextTask())
    pieces.push(new Blob([bytes.slice(at, at + PIECE_BYTES)]));
  return new Blob(pieces);
}

export function openWebBook(given: BookSource, options: OpenOptions): Promise<WebBook> {
  const isUrl = typeof given === "string" || given instanceof URL;
  const name = options.name ?? (isUrl ? nameAt(given) : given instanceof File ? given.name : undefined) ?? "Untitled";
  return watched(
    options,
    async (onProgress) => {
      const fetching = isUrl ? download(given, { ...options, onProgress }) : inPieces(checkGiven(given));
      const [bytes, files, started] = await Promise.all([fetching, loadEngineFiles(), startService()]);
      const service = await started.open(files, bytes, name, options.fontPacks);
      return { name, book: await bookOn(service), service };
    },
    ({ book }) => book.close(),
  );
}

export async function buildWebBook(plan: BookPlan): Promise<Bytes> {
  const [files, started] = await Promise.all([loadEngineFiles(), startService()]);
  return (await started.build(files, plan)).bytes;
}
