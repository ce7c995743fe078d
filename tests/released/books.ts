// The books that releases are observed on. A release's record has their hashes, so one that changes is noticed.
import iconv from "iconv-lite";
import { epub, item, tocNav, xhtml } from "../support/epub.js";
import { mobi, palmDoc } from "../support/mobi.js";

/** Each paragraph has one "marker", and some letters that take more than a byte. */
const sentences = (n) =>
  `Café ${n} marker. ${"The tide came in over the flats — and went. ".repeat(1 + ((n * 7) % 9))}`;
const repeated = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join("");
const paragraphs = (count) => repeated(count, (n) => `<p>${sentences(n)}&amp; &#233;</p>\n`);
const plain = (count, between) => repeated(count, (n) => sentences(n) + between);
const kindle = (body, options) => mobi(`<html><body>${body}</body></html>`, { isPacked: false, ...options });

const METADATA = `<dc:title id="t">Tides</dc:title><meta refines="#t" property="title-type">main</meta>
<dc:creator opf:role="aut" opf:file-as="Anonymous, An">An Anonymous</dc:creator><dc:contributor>A printer</dc:contributor>
<dc:language>en</dc:language><dc:identifier id="uid" opf:scheme="URN">urn:tides</dc:identifier><dc:publisher>None</dc:publisher>
<dc:date>1900</dc:date><dc:description>Mud.</dc:description><dc:subject>Sea</dc:subject><dc:rights>Free</dc:rights>
<dc:source>Memory</dc:source><meta property="dcterms:modified">2020-01-01T00:00:00Z</meta>
<meta property="belongs-to-collection" id="c">Coasts</meta><meta refines="#c" property="group-position">2</meta>`;

export const BOOKS = {
  "tides.epub": epub(
    [
      xhtml(
        `<h1 id="top">One</h1>${paragraphs(30)}<a href="gone.xhtml">dead</a>`,
        '<link rel="stylesheet" href="a.css"/>',
      ),
      iconv.encode(xhtml(`<h1 id="two">Two</h1>${paragraphs(5)}`), "utf16le", { addBOM: true }),
      iconv.encode(xhtml(paragraphs(5)).replace("?>", ' encoding="windows-1252"?>'), "win1252"),
    ],
    {
      metadata: METADATA,
      nav: tocNav([
        ["c0.xhtml", "One"],
        ["c1.xhtml#two", "Two"],
      ]),
      items: item("css", "a.css", 'media-type="text/css"'),
      files: { "book/a.css": "p { margin: 0 }" },
      after: '<guide><reference type="text" title="Start" href="c0.xhtml"/></guide>',
    },
  ),
  "blank lines.txt": Buffer.from(plain(1500, "\n\n")),
  "windows.txt": iconv.encode(plain(1500, "\r\n"), "win1252"),
  "utf-16.txt": iconv.encode(plain(800, "\n\n"), "utf16le", { addBOM: true }),
  "one line.txt": Buffer.from(plain(1500, "")),
  "page breaks.mobi": kindle(repeated(9, (n) => `${paragraphs(10 + n * n * 6)}<mbp:pagebreak/>`)),
  "no breaks.mobi": kindle(paragraphs(1500), { encoding: "win1252" }),
  "no blocks.mobi": kindle(plain(1500, "<br/>")),
  "palm.prc": palmDoc(Buffer.from(plain(1000, "\n")), { isPacked: false }),
};
