// A function's slots. wasm3 lays out the result, the arguments, the locals, the constants and the temporaries, in that order.
// Here the constants go into the code, and their slots are closed up.
import type { ListedFunction, Width } from "./listing.js";
import { type Snippet, c, constant, unsigned } from "./snippets.js";

export const SLOT_BYTES = 4;
/** A result or an argument has two, whatever its width. */
export const SLOTS_PER_ARGUMENT = 2;

/** A set of the register and the locals, which are the only places that liveness is wanted for. */
export type Places = bigint;
export const REGISTER: Places = 1n;

export class Frame {
  readonly #firstLocal: number;
  readonly #firstConstant: number;
  readonly #firstTemporary: number;
  /** As far as its own slots have been asked for. */
  bytes: number;

  constructor(readonly listed: ListedFunction) {
    this.#firstLocal = (listed.results.length + listed.parameters.length) * SLOTS_PER_ARGUMENT;
    this.#firstConstant = this.#firstLocal + listed.localSlots;
    this.#firstTemporary = this.#firstConstant + listed.constants.length;
    this.bytes = (this.#firstConstant + 2) * SLOT_BYTES;
  }

  /** The two slots that take the place of the constants. They keep the register during a call. */
  get spill(): Snippet {
    return c`SLOT_64(${unsigned(this.#firstConstant * SLOT_BYTES)})`;
  }

  offsetOf(slot: number): number {
    const offset = (slot < this.#firstTemporary ? slot : slot - this.listed.constants.length + 2) * SLOT_BYTES;
    this.bytes = Math.max(this.bytes, offset + 2 * SLOT_BYTES);
    return offset;
  }

  constantIn(slot: number): number | undefined {
    return this.listed.constants[slot - this.#firstConstant];
  }

  target(slot: number, width: Width): Snippet {
    return c`${width === 1 ? "SLOT" : "SLOT_64"}(${unsigned(this.offsetOf(slot))})`;
  }

  operand(slot: number, width: Width): Snippet {
    const low = this.constantIn(slot);
    if (low === undefined) return this.target(slot, width);
    return width === 1 ? c`(u32)${constant(low)}` : wideConstant(low, this.constantIn(slot + 1) ?? 0);
  }

  places(slot: number, width: Width): Places {
    const isLocal = slot >= this.#firstLocal && slot < this.#firstConstant;
    return isLocal ? (width === 1 ? 2n : 6n) << BigInt(slot - this.#firstLocal) : 0n;
  }

  slotsIn(places: Places): number[] {
    const locals = Array.from({ length: this.listed.localSlots }, (_, index) => this.#firstLocal + index);
    return locals.filter((slot) => places & this.places(slot, 1));
  }
}

export function wideConstant(low: number, high: number): Snippet {
  return c`WIDE(${constant(low)}, ${constant(high)})`;
}
