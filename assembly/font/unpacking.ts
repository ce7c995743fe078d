// Copies a font out of the book into File.Fonts, a step at a time, as a plain TrueType or OpenType file that can be read in
// place. One that is packed again inside, as WOFF and a Kindle's FONT record are, waits in a scratch file on the way.
import { CHUNK_BYTES, Method, Stream, openStream, openZlib, readChunk } from "../archive/stream";
import { Fault } from "../base/faults";
import { NONE, clear } from "../base/record";
import { BookFace, acceptBookFace, awaitedBookFace, loadBookFace, refuseBookFace } from "../cache/book-fonts";
import { book } from "../cache/header";
import { openEntry } from "../formats/formats";
import { MAX_BOOK_FONT_BYTES } from "../limits";
import { FONT_STAGING, FONT_STAGING_BYTES } from "../memory";
import { Phase, endPhase, isUnderWay, takeBackLayout } from "../store/arena";
import { CHECKED_BYTES, dropBlocks, writeBatch, writeBytes } from "../store/blocks";
import { File, cardFault, readDirect, writeDirect } from "../store/card";
import { writeWord } from "../store/numbers";
import { MASKED_BYTES, deobfuscate, isFontTag, unmask } from "./obfuscation";

const enum Wrapping {
  Unknown,
  None,
  Woff,
  Record,
}


@unmanaged
class Unpacking {
  /** The face + 1; 0 if none is being unpacked. */
  number: u32;
  wrapping: Wrapping;
  /** How much has been written to the scratch file, and to File.Fonts. */
  packedBytes: u32;
  plainBytes: u32;
  /** The tables of a WOFF, or the one piece of a record. */
  partCount: u32;
  nextPart: u32;
  /** The stream is of one of those parts. */
  isInner: bool;
}

const PACKED = File.Pairs;
/** `writeBatch` needs room in front. */
const BUFFER: usize = FONT_STAGING + 64;
const BUFFER_END: usize = FONT_STAGING + FONT_STAGING_BYTES;
const WOFF_HEADER_BYTES: u32 = 44;
const WOFF_ENTRY_BYTES: u32 = 20;
const MOST_WOFF_TABLES: u32 = 128;
const SFNT_HEADER_BYTES: u32 = 12;
const SFNT_ENTRY_BYTES: u32 = 16;

/** Where each field lies in a FONT record. */
const enum RecordField {
  PlainBytes = 4,
  Flags = 8,
  Data = 12,
  KeyBytes = 16,
  Key = 20,
}

const RECORD_IS_PACKED: u32 = 1;
const RECORD_IS_MASKED: u32 = 2;
const MOST_KEY_BYTES: u32 = 256;

const unpacking = changetype<Unpacking>(memory.data(offsetof<Unpacking>()));
const stream = changetype<Stream>(memory.data(offsetof<Stream>()));

export function abandonFontUnpacking(): void {
  if (unpacking.number != 0) endPhase(Phase.Fetch);
  unpacking.number = 0;
}

function refuse(isWoff2: bool): void {
  if (cardFault() == Fault.None) refuseBookFace(unpacking.number - 1, isWoff2);
  abandonFontUnpacking();
}

function packedNumber(offset: u32): u32 {
  const word = localBuffer(4);
  readDirect(PACKED, offset, word, 4);
  return bswap(load<u32>(word));
}

function writePlain(bytes: u32): void {
  const offset = book.fontsEnd + unpacking.plainBytes;
  const batched = bytes >= 2 * CHECKED_BYTES ? writeBatch(File.Fonts, offset, BUFFER, bytes) : 0;
  writeBytes(File.Fonts, offset + batched, BUFFER + batched, bytes - batched);
  unpacking.plainBytes += bytes;
}

/** The tables' own entries are written as each is unpacked. */
function beginWoff(): void {
  unpacking.partCount = min(packedNumber(12) >> 16, MOST_WOFF_TABLES);
  const bytes = SFNT_HEADER_BYTES + unpacking.partCount * SFNT_ENTRY_BYTES;
  memory.fill(BUFFER, 0, bytes);
  store<u32>(BUFFER, bswap(packedNumber(4)));
  store<u8>(BUFFER, unpacking.partCount, 5);
  writePlain(bytes);
}

function openPart(start: u32, packedBytes: u32, plainBytes: u32, isPacked: bool): void {
  if (isPacked) openZlib(stream, PACKED, start, packedBytes, plainBytes);
  else openStream(stream, PACKED, Method.Stored, start, packedBytes);
}

