// Tells a document's encoding from its first bytes.
import { Char, byteAt, findByte, isDigit, isLetter, isQuote, isSpace } from "../base/ascii";
import { Section, findAsset } from "../base/assets";
import { hashName } from "../base/hash";
import { Encoding } from "./source";


@unmanaged
export class EncodingLabel {
  name: u32;
  encoding: i32;
}

const label = changetype<EncodingLabel>(memory.data(offsetof<EncodingLabel>()));

/** A tool that does not know UTF-8's mark may add another. */
export function byteOrderMarkBytes(at: usize, end: usize): u32 {
  let bytes: u32 = 0;
  while (end - at >= bytes + 3 && (load<u32>(at + bytes) & 0xffffff) == 0xbfbbef) bytes += 3;
  if (bytes > 0) return bytes;
  return end - at >= 2 && (load<u16>(at) == 0xfeff || load<u16>(at) == 0xfffe) ? 2 : 0;
}

function wordEnd(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (!isLetter(byte) && !isDigit(byte) && byte != Char.Minus && byte != Char.Underscore) break;
  }
  return at;
}

/** The first known label that follows "encoding" or "charset" in a span, or 0. */
function labelIn(at: usize, end: usize): u32 {
  let followsKeyword = false;
  while (at < end) {
    const after = wordEnd(at, end);
    if (after == at) {
      const byte = byteAt(at++);
      followsKeyword = followsKeyword && (byte == Char.Equals || isQuote(byte) || isSpace(byte));
      continue;
    }
    const name = hashName(at, after);
    if (followsKeyword && findAsset(Section.EncodingLabels, name, label)) return name;
    followsKeyword = name == nameOf("encoding") || name == nameOf("charset");
    at = after;
  }
  return 0;
}

/** Looks in `@charset`, the XML declaration and `meta` tags, and nowhere else: prose may talk of encodings. */
function declaredEncoding(at: usize, end: usize): i32 {
  if (at < end && byteAt(at) == Char.At && labelIn(at, findByte(at, end, Char.Semicolon)) != 0) return label.encoding;
  while ((at = findByte(at, end, Char.Less) + 1) < end) {
    const declares = byteAt(at) == Char.Question || hashName(at, wordEnd(at, end)) == nameOf("meta");
    if (declares && labelIn(at, findByte(at, end, Char.Greater)) != 0) return label.encoding;
  }
  return Encoding.Utf8;
}

export function sniffEncoding(at: usize, end: usize): i32 {
  const bomBytes = byteOrderMarkBytes(at, end);
  if (bomBytes > 2) return Encoding.Utf8;
  if (bomBytes == 2) return byteAt(at) == 0xff ? Encoding.Utf16Little : Encoding.Utf16Big;
  // Markup starts in ASCII, which in UTF-16 leaves every other byte zero.
  if (end - at >= 4 && load<u32>(at) != 0) {
    if ((load<u32>(at) & 0xff00ff00) == 0) return Encoding.Utf16Little;
    if ((load<u32>(at) & 0x00ff00ff) == 0) return Encoding.Utf16Big;
  }
  return declaredEncoding(at, end);
}

/** Ciphertext and pictures are about one part in nine control characters, and do not open with a tag. Text may be padded. */
export function looksBinary(at: usize, end: usize): bool {
  if (end - at >= 2 && byteAt(at) == Char.Less && load<u32>(at + 1) == 0x6c6d783f) return false; // "?xml"
  let controls: u32 = 0;
  while (end > at && byteAt(at) != 0 && byteAt(end - 1) == 0) end--;
  for (let next = at; next < end; next++) {
    const byte = byteAt(next);
    if (byte < Char.Tab || (byte > Char.Return && byte < Char.Space && byte != Char.Escape)) controls++;
  }
  return controls >= 8 && controls * 32 > end - at;
}
