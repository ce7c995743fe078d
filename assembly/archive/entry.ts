// Reads one part of a file in chunks: a ZIP entry, a stretch of a file, or some of a Palm book's text.
// It is held to the size that it is said to have, and a ZIP entry to its CRC too.
import { crc32 } from "../base/crc32";
import { Fault } from "../base/messages";
import { NONE, clear } from "../base/record";
import { ENTRY_STATE, INFLATE_WINDOW, SECTOR_BYTES, STREAM_STATE_BYTES } from "../memory";
import { File, readDirect } from "../store/card";
import { readNumber } from "../store/numbers";
import { describeEntry, directory, entryDataOffset } from "./directory";
import { InflateStatus, addInput, beginInflate, inflate, inflater, makeInputRoom } from "./inflate";
import { beginPalmText, mapText, palmText } from "./palm/text";

export const CHUNK_BYTES: u32 = 1024;

/** The first two are ZIP's own numbers. */
export const enum Method {
  Stored = 0,
  Deflated = 8,
  Palm,
}

/** Blocks can be tiny or empty, so a chunk stops short after this many. */
const BLOCKS_PER_CHUNK: u32 = 16;


@unmanaged
export class EntryStream {
  entry: u32;
  /** The last chunk read. */
  at: usize;
  end: usize;
  fault: Fault;
  nextOffset: u32;
  packedLeft: u32;
  plainLeft: u32;
  crc: u32;
  expectedCrc: u32;
  /** For text that is in several spans: where File.Index has the next one's start and length. */
  nextSpan: u32;
  file: u8;
  method: u8;
  hasCrc: bool;
  isFinished: bool;

  get isStored(): bool {
    return this.method == Method.Stored;
  }
}

if (offsetof<EntryStream>() > STREAM_STATE_BYTES) ERROR("The entry's state does not fit");

export const stream = changetype<EntryStream>(ENTRY_STATE);

export function finishStream(fault: Fault): void {
  stream.fault = fault;
  stream.isFinished = true;
}

/** For Method.Palm, the offset is in the text. */
export function openStream(file: File, method: Method, offset: u32, packedBytes: u32, plainBytes: u32): void {
  clear(stream);
  stream.entry = NONE;
  stream.file = file as u8;
  stream.method = method as u8;
  stream.nextOffset = offset;
  stream.packedLeft = packedBytes;
  stream.plainLeft = plainBytes;
  if (method == Method.Palm) beginPalmText();
  else beginInflate();
}

export function openZipEntry(entry: u32): void {
  const described = describeEntry(entry);
  const isDeflated = described.method == Method.Deflated;
  openStream(
    File.Book,
    isDeflated ? Method.Deflated : Method.Stored,
    entryDataOffset(described),
    described.packedBytes,
    described.plainBytes,
  );
  stream.expectedCrc = described.crc;
  stream.hasCrc = !directory.lacksCrcs;
  if (described.isEncrypted) finishStream(Fault.Password);
  else if (!isDeflated && described.method != Method.Stored) finishStream(Fault.EntryMethod);
  else if (stream.nextOffset == NONE) finishStream(Fault.EntryDamaged);
}

function readPacked(into: usize, mostBytes: u32): u32 {
  const bytes = min(mostBytes, stream.packedLeft);
  readDirect(stream.file, stream.nextOffset, into, bytes);
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  return bytes;
}

function readStored(): InflateStatus {
  stream.at = INFLATE_WINDOW;
  stream.end = INFLATE_WINDOW + readPacked(INFLATE_WINDOW, CHUNK_BYTES);
  return stream.packedLeft == 0 ? InflateStatus.Done : InflateStatus.Paused;
}

function readPalm(): InflateStatus {
  if (stream.packedLeft == 0 && stream.plainLeft > 0) {
    stream.nextOffset = readNumber(File.Index, stream.nextSpan, 4);
    stream.packedLeft = readNumber(File.Index, stream.nextSpan + 4, 4);
    stream.nextSpan += 8;
    if (stream.packedLeft == 0) return InflateStatus.Corrupt;
  }
  if (stream.plainLeft == 0) return InflateStatus.Done;
  stream.at = mapText(stream.nextOffset);
  const bytes = min(min(stream.packedLeft, palmText.end - stream.nextOffset), CHUNK_BYTES);
  stream.end = stream.at + bytes;
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  stream.expectedCrc = u32(palmText.isDamaged);
  return bytes == stream.plainLeft ? InflateStatus.Done : InflateStatus.Paused;
}

function feedInflater(): void {
  const room = makeInputRoom();
  // Stopping on a sector boundary spares the card from reading a sector twice.
  const bytes = readPacked(inflater.inputEnd, room - ((stream.nextOffset + room) % SECTOR_BYTES));
  addInput(bytes, stream.packedLeft == 0);
}

/** Chunks end on multiples of their size in the window, so one never wraps round its end. */
function readDeflated(): InflateStatus {
  let room = CHUNK_BYTES - ((inflater.outputEnd - INFLATE_WINDOW) % CHUNK_BYTES);
  let status = InflateStatus.Paused;
  for (let blocks: u32 = 0; blocks < BLOCKS_PER_CHUNK && room > 0; blocks++) {
    status = inflate(room);
    if (blocks == 0) stream.at = inflater.outputAt;
    room -= inflater.outputEnd - inflater.outputAt;
    if (status == InflateStatus.NeedsInput) feedInflater();
    else if (status != InflateStatus.Paused) break;
  }
  stream.end = inflater.outputEnd;
  return status;
}

/** Puts the next chunk, which may be empty, between `stream.at` and `stream.end`. */
export function readChunk(): void {
  stream.at = stream.end;
  if (stream.isFinished) return;
  const status = stream.isStored ? readStored() : stream.method == Method.Palm ? readPalm() : readDeflated();
  // An entry that lies about its size is stopped here, which is what makes the stated sizes a limit.
  const isOverlong = stream.end - stream.at > stream.plainLeft;
  if (isOverlong) stream.end = stream.at + stream.plainLeft;
  stream.plainLeft -= stream.end - stream.at;
  if (stream.hasCrc) stream.crc = crc32(stream.crc, stream.at, stream.end);

  if (isOverlong || status == InflateStatus.Corrupt) finishStream(Fault.EntryDamaged);
  else if (status != InflateStatus.Done) return;
  else if (stream.plainLeft > 0) finishStream(Fault.EntryDamaged);
  else finishStream(stream.crc == stream.expectedCrc ? Fault.None : Fault.EntryChecksum);
}
