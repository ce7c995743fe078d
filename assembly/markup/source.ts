// A window on a document's source as valid UTF-8, whatever encoding it was stored in.
import { Char, byteAt, isDigit } from "../base/ascii";
import { TOP_BITS } from "../base/lanes";
import { NONE, clear } from "../base/record";
import { CodePage, codePageStart, fromBytePair, isPaired } from "../base/unicode";
import { REPLACEMENT, isContinuation, isScalar, putUtf8, sequenceBytes, validSequenceBytes } from "../base/utf8";
import { assetRead } from "../imports";
import { MAX_REREADS } from "../limits";
import {
  BYTE_ENCODING,
  BYTE_ENCODING_BYTES,
  SOURCE_STATE,
  SOURCE_STATE_BYTES,
  SOURCE_TEXT,
  SOURCE_TEXT_BYTES,
} from "../memory";
import { Phase, isCurrent } from "../store/arena";
import { captureUpTo } from "./capture";

/** A reader may look this far past `source.at`. At the document's end it sees zeros. */
export const LOOKAHEAD_BYTES: u32 = 96;
/** The most that one call to `addSource` takes. */
export const MOST_ADDED_BYTES: u32 = 1024;

/** Below these, an encoding is the number of a code page. */
export const enum Encoding {
  Iso2022Jp = 0xff,
  Utf8,
  Utf16Little,
  Utf16Big,
}


@unmanaged
export class Source {
  /** The start of a character that the last chunk cut in two. */
  carry: u64;
  carryBytes: u32;
  at: usize;
  end: usize;
  /** The document offset of the window's first byte. */
  windowOffset: u32;
  /** How much of the stored document has been taken. */
  storedBytes: u32;
  encoding: i32;
  /** For a given encoding of single bytes: an offset, and by how much UTF-8 has lengthened all before it. */
  countedOffset: u32;
  growth: u32;
  /** While the document is being read again: the offset that reading goes on from. */
  wantedOffset: u32;
  rereadCount: u8;
  /** The document has to be given again from its start, after `beginSourceAgain`. */
  needsRereading: bool;
  /** In ISO-2022-JP, the sign of the set in use, or 0 for ASCII. */
  shift: u8;
  isFinal: bool;
  isEncodingGiven: bool;
  /** A byte beyond ASCII has come, and has been weighed against the document's label. */
  isEncodingSettled: bool;
}

if (offsetof<Source>() > SOURCE_STATE_BYTES) ERROR("The source's state does not fit");
if (LOOKAHEAD_BYTES * 2 + (MOST_ADDED_BYTES + 4) * 3 > SOURCE_TEXT_BYTES) ERROR("A decoded chunk does not fit");

const KANA_SET: i32 = 0x49;
const TO_HALF_WIDTH_KANA: u32 = 0xff40;

export const source = changetype<Source>(SOURCE_STATE);
const CARRY: usize = SOURCE_STATE + offsetof<Source>("carry");

/** Stray bytes in UTF-8 are nearly always Windows-1252, so they are read as that. */
function setEncoding(encoding: i32): void {
  source.encoding = encoding;
  assetRead(
    codePageStart(encoding < Encoding.Iso2022Jp ? encoding : CodePage.Windows1252),
    BYTE_ENCODING,
    BYTE_ENCODING_BYTES,
  );
}

/** With an encoding of NONE, `takeSniffedEncoding` has to come before the first bytes are added. */
export function beginSource(encoding: u32): void {
  assert(isCurrent(Phase.Parse));
  clear(source);
  source.at = source.end = SOURCE_TEXT;
  source.isEncodingGiven = source.isEncodingSettled = encoding != NONE;
  if (encoding != NONE) setEncoding(encoding);
}

/** As `beginSource`, for the document that was being read. All before the place that it was rewound to is passed over. */
export function beginSourceAgain(encoding: u32): void {
  const wantedOffset = source.wantedOffset;
  const rereadCount = source.rereadCount;
  beginSource(encoding);
  source.wantedOffset = wantedOffset;
  source.rereadCount = rereadCount + 1;
}

