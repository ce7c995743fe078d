// Builds a tree from the core's SAX events.
import { Dialect, Namespace, Trace } from "#contract";
import type { Tracer } from "../core/shim.js";
import { type Element, NAMESPACES, type Parent, type Root, contentOf, isElement, namespaceOf } from "./tree.js";

/** From a document's own prefixes to the usual ones. */
type Scope = Map<string, string>;

const USUAL_PREFIXES = new Map(Object.entries(NAMESPACES).map(([prefix, uri]) => [uri, prefix]));
const OUTER_SCOPE: Scope = new Map(["xml", ...USUAL_PREFIXES.values()].map((prefix) => [prefix, prefix]));
const PREFIXES: Partial<Record<Namespace, string>> = { [Namespace.Epub]: "epub:", [Namespace.DublinCore]: "dc:" };
const XML_NAME = /^[A-Za-z_][\w.-]*$/;

function split(name: string): [prefix: string, local: string] {
  const colon = name.lastIndexOf(":");
  return [name.slice(0, Math.max(colon, 0)).toLowerCase(), name.slice(colon + 1)];
}

/** XML has no form feed, and those two private characters are the writer's marks. */
function clean(text: string): string {
  return text.replace(/[\v\f]/g, " ").replace(/[\ufdd0\ufdd1]/g, "");
}

function widened(outer: Scope, attributes: [string, string][]): Scope {
  const declared = attributes.flatMap(([name, uri]): [string, string][] => {
    const usual = /^xmlns:/i.test(name) && USUAL_PREFIXES.get(uri.trim());
    return usual ? [[split(name)[1].toLowerCase(), usual]] : [];
  });
  return declared.length > 0 ? new Map([...outer, ...declared]) : outer;
}

/** One from an unknown vocabulary is dropped. Of two with one name, the first counts. */
function namedAttributes(given: [string, string][], scope: Scope, isHtml: boolean): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [name, value] of given) {
    const [prefix, local] = split(isHtml ? name.toLowerCase() : name);
    const key = prefix ? `${scope.get(prefix)}:${local}` : local;
    const isKnown = XML_NAME.test(local) && local !== "xmlns" && (!prefix || scope.has(prefix));
    if (isKnown && !Object.hasOwn(attributes, key)) attributes[key] = clean(value);
  }
  return attributes;
}

/** Inside a drawing, the core takes what is not a block for more of the drawing. */
function isBackInHtml(parent: Parent, namespace: Namespace, local: string): boolean {
  if (namespace !== Namespace.Svg || local.toLowerCase() === "svg" || !isElement(parent)) return false;
  return parent.name === "foreignObject" || namespaceOf(parent) === Namespace.Html;
}

export class TreeBuilder {
  readonly root: Root = { type: "root", children: [] };
  readonly #open: { parent: Parent; scope: Scope }[] = [];
  /** By their hashes. */
  readonly #names = new Map<number, string>();
  #tag = { name: "", attributes: [] as [string, string][] };

  constructor(
    readonly memory: Buffer,
    readonly dialect: Dialect,
  ) {}

  readonly take: Tracer = (kind, first, second, third) => {
    if (kind === Trace.Close) return void this.#open.pop();
    if (kind === Trace.Reopen) return this.#push(this.#names.get(first) ?? "span", [], second);
    if (kind === Trace.Open) {
      this.#names.set(first, this.#tag.name);
      return this.#push(this.#tag.name, this.#tag.attributes, second, third);
    }
    const text = this.memory.toString("utf8", first, second);
    const last = this.#tag.attributes.at(-1);
    if (kind === Trace.TagName) this.#tag = { name: text, attributes: [] };
    else if (kind === Trace.AttributeName) this.#tag.attributes.push([text, ""]);
    else if (kind === Trace.AttributeValue && last) last[1] += text;
    else this.#addText(clean(text));
  };

  #addText(value: string): void {
    const children = contentOf(this.#open.at(-1)?.parent ?? this.root);
    const last = children.at(-1);
    if (last?.type === "text") last.value += value;
    else children.push({ type: "text", value });
  }

  #push(written: string, given: [string, string][], found: Namespace, offset?: number): void {
    const { parent, scope: outer } = this.#open.at(-1) ?? { parent: this.root, scope: OUTER_SCOPE };
    const [prefix, local] = split(written);
    const namespace = isBackInHtml(parent, found, local) || found === Namespace.Other ? Namespace.Html : found;
    const keepsCase = namespace === Namespace.Svg || namespace === Namespace.MathMl;
    // As in the core, Word's `o:p` must not pass for HTML's `p`.
    const start =
      found === Namespace.Other && this.dialect === Dialect.Html ? `${prefix}-` : (PREFIXES[namespace] ?? "");
    const name = start + (keepsCase ? local : local.toLowerCase());
    const scope = widened(outer, given);
    const element: Element = {
      type: "element",
      name: XML_NAME.test(split(name)[1]) ? name : "span",
      attributes: namedAttributes(given, scope, !keepsCase),
      children: [],
      data: { namespace, offset },
    };
    contentOf(parent).push(element);
    this.#open.push({ parent: element, scope });
  }
}
