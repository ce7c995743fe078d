// `import { openBook } from "octavo"`, as it is built.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { OctavoError, openBook } from "octavo";
import sharp from "sharp";
import { folderWith } from "../support/cli.js";
import { bookFiles, epub, item, oneChapter, prose, xhtml, zip } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { open, squeezed, textOf, walk } from "../support/reading.js";

const PICTURE = await sharp({ create: { width: 8, height: 8, channels: 3, background: "grey" } })
  .png()
  .toBuffer();
const NAV = `<nav epub:type="toc"><ol><li><a href="c0.xhtml">One</a><ol><li><a href="c0.xhtml#far">Far</a></li></ol></li>
  <li><a href="c1.xhtml">Two</a></li></ol></nav>
  <nav epub:type="landmarks"><ol><li><a epub:type="bodymatter" href="c1.xhtml">Start</a></li></ol></nav>`;
const FILES = bookFiles(
  [
    xhtml(
      `${prose(12)}<h2 id="far">Far</h2><p>Sand<br>&amp; salt`,
      '<link rel="stylesheet" href="s/main.css"/><style>p { margin: 0 }</style>',
    ),
    xhtml("<p>Sea\u200bweed and \u200eshells</p>"),
  ],
  {
    nav: NAV,
    metadata: "<dc:title>Tides</dc:title><dc:creator>Anonymous</dc:creator>",
    items:
      item("art", "a%20b.png", 'media-type="image/png" properties="cover-image"') +
      item("css", "s/main.css", 'media-type="text/css"'),
    files: {
      "book/a b.png": PICTURE,
      "book/s/main.css": '@import "base.css"; h2 { color: red }',
      "book/s/base.css": "i { color: blue }",
    },
  },
);
const BOOK = zip(FILES);

const failsWith = (code, promise) =>
  assert.rejects(promise, (error) => error instanceof OctavoError && error.code === code);

test("a path, a URL, a folder, bytes and a Blob are the same book", async (t) => {
  const file = join(folderWith(t, { "tides.epub": BOOK }), "tides.epub");
  for (const source of [
    file,
    pathToFileURL(file),
    folderWith(t, FILES),
    BOOK,
    new Uint8Array(BOOK).buffer,
    new Blob([BOOK]),
  ]) {
    const book = await openBook(source);
    assert.deepEqual([book.format, book.metadata.title, book.spine.length], ["epub", "Tides", 2]);
    assert.equal(squeezed(await book.text({ visibleOnly: true })), squeezed(textOf(BOOK)).replace(/\p{Cf}/gu, ""));
    assert.deepEqual(Buffer.from((await book.cover()).bytes), PICTURE);
    await book.close();
    await failsWith("closed", book.text());
  }
});

test("a Blob is read only as far as it is needed", async () => {
  const film = randomBytes(4_000_000);
  const blob = new Blob([zip({ ...FILES, "book/film.mp4": film }, 0)]);
  let readBytes = 0;
  blob.slice = (start, end) => ((readBytes += end - start), Blob.prototype.slice.call(blob, start, end));
  const book = await openBook(blob);
  assert.match(await book.text(), /salt/);
  assert.ok(readBytes > 0 && readBytes < 300_000, String(readBytes));
  assert.ok(film.equals((await book.resource("book/film.mp4")).bytes));
});

