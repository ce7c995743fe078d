// Cases for TrueType and OpenType fonts, on the card and in a book.
import { readFileSync } from "node:fs";
import { oneChapter } from "../support/epub.js";
import { fontFile, sourceSans, tablesOf } from "../support/fonts.js";
import { changeField } from "./mutations.js";
import { cardOf, exercise } from "./reader.js";

const SAMPLES = [
  [
    sourceSans("OTF/SourceSans3-Regular.otf"),
    'AVA office q\u0307\u0323 <span style="font-variant: small-caps">Åb</span>',
  ],
  [fontFile("Atkinson Hyperlegible"), "AVA fit Åé e\u0301"],
  [fontFile("Noto Sans Devanagari"), "हिन्दी किताब क्षत्रिय र्कि"],
  [fontFile("Noto Naskh Arabic"), "السَّلَامُ عَلَيْكُمْ"],
  [fontFile("Noto Sans Thai"), "น้ำ ที่ ญู"],
].map(([file, text]) => ({ font: readFileSync(file), text }));
const WOFF = readFileSync(sourceSans("WOFF/OTF/SourceSans3-Regular.otf.woff"));
const HEADER_BYTES = 400;

/** Changes a few fields in place, in the directory or in one table, so that the rest stays where it is. */
function damage(dice, sound, partsOf = (font) => tablesOf(font).map(({ bytes }) => bytes)) {
  const font = Buffer.from(sound);
  const part = dice.oneIn(8) ? font.subarray(0, HEADER_BYTES) : dice.pick(partsOf(font));
  dice.repeat(12, part, () => changeField(dice, part, undefined, "BE"));
  return font;
}

const OPTIONS = { drawsPixels: true, keyCount: 0 };

function onCard(dice) {
  const { font, text } = dice.pick(SAMPLES);
  const card = cardOf({
    "book.epub": oneChapter(`<p>${text} <b style="font-size: 3em">${text}</b></p>`),
    "fonts/a.ttf": damage(dice, font),
  });
  return exercise(dice, card, { ...OPTIONS, face: "a", weight: dice.pick(["regular", "heavy"]) });
}

function inBook(dice) {
  const { font, text } = dice.pick(SAMPLES);
  const file = dice.oneIn(2)
    ? damage(dice, font)
    : damage(dice, WOFF, (woff) => [woff, woff.subarray(0, HEADER_BYTES)]);
  const mode = dice.oneIn(3) ? "writing-mode: vertical-rl" : "";
  const style = `<style>@font-face { font-family: a; src: url(a.bin) } html { font-family: a; ${mode} }</style>`;
  return exercise(
    dice,
    cardOf({ "book.epub": oneChapter(`<p>${text} 山12「路」</p>`, style, { files: { "book/a.bin": file } }) }),
    OPTIONS,
  );
}

export const FONT_TARGETS = { "font on the card": onCard, "font in a book": inBook };
