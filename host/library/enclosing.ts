// Finds the entry of the contents that a position comes under.
import type { Position } from "../model.js";
import { flatten } from "./contents.js";
import type { Link, OpenBook } from "./open-book.js";

interface Start {
  /** Among all the entries, flattened. */
  number: number;
  offset: number;
}

/** It is kept while the book is open. A chapter is unpacked only when its own entries are needed. */
export class ContentsIndex {
  readonly #links = new Map<number, { number: number; link: Link }[]>();
  readonly #starts = new Map<number, Start[]>();
  /** For each chapter, the nearest one before it in reading order that has entries. */
  readonly #earlier = new Map<number, number | undefined>();

  constructor(readonly book: OpenBook) {
    for (const [number, entry] of flatten(book.info.toc).entries()) {
      const link = entry.href ? book.link(entry.href) : undefined;
      const chapter = link && book.parts.locate(link.part, "")?.chapter;
      if (!link || chapter === undefined) continue;
      this.#links
        .set(chapter, this.#links.get(chapter) ?? [])
        .get(chapter)
        ?.push({ number, link });
    }
    let last: number | undefined;
    for (const chapter of book.readingOrder()) {
      this.#earlier.set(chapter, last);
      if (this.#links.has(chapter)) last = chapter;
    }
  }

  numberAt({ chapter, offset }: Position): number | undefined {
    const starts = this.#startsIn(this.book.checkChapter(chapter));
    let low = 0;
    for (let high = starts.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((starts[middle]?.offset ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const earlier = this.book.info.spine[chapter]?.linear ? this.#earlier.get(chapter) : undefined;
    return (starts[low - 1] ?? (earlier === undefined ? undefined : this.#startsIn(earlier).at(-1)))?.number;
  }

  /** In order of offset. Of those at one offset, the innermost is last. */
  #startsIn(chapter: number): Start[] {
    const find = (): Start[] =>
      (this.#links.get(chapter) ?? [])
        .map(({ number, link }) => ({ number, offset: this.book.position(link)?.offset ?? 0 }))
        .sort((a, b) => a.offset - b.offset);
    const starts = this.#starts.get(chapter) ?? find();
    this.#starts.set(chapter, starts);
    return starts;
  }
}
