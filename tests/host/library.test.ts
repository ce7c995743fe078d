// The library.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Activity } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";
import { choose, moveTo, press, selectedRow, switchOn, type } from "../support/driving.js";
import { item, oneChapter, opf, prose } from "../support/epub.js";
import { shown } from "../support/reading.js";

const book = (title, creator = "", body = `Inside ${title}`, more = "") =>
  oneChapter(body, "", { metadata: `<dc:title>${title}</dc:title>${creator}${more}` });
const by = (name, fileAs) => `<dc:creator${fileAs ? ` opf:file-as="${fileAs}"` : ""}>${name}</dc:creator>`;
const cardOf = (files) =>
  Object.entries(files).reduce((card, [path, bytes]) => card.put(path, bytes), new MemoryCard());
const inMenu = (reader, label) => choose(press(reader, "hold-confirm"), label);
const rows = (reader) => shown(reader).split("\n").slice(1);

const shelf = () =>
  cardOf({
    "1.epub": book("Tides 10", by("Jane Austen")),
    "2.epub": book("“Émile”", by("Jean-Jacques Rousseau")),
    "3.epub": book("tides 9", by("Miguel de Cervantes Saavedra", "Cervantes Saavedra, Miguel de"), prose(40)),
    "4.epub": Buffer.from("not a book"),
    "z/5.epub": book("Five"),
  });
const titles = (reader) => rows(reader).filter((row) => !/Austen|Rousseau|Cervantes|%/.test(row));

test("it lists folders and books, and nothing hidden", () => {
  const names = [
    "._a.epub",
    "System Volume Information/b.epub",
    "$RECYCLE.BIN/b.epub",
    ".Trashes/b.epub",
    "a.EPUB",
    "a.jpg",
    "é/c.epub",
  ];
  assert.deepEqual(rows(switchOn(cardOf(Object.fromEntries(names.map((name) => [name, book("A")]))))), ["é", "A"]);
  assert.match(shown(switchOn(new MemoryCard())), /no book here/);
});

test("it sorts by title, by the author's surname or by last read, and remembers which", () => {
  const card = shelf();
  const reader = switchOn(card);
  assert.deepEqual(titles(reader), ["z", "4", "“Émile”", "tides 9", "Tides 10"]);
  assert.deepEqual(titles(inMenu(reader, "Sort by author")), ["z", "Tides 10", "tides 9", "“Émile”", "4"]);
  assert.deepEqual(titles(switchOn(card)), titles(reader));
  for (const title of ["“Émile”", "tides 9"]) press(choose(reader, title), "back");
  assert.deepEqual(titles(inMenu(reader, "Sort by last read")), [
    "Recent books",
    "z",
    "tides 9",
    "“Émile”",
    "4",
    "Tides 10",
  ]);
  assert.equal(selectedRow(reader), "tides 9");
});

test("Confirm goes in, and Back comes out at the same row and then to the book", () => {
  const reader = switchOn(shelf());
  assert.equal(shown(choose(reader, "z", "Five")), "Inside Five");
  assert.deepEqual([shown(press(reader, "back")), selectedRow(press(reader, "back"))], ["z\nFive\n100%", "z"]);
  assert.equal(shown(press(reader, "back")), "Inside Five");
});

test("the recent books are those of every folder, with their progress, unless they have gone", () => {
  const card = shelf();
  const reader = switchOn(card);
  press(choose(reader, "z", "Five"), "back back");
  press(choose(reader, "Tides 10"), "back");
  const percent = press(choose(reader, "tides 9"), "right right").text.statusBar[0];
  card.files.delete("1.epub");
  choose(press(reader, "back"), "Recent books");
  assert.deepEqual(rows(reader), ["tides 9", "Miguel de Cervantes Saavedra", percent, "Five", "100%"]);
  assert.equal(rows(press(choose(reader, "Five"), "back"))[0], "Five");
});

test("a book that is replaced under the same name is listed and read as the new one", () => {
  const card = cardOf({ "a.epub": book("Old") });
  press(switchOn(card), "confirm").idle();
  const reader = switchOn(card.put("a.epub", book("New")));
  assert.equal(shown(reader), "Inside New");
  assert.deepEqual(rows(press(reader, "back")), ["Recent books", "New", "100%"]);
});

