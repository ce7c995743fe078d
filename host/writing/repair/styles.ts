// Makes CSS that EPUB 3 accepts. It may not set a direction, so that goes into the markup.
import { type Options, selectAll } from "css-select";
import type { Declaration } from "postcss";
import { parseCss } from "../../library/references.js";
import { type Content, type Element, elementsIn, isElement, textOf } from "../../library/tree.js";
import { type FormerNames, formerClass } from "./structure.js";

export interface DirectionRule {
  selector?: string;
  direction: string;
}

function isBroken({ prop, value, raws }: Declaration): boolean {
  const isHack = /[^\s;]/.test(raws.before ?? "");
  return isHack || !/^-{0,2}[a-z][\w-]*$/i.test(prop) || !value.trim() || /^[^("']*(:|[{}])|![^i ]/i.test(value);
}

/** A renamed element still takes the rules that named it. */
function withFormerNames(selectors: string[], former: FormerNames): string[] {
  const renamed = selectors.map((selector) =>
    selector.replace(/(?<=^|[\s>+~])[a-z][\w-]*(?![^[(]*[\])])/gi, (name) =>
      former.has(name.toLowerCase()) ? `.${formerClass(name.toLowerCase())}` : name,
    ),
  );
  return [...new Set([...selectors, ...renamed])];
}

export function repairCss(css: string, former: FormerNames): { css: string; directions: DirectionRule[] } {
  const sheet = parseCss(css.replace(/<!--|-->/g, ""));
  const directions: DirectionRule[] = [];
  sheet.walkDecls((declaration) => {
    const { prop, value, parent } = declaration;
    const isDirection = prop.toLowerCase() === "direction";
    if (isDirection)
      directions.push({
        selector: parent?.type === "rule" ? parent.selector : undefined,
        direction: value.trim().toLowerCase(),
      });
    if (isDirection || prop.toLowerCase() === "unicode-bidi" || isBroken(declaration)) declaration.remove();
  });
  sheet.walk((node) => {
    // What the parser could make nothing of is kept as white space.
    const raws = node.raws as Record<string, unknown>;
    for (const key of ["before", "after"]) if (typeof raws[key] === "string") raws[key] = raws[key].replace(/\S/g, "");
    if (node.type === "rule" && !node.selector.trim()) node.remove();
    else if (node.type === "rule" && former.size > 0) node.selectors = withFormerNames(node.selectors, former);
    const isSourceless =
      node.type === "atrule" &&
      node.name === "font-face" &&
      !node.some((one) => one.type === "decl" && one.prop === "src");
    if (isSourceless || (node.type === "atrule" && node.name === "charset")) node.remove();
  });
  sheet.raws.after = sheet.raws.after?.replace(/\S/g, "");
  return {
    css: sheet.toString(),
    directions: directions.filter(({ direction }) => direction === "rtl" || direction === "ltr"),
  };
}

function adapterFor(html: Element): NonNullable<Options<Content, Element>["adapter"]> {
  const parents = new Map(
    [html, ...elementsIn(html)].flatMap((parent) => parent.children.map((child) => [child, parent] as const)),
  );
  const findAll = (test: (element: Element) => boolean, nodes: Content[]): Element[] =>
    nodes
      .filter(isElement)
      .flatMap((element) => [element, ...elementsIn(element)])
      .filter(test);
  return {
    isTag: isElement,
    findAll,
    findOne: (test, nodes) => findAll(test, nodes)[0] ?? null,
    existsOne: (test, nodes) => findAll(test, nodes).length > 0,
    getAttributeValue: ({ attributes }, name) => attributes[name] ?? undefined,
    hasAttrib: ({ attributes }, name) => typeof attributes[name] === "string",
    getChildren: (node) => (isElement(node) ? node.children : []),
    getName: ({ name }) => name,
    getParent: (node) => parents.get(node) ?? null,
    getSiblings: (node) => parents.get(node)?.children ?? [node],
    getText: textOf,
    removeSubsets: (nodes) => nodes,
  };
}

/** The last rule wins, and the element's own `dir` wins over all. */
export function applyDirections(html: Element, rules: DirectionRule[]): void {
  if (!rules.some(({ direction }) => direction === "rtl")) return;
  const adapter = adapterFor(html);
  for (const { selector = "", direction } of rules.toReversed()) {
    try {
      for (const { attributes } of selectAll(selector, [html], { adapter })) attributes.dir ??= direction;
    } catch {
      // A selector that cannot be read matches nothing, as in a browser.
    }
  }
}
