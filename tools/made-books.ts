// EPUBs that are made to a size, for the benchmarks and for the self-test.
import { zipSync } from "fflate";

export function prose(paragraphCount: number, classCount = 1): string {
  const sentence = (n: number): string =>
    `On day ${n} the tide came in <i>over</i> the marshes, and the gulls followed. `;
  return Array.from(
    { length: paragraphCount },
    (_, n) => `<p class="c${n % classCount}">${sentence(n).repeat(2 + ((n * 7) % 5))}</p>\n`,
  ).join("");
}

interface Parts {
  /** One for the book, or one for each chapter. */
  css?: string | string[];
  picture?: Buffer;
}

/** Each chapter has an entry in the contents. */
export function makeBook(
  chapters: string[],
  { css = "p { margin: 0; text-indent: 1em }", picture }: Parts = {},
): Uint8Array {
  const each = (text: (n: number) => string): string => chapters.map((_, n) => text(n)).join("\n");
  const sheets = [css].flat();
  const sheetName = (n: number): string => (typeof css === "string" ? "style.css" : `style-${n}.css`);
  const page = (body: string, n = 0): string =>
    `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>Tides</title>
<link rel="stylesheet" href="${sheetName(n)}"/></head><body>${body}</body></html>`;
  const files = {
    mimetype: "application/epub+zip",
    "META-INF/container.xml": '<container><rootfiles><rootfile full-path="book/content.opf"/></rootfiles></container>',
    "book/content.opf": `<package xmlns="http://www.idpf.org/2007/opf" version="3.0">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Tides</dc:title><dc:language>en</dc:language></metadata>
<manifest><item id="nav" href="nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>
${each((n) => `<item id="c${n}" href="chapter-${n}.xhtml" media-type="application/xhtml+xml"/>`)}</manifest>
<spine>${each((n) => `<itemref idref="c${n}"/>`)}</spine></package>`,
    "book/nav.xhtml": page(
      `<nav epub:type="toc"><ol>${each((n) => `<li><a href="chapter-${n}.xhtml">Chapter ${n + 1}</a></li>`)}</ol></nav>`,
    ),
    ...Object.fromEntries(sheets.map((sheet, n) => [`book/${sheetName(n)}`, sheet])),
    ...(picture && { "book/picture.jpg": picture }),
    ...Object.fromEntries(chapters.map((body, n) => [`book/chapter-${n}.xhtml`, page(body, n)])),
  };
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)] as const);
  return zipSync(Object.fromEntries(entries), { mtime: "2020-01-01T00:00" });
}
