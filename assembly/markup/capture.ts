// Keeps the source of a drawing that is part of a chapter, as it passes, in File.Strings.
import { clear } from "../base/record";
import { appendRawBytes, reserveRawBytes } from "../cache/strings";


@unmanaged
export class Capture {
  /** Where the drawing's header is in File.Strings; 0 if none is being kept. */
  header: u32;
  /** Where it starts in the document, and how far that has been kept. */
  start: u32;
  end: u32;
  /** The document's drawings are wanted. */
  isWanted: bool;
}

/** The caller of `endCapture` fills these bytes in. */
export const CAPTURE_HEADER_BYTES: u32 = 12;

export const capture = changetype<Capture>(memory.data(offsetof<Capture>()));

export function wantDrawings(isWanted: bool): void {
  clear(capture);
  capture.isWanted = isWanted;
}

/** For the "<" of an `svg` tag, at that offset of the document. */
export function beginCapture(offset: u32): void {
  if (!capture.isWanted || capture.header != 0) return;
  capture.header = reserveRawBytes(CAPTURE_HEADER_BYTES);
  capture.start = capture.end = offset;
}

/** For the window's text up to `end`, which lies at `endOffset`. What is read twice is kept once. */
export function captureUpTo(end: usize, endOffset: u32): void {
  if (capture.header == 0 || endOffset <= capture.end) return;
  appendRawBytes(end - (endOffset - capture.end), end);
  capture.end = endOffset;
}

export function endCapture(): void {
  capture.header = 0;
}
