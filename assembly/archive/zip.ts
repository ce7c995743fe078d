// The records of a ZIP file (PKWARE's APPNOTE, 4.3), read in place from the card.
import { readBytes } from "../store/blocks";
import { File } from "../store/card";

export const enum Signature {
  Local = 0x04034b50,
  Descriptor = 0x08074b50,
  Central = 0x02014b50,
  End = 0x06054b50,
  End64 = 0x06064b50,
  End64Locator = 0x07064b50,
}

// Where each field lies in its record.
export const enum Local {
  Flags = 6,
  Method = 8,
  Crc = 14,
  PackedBytes = 18,
  PlainBytes = 22,
  NameBytes = 26,
  ExtraBytes = 28,
  Size = 30,
}

export const ZIP64_EXTRA: u32 = 1;

export const FLAG_ENCRYPTED: u32 = 1;


@unmanaged
export class ZipEntry {
  localOffset: u32;
  packedBytes: u32;
  plainBytes: u32;
  crc: u32;
  method: u32;
  isEncrypted: bool;
}

const field = memory.data(8);

export function read32(offset: u32): u32 {
  readBytes(File.Book, offset, field, 4);
  return load<u32>(field);
}

export function read16(offset: u32): u32 {
  readBytes(File.Book, offset, field, 2);
  return load<u16>(field);
}

/** A value too large for 32 bits is too large for any book, so it reads as the largest there is. */
export function read64(offset: u32): u32 {
  return read32(offset + 4) == 0 ? read32(offset) : u32.MAX_VALUE;
}

export function hasSignature(offset: u32, signature: Signature): bool {
  return read32(offset) == signature;
}
