// TrueType and OpenType fonts in the card's /fonts, and what is shown when there are none.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import sharp from "sharp";
import { openBook } from "../../host/entries/node.js";
import { folderWith, octavo } from "../support/cli.js";
import { displayOf } from "../support/display.js";
import { choose, fromMenu, press, switchOn } from "../support/driving.js";
import { epub, oneChapter, prose, xhtml } from "../support/epub.js";
import { NOTO_CJK, cardWithFonts, fontFile, openWithFonts, sourceSans, tableOf } from "../support/fonts.js";
import { needs, needsBoard, needsCompiler } from "../support/needs.js";
import { frameHash, open, openOn, shown, walk } from "../support/reading.js";

const BOOK = oneChapter("<p>Plain <i>slanted</i> <b>heavy <i>both</i></b></p>");
const sans = (style) => sourceSans(`OTF/SourceSans3-${style}.otf`);
const FAMILY = { "d.otf": sans("Regular"), "c.otf": sans("It"), "b.otf": sans("Bold"), "a.otf": sans("BoldIt") };
const inkOf = (reader) =>
  reader
    .frame()
    .shades.subarray(0, 480 * 760)
    .reduce((sum, shade) => sum + shade, 0);
const noticeOf = (reader) => reader.text.statusBar.find((text) => /font/.test(text));

describe("families", () => {
  test("are grouped by the fonts' own names, whatever the files are called", () => {
    const named = Object.fromEntries(["Regular", "It", "Bold", "BoldIt"].map((style) => [`${style}.otf`, sans(style)]));
    const [first, second, alone] = [FAMILY, named, { "d.otf": sans("Regular") }].map((fonts) =>
      frameHash(openWithFonts(BOOK, fonts, { face: "Source Sans 3" })),
    );
    assert.equal(first, second);
    assert.notEqual(first, alone);
    assert.notEqual(first, frameHash(openWithFonts(BOOK, FAMILY)));
  });

  test("take the usual weights before the others", () => {
    const more = { "0.otf": sans("Light"), "1.otf": sans("Black"), ...FAMILY, "z.otf": sans("Medium") };
    const [usual, mixed] = [FAMILY, more].map((fonts) =>
      frameHash(openWithFonts(BOOK, fonts, { face: "Source Sans 3" })),
    );
    assert.equal(mixed, usual);
  });

  test("are chosen on the settings screen, and the choice is kept", () => {
    const card = cardWithFonts(BOOK, FAMILY);
    const reader = fromMenu(openOn(card, { drawsPixels: true }), "Settings");
    for (let left = 5; left > 0 && !shown(reader).includes("Source Sans 3"); left--) choose(reader, "Typeface");
    press(reader, "back");
    reader.idle();
    reader.close();
    const again = switchOn(card, { drawsPixels: true });
    assert.equal(inkOf(again), inkOf(openWithFonts(BOOK, FAMILY, { face: "Source Sans 3" })));
  });

  test("give the same page from their outlines and from the glyphs that were kept on the card", () => {
    const card = cardWithFonts(oneChapter(prose(30)), FAMILY);
    const [first, second] = [0, 1].map(() => {
      const reader = openOn(card, { face: "Source Sans 3", size: 31, drawsPixels: true });
      reader.goTo({ chapter: 0, offset: 0 });
      reader.idle();
      const frames = walk(reader, inkOf);
      reader.close();
      return frames;
    });
    assert.ok(first.length > 5);
    assert.deepEqual(second, first);
  });
});

test("every size from 16 to 48 is larger than the one before", () => {
  const widths = Array.from({ length: 33 }, (_, step) => {
    const { glyphs } = displayOf(open(oneChapter("Lighthousekeeper"), { size: 16 + step }));
    return glyphs.at(-1).x - glyphs[0].x;
  });
  assert.ok(
    widths.every((width, step) => step === 0 || width > widths[step - 1]),
    String(widths),
  );
});

test("a heavier weight has more ink, on the same lines", () => {
  const readers = ["regular", "medium", "heavy"].map((weight) =>
    open(oneChapter(prose(9)), { weight, drawsPixels: true }),
  );
  const [regular, medium, heavy] = readers.map(inkOf);
  assert.ok(medium > regular * 1.08 && heavy > medium * 1.08, `${regular} ${medium} ${heavy}`);
  assert.equal(shown(readers[2]), shown(readers[0]));
});

