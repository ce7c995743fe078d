// Line breaks, hyphens and bidirectional order, judged by the packages that implement each.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { describe, test } from "node:test";
import bidiFactory from "bidi-js";
import fc from "fast-check";
import { LineBreaker } from "linebreak";
import { Form } from "#contract";
import { LANGUAGES } from "../../tools/assets/patterns.js";
import { asSeen, displayOf, set, styledBook, textIn } from "../support/display.js";
import { epub, xhtml } from "../support/epub.js";
import { open, walk } from "../support/reading.js";

const require = createRequire(import.meta.url);
const linesOf = (body, options) =>
  walk(open(styledBook("", body), options), ({ text }) => text.lines.map((line) => line.text)).flat();

/** The text after more and more filler, so that the margin passes over each place in it. Returns where lines ended. */
function endingsOf(text, attributes = "", options = {}) {
  const fillers = Array.from(
    { length: 130 },
    (_, n) => `${"\u200a".repeat(n % 10)}${".".repeat(1 + Math.floor(n / 10) * 4)}`,
  );
  const body = fillers.map((filler) => `<div ${attributes}>§§§§§§§§${filler} ${text} §§§§§§§§§§§§ §§</div>`).join("");
  const firsts = linesOf(body, options).filter((line) => /^§{8}[\u200a.]/.test(line));
  return new Set(
    firsts.map((line) => line.replace(/^\S*?§{8}[\u200a.]+ ?/, "")).filter((line) => line && !line.includes("§")),
  );
}

describe("lines break where the linebreak package allows", () => {
  for (const text of [
    "well-known, so (it) was!",
    "a/b, 3.5% of $4 [sic] ok?",
    "“No,” he… said: ‘wait’ a",
    "a\u00a0b c\u2060—d e\u200bf 1-2",
    "彼は「はい」と言った。次、",
    "ちょっと待ってー！（笑）あ",
    "한국어 문장입니다. 漢字abc字",
    "שלום, עולם (כן) אב",
  ]) {
    test(text, () => {
      const breaker = new LineBreaker(text);
      const expected = new Set();
      for (let found; (found = breaker.nextBreak());) expected.add(text.slice(0, found.position).replace(/ $/, ""));
      assert.deepEqual([...endingsOf(text, "", { align: "left" })].sort(), [...expected].sort());
    });
  }
});

describe("hyphens are the hyphen package's", () => {
  const WORDS = {
    be: "беларускага",
    bg: "разпространение",
    ca: "desenvolupament",
    cy: "cyfrifiadureg",
    da: "undersøgelse",
    de: "Größenordnungen",
    el: "πραγματικότητα",
    "en-gb": "understanding",
    en: "constitutional",
    es: "extraordinário",
    et: "raamatukogudes",
    eu: "unibertsitatea",
    fi: "käyttäjätunnus",
    fr: "développement",
    ga: "idirnáisiúnta",
    grc: "φιλοσοφίας",
    hr: "prijateljstvo",
    is: "stjórnarskrá",
    it: "straordinario",
    la: "philosophiae",
    lt: "nepriklausomybė",
    nb: "undersøkelsen",
    nl: "ontwikkelingen",
    pl: "rzeczywistości",
    pt: "desenvolvimento",
    ru: "Достоинствами",
    sl: "prijateljstvo",
    sv: "undersökningen",
    tr: "bilgisayarları",
    uk: "незалежності",
  };
  for (const { name, tags, rightLetters } of LANGUAGES) {
    const [language] = tags.split(" ");
    test(name, () => {
      const word = WORDS[language];
      const pieces = require("hyphen")(require(`hyphen/patterns/${name}.js`))(word).split("\u00ad");
      const starts = pieces
        .map((_, n) => pieces.slice(0, n).join(""))
        .filter((start) => start && word.length - start.length >= rightLetters);
      const found = [...endingsOf(word, `lang="${language}"`)].filter((line) => line !== word);
      assert.ok(starts.length > 0);
      assert.deepEqual(found.sort(), starts.map((start) => `${start}\u00ad`).sort());
    });
  }

  test("but for listed exceptions, which the package misplaces after their first hyphen", () => {
    assert.deepEqual(
      [...endingsOf("declination", 'lang="en"')].sort(),
      ["dec\u00ad", "declination", "declina\u00ad", "decli\u00ad"].sort(),
    );
  });

  test("a word's own soft hyphens, its style and the setting all come first", () => {
    const hyphenated = (...args) => [...endingsOf(...args)].filter((line) => line.endsWith("\u00ad"));
    assert.deepEqual(hyphenated("extraord\u00adinarily", 'lang="en"'), ["extraord\u00ad"]);
    assert.deepEqual(hyphenated("extraord\u00adinarily", 'lang="en" style="hyphens: none"'), []);
    assert.deepEqual(hyphenated("extraordinarily", 'lang="en" style="-epub-hyphens: manual"'), []);
    assert.deepEqual(hyphenated("extraordinarily", 'lang="en"', { hyphenation: "off" }), []);
    assert.deepEqual(hyphenated("extraordinarily", 'lang="xx"'), []);
  });

  test("text that names no language is in the book's", () => {
    const book = epub([xhtml("extraordinarily ".repeat(20))], { metadata: "<dc:language>en-GB</dc:language>" });
    assert.ok(open(book).text.lines.some(({ text }) => text.endsWith("\u00ad")));
  });
});

