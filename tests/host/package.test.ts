// The container, the package and the contents.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { CONTAINER, bookFiles, epub, item, oneChapter, opf, tocNav, xhtml, zip } from "../support/epub.js";
import { infoOf, textOf } from "../support/reading.js";

const A = xhtml("a");
const B = xhtml("b");
const metadataOf = (metadata, more) => infoOf(oneChapter("a", "", { metadata, ...more })).metadata;

describe("metadata", () => {
  test("EPUB 3 refinements, wherever they stand", () => {
    const metadata = metadataOf(`<meta refines="#b" property="role">trl</meta>
      <dc:identifier>other</dc:identifier><dc:identifier id="uid">own</dc:identifier>
      <dc:title> Salt &amp;\n Rope </dc:title><dc:title id="t">A log</dc:title><meta refines="#t" property="title-type">subtitle</meta>
      <dc:creator id="a">Homer</dc:creator><meta refines="#a" property="role">aut</meta>
      <dc:contributor id="b">Samuel Butler</dc:contributor><meta refines="#b" property="file-as">Butler, Samuel</meta>
      <meta refines="#b" property="role">edt</meta><dc:language>en</dc:language>
      <meta property="belongs-to-collection" id="s">Voyages</meta><meta refines="#s" property="group-position">2</meta>`);
    assert.deepEqual(metadata.titles, [{ text: "Salt & Rope" }, { text: "A log", type: "subtitle" }]);
    assert.deepEqual([metadata.title, metadata.identifier, metadata.language], ["Salt & Rope", "own", "en"]);
    assert.deepEqual(metadata.creators, [{ name: "Homer", roles: ["aut"] }]);
    assert.deepEqual(metadata.contributors, [
      { name: "Samuel Butler", roles: ["trl", "edt"], fileAs: "Butler, Samuel" },
    ]);
    assert.deepEqual(metadata.collections, [{ name: "Voyages", position: "2" }]);
  });

  test("EPUB 2 attributes", () => {
    const metadata = metadataOf(
      `<dc:creator opf:role="aut" opf:file-as="Melville, Herman">Herman Melville</dc:creator><dc:creator>Anonymous</dc:creator>
       <dc:date opf:event="modification">2001</dc:date><dc:date opf:event="publication">1851</dc:date><meta name="cover" content="pic"/>`,
      { items: item("pic", "img/a%20b.jpg", 'media-type="image/jpeg"') },
    );
    assert.deepEqual(metadata.creators, [
      { name: "Herman Melville", roles: ["aut"], fileAs: "Melville, Herman" },
      { name: "Anonymous", roles: [] },
    ]);
    assert.deepEqual([metadata.date, metadata.modified, metadata.cover], ["1851", "2001", "book/img/a b.jpg"]);
  });

  test("OEB 1.2", () => {
    const content = `<package><metadata><dc-metadata xmlns:dc="http://purl.org/dc/elements/1.0/"><dc:Title>Old</dc:Title>
      <dc:Creator role="aut">Homer</dc:Creator></dc-metadata></metadata>
      <manifest>${item("a", "a.txt", 'media-type="text/x-oeb1-document"')}</manifest><spine><itemref idref="a"/></spine></package>`;
    const book = zip({ "old.opf": content, "a.txt": "<p>text" });
    assert.equal(infoOf(book).metadata.title, "Old");
    assert.deepEqual(infoOf(book).metadata.creators, [{ name: "Homer", roles: ["aut"] }]);
    assert.equal(textOf(book), "text");
  });

  test("a long description, with markup in it", () => {
    const words = "é word ".repeat(900).trim();
    assert.equal(metadataOf(`<dc:description><p>${words}</p></dc:description>`).description, words);
  });

  test("a collection's title is not the book's", () => {
    const after = "<collection><metadata><dc:title>Part</dc:title></metadata></collection>";
    assert.deepEqual(metadataOf("<dc:title>Whole</dc:title>", { after }).titles, [{ text: "Whole" }]);
  });
});

describe("the reading order", () => {
  test("puts what is not linear after the rest", () => {
    const book = epub([A, B], { spine: '<itemref idref="c0" linear="no"/><itemref idref="c1"/>' });
    assert.deepEqual(infoOf(book).spine, [
      { id: "c0", href: "book/c0.xhtml", linear: false },
      { id: "c1", href: "book/c1.xhtml", linear: true },
    ]);
    assert.equal(textOf(book), "b\n\na");
  });

  test("follows fallbacks to text, and out of a circle", () => {
    const foreign = (id, to) => item(id, "data.json", `media-type="application/json" fallback="${to}"`);
    const items = foreign("x", "y") + foreign("y", "c1") + foreign("z", "z");
    const spine = '<itemref idref="x"/><itemref idref="z"/>';
    assert.equal(textOf(epub([A, B], { items, spine, files: { "book/data.json": "{}" } })), "b\n\n{}");
  });

  test("is the manifest's if there is no spine", () => assert.equal(textOf(epub([A, B], { spine: "" })), "a\n\nb"));

  test("may hold a document twice", () => {
    assert.equal(textOf(epub([A], { spine: '<itemref idref="c0"/>'.repeat(2) })), "a\n\na");
  });
});

