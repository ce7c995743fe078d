// Turns the tree of a FictionBook's chapter into HTML.
import { x } from "./element.js";
import { FICTIONBOOK_ELEMENTS, FICTIONBOOK_STYLES } from "./fictionbook-names.js";
import { type Content, type Element, type Root, childElements, replaceElements } from "./tree.js";

/** A heading may not hold paragraphs. */
function asLines(title: Element): Content[] {
  const lines = childElements(title).filter(({ name }) => name === "p");
  if (lines.length === 0) return title.children;
  return lines.flatMap(({ children }, index): Content[] =>
    index > 0 ? [x("br"), { type: "text", value: " " }, ...children] : children,
  );
}

function rename(element: Element): Content[] {
  const { name, attributes } = element;
  const { "xlink:href": linked, href = linked, name: label, type, ...kept } = attributes;
  const renamed = Object.hasOwn(FICTIONBOOK_ELEMENTS, name) ? FICTIONBOOK_ELEMENTS[name] : undefined;
  if (renamed === "template") return [];
  element.name = renamed ?? name;
  element.attributes = { ...kept, class: renamed && name };
  if (name === "body" && label) element.attributes.class = "notes";
  if (name === "a")
    Object.assign(element.attributes, { href }, type === "note" && { class: "note", "epub:type": "noteref" });
  if (name === "image") Object.assign(element.attributes, { src: href, alt: kept.alt ?? "" });
  if (name === "title") element.children = asLines(element);
  return [element];
}

export function asHtmlTree(root: Root): void {
  replaceElements(root, rename);
  root.children.unshift(x("style", FICTIONBOOK_STYLES));
}
