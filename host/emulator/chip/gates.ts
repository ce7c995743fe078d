// The clocks, resets and power switches of the chip's peripherals.
import { insist } from "../../cpu/fault.js";
import { type Cell, type Registers, bit, bits } from "./registers.js";

export interface Peripheral {
  start: number;
  end: number;
  clockBit: number;
}

export const SPI2: Peripheral = { start: 0x60024000, end: 0x60025000, clockBit: 6 };
export const ADC: Peripheral = { start: 0x60040000, end: 0x60041000, clockBit: 28 };
export const SYSTIMER: Peripheral = { start: 0x60023000, end: 0x60024000, clockBit: 29 };

const USED = [SPI2, ADC, SYSTIMER];
const USED_CLOCKS = bits(...USED.map(({ clockBit }) => clockBit));
/** These run from reset, and ESP-IDF stops them. */
const SPARE_CLOCKS = bits(3, 5, 15, 16, 22, 27, 31);
const CRYPTO_CLOCKS = bits(1, 2, 3);
/** For Wi-Fi and Bluetooth. */
const RADIOS = { on: bits(12, 18), off: bits(11, 17), joined: bits(23, 29), isolated: bits(22, 28) };

export class Gates {
  readonly power: Cell;
  readonly #clocks: Cell;
  readonly #resets: Cell;
  readonly #crypto: Cell;
  readonly #cacheClocks: Cell[];

  /** The peripherals that Octavo uses start with their clocks off, as after a bootloader that had no use for them. */
  constructor(registers: Registers, isolation: () => number, onChange: () => void) {
    const allow = (mask: number, value: number, before: number): void =>
      insist(((value ^ before) & ~mask) === 0, "The clock or reset of the flash, USB or a timer was changed");
    this.#clocks = registers.define(0x600c0010, {
      reset: (0xf9c1e06f & ~USED_CLOCKS) >>> 0,
      write: (value, before) => (allow(USED_CLOCKS | SPARE_CLOCKS, value, before), onChange()),
    });
    this.#resets = registers.define(0x600c0018, {
      write(value, before) {
        allow(USED_CLOCKS, value, before);
        for (const { start, end, clockBit } of USED) if (bit(value, clockBit)) registers.resetRange(start, end);
      },
    });
    // The bootloader has used SHA.
    this.#crypto = registers.define(0x600c0014, { reset: 0x204, write: onChange });
    this.#cacheClocks = [0x600c4008, 0x600c40ac].map((at) => registers.define(at, { reset: 5, write: onChange }));
    this.power = registers.define(0x60008088, {
      reset: 0x555010,
      write(value) {
        const isIsolated = (isolation() & (RADIOS.joined | RADIOS.isolated)) === RADIOS.isolated;
        insist((value & RADIOS.off) === 0 || isIsolated, "A radio was switched off before it was isolated");
        onChange();
      },
    });
  }

  isClocked({ clockBit }: Peripheral): boolean {
    return bit(this.#clocks.value, clockBit) && !bit(this.#resets.value, clockBit);
  }

  /** Whether the radios and all the clocks that nothing needs are off. */
  get isFrugal(): boolean {
    return (
      (this.power.value & (RADIOS.on | RADIOS.off)) === RADIOS.off &&
      (this.#clocks.value & SPARE_CLOCKS) === 0 &&
      (this.#crypto.value & CRYPTO_CLOCKS) === 0 &&
      this.#cacheClocks.every(({ value }) => !bit(value, 0))
    );
  }
}
