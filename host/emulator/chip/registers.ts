// The chip's registers. Only those that are defined here exist.
import type { Peripherals } from "../../cpu/cpu.js";
import { BoardFault, hex, insist } from "../../cpu/fault.js";

interface Behaviour {
  /** Its value after a reset. */
  reset?: number;
  read?(held: number): number;
  /** Called once the value is held. */
  write?(value: number, before: number): void;
}

export interface Cell extends Behaviour {
  value: number;
}

export function bit(value: number, number: number): boolean {
  return ((value >>> number) & 1) === 1;
}

/** A word with these bits set. */
export function bits(...numbers: number[]): number {
  return numbers.reduce((word, number) => word | (1 << number), 0);
}

export function field(value: number, high: number, low: number): number {
  return (value >>> low) & (2 ** (high + 1 - low) - 1);
}

export class Registers implements Peripherals {
  readonly #cells = new Map<number, Cell>();

  define(address: number, behaviour: Behaviour = {}): Cell {
    const cell = { reset: undefined, read: undefined, write: undefined, ...behaviour, value: behaviour.reset ?? 0 };
    this.#cells.set(address, cell);
    return cell;
  }

  /** What a peripheral's own reset does. */
  resetRange(start: number, end: number): void {
    for (const [address, cell] of this.#cells) if (address >= start && address < end) cell.value = cell.reset ?? 0;
  }

  read(address: number): number {
    const cell = this.#cell(address);
    return cell.read ? cell.read(cell.value) : cell.value;
  }

  write(address: number, value: number): void {
    const cell = this.#cell(address);
    const before = cell.value;
    cell.value = value >>> 0;
    cell.write?.(cell.value, before);
  }

  #cell(address: number): Cell {
    const cell = this.#cells.get(address);
    if (!cell) throw new BoardFault(`The register at ${hex(address)} is unknown`);
    return cell;
  }
}

export function defineFuse(registers: Registers, address: number, word: number): void {
  registers.define(address, { reset: word >>> 0, write: () => insist(false, "An eFuse was written") });
}
