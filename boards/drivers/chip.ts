// The chip's primitives, which C provides. They are all that a new chip has to supply.

export const enum PinMode {
  Analog,
  Input,
  PulledUp,
  /** At the level last written. */
  Output,
}

export const enum Counter {
  Cycles,
  CacheMisses,
  CpuMegahertz,
  FlashMegahertz,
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

/** As `dozeMs`, but in light sleep if the chip is resting on battery. */
@external("chip", "sleepMs")
export declare function sleepMs(milliseconds: u32): void;

/** A resting chip is slow, and its SPI is stopped. It has to be told again every few milliseconds, to notice USB. */
@external("chip", "restChip")
export declare function restChip(isResting: bool): void;

/** True on a board that cannot tell. */
@external("chip", "hasUsbPower")
export declare function hasUsbPower(): bool;


@external("chip", "readCounter")
export declare function readCounter(counter: Counter): u32;

/** The cycles and the cache misses of each of the self-test's jobs in turn, as the emulator counts them. */
@external("chip", "modelledCount")
export declare function modelledCount(index: u32): u32;

/** Takes a 64 KB block of flash that nothing else uses, and leaves all but its first word blank. */
@external("chip", "spareClaim")
export declare function spareClaim(block: u32): bool;

/** Within one such block, in whole words. */
@external("chip", "spareRead")
export declare function spareRead(offset: u32, into: usize, bytes: u32): bool;


@external("chip", "spareWrite")
export declare function spareWrite(offset: u32, from: usize, bytes: u32): bool;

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

/** Takes what a computer has sent, up to `bytes`, without waiting. Returns how much that was. */
@external("chip", "usbRead")
export declare function usbRead(into: usize, bytes: u32): u32;

/** Waits longer for the computer than `consoleWrite` does. */
@external("chip", "usbWrite")
export declare function usbWrite(from: usize, bytes: u32): void;

/** These four are about the app slot that is not running. Its size is 0 if there is none, or it is the only way back. */
@external("chip", "slotBytes")
export declare function slotBytes(): u32;

/** In whole words. */
@external("chip", "slotRead")
export declare function slotRead(offset: u32, into: usize, bytes: u32): bool;

/** In whole words, within a 64 KB block. The block is erased by a write at its start. */
@external("chip", "slotWrite")
export declare function slotWrite(offset: u32, from: usize, bytes: u32): bool;

/** Restarts with that slot on trial. Returns only if that cannot be done. */
@external("chip", "slotTry")
export declare function slotTry(): void;

/** If this firmware is on trial, restarts with the other. */
@external("chip", "giveWay")
export declare function giveWay(): void;

/** Takes blocks of 64 bytes into a state of eight words. With no bytes, it starts the state. */
@external("chip", "sha256Blocks")
export declare function sha256Blocks(state: usize, from: usize, bytes: u32): void;

/** `place` is a device's address times 256, plus the first of its registers. */
@external("chip", "i2cRead")
export declare function i2cRead(place: u32, into: usize, bytes: u32): bool;


@external("chip", "i2cWrite")
export declare function i2cWrite(place: u32, from: usize, bytes: u32): bool;
