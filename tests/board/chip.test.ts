// The firmware's C against Espressif's own register list, and the emulator's strictness.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { XMLParser } from "fast-xml-parser";
import { Register } from "../../host/cpu/cpu.js";
import { Chip } from "../../host/emulator/chip/chip.js";
import { holdsAtPowerOn } from "../../host/emulator/chip/pads.js";
import { Circuit } from "../../host/emulator/circuit.js";
import { WIRINGS } from "../../host/emulator/wirings.js";
import { RAM_START } from "../../host/firmware/budget.js";
import { imageOf } from "../../host/firmware/build.js";
import { TestBoard } from "../support/board.js";
import { SHARED, needsBoard, needsShared } from "../support/needs.js";

test("every register and field in registers.h is where the SVD file has it", needsShared(), () => {
  const { device } = new XMLParser().parse(readFileSync(join(SHARED, "hardware/esp32c3.svd")));
  const all = (items) => [items ?? []].flat();
  const known = new Map();
  for (const { name: peripheral, baseAddress, registers } of device.peripherals.peripheral) {
    for (const { name, addressOffset, fields } of all(registers?.register)) {
      const register = `${peripheral}_${name.replace("%s", "0")}`;
      known.set(register, baseAddress + addressOffset);
      for (const field of all(fields?.field)) known.set(`${register}__${field.name}`, field.bitOffset);
    }
  }
  const defines = [
    ...readFileSync("boards/esp32c3/registers.h", "utf8").matchAll(/^#define (?!UNLISTED)(\w+) (\w+)$/gm),
  ];
  assert.ok(defines.length > 90);
  assert.deepEqual(
    defines.filter(([, name, value]) => known.get(name) !== Number(value)).map(([line]) => line),
    [],
  );
});

test("the build fails at 120,000 bytes of RAM", () => {
  assert.throws(() => imageOf({ symbol: () => RAM_START + 120_000 }), /needs 120000 bytes of RAM/);
});

describe("the models fail the run on", () => {
  function chip() {
    const circuit = new Circuit(WIRINGS.x4);
    const { registers } = new Chip(
      circuit,
      {},
      { cause: 1, holds: holdsAtPowerOn(), flashPages: [], flashMegahertz: 80, bootUs: 0 },
    );
    return { circuit, registers };
  }
  function readyPanel() {
    const { circuit } = chip();
    for (const [pin, level] of [
      [12, true],
      [4, false],
      [5, true],
      [21, false],
    ])
      circuit.drive(pin, level);
    circuit.panel.reset();
    return (...bytes) => circuit.transfer(Buffer.of(...bytes), 20_000);
  }
  for (const [name, act, message] of [
    [
      "both chip selects low",
      ({ circuit }) => [12, 21].forEach((pin) => circuit.drive(pin, false)),
      /Both chip selects/,
    ],
    ["an unknown register", ({ registers }) => registers.read(0x60010000), /unknown/],
    ["a missing clock gate", ({ registers }) => registers.write(0x60024000, 1 << 24), /clock gate/],
    ["a touch of USB's pins", ({ registers }) => registers.write(0x60004024, 1 << 18), /USB/],
    ["a stop to USB's clock", ({ registers }) => registers.write(0x600c0010, 0), /USB/],
    [
      "a command while the panel is busy",
      () => [0x12, 0x18].reduce((send, byte) => (send(byte), send), readyPanel()),
      /busy/,
    ],
    ["the command that burns the panel's memory", () => readyPanel()(0x36), /never/],
  ]) {
    test(name, () => assert.throws(() => act(chip()), message));
  }

  test("an unfed watchdog", needsBoard(), (t) => {
    const machine = new TestBoard(t).boot();
    machine.circuit.clock.skip(20e6);
    assert.throws(() => machine.wait(1), /watchdog was not fed/);
  });

  for (const [name, stack, message] of [
    ["a stack that overflows", () => RAM_START, /write|unmapped/i],
    ["RAM past the firmware's last page", () => RAM_START + 120_000 + 4096, /unmapped/i],
    ["RAM just past the firmware's own", (machine) => RAM_START + machine.landmarks.ramBytes + 64, /protected/i],
    ["a write to flash", (machine) => machine.app.constants.address + 4096, /protected/i],
  ]) {
    test(name, needsBoard(), (t) => {
      const machine = new TestBoard(t).boot();
      machine.cpu.set(Register.StackPointer, stack(machine));
      assert.throws(() => machine.call(), message);
    });
  }
});
