// `octavo convert`: its formats, its flags and its care for files.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { encode } from "bmp-ts";
import { openBook } from "octavo";
import sharp from "sharp";
import { folderWith, octavo } from "../support/cli.js";
import { converted, shownText } from "../support/converting.js";
import { bookFiles, epub, item, oneChapter, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { scene } from "../support/images.js";
import { documentsOf, navPoints, textIn, unpackedByMobitool, unzipped } from "../support/judges.js";
import { mobi } from "../support/mobi.js";
import { needs } from "../support/needs.js";
import { infoOf, squeezed } from "../support/reading.js";

const PHOTO = await scene(1200, 1600).jpeg().toBuffer();
const TITLE = '</dc:title><b>"Salt" & ]]> sand';
const FILES = bookFiles(
  [
    xhtml(
      `<p>"It's late," she said -- twice. Go <i>home. Now</i>...</p><pre>"a" -- b</pre><img src="a.jpg" alt=""/><a href="c1.xhtml#end">On</a>`,
    ),
    xhtml(`<div>${prose(150, "é")}<p id="end">The end</p></div>`),
  ],
  {
    nav: tocNav([
      ["c0.xhtml", "One"],
      ["c1.xhtml#end", "&lt;End>"],
    ]),
    items: item("a", "a.jpg", 'media-type="image/jpeg"'),
    metadata: '<dc:title>Tides</dc:title><dc:language>en</dc:language><meta name="cover" content="a"/>',
    files: { "book/a.jpg": PHOTO },
  },
);
const BOOK = zip(FILES);

function convert(t, name, ...flags) {
  const folder = folderWith(t, { "in.epub": BOOK });
  const { status, stderr } = octavo("convert", join(folder, "in.epub"), join(folder, name), ...flags);
  assert.deepEqual([status, stderr, readdirSync(folder).sort()], [0, "", ["in.epub", name]]);
  assert.ok(readFileSync(join(folder, "in.epub")).equals(BOOK));
  return readFileSync(join(folder, name));
}

test("flags set the metadata and the cover, and a title stays text", async (t) => {
  const cover = await scene(30, 40).png().toBuffer();
  const flags = ["--title", TITLE, "--author", "Jane Austen", "--author", "Homer", "--language", "pt_br"];
  for (const name of ["out.epub", "out.azw3"]) {
    const book = await openBook(
      convert(t, name, ...flags, "--cover", join(folderWith(t, { "c.png": cover }), "c.png")),
    );
    const { title, creators, language } = book.metadata;
    assert.deepEqual([title, creators.map(({ name }) => name), language], [TITLE, ["Jane Austen", "Homer"], "pt-BR"]);
    assert.ok(cover.equals((await book.cover()).bytes));
  }
  assert.equal(JSON.parse(convert(t, "out.json", ...flags)).title.main, TITLE);
});

test("pictures are shrunk for a board, and a bitmap becomes a PNG", async (t) => {
  const { width, height, channels } = await sharp(
    unzipped(convert(t, "out.epub", "--shrink"))["book/a.jpg"],
  ).metadata();
  assert.deepEqual([width, height, channels], [480, 640, 1]);
  const bitmap = encode({ width: 1, height: 2, bitPP: 24, data: Buffer.from([0, 3, 2, 1, 0, 6, 5, 4]) }).data;
  const files = unzipped(await converted(mobi('<img recindex="1"/>', { pictures: [bitmap] })));
  assert.deepEqual([...(await sharp(files["EPUB/image0001.png"]).raw().toBuffer())], [1, 2, 3, 255, 4, 5, 6, 255]);
});

test("a KEPUB has Kobo's wrappers, a span for each sentence and the cover property", async (t) => {
  const book = convert(t, "out.kepub.epub");
  const [page] = documentsOf(book);
  assert.match(page, /<body><div id="book-columns"><div id="book-inner"><p>/);
  assert.deepEqual(
    Array.from(page.matchAll(/<span class="koboSpan" id="kobo\.(1\.\d)">(.*?)<\/span>/g), (found) =>
      found.slice(1).join(" "),
    ),
    [`1.1 "It's late," she said -- twice. `, "1.2 Go ", "1.3 home. ", "1.4 Now", "1.5 ..."],
  );
  assert.match(String(unzipped(book)["book/content.opf"]), /href="a.jpg"[^>]*properties="cover-image"/);
  assert.equal(await shownText(book), await shownText(BOOK));
});

test("punctuation, extra CSS and replacements change the text and never the markup", async (t) => {
  const css = join(folderWith(t, { "x.css": "p { color: grey }" }), "x.css");
  const book = convert(
    t,
    "out.kepub.epub",
    "--smart-punctuation",
    "--css",
    css,
    "--replace",
    "twice=><b>$&",
    "--replace",
    "The end=>Fin",
  );
  const opened = await openBook(book);
  assert.match(await opened.text(), /^“It’s late,” she said — <b>\$&\. Go home\. Now…\n\n"a" -- b\n.*Fin$/s);
  assert.ok((await opened.chapter(1)).styles.some(({ css }) => css === "p { color: grey }"));
});

test("an AZW3's links and contents lead to their targets", needs({ mobitool: "libmobi-tools" }), async (t) => {
  const book = convert(t, "out.azw3");
  const files = unpackedByMobitool(t, join(folderWith(t, { "a.azw3": book }), "a.azw3"));
  assert.match(files["part00000.html"], /<img src="resource00000.jpg".*href="part00001.html#end"/);
  assert.deepEqual(navPoints(Object.entries(files).find(([name]) => name.endsWith(".ncx"))[1]).at(-1), {
    label: "<End>",
    depth: 0,
    href: "part00001.html#end",
  });
  const opened = await openBook(book);
  assert.match(
    (await opened.pages({ from: (await opened.resolve(opened.toc[1].href)).position }).next()).value.text,
    /The end$/,
  );
});

test("an AZW3 has no link but to its stylesheets", async () => {
  const files = { "book/a.css": "p { margin: 0 }", "book/a.pls": "<lexicon/>" };
  const head = '<link rel="pronunciation" href="a.pls"/><link rel="stylesheet" href="a.css"/>';
  const { html } = await (await openBook(await converted(oneChapter("Tide", head, { files }), ".azw3"))).chapter(0);
  assert.deepEqual(html.match(/<link.*?href="(.*?)"/g), ['<link rel="stylesheet" href="flow0001.css"']);
});

test("an AZW3's indexes may run over several records", async () => {
  const links = Array.from({ length: 3000 }, (_, index) => [
    `c${index}.xhtml`,
    `Chapter ${index} of a very long book indeed`,
  ]);
  const original = epub(
    links.map(([, label]) => xhtml(label)),
    { nav: tocNav(links) },
  );
  const book = await converted(original, ".azw3");
  assert.deepEqual(
    infoOf(book).toc.map(({ label, href }) => [href.replace(/^(\d+).*/, "c$1.xhtml"), label]),
    links,
  );
  assert.equal(await shownText(book), await shownText(original));
});

test("an Open Book has the text, beside the map that .json gives alone", async (t) => {
  const [files, map] = [unzipped(convert(t, "out.openbook")), JSON.parse(convert(t, "out.json"))];
  assert.deepEqual(JSON.parse(files["openbook.json"]), map);
  assert.deepEqual(map.nav.toc, [
    { title: "One", path: "book/c0.xhtml" },
    { title: "<End>", path: "book/c1.xhtml#end" },
  ]);
  assert.equal(
    squeezed(map.spine.map(({ path }) => textIn(String(files[path]))).join("")),
    squeezed(documentsOf(BOOK).map(textIn).join("")),
  );
  assert.ok(files[map.cover.front[0].path].equals(PHOTO));
});

test("a folder is converted, and nothing is written over the input or left by a failure", (t) => {
  const earlier = oneChapter("Earlier");
  const [unpacked, folder] = [
    folderWith(t, FILES),
    folderWith(t, { "in.epub": BOOK, "bad.epub": "PK\x03\x04", "out.epub": earlier }),
  ];
  const at = (name) => join(folder, name);
  symlinkSync(at("in.epub"), at("link.epub"));
  for (const [args, cause] of [
    [[at("in.epub"), at("in.epub")], /would change a file that is being read/],
    [[at("link.epub"), at("in.epub")], /would change a file that is being read/],
    [[unpacked, join(unpacked, "book/out.epub")], /would change a file that is being read/],
    [[at("bad.epub"), at("out.epub")], /bad.epub: /],
    [[at("in.epub"), at("out.epub"), "--language", "no such"], /not a language/],
    [[at("in.epub"), at("out.epub"), "--cover", at("in.epub")], /must be a JPEG/],
    [[at("in.epub"), at("out.epub/x.epub")], /x.epub: It cannot be written/],
  ]) {
    const { status, stderr } = octavo("convert", ...args);
    assert.deepEqual([status, stderr.split("\n").length], [1, 2], stderr);
    assert.match(stderr, cause);
  }
  assert.equal(octavo("convert", at("in.epub"), at("out.pdf")).status, 2);
  assert.deepEqual(readdirSync(folder).sort(), ["bad.epub", "in.epub", "link.epub", "out.epub"]);
  assert.ok(readFileSync(at("out.epub")).equals(earlier));
  assert.equal(octavo("convert", unpacked, at("out.epub")).status, 0);
  assert.equal(infoOf(readFileSync(at("out.epub"))).toc.length, 2);
});

test("what cannot be kept is named", (t) => {
  const folder = folderWith(t, { "in.epub": oneChapter('<img src="gone.png"/>Text') });
  assert.match(
    octavo("convert", join(folder, "in.epub"), join(folder, "out.epub")).stderr,
    /book\/c0.xhtml: gone.png is not in the book/,
  );
});
