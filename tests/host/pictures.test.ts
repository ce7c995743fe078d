// Pictures on the page.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import sharp from "sharp";
import { Activity } from "#contract";
import { Reader } from "../../host/reader/reader.js";
import { displayOf } from "../support/display.js";
import { bookFiles, item, oneChapter, prose, xhtml, zip } from "../support/epub.js";
import { psnr, scene } from "../support/images.js";
import { needsBoard, needsCompiler } from "../support/needs.js";
import { cardWith, frameHash, open, openOn, shown, textOf, walk } from "../support/reading.js";

const PNG = await scene(200, 100, 4).png().toBuffer();
const COVER = await scene(600, 900).jpeg({ progressive: true }).toBuffer();
const files = {
  "book/a.png": PNG,
  "book/cover.jpg": COVER,
  "book/dot.gif": await scene(16, 16).gif().toBuffer(),
  "book/cut.png": PNG.subarray(0, 70),
  "book/huge.png": Buffer.from(PNG).fill(1, 16, 20),
  "book/a.tif": await scene(20, 20).tiff().toBuffer(),
};

const book = (body, options) => oneChapter(body, "", { files, ...options });
const page = (body, options) => displayOf(open(book(body, options), { drawsPixels: true }));
const places = (body, options) =>
  page(body, options).pictures.map(({ leftPx, topPx, widthPx, heightPx }) => [leftPx, topPx, widthPx, heightPx]);

function shadesIn(reader, { leftPx, topPx, widthPx, heightPx }) {
  const { shades } = reader.frame();
  return Buffer.concat(
    Array.from({ length: heightPx }, (_, y) => shades.subarray((topPx + y) * 480 + leftPx).subarray(0, widthPx)),
  );
}

describe("size and place", () => {
  for (const [attributes, expected] of [
    ["", [140, 200, 100]],
    ['width="100"', [165, 150, 75]],
    ['style="width: 50%"', [131, 218, 109]],
    ['style="height: 1em; width: 99em"', [216, 48, 24]],
    ['style="width: 100%; max-height: 2em"', [192, 96, 48]],
    ['width="3000"', [22, 436, 218]],
    ['style="display: block; margin-left: auto"', [258, 200, 100]],
  ]) {
    test(attributes || "its own size, centred", () =>
      assert.deepEqual(places(`<img src="a.png" ${attributes}/>`)[0].toSpliced(1, 1), expected),
    );
  }

  test("a small one stands on the baseline among the words", () => {
    const { at, pictures } = page('<p>a <img src="dot.gif"/> b</p>');
    assert.ok(
      pictures[0].leftPx > at("a").x && pictures[0].leftPx + 16 < at("b").x && pictures[0].topPx + 16 === at("b").y,
    );
  });

  for (const side of ["left", "right"]) {
    test(`text goes beside one that floats ${side}, and then under it`, () => {
      const { pictures, glyphs } = page(
        `<div style="float: ${side}"><img src="a.png" width="100"/></div><p>${"tide ".repeat(60)}</p>`,
      );
      const [{ leftPx, topPx, widthPx, heightPx }] = pictures;
      const isAbove = ({ y }) => y - 20 < topPx + heightPx;
      const isInColumn = ({ x }) => x + 14 > leftPx && x < leftPx + widthPx;
      assert.equal(side === "left" ? leftPx : leftPx + widthPx, side === "left" ? 22 : 458);
      assert.ok(glyphs.some(isAbove) && glyphs.some(isInColumn) && !glyphs.filter(isAbove).some(isInColumn));
    });
  }

  test("a caption stays with its picture", () => {
    const figures = Array.from(
      { length: 20 },
      (_, n) => `${"<p>a</p>".repeat(n % 5)}<figure><img src="a.png"/><figcaption>Plate</figcaption></figure>`,
    );
    for (const { pictures, lines } of walk(open(book(figures.join(""))), displayOf)) {
      assert.equal(lines.filter(([{ text }]) => text === "P").length, pictures.length);
    }
  });

  test("a cover in SVG, a picture in the spine and a fixed page each fill the panel", () => {
    const whole = [[0, 17, 480, 720]];
    assert.deepEqual(places('<div><svg viewBox="0 0 6 9"><image xlink:href="cover.jpg"/></svg></div>'), whole);
    assert.deepEqual(
      places("", { items: item("p", "cover.jpg", 'media-type="image/jpeg"'), spine: '<itemref idref="p"/>' }),
      whole,
    );
    assert.deepEqual(
      places('<img src="cover.jpg"/>', { metadata: '<meta property="rendition:layout">pre-paginated</meta>' }),
      whole,
    );
  });
});

test("a picture is the same whether it is packed, stored or in a data: URL", () => {
  const url = `data:image/png;base64,${PNG.toString("base64").replace(/.{76}/g, "$&\n")}`;
  const chapter = (src) => xhtml(`<p>before</p><img src="${src}" alt="no"/>${prose(3)}`);
  const drawn = (level, src) =>
    shadesIn(open(zip(bookFiles([chapter(src)], { files }), level), { drawsPixels: true }), {
      leftPx: 0,
      topPx: 0,
      widthPx: 480,
      heightPx: 750,
    });
  const first = drawn(6, "a.png");
  const others = [drawn(0, "a.png"), drawn(6, url), drawn(6, "no.png")];
  assert.deepEqual(
    others.map((shades) => shades.equals(first)),
    [true, true, false],
  );
});

