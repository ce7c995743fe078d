// The text of a Palm book, from any offset. One record of it is decompressed at a time.
import { Char, byteAt } from "../../base/ascii";
import { clear } from "../../base/record";
import {
  DECODER_STATE,
  DECODER_STATE_BYTES,
  INFLATE_WINDOW,
  PALM_INPUT,
  PALM_INPUT_BYTES,
  PALM_OUTPUT,
  PALM_OVERRUN_BYTES,
} from "../../memory";
import { growPhase, mayDecodeUpTo } from "../../store/arena";
import { File, readDirect } from "../../store/card";
import { readNumber } from "../../store/numbers";
import { Compression, MOST_RECORD_BYTES, palm, recordSize, recordStart } from "./database";
import { expandHuffman, loadHuffmanTables } from "./huffman";
import { expandLz77 } from "./lz77";


@unmanaged
export class PalmText {
  /** The offsets in the text that the record in hand covers. */
  start: u32;
  end: u32;
  /** A record has come out at the wrong length. */
  isDamaged: bool;
}

if (offsetof<PalmText>() > DECODER_STATE_BYTES) ERROR("The text's state does not fit");

export const palmText = changetype<PalmText>(DECODER_STATE);

export function beginPalmText(): void {
  assert(mayDecodeUpTo(INFLATE_WINDOW));
  clear(palmText);
  if (palm.compression == Compression.Huffman) loadHuffmanTables();
}

/** Each entry ends in its own length. The innermost repeats the end of a character that the record has cut. */
function withoutTrailers(end: usize): usize {
  for (let count = popcnt(palm.trailers >> 1); count > 0; count--) {
    let bytes: u32 = 0;
    for (let at = end - 4; at < end; at++) bytes = (byteAt(at) & 0x80 ? 0 : bytes << 7) | (byteAt(at) & 0x7f);
    end -= min(bytes, end - PALM_INPUT);
  }
  return palm.trailers & 1 ? end - min<u32>((byteAt(end - 1) & 3) + 1, end - PALM_INPUT) : end;
}

/** Decompresses a text record, counted from 0, and returns its length. */
export function decompressRecord(index: u32): u32 {
  const record = palm.first + 1 + index;
  const limit = PALM_OUTPUT + MOST_RECORD_BYTES;
  const bytes = index < palm.textRecords ? min<u32>(recordSize(record), PALM_INPUT_BYTES) : 0;
  growPhase(PALM_INPUT + bytes + PALM_OVERRUN_BYTES);
  assert(mayDecodeUpTo(PALM_INPUT + bytes));
  readDirect(palm.file, recordStart(record), PALM_INPUT, bytes);
  const end = withoutTrailers(PALM_INPUT + bytes);
  if (palm.compression == Compression.Lz77) return expandLz77(PALM_INPUT, end, PALM_OUTPUT, limit) - PALM_OUTPUT;
  if (palm.compression == Compression.Huffman)
    return expandHuffman(PALM_INPUT, end, PALM_INPUT + PALM_INPUT_BYTES, PALM_OUTPUT, limit) - PALM_OUTPUT;
  memory.copy(PALM_OUTPUT, PALM_INPUT, min(end - PALM_INPUT, MOST_RECORD_BYTES));
  return min(end - PALM_INPUT, MOST_RECORD_BYTES);
}

function startOf(index: u32): u32 {
  return palm.startsTable != 0
    ? readNumber(File.Index, palm.startsTable + index * 4, 4)
    : min(index * palm.recordBytes, palm.textBytes);
}

function recordAt(offset: u32): u32 {
  if (palm.startsTable == 0) return offset / palm.recordBytes;
  let low: u32 = 0;
  for (let high = palm.textRecords; low + 1 < high;) {
    const middle = (low + high) / 2;
    if (startOf(middle) <= offset) low = middle;
    else high = middle;
  }
  return low;
}

/** Returns the address of a byte of the text. What a damaged record lacks is spaces, so that the rest keeps its place. */
export function mapText(offset: u32): usize {
  if (offset - palmText.start >= palmText.end - palmText.start) {
    const index = recordAt(offset);
    const start = startOf(index);
    const bytes = decompressRecord(index);
    palmText.start = offset - start < MOST_RECORD_BYTES ? start : offset;
    const wanted = min(max(startOf(index + 1), offset + 1) - palmText.start, MOST_RECORD_BYTES);
    palmText.end = palmText.start + wanted;
    palmText.isDamaged = palmText.isDamaged || bytes < wanted || (bytes > wanted && index + 1 < palm.textRecords);
    memory.fill(PALM_OUTPUT + bytes, Char.Space as u8, wanted - min(bytes, wanted));
  }
  return PALM_OUTPUT + offset - palmText.start;
}