describe("a character that no font has", () => {
  const THAI = "<p>ภาษาไทย</p>";
  const book = epub([xhtml(THAI), xhtml(THAI), xhtml("<p>हिन्दी</p>")]);

  test("says which script needs a font, once for the book", () => {
    const card = cardWithFonts(book, {});
    const reader = openOn(card);
    assert.deepEqual(walk(reader, noticeOf), [
      "Thai needs a font in /fonts",
      undefined,
      "Devanagari needs a font in /fonts",
    ]);
    reader.close();
    const again = openOn(card);
    again.goTo({ chapter: 1, offset: 0 });
    again.settle();
    assert.equal(noticeOf(again), undefined);
  });

  test("is taken from any font on the card that has it", () => {
    const fonts = { "t.ttf": fontFile("Noto Sans Thai"), "d.ttf": fontFile("Noto Sans Devanagari") };
    assert.deepEqual(walk(openWithFonts(book, fonts), noticeOf), [undefined, undefined, undefined]);
  });

  test("is none of the everyday signs, each of which has a glyph of its own", () => {
    const signs = [..."♥★✓→⇒、。「」𝐀𝑥ℝ😀🎉❤"];
    const readers = signs.map((sign) => open(oneChapter(sign), { drawsPixels: true }));
    assert.deepEqual(readers.filter(noticeOf), []);
    assert.ok(readers.every((reader) => inkOf(reader) > 0));
    assert.equal(new Set(readers.map(frameHash)).size, signs.length);
  });

  test("is not one of Word's private bullets", () => {
    const readers = [..."\uf0b7\uf0a7\uf0d8\uf0fc\ue000"].map((bullet) =>
      open(oneChapter(bullet), { drawsPixels: true }),
    );
    assert.deepEqual(readers.map(noticeOf), [...Array(4), "A sign here needs a font in /fonts"]);
    assert.equal(new Set(readers.map(inkOf)).size, readers.length);
  });
});

describe("a font that cannot be used is refused by name, and the text is set in the built-in face", () => {
  const sound = readFileSync(sourceSans("TTF/SourceSans3-Regular.ttf"));
  const altered = (tag, alter) => {
    const bytes = Buffer.from(sound);
    alter(tableOf(bytes, tag));
    return bytes;
  };
  /** Every glyph is made of itself. */
  const selfMade = (glyf) => {
    const locations = tableOf(sound, "loca");
    const isLong = tableOf(sound, "head").readUInt16BE(50) === 1;
    for (let glyph = 0; glyph < 200; glyph++) {
      const at = isLong ? locations.readUInt32BE(glyph * 4) : locations.readUInt16BE(glyph * 2) * 2;
      glyf.writeInt16BE(-1, at);
      glyf.writeUInt32BE(0x20000 + glyph, at + 10);
    }
  };
  for (const [name, bytes] of Object.entries({
    "an empty file": Buffer.alloc(0),
    "a web page": Buffer.from("<html>Not found</html>".repeat(99)),
    "a download that was cut short": sound.subarray(0, 40_000),
    "no units to the em": altered("head", (head) => head.writeUInt16BE(0, 18)),
    "no glyphs": altered("maxp", (maxp) => maxp.writeUInt16BE(0, 4)),
    "glyphs that are made of themselves": altered("glyf", selfMade),
    "outlines that are all ones": altered("glyf", (glyf) => glyf.fill(0x7f)),
  })) {
    test(name, () => {
      const reader = openWithFonts(BOOK, { "Faulty.ttf": bytes }, { face: "Faulty" });
      assert.match(shown(reader), /A font cannot be used[^]*Faulty\.ttf/);
      press(reader, "confirm");
      assert.equal(reader.screen, "reading");
      assert.equal(inkOf(reader), inkOf(open(BOOK, { drawsPixels: true })));
    });
  }
});

