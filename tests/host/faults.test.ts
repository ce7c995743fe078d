// Books that are refused, and chapters that are damaged.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { OpenMode } from "#contract";
import { cardError } from "../../host/card/card.js";
import { asProse } from "../../host/reader/screen-text.js";
import { folderWith, octavo } from "../support/cli.js";
import { bookFiles, epub, item, locate, oneChapter, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { cardWith, open, openOn, shown, textOf, walk } from "../support/reading.js";

const NOISE = Buffer.concat(Array.from({ length: 64 }, (_, n) => createHash("sha256").update(String(n)).digest()));
const encryption = (algorithm) =>
  `<encryption><EncryptedData><EncryptionMethod Algorithm="${algorithm}"/></EncryptedData></encryption>`;
const AES = encryption("http://www.w3.org/2001/04/xmlenc#aes128-cbc");

function patched(book, name, change) {
  const copy = Buffer.from(book);
  change(copy, locate(copy, name));
  return copy;
}

const GOOD = epub([xhtml("<p>first</p>"), xhtml(prose(200)), xhtml("<p>last</p>")]);
const BOMB = oneChapter(" ".repeat(40e6));

describe("a refusal names its cause, on the screen and on the command line", () => {
  for (const [name, book, cause] of [
    ["an empty file", Buffer.alloc(0), /empty/],
    ["a PDF", Buffer.from("%PDF-1.7\n".repeat(99)), /is a PDF/],
    ["Topaz", Buffer.concat([Buffer.from("TPZ0"), NOISE]), /Topaz/],
    ["KFX", Buffer.concat([Buffer.from("CONT\x02\0"), NOISE]), /KFX/],
    ["KFX under DRM", Buffer.concat([Buffer.from("\xeaDRMION\xee", "latin1"), NOISE]), /KFX.*DRM/],
    ["KFX in a ZIP", zip({ "a.kfx": "a" }), /KFX/],
    ["Kindle DRM", mobi("<p>a</p>", { encryption: 2 }), /DRM/],
    ["a Kindle Print Replica", mobi("%MOP"), /is a PDF/],
    ["a Kindle book cut short", mobi(prose(99)).subarray(0, 5000), /cut short/],
    ["noise", NOISE, /not a book or a text of any kind that Octavo reads/],
    ["a ZIP of other things", zip({ "a.txt": "a" }), /no EPUB book in it/],
    ["a download cut short", GOOD.subarray(0, GOOD.indexOf("PK\x01\x02") - 30), /cut short/],
    ["Adobe DRM", epub([xhtml("cover"), NOISE], { files: { "META-INF/encryption.xml": AES } }), /DRM/],
    ["Kobo DRM", epub([NOISE], { files: { "rights.xml": "<kdrm/>" } }), /DRM/],
    ["a ZIP password", patched(GOOD, "book/content.opf", (bytes, { header }) => (bytes[header + 8] |= 1)), /password/],
    [
      "a damaged package",
      patched(GOOD, "book/content.opf", (bytes, { data }) => bytes.fill(0xff, data, data + 9)),
      /damaged/,
    ],
    ["no chapters", epub([]), /no chapters/],
    ["an inflate bomb", BOMB, /over the limit/],
    [
      "a bomb of one chapter many times",
      oneChapter(prose(9000), "", { spine: '<itemref idref="c0"/>'.repeat(900) }),
      /over the limit/,
    ],
  ]) {
    test(name, (t) => {
      const reader = open(book);
      assert.equal(reader.screen, "refused");
      assert.match(asProse(reader.text.lines), /book\.epub/);
      assert.match(asProse(reader.text.lines), cause);

      const file = join(folderWith(t, { "a.epub": book }), "a.epub");
      const { status, stdout, stderr } = octavo("text", file);
      assert.deepEqual([status, stdout], [1, ""]);
      assert.equal(stderr, `octavo: ${file}: ${reader.faultText(reader.status.fault)}\n`);
    });
  }
});

test("a bomb is refused without being unpacked", () => {
  assert.ok(open(BOMB).traffic.readBytes < BOMB.length / 2);
});

test("a bomb that lies about its size is stopped at that size", () => {
  const reader = open(patched(BOMB, "book/c0.xhtml", (bytes, { header }) => bytes.writeUInt32LE(5000, header + 24)));
  assert.match(shown(reader), /damaged/);
  assert.ok(reader.traffic.readBytes < BOMB.length);
});

test("papers left over from DRM, or an obfuscated font, do not lock a book", () => {
  assert.equal(
    textOf(oneChapter("a", "", { files: { "META-INF/encryption.xml": AES, "META-INF/rights.xml": "<a/>" } })),
    "a",
  );
  const files = { "META-INF/encryption.xml": encryption("http://www.idpf.org/2008/embedding") };
  assert.match(textOf(epub([xhtml("a"), NOISE], { files })), /^a\n\n.*damaged/);
});

describe("one bad chapter costs only itself, and says so", () => {
  const change = (how) => patched(GOOD, "book/c1.xhtml", how);
  const replaced = (content) => epub([xhtml("<p>first</p>"), content, xhtml("<p>last</p>")]);
  for (const [name, book, notice] of [
    ["corrupt data", change((bytes, { data }) => bytes.fill(0xff, data, data + 40)), /rest of it cannot be read/],
    ["a wrong checksum", change((bytes, { header }) => bytes[header + 16]++), /w199x0.*may be wrong/s],
    ["a wrong size", change((bytes, { header }) => bytes.writeUInt32LE(900, header + 20)), /w0x0.*damaged/s],
    ["a wrong offset", change((bytes, { header }) => bytes.writeUInt32LE(7e8, header + 42)), /damaged/],
    ["another compression", change((bytes, { header }) => (bytes[header + 10] = 14)), /compression/],
    ["noise", replaced(NOISE), /not text/],
    ["no file", replaced(null), /missing/],
  ]) {
    test(name, (t) => {
      const { status, stdout, stderr } = octavo("text", join(folderWith(t, { "a.epub": book }), "a.epub"));
      assert.equal(status, 0);
      assert.match(stdout, /^first\n.*\nlast\n$/s);
      assert.match(stdout, notice);
      assert.match(stderr, /^octavo: .*a\.epub: book\/c1\.xhtml: This chapter .*\n$/);
    });
  }
});

test("a chapter that was mended is not shown from the cache", () => {
  const card = cardWith(patched(GOOD, "book/c0.xhtml", (bytes, { data }) => bytes.fill(0xff, data, data + 9)));
  const damaged = openOn(card);
  damaged.idle();
  assert.match(shown(damaged), /damaged/);
  assert.equal(shown(openOn(card.put("book.epub", GOOD))), "first");
});

test("a book with no text says so, and a picture in the spine holds its place", () => {
  assert.equal(open(oneChapter("<p> </p>")).screen, "blank");
  const options = {
    items: item("p", "p.png", 'media-type="image/png"'),
    spine: '<itemref idref="p"/>',
    files: { "book/p.png": NOISE },
  };
  assert.match(textOf(epub([], options)), /is a picture/);
});

for (const [code, cause] of [
  ["ENOSPC", /card is full/],
  ["EIO", /could not be read or written/],
]) {
  test(`a card that fails with ${code} says so, and the book opens once it works`, () => {
    const card = cardWith(GOOD);
    let isFailing = true;
    const fail = (path, mode) => {
      if (isFailing && mode !== OpenMode.Read) throw cardError(code, path);
      return card.open(path, mode);
    };
    const reader = openOn({ open: fail, list: () => [] });
    assert.match(asProse(reader.text.lines), cause);
    isFailing = false;
    reader.turn("confirm");
    assert.equal(shown(reader), "first");
  });
}

test("no damage to a book's bytes can trap or hang the core", () => {
  const files = bookFiles([xhtml(prose(5), '<link rel="stylesheet" href="a.css"/>'), xhtml('<h1 id="a">b</h1>')], {
    nav: tocNav([["c1.xhtml#a", "B"]]),
    files: { "book/a.css": "p > i, .a { margin: 1em 2em; font-size: 120% }" },
  });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.constantFrom(zip(files, 0), zip(files)), edits, (sound, changes) => {
    const book = Buffer.from(sound);
    for (const [at, byte] of changes) book[at % book.length] = byte;
    const reader = open(book);
    assert.ok(walk(reader).length < 20);
    assert.ok(["reading", "refused", "blank"].includes(reader.screen));
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});
