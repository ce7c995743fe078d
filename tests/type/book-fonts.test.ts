// The fonts that a book brings with it. Each page is held to that of the same font on the card, which FreeType judges.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { oneChapter, prose } from "../support/epub.js";
import { cardWithFonts, openWithFonts, sourceSans } from "../support/fonts.js";
import { SHARED, needsShared } from "../support/needs.js";
import { open, openOn, shown, walk } from "../support/reading.js";

const UUID = "0a1b2c3d-4e5f-4061-8273-8495a6b7c8d9";
const BODY = "<p>The office of the AVATAR, by the fjord.</p>";
const read = (path) => readFileSync(sourceSans(path));
const [TRUETYPE, CFF] = ["TTF/SourceSans3-Regular.ttf", "OTF/SourceSans3-Regular.otf"].map(read);

const pageOf = (reader) =>
  createHash("sha1")
    .update(reader.frame().shades.subarray(0, 480 * 760))
    .digest("hex");
const pageIn = (book, options) => pageOf(open(book, { drawsPixels: true, ...options }));
const onCard = (font, body = BODY) => pageOf(openWithFonts(oneChapter(body), { "f.ttf": font }, { face: "f" }));
const noticeOf = (reader) => reader.text.statusBar.find((text) => /: this font|: WOFF|needs a font/.test(text));

function bookWith(font, { selector = "body", body = BODY, files = {}, sources = "url(f.bin)" } = {}) {
  const style = `<style>@font-face { font-family: "Lighthouse"; src: ${sources} } ${selector} { font-family: "Lighthouse", serif }</style>`;
  const metadata = `<dc:title>Tides</dc:title><dc:identifier id="id">urn:uuid:${UUID}</dc:identifier>`;
  return oneChapter(body, style, { metadata, files: { "book/f.bin": font, ...files } });
}

function obfuscated(algorithm, key, count) {
  const font = CFF.map((byte, at) => (at < count ? byte ^ key[at % key.length] : byte));
  const encryption = `<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
    <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><EncryptionMethod Algorithm="${algorithm}"/>
    <CipherData><CipherReference URI="book/f.bin"/></CipherData></EncryptedData></encryption>`;
  return bookWith(font, { files: { "META-INF/encryption.xml": encryption } });
}

describe("a font of the book's is used", () => {
  const idpfKey = createHash("sha1").update(`urn:uuid:${UUID}`).digest();
  const adobeKey = Buffer.from(UUID.replaceAll("-", ""), "hex");
  const woff2 = { "book/f.woff2": read("WOFF2/TTF/SourceSans3-Regular.ttf.woff2") };
  for (const [name, book, font] of [
    ["TrueType", bookWith(TRUETYPE), TRUETYPE],
    ["OpenType", bookWith(CFF), CFF],
    ["WOFF of TrueType", bookWith(read("WOFF/TTF/SourceSans3-Regular.ttf.woff")), TRUETYPE],
    ["WOFF of OpenType", bookWith(read("WOFF/OTF/SourceSans3-Regular.otf.woff")), CFF],
    ["obfuscated in the IDPF's way", obfuscated("http://www.idpf.org/2008/embedding", idpfKey, 1040), CFF],
    ["obfuscated in Adobe's way", obfuscated("http://ns.adobe.com/pdf/enc#RC", adobeKey, 1024), CFF],
    [
      "the second source, after a WOFF2",
      bookWith(CFF, { sources: 'url(f.woff2) format("woff2"), url(f.bin)', files: woff2 }),
      CFF,
    ],
  ])
    test(name, () => assert.equal(pageIn(book), onCard(font)));

  test("in KF8", needsShared(), () => {
    const book = readFileSync(join(SHARED, "books/kindle/libmobi-obfuscated-fonts.mobi"));
    const [own, plain] = ["book", "reader"].map((typefaces) => open(book, { typefaces, drawsPixels: true }));
    const pages = [own, plain].map((reader) =>
      walk(reader, () => (assert.equal(noticeOf(reader), undefined), pageOf(reader))),
    );
    assert.notDeepEqual(pages[0], pages[1]);
  });
});

describe("the reader's own face is used", () => {
  const builtIn = (options) => pageIn(oneChapter(BODY), options);

  for (const options of [{ typefaces: "reader" }, { styles: "plain" }, { face: "sans" }])
    test(`with ${JSON.stringify(options)}`, () => assert.equal(pageIn(bookWith(CFF), options), builtIn(options)));

  test("for body text only, when a face has been chosen", () => {
    const book = bookWith(CFF, { selector: "h1", body: `<h1>Tides</h1>${BODY}` });
    assert.notEqual(pageIn(book, { face: "mono" }), pageIn(book, { face: "mono", typefaces: "reader" }));
  });

  for (const [name, font, notice] of [
    ["WOFF2", read("WOFF2/TTF/SourceSans3-Regular.ttf.woff2"), /^Lighthouse: WOFF2 is not read$/i],
    ["a font that is cut short", CFF.subarray(0, 9000), /^Lighthouse: this font is damaged$/i],
    [
      "a WOFF that is cut short",
      read("WOFF/TTF/SourceSans3-Regular.ttf.woff").subarray(0, 30_000),
      /^Lighthouse: this font is damaged$/i,
    ],
  ]) {
    test(`in the place of ${name}, which is named`, () => {
      const reader = open(bookWith(font), { drawsPixels: true });
      assert.match(noticeOf(reader), notice);
      assert.equal(pageOf(reader), builtIn());
    });
  }

  test("in the place of a font that is not in the book", () => assert.equal(pageIn(bookWith(null)), builtIn()));
});

test("the place is kept when the book's fonts are turned off", () => {
  const reader = openOn(cardWithFonts(bookWith(CFF, { body: prose(60) }), {}));
  for (let page = 0; page < 6; page++) reader.turn("right");
  const { place } = reader;
  const [firstWord] = shown(reader).match(/w\d+x\d/);
  reader.applySettings({ typefaces: "reader" });
  reader.settle();
  assert.deepEqual(reader.place, place);
  assert.ok([shown(reader), (reader.turn("right"), shown(reader))].join().includes(firstWord));
});
