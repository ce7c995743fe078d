// Makes the user guide, which the simulator opens first, into an EPUB.
import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { Marked } from "marked";

interface GuideChapter {
  file: string;
  title: string;
  html: string;
}

const MODIFIED = "2026-12-20T00:00:00Z";
const XML = '<?xml version="1.0" encoding="utf-8"?>\n';

const CONTAINER = `${XML}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="guide.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`;

function page(title: string, body: string): string {
  return `${XML}<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="en">
<head><title>${title}</title></head><body>${body}</body></html>`;
}

function packageDocument(title: string, chapters: GuideChapter[]): string {
  const items = chapters.map(({ file }) => `<item id="${file}" href="${file}" media-type="application/xhtml+xml"/>`);
  return `${XML}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">octavo-guide</dc:identifier>
<dc:title>${title}</dc:title><dc:language>en</dc:language><meta property="dcterms:modified">${MODIFIED}</meta></metadata>
<manifest><item id="nav" href="nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>${items.join("")}</manifest>
<spine>${chapters.map(({ file }) => `<itemref idref="${file}"/>`).join("")}</spine></package>`;
}

function navigation(chapters: GuideChapter[]): string {
  const entries = chapters.map(({ file, title }) => `<li><a href="${file}">${title}</a></li>`);
  return page("Contents", `<nav epub:type="toc"><ol>${entries.join("")}</ol></nav>`);
}

export function buildGuide(markdownFile: string): Uint8Array {
  const markdown = new Marked({ renderer: { hr: () => "<hr/>", br: () => "<br/>" } });
  const parts = readFileSync(markdownFile, "utf8").split(/^(?=## )/m);
  const chapters = parts.map((part, index) => ({
    file: `part-${index}.xhtml`,
    title: /^#+ (.*)/.exec(part)?.[1] ?? "",
    html: markdown.parse(part, { async: false }),
  }));
  const files = {
    "META-INF/container.xml": CONTAINER,
    "guide.opf": packageDocument(chapters[0]?.title ?? "", chapters),
    "nav.xhtml": navigation(chapters),
    ...Object.fromEntries(chapters.map(({ file, title, html }) => [file, page(title, html)])),
  };
  return zipSync(
    {
      mimetype: [Buffer.from("application/epub+zip"), { level: 0 }],
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    },
    // A fixed date keeps the book's fingerprint, and so its place, from one build to the next.
    { mtime: MODIFIED },
  );
}
