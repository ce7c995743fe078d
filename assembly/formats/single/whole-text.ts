// The text of a book that is one document, while it is being indexed. Each stage may put a copy in the place of the last.
import { IN_CACHE, fileOfAddress } from "../../archive/spans";
import { mixKey } from "../../base/hash";
import { File } from "../../store/card";
import { FileWindow, openWindow } from "../../store/window";


@unmanaged
export class WholeText {
  /** The key of the id of a FictionBook's cover, or 0. */
  coverKey: u64;
  /** Its addresses, as a span has them. Until it has been skimmed, a chapter's entry is its address too. */
  start: u32;
  end: u32;
}

/** Keeps the key of a `binary` apart from that of an element with the same id. */
export function binaryKey(id: u64): u64 {
  return mixKey(id, 1);
}

export function openTextWindow(window: FileWindow, whole: WholeText, buffer: usize, bufferBytes: u32): void {
  const file: File = fileOfAddress(whole.start);
  openWindow(window, file, whole.start & ~IN_CACHE, whole.end - whole.start, buffer, bufferBytes);
}
