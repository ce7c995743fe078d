// `check` and `convert` hold documents as trees. A book whose trees would not fit in Node's heap is refused beforehand.
import { getHeapStatistics } from "node:v8";
import { Dialect, NONE, Trace } from "#contract";
import { BookError } from "../errors.js";
import { chaptersOf } from "../reader/book-info.js";
import type { OpenBook } from "./open-book.js";

/** Measured at the peak of `convert`. */
const HEAP_PER_BYTE = 26;
const HEAP_PER_ELEMENT = 1300;
const USABLE_SHARE = 0.8;
/** As in `<b>a</b>`. */
const FEWEST_BYTES_PER_ELEMENT = 8;

function countElements({ device }: OpenBook, chapter: number): number {
  let count = 0;
  device.trace((kind) => void (count += Number(kind === Trace.Open)), "traceMarkup", chapter, NONE, Dialect.Html);
  return count;
}

/** It is the largest chapter that counts. */
export function checkHeapSuffices(book: OpenBook): void {
  const usable = getHeapStatistics().heap_size_limit * USABLE_SHARE;
  for (const [index, { plainBytes }] of chaptersOf(book.device).entries()) {
    const need = (elementCount: number): number => plainBytes * HEAP_PER_BYTE + elementCount * HEAP_PER_ELEMENT;
    const needed = need(plainBytes / FEWEST_BYTES_PER_ELEMENT) > usable ? need(countElements(book, index)) : 0;
    if (needed <= usable) continue;
    const option = `--max-old-space-size=${Math.ceil(needed / USABLE_SHARE / 2 ** 28) * 256}`;
    const size = (plainBytes / 1e6).toFixed(1);
    throw new BookError(
      book.name,
      `A chapter of ${size} MB needs more memory than Node has. Set NODE_OPTIONS to ${option}.`,
      "too-large",
    );
  }
}
