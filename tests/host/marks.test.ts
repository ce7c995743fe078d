// Bookmarks, highlights and notes.
import assert from "node:assert/strict";
import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Shade } from "#contract";
import { FolderCard } from "../../host/card/folder-card.js";
import { choicesOf } from "../../host/reader/settings.js";
import { cardFullOfHighlights } from "../support/annotations.js";
import { folderWith, octavo } from "../support/cli.js";
import { choose, fromMenu, press, switchOn, textUnder, type } from "../support/driving.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { cardWith, open, openOn, shown, squeezed, walk } from "../support/reading.js";

const BOOK = epub([xhtml(`<ol><li>A <b>b</b>&amp;c, d—e</li></ol>${prose(30)}`), xhtml(prose(9, "v"))], {
  nav: tocNav([
    ["c0.xhtml", "One"],
    ["c1.xhtml", "Two"],
  ]),
});

const selecting = (reader, keys) => press(fromMenu(reader, "Select words"), keys);
const highlighted = (reader) => {
  reader.goTo({ chapter: 0, offset: 0 });
  reader.settle();
  return squeezed(walk(reader, () => textUnder(reader, Shade.Pale)).join(""));
};

/** From the last line of the first page into the second. */
function highlightAcross(reader) {
  selecting(reader, "hold-down left left confirm hold-down down");
  const second = textUnder(reader, Shade.Pale);
  const first = textUnder(press(reader, "hold-up"), Shade.Pale);
  choose(press(reader, "hold-down down confirm"), "Highlight with a note");
  type(reader, "so true");
  return squeezed(first + second);
}

test("the cursor moves by words and by lines, and over the ends of a page", () => {
  const at = (keys, book = BOOK) => textUnder(selecting(open(book), keys), Shade.Inverse);
  assert.deepEqual(
    ["", "right", "right right", "right right right", "right left left", "down", "hold-right", "down up"].map((keys) =>
      at(keys),
    ),
    ["A", "b&c,", "d", "e", "A", "The", "The", "A"],
  );
  const [first, second] = walk(open(BOOK));
  assert.ok(second.startsWith(at("hold-down")) && first.endsWith(at("hold-down left")));
  assert.equal(at("right", oneChapter("潮が満ちる")), "が");
});

test("a highlight across pages stays on its words at every size, with no cache and under another name", () => {
  const card = cardWith(BOOK);
  const reader = openOn(card);
  const words = highlightAcross(reader);
  assert.ok(words.length > 30);
  for (const size of choicesOf("size")) {
    reader.applySettings({ size, face: size > 24 ? "sans" : "serif", styles: size > 28 ? "plain" : "publisher" });
    assert.equal(highlighted(reader), words, size);
  }
  for (const path of card.files.keys()) if (/cache|epub/.test(path)) card.files.delete(path);
  assert.equal(highlighted(switchOn(card.put("b/moved.epub", BOOK))), words);
});

test("a list's marker and an entity do not shift a highlight", () => {
  assert.equal(highlighted(choose(selecting(open(BOOK), "right confirm left confirm"), "Highlight")), "Ab&c,");
});

test("marks are listed in reading order, and can be gone to, given a note and deleted", () => {
  const reader = fromMenu(press(open(BOOK), "hold-right"), "Add a bookmark");
  const marked = shown(reader);
  choose(selecting(press(reader, "hold-left"), "confirm confirm"), "Highlight");
  assert.match(
    shown(fromMenu(reader, "Bookmarks and highlights")),
    /^Bookmarks and highlights\nOne\nA\nBookmark\nTwo\nThe v0x0/,
  );
  assert.match(shown(type(choose(press(reader, "hold-confirm"), "Write a note"), "hm")), /One\nA\nhm\n/);
  assert.doesNotMatch(shown(choose(press(reader, "hold-confirm"), "Delete")), /One/);
  assert.equal(shown(press(reader, "confirm")), marked);
  assert.doesNotMatch(shown(press(fromMenu(reader, "Remove the bookmark"), "confirm")), /Bookmarks and highlights/);
});

test("2,000 highlights that were made out of order are all shown, and are sorted in a few passes over the card", () => {
  const { card, words } = cardFullOfHighlights();
  const reader = openOn(card);
  assert.equal(words.length, 2000);
  assert.ok(reader.traffic.writtenBytes < 400_000, `${reader.traffic.writtenBytes} bytes`);
  assert.equal(highlighted(reader), words.join(""));
});

test("the keyboard shifts, erases, changes its letters and can be cancelled", () => {
  const typed = (keys) => shown(press(fromMenu(open(BOOK), "Search"), keys));
  assert.equal(typed("up confirm down confirm confirm right confirm back"), "Search\nAa|");
  assert.equal(typed("hold-left right confirm confirm confirm hold-right confirm"), "Search\nв|");
  assert.equal(typed("confirm hold-back"), shown(open(BOOK)));
});

test("octavo notes quotes a long passage whole, and from the record alone if the book has gone", (t) => {
  const folder = folderWith(t, { "book.epub": BOOK });
  const reader = openOn(new FolderCard(folder));
  choose(selecting(reader, "confirm hold-down hold-down confirm"), "Highlight with a note");
  const words = highlighted(type(reader, "so true"));
  fromMenu(press(reader, "hold-left"), "Add a bookmark").close();
  renameSync(join(folder, "book.epub"), join(folder, "renamed.epub"));
  rmSync(join(folder, ".octavo/cache"), { recursive: true });

  const [{ title, file, notes }] = JSON.parse(octavo("notes", folder, "--json").stdout);
  assert.deepEqual([title, file, squeezed(notes[0].text)], ["Tides", "renamed.epub", words]);
  assert.deepEqual(
    notes.map(({ kind, chapter, note }) => [kind, chapter, note]),
    [
      ["highlight", "One", "so true"],
      ["bookmark", "Two", undefined],
    ],
  );
  assert.match(
    octavo("notes", folder).stdout,
    /^# Tides\n\n## One\n\n> A b\\&c, d—e\n>\n> The w0x0.*\n\nNote: so true\n\n## Two\n\nBookmark: The v0x0/s,
  );
  assert.ok(!readdirSync(join(folder, ".octavo")).includes("cache"));

  rmSync(join(folder, "renamed.epub"));
  assert.match(octavo("notes", folder).stdout, /^# Tides\n\n## One\n\n> A b\\&c, d—e The w0x0.*…\n\nNote: so true/);
});
