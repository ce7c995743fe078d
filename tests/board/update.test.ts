// Installing firmware from the card. The bootloader's model is the judge of what starts.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { MemoryCard } from "../../host/card/memory-card.js";
import { chooseApp } from "../../host/emulator/bootloader.js";
import { Flash, STOCK_PARTITIONS } from "../../host/emulator/flash.js";
import { SLOTS, TestBoard, firmwareFile, otherFirmware } from "../support/board.js";
import { TestCard, needsCardTools, noise } from "../support/cards.js";
import { press, switchOn } from "../support/driving.js";
import { needsBoard } from "../support/needs.js";

const options = { ...needsBoard(), ...needsCardTools() };
const FAT = { format: 16, megabytes: 32, clusterBytes: 8192 };
const [STOCK, RIVAL] = [otherFirmware("stock"), otherFirmware("rival")];

const holds = (flash, slot, image) => flash.bytes.subarray(SLOTS[slot]).subarray(0, image.length).equals(image);

function putRecord(flash, sequence, state) {
  const record = flash.bytes.subarray(sequence % 2 ? 0xe000 : 0xf000);
  record.writeUInt32LE(sequence);
  record.writeUInt32LE(state, 24);
  record.writeUInt32LE(crc32(record.subarray(0, 4), 0xffffffff), 28);
}

/** Octavo is in slot 0, and the file is the only thing in its library. */
function boardWith(t, file, { other = STOCK, volume = FAT, name = "new.bin", flash = new Flash(), ...more } = {}) {
  const card = new TestCard(t, volume, { [name]: file });
  firmwareFile().copy(flash.bytes, SLOTS[0]);
  other?.copy(flash.bytes, SLOTS[1]);
  return Object.assign(new TestBoard(t, { disk: card.disk, flash, ...more }), { card });
}

const offered = (...args) =>
  boardWith(...args)
    .boot()
    .press("confirm")
    .wait(100);

function agree(board) {
  assert.match(board.text, /Install it\?/);
  board.circuit.buttons.press("confirm", 40);
  while (board.isRunning && board.starts.length === 1 && /Install it/.test(board.text)) board.turn();
  return board;
}

test("the desktop's engines list the file, and say that they have no slot", () => {
  const reader = switchOn(new MemoryCard().put("new.bin", RIVAL));
  assert.match(reader.text.lines.map(({ text }) => text).join(" "), /new Firmware/);
  press(reader, "confirm");
  assert.match(reader.text.lines.map(({ text }) => text).join(" "), /no spare slot/);
  press(reader, "confirm");
  assert.equal(reader.screen, "library");
});

test("a new Octavo starts, and the firmware that it replaced can be put back from the card", options, (t) => {
  const newer = firmwareFile("x4", "--aot");
  const board = offered(t, newer, { rollsBack: true, name: "z.bin" });
  board.circuit.hasUsb = true;
  const startUs = board.circuit.clock.nowUs;
  agree(board).settle();
  t.diagnostic(`${Math.round((board.startedUs - startUs) / 1e6)} s from the answer to the new start, modelled`);
  assert.ok(board.app.slot === 1 && holds(board.flash, 1, newer));
  assert.equal(chooseApp(board.flash, true).slot, 1, "it has confirmed itself");
  const [, saved] = Object.entries(board.card.contents()).find(([path]) => /^Saved firmware \d+\.bin$/.test(path));
  assert.ok(saved.equals(STOCK) && board.card.complaints() === "");

  board.starts.length = 1;
  agree(board.press("confirm").wait(100));
  assert.ok(board.app.slot === 0 && holds(board.flash, 0, STOCK));
});

describe("an image is refused by its cause, and the flash is left alone:", options, () => {
  const withByte = (at, value) => Buffer.from(RIVAL).fill(value, at, at + 1);
  const rehashed = (image) => (
    createHash("sha256")
      .update(image.subarray(0, -32))
      .digest()
      .copy(image, image.length - 32),
    image
  );
  const small = () => new Flash(STOCK_PARTITIONS.map((row) => (row[1] === 0x11 ? [...row.slice(0, 3), 0x10000] : row)));
  const oneSlot = () => new Flash(STOCK_PARTITIONS.filter((row) => row[1] !== 0x11));
  for (const [what, cause, file, more] of [
    ["noise", /not a firmware image/, () => noise(5000)],
    ["an empty file", /not a firmware image/, () => Buffer.alloc(0)],
    ["a bootloader", /not a firmware image/, () => withByte(32, 0)],
    ["another chip's", /another chip/, () => withByte(12, 9)],
    ["another board's", /another board/, () => firmwareFile("devkit")],
    ["half of one", /cut short/, () => RIVAL.subarray(0, 30_000)],
    ["all but a byte", /cut short/, () => RIVAL.subarray(0, -1)],
    ["a segment of 4 GB", /cut short/, () => withByte(31, 0xff)],
    ["a wrong checksum", /damaged/, () => rehashed(withByte(5000, 1))],
    ["a wrong hash", /damaged/, () => withByte(3, 1)],
    ["one too large", /too large/, () => RIVAL, () => ({ flash: small() })],
    ["any, with one slot", /no spare slot/, () => RIVAL, () => ({ flash: oneSlot() })],
  ]) {
    test(what, (t) => {
      const board = offered(t, file(), more?.());
      assert.match(board.text, cause);
      assert.equal(board.press("confirm").screen, "library");
      assert.ok(holds(board.flash, 1, STOCK) && chooseApp(board.flash).slot === 0);
    });
  }
});

