// Leaves an element only the attributes that HTML allows it. What the older ones said of its look goes into its style.
import { languageTag } from "../../library/spellings.js";
import { type Element, wordSet } from "../../library/tree.js";
import { BLOCKS, allowsAttribute } from "./vocabulary.js";

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "3em"];
const MARKERS = new Map(
  Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" }),
);
const FLAGS = wordSet(
  "async autoplay checked controls default defer disabled hidden loop multiple muted open readonly required reversed selected",
);

const VALUES = new Map(
  Object.entries({
    "colspan span": /^[1-9]\d*$/,
    "height rowspan width": /^\d+$/,
    "start tabindex": /^-?\d+$/,
    border: /^1?$/,
    dir: /^(ltr|rtl|auto)$/,
    "id headers rel target": /\S/,
    scope: /^(row|col)(group)?$/,
    "xml:space": /^preserve$/,
  }).flatMap(([keys, pattern]) => keys.split(" ").map((key) => [key, pattern])),
);

function length(value: string): string | undefined {
  const [, number, unit] = /^(-?\d*\.?\d+)\s*(%|em|ex|pt|px|cm|mm|in)?$/i.exec(value) ?? [];
  return number && number + (unit ?? "px");
}

function colour(value: string): string | undefined {
  return /^[\da-f]{6}$/i.test(value) ? `#${value}` : /^#?\w+$/.exec(value)?.[0];
}

function alignment(name: string, value: string): [string, string?] {
  const isSide = value === "left" || value === "right";
  if (name === "table" || name === "hr") return ["margin", value === "center" ? "auto" : undefined];
  if (name !== "img") return ["text-align", isSide || value === "center" || value === "justify" ? value : undefined];
  return isSide ? ["float", value] : ["vertical-align", /^(top|middle|bottom|baseline)$/.exec(value)?.[0]];
}

/** In MOBI 6, a block's height is the space above it, and its width is its indent. */
function extent(name: string, key: string): string {
  const isOldBlock = (BLOCKS.has(name) || /^(li|dt|dd|figcaption)$/.test(name)) && name !== "table" && name !== "hr";
  return isOldBlock ? (key === "height" ? "margin-top" : "text-indent") : key;
}

function asStyle(name: string, key: string, value: string): [property: string, value?: string] | undefined {
  if (key === "align") return alignment(name, value.toLowerCase());
  if (key === "valign") return ["vertical-align", /^\w+$/.exec(value)?.[0]];
  if (key === "width" || key === "height") return [extent(name, key), length(value)];
  if (key === "color" || key === "bgcolor") return [key === "color" ? key : "background-color", colour(value)];
  if (key === "face") return ["font-family", value.replace(/[^\p{L}\p{N} ,-]/gu, "")];
  if (key === "clear") return [key, /^(left|right)$/.exec(value)?.[0] ?? "both"];
  if (key === "type" && /^(ol|ul|li)$/.test(name))
    return ["list-style-type", MARKERS.get(value) ?? /^(disc|circle|square)$/i.exec(value)?.[0]];
  if (key !== "size" || name === "hr") return undefined;
  return ["font-size", FONT_SIZES[Math.min(Math.max(Number(value) + (/^[+-]/.test(value) ? 3 : 0), 1), 7) - 1]];
}

function tidyValue(name: string, key: string, value: string): string | undefined {
  if (FLAGS.has(key)) return key;
  if (key === "border") return Number(value) > 0 ? "1" : undefined;
  if (key === "dir" || key === "scope") return value.trim().toLowerCase();
  if (key === "type" && (name === "ol" || name === "a"))
    return (name === "ol" ? MARKERS.has(value) : value.includes("/")) ? value : undefined;
  if (key === "value" && name === "li") return /-?\d+/.exec(value)?.[0];
  return VALUES.has(key) ? value.trim() : value;
}

function repairLanguage({ attributes }: Element): void {
  const given = attributes["xml:lang"] || attributes.lang;
  for (const key of ["lang", "xml:lang"]) attributes[key] &&= languageTag(given ?? "");
  if (attributes.lang === "" && attributes["xml:lang"]) attributes.lang = attributes["xml:lang"];
}

export function repairAttributes(element: Element): void {
  const { name } = element;
  const kept: Element["attributes"] = {};
  const styles: string[] = [];
  for (const [key, value] of Object.entries(element.attributes)) {
    if (typeof value !== "string") continue;
    const tidy = allowsAttribute(name, key) ? tidyValue(name, key, value) : undefined;
    const [property, look] = asStyle(name, key, value.trim()) ?? [];
    if (tidy !== undefined && (VALUES.get(key)?.test(tidy) ?? true)) kept[key] = tidy;
    else if (look) styles.push(`${property}: ${look}`);
  }
  if (styles.length > 0) kept.style = [...styles, kept.style].filter(Boolean).join("; ");
  if (name === "a" && !kept.href) kept.download = kept.hreflang = kept.rel = kept.target = kept.type = undefined;
  element.attributes = kept;
  repairLanguage(element);
}
