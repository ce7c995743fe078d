// The limits of docs/books.md.
import { describe } from "node:test";
import * as limits from "#contract";
import { asProse } from "../../host/reader/screen-text.js";
import { noise } from "../support/cards.js";
import { displayOf } from "../support/display.js";
import { fromMenu, press } from "../support/driving.js";
import { bookFiles, epub, item, locate, oneChapter, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { openCapped, testLimits } from "../support/limits.js";
import { cardWith, infoOf, shown, textOf } from "../support/reading.js";

const OPENS = /^(The w0x0 )?tide/;
const TEXT = xhtml("tide");

const firstScreen = (given, options) => asProse(openCapped(given, options).text.lines).trim();
const padded = (text, bytes) => Buffer.alloc(bytes, " ").fill(text, 0, text.length);
const spineOf = (count) => '<itemref idref="c0"/>'.repeat(count);
const page = (body, head, options) => firstScreen(oneChapter(body, head, options));

/** A file of that size which ends in these bytes, and takes no memory. */
function cardWithSparse(size, end) {
  const card = cardWith(end);
  const read = (offset, into) => (
    into.fill(0),
    into.forEach((_, at) => (into[at] = end[offset + at - size + end.length] ?? 0)),
    into.length
  );
  Object.assign(card.files.get("book.epub"), { size: () => size, read });
  return card;
}

/** The first page comes before its chapter is finished, so the directory's word for the sizes is all that is tried. */
function declaring(bytes, packedBytes, options = {}) {
  const book = zip(
    bookFiles([xhtml(prose(400)), TEXT], {
      spine: spineOf(1),
      ...options,
      files: { filler: noise(packedBytes), ...options.files },
    }),
    1,
  );
  const { header } = locate(book, "book/c0.xhtml");
  book.writeUInt32LE(packedBytes, header + 20);
  book.writeUInt32LE(bytes, header + 24);
  return book;
}

function withFacts(count) {
  const book = (subjects) => oneChapter("tide", "", { metadata: "<dc:subject>s</dc:subject>".repeat(subjects) });
  return book(count - openCapped(book(0)).call("factCount"));
}

describe("a book is refused beyond", () =>
  testLimits({
    "its file's size": [
      limits.MAX_BOOK_BYTES,
      (size) => firstScreen(cardWithSparse(size, oneChapter("tide"))),
      OPENS,
      /limit of 2 GiB/,
    ],
    "its path": [
      limits.MAX_CARD_PATH_BYTES,
      (bytes) => firstScreen(cardWith("").put("a".repeat(bytes), oneChapter("tide")), { path: "a".repeat(bytes) }),
      OPENS,
      /path is too long/,
    ],
    "its files": [
      limits.MAX_ZIP_ENTRIES,
      (count) =>
        firstScreen(
          zip(
            bookFiles([TEXT], {
              files: Object.fromEntries(Array.from({ length: count - 4 }, (_, n) => [`f${n}`, ""])),
            }),
            0,
          ),
        ),
      OPENS,
      /over the limit on files/,
    ],
    "its spine": [
      limits.MAX_CHAPTERS,
      (count) => page("tide", "", { spine: spineOf(count) }),
      OPENS,
      /over the limit on files/,
    ],
    "its entries of all kinds": [
      limits.MAX_PACKAGE_RECORDS,
      (count) => firstScreen(withFacts(count)),
      OPENS,
      /over the limit on files/,
    ],
    "its package": [
      limits.MAX_PACKAGE_BYTES,
      (bytes) =>
        firstScreen(
          zip(
            bookFiles([TEXT], { files: { "book/content.opf": padded(bookFiles([TEXT])["book/content.opf"], bytes) } }),
            0,
          ),
        ),
      OPENS,
      /over the limit/,
    ],
    "a chapter": [
      limits.MAX_CHAPTER_BYTES,
      (bytes) => firstScreen(declaring(bytes, 200_000)),
      OPENS,
      /size over the limit/,
    ],
    "a chapter that packs too well": [
      limits.PACKING_RATIO_APPLIES_FROM_BYTES - 1,
      (bytes) => firstScreen(declaring(bytes, 20_000)),
      OPENS,
      /size over the limit/,
    ],
    "the packing of a large one": [
      limits.MAX_PACKING_RATIO,
      (ratio) => firstScreen(declaring(ratio * 40_000, 40_000)),
      OPENS,
      /size over the limit/,
    ],
    "all its chapters": [
      limits.MAX_TEXT_BYTES,
      (bytes) =>
        firstScreen(
          declaring(2 ** 25, 200_000, {
            spine: `${spineOf(8)}<itemref idref="c1"/>`,
            files: { "book/c1.xhtml": "x".repeat(bytes - 2 ** 28) },
          }),
        ),
      OPENS,
      /size over the limit/,
    ],
  }));

const isBold = (body) => (displayOf(openCapped(oneChapter(body))).at("tide").font & limits.TextStyle.Bold) !== 0;
const attributes = (count, value = "") => Array.from({ length: count }, (_, n) => ` a${n}="${value}"`).join("");
const HIDING = "display:none";

function followsLink(bytes) {
  const id = "i".repeat(bytes - "c1.xhtml#".length);
  const reader = openCapped(epub([xhtml(`<a href="c1.xhtml#${id}">tide</a>`), xhtml(`<p id="${id}">there</p>`)]));
  return shown(press(reader, "hold-confirm confirm")) === "there";
}

function jumpsRemembered(count) {
  const chapters = Array.from({ length: count + 1 }, (_, n) => xhtml(`<a href="c${n + 1}.xhtml">onward ${n}</a>`));
  const reader = press(openCapped(epub(chapters)), "hold-confirm confirm ".repeat(count));
  const stops = Array.from({ length: limits.MAX_RETURNS }, () => shown(fromMenu(reader, "Back to where you were")));
  return stops.slice(-2);
}

const markdown = (text) => firstScreen(cardWith("").put("a.md", Buffer.from(text)), { path: "a.md" });

function fallingBack(count) {
  const link = (n) => item(`f${n}`, `f${n}.bin`, `media-type="x/y" fallback="${n + 2 < count ? `f${n + 1}` : "c0"}"`);
  const items = Array.from({ length: count - 1 }, (_, n) => link(n)).join("");
  return page("tide", "", { items, spine: '<itemref idref="f0"/>', files: { "book/f0.bin": "first" } });
}

describe("the text stays beyond", () =>
  testLimits({
    "nested elements": [limits.MAX_DEPTH, (depth) => isBold(`${"<span>".repeat(depth - 3)}<b>tide`), true, false],
    "a tag's attributes": [
      limits.MAX_ATTRIBUTES,
      (count) => page(`a<p${attributes(count - 1)} hidden="">tide`),
      "a",
      "a\n\ntide",
    ],
    "an attribute": [
      limits.MAX_ATTRIBUTE_BYTES,
      (bytes) => page(`a<p style="${HIDING.padStart(bytes, ";")}">tide`),
      "a",
      "a\n\ntide",
    ],
    "all of a tag's values": [
      3072,
      (bytes) => page(`a<p${attributes(3, "v".repeat(900))} style="${HIDING.padStart(bytes - 2700, ";")}">tide`),
      "a",
      "a\n\ntide",
    ],
    "a name": [
      limits.MAX_NAME_BYTES,
      (bytes) => page(`a<${"n".repeat(bytes)}>tide`, `<style>${"n".repeat(bytes)} { ${HIDING} }</style>`),
      "a",
      "atide",
    ],
    namespaces: [
      limits.MAX_NAMESPACES,
      (count) =>
        isBold(
          `<p${attributes(count - 3, "x").replaceAll(" a", " xmlns:a")} xmlns:h="http://www.w3.org/1999/xhtml"><h:b>tide`,
        ),
      true,
      false,
    ],
    "formatting carried on": [
      limits.MAX_REOPENED_ELEMENTS,
      (count) => isBold(`<u><b>${"<i>".repeat(count - 1)}a</u> tide`),
      true,
      false,
    ],
    "a navigation document": [
      limits.MAX_PACKAGE_BYTES,
      (bytes) =>
        infoOf(
          zip(
            bookFiles([TEXT], {
              nav: "-",
              files: { "book/nav.xhtml": padded(xhtml(tocNav([["c0.xhtml", "One"]])), bytes) },
            }),
            0,
          ),
        ).toc.length,
      1,
      0,
    ],
    "a metadata value": [
      limits.MAX_STRING_BYTES,
      (bytes) =>
        infoOf(oneChapter("tide", "", { metadata: `<dc:title>${"t".repeat(bytes)}</dc:title>` })).metadata.title.length,
      limits.MAX_STRING_BYTES,
      limits.MAX_STRING_BYTES,
    ],
    "a path in the book": [
      limits.MAX_ARCHIVE_PATH_BYTES,
      (bytes) => {
        const name = "n".repeat(bytes - "book/".length);
        const book = epub([], { items: item("c0", name), spine: spineOf(1), files: { [`book/${name}`]: TEXT } });
        return [firstScreen(book), infoOf(book).spine[0].href.length];
      },
      ["tide", limits.MAX_ARCHIVE_PATH_BYTES],
      ["tide", limits.MAX_ARCHIVE_PATH_BYTES],
    ],
    // Each takes six bytes besides its text.
    "what a DTD declares": [
      limits.MAX_OWN_ENTITIES_BYTES,
      (bytes) => firstScreen(epub([`<!DOCTYPE html [<!ENTITY own "${"tide".padEnd(bytes - 6)}">]><html><body>&own;`])),
      "tide",
      "&own;",
    ],
    "far looks ahead": [
      limits.MAX_REREADS,
      (count) => {
        const list = `<ol reversed=""><li>tide<!--${" ".repeat(9000)}--></li><li>mud</li></ol>`;
        return /(\d)\D+\d\D+$/.exec(textOf(oneChapter(list.repeat(count))))[1];
      },
      "2",
      "1",
    ],
    "Markdown's emphasis, in hundreds of bytes": [
      Math.floor(limits.MAX_MARKDOWN_PASSAGE_BYTES / 100),
      (size) => markdown(`*${"tide flat ".repeat(size * 10)}end*`).includes("*"),
      false,
      true,
    ],
    "Markdown's blocks": [limits.MAX_MARKDOWN_DEPTH, (depth) => markdown(`${">".repeat(depth)}tide`), "tide", ">tide"],
    "a chain of fallbacks": [limits.MAX_FALLBACK_STEPS, fallingBack, "tide", "first"],
    "a link": [limits.MAX_LINK_BYTES, followsLink, true, false],
    "jumps to go back along": [limits.MAX_RETURNS, jumpsRemembered, ["onward 1", "onward 0"], ["onward 2", "onward 0"]],
  }));
