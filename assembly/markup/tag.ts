// The tag just read: its name and its attributes.
import { Char, byteAt, isDigit, skipSpace, trimEnd } from "../base/ascii";
import { KEY_SEED, hasWord, hashKey, hashName } from "../base/hash";
import { elementAt } from "../base/record";
import { wholeCharactersEnd } from "../base/utf8";
import { MAX_ATTRIBUTES, MAX_ATTRIBUTE_BYTES } from "../limits";
import { ATTRIBUTES, ATTRIBUTES_BYTES, ATTRIBUTE_VALUES, ATTRIBUTE_VALUES_BYTES } from "../memory";


@unmanaged
export class Attribute {
  /** 0 if there is none. */
  prefix: u32;
  /** 0 if the tag has no such attribute. */
  name: u32;
  valueOffset: u16;
  valueBytes: u16;

  get isPresent(): bool {
    return this.name != 0;
  }

  get at(): usize {
    return ATTRIBUTE_VALUES + this.valueOffset;
  }

  get end(): usize {
    return this.at + this.valueBytes;
  }

  /** The value as a name, to compare with `nameOf`. */
  get keyword(): u32 {
    const at = skipSpace(this.at, this.end);
    return hashName(at, trimEnd(at, this.end));
  }

  /** The value as an id: case matters, and space around it does not. */
  get key(): u64 {
    const at = skipSpace(this.at, this.end);
    return hashKey(KEY_SEED, at, trimEnd(at, this.end));
  }

  /** The whole number that the value starts with. */
  integer(otherwise: i32): i32 {
    let at = skipSpace(this.at, this.end);
    const sign = at < this.end && byteAt(at) == Char.Minus ? -1 : 1;
    if (sign < 0) at++;
    if (at >= this.end || !isDigit(byteAt(at))) return otherwise;
    let value = 0;
    for (; at < this.end && isDigit(byteAt(at)); at++) value = min(value * 10 + byteAt(at) - Char.Zero, 0x7fff);
    return value * sign;
  }

  hasWord(name: u32): bool {
    return hasWord(this.at, this.end, name);
  }
}


@unmanaged
export class Tag {
  prefix: u32;
  name: u32;
  /** Where its "<" lies in the source. */
  offset: u32;
  attributeCount: u32;
  valueBytes: u32;
  isEnd: bool;
  isSelfClosing: bool;
  /** Whether the value being read has run out of room. */
  isValueFull: bool;
}

if (offsetof<Attribute>() * MAX_ATTRIBUTES > ATTRIBUTES_BYTES) ERROR("The attributes do not fit");

export const tag = changetype<Tag>(memory.data(offsetof<Tag>()));
export const ABSENT = changetype<Attribute>(memory.data(offsetof<Attribute>()));


@inline
export function attributeAt(index: u32): Attribute {
  return elementAt<Attribute>(ATTRIBUTES, index);
}

export function addAttribute(prefix: u32, name: u32): void {
  tag.isValueFull = tag.attributeCount == MAX_ATTRIBUTES;
  if (tag.isValueFull) return;
  const added = attributeAt(tag.attributeCount++);
  added.prefix = prefix;
  added.name = name;
  added.valueOffset = tag.valueBytes as u16;
  added.valueBytes = 0;
}

/** Adds to the last attribute's value, as much as there is room for. */
export function addToValue(at: usize, end: usize): void {
  if (tag.isValueFull) return;
  const last = attributeAt(tag.attributeCount - 1);
  const room = min<u32>(MAX_ATTRIBUTE_BYTES - last.valueBytes, ATTRIBUTE_VALUES_BYTES - tag.valueBytes);
  tag.isValueFull = end - at > room;
  const bytes = (tag.isValueFull ? wholeCharactersEnd(at, at + room) : end) - at;
  memory.copy(last.end, at, bytes);
  last.valueBytes += bytes as u16;
  tag.valueBytes += bytes;
}

/** The attribute of that name with no prefix, or ABSENT. */
export function attribute(name: u32): Attribute {
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const found = attributeAt(index);
    if (found.name == name && found.prefix == 0) return found;
  }
  return ABSENT;
}
