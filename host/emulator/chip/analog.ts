// The chip's analog registers, which are bytes that only a function in ROM can write.
import { hex, insist } from "../../cpu/fault.js";

export enum AnalogBlock {
  Reference = 0x61,
  Pll = 0x66,
  Adc = 0x69,
  Regulators = 0x6d,
}

const KNOWN_REGISTERS: Record<number, number[]> = {
  [AnalogBlock.Reference]: [0],
  [AnalogBlock.Pll]: [2, 3, 4, 5, 6, 9],
  [AnalogBlock.Adc]: [0, 1, 2],
  [AnalogBlock.Regulators]: [4, 5, 6, 7, 13],
};

/** A byte that is no setting that the firmware wants, so that a field which it forgets is noticed. */
const UNSET = 0xff;

export class Analog {
  /** Called before each write to a block. */
  readonly guards = new Map<AnalogBlock, () => void>();
  readonly #bytes = new Map<number, number>();

  write(block: number, register: number, high: number, low: number, value: number): void {
    insist(KNOWN_REGISTERS[block]?.includes(register), `Analog block ${hex(block)} has no known register ${register}`);
    insist(value < 2 ** (high + 1 - low), "A value is too wide for its analog field");
    this.guards.get(block)?.();
    const mask = (2 ** (high + 1 - low) - 1) << low;
    this.#bytes.set(block * 256 + register, (this.read(block, register) & ~mask) | (value << low));
  }

  read(block: AnalogBlock, register: number): number {
    return this.#bytes.get(block * 256 + register) ?? UNSET;
  }

  /** What losing its power does to a block. */
  forget(block: AnalogBlock): void {
    for (const register of KNOWN_REGISTERS[block] ?? []) this.#bytes.delete(block * 256 + register);
  }
}
