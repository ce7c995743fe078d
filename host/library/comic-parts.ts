// The parts of a comic: its pictures, and for each a page that the library makes.
import { Fault } from "#contract";
import { chaptersOf } from "../reader/book-info.js";
import { x } from "./element.js";
import { asUrl, percentDecoded } from "./hrefs.js";
import type { Inspector, Read } from "./inspector.js";
import { typeOfName } from "./media-types.js";
import { type PageTree, makePage } from "./page-tree.js";
import { type Part, type Parts, numberedChapters } from "./parts.js";
import { asXhtml } from "./tree.js";

const STYLES = "div { text-align: center } img { max-width: 100%; max-height: 100% }";

export class ComicParts implements Parts {
  readonly #chapters: Part[];
  readonly #pictures: Part[];
  readonly #byHref: Map<string, Part>;

  constructor(readonly inspector: Inspector) {
    this.#pictures = chaptersOf(inspector.device).map(({ path, entry }, index) => {
      const href = inspector.device.string(path);
      return { id: `image${index}`, href, mediaType: typeOfName(href), properties: [], entry };
    });
    this.#chapters = numberedChapters(this.#pictures.length);
    this.#byHref = new Map(this.manifest().map((part) => [part.href, part]));
  }

  manifest(): Part[] {
    return [...this.#chapters, ...this.#pictures];
  }

  find(href: string, from?: Part): Part | undefined {
    return href === "" ? from : this.#byHref.get(from ? percentDecoded(href) : href);
  }

  chapter(index: number): Part | undefined {
    return this.#chapters[index];
  }

  cover(): Part | undefined {
    return this.#pictures[0];
  }

  locate(part: Part): ReturnType<Parts["locate"]> {
    return { chapter: part.entry === undefined ? Number(part.href) : this.#pictures.indexOf(part), offset: 0 };
  }

  bytes(part: Part): Read<Uint8Array> {
    if (part.entry !== undefined) return this.inspector.bytes(part.entry);
    return { value: Buffer.from(this.source(part).value), fault: Fault.None };
  }

  source(part: Part): Read<string> {
    if (part.entry !== undefined) return this.inspector.source(part.entry);
    return { value: asXhtml(this.page(part).value.html), fault: Fault.None };
  }

  page(part: Part): Read<PageTree> {
    const src = asUrl((this.#pictures[Number(part.href)] ?? part).href);
    return { value: makePage([x("div", x("img", { src, alt: "" }))], [x("style", STYLES)]), fault: Fault.None };
  }
}
