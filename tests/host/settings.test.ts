// The settings screen, and what each setting does.
import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { displayOf } from "../support/display.js";
import { choose, fromMenu, press, switchOn } from "../support/driving.js";
import { oneChapter, prose, xhtml } from "../support/epub.js";
import { cardWith, frameHash, open, openOn, shown } from "../support/reading.js";

const BODY = prose(60).replaceAll("gulls", "extraordinarily");
const STYLE = "<style>p { text-indent: 3em }</style>";
const BOOK = oneChapter(BODY, STYLE, { metadata: "<dc:language>en</dc:language>" });
const changed = (reader, ...names) => press(fromMenu(reader, "Settings", ...names), "back");
const drawn = (options) => open(BOOK, { drawsPixels: true, ...options });

for (const name of [
  "Typeface",
  "Size",
  "Line spacing",
  "Margins",
  "Alignment",
  "Hyphenation",
  "Styles",
  "Text edges",
  "Dark mode",
  "Orientation",
]) {
  test(`${name} changes the page, keeps its first words on it, and outlasts the power`, () => {
    const card = cardWith(BOOK);
    const reader = press(openOn(card, { drawsPixels: true }), "right right right");
    const [before, { offset }] = [frameHash(reader), reader.place];
    const sentences = () =>
      shown(reader)
        .match(/w\d+x\d/g)
        .map((mark) => xhtml(BODY, STYLE).indexOf(mark));
    const [first] = sentences();
    assert.notEqual(frameHash(changed(reader, name)), before);
    assert.ok(reader.place.offset === offset && sentences()[0] <= first && first < sentences().at(-1) + 100);
    assert.equal(frameHash(switchOn(card, { drawsPixels: true })), frameHash(reader));
    assert.equal(
      frameHash(press(choose(fromMenu(reader, "Settings"), name), "hold-confirm hold-confirm back")),
      before,
    );
  });
}

test("a flag takes the place of a saved setting without changing it", () => {
  const card = cardWith(BOOK);
  changed(openOn(card), "Size");
  assert.deepEqual(
    [{ size: 38 }, {}].map((flags) => switchOn(card, flags).settings.size),
    ["38", "26"],
  );
});

test("a page turned half round is the same picture, and a quarter turn gives long lines", async () => {
  const halfRound = ({ shades }) =>
    sharp(shades, { raw: { width: 480, height: 800, channels: 1 } })
      .rotate(180)
      .extractChannel(0)
      .raw()
      .toBuffer();
  for (const turn of [0, 90])
    assert.ok((await halfRound(drawn({ turn }).frame())).equals(drawn({ turn: turn + 180 }).frame().shades));
  const reader = drawn({ turn: 90 });
  assert.ok(Math.max(...displayOf(reader).glyphs.map(({ x }) => x)) > 750);
  // Turned clockwise, the progress line is at the left.
  assert.equal(reader.frame().shades[30 * 480 + 34], 3);
});

test("dark mode is the negative of the page", () => {
  assert.ok(
    Buffer.from(drawn({ paper: "dark" }).frame().shades).equals(
      drawn()
        .frame()
        .shades.map((shade) => 3 - shade),
    ),
  );
});

test("the buttons can change places, and their hints go with them", () => {
  const swapped = press(fromMenu(open(BOOK), "Settings", "Buttons"), "back left up");
  assert.equal(swapped.status.page, 2);
  const first = press(fromMenu(open(BOOK), "Settings", "Buttons"), "confirm");
  assert.deepEqual(
    first.text.statusBar.filter((hint) => !/hold/.test(hint)),
    ["12 of 27", "◀ Up", "▶ Down", "↩ Done", "● Change"],
  );
  assert.equal(press(first, "left confirm").status.page, 1);
});

test("it falls asleep after the time that is set", () => {
  const after = (reader, minutes) => (reader.wait(minutes * 60_000), reader.screen);
  const reader = open(BOOK);
  assert.deepEqual(
    [after(reader, 9), after(press(reader, "right"), 9), after(reader, 2)],
    ["reading", "reading", "asleep"],
  );
  assert.deepEqual([after(changed(press(reader, "power"), "Sleep"), 29), after(reader, 2)], ["reading", "asleep"]);
  assert.equal(after(changed(press(reader, "power"), "Sleep", "Sleep"), 999), "reading");
});
