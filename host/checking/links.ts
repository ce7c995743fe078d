// Follows every reference in a book's documents, stylesheets, contents and guide.
import { Fault, Namespace } from "#contract";
import { flatten } from "../library/contents.js";
import { EpubParts } from "../library/epub-parts.js";
import { isExternal, splitFragment } from "../library/hrefs.js";
import { CSS, NCX, SVG, XHTML, isPicture } from "../library/media-types.js";
import type { Link, OpenBook } from "../library/open-book.js";
import type { Part } from "../library/parts.js";
import { isHyperlink, parseCss, referringNodes, replaceUrls, urlAttributes } from "../library/references.js";
import { type Element, elementsIn, namespaceOf, textOf } from "../library/tree.js";
import { hasPackage } from "../reader/book-info.js";
import type { Findings, Where } from "./findings.js";
import { isSpeltRight } from "./package.js";

export class LinkChecker {
  /** Each picture that a page shows, and the first place that does. */
  readonly pictures = new Map<Part, Where>();
  readonly #ids = new Map<Part, Set<unknown>>();
  readonly #followed: { link: Link; name: string; where: Where }[] = [];

  constructor(
    readonly book: OpenBook,
    readonly findings: Findings,
  ) {}

  checkAll(): void {
    const { parts, info } = this.book;
    const chapters = new Set(info.spine.flatMap((_, index) => parts.chapter(index) ?? []));
    for (const part of new Set([...chapters, ...parts.manifest().filter(({ entry }) => entry !== undefined)])) {
      if (parts instanceof EpubParts && parts.isTooLarge(part)) continue;
      if (part.mediaType === CSS) this.#checkCss(parts.source(part).value, part);
      else if (
        part.mediaType === XHTML ||
        (chapters.has(part) && (part.mediaType === SVG || !isPicture(part.mediaType)))
      )
        this.#checkPage(part);
      else if (chapters.has(part)) this.pictures.set(part, [part]);
    }
    this.#checkEntries();
    for (const { link, name, where } of this.#followed) {
      const isChapter = chapters.has(link.part) || parts.locate(link.part, "");
      const isMissing =
        link.fragment &&
        !link.fragment.includes("(") &&
        info.format === "epub" &&
        this.#ids.get(link.part)?.has(link.fragment) === false;
      if (!isChapter)
        this.findings.error("dead-link", `${name} leads to ${link.part.href}, which is not in the spine.`, ...where);
      else if (isMissing)
        this.findings.error("dead-link", `${name} leads to an id that ${link.part.href} does not have.`, ...where);
    }
  }

  /** The links of a navigation document are checked with the other pages'. */
  #checkEntries(): void {
    const { parts, info, givenToc } = this.book;
    const hasNavigation = parts.manifest().some(({ properties }) => properties.includes("nav"));
    const ncx = parts.manifest().find(({ mediaType }) => mediaType === NCX);
    const isKnown = this.findings.all.some(({ code }) => code === "contents");
    if (givenToc.length === 0 && hasPackage(info.format) && !isKnown)
      this.findings.warning("contents", "The book has no table of contents.");
    const entries = parts instanceof EpubParts ? elementsIn(parts.package, "reference") : [];
    for (const entry of entries)
      this.#checkUrl(entry.attributes.href ?? "", "guide", [(parts as EpubParts).packageFile, entry]);
    for (const { label, href } of hasNavigation ? [] : flatten(givenToc)) {
      const [link, name] = [href ? this.book.link(href) : undefined, `The entry “${label}”`];
      if (link) this.#followed.push({ link, name, where: [ncx] });
      else if (href || info.format !== "epub")
        this.findings.error("dead-link", `${name} leads to ${href || "a place"} that is not in the book.`, ncx);
    }
  }

  #checkUrl(url: string, use: "link" | "guide" | "load", where: [Part, (Element | number)?]): Part | undefined {
    const [from] = where;
    if ((isExternal(url) && !/^(kindle|filepos):/.test(url)) || url.includes("#epubcfi(")) return undefined;
    const link = this.book.link(url, from);
    const part: (Part & { item?: Element }) | undefined = link?.part;
    const isEpub = this.book.info.format === "epub";
    if (!link || !part) return void this.findings.error("dead-link", `“${url}” is not in the book.`, ...where);
    if (isEpub && !isSpeltRight(splitFragment(url)[0], from.href, part.href))
      this.findings.error("dead-link", `“${url}” is not how the name of ${part.href} is spelt.`, ...where);
    if (isEpub && !part.item)
      this.findings.error("manifest", `${part.href} is used, but is not in the manifest.`, ...where);
    if (use === "link" || (use === "guide" && this.book.parts.locate(part, "")))
      this.#followed.push({ link, name: `“${url}”`, where });
    return part;
  }

  #checkCss(css: string, from: Part, element?: Element): void {
    for (const node of /url\(|@import/i.test(css) ? referringNodes(parseCss(css)) : []) {
      for (const url of replaceUrls(node).filter((one) => !one.startsWith("#")))
        this.#checkUrl(url, "load", [from, element ?? node.source?.start?.line]);
    }
  }

  #checkElement(element: Element, from: Part): void {
    this.#checkCss(element.name === "style" ? textOf(element) : (element.attributes.style ?? ""), from, element);
    for (const url of urlAttributes(element).map((key) => element.attributes[key] ?? "")) {
      if (url.startsWith("#") && namespaceOf(element) === Namespace.Svg) continue;
      const part = this.#checkUrl(url, isHyperlink(element) ? "link" : "load", [from, element]);
      if (element.name !== "img" && element.name !== "image") continue;
      if (part && !this.pictures.has(part)) this.pictures.set(part, [from, element]);
      if (/^https?:/i.test(url))
        this.findings.error("picture", `“${url}” is on the web, not in the book.`, from, element);
    }
  }

  #checkPage(part: Part): void {
    const { value, fault } = this.book.parts.page(part);
    const elements = [value.html, ...elementsIn(value.html)];
    // An EPUB's sums have been checked already.
    if (fault === Fault.EntryNotText || (fault !== Fault.None && this.book.info.format !== "epub"))
      this.findings.error("damaged", this.book.describe(fault), part);
    this.#ids.set(
      part,
      new Set(
        elements.flatMap(({ name, attributes }) => [attributes.id?.trim(), name === "a" ? attributes.name : undefined]),
      ),
    );
    for (const element of elements) this.#checkElement(element, part);
  }
}