describe("nothing is written", options, () => {
  const isUntouched = ({ flash }) => holds(flash, 1, STOCK) && chooseApp(flash).slot === 0;

  test("if the person says no", (t) => assert.ok(isUntouched(offered(t, RIVAL).press("back").wait(2000))));

  test("on a low cell, even with the cable in", (t) => {
    const board = boardWith(t, RIVAL);
    Object.assign(board.circuit, { cellMillivolts: 3600, hasUsb: true });
    assert.match(board.boot().press("confirm").wait(100).text, /Charge the battery/);
    assert.ok(isUntouched(board));
  });

  test("if the other firmware cannot be saved", (t) => {
    const board = agree(offered(t, RIVAL, { card: { isWriteProtected: true } }));
    assert.match(board.text, /could not be saved on the card/);
    assert.ok(isUntouched(board));
  });
});

test("a write that does not take leaves this firmware in use", options, (t) => {
  const board = offered(t, RIVAL);
  const { flash } = board;
  const program = flash.program.bind(flash);
  flash.program = (offset, bytes) => (program(offset, bytes), (flash.bytes[SLOTS[1] + 40] = 1));
  assert.match(agree(board).text, /could not be installed/);
  assert.equal(board.starts.length, 1);
});

test("holding Left at the start offers update.bin, with no library and a card that is full", options, (t) => {
  const board = boardWith(t, RIVAL, { name: "update.bin", other: null, volume: { ...FAT, freeBytes: 0 } });
  board.circuit.buttons.press("left", 2500);
  agree(board.boot().wait(100));
  assert.ok(board.app.slot === 1 && holds(board.flash, 1, RIVAL));
});

describe("wherever the power is cut, a whole firmware starts, when the records", options, () => {
  for (const [what, sequence, other] of [
    ["are blank", 0, STOCK],
    ["name this slot", 3, STOCK],
    ["name a damaged slot", 2, null],
  ]) {
    test(what, (t) => {
      const flash = new Flash();
      if (sequence) putRecord(flash, sequence, 2);
      const board = offered(t, RIVAL, { flash, other });
      let cuts = 0;
      const check = () => {
        for (const rollsBack of [false, true]) {
          const copy = new Flash();
          flash.bytes.copy(copy.bytes);
          const { slot } = chooseApp(copy, rollsBack);
          assert.ok(holds(copy, slot, slot === 0 ? firmwareFile() : RIVAL), `cut ${cuts}`);
        }
        cuts++;
      };
      const [erase, program] = [flash.erase.bind(flash), flash.program.bind(flash)];
      // Each is also cut half-way, which leaves an erased part as noise.
      flash.erase = (offset, bytes) => (noise(bytes).copy(flash.bytes, offset), check(), erase(offset, bytes), check());
      flash.program = (offset, bytes) => (
        program(offset, bytes.subarray(0, bytes.length >> 1)),
        check(),
        program(offset, bytes),
        check()
      );
      agree(board);
      assert.ok(cuts >= 18 && board.app.slot === 1, `${cuts}`);
    });
  }
});

describe("a new Octavo that never shows a screen gives way to the old, under a bootloader that", options, () => {
  for (const rollsBack of [true, false]) {
    test(rollsBack ? "rolls back" : "does not", (t) => {
      const flash = new Flash();
      putRecord(flash, 2, 2);
      putRecord(flash, 3, 0);
      const board = boardWith(t, RIVAL, { flash, rollsBack, wiring: { controller: "none" } });
      for (let start = 0; start < 3 && board.app?.slot !== 1; start++) {
        board.cutPower();
        board.boot();
      }
      assert.equal(board.app.slot, 1);
    });
  }

  test("but one that has shown a screen stays", (t) => {
    const flash = new Flash();
    putRecord(flash, 1, 0);
    const board = boardWith(t, RIVAL, { flash });
    for (let start = 0; start < 4; start++) {
      board.cutPower();
      board.boot();
    }
    assert.equal(board.app.slot, 0);
  });
});
