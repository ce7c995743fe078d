// The frames of docs/cable.md, as bytes.
import crc32 from "crc-32";
import { FRAME_MAGIC, FrameHead, MOST_PAYLOAD_BYTES } from "#contract";
import { readRecord, recordBytes } from "../core/records.js";

export interface Frame {
  kind: number;
  sequence: number;
  value: number;
  payload: Buffer;
}

const MAGIC = Buffer.from(Uint32Array.of(FRAME_MAGIC).buffer);

function crcOf(bytes: Buffer, seed: number): number {
  const ofHead = crc32.buf(bytes.subarray(0, FrameHead.fields.crc[0]), seed);
  return crc32.buf(bytes.subarray(FrameHead.bytes), ofHead) >>> 0;
}

export function frameBytes({ payload, ...fields }: Frame, seed: number): Buffer {
  const head = recordBytes(FrameHead, { ...fields, magic: FRAME_MAGIC, payloadBytes: payload.length, crc: 0 });
  const bytes = Buffer.concat([head, payload]);
  bytes.writeUInt32LE(crcOf(bytes, seed), FrameHead.fields.crc[0]);
  return bytes;
}

/** Picks the reader's replies out of what it sends, which has its messages and its ROM's too. */
export class ReplyFinder {
  #held = Buffer.alloc(0);

  add(bytes: Uint8Array): void {
    this.#held = Buffer.concat([this.#held, bytes]);
  }

  /** A head whose payload has not all come may be that of a reply that was cut off, so later ones are tried too. */
  next(): Frame | undefined {
    const held = this.#held;
    for (
      let at = held.indexOf(MAGIC);
      at >= 0 && at + FrameHead.bytes <= held.length;
      at = held.indexOf(MAGIC, at + 1)
    ) {
      const { kind, sequence, value, payloadBytes, crc } = readRecord(FrameHead, held, at);
      const end = at + FrameHead.bytes + payloadBytes;
      if (end > held.length || crcOf(held.subarray(at, end), 0) !== crc) continue;
      this.#held = held.subarray(end);
      return { kind, sequence, value, payload: held.subarray(at + FrameHead.bytes, end) };
    }
    this.#held = held.subarray(-FrameHead.bytes - MOST_PAYLOAD_BYTES);
    return undefined;
  }
}
