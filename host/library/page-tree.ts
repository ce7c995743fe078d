// Gives a document the one `html`, `head` and `body` that it should have had, with its text where the reader finds it.
import { Namespace } from "#contract";
import { x } from "./element.js";
import { type Content, type Element, type Root, elementsIn, isBlank, isElement, namespaceOf } from "./tree.js";
import { contentOf, replaceElements, wordSet } from "./tree.js";

export interface PageTree {
  html: Element;
  head: Element;
  body: Element;
}

const HEAD_ELEMENTS = wordSet("base link meta script style title");
const ONLY_IN_HEAD = wordSet("base link style");

export function makePage(body: Content[], head: Content[] = []): PageTree {
  const page = { head: x("head"), body: x("body") };
  page.head.children = head;
  page.body.children = body;
  return { ...page, html: x("html", page.head, "\n", page.body) };
}

/** The tokenizer takes all of a script or a style as text. */
function dropCdataMarks({ children }: Element): void {
  for (const child of children) if (child.type === "text") child.value = child.value.replace(/<!\[CDATA\[|\]\]>/g, "");
}

function trimmed(nodes: Content[]): Content[] {
  const last = nodes.at(-1);
  if (last?.type === "text") last.value = last.value.replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "");
  return nodes.slice(
    Math.max(
      nodes.findIndex((node) => !isBlank(node)),
      0,
    ),
  );
}

export function asPage(root: Root): PageTree {
  const [html, body] = ["html", "body"].map((name) => elementsIn(root, name)[0]?.attributes);
  const head: Element[] = [];
  replaceElements(root, (element, parent) => {
    const { name } = element;
    if (name === "style" || name === "script") dropCdataMarks(element);
    if (namespaceOf(element) !== Namespace.Html) return [element];
    if (name === "html" || name === "body") return element.children;
    const isAtTop = !isElement(parent) || parent.name === "head" || parent.name === "html";
    if (name !== "head" && !(isAtTop ? HEAD_ELEMENTS : ONLY_IN_HEAD).has(name)) return [element];
    if (name !== "head") head.push(element);
    return [];
  });
  const page = makePage(trimmed(contentOf(root)), head);
  page.html.attributes = html ?? {};
  page.body.attributes = body ?? {};
  return page;
}
