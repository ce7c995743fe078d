// GPIO, the pad multiplexer, the signal matrix and the holds.
import { insist } from "../../cpu/fault.js";
import type { Circuit } from "../circuit.js";
import { type Cell, type Registers, bit, field } from "./registers.js";

/** The flash's pins and USB's have no registers here, so touching them fails. */
const PINS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 20, 21];
const PIN_MASK = PINS.reduce((mask, pin) => mask | (1 << pin), 0);
const PLAIN = 0x80;

/** The RTC domain's part, which a reset of the digital system spares. */
export interface Holds {
  rtc: number;
  digital: number;
  isolation: number;
}

/** Other firmware may have left the panel's reset and the latch held. */
export const holdsAtPowerOn = (): Holds => ({ rtc: 1 << 5, digital: 1 << 13, isolation: 0xaa805080 });

export class Pads {
  readonly #mux: Cell[] = [];
  readonly #signal: Cell[] = [];
  readonly #dataIn: Cell;
  #out = 0;
  #enabled = 0;

  constructor(
    registers: Registers,
    readonly circuit: Circuit,
    readonly holds: Holds,
  ) {
    const onBits = (address: number, change: (bits: number) => void): Cell =>
      registers.define(address, {
        write: (bits) => {
          insist((bits & ~PIN_MASK) === 0, "A pin of the flash or of USB was touched");
          change(bits);
          for (let left = bits; left !== 0; left &= left - 1) this.#update(31 - Math.clz32(left & -left));
        },
      });
    onBits(0x60004008, (bits) => (this.#out |= bits));
    onBits(0x6000400c, (bits) => (this.#out &= ~bits));
    onBits(0x60004024, (bits) => (this.#enabled |= bits));
    onBits(0x60004028, (bits) => (this.#enabled &= ~bits));
    registers.define(0x6000403c, {
      read: () => PINS.reduce((bits, pin) => bits | (Number(this.#level(pin)) << pin), 0),
    });
    for (const pin of PINS) {
      this.#mux[pin] = registers.define(0x60009004 + 4 * pin, { reset: 0xb00, write: () => this.#update(pin) });
      this.#signal[pin] = registers.define(0x60004554 + 4 * pin, { reset: PLAIN, write: () => this.#update(pin) });
    }
    this.#dataIn = registers.define(0x60004154 + 4 * 64);
    for (const [address, name] of [
      [0x600080d0, "rtc"],
      [0x600080d4, "digital"],
      [0x6000808c, "isolation"],
    ] as const) {
      registers.define(address, { reset: holds[name], write: (value) => ((holds[name] = value), this.#updateAll()) });
    }
    this.#updateAll();
  }

  isAnalog(pin: number): boolean {
    return this.#isGpio(pin) && field(this.#mux[pin]?.value ?? 0, 9, 7) === 0 && !bit(this.#enabled, pin);
  }

  /** Whether SPI2's three signals reach the board's bus. */
  get carriesSpi(): boolean {
    const { sclk, mosi, miso } = this.circuit.wiring;
    const sends = (pin: number, signal: number): boolean => this.#isOutput(pin) && this.#signal[pin]?.value === signal;
    return sends(sclk, 63) && sends(mosi, 65) && this.#dataIn.value === (0x40 | miso) && this.#isInput(miso);
  }

  isHeld(pin: number): boolean {
    const { rtc, digital, isolation } = this.holds;
    return pin <= 5 ? bit(rtc, pin) : bit(digital, pin) && !bit(isolation, 14);
  }

  #isGpio(pin: number): boolean {
    return field(this.#mux[pin]?.value ?? 0, 14, 12) === 1;
  }

  #isOutput(pin: number): boolean {
    return this.#isGpio(pin) && bit(this.#enabled, pin);
  }

  #isInput(pin: number): boolean {
    return this.#isGpio(pin) && bit(this.#mux[pin]?.value ?? 0, 9);
  }

  #level(pin: number): boolean {
    return this.#isInput(pin) && this.circuit.levelAt(pin, bit(this.#mux[pin]?.value ?? 0, 8));
  }

  #update(pin: number): void {
    if (this.isHeld(pin)) return;
    const isPlain = this.#isOutput(pin) && this.#signal[pin]?.value === PLAIN;
    this.circuit.drive(pin, isPlain ? bit(this.#out, pin) : undefined);
  }

  #updateAll(): void {
    for (const pin of PINS) this.#update(pin);
  }
}
