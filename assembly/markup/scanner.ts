// Finds tags and attributes in markup as it is stored, anywhere in it and without decoding the text between them.
// It is for work that the tokenizer is too slow for, or that has to go back.
import { Char, afterLast, byteAt, isLetter, isQuote, isSpace } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { MAX_NAME_BYTES } from "../limits";
import { FileWindow, byteIn, findIn, reach } from "../store/window";

export const enum TagKind {
  /** There is no more markup. */
  None,
  Start,
  /** A start tag that closes itself. */
  Empty,
  End,
  Cdata,
  /** A comment, a declaration or an instruction. */
  Other,
}


@unmanaged
export class ScannedTag {
  kind: TagKind;
  /** Without its prefix. */
  name: u32;
  start: u32;
  nameEnd: u32;
  end: u32;
  hasValues: bool;
  /** A comment has run to the end, so no later one is looked through. */
  lacksCommentEnd: bool;
}


@unmanaged
export class ScannedAttribute {
  name: u32;
  /** Its value, without the quotes. */
  start: u32;
  end: u32;
  /** Where the next one is looked for. */
  next: u32;
}

export const CDATA_START_BYTES: u32 = 9;
export const CDATA_END_BYTES: u32 = 3;

function isNameByte(byte: i32): bool {
  return byte > Char.Space && byte != Char.Slash && byte != Char.Greater && byte != Char.Equals && byte != Char.Less;
}

/** Leaves the hash of a name's last part at `into`, and returns where the name ends. */
function scanName(window: FileWindow, offset: u32, into: usize): u32 {
  const start = reach(window, offset, MAX_NAME_BYTES);
  let at = start;
  while (at < start + MAX_NAME_BYTES && isNameByte(byteAt(at))) at++;
  store<u32>(into, hashName(afterLast(start, at, Char.Colon), at));
  return offset + at - start;
}

function skipSpaceIn(window: FileWindow, offset: u32): u32 {
  while (offset < window.bytes && isSpace(byteIn(window, offset))) offset++;
  return offset;
}

/** The place after the first ">" that follows two of a byte, or NONE. */
function findDoubledEnd(window: FileWindow, offset: u32, byte: i32): u32 {
  for (; (offset = findIn(window, offset, window.bytes, Char.Greater, Char.Greater)) < window.bytes; offset++) {
    const at = reach(window, offset - 2, 3);
    if (byteAt(at) == byte && byteAt(at + 1) == byte) return offset + 1;
  }
  return NONE;
}

function scanDeclaration(window: FileWindow, tag: ScannedTag): void {
  const at = reach(window, tag.start, CDATA_START_BYTES);
  const isCdata =
    byteAt(at + 1) == Char.Bang && byteAt(at + 2) == Char.OpenBracket && byteAt(at + 8) == Char.OpenBracket;
  const isComment = byteAt(at + 1) == Char.Bang && byteAt(at + 2) == Char.Minus;
  tag.end = NONE;
  if ((isCdata || isComment) && !tag.lacksCommentEnd) {
    tag.end = findDoubledEnd(window, tag.start + 4, isCdata ? Char.CloseBracket : Char.Minus);
    tag.lacksCommentEnd = tag.end == NONE;
  }
  tag.kind = isCdata && tag.end != NONE ? TagKind.Cdata : TagKind.Other;
  if (tag.end == NONE) tag.end = findIn(window, tag.start + 1, window.bytes - 1, Char.Greater, Char.Less);
  else return;
  tag.end += u32(byteIn(window, tag.end) != Char.Less);
}

function scanTagEnd(window: FileWindow, tag: ScannedTag): void {
  let offset = tag.nameEnd;
  while (byteIn(window, (offset = findIn(window, offset, window.bytes, Char.Greater, Char.Equals))) == Char.Equals) {
    const quote = byteIn(window, (offset = skipSpaceIn(window, offset + 1)));
    if (isQuote(quote)) offset = findIn(window, offset + 1, window.bytes, quote, quote);
    tag.hasValues = true;
  }
  if (tag.kind == TagKind.Start && byteIn(window, offset - 1) == Char.Slash) tag.kind = TagKind.Empty;
  tag.end = min(offset + 1, window.bytes);
}

/** Finds the first markup from an offset on. Returns false, with the tag at the end of the range, if there is none. */
export function scanTag(window: FileWindow, tag: ScannedTag, offset: u32): bool {
  tag.name = 0;
  tag.hasValues = false;
  for (
    ;
    (tag.start = findIn(window, offset, window.bytes, Char.Less, Char.Less)) < window.bytes;
    offset = tag.start + 1
  ) {
    const at = reach(window, tag.start, MAX_NAME_BYTES + 2);
    const isEnd = byteAt(at + 1) == Char.Slash;
    if (byteAt(at + 1) == Char.Bang || byteAt(at + 1) == Char.Question) {
      scanDeclaration(window, tag);
      return true;
    }
    if (!isLetter(byteAt(at + 1 + u32(isEnd)))) continue;
    tag.kind = isEnd ? TagKind.End : TagKind.Start;
    tag.nameEnd = scanName(window, tag.start + 1 + u32(isEnd), changetype<usize>(tag) + offsetof<ScannedTag>("name"));
    scanTagEnd(window, tag);
    return true;
  }
  tag.kind = TagKind.None;
  tag.end = tag.start;
  return false;
}

/** For a start tag whose content is not markup. Returns where its end tag ends, or NONE. */
export function findRawEnd(window: FileWindow, tag: ScannedTag): u32 {
  const name = localBuffer(4);
  for (
    let offset = tag.end;
    (offset = findIn(window, offset, window.bytes, Char.Less, Char.Less) + 1) < window.bytes;
  ) {
    if (byteIn(window, offset) != Char.Slash) continue;
    const nameEnd = scanName(window, offset + 1, name);
    if (load<u32>(name) == tag.name) return findIn(window, nameEnd, window.bytes - 1, Char.Greater, Char.Greater) + 1;
  }
  return NONE;
}

/** Reads the attribute at `attribute.next`, which starts as the tag's `nameEnd`. Returns false if there is none. */
export function scanAttribute(window: FileWindow, tag: ScannedTag, attribute: ScannedAttribute): bool {
  let offset = attribute.next;
  while (offset < tag.end && !isNameByte(byteIn(window, offset))) offset++;
  if (offset >= tag.end) return false;
  offset = skipSpaceIn(window, scanName(window, offset, changetype<usize>(attribute)));
  attribute.start = attribute.end = attribute.next = offset;
  if (byteIn(window, offset) != Char.Equals) return true;
  const quote = byteIn(window, (offset = skipSpaceIn(window, offset + 1)));
  attribute.start = min(offset + u32(isQuote(quote)), tag.end);
  attribute.end = isQuote(quote)
    ? findIn(window, attribute.start, tag.end, quote, quote)
    : findIn(window, attribute.start, tag.end, Char.Space, Char.Greater);
  attribute.next = attribute.end + 1;
  return true;
}

export function findAttribute(window: FileWindow, tag: ScannedTag, name: u32, attribute: ScannedAttribute): bool {
  attribute.next = tag.nameEnd;
  while (tag.hasValues && scanAttribute(window, tag, attribute)) if (attribute.name == name) return true;
  return false;
}
