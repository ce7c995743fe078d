// The watchdogs. Only the RTC's is meant to count.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "../parts/clock.js";
import { type Cell, type Registers, bit, defineFuse, field } from "./registers.js";

/** The RTC's clock. */
export const SLOW_TICKS_PER_US = 0.136;
/** The hardware doubles the count that it is given, and an eFuse can make that more. */
const TICKS_PER_COUNT = 2;
const [KEY, SUPER_KEY] = [0x50d83aa1, 0x8f1d312a];
const TIMER_GROUPS = [0x6001f000, 0x60020000];
/** A timer group's watchdog that is left to guard the start-up is taken to wait this long. */
const START_UP_GUARD_US = 2e6;

/** Returns the check that a register's lock is open. */
function defineLock(registers: Registers, address: number, key: number): () => void {
  const lock = registers.define(address);
  return () => insist(lock.value === key, "A watchdog was written to while locked");
}

/** The bootloader leaves the RTC's counting nine seconds, to reset the RTC domain too. */
export class Watchdog {
  readonly #settings: Cell;
  readonly #count: Cell;
  readonly #startedUs: number;
  #fedUs: number;
  #isStartUpGuarded = true;

  constructor(
    registers: Registers,
    readonly clock: Clock,
  ) {
    this.#startedUs = this.#fedUs = clock.nowUs;
    const unlocked = defineLock(registers, 0x600080a8, KEY);
    this.#settings = registers.define(0x60008090, { reset: 0xc0000000, write: unlocked });
    this.#count = registers.define(0x60008094, { reset: (9e6 * SLOW_TICKS_PER_US) / TICKS_PER_COUNT, write: unlocked });
    registers.define(0x600080a4, { write: (value) => (unlocked(), bit(value, 31) && (this.#fedUs = clock.nowUs)) });
    registers.define(0x600080ac, { reset: 0x84b00000, write: defineLock(registers, 0x600080b0, SUPER_KEY) });
    defineFuse(registers, 0x60008834, 0);
    for (const group of TIMER_GROUPS) this.#defineTimerGroup(registers, group);
  }

  get timeoutUs(): number {
    return (this.#count.value * TICKS_PER_COUNT) / SLOW_TICKS_PER_US;
  }

  get hasBitten(): boolean {
    const { nowUs } = this.clock;
    insist(!this.#isStartUpGuarded || nowUs - this.#startedUs < START_UP_GUARD_US, "A timer's watchdog was left on");
    return bit(this.#settings.value, 31) && nowUs - this.#fedUs > this.timeoutUs;
  }

  get resetsRtc(): boolean {
    return field(this.#settings.value, 30, 28) === 4;
  }

  /** The first group's is as a bootloader that had not silenced it would leave it. */
  #defineTimerGroup(registers: Registers, start: number): void {
    const unlocked = defineLock(registers, start + 0x64, KEY);
    registers.define(start + 0x48, {
      reset: 0x4c000,
      write: (value) => {
        unlocked();
        if (start === TIMER_GROUPS[0] && bit(value, 22)) this.#isStartUpGuarded = bit(value, 14) || bit(value, 31);
      },
    });
  }
}
