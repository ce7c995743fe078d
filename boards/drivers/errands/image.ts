// Checks a firmware image, in a file or in the other slot, as the bootloader would. host/firmware/image.ts writes the format.
import { findByte } from "../../../assembly/base/ascii";
import { hashName } from "../../../assembly/base/hash";
import { Text } from "../../../assembly/base/texts";
import { BOARD_NAME } from "../board";
import { sha256Blocks, slotBytes, slotRead } from "../chip";
import { fileRead, fileSize } from "../files/files";
import { BUFFER, CHUNK_BYTES, KEPT, takeBuffer } from "./buffer";
import { noteProgress } from "./progress";

const enum Field {
  SegmentCount = 1,
  Chip = 12,
  HasDigest = 23,
  FirstSegment = 24,
  Descriptor = 32,
  Project = 80,
  Board = 320,
  End = 352,
}

/** In place of a file's handle. */
export const OTHER_SLOT: i32 = -1;
/** In place of a Text that says what is wrong. */
export const SOUND: Text = -1;

const IMAGE_MAGIC: u32 = 0xe9;
const DESCRIPTOR_MAGIC: u32 = 0xabcd5432;
const ESP32_C3: u32 = 5;
const MOST_SEGMENTS: u32 = 16;
const SEGMENT_HEAD_BYTES: u32 = 8;
const NAME_BYTES: u32 = 32;
const DIGEST_BYTES: u32 = 32;
const CHECKSUM_SEED: u32 = 0xef;

/** The image that was checked last. */
@unmanaged
export class Image {
  /** With its digest. */
  bytes: u32;
  segmentsEnd: u32;
  /** The XOR of its segments' words. The heads are taken in twice, so they cancel. */
  sum: u32;
  hasDigest: bool;
  isOctavo: bool;
  isForAnotherBoard: bool;

  /** Where its checksum ends. */
  get hashedBytes(): u32 {
    return (this.segmentsEnd | 15) + 1;
  }
}

export const image = changetype<Image>(KEPT);
const STATE = KEPT + 16;

/** Tells one image from another, once it has been checked. */
export function imageKey(): u64 {
  return load<u64>(STATE);
}

/** Into the buffer. */
export function readImage(source: i32, offset: u32, bytes: u32): bool {
  takeBuffer();
  return source == OTHER_SLOT ? slotRead(offset, BUFFER, bytes) : fileRead(source, offset, BUFFER, bytes) == bytes;
}

function addToSum(bytes: u32): void {
  let sum = image.sum;
  for (let at = BUFFER; at < BUFFER + bytes; at += 4) sum ^= load<u32>(at);
  image.sum = sum;
}

function nameAt(field: Field): u32 {
  return hashName(BUFFER + field, findByte(BUFFER + field, BUFFER + field + NAME_BYTES, 0));
}

/** A backup of a whole flash starts with the bootloader, which has no descriptor. */
function checkHead(): Text {
  if (load<u8>(BUFFER) != IMAGE_MAGIC) return Text.NotFirmware;
  if (load<u16>(BUFFER + Field.Chip) != ESP32_C3) return Text.OtherChip;
  if (load<u32>(BUFFER + Field.Descriptor) != DESCRIPTOR_MAGIC) return Text.NotFirmware;
  image.hasDigest = load<u8>(BUFFER + Field.HasDigest) != 0;
  image.isOctavo = nameAt(Field.Project) == nameOf("octavo");
  image.isForAnotherBoard = image.isOctavo && load<u8>(BUFFER + Field.Board) != 0 && nameAt(Field.Board) != BOARD_NAME;
  image.sum = CHECKSUM_SEED;
  addToSum(Field.FirstSegment);
  return load<u8>(BUFFER + Field.SegmentCount) > MOST_SEGMENTS ? Text.FirmwareDamaged : SOUND;
}

/** Reads only the heads. Returns what is wrong, or SOUND. */
export function measureImage(source: i32): Text {
  const sizeBytes: u32 = source == OTHER_SLOT ? slotBytes() : max(fileSize(source), 0);
  if (sizeBytes < (Field.End as u32)) return Text.NotFirmware;
  const fault = readImage(source, 0, Field.End) ? checkHead() : Text.FirmwareUnread;
  if (fault != SOUND) return fault;
  let at: u32 = Field.FirstSegment;
  for (let left: u32 = load<u8>(BUFFER + Field.SegmentCount); left > 0; left--) {
    if (sizeBytes - at < SEGMENT_HEAD_BYTES) return Text.FirmwareCutShort;
    if (!readImage(source, at, SEGMENT_HEAD_BYTES)) return Text.FirmwareUnread;
    const bytes = load<u32>(BUFFER, 4);
    addToSum(SEGMENT_HEAD_BYTES);
    if (bytes % 4 != 0) return Text.FirmwareDamaged;
    if (bytes > sizeBytes - at - SEGMENT_HEAD_BYTES) return Text.FirmwareCutShort;
    at += SEGMENT_HEAD_BYTES + bytes;
  }
  image.segmentsEnd = at;
  image.bytes = image.hashedBytes + (image.hasDigest ? DIGEST_BYTES : 0);
  return image.bytes > sizeBytes ? Text.FirmwareCutShort : image.bytes > slotBytes() ? Text.FirmwareTooLarge : SOUND;
}

/** Pads the last of the message, which is in the buffer, as SHA-256 does. Returns its length then. */
function pad(bytes: u32): u32 {
  const padded = (bytes + 9 + 63) & ~63;
  memory.fill(BUFFER + bytes, 0, padded - bytes);
  store<u8>(BUFFER + bytes, 0x80);
  store<u64>(BUFFER + padded - 8, bswap((image.hashedBytes as u64) * 8));
  return padded;
}

/** For the last byte of the checksum's line, and then the digest, in the buffer. */
function matchesTrailer(): bool {
  const sum = image.sum ^ (image.sum >> 16);
  let differences = ((sum ^ (sum >> 8)) & 0xff) ^ load<u8>(BUFFER, 3);
  for (let at: u32 = 0; image.hasDigest && at < DIGEST_BYTES; at += 4)
    differences |= bswap(load<u32>(STATE + at)) ^ load<u32>(BUFFER + at, 4);
  return differences == 0;
}

/** Reads all of it. Returns what is wrong, or SOUND. */
export function checkImage(source: i32): Text {
  const fault = measureImage(source);
  if (fault != SOUND) return fault;
  sha256Blocks(STATE, BUFFER, 0);
  for (let at: u32 = 0; at < image.hashedBytes; at += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, image.hashedBytes - at);
    noteProgress(Text.Checking, at, image.bytes);
    if (!readImage(source, at, bytes)) return Text.FirmwareUnread;
    addToSum(min(bytes, image.segmentsEnd - min(at, image.segmentsEnd)));
    sha256Blocks(STATE, BUFFER, at + bytes == image.hashedBytes ? pad(bytes) : bytes);
  }
  if (!readImage(source, image.hashedBytes - 4, image.bytes - image.hashedBytes + 4)) return Text.FirmwareUnread;
  return matchesTrailer() ? SOUND : Text.FirmwareDamaged;
}
