// A book that is slow to open shows its first page before its long contents are read.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readBookInfo } from "../../host/reader/book-info.js";
import { Reader } from "../../host/reader/reader.js";
import { makeBook, prose } from "../../tools/made-books.js";
import { fromMenu, press, switchOn } from "../support/driving.js";
import { cardWith, open, shown } from "../support/reading.js";

const BOOK = makeBook(Array(300).fill(prose(8)));
const WHOLE = open(BOOK);

/** Each look at the clock takes 10 ms. */
function openUntilPage(card) {
  let now = 0;
  const reader = new Reader(card, { drawsPixels: false, clockMs: () => (now += 10) });
  reader.open("book.epub");
  while (reader.screen !== "reading") reader.step();
  return reader;
}

test("the page comes first, and the book then ends up as if it had not", () => {
  const reader = openUntilPage(cardWith(BOOK));
  assert.equal(shown(reader), shown(WHOLE));
  assert.ok(!reader.text.statusBar.includes("Chapter 1"));
  const screens = new Set();
  reader.settle(() => screens.add(shown(reader)));
  assert.deepEqual([...screens], [shown(WHOLE)]);
  assert.deepEqual(reader.text, WHOLE.text);
  assert.deepEqual(readBookInfo(reader), readBookInfo(WHOLE));
});

test("a press made meanwhile finds the contents", () => {
  assert.equal(press(fromMenu(openUntilPage(cardWith(BOOK)), "Contents"), "right confirm").status.chapter, 1);
});

test("switching off at any step meanwhile loses neither the contents nor the place", () => {
  for (let steps = 0, isDone = false; !isDone; steps += 5) {
    const card = cardWith(BOOK);
    const reader = openUntilPage(card);
    for (let left = steps; left > 0; left--) reader.step();
    isDone = reader.text.statusBar.includes("Chapter 1");
    const woken = switchOn(card);
    assert.deepEqual(woken.text, WHOLE.text, `${steps}`);
    assert.deepEqual(readBookInfo(woken).toc, readBookInfo(WHOLE).toc);
  }
});
