// The limits of docs/typesetting.md.
import { describe } from "node:test";
import * as limits from "#contract";
import { asSeen, displayOf, styledBook } from "../support/display.js";
import { bookFiles, oneChapter, xhtml, zip } from "../support/epub.js";
import { openCapped, testLimits } from "../support/limits.js";
import { shown, squeezed, textOf, walk } from "../support/reading.js";

const HIDING = "{display:none}";
const BODY = "a<b>tide</b>";
const [HIDDEN, KEPT] = ["a", "atide"];

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const read = (css, body = BODY) => shown(openCapped(styledBook(css, body)));
const laidOut = (css, body, options) => displayOf(openCapped(styledBook(css, body), options));
const link = (n) => `<link rel="stylesheet" href="${n}.css"/>`;
const sheets = (texts) => Object.fromEntries(texts.map((text, n) => [`book/${n}.css`, text]));
const withSheets = (head, texts) => shown(openCapped(zip(bookFiles([xhtml(BODY, head)], { files: sheets(texts) }), 0)));

describe("styles are dropped beyond", () =>
  testLimits({
    "a stylesheet": [
      limits.MAX_SHEET_BYTES,
      (bytes) => withSheets(link(0), [`b${HIDING}`.padEnd(bytes)]),
      HIDDEN,
      KEPT,
    ],
    "a chapter's sheets": [
      limits.MAX_SHEETS_PER_CHAPTER,
      (count) => withSheets(many(count, link).join(""), [...many(count - 1, () => "i{}"), `b${HIDING}`]),
      HIDDEN,
      KEPT,
    ],
    imports: [
      limits.MAX_IMPORT_DEPTH,
      (depth) => withSheets(link(0), [...many(depth, (n) => `@import "${n + 1}.css";`), `b${HIDING}`]),
      HIDDEN,
      KEPT,
    ],
    "a selector": [
      limits.MAX_CSS_CLAUSE_BYTES,
      (bytes) => read(`b:not(.${"c".repeat(bytes - 8)})${HIDING}`),
      HIDDEN,
      KEPT,
    ],
    "its terms": [
      limits.MAX_SELECTOR_TERMS,
      (count) => read(`b${".c".repeat(count - 1)}${HIDING}`, 'a<b class="c">tide</b>'),
      HIDDEN,
      KEPT,
    ],
    // The elements' own names and places take 22.
    "what rules ask of open elements": [
      limits.MAX_FEATURES,
      (count) => {
        const names = many(count - 22, (n) => `c${n.toString(36)}`);
        const spans = many(3, (part) => `<x class="${names.slice(part * 200, part * 200 + 200).join(" ")}">`).join("");
        return read(
          `${names.map((name) => `.${name}{color:red}`).join("")} .${names.at(-1)} y${HIDING}`,
          `a${spans}<y>tide`,
        );
      },
      HIDDEN,
      KEPT,
    ],
    "an attribute that is searched": [
      limits.MAX_SUBSTRING_TEST_BYTES,
      (bytes) => read(`[title*=z]${HIDING}`, `a<b title="${"z".padStart(bytes, "y")}">tide</b>`),
      HIDDEN,
      KEPT,
    ],
    content: [
      limits.MAX_CONTENT_BYTES,
      (bytes) => squeezed(read(`b::before{content:"${"z".repeat(bytes)}"}`)).length - KEPT.length,
      limits.MAX_CONTENT_BYTES,
      limits.MAX_CONTENT_BYTES,
    ],
    "counters in use": [
      limits.MAX_COUNTERS,
      (count) => {
        const rules = many(count, (n) => `x${n}{counter-increment:c${n} 7}`).join("");
        return read(`${rules}b::before{content:counter(c0)}`, many(count, (n) => `<x${n}></x${n}>`).join("") + BODY);
      },
      "a7tide",
      "a0tide",
    ],
    "counters of a declaration": [
      limits.MAX_COUNTERS_PER_LIST,
      (count) =>
        read(
          `b{counter-increment:${many(count, (n) => `c${n} 7`).join(" ")}}b::before{content:counter(c${count - 1})}`,
        ),
      "a7tide",
      "a0tide",
    ],
    "the choices of :is()": [
      limits.MAX_SELECTOR_CHOICES,
      (count) => read(`:is(${many(count - 1, (n) => `x${n},`).join("")}b)${HIDING}`),
      HIDDEN,
      KEPT,
    ],
    "frames in frames": [
      limits.MAX_FRAMES,
      (count) => laidOut("div{border-left:1px solid;padding:1em}", `${"<div>".repeat(count)}tide`).boxes.length,
      limits.MAX_FRAMES,
      limits.MAX_FRAMES,
    ],
  }));

const row = (cells) => `<table><tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr></table>`;