test("whatever is written over a font's tables, every word is still shown", () => {
  const text = "office AVATAR q\u0307\u0323 fjord हिन्दी किताब क्षत्रिय";
  let seed = 1;
  const random = (below) => (seed = (Math.imul(seed, 1_103_515_245) + 12_345) >>> 1) % below;
  for (const [file, tags] of [
    [fontFile("Noto Sans Devanagari"), ["GSUB", "GPOS", "GDEF", "cmap", "glyf", "loca", "hmtx", "name"]],
    [sans("Regular"), ["CFF ", "GSUB", "GPOS"]],
  ]) {
    for (const tag of tags) {
      for (let round = 0; round < 12; round++) {
        const bytes = Buffer.from(readFileSync(file));
        const table = tableOf(bytes, tag);
        const reach = round % 2 ? table.length : Math.min(table.length, 600);
        for (let count = 0; count < reach / 40; count++) table[random(reach)] = [0, 0xff, random(256)][random(3)];
        const reader = openWithFonts(oneChapter(text), { "f.ttf": bytes }, { face: "f" });
        if (reader.screen !== "reading") press(reader, "confirm");
        assert.equal(walk(reader).join("").replace(/[\s-]/g, ""), text.replace(/\s/g, ""), `${tag}, round ${round}`);
      }
    }
  }
});

for (const [engine, options] of [
  ["wasm3", needsCompiler()],
  ["board", needsBoard()],
]) {
  test(`${engine} draws outline fonts, shaped words and columns as V8 does`, options, () => {
    const fonts = {
      "s.otf": sans("Regular"),
      "d.ttf": fontFile("Noto Sans Devanagari"),
      "t.ttf": fontFile("Noto Sans Thai"),
    };
    const own = "<style>@font-face { font-family: own; src: url(own.woff) } h1 { font-family: own }</style>";
    const book = epub(
      [
        xhtml("<h1>Tides</h1><p>The office, <i>AVATAR</i> <b>fjord</b> हिन्दी किताब น้ำที่ سلام ♥ 😀</p>", own),
        xhtml("<p>「12」、Tides。</p>", "<style>html { writing-mode: vertical-rl }</style>"),
      ],
      { files: { "book/own.woff": readFileSync(sourceSans("WOFF/TTF/SourceSans3-Black.ttf.woff")) } },
    );
    const [ours, theirs] = [engine, "v8"].map((name) => {
      const reader = openWithFonts(book, fonts, { engine: name, face: "s", size: 27, weight: "medium" });
      const frames = walk(reader, frameHash, "down");
      reader.close();
      return frames;
    });
    assert.equal(ours.length, 2);
    assert.deepEqual(ours, theirs);
  });
}

test(
  "a collection of 20 MB is read in place, on a board",
  { ...needsBoard(), ...needs({ [NOTO_CJK]: "fonts-noto-cjk" }) },
  () => {
    const [board, v8] = ["board", "v8"].map((engine) =>
      openWithFonts(oneChapter("<p>山路を登りながら 한국어</p>"), { "cjk.ttc": NOTO_CJK }, { engine }),
    );
    assert.equal(noticeOf(board), undefined);
    assert.equal(frameHash(board), frameHash(v8));
    board.close();
  },
);

test("the command line and the library take a font as it is", async (t) => {
  const folder = folderWith(t, { "a.epub": BOOK });
  const [book, font] = [join(folder, "a.epub"), sans("Regular")];
  octavo(
    "render",
    book,
    "--font",
    font,
    "--face",
    "Source Sans 3",
    "--weight",
    "heavy",
    "--size",
    "25",
    "--out",
    folder,
  );
  const opened = await openBook(book, { fontPacks: [readFileSync(font)] });
  const { value: page } = await opened.pages({ face: "Source Sans 3", weight: "heavy", size: 25 }).next();
  await opened.close();
  const expected = openWithFonts(BOOK, { "a.otf": font }, { face: "a", weight: "heavy", size: 25 }).frame().shades;
  const drawn = await sharp(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".png")),
    ),
  )
    .greyscale()
    .raw()
    .toBuffer();
  const inked = (shades, paper) => [...shades.subarray(0, 480 * 700)].map((shade) => Number(shade !== paper)).join("");
  assert.equal(inked(drawn, 255), inked(expected, 0));
  assert.equal(inked(page.frame.shades, 0), inked(expected, 0));
});
