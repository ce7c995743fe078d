// The sample Kindle books and dictionaries, beside what mobitool and @lingo-reader/mobi-parser make of them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { initKf8File, initMobiFile } from "@lingo-reader/mobi-parser";
import { decodeHTML } from "entities";
import fc from "fast-check";
import { readContents } from "../../host/reader/book-info.js";
import { asProse } from "../../host/reader/screen-text.js";
import { folderWith, octavo } from "../support/cli.js";
import { lookUp, popUpText, withDictionaries } from "../support/defining.js";
import { fromMenu, press } from "../support/driving.js";
import { flatContents, navPoints, textIn, unpackedByMobitool } from "../support/judges.js";
import { SHARED, needs, needsBoard, needsShared, onlyIfLong, sampleBooks, samplesToTest } from "../support/needs.js";
import { frameHash, infoOf, open, textOf, walk } from "../support/reading.js";

const options = { ...needs({ mobitool: "libmobi-tools" }), ...needsShared() };
const bytesOf = (name) => readFileSync(join(SHARED, "books", name));
const letters = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}]/gu, "");
const prose = (reader) => asProse(reader.text.lines);

const withEnding = (files, ending) => Object.entries(files).find(([name]) => name.endsWith(ending))[1];

/** The first letters of the text that a link leads to. */
function lettersAt(files, href) {
  const [name, id] = href.split("#");
  const at = files[name].indexOf(`id="${id}"`);
  return letters(textIn(files[name].slice(at, at + 4000))).slice(0, 12);
}

