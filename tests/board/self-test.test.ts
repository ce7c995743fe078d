// The self-test, against what the emulator's models are known to be.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { OpenMode } from "#contract";
import { runSelfTest } from "../../tools/bench/self-test.js";
import { TestBoard, firmwareFile, marginFor } from "../support/board.js";
import { fromMenu, press } from "../support/driving.js";
import { oneChapter, prose } from "../support/epub.js";
import { IS_LONG, needsBoard } from "../support/needs.js";
import { cardWith, frameHash, openOn, shown } from "../support/reading.js";

const BOOK = oneChapter(prose(20));

function reportOn(card) {
  const file = card.open(".octavo/self-test.txt", OpenMode.Read);
  const bytes = Buffer.alloc(file.size());
  file.read(0, bytes);
  return bytes.toString();
}

/** From the second page of a book, under settings that are not the default ones. */
function trySelfTest(engine, more) {
  const card = cardWith(BOOK);
  const reader = press(openOn(card, { engine, drawsPixels: true, size: 32, turn: 90, ink: "black", ...more }), "right");
  const before = frameHash(reader);
  press(fromMenu(reader, "Settings"), "left confirm back left up power");
  const seen = { screen: reader.screen, text: shown(reader), shades: new Set(reader.frame().shades).size };
  assert.equal(frameHash(press(reader, "hold-back")), before, "it goes back to the page as it was");
  reader.close();
  assert.equal(card.list(".octavo/places").length, 1, "its own book is not one that has been read");
  return { ...seen, report: reportOn(card) };
}

test("on a board it reports the buttons, the cell, the panel, the card and the clocks", needsBoard(), () => {
  const { screen, text, shades, report } = trySelfTest("board", { flashMegahertz: 40 });
  assert.deepEqual([screen, shades], ["selftest", 4]);
  for (const row of [
    /Back:?\slevel 3512, at rest 4095/,
    /Left:?\slevel 1493, at rest 4095/,
    /Up:?\slevel 2242, at rest 4095/,
    /Down:?\snot pressed yet/,
    /Power:?\spressed/,
    /Battery:?\s3900 mV, 65%/,
    /Panel:?\sSSD1677\s/,
    /Full refresh:?\s35[78]\d ms\sHalf refresh:?\s15[56]\d ms\sFast refresh:?\s5[01]\d ms\sGrey refresh:?\s1[45]\d ms/,
    /Card:?\sreads [5-9]\d\d kB\/s, writes [34]\d\d/,
    /Clocks:?\sCPU 160 MHz, flash 40 MHz/,
  ]) {
    assert.match(text, row);
    assert.match(report, row);
  }
});

test("on the desktop it says what cannot be measured there", () => {
  const { screen, shades, report } = trySelfTest("v8");
  assert.deepEqual([screen, shades], ["selftest", 4]);
  assert.match(report, /Back: pressed\nConfirm: not pressed yet\n[^]*Panel: not measured here/);
});

test("holding Right at the start leads to it, even with no card", needsBoard(), (t) => {
  const board = new TestBoard(t);
  board.circuit.buttons.press("right", 2000);
  assert.match(board.boot().text, /SSD1677[^]*There is no card[^]*not saved/);
  assert.match(board.press("back", 700).text, /Trouble with the card/);
});

describe("the model's figures that it shows are the emulator's (npm run bench -- --self-test)", needsBoard(), () => {
  const cases = [
    ["x4", [], 80],
    ["x4", [], 40],
    ["x4", ["--aot"], 40],
    ["devkit", ["--aot"], 80],
    ["devkit", [], 80],
  ];
  for (const [board, flags, flashMegahertz] of IS_LONG ? cases : cases.slice(1, 3)) {
    test(`on the ${board} ${flags} with ${flashMegahertz} MHz flash`, () => {
      const jobs = runSelfTest({ board, image: firmwareFile(board, ...flags), flashMegahertz });
      assert.equal(jobs.length, 3);
      for (const { counted, recorded } of jobs)
        for (const measure of ["cycles", "misses"])
          assert.ok(Math.abs(counted[measure] / recorded[measure] - 1) < marginFor(measure), JSON.stringify(jobs));
    });
  }
});
