// The parts of a book that is one document: FictionBook, HTML or Markdown. As in a Kindle book, a chapter's href is its
// number and a fragment is an offset, and every link within the book is rewritten in those terms.
import { Dialect, NONE, Target } from "#contract";
import { asHtmlTree } from "./fictionbook.js";
import { asUrl, isExternal, percentDecoded } from "./hrefs.js";
import type { Inspector, Read } from "./inspector.js";
import { UNKNOWN, endingOf, typeOfBytes, typeOfName } from "./media-types.js";
import { type PageTree, asPage } from "./page-tree.js";
import { type Part, type Parts, numberedChapters } from "./parts.js";
import { isHyperlink, urlAttributes } from "./references.js";
import { type Element, asXhtml, elementsIn } from "./tree.js";

export class SingleParts implements Parts {
  readonly #chapters: Part[];
  /** The others that have been met so far, by their hrefs. */
  readonly #files = new Map<string, Part>();
  #hasMetAll = false;

  constructor(
    readonly inspector: Inspector,
    readonly isFictionBook: boolean,
  ) {
    this.#chapters = numberedChapters(inspector.device.call("chapterCount"));
  }

  manifest(): Part[] {
    if (!this.#hasMetAll) for (const chapter of this.#chapters) this.page(chapter);
    this.cover();
    this.#hasMetAll = true;
    return [...this.#chapters, ...this.#files.values()];
  }

  find(href: string, from?: Part): Part | undefined {
    if (href === "") return from;
    if (/^\d+$/.test(href)) return this.#chapters[Number(href)];
    if (this.isFictionBook) return this.#files.get(href) ?? this.manifest().find((part) => part.href === href);
    return isExternal(href) ? undefined : this.#sideFile(from ? href : asUrl(href), from);
  }

  chapter(index: number): Part | undefined {
    return this.#chapters[index];
  }

  cover(): Part | undefined {
    return this.#binary(this.inspector.device.call("coverEntry") || undefined);
  }

  locate(part: Part, fragment: string): ReturnType<Parts["locate"]> {
    if (part.entry !== undefined) return undefined;
    return { chapter: Number(part.href), offset: /^\d*$/.test(fragment) ? Number(fragment) : undefined };
  }

  bytes(part: Part): Read<Uint8Array> {
    if (part.entry !== undefined) return this.inspector.bytes(part.entry);
    const { value, fault } = this.source(part);
    return { value: Buffer.from(value), fault };
  }

  source(part: Part): Read<string> {
    if (part.entry !== undefined) return this.inspector.source(part.entry);
    const { value, fault } = this.page(part);
    return { value: asXhtml(value.html), fault };
  }

  page(part: Part): Read<PageTree> {
    const chapter = part.entry === undefined ? Number(part.href) : NONE;
    const { value, fault } = this.inspector.markup(part.entry ?? NONE, Dialect.Html, chapter);
    if (this.isFictionBook) asHtmlTree(value);
    for (const element of chapter === NONE ? [] : elementsIn(value)) this.#rewrite(element, part);
    return { value: asPage(value), fault };
  }

  #add(href: string, entry: number, mediaType: string): Part {
    const part = this.#files.get(href) ?? { id: `file${entry}`, href, mediaType, properties: [], entry };
    this.#files.set(href, part);
    return part;
  }

  #binary(entry: number | undefined): Part | undefined {
    if (entry === undefined) return undefined;
    const mediaType = typeOfBytes(this.inspector.bytes(entry, 1).value) ?? UNKNOWN;
    return this.#add(`image${entry}.${endingOf(mediaType)}`, entry, mediaType);
  }

  #sideFile(url: string, from?: Part): Part | undefined {
    const entry = this.inspector.find(from?.entry ?? NONE, url);
    if (entry === undefined) return undefined;
    const href = percentDecoded(new URL(url, `file:///${asUrl(from?.href ?? "")}`).pathname.slice(1));
    return this.#add(href, entry, typeOfName(href));
  }

  /** One that leads outside the book's own file stays as it is. */
  #linkTo(href: string, from: Part): string {
    const { inspector } = this;
    const { chapter, id, hasId } = inspector.device.record(
      Target,
      "targetRecord",
      Number(from.href),
      inspector.device.post(href),
    );
    const offset = chapter === NONE ? undefined : hasId ? inspector.number("anchorOffset", chapter, id) : 0;
    return offset === undefined ? href : `${chapter}#${offset}`;
  }

  #rewrite(element: Element, from: Part): void {
    for (const key of urlAttributes(element)) {
      const url = String(element.attributes[key]).trim();
      if (isExternal(url)) continue;
      if (isHyperlink(element)) element.attributes[key] = this.#linkTo(url, from);
      else if (this.isFictionBook) element.attributes[key] = this.#binary(this.inspector.find(NONE, url))?.href ?? url;
      else this.#sideFile(url, from);
    }
  }
}