for (const file of samplesToTest("kindle", /\.(mobi|azw3)$/)) {
  describe(basename(file), options, () => {
    test("has mobitool's metadata and contents, and each entry leads to the same words", (t) => {
      const files = unpackedByMobitool(t, file);
      const { metadata } = infoOf(readFileSync(file));
      const given = (name) =>
        [...withEnding(files, ".opf").matchAll(new RegExp(`<dc:${name}\\b[^>]*>(.*?)</dc:`, "gs"))].map(([, value]) =>
          decodeHTML(value),
        );
      assert.deepEqual(
        [[metadata.title], metadata.creators.map(({ name }) => name), metadata.subjects],
        ["title", "creator", "subject"].map(given),
      );
      assert.equal(metadata.publisher, given("publisher")[0]);

      const reader = open(readFileSync(file));
      const [ours, theirs] = [readContents(reader), navPoints(withEnding(files, ".ncx"))];
      assert.deepEqual(
        ours.map(({ label, depth }) => [label, depth]),
        theirs.map(({ label, depth }) => [label, depth]),
      );
      for (const [index, { fact, label }] of ours.entries()) {
        reader.goToContentsEntry(fact);
        reader.settle();
        // For the start of a fragment, mobitool names only the document.
        const [, part, id] = /(\d+)\.html(#?)/.exec(theirs[index].href);
        if (!id) assert.equal(reader.status.chapter, Number(part), label);
        if (!id) continue;
        const [page, ...next] = [0, 1, 2].map((turns) => letters(prose(press(reader, turns ? "right" : ""))));
        const at = (page + next.join("")).indexOf(lettersAt(files, theirs[index].href));
        assert.ok(
          at >= 0 && at <= page.length,
          `${label}: ${lettersAt(files, theirs[index].href)} is not in ${page.slice(0, 60)}`,
        );
      }
      t.diagnostic(`${ours.length} entries`);
    });

    // That parser fails on these, or does not read PalmDOC.
    if (/ncx|huffdic|textread/.test(file)) return;
    test("has mobi-parser's metadata and contents", async (t) => {
      const { format, metadata, toc } = infoOf(readFileSync(file));
      const theirs = await (format === "kf8" ? initKf8File : initMobiFile)(readFileSync(file), folderWith(t));
      const { title, author, publisher, published, language } = theirs.getMetadata();
      assert.deepEqual(
        [
          metadata.title,
          metadata.creators.map(({ name }) => name),
          metadata.publisher ?? "",
          metadata.date ?? "",
          metadata.language,
        ],
        [title, author, publisher, published, language.slice(0, 2)],
      );
      if (format === "kf8") assert.deepEqual(flatContents(toc), flatContents(theirs.getToc()));
    });
  });
}

describe("the three editions of Epictetus", options, () => {
  const editions = () =>
    ["epub/se-epictetus.epub", "kindle/se-epictetus.azw3", "kindle/se-epictetus.mobi"].map(bytesOf);

  test("read alike", () => {
    // The colophon and what follows it differ.
    const [epub, ...kindle] = editions().map(
      (book) => /ofthingssomeareinourpower.*shortworkswas/s.exec(letters(textOf(book)))[0],
    );
    assert.ok(epub.length > 80_000);
    for (const text of kindle) assert.ok(text === epub);
  });

  test("open the same note from each link", (t) => {
    const [epub, ...kindle] = editions().map((book) => {
      const reader = open(book);
      const notes = [];
      walk(reader, () => {
        const marks = (count) =>
          press(reader, "hold-confirm").screen === "links" &&
          Array.from({ length: count }).every(() => reader.turn("right"));
        for (let count = 0; marks(count); count++) {
          if (press(reader, "confirm").screen === "note") notes.push(letters(popUpText(reader)));
          press(reader, "back");
        }
        press(reader, "back");
      });
      return notes;
    });
    t.diagnostic(`${epub.length} notes`);
    assert.ok(epub.length >= 98);
    for (const notes of kindle) assert.deepEqual(notes, epub);
  });
});

test("both books under DRM are refused as that", options, () => {
  for (const file of sampleBooks("kindle/drm")) assert.match(octavo("text", file).stderr, /locked by DRM/);
  assert.equal(sampleBooks("kindle/drm").length, 2);
});

for (const file of samplesToTest("kindle/dictionaries")) {
  test(`every headword and inflected form that mobitool finds in ${basename(file)} gives its entry`, options, (t) => {
    const entries = withEnding(unpackedByMobitool(t, file), ".html").split("<idx:entry").slice(1);
    const reader = withDictionaries({ "a.mobi": readFileSync(file) });
    let count = 0;
    for (const entry of entries) {
      const article = entry.slice(entry.indexOf("</idx:orth>")).split("<mbp:pagebreak")[0];
      for (const [, word] of entry.matchAll(/<idx:(?:orth|iform) value="(.*?)"\/?>/g)) {
        assert.ok(letters(lookUp(reader, word)).includes(letters(textIn(article))), word);
        assert.doesNotMatch(prose(reader), /No dictionary has/, word);
        count++;
      }
    }
    t.diagnostic(`${count} forms`);
    assert.ok(count >= 8);
  });
}

test("a look-up among FOLDOC's 13,560 headwords reads under 120 sectors", options, (t) => {
  const reader = withDictionaries({ "a.mobi": bytesOf("kindle/dictionaries/foldoc-dict.mobi") });
  const { readBytes } = reader.traffic;
  assert.match(lookUp(reader, "“MUTEX”"), /^MuTeX.*mutual exclusion/s);
  t.diagnostic(`${(reader.traffic.readBytes - readBytes) / 512} sectors`);
  assert.ok(reader.traffic.readBytes - readBytes < 120 * 512);
});

test("no damage to the indexes or the packing of a real book can trap or hang the core", options, () => {
  for (const [name, runs] of [
    ["libmobi-ncx.mobi", 500],
    ["libmobi-huffdic.mobi", 60],
    ["dictionaries/libmobi-dict-infl.mobi", 500],
  ]) {
    const sound = bytesOf(`kindle/${name}`);
    const starts = Array.from({ length: sound.readUInt16BE(76) }, (_, n) => sound.readUInt32BE(78 + n * 8)).filter(
      (at) => /^(INDX|HUFF|CDIC|FDST|....\0\0)/s.test(sound.toString("latin1", at, at + 6)),
    );
    const changes = fc.array(fc.tuple(fc.constantFrom(...starts), fc.nat(290), fc.nat(255)), {
      minLength: 1,
      maxLength: 5,
    });
    const property = fc.property(fc.noBias(changes), (edits) => {
      const book = Buffer.from(sound);
      for (const [start, offset, byte] of edits) book[start + offset] = byte;
      if (/dict/.test(name)) assert.ok(lookUp(withDictionaries({ "a.mobi": book }), "jestem").length < 9999);
      else assert.ok(walk(open(book)).length < 2000);
    });
    fc.assert(property, { seed: 14, numRuns: runs });
  }
});

test(
  "on the board, Kindle books are read and words are looked up as on V8",
  { ...options, ...needsBoard(), ...onlyIfLong() },
  () => {
    for (const [book, dictionary, word] of [
      ["se-epictetus.azw3", "libmobi-dict-infl.mobi", "jestem"],
      ["libmobi-huffdic.mobi", "foldoc-dict.mobi", "mutex"],
    ]) {
      const [board, v8] = ["board", "v8"].map((engine) => {
        const reader = withDictionaries(
          { "a.mobi": bytesOf(`kindle/dictionaries/${dictionary}`) },
          bytesOf(`kindle/${book}`),
          { engine, drawsPixels: true },
        );
        const frames = [
          frameHash(press(reader, "hold-right")),
          frameHash(press(fromMenu(reader, "Select words"), "hold-confirm")),
          lookUp(reader, word),
          frameHash(reader),
        ];
        reader.close();
        return frames;
      });
      assert.deepEqual(board, v8);
      assert.match(v8[2], /^być|^mutex/);
    }
  },
);
