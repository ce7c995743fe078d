// A host may call the core between any two steps. Whatever it breaks into, the book's cache stays true.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Activity } from "#contract";
import { Reader } from "../../host/reader/reader.js";
import { press } from "../support/driving.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { scene } from "../support/images.js";
import { cardWith, frameHash, openOn, shown, walk } from "../support/reading.js";
import { starDict } from "../support/stardict.js";

const BOOK = epub([xhtml(`<img src="a.png"/>${prose(150)}`), xhtml(prose(40, "v"))], {
  files: { "book/a.png": await scene(400, 300).png().toBuffer() },
});

const DICTIONARY = Object.entries(starDict([["tide", "The rise and fall of the sea."]]));
const freshCard = () =>
  DICTIONARY.reduce((card, [name, bytes]) => card.put(`dictionaries/sea.${name}`, bytes), cardWith(BOOK));

const CALLS = {
  "a search": (reader) => reader.search("v39"),
  "a look-up": (reader) => reader.define("tide"),
  "a jump": (reader) => reader.goTo({ chapter: 1, offset: 2000 }),
};

/** What the call shows, and then every page of the book as the card has it. */
function outcomeOf(call, reader, card, options = {}) {
  assert.ok(call(reader));
  reader.settle();
  const answer = { screen: reader.screen, text: shown(reader), frame: frameHash(reader) };
  reader.idle();
  reader.close();
  const again = openOn(card, options);
  again.goTo({ chapter: 0, offset: 0 });
  again.settle();
  return { answer, pages: walk(again) };
}

function undisturbed(call, options = {}) {
  const card = freshCard();
  return outcomeOf(call, openOn(card, { drawsPixels: true, ...options }), card, options);
}

function afterSteps(count, card) {
  const reader = new Reader(card);
  reader.open("book.epub");
  while (reader.call("chapterCount") === 0 || !reader.goTo({ chapter: 0, offset: 0 })) reader.step();
  for (let left = count; left > 0; left--) if (reader.step() !== Activity.Busy) return undefined;
  return reader;
}

describe("while a page and its picture are being made,", () => {
  for (const [name, call] of Object.entries(CALLS)) {
    test(`${name} is answered`, () => {
      const expected = undisturbed(call);
      let count = 0;
      for (let card, reader; (reader = afterSteps(count, (card = freshCard()))); count += 1 + (count >> 1)) {
        const { answer, pages } = outcomeOf(call, reader, card);
        assert.deepEqual([answer.screen, answer.text], [expected.answer.screen, expected.answer.text], `${count}`);
        assert.deepEqual(pages, expected.pages, `after ${count} steps`);
      }
      assert.ok(count > 100, "the picture took many steps");
    });
  }
});

describe("while the reader is asleep,", () => {
  for (const [name, call] of Object.entries(CALLS)) {
    for (const [state, before, during] of [
      ["with the page turned sideways", { turn: 90 }, {}],
      ["after a change of size", {}, { size: 32 }],
    ]) {
      test(`${name} wakes it, ${state}`, () => {
        const card = freshCard();
        const reader = press(openOn(card, { drawsPixels: true, ...before }), "power");
        assert.equal(reader.screen, "asleep");
        reader.applySettings(during);
        const options = { ...before, ...during };
        assert.deepEqual(outcomeOf(call, reader, card, options), undisturbed(call, options));
      });
    }
  }
});
