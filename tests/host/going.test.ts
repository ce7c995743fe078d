// The contents, the go-to screens, and the page counts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { displayOf } from "../support/display.js";
import { choose, fromMenu, press, selectedRow } from "../support/driving.js";
import { epub, item, prose, xhtml } from "../support/epub.js";
import { open, shown, walk } from "../support/reading.js";

const section = (n) => `<h2 id="s${n}">Section ${n}</h2>${prose(8 + n * 4, `s${n}`)}<p id="p${n}">Folio ${n}</p>`;
const entry = (n) => `<li><a href="c0.xhtml#s${n}">Label ${n}</a></li>`;
const CHAPTERS = [xhtml([1, 2, 3].map(section).join("")), xhtml(prose(40))];
const BOOK = epub(CHAPTERS, {
  nav: `<nav epub:type="toc"><ol>${entry(1)}<li><span>Part</span><ol>${entry(2)}${entry(3)}</ol></li></ol></nav>
    <nav epub:type="page-list"><ol><li><a href="c0.xhtml#p1">ix</a></li><li><a href="c0.xhtml#p3">1</a></li></ol></nav>`,
});

test("the contents are nested, and mark the entry being read among those of one file", () => {
  const reader = fromMenu(press(open(BOOK), "hold-right right"), "Contents");
  assert.equal(shown(reader), "Contents\nLabel 1\nPart\nyou are here\nLabel 2\nLabel 3");
  assert.equal(selectedRow(reader), "Label 2");
  assert.ok(displayOf(reader).at("Label 3").x > displayOf(reader).at("Label 1").x);
  assert.match(shown(choose(reader, "Label 3")), /^Section 3/);
  assert.match(shown(fromMenu(reader, "Contents", "Part")), /^Section 2/);
});

test("a percentage leads to the page whose progress first reaches it", () => {
  const pages = walk(open(BOOK), (reader) => [reader.status.perMille, shown(reader)]);
  for (const percent of [0, 30, 70, 100]) {
    const reader = fromMenu(press(open(BOOK), "right"), "Go to a percentage");
    press(reader, `hold-up ${"down ".repeat(percent / 10)}`);
    assert.match(shown(reader), new RegExp(`\n${percent}%`));
    assert.equal(shown(press(reader, "confirm")), pages.find(([perMille]) => perMille >= percent * 10)[1]);
  }
});

test("a print page is reached by its label, from a nav document or an NCX", () => {
  const target = (label, id) =>
    `<pageTarget><navLabel><text>${label}</text></navLabel><content src="c0.xhtml#${id}"/></pageTarget>`;
  const files = {
    "book/toc.ncx": `<ncx><pageList><navLabel><text>Pages</text></navLabel>${target("ix", "p1")}${target(1, "p3")}</pageList></ncx>`,
  };
  for (const book of [
    BOOK,
    epub(CHAPTERS, { files, items: item("ncx", "toc.ncx", 'media-type="application/x-dtbncx+xml"') }),
  ]) {
    const reader = fromMenu(open(book), "Go to a print page");
    assert.match(shown(reader), /\nix$/);
    assert.match(shown(press(reader, "right right confirm")), /Folio 3/);
  }
});

test("the page number and the pages left are those of the section", () => {
  const seen = walk(open(BOOK), (reader) => {
    const menu = shown(press(reader, "confirm")).split("\n")[1];
    press(reader, "back");
    return { menu, bar: reader.text.statusBar[1], isStart: /^Section/.test(shown(reader)) || reader.status.page === 0 };
  });
  const starts = [...seen.flatMap(({ isStart }, index) => (isStart ? [index] : [])), seen.length];
  const counts = seen.map((_, index) => [
    index - starts.findLast((at) => at <= index) + 1,
    starts.find((at) => at > index) - index - 1,
  ]);
  assert.deepEqual(
    seen.map(({ bar, menu }) => [bar, menu]),
    counts.map(([page, left]) => [`p. ${page}`, `Page ${page} of the chapter, with ${left} left`]),
  );
  const reader = press(fromMenu(open(BOOK), "Settings", "Pages left"), "back");
  assert.deepEqual(
    walk(reader, ({ text }) => text.statusBar[1]),
    counts.map(([page, left]) => `p. ${page}, ${left} left`),
  );
});
