// The numbers and records that pass between the core and whatever provides its imports.

export const enum OpenMode {
  Read,
  /** Keeps what the file holds, and creates it and its folders if need be. */
  Update,
  /** As Update, but empties the file. */
  Replace,
  /** Removes the file, or the folder if it is empty. The result is CardError.NotFound once it is gone. */
  Remove,
}

/** What a file call returns in place of a handle or a count. */
export const enum CardError {
  NotFound = -1,
  Failed = -2,
  Full = -3,
  ReadOnly = -4,
  NoCard = -5,
  /** It has no file system that is known. */
  Format = -6,
  /** The card is write-protected, and the host has had to drop the caches that it was keeping for it. */
  CachesLost = -7,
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

/** A file or folder that `fileList` has found. Its name follows it, cut short if the two would pass LISTED_BYTES. */
@unmanaged
export class Listed {
  sizeBytes: u32;
  /** Changes when the file is written. */
  stamp: u32;
  nameBytes: u16;
  isFolder: u16;

  get name(): usize {
    return changetype<usize>(this) + offsetof<Listed>();
  }

  get nameEnd(): usize {
    return this.name + this.nameBytes;
  }
}

export const LISTED_BYTES: u32 = 512;
/** If the name leaves room, a host may put a word here that is higher for a file that was written later. */
export const LISTED_TIME: u32 = LISTED_BYTES - 4;

/** The order in which a panel wants a picture's bands. The last two are upright slices of it. */
export const enum BandOrder {
  Downward,
  Upward,
  Rightward,
  Leftward,
}

export const enum Controller {
  Unknown,
  Ssd1677,
  Uc8179,
  Uc8253,
}

export const enum Refresh {
  Full,
  Half,
  Fast,
  Grey,
}

/** What a board can tell the self-test. */
export const enum Gauge {
  BatteryMillivolts,
  HasUsbPower,
  /** The ADC's count for a Key's ladder when that key was last down, and when the ladder was last at rest. */
  PressedLevel,
  RestingLevel,
  Controller,
  IsControllerAssumed,
  /** How long the panel was last busy with a Refresh. */
  RefreshMs,
  CpuMegahertz,
  FlashMegahertz,
  /** The chip's own counters, which wrap round. */
  Cycles,
  CacheMisses,
  /** What the emulator counts for one of the self-test's jobs. */
  ModelledCycles,
  ModelledMisses,
}

/** What `trace` reports. Those with no note of their own give a span of bytes. */
export const enum Trace {
  Text,
  TagName,
  AttributeName,
  /** One piece of an attribute's value. */
  AttributeValue,
  /** The hash of its name, its Namespace, and its offset in the stored text. It is the tag that was traced last. */
  Open,
  /** The same, for a formatting element that carries on with no tag of its own. */
  Reopen,
  /** Close and Break have no arguments. */
  Close,
  Break,
  /** The paragraph's space before, its indent and its flags. */
  Paragraph,
  /** The gap's length. */
  Gap,
  /** A line of a page: its BreakKind, whether it is vertical, and whether it has been reordered. */
  Line,
  /** The address of its first LineGlyph, how many it has, and its baseline. */
  Run,
}
