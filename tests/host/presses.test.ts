// The common jobs take few presses.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Shade } from "#contract";
import { asProse } from "../../host/reader/screen-text.js";
import { withDictionaries } from "../support/defining.js";
import {
  choose,
  choosing,
  fromMenu,
  press,
  quartersTo,
  quickKeysFor,
  statusOf,
  switchOn,
  textUnder,
} from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { cardWith, open, openOn, shown } from "../support/reading.js";

const wordsOn = (reader) => asProse(reader.text.lines).trim().split(/\s+/);

test("the text is a size larger or smaller in four, with the page in view and the same words on it", () => {
  const card = cardWith(oneChapter(prose(30)));
  const reader = press(openOn(card), "right");
  const [word] = /w\d+x\d/.exec(shown(reader));
  assert.match(shown(press(reader, "confirm hold-confirm right")), new RegExp(word));
  assert.match(statusOf(reader), /Size 26/);
  assert.deepEqual([press(reader, "confirm").screen, switchOn(card).settings.size], ["reading", "26"]);
  assert.equal(press(reader, "confirm hold-confirm left back").settings.size, "24");
  assert.equal(press(reader, "confirm hold-confirm hold-left back").settings.size, "23");
});

for (const [name, link] of [
  ["no links", ""],
  ["links", '<a href="#a">a</a> '],
]) {
  test(`any word of the fullest page with ${name} is looked up in eight`, () => {
    const text = Array.from({ length: 1200 }, (_, n) =>
      n.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]),
    ).join(" ");
    const reader = withDictionaries({}, oneChapter(`<p id="a">${link}${text}</p>`), {
      size: 16,
      margins: 10,
      spacing: 90,
    });
    const words = wordsOn(reader);
    assert.ok(words.length > 600);
    for (let index = 0; index < words.length; index += 7) {
      const keys = ["hold-confirm", "hold-back", ...quartersTo(index, words.length), "confirm"];
      assert.ok(keys.length <= 8);
      assert.equal(shown(press(reader, keys.join(" "))).split("\n")[0], words[index]);
      press(reader, "confirm");
    }
  });
}

test("a sentence is highlighted in ten, from any of its words", () => {
  const sentence = "“Is Mr. J. Tern in, e.g. now?” she asked.";
  for (const target of ["“Is", "Tern", "asked."]) {
    const reader = open(oneChapter(`${prose(2)}<p>It was late… ${sentence} No one knew.</p>${prose(9)}`));
    const words = wordsOn(reader).flatMap((word) => word.split("—"));
    const keys = [
      "hold-confirm",
      "hold-back",
      ...quartersTo(words.indexOf(target), words.length),
      "hold-confirm",
      "confirm",
      "confirm",
    ];
    assert.ok(keys.length <= 10);
    assert.deepEqual([textUnder(press(reader, keys.join(" ")), Shade.Pale), reader.screen], [sentence, "reading"]);
  }
});

test("Back takes a step back when pointing, and holds stand for the side buttons", () => {
  const reader = open(oneChapter("<p>one two three four five six seven eight</p>"));
  assert.equal(
    textUnder(press(reader, "hold-confirm hold-back left back hold-right hold-left"), Shade.Inverse),
    "seven",
  );
  assert.equal(press(reader, "hold-back").screen, "selecting");
});

test("a word of five letters is searched for in 18, a completion in fewer, and a recent search in four", () => {
  const card = cardWith(oneChapter(prose(9)));
  const search = (reader, keys) => [keys.length, shown(press(reader, keys.join(" "))).includes("26 found")];
  assert.deepEqual(search(openOn(card), ["confirm", "hold-back", ...quickKeysFor("flats"), "hold-confirm"]), [
    18,
    true,
  ]);
  assert.deepEqual(search(switchOn(card), ["confirm", "hold-back", ...quickKeysFor("g"), "confirm", "up"]), [7, true]);
  const reader = switchOn(card);
  assert.match(statusOf(press(reader, "confirm hold-back")), /^gulls \| flats/);
  assert.deepEqual(search(press(reader, "hold-back"), ["confirm", "hold-back", "confirm", "left"]), [4, true]);
});

test("the quick keyboard can be the usual one, with its commands and for notes too", () => {
  const reader = choosing(open(oneChapter(prose(3))), "HasQuickKeyboard", 1);
  choose(press(reader, "hold-confirm confirm confirm"), "Highlight with a note");
  const [shift, space] = [10, 12].map((index) => ["down", ...quartersTo(index, 15)]);
  press(
    reader,
    [...shift, ...quickKeysFor("a"), ...space, "up", "back", ...quickKeysFor("zz"), "back", "hold-confirm"].join(" "),
  );
  assert.match(shown(fromMenu(reader, "Bookmarks and highlights")), /\nA z$/);
});

test("what was added to a menu is below its old end, which Up and a hold still reach", () => {
  for (const keys of ["up", "hold-down"])
    assert.equal(press(open(oneChapter("a")), `confirm ${keys} confirm`).screen, "settings");
});
