// The UC8179. It takes only the sequences that published drivers use on the glass behind it.
import { hex, insist } from "../../cpu/fault.js";
import type { Wiring } from "../wirings.js";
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
import type { Meter } from "./meter.js";

type Kind = "full" | "fast" | "grey";

interface Glass {
  gates: number;
  isUpsideDown: boolean;
  /** Whether any published driver writes its planes through windows. */
  takesWindows: boolean;
  /** What must have been set before any refresh. */
  required: number[][];
  /** The waveform that each forced temperature picks from the glass's memory. */
  waveforms: Record<number, Kind>;
  /** The commands that must come between the last pixels and the refresh, in order. */
  leadIn?: Partial<Record<Kind, number[]>>;
}

const GLASSES: Record<Wiring["glass"], Glass> = {
  x4: {
    gates: 600,
    isUpsideDown: true,
    takesWindows: false,
    required: [
      [0x00, 0x1f, 0x0a],
      [0x03, 0x20],
      [0x06, 0x25, 0x25, 0x3c, 0x25],
      [0x65, 0, 0, 0, 0],
      [0xe1, 0x02],
      [0xe3, 0x22],
    ],
    waveforms: { 0x1e: "full", 0x5a: "fast" },
    leadIn: { full: [0x50, 0xe0, 0xe5, 0x00], fast: [0x50, 0xe0, 0xe5, 0x00, 0x03, 0xe1, 0x91] },
  },
  gdey075t7: {
    gates: 480,
    isUpsideDown: false,
    takesWindows: true,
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
const [OLD_PLANE, NEW_PLANE, SUPPLIES_ON, REFRESH] = [0x10, 0x13, 0x04, 0x12];
/** Its busy line can take 50 ms to fall. */
const BUSY_SHOWS_AFTER_US = 45_000;

const word = (data: number[], index: number): number => ((data[index * 2] ?? 0) << 8) | (data[index * 2 + 1] ?? 0);

export class Uc8179 extends Controller {
  readonly busyLevel = false;
  protected override readonly busyShowsAfterUs = BUSY_SHOWS_AFTER_US;
  protected readonly sizes: CommandSizes = {
    ...{ 0x00: [1, 2], 0x01: 4, 0x02: 0, 0x03: 1, 0x04: 0, 0x06: 4, 0x07: 1, 0x10: "pixels", 0x12: 0, 0x13: "pixels" },
    ...{ 0x15: 1, 0x50: 2, 0x60: 1, 0x61: 4, 0x65: 4, 0x90: 9, 0x91: 0, 0x92: 0, 0xe0: 1, 0xe1: 1, 0xe3: 1, 0xe5: 1 },
  };
  readonly #glass: Glass;
  readonly #new = Buffer.alloc(ROW_BYTES * 600);
  readonly #old = Buffer.alloc(ROW_BYTES * 600);
  #isInWindow = false;
  #written = 0;
  #hasCleared = false;
  #sincePixels: number[] = [];

  /** A shy one does not give its revision. */
  constructor(
    meter: Meter,
    glass: Wiring["glass"],
    readonly isShy = false,
  ) {
    super(meter);
    this.#glass = GLASSES[glass];
  }

  replyTo(command: number): number[] {
    if (command === 0x70) return this.isShy ? [] : [0x00, 0x00, 0x01, 0xff, 0xff];
    return command === 0x71 ? [0x13] : [0x00, 0xa5];
  }

  override reset(): void {
    super.reset();
    this.#new.fill(0x5a);
    this.#old.fill(0xc3);
    this.#isInWindow = this.#hasCleared = false;
  }

  /** With no windows a plane cannot be begun again part-way, so it is taken to go on after the card has had the bus. */
  override interrupt(): void {
    if (this.#glass.takesWindows) super.interrupt();
  }

  protected perform(command: number, data: number[]): void {
    const { takesWindows, gates } = this.#glass;
    insist(takesWindows || command !== 0x90, "A window was set, which is unproved on this glass");
    insist(takesWindows || [0, gates * ROW_BYTES].includes(this.#written), "A plane was not sent whole");
    this.#written = 0;
    if (command === 0x91 || command === 0x92) this.#isInWindow = command === 0x91;
    if (command === REFRESH) this.#refresh();
    else if (command === OLD_PLANE || command === NEW_PLANE) this.#sincePixels = [];
    else if (command !== SUPPLIES_ON && command !== this.#sincePixels.at(-1)) this.#sincePixels.push(command);
    if (command === 0x02 || command === SUPPLIES_ON) {
      this.hasSupplies = command === SUPPLIES_ON;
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

  #check(kind: Kind): void {
    const { gates, required, leadIn } = this.#glass;
    const isSetUp = required.every(([command = 0, ...data]) => this.has(command, ...data));
    insist(isSetUp && this.has(0x61, 0x03, 0x20, gates >> 8, gates & 0xff), "The panel is not set up for its glass");
    insist(this.has(0x50, kind === "grey" ? 0x10 : 0x29, 0x07), "The panel's polarity does not suit the waveform");
    insist(
      !leadIn || leadIn[kind]?.join() === this.#sincePixels.join(),
      "The panel was not sent all of a refresh's settings, after its pixels",
    );
    insist(this.hasSupplies, "The panel was refreshed with its supplies off");
    insist(this.#window().join() === [0, COLUMNS - 1, 0, gates - 1].join(), "Only part of the panel was refreshed");
    const isWhite = (plane: Buffer): boolean =>
      plane.subarray(ROWS * ROW_BYTES, gates * ROW_BYTES).every((byte) => byte === 0xff);
    insist(isWhite(this.#new) && isWhite(this.#old), "The rows that the glass lacks are not white");
    insist(kind !== "fast" || this.#hasCleared, "The panel's fast refresh did not follow a black-and-white one");
  }

  #refresh(): void {
    const { isUpsideDown, waveforms } = this.#glass;
    const temperature = this.settings.get(0xe5)?.[0] ?? 0;
    const kind = waveforms[temperature];
    insist(kind && this.has(0xe0, 0x02), `The glass has no waveform for the temperature ${hex(temperature)}`);
    this.#check(kind);
    this.#hasCleared = kind !== "grey";
    // The same waveform drives every pixel, and so clears more gently, if the old plane is the new one inverted.
    const isHalf =
      kind === "full" &&
      this.#old.subarray(0, ROWS * ROW_BYTES).every((byte, at) => byte + (this.#new[at] ?? 0) === 0xff);
    const table = kind === "grey" ? GREY : kind === "full" ? CLEARING : DIFFERENTIAL;
    const refresh = { kind: isHalf ? "half" : kind, milliseconds: REFRESH_MS[kind], outcomes: table };
    this.drive(refresh, this.#old, this.#new, (y) => (isUpsideDown ? ROWS - 1 - y : y));
  }
}
