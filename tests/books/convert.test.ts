// Real and awkward books, converted, and judged by epubcheck, mobitool and @lingo-reader/mobi-parser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { initKf8File } from "@lingo-reader/mobi-parser";
import { folderWith } from "../support/cli.js";
import { converted, shownText } from "../support/converting.js";
import {
  assertValid,
  documentsOf,
  epubcheck,
  flatContents,
  navPoints,
  textIn,
  unpackedByMobitool,
} from "../support/judges.js";
import { IS_LONG, SHARED, needs, needsEpubcheck, needsShared, sampleBooks } from "../support/needs.js";
import { infoOf, squeezed } from "../support/reading.js";

const options = { ...needsEpubcheck(), ...needs({ python3: "python3", mobitool: "libmobi-tools" }), ...needsShared() };
const isChosen = (mostBytes) => (file) => statSync(file).isFile() && (IS_LONG || statSync(file).size < mostBytes);
const EPUBS = sampleBooks("epub").filter(isChosen(200_000));
const OTHERS = [...sampleBooks("kindle"), ...sampleBooks("text")].filter(isChosen(600_000));

/** The reader's own lines, for a chapter that is missing and a picture that it cannot show. */
const withoutNotices = (text) => text.replace(/Thischapterismissingfromthebook’sfile\.|Picture/g, "");

async function convertKeepingText(file, format) {
  const [name, book] = [basename(file), readFileSync(file)];
  const output = await converted(book, format, {}, name);
  const [before, after] = [await shownText(book, name), await shownText(output)].map(withoutNotices);
  assert.ok(before === after, `${name} as ${format}`);
  return output;
}

async function convertAll(files, format) {
  const books = {};
  for (const file of files) books[basename(file) + format] = await convertKeepingText(file, format);
  return books;
}

test("Kindle books, plain texts and awkward books become valid EPUBs with the same text", options, async (t) => {
  const folder = folderWith(t);
  execFileSync("python3", [join(SHARED, "tools/check-books"), "write", folder]);
  const awkward = readdirSync(folder)
    .filter((name) => !/^(download-cut-short|drm|empty-file)\./.test(name))
    .map((name) => join(folder, name))
    .filter(isChosen(40_000));
  assertValid(t, await convertAll([...OTHERS, ...awkward], ".epub"));
  for (const format of [".kepub.epub", ".azw3"]) await convertAll([...OTHERS, ...awkward], format);
});

test("real EPUBs keep their text, and gain no errors", options, async (t) => {
  const files = [...EPUBS, ...(IS_LONG ? sampleBooks("w3c") : [])];
  const codesOf = (errors) => errors.map((error) => /\(.*?\)/.exec(error)[0]);
  for (const format of IS_LONG ? [".epub", ".kepub.epub"] : [".epub"]) {
    const books = await convertAll(files, format);
    const folder = folderWith(t, books);
    for (const [index, errors] of epubcheck(Object.keys(books).map((name) => join(folder, name))).entries()) {
      const earlier = errors.length > 0 ? codesOf(epubcheck([files[index]])[0]) : [];
      assert.ok(
        errors.length <= earlier.length && codesOf(errors).every((code) => earlier.includes(code)),
        errors.join("\n"),
      );
    }
  }
});

describe("mobitool and mobi-parser find the text and the contents in the AZW3 of", options, () => {
  for (const file of [...EPUBS, ...OTHERS.filter((name) => IS_LONG || /ncx|shinel/.test(name))]) {
    test(basename(file), async (t) => {
      const [epub, azw3] = [
        await converted(readFileSync(file), ".epub", {}, basename(file)),
        join(folderWith(t), "book.azw3"),
      ];
      writeFileSync(azw3, await convertKeepingText(file, ".azw3"));
      const wordsIn = (documents) => squeezed(documents.map(textIn).join(""));
      const [words, { toc, metadata }] = [wordsIn(documentsOf(epub)), infoOf(epub)];

      const files = unpackedByMobitool(t, azw3);
      assert.ok(wordsIn(Object.keys(files).flatMap((name) => (name.endsWith(".html") ? files[name] : []))) === words);
      const ncx = files[Object.keys(files).find((name) => name.endsWith(".ncx"))];
      assert.deepEqual(
        navPoints(ncx).map(({ label, depth }) => [label, depth]),
        flatContents(toc),
      );

      const parsed = await initKf8File(readFileSync(azw3), folderWith(t));
      assert.equal(textIn(parsed.getMetadata().title), textIn(metadata.title));
      assert.deepEqual(flatContents(parsed.getToc()), flatContents(toc));
      assert.ok(wordsIn(parsed.getSpine().map(({ id }) => parsed.loadChapter(id).html)) === words);
    });
  }
});
