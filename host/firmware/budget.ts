// The firmware's RAM and flash.
import { MEMORY_LIMIT_BYTES } from "#contract";

/** The whole firmware must stay under this. */
export const RAM_BUDGET_BYTES = 120_000;

/** One of the two app slots in the X4's stock partition table. */
export const SLOT_BYTES = 0x640000;

export const RAM_START = 0x3fc80000;
/** Code sees the same RAM this much higher. */
export const RAM_AS_CODE = 0x700000;

/** The firmware's C has them under these names. */
export type Sizes = Record<"MEMORY_LIMIT_BYTES" | "NATIVE_STACK_BYTES" | "VALUE_STACK_BYTES", number>;

export const INTERPRETED_SIZES: Sizes = { MEMORY_LIMIT_BYTES, NATIVE_STACK_BYTES: 4096, VALUE_STACK_BYTES: 8192 };
export const COMPILED_SIZES: Sizes = { MEMORY_LIMIT_BYTES, NATIVE_STACK_BYTES: 8192, VALUE_STACK_BYTES: 0 };
