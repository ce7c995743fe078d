// Finds the entry of the contents that a position comes under.
import type { Position, TocEntry } from "../model.js";
import type { Link, OpenBook } from "./open-book.js";

/** Each entry comes before its children. */
export function flatten(entries: TocEntry[]): TocEntry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}

interface Start {
  entry: TocEntry;
  offset: number;
}

/** It is kept while the book is open. A chapter is unpacked only when its own entries are needed. */
export class ContentsIndex {
  readonly #links = new Map<number, { entry: TocEntry; link: Link }[]>();
  readonly #starts = new Map<number, Start[]>();
  /** For each chapter, the nearest one before it in reading order that has entries. */
  readonly #earlier = new Map<number, number | undefined>();

  constructor(
    readonly book: OpenBook,
    toc: TocEntry[],
  ) {
    for (const entry of flatten(toc)) {
      const link = entry.href ? book.link(entry.href) : undefined;
      const chapter = link && book.parts.locate(link.part, "")?.chapter;
      if (!link || chapter === undefined) continue;
      this.#links
        .set(chapter, this.#links.get(chapter) ?? [])
        .get(chapter)
        ?.push({ entry, link });
    }
    let last: number | undefined;
    for (const chapter of book.readingOrder()) {
      this.#earlier.set(chapter, last);
      if (this.#links.has(chapter)) last = chapter;
    }
  }

  entryAt({ chapter, offset }: Position): TocEntry | undefined {
    const starts = this.#startsIn(this.book.checkChapter(chapter));
    let low = 0;
    for (let high = starts.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((starts[middle]?.offset ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const earlier = this.book.info.spine[chapter]?.linear ? this.#earlier.get(chapter) : undefined;
    return (starts[low - 1] ?? (earlier === undefined ? undefined : this.#startsIn(earlier).at(-1)))?.entry;
  }

  /** In order of offset. Of those at one offset, the innermost is last. */
  #startsIn(chapter: number): Start[] {
    const find = (): Start[] =>
      (this.#links.get(chapter) ?? [])
        .map(({ entry, link }) => ({ entry, offset: this.book.position(link)?.offset ?? 0 }))
        .sort((a, b) => a.offset - b.offset);
    const starts = this.#starts.get(chapter) ?? find();
    this.#starts.set(chapter, starts);
    return starts;
  }
}
