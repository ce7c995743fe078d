// Feeds a document to the source window. One that is stored as it is comes straight from the book. One that is compressed
// is staged on the card a piece at a time, because the parser's memory is also the end of the decompressor's window.
import { Piece, beginPiece, foldBytes, openStagingFile, stageChunk } from "../archive/staging";
import { CHUNK_BYTES, Stream } from "../archive/stream";
import { byteAt } from "../base/ascii";
import { crc32 } from "../base/crc32";
import { Fault } from "../base/faults";
import { TOP_BITS } from "../base/lanes";
import { NONE, clear, copy } from "../base/record";
import { validSequenceBytes } from "../base/utf8";
import { pollInput } from "../imports";
import { DOCUMENT, DOCUMENT_BYTES, DOCUMENT_STATE, DOCUMENT_STATE_BYTES } from "../memory";
import { Phase, beginPhase, endPhase, isCurrent, resumePhase } from "../store/arena";
import { readInBulk, wholeSectors } from "../store/blocks";
import { File, reportBadCache } from "../store/card";
import { parkMemory, restoreMemory } from "../store/parking";
import { Convention } from "./conventions";
import { Dialect, beginEvents } from "./events";
import { correctedEncoding } from "./guess";
import { byteOrderMarkBytes, looksBinary, sniffEncoding } from "./sniff";
import {
  Encoding,
  MOST_ADDED_BYTES,
  addSource,
  beginSource,
  beginSourceAgain,
  needsSource,
  settleEncoding,
  source,
  takeSniffedEncoding,
} from "./source";

/** Pieces are long, since each one after the first may park the parser. A caller in a hurry asks for a short first one. */
export const LONG_PIECE_BYTES: u32 = 131_072;
/** Until this much has been read, a caller may still want only the start, and each piece is as long as all before it. */
const SHORT_READ_BYTES: u32 = 8192;

export const enum Feed {
  /** The step went on staging. The parser's memory may be parked or not begun, and must be left alone. */
  Staging,
  /** Phase.Parse has just begun, and the window has the document's first bytes. */
  First,
  More,
}


@unmanaged
class Document {
  entry: u32;
  conventions: u32;
  /** The bytes that are ready to be read: in the book, or in File.Source. */
  file: File;
  offset: u32;
  leftBytes: u32;
  /** The CRC is of the bytes as they are read back, so it also covers their time on the card. */
  crc: u32;
  expectedCrc: u32;
  /** The piece's `fold`, less that of what has been read. It ends at 0 unless the card has changed the piece. */
  fold: u32;
  /** What is wrong with the document. It is final once the last byte has been read. */
  fault: Fault;
  /** Where File.Source is free for a document inside this one. */
  stagedEnd: u32;
  /** Where the document that this one is inside waits in File.Source, and its checksum. */
  outerOffset: u32;
  outerChecksum: u32;
  hasCrc: bool;
  isStaged: bool;
  hasMorePieces: bool;
}

/** It is not in the arena, since the parser may be parked meanwhile. */
@unmanaged
class Staging {
  /** Phase.Extract for the outermost document, and Phase.Fetch for one inside it. */
  phase: Phase;
  closedCount: u32;
  /** These three are for Phase.Parse, which begins once the first piece is there. */
  encoding: u32;
  conventions: u32;
  hasCrc: bool;
  isFirst: bool;
  isAgain: bool;
  isActive: bool;
}

if (offsetof<Document>() > DOCUMENT_STATE_BYTES) ERROR("A document's state does not fit");
if (CHUNK_BYTES > MOST_ADDED_BYTES) ERROR("A chunk does not fit in the source window");

const document = changetype<Document>(DOCUMENT_STATE);
const staging = changetype<Staging>(memory.data(offsetof<Staging>()));
const piece = changetype<Piece>(memory.data(offsetof<Piece>()));
const outerStream = changetype<Stream>(memory.data(offsetof<Stream>()));
/** The outer one as it was opened, for reading it again. */
const unreadStream = changetype<Stream>(memory.data(offsetof<Stream>()));
const innerStream = changetype<Stream>(memory.data(offsetof<Stream>()));

/** Changes when a document is begun or given up. It is never 0. */
export function documentNumber(): u32 {
  return staging.closedCount + 1;
}

export function documentEntry(): u32 {
  assert(isCurrent(Phase.Parse));
  return document.entry;
}

