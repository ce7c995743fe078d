// The limits of docs/pictures.md, docs/fonts.md and the reader's own data.
import { describe } from "node:test";
import { gzipSync } from "node:zlib";
import * as limits from "#contract";
import { fontFile } from "../../fonts/built-in.js";
import { buildCardPack } from "../../host/font/card-pack.js";
import { copyAnnotation, notesOn } from "../support/annotations.js";
import { noise } from "../support/cards.js";
import { lookUp, withDictionaries } from "../support/defining.js";
import { displayOf } from "../support/display.js";
import { starDict } from "../support/stardict.js";
import { switchOn, fromMenu, keysFor, press } from "../support/driving.js";
import { bookFiles, item, oneChapter, prose, xhtml, zip } from "../support/epub.js";
import { noisePng, scene } from "../support/images.js";
import { openCapped, testLimits } from "../support/limits.js";
import { cardWith, shown } from "../support/reading.js";

const PNG = await scene(300, 100).png().toBuffer();
const JPEG = await scene(60, 60).jpeg().toBuffer();
const PACK = await buildCardPack([fontFile("Atkinson Hyperlegible")]);

function isShown(picture) {
  const files = { "book/p": picture, "book/p.png": PNG };
  const reader = openCapped(zip(bookFiles([xhtml('<img src="p" alt="lost"/>')], { files }), 0), { drawsPixels: true });
  return displayOf(reader).pictures.length === 1 && !shown(reader).includes("lost");
}

const strip = (width, height) => noisePng({ width, height, colorType: 0, depth: 1 }, noise);
const comments = (count) => Array(count).fill(Buffer.concat([Buffer.from("fffefffe", "hex")], 65_536));

describe("a picture gives its description beyond", () =>
  testLimits({
    "its width": [limits.MAX_PICTURE_PX, (width) => isShown(strip(width, 64)), true, false],
    "its height": [limits.MAX_PICTURE_PX, (height) => isShown(strip(64, height)), true, false],
    "a lossless WebP's width": [
      limits.MAX_LOSSLESS_WEBP_WIDTH_PX,
      async (width) => isShown(await scene(width, 64).webp({ lossless: true }).toBuffer()),
      true,
      false,
    ],
    "its size": [limits.MAX_PICTURE_BYTES, (bytes) => isShown(Buffer.concat([PNG], bytes)), true, false],
    "its headers, in 64 KiB": [
      limits.MAX_PICTURE_HEADER_BYTES / 65_536,
      (count) => isShown(Buffer.concat([JPEG.subarray(0, 2), ...comments(count), JPEG.subarray(2)])),
      true,
      false,
    ],
    "what comes before an SVG file's root, in hundreds of bytes": [
      Math.floor(limits.MAX_SVG_PROLOG_BYTES / 100),
      (size) => isShown(`${" ".repeat(size * 100)}<svg><rect width="300" height="150"/></svg>`),
      true,
      false,
    ],
  }));

/** The last pack is damaged, which is noticed only if it is opened. */
function opensLastPack(count) {
  const card = cardWith(oneChapter("tide"));
  for (let n = 1; n <= count; n++) card.put(`fonts/${n}.octfont`, n < count ? PACK : PACK.subarray(0, 999));
  return openCapped(card).screen === "refused";
}

/** The card's first bookmark is copied to make the others. */
function afterBookmarks(count) {
  const card = cardWith(oneChapter(prose(20)));
  fromMenu(openCapped(card), "Add a bookmark");
  copyAnnotation(
    card,
    Array.from({ length: count - 2 }, (_, n) => ({ chapter: 1 + n })),
  );
  return shown(fromMenu(press(openCapped(card), "right"), "Add a bookmark"));
}

function keptOfNote(count) {
  const card = cardWith(oneChapter("tide"));
  press(openCapped(card), `hold-confirm confirm confirm right confirm ${keysFor("z".repeat(count)).join(" ")}`);
  return /z+z{9}/.exec(notesOn(card)[1].bytes.toString("latin1"))[0].length;
}

function recentPaths(count) {
  const card = cardWith("");
  for (let n = 0; n < count; n++)
    openCapped(card.put(`book${n}.txt`, Buffer.from(`tide ${n}`)), { path: `book${n}.txt` });
  return card.files.get(".octavo/recent").bytes.includes("book0.txt");
}

