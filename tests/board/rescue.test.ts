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
  for (const name of names) machine.circuit.buttons.press(name, 2000);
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
      assert.ok(machine.instructions < 80_000, "no Wasm ran");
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
  for (const [controller, firstSlot, slot] of [
    ["ssd1677", 1, 1],
    ["uc8279", 0, 0],
    ["none", 1, 0],
  ]) {
    test(`a board with a ${controller} starts from slot ${slot} the second time`, (t) => {
      const machine = new TestBoard(t, {
        flash: flashWithOctavoIn(1, { state: 0 }),
        rollsBack: true,
        wiring: { controller },
      });
      assert.equal(machine.boot().wait(100).app.slot, firstSlot);
      assert.equal(machine.boot().app.slot, slot);
    });
  }
});

describe("after a crash the reader comes back, with the cause logged and the book shut", options, () => {
  const BOOK = oneChapter(prose(8000));
  const spin = (machine) => {
    const { address, offset, bytes } = machine.app.code;
    const code = machine.flash.bytes.subarray(offset, offset + bytes);
    // A jump to itself.
    machine.cpu.pc = address + new Uint16Array(new Uint8Array(code).buffer).indexOf(0xa001) * 2;
    machine.runTurn(1);
    machine.circuit.clock.skip(20e6);
  };
  /** Some steps set these fields afresh, so they are spoiled until one reads them. */
  const spoilSource = (machine) => {
    for (let left = 200; left > 0 && machine.starts.length === 1; left--) {
      machine.coreMemory.fill(0x70, SOURCE_STATE + 12, SOURCE_STATE + 20);
      machine.runTurn(5);
    }
  };
  for (const [name, cause, crash] of [
    ["a trap in Wasm", /out of bounds memory access/, spoilSource],
    ["an exception of the CPU", /CPU exception 0x01 at 0x[45]\w{7}/, (machine) => (machine.cpu.pc = 0x50000000)],
    ["a hang", /it hung/, spin],
  ]) {
    test(name, (t) => {
      const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": BOOK });
      // The watchdog gives no chance to hold the latch, so a unit that needs it would switch off.
      const wiring = { staysOnUnaided: name === "a hang" };
      const machine = new TestBoard(t, { disk: card.disk, wiring, allowsCrashes: true });
      machine.circuit.hasUsb = name === "a trap in Wasm";
      const { text } = machine.boot().press("confirm").press("right").wait(300);
      assert.equal(machine.circuit.clock.megahertz, 160);
      crash(machine);
      assert.match(machine.wait(1000).text, /The reader restarted/);
      assert.equal(machine.starts.length, 2);
      assert.deepEqual([machine.circuit.clock.megahertz, machine.isLatchHeld], [80, false]);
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
  while (machine.runTurn(3000)) machine.cpu.pc = 0x50000000;
  assert.equal(machine.starts.length, 4);
  assert.match(machine.console, /too many crashes/);
  holdKeys(machine, "back", "up", "power").runFor(4000);
  assert.equal(machine.app.slot, 0);
});

test("a crash while on trial hands no held latch to the firmware that the bootloader goes back to", options, (t) => {
  const flash = flashWithOctavoIn(1, { state: 0 });
  const machine = new TestBoard(t, { flash, rollsBack: true, allowsCrashes: true, wiring: { staysOnUnaided: true } });
  machine.switchOn();
  machine.runTurn();
  machine.cpu.pc = 0x50000000;
  machine.runFor(100);
  assert.deepEqual([machine.app.slot, machine.isLatchHeld], [0, false]);
});

test("a flat cell is not taken for the escape keys", options, (t) => {
  for (const cellMillivolts of [2880, 2600]) {
    const machine = new TestBoard(t, { flash: flashWithOctavoIn(1) });
    machine.circuit.cellMillivolts = cellMillivolts;
    assert.match(machine.boot().text, /battery is empty/);
    assert.equal(chooseApp(machine.flash).slot, 1);
  }
});

describe("the flash's status register is rewritten", options, () => {
  for (const [name, isProtected] of [
    ["never, if the bootloader has unlocked the flash", false],
    ["once, if it has not", true],
  ]) {
    test(name, (t) => {
      const flash = Object.assign(flashWithOctavoIn(1, { state: 0 }), { isProtected });
      const machine = new TestBoard(t, { flash, rollsBack: true }).boot().wait(100);
      assert.deepEqual([flash.statusWriteCount, machine.boot().app.slot], [Number(isProtected), 1]);
    });
  }
});

test("holding Back at the start keeps the last book shut", options, (t) => {
  const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.epub": oneChapter("a") });
  const machine = new TestBoard(t, { disk: card.disk }).boot().press("confirm");
  assert.equal(holdKeys(machine, "back").boot().screen, "library");
  assert.equal(machine.boot().screen, "reading");
});
