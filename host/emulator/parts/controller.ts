// What e-paper controllers have in common: commands with data, a busy time, two planes, and the glass.
import { BLACK } from "../../core/panel.js";
import { hex, insist } from "../../cpu/fault.js";
import type { Frame } from "../../model.js";
import type { Clock } from "./clock.js";
import type { Meter } from "./meter.js";

/** The usual panel on its side, as a controller sees it. */
export const COLUMNS = 800;
export const ROWS = 480;
export const ROW_BYTES = COLUMNS / 8;

/** Assumptions: the first makes a page turn cost about what was measured on a related reader. */
const [REFRESH_MILLIAMPS, SUPPLIES_MILLIAMPS] = [30, 3];

export interface Refresh {
  kind: string;
  milliseconds: number;
  /** For each pixel, the shade at `shade * 4 + old * 2 + new`. */
  outcomes: number[];
}

/** For each command, how many bytes of data it takes; a list if that varies. */
export type CommandSizes = Record<number, number | number[] | "pixels">;

export abstract class Controller {
  /** A byte for each pixel, from 0 for white. Power is not needed to keep it. */
  readonly glass: Uint8Array;
  readonly mostKilohertz: number = 20_000;
  /** The kind of each refresh so far. */
  readonly refreshes: string[] = [];
  /** Called at each refresh command, with the time at which the refresh will end. */
  onRefresh: (endUs: number) => void = () => {};
  isAsleep = false;
  /** The data of each command since the last reset. */
  protected readonly settings = new Map<number, number[]>();
  protected command?: number;
  protected readonly clock: Clock;
  protected readonly busyShowsAfterUs: number = 500;
  #hasSupplies = false;
  #busyFromUs = 0;
  #busyUntilUs = 0;
  #wasReset = false;

  protected abstract readonly sizes: CommandSizes;
  abstract readonly busyLevel: boolean;

  constructor(
    readonly meter: Meter,
    readonly size = { columns: COLUMNS, rows: ROWS },
  ) {
    this.glass = new Uint8Array(size.columns * size.rows).fill(1);
    this.clock = meter.clock;
  }

  /** What it answers to a command that is sent by hand, or nothing if it leaves the line floating. */
  abstract replyTo(command: number): number[];
  /** Called once a command has all its data. */
  protected abstract perform(command: number, data: number[]): void;
  protected abstract writePixels(command: number, bytes: Buffer): void;

  get hasSupplies(): boolean {
    return this.#hasSupplies;
  }

  protected set hasSupplies(areOn: boolean) {
    this.#hasSupplies = areOn;
    this.meter.set("panel supplies", areOn ? SUPPLIES_MILLIAMPS : 0);
  }

  get busyLine(): boolean {
    const { nowUs } = this.clock;
    return nowUs >= this.#busyFromUs && nowUs < this.#busyUntilUs ? this.busyLevel : !this.busyLevel;
  }

  reset(): void {
    this.settings.clear();
    this.command = undefined;
    this.isAsleep = this.hasSupplies = false;
    this.#busyUntilUs = 0;
    this.#wasReset = true;
  }

  powerOff(): void {
    this.reset();
    this.#wasReset = false;
  }

  /** The line shows it only a little later. */
  becomeBusy(milliseconds: number): void {
    this.#busyFromUs = this.clock.nowUs + this.busyShowsAfterUs;
    this.#busyUntilUs = this.clock.nowUs + milliseconds * 1000;
  }

  receive(bytes: Buffer, isData: boolean): void {
    insist(this.clock.nowUs >= this.#busyUntilUs, "The panel was sent something while it was busy");
    insist(this.#wasReset && !this.isAsleep, "The panel was sent something without being reset first");
    if (!isData) return bytes.forEach((command) => this.#begin(command));
    insist(this.command !== undefined, "The panel was sent data with no command");
    if (this.sizes[this.command] === "pixels") return this.writePixels(this.command, bytes);
    const data = this.settings.get(this.command) ?? [];
    data.push(...bytes);
    insist(
      data.length <= Math.max(...this.#sizesOf(this.command)),
      `The panel's command ${hex(this.command)} has too much data`,
    );
    if (this.#sizesOf(this.command).includes(data.length)) this.perform(this.command, data);
  }

  /** The card has had the bus, so the panel's command is not to be relied on. */
  interrupt(): void {
    this.command = undefined;
  }

  /** Held upright, the point (x, y) is the controller's (y, rows - 1 - x). */
  frame(): Frame {
    const { columns, rows } = this.size;
    const shades = new Uint8Array(rows * columns);
    for (let y = 0; y < columns; y++) {
      for (let x = 0; x < rows; x++) shades[y * rows + x] = this.glass[(rows - 1 - x) * columns + y] ?? BLACK;
    }
    return { widthPx: rows, heightPx: columns, shades };
  }

  protected has(command: number, ...data: number[]): boolean {
    return this.settings.get(command)?.join() === data.join();
  }

  protected drive(refresh: Refresh, oldPlane: Buffer, newPlane: Buffer, rowOf: (y: number) => number): void {
    const { kind, milliseconds, outcomes } = refresh;
    const { glass } = this;
    const { columns, rows } = this.size;
    for (let y = 0; y < rows; y++) {
      for (let x = 0, start = rowOf(y) * (columns / 8); x < columns; x++) {
        const [at, shift] = [start + (x >> 3), 7 - (x & 7)];
        const bits = (((oldPlane[at] ?? 0) >> shift) & 1) * 2 + (((newPlane[at] ?? 0) >> shift) & 1);
        glass[y * columns + x] = outcomes[(glass[y * columns + x] ?? 0) * 4 + bits] ?? 0;
      }
    }
    this.refreshes.push(kind);
    this.meter.add(REFRESH_MILLIAMPS, milliseconds * 1000);
    this.becomeBusy(milliseconds);
    this.onRefresh(this.#busyUntilUs);
  }

  #sizesOf(command: number): number[] {
    const sizes = this.sizes[command];
    return sizes === "pixels" ? [0] : [sizes ?? []].flat();
  }

  #begin(command: number): void {
    const before = this.command;
    const isWhole = before === undefined || this.#sizesOf(before).includes(this.settings.get(before)?.length ?? 0);
    insist(isWhole, `The panel's command ${hex(before ?? 0)} has too little data`);
    insist(command in this.sizes, `The panel was sent the command ${hex(command)}, which it should never be`);
    this.command = command;
    this.settings.set(command, []);
    if (this.#sizesOf(command).includes(0)) this.perform(command, []);
  }
}

/** Makes the table for a `Refresh`. */
export function outcomes(rule: (shade: number, oldBit: number, newBit: number) => number): number[] {
  return Array.from({ length: 16 }, (_, index) => rule(index >> 2, (index >> 1) & 1, index & 1));
}

/** Every pixel is driven, and 1 is white. */
export const CLEARING = outcomes((_shade, _oldBit, newBit) => (newBit ? 0 : BLACK));

/** Only pixels whose planes differ are driven. Grey that is black in both is taken to go black again. */
export const DIFFERENTIAL = outcomes((shade, oldBit, newBit) => {
  if (oldBit !== newBit) return newBit ? 0 : BLACK;
  return !newBit && shade > 0 ? BLACK : shade;
});
