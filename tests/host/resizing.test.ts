// Deep in a long chapter, a new size starts from the place, and the pages before it are measured afterwards.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { readNotes } from "../../host/reader/annotations.js";
import { asProse } from "../../host/reader/screen-text.js";
import { fromMenu, press, switchOn } from "../support/driving.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { cardWith, open, openOn, shown, squeezed, textOf, walk } from "../support/reading.js";

const SOURCE = Buffer.from(xhtml(prose(400)));
const BOOK = epub([SOURCE, xhtml(prose(3, "v"))]);
const WHOLE = squeezed(textOf(BOOK));
const wordsOf = (reader) => squeezed(asProse(reader.text.lines));

function deepIn(card = cardWith(BOOK), { offset = 60_000, isPrepared = true } = {}) {
  const reader = openOn(card);
  reader.goTo({ chapter: 0, offset });
  reader.settle();
  if (isPrepared) reader.idle();
  return reader;
}

/** Stops as soon as the page is up, and gives how many steps that took. */
function resize(reader, size) {
  const { screenCount } = reader;
  let steps = 0;
  for (reader.applySettings({ size }); reader.screenCount === screenCount; steps++) reader.step();
  return steps;
}

function measuredAt(size, place) {
  const reader = open(BOOK, { size });
  reader.goTo(place);
  reader.settle();
  return reader;
}

describe("a new size, deep in a chapter", () => {
  for (const size of [20, 28, 38]) {
    test(`of ${size}, holds the place at once, and reads on to the end with no word lost or repeated`, () => {
      const reader = deepIn();
      const { place } = reader;
      const word = /w\d+x\d/.exec(SOURCE.subarray(place.offset).toString())[0];
      assert.equal(resize(reader, size), 1);
      assert.deepEqual(reader.place, place);
      const rest = walk(reader, wordsOf).join("");
      assert.ok(WHOLE.endsWith(rest) && rest.slice(0, 1500).includes(word));
    });
  }

  test("keeps the top line when the place is there, however often it changes", () => {
    const reader = press(deepIn(), "right");
    const start = wordsOf(reader).slice(0, 60);
    for (const size of [38, 20, 28, 24]) {
      resize(reader, size);
      assert.ok(wordsOf(reader).startsWith(start), `${size}`);
    }
  });

  test("is the same page whether or not the reader had finished the chapter", () => {
    const [early, late] = [false, true].map((isPrepared) => deepIn(undefined, { isPrepared }));
    for (const reader of [early, late]) resize(reader, 28);
    assert.deepEqual(early.text, late.text);
    late.idle();
    assert.deepEqual(press(early, "right").text, press(late, "right").text);
  });

  test("has its number once the reader has settled, and shows one from the next page on", () => {
    const reader = press(deepIn(), "right");
    resize(reader, 28);
    assert.equal(reader.text.statusBar.length, measuredAt(28, reader.place).text.statusBar.length - 1);
    reader.settle();
    assert.equal(reader.status.page, measuredAt(28, reader.place).status.page);
    assert.equal(press(reader, "right").text.statusBar.length, measuredAt(28, reader.place).text.statusBar.length);
  });

  test("turns back without skipping a word, and to another chapter", () => {
    const reader = press(deepIn(), "right");
    resize(reader, 28);
    const start = WHOLE.indexOf(wordsOf(reader));
    const earlier = wordsOf(press(reader, "left"));
    assert.ok(WHOLE.indexOf(earlier) < start && WHOLE.indexOf(earlier) + earlier.length >= start);
    resize(reader, 38);
    assert.equal(press(reader, "hold-right").status.chapter, 1);
  });

  test("stays as it is under a menu, and keeps a bookmark and the place", () => {
    const card = cardWith(BOOK);
    const reader = press(deepIn(card), "right");
    reader.applySettings({ size: 28 }, true);
    reader.settle();
    const page = shown(press(reader, "right"));
    assert.equal(shown(fromMenu(reader, "Add a bookmark")), page);
    assert.equal(readNotes(reader, card)[0].notes.length, 1);
    const [start, { place }] = [wordsOf(reader).slice(0, 20), reader];
    reader.close();
    assert.deepEqual(switchOn(card).place, place);
    assert.ok(walk(switchOn(card), wordsOf).join("").includes(start));
  });
});

test("near a chapter's start, a new size gives the pages that are measured from there", () => {
  const reader = deepIn(undefined, { offset: 6000 });
  resize(reader, 28);
  assert.deepEqual(reader.text, measuredAt(28, reader.place).text);
});
