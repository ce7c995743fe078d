// Looking words up, in StarDict dictionaries that the tests build.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { folderWith, octavo } from "../support/cli.js";
import { lookUp, popUpText, withDictionaries } from "../support/defining.js";
import { fromMenu, press } from "../support/driving.js";
import { prose } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { needs } from "../support/needs.js";
import { open, shown, walk } from "../support/reading.js";
import { starDict } from "../support/stardict.js";

const named = (stem, files) =>
  Object.fromEntries(Object.entries(files).map(([ending, bytes]) => [`${stem}.${ending}`, bytes]));
const ENTRIES = [
  ["tide", "the sea's <rise> &\nfall"],
  ["Polish", "of Poland"],
  ["polish", "to shine"],
  ["C", "a letter"],
  ["C++", "a language"],
  ["ёж", "hedgehog"],
  ["go", "to move"],
  ["o'er", "over"],
  ["etc.", "and so on"],
];
const SMALL = named(
  "a",
  starDict(ENTRIES, {
    synonyms: [
      ["went", 6],
      ["GO", 6],
    ],
  }),
);

test("case and the punctuation round a word do not matter, and its own signs do", () => {
  const reader = withDictionaries(SMALL);
  for (const [word, expected] of [
    ["“TIDE,”", "tide\nthe sea's <rise> &\nfall"],
    ["tide’s", "tide\nthe sea's <rise> &\nfall"],
    ["Polish", "Polish\nof Poland\n\npolish\nto shine"],
    ["polish.", "polish\nto shine\n\nPolish\nof Poland"],
    ["(c++),", "C++\na language"],
    ["ЁЖ!", "ёж\nhedgehog"],
    ["O’er", "o'er\nover"],
    ["etc.,", "etc.\nand so on"],
    ["Went", "go\nto move"],
    ["go", "go\nto move"],
  ]) {
    assert.equal(lookUp(reader, word), expected, word);
  }
  assert.match(lookUp(reader, "tidal"), /No dictionary has this word/);
});

test("a word under the cursor opens over the page, from every dictionary, and the book reads on", () => {
  const book = mobi(prose(40));
  const long = named("folder/b", starDict([["tide", prose(9)]], { types: "h" }));
  const reader = press(
    fromMenu(withDictionaries({ ...SMALL, ...long, "readme.txt": Buffer.from("a") }, book), "Select words"),
    "right right hold-confirm",
  );
  assert.match(popUpText(reader), /^tide\nthe sea's.*fall\n\ntide\n\nThe w0x0.*w8x1[^\n]*$/s);
  assert.equal(press(reader, "back").screen, "selecting");
  assert.deepEqual(walk(press(reader, "back")), walk(open(book)));
});

test("an article's fields are shown by their types, and those that are not text are passed over", () => {
  for (const [options, article] of [
    [{ types: "tWrh" }, "taid\0\0\0\0\x02\0<img:a.png\0<i>sea</i>"],
    [{ types: "", offsetBytes: 8 }, "ttaid\0W\0\0\0\x02\0<rimg:a.png\0x<k>tide</k>sea\0"],
  ]) {
    assert.equal(
      lookUp(withDictionaries(named("a", starDict([["tide", article]], options))), "tide"),
      "tide\ntaid\nsea",
    );
  }
});

describe("in a dictionary of 100,000 words", () => {
  const wordOf = (n) => `${((n * 2654435761) % 2 ** 32).toString(36).slice(0, 1 + (n % 6))}${n.toString(36)}`;
  const articleOf = (n) => `meaning ${n} ${"x".repeat(n % 90)}`.trim();
  const dictionaryOf = (count) => {
    const numbers = Array.from({ length: count }, (_, n) => n);
    return starDict(
      numbers.map((n) => [wordOf(n), articleOf(n)]),
      { synonyms: numbers.map((n) => [`${wordOf(n)}é`, n]) },
    );
  };
  const files = dictionaryOf(100_000);

  test("words and synonyms are found, also in a .dict.dz that dictzip made", needs({ dictzip: "dictzip" }), (t) => {
    const { dict, ...rest } = files;
    const folder = folderWith(t, { "a.dict": dict });
    execFileSync("dictzip", [join(folder, "a.dict")]);
    for (const reader of [files, { ...rest, "dict.dz": readFileSync(join(folder, "a.dict.dz")) }].map((all) =>
      withDictionaries(named("a", all)),
    )) {
      for (let n = 0; n < 100_000; n += 211)
        assert.ok(
          `${lookUp(reader, wordOf(n) + (n % 2 ? "é" : ""))}\n`.includes(`${wordOf(n)}\n${articleOf(n)}\n`),
          wordOf(n),
        );
    }
  });

  test("a look-up reads under three times the sectors that it does in one of 1,000", (t) => {
    const sectorsIn = (all) => {
      const reader = withDictionaries(named("a", all));
      lookUp(reader, `${wordOf(999)}é`);
      const { readBytes } = reader.traffic;
      for (const word of [wordOf(500), `${wordOf(999)}é`]) lookUp(reader, word);
      return Math.round((reader.traffic.readBytes - readBytes) / 1024);
    };
    const [large, small] = [files, dictionaryOf(1000)].map(sectorsIn);
    t.diagnostic(`${large} sectors a look-up, against ${small}`);
    assert.ok(large < small * 3);
  });
});

test("octavo define prints an entry, and names the cause when it cannot", (t) => {
  const { "a.idx": idx, ...rest } = SMALL;
  const folder = folderWith(t, {
    ...rest,
    "a.idx": idx,
    "b.ifo": SMALL["a.ifo"],
    "b.idx.gz": idx,
    "c.mobi": mobi("a"),
    "d.mobi": mobi("a", { encryption: 2 }),
  });
  const define = (file, word) => octavo("define", join(folder, file), word);
  for (const file of ["a.ifo", "a.dict"]) assert.equal(define(file, "went").stdout, "go\nto move\n");
  for (const [file, cause] of [
    ["a.ifo", /no entry for “x”/],
    ["b.ifo", /\.idx file is missing or damaged/],
    ["c.mobi", /not a MOBI or StarDict/],
    ["d.mobi", /DRM/],
    ["e.ifo", /no such file/],
  ]) {
    const { status, stderr } = define(file, "x");
    assert.equal(status, 1);
    assert.match(stderr, cause);
  }
  assert.match(shown(press(fromMenu(withDictionaries({}), "Select words"), "hold-confirm")), /Put a MOBI or StarDict/);
});

test("no damage to a dictionary can trap or hang the core", () => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...Object.keys(SMALL)), fc.nat(), fc.nat(255)), {
    minLength: 1,
    maxLength: 6,
  });
  const property = fc.property(changes, (edits) => {
    const files = Object.fromEntries(Object.entries(SMALL).map(([name, bytes]) => [name, Buffer.from(bytes)]));
    for (const [name, at, byte] of edits) files[name][at % files[name].length] = byte;
    const reader = withDictionaries(files);
    for (const word of ["went", "tide"]) assert.ok(lookUp(reader, word).length < 1000);
  });
  fc.assert(property, { seed: 13, numRuns: 400 });
});
