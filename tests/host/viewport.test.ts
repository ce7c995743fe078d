// Pages larger and denser than a panel's, as <octavo-reader> asks for them, and the library's long calls.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import sharp from "sharp";
import { startBuiltOnV8 } from "../../host/engines/built.js";
import { openBook } from "../../host/entries/node.js";
import { Pager } from "../../host/library/pager.js";
import { bytesSource } from "../../host/library/source.js";
import { viewportFor } from "../../host/view/fit.js";
import { epub, item, oneChapter, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { SHARED, needsShared } from "../support/needs.js";
import { squeezed, textOf } from "../support/reading.js";

const BOXES = [
  [{ width: 390, height: 844 }, 3, {}],
  [{ width: 3000, height: 3000 }, 2, { size: 48, margins: 54 }],
  [{ width: 2000, height: 2100 }, 1, { size: 16, margins: 10 }],
  [{ width: 60, height: 40 }, 1, { size: 48, margins: 54 }],
];

async function pagesOf(bytes, [box, density, settings], most = Infinity, name = "book.epub") {
  const volume = { source: bytesSource(name, bytes), startEngine: startBuiltOnV8 };
  const pager = new Pager(volume, settings, viewportFor(box, density, settings));
  const pages = [];
  for (let page = await pager.goTo(); page && pages.length < most; page = await pager.turn(true))
    pages.push({ ...page, ...(await pager.details()) });
  return pages;
}

/** The width and height of all that is inked. */
function inkOf({ widthPx, shades }) {
  const [first, last] = [shades.findIndex(Boolean), shades.findLastIndex(Boolean)];
  return [(last % widthPx) - (first % widthPx) + 1, Math.floor(last / widthPx) - Math.floor(first / widthPx) + 1];
}

const black = (width, height) => sharp({ create: { width, height, channels: 3, background: "black" } });

test("in any box, no word is lost, and each is mapped inside the page", async () => {
  const body = `<h1>Tides</h1>${prose(6)}<table><tr><td>one cell</td><td>another</td></tr></table><p dir="rtl">שלום עולם</p>`;
  for (const head of ["", "<style>html { writing-mode: vertical-rl }</style>"]) {
    const book = oneChapter(body, head);
    for (const box of BOXES) {
      const pages = await pagesOf(book, box);
      const words = pages.flatMap(({ lines }) => lines.flatMap((line) => line.words));
      assert.equal(squeezed(pages.map(({ text }) => text).join("")), squeezed(textOf(book)));
      assert.equal(squeezed(words.map(({ text }) => text).join("")), squeezed(textOf(book)));
      const lengthPx = Math.min(pages[0].frame[head ? "heightPx" : "widthPx"], 2047);
      assert.deepEqual(
        words.filter((word) => word.text.trim() && (word.startPx < 0 || word.endPx > lengthPx)),
        [],
      );
    }
  }
});

test("a picture keeps its size in CSS pixels, up to the longest row that the core can make", async () => {
  const sizeOf = async (picture) => {
    const options = {
      files: { "book/a.jpg": await picture.jpeg().toBuffer() },
      items: item("a", "a.jpg", 'media-type="image/jpeg"'),
    };
    const pages = await pagesOf(
      oneChapter('<p>&#160;</p><img src="a.jpg"/><p style="break-before: page">End</p>', "", options),
      BOXES[0],
    );
    return inkOf(pages.find(({ frame }) => frame.shades.some(Boolean)).frame);
  };
  assert.deepEqual(await sizeOf(black(100, 50)), [300, 150]);
  assert.deepEqual(await sizeOf(black(600, 1200)), [1023, 2046]);
  assert.deepEqual(await sizeOf(black(1200, 600).withMetadata({ orientation: 6 })), [512, 1023]);
});

test("a comic's pages, spreads and strips are all drawn in the largest box", async () => {
  const sizes = [
    [600, 900],
    [1400, 900],
    [900, 700],
    [300, 3000],
  ];
  const pictures = await Promise.all(
    sizes.map(async (size, index) => [
      `${index}.png`,
      await black(...size)
        .png()
        .toBuffer(),
    ]),
  );
  const pages = await pagesOf(zip(Object.fromEntries(pictures)), BOXES[1], Infinity, "a.cbz");
  assert.ok(pages.length > sizes.length);
  for (const { frame } of pages) assert.ok(Math.max(...inkOf(frame)) >= 1000, `${inkOf(frame)}`);
});

test("real books give the same words on a phone as on a panel", needsShared(), async () => {
  for (const name of ["epub/idpf-regime-ar", "more/idpf-kusamakura-vertical-ja", "epub/idpf-wasteland-otf-obf"]) {
    const bytes = readFileSync(`${SHARED}/books/${name}.epub`);
    const text = squeezed((await pagesOf(bytes, BOXES[0], 8)).map((page) => page.text).join(""));
    assert.ok(text.length > 500);
    assert.equal(text, squeezed(await (await openBook(bytes)).text()).slice(0, text.length));
  }
});

test("a long call reports its progress, and one that is given up leaves the book whole", async () => {
  const book = await openBook(epub(Array.from({ length: 9 }, () => xhtml(`${prose(30)}<p>needle</p>`))));
  for (const call of [(options) => book.search("needle", options), (options) => book.text(options)]) {
    const [stopper, shares] = [new AbortController(), []];
    await assert.rejects(call({ signal: stopper.signal, onProgress: () => stopper.abort() }), { name: "AbortError" });
    await assert.rejects(call({ signal: stopper.signal }), { name: "AbortError" });
    await assert.rejects(call({ onProgress: "yes" }), { code: "invalid-argument" });
    const result = await call({ onProgress: (share) => shares.push(share) });
    assert.deepEqual([shares[0] < 0.5, shares.at(-1), (result.match?.(/needle/g) ?? result).length], [true, 1, 9]);
  }
  const stopper = new AbortController();
  const pages = book.pages({ signal: stopper.signal });
  await pages.next();
  stopper.abort();
  await assert.rejects(pages.next(), { name: "AbortError" });
  await assert.rejects(book.search("needle", { onProgress: () => book.close() }), { code: "closed" });
});

test("a contents entry whose link is dead says so", async () => {
  const nav = tocNav([
    ["c0.xhtml", "Here"],
    ["gone.xhtml", "Gone"],
  ]);
  const { toc } = await openBook(oneChapter("Mud", "", { nav }));
  assert.deepEqual(
    toc.map(({ label, hasNoTarget }) => [label, hasNoTarget]),
    [
      ["Here", undefined],
      ["Gone", true],
    ],
  );
});
