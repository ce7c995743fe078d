// Reads a book's files as items, each when it is first asked for.
import { Fault } from "#contract";
import { x } from "../../library/element.js";
import type { Read } from "../../library/inspector.js";
import { CSS, NCX, SMIL, SVG, XHTML, isPicture, typeOfBytes, typeOfName } from "../../library/media-types.js";
import type { OpenBook } from "../../library/open-book.js";
import { makePage } from "../../library/page-tree.js";
import { type Part, isLeftover } from "../../library/parts.js";
import { markOf, withoutMarks } from "../marks.js";
import { type Item, type Publication, addItem } from "../publication.js";

const OLD_TYPES = new Map([
  ["text/html", XHTML],
  ["text/x-oeb1-document", XHTML],
  ["application/x-dtbook+xml", XHTML],
  ["text/x-oeb1-css", CSS],
]);

/** Media types are often wrong, and these endings seldom are. */
function likelyType({ href, mediaType }: Part): string {
  const byName = typeOfName(href);
  return [XHTML, CSS, SVG, NCX, "audio/mpeg"].includes(byName) && mediaType !== SVG
    ? byName
    : (OLD_TYPES.get(mediaType) ?? mediaType);
}

/** A package and an NCX are written afresh. */
const isReplaced = ({ href }: Part, mediaType: string): boolean =>
  mediaType === NCX || /\.opf$/i.test(href) || isLeftover(href);

export class ItemReader {
  /** In the order that they were read. It grows while it is gone through. */
  readonly parts = new Map<Item, Part>();
  readonly #items = new Map<Part, Item | undefined>();

  constructor(
    readonly book: OpenBook,
    readonly publication: Publication,
  ) {}

  has(part: Part): boolean {
    return this.#items.has(part);
  }

  /** Undefined for one that is of no use. */
  item(part: Part | undefined, mediaType = part && likelyType(part)): Item | undefined {
    if (!part || !mediaType) return undefined;
    if (!this.#items.has(part))
      this.#items.set(part, isReplaced(part, mediaType) ? undefined : this.#read(part, mediaType));
    return this.#items.get(part);
  }

  /** The core reads all that is not a picture as markup. A picture is given a page of its own. */
  chapter(part: Part, drawingsAsPages: boolean): Item | undefined {
    const mediaType = likelyType(part);
    const isRepeat = this.has(part);
    if (mediaType === SVG || !isPicture(mediaType)) {
      const item = this.#read(part, mediaType === SVG && !drawingsAsPages ? SVG : XHTML);
      if (!isRepeat) this.#items.set(part, item);
      return item;
    }
    const picture = this.item(part);
    const page = picture && makePage([x("div", x("img", { src: markOf(picture), alt: "" }))]);
    return page && addItem(this.publication, { path: `${part.href}.xhtml`, mediaType: XHTML, page });
  }

  #kept<Value>(part: Part, { value, fault }: Read<Value>): Value {
    if (fault !== Fault.None) this.publication.warnings.push(`${part.href}: ${this.book.describe(fault)}`);
    return value;
  }

  #content(part: Part, mediaType: string): Partial<Item> | undefined {
    const { parts } = this.book;
    if (mediaType === XHTML) return { page: this.#kept(part, parts.page(part)) };
    if ([CSS, SVG, SMIL].includes(mediaType)) return { text: withoutMarks(this.#kept(part, parts.source(part))) };
    const read = parts.bytes(part);
    const bytes = this.#kept(part, read);
    return bytes.length === 0 && read.fault !== Fault.None
      ? undefined
      : { bytes, mediaType: typeOfBytes(bytes) ?? mediaType };
  }

  #read(part: Part, mediaType: string): Item | undefined {
    const content = this.#content(part, mediaType);
    if (!content) return undefined;
    const { id, href, isObfuscated } = part;
    const properties = part.properties.filter((name) => /^(scripted|remote-resources|mathml|svg)$/.test(name));
    const item = addItem(this.publication, { id, path: href, mediaType, properties, isObfuscated, ...content });
    this.parts.set(item, part);
    return item;
  }
}