/** Why the document ended early, or was damaged. */
export function documentFault(): Fault {
  assert(isCurrent(Phase.Parse));
  return document.fault;
}

export function follows(convention: Convention): bool {
  assert(isCurrent(Phase.Parse));
  return (document.conventions & convention) != 0;
}

/** Takes over the stream's checks, and reads it in place if it needs no staging. */
function adopt(stream: Stream, hasCrc: bool): void {
  clear(document);
  document.entry = stream.entry;
  document.expectedCrc = stream.expectedCrc;
  document.hasCrc = hasCrc;
  document.fault = stream.fault;

  if (!stream.isStored || stream.isFinished) return;
  document.file = stream.file;
  document.offset = stream.nextOffset;
  document.leftBytes = min(stream.packedLeft, stream.plainLeft);
  if (stream.packedLeft != stream.plainLeft) document.fault = Fault.EntryDamaged;
}

/** Returns whether the stream has to be staged. If so, `kept` goes on with it. */
function keepIfCompressed(kept: Stream, stream: Stream): bool {
  copy(kept, stream);
  kept.hasCrc = false;
  return !stream.isStored && !stream.isFinished;
}

function takePiece(stream: Stream): void {
  document.isStaged = true;
  document.file = File.Source;
  document.offset = piece.start;
  document.leftBytes = piece.bytes;
  document.fold = piece.fold;
  document.stagedEnd = wholeSectors(piece.start + piece.bytes);
  document.fault = stream.fault;
  document.hasMorePieces = !stream.isFinished;
}

function beginStaging(phase: Phase, start: u32, wantedBytes: u32): void {
  staging.phase = phase;
  staging.isActive = true;
  beginPiece(piece, start, wantedBytes);
}

function stageMore(): void {
  const stream = staging.phase == Phase.Extract ? outerStream : innerStream;
  staging.isActive = !stageChunk(piece, stream, staging.phase);
  if (staging.isActive || staging.isFirst || staging.isAgain) return;
  resumePhase(Phase.Parse);
  takePiece(stream);
}

/** Gives up the document, and all the memory that reading it took. */
export function closeDocument(): void {
  staging.closedCount++;
  staging.isActive = staging.isFirst = staging.isAgain = false;
  endPhase(Phase.Extract);
  endPhase(Phase.Fetch);
  endPhase(Phase.Parse);
}

/** For a stream that has just been opened. With an encoding of NONE, the document's first bytes tell its own. */
export function beginDocument(
  stream: Stream,
  encoding: u32,
  conventions: u32,
  firstPieceBytes: u32 = LONG_PIECE_BYTES,
): void {
  closeDocument();
  staging.encoding = encoding;
  staging.conventions = conventions;
  staging.hasCrc = stream.hasCrc;
  staging.isFirst = true;
  copy(unreadStream, stream);
  if (keepIfCompressed(outerStream, stream)) beginStaging(Phase.Extract, 0, firstPieceBytes);
}

function adoptOuterStream(): void {
  adopt(outerStream, staging.hasCrc);
  document.conventions = staging.conventions;
  if (outerStream.isStarted) takePiece(outerStream);
}

function beginParsing(): void {
  staging.isFirst = false;
  beginPhase(Phase.Parse);
  adoptOuterStream();
  beginSource(staging.encoding);
  beginEvents(follows(Convention.Xml) ? Dialect.Xml : Dialect.Html, document.conventions);
}

/** Goes back to the document's start, and leaves the parser as it is. Returns false if a piece has to be staged first. */
function readAgain(): bool {
  staging.isAgain = !staging.isAgain && keepIfCompressed(outerStream, unreadStream);
  if (staging.isAgain) {
    endPhase(Phase.Extract);
    beginStaging(Phase.Extract, 0, source.wantedOffset < SHORT_READ_BYTES ? SHORT_READ_BYTES : LONG_PIECE_BYTES);
    return false;
  }
  adoptOuterStream();
  beginSourceAgain(staging.encoding);
  return true;
}

/** Turns to a stylesheet that the document names. It is staged whole, after the outer document's place. */
export function beginInnerDocument(stream: Stream, encoding: u32): void {
  const outerOffset = document.stagedEnd;
  openStagingFile();
  const outerChecksum = parkMemory(File.Source, outerOffset, DOCUMENT, DOCUMENT + DOCUMENT_BYTES);
  adopt(stream, stream.hasCrc);
  beginSource(encoding);
  document.outerOffset = outerOffset;
  document.outerChecksum = outerChecksum;
  document.stagedEnd = outerOffset + DOCUMENT_BYTES;
  if (keepIfCompressed(innerStream, stream)) beginStaging(Phase.Fetch, document.stagedEnd, NONE);
}

