// Puts a mark in the place of each reference to a file of the book, and deals with those that lead nowhere.
import { Namespace } from "#contract";
import { isExternal, percentDecoded } from "../../library/hrefs.js";
import { CSS, isFont, typeOfName } from "../../library/media-types.js";
import type { Link } from "../../library/open-book.js";
import { type Part, isLeftover } from "../../library/parts.js";
import { isHyperlink, parseCss, referringNodes, replaceUrls, urlAttributes } from "../../library/references.js";
import { type Content, type Element, elementsIn, namespaceOf, replaceElements, textOf } from "../../library/tree.js";
import { markOf, withoutMarks } from "../marks.js";
import { type Item, type Place, addItem } from "../publication.js";
import type { ItemReader } from "./items.js";

/** As in the core: room for a few end tags and a page break. */
const NEAR_BYTES = 48;
const XML_REFERENCE = /(\b(?:href|src|textref)\s*=\s*(["']))(.*?)(?=\2)|(\burl\(\s*["']?)([^"')]+)/gs;

/** EPUB lets only these stay outside the book. */
const mayBeRemote = (mediaType: string): boolean => /^(audio|video)\//.test(mediaType) || isFont(mediaType);

function tidyUrl(url: string): string | undefined {
  const escaped = url.replace(/[\s"<>\\^`{|}]|%(?![\da-f]{2})|(?<=#.*)[#[\]]/gi, encodeURIComponent);
  return URL.canParse(escaped) && !/^(file|filepos|kindle|[a-z]):|^\w+:$/i.test(escaped) ? escaped : undefined;
}

export class Linker {
  readonly #elements = new Map<Item, Element[]>();

  constructor(readonly reader: ItemReader) {}

  place(link: Link | undefined): Place | undefined {
    const item = this.reader.item(link?.part);
    if (!link || !item) return undefined;
    const isOffset = this.reader.book.info.format !== "epub" && item.page;
    return { item, fragment: isOffset ? this.#idAt(item, Number(link.fragment)) : link.fragment };
  }

  linkItem(item: Item, part: Part): void {
    if (item.mediaType === CSS) item.text = this.#linkCss(item.text ?? "", part);
    else if (item.text !== undefined) item.text = this.#linkXml(item.text, part);
    const { html, body } = item.page ?? {};
    if (html && body) replaceElements(html, (element) => this.#linkElement(element, part));
  }

  /** A Kindle book points at an offset in its text, so the element there is given an id. */
  #idAt(item: Item, offset: number): string {
    const elements =
      this.#elements.get(item) ??
      (item.page ? elementsIn(item.page.body) : []).filter(({ data }) => data?.offset !== undefined);
    this.#elements.set(item, elements);
    const next = elements.findIndex(({ data }) => Number(data?.offset) >= offset);
    const isNear = next === 0 || Number(elements[next]?.data?.offset) - offset <= NEAR_BYTES;
    const target = elements.at(isNear ? next : Math.max(next, 0) - 1);
    if (!target || !offset || (target === item.page?.body.children[0] && !target.attributes.id)) return "";
    return (target.attributes.id ||= `at${target.data?.offset}`);
  }

  #remoteItem(path: string): Item {
    const { publication } = this.reader;
    return (
      publication.items.find((item) => item.path === path) ??
      addItem(publication, { path, mediaType: typeOfName(path.replace(/\?.*/, "")) })
    );
  }

  /** Undefined if it is dead. */
  #marked(written: string, from: Part, isFollowed = false): string | undefined {
    const url = written.trim();
    if (/^data:/i.test(url)) return url.replace(/;base64,.*/s, (data) => data.replace(/\s/g, ""));
    if (isExternal(url)) {
      const tidy = tidyUrl(url);
      if (isFollowed || !tidy) return tidy;
      const isListed = this.reader.publication.items.some(({ path }) => path === tidy);
      return isListed || mayBeRemote(typeOfName(tidy.replace(/\?.*/, ""))) ? markOf(this.#remoteItem(tidy)) : undefined;
    }
    const place = url === "" && !isFollowed ? undefined : this.place(this.reader.book.link(url, from));
    return place && markOf(place.item, place.fragment);
  }

  #warn(from: Part, url: string): void {
    if (isLeftover(url)) return;
    const name = percentDecoded(withoutMarks(url));
    this.reader.publication.warnings.push(
      `${from.href}: ${name} is not in the book, so the reference to it is left out.`,
    );
  }

  #linkCss(css: string, from: Part): string {
    if (!/url\(|@import/i.test(css)) return css;
    const sheet = parseCss(css);
    for (const node of referringNodes(sheet)) {
      let isDead = false;
      replaceUrls(node, (url) =>
        url.startsWith("#") ? url : (this.#marked(url, from) ?? ((isDead = true), this.#warn(from, url), url)),
      );
      if (!isDead) continue;
      // A face may have other sources.
      const others =
        node.type === "decl" && node.prop === "src"
          ? node.value.split(/,(?![^(]*\))/).filter((one) => one.includes("\ufdd0"))
          : [];
      if (node.type === "decl" && others.length > 0) node.value = others.join(",");
      else node.remove();
    }
    return sheet.toString();
  }

  /** SVG and SMIL are not taken apart, so that nothing else in them changes. */
  #linkXml(xml: string, from: Part): string {
    return xml.replace(XML_REFERENCE, (whole, start = "", _quote, value?: string, cssStart = "", cssValue = "") => {
      const url: string = value ?? cssValue;
      const marked =
        url.startsWith("#") || isExternal(url) ? undefined : this.#marked(url.replaceAll("&amp;", "&"), from);
      return marked ? `${start}${cssStart}${marked}` : whole;
    });
  }

  #linkElement(element: Element, from: Part): Content[] {
    const { name, attributes } = element;
    if (name === "style") element.children = [{ type: "text", value: this.#linkCss(textOf(element), from) }];
    attributes.style &&= this.#linkCss(attributes.style, from);
    attributes.srcset &&= this.#linkSourceSet(attributes.srcset, from);
    for (const key of urlAttributes(element)) {
      const url = String(attributes[key]);
      const isInDrawing = namespaceOf(element) === Namespace.Svg && url.startsWith("#") && !isHyperlink(element);
      const marked = isInDrawing ? url : this.#marked(url, from, isHyperlink(element));
      attributes[key] = marked;
      if (!marked) this.#warn(from, url);
      if (!marked && !isHyperlink(element) && key !== "poster" && key !== "altimg") return standIn(element);
    }
    return name === "img" && !attributes.src ? standIn(element) : [element];
  }

  #linkSourceSet(sources: string, from: Part): string | undefined {
    const marked = sources.split(/,\s+/).flatMap((source) => {
      const [url = "", ...size] = source.trim().split(/\s+/);
      const mark = this.#marked(url, from);
      return mark ? [mark, ...size].join(" ") : [];
    });
    return marked.join(", ") || undefined;
  }
}

/** What a reader shows in the place of something that it cannot load. */
function standIn({ name, attributes: { id, alt }, children, data }: Element): Content[] {
  if (/^(link|script|source|track|image|use)$/.test(name)) return [];
  const content: Content[] = alt ? [{ type: "text", value: alt }] : children;
  return [{ type: "element", name: "span", attributes: { id }, children: content, data }];
}
