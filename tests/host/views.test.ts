// The library's views of the whole card, Calibre's files, marking and deleting.
import assert from "node:assert/strict";
import { cpSync, existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { Activity, OpenMode } from "#contract";
import { FolderCard } from "../../host/card/folder-card.js";
import { MemoryCard } from "../../host/card/memory-card.js";
import { folderWith, octavo } from "../support/cli.js";
import { displayOf, textIn } from "../support/display.js";
import { choose, fromMenu, press, quickKeysFor, selectedRow, statusOf, switchOn, type } from "../support/driving.js";
import { bookFiles, oneChapter, opf, xhtml } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { SHARED, needsShared } from "../support/needs.js";
import { open, shown } from "../support/reading.js";
import { about, shelvedCard, titled } from "../support/shelves.js";

const titles = (reader) =>
  displayOf(reader)
    .lines.filter(([{ sizePx }]) => sizePx === 22)
    .map(textIn);
const view = (reader, name) => choose(press(reader, "hold-confirm hold-confirm"), name);
const command = (reader, name) => choose(press(reader, "hold-confirm"), name);
const find = (reader, words) => press(reader, `hold-confirm hold-back ${quickKeysFor(words).join(" ")} hold-confirm`);
const BY_TITLE = ["Ebb", "The Flood", "Gulls & Terns", "Neap", "A Play"];

test("the views sort without articles and first names, keep a series in its order, and list two formats once", () => {
  const reader = switchOn(shelvedCard());
  assert.deepEqual(titles(view(reader, "By title")), BY_TITLE);
  assert.deepEqual(titles(view(reader, "By author")), ["Gulls & Terns", "A Play", "Ebb", "The Flood", "Neap"]);
  assert.deepEqual(titles(view(reader, "By series")), ["Neap", "The Flood", "Ebb"]);
  assert.match(shown(reader), /Tides 2 · Homer Zed/);
  assert.equal(choose(reader, "The Flood").bookPath, "Sea/two.epub");
  assert.equal(selectedRow(press(reader, "back")), "The Flood");
  assert.deepEqual(titles(view(reader, "Folders")), ["Recent books", "Calibre", "Kindle", "Sea", "A Play"]);
});

test("the view is kept, and follows the card", () => {
  const card = shelvedCard();
  view(switchOn(card), "By title");
  card.files.delete("Sea/ten.epub");
  card.put("Calibre/Abel/Gulls (7)/metadata.opf", Buffer.from(opf({ metadata: about("Auks", "Sappho Abel") })));
  card.put("new/deep/down/z.epub", titled("Zenith", "Anonymous"));
  const reader = switchOn(card);
  assert.deepEqual(titles(reader), ["Auks", "The Flood", "Neap", "A Play", "Zenith"]);
  assert.equal(titles(view(reader, "Recently added"))[0], "Zenith");
});

test("books that came together are in the order of their files' times", (t) => {
  const folder = folderWith(t, { "a.epub": titled("A", "X"), "b.epub": titled("B", "X"), "c.epub": titled("C", "X") });
  for (const [name, year] of [
    ["a", 2021],
    ["b", 2024],
    ["c", 2019],
  ])
    utimesSync(join(folder, `${name}.epub`), new Date(year, 1), new Date(year, 1));
  assert.deepEqual(titles(view(switchOn(new FolderCard(folder)), "Recently added")), ["B", "A", "C"]);
});

test("different books are not taken for twins, and one with no metadata is known by its name", () => {
  const card = new MemoryCard()
    .put("a.epub", titled("Poems", "Sappho"))
    .put("a.txt", Buffer.from("Poems"))
    .put("b.epub", oneChapter("another edition", "", { metadata: about("Poems", "Sappho") }))
    .put("c.epub", titled("Poems", "Homer"))
    .put("copy/c.epub", titled("Poems", "Homer"))
    .put("README", Buffer.from([0, 1, 2, 3]));
  assert.deepEqual(titles(view(switchOn(card), "By title")), ["Poems", "Poems", "Poems"]);
});

test("a book goes from unread to reading to finished, by reading or by marking, and keeps its place", () => {
  const reader = switchOn(shelvedCard());
  const standings = () => ["Reading now", "Finished"].map((name) => titles(view(reader, name)).join());
  const { place } = press(choose(view(reader, "Unread"), "A Play"), "right");
  assert.deepEqual(titles(press(reader, "back")), BY_TITLE.slice(0, -1));
  press(choose(reader, "Neap"), "right right right right left back");
  assert.deepEqual(standings(), ["A Play", "Neap"]);
  assert.deepEqual(titles(command(reader, "Mark as unread")), []);
  command(view(reader, "Reading now"), "Mark as finished");
  assert.deepEqual(standings(), ["", "A Play"]);
  assert.deepEqual(press(reader, "confirm").place, place);
  assert.deepEqual(titles(view(press(reader, "back"), "Unread")), BY_TITLE.slice(0, -1));
  fromMenu(choose(reader, "Ebb"), "Mark as finished");
  assert.deepEqual(standings(), ["", "Ebb,A Play"]);
});

test("Find looks in titles, authors and series everywhere, and says when nothing matches", () => {
  const reader = switchOn(shelvedCard());
  assert.deepEqual(titles(find(reader, "tern")), ["Gulls & Terns"]);
  assert.deepEqual(titles(find(reader, "tides")), ["Ebb", "The Flood", "Neap"]);
  assert.match(shown(find(reader, "whale")), /No title, author or series matches/);
  assert.equal(selectedRow(type(command(press(reader, "back"), "Find by first letters"), "se")), "Sea");
  assert.deepEqual(titles(type(command(reader, "Find by first letters"), "zed nea")), ["Neap"]);
});

test("covers are a grid that the side buttons move through by rows, with the cover from beside a book", () => {
  const reader = command(view(switchOn(shelvedCard(), { drawsPixels: true }), "By title"), "Show covers");
  assert.equal(displayOf(reader).pictures.length, 1);
  assert.equal(selectedRow(press(reader, "right down")), "A Play");
  assert.equal(press(reader, "up confirm").bookPath, "Sea/two.epub");
});

test("details have no empty date, entity or stray space", () => {
  const description = "&lt;p&gt;Of &lt;i&gt;Tides&lt;/i&gt;, salt &amp;amp; sand.&lt;/p&gt;&lt;p&gt;More.&lt;/p&gt;";
  const metadata = `${about("T", "A", "Seas", "2.5")}<dc:date>0101-01-01T00:00:00+00:00</dc:date><dc:description>${description}</dc:description>`;
  const text = shown(fromMenu(open(oneChapter("a", "", { metadata })), "About the book"));
  assert.match(text, /Seas 2\.5\n.*Of Tides, salt & sand\. More\./s);
  assert.doesNotMatch(text, /0101|Date/);
  assert.match(shown(fromMenu(open(mobi("a", { extras: [[503, "Salt &amp; R&D"]] })), "About the book")), /Salt & R&D/);
});

describe("deleting a book", () => {
  const asking = (card) => command(view(switchOn(card), "By title"), "Delete the book");

  test("needs a confirmation, which names the file", () => {
    for (const keys of ["back", "confirm", "power"]) {
      const card = shelvedCard();
      const reader = asking(card);
      assert.match(shown(reader), /Sea\/ten\.epub/);
      press(reader, keys);
      assert.ok(card.files.has("Sea/ten.epub"));
    }
  });

  test("takes that file alone, and its notes are there when it comes back", () => {
    const card = shelvedCard();
    const book = card.files.get("Sea/ten.epub").bytes;
    const before = [...card.files.keys()];
    const reader = press(fromMenu(press(view(switchOn(card), "By title"), "confirm"), "Add a bookmark"), "back");
    choose(command(reader, "Delete the book"), "Delete the book");
    assert.deepEqual(
      [titles(reader), before.filter((path) => !card.files.has(path))],
      [BY_TITLE.slice(1), ["Sea/ten.epub"]],
    );
    assert.equal(switchOn(card).screen, "library");
    assert.match(shown(press(switchOn(card.put("back.epub", book)), "confirm confirm")), /Remove the bookmark/);
  });

  test("takes all of an unpacked EPUB", (t) => {
    const files = Object.entries(bookFiles([xhtml("a")])).map(([path, text]) => [`a.epub/${path}`, text]);
    const folder = folderWith(t, { ...Object.fromEntries(files), "b.txt": "b" });
    const reader = press(switchOn(new FolderCard(folder)), "right");
    assert.deepEqual(titles(choose(command(reader, "Delete the book"), "Delete the book")), ["b"]);
    assert.ok(!existsSync(join(folder, "a.epub")));
  });

  test("says so if the card will not", () => {
    const card = shelvedCard();
    const reader = asking({ open: (...args) => card.open(...args), list: (folder) => card.list(folder) });
    assert.match(shown(choose(reader, "Delete the book")), /could not be deleted/);
  });
});

test("a large card is catalogued while idle, across switching off, and its views then open with few reads", () => {
  const card = new MemoryCard();
  for (let n = 0; n < 300; n++) card.put(`Author ${n % 40}/${n}.epub`, titled(`Book ${n}`, `Author ${n % 40}`));
  const first = switchOn(card);
  for (let left = 3000; left > 0; left--) assert.notEqual(first.step(), Activity.Idle);
  switchOn(card).idle();
  const opened = [];
  const counting = {
    open: (path, mode) => (opened.push([path, mode]), card.open(path, mode)),
    list: (folder) => card.list(folder),
  };
  const reader = switchOn(counting);
  for (const name of ["Unread", "Recently added", "By author", "By title"]) {
    const { reads } = reader.traffic;
    assert.match(statusOf(view(reader, name)), /^1 of 300/);
    assert.ok(reader.traffic.reads - reads < 250, `${name}: ${reader.traffic.reads - reads} reads`);
  }
  assert.deepEqual(titles(reader).slice(0, 3), ["Book 0", "Book 1", "Book 2"]);
  reader.idle();
  assert.deepEqual(
    opened.filter(([path, mode]) => path.endsWith(".epub") && mode === OpenMode.Read),
    [],
  );
});

test("a card from Calibre has six books", needsShared(), (t) => {
  const folder = folderWith(t);
  cpSync(join(SHARED, "books/calibre-card"), folder, { recursive: true });
  const { stdout } = octavo("run", folder, "--keys", "hold-confirm hold-confirm up up up confirm");
  assert.deepEqual(
    stdout.split("\n").filter((line) => line && !/Carroll|Doyle/.test(line)),
    [
      "By author",
      "Advice from a Caterpillar",
      "Down the Rabbit-Hole",
      "The Pool of Tears",
      "Noble Bachelor",
      "The Red-Headed League",
      "A Scandal in Bohemia",
    ],
  );
});