export function endInnerDocument(): void {
  restoreMemory(File.Source, document.outerOffset, DOCUMENT, DOCUMENT + DOCUMENT_BYTES, document.outerChecksum);
}

function isUsedUp(): bool {
  return document.leftBytes == 0 && !document.hasMorePieces;
}

/** Returns where the text starts, which is `end` if it turns out not to be text. */
function inspectFirstChunk(at: usize, end: usize): usize {
  const bomBytes = byteOrderMarkBytes(at, end);
  takeSniffedEncoding(sniffEncoding(at, end), bomBytes);
  if (source.encoding > Encoding.Utf8 || !looksBinary(at + bomBytes, end)) return at + bomBytes;
  if (document.fault == Fault.None || !isUsedUp()) document.fault = Fault.EntryNotText;
  document.leftBytes = 0;
  document.hasMorePieces = false;
  return end;
}

/** Where the first byte beyond ASCII is, or `end`. */
function findHighByte(at: usize, end: usize): usize {
  while (at + 4 <= end && (load<u32>(at) & TOP_BITS) == 0) at += 4;
  while (at < end && byteAt(at) < 0x80) at++;
  return at;
}

/** A label can be judged only where the text leaves ASCII, so a chunk is read from there. `chunk` is left as it was. */
function weighLabel(chunk: usize, bytes: u32): void {
  const first = findHighByte(chunk, chunk + bytes);
  if (first == chunk + bytes) return;
  if (source.encoding == Encoding.Utf8 && validSequenceBytes(first, chunk + bytes) > 2)
    return settleEncoding(Encoding.Utf8);
  const skippedBytes = first - chunk;
  const sampleBytes = min(document.leftBytes + bytes - skippedBytes, CHUNK_BYTES);
  readInBulk(document.file, document.offset - bytes + skippedBytes, chunk, sampleBytes);
  settleEncoding(correctedEncoding(source.encoding, chunk, chunk + sampleBytes));
  readInBulk(document.file, document.offset - bytes, chunk, bytes);
}

function addChunk(): void {
  const chunk = localBuffer(CHUNK_BYTES + 8);
  const bytes = min(document.leftBytes, CHUNK_BYTES);
  readInBulk(document.file, document.offset, chunk, bytes);
  document.fold ^= foldBytes(chunk, chunk + bytes, 0);
  document.offset += bytes;
  document.leftBytes -= bytes;
  if (document.isStaged && document.leftBytes == 0 && document.fold != 0) reportBadCache();
  pollInput();
  if (document.hasCrc) document.crc = crc32(document.crc, chunk, chunk + bytes);
  const hasWrongCrc = document.hasCrc && isUsedUp() && document.crc != document.expectedCrc;
  if (hasWrongCrc && document.fault == Fault.None) document.fault = Fault.EntryChecksum;
  const start = source.storedBytes == 0 && !source.isEncodingGiven ? inspectFirstChunk(chunk, chunk + bytes) : chunk;
  if (!source.isEncodingSettled && start < chunk + bytes) weighLabel(chunk, bytes);
  pollInput();
  addSource(start, chunk + bytes, isUsedUp());
}

function nextPieceBytes(): u32 {
  return source.storedBytes < SHORT_READ_BYTES
    ? max<u32>(1 << (31 - clz(source.storedBytes | 1)), CHUNK_BYTES)
    : LONG_PIECE_BYTES;
}

/** Comes first in each step of parsing, and tops up the source window if that has run low. */
export function feedSource(): Feed {
  if (staging.isActive) stageMore();
  if (staging.isActive) return Feed.Staging;
  const isFirst = staging.isFirst;
  if (isFirst) beginParsing();
  else resumePhase(Phase.Parse);
  if (source.needsRereading && !readAgain()) return Feed.Staging;
  if (!needsSource()) return Feed.More;
  if (document.leftBytes == 0 && document.hasMorePieces) {
    beginStaging(Phase.Extract, 0, nextPieceBytes());
    return Feed.Staging;
  }
  addChunk();
  return isFirst ? Feed.First : Feed.More;
}
