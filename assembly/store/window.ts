// A window on a range of a file, for readers that look ahead and go back. Offsets count from the start of the range.
import { byteAt, findEither } from "../base/ascii";
import { pollInput } from "../imports";
import { readInBulk } from "./blocks";
import { File } from "./card";


@unmanaged
export class FileWindow {
  file: File;
  start: u32;
  bytes: u32;
  buffer: usize;
  bufferBytes: u32;
  /** What the buffer holds. */
  offset: u32;
  endOffset: u32;

  /** Where the buffer's bytes end. Zeros follow. */
  get end(): usize {
    return this.buffer + this.endOffset - this.offset;
  }
}

/** The buffer has this many bytes more, for the zeros. */
export const WINDOW_PADDING_BYTES: u32 = 8;

export function openWindow(
  window: FileWindow,
  file: File,
  start: u32,
  bytes: u32,
  buffer: usize,
  bufferBytes: u32,
): void {
  window.file = file;
  window.start = start;
  window.bytes = bytes;
  window.buffer = buffer;
  window.bufferBytes = bufferBytes - WINDOW_PADDING_BYTES;
  moveWindow(window, 0);
}

function moveWindow(window: FileWindow, offset: u32): void {
  window.offset = offset;
  window.endOffset = max(min(offset + window.bufferBytes, window.bytes), offset);
  readInBulk(window.file, window.start + offset, window.buffer, window.endOffset - offset);
  store<u64>(window.end, 0);
  pollInput();
}

/** Where so many bytes from an offset are, or all that the range has left. Good until the window is next used. */
export function reach(window: FileWindow, offset: u32, bytes: u32): usize {
  const isHeld = offset >= window.offset && min(offset + bytes, max(window.bytes, offset)) <= window.endOffset;
  if (!isHeld) moveWindow(window, offset);
  return window.buffer + offset - window.offset;
}

/** 0 past the end. */
export function byteIn(window: FileWindow, offset: u32): i32 {
  return byteAt(reach(window, offset, 1));
}

/** The offset of the first of either of two ASCII bytes, or `end`. */
export function findIn(window: FileWindow, offset: u32, end: u32, one: i32, other: i32): u32 {
  while (offset < end) {
    const at = reach(window, offset, 1);
    const stop = min<usize>(window.end, at + (end - offset));
    const found = findEither(at, stop, one, other);
    offset += found - at;
    if (found < stop || at == stop) break;
  }
  return min(offset, end);
}
