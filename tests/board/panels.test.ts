// Telling the panels' controllers apart, and the UC8179 on the X4's glass, whose planes are sent whole.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Setting } from "#contract";
import { TestBoard } from "../support/board.js";
import { TestCard, needsCardTools } from "../support/cards.js";
import { item, oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { open } from "../support/reading.js";
import { frameToPng } from "../../host/core/png.js";

const options = { ...needsBoard(), ...needsCardTools() };
const FAT16 = { format: 16, megabytes: 16, clusterBytes: 2048 };

const shades = Uint8Array.from({ length: 203 * 90 }, (_, at) =>
  ((at % 203) + 3 * Math.floor(at / 203)) % 37 < 11 ? 3 : 0,
);
const BOOK = oneChapter(
  `<h1>Tides</h1><hr/><p><img src="p.png"/></p><p style="border: 2px solid">Wm ffi</p>${prose(12)}`,
  "",
  {
    items: item("p", "p.png", 'media-type="image/png"'),
    files: { "book/p.png": frameToPng({ widthPx: 203, heightPx: 90, shades }) },
  },
);

function reading(t, more) {
  const card = new TestCard(t, FAT16, { "a.epub": BOOK });
  return Object.assign(new TestBoard(t, { disk: card.disk, ...more }).boot().press("confirm"), { card });
}

function assertShows(board, reference) {
  assert.ok(Buffer.from(reference.frame().shades).equals(board.circuit.panel.frame().shades));
}

describe("a panel is driven, and shows V8's frame, if it is", options, () => {
  for (const [name, board, wiring, ink] of [
    ["an SSD1677, which gives no answer", "x4", {}, "grey"],
    ["a UC8179 that does not give its revision", "x4", { controller: "shy uc8179" }, "black"],
    ["a UC8179 whose answers do not reach the chip", "devkit", { hasOneWayData: true }, "black"],
  ]) {
    test(name, (t) => assertShows(reading(t, { board, wiring }), open(BOOK, { drawsPixels: true, ink })));
  }
});

describe("a UC8279, for which there is no driver, is left alone and logged, on the", options, () => {
  for (const board of ["x4", "devkit"]) {
    test(board, (t) => {
      const machine = reading(t, { board, wiring: { controller: "uc8279" } });
      assert.equal(machine.circuit.busBytes.panel, 0);
      assert.match(String(machine.card.contents()[".octavo/log.txt"]), /controller is not one/);
    });
  }
});

describe("an X4 with a UC8179 shows V8's frames", options, () => {
  for (const [turns, paper] of ["light", "light", "dark", "dark"].entries()) {
    test(`turned by ${turns * 90} degrees, on ${paper} paper, through each kind of refresh`, (t) => {
      const board = reading(t, { wiring: { controller: "uc8179" } });
      const reference = open(BOOK, { drawsPixels: true, ink: "black", turn: turns * 90, paper });
      board.call("applySetting", [Setting.Turns, turns, 0]);
      board.call("applySetting", [Setting.IsDark, Number(paper === "dark"), 0]);
      assertShows(board.settle().wait(300), reference);
      board.call("applySetting", [Setting.ClearEvery, 1, 0]);
      reference.turn("right");
      assertShows(board.settle().press("right"), reference);
      assert.deepEqual([...new Set(board.circuit.panel.refreshes)], ["full", "fast", "half"]);
    });
  }
});
