// Finds frames among the bytes from a computer, checks them, and sends replies.
import { crc32 } from "../../../assembly/base/crc32";
import { pollButtons } from "../buttons";
import { clockMs, usbRead, usbWrite } from "../chip";
import { BUFFER } from "./buffer";
import { FRAME_MAGIC, FrameHead, Reply } from "./protocol";

/** A frame that stops for this long is given up. */
const PATIENCE_MS: u32 = 500;
/** So that a stream of noise cannot keep the reader from its buttons. */
const MOST_SKIPPED_BYTES: u32 = 512;

export const head = changetype<FrameHead>(memory.data(offsetof<FrameHead>()));
const HEAD = changetype<usize>(head);
export const PAYLOAD = BUFFER;

export function receive(at: usize, bytes: u32): bool {
  for (let heardMs = clockMs(); bytes > 0; pollButtons()) {
    const count = usbRead(at, bytes);
    at += count;
    bytes -= count;
    if (count > 0) heardMs = clockMs();
    else if (clockMs() - heardMs > PATIENCE_MS) return false;
  }
  return true;
}

/** Takes a byte, if one is waiting. `head.magic` holds the last four. */
export function takeByte(): bool {
  if (head.magic == FRAME_MAGIC) return true;
  if (usbRead(HEAD + offsetof<FrameHead>("kind"), 1) == 0) return false;
  head.magic = (head.magic >> 8) | ((head.kind as u32) << 24);
  return true;
}

/** Returns whether a frame's head has come. */
export function findHead(): bool {
  for (let left = MOST_SKIPPED_BYTES; head.magic != FRAME_MAGIC; left--) if (left == 0 || !takeByte()) return false;
  head.magic = 0;
  return receive(HEAD + offsetof<FrameHead>("kind"), offsetof<FrameHead>() - offsetof<FrameHead>("kind"));
}

function crcOfFrame(seed: u32): u32 {
  head.magic = FRAME_MAGIC;
  const crc = crc32(crc32(seed, HEAD, HEAD + offsetof<FrameHead>("crc")), PAYLOAD, PAYLOAD + head.payloadBytes);
  head.magic = 0;
  return crc;
}

export function isSound(seed: u32): bool {
  return crcOfFrame(seed) == head.crc;
}

/** It has the sequence number of the last request. */
export function reply(kind: Reply, value: u32 = 0, payloadBytes: u32 = 0): void {
  head.kind = kind as u8;
  head.value = value;
  head.payloadBytes = payloadBytes as u16;
  head.crc = crcOfFrame(0);
  head.magic = FRAME_MAGIC;
  usbWrite(HEAD, offsetof<FrameHead>());
  head.magic = 0;
  if (payloadBytes > 0) usbWrite(PAYLOAD, payloadBytes);
}

/** For what a file call has returned. */
export function replyWith(result: i32, value: u32 = 0, payloadBytes: u32 = 0): void {
  if (result >= 0) reply(Reply.Done, value, payloadBytes);
  else reply(Reply.NotFound + min(-1 - result, Reply.CardFormat - Reply.NotFound));
}
