// The X3's battery gauge, clock and motion sensor, as far as their registers are known.
import { hex, insist } from "../../cpu/fault.js";
import type { Clock } from "./clock.js";
import type { I2cDevice } from "./i2c.js";

/** A BQ27220. */
export class Gauge implements I2cDevice {
  /** An assumption, within the 5 ms that is reported for a read. */
  readonly stretchUs = 2000;
  percent = 67;

  constructor(readonly cell: { cellMillivolts: number; hasUsb: boolean }) {}

  read(register: number): number {
    const { cellMillivolts, hasUsb } = this.cell;
    const word = { 0x08: cellMillivolts, 0x0c: hasUsb ? 300 : -20, 0x2c: this.percent }[register & ~1];
    insist(word !== undefined, `The gauge has no known register ${hex(register)}`);
    return (word >> ((register & 1) * 8)) & 0xff;
  }

  write(): void {
    insist(false, "The gauge was written to");
  }
}

const STATUS = 0x0f;
const asDigits = (value: number): number => parseInt(String(value), 16);

/** A DS3231. It starts as one that has lost its time. */
export class RealTimeClock implements I2cDevice {
  status = 0x88;
  #zeroMs = Date.UTC(2000, 0);
  readonly #written: number[] = [];

  constructor(readonly clock: Clock) {}

  get now(): Date {
    return new Date(this.#zeroMs + this.clock.nowUs / 1000);
  }

  set now(time: Date) {
    this.#zeroMs = time.getTime() - this.clock.nowUs / 1000;
  }

  read(register: number): number {
    const { now } = this;
    const time = [now.getUTCSeconds(), now.getUTCMinutes(), now.getUTCHours(), now.getUTCDay() + 1];
    const part = [...time, now.getUTCDate(), now.getUTCMonth() + 1, now.getUTCFullYear() % 100][register];
    insist(part !== undefined || register === STATUS, `The clock has no known register ${hex(register)}`);
    return part === undefined ? this.status : asDigits(part);
  }

  write(register: number, byte: number): void {
    if (register === STATUS) return void (this.status = byte);
    insist(register === this.#written.length, "The clock's seven registers were not written at once");
    if (this.#written.push(Number(byte.toString(16))) < 7) return;
    const [seconds, minutes, hours, , day, month = 1, year = 0] = this.#written.splice(0);
    this.now = new Date(Date.UTC(2000 + year, month - 1, day, hours, minutes, seconds));
  }
}

/** A QMI8658, which another firmware has left running. */
export class MotionSensor implements I2cDevice {
  readonly #registers: Record<number, number> = { 0x00: 0x05, 0x02: 0x40, 0x08: 0x03 };

  get isRunning(): boolean {
    return this.#registers[0x08] !== 0x00 || this.#registers[0x02] !== 0x41;
  }

  read(register: number): number {
    return this.#registers[register] ?? 0;
  }

  write(register: number, byte: number): void {
    insist(register === 0x02 || register === 0x08, `The motion sensor's register ${hex(register)} was written`);
    this.#registers[register] = byte;
  }
}
