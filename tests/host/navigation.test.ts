// Paging, jumping, and keeping the place.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import { Activity } from "#contract";
import { readContents } from "../../host/reader/book-info.js";
import { Reader } from "../../host/reader/reader.js";
import { choicesOf } from "../../host/reader/settings.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { cardWith, frameHash, open, openOn, shown, squeezed, textOf, walk } from "../support/reading.js";

const BLOCKS = [
  ...[prose(1), prose(4), "<h2>A title</h2>", "<hr/>", "<p>a<br/><br/>b</p>", "<p>&nbsp;</p>", "<pre>  a\n\n b</pre>"],
  `<blockquote>${prose(2)}</blockquote>`,
  `<p>${"extra&shy;ordinarily ".repeat(30)}</p>`,
  `<p>${"x".repeat(200)}</p>`,
  `<p>${"a<b>b</b><sup>c</sup> ".repeat(300)}</p>`,
  "<ol><li>one</li><li>two</li></ol>",
  '<p style="page-break-before: always; margin-left: 30em">far</p>',
];
const chapter = fc.array(fc.constantFrom(...BLOCKS), { maxLength: 14 }).map((blocks) => xhtml(blocks.join("")));
const books = fc.array(chapter, { maxLength: 4 }).map((chapters) => epub([...chapters, xhtml("end")]));

const section = (n) => `<h3 id="s${n}">Section ${n}</h3>${prose(12, `s${n}`)}`;
const SECTIONS = epub([xhtml("front"), xhtml([1, 2, 3].map(section).join("")), xhtml(""), xhtml(section(4))], {
  nav: tocNav([
    ...[1, 2, 3].map((n) => [`c1.xhtml#s${n}`, `Label ${n}`]),
    ["c3.xhtml#gone", "Label 4"],
    ["no.xhtml", "Label 5"],
  ]),
});

