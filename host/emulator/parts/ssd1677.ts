// The SSD1677 on the X4's glass. It takes only the sequences that the maker's firmware is known to use.
import { BLACK } from "../../core/panel.js";
import { hex, insist } from "../../cpu/fault.js";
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

const NEW_PLANE = 0x24;
/** As owners have measured them on X4s at room temperature. The first three include switching the supplies on. */
const BUSY_MS = { full: 3570, half: 1550, fast: 505, grey: 145, suppliesOn: 85, suppliesOff: 140 };

/** How many frames of drive towards white turn black into each shade. */
const SHADE_AFTER_FRAMES = new Map([
  [9, 1],
  [6, 2],
]);

const word = (data: number[] | undefined, index: number): number =>
  (data?.[index * 2] ?? 0) | ((data?.[index * 2 + 1] ?? 0) << 8);

export class Ssd1677 extends Controller {
  readonly busyLevel = true;
  protected readonly sizes: CommandSizes = {
    ...{
      0x01: 3,
      0x03: 1,
      0x04: 3,
      0x0c: 5,
      0x10: 1,
      0x11: 1,
      0x12: 0,
      0x18: 1,
      0x1a: 1,
      0x20: 0,
      0x21: [1, 2],
      0x22: 1,
    },
    ...{ 0x24: "pixels", 0x26: "pixels", 0x2c: 1, 0x32: 105, 0x3c: 1, 0x44: 4, 0x45: 4, 0x4e: 2, 0x4f: 2 },
  };
  readonly #new = Buffer.alloc(ROW_BYTES * ROWS);
  readonly #old = Buffer.alloc(ROW_BYTES * ROWS);
  #x = 0;
  #y = 0;
  #hasCleared = false;

  replyTo(): number[] {
    return [];
  }

  override reset(): void {
    super.reset();
    this.#new.fill(0x5a);
    this.#old.fill(0xc3);
    this.#hasCleared = false;
  }

  protected perform(command: number, data: number[]): void {
    if (command === 0x12) this.becomeBusy(15);
    if (command === 0x4e) this.#x = word(data, 0);
    if (command === 0x4f) this.#y = word(data, 0);
    if (command === 0x20) this.#activate(this.settings.get(0x22)?.[0] ?? 0);
    if (command !== 0x10) return;
    insist(!this.hasSupplies, "The panel was put to sleep with its supplies on");
    this.isAsleep = true;
  }

  protected writePixels(command: number, bytes: Buffer): void {
    const [xs, ys] = [this.settings.get(0x44), this.settings.get(0x45)];
    const [left, right, top, bottom] = [word(xs, 0), word(xs, 1), word(ys, 0), word(ys, 1)];
    insist(this.has(0x11, 0x01) && xs && ys, "The panel was sent pixels before its window");
    insist(left % 8 === 0 && right % 8 === 7 && right < COLUMNS && top < ROWS, "The panel's window is out of line");
    for (const byte of bytes) {
      insist(
        this.#x >= left && this.#x < right && this.#y <= top && this.#y >= bottom,
        "The panel's window overflowed",
      );
      (command === NEW_PLANE ? this.#new : this.#old)[this.#y * ROW_BYTES + this.#x / 8] = byte;
      if ((this.#x += 8) > right) [this.#x, this.#y] = [left, this.#y - 1];
    }
  }

  #activate(steps: number): void {
    const isSetUp = this.has(0x12) && this.has(0x18, 0x80) && this.has(0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x80);
    insist(isSetUp && this.has(0x01, 0xdf, 0x01, 0x02), "The panel was started before it was set up");
    const hadSupplies = this.hasSupplies;
    this.hasSupplies = (steps & 0x02) === 0;
    if (steps === 0x03) return this.becomeBusy(BUSY_MS.suppliesOff);
    const isClearing = steps === 0xf7 || (steps === 0xd7 && this.has(0x1a, 0x5a));
    insist(isClearing || steps === 0xfc || steps === 0xcc, `The panel was asked for the steps ${hex(steps)}`);
    insist(this.has(0x21, isClearing ? 0x40 : 0x00) && this.has(0x3c, 0xc0), "The panel's refresh was not prepared");
    insist((this.#hasCleared ||= isClearing), "The panel's first refresh did not clear it");
    // The gates are wired in reverse.
    const show = (kind: string, milliseconds: number, outcomes: number[]): void =>
      this.drive({ kind, milliseconds, outcomes }, this.#old, this.#new, (y) => ROWS - 1 - y);
    if (steps === 0xf7) show("full", BUSY_MS.full, CLEARING);
    else if (steps === 0xd7) show("half", BUSY_MS.half, CLEARING);
    else if (steps === 0xfc) show("fast", BUSY_MS.fast, DIFFERENTIAL);
    else show("grey", BUSY_MS.grey + (hadSupplies ? 0 : BUSY_MS.suppliesOn), this.#greyOutcomes());
  }

  #framesTowardsWhite(table: number[], waveform: number): number {
    let frames = 0;
    for (let phase = 0; phase < 40; phase++) {
      const group = phase >> 2;
      const level = ((table[waveform * 10 + group] ?? 0) >> (6 - (phase % 4) * 2)) & 3;
      const length = (table[50 + group * 5 + (phase % 4)] ?? 0) * ((table[54 + group * 5] ?? 0) + 1);
      frames += level === 2 ? length : level === 1 ? -length : 0;
    }
    return frames;
  }

  #greyOutcomes(): number[] {
    const table = this.settings.get(0x32);
    const hasVoltages = this.has(0x03, 0x17) && this.has(0x04, 0x41, 0xa8, 0x32) && this.has(0x2c, 0x30);
    insist(
      table?.slice(100).every((rate) => rate === 0x8f) && hasVoltages,
      "The panel's grey waveform is not the known one",
    );
    return outcomes((shade, oldBit, newBit) => {
      const frames = this.#framesTowardsWhite(table ?? [], oldBit * 2 + newBit);
      return frames === 0 ? shade : shade === BLACK ? (SHADE_AFTER_FRAMES.get(frames) ?? BLACK) : 0;
    });
  }
}
