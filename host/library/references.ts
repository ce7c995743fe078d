// Where documents and stylesheets refer to other files.
import type { AtRule, Declaration, Root as Sheet } from "postcss";
import safeParse from "postcss-safe-parser";
import parseValue from "postcss-value-parser";
import type { Element } from "./tree.js";

export type { Sheet };

const URL_ATTRIBUTES = ["href", "xlink:href", "src", "poster", "altimg"];

export function urlAttributes({ name, attributes }: Element): string[] {
  return [...URL_ATTRIBUTES, ...(name === "object" ? ["data"] : [])].filter(
    (key) => typeof attributes[key] === "string",
  );
}

/** It is followed, where any other reference is loaded. */
export const isHyperlink = ({ name }: Element): boolean => name === "a" || name === "area";

/** It never fails, and never goes looking for a source map. */
export function parseCss(css: string): Sheet {
  return safeParse(css, { map: false }) as Sheet;
}

export const isImport = (node: AtRule | Declaration): node is AtRule => node.type === "atrule";

/** The imports, and the declarations that have a URL. */
export function referringNodes(sheet: Sheet): (AtRule | Declaration)[] {
  const nodes: (AtRule | Declaration)[] = [];
  sheet.walk((node) => {
    const refers =
      node.type === "atrule" ? /^import$/i.test(node.name) : node.type === "decl" && /url\(/i.test(node.value);
    if (refers) nodes.push(node as AtRule | Declaration);
  });
  return nodes;
}

/** Returns the URLs as they were. */
export function replaceUrls(node: AtRule | Declaration, replace = (url: string): string => url): string[] {
  const value = parseValue(isImport(node) ? node.params : node.value);
  const urls: string[] = [];
  value.walk((part, index, siblings) => {
    const isUrl = part.type === "function" && part.value.toLowerCase() === "url";
    if (!isUrl && !(part.type === "string" && isImport(node) && siblings === value.nodes)) return;
    const url = (isUrl ? (part.nodes[0]?.value ?? "") : part.value).replace(/\\(?![\da-f])(.)/gi, "$1");
    urls.push(url);
    siblings[index] = { ...part, type: "word", value: `url("${replace(url).replace(/["\\]/g, "\\$&")}")` };
  });
  if (isImport(node)) node.params = value.toString();
  else node.value = value.toString();
  return urls;
}
