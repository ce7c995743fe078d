// Repairs each document and stylesheet by itself.
import { Namespace } from "#contract";
import { x } from "../../library/element.js";
import { CSS } from "../../library/media-types.js";
import type { PageTree } from "../../library/page-tree.js";
import {
  type Element,
  childElements,
  elementsIn,
  namespaceOf,
  textOf,
  tidySpaces,
  wordsOf,
} from "../../library/tree.js";
import { placesIn } from "../marks.js";
import { type Item, type Publication, valueOf } from "../publication.js";
import { repairAttributes } from "./attributes.js";
import { type FormerNames, formerClass, repairStructure } from "./structure.js";
import { type DirectionRule, applyDirections, repairCss } from "./styles.js";
import { ID_REFERENCES, LOOKS } from "./vocabulary.js";

const Z3998 = "z3998: http://www.daisy.org/z3998/2012/vocab/structure/";

function belongsInHead({ name, attributes: { type, href, rel, content, name: key, property } }: Element): boolean {
  if (name === "meta") return typeof content === "string" && Boolean(key ?? property) && !/^adept\./i.test(key ?? "");
  if (name === "link") return Boolean(href && rel);
  return name === "script" || (name === "style" && (!type || /css/i.test(type)));
}

function repairHead({ head }: PageTree, bookTitle: string, former: FormerNames): void {
  const title = tidySpaces(textOf(elementsIn(head, "title")[0] ?? x("title"))) || bookTitle;
  const looks = [...former].flatMap((name) => (LOOKS.has(name) ? `.${formerClass(name)} { ${LOOKS.get(name)} }` : []));
  const kept = childElements(head).filter(belongsInHead);
  for (const { name, attributes } of kept)
    if (name === "style" || /css/.test(attributes.type ?? "")) attributes.type = CSS;
  const all = [x("title", title), ...(looks.length > 0 ? [x("style", looks.join("\n"))] : []), ...kept];
  head.children = all.flatMap((element) => [{ type: "text", value: "\n" }, element]);
}

/** An old anchor's name becomes an id. */
function keepAnchorName(anchor: Element): void {
  const { id, name } = anchor.attributes;
  if (name && !id) anchor.attributes.id = name;
  else if (name && name !== id) anchor.children.unshift(x("span", { id: name }));
}

export const tidyId = (id: string): string => id.trim().replace(/\s+/g, "_");

/** An id that is used twice means its first use. */
function repairIds(elements: Element[]): void {
  const taken = new Set(elements.map(({ attributes }) => attributes.id));
  const seen = new Set<string>();
  for (const { attributes } of elements.filter(({ attributes }) => attributes.id)) {
    const id = tidyId(attributes.id ?? "");
    let copy = seen.size;
    if (seen.has(id)) while (taken.has(`${id}-${copy}`)) copy++;
    seen.add((attributes.id = seen.has(id) ? `${id}-${copy}` : id));
  }
}

/** The attribute goes if no word of it is left. */
function keepWords(element: Element, key: string, isKept: (word: string) => boolean): void {
  if (typeof element.attributes[key] === "string")
    element.attributes[key] = wordsOf(element, key).filter(isKept).join(" ") || undefined;
}

/** These attributes may name only ids of their own document. */
function repairIdReferences(elements: Element[]): void {
  const ids = new Set(elements.map(({ attributes }) => attributes.id));
  for (const element of elements) for (const key of ID_REFERENCES) keepWords(element, key, (id) => ids.has(id));
}

/** A term from a vocabulary that is not declared means nothing. */
function repairTerms(html: Element, elements: Element[]): void {
  let prefixes = html.attributes["epub:prefix"]?.replace(/,\s/g, " ") ?? "";
  if (!prefixes.includes("z3998:") && elements.some(({ attributes }) => attributes["epub:type"]?.includes("z3998:")))
    prefixes += ` ${Z3998}`;
  html.attributes["epub:prefix"] = prefixes.trim() || undefined;
  const isKnown = (term: string): boolean =>
    !term.includes(":") || ` msv: prism: ${prefixes}`.includes(` ${term.split(":")[0]}:`);
  for (const element of elements) keepWords(element, "epub:type", isKnown);
}

function repairMarkup(page: PageTree, bookTitle: string): FormerNames {
  const former: FormerNames = new Set();
  elementsIn(page.body, "a").forEach(keepAnchorName);
  repairStructure(page.body, former);
  repairHead(page, bookTitle, former);
  const elements = [page.html, ...elementsIn(page.html)];
  for (const element of elements) if (namespaceOf(element) === Namespace.Html) repairAttributes(element);
  repairIds(elements);
  repairIdReferences(elements);
  repairTerms(page.html, elements);
  return former;
}

/** An XML file is now in UTF-8, and EPUB 3 allows it no external DTD. */
function repairProlog(xml: string): string {
  return xml
    .replace(/^\s*(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1utf-8")
    .replace(/(<!DOCTYPE\s+\S+)\s+(PUBLIC|SYSTEM)(\s+("[^"]*"|'[^']*'))+/, "$1");
}

export function repairPages({ items, fields }: Publication): void {
  const former = new Set(
    items.flatMap(({ page }) => (page ? [...repairMarkup(page, valueOf(fields, "dc:title") ?? "")] : [])),
  );
  const directions = new Map<Item, DirectionRule[]>();
  for (const item of items) {
    const repaired = item.mediaType === CSS ? repairCss(item.text ?? "", former) : undefined;
    item.text &&= repaired?.css ?? repairProlog(item.text);
    if (repaired) directions.set(item, repaired.directions);
  }
  const rulesIn = (text: string, seen = new Set<Item>()): DirectionRule[] =>
    placesIn(items, text).flatMap(({ item }) =>
      directions.has(item) && !seen.has(item)
        ? [...rulesIn(item.text ?? "", seen.add(item)), ...(directions.get(item) ?? [])]
        : [],
    );
  for (const { html } of items.flatMap(({ page }) => page ?? [])) {
    applyDirections(
      html,
      [html, ...elementsIn(html)].flatMap((element) => repairOwnStyles(element, former, rulesIn)),
    );
  }
}

/** Returns the rules of direction that the element brings to its document. */
function repairOwnStyles(
  element: Element,
  former: FormerNames,
  rulesIn: (text: string) => DirectionRule[],
): DirectionRule[] {
  const { name, attributes } = element;
  if (attributes.style) {
    const { css, directions } = repairCss(attributes.style, former);
    attributes.style = css.trim() || undefined;
    if (namespaceOf(element) === Namespace.Html) attributes.dir ??= directions.at(-1)?.direction;
  }
  if (name !== "style") return name === "link" ? rulesIn(attributes.href ?? "") : [];
  const { css, directions } = repairCss(textOf(element), former);
  element.children = [{ type: "text", value: css }];
  return [...rulesIn(css), ...directions];
}
