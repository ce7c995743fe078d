// An emulated board with the image that `octavo firmware` wrote, left to run by itself.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Activity, DISPLAY_LIST, DisplayList, Screen, Status } from "#contract";
import { readRecord } from "../../host/core/records.js";
import { Circuit } from "../../host/emulator/circuit.js";
import { Flash } from "../../host/emulator/flash.js";
import { Machine } from "../../host/emulator/machine.js";
import { WIRINGS } from "../../host/emulator/wirings.js";
import { asProse, readScreenText } from "../../host/reader/screen-text.js";
import { octavo } from "./cli.js";

export const SLOTS = [0x10000, 0x650000];

const images = {};

export function firmwareFile(board = "x4", ...flags) {
  const key = [board, flags].join();
  if (images[key]) return images[key];
  const folder = mkdtempSync(join(tmpdir(), "octavo-"));
  const { status, stderr } = octavo("firmware", "--board", board, "--out", join(folder, "octavo.bin"), ...flags);
  assert.equal(status, 0, stderr);
  images[key] = readFileSync(join(folder, "octavo.bin"));
  rmSync(folder, { recursive: true });
  return images[key];
}

/** A sound image that is not Octavo's. */
export function otherFirmware(name = "stock") {
  const image = Buffer.alloc(0x10030);
  image.set([0xe9, 3]);
  image.writeUInt16LE(5, 12);
  image[23] = 1;
  const segment = (at, address, bytes) => image.set(Buffer.from(Uint32Array.of(address, bytes).buffer), at);
  segment(24, 0x3c010020, 256);
  segment(288, 0, 0x10018 - 296);
  segment(0x10018, 0x42000020, 8);
  image.writeUInt32LE(0xabcd5432, 32);
  image.write(name, 80);
  image[0x1002f] = image.subarray(32, 288).reduce((sum, byte) => sum ^ byte, 0xef);
  return Buffer.concat([image, createHash("sha256").update(image).digest()]);
}

export class TestBoard extends Machine {
  constructor(test, { board = "x4", wiring = {}, disk, card, flash, ...options } = {}) {
    super(new Circuit({ ...WIRINGS[board], ...wiring }), flash ?? new Flash(), options);
    if (!flash) firmwareFile(board).copy(this.flash.bytes, SLOTS[0]);
    this.circuit.insertCard(disk, card);
    test.after(() => this.cutPower());
  }

  get isLatchHeld() {
    return (this.holds.digital & (1 << 13)) !== 0;
  }

  boot(heldMs) {
    this.switchOn(heldMs);
    return this.settle();
  }

  /** Runs until the screen is settled and the buttons are at rest, or it is off. */
  settle() {
    const { clock, buttons } = this.circuit;
    while (
      this.isRunning &&
      (this.turn() === Activity.Busy || clock.nowUs < buttons.releasedUs + 30_000 || this.text === undefined)
    );
    return this;
  }

  press(name, forMs = 40) {
    this.circuit.buttons.press(name, forMs);
    return this.settle();
  }

  wait(milliseconds) {
    const { clock } = this.circuit;
    for (const untilUs = clock.nowUs + milliseconds * 1000; this.isRunning && clock.nowUs < untilUs;) this.turn();
    return this.settle();
  }

  turn() {
    const activity = this.call();
    if (!this.isRunning) return activity;
    this.status = readRecord(Status, this.coreMemory, this.call("statusRecord"));
    this.screen = Screen[this.status.screen].toLowerCase();
    const shown = `${this.starts.length} ${this.status.screenCount}`;
    if (this.status.screenCount === 0) this.text = undefined;
    else if (shown !== this.shown) {
      const { end } = readRecord(DisplayList, this.coreMemory, this.call("displayListRecord"));
      const { lines, statusBar } = readScreenText(this.coreMemory.subarray(DISPLAY_LIST, end));
      Object.assign(this, { shown, lines, statusBar, text: asProse(lines).trim() });
    }
    return activity;
  }
}

/** How far a modelled figure may be from the recorded one. Misses change even with code that only moves. */
export const marginFor = (measure) => (measure === "misses" ? 0.3 : 0.1);
