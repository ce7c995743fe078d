// Joins an archive entry to the source window.
import { CHUNK_BYTES, readChunk, stream } from "../archive/entry";
import { Fault } from "../base/messages";
import { NONE } from "../base/record";
import { pollInput } from "../imports";
import { byteOrderMarkBytes, looksBinary, sniffEncoding } from "./sniff";
import { Encoding, MOST_ADDED_BYTES, addSource, beginSource, setEncoding, source } from "./source";

if (CHUNK_BYTES > MOST_ADDED_BYTES) ERROR("A chunk does not fit in the source window");

/** For the stream that has just been opened. With NONE, its own first bytes tell its encoding. */
export function beginDocument(encoding: u32): void {
  beginSource();
  source.isEncodingGiven = encoding != NONE;
  if (encoding != NONE) setEncoding(encoding);
}

function inspectFirstChunk(): void {
  setEncoding(sniffEncoding(stream.at, stream.end));
  source.storedBytes = byteOrderMarkBytes(stream.at, stream.end);
  stream.at += source.storedBytes;
  if (source.encoding > Encoding.Utf8 || !looksBinary(stream.at, stream.end)) return;
  stream.at = stream.end;
  stream.isFinished = true;
  if (stream.fault == Fault.None) stream.fault = Fault.EntryNotText;
}

/** Adds the next chunk to the window. A fault ends the document early, and stays in `stream.fault`. */
export function feedSource(): void {
  pollInput();
  readChunk();
  pollInput();
  if (source.storedBytes == 0 && !source.isEncodingGiven) inspectFirstChunk();
  addSource(stream.at, stream.end, stream.isFinished);
}