describe("on any book", () => {
  test("paging back shows the frames that paging forward did", () => {
    const property = fc.property(books, fc.constantFrom(...choicesOf("size")), (book, size) => {
      const reader = open(book, { size, drawsPixels: true });
      const forward = walk(reader, frameHash);
      assert.deepEqual(walk(reader, frameHash, "left").reverse(), forward);
    });
    fc.assert(property, { seed: 6, numRuns: 15 });
  });

  test("the text is the same at every size and alignment", () => {
    const property = fc.property(books, (book) => {
      const expected = squeezed(textOf(book));
      for (const size of choicesOf("size")) {
        for (const align of choicesOf("align")) assert.equal(squeezed(textOf(book, { size, align })), expected);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test("every page's place leads back to that page, with no cache", () => {
    const property = fc.property(books, (book) => {
      for (const [place, text] of walk(open(book), (reader) => [reader.place, shown(reader)])) {
        const reader = open(book);
        reader.goTo(place);
        reader.settle();
        assert.equal(shown(reader), text);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 15 });
  });
});

test("what is shown does not depend on how far the work ahead has got", () => {
  const keys = fc.constantFrom("right", "right", "left", "hold-right", "hold-left");
  const property = fc.property(fc.array(fc.tuple(keys, fc.nat(40)), { minLength: 20, maxLength: 30 }), (presses) => {
    const [prepared, interrupted] = [open(SECTIONS), open(SECTIONS)];
    prepared.idle();
    for (const [key, steps] of presses) {
      for (let left = steps; left > 0; left--) interrupted.step();
      for (const reader of [prepared, interrupted]) reader.turn(key);
      assert.deepEqual(interrupted.text, prepared.text);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 40 });
});

test("holding a key goes from section to section, also within one file", () => {
  const reader = open(SECTIONS);
  const look = () => [reader.text.statusBar[2], /Section \d/.exec(shown(reader))?.[0]];
  const stops = [
    ["Tides", undefined],
    ...[1, 2, 3].map((n) => [`Label ${n}`, `Section ${n}`]),
    ["Label 3", "Section 4"],
  ];
  assert.deepEqual(walk(reader, look, "hold-right"), stops);
  assert.deepEqual(walk(reader, look, "hold-left").reverse(), stops);
});

test("a contents entry leads to its fragment, or to its file's start if there is none", () => {
  for (const [index, expected] of ["Section 1", "Section 2", "Section 3", "Section 4", undefined].entries()) {
    const reader = open(SECTIONS);
    assert.equal(reader.goToContentsEntry(readContents(reader)[index].fact), expected !== undefined);
    reader.settle();
    assert.equal(/Section \d/.exec(shown(reader))?.[0], expected);
  }
});

test("progress never falls, and is 100% on the last page alone", () => {
  const percents = walk(open(SECTIONS), ({ text }) => parseInt(text.statusBar[0]));
  assert.deepEqual(
    percents,
    percents.toSorted((a, b) => a - b),
  );
  assert.equal(percents.indexOf(100), percents.length - 1);
});

test("presses made faster than pages come are all taken", () => {
  const pages = walk(open(oneChapter(prose(300))));
  const reader = open(oneChapter(prose(300)));
  for (let count = 0; count < 40; count++) reader.press("right");
  reader.settle();
  assert.equal(shown(reader), pages[40]);
});

describe("a chapter of 3.5 MB", () => {
  const HUGE = epub([xhtml(prose(15_000)), xhtml("after")]);
  const cost = (reader, action) => {
    const before = reader.traffic.readBytes;
    action();
    reader.settle();
    return reader.traffic.readBytes - before;
  };

  test("shows its first page before much of it is read", () => {
    assert.ok(open(HUGE).traffic.readBytes < 40_000);
  });

  test("once prepared, costs a few sectors to page back or jump in", () => {
    const reader = open(HUGE);
    reader.idle();
    assert.ok(cost(reader, () => reader.goTo({ chapter: 0, offset: 3e6 })) < 16_384);
    assert.ok(cost(reader, () => reader.press("left")) < 8192);
    assert.ok(cost(reader, () => reader.press("right")) < 8192);
  });

  test("shows progress after half a second, and Back returns to the page", () => {
    let nowMs = 0;
    const reader = open(HUGE, { clockMs: () => nowMs });
    reader.goTo({ chapter: 1, offset: 0 });
    reader.settle();
    reader.press("left");
    for (let count = 0; count < 50; count++) assert.equal(reader.step(), Activity.Busy);
    assert.equal(shown(reader), "after");
    nowMs = 500;
    reader.step();
    assert.match(shown(reader), /Preparing the book/);
    reader.turn("back");
    assert.equal(shown(reader), "after");
  });
});

describe("the place", () => {
  const BOOK = oneChapter(prose(100));
  const resumed = (card, options) => {
    const reader = new Reader(card, options);
    reader.resume();
    reader.settle();
    return reader;
  };
  const readTo = (card, turns) => {
    const reader = openOn(card);
    for (let count = 0; count < turns; count++) reader.turn("right");
    return reader;
  };

  test("outlasts the power, the cache and a new name", () => {
    const card = cardWith(BOOK);
    const page = shown(readTo(card, 7));
    assert.equal(shown(resumed(card)), page);
    for (const path of card.files.keys()) if (path.includes("cache")) card.files.delete(path);
    const reader = new Reader(card.put("moved/é.epub", BOOK));
    reader.open("moved/é.epub");
    reader.settle();
    assert.equal(shown(reader), page);
  });

  test("outlasts sleep", () => {
    const reader = readTo(cardWith(BOOK), 3);
    const page = shown(reader);
    for (const key of ["power", "right"]) reader.turn(key);
    assert.equal(reader.screen, "asleep");
    reader.turn("power");
    assert.equal(shown(reader), page);
  });

  test("stays on the same words through every size, and does not creep", () => {
    const reader = readTo(cardWith(BOOK), 9);
    const [page, { offset }] = [shown(reader), reader.place];
    const source = Buffer.from(xhtml(prose(100)));
    for (const size of [...choicesOf("size"), 24]) {
      reader.applySettings({ size });
      reader.settle();
      const marks = shown(reader)
        .match(/w\d+x\d/g)
        .map((mark) => source.indexOf(mark));
      assert.ok(marks[0] - 90 < offset && offset < marks.at(-1) + 90);
    }
    assert.equal(shown(reader), page);
  });

  test("falls back to the page before if its last write was torn", () => {
    const card = cardWith(BOOK);
    const reader = readTo(card, 4);
    const page = shown(reader);
    const [, file] = [...card.files].find(([path]) => path.includes("places"));
    const before = Buffer.from(file.bytes);
    reader.turn("right");
    file.bytes[file.bytes.findIndex((byte, at) => byte !== before[at])] ^= 0xff;
    assert.equal(shown(resumed(card)), page);
  });

  test("is not given to another book of the same name", () => {
    const card = cardWith(BOOK);
    readTo(card, 4);
    assert.match(shown(resumed(card.put("book.epub", oneChapter(prose(100, "v"))))), /^The v0x0/);
  });
});
