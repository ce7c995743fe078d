// Pages set in outline fonts: their pixels judged by FreeType's unhinted output, and their spacing by HarfBuzz.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import freetype from "@julusian/freetype2";
import * as hb from "harfbuzzjs";
import { BLACK_FROM, DARK_GREY_FROM, LIGHT_GREY_FROM } from "#contract";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import {
  NOTO_CJK,
  SCRIPT_FONTS,
  WORD_LISTS,
  fontFile,
  openWithFonts,
  realWords,
  sourceSans,
  tableOf,
} from "../support/fonts.js";
import { needs } from "../support/needs.js";
import { open, walk } from "../support/reading.js";

const [WIDTH, STATUS_BAR_TOP] = [480, 760];
const SHADE_STARTS = [LIGHT_GREY_FROM, DARK_GREY_FROM, BLACK_FROM];
/** Of 255. Two rasterizers cut a curve into different straight pieces, which tips a pixel that is near a shade's edge. */
const LEEWAY = 16;
const SIZES = [16, 24, 33, 48];

const shadeOf = (coverage) => SHADE_STARTS.filter((least) => coverage >= least).length;

function inFont(file, words, size) {
  const options = { face: "chosen", size, align: "left", hyphenation: "off", spacing: 150 };
  return openWithFonts(oneChapter(`<p>${words.join(" ")}</p>`), { [`chosen${file.slice(-4)}`]: file }, options);
}

/**
 * FreeType draws a glyph that is flagged as having overlapping contours at four times the size. The core cannot afford to,
 * so a pixel where two edges cross may be a shade darker. The font is judged without those flags, and reported with them.
 */
function withoutOverlapFlags(font) {
  const bytes = Buffer.from(font);
  if (bytes.readUInt32BE(0) !== 0x10000) return bytes;
  const [glyf, loca, isLong] = [tableOf(bytes, "glyf"), tableOf(bytes, "loca"), tableOf(bytes, "head")[51] === 1];
  const startOf = (glyph) => (isLong ? loca.readUInt32BE(glyph * 4) : loca.readUInt16BE(glyph * 2) * 2);
  for (let glyph = 0; glyph < tableOf(bytes, "maxp").readUInt16BE(4); glyph++) {
    const at = startOf(glyph);
    const contourCount = at < startOf(glyph + 1) ? glyf.readInt16BE(at) : 0;
    const hints = at + 10 + contourCount * 2;
    if (contourCount < 0) glyf[at + 10] &= ~4;
    if (contourCount > 0) glyf[hints + 2 + glyf.readUInt16BE(hints)] &= ~0x40;
  }
  return bytes;
}

function freeTypeOf(font, size) {
  const [face, drawn] = [freetype.NewMemoryFace(font), new Map()];
  face.setPixelSizes(0, size);
  return ({ id, shape }) => {
    const number = id ?? face.getCharIndex(shape);
    if (!drawn.has(number))
      drawn.set(number, face.loadGlyph(number, { render: true, noHinting: true, noBitmap: true }));
    return drawn.get(number);
  };
}

function eachPixel({ x, y }, { bitmap, bitmapLeft, bitmapTop }, visit) {
  for (let row = 0; row < (bitmap?.height ?? 0); row++) {
    for (let column = 0; column < bitmap.width; column++) {
      const [left, top] = [x + bitmapLeft + column, y - bitmapTop + row];
      if (left >= 0 && left < WIDTH && top >= 0 && top < STATUS_BAR_TOP)
        visit(top * WIDTH + left, bitmap.buffer[row * bitmap.pitch + column]);
    }
  }
}

/** Adds the page to the tally. Where glyphs overlap, the panel's two planes are ORed, so only pixels of one glyph are judged. */
function judgePage(reader, draw, tally) {
  const { glyphs, shaped } = displayOf(reader);
  const all = [...glyphs.filter(({ text }) => text !== " "), ...shaped];
  const { shades } = reader.frame();
  const inkers = new Uint8Array(WIDTH * STATUS_BAR_TOP);
  const own = (coverage) => Number(coverage >= LIGHT_GREY_FROM - LEEWAY);
  for (const glyph of all) eachPixel(glyph, draw(glyph), (at, coverage) => (inkers[at] += own(coverage)));
  for (const glyph of all) {
    let isEqual = true;
    eachPixel(glyph, draw(glyph), (at, coverage) => {
      if (inkers[at] > own(coverage) || coverage + shades[at] === 0) return;
      tally.pixels++;
      tally.samePixels += Number(shades[at] === shadeOf(coverage));
      isEqual &&= shades[at] >= shadeOf(coverage - LEEWAY) && shades[at] <= shadeOf(coverage + LEEWAY);
    });
    tally.glyphs++;
    tally.sameGlyphs += Number(isEqual);
  }
  tally.strays += inkers.reduce((count, inkerCount, at) => count + Number(inkerCount === 0 && shades[at] > 0), 0);
}

function describeTally({ glyphs, sameGlyphs, pixels, samePixels }) {
  const percent = (part, whole) => `${((part * 100) / whole).toFixed(1)}%`;
  return `${percent(sameGlyphs, glyphs)} of ${glyphs} glyphs are equal, and ${percent(samePixels, pixels)} of pixels the same`;
}

