// A baseline JPEG is decoded as it is inflated. It must come out as it does from a book that stores it as it is.
import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { bookFiles, locate, xhtml, zip } from "../support/epub.js";
import { scene } from "../support/images.js";
import { frameHash, open } from "../support/reading.js";

function bookWith(jpeg, level) {
  const files = bookFiles([xhtml('<img src="a.jpg" alt="Tide"/>')], { files: { "book/a.jpg": jpeg } });
  return zip(files, level);
}

const view = (book) => open(book, { drawsPixels: true });

function withComments(jpeg, count) {
  const comment = Buffer.concat([Buffer.of(0xff, 0xfe, 0x80, 0x02), Buffer.alloc(0x8000, "tide")]);
  return Buffer.concat([jpeg.subarray(0, 2), ...Array(count).fill(comment), jpeg.subarray(2)]);
}

const large = (options) =>
  scene(1600, 2400)
    .jpeg({ quality: 95, ...options })
    .toBuffer();
const COLOUR = await large();

describe("the pixels are the same, deflated or stored, for", () => {
  for (const [name, make, isStreamed] of [
    ["a cover", () => COLOUR, true],
    ["a grey one", () => scene(1600, 2400).toColourspace("b-w").jpeg({ quality: 95 }).toBuffer(), true],
    ["one with long headers", () => withComments(COLOUR, 2), true],
    ["a progressive one", () => large({ progressive: true }), false],
    ["one whose rows need the whole arena", () => scene(900, 1400).jpeg({ quality: 100 }).toBuffer(), false],
  ]) {
    test(name, async () => {
      const jpeg = await make();
      const [deflated, stored] = [6, 0].map((level) => view(bookWith(jpeg, level)));
      assert.ok(deflated.frame().shades.filter(Boolean).length > 100_000);
      assert.equal(frameHash(deflated), frameHash(stored));
      const extractedBytes = deflated.traffic.writtenBytes - stored.traffic.writtenBytes;
      assert.equal(extractedBytes < jpeg.length / 2, isStreamed, `${extractedBytes} of ${jpeg.length}`);
    });
  }
});

test("one that fails its CRC is a frame, though all its rows were decoded", () => {
  const book = bookWith(COLOUR, 6);
  book[locate(book, "book/a.jpg").header + 16] ^= 1;
  assert.equal(view(book).text.lines[0].text, "Tide");
});
