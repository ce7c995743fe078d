// What a check finds, and where.
import type { OpenBook } from "../library/open-book.js";
import type { Part } from "../library/parts.js";
import type { Element } from "../library/tree.js";

/** Programs may rely on these. */
export type FindingCode =
  | "refused"
  | "drm"
  | "container"
  | "mimetype"
  | "manifest"
  | "spine"
  | "contents"
  | "metadata"
  | "damaged"
  | "encoding"
  | "dead-link"
  | "missing-glyphs"
  | "picture";

export interface Finding {
  /** An error is a fault in the book. A warning is something that it gets away with, or that the reader cannot show. */
  severity: "error" | "warning";
  code: FindingCode;
  /** In the book. Left out for the book as a whole. */
  file?: string;
  line?: number;
  /** In a Kindle book's chapter, which has no lines to speak of. */
  offset?: number;
  message: string;
}

/** A file or its path, and perhaps an element or a line of it. */
export type Where = [file?: Part | string, spot?: Element | number];

export class Findings {
  readonly all: Finding[] = [];
  readonly #lineStarts = new Map<Part, number[]>();

  constructor(readonly book: OpenBook) {}

  error(code: FindingCode, message: string, ...where: Where): void {
    this.all.push({ severity: "error", code, ...this.#place(where), message });
  }

  warning(code: FindingCode, message: string, ...where: Where): void {
    this.all.push({ severity: "warning", code, ...this.#place(where), message });
  }

  #place([file, spot]: Where): Pick<Finding, "file" | "line" | "offset"> {
    if (typeof file !== "object") return { file };
    if (typeof spot !== "object") return { file: file.href, line: spot };
    const offset = spot.data?.offset;
    if (offset === undefined || file.entry === undefined) return { file: file.href, offset };
    return { file: file.href, line: this.#startsOf(file).findLastIndex((start) => start <= offset) + 1 };
  }

  #startsOf(part: Part): number[] {
    const known = this.#lineStarts.get(part);
    if (known) return known;
    const bytes = Buffer.from(this.book.parts.source(part).value).toString("latin1");
    const starts = [0, ...Array.from(bytes.matchAll(/\r\n?|\n/g), ({ 0: end, index }) => index + end.length)];
    this.#lineStarts.set(part, starts);
    return starts;
  }
}
