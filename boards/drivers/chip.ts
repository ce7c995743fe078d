// The chip's primitives, which C provides. They are all that a new chip has to supply.

export const enum PinMode {
  Analog,
  Input,
  PulledUp,
  /** At the level last written. */
  Output,
}


@external("chip", "pinMode")
export declare function pinMode(pin: i32, mode: PinMode): void;


@external("chip", "pinWrite")
export declare function pinWrite(pin: i32, isHigh: bool): void;


@external("chip", "pinRead")
export declare function pinRead(pin: i32): bool;

/** Gives the clock and data pins to the SPI peripheral, also after they were used as plain pins. */
@external("chip", "spiStart")
export declare function spiStart(): void;


@external("chip", "spiSetRate")
export declare function spiSetRate(kilohertz: u32): void;

/** Sends a byte, and returns the one that came back. */
@external("chip", "spiByte")
export declare function spiByte(byte: i32): i32;


@external("chip", "spiWrite")
export declare function spiWrite(from: usize, bytes: u32): void;

/** Sends 0xFF meanwhile. */
@external("chip", "spiRead")
export declare function spiRead(into: usize, bytes: u32): void;

/** From 0 to 4,095. */
@external("chip", "adcRead")
export declare function adcRead(pin: i32): u32;


@external("chip", "adcMillivolts")
export declare function adcMillivolts(pin: i32): u32;


@external("chip", "clockMs")
export declare function clockMs(): u32;


@external("chip", "delayUs")
export declare function delayUs(microseconds: u32): void;

/** Waits with the CPU stopped. */
@external("chip", "dozeMs")
export declare function dozeMs(milliseconds: u32): void;

/** Each turn of the loop does this. Work that may take seconds must too. */
@external("chip", "feedWatchdog")
export declare function feedWatchdog(): void;


@external("chip", "assetRead")
export declare function assetRead(offset: u32, into: usize, bytes: u32): void;


@external("chip", "consoleWrite")
export declare function consoleWrite(from: usize, bytes: u32): void;

/** Copies the cause of the crash that led to this start, at most 72 bytes, and returns its length; 0 if there was none. */
@external("chip", "crashReport")
export declare function crashReport(into: usize): u32;

/** Says that a screen has been shown, so the firmware works on this board. */
@external("chip", "markHealthy")
export declare function markHealthy(): void;

/** On battery, this never returns. */
@external("chip", "releasePower")
export declare function releasePower(): void;


@external("chip", "restartChip")
export declare function restartChip(): void;
