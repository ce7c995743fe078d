// The limits that docs/fonts.md states.
import { readFileSync } from "node:fs";
import * as limits from "#contract";
import { noise } from "../support/cards.js";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import { cardWithFonts, fontFile, tableOf } from "../support/fonts.js";
import { openCapped, testLimits } from "../support/limits.js";
import { shown, squeezed, walk } from "../support/reading.js";

const [LATIN, THAI] = ["Atkinson Hyperlegible", "Noto Sans Thai"].map((name) => readFileSync(fontFile(name)));
const named = (count, valueOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`a${100 + n}.ttf`, valueOf(n)]));

/** With no names of its own, a font is a family by its file's. */
function nameless(font) {
  const copy = Buffer.from(font);
  tableOf(copy, "name").fill(0);
  return copy;
}

const findsThaiAfter = (fonts) =>
  !openCapped(cardWithFonts(oneChapter("ไทย"), { ...fonts, "z.ttf": THAI })).text.statusBar.some((text) =>
    /needs a font/.test(text),
  );

/** Whether the last of so many families is used, when it is a file of this size. */
function usesLastOf(count, font = LATIN) {
  const rules = Array.from(
    { length: count },
    (_, n) => `@font-face { font-family: f${n}; src: url(f.ttf) } .f${n} { font-family: f${n} }`,
  );
  const body = rules.map((_, n) => `<span class="f${n}">${n === count - 1 ? "Tides" : ""}</span>`).join("");
  const book = oneChapter(body, `<style>${rules.join("")}</style>`, { files: { "book/f.ttf": font } });
  const [own, plain] = ["book", "reader"].map((typefaces) =>
    displayOf(openCapped(book, { typefaces })).glyphs.map(({ x }) => x),
  );
  return String(own) !== String(plain);
}

testLimits({
  "files in /fonts": [64, (count) => findsThaiAfter(named(count - 1, () => LATIN)), true, false],
  "families on the card": [
    limits.MAX_CARD_FAMILIES,
    (count) => findsThaiAfter(named(count - 1, () => nameless(LATIN))),
    true,
    false,
  ],
  "families in a book": [limits.MAX_BOOK_FAMILIES, usesLastOf, true, false],
  "bytes of a book's font": [
    limits.MAX_BOOK_FONT_BYTES,
    (bytes) => usesLastOf(1, Buffer.concat([LATIN, noise(bytes - LATIN.length)])),
    true,
    false,
  ],
  "characters of a shaped word": [
    limits.MAX_WORD_CHARACTERS,
    (count) => {
      const word = "กี่".repeat(count).slice(0, count);
      const reader = openCapped(cardWithFonts(oneChapter(word), { "t.ttf": THAI }));
      return [squeezed(walk(reader, shown).join("")) === word, displayOf(reader).shaped.length === count];
    },
    [true, true],
    [true, true],
  ],
});
