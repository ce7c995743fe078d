// A window on a range of a file, for readers that look ahead and go back. Offsets count from the start of the range.
import { byteAt, findEither } from "../base/ascii";
import { pollInput } from "../imports";
import { SECTOR_BYTES } from "../memory";
import { readBytes, readInBulk } from "./blocks";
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
  /** For a reader that jumps about, how many more moves go through the sector cache before one fills the buffer; else -1. */
  patience: i32;

  /** Where the buffer's bytes end. Zeros follow. */
  get end(): usize {
    return this.buffer + this.endOffset - this.offset;
  }
}

/** The buffer has this many bytes more, for the zeros. */
const WINDOW_PADDING_BYTES: u32 = 8;

/** So many moves in a row straight on show that a long stretch is being read. */
const PATIENCE: i32 = 3;

export function openWindow(
  window: FileWindow,
  file: File,
  start: u32,
  bytes: u32,
  buffer: usize,
  bufferBytes: u32,
  jumpsAbout: bool = false,
): void {
  window.patience = jumpsAbout ? PATIENCE : -1;
  window.offset = window.endOffset = 0;
  window.file = file;
  window.start = start;
  window.bytes = bytes;
  window.buffer = buffer;
  window.bufferBytes = bufferBytes - WINDOW_PADDING_BYTES;
  moveWindow(window, 0);
}

function moveWindow(window: FileWindow, offset: u32): void {
  const isOnward = offset >= window.offset && offset <= window.endOffset;
  if (window.patience >= 0) window.patience = isOnward ? max(window.patience - 1, 0) : PATIENCE;
  window.offset = offset;
  window.endOffset = max(min(offset + (window.patience > 0 ? SECTOR_BYTES : window.bufferBytes), window.bytes), offset);
  if (window.patience > 0) readBytes(window.file, window.start + offset, window.buffer, window.endOffset - offset);
  else readInBulk(window.file, window.start + offset, window.buffer, window.endOffset - offset);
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
