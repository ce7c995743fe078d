// The tag just read: its name and its attributes.
import { Char, byteAt, findByte, isDigit, skipSpace, toLower, trimEnd } from "../base/ascii";
import { KEY_SEED, hasWord, hashKey, hashName, hashStep, keyStep } from "../base/hash";
import { elementAt } from "../base/record";
import { wholeCharactersEnd } from "../base/utf8";
import { Trace } from "../device";
import { MAX_ATTRIBUTES, MAX_ATTRIBUTE_BYTES } from "../limits";
import { ATTRIBUTES, ATTRIBUTES_BYTES, ATTRIBUTE_VALUES, ATTRIBUTE_VALUES_BYTES } from "../memory";
import { capture } from "./capture";
import { addEmbedded, beginEmbedded } from "./embedded";
import { traceSpan } from "./tracing";


@unmanaged
export class Attribute {
  /** The hash of its namespace prefix, or 0. */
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

  get hasCapital(): bool {
    for (let at = this.at, end = this.end; at < end; at++) if (toLower(byteAt(at)) != byteAt(at)) return true;
    return false;
  }

  get caselessKey(): u64 {
    let key = KEY_SEED;
    for (let at = skipSpace(this.at, this.end), end = trimEnd(at, this.end); at < end; at++)
      key = keyStep(key, toLower(byteAt(at)));
    return key;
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
  storedOffset: u32;
  attributeCount: u32;
  valueBytes: u32;
  /** The attribute whose value is a picture in base64, or ABSENT. */
  embedded: Attribute;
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

/** MOBI's `mbp:pagebreak`, as markup/events.ts names it. */
export function isPageBreakTag(): bool {
  return tag.name == hashStep(nameOf("pagebreak"), nameOf("mbp"));
}

export function addAttribute(prefix: u32, name: u32): void {
  tag.isValueFull = tag.attributeCount == MAX_ATTRIBUTES;
  if (tag.attributeCount == 0) tag.embedded = ABSENT;
  if (tag.isValueFull) return;
  const added = attributeAt(tag.attributeCount++);
  added.prefix = prefix;
  added.name = name;
  added.valueOffset = tag.valueBytes as u16;
  added.valueBytes = 0;
}

/** Whether the value so far is all of a `data:` URL up to its bytes. Only a picture's are worth keeping, and a drawing keeps its own. */
function startsPicture(given: Attribute): bool {
  const isSource = tag.name == nameOf("img") && given.name == nameOf("src") && capture.header == 0;
  const isLongEnough = isSource && given.valueBytes >= 13 && tag.embedded == ABSENT;
  return (
    isLongEnough &&
    hashName(given.at, given.at + 5) == nameOf("data:") &&
    hashName(given.end - 7, given.end) == nameOf("base64,")
  );
}

export function addToValue(at: usize, end: usize): void {
  traceSpan(Trace.AttributeValue, at, end);
  while (at < end && !tag.isValueFull) {
    const last = attributeAt(tag.attributeCount - 1);
    if (last == tag.embedded) return addEmbedded(at, end);
    const mayEmbed = last.name == nameOf("src");
    append(last, at, (at = mayEmbed ? min(findByte(at, end, Char.Comma) + 1, end) : end));
    if (!mayEmbed || !startsPicture(last)) continue;
    tag.embedded = last;
    beginEmbedded();
  }
}

/** As much as there is room for. */
function append(last: Attribute, at: usize, end: usize): void {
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
