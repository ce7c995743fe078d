import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { displayOf, set, styledBook } from "../support/display.js";
import { open, shown, squeezed, walk } from "../support/reading.js";

const table = (rows) =>
  `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`).join("")}</table>`;
const words = (tag, count) => Array.from({ length: count }, (_, n) => `${tag}${n}`).join(" ");

test("cells line up in columns, under spans both ways", () => {
  const { at } = set(
    "",
    '<table><tr><td rowspan="2">a</td><td colspan="2">b is wide enough</td></tr><tr><td>c</td><td>d</td></tr><tr><td>e</td><td>f</td><td>g</td></tr></table>',
  );
  assert.deepEqual([at("cd").x, at("fg").x], [at("b").x, at("b").x]);
  assert.ok(
    at("a").x < at("cd").x && at("defg").y === at("cd").y && at("defg").x > at("cd").x && at("fg").y > at("cd").y,
  );
});

test("a row goes on over pages with each cell in its column, and each page is a place of its own", () => {
  const reader = open(
    styledBook(
      "",
      table([
        [words("a", 150), words("b", 400)],
        ["c", "d"],
      ]),
    ),
  );
  const pages = walk(reader, () => ({ text: shown(reader), place: reader.place, ...displayOf(reader) }));
  const all = pages.map(({ text }) => text).join(" ");
  assert.deepEqual([all.match(/a\d+/g).join(" "), all.match(/b\d+/g).join(" ")], [words("a", 150), words("b", 400)]);
  assert.ok(pages.length > 4 && /a\d/.test(pages[1].text) && /b\d/.test(pages[0].text));
  for (const { text, place, at } of pages) {
    assert.equal((at("b") ?? at("d")).x, pages[0].at("b").x);
    reader.goTo(place);
    reader.settle();
    assert.equal(shown(reader), text);
  }
});

test("a table is set smaller, and then stacked, if it is too wide", () => {
  const row = (count) => set("", table([Array(count).fill("Harbour")])).lines.map(([{ x, sizePx }]) => [x, sizePx]);
  assert.deepEqual([row(3)[0][1], row(5)[0][1], new Set(row(5).map(([x]) => x)).size], [24, 18, 5]);
  for (const count of [8, 20]) assert.deepEqual(row(count), Array(count).fill([22, 24]));
});

test("no table loses or repeats a word, or sets one off the page", () => {
  const PIECES = [
    "<table>",
    "</table>",
    "<tr>",
    "</tr>",
    "<td>",
    "<td>",
    "</td>",
    '<td colspan="3">',
    '<th rowspan="3">',
    "<caption>",
    "<hr/>",
    "<br/>",
    "<p>",
    "<ul><li>",
    "<h2>",
    "<pre>",
    '<div style="border: 1px solid; padding: 2em">',
    "</div>",
    '<div dir="rtl">',
    "<ruby>",
    "<rt>",
    "</ruby>",
  ];
  const piece = fc.oneof(
    fc.constantFrom(...PIECES),
    fc.constantFrom(...PIECES.slice(2, 9)),
    fc.constantFrom(1, 1, 2, 5, 90, 700),
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 60, size: "max" }),
    fc.constantFrom(20, 38),
    (pieces, size) => {
      let count = 0;
      const body = pieces.map((one) =>
        one > 0 ? Array.from({ length: one }, () => `${String.fromCharCode(0x4e00 + count++)}ab `).join("") : one,
      );
      const reader = open(styledBook("ul { list-style: none }", `<table>${body.join("")}<p>z</p>`), { size });
      const pages = walk(reader, displayOf).flatMap(({ glyphs }) => glyphs.filter(({ text }) => text > " "));
      const drawn = [...squeezed(pages.map(({ text }) => text).join("")).replace(/[abz]/g, "")];
      assert.deepEqual([drawn.length, new Set(drawn).size], [count, count]);
      assert.equal(
        pages.find(({ x, y }) => x < 20 || x >= 460 || y >= 756),
        undefined,
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 250, endOnFailure: true });
});
