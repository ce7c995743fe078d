// A place and its notes follow the book into its next edition, and never into another book.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { unzipSync } from "fflate";
import { OpenMode } from "#contract";
import { FolderCard } from "../../host/card/folder-card.js";
import { MemoryCard } from "../../host/card/memory-card.js";
import { folderWith } from "../support/cli.js";
import { choose, fromMenu, press, switchOn } from "../support/driving.js";
import { copyOf, highlight, lettersOf, notesOf, openAt } from "../support/editions.js";
import { bookFiles, epub, prose, xhtml, zip } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { cardWith, openOn, shown } from "../support/reading.js";
import { SESSION_BOOK } from "../support/session.js";

const bodies = (tag = "w", count = 4) => Array.from({ length: count }, (_, n) => prose(30, `${tag}${n}y`));
const metadata = (title, id) => `<dc:title>${title}</dc:title><dc:identifier id="uid">${id}</dc:identifier>`;
const bookOf = (parts, title = "Tides", id = "urn:a") =>
  epub(
    parts.map((part) => xhtml(part)),
    { metadata: metadata(title, id) },
  );
const BOOK = bookOf(bodies());

/** With a highlight in the second chapter, and the place and another in the third. */
function readCard(book = BOOK, keys = "hold-right right") {
  const card = cardWith(book);
  const reader = highlight(press(openOn(card), keys));
  highlight(press(reader, "hold-right right right"), 9).idle();
  reader.close();
  return { card, start: lettersOf(shown(reader)).slice(0, 20), notes: notesOf(card)[0].slice(1) };
}

const READ = readCard();

function replaced(book, path = "book.epub", card = READ.card) {
  const copy = copyOf(card);
  copy.files.delete("book.epub");
  return copy.put(path, book);
}

const isAtPlace = (reader, start = READ.start) => lettersOf(shown(reader)).includes(start);
const halves = (body) => [
  body.slice(0, body.indexOf("<p>", body.length / 2)),
  body.slice(body.indexOf("<p>", body.length / 2)),
];

describe("the place and the highlights are on the same words once the book is", () => {
  for (const [name, book, path = "book.epub"] of [
    [
      "packed again",
      zip(
        bookFiles(
          bodies().map((body) => xhtml(body)),
          { metadata: metadata("Tides", "urn:a") },
        ),
        1,
      ),
    ],
    ["retagged and renamed", bookOf(bodies(), "Flood", "urn:b"), "flood.epub"],
    [
      "polished, with a page in front",
      bookOf(["<p>About it</p>", ...bodies().map((body) => body.replaceAll("<p>", '<p class="calibre1">'))]),
      "other.epub",
    ],
    ["split anew, with another identifier and name", bookOf(bodies().flatMap(halves), "Tides", "urn:b"), "other.epub"],
    ["joined into one file", bookOf([bodies().join("")])],
    ["grown by a chapter", bookOf(bodies("w", 5))],
    ["shorter by a chapter", bookOf(bodies().slice(0, 3).concat(prose(22, "w3y")))],
    [
      "converted",
      mobi(`<html><body>${bodies().join("<mbp:pagebreak/>").replaceAll("—", "&#8212;")}</body></html>`),
      "book.mobi",
    ],
  ]) {
    test(name, () => {
      const card = replaced(book, path);
      assert.ok(isAtPlace(openAt(card, path)));
      assert.deepEqual(notesOf(card), [[path, ...READ.notes]]);
      assert.ok(isAtPlace(switchOn(card)));
      assert.equal(shown(choose(press(switchOn(card), "back"), "Recent books")).match(/% read|%/g).length, 1);
    });
  }

  test("changed while the reader was off, and then changed back", () => {
    const card = replaced(bookOf(bodies().flatMap(halves)));
    const reader = switchOn(card);
    assert.ok(isAtPlace(reader));
    highlight(press(reader, "right right")).close();
    const notes = notesOf(card);
    assert.ok(isAtPlace(switchOn(card.put("book.epub", BOOK)), lettersOf(shown(reader)).slice(0, 20)));
    assert.deepEqual([notesOf(card), notes[0].length], [notes, 4]);
  });
});

test("a note whose words are gone is listed, marks no others, and comes back with them", () => {
  const [sentence] =
    /w1y\d+x\d+/.exec(READ.notes[0]) ?? /w1y\d+x\d+/.exec(shown(press(openOn(cardWith(BOOK)), "hold-right right")));
  const paragraph = sentence.replace(/x\d+/, "x");
  const card = replaced(bookOf(bodies().map((body) => body.replace(new RegExp(`<p>The ${paragraph}0.*\n`), ""))));
  assert.match(shown(fromMenu(openOn(card), "Bookmarks and highlights")), /Not in this edition/);
  assert.deepEqual(notesOf(card), [["book.epub", `gone: ${READ.notes[0]}`, READ.notes[1]]]);
  openOn(card.put("book.epub", bookOf(bodies("w", 5))));
  assert.deepEqual(notesOf(card), [["book.epub", ...READ.notes]]);
});

