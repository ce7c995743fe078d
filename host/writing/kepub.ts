// Turns a publication into Kobo's kind of EPUB, whose reader finds its place by a span round each sentence.
import { Namespace } from "#contract";
import { x } from "../library/element.js";
import type { PageTree } from "../library/page-tree.js";
import { type Content, type Element, elementsIn, isBlank, isElement, namespaceOf } from "../library/tree.js";
import { wordSet, wordsOf } from "../library/tree.js";
import type { Publication } from "./publication.js";
import { BLOCKS } from "./repair/vocabulary.js";

const WRAPPER_STYLE = "div#book-inner { margin-top: 0; margin-bottom: 0 }";
const STYLE_ID = "kobostylehacks";
/** A span is not allowed in these, or would change what they hold. */
const LEFT_ALONE = wordSet("audio iframe option picture rp script select style textarea video");
/** The segmenter slows down with the square of a text's length. */
const PIECE = /.{1,2000}(?:\s+|$)|.{1,2000}/gsu;

const segmenter = new Intl.Segmenter("und", { granularity: "sentence" });

/** The segmenter ends a sentence at any line end, which in markup is only a space. */
function sentencesOf(text: string): string[] {
  return (text.match(PIECE) ?? []).flatMap((piece) =>
    Array.from(segmenter.segment(piece.replace(/[\r\n]/g, " ")), ({ index, segment }) =>
      piece.slice(index, index + segment.length),
    ),
  );
}

class Spanner {
  #paragraph = 0;
  #sentence = 0;
  #startsParagraph = true;

  wrapChildren(parent: Element): void {
    parent.children = parent.children.flatMap((child) => this.#wrapped(child));
  }

  #span(content: Content | string): Element {
    if (this.#startsParagraph)
      [this.#paragraph, this.#sentence, this.#startsParagraph] = [this.#paragraph + 1, 0, false];
    return x("span", { class: "koboSpan", id: `kobo.${this.#paragraph}.${++this.#sentence}` }, content);
  }

  #wrapped(node: Content): Content[] {
    if (node.type === "text" && !isBlank(node)) return sentencesOf(node.value).map((sentence) => this.#span(sentence));
    if (!isElement(node) || namespaceOf(node) !== Namespace.Html || LEFT_ALONE.has(node.name)) return [node];
    this.#startsParagraph ||= node.name === "img" || node.name === "li" || BLOCKS.has(node.name);
    // Without `datetime`, a `time` may hold only text.
    if (node.name === "img" || node.name === "time") return [this.#span(node)];
    this.wrapChildren(node);
    return [node];
  }
}

/** A page that has Kobo's spans keeps them, since places and links may name them. */
function koboizePage({ html, head, body }: PageTree): void {
  const elements = elementsIn(html);
  const has = (name: string): boolean =>
    elements.some((one) => one.attributes.id === name || wordsOf(one, "class").includes(name));
  if (!has("koboSpan")) new Spanner().wrapChildren(body);
  if (!has("book-inner"))
    body.children = [x("div", { id: "book-columns" }, { ...x("div", { id: "book-inner" }), children: body.children })];
  if (!has(STYLE_ID)) head.children.push(x("style", { type: "text/css", id: STYLE_ID }, WRAPPER_STYLE));
}

export function koboize({ spine }: Publication): void {
  for (const { item } of spine) if (item.page) koboizePage(item.page);
}
