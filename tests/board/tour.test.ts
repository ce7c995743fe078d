// The tour of the screens on the board.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { hashName } from "../../host/core/names.js";
import { choose, choosing, press, switchOn } from "../support/driving.js";
import { needsBoard } from "../support/needs.js";
import { frameHash } from "../support/reading.js";
import { TOUR, shelvedCard } from "../support/shelves.js";

const ownersFiles = (card) =>
  [...card.files].filter(([path]) => !path.startsWith(".octavo")).map(([path, { bytes }]) => `${path} ${bytes.length}`);

describe("on the board", needsBoard(), () => {
  for (const [language, turn] of [
    ["en", 0],
    ["ar", 90],
  ]) {
    test(`the tour in "${language}" has V8's frames, and changes the card in the same way`, () => {
      const [board, v8] = ["board", "v8"].map((engine) => {
        const card = shelvedCard();
        choosing(switchOn(card), "Language", hashName(language));
        return { card, reader: switchOn(card, { engine, turn, drawsPixels: true }) };
      });
      for (const [index, key] of TOUR.entries())
        assert.equal(
          frameHash(press(board.reader, key)),
          frameHash(press(v8.reader, key)),
          `at press ${index}, on ${v8.reader.screen}`,
        );
      board.reader.close();
      assert.deepEqual(ownersFiles(board.card), ownersFiles(v8.card));
      assert.notDeepEqual(ownersFiles(v8.card), ownersFiles(shelvedCard()));
    });
  }

  test("the page stays on the panel while it sleeps, and is there when it wakes", () => {
    const card = shelvedCard();
    choose(choosing(switchOn(card), "SleepScreen", 2), "A Play").idle();
    const [board, v8] = ["board", "v8"].map((engine) => switchOn(card, { engine, drawsPixels: true }));
    for (const key of ["right", "power", "power"])
      assert.equal(frameHash(press(board, key)), frameHash(press(v8, key)), key);
    board.close();
  });
});
