// Plain text: its encodings, line ends and paragraphs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { needsShared, samplesToTest } from "../support/needs.js";
import { infoOf, squeezed, textOf } from "../support/reading.js";

const WRAPPED = `It was late when the boats came in, and the light had gone from the
water, so that the men on the quay could hear them long before they
saw them. <b>Nobody</b> spoke & nobody moved, until at last old
Morwenna sang:

    The tide is out upon the sand,
      The gulls are on the wing,
    And all along the darkened land
      The evening bells will ring.

Then they all went home, each by his own way, and were never again so
quiet.`;

const read = (text) => textOf(Buffer.from(text));

test("wrapped lines are joined, verse is left alone, and markup is shown as typed", () => {
  const [first, verse, last] = WRAPPED.split("\n\n");
  assert.equal(
    read(WRAPPED),
    [first.replaceAll("\n", " "), verse.replace(/^ +/gm, ""), last.replace("\n", " ")].join("\n\n"),
  );
});

test("a text of nothing but verse keeps every line, and one of long lines makes each a paragraph", () => {
  const poem = "so much\nwas carried in upon the tide\nthat night\n\nand all of it\nwas gone by day";
  assert.equal(read(poem), poem);
  const long = `${"On and on it went. ".repeat(9)}The end.`;
  assert.equal(read(`${long}\n“Yes.”\n${long}`), `${long}\n\n“Yes.”\n\n${long}`);
});

test("it is known by its content, and named by its file", () => {
  const { format, metadata } = infoOf(Buffer.from("CONTENTS\n\nPK"));
  assert.deepEqual([format, metadata.title], ["text", "book"]);
});

/** As people save them. */
function* variants(text, codePage) {
  for (const ending of ["\n", "\r\n", "\r"])
    yield [JSON.stringify(ending), Buffer.from(text.replace(/\r?\n/g, ending))];
  for (const encoding of ["utf8", "utf16le", "utf16be"]) {
    for (const addBOM of [true, false]) yield [`${encoding}, mark ${addBOM}`, iconv.encode(text, encoding, { addBOM })];
  }
  yield [codePage, iconv.encode(text, codePage)];
}

function assertAllAlike(text, codePage) {
  const expected = read(text);
  assert.equal(squeezed(expected), squeezed(text));
  for (const [name, bytes] of variants(text, codePage)) assert.ok(textOf(bytes) === expected, name);
}

describe("every encoding and line end reads alike", () => {
  test("in a short text", () => assertAllAlike("Déjà vu.\n\nÇa va?", "cp1252"));
  test("in Russian after a long start in ASCII", () =>
    assertAllAlike(
      `${`${WRAPPED}\n\n`.repeat(200)}${"В департаменте служил один чиновник.\n\n".repeat(300)}`,
      "cp1251",
    ));

  for (const file of samplesToTest("text")) {
    test(`in ${basename(file)}`, needsShared(), () => {
      const codePage = /-ru/.test(file) ? "cp1251" : "cp1252";
      const text = iconv.decode(readFileSync(file), /latin1/.test(file) ? "latin1" : "utf8");
      assert.equal(squeezed(textOf(readFileSync(file))), squeezed(text));
      assertAllAlike(iconv.decode(iconv.encode(text, codePage), codePage), codePage);
    });
  }
});

for (const file of samplesToTest("text", /^(?!.*-ru)/)) {
  test(`no sentence of ${basename(file)} is left broken where it was wrapped`, needsShared(), (t) => {
    const breaks = textOf(readFileSync(file)).match(/.{55,}[a-zäöü,]\n[a-zäöü].*/g) ?? [];
    t.diagnostic(`${breaks.length} breaks before a small letter`);
    assert.ok(breaks.length <= 3, breaks.join("\n\n"));
  });
}
