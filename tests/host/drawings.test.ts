// SVG: against resvg's own pictures and librsvg, and as a part of books.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { unzipSync } from "fflate";
import sharp from "sharp";
import { Fault, MAX_DRAWING_DEPTH } from "#contract";
import { openBook } from "../../host/entries/node.js";
import { decode, probe } from "../support/decoding.js";
import { displayOf, picturesOf } from "../support/display.js";
import { DRAWING_CASES } from "../support/drawing-cases.js";
import { svg, wrongBlocks } from "../support/drawings.js";
import { inBook, item, oneChapter } from "../support/epub.js";
import { SHARED, needsShared } from "../support/needs.js";
import { open, shown, squeezed, walk } from "../support/reading.js";

/** Edges may be smoothed a little differently. */
const MOST_WRONG_BLOCKS = 30;
const SIZED = 'viewBox="0 0 200 200" width="500" height="500"';

test("the drawings of resvg's suite match their pictures", needsShared(), async (t) => {
  const files = unzipSync(readFileSync(`${SHARED}/books/more/resvg-drawings.zip`));
  const names = Object.keys(files).filter((name) => name.endsWith(".svg"));
  const wrong = [];
  for (const name of names) {
    const picture = files[name.replace(/svg$/, "png")];
    const { width, height } = await sharp(picture).metadata();
    if ((await wrongBlocks(files[name], picture, width, height)) > MOST_WRONG_BLOCKS) wrong.push(name);
  }
  t.diagnostic(`${names.length - wrong.length} of ${names.length}`);
  assert.ok(names.length > 100);
  assert.deepEqual(wrong, []);
});

describe("as librsvg draws it", () => {
  for (const [name, content] of Object.entries(DRAWING_CASES)) {
    test(name, async () => {
      const count = await wrongBlocks(svg(content, SIZED));
      assert.ok(count <= MOST_WRONG_BLOCKS, `${count} blocks differ`);
    });
  }
  test("the comparison can fail", async () => {
    assert.ok((await wrongBlocks(svg(DRAWING_CASES.bevels, SIZED), svg(DRAWING_CASES["round joins"], SIZED))) > 100);
  });
});

describe("limits", () => {
  const DOT = '<rect width="200" height="200"/>';
  const outcome = (content, attributes) => [decode(svg(content, attributes), 50, 50)?.[1275], probe.pictureFault()];

  test("what refers to itself is left out, and the rest is drawn", () => {
    for (const loop of [
      '<use id="a" href="#a"/>',
      '<g id="a"><use href="#b"/></g><use id="b" href="#a"/>',
      '<clipPath id="a" clip-path="url(#a)"><rect width="9" height="9"/></clipPath><circle r="9" clip-path="url(#a)"/>',
    ])
      assert.deepEqual(outcome(loop + DOT), [0, Fault.DrawingLoops]);
    const gradients = '<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a"/>';
    assert.deepEqual(outcome(`${DOT}${gradients}<circle r="200" fill="url(#a)"/>`), [0, Fault.None]);
  });

  test("too many segments, uses or dashes are refused", () => {
    const doubling = Array.from({ length: 18 }, (_, n) => `<g id="g${n + 1}">${`<use href="#g${n}"/>`.repeat(9)}</g>`);
    for (const content of [
      `<path d="M0 0${"l1 9-1-9".repeat(500_000)}"/>`,
      `<defs><g id="g0"/>${doubling.join("")}</defs><use href="#g18"/>`,
      `<path stroke="black" stroke-dasharray="3" d="M0 0${"h9000h-9000".repeat(400)}"/>`,
    ])
      assert.deepEqual(outcome(content), [undefined, Fault.DrawingTooComplex]);
  });

  test("groups are drawn as deep as the limit", () => {
    const nested = (count) => "<g>".repeat(count) + DOT + "</g>".repeat(count);
    assert.deepEqual(outcome(nested(MAX_DRAWING_DEPTH - 2)), [0, Fault.None]);
    assert.deepEqual(outcome(nested(MAX_DRAWING_DEPTH - 1)), [255, Fault.DrawingTooDeep]);
  });

  test("a huge canvas costs no more than a small one", () => {
    assert.deepEqual(outcome('<rect width="100%" height="100%"/>', 'width="3000000" height="3000000"'), [
      0,
      Fault.None,
    ]);
  });

  test("a picture that cannot be shown is grey", () => {
    assert.deepEqual(outcome('<image width="200" height="200" href="data:,x"/>'), [200, Fault.DrawingLacksPicture]);
  });
});

