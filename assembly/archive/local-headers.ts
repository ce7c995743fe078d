// Reads an archive whose directory is lost or wrong, by going from one entry's own header to the next.
import { findByte } from "../base/ascii";
import { NONE } from "../base/record";
import { pollInput } from "../imports";
import { SECTOR_BYTES } from "../memory";
import { File, readDirect, sizeOf } from "../store/card";
import { FLAG_ENCRYPTED, Local, Signature, ZIP64_EXTRA, ZipEntry, hasSignature, read16, read32, read64 } from "./zip";

const FLAG_HAS_DESCRIPTOR: u32 = 8;
/** A descriptor's CRC and two sizes. With ZIP64, it is eight bytes longer. */
const DESCRIPTOR_BYTES: u32 = 12;
/** Something else may stand in front of the archive, or between its entries. */
const MOST_GAP_BYTES: u32 = 1 << 20;

/** The next signature of a header, of a descriptor or of the directory, from `at` and before `end`; or NONE. */
function findHeader(at: u32, end: u32): u32 {
  const sector = localBuffer(SECTOR_BYTES + 4);
  for (end = min(end, sizeOf(File.Book)); at < end; at += SECTOR_BYTES - 3) {
    readDirect(File.Book, at, sector, SECTOR_BYTES);
    pollInput();
    for (
      let next = sector;
      (next = findByte(next, sector + SECTOR_BYTES - 3, Signature.Local & 0xff)) < sector + SECTOR_BYTES - 3;
      next++
    ) {
      const signature = load<i32>(next);
      if (signature == Signature.Local || signature == Signature.Descriptor || signature == Signature.Central)
        return at + next - sector;
    }
  }
  return NONE;
}

/** The first entry's header from `at` on, or NONE. */
export function findLocalHeader(at: u32): u32 {
  let found = hasSignature(at, Signature.Local) ? at : findHeader(at, at + MOST_GAP_BYTES);
  while (found != NONE && hasSignature(found, Signature.Descriptor)) found = findHeader(found + 4, at + MOST_GAP_BYTES);
  return found != NONE && hasSignature(found, Signature.Local) ? found : NONE;
}

export function localDataOffset(header: u32): u32 {
  return header + Local.Size + read16(header + Local.NameBytes) + read16(header + Local.ExtraBytes);
}

/** Whether the `bytes` before `end` are a descriptor of the data that starts at `data`. If so, it fills `entry`. */
function takeDescriptor(entry: ZipEntry, data: u32, end: u32, bytes: u32): bool {
  const at = end - bytes;
  const dataEnd = hasSignature(at - 4, Signature.Descriptor) ? at - 4 : at;
  if (end < data + bytes || read32(at + 4) != dataEnd - data) return false;
  entry.crc = read32(at);
  entry.packedBytes = dataEnd - data;
  entry.plainBytes = read32(at + 4 + (bytes - 4) / 2);
  return true;
}

/** An archiver that could not go back has put the sizes after the data, with a signature or just before the next header. */
function findDescriptor(entry: ZipEntry, data: u32): void {
  const size = sizeOf(File.Book);
  entry.packedBytes = NONE;
  for (let end = data; end < size;) {
    end = min(findHeader(end + 1, size), size);
    const isSigned = hasSignature(end, Signature.Descriptor);
    // With ZIP64, the high half of the first size comes where the second would.
    const isLong = isSigned && read32(end + 12) == 0 && end - data > 2;
    const bytes = DESCRIPTOR_BYTES + (isLong ? 8 : 0);
    if (takeDescriptor(entry, data, isSigned ? end + 4 + bytes : end, bytes)) return;
  }
}

function takeZip64Sizes(entry: ZipEntry, header: u32): void {
  const end = localDataOffset(header);
  let at = header + Local.Size + read16(header + Local.NameBytes);
  while (at < end && read16(at) != ZIP64_EXTRA) at += 4 + read16(at + 2);
  if (at >= end) return;
  entry.plainBytes = read64(at + 4);
  entry.packedBytes = read64(at + 12);
}

/** Its `packedBytes` is NONE if its end cannot be found. */
export function describeLocalEntry(entry: ZipEntry, header: u32): void {
  const flags = read16(header + Local.Flags);
  entry.localOffset = header;
  entry.isEncrypted = (flags & FLAG_ENCRYPTED) != 0;
  entry.method = read16(header + Local.Method);
  entry.crc = read32(header + Local.Crc);
  entry.packedBytes = read32(header + Local.PackedBytes);
  entry.plainBytes = read32(header + Local.PlainBytes);
  if (flags & FLAG_HAS_DESCRIPTOR) findDescriptor(entry, localDataOffset(header));
  else if (entry.packedBytes == NONE) takeZip64Sizes(entry, header);
}

/** Where the entry's data ends, or NONE if the file ends first. */
export function localDataEnd(entry: ZipEntry): u32 {
  const data = localDataOffset(entry.localOffset);
  return (data as u64) + entry.packedBytes <= (sizeOf(File.Book) as u64) ? data + entry.packedBytes : NONE;
}
