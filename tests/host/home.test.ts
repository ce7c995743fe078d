// The list of books.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";
import { oneChapter } from "../support/epub.js";
import { shown } from "../support/reading.js";

function switchOn(paths) {
  const card = new MemoryCard();
  for (const path of paths) card.put(path, oneChapter(`Inside ${path}`));
  const reader = new Reader(card, { drawsPixels: false });
  reader.resume();
  reader.settle();
  return (keys = "") => (keys.match(/\S+/g)?.forEach((key) => reader.turn(key)), shown(reader));
}

test("it lists folders and books, and nothing hidden", () => {
  const press = switchOn(["._a.epub", "System Volume Information/b.epub", "a.EPUB", "notes.txt", "é/c.epub"]);
  assert.equal(press(), "Octavo\na.EPUB\né/");
  assert.match(switchOn([])(), /no EPUB book here/);
});

test("Confirm goes in, and Back comes out at the same row and then to the book", () => {
  const press = switchOn(["a.epub", "b/c.epub", "b/d.epub"]);
  assert.equal(press("down down confirm down confirm"), "Inside b/d.epub");
  assert.equal(press("back"), "b\nc.epub\nd.epub");
  assert.equal(press("confirm"), "Inside b/d.epub");
  assert.equal(press("back back back"), "Inside b/d.epub");
  assert.equal(press("back back up up confirm"), "Inside a.epub");
});

test("a held key moves by a screenful, and stops at the end", () => {
  const press = switchOn(Array.from({ length: 40 }, (_, n) => `${n + 10}.epub`));
  assert.match(press("hold-down"), /^Octavo\n22\.epub/);
  assert.equal(press("hold-down hold-down hold-down confirm"), "Inside 49.epub");
});