function findsMoved(depth) {
  const book = oneChapter("tide");
  const card = cardWith(book);
  openCapped(card).idle();
  card.files.delete("book.epub");
  const reader = switchOn(card.put(`${"deep/".repeat(depth)}book.epub`, book));
  return press(reader, "right").screen === "reading";
}

/** Each word has a page to itself. */
function keepsFirstWord(count) {
  const words = Array.from({ length: count }, (_, n) => `w${n}q`);
  const card = cardWith(oneChapter(words.map((word) => `<p style="break-before: page">${word}</p>`).join("")));
  for (const [ending, bytes] of Object.entries(starDict(words.map((word) => [word, "A word"]))))
    card.put(`dictionaries/a.${ending}`, bytes);
  const reader = openCapped(card);
  for (let left = count; left > 0; left--) press(reader, "hold-confirm hold-back confirm confirm right");
  const list = press(fromMenu(press(reader, "left"), "Words looked up"), "up");
  return shown(list).includes("w0q");
}

/** The list is padded at its end, where no word is looked for. */
function unpacksList(bytes) {
  const { idx, ...rest } = starDict([["tide", "A word"]]);
  const filler = Buffer.from(`${"z".repeat(55)}\0${"\0".repeat(8)}`);
  const files = {
    ...rest,
    "idx.gz": gzipSync(Buffer.concat([idx, Buffer.alloc(bytes - idx.length, filler)]), { level: 1 }),
  };
  return lookUp(
    withDictionaries(Object.fromEntries(Object.entries(files).map(([ending, file]) => [`a.${ending}`, file]))),
    "tide",
  );
}

/** Whether a cache's file is left as it is, once it has grown to so many sectors. */
function keepsGrown(name, sectors) {
  const items = item("p", "p.png", 'media-type="image/png" properties="cover-image"');
  const card = cardWith(oneChapter('<img src="p.png"/>', "", { items, files: { "book/p.png": PNG } }));
  const use = () => press(openCapped(card, { drawsPixels: true }), "back").idle();
  use();
  const path = `.octavo/cache/${name}`;
  card.put(path, Buffer.concat([card.files.get(path).bytes], sectors * 512));
  use();
  return card.files.get(path).size() >= sectors * 512;
}

// A sector holds 508 bytes and a checksum.
const growing = (name, bytes) => [Math.floor(bytes / 508), (sectors) => keepsGrown(name, sectors), true, false];

describe("a cache starts afresh beyond, in sectors", () =>
  testLimits({
    "a book's scaled pictures": growing("1/pictures", limits.MAX_SCALED_PICTURES_BYTES),
    "the library's thumbnails": growing("0/pictures", limits.MAX_LIBRARY_FILE_BYTES),
    "the library's titles": growing("0/catalogue", limits.MAX_LIBRARY_FILE_BYTES),
    "the library's lists": growing("0/listings", limits.MAX_LIBRARY_FILE_BYTES),
  }));

describe("the reader keeps to", () =>
  testLimits({
    "its font packs": [limits.MAX_CARD_FONTS, opensLastPack, true, false],
    "a book's annotations": [limits.MAX_ANNOTATIONS, afterBookmarks, /tide/, /Delete one/],
    "a note": [limits.MAX_NOTE_BYTES, keptOfNote, limits.MAX_NOTE_BYTES, limits.MAX_NOTE_BYTES],
    "a search": [
      limits.MAX_QUERY_CHARACTERS,
      (count) => openCapped(oneChapter("tide")).search("é".repeat(count)),
      true,
      false,
    ],
    "the folders that it looks down for a book that has been moved": [limits.MAX_FOLDER_DEPTH, findsMoved, true, false],
    "the words that were looked up": [limits.MAX_SAVED_WORDS, keepsFirstWord, true, false],
    "a dictionary's packed list": [limits.MAX_HEADWORDS_BYTES, unpacksList, /A word/, /missing or\sdamaged/],
    "its recent books": [limits.MAX_RECENT_BOOKS, recentPaths, true, false],
  }));
