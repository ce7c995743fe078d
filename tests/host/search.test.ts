// Searching a book.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { Activity, Shade } from "#contract";
import { readHits } from "../../host/reader/hits.js";
import { folderWith, octavo } from "../support/cli.js";
import { fromMenu, press, textUnder, type } from "../support/driving.js";
import { epub, oneChapter, prose, xhtml } from "../support/epub.js";
import { needsCompiler, needsShared, samplesToTest } from "../support/needs.js";
import { open, shown } from "../support/reading.js";

function hitsOf(reader, words) {
  assert.ok(reader.search(words));
  reader.settle();
  return readHits(reader);
}

test("it ignores case, accents, tags, soft hyphens and the kind of space or quote", () => {
  const body =
    "<p>Dé<i>jà</i> \n vu, DEJA&nbsp;VU, de&shy;ja<br/>vu, de\u0301ja vu, deja</p><p>vu. It’s ΟΔΟΣ, Łódź. aaaaa</p><p hidden=''>deja vu</p>";
  const reader = open(oneChapter(body));
  const matches = (words) => hitsOf(reader, words).map(({ match }) => match);
  assert.deepEqual(matches(" déja  Vu"), ["Déjà vu", "DEJA\u00a0VU", "deja vu", "de\u0301ja vu"]);
  assert.deepEqual(["it's", "οδος", "lodz", "aa", "none"].map(matches), [
    ["It’s"],
    ["ΟΔΟΣ"],
    ["Łódź"],
    ["aa", "aa"],
    [],
  ]);
  const [{ position, context }] = hitsOf(reader, "lodz");
  assert.deepEqual(
    [position.offset, context],
    [Buffer.from(xhtml(body)).indexOf("Łódź"), "vu. It’s ΟΔΟΣ, Łódź. aaaaa"],
  );
});

test("a hit leads to its words, which are marked, and Back returns", () => {
  const reader = open(epub([xhtml(prose(9)), xhtml(prose(60, "v"))]));
  const start = shown(reader);
  assert.match(shown(type(fromMenu(reader, "Search"), "v41x")), /^Search results\n3 found\nTides\n.*v41x0/s);
  assert.equal(textUnder(press(reader, "right confirm"), Shade.Inverse), "v41x");
  assert.match(shown(reader), /v41x1/);
  assert.equal(shown(press(reader, "back")), start);
  assert.match(shown(fromMenu(reader, "Search results")), /3 found/);
});

test("hits are shown as they are found, and Back stops the search", () => {
  let nowMs = 0;
  const reader = open(epub(Array(9).fill(xhtml(prose(90)))), { clockMs: () => nowMs });
  reader.search("w3x0");
  for (; !/\n2 found/.test(shown(reader)); nowMs += 100) assert.equal(reader.step(), Activity.Busy);
  assert.match(shown(reader), /so far\nTides\n.*w3x0/s);
  assert.match(shown(press(reader, "back")), /\n[23] found in the first \d+%/);
  assert.equal(press(reader, "back").screen, "reading");
});

test("octavo search prints the same hits on wasm3, and refuses an empty search", needsCompiler(), (t) => {
  const file = join(folderWith(t, { "a.epub": oneChapter(prose(9)) }), "a.epub");
  assert.match(octavo("search", file, "w2x1", "TIDE").stdout, /^0:\d+\t.*The w2x1 tide came.*\n$/);
  assert.equal(octavo("search", file, "gulls", "--engine", "wasm3").stdout, octavo("search", file, "gulls").stdout);
  for (const words of [" ", "a".repeat(49)]) assert.equal(octavo("search", file, words).status, 2);
});

const plain = (text) =>
  text
    .normalize("NFD")
    .replace(/[\p{Mn}\p{Cf}]/gu, "")
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replaceAll("ς", "σ")
    .replaceAll("æ", "ae")
    .replaceAll("œ", "oe")
    .replaceAll("ß", "ss")
    .replace(/(?<!\n)\n(?!\n)|[^\S\n]/g, " ")
    .replace(/ +/g, " ");

for (const file of samplesToTest("epub", /moby|epictetus|war-and-peace/)) {
  test(`the hits in ${basename(file)} are those of a plain search of octavo text`, needsShared(), (t) => {
    const text = plain(octavo("text", file).stdout);
    const reader = open(readFileSync(file));
    let count = 0;
    for (const words of ["in the", "Natasha", "don't", "white whale", "e, and", "προαίρεσις", "1", "ss"]) {
      const expected = [...text.matchAll(plain(words))].map(({ index }) => index);
      const hits = hitsOf(reader, words);
      assert.equal(hits.length, expected.length, words);
      for (const [index, { context }] of hits.entries()) {
        assert.ok(
          text.slice(Math.max(expected[index] - 200, 0), expected[index] + 250).includes(plain(context).trim()),
          context,
        );
      }
      count += hits.length;
    }
    t.diagnostic(`${count} hits`);
  });
}

test("a word is found whatever its ligatures, ß, apostrophes or soft hyphens", () => {
  const reader = open(oneChapter("<p>The oﬃce in the Straße, the Strasse, the œuvre; donʼt, don’t; har\u00adbour</p>"));
  const counts = {
    office: 1,
    fice: 1,
    of: 1,
    oﬃce: 1,
    strasse: 2,
    STRAßE: 2,
    oeuvre: 1,
    "don't": 2,
    harbour: 1,
    strase: 0,
  };
  for (const [words, count] of Object.entries(counts)) assert.equal(hitsOf(reader, words).length, count, words);
});
