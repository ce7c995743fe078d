// Tells a plain text's encoding from samples of all its parts, since a long start in ASCII says nothing.
import { CHUNK_BYTES, Stream } from "../../archive/stream";
import { byteAt } from "../../base/ascii";
import { isContinuation } from "../../base/utf8";
import { book } from "../../cache/header";
import { Convention } from "../../markup/conventions";
import {
  TALLY_BYTES,
  Tally,
  beginTally,
  countBytes,
  guessEncoding,
  hasKanjiEscape,
  unmarkedUtf16,
} from "../../markup/guess";
import { byteOrderMarkBytes, looksBinary, sniffEncoding } from "../../markup/sniff";
import { Encoding } from "../../markup/source";
import { SECTOR_BYTES } from "../../memory";
import { readBytes } from "../../store/blocks";
import { File, sizeOf } from "../../store/card";
import { longText, sampleLongText, skipByteOrderMark } from "./long-text";

const SAMPLE_COUNT: u32 = 32;

export function looksLikeText(): bool {
  const start = localBuffer(SECTOR_BYTES + 8);
  const end = start + min(sizeOf(File.Book), SECTOR_BYTES);
  readBytes(File.Book, 0, start, SECTOR_BYTES);
  if (byteOrderMarkBytes(start, end) > 0 || unmarkedUtf16(start, end) != 0) return true;
  return !looksBinary(start, end) && load<u8>(start) != 0;
}

/** A sample may cut a character at either end. */
function countSample(tally: Tally, sample: Stream, isFirst: bool, isLast: bool): void {
  let at = sample.at;
  while (!isFirst && at < sample.at + 3 && isContinuation(byteAt(at))) at++;
  countBytes(tally, min(at, sample.end), sample.end, isLast);
}

/** For the long text in use. */
export function detectEncoding(): i32 {
  const sample = localRecord<Stream>();
  const tally = beginTally(localBuffer(TALLY_BYTES));
  sampleLongText(sample, 0);
  if (byteOrderMarkBytes(sample.at, sample.end) > 0) return sniffEncoding(sample.at, sample.end);
  if (unmarkedUtf16(sample.at, sample.end) != 0) return unmarkedUtf16(sample.at, sample.end);
  for (let offset: u32 = 0; offset < longText.end; offset += max(longText.end / SAMPLE_COUNT, CHUNK_BYTES)) {
    sampleLongText(sample, offset);
    if (tally.highs == 0 && hasKanjiEscape(sample.at, sample.end)) return Encoding.Iso2022Jp;
    countSample(tally, sample, offset == 0, offset + CHUNK_BYTES >= longText.end);
  }
  return guessEncoding(tally);
}

/** Notes that the long text in use has no markup, and finds its encoding and where it starts. */
export function detectPlainText(): void {
  const sample = localRecord<Stream>();
  book.conventions = Convention.PlainText;
  book.isEncodingGuessed = true;
  book.encoding = book.chosenEncoding != 0 ? book.chosenEncoding - 1 : detectEncoding();
  sampleLongText(sample, 0);
  skipByteOrderMark(byteOrderMarkBytes(sample.at, sample.end));
}
