// Character references, named and numeric, read as HTML reads them.
import { Char, byteAt, hexValue, isDigit, isLetter } from "../base/ascii";
import { Section, findAsset } from "../base/assets";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { CodePage, fromCodePage } from "../base/unicode";
import { REPLACEMENT, isScalar, putUtf8 } from "../base/utf8";
import { MAX_NAME_BYTES } from "../limits";
import { readOwnEntity } from "./own-entities";


@unmanaged
export class Entity {
  /** Case matters, and the semicolon is part of it. The old names are listed without one too. */
  name: u32;
  first: u32;
  second: u32;
}

const LONGEST_BARE_NAME: u32 = 6;

/** The text that the last reference stands for. */
@unmanaged
export class Reference {
  at: usize;
  end: usize;
}

const entity = changetype<Entity>(memory.data(offsetof<Entity>()));
const characters = memory.data(8);
export const reference = changetype<Reference>(memory.data(offsetof<Reference>()));

function isAlphanumeric(byte: i32): bool {
  return isLetter(byte) || isDigit(byte);
}

function readNumber(start: usize): usize {
  const radix = (byteAt(start) | 0x20) == Char.LowerX ? 16 : 10;
  const digits = radix == 16 ? start + 1 : start;
  let value: u32 = 0;
  let at = digits;
  for (; at < digits + MAX_NAME_BYTES && (hexValue(byteAt(at)) as u32) < (radix as u32); at++) {
    value = min<u32>(value * radix + hexValue(byteAt(at)), 0x110000);
  }
  if (at == digits) return 0;
  // Authors who write &#146; mean the Windows character of that number.
  if (value - 0x80 < 0x20) value = fromCodePage(CodePage.Windows1252, value);
  entity.first = value != 0 && isScalar(value) ? value : REPLACEMENT;
  entity.second = 0;
  return byteAt(at) == Char.Semicolon ? at + 1 : at;
}

function isKnown(at: usize, end: usize): bool {
  return findAsset(Section.Entities, hashExact(NAME_SEED, at, end), entity);
}

/** For a name without its semicolon. */
export function isHtmlEntity(name: u32): bool {
  return findAsset(Section.Entities, hashStep(name, Char.Semicolon), entity);
}

function readName(start: usize, isInAttribute: bool): usize {
  let end = start;
  while (end < start + MAX_NAME_BYTES && isAlphanumeric(byteAt(end))) end++;
  if (byteAt(end) == Char.Semicolon && isKnown(start, end + 1)) return end + 1;
  for (end = min<usize>(end, start + LONGEST_BARE_NAME); end > start; end--) {
    if (!isKnown(start, end)) continue;
    // "?a=1&copy=2" is a URL, not a copyright sign.
    return isInAttribute && (byteAt(end) == Char.Equals || isAlphanumeric(byteAt(end))) ? 0 : end;
  }
  return 0;
}

/** Reads the reference at an ampersand, and returns where it ends. If there is none, that is just "&". */
export function readReference(at: usize, isInAttribute: bool): usize {
  const end = readOwnEntity(at + 1, reference);
  return end != 0 ? end : readCharacterReference(at, isInAttribute);
}

/** As `readReference`, for when there is no document whose own entities are known. */
export function readCharacterReference(at: usize, isInAttribute: bool): usize {
  const end = byteAt(at + 1) == Char.Hash ? readNumber(at + 2) : readName(at + 1, isInAttribute);
  reference.at = characters;
  reference.end = putUtf8(characters, end != 0 ? entity.first : Char.Ampersand);
  if (end != 0 && entity.second != 0) reference.end = putUtf8(reference.end, entity.second);
  return max(end, at + 1);
}
