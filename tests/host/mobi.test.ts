// PalmDOC and MOBI 6 files that the tests build.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import iconv from "iconv-lite";
import { PNG } from "pngjs";
import { Shade } from "#contract";
import { readHits } from "../../host/reader/hits.js";
import { noise } from "../support/cards.js";
import { displayOf } from "../support/display.js";
import { choose, fromMenu, press, textUnder } from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { mobi, palmDoc } from "../support/mobi.js";
import { infoOf, open, shown, textOf, walk } from "../support/reading.js";

const BODY = prose(300).replaceAll("tide", "marée…");
const PICTURE = PNG.sync.write(Object.assign(new PNG({ width: 40, height: 30 }), { data: noise(4800) }));

describe("the text is that of the same markup in an EPUB", () => {
  for (const [name, options] of Object.entries({
    "packed, with characters cut between records": {},
    "not packed": { isPacked: false },
    "in Windows-1252": { encoding: "cp1252" },
    "in records of uneven length": { lengthOf: (index) => 4096 - (index % 5) * 333 },
  })) {
    test(name, () =>
      assert.equal(textOf(mobi(`<html><body>${BODY}</body></html>`, options)), textOf(oneChapter(BODY))),
    );
  }
  test("in a PalmDOC, which may hold plain text instead", () => {
    assert.equal(textOf(palmDoc(iconv.encode(`<HTML>${BODY}`, "cp1252"))), textOf(oneChapter(BODY)));
    assert.equal(textOf(palmDoc(iconv.encode("1 < 2 & é\n\n<b>", "cp1252"))), "1 < 2 & é\n\n<b>");
  });
});

test("the metadata and the cover come from EXTH, or else from the headers", () => {
  const extras = [
    [100, "Émile"],
    [100, "Zoë"],
    [503, "L’été"],
    [524, "fr"],
    [201, 0],
  ];
  const book = mobi("<p>a</p>", { encoding: "cp1252", extras, pictures: [PICTURE] });
  const { format, metadata } = infoOf(book);
  assert.deepEqual(
    [format, metadata.title, metadata.creators.map(({ name }) => name), metadata.language],
    ["mobi", "L’été", ["Émile", "Zoë"], "fr"],
  );
  assert.equal(displayOf(press(open(book, { drawsPixels: true }), "power")).pictures[0].widthPx, 480);
  assert.deepEqual(
    [mobi("a"), palmDoc(Buffer.from("a"))]
      .map((file) => infoOf(file).metadata)
      .map(({ title, language }) => [title, language]),
    [
      ["Tides", "de"],
      ["Database name", undefined],
    ],
  );
});

test("the old tags and attributes are followed", () => {
  const body =
    '<p width="0pt">a</p><p height="2em" width="2em">b</p><p align="center"><img recindex="00002"/></p><mbp:pagebreak/><p>c</p>';
  const [first, second] = walk(open(mobi(body, { pictures: [noise(99), PICTURE] })), displayOf);
  assert.deepEqual([first.at("b").x - first.at("a").x, first.at("b").y - first.at("a").y], [48, 33 + 48]);
  assert.deepEqual([first.pictures.length, second.lines.length], [1, 1]);
});

for (const encoding of ["utf8", "cp1252"]) {
  describe(`a long book in ${encoding}`, () => {
    const part = (n) =>
      `<mbp:pagebreak/><h1 data-at="p${n}">Part ${n}</h1>${prose(120, `p${n}w`).replaceAll("tide", "éééé")}`;
    const book = mobi(
      `<html><head><guide><reference type="toc" title="Contents" filepos="#toc"/></guide></head><body>
      <p>See<a filepos="#note">1</a> and <a filepos="#p7">the seventh</a></p>${[1, 2, 3, 4, 5, 6, 7, 8].map(part).join("")}
      <p data-at="note"><a filepos="#p1">1</a> Note</p><p>goes on</p><p><a filepos="#p1">2</a> Next</p><mbp:pagebreak/>
      <div data-at="toc"><a filepos="#p1">Óne</a><blockquote><a filepos="#p6">Six</a></blockquote></div><mbp:pagebreak/><a filepos="#p2">x</a></body></html>`,
      { encoding },
    );

    test("is cut into chapters at its page breaks, which saved places depend on", () => {
      const reader = open(book);
      const starts = walk(
        reader,
        () => [reader.status.chapter, reader.status.page, shown(reader).split("\n")[0]],
        "hold-right",
      ).filter(([, page]) => page === 0);
      assert.deepEqual(
        starts.map(([, , line]) => line),
        ["See1 and the seventh", "Part 3", "Part 5", "Part 7"],
      );
    });

    test("takes its contents from its own page of them, and its links land right", () => {
      assert.deepEqual(
        infoOf(book).toc.map(({ label, children }) => [label, children.map((child) => child.label)]),
        [["Óne", ["Six"]]],
      );
      const reader = fromMenu(open(book), "Contents", "Six");
      assert.deepEqual([shown(reader).split("\n")[0], reader.text.statusBar[2]], ["Part 6", "Six"]);
      assert.match(shown(press(open(book), "hold-confirm right confirm")), /^Part 7/);
      assert.equal(shown(press(open(book), "hold-confirm confirm")), "1 Note\ngoes on");
    });

    test("can be searched and highlighted", () => {
      const reader = open(book);
      reader.search("p8w99x0 eeee");
      reader.settle();
      assert.equal(readHits(reader).length, 1);
      assert.equal(textUnder(press(reader, "confirm"), Shade.Inverse), "p8w99x0 éééé");
      const word = textUnder(press(fromMenu(reader, "Select words"), "down"), Shade.Inverse);
      assert.equal(textUnder(choose(press(reader, "confirm confirm"), "Highlight"), Shade.Pale), word);
    });
  });
}

test("a damaged record costs only its own text, and says so", () => {
  const book = mobi(BODY);
  const text = textOf(book.fill(0x80, book.readUInt32BE(78 + 3 * 8) + 9, book.readUInt32BE(78 + 3 * 8) + 20));
  assert.match(text, /w0x0.*w299x0.*may be wrong/s);
});

test("no damage to its bytes can trap or hang the core", () => {
  const sound = mobi(
    `<guide><reference type="toc" filepos="#a"/></guide><body><a data-at="a" filepos="#a">1</a>${prose(3)}`,
    {
      extras: [
        [100, "A"],
        [121, 1],
        [201, 0],
      ],
      pictures: [PICTURE],
    },
  );
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(700), fc.nat(255)), { minLength: 1, maxLength: 6 }),
    (changes) => {
      const book = Buffer.from(sound);
      for (const [at, byte] of changes) book[at] = byte;
      assert.ok(walk(open(book)).length < 40);
    },
  );
  fc.assert(property, { seed: 12, numRuns: 600 });
});
