// Makes every link lead to something that a reader can reach, and gives a book with no contents some.
import { flatten } from "../../library/contents.js";
import { SVG } from "../../library/media-types.js";
import { isHyperlink, urlAttributes } from "../../library/references.js";
import { type Element, elementsIn, textOf, tidySpaces, wordsOf } from "../../library/tree.js";
import { markOf, placesIn } from "../marks.js";
import { type Entry, type Item, type Place, type Publication, inReadingOrder, valueOf } from "../publication.js";
import { repairAttributes } from "./attributes.js";
import { tidyId } from "./pages.js";

const HEADING = /^h[1-3]$/;
const LONGEST_LABEL = 120;

/** EPUB 2's names for the parts of a book, where EPUB 3's differ. */
const LANDMARK_TYPES = new Map([
  ["text", "bodymatter"],
  ["title-page", "titlepage"],
  ["acknowledgements", "acknowledgments"],
  ["notes", "endnotes"],
]);

export const GUIDE_TYPES = new Map([...LANDMARK_TYPES].map(([old, type]) => [type, old]));

const labelOf = (element: Element): string => [...tidySpaces(textOf(element))].slice(0, LONGEST_LABEL).join("");

class Reach {
  readonly #ids = new Map<Item, Set<unknown>>();
  readonly #inSpine: Set<Item>;

  constructor(readonly publication: Publication) {
    this.#inSpine = new Set(publication.spine.map(({ item }) => item));
  }

  /** With `adds`, a document that the spine left out is put at its end, set aside. */
  repaired(place: Place | undefined, adds: boolean): Place | undefined {
    if (!place) return undefined;
    const item = place.item.page || this.#inSpine.has(place.item) ? place.item : (place.item.fallback ?? place.item);
    if (!this.#inSpine.has(item)) {
      if (!adds || !item.page || item === this.publication.oldNavigation) return undefined;
      this.#inSpine.add(item);
      this.publication.spine.push({ item, isLinear: false, properties: [] });
      this.publication.warnings.push(
        `${item.path}: It is linked to but was not in the spine, so it has been added at the end.`,
      );
    }
    const fragment = tidyId(place.fragment);
    return { item, fragment: item.mediaType === SVG || this.#idsOf(item).has(fragment) ? fragment : "" };
  }

  #idsOf(item: Item): Set<unknown> {
    const elements = this.#ids.has(item) || !item.page ? [] : [item.page.html, ...elementsIn(item.page.html)];
    if (elements.length > 0) this.#ids.set(item, new Set(elements.map(({ attributes }) => attributes.id)));
    return this.#ids.get(item) ?? new Set();
  }
}

function repairLinks(item: Item, reach: Reach, adds: boolean): void {
  for (const element of item.page ? elementsIn(item.page.body).filter(isHyperlink) : []) {
    for (const key of urlAttributes(element)) {
      const [place] = placesIn(reach.publication.items, element.attributes[key] ?? "");
      const repaired = place?.item === item && !adds ? place : reach.repaired(place, adds);
      if (place) element.attributes[key] = repaired && markOf(repaired.item, repaired.fragment);
      if (place && !repaired && key === "href") repairAttributes(element);
    }
  }
}

/** An entry that leads nowhere stays only as the heading of others. */
function repairEntries(entries: Entry[], reach: Reach, adds: boolean): Entry[] {
  return entries.flatMap((entry) => {
    const [place, children] = [reach.repaired(entry.place, adds), repairEntries(entry.children, reach, adds)];
    return place || children.length > 0
      ? { ...entry, label: entry.label || entry.type || "Untitled", place, children }
      : [];
  });
}

function contentsFromHeadings({ spine }: Publication): Entry[] {
  const open: { level: string; children: Entry[] }[] = [{ level: "", children: [] }];
  for (const { item } of inReadingOrder(spine)) {
    const headings = (item.page ? elementsIn(item.page.body) : []).filter(
      (one) => HEADING.test(one.name) && labelOf(one),
    );
    headings.forEach((heading, index) => {
      while ((open.at(-1)?.level ?? "") >= heading.name) open.pop();
      const entry = {
        label: labelOf(heading),
        place: { item, fragment: (heading.attributes.id ??= `octavo-heading-${index}`) },
        children: [],
      };
      open.at(-1)?.children.push(entry);
      open.push({ level: heading.name, children: entry.children });
    });
  }
  return open[0]?.children ?? [];
}

function contentsFromSpine({ spine, fields }: Publication): Entry[] {
  const label = (index: number): string =>
    spine.length === 1 ? (valueOf(fields, "dc:title") ?? "") : `Part ${index + 1}`;
  return inReadingOrder(spine).map(({ item }, index) => ({
    label: label(index),
    place: { item, fragment: "" },
    children: [],
  }));
}

function repairLandmarks(publication: Publication, reach: Reach): Entry[] {
  const named = repairEntries(publication.landmarks, reach, false).flatMap((entry) => {
    const terms = (entry.type ?? "")
      .toLowerCase()
      .split(/\s+/)
      .map((term) => LANDMARK_TYPES.get(term) ?? term);
    const type = terms.find((term) => /^[a-z-]+$/.test(term));
    return type ? { ...entry, type } : [];
  });
  const key = ({ type, place }: Entry): string => `${type} ${place?.item.number} ${place?.fragment}`;
  return [...new Map(named.map((entry) => [key(entry), entry])).values()];
}

/** The lists that are written afresh go, and any other, such as one of pictures, stays. */
export function isGeneratedList(element: Element): boolean {
  const types = wordsOf(element, "epub:type");
  return (
    element.name === "nav" && (types.length === 0 || types.some((type) => /^(toc|landmarks|page-list)$/.test(type)))
  );
}

export function repairNavigation(publication: Publication): void {
  const { spine, items } = publication;
  if (!spine.some(({ isLinear }) => isLinear)) for (const entry of spine) entry.isLinear = true;
  const reach = new Reach(publication);
  publication.toc = repairEntries(publication.toc, reach, true);
  // The spine may grow meanwhile.
  for (const { item } of spine) repairLinks(item, reach, true);
  const inSpine = new Set(spine.map(({ item }) => item));
  for (const item of items) if (!inSpine.has(item)) repairLinks(item, reach, false);
  publication.pageList = flatten(repairEntries(publication.pageList, reach, false));
  publication.landmarks = repairLandmarks(publication, reach);
  if (publication.toc.length === 0) publication.toc = contentsFromHeadings(publication);
  if (publication.toc.length === 0) publication.toc = contentsFromSpine(publication);
}
