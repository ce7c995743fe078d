// Ten times the input is at most twelve times the work, in each format, and in the shapes that tempt a parser to look back
// or ahead. Work is the turns of the debug build's loops, from opening the book until nothing is left to prepare.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { oneChapter, prose, zip } from "../support/epub.js";
import { svg } from "../support/drawings.js";
import { binary, fictionBook, section } from "../support/fictionbook.js";
import { fontFile } from "../support/fonts.js";
import { math } from "../support/formulae.js";
import { scene } from "../support/images.js";
import { mobi } from "../support/mobi.js";
import { coverage } from "./debug-build.js";
import { withPicture } from "./epubs.js";
import { cardOf, exercise } from "./reader.js";

/** It takes the first of every choice, and presses no key. */
const PLAIN = { pick: ([first]) => first, oneIn: () => false, below: () => 0 };
const PNG = await scene(30, 20).png().toBuffer();
const THAI = readFileSync(fontFile("Noto Sans Thai"));

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
const markdown = (text) => ({ "book.md": Buffer.from(text) });
const drawing = (content) => withPicture(PLAIN, Buffer.from(svg(content)));
const chapter = (body) => ({ "book.epub": oneChapter(body) });
const webp = async (height, options) => withPicture(PLAIN, await scene(300, height).webp(options).toBuffer());

/** Each has its usual size, and makes a card's files for a size. */
const KINDS = {
  "an FB2's sections": [
    60,
    (count) => ({ "book.fb2": fictionBook(many(count, (n) => section(`Day ${n}`, prose(2)))) }),
  ],
  "an FB2's notes and pictures": [
    60,
    (count) => ({
      "book.fb2": fictionBook(
        section(
          "",
          many(count, (n) => `<p>A<a l:href="#n${n}" type="note">1</a></p><image l:href="#p${n}"/>`),
        ),
        {
          after: `<body name="notes">${many(count, (n) => section("1", "<p>Note</p>", `n${n}`))}</body>${many(count, (n) => binary(`p${n}`, PNG))}`,
        },
      ),
    }),
  ],
  "a web page": [
    60,
    (count) => ({
      "book.html": Buffer.from(`<html><body>${many(count, (n) => `<h2 id="h${n}">Day ${n}</h2>${prose(2)}`)}`),
    }),
  ],
  "a MOBI": [60, (count) => ({ "book.epub": mobi(many(count, () => `${prose(2)}<mbp:pagebreak/>`)) })],
  "a plain text": [
    600,
    (count) => ({
      "book.txt": Buffer.from(many(count, (n) => `Chapter ${n}\n\nThe tide came in over the flats.\n\n`)),
    }),
  ],
  "Markdown's headings": [
    1500,
    (count) => markdown(many(count, (n) => `## Day ${n % 7}\n\nThe *tide* came [in](#day-${n % 7}).\n\n`)),
  ],
  "Markdown's references and notes": [
    200,
    (count) =>
      markdown(many(count, (n) => `[a][r${n}] b[^n${n}]\n\n`) + many(count, (n) => `[r${n}]: #a\n[^n${n}]: Note\n\n`)),
  ],
  "Markdown's table": [200, (count) => markdown(`|a|b|\n|-|-|\n${"|tide|mud|\n".repeat(count)}`)],
  "Markdown's list": [400, (count) => markdown("- tide\n  - mud\n".repeat(count))],
  ...Object.fromEntries(
    ["*a ", "a* _b ", "[a ", "[a](b ", "`` a ` ", "<a "].map((sign) => [
      `Markdown's unclosed ${sign.trim()}`,
      [6000, (count) => markdown(sign.repeat(count))],
    ]),
  ),
  "a comic": [
    100,
    (count) => ({
      "book.cbz": zip(
        Object.fromEntries(Array.from({ length: count }, (_, n) => [`c${n % 9}/p${(n * 7919) % 10_007}.png`, PNG])),
      ),
    }),
  ],
  formulae: [
    40,
    (count) => chapter(`<p>So ${math("<mfrac><mi>a</mi><msqrt><mi>b</mi></msqrt></mfrac>")} it is.</p>`.repeat(count)),
  ],
  "one long formula": [100, (count) => chapter(math("<mi>x</mi><mo>+</mo>".repeat(count)))],
  "a drawing's shapes": [
    300,
    (count) => drawing(many(count, (n) => `<circle cx="${n % 200}" cy="${(n * 7) % 200}" r="4" stroke="red"/>`)),
    true,
  ],
  "a drawing's path": [
    1000,
    (count) => drawing(`<path stroke="red" d="M0 0${many(count, (n) => `L${n % 200} ${(n * 7) % 200}`)}"/>`),
    true,
  ],
  "a drawing's uses": [
    300,
    (count) =>
      drawing(
        `<defs>${many(count, (n) => `<path id="p${n}" d="M0 0h2v2z"/>`)}</defs>${many(count, (n) => `<use href="#p${n}"/>`)}`,
      ),
    true,
  ],
  "a lossy WebP": [70, (height) => webp(height), true],
  "a lossless WebP": [70, (height) => webp(height, { lossless: true }), true],
  "words to shape": [
    300,
    (count) => ({
      ...chapter(many(count, (n) => `${String.fromCodePoint(0xe01 + (n % 46), 0xe35, 0xe01 + (n % 43))} `)),
      "fonts/t.ttf": THAI,
    }),
  ],
};

for (const [name, [size, filesOf, drawsPixels = false]] of Object.entries(KINDS)) {
  test(name, async (t) => {
    const turns = [];
    for (const times of [1, 10]) {
      assert.ok(exercise(PLAIN, cardOf(await filesOf(size * times)), { drawsPixels, keyCount: 0 }));
      turns.push(coverage.turns());
    }
    t.diagnostic(`${turns[0]} turns, then ${(turns[1] / turns[0]).toFixed(1)} times as many`);
    assert.ok(turns[1] <= turns[0] * 12 && turns[1] > turns[0], `${turns}`);
  });
}
