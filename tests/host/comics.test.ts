// Comics in ZIP archives.
import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { Activity } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { openBook } from "../../host/entries/node.js";
import { displayOf } from "../support/display.js";
import { openAt } from "../support/editions.js";
import { zip } from "../support/epub.js";
import { shown, walk } from "../support/reading.js";

/** A white picture with black boxes, each as its left, top, width and height. */
function drawn(width, height, ...boxes) {
  const rects = boxes.map(([x, y, w, h]) => `<rect x="${x}" y="${y}" width="${w}" height="${h}"/>`).join("");
  return sharp(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${rects}</svg>`),
  ).flatten({ background: "white" });
}

const PAGE = await drawn(60, 90, [0, 0, 60, 90]).png().toBuffer();
const pagesNamed = (names) => Object.fromEntries(names.map((name) => [name, PAGE]));
const opened = (files) => openBook(Buffer.from(zip(files)), { name: "a.cbz" });
const read = (files, options) =>
  openAt(new MemoryCard().put("a.cbz", Buffer.from(zip(files))), "a.cbz", { drawsPixels: true, ...options });
const orderOf = async (names) =>
  (await (await opened(pagesNamed(names))).manifest()).map(({ href }) => href).slice(-names.length);

/** The left, top, right and bottom of what is black in the page's picture, and how much of the panel that covers. */
function inkOf(reader) {
  const { shades, widthPx: width } = reader.frame();
  const [{ topPx, heightPx }] = displayOf(reader).pictures;
  const dots = [...shades.keys()].slice(topPx * width, (topPx + heightPx) * width).filter((at) => shades[at] === 3);
  const edge = (pick, of) => dots.reduce((best, at) => pick(best, of(at)), of(dots[0]));
  const [x, y] = [(at) => at % width, (at) => Math.floor(at / width)];
  return {
    width: edge(Math.max, x) - edge(Math.min, x) + 1,
    height: edge(Math.max, y) - edge(Math.min, y) + 1,
    count: dots.length,
  };
}

test("pages are in the natural order of their paths, however long", async () => {
  const long = "A very long name of a series, with its volume and its year (2020) (Digital)";
  for (const names of [
    ["1.png", "1-2.png", "1a.png", "2.PNG", "010.png", "99999999999.png", "a.png", "B.png"],
    ["zz cover.png", "ch 2/9.png", "ch 2/10.png", "ch 2/extra/1.png", "ch 10/1.png"],
    [1, 2].flatMap((folder) => [2, 10, 11].map((page) => `${long}/${long} c${folder}/${long} p${page}.png`)),
    Array.from({ length: 300 }, (_, index) => `p${index}.png`),
  ])
    assert.deepEqual(await orderOf(names.toReversed()), names);
});

test("what is no page is left out", async () => {
  const litter = { "__MACOSX/1.png": "x", "._1.png": "x", "Thumbs.db": "x", "credits.txt": "x", "a/": "" };
  assert.equal((await opened({ ...litter, "1.png": PAGE })).spine.length, 1);
});

test("folders are the contents, less the one that holds them all", async () => {
  const { toc } = await opened(
    pagesNamed(["all/0.png", "all/v1/c1/1.png", "all/v1/c1/2.png", "all/v1/c2/1.png", "all/v2/1.png"]),
  );
  const flat = (entries) => entries.map(({ label, href, children }) => [label, href, ...flat(children)]);
  assert.deepEqual(flat(toc), [
    ["v1", "1", ["c1", "1"], ["c2", "3"]],
    ["v2", "4"],
  ]);
});

test("ComicInfo.xml gives the title, the series and the direction", async () => {
  const info = (inner) =>
    opened({
      "1.png": PAGE,
      "ComicInfo.xml": `<ComicInfo><Series>Tides</Series><Number>3</Number>${inner}</ComicInfo>`,
    });
  const { metadata } = await info("<Title>Ebb</Title><Writer>Anon</Writer><Manga>YesAndRightToLeft</Manga>");
  assert.deepEqual(
    [metadata.title, metadata.creators[0].name, metadata.collections, metadata.direction, metadata.cover],
    ["Ebb", "Anon", [{ name: "Tides", type: "series", position: "3" }], "rtl", "1.png"],
  );
  assert.equal((await info("")).metadata.title, "Tides 3");
});

test("a spread is two pages, in the order of reading", async () => {
  const spread = await drawn(1200, 900, [0, 0, 600, 900], [600, 0, 600, 90], [600, 810, 600, 90]).jpeg().toBuffer();
  const isBlack = (reader) => inkOf(reader).count > 200_000;
  assert.deepEqual(walk(read({ "1.jpg": spread }), isBlack), [true, false]);
  const manga = read({ "1.jpg": spread, "ComicInfo.xml": "<ComicInfo><Manga>YesAndRightToLeft</Manga></ComicInfo>" });
  assert.deepEqual(walk(manga, isBlack, "left"), [false, true]);
});

test("a wider picture is turned, unless the panel is", async () => {
  const files = { "1.png": await drawn(900, 300, [0, 0, 900, 300]).png().toBuffer() };
  const [[upright], [turned]] = [0, 90].map((turn) => displayOf(read(files, { turn })).pictures);
  assert.deepEqual([upright.heightPx > 700, turned.widthPx > 700], [true, true]);
});

test("a tall strip is cut into screens that leave nothing out", async () => {
  const marks = Array.from({ length: 50 }, (_, index) => [0, index * 100, 8 * (index + 1), 50]);
  const widest = walk(
    read({
      "1.png": await drawn(400, 5000, ...marks)
        .png()
        .toBuffer(),
    }),
    (reader) => {
      const { shades, widthPx: width } = reader.frame();
      const [{ topPx, heightPx, widthPx }] = displayOf(reader).pictures;
      const rows = Array.from({ length: heightPx }, (_, y) =>
        shades.subarray((topPx + y) * width, (topPx + y + 1) * width),
      );
      return rows.map((row) => Math.round((row.filter((shade) => shade === 3).length / widthPx) * 50));
    },
  );
  assert.equal(widest.length, 8);
  assert.equal(new Set(widest.flat().filter(Boolean)).size, 50);
});

for (const format of ["jpeg", "png"]) {
  test(`a ${format} page loses its margins`, async () => {
    const ink = inkOf(
      read({ [`1.${format}`]: await drawn(1200, 1800, [200, 300, 800, 1200]).toFormat(format).toBuffer() }),
    );
    assert.ok(ink.width > 455 && Math.abs(ink.height / ink.width - 1.5) < 0.02, JSON.stringify(ink));
  });
}

test("the next page is decoded ahead", async () => {
  const page = await drawn(600, 900, [0, 0, 600, 900]).jpeg().toBuffer();
  const reader = read({ "1.jpg": page, "2.jpg": page });
  while (reader.step() !== Activity.Idle);
  reader.press("right");
  for (let left = 4; left > 0; left--) reader.step();
  assert.deepEqual([reader.status.chapter, inkOf(reader).count > 200_000], [1, true]);
});

test("a page that cannot be shown says so, and a RAR archive is refused by name", async () => {
  assert.match(shown(read({ "1.avif": "x" })), /picture that is damaged/);
  await assert.rejects(openBook(Buffer.from("Rar!\x1a\x07\0 and more"), { name: "a.cbr" }), /RAR/);
});
