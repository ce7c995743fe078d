// The system timer, with the alarm that ends a `wfi`.
import { insist } from "../../cpu/fault.js";
import type { Clock } from "../parts/clock.js";
import { type Gates, SYSTIMER } from "./gates.js";
import { type Cell, type Registers, bit } from "./registers.js";

const TICKS_PER_US = 16;
/** An interrupt line that the bootloader is taken to have left on. */
const STRAY_LINE = 5;

/** It starts stopped, as after a bootloader that had no use for it. */
export class SystemTimer {
  readonly #settings: Cell;
  readonly #isRouted: () => boolean;
  /** When it would have read zero; undefined until it counts. */
  #zeroUs?: number;
  #alarmTicks = Infinity;
  #isPending = false;

  constructor(
    registers: Registers,
    readonly clock: Clock,
    gates: Gates,
  ) {
    this.#settings = registers.define(0x60023000, {
      reset: 0x06000000,
      write: (value) => bit(value, 30) && gates.isClocked(SYSTIMER) && (this.#zeroUs ??= clock.nowUs),
    });
    const [high, low] = [registers.define(0x60023040), registers.define(0x60023044)];
    registers.define(0x60023004, {
      read: (held) => (bit(held, 30) ? 1 << 29 : 0),
      write: () => ([high.value, low.value] = [Math.floor(this.#ticks / 2 ** 32), this.#ticks % 2 ** 32]),
    });
    const [targetHigh, targetLow] = [registers.define(0x6002301c), registers.define(0x60023020)];
    registers.define(0x60023050, { write: () => (this.#alarmTicks = targetHigh.value * 2 ** 32 + targetLow.value) });
    registers.define(0x6002306c, { write: (bits) => (this.#isPending &&= !bit(bits, 0)) });
    this.#isRouted = this.#defineRoute(registers);
  }

  /** For time in which its crystal was stopped. */
  fallBehind(microseconds: number): void {
    if (this.#zeroUs !== undefined) this.#zeroUs += microseconds;
  }

  /** Returns how long a `wfi` lasts. */
  takeAlarm(): number {
    const isArmed = this.#zeroUs !== undefined && bit(this.#settings.value, 24) && this.#alarmTicks < Infinity;
    insist(isArmed && this.#isRouted(), "The CPU waits for an interrupt that will never come");
    insist(!this.#isPending, "The last alarm was not acknowledged");
    const ticks = Math.max(0, this.#alarmTicks - this.#ticks);
    [this.#alarmTicks, this.#isPending] = [Infinity, true];
    return ticks / TICKS_PER_US;
  }

  get #ticks(): number {
    return this.#zeroUs === undefined ? 0 : Math.floor((this.clock.nowUs - this.#zeroUs) * TICKS_PER_US);
  }

  /** Returns whether the alarm, and nothing else, can wake the CPU. */
  #defineRoute(registers: Registers): () => boolean {
    const [mode, enabled] = [registers.define(0x60023034), registers.define(0x60023064)];
    const [line, lines] = [registers.define(0x600c2094), registers.define(0x600c2104, { reset: 1 << STRAY_LINE })];
    const [edges, threshold] = [registers.define(0x600c2108), registers.define(0x600c2194)];
    const priorities = Array.from({ length: 32 }, (_, index) => registers.define(0x600c2114 + index * 4));
    return () => {
      insist(
        (lines.value & ~(1 << line.value)) === 0,
        "An interrupt that the bootloader left on would end every `wfi`",
      );
      const isUrgent = (priorities[line.value]?.value ?? 0) >= Math.max(threshold.value, 1);
      const isOn = line.value > 0 && bit(lines.value, line.value) && !bit(edges.value, line.value);
      return mode.value === 0 && bit(enabled.value, 0) && isOn && isUrgent;
    };
  }
}
