// What reaches the panel, judged by FreeType and fontkit.
import assert from "node:assert/strict";
import { test } from "node:test";
import freetype from "@julusian/freetype2";
import { openSync } from "fontkit";
import { DISPLAY_LIST, GLYPH_X_SHIFT, Run } from "#contract";
import { literata } from "../../fonts/literata.js";
import { readRecord } from "../../host/core/records.js";
import { drawGlyph } from "../../tools/font/bitmaps.js";
import { oneChapter, prose } from "../support/epub.js";
import { open } from "../support/reading.js";

const STATUS_BAR_TOP = 760;

function runsOf(reader) {
  const runs = [];
  for (let at = DISPLAY_LIST, run; (run = readRecord(Run, reader.memory, at)).kind === 1;) {
    at += Run.bytes;
    const words = Array.from({ length: run.glyphCount }, () => reader.memory.readUInt32LE((at += 4) - 4));
    runs.push({
      ...run,
      glyphs: words.map((word) => ({ x: word >>> GLYPH_X_SHIFT, codePoint: word % 2 ** GLYPH_X_SHIFT })),
    });
  }
  return runs;
}

/** The page's text drawn whole by FreeType, with no tiles, cache or bands. */
function drawnByFreeType(reader, planes) {
  const shades = new Uint8Array(480 * STATUS_BAR_TOP);
  for (const { strike, baselinePx, glyphs } of runsOf(reader)) {
    const face = freetype.NewFace(literata.files[strike % 4]);
    face.setPixelSizes(0, literata.sizesPx[strike >> 2]);
    for (const { x, codePoint } of glyphs) {
      const { left, top, rows } = drawGlyph(face, face.getCharIndex(codePoint), planes);
      rows.forEach((row, dy) =>
        row.forEach(
          (shade, dx) => (shades[(baselinePx + top + dy) * 480 + x + left + dx] |= planes === 1 ? shade * 3 : shade),
        ),
      );
    }
  }
  return shades;
}

function inkedColumns(reader, top, bottom) {
  const { shades } = reader.frame();
  const isInked = (x) => Array.from({ length: bottom - top }, (_, y) => shades[(top + y) * 480 + x]).some(Boolean);
  return Array.from({ length: 480 }, (_, x) => x).filter(isInked);
}

const range = (from, count) => Array.from({ length: count }, (_, n) => String.fromCodePoint(from + n)).join("");
const LETTERS = `${range(0x41, 26)} ${range(0xc0, 23)} ${range(0x410, 48)} ${range(0x1f00, 8)} fjgy`;

for (const [ink, planes] of [
  ["black", 1],
  ["grey", 2],
]) {
  for (const size of [20, 38]) {
    test(`${ink} text at ${size} px is FreeType's, pixel for pixel, though it overflows the glyph cache`, () => {
      const body = `<p>${LETTERS} <i>${LETTERS}</i> <b>${LETTERS} <i>${LETTERS}</i></b> x<sup>2</sup></p>`;
      const reader = open(oneChapter(body), { ink, size, drawsPixels: true });
      const expected = drawnByFreeType(reader, planes);
      assert.ok(reader.glyphCache.misses > reader.glyphCache.slotsUsed);
      assert.ok(Buffer.from(expected).equals(reader.frame().shades.subarray(0, expected.length)));
    });
  }
}

test("letters are spaced and kerned as fontkit sets them", () => {
  for (const [face, tag] of ["span", "i", "b"].entries()) {
    for (const word of ["AVATAR.Toyota,Wave", "“L’Yvette”", "ГАУТАМА.Уголь", "ΑΥΤΟΥ.Τάλαντα"]) {
      const [{ glyphs }] = runsOf(open(oneChapter(`<${tag}>${word}</${tag}>`), { size: 32 }));
      const { positions } = openSync(literata.files[face]).layout(word, {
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
  const reader = open(oneChapter("漢"), { drawsPixels: true });
  const [{ baselinePx }] = runsOf(reader);
  const foot = inkedColumns(reader, baselinePx - 1, baselinePx);
  assert.ok(foot.length >= 10);
  assert.deepEqual(inkedColumns(reader, baselinePx - 8, baselinePx - 7), [foot[0], foot.at(-1)]);
});
