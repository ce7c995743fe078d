// The rules by which ESP-IDF's second-stage bootloader picks an app and loads it.
import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import { FLASH_SECTOR_BYTES, type Flash, type FlashMegahertz, PARTITION_TABLE_AT } from "./flash.js";

export const FLASH_PAGE_BYTES = 0x10000;

export interface LoadedSegment {
  address: number;
  /** In flash. */
  offset: number;
  bytes: number;
}

export interface App {
  slot: number;
  offset: number;
  bytes: number;
  entry: number;
  constants: LoadedSegment;
  code: LoadedSegment;
  inRam: LoadedSegment[];
  /** How many otadata sectors the bootloader rewrote on the way. */
  rewriteCount: number;
}

const [NEW, PENDING, INVALID, ABORTED] = [0, 1, 3, 4];

/** The ROM, and the bootloader's own start. */
const START_US = 65_000;
const REWRITE_US = 45_000;
/** It reads and hashes all of the image at every start. */
const CHECK_US_A_BYTE: Record<FlashMegahertz, number> = { 80: 0.16, 40: 0.22 };
const DIGEST_BYTES = 32;

const within = (start: number, end: number) => (segment: LoadedSegment) =>
  segment.address >= start && segment.address + segment.bytes <= end;
const isConstants = within(0x3c000000, 0x3c7f0000);
const isCode = within(0x42000000, 0x427f0000);
const isInRam = (segment: LoadedSegment): boolean =>
  within(0x3fc80000, 0x3fcce710)(segment) || within(0x40380000, 0x403ce710)(segment);

function partition({ bytes }: Flash, type: number, subtype: number): { offset: number; size: number } | undefined {
  for (let at = PARTITION_TABLE_AT; bytes.readUInt16LE(at) === 0x50aa; at += 32) {
    if (bytes[at + 2] === type && bytes[at + 3] === subtype)
      return { offset: bytes.readUInt32LE(at + 4), size: bytes.readUInt32LE(at + 8) };
  }
  return undefined;
}

function readSegments(image: Buffer, offset: number): { segments: LoadedSegment[]; end: number } | undefined {
  const segments: LoadedSegment[] = [];
  let at = 24;
  for (let left = image.readUInt8(1); left > 0; left--) {
    const bytes = image.readUInt32LE(at + 4);
    if (bytes % 4 !== 0 || at + bytes + 64 > image.length) return undefined;
    segments.push({ address: image.readUInt32LE(at), offset: offset + at + 8, bytes });
    at += 8 + bytes;
  }
  return { segments, end: at | 15 };
}

/** Whether the bytes at `at`, taken for an app descriptor, allow this chip's eFuse revision. */
function allowsRevision(image: Buffer, at: number): boolean {
  return image.readUInt16LE(at + 176) === 0 && [0, 0xffff].includes(image.readUInt16LE(at + 178));
}

/**
 * An updater built on ESP-IDF maps the first segment in pieces, of as many pages as it has free, and takes the start
 * of each piece for a descriptor.
 */
export function passesUpdater(image: Buffer, freePages: number): boolean {
  for (let at = 0; at < image.readUInt32LE(28); at += freePages * FLASH_PAGE_BYTES)
    if (!allowsRevision(image, 32 + at)) return false;
  return true;
}

export function bootMicroseconds({ bytes, rewriteCount }: App, flashMegahertz: FlashMegahertz): number {
  return START_US + rewriteCount * REWRITE_US + bytes * CHECK_US_A_BYTE[flashMegahertz];
}

function loadApp(flash: Flash, slot: number, rewriteCount: number): App | undefined {
  const { offset = 0, size = 0 } = partition(flash, 0, 0x10 + slot) ?? {};
  const image = flash.bytes.subarray(offset, offset + size);
  if (image[0] !== 0xe9 || image.readUInt8(1) > 16 || image.readUInt16LE(12) !== 5 || image[23] !== 1) return undefined;
  const { segments = [], end = 0 } = readSegments(image, offset) ?? {};
  let checksum = 0xef;
  for (const { offset, bytes } of segments)
    for (let at = offset; at < offset + bytes; at++) checksum ^= flash.bytes[at] ?? 0;
  const hash = createHash("sha256")
    .update(image.subarray(0, end + 1))
    .digest();
  if (image[end] !== checksum || !hash.equals(image.subarray(end + 1, end + 33))) return undefined;

  const [constants, code] = [segments.findLast(isConstants), segments.findLast(isCode)];
  if (
    !constants ||
    !code ||
    [constants, code].some((mapped) => (mapped.address - mapped.offset) % FLASH_PAGE_BYTES !== 0)
  )
    return undefined;
  // Newer bootloaders take the first segment for an app descriptor, and check the eFuse revisions that it allows.
  if (!allowsRevision(image, 32)) return undefined;
  if (
    !segments.every((segment) => segment.address === 0 || segment === constants || segment === code || isInRam(segment))
  )
    return undefined;
  const [bytes, entry] = [end + 1 + DIGEST_BYTES, image.readUInt32LE(4)];
  return { slot, offset, bytes, entry, constants, code, inRam: segments.filter(isInRam), rewriteCount };
}

/** One that rolls back gives a new app one start in which to mark itself as valid. */
export function chooseApp(flash: Flash, rollsBack = false): App | undefined {
  const start = partition(flash, 1, 0)?.offset;
  const records =
    start === undefined ? [] : [start, start + FLASH_SECTOR_BYTES].map((at) => flash.bytes.subarray(at, at + 32));
  const stateOf = (record: Buffer): number => record.readUInt32LE(24);
  let rewriteCount = 0;
  const rewrite = (record: Buffer, from: number, to: number): void => {
    if (!rollsBack || stateOf(record) !== from) return;
    record.writeUInt32LE(to, 24);
    rewriteCount++;
  };
  for (const record of records) rewrite(record, PENDING, ABORTED);
  const isUsable = (record: Buffer): boolean =>
    record.readInt32LE() !== -1 &&
    record.readUInt32LE(28) === crc32(record.subarray(0, 4), 0xffffffff) &&
    ![INVALID, ABORTED].includes(stateOf(record));
  const [winner] = records.filter(isUsable).sort((a, b) => b.readUInt32LE() - a.readUInt32LE());
  if (winner) rewrite(winner, NEW, PENDING);
  const slot = winner ? (winner.readUInt32LE() + 1) % 2 : 0;
  return loadApp(flash, slot, rewriteCount) ?? loadApp(flash, 1 - slot, rewriteCount);
}
