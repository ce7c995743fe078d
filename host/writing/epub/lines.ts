// Keeps generated XML readable.
import type { Content, Element } from "../../library/tree.js";

export function inLines(elements: Element[]): Content[] {
  const lineEnd: Content = { type: "text", value: "\n" };
  return elements.length === 0 ? [] : [...elements.flatMap((element) => [lineEnd, element]), lineEnd];
}
