// The system timer with the alarm that ends a `wfi`, and the RTC watchdog.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "../parts/clock.js";
import { type Cell, type Registers, bit, field } from "./registers.js";

const TICKS_PER_US = 16;
const SLOW_TICKS_PER_US = 0.136;
const WATCHDOG_KEY = 0x50d83aa1;

/** Returns what a `wfi` does. */
export function defineTimer(registers: Registers, clock: Clock): () => void {
  const zeroUs = clock.nowUs;
  const [high, low] = [registers.define(0x60023040), registers.define(0x60023044)];
  registers.define(0x60023004, {
    read: (held) => (bit(held, 30) ? 1 << 29 : 0),
    write() {
      const ticks = Math.floor((clock.nowUs - zeroUs) * TICKS_PER_US);
      [high.value, low.value] = [Math.floor(ticks / 2 ** 32), ticks % 2 ** 32];
    },
  });

  let alarmUs = Infinity;
  let isPending = false;
  const running = registers.define(0x60023000, { reset: 0x46000000 });
  const [targetHigh, targetLow, mode] = [
    registers.define(0x6002301c),
    registers.define(0x60023020),
    registers.define(0x60023034),
  ];
  registers.define(0x60023050, {
    write: () => (alarmUs = zeroUs + (targetHigh.value * 2 ** 32 + targetLow.value) / TICKS_PER_US),
  });
  registers.define(0x6002306c, { write: (bits) => (isPending &&= !bit(bits, 0)) });
  const [enabled, line] = [registers.define(0x60023064), registers.define(0x600c2094)];
  const [lines, edges, threshold] = [
    registers.define(0x600c2104),
    registers.define(0x600c2108),
    registers.define(0x600c2194),
  ];
  const priorities = Array.from({ length: 32 }, (_, index) => registers.define(0x600c2114 + index * 4));

  return () => {
    const isArmed = bit(running.value, 24) && mode.value === 0 && bit(enabled.value, 0) && alarmUs < Infinity;
    const isRouted = line.value > 0 && bit(lines.value, line.value) && !bit(edges.value, line.value);
    const isUrgent = (priorities[line.value]?.value ?? 0) >= Math.max(threshold.value, 1);
    insist(isArmed && isRouted && isUrgent, "The CPU waits for an interrupt that will never come");
    insist(!isPending, "The last alarm was not acknowledged");
    clock.skip(Math.max(0, alarmUs - clock.nowUs));
    [alarmUs, isPending] = [Infinity, true];
  };
}

/** The bootloader leaves it counting nine seconds, to reset the RTC domain too. */
export class Watchdog {
  readonly #settings: Cell;
  readonly #ticks: Cell;
  #fedUs: number;

  constructor(
    registers: Registers,
    readonly clock: Clock,
  ) {
    this.#fedUs = clock.nowUs;
    const lock = registers.define(0x600080a8);
    const unlocked = (): void => insist(lock.value === WATCHDOG_KEY, "The watchdog was written to while locked");
    this.#settings = registers.define(0x60008090, { reset: 0xc0000000, write: unlocked });
    this.#ticks = registers.define(0x60008094, { reset: 9e6 * SLOW_TICKS_PER_US, write: unlocked });
    registers.define(0x600080a4, { write: (value) => (unlocked(), bit(value, 31) && (this.#fedUs = clock.nowUs)) });
    const superLock = registers.define(0x600080b0);
    const write = (): void => insist(superLock.value === 0x8f1d312a, "The super watchdog was written to while locked");
    registers.define(0x600080ac, { reset: 0x84b00000, write });
  }

  get hasBitten(): boolean {
    return bit(this.#settings.value, 31) && this.clock.nowUs - this.#fedUs > this.#ticks.value / SLOW_TICKS_PER_US;
  }

  get resetsRtc(): boolean {
    return field(this.#settings.value, 30, 28) === 4;
  }
}
