// A drawing's source, and the one value of it that is being read.
import { Char, byteAt, findByte, isDigit, isLetter } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { Numerals, nextInList, numeralsIn } from "../../base/numerals";
import { clear } from "../../base/record";
import { MAX_NAME_BYTES } from "../../limits";
import { readCharacterReference, reference } from "../../markup/entities";
import { ScannedTag, scanTag } from "../../markup/scanner";
import { File } from "../../store/card";
import { FileWindow, openWindow, reach } from "../../store/window";
import { countWork } from "../recorder";
import {
  SOURCE_RECORDS,
  SOURCE_RECORDS_BYTES,
  SOURCE_WINDOW,
  SOURCE_WINDOW_BYTES,
  VALUE_TEXT,
  VALUE_TEXT_BYTES,
} from "../regions";

/** A long value, such as a path's, passes through VALUE_TEXT a piece at a time. */
@unmanaged
class SvgValue extends Numerals {
  next: u32;
  stop: u32;
}

/** No number or word is longer. */
const LOOKAHEAD_BYTES: u32 = 64;
const PIECE_BYTES: u32 = VALUE_TEXT_BYTES - 16;

const value = changetype<SvgValue>(SOURCE_RECORDS);
export const svgSource = changetype<FileWindow>(SOURCE_RECORDS + offsetof<SvgValue>());
/** The tag that was scanned last. */
export const svgTag = changetype<ScannedTag>(changetype<usize>(svgSource) + offsetof<FileWindow>());
if (offsetof<SvgValue>() + offsetof<FileWindow>() + offsetof<ScannedTag>() > SOURCE_RECORDS_BYTES)
  ERROR("The source's records do not fit");

export function openSvgSource(file: File, start: u32, bytes: u32): void {
  clear(svgTag);
  openWindow(svgSource, file, start, bytes, SOURCE_WINDOW, SOURCE_WINDOW_BYTES, true);
}

export function scanSvgTag(offset: u32): bool {
  countWork(1);
  return scanTag(svgSource, svgTag, offset);
}

function addPiece(): void {
  const bytes = min<u32>(value.stop - value.next, VALUE_TEXT + PIECE_BYTES - value.end);
  const at = reach(svgSource, value.next, bytes + MAX_NAME_BYTES);
  const plainBytes = findByte(at, at + bytes, Char.Ampersand) - at;
  const end = plainBytes == 0 ? readCharacterReference(at, true) : at + plainBytes;
  const addedBytes = plainBytes == 0 ? reference.end - reference.at : plainBytes;
  memory.copy(value.end, plainBytes == 0 ? reference.at : at, addedBytes);
  value.end += addedBytes;
  value.next += end - at;
}

function refill(): void {
  const keptBytes = value.end - value.at;
  memory.copy(VALUE_TEXT, value.at, keptBytes);
  numeralsIn(value, VALUE_TEXT, VALUE_TEXT + keptBytes);
  while (value.next < value.stop && value.end < VALUE_TEXT + PIECE_BYTES) addPiece();
  store<u32>(value.end, 0);
  countWork(1);
}

/** Brings in the start of a range of the source, with its character references resolved. Good until the next call. */
export function openValue(start: u32, end: u32): Numerals {
  value.at = value.end = VALUE_TEXT;
  value.next = start;
  value.stop = min(end, svgSource.bytes);
  refill();
  return value;
}

export function openedValue(): Numerals {
  return value;
}

/** As `nextInList`, and it sees to it that a whole number or word is in hand. */
export function nextInValue(): i32 {
  let byte = nextInList(value);
  for (; value.at + LOOKAHEAD_BYTES > value.end && value.next < value.stop; byte = nextInList(value)) refill();
  return byte;
}

/** The hash of the next name, which may have digits and hyphens in it. */
export function takeValueWord(): u32 {
  nextInValue();
  const start = value.at;
  while (isLetter(byteAt(value.at)) || isDigit(byteAt(value.at)) || byteAt(value.at) == Char.Minus) value.at++;
  return hashName(start, value.at);
}
