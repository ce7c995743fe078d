// The limits that docs/fonts.md states.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as fontkit from "fontkit";
import * as limits from "#contract";
import { noise } from "../support/cards.js";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import * as made from "../support/font-tables.js";
import { cardWithFonts, fontFile, sourceSans, tableOf } from "../support/fonts.js";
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

const THAI_GLYPH = fontkit.create(THAI).glyphForCodePoint(0xe01).id;
const CFF = readFileSync(sourceSans("OTF/SourceSans3-Regular.otf"));

const openIn = (font, text) =>
  openCapped(cardWithFonts(oneChapter(text), { "a.ttf": font }), { face: "a", drawsPixels: true });
const isAccepted = (font, text = "ก") => openIn(font, text).screen === "reading";

function nestsComponents(depth) {
  const outlines = { [THAI_GLYPH]: made.compositeOutline(1), [depth]: made.simpleOutline(3) };
  for (let glyph = 1; glyph < depth; glyph++) outlines[glyph] = made.compositeOutline(glyph + 1);
  return isAccepted(made.withOutlines(THAI, outlines));
}

/** The longest charstring that a character has becomes so many zeros, a move and an end. */
function takesOperands(count) {
  const [font, changed] = [fontkit.create(CFF), Buffer.from(CFF)];
  const charstringOf = (codePoint) => font["CFF "].topDict.CharStrings[font.glyphForCodePoint(codePoint).id];
  const [longest] = font.characterSet.toSorted((a, b) => charstringOf(b).length - charstringOf(a).length);
  changed.set([...Array(count).fill(139), 21, 14], charstringOf(longest).offset);
  return isAccepted(changed, String.fromCodePoint(longest));
}

/** How many glyphs the lookups make of a letter and its mark. */
const glyphsBy = (lookups) =>
  displayOf(openIn(made.withTables(THAI, { GSUB: made.substitutions(lookups) }), "กิ")).shaped.length;

/** A context tries a lookup that does not match so many times, at two steps each, and then one that adds a glyph. */
const glyphsAfterTries = (count) =>
  glyphsBy([
    made.contextLookup(THAI_GLYPH, ...Array(count).fill(1), 2),
    made.multipleLookup(1, [1]),
    made.multipleLookup(THAI_GLYPH, [1, 1]),
  ]);

test("the glyphs that are kept for a book stop at their limit, no word is lost, and they start afresh", () => {
  const letters = [..."กขคงจชซญดตถทนบปผพฟมยรลวสหอ"];
  const wordOf = (n) => [...n.toString(26).padStart(30, "0")].map((digit) => letters[parseInt(digit, 26)]).join("");
  const words = Array.from({ length: 40_000 }, (_, n) => wordOf(n));
  const card = cardWithFonts(oneChapter(words.map((word) => `<p>${word}</p>`).join("")), { "t.ttf": THAI });
  const keptBytes = () => (card.files.get(".octavo/cache/1/glyphs").size() / 512) * 508;
  const reader = openCapped(card);
  assert.ok(squeezed(walk(reader, shown).join("")) === words.join(""));
  assert.ok(Math.abs(keptBytes() - limits.MAX_FONT_STORE_BYTES) < 4096, `${keptBytes()} bytes`);
  openCapped(card);
  assert.ok(keptBytes() < 2 ** 20, `${keptBytes()} bytes`);
});

testLimits({
  // The glyph itself is one step, and its end another.
  "points of a glyph": [
    limits.MAX_GLYPH_STEPS - 2,
    (count) => isAccepted(made.withOutlines(THAI, { [THAI_GLYPH]: made.simpleOutline(count) })),
    true,
    false,
  ],
  "nested components": [limits.MAX_COMPONENT_DEPTH, nestsComponents, true, false],
  "operands of a charstring": [limits.MAX_CHARSTRING_OPERANDS, takesOperands, true, false],
  "glyphs of a shaped word": [
    limits.MAX_RUN_GLYPHS,
    (count) => glyphsBy([made.multipleLookup(THAI_GLYPH, Array(count - 1).fill(1))]),
    limits.MAX_RUN_GLYPHS,
    2,
  ],
  "nested contexts": [
    limits.MAX_NESTED_LOOKUPS,
    (depth) =>
      glyphsBy([
        ...Array.from({ length: depth }, (_, n) => made.contextLookup(THAI_GLYPH, n + 1)),
        made.multipleLookup(THAI_GLYPH, [1, 1]),
      ]),
    3,
    2,
  ],
  // Finding the context takes three steps, and the last lookup two.
  "tries of a word's rules": [Math.floor((limits.MAX_SHAPING_STEPS - 5) / 2), glyphsAfterTries, 3, 2],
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
