// Writes an app image in the format of ESP-IDF's bootloader, and reads back what Octavo adds to one.
import { sha256 } from "@noble/hashes/sha2";
import { type Layout, readRecord, recordBytes } from "../core/records.js";

export interface Segment {
  address: number;
  bytes: Buffer;
}

/** Follows the app descriptor. With it, a debugger needs nothing but the image. Addresses are the CPU's. */
export interface Landmarks {
  ramBytes: number;
  /** The header that wasm3 keeps in front of the core's memory is not part of it. */
  linearMemory: number;
  debugPoint: number;
  debugPort: number;
  nativeStack: number;
  nativeStackBytes: number;
  valueStack: number;
  valueStackBytes: number;
}

const LANDMARKS: Layout<Landmarks> = {
  bytes: 32,
  fields: {
    ramBytes: [0, "u32"],
    linearMemory: [4, "u32"],
    debugPoint: [8, "u32"],
    debugPort: [12, "u32"],
    nativeStack: [16, "u32"],
    nativeStackBytes: [20, "u32"],
    valueStack: [24, "u32"],
    valueStackBytes: [28, "u32"],
  },
};

/** Where the parts of `debug_port` in boards/esp32c3/reader.c lie. */
export const DEBUG_PORT = { result: 0, args: 4, name: 20, bytes: 48 };

const IMAGE_MAGIC = 0xe9;
const PROJECT = "octavo";
const CHIP = { at: 12, esp32c3: 5 };
const HEADER_BYTES = 24;
const SEGMENT_HEADER_BYTES = 8;
const DESCRIPTOR_AT = HEADER_BYTES + SEGMENT_HEADER_BYTES;
const DESCRIPTOR = {
  bytes: 256,
  magic: 0xabcd5432,
  version: 16,
  project: 48,
  textBytes: 32,
  mostRevision: 178,
  pageShift: 180,
  /** Octavo's own, after the landmarks. */
  board: 288,
};
/** Enough of an image to say whose it is. */
export const IMAGE_HEAD_BYTES = DESCRIPTOR_AT + DESCRIPTOR.bytes;
/** boards/esp32c3/link.ld puts the constants straight after it. */
const FIRST_SEGMENT_BYTES = 512;
const FLASH_PAGE_BYTES = 0x10000;

/** DIO, 16 MB at 40 MHz, no write-protect pin, any revision of the ESP32-C3, and a hash at the end. */
function header(segmentCount: number, entry: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.set([IMAGE_MAGIC, segmentCount, 2, 0x40]);
  bytes.writeUInt32LE(entry, 4);
  bytes.writeUInt8(0xee, 8);
  bytes.writeUInt16LE(CHIP.esp32c3, CHIP.at);
  bytes.writeUInt16LE(0xffff, 17);
  bytes.writeUInt8(1, 23);
  return bytes;
}

/**
 * It has a small segment to itself, which is not loaded. An updater built on ESP-IDF maps a large first segment in
 * pieces, takes the start of each for a descriptor, and refuses the image.
 */
function descriptor({ version, board, landmarks }: ImageParts): Segment {
  const bytes = Buffer.alloc(FIRST_SEGMENT_BYTES);
  bytes.writeUInt32LE(DESCRIPTOR.magic);
  bytes.write(version, DESCRIPTOR.version, DESCRIPTOR.textBytes - 1);
  bytes.write(PROJECT, DESCRIPTOR.project);
  bytes.write(board, DESCRIPTOR.board, DESCRIPTOR.textBytes - 1);
  bytes.writeUInt16LE(0xffff, DESCRIPTOR.mostRevision);
  bytes.writeUInt8(Math.log2(FLASH_PAGE_BYTES), DESCRIPTOR.pageShift);
  recordBytes(LANDMARKS, landmarks).copy(bytes, DESCRIPTOR.bytes);
  return { address: 0, bytes };
}

