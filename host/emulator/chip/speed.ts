// The CPU's clock: 80 or 160 MHz from the PLL, or a fraction of the crystal's 40. The PLL can be stopped.
import { insist } from "../../cpu/fault.js";
import { type Analog, AnalogBlock } from "./analog.js";
import { type Cell, type Registers, bit, field } from "./registers.js";
import { defineRegulators } from "./regulators.js";

const CRYSTAL_MEGAHERTZ = 40;
const PLL_OFF = (1 << 6) | (1 << 8) | (1 << 10);
/** For 480 MHz from the crystal: each register, the bits of it that count, and their value. */
const PLL_SETTINGS = [
  [2, 0xff, 0x50],
  [3, 0xff, 0x08],
  [4, 0xff, 0x6b],
  [5, 0x77, 0x00],
  [6, 0xff, 0x63],
  [9, 0x03, 0x02],
] as const;

export class Speed {
  readonly #period: Cell;
  readonly #source: Cell;
  readonly #calibration: Cell;
  readonly #isTrimmed: () => boolean;
  /** The bootloader has started it. */
  #pll: "running" | "stopped" | "powered" = "running";

  constructor(
    registers: Registers,
    readonly analog: Analog,
    readonly onChange: () => void,
  ) {
    const write = (): void => this.#changed();
    this.#isTrimmed = defineRegulators(registers, analog);
    this.#period = registers.define(0x600c0008, { reset: 0x0c, write });
    this.#source = registers.define(0x600c0058, { reset: 0xa8400, write });
    this.#calibration = registers.define(0x6000e040, { reset: 1 << 2 });
    analog.guards.set(AnalogBlock.Pll, () => insist(this.#pll === "powered", "The PLL was set while off, or in use"));
  }

  get isFromPll(): boolean {
    return field(this.#source.value, 11, 10) === 1;
  }

  get isPllOn(): boolean {
    return this.#pll !== "stopped";
  }

  get megahertz(): number {
    if (this.isFromPll) return bit(this.#period.value, 0) ? 160 : 80;
    return CRYSTAL_MEGAHERTZ / (field(this.#source.value, 9, 0) + 1);
  }

  /** That of the peripherals' bus. */
  get busMegahertz(): number {
    return this.isFromPll ? 80 : this.megahertz;
  }

  get stopsForWfi(): boolean {
    return !bit(this.#period.value, 3);
  }

  /** For each write of the RTC's register of options, which has the PLL's power switches. */
  switchPll(options: number): void {
    const switches = options & PLL_OFF;
    insist(switches === 0 || (switches === PLL_OFF && !this.isFromPll), "The PLL was stopped in part, or while in use");
    if (switches === PLL_OFF) this.analog.forget(AnalogBlock.Pll);
    this.#pll = switches === PLL_OFF ? "stopped" : this.#pll === "stopped" ? "powered" : this.#pll;
    this.onChange();
  }

  #isPllSet(): boolean {
    const isRight = ([register, mask, value]: readonly [number, number, number]): boolean =>
      (this.analog.read(AnalogBlock.Pll, register) & mask) === value;
    return PLL_SETTINGS.every(isRight) && field(this.#calibration.value, 3, 2) === 2;
  }

  #changed(): void {
    insist(field(this.#period.value, 2, 1) === 2 && !bit(this.#source.value, 11), "The CPU's clock is malformed");
    if (this.isFromPll) {
      if (this.#pll === "powered" && this.#isPllSet()) this.#pll = "running";
      insist(this.#pll === "running", "The CPU was put on a PLL that is not ready");
    }
    insist(this.megahertz < 160 || this.#isTrimmed(), "The CPU was sped up before both regulators were trimmed");
    this.onChange();
  }
}
