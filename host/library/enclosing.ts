// Finds the entry of the contents that a position comes under.
import type { Position, TocEntry } from "../model.js";
import type { OpenBook } from "./open-book.js";

/** Each entry comes before its children. */
export function flatten(entries: TocEntry[]): TocEntry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}

/** Returns its index in the flattened contents, or -1. Only one or two chapters are unpacked. */
export function enclosingEntry(book: OpenBook, { chapter, offset }: Position): number {
  const order = book.readingOrder();
  const links = flatten(book.info.toc).map(({ href }) => (href ? book.link(href) : undefined));
  const chapters = links.map((link) => link && book.parts.locate(link.part, "")?.chapter);
  const isAside = !book.info.spine[book.checkChapter(chapter)]?.linear;
  for (const tried of isAside ? [chapter] : order.slice(0, order.indexOf(chapter) + 1).reverse()) {
    let best = { index: -1, offset: 0 };
    links.forEach((link, index) => {
      const start = link && chapters[index] === tried ? book.position(link)?.offset : undefined;
      if (start !== undefined && start >= best.offset && (tried !== chapter || start <= offset))
        best = { index, offset: start };
    });
    if (best.index >= 0) return best.index;
  }
  return -1;
}
