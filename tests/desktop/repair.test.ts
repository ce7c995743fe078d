// What converting to EPUB mends.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { languageTag, sortName, w3cDate } from "../../host/library/spellings.js";
import { converted, findingsOf, shownText } from "../support/converting.js";
import { bookFiles, epub, item, oneChapter, tocNav, xhtml, zip } from "../support/epub.js";
import { assertValid, flatContents, unzipped } from "../support/judges.js";
import { IS_LONG, needsEpubcheck } from "../support/needs.js";
import { infoOf } from "../support/reading.js";

const OEB = `<package unique-identifier="none"><metadata><dc-metadata xmlns:dc="http://purl.org/dc/elements/1.0/">
  <dc:Title>Salt &amp; &lt;Sand></dc:Title><dc:Creator>Ludwig van Beethoven</dc:Creator><dc:Language>German</dc:Language>
  <dc:Date>March 5, 1901</dc:Date></dc-metadata></metadata>
  <manifest><item id="1" href="one.htm" media-type="text/x-oeb1-document"/><item id="1" href="two.htm" media-type="text/html"/>
  <item href="look.css"/><item id="gone" href="gone.png" media-type="image/png"/></manifest>
  <spine><itemref idref="1"/><itemref idref="nothing"/></spine>
  <guide><reference type="text" title="Start" href="one.htm"/><reference type="toc" href="gone.htm"/></guide></package>`;

const WRECK = zip({
  "old/book.opf": OEB,
  "old/one.htm": Buffer.from(
    `<link rel=stylesheet href=look.css><BODY bgcolor=white><H1 align=center>Caf\xe9</H1><p id=a>One<p id=a><font size=4 color=red>Two & <b><i>three</b></i></font>
     <h2><a name="x y">Inner</a></h2><time>1901</time><center><img src=gone.png alt=Lost><a href="gone.htm">Four</a> <a href="#x y">Five</a></center>`,
    "latin1",
  ),
  "old/two.htm": "<p>Never reached",
  "old/look.css": "center { color: blue; *zoom: 1 } p { background: url(gone.png); direction: ltr } }{",
  "old/.DS_Store": "",
  "__MACOSX/old/._one.htm": "",
  "META-INF/calibre_bookmarks.txt": "",
});

test("an OEB 1.2 wreck becomes a valid book", needsEpubcheck(), async (t) => {
  const book = await converted(WRECK);
  const { metadata, toc, landmarks } = infoOf(book);
  assert.deepEqual(
    [metadata.title, metadata.creators[0].fileAs, metadata.language, metadata.date, metadata.version],
    ["Salt & <Sand>", "Beethoven, Ludwig van", "de", "1901-03-05", "3.0"],
  );
  assert.deepEqual(flatContents(toc), [
    ["Café", 0],
    ["Inner", 1],
  ]);
  assert.deepEqual(
    landmarks.map(({ type }) => type),
    ["text", "bodymatter"],
  );
  assert.equal(await shownText(book), "CaféOneTwo&threeInner1901LostFourFive");
  assert.deepEqual(
    Object.keys(unzipped(book)).filter((name) => /DS_|MACOSX|calibre/.test(name)),
    [],
  );
  assert.ok(unzipped(book)["old/toc.ncx"].includes("Inner"));
  assert.deepEqual(findingsOf(book), []);
  assertValid(t, { "wreck.epub": book, "wreck.kepub.epub": await converted(WRECK, ".kepub.epub") });
});

test("any soup of tags becomes valid, and keeps its words in order", needsEpubcheck(), async (t) => {
  const names =
    `p div span b i a h1 h2 ul ol li dl dt dd table tr td th tbody thead caption blockquote pre center font br hr
    section figure figcaption sup tt o:p ruby rt bdo`.split(/\s+/);
  const extras = [
    "",
    "",
    ' id="a"',
    ' align="center"',
    ' href="#a"',
    ' width="50%"',
    ' lang="French"',
    ' class="c" onward',
    ' aria-labelledby="a gone" headers="gone"',
    "/",
  ];
  const tag = fc.tuple(fc.constantFrom(...names), fc.constantFrom(...extras)).map(([name, more]) => `<${name}${more}>`);
  const piece = fc.oneof(
    tag,
    tag,
    fc.constantFrom(...names).map((name) => `</${name}>`),
    fc.nat(99).map((n) => `w${n}x `),
  );
  const soups = fc.sample(fc.array(piece, { minLength: 10, maxLength: 40 }), { seed: 9, numRuns: IS_LONG ? 600 : 60 });
  const original = epub(soups.map((soup) => xhtml(soup.join(""))));
  const book = await converted(original);
  const words = async (bytes) => (await shownText(bytes)).match(/w\d+x/g);
  assert.deepEqual(await words(book), await words(original));
  assertValid(t, { "soup.epub": book });
});

test("a name in an archive cannot lead out of the folder that it is unpacked in", async () => {
  const names = ["../../up.png", "/root.png", "C:\\drive.png", "a/../../../b.png"];
  const files = Object.fromEntries(names.map((name) => [name, "picture"]));
  const items = names
    .map((name, index) => item(`p${index}`, `/${encodeURIComponent(name)}`, 'media-type="image/png"'))
    .join("");
  const book = zip({ ...bookFiles([xhtml("Safe")], { items }), ...files });
  const outside = zip({ "../book.opf": bookFiles([""])["book/content.opf"], "../c0.xhtml": xhtml("Safe") });
  for (const format of [".epub", ".openbook"]) {
    for (const input of [book, outside]) {
      for (const name of Object.keys(unzipped(await converted(input, format))))
        assert.doesNotMatch(name, /^\/|\.\.|[\\:]/);
    }
  }
});

test("converting again changes nothing", async () => {
  for (const format of [".epub", ".kepub.epub"]) {
    const once = await converted(
      await converted(oneChapter("<h1>One</h1><p>A. B.</p>", "", { nav: tocNav([["c0.xhtml", "One"]]) }), format),
      format,
    );
    const texts = (book) => Object.entries(unzipped(book)).map(([name, bytes]) => [name, String(bytes)]);
    assert.deepEqual(texts(await converted(once, format)), texts(once));
  }
});

test("languages, dates and names are respelt", () => {
  const languages = {
    en_us: "en-US",
    ger: "de",
    "ZH-hant-tw": "zh-Hant-TW",
    Deutsch: "de",
    "es-419": "es-419",
    "Not one": undefined,
  };
  const dates = {
    "2020-07-28 21:53:09+00:00": "2020-07-28",
    20010203: "2001-02-03",
    "25/12/1999": "1999-12-25",
    "3/4/1999": "1999",
    "2001-02-30": "2001",
    soon: undefined,
  };
  const names = {
    "Jane Austen": "Austen, Jane",
    "Austen, Jane": "Austen, Jane",
    "Martin Luther King, Jr.": "King, Martin Luther, Jr.",
    Homer: "Homer",
    "Oxford University Press": "Oxford University Press",
  };
  for (const [respell, cases] of [
    [languageTag, languages],
    [w3cDate, dates],
    [sortName, names],
  ])
    for (const [written, expected] of Object.entries(cases)) assert.equal(respell(written), expected);
});
