// Everything the core asks of its host. Paths are UTF-8, from the card's root, with "/" between names.
import { NONE } from "./base/record";
import { BandOrder, Gauge, OpenMode, Trace } from "./device";


@external("host", "fileOpen")
export declare function fileOpen(path: usize, pathBytes: u32, mode: OpenMode): i32;

/** A file of 2 GiB or more reports 0x7fffffff. */
@external("host", "fileSize")
export declare function fileSize(handle: i32): i32;

/** Returns the bytes read, which are fewer than asked only at the end of the file. */
@external("host", "fileRead")
export declare function fileRead(handle: i32, offset: u32, into: usize, bytes: u32): i32;

/** Writing past the end lengthens the file. */
@external("host", "fileWrite")
export declare function fileWrite(handle: i32, offset: u32, from: usize, bytes: u32): i32;


@external("host", "fileSync")
export declare function fileSync(handle: i32): i32;


@external("host", "fileClose")
export declare function fileClose(handle: i32): void;

/**
 * Writes the next of a folder's entries as a Listed, starting from a cursor of 0. Returns the cursor for the one
 * after, or 0 if there was none.
 */
@external("host", "fileList")
export declare function fileList(path: usize, pathBytes: u32, cursor: i32, into: usize): i32;

/**
 * Comes before a screen's bands. Its picture is to be turned clockwise by so many quarters, and one refresh in
 * `clearEvery` should clear the panel's ghosts. Any bands that were sent but not shown are dropped.
 */
@external("host", "displayBegin")
export declare function displayBegin(turns: i32, clearEvery: i32): void;

/**
 * Hands over `rows` rows of the picture as one or two bit planes, the high one first.
 * The lowest bit of a byte is its leftmost pixel, and 1 is ink. Rows come in eights, and from the top.
 */
@external("host", "displayBand")
export declare function displayBand(top: i32, rows: i32, planes: i32, pixels: usize): void;

/** Shows the bands sent so far. Returns whether it needs them all again, as a panel may for grey. */
@external("host", "displayRefresh")
export declare function displayRefresh(): bool;

/** The oldest press not yet taken, or Key.None. */
@external("host", "nextKey")
export declare function nextKey(): i32;

/** 100 if there is no battery to run down. */
@external("host", "batteryPercent")
export declare function batteryPercent(): i32;


@external("host", "clockMs")
export declare function clockMs(): u32;


@external("host", "assetRead")
export declare function assetRead(offset: u32, into: usize, bytes: u32): void;

// A firmware puts its drivers in the place of what follows. Other hosts need not know of them.

/** Long work calls this every few milliseconds, since a board has to poll its buttons. */
@inline
export function pollInput(): void {}

/** With an upright slice, `displayBand` is given its left edge and its width, and its rows are only that wide. */
@inline
export function bandOrder(): BandOrder {
  return BandOrder.Downward;
}

/**
 * Starts to show the bands sent so far, and does not wait. `displayRefresh` then sees it through. If it `mayBeLeft`,
 * `displayBegin` may come instead, and the screen has then been shown without greys. Returns false if it has done nothing.
 */
@inline
export function startRefresh(_mayBeLeft: bool): bool {
  return false;
}

export const KEEPS_BANDS = false;
export const CAN_INSTALL = false;

/** Comes before each band, with a key that stands for its pixels. Returns true if the panel has them, and it can be left out. */
@inline
export function hasBand(_index: u32, _planes: i32, _key: u32): bool {
  return false;
}

/** Whether the next screen will take one of the refreshes that clear the panel. */
@inline
export function isNextRefreshSlow(): bool {
  return false;
}

/** For the next screen. Only the self-test has a use for the slowest refresh. */
@inline
export function askForFullRefresh(): void {}

/** NONE if there is no such gauge here. */
@inline
export function readGauge(_gauge: Gauge, _index: u32 = 0): u32 {
  return NONE;
}

/** Reports a piece of a book, during the calls of assembly/inspection that are named for it. */
@external("host", "trace")
export declare function trace(kind: Trace, first: usize, second: usize, third: usize): void;

export const CAN_TRACE = true;
export const HAS_VIEWPORT = true;