test("the details are a book's own, or say why it cannot be read", () => {
  const more =
    "<dc:date>1605-01-16T00:00:00Z</dc:date><dc:description>&lt;p>A &lt;i>long&lt;/i> ride.&lt;/p></dc:description>";
  const reader = switchOn(cardOf({ "a.epub": book("Ride", by("Cervantes"), "Text", more), "z.epub": Buffer.alloc(0) }));
  assert.match(
    shown(inMenu(reader, "About the book")),
    /^About the book\nRide\nCervantes\nNot begun\nDate\n1605-01-16\nFile\na.epub\n.*\nA long ride.$/s,
  );
  assert.equal(shown(press(reader, "confirm")), "Text");
  assert.match(shown(inMenu(press(reader, "back right"), "About the book")), /z\.epub.*The file is empty/s);
});

test("the details and the author's sort name are found wherever the package has its metadata", () => {
  const metadata = `<dc:title>Ride</dc:title>${by("Miguel Zed", "Cervantes")}<dc:publisher>Robles</dc:publisher>`;
  const [start, ...parts] = opf({ metadata, items: item("c0"), spine: '<itemref idref="c0"/>' }).split(
    /(?=<metadata|<manifest|<spine|<\/package)/,
  );
  for (const order of ["0123", "1023", "1203", "2103"]) {
    const files = { "book/content.opf": start + [...order].map((index) => parts[index]).join("") };
    const reader = switchOn(
      cardOf({ "b.epub": book("Other", by("Dumas")), "z.epub": oneChapter("Text", "", { files }) }),
    );
    choose(press(reader, "hold-confirm"), "Sort by author");
    assert.deepEqual(rows(reader), ["Ride", "Miguel Zed", "Other", "Dumas"], order);
    assert.match(shown(inMenu(moveTo(reader, "Ride"), "About the book")), /\nPublisher\nRobles\n/, order);
  }
});

test("a book that has twice stopped the reader while it was being described is listed by its name", () => {
  const card = cardOf({ "a.epub": book("A"), "bad.epub": book("B") });
  const failing = {
    list: (folder) => card.list(folder),
    open: (path, mode) => (path === "bad.epub" ? assert.fail("stopped") : card.open(path, mode)),
  };
  for (let count = 0; count < 2; count++) assert.throws(() => switchOn(failing), /stopped/);
  assert.deepEqual(rows(switchOn(failing)), ["A", "bad"]);
});

describe("with 5,000 books in one folder", () => {
  const titleOf = (n) => `${"abcdefghijklmnopqrstuvwxyz"[(n * 7) % 26]} ${(n * 7919) % 5003}`;
  const many = (count) =>
    cardOf(Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.epub`, book(titleOf(n))])));
  const card = many(5000);
  const cost = ({ traffic }) => traffic.reads + traffic.writes;
  const finish = (reader) => {
    while (reader.step() !== Activity.Idle);
    return reader;
  };

  test("the first screen waits only for its own rows, and all end up in order", () => {
    const reader = switchOn(card);
    assert.deepEqual(rows(reader), [0, 1, 2, 3, 4, 5, 6].map(titleOf));
    assert.ok(cost(reader) < 2 * cost(switchOn(many(7))));
    const seen = rows(finish(reader));
    while (reader.turn("hold-right") && seen.length < 5000) seen.push(...rows(reader));
    assert.deepEqual(
      seen,
      Array.from({ length: 5000 }, (_, n) => titleOf(n)).sort(new Intl.Collator("en", { numeric: true }).compare),
    );
  });

  test("a book is found by its first letters, and switching on reads no list", () => {
    const reader = type(inMenu(switchOn(card), "Find by first letters"), "q");
    const title = selectedRow(reader);
    assert.match(title, /^q \d\d?$/);
    assert.match(selectedRow(press(reader, "left")), /^p \d{4}$/);
    press(reader, "right confirm");
    const listed = [];
    const next = new Reader({
      open: (...args) => card.open(...args),
      list: (folder) => (listed.push(folder), card.list(folder)),
    });
    next.resume();
    next.settle();
    assert.deepEqual([shown(next), new Set(listed)], [`Inside ${title}`, new Set(["fonts"])]);
    assert.equal(selectedRow(press(next, "back")), title);
  });

  test("one more is added without reading the others again", () => {
    const opened = new Set();
    card.put("new.epub", book("a 0 first"));
    const reader = switchOn({
      open: (path, mode) => (opened.add(path), card.open(path, mode)),
      list: (folder) => card.list(folder),
    });
    finish(press(reader, "back"));
    assert.equal([...opened].filter((path) => path.endsWith(".epub")).length, 2);
    assert.equal(selectedRow(press(type(inMenu(reader, "Find by first letters"), "a"), "right")), "a 0 first");
  });
});
