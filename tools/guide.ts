// Makes the user guide, which the simulator opens first, into an EPUB.
import { readFileSync } from "node:fs";
import { marked } from "marked";
import { buildBook } from "../host/entries/node.js";

/** A fixed date keeps the book's fingerprint, and so its place, from one build to the next. */
const MODIFIED = "2026-12-20T00:00:00Z";

export function buildGuide(markdownFile: string): Promise<Uint8Array> {
  const sections = readFileSync(markdownFile, "utf8")
    .split(/^(?=## )/m)
    .map((part) => ({ title: /^#+ (.*)/.exec(part)?.[1] ?? "", html: marked.parse(part, { async: false }) }));
  const title = sections[0]?.title ?? "";
  return buildBook({ metadata: { title, language: "en", identifier: "octavo-guide", modified: MODIFIED }, sections });
}
