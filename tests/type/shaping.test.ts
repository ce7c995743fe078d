// Shaping, judged by HarfBuzz: a word is equal if it has the same glyphs, at the same places in the font's own units.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import * as hb from "harfbuzzjs";
import { MemoryCard } from "../../host/card/memory-card.js";
import { compile } from "../../tools/compile.js";
import { SCRIPT_FONTS, WORD_LISTS, fontFile, realWords, sourceSans } from "../support/fonts.js";
import { bareShim } from "../support/hardware.js";
import { needs } from "../support/needs.js";

const WORD_COUNT = 2000;
const SMALL_CAPS = 1;
const PROBE = new WebAssembly.Module(await compile("tests/core/shaping-probe.ts", { flags: ["--target", "debug"] }));

/** Each glyph with where it is drawn, from the left, and then the word's width. */
function placed(glyphs) {
  let pen = 0;
  return [...glyphs.map(({ id, advance, dx, dy }) => `${id}@${(pen += advance) - advance + dx},${dy}`), pen].join(" ");
}

function ourShaper(bytes) {
  const shim = bareShim(new MemoryCard().put("fonts/f.ttf", bytes));
  const { exports } = new WebAssembly.Instance(PROBE, { host: shim.imports });
  const memory = (shim.memory = Buffer.from(exports.memory.buffer));
  assert.equal(exports.openFont(), 0);
  return (word, options) => {
    memory.write(word, exports.MAILBOX.value, "utf16le");
    const glyphs = Array.from({ length: exports.shape(word.length, options) }, (_, n) => {
      const at = exports.SHAPED_GLYPHS.value + n * exports.SHAPED_GLYPH_BYTES.value;
      const [advance, dx, dy] = [2, 4, 6].map((field) => memory.readInt16LE(at + field));
      return { id: memory.readUInt16LE(at), advance, dx, dy };
    });
    return placed(/[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(word) ? glyphs.reverse() : glyphs);
  };
}

const REMOVES_IGNORABLES = 8;

function theirShaper(bytes) {
  const font = new hb.Font(new hb.Face(new hb.Blob(new Uint8Array(bytes).buffer)));
  const buffer = new hb.Buffer();
  return (word, options) => {
    buffer.reset();
    buffer.setFlags(REMOVES_IGNORABLES);
    buffer.addText(word);
    buffer.guessSegmentProperties();
    hb.shape(font, buffer, options === SMALL_CAPS ? [hb.Feature.fromString("smcp")] : []);
    const positions = buffer.getGlyphPositions();
    return placed(
      buffer.getGlyphInfos().map(({ codepoint }, n) => {
        const { xAdvance, xOffset, yOffset } = positions[n];
        return { id: codepoint, advance: xAdvance, dx: xOffset, dy: yOffset };
      }),
    );
  };
}

function assertMostlyEqual(t, file, words, options = 0) {
  const [ours, theirs] = [ourShaper, theirShaper].map((shaper) => shaper(readFileSync(file)));
  const unequal = words.filter((word) => ours(word, options) !== theirs(word, options));
  t.diagnostic(`${words.length - unequal.length} of ${words.length} are equal`);
  const samples = unequal.slice(0, 3).map((word) => `${word}\n ${ours(word, options)}\n ${theirs(word, options)}`);
  assert.ok(unequal.length <= words.length / 100, samples.join("\n"));
}

for (const [script, fonts] of Object.entries(SCRIPT_FONTS)) {
  describe(`real words of ${script}`, needs({ [WORD_LISTS[script].file]: WORD_LISTS[script].package }), () => {
    for (const [file, name] of fonts)
      test(file.split("/").at(-1), name ? needs({ [file]: name }) : {}, (t) =>
        assertMostlyEqual(t, file, realWords(script, WORD_COUNT)),
      );
  });
}

test("small capitals", needs({ [WORD_LISTS.Latin.file]: "wamerican" }), (t) =>
  assertMostlyEqual(t, sourceSans("OTF/SourceSans3-Regular.otf"), realWords("Latin", WORD_COUNT), SMALL_CAPS),
);

describe("what the dictionaries lack", () => {
  for (const [name, file, words] of [
    ["Arabic vowels", fontFile("Noto Naskh Arabic"), "السَّلَامُ عَلَيْكُمْ اللَّهِ لَأَنَّ مُحَمَّدٌ عقلاً می\u200cخواهم ب\u200d ا\u0654"],
    ["Hebrew points", fontFile("Noto Serif Hebrew"), "שָׁלוֹם עֲלֵיכֶם בְּרֵאשִׁית אֱלֹהִים הַשָּׁמַיִם"],
    ["stacked marks", fontFile("Noto Serif"), "q\u0307\u0323 x\u0301\u0304 f\u0301i x\u030c"],
    [
      "joiners, and signs with no letter",
      fontFile("Noto Sans Devanagari"),
      "क्\u200dष क्\u200cष र्\u200dय ि ्क \u0958ि न\u093c र्कि र्अ",
    ],
  ])
    test(name, (t) => assertMostlyEqual(t, file, words.split(" ")));
});
