// A chapter's markup, styles and text.
import type { ChapterMarkup } from "./api.js";
import { x } from "./element.js";
import { relativeUrl } from "./hrefs.js";
import { SVG, isPicture } from "./media-types.js";
import type { OpenBook } from "./open-book.js";
import { makePage } from "./page-tree.js";
import type { Part } from "./parts.js";
import { isImport, parseCss, referringNodes, replaceUrls } from "./references.js";
import { type Element, asXhtml, childElements, textOf, wordsOf } from "./tree.js";

type Styles = ChapterMarkup["styles"];

/** Each sheet follows those that it imports. */
function withImports(book: OpenBook, part: Part, css: string, seen: Set<Part>): Styles {
  const urls = referringNodes(parseCss(css))
    .filter(isImport)
    .flatMap((node) => replaceUrls(node));
  return [...urls.flatMap((url) => linked(book, url, part, seen)), { href: part.href, css }];
}

function linked(book: OpenBook, url: string, from: Part, seen: Set<Part>): Styles {
  const part = book.link(url, from)?.part;
  if (!part || part === from || seen.has(part)) return [];
  return withImports(book, part, book.parts.source(part).value, seen.add(part));
}

function stylesOf(book: OpenBook, part: Part, head: Element): Styles {
  const seen = new Set<Part>();
  return childElements(head).flatMap((element) => {
    if (element.name === "style") return withImports(book, part, textOf(element), seen);
    const isSheet = element.name === "link" && wordsOf(element, "rel").join().toLowerCase() === "stylesheet";
    return isSheet ? linked(book, element.attributes.href ?? "", part, seen) : [];
  });
}

export function chapterMarkup(book: OpenBook, index: number): ChapterMarkup {
  const part = book.parts.chapter(book.checkChapter(index));
  if (!part) throw book.missing(`file for chapter ${index}`);
  const { href, mediaType } = part;
  const isPlate = isPicture(mediaType) && mediaType !== SVG;
  const page = isPlate
    ? makePage([x("img", { src: relativeUrl(href, href) })])
    : book.whole(part, book.parts.page(part));
  return { href, html: asXhtml(page.html), styles: stylesOf(book, part, page.head) };
}

/** A damaged chapter gives what can be read of it, then the reader's line on what is wrong. */
export function chapterText(book: OpenBook, index: number): string {
  const { value } = book.inspector.paragraphs(index);
  return value.map(({ lines }) => lines.map(({ text }) => text).join("\n")).join("\n\n");
}

export const withoutInvisibles = (text: string): string => text.replace(/\p{Cf}/gu, "");
