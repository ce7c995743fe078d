// Reads one file of a book in chunks: a ZIP entry, a stretch of a file on the card, some of a Palm book's text, or what
// archive/gathering.ts puts together.
// It is held to the size that it is said to have, and a ZIP entry to its CRC too.
import { crc32 } from "../base/crc32";
import { Fault } from "../base/faults";
import { NONE, clear } from "../base/record";
import { pollInput } from "../imports";
import { INFLATE_WINDOW, INFLATE_WINDOW_BYTES, SECTOR_BYTES } from "../memory";
import { Phase, beginPhase, growPhase, isUnderWay, resumePhase } from "../store/arena";
import { readInBulk } from "../store/blocks";
import { File, cardFault, sizeOf } from "../store/card";
import { readNumber } from "../store/numbers";
import { bookFile } from "./book-file";
import { describeEntry, directory, entryDataOffset } from "./directory";
import { gatherChunk, openSideFile } from "./gathering";
import { InflateStatus, addInput, beginInflate, inflate, inflater, makeInputRoom } from "./inflate";
import { beginPalmText, mapText, palmText } from "./palm/text";

/** What a reader takes at a time, unless it asks for more. Where a long text is cut into chapters depends on it. */
export const CHUNK_BYTES: u32 = 1024;

/** The first two are ZIP's own numbers. */
export const enum Method {
  Stored = 0,
  Deflated = 8,
  Palm,
  Spans,
  Base64,
  SideFile,
}

/** Deflate's blocks can be tiny or empty, so a chunk stops short after this many to each CHUNK_BYTES. */
const BLOCKS_PER_CHUNK: u32 = 16;
const ZLIB_HEADER_BYTES: u32 = 2;


@unmanaged
export class Stream {
  /** The entry of the book that it reads, or NONE. */
  entry: u32;
  /** The last chunk read. It is in the memory of the phase that read it. */
  at: usize;
  end: usize;
  fault: Fault;
  nextOffset: u32;
  packedLeft: u32;
  plainLeft: u32;
  crc: u32;
  expectedCrc: u32;
  /** For text that is in several spans, where the next one is listed. For base64, its spare bits; for a side file, its entry. */
  nextSpan: u32;
  file: u8;
  method: u8;
  hasCrc: bool;
  hasBadRecord: bool;
  isStarted: bool;
  isFinished: bool;

  get isStored(): bool {
    return this.method == Method.Stored;
  }
}

function finish(stream: Stream, fault: Fault): void {
  stream.fault = fault;
  stream.isFinished = true;
}

/** For Method.Palm, the offset is in the text. Opening a stream takes no memory from any phase. */
export function openStream(stream: Stream, file: File, method: Method, offset: u32, bytes: u32): void {
  clear(stream);
  stream.entry = NONE;
  stream.file = file as u8;
  stream.method = method as u8;
  stream.nextOffset = offset;
  stream.packedLeft = stream.plainLeft = bytes;
}

/** For Palm text that is put together from the spans that File.Index lists from `firstSpan` on. */
export function openSpans(stream: Stream, firstSpan: u32, bytes: u32): void {
  openStream(stream, File.Book, Method.Palm, 0, bytes);
  stream.nextSpan = firstSpan;
  stream.packedLeft = 0;
}

/** For deflated data that says itself where it ends. */
export function openUnsized(stream: Stream, file: File, offset: u32): void {
  openStream(stream, file, Method.Deflated, offset, sizeOf(file) - min(offset, sizeOf(file)));
  stream.plainLeft = NONE;
}

/** For deflated data behind zlib's header. Its checksum is not looked at. */
export function openZlib(stream: Stream, file: File, offset: u32, packedBytes: u32, plainBytes: u32): void {
  openStream(
    stream,
    file,
    Method.Deflated,
    offset + ZLIB_HEADER_BYTES,
    max(packedBytes, ZLIB_HEADER_BYTES) - ZLIB_HEADER_BYTES,
  );
  stream.plainLeft = plainBytes;
}

export function nameStream(stream: Stream, entry: u32): void {
  stream.entry = entry;
}

/** For a file that the book names but does not have. */
export function openMissing(stream: Stream): void {
  openStream(stream, File.Book, Method.Stored, 0, 0);
  finish(stream, Fault.EntryMissing);
}

export function openZipEntry(stream: Stream, entry: u32): void {
  if (entry == NONE) return openMissing(stream);
  if (bookFile.isFolder) return openSideFile(stream, entry);
  const described = describeEntry(entry);
  const method = described.method == Method.Deflated ? Method.Deflated : Method.Stored;
  openStream(stream, File.Book, method, entryDataOffset(described), described.packedBytes);
  stream.entry = entry;
  stream.plainLeft = described.plainBytes;
  stream.expectedCrc = described.crc;
  stream.hasCrc = !directory.lacksCrcs;
  if (described.isEncrypted) finish(stream, Fault.Password);
  else if (described.method != (method as u32)) finish(stream, Fault.EntryMethod);
  else if (stream.nextOffset == NONE) finish(stream, Fault.EntryDamaged);
}