describe("dithering", () => {
  for (const ink of ["grey", "black"]) {
    test(`in ${ink} ink keeps the tones, and leaves line art as it is`, async () => {
      const raw = { width: 256, height: 64, channels: 1 };
      const drawn = async (pixels) => {
        const png = await sharp(pixels, { raw }).png().toBuffer();
        const reader = open(oneChapter('<img src="a.png"/>', "", { files: { "book/a.png": png } }), {
          ink,
          drawsPixels: true,
        });
        return shadesIn(reader, displayOf(reader).pictures[0]).map((shade) => 255 - shade * 85);
      };
      const blurred = (pixels) => sharp(pixels, { raw }).blur(3).toColourspace("b-w").raw().toBuffer();
      const ramp = Buffer.alloc(256 * 64).map((_, at) => at % 256);
      assert.ok(psnr(await blurred(await drawn(ramp)), await blurred(ramp)) > 35);
      const lines = Buffer.alloc(256 * 64).map((_, at) => (at % 7 && at % 1280 > 255 ? 250 : 4));
      assert.deepEqual(
        await drawn(lines),
        lines.map((grey) => (grey > 128 ? 255 : 0)),
      );
    });
  }
});

describe("a picture that cannot be shown is a frame with its description, and the book goes on", () => {
  for (const src of [
    "none.png",
    "a.tif",
    "huge.png",
    "cut.png",
    "http://example.org/a.png",
    "data:image/png;base64,AAAA",
  ]) {
    test(src, () => {
      const { glyphs, boxes } = page(`<p>a</p><img src="${src}" alt="Map"/><p>b</p>`);
      assert.deepEqual(
        [
          glyphs
            .map(({ text }) => text)
            .sort()
            .join(""),
          boxes.length,
        ],
        ["Maabp", 4],
      );
    });
  }

  test("an ornament gives nothing", () => {
    assert.equal(textOf(book('<p><img src="a.tif" alt=""/><img src="a.tif"/></p>')), "Picture");
  });
});

const RINGS = Array.from({ length: 2000 }, (_, at) => `<circle cx="${at % 90}" cy="${at % 70}" r="9" opacity=".1"/>`);
const SLOW_PICTURES = {
  picture: '<img src="cover.jpg" style="width: 60%"/>',
  drawing: `<svg viewBox="0 0 90 70">${RINGS.join("")}</svg>`,
};

for (const [kind, markup] of Object.entries(SLOW_PICTURES))
  describe(`while a ${kind} is being made`, () => {
    const BOOK = book(`<p>Start</p>${markup}${prose(400)}`);

    /** Each step takes a millisecond. */
    function start() {
      const clock = { nowMs: 0 };
      const reader = new Reader(cardWith(BOOK), { clockMs: () => clock.nowMs });
      reader.open("book.epub");
      while (reader.screenCount === 0) reader.step(clock.nowMs++);
      return { reader, clock };
    }

    test("the text is shown within half a second, and the picture when it is ready", () => {
      const { reader, clock } = start();
      assert.ok(clock.nowMs < 500 && shown(reader).startsWith("Start") && displayOf(reader).pictures[0].offset === 0);
      reader.settle();
      assert.equal(frameHash(reader), frameHash(open(BOOK, { drawsPixels: true })));
    });

    test("a key abandons it, and the chapter that was being unpacked is none the worse", () => {
      const { reader } = start();
      reader.press("right");
      let steps = 0;
      while (reader.step() === Activity.Busy) steps++;
      assert.ok(steps < 20);
      assert.deepEqual(walk(reader), walk(open(BOOK)).slice(1));
    });

    test("and a second view only reads it from the card", () => {
      const card = cardWith(BOOK);
      const first = openOn(card, { drawsPixels: true });
      first.idle();
      const second = openOn(card, { drawsPixels: true });
      assert.equal(frameHash(second), frameHash(first));
      assert.ok(
        second.traffic.writtenBytes <= 1024 && second.traffic.readBytes < 60_000,
        JSON.stringify(second.traffic),
      );
    });
  });

test("the cover is the sleep screen, and a thumbnail in the list of books", () => {
  const reader = open(
    book("a", { items: item("p", "cover.jpg", 'media-type="image/jpeg" properties="cover-image"') }),
    { drawsPixels: true },
  );
  for (const [keys, size] of [
    [["power"], [480, 720]],
    [
      ["power", "back"],
      [56, 84],
    ],
  ]) {
    for (const key of keys) reader.turn(key);
    const [picture] = displayOf(reader).pictures;
    assert.deepEqual([picture.widthPx, picture.heightPx, new Set(shadesIn(reader, picture)).size], [...size, 4]);
  }
});

for (const [engine, options] of [
  ["wasm3", needsCompiler()],
  ["board", needsBoard()],
]) {
  test(`${engine} draws V8's pictures`, options, async () => {
    const more = {
      ...files,
      "book/b.jpg": await scene(330, 250).jpeg().toBuffer(),
      "book/c.jpg": await scene(99, 99).jpeg({ progressive: true }).toBuffer(),
    };
    const all = book(
      `<p><img src="a.png" align="left"/>${"tide ".repeat(20)}<img src="dot.gif"/></p><img src="b.jpg" width="90"/><img src="c.jpg"/>`,
      { files: more },
    );
    const reader = open(all, { engine, drawsPixels: true });
    assert.equal(frameHash(reader), frameHash(open(all, { drawsPixels: true })));
    reader.close();
  });
}
