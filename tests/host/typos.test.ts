// One typo costs one typo, and a document's own entities and true encoding are honoured.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { LANGUAGES } from "../../tools/assets/patterns.js";
import { folderWith, octavo } from "../support/cli.js";
import { fromMenu, choose, press } from "../support/driving.js";
import { bookFiles, epub, oneChapter, prose, xhtml, zip } from "../support/epub.js";
import { cardWith, openOn, shown, squeezed, textOf } from "../support/reading.js";

const REST = `${prose(150)}<p class="z">The "last" boat.</p>`;
const TYPOS = {
  "a style": (rest) => xhtml(rest, "<style>p { margin: 0 }"),
  "a script": (rest) => xhtml(rest, "<script>var a = 1;"),
  "a style, before another": (rest) => xhtml(`<style>p { margin: 0 }${rest}<style>i { color: red }</style>`),
  "a comment": (rest) => xhtml(`<!-- to do ${rest}`),
  "a comment with one dash": (rest) => xhtml(`<!-- to do ->${rest}`),
  "a comment, before another": (rest) => xhtml(`<!-- to do ${rest}<!-- done -->`),
  "a quotation mark": (rest) => xhtml(`<div class="a>${rest}</div>`),
  "a quotation mark of the other kind": (rest) => xhtml(`<div class='a">${rest}</div>`),
};

describe("the rest of a chapter is read after leaving open", () => {
  const expected = squeezed(textOf(oneChapter(REST)));
  for (const [name, chapterWith] of Object.entries(TYPOS)) {
    test(name, () => {
      for (const level of [0, 6]) assert.equal(squeezed(textOf(zip(bookFiles([chapterWith(REST)]), level))), expected);
    });
  }

  test("any of them, by convert too", (t) => {
    const folder = folderWith(t, { "a.epub": epub(Object.values(TYPOS).map((chapterWith) => chapterWith(REST))) });
    assert.equal(octavo("convert", join(folder, "a.epub"), join(folder, "b.epub")).status, 0);
    assert.equal(squeezed(octavo("text", join(folder, "b.epub")).stdout), expected.repeat(Object.keys(TYPOS).length));
  });
});

test("what does close is taken as it is written, however far off its end is", () => {
  const body = `<!-- ${prose(150)} --><p title="a > ${"b".repeat(3000)}">one</p><style>/* <p> ${"x".repeat(9000)} */</style><p><![CDATA[<two>]]></p>`;
  assert.equal(squeezed(textOf(oneChapter(body))), "one<two>");
});

test("the entities of a document's own DTD are text", () => {
  const subset =
    '<!ENTITY ship "the <i>Pequod</i>"> <!ENTITY both \'&ship; &amp; crew&#33;\'> <!ENTITY % other SYSTEM "a.ent">';
  const chapter = xhtml("<p>&both; &nbsp;&none;</p>").replace("<html", `<!DOCTYPE html [${subset}]><html`);
  assert.equal(textOf(epub([chapter])).trim(), "the Pequod & crew! \u00a0&none;");
});

describe("the bytes outrank a label, however late they leave ASCII:", () => {
  const labelled = (label, words) =>
    xhtml(`${"<p>plain</p>".repeat(400)}<p>${words}</p>`).replace('"1.0"', `"1.0" encoding="${label}"`);
  for (const [label, encoding, words] of [
    ["iso-8859-1", "utf8", "“Déjà vu”"],
    ["windows-1251", "utf8", "café"],
    ["iso-8859-1", "latin1", "«CAFÉ» déjà"],
    ["utf-8", "cp1251", "Лодки вернулись в гавань вечером, и рыбаки пошли домой."],
    ["iso-8859-1", "cp1251", "Лодки вернулись в гавань вечером, и рыбаки пошли домой."],
  ])
    test(`${encoding} under ${label}`, () =>
      assert.ok(squeezed(textOf(epub([iconv.encode(labelled(label, words), encoding)]))).endsWith(squeezed(words))));
});

describe("a plain text is read in", () => {
  const CHINESE = "傍晚，渔船回到了港口。渔民们把网晾在岸边，然后慢慢走回家去。\n".repeat(20);
  for (const encoding of ["utf16le", "utf16be"])
    test(`Chinese ${encoding} with no mark`, () =>
      assert.equal(squeezed(textOf(iconv.encode(CHINESE, encoding))), squeezed(CHINESE)));

  test("ISO-2022-JP", () => {
    const kanji = iconv.encode("潮が満ちる", "euc-jp").map((byte) => byte & 0x7f);
    const bytes = Buffer.from(`Tide: \x1b$B${kanji.toString("latin1")}\x1b(I1\x1b(B.\n`.repeat(200), "latin1");
    assert.equal(squeezed(textOf(bytes)), squeezed(new TextDecoder("iso-2022-jp").decode(bytes)));
  });

  test("the encoding that is chosen for it, from then on", () => {
    const card = cardWith(iconv.encode("The word for it is λ.", "cp1253"));
    const chooseEncoding = (name) => shown(choose(press(fromMenu(openOn(card), "About the book"), "right"), name));
    assert.equal(chooseEncoding("Greek (Windows-1253)"), "The word for it is λ.");
    for (const path of card.files.keys()) if (path.includes("/cache/")) card.files.delete(path);
    assert.equal(shown(openOn(card)), "The word for it is λ.");
    assert.equal(chooseEncoding("As guessed"), "The word for it is ë.");
  });
});

describe("no word stops the hyphenation of", () => {
  for (const { name, tags } of LANGUAGES) {
    test(name, async () => {
      const { default: source } = await import(`hyphen/patterns/${name}.js`);
      const letters = [...new Set(JSON.stringify(source[1]).match(/\p{L}/gu))];
      // Every letter starts some words, and the rest of each is drawn by a fixed rule.
      const words = letters
        .flatMap((first, n) =>
          [1, 2, 3, 5].map(
            (step) =>
              first +
              Array.from({ length: 6 + (n % 9) }, (_, at) => letters[(n + at * at * step) % letters.length]).join(""),
          ),
        )
        .join(" ");
      const text = textOf(oneChapter(`<p lang="${tags.split(" ")[0]}">${words}</p>`), { size: 38 });
      assert.equal(squeezed(text).normalize(), squeezed(words).normalize());
    });
  }
});
