// Undoes the two ways in which an EPUB's fonts are obfuscated. Books often name the wrong way or the wrong identifier, so
// each is tried until the file starts as a font does.
import { Char, afterLast, byteAt, hexValue, isSpace, putByte } from "../base/ascii";
import { SHA1_BYTES, SHA1_PADDING_BYTES, sha1 } from "../base/sha1";
import { book } from "../cache/header";
import { RecordKind, field, loadPackageRecord } from "../cache/package-records";
import { copyString } from "../cache/strings";
import { isSfntTag } from "../opentype/sfnt";

export const MASKED_BYTES: u32 = 1040;
const ADOBE_MASKED_BYTES: u32 = 1024;
const UUID_BYTES: u32 = 16;
const MOST_IDENTIFIER_BYTES: u32 = 256;
const MOST_IDENTIFIERS: u32 = 16;

export function isFontTag(tag: u32): bool {
  return isSfntTag(tag) || tag == tagOf("wOFF") || tag == tagOf("wOF2") || tag == tagOf("FONT");
}

export function unmask(at: usize, end: usize, key: usize, keyBytes: u32): void {
  for (let index: u32 = 0; at + index < end; index++)
    store<u8>(at + index, load<u8>(at + index) ^ load<u8>(key + (index % keyBytes)));
}

function tryKey(at: usize, end: usize, key: usize, keyBytes: u32): bool {
  const isRight = isFontTag(bswap(load<u32>(at) ^ load<u32>(key)));
  if (isRight) unmask(at, end, key, keyBytes);
  return isRight;
}

/** The key is the UUID that the identifier ends in. */
function tryAdobeKey(at: usize, end: usize, identifier: usize, identifierEnd: usize): bool {
  const key = localBuffer(UUID_BYTES);
  let count: u32 = 0;
  for (
    let digit = afterLast(identifier, identifierEnd, Char.Colon);
    digit < identifierEnd && count < UUID_BYTES * 2;
    digit++
  ) {
    const value = hexValue(byteAt(digit));
    if (value >= 0)
      store<u8>(key + count / 2, count++ & 1 ? ((load<u8>(key + (count - 1) / 2) as i32) << 4) | value : value);
  }
  return count == UUID_BYTES * 2 && tryKey(at, min(end, at + ADOBE_MASKED_BYTES), key, UUID_BYTES);
}

function tryIdentifier(at: usize, end: usize, string: u32): bool {
  const identifier = localBuffer(MOST_IDENTIFIER_BYTES + SHA1_PADDING_BYTES);
  const key = localBuffer(SHA1_BYTES);
  const givenEnd = copyString(string, 0, identifier, MOST_IDENTIFIER_BYTES);
  let identifierEnd = identifier;
  for (let from = identifier; from < givenEnd; from++)
    if (!isSpace(byteAt(from))) identifierEnd = putByte(identifierEnd, byteAt(from));
  if (tryAdobeKey(at, end, identifier, identifierEnd)) return true;
  sha1(identifier, identifierEnd, key);
  return tryKey(at, min(end, at + MASKED_BYTES), key, SHA1_BYTES);
}

/** For the start of a file: all of it, or MASKED_BYTES at the least. */
export function deobfuscate(at: usize, end: usize): void {
  if (isFontTag(bswap(load<u32>(at)))) return;
  for (let index = book.fieldsStart, left = MOST_IDENTIFIERS; index < book.fieldsEnd && left > 0; index++) {
    if (loadPackageRecord(index) != RecordKind.Field || field.name != nameOf("identifier")) continue;
    if (tryIdentifier(at, end, field.value)) return;
    left--;
  }
}
