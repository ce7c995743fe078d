// The firmware's RAM and flash.

/** The whole firmware must stay under this. */
export const RAM_BUDGET_BYTES = 120_000;

/** One of the two app slots in the X4's stock partition table. */
export const SLOT_BYTES = 0x640000;

export const RAM_START = 0x3fc80000;
/** Code sees the same RAM this much higher. */
export const RAM_AS_CODE = 0x700000;
