// Everything the core asks of its host. Paths are UTF-8, from the card's root, with "/" between names.

export const enum OpenMode {
  Read,
  /** Keeps what the file holds, and creates it and its folders if need be. */
  Update,
  /** As Update, but empties the file. */
  Replace,
}

/** What a file call returns in place of a handle or a count. */
export const enum CardError {
  NotFound = -1,
  Failed = -2,
  Full = -3,
  ReadOnly = -4,
}

export const enum Key {
  None,
  Back,
  Confirm,
  Left,
  Right,
  Up,
  Down,
  Power,
}

/** Added to a key that was held down. */
export const KEY_HELD: i32 = 8;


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
 * Hands over `rows` rows of the upright page as one or two bit planes, the high one first.
 * The lowest bit of a byte is its leftmost pixel, and 1 is ink.
 */
@external("host", "displayBand")
export declare function displayBand(top: i32, rows: i32, planes: i32, pixels: usize): void;

/** Shows the bands sent so far. The display list is whole for the length of this call. */
@external("host", "displayRefresh")
export declare function displayRefresh(): void;

/** The oldest press not yet taken, or Key.None. */
@external("host", "nextKey")
export declare function nextKey(): i32;


@external("host", "clockMs")
export declare function clockMs(): u32;


@external("host", "assetRead")
export declare function assetRead(offset: u32, into: usize, bytes: u32): void;
