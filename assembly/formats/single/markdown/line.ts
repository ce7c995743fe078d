// The line of Markdown in hand, and how far its markers have been read. Only its start is in memory.
import { Char, byteAt, isSpace, skipSpace } from "../../../base/ascii";
import { byteIn, findIn, reach } from "../../../store/window";
import { LINE, LINE_BYTES, RECORDS, RECORD_BYTES, Slot } from "./memory";
import { window } from "./output";


@unmanaged
export class Line {
  /** Its offsets in the source, and that of the next line. */
  start: u32;
  endOffset: u32;
  next: u32;
  at: usize;
  end: usize;
  /** It may be partway through a tab. */
  column: u32;

  get offset(): u32 {
    return this.offsetOf(this.at);
  }

  offsetOf(at: usize): u32 {
    return this.start + at - LINE;
  }

  /** Where the spaces and tabs from `at` on end. */
  get first(): usize {
    return skipSpace(this.at, this.end);
  }

  /** Whether nothing but space follows a place. */
  endsAt(at: usize): bool {
    return this.offsetOf(skipSpace(at, this.end)) == this.endOffset;
  }

  get isBlank(): bool {
    return this.endsAt(this.at);
  }

  /** In columns. */
  get indent(): u32 {
    let column = this.column;
    for (let at = this.at, first = this.first; at < first; at++) column = columnAfter(column, byteAt(at));
    return column - this.column;
  }

  skipColumns(count: u32): void {
    for (const column = this.column + count; this.column < column && this.at < this.end && isSpace(byteAt(this.at));) {
      const next = columnAfter(this.column, byteAt(this.at));
      if (next <= column) this.at++;
      this.column = min(next, column);
    }
  }

  /** Passes the indent, and a marker that ends at `at`. */
  skipTo(at: usize): void {
    this.column += this.indent + (at - this.first);
    this.at = at;
  }
}

/** An indent of this many columns makes code. */
export const TAB_COLUMNS: u32 = 4;

export const line = changetype<Line>(RECORDS + Slot.Line * RECORD_BYTES);

function columnAfter(column: u32, byte: i32): u32 {
  return byte == Char.Tab ? (column | (TAB_COLUMNS - 1)) + 1 : column + 1;
}

/** Returns false at the end of the source. */
export function readLine(offset: u32): bool {
  const end = findIn(window, offset, window.bytes, Char.LineFeed, Char.Return);
  const bytes = min<u32>(end - min(offset, end), LINE_BYTES);
  line.start = offset;
  line.endOffset = end;
  line.at = LINE;
  line.end = LINE + bytes;
  line.column = 0;
  memory.copy(LINE, reach(window, offset, bytes), bytes);
  store<u64>(line.end, 0);
  line.next = end + 1 + u32(byteIn(window, end) == Char.Return && byteIn(window, end + 1) == Char.LineFeed);
  return offset < window.bytes;
}

/** Where a run of the byte at `at` ends. */
export function runEnd(at: usize, end: usize): usize {
  for (const byte = byteAt(at); at < end && byteAt(at) == byte;) at++;
  return at;
}