describe("another book starts afresh, and leaves the first its place, though it has", () => {
  const FRONT = prose(40, "front");
  const inFront = readCard(
    bookOf([FRONT, FRONT.replaceAll("front", "more"), FRONT.replaceAll("front", "rest"), ...bodies("w", 6)]),
  );
  for (const [name, book, { card: read, start } = READ] of [
    ["its name", bookOf(bodies("v"), "Flood", "urn:b")],
    ["its name, title and identifier", bookOf(bodies("v"))],
    [
      "all those, and the very pages that were being read",
      bookOf([FRONT, FRONT.replaceAll("front", "more"), FRONT.replaceAll("front", "rest"), ...bodies("v", 6)]),
      inFront,
    ],
  ]) {
    test(name, () => {
      const card = replaced(book, "book.epub", read);
      const reader = openOn(card);
      assert.deepEqual([reader.place.chapter, reader.status.page], [0, 0]);
      assert.equal(notesOf(card)[0][0], undefined);
      assert.ok(isAtPlace(openOn(card.put("book.epub", read.files.get("book.epub").bytes)), start));
    });
  }
});

test("what an earlier format saved follows the book once that has been opened", () => {
  const card = cardWith(SESSION_BOOK);
  const entries = readdirSync("tests/cards/1.0", { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  for (const { parentPath, name } of entries)
    card.put(join(parentPath, name).replace("tests/cards/1.0", ".octavo"), readFileSync(join(parentPath, name)));
  const [before, notes] = [lettersOf(shown(switchOn(card))).slice(0, 20), notesOf(card)];
  const files = Object.entries(unzipSync(SESSION_BOOK)).map(([name, bytes]) => [
    name,
    String(Buffer.from(bytes)).replaceAll("<p>", '<p class="a">'),
  ]);
  assert.ok(isAtPlace(switchOn(card.put("book.epub", zip(Object.fromEntries(files)))), before));
  assert.deepEqual(notesOf(card), notes);
});

test("a power cut at any write of a move loses nothing", () => {
  const book = bookOf(bodies().flatMap(halves));
  let cutCount = 0;
  for (let isCut = true; isCut; cutCount++) {
    const card = replaced(book);
    let left = cutCount;
    const open = (path, mode) => {
      const file = card.open(path, mode);
      if (mode === OpenMode.Read || path.includes("/cache/")) return file;
      const write = (offset, bytes) =>
        left-- > 0 ? file.write(offset, bytes) : left === -1 && file.write(offset, bytes.subarray(0, 40));
      return { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
    };
    openOn({ open, list: (folder) => card.list(folder) });
    isCut = left < 0;
    assert.deepEqual(notesOf(card).at(-1).slice(1), READ.notes, `${cutCount}`);
    assert.ok(isAtPlace(openOn(card)), `${cutCount}`);
    assert.deepEqual(notesOf(card), [["book.epub", ...READ.notes]], `${cutCount}`);
  }
  assert.ok(cutCount > 8);
});

test("a large text that is edited where its fingerprint does not look shows its new words", (t) => {
  const text = Array.from({ length: 150_000 }, (_, n) => `Boat ${n} came in on the tide.\n\n`).join("");
  const folder = folderWith(t, { "book.epub": text });
  const reader = openOn(new FolderCard(folder));
  reader.goTo({ chapter: 30, offset: 2000 });
  reader.settle();
  const { fingerprint } = reader;
  const boats = shown(reader)
    .match(/Boat \d+ /g)
    .slice(1, 4);
  const edits = boats.map((boat, index) => {
    writeFileSync(join(folder, "book.epub"), text.replace(boat, boat.replace("Boat", "Ship")));
    utimesSync(join(folder, "book.epub"), index, index);
    const again = switchOn(new FolderCard(folder));
    assert.ok(shown(again).includes(boat.replace("Boat", "Ship")), boat);
    again.close();
    return again.fingerprint;
  });
  assert.ok(edits.includes(fingerprint));
});

describe("the last book", () => {
  test("is found where it has been moved to, under another name, and another of its size is not taken for it", () => {
    const card = replaced(BOOK, "z/y/other.epub")
      .put("a/decoy.epub", Buffer.alloc(BOOK.length, "tide "))
      .put("z/a/b.txt", Buffer.from("b"));
    const reader = switchOn(card);
    assert.deepEqual([reader.bookPath, isAtPlace(reader)], ["z/y/other.epub", true]);
  });

  test("is named if it has gone", () =>
    assert.match(shown(switchOn(replaced(bookOf(["other"]), "a/other.epub"))), /book.epub\nThere is no such file/));
});

describe("the way back survives", () => {
  const start = () => press(openOn(new MemoryCard().put("book.epub", BOOK)), "right right");
  const HERE = shown(start());

  test("a run of search hits", () => {
    const reader = start();
    reader.search("flats");
    reader.settle();
    press(reader, "confirm");
    for (let left = 30; left > 0; left--) press(fromMenu(reader, "Search results"), "hold-right confirm");
    assert.equal(shown(press(reader, "back")), HERE);
  });

  test("jumps by percent", () => {
    const reader = start();
    for (let left = 3; left > 0; left--) press(fromMenu(reader, "Go to a percentage"), "down down confirm");
    assert.equal(shown(press(reader, "back")), HERE);
  });

  test("switching off, as does the furthest place read", () => {
    const card = cardWith(BOOK);
    press(fromMenu(press(openOn(card), "right right"), "Go to a percentage"), "down down down confirm");
    assert.equal(shown(fromMenu(switchOn(card), "Back to where you were")), HERE);
    press(switchOn(card), "left left");
    assert.equal(shown(fromMenu(switchOn(card), "Go to the furthest place read")), HERE);
  });
});
