// The navigation document, and the NCX that older readers want.
import { flatten } from "../../library/contents.js";
import { x } from "../../library/element.js";
import { type PageTree, makePage } from "../../library/page-tree.js";
import { type Element, elementsIn } from "../../library/tree.js";
import { markOf } from "../marks.js";
import { type Entry, type Place, type Publication, valueOf } from "../publication.js";
import { isGeneratedList } from "../repair/navigation.js";
import { inLines } from "./lines.js";

const hrefOf = (place?: Place): string | undefined => place && markOf(place.item, place.fragment);

function list(entries: Entry[]): Element {
  const items = entries.map(({ label, place, children, type }) =>
    x(
      "li",
      x(place ? "a" : "span", { href: hrefOf(place), "epub:type": type }, label),
      children.length > 0 ? list(children) : [],
    ),
  );
  return x("ol", inLines(items));
}

/** `old` is one whose other lists are to be kept. */
export function navigationPage({ toc, landmarks, pageList, fields }: Publication, old?: PageTree): PageTree {
  const lists = Object.entries({ toc, landmarks, "page-list": pageList })
    .filter(([, entries]) => entries.length > 0)
    .map(([type, entries]) =>
      x("nav", { "epub:type": type, hidden: type === "toc" ? undefined : "hidden" }, list(entries)),
    );
  const others = old ? elementsIn(old.body, "nav").filter((nav) => !isGeneratedList(nav)) : [];
  const page = makePage(inLines([...lists, ...others]), [x("title", valueOf(fields, "dc:title"))]);
  page.html.attributes = {
    "xml:lang": valueOf(fields, "dc:language"),
    "epub:prefix": old?.html.attributes["epub:prefix"],
  };
  return page;
}

const depthOf = (entries: Entry[]): number =>
  entries.reduce((most, { children }) => Math.max(most, 1 + depthOf(children)), 0);

/** Every point must lead somewhere, so a heading leads where its first entry does. */
export function ncxDocument({ toc, fields }: Publication): Element {
  const order = new Map<string | undefined, number>();
  let count = 0;
  const point = (entry: Entry): Element => {
    const src = hrefOf(entry.place ?? flatten(entry.children).find(({ place }) => place)?.place);
    if (!order.has(src)) order.set(src, order.size + 1);
    const attributes = { id: `point${++count}`, playOrder: order.get(src) };
    return x(
      "navPoint",
      attributes,
      x("navLabel", x("text", entry.label)),
      x("content", { src }),
      inLines(entry.children.map(point)),
    );
  };
  const facts = { uid: valueOf(fields, "dc:identifier"), depth: depthOf(toc), totalPageCount: 0, maxPageNumber: 0 };
  const head = x(
    "head",
    Object.entries(facts).map(([name, content]) => x("meta", { name: `dtb:${name}`, content })),
  );
  const parts = [head, x("docTitle", x("text", valueOf(fields, "dc:title"))), x("navMap", inLines(toc.map(point)))];
  return x("ncx", { xmlns: "http://www.daisy.org/z3986/2005/ncx/", version: "2005-1" }, inLines(parts));
}