/** For when the first byte beyond ASCII is about to be added. */
export function settleEncoding(encoding: i32): void {
  if (encoding != source.encoding) setEncoding(encoding);
  source.isEncodingSettled = true;
}

/** `bomBytes` of the stored document are a byte order mark, which is not added. */
export function takeSniffedEncoding(encoding: i32, bomBytes: u32): void {
  setEncoding(encoding);
  source.storedBytes = bomBytes;
  source.isEncodingSettled = bomBytes > 0 || encoding > Encoding.Utf8;
}

/** Whether a reader has to wait for more before it can be sure of what comes next. */
@inline
export function needsSource(): bool {
  return !source.isFinal && source.at + LOOKAHEAD_BYTES > source.end;
}

/** Moves the reading point. What lies before it may go at the next `addSource`. */
@inline
export function advanceSource(at: usize): void {
  source.at = at;
}

export function mayRewind(): bool {
  return (source.rereadCount as u32) < MAX_REREADS;
}

/** Moves the reading point back. If the window has moved on since, the document is read again as far as there. */
export function rewindSource(offset: u32): void {
  source.needsRereading = offset < source.windowOffset;
  source.at = source.needsRereading ? source.end : SOURCE_TEXT + offset - source.windowOffset;
  if (!source.needsRereading) return;
  source.wantedOffset = offset;
  source.isFinal = false;
}

export function offsetOf(at: usize): u32 {
  return source.windowOffset + (at - SOURCE_TEXT);
}

/** The same place in the stored document, if its encoding was given. It may not be before the last one asked about. */
export function storedOffsetOf(at: usize): u32 {
  if (!source.isEncodingGiven || source.encoding >= Encoding.Iso2022Jp) return offsetOf(at);
  for (let next = SOURCE_TEXT + source.countedOffset - source.windowOffset; next < at; next++)
    source.growth += u32(isContinuation(byteAt(next)));
  source.countedOffset = offsetOf(at);
  return source.countedOffset - source.growth;
}

/** What to add to an offset near the window's end to get its offset in the stored document. */
export function storedDrift(): i32 {
  return source.storedBytes - offsetOf(source.end);
}

function put(codePoint: u32): void {
  source.end = putUtf8(source.end, codePoint);
}

function decodeByte(byte: i32): u32 {
  put(byte < 0x80 ? byte : load<u16>(BYTE_ENCODING + (byte - 0x80) * 2));
  return 1;
}

/** The longer forms are for rare characters, which the tables do not have. */
function pairedBytes(at: usize, end: usize): u32 {
  if (source.encoding == CodePage.EucJp && byteAt(at) == 0x8f) return 3;
  return source.encoding == CodePage.Gbk && at + 1 < end && isDigit(byteAt(at + 1)) ? 4 : 2;
}

/** A high byte that is no character by itself starts one. */
function decodePair(at: usize, end: usize, isFinal: bool): u32 {
  if (load<u16>(BYTE_ENCODING + (byteAt(at) - 0x80) * 2) != REPLACEMENT) return decodeByte(byteAt(at));
  const bytes = pairedBytes(at, end);
  if (at + bytes > end) return isFinal ? decodeByte(byteAt(at)) : 0;
  const character = fromBytePair(source.encoding, byteAt(at), byteAt(at + 1));
  put(character != 0 ? character : REPLACEMENT);
  return character != 0 || byteAt(at + bytes / 2) >= 0x80 ? bytes : 1;
}

function decodeUtf8(at: usize, end: usize, isFinal: bool): u32 {
  const bytes = validSequenceBytes(at, end);
  if (bytes == 0) {
    const isCut = at + min<u32>(sequenceBytes(byteAt(at)), 4) > end;
    return isCut && !isFinal ? 0 : decodeByte(byteAt(at));
  }
  memory.copy(source.end, at, bytes);
  source.end += bytes;
  return bytes;
}

function unitAt(at: usize): u32 {
  return source.encoding == Encoding.Utf16Big ? (byteAt(at) << 8) | byteAt(at + 1) : load<u16>(at);
}

