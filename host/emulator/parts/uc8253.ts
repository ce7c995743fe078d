// The X3's UC8253. It takes only the settings, tables and windows that published drivers use.
import { BLACK } from "../../core/panel.js";
import { insist } from "../../cpu/fault.js";
import { type CommandSizes, Controller, DIFFERENTIAL, type Refresh, outcomes } from "./controller.js";
import type { Meter } from "./meter.js";

export const X3_GLASS = { columns: 792, rows: 528 };
const ROW_BYTES = X3_GLASS.columns / 8;
const [NEW_PLANE, SUPPLIES_OFF, SUPPLIES_ON, REFRESH, FIRST_TABLE] = [0x13, 0x02, 0x04, 0x12, 0x20];
const SUPPLIES_MS = 128;

const bytesOf = (digits: string): number[] => [...Buffer.from(digits, "hex")];

/** Each is a command and its data. */
const REQUIRED = "003f0a 6103180258 6500000000 0320 0107173f3f17 8224 0625253c37 3009 e102 502907".split(" ");

/** Only black is lightened. */
const LIGHTENING = outcomes((shade, oldBit, newBit) => (shade === BLACK && newBit ? 1 + oldBit : shade));

const WAVEFORMS: (Refresh & { tables: string[] })[] = [
  {
    ...{ kind: "fast", milliseconds: 382, outcomes: DIFFERENTIAL },
    tables: ["00..00", "20..00", "aa..80", "55..40", "10..00"].map(
      (ends) => `${ends.replace("..", "0402040401")}0401000001`,
    ),
  },
  {
    ...{ kind: "grey", milliseconds: 127, outcomes: LIGHTENING },
    tables: ["00", "20", "80", "00", "00"].map((levels) => `${levels}0302010101`),
  },
];

export class Uc8253 extends Controller {
  readonly busyLevel = false;
  override readonly mostKilohertz = 10_000;
  protected override readonly busyShowsAfterUs = 45_000;
  protected readonly sizes: CommandSizes = {
    ...{ 0x00: 2, 0x01: 5, 0x02: 0, 0x03: 1, 0x04: 0, 0x06: 4, 0x07: 1, 0x10: "pixels", 0x12: 0, 0x13: "pixels" },
    ...{ 0x20: 42, 0x21: 42, 0x22: 42, 0x23: 42, 0x24: 42, 0x30: 1, 0x50: 2, 0x61: 4, 0x65: 4, 0x82: 1 },
    ...{ 0x90: 9, 0x91: 0, 0x92: 0, 0xe1: 1 },
  };
  readonly #new = Buffer.alloc(ROW_BYTES * X3_GLASS.rows);
  readonly #old = Buffer.alloc(ROW_BYTES * X3_GLASS.rows);
  #isInWindow = false;
  #written = 0;

  constructor(meter: Meter) {
    super(meter, X3_GLASS);
  }

  /** What it answers is not known. */
  replyTo(): number[] {
    return [];
  }

  override reset(): void {
    super.reset();
    this.#new.fill(0x5a);
    this.#old.fill(0xc3);
    this.#isInWindow = false;
    this.#written = 0;
  }

  protected perform(command: number, data: number[]): void {
    insist(this.#written === 0 || this.#written === this.#window().bytes, "A window was not filled");
    this.#written = 0;
    if (command === 0x91 || command === 0x92) this.#isInWindow = command === 0x91;
    if (command === REFRESH) this.#refresh();
    if (command === (this.hasSupplies ? SUPPLIES_OFF : SUPPLIES_ON)) {
      this.hasSupplies = !this.hasSupplies;
      this.becomeBusy(SUPPLIES_MS);
    }
    if (command !== 0x07) return;
    insist(data[0] === 0xa5 && !this.hasSupplies, "The panel was put to sleep wrongly");
    this.isAsleep = true;
  }

  protected writePixels(command: number, bytes: Buffer): void {
    const window = this.#window();
    insist(this.#written + bytes.length <= window.bytes, "The panel's window overflowed");
    this.#written += bytes.copy(command === NEW_PLANE ? this.#new : this.#old, window.start + this.#written);
  }

  #window(): { start: number; bytes: number } {
    if (!this.#isInWindow) return { start: 0, bytes: this.#new.length };
    const data = Buffer.from(this.settings.get(0x90) ?? []);
    insist(data.length === 9 && data.readUInt32BE() === X3_GLASS.columns - 1, "The window is not of whole rows");
    const [first, last] = [data.readUInt16BE(4), data.readUInt16BE(6)];
    insist(first <= last && last < X3_GLASS.rows, "The panel's window is out of line");
    return { start: first * ROW_BYTES, bytes: (last + 1 - first) * ROW_BYTES };
  }

  #refresh(): void {
    const isSetUp = REQUIRED.map(bytesOf).every(([command = 0, ...data]) => this.has(command, ...data));
    const waveform = WAVEFORMS.find(({ tables }) =>
      tables.every((table, index) => this.has(FIRST_TABLE + index, ...bytesOf(table.padEnd(84, "0")))),
    );
    insist(isSetUp && waveform, "The panel is not set up for its glass, or its tables are not known ones");
    insist(this.hasSupplies && !this.#isInWindow, "The panel was refreshed with its supplies off, or in a window");
    const drivesAll = this.#old.every((byte, at) => byte + (this.#new[at] ?? 0) === 0xff);
    const kind = waveform.kind === "fast" && drivesAll ? "half" : waveform.kind;
    this.drive({ ...waveform, kind }, this.#old, this.#new, (y) => X3_GLASS.rows - 1 - y);
  }
}
