// A compressed chapter is staged on the card in pieces, and the parser and the decompressor park each other there.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { describe, test } from "node:test";
import { bookFiles, prose, xhtml, zip } from "../support/epub.js";
import { scene } from "../support/images.js";
import { cardWith, frameHash, open, openOn, shown, squeezed, textOf, walk } from "../support/reading.js";

const [FIRST_PIECE, LATER_PIECE] = [8192, 131_072];

const wordsOf = (markup) => squeezed(markup.replace(/<head>.*<\/head>|<[^>]*>/gs, ""));

describe("no word is lost from a chapter that ends", () => {
  for (const edge of [FIRST_PIECE, FIRST_PIECE + LATER_PIECE]) {
    test(`within two bytes of ${edge}, where a piece does`, () => {
      const room = edge - Buffer.byteLength(xhtml("")) - 6;
      for (const over of [-2, -1, 0, 1, 2]) {
        const words = Array.from({ length: room / 2 }, (_, n) => `w${n} `).join("");
        // It has no end tags, so that a character of three bytes lies across the edge.
        const chapter = Buffer.from(xhtml(`${words.slice(0, room + over + "</body></html>".length)}……`));
        const cut = chapter.subarray(0, chapter.lastIndexOf("…") + 3);
        const padded = Buffer.concat([Buffer.alloc(edge + over - cut.length, " "), cut]);
        assert.equal(squeezed(textOf(zip(bookFiles([padded])))), wordsOf(String(cut)), `${over}`);
      }
    });
  }
});

/** A JPEG whose size comes after comments that are longer than inflate's window. */
async function withLongHeader() {
  const file = await scene(200, 100).jpeg().toBuffer();
  const comment = Buffer.concat([
    Buffer.from([0xff, 0xfe, 0xc0, 0x02]),
    Buffer.from(randomBytes(0x6000).toString("hex")),
  ]);
  return Buffer.concat([file.subarray(0, 2), comment, file.subarray(2)]);
}

const FILLER = Array.from({ length: 1500 }, (_, n) => `.unused${n} { margin-left: ${n}px }`).join("\n");
const FILES = bookFiles(
  [
    xhtml(
      `${prose(20)}<div class="a"><link rel="stylesheet" href="outer.css"/><img src="a.jpg"/>${prose(600, "v")}</div>`,
    ),
  ],
  {
    files: {
      "book/outer.css": `@import "inner.css"; ${FILLER} .a p { font-style: italic }`,
      "book/inner.css": `${FILLER} .a p { text-align: center }`,
      "book/a.jpg": await withLongHeader(),
    },
  },
);

const framesOf = (reader) => walk(reader, (page) => (page.status.page < 16 ? frameHash(page) : shown(page)));

test("large stylesheets and a picture with a long header, in mid-chapter, show as they do when stored", () => {
  const stored = framesOf(open(zip(FILES, 0), { drawsPixels: true }));
  assert.ok(stored.length > 100);
  assert.deepEqual(framesOf(open(zip(FILES), { drawsPixels: true })), stored);
});

describe("a byte that the card changes once, in", () => {
  const book = zip(FILES);
  const expected = textOf(book);

  for (const name of ["source", "parked"]) {
    test(`the ${name} file, is not kept in the cache`, () => {
      for (let [target, wasChanged] = [0, true]; wasChanged || assert.ok(target > 1); target += 1 + target) {
        const card = cardWith(book);
        let count = 0;
        wasChanged = false;
        const flaky = (path, mode) => {
          const file = card.open(path, mode);
          const write = (offset, bytes) => {
            const written = Buffer.from(bytes);
            if (path.endsWith(name) && count++ === target)
              [written[written.length >> 1], wasChanged] = [~written[written.length >> 1], true];
            file.write(offset, written);
          };
          return { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
        };
        const reader = openOn({ open: flaky, list: () => [] });
        reader.idle();
        assert.equal(reader.screen, "reading");
        assert.equal(squeezed(walk(reader).join("")).replaceAll("-", ""), squeezed(expected), `write ${target}`);
      }
    });
  }
});
