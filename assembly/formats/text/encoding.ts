// Tells a plain text's encoding from samples of all its parts, since a long start in ASCII says nothing.
import { readChunk, stream } from "../../archive/entry";
import { Char, byteAt } from "../../base/ascii";
import { isContinuation } from "../../base/utf8";
import { beginGuess, countBytes, guessEncoding } from "../../markup/guess";
import { byteOrderMarkBytes, looksBinary, sniffEncoding } from "../../markup/sniff";
import { Encoding } from "../../markup/source";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../../memory";
import { openText } from "../../parts/resources";
import { readBytes } from "../../store/blocks";
import { File, sizeOf } from "../../store/card";

const SAMPLE_COUNT: u32 = 32;
const SAMPLE_BYTES: u32 = 1024;

/** In UTF-16, the high bytes of any alphabet are ones that text does not otherwise have. Returns 0 if it is not that. */
function unmarkedUtf16(at: usize, end: usize): i32 {
  let even: u32 = 0;
  let odd: u32 = 0;
  for (let next = at; next + 1 < end; next += 2) {
    even += u32(byteAt(next) < Char.Tab);
    odd += u32(byteAt(next + 1) < Char.Tab);
  }
  if (max(even, odd) * 3 <= end - at || min(even, odd) * 8 > max(even, odd)) return 0;
  return odd > even ? Encoding.Utf16Little : Encoding.Utf16Big;
}

export function looksLikeText(): bool {
  const end = SCRATCH_SECTOR + min(sizeOf(File.Book), SECTOR_BYTES);
  readBytes(File.Book, 0, SCRATCH_SECTOR, SECTOR_BYTES);
  if (byteOrderMarkBytes(SCRATCH_SECTOR, end) > 0 || unmarkedUtf16(SCRATCH_SECTOR, end) != 0) return true;
  return !looksBinary(SCRATCH_SECTOR, end) && load<u8>(SCRATCH_SECTOR) != 0;
}

function readSample(offset: u32, textBytes: u32): void {
  openText(offset, min(SAMPLE_BYTES, textBytes - offset));
  readChunk();
}

export function markBytes(textBytes: u32): u32 {
  readSample(0, textBytes);
  return byteOrderMarkBytes(stream.at, stream.end);
}

/** A sample may cut a character at either end. */
function countSample(isFirst: bool, isLast: bool): void {
  let at = stream.at;
  while (!isFirst && at < stream.at + 3 && isContinuation(byteAt(at))) at++;
  countBytes(min(at, stream.end), stream.end, isLast);
}

export function detectEncoding(textBytes: u32): i32 {
  if (markBytes(textBytes) > 0) return sniffEncoding(stream.at, stream.end);
  if (unmarkedUtf16(stream.at, stream.end) != 0) return unmarkedUtf16(stream.at, stream.end);
  beginGuess();
  for (let offset: u32 = 0; offset < textBytes; offset += max(textBytes / SAMPLE_COUNT, SAMPLE_BYTES)) {
    readSample(offset, textBytes);
    countSample(offset == 0, offset + SAMPLE_BYTES >= textBytes);
  }
  return guessEncoding();
}
