// An open book, for code that can read it at once. host/library/book.ts makes the public interface of it.
import { Fault, NONE } from "#contract";
import { BookError } from "../errors.js";
import type { Position } from "../model.js";
import { type BookInfo, chaptersOf, readBookInfo } from "../reader/book-info.js";
import type { Device } from "../reader/device.js";
import { codeOf } from "../reader/refusal.js";
import { ComicParts } from "./comic-parts.js";
import { EpubParts } from "./epub-parts.js";
import { percentDecoded, splitFragment } from "./hrefs.js";
import { Inspector, type Read } from "./inspector.js";
import { KindleParts } from "./kindle-parts.js";
import type { Part, Parts } from "./parts.js";
import { SingleParts } from "./single-parts.js";

export interface Link {
  part: Part;
  fragment: string;
}

function partsOf(inspector: Inspector, { format, metadata }: BookInfo): Parts {
  if (format === "epub") return new EpubParts(inspector, metadata);
  if (format === "cbz") return new ComicParts(inspector);
  if (format === "fb2" || format === "markdown" || format === "html")
    return new SingleParts(inspector, format === "fb2");
  return new KindleParts(inspector, format !== "text");
}

export class OpenBook {
  readonly inspector: Inspector;
  #info?: BookInfo;
  #parts?: Parts;

  constructor(
    readonly device: Device,
    readonly name: string,
  ) {
    this.inspector = new Inspector(device, name);
  }

  get info(): BookInfo {
    return (this.#info ??= readBookInfo(this.device));
  }

  get parts(): Parts {
    return (this.#parts ??= partsOf(this.inspector, this.info));
  }

  /** The book's own, and not those that the reader has made from its headings. */
  get givenToc(): BookInfo["toc"] {
    return this.device.call("hasHeadingContents") ? [] : this.info.toc;
  }

  /** The spine's indexes, with what the book sets aside after the rest. */
  readingOrder(): number[] {
    const chapters = chaptersOf(this.device);
    const order: number[] = [];
    for (
      let index = chapters.findIndex(({ previous }) => previous === NONE);
      index !== NONE;
      index = chapters[index]?.next ?? NONE
    )
      order.push(index);
    return order;
  }

  /** As `Parts.find`, with a fragment. */
  link(href: string, from?: Part): Link | undefined {
    // A path from the root is not encoded, so a "#" may be part of a name.
    const whole = from ? undefined : this.parts.find(href);
    if (whole?.href === href) return { part: whole, fragment: "" };
    const [path, fragment] = splitFragment(href.trim());
    const part = this.parts.find(path, from);
    return part && { part, fragment: from ? percentDecoded(fragment) : fragment };
  }

  /** As on the reader, a fragment that is not there means the chapter's start. */
  position({ part, fragment }: Link): Position | undefined {
    const found = this.parts.locate(part, fragment);
    return found && { chapter: found.chapter, offset: found.offset ?? 0 };
  }

  /** The reader's own words are for a chapter. */
  describe(fault: Fault): string {
    return this.device.faultText(fault).replace(/This chapter|The book’s text/, "This file");
  }

  whole<Value>(part: Part, { value, fault }: Read<Value>): Value {
    if (fault !== Fault.None) throw new BookError(this.name, `${part.href}: ${this.describe(fault)}`, codeOf(fault));
    return value;
  }

  missing(what: string): BookError {
    return new BookError(this.name, `The book has no ${what}.`, "not-in-book");
  }

  checkChapter(index: number): number {
    if (!Number.isInteger(index) || !this.info.spine[index]) throw this.missing(`chapter ${index}`);
    return index;
  }
}