function readPacked(stream: Stream, into: usize, mostBytes: u32): u32 {
  const bytes = min(mostBytes, stream.packedLeft);
  readInBulk(stream.file, stream.nextOffset, into, bytes);
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  return bytes;
}

function readStored(stream: Stream, chunkBytes: u32): InflateStatus {
  growPhase(INFLATE_WINDOW + chunkBytes);
  stream.at = INFLATE_WINDOW;
  stream.end = INFLATE_WINDOW + readPacked(stream, INFLATE_WINDOW, chunkBytes);
  return stream.packedLeft == 0 ? InflateStatus.Done : InflateStatus.Paused;
}

function readPalm(stream: Stream, chunkBytes: u32): InflateStatus {
  if (stream.packedLeft == 0 && stream.plainLeft > 0) {
    stream.nextOffset = readNumber(File.Index, stream.nextSpan, 4);
    stream.packedLeft = readNumber(File.Index, stream.nextSpan + 4, 4);
    stream.nextSpan += 8;
    if (stream.packedLeft == 0) return InflateStatus.Corrupt;
  }
  if (stream.plainLeft == 0) return InflateStatus.Done;
  stream.at = mapText(stream.nextOffset);
  const bytes = min(min(stream.packedLeft, palmText.end - stream.nextOffset), chunkBytes);
  stream.end = stream.at + bytes;
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  stream.hasBadRecord = stream.hasBadRecord || palmText.isDamaged;
  return bytes == stream.plainLeft ? InflateStatus.Done : InflateStatus.Paused;
}

function feedInflater(stream: Stream): void {
  const room = makeInputRoom();
  // Stopping on a sector boundary spares the card from reading a sector twice.
  const bytes = readPacked(stream, inflater.inputEnd, room - ((stream.nextOffset + room) % SECTOR_BYTES));
  addInput(bytes, stream.packedLeft == 0);
}

/** Chunks end on multiples of their size in the window, so one never wraps round its end. */
function readDeflated(stream: Stream, chunkBytes: u32): InflateStatus {
  const filledBytes = (inflater.outputEnd - INFLATE_WINDOW) % INFLATE_WINDOW_BYTES;
  let room = chunkBytes - (filledBytes % chunkBytes);
  let status = InflateStatus.Paused;
  stream.at = INFLATE_WINDOW + filledBytes;
  growPhase(stream.at + room);
  for (let left = (chunkBytes / CHUNK_BYTES) * BLOCKS_PER_CHUNK; left > 0 && room > 0; left--) {
    status = inflate(min(room, CHUNK_BYTES));
    room -= inflater.outputEnd - inflater.outputAt;
    pollInput();
    if (status == InflateStatus.NeedsInput) feedInflater(stream);
    else if (status != InflateStatus.Paused) break;
  }
  stream.end = inflater.outputEnd;
  return status;
}

/** A Palm book's records stand alone, so decoding one again is quicker than parking the decoder. */
function takeMemory(stream: Stream, phase: Phase): void {
  if (stream.isStarted && isUnderWay(phase)) return resumePhase(phase);
  assert(!stream.isStarted || stream.method == Method.Palm);
  stream.isStarted = true;
  // A drawing has work under way when it turns to a picture inside it.
  if (phase == Phase.Picture && isUnderWay(phase)) resumePhase(phase);
  else beginPhase(phase, stream.method == Method.Palm && phase != Phase.Picture);
  if (stream.method == Method.Palm) beginPalmText();
  else beginInflate();
}

function lastFault(stream: Stream): Fault {
  if (stream.plainLeft > 0) return Fault.EntryDamaged;
  const isSound = !stream.hasBadRecord && (!stream.hasCrc || stream.crc == stream.expectedCrc);
  return isSound ? Fault.None : Fault.EntryChecksum;
}

/**
 * Puts the next chunk, which may be empty, between `stream.at` and `stream.end`. The first call begins the phase and later
 * ones resume it; the caller ends it. `chunkBytes` is CHUNK_BYTES times a power of two.
 */
export function readChunk(stream: Stream, phase: Phase, chunkBytes: u32 = CHUNK_BYTES): void {
  stream.at = stream.end;
  if (stream.isFinished) return;
  takeMemory(stream, phase);
  if (cardFault() != Fault.None) return finish(stream, Fault.EntryDamaged);
  const status = stream.isStored
    ? readStored(stream, chunkBytes)
    : stream.method == Method.Palm
      ? readPalm(stream, chunkBytes)
      : stream.method == Method.Deflated
        ? readDeflated(stream, chunkBytes)
        : gatherChunk(stream, chunkBytes);
  // An entry that lies about its size is stopped here, which is what makes the stated sizes a limit.
  const isOverlong = stream.end - stream.at > stream.plainLeft;
  if (isOverlong) stream.end = stream.at + stream.plainLeft;
  stream.plainLeft -= stream.end - stream.at;
  if (stream.hasCrc) stream.crc = crc32(stream.crc, stream.at, stream.end);
  if (isOverlong || status == InflateStatus.Corrupt) finish(stream, Fault.EntryDamaged);
  else if (status == InflateStatus.Done) finish(stream, lastFault(stream));
}