function decodeUtf16(at: usize, end: usize, isFinal: bool): u32 {
  if (at + 2 > end) return isFinal ? 1 : 0;
  const unit = unitAt(at);
  if (unit - 0xd800 < 0x400) {
    if (at + 4 > end && !isFinal) return 0;
    if (at + 4 <= end && unitAt(at + 2) - 0xdc00 < 0x400) {
      put(0x10000 + ((unit - 0xd800) << 10) + (unitAt(at + 2) - 0xdc00));
      return 4;
    }
  }
  put(isScalar(unit) ? unit : REPLACEMENT);
  return 2;
}

/** An escape chooses the set that the bytes after it are in. The set of kanji is EUC-JP's, without the top bits. */
function decodeIso2022(at: usize, end: usize, isFinal: bool): u32 {
  const byte = byteAt(at);
  const bytes: u32 = byte == Char.Escape ? 3 : source.shift == Char.Dollar && byte > Char.Space ? 2 : 1;
  if (at + bytes > end) return isFinal ? 1 : 0;
  if (bytes == 3)
    source.shift = (byteAt(at + 1) == Char.Dollar ? Char.Dollar : byteAt(at + 2) == KANA_SET ? KANA_SET : 0) as u8;
  else if (bytes == 2) put(fromBytePair(CodePage.EucJp, byte | 0x80, byteAt(at + 1) | 0x80) || REPLACEMENT);
  else if (source.shift == KANA_SET && byte > Char.Space) put(byte + TO_HALF_WIDTH_KANA);
  else decodeByte(byte);
  return bytes;
}

function copyAscii(at: usize, end: usize): usize {
  const start = at;
  for (const last = end - 8; at <= last && ((load<u32>(at) | load<u32>(at, 4)) & TOP_BITS) == 0;) at += 8;
  while (at < end && byteAt(at) < 0x80) at++;
  memory.copy(source.end, start, at - start);
  source.end += at - start;
  return at;
}

/** Returns where it stopped, which is before `end` if the last character is not whole. */
function decode(at: usize, end: usize, isFinal: bool): usize {
  const encoding = source.encoding;
  while (at < end) {
    if (encoding <= Encoding.Utf8 && encoding != Encoding.Iso2022Jp && (at = copyAscii(at, end)) == end) break;
    let bytes: u32;
    if (encoding == Encoding.Iso2022Jp) bytes = decodeIso2022(at, end, isFinal);
    else if (encoding < Encoding.Utf8)
      bytes = isPaired(encoding) ? decodePair(at, end, isFinal) : decodeByte(byteAt(at));
    else bytes = encoding == Encoding.Utf8 ? decodeUtf8(at, end, isFinal) : decodeUtf16(at, end, isFinal);
    if (bytes == 0) break;
    at += bytes;
  }
  return at;
}

function keepCarry(at: usize, end: usize): void {
  source.carryBytes = end - at;
  memory.copy(CARRY, at, end - at);
}

function decodeCarry(isFinal: bool): void {
  const end = CARRY + source.carryBytes;
  keepCarry(decode(CARRY, end, isFinal), end);
}

/** Adds stored bytes, cut anywhere. Fewer than LOOKAHEAD_BYTES of the window may still be unread. */
export function addSource(at: usize, end: usize, isFinal: bool): void {
  const unread = source.end - source.at;
  storedOffsetOf(source.at);
  captureUpTo(source.at, offsetOf(source.at));
  source.windowOffset = offsetOf(source.at);
  memory.copy(SOURCE_TEXT, source.at, unread);
  source.at = SOURCE_TEXT;
  source.end = SOURCE_TEXT + unread;
  source.storedBytes += end - at;

  while (source.carryBytes > 0 && at < end) {
    store<u8>(CARRY + source.carryBytes++, byteAt(at++));
    decodeCarry(false);
  }
  if (at < end) keepCarry(decode(at, end, false), end);
  if (isFinal) decodeCarry(true);
  source.isFinal = isFinal;
  memory.fill(source.end, 0, LOOKAHEAD_BYTES);
  if (source.wantedOffset > source.windowOffset)
    source.at = min<usize>(source.end, SOURCE_TEXT + source.wantedOffset - source.windowOffset);
}
