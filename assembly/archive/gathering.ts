// The streams that are not compressed, and yet cannot be read in place: spans, base64, and side files.
import { NO_BASE64_BITS, decodeBase64 } from "../base/base64";
import { INFLATE_WINDOW } from "../memory";
import { growPhase } from "../store/arena";
import { File, readDirect, sizeOf } from "../store/card";
import { InflateStatus } from "./inflate";
import { loadSideFile, useSideFile } from "./side-files";
import { IN_CACHE, Span, fileOfAddress, loadSpan, readAtAddress } from "./spans";
import { Method, Stream, openStream } from "./stream";

export function openAtAddress(stream: Stream, address: u32, bytes: u32): void {
  openStream(stream, fileOfAddress(address), Method.Stored, address & ~IN_CACHE, bytes);
}

/** For the spans that File.Strings lists from `list` on, as far as one at the address 0 with no bytes. */
export function openSpanList(stream: Stream, list: u32): void {
  let bytes: u32 = 0;
  let span: Span;
  for (let at = list; ((span = loadSpan(at)).address | span.bytes) != 0; at += offsetof<Span>()) bytes += span.bytes;
  if ((span = loadSpan(list)).bytes == bytes) return openAtAddress(stream, span.address, bytes);
  openStream(stream, File.Book, Method.Spans, 0, bytes);
  stream.nextSpan = list;
  stream.packedLeft = 0;
}

/** Until it has been read, its size is taken to be the most that it could be. */
export function openBase64(stream: Stream, span: Span): void {
  openStream(stream, File.Book, Method.Base64, span.address, span.bytes);
  stream.plainLeft = span.bytes - span.bytes / 4;
  stream.nextSpan = NO_BASE64_BITS;
}

export function openSideFile(stream: Stream, entry: u32): void {
  openStream(stream, File.Part, Method.SideFile, 0, loadSideFile(entry).sizeBytes);
  stream.entry = stream.nextSpan = entry;
}

/** Reads to `stream.end`, and returns how many bytes that was. */
function readOn(stream: Stream, mostBytes: u32): u32 {
  const bytes = min(mostBytes, stream.packedLeft);
  if (stream.method == Method.SideFile) readDirect(File.Part, stream.nextOffset, stream.end, bytes);
  else readAtAddress(stream.nextOffset, stream.end, bytes);
  stream.nextOffset += bytes;
  stream.packedLeft -= bytes;
  return bytes;
}

function gatherSpans(stream: Stream, wantedBytes: u32): InflateStatus {
  while (stream.end - stream.at < wantedBytes) {
    if (stream.packedLeft == 0) {
      const span = loadSpan(stream.nextSpan);
      if ((span.address | span.bytes) == 0) return InflateStatus.Corrupt;
      stream.nextOffset = span.address;
      stream.packedLeft = span.bytes;
      stream.nextSpan += offsetof<Span>();
    }
    stream.end += readOn(stream, wantedBytes - (stream.end - stream.at));
  }
  return wantedBytes == stream.plainLeft ? InflateStatus.Done : InflateStatus.Paused;
}

function gatherBase64(stream: Stream, chunkBytes: u32): InflateStatus {
  const spare = changetype<usize>(stream) + offsetof<Stream>("nextSpan");
  stream.end = decodeBase64(spare, stream.at, stream.at + readOn(stream, chunkBytes), stream.at);
  if (stream.packedLeft > 0) return InflateStatus.Paused;
  stream.plainLeft = stream.end - stream.at;
  return InflateStatus.Done;
}

/** A picture beside a book may be replaced at any time, so its size is the one that it has when it is first read. */
function gatherSideFile(stream: Stream, chunkBytes: u32): InflateStatus {
  if (!useSideFile(stream.nextSpan)) return InflateStatus.Corrupt;
  if (stream.nextOffset == 0) stream.plainLeft = stream.packedLeft = sizeOf(File.Part);
  stream.end += readOn(stream, chunkBytes);
  return stream.packedLeft == 0 ? InflateStatus.Done : InflateStatus.Paused;
}

/** The chunk goes where inflate's window starts. */
export function gatherChunk(stream: Stream, chunkBytes: u32): InflateStatus {
  growPhase(INFLATE_WINDOW + chunkBytes);
  stream.at = stream.end = INFLATE_WINDOW;
  if (stream.method == Method.Spans) return gatherSpans(stream, min(chunkBytes, stream.plainLeft));
  return stream.method == Method.Base64 ? gatherBase64(stream, chunkBytes) : gatherSideFile(stream, chunkBytes);
}
