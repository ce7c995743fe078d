// The UC8179, and its relations. It takes only settings that are known to suit the glass behind it.
import { hex, insist } from "../../cpu/fault.js";
import type { Wiring } from "../wirings.js";
import type { Clock } from "./clock.js";
import {
  CLEARING,
  COLUMNS,
  type CommandSizes,
  Controller,
  DIFFERENTIAL,
  ROWS,
  ROW_BYTES,
  outcomes,
} from "./controller.js";

interface Glass {
  gates: number;
  isUpsideDown: boolean;
  /** What must have been set before any refresh. */
  required: number[][];
  /** The waveform that each forced temperature picks from the glass's memory. */
  waveforms: Record<number, "full" | "fast" | "grey">;
}

const GLASSES: Record<Wiring["glass"], Glass> = {
  x4: {
    gates: 600,
    isUpsideDown: true,
    required: [
      [0x00, 0x1f, 0x0a],
      [0x06, 0x25, 0x25, 0x3c, 0x25],
      [0xe1, 0x02],
    ],
    waveforms: { 0x1e: "full", 0x5a: "fast" },
  },
  gdey075t7: {
    gates: 480,
    isUpsideDown: false,
    required: [
      [0x00, 0x1f],
      [0x01, 0x07, 0x07, 0x3f, 0x3f],
    ],
    waveforms: { 0x5a: "full", 0x6e: "fast", 0x5f: "grey" },
  },
};

/** These times are guesses. */
const REFRESH_MS = { full: 1500, fast: 500, grey: 2000 };
/** With the polarity that grey is sent in, the new plane is the high bit of the shade. */
const GREY = outcomes((_shade, oldBit, newBit) => newBit * 2 + oldBit);
const NEW_PLANE = 0x13;

const word = (data: number[], index: number): number => ((data[index * 2] ?? 0) << 8) | (data[index * 2 + 1] ?? 0);

export class Uc8179 extends Controller {
  readonly busyLevel = false;
  protected readonly sizes: CommandSizes = {
    ...{ 0x00: [1, 2], 0x01: 4, 0x02: 0, 0x03: 1, 0x04: 0, 0x06: 4, 0x07: 1, 0x10: "pixels", 0x12: 0, 0x13: "pixels" },
    ...{ 0x15: 1, 0x50: 2, 0x60: 1, 0x61: 4, 0x65: 4, 0x90: 9, 0x91: 0, 0x92: 0, 0xe0: 1, 0xe1: 1, 0xe5: 1 },
  };
  readonly #glass: Glass;
  readonly #new = Buffer.alloc(ROW_BYTES * 600);
  readonly #old = Buffer.alloc(ROW_BYTES * 600);
  #isInWindow = false;
  #written = 0;
  #hasCleared = false;

  constructor(clock: Clock, glass: Wiring["glass"]) {
    super(clock);
    this.#glass = GLASSES[glass];
  }

  replyTo(command: number): number[] {
    return command === 0x71 ? [0x13] : command === 0x70 ? [0x00, 0x00, 0x01, 0xff, 0xff] : [];
  }

  override reset(): void {
    super.reset();
    this.#new.fill(0x5a);
    this.#old.fill(0xc3);
    this.#isInWindow = this.#hasCleared = false;
  }

  protected perform(command: number, data: number[]): void {
    this.#written = 0;
    if (command === 0x91 || command === 0x92) this.#isInWindow = command === 0x91;
    if (command === 0x12) this.#refresh();
    if (command === 0x02 || command === 0x04) {
      this.hasSupplies = command === 0x04;
      this.becomeBusy(100);
    }
    if (command !== 0x07) return;
    insist(data[0] === 0xa5 && !this.hasSupplies, "The panel was put to sleep wrongly");
    this.isAsleep = true;
  }

  protected writePixels(command: number, bytes: Buffer): void {
    const [left, right, top, bottom] = this.#window();
    const rowBytes = (right + 1 - left) / 8;
    insist(
      left % 8 === 0 && right % 8 === 7 && right < COLUMNS && bottom < this.#glass.gates,
      "The panel's window is out of line",
    );
    insist(this.#written + bytes.length <= rowBytes * (bottom + 1 - top), "The panel's window overflowed");
    for (const byte of bytes) {
      const at = (top + Math.floor(this.#written / rowBytes)) * ROW_BYTES + left / 8 + (this.#written++ % rowBytes);
      (command === NEW_PLANE ? this.#new : this.#old)[at] = byte;
    }
  }

  #window(): [left: number, right: number, top: number, bottom: number] {
    const data = this.#isInWindow ? this.settings.get(0x90) : undefined;
    return data
      ? [word(data, 0), word(data, 1), word(data, 2), word(data, 3)]
      : [0, COLUMNS - 1, 0, this.#glass.gates - 1];
  }

  #refresh(): void {
    const { gates, isUpsideDown, required, waveforms } = this.#glass;
    const temperature = this.settings.get(0xe5)?.[0] ?? 0;
    const kind = waveforms[temperature];
    const isSetUp = required.every(([command = 0, ...data]) => this.has(command, ...data));
    insist(isSetUp && this.has(0x61, 0x03, 0x20, gates >> 8, gates & 0xff), "The panel is not set up for its glass");
    insist(kind && this.has(0xe0, 0x02), `The glass has no waveform for the temperature ${hex(temperature)}`);
    insist(this.has(0x50, kind === "grey" ? 0x10 : 0x29, 0x07), "The panel's polarity does not suit the waveform");
    insist(this.hasSupplies, "The panel was refreshed with its supplies off");
    insist(this.#window().join() === [0, COLUMNS - 1, 0, gates - 1].join(), "Only part of the panel was refreshed");
    insist(kind !== "fast" || this.#hasCleared, "The panel's fast refresh did not follow a black-and-white one");
    this.#hasCleared = kind !== "grey";
    const table = kind === "grey" ? GREY : kind === "full" ? CLEARING : DIFFERENTIAL;
    this.drive(kind, this.#old, this.#new, (y) => (isUpsideDown ? ROWS - 1 - y : y), table);
    this.becomeBusy(REFRESH_MS[kind]);
  }
}

/** A controller that Octavo has no driver for, or an empty socket. Any command on the bus is a fault. */
export class Stranger extends Controller {
  readonly busyLevel = false;
  protected readonly sizes: CommandSizes = {};

  constructor(
    clock: Clock,
    readonly answers: boolean,
  ) {
    super(clock);
  }

  /** As a UC8279 does. */
  replyTo(command: number): number[] {
    return !this.answers ? [] : command === 0x71 ? [0x13] : [0x00, 0x00, 0x68, 0xff, 0xff];
  }

  protected perform(): void {}

  protected writePixels(): void {}
}