function isSideBySide(cells) {
  const { at } = laidOut("", row(cells));
  return at("i").y === at("j")?.y;
}

/** Whether a wide cell in the last row has a say in the first row's columns. */
function isSampled(hundreds) {
  const rows = `<tr><td>i</td><td>j${" word".repeat(hundreds * 20)}</td></tr><tr><td>wwwwww</td><td>k</td></tr>`;
  const { at } = laidOut("", `<table>${rows}</table>`);
  return at("j").x > 100;
}

function largeLetters(count) {
  const { glyphs } = laidOut("span{float:left;font-size:3em}", `<p><span>${"I".repeat(count)}</span>t was</p>`);
  return glyphs.filter(({ sizePx }) => sizePx > 40).length;
}

/** They take no room, so only their number can end the line. */
function linesFor(count, character) {
  const book = oneChapter(`<pre>${"a".padEnd(count - 1, character)}z</pre><p>tide</p>`);
  return [displayOf(openCapped(book)).lines.length, squeezed(textOf(book)).replace(/[^a-z]/g, "")];
}

/** The marks that end the first line run from the right only if the Hebrew letter far down the next is seen. */
function marksBefore(count) {
  const { lines } = laidOut("", `<p>a א!? ${"*".repeat(count - 1)}ב</p>`);
  return asSeen(lines[0]).replace(/[^!?]/g, "");
}

/** Each letter is a run of its own, which takes 12 bytes, and every eighth brings a space of 4. */
function pagesFor(count) {
  const letters = many(count, (n) => (n % 2 ? "<b>i</b>" : "i") + (n % 8 === 7 ? " " : "")).join("");
  const pages = walk(openCapped(oneChapter(`<p>${letters}</p>`)), (reader) => displayOf(reader).glyphs);
  return [pages.length, pages.flat().filter(({ text }) => text === "i").length === count];
}

describe("the layout gives way beyond", () =>
  testLimits({
    "a drop capital": [
      limits.MAX_INITIAL_CHARACTERS,
      largeLetters,
      limits.MAX_INITIAL_CHARACTERS,
      limits.MAX_INITIAL_CHARACTERS,
    ],
    columns: [limits.MAX_COLUMNS, (count) => isSideBySide(["i", ...Array(count - 1).fill("j")]), true, false],
    "a column's heading": [
      limits.MAX_COLUMN_HEADING_BYTES,
      (bytes) => {
        const [head, cells] = [`<th>${"z".repeat(bytes)}</th>`, "<td>i</td>".repeat(limits.MAX_COLUMNS + 1)];
        return (
          squeezed(textOf(oneChapter(`<table><thead><tr>${head}</tr></thead><tr>${cells}</tr></table>`))).match(/z/g)
            .length - bytes
        );
      },
      limits.MAX_COLUMN_HEADING_BYTES,
      limits.MAX_COLUMN_HEADING_BYTES,
    ],
    // The row's own tokens count too.
    "a row, in hundreds of bytes": [
      limits.MAX_ROW_BYTES / 100 - 1,
      (size) => isSideBySide(["i", `j${" word".repeat(size * 20)}`]),
      true,
      false,
    ],
    "the part of a table that sizes its columns, in hundreds of bytes": [
      Math.floor(limits.MAX_TABLE_SAMPLE_BYTES / 100),
      isSampled,
      true,
      false,
    ],
    "a line's characters": [limits.MAX_LINE_GLYPHS, (count) => linesFor(count, "\u2060"), [2, "aztide"], [3, "aztide"]],
    embeddings: [
      limits.MAX_EMBEDDINGS,
      (depth) => asSeen(laidOut("", `${"\u202a".repeat(depth - 1)}\u202etide`).glyphs).replace(/\W/g, ""),
      "edit",
      "tide",
    ],
    "reading ahead for a direction": [limits.MAX_BIDI_LOOKAHEAD, marksBefore, "?!", "!?"],
    "a page's display list, in hundreds of runs": [
      Math.floor((limits.DISPLAY_LIST_BYTES - 640) / 12.5 / 100),
      (size) => pagesFor(size * 100),
      [1, true],
      [2, true],
    ],
    "letters to hyphenate": [
      limits.MAX_HYPHENATED_LETTERS,
      (count) =>
        shown(openCapped(oneChapter(`<p lang="en">${"nationalization".repeat(4).slice(0, count)} on</p>`))).replace(
          /\w+/g,
          "w",
        ),
      "w\u00ad\nw w",
      "w\u00ad\nw w",
    ],
    "blank lines": [
      2,
      (count) =>
        Math.round((laidOut("", `a${"<br/>".repeat(count + 1)}z`).at("z").y - laidOut("", "a").at("a").y) / 32),
      3,
      3,
    ],
  }));
