// A Palm database that holds a book: its records, and the PalmDOC and MOBI headers in the first of them.
import { Fault } from "../../base/faults";
import { NONE, clear, copy } from "../../base/record";
import { File, sizeOf } from "../../store/card";
import { readNumber } from "../../store/numbers";

const enum Database {
  Type = 60,
  Creator = 64,
  RecordCount = 76,
  Records = 78,
}

/** Where each field lies in the header's record. */
export const enum Header {
  Compression = 0,
  TextBytes = 4,
  TextRecords = 8,
  RecordBytes = 10,
  Encryption = 12,
  Magic = 16,
  Length = 20,
  CodePage = 28,
  Version = 36,
  Headwords = 40,
  Inflections = 44,
  TitleOffset = 84,
  TitleBytes = 88,
  Locale = 92,
  FirstResource = 108,
  Huffman = 112,
  Flows = 192,
  Trailers = 240,
  Contents = 244,
  Fragments = 248,
  Skeletons = 252,
  Guide = 260,
}

export const enum Compression {
  None = 1,
  Lz77 = 2,
  Huffman = 0x4448,
}

/** Four letters, as a big-endian number. */
export const enum Magic {
  Book = 0x424f4f4b,
  Mobi = 0x4d4f4249,
  Text = 0x54455874,
  Read = 0x52454164,
  Exth = 0x45585448,
  Index = 0x494e4458,
  Flows = 0x46445354,
}

const UTF8_CODE_PAGE: u32 = 65001;
export const MOST_RECORD_BYTES: u32 = 8192;
const KF8_RECORD_ENTRY: u32 = 121;


@unmanaged
export class Palm {
  file: File;
  recordCount: u32;
  /** The header's record, which other records are counted from. In a hybrid file it is that of the KF8 half. */
  first: u32;
  header: u32;
  /** How much of that record is the headers. */
  headerBytes: u32;
  compression: Compression;
  textBytes: u32;
  textRecords: u32;
  recordBytes: u32;
  /** A bit for each kind of entry that trails a text record. */
  trailers: u32;
  firstResource: u32;
  /** If the text records differ in length: where File.Index lists their starts. Otherwise 0. */
  startsTable: u32;
  isUtf8: bool;
  isKf8: bool;
}

/** The one being read. */
export const palm = changetype<Palm>(memory.data(offsetof<Palm>()));

export function palmNumber(offset: u32, bytes: u32 = 4): u32 {
  return readNumber(palm.file, offset, bytes);
}

export function recordStart(record: u32): u32 {
  return record < palm.recordCount
    ? min(palmNumber(Database.Records + record * 8), sizeOf(palm.file))
    : sizeOf(palm.file);
}

export function recordSize(record: u32): u32 {
  const start = recordStart(record);
  return record < palm.recordCount ? max(recordStart(record + 1), start) - start : 0;
}

/** NONE if the header is too old to have that field. */
export function headerField(field: Header): u32 {
  return (field as u32) + 4 <= palm.headerBytes ? palmNumber(palm.header + field) : NONE;
}

/** The record that a field names, or NONE. */
export function headerRecord(field: Header): u32 {
  const record = headerField(field);
  return record - 1 < palm.recordCount - palm.first - 1 ? palm.first + record : NONE;
}

export function isMobi(): bool {
  return palm.headerBytes > (Header.Magic as u32);
}

function isKf8(): bool {
  return isMobi() && headerField(Header.Version) == 8 && headerRecord(Header.Skeletons) != NONE;
}

/** EXTH is a list of metadata, each entry a type, a length and a value. Start from 0; returns 0 at the end. */
export function nextExtra(entry: u32): u32 {
  const list = palm.header + palm.headerBytes;
  if (!isMobi() || palmNumber(list) != Magic.Exth) return 0;
  const end = list + min(palmNumber(list + 4), recordSize(palm.first));
  entry = entry == 0 ? list + 12 : entry + palmNumber(entry + 4);
  return entry + 8 <= end && palmNumber(entry + 4) >= 8 && palmNumber(entry + 4) <= end - entry ? entry : 0;
}

function readHeader(record: u32): void {
  const header = recordStart(record);
  const hasMobi = recordSize(record) > (Header.Version as u32) && palmNumber(header + Header.Magic) == Magic.Mobi;
  palm.first = record;
  palm.header = header;
  palm.headerBytes = Header.Magic + (hasMobi ? min(palmNumber(header + Header.Length), recordSize(record)) : 0);
  palm.compression = palmNumber(header + Header.Compression, 2);
  palm.textBytes = palmNumber(header + Header.TextBytes);
  palm.textRecords = palmNumber(header + Header.TextRecords, 2);
  palm.recordBytes = palmNumber(header + Header.RecordBytes, 2);
  palm.isUtf8 = headerField(Header.CodePage) == UTF8_CODE_PAGE;
  const hasTrailers = headerField(Header.Trailers) != NONE && headerField(Header.Version) >= 5;
  palm.trailers = hasTrailers ? headerField(Header.Trailers) & 0xffff : 0;
}

/** Both halves of a hybrid file share the first half's pictures. */
function preferKf8(): void {
  let entry = nextExtra(0);
  while (entry != 0 && palmNumber(entry) != KF8_RECORD_ENTRY) entry = nextExtra(entry);
  if (entry == 0 || palmNumber(entry + 8) >= palm.recordCount) return;
  readHeader(palmNumber(entry + 8));
  if (!isKf8()) readHeader(0);
}

export function isPalmBook(file: File): bool {
  const type = readNumber(file, Database.Type, 4);
  const creator = readNumber(file, Database.Creator, 4);
  return (type == Magic.Book && creator == Magic.Mobi) || (type == Magic.Text && creator == Magic.Read);
}

/** Returns the reason that its text cannot be read, if there is one. */
export function openPalm(file: File): Fault {
  clear(palm);
  palm.file = file;
  palm.recordCount = palmNumber(Database.RecordCount, 2);
  if (recordSize(0) < (Header.Magic as u32)) return Fault.CutShort;
  readHeader(0);
  // In a plain PalmDOC, these bytes are the high half of a reading position.
  const encryption = palmNumber(palm.header + Header.Encryption, 2);
  if (encryption != 0 && (isMobi() || (encryption == 1 && recordSize(0) > (Header.Magic as u32)))) return Fault.Drm;
  palm.firstResource = isMobi() ? headerRecord(Header.FirstResource) : palm.textRecords + 1;
  if (recordStart(palm.recordCount - 1) == sizeOf(file)) return Fault.CutShort;
  preferKf8();
  palm.isKf8 = isKf8();
  palm.textRecords = min(palm.textRecords, palm.recordCount - palm.first - 1);
  palm.textBytes = min(palm.textBytes, palm.textRecords * MOST_RECORD_BYTES);
  const compression = palm.compression;
  const isKnown =
    compression == Compression.None || compression == Compression.Lz77 || compression == Compression.Huffman;
  return isKnown && palm.recordBytes - 1 < MOST_RECORD_BYTES ? Fault.None : Fault.DamagedHeader;
}

/** For text records that differ in length: File.Index lists their starts at `table`, and they come to `textBytes`. */
export function useRecordStarts(table: u32, textBytes: u32): void {
  palm.startsTable = table;
  palm.textBytes = textBytes;
}

/** Exchanges the database that is being read with another, so that a dictionary can be read beside a book. */
export function swapPalm(other: Palm): void {
  const held = localRecord<Palm>();
  copy(held, palm);
  copy(palm, other);
  copy(other, held);
}