function assertAsFreeType(t, file, words, { leastShare = 0.99, read = inFont, sizes = SIZES } = {}) {
  const fonts = [withoutOverlapFlags(readFileSync(file)), readFileSync(file)];
  if (fonts[0].equals(fonts[1])) fonts.pop();
  const tallies = fonts.map(() => ({ glyphs: 0, sameGlyphs: 0, pixels: 0, samePixels: 0, strays: 0 }));
  for (const [turn, size] of sizes.entries()) {
    const reader = read(
      file,
      words.filter((_, n) => n % sizes.length === turn),
      size,
    );
    const draws = fonts.map((font) => freeTypeOf(font, size));
    walk(reader, () => draws.forEach((draw, n) => judgePage(reader, draw, tallies[n])), reader.forwardKey);
  }
  t.diagnostic(tallies.map(describeTally).join("; with overlaps, "));
  const [{ glyphs, sameGlyphs, pixels, strays }] = tallies;
  assert.ok(
    glyphs >= words.length && sameGlyphs >= glyphs * leastShare && strays < pixels / 10_000,
    JSON.stringify(tallies[0]),
  );
}

for (const [script, fonts] of Object.entries(SCRIPT_FONTS)) {
  describe(
    `glyphs of real words of ${script}`,
    needs({ [WORD_LISTS[script].file]: WORD_LISTS[script].package }),
    () => {
      for (const [file, name] of fonts)
        test(file.split("/").at(-1), name ? needs({ [file]: name }) : {}, (t) =>
          assertAsFreeType(t, file, realWords(script, 2000)),
        );
    },
  );
}

const KANJI = Array.from({ length: 2000 }, (_, n) => String.fromCodePoint(0x4e00 + n * 9));

for (const [file, options] of [
  [fontFile("Noto Serif JP"), {}],
  [NOTO_CJK, needs({ [NOTO_CJK]: "fonts-noto-cjk" })],
]) {
  test(`kanji of ${file.split("/").at(-1)}`, options, (t) => {
    const face = freetype.NewFace(file);
    assertAsFreeType(
      t,
      file,
      KANJI.filter((kanji) => face.getCharIndex(kanji.codePointAt(0))),
      { leastShare: 0.98 },
    );
  });
}

test("the built-in outlines, at sizes that have no strikes", needs({ [WORD_LISTS.Latin.file]: "wamerican" }), (t) => {
  const read = (_, words, size) => open(oneChapter(words.join(" ")), { size, hyphenation: "off", drawsPixels: true });
  // Ligatures of "f" have numbers of their own there.
  assertAsFreeType(
    t,
    fontFile("Literata"),
    realWords("Latin", 2400).filter((word) => !word.includes("f")),
    { read, sizes: [17, 25, 33, 47] },
  );
});

test("a variable CFF font is drawn at its default", needs({ [WORD_LISTS.Latin.file]: "wamerican" }), (t) =>
  assertAsFreeType(t, sourceSans("VF/SourceSans3VF-Upright.otf"), realWords("Latin", 2000)),
);

describe("words of common letters, which are set from stored pairs, are spaced as HarfBuzz has them", () => {
  const SIZE = 48;
  for (const script of ["Latin", "Cyrillic", "Greek"]) {
    for (const [file, name] of SCRIPT_FONTS[script]) {
      const needed = { [WORD_LISTS[script].file]: WORD_LISTS[script].package, ...(name && { [file]: name }) };
      test(`${script}, ${file.split("/").at(-1)}`, needs(needed), (t) => {
        const face = new hb.Face(new hb.Blob(new Uint8Array(readFileSync(file)).buffer));
        const [font, outlines] = [new hb.Font(face), freetype.NewFace(file)];
        const words = realWords(script, 2000).filter((word) => word.length <= 10);
        const reader = openWithFonts(
          oneChapter(words.map((word) => `<div>${word}</div>`).join("")),
          { [`chosen${file.slice(-4)}`]: file },
          { face: "chosen", size: SIZE, drawsPixels: false },
        );
        const lines = walk(reader, () => {
          const { glyphs, shaped } = displayOf(reader);
          const all = [...glyphs.map((glyph) => ({ ...glyph, id: outlines.getCharIndex(glyph.shape) })), ...shaped];
          const baselines = [...new Set(all.map(({ y }) => y))].sort((a, b) => a - b);
          return baselines.map((y) => all.filter((glyph) => glyph.y === y).sort((a, b) => a.x - b.x));
        }).flat();
        const unequal = words.filter((word, index) => {
          const buffer = new hb.Buffer();
          buffer.addText(word);
          buffer.guessSegmentProperties();
          hb.shape(font, buffer);
          const [ids, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()];
          let pen = lines[index][0].x;
          return ids.some(({ codepoint }, n) => {
            const [ours, x] = [lines[index][n], pen];
            pen += (positions[n].xAdvance * SIZE) / face.upem;
            return ours?.id !== codepoint || Math.abs(ours.x - x) > 1.25;
          });
        });
        t.diagnostic(`${words.length - unequal.length} of ${words.length} are equal`);
        assert.equal(lines.length, words.length);
        assert.ok(unequal.length <= words.length / 100, unequal.slice(0, 9).join(" "));
      });
    }
  }
});