function withHeader({ address, bytes }: Segment): Buffer {
  const head = Buffer.alloc(SEGMENT_HEADER_BYTES);
  head.writeUInt32LE(address);
  head.writeUInt32LE(bytes.length, 4);
  return Buffer.concat([head, bytes]);
}

export interface ImageParts {
  constants: Segment;
  code: Segment;
  inRam: Segment[];
  entry: number;
  version: string;
  board: string;
  landmarks: Landmarks;
}

/** A segment that runs from flash must lie as far into its page of the file as into its page of addresses. */
export function writeImage(parts: ImageParts): Buffer {
  const { constants, code, inRam, entry } = parts;
  const before = [descriptor(parts), constants, ...inRam];
  const codeAt = before.reduce(
    (at, { bytes }) => at + SEGMENT_HEADER_BYTES + bytes.length,
    DESCRIPTOR_AT + SEGMENT_HEADER_BYTES,
  );
  const padding = { address: 0, bytes: Buffer.alloc((code.address - codeAt) % FLASH_PAGE_BYTES) };
  const segments = [...before, padding, code];
  const body = Buffer.concat([header(segments.length, entry), ...segments.map(withHeader)]);
  const checksum = segments.reduce((sum, { bytes }) => bytes.reduce((part, byte) => part ^ byte, sum), 0xef);
  const hashed = Buffer.concat([body, Buffer.alloc(15 - (body.length % 16)), Buffer.of(checksum)]);
  return Buffer.concat([hashed, Buffer.from(sha256(hashed))]);
}

function describedText(image: Buffer, field: number): string {
  const at = DESCRIPTOR_AT + field;
  return image.toString("latin1", at, at + DESCRIPTOR.textBytes).replace(/\0.*/s, "");
}

const startsAsImage = (head: Buffer): boolean => head.length >= IMAGE_HEAD_BYTES && head[0] === IMAGE_MAGIC;

/** A bootloader is an image too, but has no descriptor. */
export function isApp(head: Buffer): boolean {
  return startsAsImage(head) && head.readUInt32LE(DESCRIPTOR_AT) === DESCRIPTOR.magic;
}

export function isOctavo(head: Buffer): boolean {
  return isApp(head) && describedText(head, DESCRIPTOR.project) === PROJECT;
}

/** Empty if the image does not say, as only Octavo's do, and not its first release's. */
export function boardOf(image: Buffer): string {
  return isOctavo(image) ? describedText(image, DESCRIPTOR.board) : "";
}

/** Why the bootloader would not start the image at the start of these bytes, if it would not. */
export function imageFault(bytes: Buffer): string | undefined {
  if (!startsAsImage(bytes)) return "It is not a firmware image.";
  if (bytes.readUInt16LE(CHIP.at) !== CHIP.esp32c3) return "It is for another chip than the ESP32-C3.";
  let [at, checksum] = [HEADER_BYTES, 0xef];
  for (let left = bytes.readUInt8(1); left > 0; left--) {
    const start = at + SEGMENT_HEADER_BYTES;
    at = start + (start > bytes.length ? 0 : bytes.readUInt32LE(at + 4));
    checksum = bytes.subarray(start, at).reduce((sum, byte) => sum ^ byte, checksum);
  }
  const end = at - (at % 16) + 16;
  const hashBytes = bytes[HEADER_BYTES - 1] === 0 ? 0 : sha256.outputLen;
  if (end + hashBytes > bytes.length) return "It is cut short.";
  if (bytes[end - 1] !== checksum) return "It is damaged: its checksum is wrong.";
  const hasWrongHash =
    hashBytes > 0 && !bytes.subarray(end, end + hashBytes).equals(Buffer.from(sha256(bytes.subarray(0, end))));
  return hasWrongHash ? "It is damaged: its SHA-256 is wrong." : undefined;
}

export function readLandmarks(image: Buffer): Landmarks {
  return readRecord(LANDMARKS, image, IMAGE_HEAD_BYTES);
}
