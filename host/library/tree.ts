// A document as a tree (xast), and small helpers over it. Names in HTML are in lower case, and none has a prefix of the
// book's choosing.
import type { Element, ElementContent, Root } from "xast";
import { toXml } from "xast-util-to-xml";
import { Namespace } from "#contract";

declare module "xast" {
  interface ElementData {
    /** HTML if it is not given. */
    namespace?: Namespace;
    /** Where its tag is in the stored text. */
    offset?: number;
  }
}

export type { Element, ElementContent as Content, Root };
export type Parent = Element | Root;

/** By their usual prefixes. */
export const NAMESPACES = {
  epub: "http://www.idpf.org/2007/ops",
  opf: "http://www.idpf.org/2007/opf",
  ssml: "http://www.w3.org/2001/10/synthesis",
  xlink: "http://www.w3.org/1999/xlink",
};

const DEFAULT_NAMESPACES: Partial<Record<Namespace, string>> = {
  [Namespace.Html]: "http://www.w3.org/1999/xhtml",
  [Namespace.Svg]: "http://www.w3.org/2000/svg",
  [Namespace.MathMl]: "http://www.w3.org/1998/Math/MathML",
};

export const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

export const VOID_ELEMENTS = wordSet("area base br col embed hr img input link meta param source track wbr");

export const namespaceOf = (element: Element): Namespace => element.data?.namespace ?? Namespace.Html;

export const isElement = (node: { type: string }): node is Element => node.type === "element";

export const contentOf = (parent: Parent): ElementContent[] => parent.children as ElementContent[];

export const childElements = (parent: Parent): Element[] => contentOf(parent).filter(isElement);

export const isBlank = (node: ElementContent): boolean => node.type === "text" && !/[^ \t\r\n]/.test(node.value);

/** In document order. With a name, only those that have it. */
export function elementsIn(parent: Parent, name?: string, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    if (name === undefined || child.name === name) found.push(child);
    elementsIn(child, name, found);
  }
  return found;
}

export function textOf(node: ElementContent | Root): string {
  return node.type === "text" ? node.value : "children" in node ? contentOf(node).map(textOf).join("") : "";
}

export const tidySpaces = (text: string): string => text.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "");

/** Whatever the case of its name. */
export function attribute({ attributes }: Element, name: string): string | undefined {
  return attributes[Object.keys(attributes).find((key) => key.toLowerCase() === name) ?? name] ?? undefined;
}

export function wordsOf(element: Element, name: string): string[] {
  return attribute(element, name)?.match(/\S+/g) ?? [];
}

/** Puts what `replace` gives in the place of each element, from the innermost out. */
export function replaceElements(parent: Parent, replace: (element: Element, parent: Parent) => ElementContent[]): void {
  parent.children = contentOf(parent).flatMap((child) => {
    if (!isElement(child)) return [child];
    replaceElements(child, replace);
    return replace(child, parent);
  });
}

/** What XML does not allow, even as a reference. */
const NONCHARACTERS = /[\ufffe\uffff]/g;

export function asXml(nodes: ElementContent[], closeEmptyElements = true): string {
  return toXml(nodes, { closeEmptyElements, tightClose: true }).replace(NONCHARACTERS, "").replaceAll("]]>", "]]&gt;");
}

/** With an end tag for all but the void elements, it reads alike as XML and as HTML. */
export function asHtml(nodes: ElementContent[]): string {
  return asXml(nodes, false).replace(/(<(\w+)(?: [^\s=]+="[^"]*")*)><\/\2>/g, (whole, start: string, name: string) =>
    VOID_ELEMENTS.has(name) ? `${start}/>` : whole,
  );
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

function declare(element: Element, outer?: Namespace): Element {
  const namespace = namespaceOf(element);
  const children = element.children.map((child) => (isElement(child) ? declare(child, namespace) : child));
  const xmlns = namespace === outer ? undefined : DEFAULT_NAMESPACES[namespace];
  return { ...element, attributes: { ...element.attributes, xmlns }, children };
}

/** A copy of an `html` element, with the namespaces that it needs declared. */
export function withNamespaces(html: Element): Element {
  const root = declare(html);
  const names = [root, ...elementsIn(root)].flatMap(({ name, attributes }) => [name, ...Object.keys(attributes)]);
  for (const [prefix, uri] of Object.entries(NAMESPACES))
    if (names.some((name) => name.startsWith(`${prefix}:`))) root.attributes[`xmlns:${prefix}`] = uri;
  return root;
}

export function asXhtml(html: Element): string {
  return `${XML_DECLARATION}<!DOCTYPE html>\n${asHtml([withNamespaces(html)])}\n`;
}
