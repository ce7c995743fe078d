// At switch-on the last page comes from the cache, and the book's file is hashed afterwards.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Reader } from "../../host/reader/reader.js";
import { readNotes } from "../../host/reader/annotations.js";
import { fromMenu, press, switchOn } from "../support/driving.js";
import { bookFiles, prose, xhtml, zip } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { cardWith, open, openOn, shown, walk } from "../support/reading.js";

/** Each gives files of one size for tags of one length. */
const FORMATS = {
  "an EPUB": (tag) => zip(bookFiles([xhtml(prose(20, tag)), xhtml(prose(20, tag))]), 0),
  "a MOBI": (tag) => mobi(`<html><body>${prose(20, tag)}<mbp:pagebreak/>${prose(20, tag)}</body></html>`),
  "a plain text": (tag) => Buffer.from(prose(40, tag).replace(/<.*?>/g, "\n")),
};

function leftOnThirdPage(book) {
  const card = cardWith(book);
  const reader = press(openOn(card), "right right");
  reader.close();
  return { card, page: shown(reader) };
}

for (const [name, make] of Object.entries(FORMATS)) {
  describe(name, () => {
    test("wakes on its page, and reads on to its end", () => {
      const { card } = leftOnThirdPage(make("w"));
      assert.deepEqual(walk(switchOn(card)), walk(open(make("w"))).slice(2));
    });

    test("that has been changed but has the same size is a new book, and the old one is unharmed", () => {
      const { card, page } = leftOnThirdPage(make("w"));
      assert.equal(make("v").length, make("w").length);
      const changed = switchOn(card.put("book.epub", make("v")));
      assert.deepEqual(walk(changed), walk(open(make("v"))));
      changed.close();
      const restored = switchOn(card.put("book.epub", make("w")));
      assert.equal(shown(restored), page);
      assert.deepEqual(walk(restored), walk(open(make("w"))).slice(2));
    });

    test("that has been changed gets the presses that were made as it woke", () => {
      const { card } = leftOnThirdPage(make("w"));
      const reader = new Reader(card.put("book.epub", make("v")), { drawsPixels: false });
      reader.resume();
      fromMenu(press(reader, "right"), "Add a bookmark");
      assert.equal(shown(reader), walk(open(make("v")))[1]);
      assert.deepEqual(
        readNotes(reader, card).map(({ file, notes }) => [file, notes.length]),
        [["book.epub", 1]],
      );
    });
  });
}

test("a file of another format and the same size is opened as what it is", () => {
  const archive = FORMATS["an EPUB"]("w");
  const text = Buffer.alloc(archive.length, "tide ");
  for (const [before, after] of [
    [archive, text],
    [text, archive],
  ]) {
    const { card } = leftOnThirdPage(before);
    assert.equal(shown(switchOn(card.put("book.epub", after))), shown(open(after)));
  }
});

test("a long text is not read through before its page is shown", () => {
  const { card, page } = leftOnThirdPage(Buffer.alloc(2_000_000, "The tide came in.\n\n"));
  const reader = new Reader(card, { drawsPixels: false });
  reader.resume();
  while (reader.screenCount === 0) reader.step();
  assert.equal(shown(reader), page);
  assert.ok(reader.traffic.readBytes < 50_000, `${reader.traffic.readBytes}`);
});

test("the page is up before the book's file or the fonts' folder is looked for, and both are looked for then", () => {
  const card = cardWith(FORMATS["an EPUB"]("w"));
  const before = press(openOn(card), "right right");
  before.idle();
  const asked = [];
  for (const name of ["open", "list"]) {
    const call = card[name].bind(card);
    card[name] = (path, ...rest) => (path.startsWith(".octavo") || asked.push(path), call(path, ...rest));
  }
  const reader = new Reader(card, { drawsPixels: false });
  for (reader.resume(); reader.screenCount === 0;) reader.step();
  assert.deepEqual([shown(reader), asked], [shown(before), []]);
  reader.settle();
  assert.deepEqual(asked, ["book.epub", "fonts"]);
});
