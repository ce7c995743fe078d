// What the board does between two presses.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { epub, prose, xhtml } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { frameHash, open } from "../support/reading.js";

const BOOK = epub([xhtml(prose(8)), xhtml(`<h1>Two</h1>${prose(8)}`)]);

describe("the page that is sent ahead is shown only if it is asked for", needsBoard(), () => {
  const keys = ["right", "left", "right", "hold-right", "left", "left", "right", "right", "confirm", "back", "right"];
  for (const settings of [
    { board: "x4", ink: "black" },
    { board: "x4", ink: "grey" },
    { board: "devkit", ink: "black" },
    { board: "devkit", ink: "grey" },
  ]) {
    test(`on the ${settings.board}, in ${settings.ink} ink`, () => {
      const frames = (engine, rest) => {
        const reader = open(BOOK, { ...settings, engine, drawsPixels: true });
        const seen = keys.map((key) => (reader.turn(key), rest(reader), frameHash(reader)));
        reader.close();
        return seen;
      };
      assert.deepEqual(
        frames("board", (reader) => reader.idle()),
        frames("v8", () => {}),
      );
    });
  }
});

test("with nothing left to prepare, the CPU sleeps and the bus is still", needsBoard(), (t) => {
  const reader = open(BOOK, { engine: "board", drawsPixels: true });
  t.after(() => reader.close());
  const { machine } = reader.engine;
  reader.idle();
  reader.wait(5000);
  const [instructions, busBytes] = [machine.instructions, { ...machine.circuit.busBytes }];
  reader.wait(5000);
  const awake = (machine.instructions - instructions) / (5 * 160e6);
  t.diagnostic(`Awake for ${(awake * 100).toFixed(2)}% of the time`);
  assert.ok(awake < 0.02);
  assert.deepEqual(machine.circuit.busBytes, busBytes);
});