describe("files are found", () => {
  const named = (href, name) =>
    zip({
      "META-INF/container.xml": CONTAINER,
      "book/content.opf": opf({ items: item("a", href), spine: '<itemref idref="a"/>' }),
      [name]: A,
    });

  for (const [href, name] of [
    ["a%20b.xhtml", "book/a b.xhtml"],
    ["a%20b.xhtml", "book/a%20b.xhtml"],
    ["TEXT/É.xhtml", "book/text/e\u0301.xhtml"],
    ["text/a.xhtml", "book\\text\\a.xhtml"],
    ["/top.xhtml", "top.xhtml"],
    ["../../top.xhtml#start", "./top.xhtml"],
  ]) {
    test(`${href} as ${name}`, () => assert.equal(textOf(named(href, name)), "a"));
  }

  test("by their exact name when two differ only in case", () => {
    const options = { items: item("up", "C0.xhtml"), spine: '<itemref idref="up"/><itemref idref="c0"/>' };
    assert.equal(textOf(epub([A], { ...options, files: { "book/C0.xhtml": B } })), "b\n\na");
  });

  test("in a book that was zipped with its folder", () => {
    const files = Object.entries(bookFiles([A])).map(([name, content]) => [`Tides/${name}`, content]);
    const book = zip({ "__MACOSX/Tides/book/._content.opf": "x", ...Object.fromEntries(files) });
    assert.equal(infoOf(book).spine[0].href, "book/c0.xhtml");
    assert.equal(textOf(book), "a");
  });

  test("when the container names the wrong package", () => {
    assert.equal(textOf(epub([A], { files: { "META-INF/container.xml": CONTAINER.replace("content", "gone") } })), "a");
  });

  test("in a stored archive with other bytes before and after it", () => {
    assert.equal(textOf(Buffer.concat([Buffer.alloc(700, 1), zip(bookFiles([A]), 0), Buffer.alloc(700)])), "a");
  });
});

describe("contents", () => {
  const leaf = (label, href) => ({ label, href, children: [] });
  const NCX = `<ncx><docTitle><text>no</text></docTitle><navMap>
    <navPoint><navLabel><text>One</text></navLabel><navLabel><text>Eins</text></navLabel><content src="../c0.xhtml"/>
      <navPoint><navLabel><text>Deep</text></navLabel><content src="../c0.xhtml#d"/></navPoint></navPoint>
    <navPoint><navLabel><text>Two</text></navLabel><content src="../c1.xhtml"/></navPoint></navMap>
    <pageList><pageTarget><navLabel><text>no</text></navLabel></pageTarget></pageList></ncx>`;
  const withNcx = {
    items: item("ncx", "x/toc.ncx", 'media-type="application/x-dtbncx+xml"'),
    files: { "book/x/toc.ncx": NCX },
  };

  test("nest as in the navigation document, which wins over the NCX", () => {
    const nav = `<nav epub:type="page-list"><ol><li><a href="c0.xhtml">no</a></li></ol></nav>
      <nav epub:type="toc"><h1>no</h1><ol><li><span>Part</span><ol><li><a href="c0.xhtml#a%20b"><b>O</b>ne</a></li></ol></li>
      <li><a href="c1.xhtml"><img alt="Two"/></a></li></ol></nav>`;
    assert.deepEqual(infoOf(epub([A, B], { nav, ...withNcx })).toc, [
      { label: "Part", href: "", hasNoTarget: true, children: [leaf("One", "book/c0.xhtml#a b")] },
      leaf("Two", "book/c1.xhtml"),
    ]);
  });

  test("come from the NCX if the navigation document has none", () => {
    assert.deepEqual(infoOf(epub([A, B], { nav: tocNav([]), ...withNcx })).toc, [
      { label: "One", href: "book/c0.xhtml", children: [leaf("Deep", "book/c0.xhtml#d")] },
      leaf("Two", "book/c1.xhtml"),
    ]);
  });

  test("landmarks come from both the guide and the navigation document", () => {
    const nav =
      '<nav epub:type="landmarks"><ol><li><a epub:type="bodymatter" href="c1.xhtml">Start</a></li></ol></nav>';
    const after = '<guide><reference type="cover" title="Cover" href="c0.xhtml"/></guide>';
    assert.deepEqual(infoOf(epub([A, B], { nav, after })).landmarks, [
      { type: "cover", label: "Cover", href: "book/c0.xhtml" },
      { type: "bodymatter", label: "Start", href: "book/c1.xhtml" },
    ]);
  });
});
