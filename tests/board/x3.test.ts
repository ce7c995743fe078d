// The X3: its panel, its I2C devices and its deep sleep; and each of the two boards' images on the other.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { Setting } from "#contract";
import { visiting } from "../../host/cable/visiting.js";
import { Flash } from "../../host/emulator/flash.js";
import { SLOTS, TestBoard, firmwareFile, otherFirmware } from "../support/board.js";
import { TestCard, needsCardTools } from "../support/cards.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { open } from "../support/reading.js";
import { BoardPort } from "../support/usb.js";

const options = { ...needsBoard(), ...needsCardTools() };
const BOOK = oneChapter(`<h1>Tides</h1><hr/><p style="border: 2px solid">Wm ffi</p>${prose(16)}`);

function x3(t, more) {
  const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": BOOK });
  return Object.assign(new TestBoard(t, { board: "x3", disk: card.disk, ...more }), { card });
}

function flashWith(image, isOnTrial) {
  const flash = new Flash();
  firmwareFile(image).copy(flash.bytes, SLOTS[0]);
  otherFirmware().copy(flash.bytes, SLOTS[1]);
  if (isOnTrial)
    flash.bytes.set(
      Buffer.from(Uint32Array.of(1, 0, 0, 0, 0, 0, 0, crc32(Buffer.of(1, 0, 0, 0), 0xffffffff)).buffer),
      0xe000,
    );
  return flash;
}

describe("it shows V8's frames", options, () => {
  for (const turns of [0, 1, 2, 3]) {
    for (const ink of ["black", "grey"]) {
      test(`turned by ${turns * 90} degrees, in ${ink}`, (t) => {
        const board = x3(t).boot().press("confirm");
        const paper = turns === 2 ? "dark" : "light";
        const reference = open(BOOK, { board: "x3", drawsPixels: true, ink, turn: turns * 90, paper });
        const assertSame = () =>
          assert.ok(Buffer.from(reference.frame().shades).equals(board.circuit.panel.frame().shades));
        board.call("applySetting", [Setting.Turns, turns, 0]);
        board.call("applySetting", [Setting.IsGrey, Number(ink === "grey"), 0]);
        board.call("applySetting", [Setting.IsDark, Number(paper === "dark"), 0]);
        assertSame(board.settle().wait(2000));
        assertSame(reference.turn("right"), board.press("right"));
        board.call("applySetting", [Setting.ClearEvery, 1, 0]);
        assertSame(reference.turn("left"), board.settle().press("left"));
        const kinds = [...new Set(board.circuit.panel.refreshes)];
        assert.deepEqual(kinds, ["half", "fast", ...(ink === "grey" ? ["grey"] : [])]);
      });
    }
  }
});

test("off is deep sleep, from which a brush of Power does not wake it and a hold does", options, (t) => {
  const board = x3(t).boot().press("confirm").press("right");
  const { text, circuit } = board;
  board.press("power").wait(500);
  assert.ok(board.isInDeepSleep && circuit.panel.isAsleep && !circuit.hasCardSupply && !circuit.motionSensor.isRunning);
  assert.ok(board.boot(100).isInDeepSleep);
  assert.deepEqual([board.boot().text, board.starts], [text, [1, 5, 5]]);
});

test("with a computer it stays up to be flashed, until the cable is pulled", options, (t) => {
  const board = x3(t);
  board.circuit.hasUsb = true;
  assert.ok(board.boot().press("power").wait(1000).isRunning);
  board.circuit.usb.isCharger = true;
  assert.ok(board.wait(1000).isInDeepSleep);
});

test("the gauge's charge counts unless the voltage belies it, and a flat cell switches off", options, (t) => {
  const state = (percent, cellMillivolts) => {
    const board = x3(t);
    board.circuit.gauge.percent = percent;
    board.circuit.cellMillivolts = cellMillivolts;
    return board.boot().isRunning ? /battery/i.test(board.press("confirm").statusBar.join()) : "off";
  };
  const warnings = [state(9, 3700), state(30, 3700), state(9, 3920), state(90, 3550), state(50, 3150)];
  assert.deepEqual(warnings, [true, false, false, true, "off"]);
});

test("a computer sets the clock, which dates files after the next start", options, async (t) => {
  const board = x3(t).boot();
  const { realTimeClock } = board.circuit;
  await visiting(new BoardPort(board).webPort, (visit) => visit.askLeave());
  const local = Date.now() - new Date().getTimezoneOffset() * 60_000;
  assert.ok(Math.abs(realTimeClock.now - local) < 600_000 && realTimeClock.status === 0x08);
  realTimeClock.now = new Date("2031-07-19T15:42:00Z");
  board.settle().cutPower();
  board.boot().press("confirm");
  assert.match(String(execFileSync("mdir", ["-i", board.card.image, "::.octavo/places"])), /2031-07-19\s+15:42/);
});

test("a device that a reset left holding the bus is freed", options, (t) => {
  const board = x3(t);
  board.circuit.i2c.strand();
  assert.equal(board.boot().screen, "library");
});

test("a UC8279d is left alone and logged, and a trial gives way at once", options, (t) => {
  const board = x3(t, { wiring: { controller: "uc8279d" }, flash: flashWith("x3", true) }).boot();
  assert.deepEqual([board.circuit.busBytes.panel, board.app.slot], [0, 1]);
  assert.match(String(board.card.contents()[".octavo/log.txt"]), /controller is not one/);
});

describe("an image on the wrong board", options, () => {
  for (const [image, board, wiring] of [
    ["x4", "x3", {}],
    ["x3", "x4", {}],
    ["x3", "x4", { readsBatteryAsHigh: true }],
  ]) {
    const run = (t, isOnTrial, hasUsb) => {
      const machine = x3(t, { board, wiring, flash: flashWith(image, isOnTrial) });
      machine.circuit.hasUsb = hasUsb;
      machine.switchOn();
      machine.runFor(4000);
      assert.deepEqual(machine.circuit.busBytes, { card: 0, panel: 0 });
      return machine;
    };
    const name = `the ${image}'s on an ${board} ${JSON.stringify(wiring)}`;
    test(`switches off: ${name}`, (t) => assert.ok(!run(t, false, false).isRunning));
    test(`tells a computer: ${name}`, (t) => assert.match(run(t, false, true).console, /for another board/));
    test(`gives way if it is on trial: ${name}`, (t) => assert.equal(run(t, true, false).app.slot, 1));
  }

  test("is not what an X4 takes its own for, however it reads its battery's pin", (t) => {
    for (const hasUsb of [false, true]) {
      const board = x3(t, { board: "x4", wiring: { readsBatteryAsHigh: true } });
      board.circuit.hasUsb = hasUsb;
      assert.equal(board.boot().screen, "library");
    }
  });
});
