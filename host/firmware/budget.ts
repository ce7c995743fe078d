// The firmware's RAM.

/** The whole firmware must stay under this. */
export const RAM_BUDGET_BYTES = 120_000;

export const RAM_START = 0x3fc80000;
/** Code sees the same RAM this much higher. */
export const RAM_AS_CODE = 0x700000;

export const NATIVE_STACK_BYTES = 4096;
export const VALUE_STACK_BYTES = 8192;
