// Reads one ZIP entry in chunks, and holds it to the size and CRC that the directory gives.
import { crc32 } from "../base/crc32";
import { Fault } from "../base/messages";
import { NONE, clear } from "../base/record";
import { ENTRY_STATE, INFLATE_WINDOW, SECTOR_BYTES, STREAM_STATE_BYTES } from "../memory";
import { File, readDirect } from "../store/card";
import { describeEntry, entryDataOffset } from "./directory";
import { InflateStatus, addInput, beginInflate, inflate, inflater, makeInputRoom } from "./inflate";

export const CHUNK_BYTES: u32 = 1024;

const METHOD_STORED: u32 = 0;
const METHOD_DEFLATED: u32 = 8;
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
  isStored: bool;
  isFinished: bool;
}

if (offsetof<EntryStream>() > STREAM_STATE_BYTES) ERROR("The entry's state does not fit");

export const stream = changetype<EntryStream>(ENTRY_STATE);

function finish(fault: Fault): void {
  stream.fault = fault;
  stream.isFinished = true;
}

export function openEntry(entry: u32): void {
  clear(stream);
  stream.entry = entry;
  if (entry == NONE) return finish(Fault.EntryMissing);
  const described = describeEntry(entry);
  stream.isStored = described.method == METHOD_STORED;
  stream.packedLeft = described.packedBytes;
  stream.plainLeft = described.plainBytes;
  stream.expectedCrc = described.crc;
  stream.nextOffset = entryDataOffset(described);
  if (described.isEncrypted) finish(Fault.Password);
  else if (!stream.isStored && described.method != METHOD_DEFLATED) finish(Fault.EntryMethod);
  else if (stream.nextOffset == NONE) finish(Fault.EntryDamaged);
  else beginInflate();
}

function readPacked(into: usize, mostBytes: u32): u32 {
  const bytes = min(mostBytes, stream.packedLeft);
  readDirect(File.Book, stream.nextOffset, into, bytes);
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  return bytes;
}

function readStored(): InflateStatus {
  stream.at = INFLATE_WINDOW;
  stream.end = INFLATE_WINDOW + readPacked(INFLATE_WINDOW, CHUNK_BYTES);
  return stream.packedLeft == 0 ? InflateStatus.Done : InflateStatus.Paused;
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
  const status = stream.isStored ? readStored() : readDeflated();
  // An entry that lies about its size is stopped here, which is what makes the stated sizes a limit.
  const isOverlong = stream.end - stream.at > stream.plainLeft;
  if (isOverlong) stream.end = stream.at + stream.plainLeft;
  stream.plainLeft -= stream.end - stream.at;
  stream.crc = crc32(stream.crc, stream.at, stream.end);

  if (isOverlong || status == InflateStatus.Corrupt) finish(Fault.EntryDamaged);
  else if (status != InflateStatus.Done) return;
  else if (stream.plainLeft > 0) finish(Fault.EntryDamaged);
  else finish(stream.crc == stream.expectedCrc ? Fault.None : Fault.EntryChecksum);
}
