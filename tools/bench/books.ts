// The books that are measured: real ones from a folder of samples, and ones that are made to a size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import sharp from "sharp";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";

export const SAMPLES = process.env.OCTAVO_BOOKS ?? "../shared/books";
export const MOBY_DICK = "epub/pg-moby-dick.epub";
export const BOOK = "book.epub";

export function sample(path: string): Buffer {
  return readFileSync(join(SAMPLES, path));
}

export function cardWith(book: Uint8Array): MemoryCard {
  return new MemoryCard().put(BOOK, book);
}

/** Uses the card under V8, which leaves on it just what the board would, in far less time. */
export function prepare<T>(card: MemoryCard, work: (reader: Reader) => T): T {
  const reader = new Reader(card);
  reader.open(BOOK);
  reader.settle();
  const result = work(reader);
  reader.close();
  return result;
}

export function prose(paragraphCount: number, classCount = 1): string {
  const sentence = (n: number): string =>
    `On day ${n} the tide came in <i>over</i> the marshes, and the gulls followed. `;
  return Array.from(
    { length: paragraphCount },
    (_, n) => `<p class="c${n % classCount}">${sentence(n).repeat(2 + ((n * 7) % 5))}</p>\n`,
  ).join("");
}

interface Parts {
  css?: string;
  picture?: Buffer;
}

/** Each chapter has an entry in the contents. */
export function makeBook(
  chapters: string[],
  { css = "p { margin: 0; text-indent: 1em }", picture }: Parts = {},
): Uint8Array {
  const each = (text: (n: number) => string): string => chapters.map((_, n) => text(n)).join("\n");
  const page = (body: string): string =>
    `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>Tides</title>
<link rel="stylesheet" href="style.css"/></head><body>${body}</body></html>`;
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
    "book/style.css": css,
    ...(picture && { "book/picture.jpg": picture }),
    ...Object.fromEntries(chapters.map((body, n) => [`book/chapter-${n}.xhtml`, page(body)])),
  };
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)] as const);
  return zipSync(Object.fromEntries(entries), { mtime: "2020-01-01" });
}

/** A book that is only a real cover, a painting, enlarged to 1600x2400. */
export async function coverBook(): Promise<Uint8Array> {
  const isCover = ({ name }: { name: string }): boolean => name.endsWith("/cover.jpg");
  const [cover] = Object.values(unzipSync(sample("epub/se-epictetus.epub"), { filter: isCover }));
  const picture = await sharp(cover).resize(1600, 2400, { fit: "fill" }).jpeg({ quality: 85 }).toBuffer();
  return makeBook(['<img src="picture.jpg" alt="Cover"/>'], { picture });
}
