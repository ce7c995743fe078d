// What reaches the panel, judged by FreeType and fontkit.
import assert from "node:assert/strict";
import { test } from "node:test";
import freetype from "@julusian/freetype2";
import { openSync } from "fontkit";
import { FACES, fontFile } from "../../fonts/built-in.js";
import { drawGlyph } from "../../host/font/bitmaps.js";
import { displayOf } from "../support/display.js";
import { oneChapter, prose } from "../support/epub.js";
import { open } from "../support/reading.js";

const STATUS_BAR_TOP = 760;
const FILES = FACES.map((face) => fontFile("Literata", face));

const runsOf = (reader) => displayOf(reader).runs;

/** The page's text drawn whole by FreeType, with no tiles, cache or bands. */
function drawnByFreeType(reader, ink) {
  const page = new Uint8Array(480 * STATUS_BAR_TOP);
  for (const { font, sizePx, baselinePx, glyphs } of runsOf(reader)) {
    const face = freetype.NewFace(FILES[font]);
    face.setPixelSizes(0, sizePx);
    for (const { x, shape } of glyphs) {
      const { left, top, width, shades } = drawGlyph(face, face.getCharIndex(shape), ink === "black" ? 1 : 2);
      shades.forEach((shade, at) => {
        const shown = ink === "grey" ? shade : shade * 3;
        page[(baselinePx + top + Math.floor(at / width)) * 480 + x + left + (at % width)] |= shown;
      });
    }
  }
  return page;
}

function inkedColumns(reader, top, bottom) {
  const { shades } = reader.frame();
  const isInked = (x) => Array.from({ length: bottom - top }, (_, y) => shades[(top + y) * 480 + x]).some(Boolean);
  return Array.from({ length: 480 }, (_, x) => x).filter(isInked);
}

const range = (from, count) => Array.from({ length: count }, (_, n) => String.fromCodePoint(from + n)).join("");
const LETTERS = `${range(0x41, 26)} ${range(0xc0, 23)} ${range(0x410, 48)} fjgy`;

for (const ink of ["black", "grey"]) {
  for (const size of [20, 28]) {
    test(`${ink} common letters at ${size} px are FreeType's hinted ones, pixel for pixel, though they overflow the glyph cache`, () => {
      const body = `<p>${LETTERS} <i>${LETTERS}</i> <b>${LETTERS}</b></p>`;
      const reader = open(oneChapter(body), { ink, size, drawsPixels: true });
      const expected = drawnByFreeType(reader, ink);
      assert.ok(reader.glyphCache.misses > reader.glyphCache.slotsUsed);
      assert.ok(Buffer.from(expected).equals(reader.frame().shades.subarray(0, expected.length)));
    });
  }
}

test("letters are spaced and kerned as fontkit sets them", () => {
  for (const [face, tag] of ["span", "i", "b"].entries()) {
    for (const word of ["AVATAR.Toyota,Wave", "“L’Yvette”", "ГАУТАМА.Уголь", "ΑΥΤΟΥ.Τάλαντα"]) {
      const [{ glyphs }] = runsOf(open(oneChapter(`<${tag}>${word}</${tag}>`), { size: 32 }));
      const { positions } = openSync(FILES[face]).layout(word, {
        liga: false,
        calt: false,
        ccmp: false,
        locl: false,
      });
      let x = glyphs[0].x;
      glyphs.forEach((glyph, index) => {
        assert.ok(Math.abs(glyph.x - x) <= 0.8, `${word} at ${index}: ${glyph.x}, not ${x}`);
        x += (positions[index].xAdvance * 32) / 1000;
      });
    }
  }
});

test("justified lines reach the right margin, and ragged ones do not", () => {
  const rightEdges = (align) => {
    const reader = open(oneChapter(`<p>${prose(9).replace(/<.*?>/g, "")}</p>`), { align, drawsPixels: true });
    return runsOf(reader).map(({ baselinePx }) => inkedColumns(reader, baselinePx - 20, baselinePx + 5).at(-1));
  };
  assert.ok(rightEdges("justify").every((edge) => edge >= 454 && edge <= 459));
  assert.ok(rightEdges("left").every((edge) => edge <= 459));
  assert.ok(rightEdges("left").some((edge) => edge < 430));
});

test("a character that the font lacks is a hollow box", () => {
  const reader = open(oneChapter("ก"), { drawsPixels: true });
  const [{ baselinePx }] = runsOf(reader);
  const foot = inkedColumns(reader, baselinePx - 1, baselinePx);
  assert.ok(foot.length >= 10);
  assert.deepEqual(inkedColumns(reader, baselinePx - 8, baselinePx - 7), [foot[0], foot.at(-1)]);
});