describe("the order is bidi-js's", () => {
  const bidi = bidiFactory();
  const CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

  /** Each drawn line against the same part of the whole paragraph. */
  function compare(text, direction) {
    const levels = bidi.getEmbeddingLevels(text, direction);
    const { lines } = set("", `<div dir="${direction}">${text}</div>`, { align: "left" });
    let start = 0;
    for (const line of lines) {
      while (text[start] === " " || text[start].match(CONTROLS)) start++;
      let end = start;
      for (let left = line.length; left > 0; end++) left -= Number(!text[end].match(CONTROLS));
      const order = bidi.getReorderedIndices(text, levels, start, end - 1).filter((at) => at >= start && at < end);
      assert.equal(
        asSeen(line),
        order
          .map((at) => text[at])
          .join("")
          .replace(CONTROLS, ""),
      );
      start = end;
    }
  }

  const check = (pieces, maxLength, glue) => {
    const text = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength, size: "max" })
      .map((all) => `x${all.join(glue)}y`.replace(/ +/g, " "));
    fc.assert(fc.property(text, fc.constantFrom("ltr", "rtl"), compare), { seed: 9, numRuns: 400 });
  };

  test("within a line, with numbers, brackets, embeddings and isolates", () =>
    check(
      [..."abאבدر12١+$,.()[]!", "\u202a", "\u202b", "\u202c", "\u202e", "\u2066", "\u2067", "\u2068", "\u2069"],
      14,
      "",
    ));

  test("over many lines", () =>
    check(
      ["one", "two,", "אבג", "דהו.", "دار", "12", "3.5%", "—", "?!", "\u2067זח ab\u2069", "\u2066cd טי\u2069"],
      60,
      " ",
    ));
});

describe("shaping", () => {
  const forms = (text, css = "") =>
    set(css, `<p>${text}</p>`)
      .glyphs.map(({ form }) => Form[form])
      .join(" ");

  test("Arabic letters join, over marks and styles but not after a letter that ends a join", () => {
    assert.equal(forms("بَب<b>ا</b>ب بب"), "Initial Plain Medial Final Plain Plain Initial Final");
    assert.equal(forms("لا سلام"), "Hidden AfterOne Plain Initial Hidden AfterTwo Plain");
  });

  test("brackets are mirrored from right to left", () => assert.equal(forms("א(ב)"), "Plain Mirrored Plain Mirrored"));

  test("ligatures are drawn, and are still letters in the text", () => {
    assert.equal(forms("ofi fl"), "Plain Hidden AfterOne Plain Hidden AfterOne");
    assert.equal(textIn(set("", "office").glyphs), "office");
    assert.equal(forms("fi", "p { font-family: monospace }"), "Plain Plain");
  });

  test("a mark is composed with its letter, or else set over it and clear of it", () => {
    assert.equal(textIn(set("", "e\u0301α\u0313\u0301").glyphs), "éἄ");
    const { at, glyphs } = set("", "x\u0301 X\u0301b");
    assert.ok(glyphs[1].y === at("x").y && glyphs[4].y < at("X").y - 3);
    assert.equal(at("b").x, set("", "x Xb").at("b").x);
  });

  test("Chinese is justified between its characters", () => {
    const { lines } = set("", `<p>${"潮水漲起來了".repeat(9)}</p>`, { size: 26 });
    assert.equal(lines[0].at(-1).x + 26, 458);
  });
});

test("a book that goes from the right turns forward with Left", () => {
  const book = (language) =>
    epub([xhtml("a"), xhtml("b")], {
      files: {},
      metadata: `<dc:language>${language}</dc:language>`,
      after: '<spine page-progression-direction="rtl"/>',
    });
  const second = (language, key) => textIn(walk(open(book(language)), displayOf, key).at(-1).glyphs);
  assert.deepEqual(
    [second("he", "left"), second("he", "down"), second("he", "right"), second("ja", "left")],
    ["b", "b", "a", "b"],
  );
});
