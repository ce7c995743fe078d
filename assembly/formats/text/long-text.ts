// A book that is one long text, while it is being indexed: a plain text, or that of a PalmDOC or a MOBI 6 book.
import { CHUNK_BYTES, Method, Stream, openStream, readChunk } from "../../archive/stream";
import { NONE } from "../../base/record";
import { appendToOrder } from "../../cache/chapters";
import { book } from "../../cache/header";
import { chooseProgression } from "../../cache/metadata";
import { Phase } from "../../store/arena";
import { File } from "../../store/card";


@unmanaged
export class LongText {
  method: Method;
  /** It runs from after any byte order mark to its end. */
  start: u32;
  end: u32;
}

export const longText = changetype<LongText>(memory.data(offsetof<LongText>()));

/** For the stage in hand. */
export const longTextStream = changetype<Stream>(memory.data(offsetof<Stream>()));

export function useLongText(method: Method, bytes: u32): void {
  longText.method = method;
  longText.start = 0;
  longText.end = bytes;
}

export function skipByteOrderMark(bytes: u32): void {
  longText.start = bytes;
}

export function openLongText(stream: Stream, offset: u32, mostBytes: u32 = NONE): void {
  openStream(stream, File.Book, longText.method, offset, min(mostBytes, longText.end - offset));
}

/** Leaves one chunk in `stream`, in Phase.Extract. */
export function sampleLongText(stream: Stream, offset: u32): void {
  openLongText(stream, offset, CHUNK_BYTES);
  readChunk(stream, Phase.Extract);
}

/** Chains one more chapter on to the reading order, and returns whether that was the last. */
export function orderChapter(index: u32): bool {
  appendToOrder(index);
  if (index + 1 < book.chapterCount) return false;
  chooseProgression();
  return true;
}
