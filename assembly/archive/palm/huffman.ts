// HUFF/CDIC compression: a Huffman code whose symbols are phrases, which may be coded in their turn.
// The phrases stay on the card, and the short ones that were used last are kept.
import { elementAt } from "../../base/record";
import { pollInput } from "../../imports";
import { HUFFMAN_TABLES, PALM_FRAMES, PALM_FRAMES_BYTES, PALM_PHRASES, PALM_PHRASES_BYTES } from "../../memory";
import { growPhase } from "../../store/arena";
import { readBytes } from "../../store/blocks";
import { Header, headerRecord, palm, palmNumber, recordStart } from "./database";

/** A run of bits being decoded: the record's own, or those of a phrase inside it. */
@unmanaged
class Frame {
  /** Addresses in bits. */
  bit: u32;
  endBit: u32;
  symbol: u32;
  outputAt: usize;
}

/** Followed by its bytes. */
@unmanaged
class Phrase {
  /** Its symbol + 1. */
  number: u32;
  bytes: u8;
}

const SLOT_BYTES: u32 = 16;
/** By a code's first byte: its length, whether that is final, and the highest code of that length. */
const BY_FIRST_BYTE: usize = HUFFMAN_TABLES;
/** By length, from 1: the lowest code and the highest. */
const BY_LENGTH: usize = BY_FIRST_BYTE + 256 * 4;
/** The first record of phrases, and how many bits of a symbol choose within one. */
const PHRASE_RECORDS: usize = BY_LENGTH + 32 * 8;
const CDIC_HEADER_BYTES: u32 = 16;
const IS_PLAIN: u32 = 0x8000;
/** Empty phrases could otherwise go on for ever. */
const MOST_SYMBOLS: u32 = 32_768;

export function loadHuffmanTables(): void {
  growPhase(PALM_PHRASES + PALM_PHRASES_BYTES);
  const record = headerRecord(Header.Huffman);
  const start = recordStart(record);
  readBytes(palm.file, start + palmNumber(start + 8), BY_FIRST_BYTE, BY_LENGTH - BY_FIRST_BYTE);
  readBytes(palm.file, start + palmNumber(start + 12), BY_LENGTH, PHRASE_RECORDS - BY_LENGTH);
  for (let at = BY_FIRST_BYTE; at < PHRASE_RECORDS; at += 4) store<u32>(at, bswap(load<u32>(at)));
  store<u32>(PHRASE_RECORDS, record + 1);
  store<u32>(PHRASE_RECORDS + 4, min<u32>(palmNumber(recordStart(record + 1) + 12), 16));
  memory.fill(PALM_PHRASES, 0, PALM_PHRASES_BYTES);
}

/** Moves the frame on, past its end if what is left is only padding. */
function takeSymbol(frame: Frame): u32 {
  const at = frame.bit >> 3;
  const code = (bswap(load<u32>(at)) << (frame.bit & 7)) | ((load<u8>(at, 4) as u32) >> (8 - (frame.bit & 7)));
  const entry = load<u32>(BY_FIRST_BYTE + (code >> 24) * 4);
  let length = max<u32>(entry & 0x1f, 1);
  let highest = entry >> 8;
  if ((entry & 0x80) == 0) {
    while (length < 32 && code >> (32 - length) < load<u32>(BY_LENGTH + length * 8 - 8)) length++;
    highest = load<u32>(BY_LENGTH + length * 8 - 4);
  }
  frame.bit += length;
  return highest - (code >> (32 - length));
}

function slotOf(symbol: u32): Phrase {
  return changetype<Phrase>(PALM_PHRASES + (symbol % (PALM_PHRASES_BYTES / SLOT_BYTES)) * SLOT_BYTES);
}

function keep(symbol: u32, at: usize, end: usize): void {
  if (end - at > SLOT_BYTES - offsetof<Phrase>()) return;
  const phrase = slotOf(symbol);
  phrase.number = symbol + 1;
  phrase.bytes = (end - at) as u8;
  memory.copy(changetype<usize>(phrase) + offsetof<Phrase>(), at, end - at);
}

/** Where its length is, which its bytes follow. */
function phraseOffset(symbol: u32): u32 {
  const bits = load<u32>(PHRASE_RECORDS + 4);
  const table = recordStart(load<u32>(PHRASE_RECORDS) + (symbol >> bits)) + CDIC_HEADER_BYTES;
  return table + palmNumber(table + (symbol & ((1 << bits) - 1)) * 2, 2);
}

/** As `expandLz77`. Coded phrases are stacked after the input, as far as `spareEnd`. */
export function expandHuffman(at: usize, end: usize, spareEnd: usize, out: usize, limit: usize): usize {
  let frame = elementAt<Frame>(PALM_FRAMES, 0);
  frame.bit = at << 3;
  frame.endBit = end << 3;
  for (let depth: u32 = 0, left = MOST_SYMBOLS; left > 0 && out < limit; left--) {
    const symbol = takeSymbol(frame);
    const known = slotOf(symbol);
    if (frame.bit > frame.endBit) {
      if (depth == 0) break;
      keep(frame.symbol, frame.outputAt, out);
      frame = elementAt<Frame>(PALM_FRAMES, --depth);
    } else if (known.number == symbol + 1) {
      memory.copy(out, changetype<usize>(known) + offsetof<Phrase>(), known.bytes);
      out += known.bytes;
    } else {
      const offset = phraseOffset(symbol);
      const length = palmNumber(offset, 2);
      const into: usize = length & IS_PLAIN ? out : frame.endBit >> 3;
      const bytes = min<u32>(length & ~IS_PLAIN, (length & IS_PLAIN ? limit : spareEnd) - into);
      readBytes(palm.file, offset + 2, into, bytes);
      pollInput();
      if (length & IS_PLAIN) {
        keep(symbol, out, (out += bytes));
        continue;
      }
      if (++depth == PALM_FRAMES_BYTES / offsetof<Frame>()) break;
      frame = elementAt<Frame>(PALM_FRAMES, depth);
      frame.bit = into << 3;
      frame.endBit = (into + bytes) << 3;
      frame.symbol = symbol;
      frame.outputAt = out;
    }
  }
  return min(out, limit);
}