test("the manifest, the guide, a chapter's markup and its styles", async () => {
  const book = await openBook(BOOK);
  assert.deepEqual((await book.manifest()).at(-2), {
    id: "art",
    href: "book/a b.png",
    mediaType: "image/png",
    properties: ["cover-image"],
  });
  assert.deepEqual(book.guide, [{ type: "bodymatter", label: "Start", href: "book/c1.xhtml" }]);
  const { html, styles } = await book.chapter(0);
  assert.match(html, /<p>Sand<br\/>&#x26; salt<\/p><\/body>/);
  assert.deepEqual(
    styles.map(({ href }) => href),
    ["book/s/base.css", "book/s/main.css", "book/c0.xhtml"],
  );
  assert.equal(styles[0].css, "i { color: blue }");
  assert.equal(await book.text({ chapter: 1, visibleOnly: true }), "Seaweed and shells");
  assert.match(await book.text({ chapter: 1 }), /\u200b/);
});

test("links, search hits and the contents agree on positions", async () => {
  const book = await openBook(BOOK);
  const { href, position } = await book.resolve("../c0.xhtml#far", "book/s/main.css");
  const source = Buffer.from(FILES["book/c0.xhtml"]);
  assert.equal(href, "book/c0.xhtml#far");
  assert.match(source.toString("utf8", position.offset), /^(<h2 id="far">)?Far/);
  assert.deepEqual(await book.resolve("a%20b.png", "book/c0.xhtml"), { href: "book/a b.png", position: undefined });
  for (const dead of ["gone.xhtml", "https://example.org/c0.xhtml"])
    assert.equal(await book.resolve(dead, "book/c0.xhtml"), undefined);
  const labelAt = async (words) => (await book.tocEntryAt((await book.search(words))[0].position)).label;
  assert.deepEqual([await labelAt("w11x0"), await labelAt("SALT"), await labelAt("shells")], ["One", "Far", "Two"]);
});

test("pages are the reader's, from any position", async () => {
  const book = await openBook(new Blob([BOOK]));
  const pages = [];
  for await (const page of book.pages({ size: 28 })) pages.push(page);
  const expected = walk(open(BOOK, { size: 28, drawsPixels: true }), (reader) => reader.frame());
  assert.deepEqual(
    pages.map(({ frame }) => frame),
    expected,
  );
  assert.equal((await book.pages({ size: 28, from: pages[2].position }).next()).value.text, pages[2].text);
  await failsWith("invalid-argument", book.pages({ size: 7 }).next());
  await failsWith("not-in-book", book.pages({ from: { chapter: 9, offset: 0 } }).next());
});

test("a media overlay gives its clips, and the text at a time", async () => {
  const par = (id, times) => `<par><text src="../c0.xhtml#${id}"/><audio src="a.mp3" ${times}/></par>`;
  const files = bookFiles([xhtml('<p id="a">Low <i>tide</i></p><p id="b">High tide</p>')], {
    items: item("mo", "mo/c0.smil", 'media-type="application/smil+xml"'),
    files: {
      "book/mo/a.mp3": "sound",
      "book/mo/c0.smil": `<smil><body>${par("a", 'clipBegin="500ms" clipEnd="0:01:02.5"')}${par("b", 'clipBegin="01:02.5"')}</body></smil>`,
    },
  });
  files["book/content.opf"] = files["book/content.opf"].replace('id="c0"', 'id="c0" media-overlay="mo"');
  const book = await openBook(zip(files));
  assert.deepEqual((await book.clips(0))[0], {
    href: "book/c0.xhtml#a",
    text: "Low tide",
    audio: "book/mo/a.mp3",
    begin: 0.5,
    end: 62.5,
  });
  const textAt = async (seconds) => (await book.clipAt("book/mo/a.mp3", seconds))?.text;
  assert.deepEqual([await textAt(0), await textAt(62), await textAt(62.5)], [undefined, "Low tide", "High tide"]);
});

test("a Kindle book and a plain text have the same interface", async () => {
  const markup = '<p><a filepos="#end">On</a><img recindex="00001"/></p><mbp:pagebreak/><p data-at="end">End</p>';
  const kindle = await openBook(mobi(markup, { pictures: [PICTURE], extras: [[201, 0]] }));
  const { href, html } = await kindle.chapter(0);
  const [link, picture] = [/href="(.*?)"/, /src="(.*?)"/].map((pattern) => pattern.exec(html)[1]);
  assert.deepEqual(Buffer.from((await kindle.resource(picture)).bytes), PICTURE);
  assert.equal((await kindle.cover()).href, picture);
  assert.match((await kindle.pages({ from: (await kindle.resolve(link, href)).position }).next()).value.text, /^End/);
  const text = await openBook(Buffer.from("a <b> & c\n\nd\n"), { name: "Sums.txt" });
  assert.deepEqual([text.format, text.metadata.title, await text.text()], ["text", "Sums", "a <b> & c\n\nd"]);
  assert.match((await text.chapter(0)).html, />a &#x3C;b> &#x26; c</);
});

test("errors have codes", async (t) => {
  const locked =
    '<encryption><EncryptedData><EncryptionMethod Algorithm="aes"/><CipherReference URI="book/c0.xhtml"/></EncryptedData></encryption>';
  await failsWith("not-found", openBook(join(folderWith(t), "none.epub")));
  await failsWith("not-a-book", openBook(folderWith(t)));
  await failsWith("not-a-book", openBook(new Uint8Array()));
  await failsWith("unsupported", openBook(Buffer.from("%PDF-1.7\n".repeat(20))));
  await failsWith("damaged", openBook(BOOK.subarray(0, 200)));
  await failsWith(
    "drm",
    openBook(oneChapter("", "", { files: { "META-INF/encryption.xml": locked, "book/c0.xhtml": randomBytes(500) } })),
  );
  await failsWith("invalid-argument", openBook(7));
  const book = await openBook(BOOK);
  await failsWith("not-in-book", book.resource("book/gone.png"));
  await failsWith("not-in-book", book.chapter(2));
  await failsWith("invalid-argument", book.search(""));
});

test("a folder's links do not draw in files from outside it", async (t) => {
  const folder = folderWith(t, FILES);
  symlinkSync(join(folderWith(t, { secret: "secret" }), "secret"), join(folder, "book/secret.txt"));
  await failsWith("not-in-book", (await openBook(folder)).resource("book/secret.txt"));
});

/** A project that has Octavo installed. */
function project(t, files) {
  const folder = folderWith(t, { "package.json": '{"type": "module"}', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/octavo"));
  return folder;
}

const examplesIn = (file) => Array.from(readFileSync(file, "utf8").matchAll(/```js\n(.*?)```/gs), ([, code]) => code);

test("the README's example runs", (t) => {
  const book = epub([xhtml("<p>The white whale rose.</p>")], { metadata: "<dc:title>Whales</dc:title>" });
  const cwd = project(t, { "book.epub": book, "example.js": examplesIn("README.md")[0] });
  assert.equal(
    execFileSync(process.execPath, ["example.js"], { cwd, encoding: "utf8" }),
    "Whales\nThe white whale rose.\n",
  );
});

test("the examples fit the types that are published, and a misuse does not", (t) => {
  const examples = [...examplesIn("README.md"), ...examplesIn("docs/library.md")];
  const misuse = 'import { openBook } from "octavo";\n// @ts-expect-error\n(await openBook("a")).chapter("1");';
  const cwd = project(t, Object.fromEntries([...examples, misuse].map((code, index) => [`example${index}.ts`, code])));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    typeRoots: [resolve("node_modules/@types")],
  };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  assert.equal(
    execFileSync(process.execPath, [resolve("node_modules/typescript/bin/tsc")], { cwd, encoding: "utf8" }),
    "",
  );
});

test("an argument of the wrong type is named, and an unknown option gets a warning", async (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const book = await openBook(oneChapter("Words"), { nmae: "a" });
  for (const call of [() => book.search(), () => book.resource(1), () => book.resolve(), () => book.text(null)])
    await assert.rejects(call, { code: "invalid-argument" });
  await book.pages({ sise: 30 }).next();
  assert.deepEqual(
    warn.mock.calls.map((call) => /“(\w+)”/.exec(call.arguments[0])[1]),
    ["nmae", "sise"],
  );
});