function openWoffTable(index: u32): void {
  const entry = WOFF_HEADER_BYTES + index * WOFF_ENTRY_BYTES;
  const start = packedNumber(entry + 4);
  const plainBytes = packedNumber(entry + 12);
  const record = book.fontsEnd + SFNT_HEADER_BYTES + index * SFNT_ENTRY_BYTES;
  writeWord(File.Fonts, record, packedNumber(entry));
  writeWord(File.Fonts, record + 8, unpacking.plainBytes);
  writeWord(File.Fonts, record + 12, plainBytes);
  openPart(start, packedNumber(entry + 8), plainBytes, packedNumber(entry + 8) < plainBytes);
}

function openRecord(): void {
  const key = BUFFER + MASKED_BYTES;
  const flags = packedNumber(RecordField.Flags);
  const start = min(packedNumber(RecordField.Data), unpacking.packedBytes);
  const keyBytes = min(packedNumber(RecordField.KeyBytes), MOST_KEY_BYTES);
  if (flags & RECORD_IS_MASKED && keyBytes > 0) {
    readDirect(PACKED, packedNumber(RecordField.Key), key, keyBytes);
    readDirect(PACKED, start, BUFFER, MASKED_BYTES);
    unmask(BUFFER, key, key, keyBytes);
    writeDirect(PACKED, start, BUFFER, MASKED_BYTES);
  }
  openPart(start, unpacking.packedBytes - start, packedNumber(RecordField.PlainBytes), (flags & RECORD_IS_PACKED) != 0);
}

/** Whether it can be used is found when it is first opened. */
function finish(): void {
  const face = loadBookFace(unpacking.number - 1, localRecord<BookFace>());
  face.start = book.fontsEnd;
  face.bytes = unpacking.plainBytes;
  if (cardFault() == Fault.None) acceptBookFace(unpacking.number - 1, face);
  abandonFontUnpacking();
}

function openNextPart(): void {
  if (!unpacking.isInner && unpacking.wrapping == Wrapping.Woff) beginWoff();
  if (unpacking.wrapping == Wrapping.Record) unpacking.partCount = 1;
  unpacking.isInner = true;
  if (unpacking.nextPart == unpacking.partCount) return finish();
  if (unpacking.wrapping == Wrapping.Woff) openWoffTable(unpacking.nextPart);
  else openRecord();
  unpacking.nextPart++;
}

function fillBuffer(): usize {
  let end = BUFFER;
  for (let left = 64; left > 0 && !stream.isFinished && end + CHUNK_BYTES <= BUFFER_END; left--) {
    readChunk(stream, Phase.Fetch);
    memory.copy(end, stream.at, stream.end - stream.at);
    end += stream.end - stream.at;
  }
  return end;
}

/** Returns false if it is no font that can be read. */
function identify(end: usize): bool {
  deobfuscate(BUFFER, end);
  const tag = end - BUFFER >= 4 ? bswap(load<u32>(BUFFER)) : 0;
  unpacking.wrapping = tag == tagOf("wOFF") ? Wrapping.Woff : tag == tagOf("FONT") ? Wrapping.Record : Wrapping.None;
  if (isFontTag(tag) && tag != tagOf("wOF2")) return true;
  refuse(tag == tagOf("wOF2"));
  return false;
}

function copyMore(): void {
  const end = fillBuffer();
  if (unpacking.wrapping == Wrapping.Unknown && !identify(end)) return;
  if (unpacking.isInner || unpacking.wrapping == Wrapping.None) {
    writePlain(end - BUFFER);
  } else {
    writeDirect(PACKED, unpacking.packedBytes, BUFFER, end - BUFFER);
    unpacking.packedBytes += end - BUFFER;
  }
  if (stream.fault != Fault.None || max(unpacking.plainBytes, unpacking.packedBytes) > MAX_BOOK_FONT_BYTES)
    refuse(false);
  else if (stream.isFinished) openNextPart();
}

/** Does a step towards the faces that the book's text has asked for. Returns false if they are all there. */
export function stepFontUnpacking(): bool {
  const face = awaitedBookFace();
  if (face == NONE) return false;
  if (unpacking.number == 0 || (stream.isStarted && !isUnderWay(Phase.Fetch))) {
    clear(unpacking);
    unpacking.number = face + 1;
    dropBlocks(PACKED);
    openEntry(stream, loadBookFace(face, localRecord<BookFace>()).entry);
  }
  takeBackLayout();
  copyMore();
  return true;
}
