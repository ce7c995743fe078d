// The central directory of a ZIP file (PKWARE's APPNOTE, 4.3), read in place from the card.
// An entry is known by the offset of its directory header or, where the directory is of no use, of its own header.
// The side files of an unpacked EPUB are listed in the same way.
import { Fault } from "../base/faults";
import { KEY_SEED, mixKey } from "../base/hash";
import { NONE, clear } from "../base/record";
import { CodePage } from "../base/unicode";
import { FIRST_STRING } from "../cache/header";
import { pollInput } from "../imports";
import { MAX_ARCHIVE_PATH_BYTES, MAX_ZIP_ENTRIES } from "../limits";
import { ARCHIVE_PATH, SECTOR_BYTES } from "../memory";
import { readBytes } from "../store/blocks";
import { File, sizeOf } from "../store/card";
import { bookFile } from "./book-file";
import { Walk, walkBookFolder } from "./book-folder";
import { describeLocalEntry, findLocalHeader, localDataEnd, localDataOffset } from "./local-headers";
import { SideFile, copySidePath, loadSideFile } from "./side-files";
import { FLAG_ENCRYPTED, Local, Signature, ZIP64_EXTRA, ZipEntry, hasSignature, read16, read32, read64 } from "./zip";

const enum Central {
  Flags = 8,
  Method = 10,
  Crc = 16,
  PackedBytes = 20,
  PlainBytes = 24,
  NameBytes = 28,
  ExtraBytes = 30,
  CommentBytes = 32,
  LocalOffset = 42,
  Size = 46,
}

const enum End {
  Entries = 10,
  DirectoryBytes = 12,
  DirectoryOffset = 16,
  Size = 22,
}

const enum End64 {
  Entries = 32,
  DirectoryBytes = 40,
  DirectoryOffset = 48,
  Size = 56,
  LocatorOffset = 8,
  LocatorSize = 20,
}

const MOST_COMMENT_BYTES: u32 = 0xffff;


@unmanaged
export class Directory {
  start: u32;
  end: u32;
  /** Bytes of something else in front of the archive, by which its offsets are all out. */
  bias: u32;
  /** With `isWalked`: the first entry, and a hash of them all. */
  firstHeader: u32;
  walkedKey: u64;
  /** The CodePage of names that are not UTF-8. */
  namePage: u32;
  isWalked: bool;
  lacksCrcs: bool;
}

export const directory = changetype<Directory>(memory.data(offsetof<Directory>()));
const described = changetype<ZipEntry>(memory.data(offsetof<ZipEntry>()));
const header = memory.data(Central.Size);

function useDirectory(recordAt: u32, offset: u32, bytes: u32, entries: u32): Fault {
  if (bytes > recordAt || offset > recordAt - bytes) return Fault.DamagedArchive;
  if (entries > MAX_ZIP_ENTRIES) return Fault.TooManyParts;
  if (bytes == 0) return Fault.NoPackage;
  directory.bias = hasSignature(offset, Signature.Central) ? 0 : recordAt - bytes - offset;
  directory.start = offset + directory.bias;
  directory.end = directory.start + bytes;
  return isEntry(directory.start) ? Fault.None : Fault.DamagedArchive;
}

function readEndRecord(at: u32): Fault {
  const locator = at - End64.LocatorSize;
  if (at < ((End64.LocatorSize + End64.Size) as u32) || !hasSignature(locator, Signature.End64Locator)) {
    return useDirectory(
      at,
      read32(at + End.DirectoryOffset),
      read32(at + End.DirectoryBytes),
      read16(at + End.Entries),
    );
  }
  at = read64(locator + End64.LocatorOffset);
  if (!hasSignature(at, Signature.End64)) at = locator - End64.Size;
  const bytes = read64(at + End64.DirectoryBytes);
  return useDirectory(at, read64(at + End64.DirectoryOffset), bytes, read64(at + End64.Entries));
}

/** The last end record that starts before `before` and not before `floor`, or NONE. */
function findEndRecord(floor: u32, before: u32): u32 {
  const sector = localBuffer(SECTOR_BYTES);
  while (before > floor) {
    const count = min(before - floor, SECTOR_BYTES - 4);
    before -= count;
    readBytes(File.Book, before, sector, count + 4);
    for (let index = count; index-- > 0;) if (load<i32>(sector + index) == Signature.End) return before + index;
  }
  return NONE;
}

/** Gives up the directory for the entries' own headers. Returns the reason to refuse the book, if there is one. */
export function walkEntries(): Fault {
  let count: u32 = 0;
  directory.isWalked = true;
  directory.bias = 0;
  directory.walkedKey = KEY_SEED;
  described.localOffset = NONE;
  for (let at = (directory.firstHeader = findLocalHeader(0)); at != NONE; at = entryAfter(at)) {
    if (localDataEnd(describeEntry(at)) == NONE) return Fault.CutShort;
    if (++count > MAX_ZIP_ENTRIES) return Fault.TooManyParts;
    directory.walkedKey = mixKey(mixKey(directory.walkedKey, described.crc), at);
    pollInput();
  }
  return count > 0 ? Fault.None : Fault.DamagedArchive;
}

export function findDirectory(): Fault {
  directory.isWalked = false;
  directory.namePage = CodePage.Ibm437;
  if (bookFile.isFolder) return Fault.None;
  const fault = readDirectory();
  if (fault != Fault.CutShort && fault != Fault.DamagedArchive) return fault;
  directory.end = 0;
  const walkFault = walkEntries();
  return walkFault == Fault.None ? walkFault : fault;
}

