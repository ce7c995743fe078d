// What `convert` writes, as other programs need it. In `test:long`, Calibre is the judge.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, mock, test } from "node:test";
import { unzipSync } from "fflate";
import sharp from "sharp";
import { noise } from "../support/cards.js";
import { folderWith } from "../support/cli.js";
import { converted } from "../support/converting.js";
import { inBook, item, oneChapter } from "../support/epub.js";
import { sourceSans } from "../support/fonts.js";
import { mobi } from "../support/mobi.js";
import { IS_LONG, needs, onlyIfLong } from "../support/needs.js";
import { infoOf } from "../support/reading.js";

const picture = sharp(noise(3 * 64 * 64), { raw: { width: 64, height: 64, channels: 3 } });

const BOOK = oneChapter('<p class="sea">Tides</p>', '<link rel="stylesheet" href="a.css"/>', {
  metadata: `<dc:title>Tides</dc:title><dc:language>en</dc:language>
    <dc:creator opf:role="ill">An Illustrator</dc:creator><dc:creator opf:role="aut">An Author</dc:creator>
    <dc:identifier opf:scheme="ISBN">0-306-40615-2</dc:identifier><dc:identifier opf:scheme="DOI">10.1000/182</dc:identifier>`,
  items:
    item("s", "a.css", 'media-type="text/css"') +
    item("f", "a.ttf", 'media-type="font/ttf"') +
    item("p", "p.png", 'media-type="image/png"'),
  files: inBook({
    "a.css":
      '@font-face { font-family: Own; src: url("a.ttf") } .sea { font-family: Own; color: #123456; background: url("p.png") }',
    "a.ttf": readFileSync(sourceSans("TTF/SourceSans3-Regular.ttf")),
    "p.png": await picture.clone().png().toBuffer(),
  }),
});
const KINDLE = mobi('<ul><li height="0pt" width="0pt">One</li><li height="0pt" width="0pt">Two</li></ul>', {
  extras: [[104, "0306406152"]],
});

const filesOf = (bytes, ending) =>
  Object.entries(unzipSync(bytes)).flatMap(([name, file]) => (name.endsWith(ending) ? [Buffer.from(file)] : []));

test("identifiers get prefixes, and the book's own stays as it is", async () => {
  const values = filesOf(await converted(BOOK), ".opf")
    .join()
    .match(/(?<=<dc:identifier[^>]*>)[^<]+/g);
  assert.deepEqual(values.slice(-3), ["0-306-40615-2", "urn:isbn:0-306-40615-2", "doi:10.1000/182"]);
});

test("an AZW3 has only its authors as creators, and keeps an ISBN of ten digits", async () => {
  const { creators, contributors, identifiers } = infoOf(await converted(BOOK, ".azw3")).metadata;
  assert.deepEqual([creators[0].name, creators.length, contributors[0].name], ["An Author", 1, "An Illustrator"]);
  assert.ok(identifiers.some(({ value }) => value === "0-306-40615-2"));
});

test("the height and width of a MOBI's list items are space, and not their size", async () => {
  assert.match(filesOf(await converted(KINDLE), "html").join(), /<li style="margin-top: 0pt; text-indent: 0pt">One/);
});

test("a book gives the same bytes whenever it is converted", async (t) => {
  const all = () => Promise.all([BOOK, KINDLE].flatMap((book) => [".epub", ".azw3"].map((to) => converted(book, to))));
  const first = await all();
  mock.timers.enable({ apis: ["Date"], now: Date.now() + 1e9 });
  t.after(() => mock.timers.reset());
  assert.deepEqual(await all(), first);
});

test("shrinking leaves a WebP that would grow", async () => {
  const webp = await picture.clone().webp({ quality: 1 }).toBuffer();
  const book = oneChapter('<img src="p.webp" alt=""/>', "", {
    items: item("p", "p.webp", 'media-type="image/webp"'),
    files: inBook({ "p.webp": webp }),
  });
  assert.deepEqual(filesOf(await converted(book, ".epub", { panel: { widthPx: 480, heightPx: 800 } }), ".webp"), [
    webp,
  ]);
});

describe("Calibre", IS_LONG ? needs({ "ebook-convert": "calibre" }) : onlyIfLong(), () => {
  async function calibre(t, program, book, format, ...more) {
    const cwd = folderWith(t, { [`book${format}`]: await converted(book, format) });
    const env = { ...process.env, CALIBRE_CONFIG_DIRECTORY: cwd, QT_QPA_PLATFORM: "offscreen" };
    return { cwd, said: execFileSync(program, [`book${format}`, ...more], { cwd, env, encoding: "utf8" }) };
  }

  test("keeps an AZW3's stylesheet and font", async (t) => {
    const out = join((await calibre(t, "ebook-convert", BOOK, ".azw3", "out")).cwd, "out");
    const names = readdirSync(out, { recursive: true });
    const css = names.flatMap((name) => (name.endsWith(".css") ? readFileSync(join(out, name)) : [])).join();
    assert.ok(/#123456/.test(css) && /src: url\(.*\.ttf/.test(css) && names.some((name) => name.endsWith(".ttf")), css);
  });

  for (const [what, book, format, wanted] of [
    ["an AZW3's author and ISBN", BOOK, ".azw3", /Author\(s\) +: An Author\n[^]*isbn:0-?306-?40615-?2/],
    ["an EPUB 2's ISBN", BOOK, ".epub", /isbn:0306406152/],
    ["an EPUB 2's DOI", BOOK, ".epub", /doi:10.1000\/182/],
    ["a Kindle book's ISBN", KINDLE, ".epub", /isbn:0306406152/],
  ])
    test(`finds ${what}`, async (t) => assert.match((await calibre(t, "ebook-meta", book, format)).said, wanted));
});
