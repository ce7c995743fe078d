// The owner is never stranded: the escape keys, crashes, and a bootloader that rolls back.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { SOURCE_STATE } from "#contract";
import { chooseApp } from "../../host/emulator/bootloader.js";
import { Flash } from "../../host/emulator/flash.js";
import { SLOTS, TestBoard, firmwareFile, otherFirmware } from "../support/board.js";
import { TestCard, needsCardTools } from "../support/cards.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";

const options = { ...needsBoard(), ...needsCardTools() };

function flashWithOctavoIn(slot, { board = "x4", state = 2, hasOther = true } = {}) {
  const flash = new Flash();
  firmwareFile(board).copy(flash.bytes, SLOTS[slot]);
  if (hasOther) otherFirmware().copy(flash.bytes, SLOTS[1 - slot]);
  const record = flash.bytes.subarray(0xe000);
  record.writeUInt32LE(5 + slot);
  record.writeUInt32LE(state, 24);
  record.writeUInt32LE([0xc8210fcd, 0xda94a023][slot], 28);
  return flash;
}

function holdKeys(machine, ...names) {
  for (const name of names) machine.circuit.buttons.press(name, 600);
  return machine;
}

describe("the escape keys", options, () => {
  for (const [board, slot, keys] of [
    ["x4", 0, ["back", "up"]],
    ["x4", 1, ["back", "up"]],
    ["devkit", 1, ["back", "left"]],
  ]) {
    test(`start the other firmware from slot ${slot} of the ${board}, before the card or panel is touched`, (t) => {
      const flash = flashWithOctavoIn(slot, { board });
      const before = Buffer.from(flash.bytes);
      const machine = holdKeys(new TestBoard(t, { board, flash }), ...keys).boot();
      assert.deepEqual(
        [machine.app.slot, machine.isRunning, machine.circuit.busBytes],
        [1 - slot, false, { card: 0, panel: 0 }],
      );
      assert.ok(machine.instructions < 50_000, "no Wasm ran");
      assert.ok(flash.bytes.subarray(0, 0xf000).equals(before.subarray(0, 0xf000)));
      assert.ok(flash.bytes.subarray(0x10000).equals(before.subarray(0x10000)));
      assert.equal(flash.bytes.readUInt32LE(0xf01c), crc32(flash.bytes.subarray(0xf000, 0xf004), 0xffffffff));
    });
  }

  test("do nothing if only one is held, or there is no other firmware", (t) => {
    for (const [hasOther, keys] of [
      [true, ["up"]],
      [false, ["back", "up"]],
    ]) {
      const machine = holdKeys(new TestBoard(t, { flash: flashWithOctavoIn(1, { hasOther }) }), ...keys).boot();
      assert.deepEqual([machine.isRunning, chooseApp(machine.flash).slot], [true, 1]);
    }
  });
});

describe("under a bootloader that rolls back", options, () => {
  for (const [controller, slot] of [
    ["ssd1677", 1],
    ["uc8279", 0],
  ]) {
    test(`a board with a ${controller} starts from slot ${slot} the second time`, (t) => {
      const machine = new TestBoard(t, {
        flash: flashWithOctavoIn(1, { state: 0 }),
        rollsBack: true,
        wiring: { controller },
      });
      assert.equal(machine.boot().wait(100).app.slot, 1);
      assert.equal(machine.boot().app.slot, slot);
    });
  }
});

describe("after a crash the reader comes back, with the cause logged and the book shut", options, () => {
  const BOOK = oneChapter(prose(2000));
  const spin = (machine) => {
    const { address, offset, bytes } = machine.app.code;
    const code = machine.flash.bytes.subarray(offset, offset + bytes);
    // A jump to itself.
    machine.cpu.pc = address + new Uint16Array(new Uint8Array(code).buffer).indexOf(0xa001) * 2;
    machine.runTurn(1);
    machine.circuit.clock.skip(20e6);
  };
  for (const [name, cause, crash] of [
    [
      "a trap in Wasm",
      /out of bounds memory access/,
      (machine) => machine.coreMemory.fill(0x70, SOURCE_STATE + 12, SOURCE_STATE + 20),
    ],
    ["an exception of the CPU", /CPU exception 0x01 at 0x[45]\w{7}/, (machine) => (machine.cpu.pc = 0x50000000)],
    ["a hang", /it hung/, spin],
  ]) {
    test(name, (t) => {
      const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": BOOK });
      const machine = new TestBoard(t, { disk: card.disk, allowsCrashes: true });
      machine.circuit.hasUsb = name !== "a hang";
      const { text } = machine.boot().press("confirm").press("right").wait(300);
      assert.equal(machine.circuit.clock.megahertz, 160);
      crash(machine);
      assert.match(machine.wait(1000).text, /The reader restarted/);
      assert.equal(machine.starts.length, 2);
      assert.equal(machine.circuit.clock.megahertz, 80);
      assert.match(String(card.contents()[".octavo/log.txt"]), cause);
      if (machine.circuit.hasUsb) assert.match(machine.console, cause);
      assert.equal(machine.boot().screen, "library");
      assert.equal(machine.press("right").press("confirm").text, text);
    });
  }
});

test("a firmware that crashes at every start gives up, and leaves USB and the escape keys working", options, (t) => {
  const machine = new TestBoard(t, { flash: flashWithOctavoIn(1), allowsCrashes: true });
  machine.circuit.hasUsb = true;
  machine.switchOn();
  while (machine.runTurn(2000)) machine.cpu.pc = 0x50000000;
  assert.equal(machine.starts.length, 4);
  assert.match(machine.console, /too many crashes/);
  holdKeys(machine, "back", "up", "power").runFor(2000);
  assert.equal(machine.app.slot, 0);
});

test("holding Back at the start keeps the last book shut", options, (t) => {
  const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": oneChapter("a") });
  const machine = new TestBoard(t, { disk: card.disk }).boot().press("confirm");
  assert.equal(holdKeys(machine, "back").boot().screen, "library");
  assert.equal(machine.boot().screen, "reading");
});
