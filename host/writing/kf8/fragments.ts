// Takes each document apart into a skeleton and the fragments that go back inside it.
import {
  type Content,
  type Element,
  XML_DECLARATION,
  asHtml,
  elementsIn,
  isElement,
  withNamespaces,
} from "../../library/tree.js";
import { base32 } from "./numbers.js";

export interface Fragment {
  text: string;
  /** The `aid` of the element that it goes in. */
  parent: string;
}

/** In document order. A string is a part of the skeleton. */
export type Pieces = (string | Fragment)[];

/** A Kindle loads a fragment at a time, so they are kept small where the markup allows. */
const FRAGMENT_CHARACTERS = 8192;
const DIVISIBLE = /^(body|div|section|article|blockquote|ol|ul|dl|table|tbody|nav|aside|main)$/;

/** Numbers elements, as the `aid` attributes by which a Kindle finds them. */
export class Aids {
  #count = 0;

  /** It is put first, so that it can be found in the text. */
  of(element: Element): string {
    const aid = element.attributes.aid ?? base32(this.#count++, 1);
    element.attributes = { aid, ...element.attributes };
    return aid;
  }
}

function tagsOf(element: Element): [start: string, end: string] {
  const end = `</${element.name}>`;
  return [asHtml([{ ...element, children: [] }]).slice(0, -end.length), end];
}

function divide(element: Element, aids: Aids): Pieces {
  const parent = aids.of(element);
  const [start, end] = tagsOf(element);
  const pieces: Pieces = [start];
  let fragment: Fragment | undefined;
  for (const child of element.children) {
    const text = asHtml([child]);
    if (text.length > FRAGMENT_CHARACTERS && isElement(child) && DIVISIBLE.test(child.name)) {
      for (const piece of divide(child, aids)) pieces.push(piece);
      fragment = undefined;
      continue;
    }
    if (!fragment || fragment.text.length + text.length > FRAGMENT_CHARACTERS)
      pieces.push((fragment = { text: "", parent }));
    fragment.text += text;
  }
  return [...pieces, end];
}

/** Every document has a fragment, and none is empty. `targets` are the ids that are to be given an `aid`. */
export function takeApart(
  html: Element,
  aids: Aids,
  targets: Set<string>,
): { pieces: Pieces; aidsById: Map<string, string> } {
  const root = withNamespaces(html);
  const named = elementsIn(root).filter(({ attributes }) => attributes.id && targets.has(attributes.id));
  const aidsById = new Map(named.map((element) => [element.attributes.id ?? "", aids.of(element)]));
  const [start, end] = tagsOf(root);
  const piecesOf = (child: Content): Pieces =>
    isElement(child) && child.name === "body"
      ? divide({ ...child, children: [...child.children, { type: "text", value: "\n" }] }, aids)
      : [asHtml([child])];
  return { pieces: [XML_DECLARATION + start, ...root.children.flatMap(piecesOf), end], aidsById };
}