function readDirectory(): Fault {
  const size = sizeOf(File.Book);
  let fault = hasSignature(0, Signature.Local) ? Fault.CutShort : Fault.NotABook;
  let at = size < (End.Size as u32) ? 0 : size - End.Size + 1;
  const floor = at - min(at, MOST_COMMENT_BYTES + 1);
  // A comment, or other data, can hold the signature too.
  while ((at = findEndRecord(floor, at)) != NONE) {
    const found = readEndRecord(at);
    if (found == Fault.None) return found;
    if (fault == Fault.CutShort || (found == Fault.DamagedArchive && at + End.Size == size)) fault = found;
  }
  return fault;
}

/** The directory holds every entry's CRC, so its hash stands for the whole file's content. */
export function directoryFingerprint(): u64 {
  const sector = localBuffer(SECTOR_BYTES);
  let key = KEY_SEED;
  if (bookFile.isFolder) return walkBookFolder(Walk.Sizes);
  if (directory.end == 0) return directory.walkedKey;
  for (let offset = directory.start; offset < directory.end; offset += SECTOR_BYTES) {
    const bytes = min(SECTOR_BYTES, directory.end - offset);
    memory.fill(sector, 0, SECTOR_BYTES);
    readBytes(File.Book, offset, sector, bytes);
    for (let index: u32 = 0; index < bytes; index += 8) key = mixKey(key, load<u64>(sector + index));
  }
  return key;
}

export function firstEntry(): u32 {
  if (bookFile.isFolder) return FIRST_STRING;
  return directory.isWalked ? directory.firstHeader : directory.start;
}

export function isEntry(entry: u32): bool {
  if (bookFile.isFolder) return loadSideFile(entry).pathBytes > 0;
  if (directory.isWalked) return entry != NONE;
  return entry + Central.Size <= directory.end && hasSignature(entry, Signature.Central);
}

export function entryAfter(entry: u32): u32 {
  if (bookFile.isFolder) return entry + offsetof<SideFile>() + loadSideFile(entry).pathBytes;
  if (directory.isWalked)
    return localDataEnd(describeEntry(entry)) == NONE ? NONE : findLocalHeader(localDataEnd(described));
  readBytes(File.Book, entry + Central.NameBytes, header, 6);
  return entry + Central.Size + load<u16>(header) + load<u16>(header + 2) + load<u16>(header + 4);
}

/** Copies an entry's name to ARCHIVE_PATH, and returns where it ends. */
export function readEntryName(entry: u32): usize {
  if (bookFile.isFolder) return copySidePath(entry, ARCHIVE_PATH, ARCHIVE_PATH + MAX_ARCHIVE_PATH_BYTES);
  const bytes = min(read16(entry + (directory.isWalked ? Local.NameBytes : Central.NameBytes)), MAX_ARCHIVE_PATH_BYTES);
  readBytes(File.Book, entry + (directory.isWalked ? Local.Size : Central.Size), ARCHIVE_PATH, bytes);
  return ARCHIVE_PATH + bytes;
}

/** The ZIP64 field holds, in this order, only the values that the header marks as too large. */
function applyZip64(entry: u32): void {
  let at = entry + Central.Size + read16(entry + Central.NameBytes);
  const end = at + read16(entry + Central.ExtraBytes);
  while (at < end && read16(at) != ZIP64_EXTRA) at += 4 + read16(at + 2);
  if (at >= end) return;
  at -= 4;
  if (described.plainBytes == u32.MAX_VALUE) described.plainBytes = read64((at += 8));
  if (described.packedBytes == u32.MAX_VALUE) described.packedBytes = read64((at += 8));
  if (described.localOffset == u32.MAX_VALUE) described.localOffset = read64(at + 8);
}

/** Sizes come from the directory, so entries with data descriptors need nothing special. */
export function describeEntry(entry: u32): ZipEntry {
  if (bookFile.isFolder) {
    clear(described);
    described.plainBytes = described.packedBytes = loadSideFile(entry).sizeBytes;
    return described;
  }
  if (directory.isWalked) {
    // Finding a descriptor takes a pass over the entry's data.
    if (described.localOffset != entry) describeLocalEntry(described, entry);
    return described;
  }
  readBytes(File.Book, entry, header, Central.Size);
  described.isEncrypted = (load<u16>(header + Central.Flags) & FLAG_ENCRYPTED) != 0;
  described.method = load<u16>(header + Central.Method);
  described.crc = load<u32>(header + Central.Crc);
  described.packedBytes = load<u32>(header + Central.PackedBytes);
  described.plainBytes = load<u32>(header + Central.PlainBytes);
  described.localOffset = load<u32>(header + Central.LocalOffset);
  if (max(max(described.packedBytes, described.plainBytes), described.localOffset) == u32.MAX_VALUE) applyZip64(entry);
  return described;
}

/** Where an entry's data starts, or NONE if it does not lie within the file. */
export function entryDataOffset(entry: ZipEntry): u32 {
  const local = entry.localOffset + directory.bias;
  if ((local >= directory.start && !directory.isWalked) || !hasSignature(local, Signature.Local)) return NONE;
  const data = localDataOffset(local);
  return (data as u64) + entry.packedBytes <= (sizeOf(File.Book) as u64) ? data : NONE;
}

export function useNamePage(page: u32): void {
  directory.namePage = page;
}

/** For an archive that a host makes up from loose files, whose CRCs it does not know. */
export function trustEntries(): void {
  directory.lacksCrcs = true;
}
