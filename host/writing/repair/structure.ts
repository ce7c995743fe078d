// Makes the elements of a body nest as HTML requires, without moving a word past another.
import { Namespace } from "#contract";
import { x } from "../../library/element.js";
import {
  type Content,
  type Element,
  type Parent,
  childElements,
  elementsIn,
  isBlank,
  isElement,
} from "../../library/tree.js";
import { VOID_ELEMENTS, namespaceOf, replaceElements } from "../../library/tree.js";
import { BLOCKS, HOLDS_ONLY_TEXT, PARENTS, SUCCESSORS, TRANSPARENT, isKnownElement } from "./vocabulary.js";

/** The names that elements had before they were renamed. Each of those has a class that says so. */
export type FormerNames = Set<string>;

const NEVER_SHOWN = /^(dc-metadata|epub:case|epub:trigger|basefont|frame)$/;

export const formerClass = (name: string): string => `was-${name.replace(/\W/g, "-")}`;

const isNamed = (node: Content, names: RegExp): boolean => isElement(node) && names.test(node.name);

function rename(element: Element, name: string, former: FormerNames): void {
  const isPlain = element.name === "span" || element.name === "font";
  if (!isPlain)
    element.attributes.class = [formerClass(element.name), element.attributes.class].filter(Boolean).join(" ");
  if (!isPlain) former.add(element.name);
  element.name = name;
}

/** Wraps each run of children that do not belong. White space goes with what is before it. */
function wrapRuns(parent: Parent, isStray: (node: Content) => boolean, makeWrapper: () => Element): Element[] {
  const wrappers: Element[] = [];
  const children: Content[] = [];
  for (const child of parent.children as Content[]) {
    const isInRun = wrappers.length > 0 && children.at(-1) === wrappers.at(-1);
    if (!isInRun && !isBlank(child) && isStray(child)) children.push((wrappers[wrappers.length] = makeWrapper()));
    if (isBlank(child) ? isInRun : isStray(child)) wrappers.at(-1)?.children.push(child);
    else children.push(child);
  }
  parent.children = children;
  return wrappers;
}

const allBut = (names: RegExp) => (node: Content) => !isNamed(node, names);
const only = (names: RegExp) => (node: Content) => isNamed(node, names);

function repairTable(table: Element, former: FormerNames): void {
  wrapRuns(table, only(/^col$/), () => x("colgroup"));
  const first = table.children.find((child) => !isBlank(child));
  for (const part of childElements(table))
    if (part.name === "caption" && (part !== first || elementsIn(part, "table").length > 0))
      rename(part, "div", former);
  wrapRuns(table, allBut(/^(caption|colgroup|thead|tbody|tfoot|tr)$/), () => x("tr"));
  const parts = childElements(table).filter(({ name }) => name.startsWith("t"));
  parts.forEach((part, index) => {
    if ((part.name === "thead" && index > 0) || (part.name === "tfoot" && index < parts.length - 1))
      part.name = "tbody";
  });
  if (parts.some(({ name }) => name === "tbody")) wrapRuns(table, only(/^tr$/), () => x("tbody"));
}

/** It must be terms and then descriptions, over and over. */
function repairDefinitions(list: Element): void {
  if (
    list.children.every(
      (child) => isBlank(child) || (isElement(child) && child.name === "div" && childElements(child)[0]?.name === "dt"),
    )
  )
    return;
  wrapRuns(list, allBut(/^d[td]$/), () => x("dd"));
  if (childElements(list)[0]?.name === "dd") list.children.unshift(x("dt"));
  if (childElements(list).at(-1)?.name === "dt") list.children.push(x("dd"));
}

/** It must be bases, each with its annotations, and hold no block. */
function isSoundRuby(ruby: Element): boolean {
  const kinds = ruby.children
    .filter((child) => !isBlank(child))
    .map((child) => (isNamed(child, /^rtc?$/) ? "t" : isNamed(child, /^rp$/) ? "p" : "b"));
  const isInline = ({ name }: Element): boolean => !BLOCKS.has(name) && (!PARENTS.has(name) || name.startsWith("r"));
  return /^(b+(t+|p(tp)+))+$/.test(kinds.join("")) && elementsIn(ruby).every(isInline);
}

