// Where lines end, and how they are spaced, by printers' customs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { asSeen, displayOf, set, styledBook, textIn } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import { fontFile, openWithFonts } from "../support/fonts.js";
import { SHARED, needsShared } from "../support/needs.js";
import { open, walk } from "../support/reading.js";

const inLanguage = (language, body) =>
  oneChapter(body, "", { metadata: `<dc:title>Tides</dc:title><dc:language>${language}</dc:language>` });
const linesOf = (reader) => displayOf(reader).lines.map((line) => textIn(line).trim());
const allLines = (book, options) => walk(open(book, options), linesOf).flat();
/** The phrase at every distance from the end of a line. */
const shifted = (phrase, filler = "i") =>
  Array.from({ length: 40 }, (_, n) => `<p>${filler.repeat(n)} ${`${phrase} `.repeat(6)}</p>`).join("");
const isHyphenated = (line) => /[\u00ad-]$/.test(line);

describe("hyphens", () => {
  const pagesAt = (book, size) => walk(open(book, { size }), linesOf);
  const longestLadder = (lines) =>
    Math.max(
      ...lines
        .map((line) => (isHyphenated(line) ? "-" : " "))
        .join("")
        .split(" ")
        .map(({ length }) => length),
    );

  test("are at most three in a row, even among nothing but long words", () => {
    const book = inLanguage(
      "en",
      `<p>${"incomprehensibility internationalization characteristically ".repeat(40)}</p>`,
    );
    for (const size of [24, 32]) assert.equal(longestLadder(pagesAt(book, size).flat()), 3);
  });

  test("are seldom at the foot of a page, in a novel", needsShared(), () => {
    const reader = open(readFileSync(join(SHARED, "books/epub/pg-moby-dick.epub")));
    reader.goTo({ chapter: 3, offset: 0 });
    reader.settle();
    const pages = Array.from({ length: 200 }, () => (reader.turn("right"), linesOf(reader)));
    assert.ok(pages.flat().filter(isHyphenated).length > 200);
    assert.ok(longestLadder(pages.flat()) <= 3);
    assert.ok(pages.filter((lines) => isHyphenated(lines.at(-1))).length <= 4);
  });
});

describe("dashes stay with their words", () => {
  for (const [language, phrase, wrong] of [
    ["en", "the tide—and the gulls", /^—/],
    ["en", "the tide – and the gulls", /^–/],
    ["ru", "прилив — это вода", /^—/],
    ["es", "vino —dijo él— ayer", /(^| )—$|^— /],
  ])
    test(`${language}: ${phrase}`, () =>
      assert.deepEqual(
        allLines(inLanguage(language, shifted(phrase))).filter((line) => wrong.test(line)),
        [],
      ));
});

for (const [language, phrase, isBound] of [
  ["pl", "woda i piasek w morzu z solą", true],
  ["ru", "вода и песок в море с солью", true],
  ["en", "water a sand I sea a salt", false],
]) {
  test(`${language}: a word of one letter ${isBound ? "never ends" : "may end"} a line`, () => {
    const lines = allLines(inLanguage(language, shifted(phrase, "l")));
    assert.equal(
      lines.some((line) => / \p{L}$/u.test(line)),
      !isBound,
    );
  });
}

describe("verse", () => {
  const LONG = "And all that mighty heart is lying uncomprehendingly still";
  const gapsOf = (line) => line.flatMap(({ text, x }, n) => (text === " " && line[n + 1] ? [line[n + 1].x - x] : []));

  for (const [name, body] of [
    ["with forced breaks", `<p>${LONG}<br/>${LONG}<br/>${LONG}</p>`],
    ["that the book marks", `<div class="poem"><p>${LONG}</p><p>${LONG}</p><p>${LONG}</p></div>`],
  ]) {
    test(`${name} is neither justified nor hyphenated, and what runs over is indented`, () => {
      const { lines } = displayOf(open(inLanguage("en", body)));
      assert.equal(lines.length, 6);
      assert.ok(!lines.map(textIn).some(isHyphenated));
      assert.ok(lines.flatMap(gapsOf).every((gap) => gap <= 7));
      for (const n of [0, 2, 4]) assert.ok(lines[n + 1][0].x >= lines[n][0].x + 24);
    });
  }
});

