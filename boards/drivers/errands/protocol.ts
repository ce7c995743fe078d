// The frames that pass between a computer and the reader. docs/cable.md describes them.

/** "OCTV" */
export const FRAME_MAGIC: u32 = 0x5654434f;
export const PROTOCOL_VERSION: u32 = 1;
export const MOST_PAYLOAD_BYTES: u32 = 16_384;

/** Its payload follows it. */
@unmanaged
export class FrameHead {
  magic: u32;
  /** A Request or a Reply. */
  kind: u8;
  sequence: u8;
  payloadBytes: u16;
  value: u32;
  /** Of the fields before it, and then the payload. */
  crc: u32;
}

export const enum Request {
  Hello = 1,
  Goodbye,
  List,
  ListNotes,
  ReadNotes,
  Ask,
  // These need the person's leave.
  Begin,
  Write,
  Commit,
  Remove,
}

export const enum Reply {
  Done = 0x80,
  Waiting,
  Damaged,
  Ended,
  NotAllowed,
  BadRequest,
  BadPath,
  // These are in the order of CardError.
  NotFound,
  CardFailed,
  CardFull,
  CardProtected,
  NoCard,
  CardFormat,
}
