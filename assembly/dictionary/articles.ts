// Reads the article of a StarDict entry from its .dict or .dict.dz, and stages it on the card as markup.
import { Piece, addToPiece, beginPiece } from "../archive/staging";
import { Method, Stream, openStream, openUnsized, readChunk } from "../archive/stream";
import { Char, byteAt, putByte } from "../base/ascii";
import { Text, copyText } from "../base/messages";
import { NONE, clear } from "../base/record";
import { Phase, resumePhase } from "../store/arena";
import { File } from "../store/card";
import { readNumber } from "../store/numbers";
import { readWord, starDict } from "./stardict";
import { MOST_WORD_BYTES } from "./words";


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
/** How much markup a step makes. The last byte taken may add a tag or two to that. */
const STEP_BYTES: u32 = 512;
const SPARE_BYTES: u32 = 64;

const article = changetype<Article>(memory.data(offsetof<Article>()));

const stream = changetype<Stream>(memory.data(offsetof<Stream>()));
const piece = changetype<Piece>(memory.data(offsetof<Piece>()));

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
  openUnsized(stream, File.Dictionary, start);
}

/** For the entry at that offset of the .idx. */
export function openArticle(entry: u32): void {
  const numbersEnd = entry + readWord(entry, localBuffer(MOST_WORD_BYTES + 36)) + 1 + starDict.numberBytes;
  const offset = readNumber(File.Headwords, numbersEnd - 8, 4);
  clear(article);
  article.entry = entry;
  article.types = starDict.types;
  article.leftBytes = min(readNumber(File.Headwords, numbersEnd - 4, 4), MOST_ARTICLE_BYTES);
  if (readNumber(File.Dictionary, 0, 3) == Gzip.Magic) openGzip(offset);
  else openStream(stream, File.Dictionary, Method.Stored, offset, article.leftBytes);
  beginPiece(piece, 0, NONE);
}

function putEscaped(into: usize, byte: i32): usize {
  if (byte != Char.Less && byte != Char.Ampersand) return putByte(into, byte);
  return copyText(byte == Char.Less ? Text.LessMarkup : Text.AmpersandMarkup, into);
}

/** Returns where its markup ends. The word may take more than one call. */
function putHeadword(into: usize, limit: usize): usize {
  if (article.wordBytes == 0) into = copyText(Text.HeadwordMarkup, into);
  for (let byte: i32; (byte = readNumber(File.Headwords, article.entry + article.wordBytes++, 1)) != 0;) {
    if ((into = putEscaped(into, byte)) >= limit) return into;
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

/** Returns where the markup for the next of the article's bytes ends. */
function putFields(into: usize, limit: usize): usize {
  if (stream.at == stream.end) readChunk(stream, Phase.Extract);
  else resumePhase(Phase.Extract);
  const skipped = min<u32>(article.skipBytes, stream.end - stream.at);
  article.skipBytes -= skipped;
  stream.at += skipped;
  for (; stream.at < stream.end && article.leftBytes > 0 && into < limit; article.leftBytes--)
    into = putFieldByte(into, byteAt(stream.at++));
  return into;
}

/** Stages more of the article. Returns whether it is all there, and if so opens `staged` on it. */
export function stageArticle(staged: Stream): bool {
  const markup = localBuffer(STEP_BYTES + SPARE_BYTES);
  const isAtHeadword = article.wordBytes != NONE;
  const limit = markup + STEP_BYTES;
  addToPiece(piece, markup, isAtHeadword ? putHeadword(markup, limit) : putFields(markup, limit));
  if (isAtHeadword || (article.leftBytes > 0 && !(stream.isFinished && stream.at == stream.end))) return false;
  openStream(staged, File.Source, Method.Stored, piece.start, piece.bytes);
  return true;
}
