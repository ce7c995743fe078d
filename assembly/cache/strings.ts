// A book's labels, names and paths, on the card. A string is known by its offset, and 0 is the empty one.
import { Char, skipSpace, skipWord } from "../base/ascii";
import { hashName } from "../base/hash";
import { wholeCharactersEnd } from "../base/utf8";
import { MAX_STRING_BYTES } from "../limits";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { book } from "./header";

const LENGTH_BYTES: u32 = 2;


@unmanaged
class Draft {
  bytes: u32;
  needsSpace: bool;
  isFull: bool;
}

const draft = changetype<Draft>(memory.data(offsetof<Draft>()));
const halfWord = memory.data(2);

export function beginString(): void {
  draft.bytes = 0;
  draft.needsSpace = draft.isFull = false;
}

export function isDraftEmpty(): bool {
  return draft.bytes == 0;
}

function append(at: usize, end: usize): void {
  if (draft.isFull) return;
  draft.isFull = end - at > MAX_STRING_BYTES - draft.bytes;
  if (draft.isFull) end = wholeCharactersEnd(at, at + MAX_STRING_BYTES - draft.bytes);
  writeBytes(File.Strings, book.stringsEnd + LENGTH_BYTES + draft.bytes, at, end - at);
  draft.bytes += end - at;
}

export function appendSpace(): void {
  draft.needsSpace = draft.bytes > 0;
}

/** Adds to the string begun, with each run of white space as one space and none at the ends. */
export function appendWords(at: usize, end: usize): void {
  while (at < end) {
    const word = skipSpace(at, end);
    if (word > at) appendSpace();
    if (word == end) return;
    store<u8>(halfWord, Char.Space);
    if (draft.needsSpace) append(halfWord, halfWord + 1);
    draft.needsSpace = false;
    append(word, (at = skipWord(word, end)));
  }
}

export function endString(): u32 {
  if (draft.bytes == 0) return 0;
  const string = book.stringsEnd;
  store<u16>(halfWord, draft.bytes);
  writeBytes(File.Strings, string, halfWord, LENGTH_BYTES);
  book.stringsEnd += LENGTH_BYTES + draft.bytes;
  beginString();
  return string;
}

export function addString(at: usize, end: usize): u32 {
  beginString();
  append(at, end);
  return endString();
}

/** Copies the start of a string, in whole characters. */
export function copyStart(string: u32, into: usize, mostBytes: u32): usize {
  return wholeCharactersEnd(into, copyString(string, 0, into, mostBytes));
}

/** Copies up to `mostBytes` of a string from `skipBytes` on, and returns where the copy ends. */
export function copyString(string: u32, skipBytes: u32, into: usize, mostBytes: u32): usize {
  readBytes(File.Strings, string, halfWord, LENGTH_BYTES);
  const length: u32 = string == 0 ? 0 : load<u16>(halfWord);
  const bytes = min(mostBytes, length - min(length, skipBytes));
  readBytes(File.Strings, string + LENGTH_BYTES + skipBytes, into, bytes);
  return into + bytes;
}

/** A short string as a name, to compare with `nameOf`. */
export function keywordOf(string: u32): u32 {
  const start = localBuffer(32);
  return hashName(start, copyString(string, 0, start, 32));
}

/** Adds bytes that are no string, such as those of a picture, straight after the last that were added. */
export function appendRawBytes(at: usize, end: usize): void {
  writeBytes(File.Strings, book.stringsEnd, at, end - at);
  book.stringsEnd += end - at;
}

/** As `appendRawBytes`, for bytes that are written later. Returns where they are. */
export function reserveRawBytes(bytes: u32): u32 {
  return (book.stringsEnd += bytes) - bytes;
}