function repairChildren(element: Element, former: FormerNames): void {
  const { name } = element;
  // As a block it has no marker, and is not counted.
  if (name === "ol" || name === "ul") wrapRuns(element, allBut(/^li$/), () => x("li", { style: "display: block" }));
  else wrapRuns(element, only(/^li$/), () => x("ul"));
  if (name === "table") repairTable(element, former);
  if (/^t(head|body|foot)$/.test(name)) wrapRuns(element, allBut(/^tr$/), () => x("tr"));
  if (name === "tr") wrapRuns(element, allBut(/^t[dh]$/), () => x("td"));
  if (name === "dl") repairDefinitions(element);
  if (name === "ruby" && !isSoundRuby(element)) rename(element, "span", former);
  // Before EPUB 3.3 it could hold only headings.
  if (name === "hgroup" && element.children.some((child) => !isBlank(child) && !isNamed(child, /^h\d$/)))
    rename(element, "div", former);
  if (name === "ul") for (const item of childElements(element)) delete item.attributes.value;
  if (name === "a")
    for (const inner of elementsIn(element, "a"))
      Object.assign(inner, { name: "span", attributes: { id: inner.attributes.id } });
}

function isMisplaced(element: Element, parent: Element, grandparent?: Element): boolean {
  const { name } = element;
  if (!(PARENTS.get(name)?.has(parent.name) ?? true)) return true;
  if (parent.name === "div" && (name === "dt" || name === "dd")) return grandparent?.name !== "dl";
  if (name !== "figcaption") return false;
  const siblings = parent.children.filter((child) => !isBlank(child));
  return siblings.find(only(/^figcaption$/)) !== element || (siblings[0] !== element && siblings.at(-1) !== element);
}

/** From the outside in, since wrapping a run changes what its members' parent is. */
function repairNesting(element: Element, former: FormerNames, parent?: Element): void {
  if (namespaceOf(element) === Namespace.Html) repairChildren(element, former);
  element.children = element.children.filter((child) => {
    if (!isElement(child) || namespaceOf(child) !== Namespace.Html || !isMisplaced(child, element, parent)) return true;
    if (VOID_ELEMENTS.has(child.name))
      return child.name === "meta" && Boolean(child.attributes.itemprop ?? child.attributes.property);
    rename(child, /^(r[bpt]c?|title|option)$/.test(child.name) ? "span" : "div", former);
    return true;
  });
  for (const child of childElements(element)) repairNesting(child, former, element);
}

/** From the inside out. Returns whether the element is a block, or lets one show through. */
function repairBlocks(element: Element, former: FormerNames): boolean {
  const holdsBlock = childElements(element).filter((child) => repairBlocks(child, former)).length > 0;
  if (namespaceOf(element) !== Namespace.Html) return false;
  if (holdsBlock && HOLDS_ONLY_TEXT.has(element.name)) rename(element, "div", former);
  return BLOCKS.has(element.name) || (holdsBlock && TRANSPARENT.has(element.name));
}

function repairName(element: Element, former: FormerNames): Content[] {
  const { name, attributes, children } = element;
  if (NEVER_SHOWN.test(name)) return [];
  if (name === "epub:switch" || name === "epub:default") return children;
  if (namespaceOf(element) === Namespace.Svg || namespaceOf(element) === Namespace.MathMl) return [element];
  element.data = { namespace: Namespace.Html };
  // Formatting that was carried past a misplaced end tag has lost its attributes.
  if (name === "a" && Object.keys(attributes).length === 0) return children;
  const isAimless = name === "bdo" && !/^\s*(ltr|rtl)\s*$/i.test(attributes.dir ?? "");
  if (!isKnownElement(name) || isAimless) rename(element, SUCCESSORS.get(name) ?? "span", former);
  return [element];
}

export function repairStructure(body: Element, former: FormerNames): void {
  replaceElements(body, (element) => repairName(element, former));
  repairNesting(body, former);
  repairBlocks(body, former);
}
