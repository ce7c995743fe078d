// The records of a Kindle book that are not its text: pictures, fonts, audio and video.
import { unzlibSync } from "fflate";
import { UNKNOWN, typeOfBytes } from "./media-types.js";
import { masked } from "./obfuscation.js";

/** Where each field lies in a FONT record. */
export const FONT = { plainBytes: 4, flags: 8, data: 12, keyBytes: 16, key: 20, bytes: 24 };
export const FONT_IS_PACKED = 1;
export const FONT_IS_MASKED = 2;
const MOST_FONT_BYTES = 64 * 1024 ** 2;

const MEDIA = new Map([
  ["AUDI", "audio/mpeg"],
  ["VIDE", "video/mp4"],
]);

export interface RecordContent {
  mediaType: string;
  bytes: Uint8Array;
  isObfuscated?: boolean;
}

export const magicOf = (record: Buffer): string => record.toString("latin1", 0, 4);

/** Whether its start is not enough to tell its type. */
export const isFontRecord = (record: Buffer): boolean => magicOf(record) === "FONT" && record.length >= FONT.bytes;

function readFont(record: Buffer): RecordContent | undefined {
  const field = (offset: number): number => record.readUInt32BE(offset);
  const isObfuscated = (field(FONT.flags) & FONT_IS_MASKED) !== 0;
  const key = record.subarray(field(FONT.key), field(FONT.key) + field(FONT.keyBytes));
  const data = masked(record.subarray(field(FONT.data)), key, isObfuscated ? undefined : 0);
  try {
    const out = new Uint8Array(Math.min(field(FONT.plainBytes), MOST_FONT_BYTES));
    const bytes = field(FONT.flags) & FONT_IS_PACKED ? unzlibSync(data, { out }) : data;
    return { mediaType: typeOfBytes(bytes) ?? UNKNOWN, bytes, isObfuscated };
  } catch {
    // A font that does not unpack is as good as none.
    return undefined;
  }
}

/** Undefined for one of the format's own records. */
export function recordContent(record: Buffer): RecordContent | undefined {
  if (isFontRecord(record)) return readFont(record);
  const media = record.length >= 8 ? MEDIA.get(magicOf(record)) : undefined;
  if (media) return { mediaType: media, bytes: record.subarray(record.readUInt32BE(4)) };
  const mediaType = typeOfBytes(record);
  return mediaType?.startsWith("image/") ? { mediaType, bytes: record } : undefined;
}
