// Switching on, the latch, the watchdog, a flat cell, and how the chip rests.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { Setting } from "#contract";
import { asLines } from "../../host/reader/screen-text.js";
import { IDLE_STATES, IDLE_TITLE, idleMilliamps } from "../../tools/bench/idle.js";
import { readTable } from "../../tools/bench/report.js";
import { TestBoard, firmwareFile } from "../support/board.js";
import { TestCard, needsCardTools } from "../support/cards.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { open, walk } from "../support/reading.js";

const options = { ...needsBoard(), ...needsCardTools() };
const BOOK = oneChapter(prose(24));
const PAGES = walk(open(BOOK));

function boardWithBook(t, more) {
  const { disk } = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": BOOK });
  return new TestBoard(t, { disk, ...more });
}

const reading = (t, more) => boardWithBook(t, more).boot().press("confirm");
const page = (board) => PAGES.indexOf(asLines(board.lines));

/** Leaves it in the middle of a rest. */
function rested(board, usesLightSleep) {
  board.call("applySetting", [Setting.UsesLightSleep, Number(usesLightSleep), 0]);
  board.settle().wait(3000).runFor(400);
  return board;
}

describe("switching on", options, () => {
  for (const staysOnUnaided of [true, false]) {
    test(`takes more than a brush of Power, on a unit that ${staysOnUnaided ? "stays on unaided" : "needs the latch"}`, (t) => {
      const board = boardWithBook(t, { wiring: { staysOnUnaided } }).boot(300);
      assert.deepEqual([board.isRunning, board.circuit.busBytes], [false, { card: 0, panel: 0 }]);
      assert.equal(board.boot(1200).screen, "library");
    });
  }

  test("takes a longer hold with the slower flash, and none on USB", (t) => {
    const board = boardWithBook(t, { flashMegahertz: 40 });
    assert.equal(boardWithBook(t).boot(1000).isRunning, true);
    assert.deepEqual([board.boot(1000).isRunning, board.boot(1600).isRunning], [false, true]);
    board.circuit.hasUsb = true;
    assert.equal(board.boot(0).isRunning, true);
  });

  test("leaves the latch driven but not held, and the watchdog at 15 seconds", (t) => {
    const board = reading(t).wait(2000);
    assert.deepEqual(
      [board.isRunning, board.isLatchHeld, Math.round(board.chip.watchdog.timeoutUs)],
      [true, false, 15e6],
    );
  });
});

describe("the buttons are told apart", options, () => {
  test("by an ADC that takes most of a millisecond, at rest too", (t) => {
    const board = boardWithBook(t);
    board.circuit.conversionUs = 900;
    assert.equal(page(board.boot().press("confirm").wait(3000).press("down", 80)), 1);
  });

  test("on a flat cell that USB has only begun to charge", (t) => {
    const board = reading(t);
    Object.assign(board.circuit, { hasUsb: true, cellMillivolts: 2850 });
    assert.equal(page(board.boot().wait(1500)), 0);
    assert.deepEqual(
      [page(board.press("down")), page(board.press("up")), board.press("back").screen],
      [1, 0, "library"],
    );
  });
});

for (const [state, usesLightSleep] of Object.entries(IDLE_STATES)) {
  describe(`idle ${state.toLowerCase()}`, options, () => {
    test("it draws at most 14 mA, and what docs/performance.md says", () => {
      const [documented] = readTable(readFileSync("docs/performance.md", "utf8"), IDLE_TITLE).get(state);
      const milliamps = idleMilliamps({ image: firmwareFile() }, usesLightSleep);
      assert.ok(milliamps <= 14 && Math.abs(milliamps / documented - 1) < 0.1, `${milliamps} mA`);
    });

    test("the CPU is at 10 MHz with no PLL, the panel's supplies are off, and no short press is missed", (t) => {
      const board = reading(t);
      for (let count = 1; count <= 4; count++) {
        rested(board, usesLightSleep).runFor(count * 5);
        const { speed, sleptUs } = board.chip;
        assert.deepEqual([speed.megahertz, speed.isPllOn, sleptUs > 0], [10, false, usesLightSleep]);
        assert.deepEqual([board.circuit.panel.hasSupplies, board.circuit.card.holdsLine], [false, false]);
        assert.equal(page(board.press("right", 35)), count);
      }
      assert.equal(board.isLatchHeld, false);
    });

    test("plugging USB in brings the PLL back, and there is no sleep until it is unplugged", (t) => {
      const board = rested(reading(t), usesLightSleep);
      board.circuit.hasUsb = true;
      board.runFor(30);
      const { speed, sleptUs } = board.chip;
      assert.deepEqual([speed.megahertz, speed.isPllOn], [80, true]);
      assert.deepEqual([page(board.wait(3000).press("right").wait(3000)), board.chip.sleptUs], [1, sleptUs]);
      board.circuit.hasUsb = false;
      board.runFor(1500);
      assert.equal(board.chip.sleptUs > sleptUs, usesLightSleep);
    });
  });
}

test("the reader's clock keeps time through light sleep, so it switches off when it should", options, (t) => {
  const board = reading(t);
  board.call("applySetting", [Setting.SleepMinutes, 2, 0]);
  rested(board, true).runFor(112_000);
  assert.equal(board.isRunning, true);
  board.runFor(10_000);
  assert.equal(board.isRunning, false);
});
