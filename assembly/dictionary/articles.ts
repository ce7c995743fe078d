// Reads the article of a StarDict entry from its .dict or .dict.dz, and gives it to the source window as markup.
import { Method, openStream, readChunk, stream } from "../archive/entry";
import { Char, byteAt, putByte } from "../base/ascii";
import { Text, copyText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { beginDocument } from "../markup/document";
import { Encoding, addSource } from "../markup/source";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { File, sizeOf } from "../store/card";
import { readNumber } from "../store/numbers";
import { readWord, starDict } from "./stardict";


@unmanaged
class Article {
  /** The fields that are still to come, if the dictionary lists them. */
  types: u64;
  /** The offset of its entry in the .idx, and how much of that word has been given. */
  entry: u32;
  wordBytes: u32;
  skipBytes: u32;
  leftBytes: u32;
  /** The letter of the field in hand, or 0 between two. */
  type: i32;
  /** For a field that is not text: how many bytes of its length are still to come, and that length. */
  lengthBytes: u32;
  length: u32;
}

const enum Gzip {
  Magic = 0x1f8b08,
  Flags = 3,
  ExtraBytes = 10,
  HasHeaderCrc = 2,
  HasExtra = 4,
  HasName = 8,
  HasComment = 16,
  /** "RA": dictzip's table of chunks, each of which can be inflated by itself. */
  RandomAccess = 0x5241,
}

const enum FieldType {
  Pango = 0x67,
  Html = 0x68,
  Resources = 0x72,
  Xdxf = 0x78,
}

const MOST_ARTICLE_BYTES: u32 = 1 << 20;
const OUTPUT_LIMIT: usize = SCRATCH_SECTOR + SECTOR_BYTES - 16;

const article = changetype<Article>(memory.data(offsetof<Article>()));

function little(offset: u32): u32 {
  return bswap(readNumber(File.Dictionary, offset, 2) << 16);
}

/** Returns how far past the first chunk the one with `offset` starts, and leaves what is to be skipped in it. */
function seekChunk(table: u32, offset: u32): u32 {
  const chunkBytes = max<u32>(little(table + 2), 1);
  const chunk = min(offset / chunkBytes, little(table + 4));
  let start: u32 = 0;
  for (let place: u32 = 0; place < chunk; place++) start += little(table + 6 + place * 2);
  article.skipBytes = offset - chunk * chunkBytes;
  return start;
}

function openGzip(offset: u32): void {
  const flags = readNumber(File.Dictionary, Gzip.Flags, 1);
  let data: u32 = Gzip.ExtraBytes + (flags & Gzip.HasExtra ? 2 + little(Gzip.ExtraBytes) : 0);
  let start: u32 = 0;
  article.skipBytes = offset;
  for (let field: u32 = Gzip.ExtraBytes + 2; field + 4 <= data; field += 4 + little(field + 2)) {
    if (readNumber(File.Dictionary, field, 2) == Gzip.RandomAccess) start = seekChunk(field + 4, offset);
  }
  for (let left = popcnt(flags & (Gzip.HasName | Gzip.HasComment)); left > 0; left--)
    while (readNumber(File.Dictionary, data++, 1) != 0);
  start += data + (flags & Gzip.HasHeaderCrc);
  openStream(
    File.Dictionary,
    Method.Deflated,
    start,
    sizeOf(File.Dictionary) - min(start, sizeOf(File.Dictionary)),
    NONE,
  );
}

/** For the entry at that offset of the .idx. */
export function openArticle(entry: u32): void {
  const numbersEnd = entry + readWord(entry) + 1 + starDict.numberBytes;
  const offset = readNumber(File.Headwords, numbersEnd - 8, 4);
  clear(article);
  article.entry = entry;
  article.types = starDict.types;
  article.leftBytes = min(readNumber(File.Headwords, numbersEnd - 4, 4), MOST_ARTICLE_BYTES);
  if (readNumber(File.Dictionary, 0, 3) == Gzip.Magic) openGzip(offset);
  else openStream(File.Dictionary, Method.Stored, offset, article.leftBytes, article.leftBytes);
  beginDocument(Encoding.Utf8);
}

function putEscaped(into: usize, byte: i32): usize {
  if (byte != Char.Less && byte != Char.Ampersand) return putByte(into, byte);
  return copyText(byte == Char.Less ? Text.LessMarkup : Text.AmpersandMarkup, into);
}

/** Returns where its markup ends. The word may take more than one call. */
function putHeadword(into: usize): usize {
  if (article.wordBytes == 0) into = copyText(Text.HeadwordMarkup, into);
  for (let byte: i32; (byte = readNumber(File.Headwords, article.entry + article.wordBytes++, 1)) != 0;) {
    if ((into = putEscaped(into, byte)) >= OUTPUT_LIMIT - 16) return into;
  }
  article.wordBytes = NONE;
  return copyText(Text.ArticleMarkup, into);
}

/** A field whose letter is a capital holds a sound or a picture. */
function beginField(type: i32): void {
  article.type = type;
  article.lengthBytes = starDict.types != 0 && article.types == 0 ? 0 : 4;
  article.length = article.lengthBytes == 0 ? NONE : 0;
}

function skipBinary(byte: i32): void {
  if (article.lengthBytes == 0) article.length--;
  else article.length = (article.length << 8) | byte;
  article.lengthBytes -= min<u32>(article.lengthBytes, 1);
  if (article.lengthBytes == 0 && article.length == 0) article.type = 0;
}

function putFieldByte(into: usize, byte: i32): usize {
  if (article.type == 0 && starDict.types == 0) {
    beginField(byte);
    return into;
  }
  if (article.type == 0) {
    const next = (article.types as i32) & 0xff;
    article.types >>= 8;
    beginField(next);
  }
  const type = article.type;
  if (type < Char.LowerA) skipBinary(byte);
  else if (byte == 0) article.type = 0;
  if (type < Char.LowerA || type == FieldType.Resources) return into;
  if (byte == 0 || (byte == Char.LineFeed && type != FieldType.Html)) return copyText(Text.BreakMarkup, into);
  return type == FieldType.Html || type == FieldType.Pango || type == FieldType.Xdxf
    ? putByte(into, byte)
    : putEscaped(into, byte);
}

/** As `feedSource`. */
export function feedArticle(): void {
  let end = SCRATCH_SECTOR;
  if (article.wordBytes != NONE) return addSource(SCRATCH_SECTOR, putHeadword(end), false);
  if (stream.at == stream.end) readChunk();
  const skipped = min<u32>(article.skipBytes, stream.end - stream.at);
  article.skipBytes -= skipped;
  for (stream.at += skipped; stream.at < stream.end && article.leftBytes > 0 && end < OUTPUT_LIMIT; article.leftBytes--)
    end = putFieldByte(end, byteAt(stream.at++));
  addSource(SCRATCH_SECTOR, end, article.leftBytes == 0 || (stream.isFinished && stream.at == stream.end));
}