test("a line of code that wraps is marked", () => {
  const { lines, marks } = set("", `<pre>short();\n${"long(argument, ".repeat(3)}</pre>`);
  assert.deepEqual(
    marks.map(({ text, y }) => [text, y]),
    lines.slice(2).map(([{ y }]) => ["↪", y]),
  );
  assert.ok(marks.length > 0);
});

test("a stop at the end of a justified line hangs in the margin", () => {
  const reader = open(inLanguage("en", `<p>${"no, on, ".repeat(40)}</p><p>${"non non ".repeat(40)}</p>`), {
    drawsPixels: true,
  });
  const { shades } = reader.frame();
  const rightEdge = ([{ y }]) =>
    Math.max(
      ...Array.from({ length: 20 }, (_, up) =>
        shades.subarray((y + 4 - up) * 480, (y + 5 - up) * 480).findLastIndex(Boolean),
      ),
    );
  const { lines } = displayOf(reader);
  assert.ok(rightEdge(lines[0]) > rightEdge(lines.at(-3)));
});

test("letter-spacing is followed", () => {
  const widthWith = (css) => set(css, "<p>HHHHHHHHHHH</p>").glyphs.reduce((_, { x }, __, [first]) => x - first.x, 0);
  assert.ok(Math.abs(widthWith("p { letter-spacing: 0.25em }") - widthWith("") - 60) <= 1);
});

test("::first-line ends where the line does", () => {
  const { lines } = set("p::first-line { font-weight: bold }", `<p>${"the tide came in ".repeat(9)}</p>`);
  const fontsOf = (line) => [...new Set(line.map(({ font }) => font))];
  assert.deepEqual(lines.slice(0, 3).map(fontsOf), [[2], [0], [0]]);
});

test("a drop capital is as many lines high as the book asks", () => {
  const indentedWith = (rule) => {
    const { lines } = set(
      `p { text-indent: 0 } p::first-letter { ${rule} }`,
      `<p>When ${"the tide came in ".repeat(20)}</p>`,
    );
    return 1 + lines.slice(1).filter(([{ x }]) => x > 30).length;
  };
  assert.deepEqual(
    ["initial-letter: 2", "initial-letter: 3", "float: left; font-size: 2.6em"].map(indentedWith),
    [2, 3, 2],
  );
});

test("coloured text has smooth edges", () => {
  const shadesIn = (css) =>
    new Set(
      open(styledBook(css, "<p>Oceans</p>"), { drawsPixels: true })
        .frame()
        .shades.subarray(0, 480 * 700),
    );
  assert.deepEqual([...shadesIn("p { color: #888 }")].sort(), [0, 1, 2]);
});

test("a paragraph with no direction takes that of its letters", () => {
  const [hebrew, english] = displayOf(open(oneChapter("<p>1. שלום לכולם, world!</p><p>1. Hello, עולם!</p>"))).lines;
  assert.equal(asSeen(hebrew), "!world ,םלוכל םולש .1");
  assert.equal(asSeen(english), "1. Hello, םלוע!");
});

test("Thai breaks between syllables, and never before a sign or after a leading vowel", () => {
  const text = "เด็กนักเรียนไปโรงเรียนแต่เช้าเพื่อทำความสะอาดห้องเรียนและรดน้ำต้นไม้".repeat(12);
  const reader = openWithFonts(inLanguage("th", `<p>${text}</p>`), { "t.ttf": fontFile("Noto Sans Thai") });
  const lines = walk(reader, () => reader.text.lines.map((line) => line.text)).flat();
  const syllables = "เด็ก นัก เรียน ไป โรง เรียน แต่ เช้า เพื่อ ทำ ความ สะ อาด ห้อง เรียน และ รด น้ำ ต้น ไม้".split(" ");
  const whole = new RegExp(`^(${syllables.join("|")})+$`);
  assert.equal(lines.join(""), text);
  assert.ok(lines.length > 12);
  assert.deepEqual(
    lines.filter((line) => !whole.test(line)),
    [],
  );
});