describe("in a book", () => {
  const SQUARE = '<rect width="200" height="200"/>';
  const read = (body, files = {}, more = {}) =>
    open(oneChapter(body, "", { files: inBook(files), ...more }), { drawsPixels: true });

  test("a file, an inline drawing, an object, an embed and a data URL look alike", () => {
    const drawing = svg('<rect width="200" height="50"/>', 'viewBox="0 0 200 100" width="160"');
    const url = `data:image/svg+xml;base64,${Buffer.from(drawing).toString("base64")}`;
    const [first, ...others] = [
      '<img src="d.svg" alt=""/>',
      drawing,
      '<object data="d.svg"><p>No drawings here.</p></object>',
      '<embed src="d.svg"/>',
      `<img src="${url}"/>`,
    ].map((markup) => read(`<div>${markup}</div>`, { "d.svg": drawing }));
    const [[width, height, black]] = picturesOf(first);
    assert.deepEqual([width, black], [2 * height, 50]);
    for (const other of others) assert.deepEqual([picturesOf(other), shown(other)], [picturesOf(first), ""]);
  });

  test("an object that is no picture shows its content", () => {
    assert.equal(shown(read('<object data="film.mp4"><p>A film.</p></object>', { "film.mp4": "film" })), "A film.");
  });

  test("its lettering is drawn in it, and is part of the text once", async () => {
    const labels =
      '<text y="60" font-size="60">North<tspan>ern</tspan></text><text y="140" font-size="60">&amp; <a>Sea</a></text>';
    const body = `<p>Before</p>${svg(`<title>Map</title><defs><text>Unused</text></defs>${labels}`)}<p>After</p>`;
    const reader = read(body);
    assert.ok(picturesOf(reader)[0][2] > 5);
    assert.equal(shown(reader).replace(/\s+/g, " "), "Before Northern & Sea After");
    assert.equal((await (await openBook(oneChapter(body))).search("Northern & Sea")).length, 1);
  });

  test("text is anchored by its start, its middle or its end", () => {
    const middles = ["start", "middle", "end"].map((anchor) => {
      const reader = read(svg(`<text x="100" y="100" font-size="30" text-anchor="${anchor}">HHH</text>`));
      const { shades, widthPx } = reader.frame();
      const [{ topPx, heightPx, leftPx, widthPx: width }] = displayOf(reader).pictures;
      const xs = [...shades.keys()]
        .slice(topPx * widthPx, (topPx + heightPx) * widthPx)
        .filter((at) => shades[at] === 3);
      return Math.round((xs.reduce((sum, at) => sum + (at % widthPx), 0) / xs.length - leftPx - width / 2) / 20);
    });
    assert.ok(middles[0] > 2 && middles[1] === 0 && middles[2] === -middles[0], String(middles));
  });

  test("a drawing may use the shapes of a hidden one before it", () => {
    const library = svg(`<defs><g id="square">${SQUARE}</g></defs>`, 'style="display:none"');
    const user = svg('<use xlink:href="#square"/>', 'viewBox="0 0 200 200" width="2em"');
    assert.deepEqual(
      picturesOf(read(`${library}<p>a ${user} b ${user}</p>`)).map(([, , black]) => black),
      [100, 100],
    );
  });

  test("long drawings among long text lose no word, and each is whole", () => {
    const long = svg(
      `<!-- <b> ${"x".repeat(5000)} --><text>${"label ".repeat(40)}</text>${'<g id="a"/>'.repeat(900)}${SQUARE}`,
      'viewBox="0 0 200 200" width="90"',
    );
    const body = `<p>${"some words ".repeat(30)}${long} more</p>`.repeat(12);
    const pages = walk(read(body), (reader) => [shown(reader), picturesOf(reader)]);
    assert.equal(
      squeezed(pages.map(([text]) => text).join("")),
      `${"somewords".repeat(30)}${"label".repeat(40)}more`.repeat(12),
    );
    assert.deepEqual(
      pages.flatMap(([, pictures]) => pictures.map(([, , black]) => black)),
      Array(12).fill(100),
    );
  });

  test("HTML inside a drawing is read as text", () => {
    const foreign = '<foreignObject><p xmlns="http://www.w3.org/1999/xhtml">Inside <i>it</i></p></foreignObject>';
    const reader = read(`${svg(`${SQUARE}${foreign}<text>Label</text>`, 'width="99" height="99"')}<p>After</p>`);
    assert.deepEqual([squeezed(shown(reader)), picturesOf(reader)[0][2]], ["InsideitLabelAfter", 100]);
  });

  test("a drawing shows a picture that is beside it, and fills the page as a file of the spine", async () => {
    const half = await sharp(Buffer.from(svg('<rect width="100" height="200"/>')))
      .flatten({ background: "#fff" })
      .jpeg()
      .toBuffer();
    const files = {
      "art/d.svg": svg('<image href="h.jpg" width="200" height="200"/><rect width="200" height="100"/>'),
      "art/h.jpg": half,
    };
    const reader = read("", files, {
      items: item("d", "art/d.svg", 'media-type="image/svg+xml"'),
      spine: '<itemref idref="d"/>',
    });
    assert.deepEqual(walk(reader, picturesOf).flat(), [[480, 480, 75]]);
  });

  test("one that is too complex says so in its frame", () => {
    const files = { "d.svg": svg(`<path d="M0 0${"l1 9-1-9".repeat(300_000)}"/>`) };
    const body = '<img src="d.svg" alt="A map."/>';
    assert.match(shown(read(body, files)).replace(/\s+/g, " "), /^A map\. This drawing has too many parts/);
  });
});
